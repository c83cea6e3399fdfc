"""Equations with unknowns. Each is tested against the one before, and waits for its values to turn up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from grader.checking.agreement import Comparison, Judge
from grader.checking.budget import spend
from grader.checking.chains import Member, is_supposed
from grader.checking.diagnosis import Diagnosis, Suspect, diagnose, uncertain
from grader.checking.evaluation import Unknown
from grader.checking.excuses.words import is_disowned
from grader.checking.identities import holds_at, solutions
from grader.checking.ledger import Ledger, equation_text
from grader.checking.repairs import edited, revalued, shown
from grader.checking.replay import factors_for, reworked, root_multiple
from grader.checking.results import Verdict
from grader.checking.scope import Claim, Scope
from grader.checking.search import explanations
from grader.notation.compute import Undefined
from grader.notation.tree import Node, walk
from grader.notation.words import word_set

_MOST_WAITING = 24
_SOLVING_COST = 20  # evaluations of an equation, to find two points on it
_NEARBY = 4  # statements: a value further off than this may belong to something else
_ROUNDING_DRIFT = 0.03
_CONCLUDING = word_set("⇒ → so therefore thus hence gives yields rearranging solving solve obtain get")
_PLAIN_OPS = word_set("number symbol add sub mul div neg pow root call group quantity unit label")


@dataclass(slots=True)
class Equation:
    left: Member
    right: Member
    step: int
    part: int
    names: frozenset[str]
    is_formula: bool
    """It gives one symbol in terms of others."""


class Equations:
    def __init__(self, scope: Scope, ledger: Ledger, is_reference: Callable[[Sequence[str], Node], bool]) -> None:
        self.is_reference = is_reference
        """Whether a value is one that a spec's reference has, perhaps under one of some names."""
        self.scope = scope
        self.ledger = ledger
        self.waiting: list[Equation] = []
        self.all: list[Equation] = []

    def add(self, left: Member, right: Member, step: int, part: int) -> None:
        names = (left.symbols | right.symbols) - {"e"}
        equation = Equation(left, right, step, part, names, bool(left.name))
        if self.all and self.all[-1].names == names and 1 < len(names) < 9:
            self._rearranged(self.all[-1], equation)
        self.all.append(equation)
        self.waiting = [*self.waiting[-_MOST_WAITING:], equation]

    def note(self, left: Member, right: Member, step: int) -> None:
        """Note an equation that no value on the page can test, such as a rate law, for a spec to test."""
        self.all.append(Equation(left, right, step, -1, frozenset(), True))

    def _rearranged(self, before: Equation, now: Equation) -> None:
        """Two equations in the same symbols may be independent, so one is blamed only if one edit mends it."""
        nodes = [member.node for member in (before.left, before.right, now.left, now.right)]
        if before.right.number == now.right.number or now.right.number - before.right.number > 2:
            return
        if any(inner.op not in _PLAIN_OPS for node in nodes for inner in walk(node)):
            return
        points = solutions(nodes[0], nodes[1], now.names) if spend(_SOLVING_COST * len(walk(nodes[1]))) else []
        if len(points) < 2:
            return
        is_rounded = any(inner.number and not inner.number.whole for node in nodes[2:] for inner in walk(node))
        if holds_at(nodes[2], nodes[3], points, 0.01 if is_rounded else 1e-6):
            if equation_text(*nodes[:2]) != equation_text(*nodes[2:]):
                self.ledger.settle(now.step, "ok", f"follows from line {before.right.side.line}")
            return
        concludes = bool(_CONCLUDING & set(now.left.statement.lead.split()))
        is_solved_anew = now.is_formula and now.left.name != before.left.name and len(now.names) > 2
        if not (is_solved_anew or (concludes and now.is_formula and not before.is_formula)):
            return
        found = next(explanations(nodes[3], lambda node: holds_at(nodes[2], node, points, 1e-6)), None)
        if found and (found.edit.rule != "sign" or found.path):
            message = (
                f"This doesn't follow from line {before.right.side.line}. It does if {found.edit.describe(found.old)}."
            )
            repair = edited(now.right, nodes[3], found.path, found.edit.new, (nodes[2], None), False)
            self.ledger.report(now.step, "error", found.edit.rule, message, equation_text(*nodes[2:]), repair)

    def confirm(self, claim: Claim) -> bool:
        """Whether a value, not yet accepted, is the reference's or satisfies an equation that was stated for it."""
        if self.is_reference(claim.names, claim.node):
            return True
        before = {name: self.scope.values.get(name) for name in claim.names}
        self.scope.values.update(dict.fromkeys(claim.names, claim))
        try:
            ready = self._ready(claim, claim.member.number)
            return any(self._test(equation, claim)[1] for equation in ready if equation.right is not claim.work_member)
        finally:
            for name, old in before.items():
                if old is None:
                    del self.scope.values[name]
                else:
                    self.scope.values[name] = old

    def _ready(self, claim: Claim, before: int) -> list[Equation]:
        return [
            equation
            for equation in self.waiting
            if equation.names.intersection(claim.names)
            and equation.right.number < before
            and not self.scope.unknowns(equation.left.node) | self.scope.unknowns(equation.right.node)
        ]

    def _test(self, equation: Equation, claim: Claim) -> tuple[Comparison | None, bool, float | None]:
        """The comparison, whether the value solves the equation to its digits, and the multiple of it that does."""
        try:
            comparison = Judge(self.scope).compare_sides(equation.left.side, equation.right.side, self.ledger.habits)
        except (Unknown, Undefined):
            return None, False, None
        name = min(equation.names.intersection(claim.names))
        multiple = root_multiple(comparison, name, self.scope, {})
        literal = claim.literal
        is_close = multiple is not None and literal and abs((multiple - 1) * literal.number) <= literal.tolerance
        return comparison, comparison.numbers_agree or bool(is_close), multiple

    def value_found(self, claim: Claim, value_is_supposed: bool) -> None:
        """Test the equations that were waiting for a value, which the scope already has."""
        ready = self._ready(claim, claim.member.number + 1)
        if not ready or claim.literal is None or not spend():
            return
        tests = [(equation, *self._test(equation, claim)) for equation in ready]
        holding = [test for test in tests if test[2]]
        # Each factor of a product gives an equation of its own, and a value solves only one of them.
        is_one_of_several = bool(holding) and not self.scope.restated.isdisjoint(claim.names)
        failing = []
        for equation, comparison, holds, multiple in tests:
            is_near = bool(holding) and multiple is not None and abs(multiple - 1) < _ROUNDING_DRIFT
            if holds or is_near:
                self.waiting.remove(equation)
                if self.ledger.steps[equation.step].verdict == "unchecked":
                    self.ledger.settle(equation.step, "ok", f"holds at the value on line {claim.line}")
            elif is_one_of_several or _is_magnitude(claim, multiple):
                continue
            elif comparison and self._is_decisive(equation, claim, value_is_supposed):
                self.waiting.remove(equation)
                failing.append((equation, comparison, multiple))
        if failing:
            self._blame(*failing[-1], claim, [test[0] for test in holding])
        elif holding and claim.work is None:
            near = [test for test in tests if test[3] is not None and abs(test[3] - 1) < _ROUNDING_DRIFT]
            equation, comparison, _, _ = (near or holding)[0]
            assert comparison is not None
            self._adopt(claim, equation, comparison)
            self._step_for(claim, "ok", f"solves line {holding[-1][0].right.side.line}")
            if claim.cause:
                self.ledger.carry(claim.steps[-1], claim.cause, claim.as_text())

    def _is_decisive(self, equation: Equation, claim: Claim, value_is_supposed: bool) -> bool:
        """Whether the value is plainly offered as the solution of this equation, in which all else is firm."""
        if (
            value_is_supposed
            or is_supposed(equation.left.statement)
            or equation.part != claim.part
            or claim.is_wrong
            or equation.left.statement.clipped
        ):
            return False
        if equation.right.relation != "=" or is_disowned(claim.member) or is_disowned(equation.right):
            return False
        if not 0 < claim.member.number - equation.right.number <= _NEARBY or equation.is_formula:
            return False
        if any(_is_call_like(member.node) for member in (equation.left, equation.right)):
            return False
        if not all(self.scope.is_firm(name) for name in equation.names - set(claim.names)):
            return False
        between = [other for other in self.all[-_NEARBY:] if other.right.number >= equation.right.number]
        return len(equation.names) == 1 and all(other.names == equation.names for other in between)

    def _adopt(self, claim: Claim, equation: Equation, comparison: Comparison) -> None:
        """Make an equation the work behind a value that had none."""
        claim.solves_for = min(equation.names.intersection(claim.names))
        claim.work, claim.work_member = comparison, equation.right
        sources = self.scope.sources(comparison.left) | self.scope.sources(comparison.right)
        claim.sources = {key: source for key, source in sources.items() if source is not claim}
        claim.cause = claim.cause or next((source.cause for source in claim.sources.values() if source.cause), None)
        factors = factors_for(comparison, claim.sources, lambda source: source.exact)
        claim.exact = root_multiple(comparison, claim.solves_for, self.scope, factors) or 1.0

    def _step_for(self, claim: Claim, verdict: Verdict, reason: str = "") -> int:
        claim.steps.append(self.ledger.add(claim.member, claim.member, verdict, reason))
        return claim.steps[-1]

    def _misworked(self, claim: Claim, multiple: float, equation: Equation) -> Diagnosis:
        """A value has its own working, which doesn't solve the equation before it."""
        assert claim.work is not None and claim.work_member is not None and claim.literal is not None
        left, subject = claim.work.left, Node("symbol", text=claim.names[0])
        right = shown(claim.literal.number * multiple, claim.literal)
        message = f"This doesn't follow from line {equation.right.side.line}, which gives {claim.names[0]} = {right}."

        def mends(node: Node) -> bool:
            ratio = reworked(claim, self.scope, lambda source: 1.0, node)
            return ratio is not None and abs(ratio / multiple - 1) < 0.002

        written = equation_text(subject, left, claim.node)
        if found := next(explanations(left, mends), None):
            repair = edited(claim.work_member, left, found.path, found.edit.new, (subject, None), False)
            return Diagnosis(
                "error", found.edit.rule, f"{message} It does if {found.edit.describe(found.old)}.", written, repair
            )
        return Diagnosis("error", "algebra", message, written, None)

    def _blame(
        self, equation: Equation, comparison: Comparison, multiple: float | None, claim: Claim, holding: list[Equation]
    ) -> None:
        assert claim.literal is not None
        name = min(equation.names.intersection(claim.names))
        is_right = any(other.step < equation.step for other in holding) or self.is_reference(claim.names, claim.node)
        found = diagnose(
            Suspect(equation.left, equation.right, comparison, Judge(self.scope), result_is_right=is_right)
        )
        stated = f"{name} = {shown(claim.literal.number, claim.literal)}"
        gives = (
            f"gives {name} = {shown(claim.literal.number * multiple, claim.literal)}, not"
            if multiple
            else "isn't solved by"
        )
        message = f"As written, the equation {gives} {stated} (line {claim.line})."
        later = next((other for other in holding if other.step > equation.step), None)
        if claim.work and claim.work_member and multiple and not is_right and claim.steps and later is None:
            found, step = self._misworked(claim, multiple, equation), claim.steps[0]
            message = found.message
        elif found.chance < 0.05 and found.repair and found.rule not in ("sign", "power-of-ten"):
            message += " It does if" + found.message.rpartition(" if")[2]
            found = found._replace(repair=uncertain(found.repair))
            step = equation.step
        elif later or is_right:
            step = equation.step if is_right else later.step if later else equation.step
            message = message if is_right else f"This doesn't follow from line {equation.right.side.line}. {message}"
            blamed = equation if is_right or later is None else later
            written = equation_text(blamed.left.node, blamed.right.node)
            found = Diagnosis(found.verdict, "algebra", message, written, None)
        else:
            step = claim.steps[-1] if claim.steps else self._step_for(claim, "error")
            subject = (Node("symbol", text=name),)
            value = claim.literal.number * (multiple or 1.0)
            repair = revalued(claim.member, claim.node, claim.literal, value, subject, False) if multiple else None
            message = message.replace("the equation", f"line {equation.right.side.line}").replace(
                f" (line {claim.line})", ""
            )
            found = Diagnosis("error", "arithmetic", message, stated, repair)
            first = self.ledger.steps[equation.step].line
            if claim.line - first < 8:
                self.ledger.steps[step] = replace(self.ledger.steps[step], line=first)
        finding = self.ledger.report(step, found.verdict, found.rule, message, found.written, found.repair)
        if claim.work is None:
            self._adopt(claim, equation, comparison)
            claim.exact = 1.0
        if found.verdict == "error":
            claim.cause, claim.is_wrong = finding.line, True
            if step not in claim.steps:
                self.ledger.carry(self._step_for(claim, "carried"), finding.line)
                claim.steps.insert(0, step)
            for other in holding:
                if other.step > step:
                    self.ledger.carry(other.step, finding.line)


def _is_magnitude(claim: Claim, multiple: float | None) -> bool:
    """A force that solves its equation as a negative is given as its size, with its sense in words."""
    is_positive = claim.literal is not None and claim.literal.unit is not None and claim.literal.number > 0
    return is_positive and multiple is not None and abs(multiple + 1) < _ROUNDING_DRIFT


def _is_call_like(node: Node) -> bool:
    """`v(2.0 s)` may be a value of v, and not v times two seconds."""
    return node.op == "mul" and not node.text and node.args[0].op == "symbol" and node.args[1].op == "group"
