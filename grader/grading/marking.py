"""A checked solution to marks: each mistake costs once, and right work on a wrong value earns its credit."""

import re

from grader.bank.reference import Asked, Quantity, Reference
from grader.checking.conclusions import COARSE_DRIFT
from grader.checking.scope import Claim
from grader.checking.spec.answers import Answer
from grader.checking.spec.solution import Mistake, Solution, check_solution
from grader.checking.spec.verdicts import drift_of, has_wrong_unit
from grader.documents.model import Document
from grader.grading.marks import Criterion, Mark, Marked, Review, Slip
from grader.grading.progress import is_worked, progress
from grader.quantities.dimension import NONE

_COST_OF_A_SLIP = 0.3
"""The share of a part's method marks that each mistake costs."""

_LEAST_COST = 0.1
_UNNAMED_SLIP = 0.6
_MOSTLY = 0.3
"""With this share of its steps right, working is on the right road."""
_NO_VALUE = re.compile(
    r"no (finite|real|solution|answer)|without (bound|limit)|unbounded|infinit|diverge|runs? ?away|"
    r"(fail|fracture|break)\w* (long |well )?before|does(n't| not) (exist|survive|last)",
    re.IGNORECASE,
)


def mark(document: Document, reference: Reference) -> Marked:
    solution = check_solution(document, reference, is_submission=True)
    marker = _Marker(solution, reference)
    for answer in solution.answers:
        marker.mark(answer)
    slips = tuple(Slip(mistake.quantity, mistake.finding.rule, mistake.finding.line) for mistake in solution.mistakes)
    reviews = tuple(dict.fromkeys(marker.reviews))
    return Marked(reference.id, reference.variant, solution.result, tuple(marker.marks), reviews, slips)


