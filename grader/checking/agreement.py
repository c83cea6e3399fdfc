"""Whether two sides agree: to the digits written, under some usual reading."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import NamedTuple

from grader.checking.evaluation import Bindings, Evaluator, Scale, Unknown, Value
from grader.checking.leniency import Features, converts_by_hand, is_whole_arithmetic, leaves_units_off
from grader.notation.compute import Undefined
from grader.notation.literals import Literal, as_literal, literals
from grader.notation.statement import Alternative, Side
from grader.notation.tree import Node
from grader.quantities import dimension

_USUAL: frozenset[str] = frozenset()
_SCALES: tuple[Scale, ...] = ("si", "bare", "unprefixed")
_ROUGHLY = 0.05
_ROUNDED_CONVERSION = 0.002  # 1 eV is taken as 1.60e-19 J, and a year as 365 days
_MOST_READINGS = 48


class Comparison(NamedTuple):
    """Two sides, as compared under one reading."""

    left: Node
    right: Node
    left_size: float
    right_size: float
    tolerance: float
    reading: frozenset[str] = _USUAL
    scales: tuple[Scale, Scale] = ("si", "si")
    right_scale: float = 1.0
    """The size, on the scale compared, of one of the right side's own units."""
    dimensions: tuple[dimension.Dimension, dimension.Dimension] | None = None
    """Set where the dimensions can't be reconciled."""
    clash: Node | None = None

    @property
    def gap(self) -> float:
        return abs(self.left_size - self.right_size)

    @property
    def numbers_agree(self) -> bool:
        return self.gap <= self.tolerance

    @property
    def holds(self) -> bool:
        return self.numbers_agree and self.is_alike

    @property
    def is_alike(self) -> bool:
        """Whether the dimensions work out."""
        return self.dimensions is None and self.clash is None

    @property
    def distance(self) -> float:
        """How far apart the sizes are, as the logarithm of their ratio."""
        if not self.left_size or not self.right_size:
            return 0.0 if self.left_size == self.right_size else 3.0
        return abs(math.log(abs(self.left_size)) - math.log(abs(self.right_size)))


