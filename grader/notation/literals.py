"""The numbers written in an expression, each with its sign and its unit."""

from typing import NamedTuple

from grader.notation.compute import unit_of
from grader.notation.tree import Node
from grader.quantities.precision import Written
from grader.quantities.unit import Unit


class Literal(NamedTuple):
    digits: Node
    """The node of the number itself."""
    written: Written
    negative: bool
    unit_node: Node | None
    unit: Unit | None

    @property
    def number(self) -> float:
        return -self.written.value if self.negative else self.written.value

    @property
    def scale(self) -> float:
        return self.unit.factor if self.unit else 1.0

    @property
    def si(self) -> float:
        return self.unit.to_si(self.number) if self.unit else self.number

    @property
    def tolerance(self) -> float:
        """How far a result may be from this number: a unit in its last figure, or half of one if it has only one."""
        return self.written.last_figure * (0.5 if self.written.figures < 2 else 1.0) if self.written.value else 0.0


def as_literal(node: Node) -> Literal | None:
    """The number that a node is, if it is only a number with a sign and a unit."""
    negative, unit_node, unit = False, None, None
    while True:
        if node.op == "neg":
            negative = not negative
        elif node.op == "quantity" and unit_node is None and node.text != "lone":
            unit_node, unit = node.args[1], node.unit
        elif node.op != "group":
            break
        node = node.args[0]
    written = node.number or _power_of_ten(node)
    if written is None:
        return None
    try:
        return Literal(node, written, negative, unit_node, unit or (unit_of(unit_node) if unit_node else None))
    except ArithmeticError:
        return None


def _power_of_ten(node: Node) -> Written | None:
    if node.op != "pow" or node.args[0].text != "10" or node.args[0].op != "number":
        return None
    exponent = as_literal(node.args[1])
    if exponent is None or exponent.unit or not exponent.written.whole or abs(exponent.number) > 300:
        return None
    return Written(1.0, 1.0, "1", False).scaled(int(exponent.number))


def literals(node: Node) -> list[Literal]:
    """Every number in an expression, with its unit but not its sign, from left to right."""
    found, stack = [], [node]
    while stack:
        node = stack.pop()
        is_power_of_ten = node.op == "pow" and node.args[0].text == "10"
        if (node.op in ("number", "quantity") or is_power_of_ten) and (literal := as_literal(node)):
            found.append(literal)
        elif node.text != "lone":
            stack += node.args[:1] if node.op == "quantity" else node.args[::-1]
    return found
