"""Taking unit conversions out of working. A spec converts units itself, so one left in would count twice."""

from grader.bank.dimensions import si_name
from grader.bank.formulas import Units
from grader.errors import NotationError
from grader.notation.compute import Undefined, compute, unit_of
from grader.notation.literals import Literal, as_literal
from grader.notation.printing import to_text
from grader.notation.read import read_quantity
from grader.notation.statement import Vocabulary
from grader.notation.tree import Node, number, symbols, ungrouped, walk
from grader.quantities import dimension
from grader.quantities.unit import Unit

ONE, ZERO = number(1), number(0)
_ROUNDED_FACTOR = 0.006  # 1 year is 3.16e7 s, and 1 mile 1.6 km


def without_conversions(node: Node) -> Node:
    """Also makes one number of a ratio such as `55.85 g/1 mol`, and drops brackets that the printer can restore."""
    node = ungrouped(node)
    if node.op == "quantity" and node.text == "lone":
        node = Node("quantity", (ONE, node.args[1]))
    if literal := as_literal(node):
        return ONE if _is_conversion(literal) else node
    if node.op == "quantity":
        return _with_unit(without_conversions(node.args[0]), node.args[1])
    node = node._replace(args=tuple(map(without_conversions, node.args)))
    return simplified(_ratio(node) if node.op == "div" else node)


def simplified(node: Node) -> Node:
    """Without the factors of one and terms of zero that stand where conversions were."""
    if not node.args or node.op == "quantity":
        return node
    args = tuple(map(simplified, node.args))
    if node.op == "mul" and args[0] is ONE:
        return args[1]
    if node.op == "mul" and args[0].op == "neg" and args[0].args[0] is ONE:
        return args[0]._replace(args=args[1:])
    if (node.op in ("mul", "div") and args[1] is ONE) or (node.op in ("add", "sub") and args[1] is ZERO):
        return args[0]
    if node.op == "add" and args[0] is ZERO:
        return args[1]
    if node.op == "neg" and args[0].op == "neg":
        return args[0].args[0]
    return ONE if node.op == "pow" and args[0] is ONE else node._replace(args=args)


def _is_conversion(literal: Literal) -> bool:
    """As `12 in/ft` and `100 %` are."""
    unit = literal.unit
    if unit is None or unit.factor == 1 or unit.kind == "angle" or not dimension.same(unit.dimension, dimension.NONE):
        return False
    return abs(literal.si - 1) < _ROUNDED_FACTOR


def _with_unit(magnitude: Node, unit: Node) -> Node:
    """A unit after an expression goes to its numbers: `(80 - 20) °C`, `2π rad`."""
    try:
        size = unit_of(unit)
    except ArithmeticError:
        return magnitude
    if (size.factor == 1 and size.dimension == dimension.NONE) or symbols(magnitude):
        return magnitude
    if any(inner.op in ("quantity", "call") for inner in walk(magnitude)):
        return magnitude
    if as_literal(magnitude):
        return Node("quantity", (magnitude, unit))
    if magnitude.op in ("add", "sub"):
        return magnitude._replace(args=tuple(_with_unit(term, unit) for term in magnitude.args))
    if unit.op == "pow" and all(map(as_literal, magnitude.args)):
        power, (first, *rest) = ungrouped(unit.args[1]).text, magnitude.args or (magnitude,)
        if magnitude.op == "pow" and rest[0].text == power:  # 1.5^2 in^2
            return magnitude._replace(args=(Node("quantity", (first, unit.args[0])), rest[0]))
        if magnitude.op == "mul" and power == "2":  # (6 × 4) in^2
            return magnitude._replace(args=tuple(Node("quantity", (side, unit.args[0])) for side in magnitude.args))
    if magnitude.op in ("mul", "div", "neg"):
        at = int(magnitude.op == "mul" and as_literal(magnitude.args[1]) is not None)
        args = [*magnitude.args]
        args[at] = _with_unit(args[at], unit)
        return magnitude._replace(args=tuple(args))
    return Node("mul", (magnitude, Node("quantity", (ONE, unit))))


def _ratio(node: Node) -> Node:
    above, below = map(as_literal, node.args)
    if not (above and below and below.unit and below.unit_node and below.number):
        return node
    if above.unit and above.scale != below.scale and dimension.same(above.unit.dimension, below.unit.dimension):
        try:
            is_unity = abs(compute(node, {}) - 1) < _ROUNDED_FACTOR
        except Undefined:
            return node
        if is_unity:
            return ONE
    if above.unit and dimension.same(above.unit.dimension, below.unit.dimension):
        is_count = above.written.whole and below.written.whole and max(above.number, below.number) < 30
        is_labelled = any(inner.op == "label" for inner in walk(node))
        if is_count and is_labelled and above.scale == below.scale:  # 2 mol H2/1 mol O2
            return node._replace(args=(above.digits, ONE if below.number == 1 else below.digits))
        return node
    if _is_one(below):
        return _per(above, below.unit_node)
    if _is_one(above) and above.unit_node:
        return node._replace(args=(ONE, _per(below, above.unit_node)))
    return node


def _is_one(literal: Literal) -> bool:
    return literal.number == 1 and literal.written.whole


def _per(literal: Literal, unit: Node) -> Node:
    magnitude = Node("neg", (literal.digits,)) if literal.negative else literal.digits
    return Node("quantity", (magnitude, Node("div", (literal.unit_node or ONE, unit), "/")))


def unit_text(literal: Literal, units: Units) -> str:
    """Its unit as a spec takes it: with no labels, and in SI if the writer's spelling would not be read back."""
    if literal.unit is None or literal.unit_node is None:
        return ""
    plain = _unlabelled(literal.unit_node)
    text = to_text(plain) if plain else ""
    return text if is_read_as(text, literal.unit, units) else si_name(literal.unit.dimension)


def is_read_as(text: str, unit: Unit, units: Units) -> bool:
    try:
        _, read, _ = read_quantity(f"1 {text}", Vocabulary(units=units))
    except NotationError:
        return False
    return abs(read.factor / unit.factor - 1) < 1e-9 and dimension.same(read.dimension, unit.dimension)


def _unlabelled(unit: Node) -> Node | None:
    if unit.op == "label":
        return None
    if unit.op not in ("mul", "div", "group", "pow", "root"):
        return unit
    first = _unlabelled(unit.args[0])
    if unit.op not in ("mul", "div"):
        return first and unit._replace(args=(first, *unit.args[1:]))
    second = _unlabelled(unit.args[1])
    if second is None or (first is None and unit.op == "mul"):
        return first or second
    return unit._replace(args=(first or ONE, second))
