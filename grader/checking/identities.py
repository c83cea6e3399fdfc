"""Statements between formulas, tested at seeded sample points: rewritings, calculus and rearrangements."""

import zlib
from collections.abc import Iterable
from typing import NamedTuple

from grader.checking.agreement import Judge
from grader.checking.evaluation import Bindings, Unknown, Value
from grader.checking.search import Explanation, explanations
from grader.notation.compute import Undefined, compute
from grader.notation.roots import root_near
from grader.notation.statement import Side
from grader.notation.tree import Node, number, symbols, walk

# Positive and irregular, since most symbols are sizes; the later ranges serve roots such as √(1 - x²) and √(x - 3).
_RANGES = ((0.6, 2.4), (1.3, 4.1), (0.1, 0.9), (0.15, 0.6), (4.2, 9.7), (11.0, 47.0))
_POINTS = 3


def sample(names: Iterable[str], seed: int) -> dict[str, float]:
    low, high = _RANGES[seed % len(_RANGES)]
    return {
        name: low + (high - low) * (zlib.crc32(f"{seed * 7919}{name}".encode()) * 0.6180339887 % 1) for name in names
    }


class Sampled(NamedTuple):
    point: dict[str, float]
    rest: Bindings

    def meaning(self, name: str) -> Node | Value | None:
        return Value(self.point[name]) if name in self.point else self.rest.meaning(name)

    def function(self, name: str) -> tuple[Node, Node] | None:
        return self.rest.function(name)


def has_calculus(node: Node) -> bool:
    """Whether a side takes a derivative or an integral of a formula."""
    return any(inner.op in ("derivative", "integral", "bar") and inner.args[0].op != "symbol" for inner in walk(node))


def free_symbols(node: Node, bindings: Bindings) -> frozenset[str]:
    """The symbols that a side's value depends on."""
    names = symbols(node)
    return names - {"e"} if bindings.meaning("e") is None else names


def are_identical(left: Side, right: Side, names: frozenset[str], bindings: Bindings) -> bool:
    """Whether two sides agree wherever both have a value. Raises Unknown if that can't be told."""
    assert left.node is not None and right.node is not None
    if any(_is_indefinite(inner) for node in (left.node, right.node) for inner in walk(node)):
        return agree_at_samples(*_differentiated(left.node, right.node), names, bindings)
    return agree_at_samples(left.node, right.node, names, bindings, left, right)


def agree_at_samples(left: Node, right: Node, names: frozenset[str], bindings: Bindings, *sides: Side) -> bool:
    agreed = 0
    others = [side.alternatives for side in sides] or [(), ()]
    for seed in range(len(_RANGES)):
        try:
            comparison = Judge(Sampled(sample(names, seed), bindings)).compare(left, right, others[0], others[1])
        except Undefined:
            continue
        if not comparison.numbers_agree:
            return False
        agreed += 1
        if agreed == _POINTS:
            return True
    if agreed < 2:
        raise Unknown("it has no value at the points that were tried")
    return True


def mend_identity(left: Node, right: Node, names: frozenset[str], bindings: Bindings) -> Explanation | None:
    def mends(node: Node) -> bool:
        try:
            return agree_at_samples(left, node, names, bindings)
        except Unknown:
            return False

    return (
        None if has_calculus(left) and any(map(_is_indefinite, walk(left))) else next(explanations(right, mends), None)
    )


def _is_indefinite(node: Node) -> bool:
    return node.op == "integral" and len(node.args) == 1


def _differentiated(left: Node, right: Node) -> tuple[Node, Node]:
    """Both sides' derivatives, in which a constant of integration vanishes."""
    variables = {inner.text for node in (left, right) for inner in walk(node) if _is_indefinite(inner)}
    if len(variables) > 1:
        raise Unknown("it integrates over more than one variable")
    variable = variables.pop()

    def derivative(node: Node) -> Node:
        if _is_indefinite(node):
            return node.args[0]
        has_integral = [any(map(_is_indefinite, walk(arg))) for arg in node.args]
        if not any(has_integral):
            if variable not in symbols(node):
                return number(0)
            return Node("derivative", (Node("group", (node,), "("),), variable)
        if node.op in ("add", "sub", "neg", "group"):
            return node._replace(args=tuple(map(derivative, node.args)))
        plain = [arg for arg, inside in zip(node.args, has_integral, strict=True) if not inside]
        is_scaled = node.op == "mul" or (node.op == "div" and has_integral[0])
        if not is_scaled or len(plain) != 1 or variable in symbols(plain[0]):
            raise Unknown("the integral is inside another expression")
        return node._replace(args=tuple(arg if arg is plain[0] else derivative(arg) for arg in node.args))

    return derivative(left), derivative(right)


def solutions(left: Node, right: Node, names: frozenset[str]) -> list[dict[str, float]]:
    """Two points at which an equation holds, or fewer if they are hard to find."""
    solved = next((side.text for side in (left, right) if side.op == "symbol" and side.text in names), None)
    found = []
    for seed in range(4):
        point = sample(names, seed)
        for name in [solved] if solved else sorted(names)[:3]:

            def gap(x: float, name: str = name, point: dict[str, float] = point) -> float:
                values = point | {name: x}
                return compute(left, values) - compute(right, values)

            root = root_near(gap, point[name])
            if root is not None and 1e-9 < root < 1e9:
                found.append(point | {name: root})
                break
        if len(found) == 2:
            break
    return found


def holds_at(left: Node, right: Node, points: list[dict[str, float]], tolerance: float) -> bool:
    try:
        for point in points:
            a, b = compute(left, point), compute(right, point)
            size = max(abs(a), abs(b)) if a and b else _largest_term(left if a else right, point)
            if abs(a - b) > tolerance * size:
                return False
    except Undefined:
        return False
    return True


def _largest_term(node: Node, point: dict[str, float]) -> float:
    if node.op in ("add", "sub", "group", "neg"):
        return max(_largest_term(arg, point) for arg in node.args)
    return abs(compute(node, point))
