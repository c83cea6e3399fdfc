"""Working a step again with other values behind it: unrounded ones, or mended ones."""

from collections.abc import Callable, Mapping

from grader.checking.agreement import Comparison
from grader.checking.evaluation import Bindings, Evaluator, Unknown, Value
from grader.checking.scope import Claim, copy_factor
from grader.notation.compute import Undefined
from grader.notation.literals import Literal, as_literal
from grader.notation.roots import root_near
from grader.notation.tree import Node, walk

Factors = dict[int | str, float]


class AsThen:
    """The values that a claim's work used, whatever their symbols have come to mean since."""

    def __init__(self, claim: Claim, now: Bindings) -> None:
        self.claim = claim
        self.now = now

    def meaning(self, name: str) -> Node | Value | None:
        source = self.claim if name == self.claim.solves_for else self.claim.sources.get(name)
        return source.node if source else self.now.meaning(name)

    def function(self, name: str) -> tuple[Node, Node] | None:
        return self.now.function(name)


def factors_for(work: Comparison, sources: Mapping[int | str, Claim], ratio: Callable[[Claim], float]) -> Factors:
    """What to multiply each symbol and each copied number by, for its source to have `ratio` times its value."""
    factors: Factors = {}
    copies = None
    for key, claim in sources.items():
        factor = ratio(claim)
        if isinstance(key, int):
            copies = copies or {
                node.start: node for side in (work.right, work.left) for node in walk(side) if node.number
            }
            factor *= copy_factor(copies[key], claim) if key in copies else 1.0
        if factor != 1:
            factors[key] = factor
    return factors


def left_size(work: Comparison, bindings: Bindings, factors: Factors, left: Node | None = None) -> float | None:
    if not factors and left is None:
        return work.left_size
    try:
        return Evaluator(bindings, work.scales[0], work.reading, factors).evaluate(left or work.left).size
    except (Unknown, Undefined):
        return None


def as_multiple(size: float, work: Comparison, result: Literal) -> float:
    """A size on the comparison's scale, as a multiple of the number that the result has."""
    unit = work.right_scale * result.number
    return 1 + (size - work.right_size) / unit if unit else 1.0


def root_multiple(equation: Comparison, name: str, bindings: Bindings, factors: Factors) -> float | None:
    """The multiple of a symbol's value that solves an equation."""

    def gap(multiple: float) -> float:
        sizes = []
        for side, scale in zip((equation.left, equation.right), equation.scales, strict=True):
            evaluator = Evaluator(bindings, scale, equation.reading, {**factors, name: multiple})
            try:
                sizes.append(evaluator.evaluate(side).size)
            except Unknown as error:
                raise Undefined(str(error)) from None
        return sizes[0] - sizes[1]

    return root_near(gap, 1.0)


def reworked(
    claim: Claim, bindings: Bindings, ratio: Callable[[Claim], float], left: Node | None = None
) -> float | None:
    """A claim's value as a multiple of what is written, with `ratio` for its sources and `left` for its work."""
    if claim.work is None or claim.literal is None:
        return 1.0
    factors = factors_for(claim.work, claim.sources, ratio)
    then = AsThen(claim, bindings)
    if claim.solves_for:
        return root_multiple(claim.work, claim.solves_for, then, factors)
    size = left_size(claim.work, then, factors, left)
    result = as_literal(claim.work.right) or claim.literal
    if (
        size is None
        or result.unit is None
        or claim.literal.unit is None
        or result.unit.offset == claim.literal.unit.offset
    ):
        return None if size is None else as_multiple(size, claim.work, result)
    # The work is in kelvin and the claim in degrees, or the other way about.
    si = result.unit.to_si(result.number * as_multiple(size, claim.work, result))
    return claim.literal.unit.from_si(si) / claim.literal.number if claim.literal.number else 1.0
