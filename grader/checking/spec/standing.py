"""Which of the spec's quantities each value on the page is, and how it stands with the reference."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal as OneOf

from grader.bank.recompute import follow
from grader.bank.reference import Quantity
from grader.bank.steps import Value
from grader.checking.page import Page
from grader.checking.replay import reworked
from grader.checking.scope import Claim
from grader.checking.spec.key import Key
from grader.notation.literals import as_literal
from grader.notation.tree import Node
from grader.quantities.unit import Unit

Status = OneOf["right", "drift", "carried", "wrong", "differs", "unknown"]
"""`wrong` has a fault of its own that is accounted for. `differs` has a quantity's name and not its value."""

_CLOSE = 0.003


@dataclass(frozen=True, slots=True)
class Standing:
    status: Status
    quantity: Quantity | None = None
    mended: float = 1.0
    """What it would be with no mistake and no rounding so far, as a multiple of what is written."""
    cause: int | None = None
    size: float | None = None
    """Its written value in SI, as that quantity."""
    is_astray: bool = False
    """Its arithmetic is wrong, and putting that right would not give the quantity either."""

    @property
    def is_open(self) -> bool:
        """Nothing accounts for its value yet."""
        return self.status in ("differs", "unknown")


@dataclass(frozen=True, slots=True)
class Fault:
    """A mistake that only the reference shows."""

    claim: Claim
    """The first value that it spoils."""
    quantity: Quantity | None
    line: int
    changes: Mapping[str, float | Node] = field(default_factory=dict)
    """What it does to the reference derivation, where that is known."""
    mended: float | None = None


@dataclass(slots=True)
class Survey:
    """Every claim's standing, given the faults found so far."""

    key: Key
    page: Page
    standings: dict[Claim, Standing] = field(default_factory=dict)
    changes: dict[str, float | Node] = field(default_factory=dict)
    causes: dict[str, int] = field(default_factory=dict)
    """The line at which each changed quantity went wrong."""
    followed: Mapping[str, Value] = field(default_factory=dict)
    """The reference as it would be from the writer's wrong values."""

    def mended(self, claim: Claim) -> float:
        standing = self.standings.get(claim)
        return standing.mended if standing else 1.0

    def named(self, claim: Claim) -> list[Quantity]:
        return self.key.all_named(claim.names or claim.function)

    def cause_for(self, quantity: Quantity) -> int | None:
        lines = [self.causes[other.name] for other in self.key.ancestors(quantity.name) if other.name in self.causes]
        return min(lines, default=None)


def survey(key: Key, page: Page, faults: Mapping[Claim, Fault]) -> Survey:
    found = Survey(key, page, followed=key.values)
    for claim in page.scope.claims:
        if claim.literal is None:
            continue
        fault = faults.get(claim)
        standing = _accused(found, claim, fault) if fault else _standing(found, claim)
        found.standings[claim] = standing
        quantity = standing.quantity
        if standing.cause and (fault or (quantity and standing.status == "wrong")):
            changes = dict(fault.changes) if fault else {}
            if quantity and standing.size is not None and not quantity.column and not changes:
                changes = dict(key.change(quantity, standing.size))
            found.changes |= changes
            found.causes |= dict.fromkeys(changes, standing.cause)
            found.followed = follow(key.reference, found.changes)
    return found


def _accused(found: Survey, claim: Claim, fault: Fault) -> Standing:
    assert claim.literal is not None
    quantity = fault.quantity
    near = found.key.nearest(claim.literal, quantity, found.key.values, fault.mended or 1.0, True) if quantity else None
    if near is None or not claim.literal.number:
        return Standing("wrong", quantity, fault.mended or 1.0, fault.line)
    return Standing("wrong", quantity, near[0] / claim.literal.number, fault.line, near[1].to_si(claim.literal.number))


