"""Looking for one change to the writer's own working that would bring it to the reference, whatever its route."""

from collections.abc import Iterator

from grader.checking.chains import Member
from grader.checking.copying import is_slip
from grader.checking.repairs import edited
from grader.checking.replay import reworked
from grader.checking.results import Repair
from grader.checking.scope import Claim
from grader.checking.search import Explanation, explanations
from grader.checking.spec.inquiry import NAMING_ODDS, Blame, Inquiry
from grader.checking.spec.standing import matches
from grader.notation.literals import Literal, literals
from grader.notation.tree import Node, Path, number, places, replace, symbols

_EXACT = 0.0005
_CLOSE = 0.005


class WorkingSearch:
    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry, self.found, self.key = inquiry, inquiry.found, inquiry.key
        self.target, self.quantity = inquiry.target, inquiry.quantity
        self.editable = [
            (claim, claim.work.left)
            for claim in inquiry.suspects
            if claim.work and claim.work_member and not claim.solves_for
        ]

    def constant(self) -> Blame | None:
        """A number that is one slip away from a constant of the law."""
        for claim, left in self.editable:
            for literal in literals(left):
                for constant in (other for other in self.key.constants if is_slip(literal, other)):
                    path = next(path for path, node in places(left) if node is literal.digits)
                    gap = self._gap(claim, mended := replace(left, path, constant.digits))
                    if gap is not None and gap < _CLOSE:
                        message = f"The law has {constant.digits.text} where this has {literal.digits.text}."
                        first, place = self._first_use(literal) or (claim.origin, path)
                        repair = edited(first, first.node, place, constant.digits, (claim.subject, None), False)
                        return self._blame(claim, first, mended, "wrong-constant", message, repair)
        return None

    def edit(self) -> Blame | None:
        for claim, left in self.editable:
            odds, found = min(self._edits(claim, left), key=lambda item: item[0], default=(1.0, None))
            if found is None or odds > NAMING_ODDS:
                continue
            rule = "unit-conversion" if _is_thousandfold(found) else found.edit.rule
            quantity = self.quantity if claim is self.target else self.found.standings[claim].quantity
            message = f"{self.inquiry.should_be(claim, quantity)} It comes right if {found.edit.describe(found.old)}."
            repair = edited(claim.origin, left, found.path, found.edit.new, (claim.subject, None), False)
            return self._blame(claim, claim.origin, found.mended, rule, message.strip(), repair)
        return None

    def _edits(self, claim: Claim, left: Node) -> Iterator[tuple[float, Explanation]]:
        """The edits of a claim's work that mend the target, each with the odds of its doing so by luck."""
        for found in explanations(left, lambda node: self._gap(claim, node) is not None, self._unused(left)):
            gap = self._gap(claim, found.mended) or 0.0
            yield found.tried * 2 * max(gap, _EXACT) / self.inquiry.spread, found
            if gap <= _EXACT:
                return

    def _replayed(self, claim: Claim, left: Node) -> dict[Claim, float] | None:
        """Each suspect's value, as a multiple of what is written, if one of them had other work."""
        ratios: dict[Claim, float] = {}

        def ratio_of(source: Claim) -> float:
            return ratios[source] if source in ratios else self.found.mended(source)

        for other in self.inquiry.suspects[self.inquiry.suspects.index(claim) :]:
            ratio = reworked(other, self.found.page.scope, ratio_of, left if other is claim else None)
            if ratio is None:
                return None
            ratios[other] = ratio
        return ratios

    def _gap(self, claim: Claim, left: Node) -> float | None:
        """How near other work for a claim brings the target to the reference; None if it doesn't reach it."""
        ratios = self._replayed(claim, left)
        if ratios is None or ratios[self.target] == 1:
            return None
        near = matches(self.key, self.target, self.quantity, self.key.values, ratios[self.target], True)
        return abs(self.inquiry.literal.number * ratios[self.target] / near[0] - 1) if near and near[0] else None

    def _first_use(self, literal: Literal) -> tuple[Member, Path] | None:
        members = (member for chain in self.found.page.chains for member in chain.members if member.is_read)
        uses = (
            (member, path) for member in members for path, node in places(member.node) if node.number == literal.written
        )
        return next(uses, None)

    def _unused(self, left: Node) -> list[Node]:
        """The problem's values that a line doesn't use, as what it may have left out."""
        used = {quantity.name for literal in literals(left) for quantity in self.key.meanings(literal)}
        used |= {quantity.name for quantity in self.key.all_named(symbols(left))}
        wanted = [self.key.quantities[name] for name in self.quantity.inputs if name not in used]
        return [number(quantity.si, 4) for quantity in wanted if quantity.si and quantity.unit.factor == 1][:4]

    def _blame(self, claim: Claim, member: Member, left: Node, rule: str, message: str, repair: Repair) -> Blame:
        mended = (self._replayed(claim, left) or {}).get(claim)
        quantity = self.quantity if claim is self.target else self.found.standings[claim].quantity
        if quantity is None and mended:
            candidates = self.key.ancestors(self.quantity.name)
            quantity = next(
                (q for q in candidates if matches(self.key, claim, q, self.key.values, mended, False)), None
            )
        return Blame(claim, member, quantity, rule, message, repair, quantity.name if quantity else "", {}, mended)


def _is_thousandfold(found: Explanation) -> bool:
    old, new = found.old.number, found.edit.new.number
    return (
        found.edit.rule == "power-of-ten"
        and old is not None
        and new is not None
        and not 0.01 < old.value / new.value < 100
    )
