"""Looking for a mistake in the reference derivation that would give the writer's value, and placing it."""

from collections.abc import Mapping

from grader.bank.reference import Quantity
from grader.bank.steps import Value
from grader.checking.repairs import edited
from grader.checking.results import Repair
from grader.checking.scope import Claim
from grader.checking.spec.hypotheses import Hypothesis, Tried, miscopied, tried
from grader.checking.spec.inquiry import NAMING_ODDS, Blame, Inquiry
from grader.checking.spec.standing import matches
from grader.notation.literals import Literal, literals
from grader.notation.tree import Node, number, places

_MOST_STRAYS = 8
_EXACT = 1e-9
Values = Mapping[str, Value]


class DerivationSearch:
    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry, self.found, self.key = inquiry, inquiry.found, inquiry.key
        self.target, self.quantity = inquiry.target, inquiry.quantity
        self.in_full = _in_full(self.target)
        self.count = 0
        """The hypotheses tried so far: the more there are, the closer a match must be."""

    def usual(self, rarity: int, of_givens: bool | None = None) -> Blame | None:
        """Among the hypotheses of one rarity: those that misread a given, the others, or all."""
        hypotheses = tried(self.found, self.quantity, rarity)
        return self._best([item for item in hypotheses if of_givens in (None, item[0].quantity.method == "given")])

    def miscopy(self) -> Blame | None:
        return self._best(list(miscopied(self.found, self.quantity, self._strays())))

    def _strays(self) -> list[Literal]:
        """The numbers that could be a given, miscopied: in the suspect lines, and none of the problem's own."""
        constants = {constant.written.value for constant in self.key.constants}
        behind = self.key.ancestors(self.quantity.name)
        found = {claim.literal.si: claim.literal for claim in self._misstated() if claim.literal}
        for claim in self.inquiry.suspects:
            numbers = [lit for lit in _operands(claim) if lit.digits.start not in claim.sources]
            if claim.work is None and claim.literal and (claim is not self.target or self.quantity.method == "given"):
                numbers = [claim.literal]
            for literal in numbers:
                if literal.written.value not in constants and not any(self.key.meanings(literal, behind)):
                    found.setdefault(literal.si, literal)
        return list(found.values())[:_MOST_STRAYS]

    def _misstated(self) -> list[Claim]:
        """Values with a unit that are stated before the target as if given, and are not."""
        return [
            claim
            for claim, standing in self.found.standings.items()
            if standing.is_open and claim.work is None and claim.line < self.target.line
            if claim.literal and claim.literal.unit
        ]

    def _best(self, hypotheses: list[Tried]) -> Blame | None:
        """The hypothesis that gives the target, and the most of the other suspect values with it."""
        self.count += len(hypotheses)
        fitting = [
            (
                sum(self._spoilt_as(claim, values) is not None for claim in self.inquiry.suspects),
                gap,
                hypothesis,
                values,
            )
            for hypothesis, values in hypotheses
            if (gap := self._gap(values)) is not None
        ]
        if not fitting:
            return None
        echoes, gap, hypothesis, values = min(fitting, key=lambda item: (-item[0], round(item[1], 3)))
        literal = self.inquiry.literal
        window = 2 * max(gap, literal.tolerance / abs(literal.number or 1.0) / (1 if gap else 4))
        # The writer's own numbers, worked out in full, may match to far more digits than their result shows.
        is_exact = gap < _EXACT and abs(self.in_full - 1) > _EXACT
        if (
            hypothesis.rarity
            and echoes < 2
            and not is_exact
            and self.count * window / self.inquiry.spread > NAMING_ODDS
        ):
            return None
        return self._placed(hypothesis, values)

    def _gap(self, values: Values) -> float | None:
        """How far the target is from its quantity's value among some values; None if it is not that value."""
        if values.get(self.quantity.name) == self.found.followed.get(self.quantity.name):
            return None
        gaps = [
            abs(self.inquiry.literal.number * multiple / near[0] - 1) if near[0] else 0.0
            for multiple in {1.0, self.in_full}
            if (near := matches(self.key, self.target, self.quantity, values, multiple, True))
        ]
        return min(gaps, default=None)

    def _spoilt_as(self, claim: Claim, values: Values) -> Quantity | None:
        """The quantity that a claim is, if a mistake has changed the reference to these values."""
        named = [self.quantity] if claim is self.target else self.found.named(claim)
        for quantity in named if claim is self.target else self.key.ancestors(self.quantity.name):
            is_changed = values.get(quantity.name) != self.found.followed.get(quantity.name)
            if is_changed and matches(self.key, claim, quantity, values, 1.0, quantity in named):
                return quantity
        return None

    def _placed(self, hypothesis: Hypothesis, values: Values) -> Blame:
        """Put a mistake at the first value on the page that it spoils."""
        earlier = (
            claim for claim in self.found.standings if claim.line <= self.target.line and self._may_be_spoilt(claim)
        )
        spoilt = ((claim, quantity) for claim in earlier if (quantity := self._spoilt_as(claim, values)))
        first: tuple[Claim, Quantity | None] = next(spoilt, (self.target, self.quantity))
        claim, quantity = first
        message, repair = f"{self.inquiry.should_be(claim, quantity)} {hypothesis.message}".strip(), None
        if literal := hypothesis.literal:
            holders = (*self._misstated(), *self.inquiry.suspects)
            holder = next(other for other in holders if other.literal == literal or literal in _operands(other))
            if holder.line < claim.line:
                claim, quantity = holder, self._spoilt_as(holder, values)
            message, repair = hypothesis.message, self._with_given(claim, literal, hypothesis.quantity)
        at = hypothesis.quantity.name
        return Blame(claim, claim.origin, quantity, hypothesis.rule, message, repair, at, hypothesis.changes)

    def _may_be_spoilt(self, claim: Claim) -> bool:
        """Not accounted for; or only as something other than its name says, as when `a` has the value of 2a."""
        standing, named = self.found.standings[claim], self.found.named(claim)
        if not (standing.is_open or (named and standing.quantity not in named)):
            return False
        return bool(
            claim in self.inquiry.suspects or claim.names or claim.work or (claim.literal and claim.literal.unit)
        )

    def _with_given(self, claim: Claim, literal: Literal, given: Quantity) -> Repair | None:
        near = self.key.nearest(literal, given, self.key.values)
        side = claim.work.left if claim.work else claim.node
        path = next((path for path, node in places(side) if node is literal.digits), None)
        if near is None or path is None:
            return None
        return edited(claim.origin, side, path, number(abs(near[0])), (claim.subject, None), False)


def _in_full(claim: Claim) -> float:
    """Its value with no rounding, as a multiple of its last form: the 1.57 kJ of `= 1567.5 J = 1.57 kJ`."""
    first, last = claim.forms[0], claim.forms[-1]
    is_rounded = first.unit and last.unit and last.si and abs(first.si / last.si - 1) < 0.05
    return claim.exact * (first.si / last.si if is_rounded and claim.exact == 1 else 1.0)


def _operands(claim: Claim) -> list[Literal]:
    sides: tuple[Node, ...] = (claim.work.left, claim.work.right)[: 1 + bool(claim.solves_for)] if claim.work else ()
    return [literal for side in sides for literal in literals(side)]
