"""Finding the mistake behind a value that is not the reference's, and the line that it is on."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.bank.reference import Quantity
from grader.bank.steps import Value
from grader.checking.chains import Member
from grader.checking.copying import is_slip
from grader.checking.repairs import edited, shown
from grader.checking.replay import reworked
from grader.checking.results import Repair
from grader.checking.scope import Claim
from grader.checking.search import Explanation, explanations
from grader.checking.spec.hypotheses import Hypothesis, Tried, miscopied, tried
from grader.checking.spec.standing import Standing, Survey, matches
from grader.notation.literals import Literal, literals
from grader.notation.printing import to_text
from grader.notation.tree import Node, Path, number, places, replace, symbol, symbols

_NAMING_ODDS = 0.1
_EXACT = 0.0005
_MOST_STRAYS = 8
_MOST_SUSPECTS = 6


class Blame(NamedTuple):
    claim: Claim
    """The first value that the mistake spoils."""
    member: Member
    """The side that it is on."""
    quantity: Quantity | None
    rule: str
    message: str
    repair: Repair | None = None
    changes: Mapping[str, float | Node] = {}
    mended: float | None = None
    at: str = ""
    """The quantity of the reference derivation that goes wrong first."""


class Inquiry:
    """The search for why one claim is not the value of its quantity."""

    def __init__(self, found: Survey, target: Claim, quantity: Quantity) -> None:
        assert target.literal is not None
        self.found, self.key, self.target, self.quantity = found, found.key, target, quantity
        self.literal = target.literal
        self.suspects = self._suspects()
        near = self.key.nearest(self.literal, quantity, self.key.values, found.mended(target), True)
        self.right = near[0] if near else None
        written = self.literal.number * found.mended(target)
        distance = abs(math.log(abs(self.right / written))) if self.right and written else 3.0
        self.spread = max(2.0, 2 * distance)
        self.count = 0

    def _suspects(self) -> list[Claim]:
        """The target, and the values behind it that are not yet accounted for, in the order of the page."""
        open_ = {self.target}
        for claim in self.found.page.scope.claims[::-1]:
            if claim in open_:
                sources = (source for source in claim.sources.values() if source in self.found.standings)
                open_.update(s for s in sources if self.found.standings[s].status in ("differs", "unknown"))
        return [claim for claim in self.found.page.scope.claims if claim in open_][-_MOST_SUSPECTS:]

    def run(self) -> Blame | None:
        """A law's own confusions come first, then what the page shows, then guesses at unseen work."""
        if confused := self._from(tried(self.found, self.quantity, 0)):
            # On a route of the writer's own, the confusion may come in before any value that the reference has.
            own = self._own_edit() if confused.claim is not self.suspects[0] else None
            is_earlier = own is not None and own.claim.line < confused.claim.line
            return own._replace(rule=confused.rule, at=confused.at) if own and is_earlier else confused
        return (
            self._wrong_constant()
            or self._from(list(miscopied(self.found, self.quantity, self._strays())))
            or self._from([item for item in tried(self.found, self.quantity, 1) if item[0].quantity.method == "given"])
            or self._own_edit()
            or self._from(tried(self.found, self.quantity, 1))
            or self._from(tried(self.found, self.quantity, 2))
            or self._from(tried(self.found, self.quantity, 3))
        )

    def _strays(self) -> list[Literal]:
        """The numbers in the suspect lines that are not the problem's own."""
        known = {constant.written.value for constant in self.key.constants if constant.written.value < 3}
        behind = self.key.ancestors(self.quantity.name)
        found: dict[float, Literal] = {}
        for claim in self.suspects:
            numbers = [
                lit for side in _sides(claim) for _, lit in literals(side) if lit.digits.start not in claim.sources
            ]
            for literal in numbers if claim.work or claim.literal is None else [claim.literal]:
                if literal.written.value not in known and not any(self.key.meanings(literal, behind)):
                    found.setdefault(literal.si, literal)
        if self.target.work is None and self.quantity.method != "given":
            found.pop(self.literal.si, None)
        stated = [claim.literal for claim in self._misstated() if claim.literal]
        return [*stated, *found.values()][:_MOST_STRAYS]

    def _misstated(self) -> list[Claim]:
        """Values with a unit that are stated before the target as if given, and are not."""
        return [
            claim
            for claim, standing in self.found.standings.items()
            if standing.status in ("unknown", "differs") and claim.work is None and claim.line < self.target.line
            if claim.literal and claim.literal.unit
        ]

    def _from(self, hypotheses: list[Tried]) -> Blame | None:
        self.count += len(hypotheses)
        best: tuple[int, float, Hypothesis, Mapping[str, Value]] | None = None
        for hypothesis, values in hypotheses:
            gap = self._gap(values)
            if gap is not None:
                echoes = sum(self._is_spoilt(claim, values) is not None for claim in self.suspects)
                if best is None or (-echoes, round(gap, 3)) < (-best[0], round(best[1], 3)):
                    best = echoes, gap, hypothesis, values
        if best is None:
            return None
        echoes, gap, hypothesis, values = best
        window = 2 * max(gap, self.literal.tolerance / abs(self.literal.number or 1.0) / (4 if not gap else 1))
        if hypothesis.rarity and echoes < 2 and self.count * window / self.spread > _NAMING_ODDS:
            return None
        return self._located(hypothesis, values)

    def _gap(self, values: Mapping[str, Value]) -> float | None:
        """How far the target is from its quantity's value among some values; None if it is not that value."""
        if values.get(self.quantity.name) == self.found.followed.get(self.quantity.name):
            return None
        gaps = [
            abs(self.literal.number * multiple / near[0] - 1) if near[0] else 0.0
            for multiple in {1.0, self.target.exact}
            if (near := matches(self.key, self.target, self.quantity, values, multiple, True))
        ]
        return min(gaps, default=None)

    def _is_spoilt(self, claim: Claim, values: Mapping[str, Value]) -> Quantity | None:
        """The quantity that a claim is, if a mistake has changed it to these values."""
        named = self.found.named(claim)
        for quantity in self.key.ancestors(self.quantity.name) if claim is not self.target else [self.quantity]:
            is_changed = values.get(quantity.name) != self.found.followed.get(quantity.name)
            if is_changed and matches(
                self.key, claim, quantity, values, 1.0, quantity in named or claim is self.target
            ):
                return quantity
        return None

    def _located(self, hypothesis: Hypothesis, values: Mapping[str, Value]) -> Blame:
        unplaced = [claim for claim, standing in self.found.standings.items() if self._is_open(claim, standing)]
        earlier = [
            c
            for c in unplaced
            if c.line <= self.target.line
            and (c in self.suspects or c.names or c.work or (c.literal and c.literal.unit))
        ]
        spoilt = ((claim, quantity) for claim in earlier if (quantity := self._is_spoilt(claim, values)))
        claim, quantity = next(spoilt, (self.target, self.quantity))
        repair = None
        if hypothesis.literal is not None:
            holder = next(
                other for other in (*self._misstated(), *self.suspects) if _holds_number(other, hypothesis.literal)
            )
            if holder is not claim and holder.line < claim.line:
                claim, quantity = holder, self._is_spoilt(holder, values)
            repair = self._with_given(claim, hypothesis.literal, hypothesis.quantity)
        message = (
            hypothesis.message
            if hypothesis.literal
            else f"{self._should_be(claim, quantity)} {hypothesis.message}".strip()
        )
        member = claim.work_member or claim.member
        return Blame(
            claim,
            member,
            quantity,
            hypothesis.rule,
            message,
            repair,
            hypothesis.changes,
            None,
            hypothesis.quantity.name,
        )

    def _is_open(self, claim: Claim, standing: Standing) -> bool:
        """Not accounted for; or only as the value of something other than its name says, as with `a = 2a`."""
        named = self.found.named(claim)
        return standing.status in ("differs", "unknown") or (bool(named) and standing.quantity not in named)

    def _with_given(self, claim: Claim, literal: Literal, given: Quantity) -> Repair | None:
        near = self.key.nearest(literal, given, self.key.values)
        member = claim.work_member or claim.member
        side = claim.work.left if claim.work else claim.node
        path = next((path for path, node in places(side) if node is literal.digits), None)
        if near is None or path is None:
            return None
        return edited(member, side, path, number(abs(near[0])), (_subject(claim), None), False)

    def _should_be(self, claim: Claim, quantity: Quantity | None) -> str:
        assert claim.literal is not None
        is_carried = quantity is not None and (self.found.cause_for(quantity) or claim.line) < claim.line
        values = self.found.followed if is_carried else self.key.values
        near = self.key.nearest(claim.literal, quantity, values, 1.0, True) if quantity else None
        if near is None or quantity is None:
            return ""
        source = "From the earlier values" if is_carried else "From the problem's data"
        return f"{source}, {(claim.names or [quantity.name])[0]} is {shown(near[0], claim.literal)}, not {to_text(claim.node)}."

    def _replayed(self, claim: Claim, left: Node) -> dict[Claim, float] | None:
        """Each suspect's value, as a multiple of what is written, if one of them had other work."""
        ratios: dict[Claim, float] = {}
        scope = self.found.page.scope
        for other in self.suspects[self.suspects.index(claim) :]:
            ratio = reworked(
                other, scope, lambda c: ratios.get(c, self.found.mended(c)), left if other is claim else None
            )
            if ratio is None:
                return None
            ratios[other] = ratio
        return ratios

    def _mends(self, claim: Claim, left: Node) -> float | None:
        """How near other work for a claim brings the target to the reference; None if it doesn't reach it."""
        ratios = self._replayed(claim, left)
        near = (
            matches(self.key, self.target, self.quantity, self.key.values, ratios[self.target], True)
            if ratios
            else None
        )
        return abs(self.literal.number * ratios[self.target] / near[0] - 1) if ratios and near and near[0] else None

    def _editable(self) -> Iterator[tuple[Claim, Member, Node]]:
        for claim in self.suspects:
            if claim.work and claim.work_member and not claim.solves_for:
                yield claim, claim.work_member, claim.work.left

    def _wrong_constant(self) -> Blame | None:
        for claim, member, left in self._editable():
            for _, literal in literals(left):
                for constant in (other for other in self.key.constants if is_slip(literal, other)):
                    path = next(path for path, node in places(left) if node is literal.digits)
                    gap = self._mends(claim, mended := replace(left, path, constant.digits))
                    if gap is not None and gap < 0.005:
                        message = f"The law has {constant.digits.text} where this has {literal.digits.text}."
                        first, place = self._first_use(literal) or (member, path)
                        repair = edited(first, first.node, place, constant.digits, (_subject(claim), None), False)
                        return self._own(claim, first, mended, "wrong-constant", message, repair)
        return None

    def _first_use(self, literal: Literal) -> tuple[Member, Path] | None:
        members = (member for chain in self.found.page.chains for member in chain.members if member.is_read)
        return next(
            ((m, path) for m in members for path, node in places(m.node) if node.number == literal.written), None
        )

    def _own_edit(self) -> Blame | None:
        for claim, member, left in self._editable():
            odds, found = min(self._edits(claim, left), key=lambda item: item[0], default=(1.0, None))
            if found is None or odds > _NAMING_ODDS:
                continue
            if found.edit.rule == "power-of-ten" and self._is_unconverted(found.old, found.edit.new):
                found = found._replace(edit=found.edit._replace(rule="unit-conversion"))
            quantity = self.quantity if claim is self.target else self.found.standings[claim].quantity
            message = f"{self._should_be(claim, quantity)} It comes right if {found.edit.describe(found.old)}.".strip()
            repair = edited(member, left, found.path, found.edit.new, (_subject(claim), None), False)
            return self._own(claim, member, found.mended, found.edit.rule, message, repair)
        return None

    def _edits(self, claim: Claim, left: Node) -> Iterator[tuple[float, Explanation]]:
        """The edits of a claim's work that mend the target, each with the odds of its doing so by luck."""
        for found in explanations(left, lambda node: self._mends(claim, node) is not None, self._nearby(claim)):
            gap = self._mends(claim, found.mended) or 0.0
            yield found.tried * 2 * max(gap, _EXACT) / self.spread, found
            if gap <= _EXACT:
                return

    @staticmethod
    def _is_unconverted(old: Node, new: Node) -> bool:
        return (
            old.number is not None and new.number is not None and not 0.01 < old.number.value / new.number.value < 100
        )

    def _nearby(self, claim: Claim) -> list[Node]:
        """The problem's values that a line doesn't use, as what it may have left out."""
        assert claim.work is not None
        used = {quantity.name for _, literal in literals(claim.work.left) for quantity in self.key.meanings(literal)}
        used |= {quantity.name for quantity in self.key.all_named(symbols(claim.work.left))}
        wanted = [self.key.quantities[name] for name in self.quantity.inputs if name not in used]
        return [number(quantity.si, 4) for quantity in wanted if quantity.si and quantity.unit.factor == 1][:4]

    def _own(self, claim: Claim, member: Member, left: Node, rule: str, message: str, repair: Repair) -> Blame:
        ratios = self._replayed(claim, left)
        quantity = self.quantity if claim is self.target else self.found.standings[claim].quantity
        mended = ratios[claim] if ratios else None
        if quantity is None and mended:
            candidates = self.key.ancestors(self.quantity.name)
            quantity = next(
                (q for q in candidates if matches(self.key, claim, q, self.key.values, mended, False)), None
            )
        return Blame(claim, member, quantity, rule, message, repair, {}, mended, quantity.name if quantity else "")

    def unexplained(self) -> Blame:
        """No one change accounts for it, so say only what is certain."""
        claim, quantity = self.target, self.quantity
        message = self._should_be(claim, quantity) or f"{quantity.name} has no such value. {quantity.no_answer}".strip()
        repair = None
        if quantity.method == "given":
            rule = "copied-value"
        elif claim.work is None:
            is_asked = any(asked.quantity == quantity.name for asked in self.key.reference.asked)
            rule = "wrong-answer" if is_asked else "wrong-constant"
        else:
            rule, message = (
                "wrong-law",
                message + " The arithmetic holds, so the fault is in the formula or in what is put in it.",
            )
        if quantity.formula is not None and quantity.formula.op != "symbol":
            sides = (symbol(quantity.name), quantity.formula)
            repair = Repair(" = ".join(map(to_text, sides)), sides, -1, -1, "", "", False)
        return Blame(claim, claim.work_member or claim.member, quantity, rule, message, repair, {}, None, quantity.name)


def _sides(claim: Claim) -> tuple[Node, ...]:
    return () if claim.work is None else (claim.work.left, claim.work.right) if claim.solves_for else (claim.work.left,)


def _holds_number(claim: Claim, literal: Literal) -> bool:
    return claim.literal == literal or any(other == literal for side in _sides(claim) for _, other in literals(side))


def _subject(claim: Claim) -> Node | None:
    return symbol(claim.names[0]) if claim.names else None
