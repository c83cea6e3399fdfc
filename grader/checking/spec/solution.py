"""Checking a whole solution against its problem: the page first, then what only the reference shows."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.bank.reference import Quantity, Reference
from grader.checking.budget import limited_to
from grader.checking.document import result_of, with_silences
from grader.checking.ledger import equation_text
from grader.checking.page import Page, check_page
from grader.checking.results import DocumentResult, Finding, Repair, Verdict
from grader.checking.scope import Claim
from grader.checking.spec.answers import Answer, find_answers
from grader.checking.spec.blame import explained, unexplained
from grader.checking.spec.inquiry import Blame, Inquiry
from grader.checking.spec.key import Key
from grader.checking.spec.laws import FalseLaw, check_laws
from grader.checking.spec.standing import Fault, Survey, survey
from grader.checking.spec.verdicts import record_breaches, record_missing, record_standings
from grader.documents.model import Document, Exercise
from grader.limits import EXERCISE_WORK

_MOST_FAULTS = 6
_MOST_NAMESAKES = 40


class Mistake(NamedTuple):
    finding: Finding
    quantity: str
    is_explained: bool
    """We know what went wrong, so the rest of the method can be credited."""


@dataclass(frozen=True, slots=True)
class Solution:
    result: DocumentResult
    survey: Survey
    answers: list[Answer]
    mistakes: list[Mistake]


def check_solution(document: Document, reference: Reference, is_submission: bool = False) -> Solution:
    """A submission is spared what is not its writer's fault or costs nothing, and can't silence a finding."""
    key = Key.of(reference)
    page = check_page(_as_one(document), key.context)
    with limited_to(EXERCISE_WORK):
        prosecutor = _Prosecutor(key, page, check_laws(key, page))
        found, answers = prosecutor.run()
    record_standings(found)
    prosecutor.settle_laws(found, answers, is_submission)
    record_missing(found, answers, is_submission)
    record_breaches(found, is_submission)
    quantities = {claim: (s.quantity.name, s.size) for claim, s in found.standings.items() if s.quantity}
    results = (result_of(page, quantities),)
    result = DocumentResult(document, results) if is_submission else with_silences(document, results)
    return Solution(result, found, answers, prosecutor.all_mistakes(found))


def _as_one(document: Document) -> Exercise:
    if not document.exercises:
        return Exercise("", 1, 1, ())
    first, last = document.exercises[0], document.exercises[-1]
    blocks = tuple(block for exercise in document.exercises for block in exercise.blocks)
    return Exercise(first.title, first.line, last.end_line, blocks)


class _Prosecutor:
    """Accounts for wrong values one at a time, earliest first, so that one cause gives one finding."""

    def __init__(self, key: Key, page: Page, false_laws: list[FalseLaw]) -> None:
        self.key, self.page, self.false_laws = key, page, false_laws
        self.faults: dict[Claim, Fault] = {}
        self.mistakes: list[Mistake] = []
        self.cleared: set[Claim] = set()

    def run(self) -> tuple[Survey, list[Answer]]:
        while True:
            found = survey(self.key, self.page, self.faults)
            answers = find_answers(found)
            blame = self._next(found, answers) if len(self.faults) < _MOST_FAULTS else None
            if blame is None:
                return found, answers
            self._record(*blame)

    def _next(self, found: Survey, answers: list[Answer]) -> tuple[Blame, bool] | None:
        in_doubt = {q.name for answer in answers if not _is_settled(found, answer) for q in self._behind(answer)}
        targets: list[tuple[Claim, Quantity, bool]] = [
            (claim, standing.quantity, self._is_plain(found, claim, answers))
            for claim, standing in found.standings.items()
            if standing.status == "differs" and standing.quantity and standing.quantity.name in in_doubt
        ]
        # A value that is right for another quantity may be wrong for the one that it is named as.
        for claim, standing in list(found.standings.items())[-_MOST_NAMESAKES:]:
            for quantity in (
                self.key.quantities.get(name)
                for name in claim.names
                if standing.status == "right" and not claim.is_wrong
            ):
                if (
                    quantity
                    and quantity is not standing.quantity
                    and quantity.name in in_doubt
                    and self._spoils(found, claim, quantity, answers)
                ):
                    targets.insert(0, (claim, quantity, True))
        for answer in answers:
            if answer.claim and found.standings[answer.claim].status == "unknown" and not answer.rivals:
                targets.append((answer.claim, self.key.quantities[answer.asked.quantity], not answer.is_guessed))
        rivals = {rival for answer in answers for rival in answer.rivals}
        for claim, quantity, is_plain in targets[: 2 * _MOST_FAULTS]:
            if claim in self.cleared or claim in rivals:
                continue
            inquiry = Inquiry(found, claim, quantity)
            blame = explained(inquiry)
            if blame and blame.claim not in self.faults:
                return blame, True
            if is_plain and not (found.standings[claim].cause and quantity.si is None):
                return unexplained(inquiry), False
            self.cleared.add(claim)
        return None

    def _behind(self, answer: Answer) -> list[Quantity]:
        return self.key.ancestors(answer.asked.quantity)

    def _is_plain(self, found: Survey, claim: Claim, answers: list[Answer]) -> bool:
        """Whether a symbol surely means its namesake in the spec. The writer's `C` may be a C of their own."""
        quantity = found.standings[claim].quantity
        assert quantity is not None and claim.literal is not None
        if any(answer.claim is claim for answer in answers):
            return True
        is_later = any(s.quantity is quantity and s.status in ("right", "drift") for s in found.standings.values())
        if is_later or quantity.column or (claim.member.statement.lead.split()[-1:] or [""])[0] in ("if", "at", "try"):
            return False
        if quantity.method == "given" and claim.work is not None:
            return False
        fits = bool(self.key.units_for(claim.literal, quantity)) or bool(quantity.unit_powers)
        is_spelt = any(name in (quantity.name, *quantity.aliases) for name in claim.names)
        return fits and (
            quantity.name in claim.names
            or (is_spelt and claim.literal.unit is not None)
            or self._spoils(found, claim, quantity, answers)
        )

    def _spoils(self, found: Survey, claim: Claim, quantity: Quantity, answers: list[Answer]) -> bool:
        """Whether an answer comes right once this claim has its namesake's value."""
        trial = survey(self.key, self.page, {**self.faults, claim: Fault(claim, quantity, claim.line)})
        return any(
            a.claim and not _is_settled(found, a) and trial.standings[a.claim].status == "carried" for a in answers
        )

    def _record(self, blame: Blame, is_explained: bool) -> None:
        law = self._law_behind(blame)
        if law:
            self.false_laws.remove(law)
            rule = blame.rule if is_explained and law.rule == "wrong-law" else law.rule
            finding = self._report_law(law._replace(rule=rule), "error")
        else:
            finding = self._report(blame)
        self.faults[blame.claim] = Fault(blame.claim, blame.quantity, finding.line, blame.changes, blame.mended)
        self.mistakes.append(Mistake(finding, blame.at, is_explained or law is not None))

    def _law_behind(self, blame: Blame) -> FalseLaw | None:
        """A false formula, on an earlier line, that this mistake only carries out."""
        for law in self.false_laws:
            is_its_formula = law.quantity is not None and law.quantity.name == blame.at
            if law.right.side.line <= blame.claim.line and (is_its_formula or law.rule == blame.rule):
                return law
        return None

    def _report(self, blame: Blame) -> Finding:
        claim, ledger = blame.claim, self.page.ledger
        is_own_line = blame.member is claim.origin
        free = [
            step
            for step in claim.steps
            if ledger.steps[step].finding is None or ledger.steps[step].verdict in ("carried", "drift")
        ]
        arriving = [step for step in free if ledger.steps[step].end_line >= blame.member.side.line]
        if is_own_line and arriving and not claim.solves_for:
            step = arriving[-1] if claim.work is None else self._step_from(blame, arriving)
        else:
            step = ledger.step_for(blame.member)
        written = claim.as_text() if is_own_line and not claim.solves_for else equation_text(blame.member.node)
        return ledger.report(step, "error", blame.rule, blame.message, written, blame.repair)

    def _step_from(self, blame: Blame, steps: list[int]) -> int:
        """The step that goes from the faulty side to the next."""
        place = blame.member.number, blame.member.position
        later = (
            step
            for step in steps
            if (self.page.ledger.steps[step].statement or 0, self.page.ledger.steps[step].side) > place
        )
        return next(later, steps[-1])

    def _report_law(self, law: FalseLaw, verdict: Verdict) -> Finding:
        ledger = self.page.ledger
        step = ledger.step_for(law.right)
        repair: Repair | None = law.repair and replace(law.repair, certain=False)
        return ledger.report(step, verdict, law.rule, law.message, equation_text(law.left.node, law.right.node), repair)

    def settle_laws(self, found: Survey, answers: list[Answer], is_submission: bool) -> None:
        """False formulas that no wrong value was traced to: misprints if the answers are right all the same."""
        for law in self.false_laws:
            affected = [a for a in answers if law.quantity is None or law.quantity in self._behind(a)]
            earlier = [m.finding for m in self.mistakes if m.finding.line < law.right.side.line]
            if cause := next((finding for finding in earlier if finding.rule == law.rule), None):
                step = self.page.ledger.step_for(law.right)
                self.page.ledger.carry(step, cause.line, equation_text(law.left.node, law.right.node))
            elif not all(_is_settled(found, answer) for answer in affected):
                finding = self._report_law(law, "error")
                self.mistakes.append(
                    Mistake(finding, law.quantity.name if law.quantity else "", law.rule != "wrong-law")
                )
            elif not is_submission:
                self._report_law(law, "misprint")

    def all_mistakes(self, found: Survey) -> list[Mistake]:
        """Those found here, and the errors that the page alone showed."""
        known = {mistake.finding for mistake in self.mistakes}
        own = {s.cause: s.quantity.name for s in list(found.standings.values())[::-1] if s.quantity and s.cause}
        seen = [f for f in self.page.ledger.findings() if f.severity == "error" and f not in known]
        return sorted(
            self.mistakes + [Mistake(f, own.get(f.line, ""), True) for f in seen], key=lambda m: m.finding.line
        )


def _is_settled(found: Survey, answer: Answer) -> bool:
    if answer.claim is None:
        return not answer.asked.quantity or bool(answer.is_right_formula)
    return found.standings[answer.claim].status in ("right", "drift", "carried", "wrong")
