"""An inquiry into why one value on the page is not the reference's, and what it may conclude."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from grader.bank.reference import Quantity
from grader.checking.chains import Member
from grader.checking.repairs import shown
from grader.checking.results import Repair
from grader.checking.scope import Claim
from grader.checking.spec.standing import Survey
from grader.notation.printing import to_text
from grader.notation.tree import Node

NAMING_ODDS = 0.1
_MOST_SUSPECTS = 6


class Blame(NamedTuple):
    claim: Claim
    """The first value that the mistake spoils."""
    member: Member
    """The side that it is on."""
    quantity: Quantity | None
    rule: str
    message: str
    repair: Repair | None
    at: str
    """The quantity of the reference derivation that goes wrong first."""
    changes: Mapping[str, float | Node] = {}
    mended: float | None = None


class Inquiry:
    def __init__(self, found: Survey, target: Claim, quantity: Quantity) -> None:
        assert target.literal is not None
        self.found, self.key, self.target, self.quantity = found, found.key, target, quantity
        self.literal = target.literal
        self.suspects = self._suspects()
        """The target, and the values behind it that are not yet accounted for, in the order of the page."""
        near = self.key.nearest(self.literal, quantity, self.key.values, found.mended(target), True)
        written = self.literal.number * found.mended(target)
        distance = abs(math.log(abs(near[0] / written))) if near and near[0] and written else 3.0
        self.spread = max(2.0, 2 * distance)
        """The range, as a logarithm, over which wrong explanations are scattered."""

    def _suspects(self) -> list[Claim]:
        standings, open_ = self.found.standings, {self.target}
        for claim in reversed(standings):
            if claim in open_:
                open_.update(
                    source for source in claim.sources.values() if source in standings and standings[source].is_open
                )
        return [claim for claim in standings if claim in open_][-_MOST_SUSPECTS:]

    def should_be(self, claim: Claim, quantity: Quantity | None) -> str:
        """A sentence that sets a claim beside its quantity's value; empty if there is none."""
        if quantity is None or claim.literal is None:
            return ""
        is_carried = (self.found.cause_for(quantity) or claim.line) < claim.line
        near = self.key.nearest(
            claim.literal, quantity, self.found.followed if is_carried else self.key.values, 1.0, True
        )
        if near is None:
            return ""
        source = "From the earlier values" if is_carried else "From the problem's data"
        name = (claim.names or [quantity.name])[0]
        return f"{source}, {name} is {shown(near[0], claim.literal)}, not {to_text(claim.node)}."
