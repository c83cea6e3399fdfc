"""The signs on the page that units or rounding are being handled loosely, but not wrongly."""

import math
import re
from itertools import product
from typing import NamedTuple

from grader.checking.evaluation import Bindings, Value
from grader.notation.literals import as_literal, literals
from grader.notation.names import is_chemical
from grader.notation.tree import Node, walk
from grader.quantities.constants import CONSTANTS
from grader.quantities.dimension import NONE, TEMPERATURE, same

_COUNTING_OPS = frozenset({"number", "add", "sub", "mul", "div", "neg", "group", "pow", "quantity", "unit", "label"})
_MOST_FACTORS = 6


class Features(NamedTuple):
    nodes: tuple[Node, ...]
    sides: tuple[Node, ...]

    @classmethod
    def of(cls, *sides: Node) -> "Features":
        return cls(tuple(node for side in sides for node in walk(side)), sides)

    @property
    def ops(self) -> set[str]:
        return {node.op for node in self.nodes}

    @property
    def is_everyday(self) -> bool:
        """Units are words, as in `5 miles × 7 days = 35 miles`: they name things more than they measure them."""
        return any((node.unit and node.unit.spelt and not node.unit.kind) or _is_noun(node) for node in self.nodes)

    @property
    def has_angle(self) -> bool:
        return any(node.unit and node.unit.kind == "angle" for node in self.nodes)

    @property
    def is_counting(self) -> bool:
        """Everyday words with no dimension: `3 dozen × 12 eggs`, `4 quarters × 25 cents`."""
        return self.is_everyday and all(node.unit.dimension == NONE for node in self.nodes if node.unit)

    @property
    def allow_difference(self) -> bool:
        """°C is a difference only in a sum or a subtraction, or beside a per-degree coefficient."""
        if self.ops & {"add", "sub"} or any(node.text.startswith("Δ") for node in self.nodes):
            return True
        if any(_is_per_kelvin(literal.si) for side in self.sides for literal in literals(side) if literal.unit):
            return False
        return any(node.op == "symbol" or _is_per_degree(node) for node in self.nodes)


def _is_noun(node: Node) -> bool:
    return node.op == "label" and node.text != "e-" and not is_chemical(re.sub(r"[\d+-]", "", node.text))


def _is_per_degree(node: Node) -> bool:
    if node.op != "quantity":
        return False
    degrees = [inner for inner in walk(node.args[1]) if inner.unit and same(inner.unit.dimension, TEMPERATURE)]
    return bool(degrees) and (node.args[1].op != "unit" or node.text == "lone")


def _is_per_kelvin(size: float) -> bool:
    return any(c.absolute_temperature and abs(size / c.value - 1) < 0.005 for c in CONSTANTS.values())


def is_whole_arithmetic(left: Node, right: Node, bindings: Bindings) -> bool:
    """Only whole numbers and the four operations, but for the result's own digits."""
    for side in (left,) if as_literal(right) else (left, right):
        for node in walk(side):
            if node.op == "symbol":
                meaning = bindings.meaning(node.text)
                literal = as_literal(meaning) if isinstance(meaning, Node) else None
                if literal is None or not literal.written.whole or literal.unit:
                    return False
            elif node.op not in _COUNTING_OPS or (node.number and not node.number.whole):
                return False
    return not any(node.unit and node.unit.offset for node in walk(right))


def converts_by_hand(left: Node, right: Node, ratio: float) -> bool:
    """Whether bare numbers stand for the factor between the sides' units: `2 h × 60 × 60 = 7200 s`."""
    if not 0 < ratio < math.inf or abs(ratio - 1) < 1e-9:
        return False
    bare = [literal.number for side in (left, right) for literal in literals(side) if literal.unit is None]
    logs = [math.log(number) for number in bare if number > 0 and not 0.9 < number < 2.1][:_MOST_FACTORS]
    return any(
        abs(sum(power * log for power, log in zip(powers, logs, strict=True)) - math.log(ratio)) < 0.006
        for powers in product((0, 1, -1, 2, -2) if len(logs) < 4 else (0, 1, -1), repeat=len(logs))
    )


def leaves_units_off(sides: tuple[Node, ...], bindings: Bindings) -> bool:
    """Whether some operand could be a measurement with its unit left off."""
    return any(_has_bare_operand(side, bindings) for side in sides)


def _has_bare_operand(node: Node, bindings: Bindings, depth: int = 0) -> bool:
    args = node.args
    if node.op == "number":
        return node.text not in ("0", "1")
    if node.op == "symbol":
        meaning = bindings.meaning(node.text)
        if isinstance(meaning, Value):
            return not meaning.scale
        return meaning is not None and (depth > 8 or _has_bare_operand(meaning, bindings, depth + 1))
    if node.op == "quantity" or (node.op == "call" and node.text not in ("abs", "min", "max")):
        return False
    if node.op in ("pow", "root"):
        args = args[:1]
    elif node.op == "div" and all(_is_small(arg, 9) for arg in args):
        return False  # the ½ of ½mv²
    elif node.op == "mul" and not node.text and _is_small(args[0], 4):
        args = args[1:]  # the 2 of 2πr
    elif node.op == "div" and _is_small(args[1], 2):
        args = args[:1]
    return any(_has_bare_operand(arg, bindings, depth) for arg in args)


def _is_small(node: Node, most: int) -> bool:
    return node.number is not None and node.number.whole and node.number.value <= most