class Judge:
    """Compares sides at the known values. Raises Unknown or Undefined if the usual reading has no value."""

    def __init__(self, bindings: Bindings, rough: bool = False, about_change: bool = False) -> None:
        self.bindings = bindings
        self.rough = rough
        self.about_change = about_change
        """The chain is for a Δ, so that degrees in it may be a difference."""
        self._doubts: set[str] = set()

    def agrees(self, left: Node, right: Node) -> bool:
        """Whether both sides have values, and their numbers agree."""
        try:
            return self.compare(left, right).numbers_agree
        except (Unknown, Undefined):
            return False

    def compare_sides(self, left: Side, right: Side, habits: frozenset[str] = _USUAL) -> Comparison:
        assert left.node is not None and right.node is not None
        return self.compare(left.node, right.node, left.alternatives, right.alternatives, habits)

    def compare(
        self,
        left: Node,
        right: Node,
        left_others: Sequence[Alternative] = (),
        right_others: Sequence[Alternative] = (),
        habits: frozenset[str] = _USUAL,
    ) -> Comparison:
        """The first reading that holds, the document's `habits` first; else the usual reading."""
        self._doubts = set()
        failure: Undefined | None = None
        found: list[Comparison] = []
        try:
            found.append(self.under(left, right, _USUAL))
            if found[0].holds:
                return found[0]
        except Undefined as error:
            failure = error
        for count, (one, other, reading) in enumerate(self._readings(left, right, left_others, right_others, habits)):
            try:
                comparison = self.under(one, other, reading)
            except (Unknown, Undefined):
                continue
            if comparison.holds:
                return comparison
            found.append(comparison)
            if count > _MOST_READINGS:
                break
        if failure:
            raise failure
        return min(found, key=_unlikeliness)

    def _readings(
        self,
        left: Node,
        right: Node,
        left_others: Sequence[Alternative],
        right_others: Sequence[Alternative],
        habits: frozenset[str],
    ) -> Iterator[tuple[Node, Node, frozenset[str]]]:
        doubts = set(self._doubts)
        if "temperature-difference" in doubts and not (self.about_change or Features.of(left, right).allow_difference):
            doubts.remove("temperature-difference")
        if "cycle" in doubts and not Features.of(left, right).has_angle:
            doubts.remove("cycle")
        flips = [frozenset(flip) for size in (0, 1, 2) for flip in combinations(sorted(doubts), size)]
        lefts, rights = (Alternative(_USUAL, left), *left_others), (Alternative(_USUAL, right), *right_others)
        readings = [(a.node, b.node, a.doubts | b.doubts | flip) for a, b, flip in product(lefts, rights, flips)]
        return iter(sorted(readings[1:], key=lambda reading: (len(reading[2] - habits), len(reading[2]))))

    def under(self, left: Node, right: Node, reading: frozenset[str]) -> Comparison:
        """Compare under one reading, allowing for units left off."""
        evaluator = Evaluator(self.bindings, "si", reading)
        try:
            a, b = evaluator.evaluate(left), evaluator.evaluate(right)
        finally:
            self._doubts |= evaluator.doubts
        first = self._measured(left, right, a, b, reading, ("si", "si"))
        alike = dimension.same(a.dimension, b.dimension) and evaluator.clash is None
        if (alike and first.numbers_agree) or not (a.scale or b.scale or evaluator.clash or evaluator.mixed):
            return first
        if not a.size and not b.size:
            return first
        if alike and a.scale and b.scale:
            return self._alike(first, a, b, evaluator.mixed)
        sizes = self._on_each_scale(left, a, reading), self._on_each_scale(right, b, reading)
        tried = [self._measured(left, right, x, y, reading, (s, t)) for (s, x), (t, y) in product(*sizes)]
        agreeing = next((comparison for comparison in tried if comparison.numbers_agree), None)
        best = agreeing or min(
            tried, key=lambda comparison: (round(comparison.distance, 6), not b.size and comparison.scales[0] != "bare")
        )
        if evaluator.clash is None and not (a.scale and b.scale):
            return best
        if Features.of(left, right).is_everyday or leaves_units_off((left, right), self.bindings):
            return best
        unlike = None if dimension.same(a.dimension, b.dimension) else (a.dimension, b.dimension)
        return best._replace(dimensions=unlike, clash=evaluator.clash)

    def _alike(self, first: Comparison, a: Value, b: Value, mixed: bool) -> Comparison:
        """Sides of one dimension that differ in SI. Their bare numbers count only where units are handled by hand."""
        left, right, reading = first.left, first.right, first.reading
        if not (mixed or converts_by_hand(left, right, a.scale / b.scale) or Features.of(left, right).is_counting):
            return first
        try:
            evaluator = Evaluator(self.bindings, "bare", reading)
            bare = self._measured(left, right, evaluator.evaluate(left), evaluator.evaluate(right), reading, _BARE)
        except Undefined:
            return first
        return bare if bare.numbers_agree or bare.distance < first.distance - 1e-6 else first

    def _on_each_scale(self, node: Node, si: Value, reading: frozenset[str]) -> list[tuple[Scale, Value]]:
        sizes: list[tuple[Scale, Value]] = [("si", si)]
        for scale in _SCALES[1:] if si.scale or node.op != "number" else ():
            try:
                value = Evaluator(self.bindings, scale, reading).evaluate(node)
            except Undefined:
                continue
            if all(value.size != other.size for _, other in sizes):
                sizes.append((scale, value))
        return sizes

    def _measured(
        self, left: Node, right: Node, a: Value, b: Value, reading: frozenset[str], scales: tuple[Scale, Scale]
    ) -> Comparison:
        right_scale = b.scale if b.scale > 0 else 1.0
        tolerance = 1e-11 * max(abs(a.size), abs(b.size))
        if abs(a.size - b.size) > tolerance or not a.size.is_integer():
            tolerance += self._allowance(left, right, a, b, right_scale)
        elif result := as_literal(right):
            tolerance += result.tolerance * right_scale / 2
        return Comparison(left, right, a.size, b.size, tolerance, reading, scales, right_scale)

    def _allowance(self, left: Node, right: Node, a: Value, b: Value, right_scale: float) -> float:
        result, start = as_literal(right), as_literal(left)
        rough = _ROUGHLY * abs(a.size) if self.rough else 0.0
        own = abs(a.size / right_scale)
        is_whole = 1 <= own < 1e15 and abs(own - round(own)) < 1e-9
        if not self.rough and (is_whole or not a.size) and is_whole_arithmetic(left, right, self.bindings):
            return _plain_rounding(result) * right_scale if result else 0.0
        is_converted = a.scale > 0 and b.scale > 0 and a.dimension != dimension.NONE
        if is_converted and abs(math.remainder(math.log10(a.scale) - math.log10(b.scale), 1)) > 1e-6:
            a = replace(a, slack=a.slack + _ROUNDED_CONVERSION * abs(a.size))
        if result:
            half_figure = result.written.last_figure * right_scale / 2 if self.rough else 0.0
            return max(a.slack + result.tolerance * right_scale, rough + half_figure)
        if start:
            return max(b.slack + start.tolerance * (a.scale if a.scale > 0 else 1.0), rough)
        return max(a.slack + 2 * b.slack + self._new_numbers(left, right, b), rough)

    def _new_numbers(self, left: Node, right: Node, b: Value) -> float:
        """The slack of short numbers that first appear on the right: `2π × 5 = 31 × 1` has rounded one."""
        old = {literal.written.value for literal in literals(left)}
        slack = 0.0
        for literal in literals(right):
            written = literal.written
            is_short = (written.whole or written.figures < 2) and written.digits.rstrip("0") != "1"
            if is_short and written.value not in old and (written.value > 10 or not written.whole) and written.value:
                slack += min(literal.tolerance / written.value, 0.1) * abs(b.size)
        return (
            slack
            if not is_whole_arithmetic(left, right, self.bindings) or "div" in Features.of(left, right).ops
            else 0.0
        )


_BARE: tuple[Scale, Scale] = ("bare", "bare")


def _plain_rounding(result: Literal) -> float:
    """Whole-number arithmetic is exact, unless the result is plainly rounded, as 12,300 is."""
    written = result.written
    is_rounded = not written.whole or written.value >= 1000 or (result.unit is not None and written.value >= 100)
    if not is_rounded or written.last_figure <= 1:
        return 0.0
    return written.last_figure / 2 if written.whole else result.tolerance


def _unlikeliness(comparison: Comparison) -> tuple[bool, bool, bool]:
    """Of readings that all fail, report the one that the writer most likely meant."""
    return not comparison.is_alike, not comparison.numbers_agree, comparison.distance > 0.5
