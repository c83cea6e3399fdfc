"""The points at which a writer's formula is tested: its symbols taken as the spec's quantities."""

import contextlib
from itertools import islice, product
from typing import NamedTuple, cast

from grader.bank.reference import Quantity
from grader.checking.chains import name_of
from grader.checking.evaluation import Evaluator, Unknown, Value
from grader.checking.identities import sample
from grader.checking.spec.key import Key, system_scale
from grader.notation.compute import Undefined, compute
from grader.notation.literals import as_literal
from grader.notation.tree import Node, symbols
from grader.quantities import dimension
from grader.quantities.dimension import Dimension

_MOST_BINDINGS = 24


class Known(NamedTuple):
    size: float
    dimension: Dimension | None
    quantity: Quantity | None = None


class Point(NamedTuple):
    """One way to take a formula's symbols as the spec's quantities, in one system of units."""

    known: dict[str, Known]
    system: tuple[float, float]

    def meaning(self, name: str) -> Value | None:
        known = self.known.get(name)
        if known is None:
            return None
        dimensions = known.dimension or dimension.NONE
        return Value(known.size / system_scale(dimensions, self.system), 0.0, dimensions, 1.0)

    def function(self, name: str) -> None:
        return None


def points_for(key: Key, names: frozenset[str]) -> list[Point]:
    free = _free_symbols(key)
    choices = []
    for name in sorted(names - {"e"}):
        known = [Known(q.si, q.unit.dimension, q) for q in key.named(name) if q.si is not None]
        known += [free[other] for other in dict.fromkeys([name, *(q.name for q in key.named(name))]) if other in free]
        if not known:
            return []
        choices.append([(name, item) for item in known])
    return [
        Point(dict(chosen), system) for chosen in islice(product(*choices), _MOST_BINDINGS) for system in key.systems
    ]


def known_value(key: Key, name: str) -> Known:
    quantity = key.quantities[name]
    return Known(quantity.si or 0.0, quantity.unit.dimension, quantity)


def _free_symbols(key: Key) -> dict[str, Known]:
    """Values for the symbols that a law has but the solution doesn't, such as ΔK at any moment of a crack's growth."""
    if "free" not in key.memo:
        known = {q.name: Known(q.si, q.unit.dimension) for q in key.reference.quantities if q.si is not None}
        fixed = {q.name for q in key.reference.quantities if q.si is not None or q.column or q.no_answer}
        for quantity in (q for q in key.reference.quantities if q.name not in fixed):
            with contextlib.suppress(Undefined):  # a symbolic problem is tested at made-up values
                sizes = {name: item.size for name, item in known.items()} | sample([quantity.name], 0)
                size = compute(quantity.formula, sizes) if quantity.formula else sizes[quantity.name]
                known[quantity.name] = Known(size, None, quantity)
        laws = [
            (name_of(left), right)
            for left, right in key.reference.equations
            if name_of(left) not in ("", *key.quantities)
        ]
        for name, formula in laws * 2:
            for missing in symbols(formula) - set(known) - {defined for defined, _ in laws}:
                if like := next((item for other, item in known.items() if other.partition("_")[0] == missing), None):
                    known[missing] = Known(like.size * 1.37, like.dimension)
            with contextlib.suppress(Unknown, Undefined):
                value = Evaluator(Point(known, key.systems[0])).evaluate(formula)
                known[name] = Known(value.size, value.dimension)
        key.memo["free"] = {name: item for name, item in known.items() if name not in fixed}
    return cast(dict[str, Known], key.memo["free"])


def sizes_at(left: Node, right: Node, point: Point) -> tuple[Value, Value] | None:
    evaluator = Evaluator(point)
    try:
        return evaluator.evaluate(left), evaluator.evaluate(right)
    except (Unknown, Undefined):
        return None


def holds_at_point(left: Node, right: Node, point: Point, share: float = 0.01) -> bool:
    sizes = sizes_at(left, right, point)
    if sizes is None:
        return False
    a, b = sizes
    result = as_literal(right)
    own = result.tolerance * (b.scale or 1.0) if result else 0.0
    return abs(a.size - b.size) <= a.slack + b.slack + own + share * max(abs(a.size), abs(b.size))


def is_unlike(left: Node, right: Node, point: Point) -> bool:
    sizes = sizes_at(left, right, point)
    return sizes is not None and not dimension.same(sizes[0].dimension, sizes[1].dimension)