def _standing(found: Survey, claim: Claim) -> Standing:
    key, literal = found.key, claim.literal
    assert literal is not None
    sources = [found.standings[source] for source in claim.sources.values() if source in found.standings]
    if claim.is_mention and sources and not (sources[0].is_open and claim.turns_the_sign):
        return _repeated(sources[0])
    cause = claim.cause or min((source.cause for source in sources if source.cause), default=None)
    mended = reworked(claim, found.page.scope, found.mended)
    named = found.named(claim)
    is_worked = claim.work is not None
    # Worked out under the very name of what is asked, a value is meant as that, whatever else it equals.
    asked = [asked for asked in key.reference.asked if asked.quantity in claim.names and is_worked]
    others = [key.quantities[name] for name in asked[0].accepted] if asked else key.reference.quantities
    candidates = named + [quantity for quantity in others if quantity not in named]

    for quantity in candidates:
        by_name = quantity in named
        if (by_name or not cause) and (near := matches(key, claim, quantity, key.values, 1.0, by_name, exactly=True)):
            return _as("right", claim, quantity, near, None)
    spoilt: Status = "wrong" if claim.is_wrong else "carried"
    for quantity in candidates if is_worked and mended is not None else ():
        if (quantity.method != "given" or quantity in named) and (
            near := matches(key, claim, quantity, key.values, mended or 1.0, quantity in named)
        ):
            return _as(spoilt if cause else "drift", claim, quantity, near, cause)
    for quantity in candidates if found.changes else ():
        line = found.cause_for(quantity)
        if line and (near := matches(key, claim, quantity, found.followed, 1.0, quantity in named)):
            right = key.nearest(literal, quantity, key.values, mended or 1.0, True) or near
            size = near[1].to_si(literal.number)
            return Standing(spoilt, quantity, right[0] / (literal.number or 1.0), cause or line, size)
    wanted = [key.quantities[a.quantity] for a in key.reference.asked if a.quantity and literal.written.figures > 2]
    for quantity in named or wanted:
        if not cause and (near := matches(key, claim, quantity, key.values, 1.0, bool(named))):
            return _as("drift", claim, quantity, near, None)
    fitting = [quantity for quantity in named if key.units_for(literal, quantity) or quantity.unit_powers]
    fitting = fitting or (named if claim.is_wrong and len(named) == 1 else [])
    fitting = [quantity for quantity in fitting if quantity.method != "given" or not is_worked] or fitting
    if fitting and claim.is_wrong:
        near = key.nearest(literal, fitting[0], key.values, 1.0, True)
        wrong = _as("wrong", claim, fitting[0], near, cause) if near else Standing("wrong", fitting[0], 1.0, cause)
        return replace(wrong, is_astray=True)
    if fitting:
        return Standing("differs", _likeliest(found, claim, fitting), mended or 1.0, cause)
    return Standing("unknown", None, mended or 1.0, cause)


def _repeated(source: Standing) -> Standing:
    """A value said again in the prose stands as it did before."""
    status: Status = (
        "carried" if source.status == "wrong" else "unknown" if source.status == "differs" else source.status
    )
    return Standing(status, source.quantity if status != "unknown" else None, source.mended, source.cause, source.size)


def _as(status: Status, claim: Claim, quantity: Quantity, near: tuple[float, Unit], cause: int | None) -> Standing:
    assert claim.literal is not None
    written = claim.literal.number
    return Standing(status, quantity, near[0] / written if written else 1.0, cause, near[1].to_si(written))


def _likeliest(found: Survey, claim: Claim, named: list[Quantity]) -> Quantity:
    """Of quantities that share a name, the one nearest in value that has not been worked out already."""
    key = found.key
    done = [standing.quantity for other, standing in found.standings.items() if other.work]
    named = [quantity for quantity in named if quantity not in done] or named

    def gap(quantity: Quantity) -> float:
        assert claim.literal is not None
        near = key.nearest(claim.literal, quantity, key.values, 1.0, True)
        written = abs(claim.literal.number)
        return abs(abs(near[0]) - written) / (abs(near[0]) + written or 1.0) if near else 2.0

    return min(named, key=gap)


def matches(
    key: Key,
    claim: Claim,
    quantity: Quantity,
    values: Mapping[str, Value],
    multiple: float,
    by_name: bool,
    exactly: bool = False,
) -> tuple[float, Unit] | None:
    """The quantity's value in the writer's terms, if `multiple` times the claim's is that value.

    `exactly` allows only for the claim's own rounding; otherwise, also for honest rounding on the way to it.
    """
    literal = claim.literal
    assert literal is not None
    near = key.nearest(literal, quantity, values, multiple, by_name)
    if near is None:
        return None
    gap = abs(near[0] - literal.number * multiple)
    size = abs(near[0])
    # However few digits are written, a value that is 5 % off is not that value.
    own = min(literal.tolerance, 0.05 * size) if multiple == 1 else 0.0
    if not by_name and literal.written.figures < 3 and multiple == 1:
        own = min(own, literal.tolerance / 2 if claim.work else 0.02 * size)
    if exactly:
        return near if gap <= own + 1e-9 * size else None
    slack = 0.0
    if claim.work and claim.work.right_size and not claim.solves_for and not claim.is_wrong:
        own_share = (as_literal(claim.work.right) or literal).tolerance * claim.work.right_scale
        slack = (claim.work.tolerance - own_share) / abs(claim.work.right_size)
    leeway = key.leeway(quantity.name) if quantity.method != "given" else 0.0
    leeway = leeway if by_name or quantity.name in {asked.quantity for asked in key.reference.asked} else _CLOSE
    has_sources = any(source.work for source in claim.sources.values())
    return near if gap <= own + size * max(leeway, 0.0 if has_sources else min(slack, 0.1)) else None