class _Marker:
    def __init__(self, solution: Solution, reference: Reference) -> None:
        self.solution, self.found, self.rubric = solution, solution.survey, reference.rubric
        self.marks: list[Mark] = []
        self.reviews: list[Review] = []
        self.charged: set[Mistake] = set()
        self.penalised: set[Criterion] = set()
        self.last_line = max((step.end_line for step in solution.result.steps), default=1)

    def _give(self, asked: Asked, criterion: Criterion, share: float, reason: str, line: int) -> None:
        weights = {"method": self.rubric.method_share, "answer": 1 - self.rubric.method_share, "judgement": 1.0}
        possible = asked.marks * weights.get(criterion, 0.0)
        earned = share * (possible if criterion in weights else asked.marks)
        if possible or earned:
            self.marks.append(
                Mark(asked.part, asked.quantity, criterion, round(earned, 4), round(possible, 4), reason, line)
            )

    def _review(self, asked: Asked, reason: str, line: int) -> None:
        self.reviews.append(Review(line, asked.part, reason))

    def mark(self, answer: Answer) -> None:
        asked = answer.asked
        quantity = self.found.key.quantities.get(asked.quantity)
        if quantity is None:
            self._give(
                asked, "judgement", 0, "This part is answered in words, so a person must mark it.", self.last_line
            )
            self._review(asked, f"Needs judgement: {asked.question}", self.last_line)
        elif answer.formula is not None and answer.is_right_formula is not None:
            self._formula(answer, answer.formula.side.line)
        elif answer.claim is None or self.found.standings[answer.claim].status in ("unknown", "differs"):
            self._unanswered(answer, quantity)
        elif answer.rivals:
            self._for_progress(asked, quantity, answer.claim.line)
            self._give(asked, "answer", 0, "Several different answers are offered.", answer.claim.line)
        else:
            self._answered(asked, quantity, answer.claim)

    def _formula(self, answer: Answer, line: int) -> None:
        if answer.is_right_formula:
            self._give(answer.asked, "method", 1, "The working arrives at the right formula.", line)
            self._give(answer.asked, "answer", 1, "The formula is right.", line)
            return
        mistakes = self.solution.mistakes
        if mistakes and all(mistake.is_explained for mistake in mistakes) and len(self.found.page.chains) > 1:
            self._with_slips(answer.asked, mistakes)
        else:
            self._give(answer.asked, "method", 0, "The derivation is left for a person to mark.", line)
            self._review(
                answer.asked, "The final formula is wrong, and its derivation may earn marks for method.", line
            )
        self._give(answer.asked, "answer", 0, "The formula is not the right one.", line)

    def _with_slips(self, asked: Asked, mistakes: list[Mistake], least: float = 0.0) -> None:
        lines = [str(line) for line in dict.fromkeys(mistake.finding.line for mistake in mistakes)]
        where = f"mistakes on lines {' and '.join(lines)}" if lines[1:] else f"mistake on line {lines[0]}"
        reason = f"The method is sound but for the {where}."
        self._give(
            asked,
            "method",
            max(1 - self._cost_of_a_slip(asked) * len(mistakes), least),
            reason,
            mistakes[0].finding.line,
        )

    def _without_value(self, asked: Asked, quantity: Quantity) -> bool:
        """Mark a part whose answer is that there is none, if the writer says so."""
        text = self.solution.result.document.text
        said = _NO_VALUE.search(text)
        if said is None or self.solution.mistakes or progress(self.found, quantity).share < _MOSTLY:
            return False
        line = text.count("\n", 0, said.start()) + 1
        self._give(asked, "method", 1, "The method is sound.", line)
        self._give(asked, "answer", 1, "The conclusion is right.", line)
        self._review(asked, "The conclusion is in words: check that it says what the marks assume.", line)
        return True

    def _unanswered(self, answer: Answer, quantity: Quantity) -> None:
        asked = answer.asked
        line = answer.claim.line if answer.claim else self.last_line
        if quantity.no_answer and self._without_value(asked, quantity):
            return
        self._for_progress(asked, quantity, line)
        self._give(
            asked,
            "answer",
            0,
            "Several different answers are offered." if answer.rivals else "No answer was found.",
            line,
        )
        if answer.rivals or self._review_unread(asked):
            return
        if quantity.si is None:
            self._review(asked, "The answer to this part is not a number, so a person must mark it.", line)
        elif answer.claim or any(s.quantity is None and c.names for c, s in list(self.found.standings.items())[-1:]):
            self._review(asked, "Could not tell whether this value is meant as the answer.", line)
        elif not self.solution.result.steps:
            self._review(asked, "No working could be found.", line)

    def _review_unread(self, asked: Asked) -> bool:
        unread = [member for chain in self.found.page.chains for member in chain.members if member.side.problem]
        for member in unread[:3]:
            self._review(asked, f"Could not read this working: {member.side.problem}.", member.side.line)
        return bool(unread)

    def _answered(self, asked: Asked, quantity: Quantity, claim: Claim) -> None:
        standing = self.found.standings[claim]
        mistakes = self._mistakes_behind(claim, quantity) if standing.status in ("wrong", "carried") else []
        fresh = [mistake for mistake in mistakes if mistake not in self.charged]
        self.charged.update(fresh)
        if fresh:
            self._with_mistakes(asked, quantity, claim, fresh)
            return
        if is_worked(self.found, claim, quantity):
            self._give(asked, "method", 1, "The method is sound.", claim.origin.side.line)
        elif not self.rubric.working_required:
            self._give(asked, "method", 1, "No working is required.", claim.line)
        else:
            self._give(asked, "method", 0, "Working is required, and none was found.", claim.line)
            self._review_unread(asked)
        if mistakes:
            self._give(
                asked,
                "answer",
                1,
                f"Followed through from line {mistakes[0].finding.line}, which costs only once.",
                claim.line,
            )
        elif drift_of(standing) > COARSE_DRIFT:
            self._give(asked, "answer", 0, "Rounding has taken the answer more than 10 % off.", claim.line)
            return
        else:
            self._give(asked, "answer", 1, "The answer is right.", claim.line)
        self._presentation(asked, standing.quantity or quantity, claim)

    def _with_mistakes(self, asked: Asked, quantity: Quantity, claim: Claim, mistakes: list[Mistake]) -> None:
        first = mistakes[0].finding.line
        is_followed = self.found.standings[claim].status == "carried" or all(m.is_explained for m in mistakes)
        if not is_worked(self.found, claim, quantity):
            self._give(asked, "method", 0, "The answer is wrong, and no working is shown.", claim.line)
            self._review_unread(asked)
        elif is_followed and not self.found.standings[claim].is_astray:
            self._with_slips(asked, mistakes, progress(self.found, quantity).share / 2)
        else:
            self._for_progress(asked, quantity, claim.line, is_one_mistake=len(mistakes) == 1)
            if not self._review_unread(asked) and not is_followed and progress(self.found, quantity).share < _MOSTLY:
                self._review(
                    asked, "Could not tell what went wrong in this working, so it may earn marks for method.", first
                )
        self._give(asked, "answer", 0, f"The answer is wrong because of line {first}.", claim.line)

    def _for_progress(self, asked: Asked, quantity: Quantity, line: int, is_one_mistake: bool = False) -> None:
        made = progress(self.found, quantity)
        # One wrong step after sound ones is one mistake, even where we can't say which.
        share = max(made.share, _UNNAMED_SLIP) if is_one_mistake and made.share >= _MOSTLY else made.share
        self._give(asked, "method", min(share, 1 - self._cost_of_a_slip(asked)), made.reason, made.line or line)

    def _cost_of_a_slip(self, asked: Asked) -> float:
        """In a problem of many parts a mistake takes more of its own part, so that it still costs a tenth in all."""
        total = sum(other.marks for other in self.found.key.reference.asked)
        method = asked.marks * self.rubric.method_share
        return (
            min(max(_COST_OF_A_SLIP, (_LEAST_COST * total - (asked.marks - method)) / method), 1.0) if method else 0.0
        )

    def _mistakes_behind(self, claim: Claim, quantity: Quantity) -> list[Mistake]:
        behind = {claim}
        for other in self.found.page.scope.claims[::-1]:
            if other in behind and other in self.found.standings and self.found.standings[other].status != "right":
                behind.update(other.sources.values())
        lines = {self.found.standings[other].cause for other in behind if other in self.found.standings}
        lines |= {self.found.causes.get(other.name) for other in self.found.key.ancestors(quantity.name)}
        by_line = {
            mistake.finding.line: mistake for mistake in self.solution.mistakes[::-1] if mistake.finding.line in lines
        }
        return sorted(by_line.values(), key=lambda mistake: mistake.finding.line)

    def _presentation(self, asked: Asked, quantity: Quantity, claim: Claim) -> None:
        """Units and figures. A habit costs once, not once a part."""
        forms = [
            c for c, s in self.found.standings.items() if s.quantity is quantity and c.literal and c.line >= claim.line
        ]
        has_unit = any(form.unit and form.unit.dimension != NONE for c in forms for form in c.forms)
        if quantity.unit.dimension != NONE and not has_unit:
            self._penalise(asked, "unit", self.rubric.unit_penalty, "The answer has no unit.", claim.line)
        elif all(has_wrong_unit(form, quantity) for form in forms):
            self._penalise(
                asked, "unit", self.rubric.unit_penalty, "The answer's unit is not a unit of this quantity.", claim.line
            )
        wanted = self.rubric.figures
        if wanted and not any(
            c.literal and c.literal.written.figures - 1 <= wanted <= len(c.literal.written.digits) + 1 for c in forms
        ):
            reason = f"The answer should have {wanted} significant figures."
            self._penalise(asked, "figures", self.rubric.figures_penalty, reason, claim.line)

    def _penalise(self, asked: Asked, criterion: Criterion, share: float, reason: str, line: int) -> None:
        if criterion not in self.penalised:
            self.penalised.add(criterion)
            self._give(asked, criterion, -share, reason, line)
