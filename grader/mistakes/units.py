"""Units: converted wrongly or not at all, not working out, or on the wrong scale."""

from collections.abc import Iterator

from grader.mistakes.edit import Edit, Place, made
from grader.mistakes.rule import Rule
from grader.notation.printing import to_text
from grader.notation.tree import Node, number, symbol
from grader.quantities.units import find_unit

RULES = (
    Rule(
        "unit-conversion",
        "A unit is converted wrongly, or not at all.",
        "The numbers are combined as they stand, although their units differ by a factor.",
        "σ = 50 kN/200 mm^2 = 0.25 MPa",
        "σ = 50 kN/200 mm^2 = 250 MPa",
    ),
    Rule(
        "dimension-mismatch",
        "The units don't work out.",
        "The two sides of an equation, and the terms of a sum, must have one dimension. If they don't, a unit is "
        "mistyped or a factor is missing.",
        "a = 51 N/24 kg = 2.1 m/s",
        "a = 51 N/24 kg = 2.1 m/s^2",
    ),
    Rule(
        "degrees-radians",
        "Degrees are taken for radians, or radians for degrees.",
        "A calculator in the wrong mode gives a value that looks reasonable.",
        "x = 80 cos(60°) = -76.19",
        "x = 80 cos(60°) = 40",
    ),
    Rule(
        "celsius-for-kelvin",
        "A temperature in degrees is used where an absolute temperature is needed.",
        "Gas laws, radiation and ratios of temperatures need kelvin. Only a difference is the same on both scales.",
        "p = (2.0 mol)(8.314 J/(mol K))(25 °C)/(0.010 m^3) = 41.57 kPa",
        "p = (2.0 mol)(8.314 J/(mol K))(25 °C)/(0.010 m^3) = 495.8 kPa",
    ),
)

_CONVERSIONS = (
    *((number(factor), "unit-conversion") for factor in (12, 60, 3600)),
    (made("div", number(180), symbol("π"), text="/"), "degrees-radians"),
)


def edits(place: Place) -> Iterator[Edit]:
    node = place.node
    for factor, rule in _CONVERSIONS if place.parent is None else ():
        yield Edit(made("mul", node, factor, text="×"), rule, rule, f"it is multiplied by {to_text(factor)}", 3)
        yield Edit(made("div", node, factor, text="/"), rule, rule, f"it is divided by {to_text(factor)}", 3)
    unit = node.args[1].unit if node.op == "quantity" else None
    if unit and unit.offset:
        in_kelvin = _with_unit(node.args[0], "K")
        yield Edit(in_kelvin, "celsius-for-kelvin", "celsius-for-kelvin", "{old} is taken as {new}")
    elif unit and unit.kind == "angle":
        other = _with_unit(node.args[0], "°" if unit.factor == 1 else "rad")
        yield Edit(other, "degrees-radians", "degrees-radians", "{old} is taken as {new}")
    elif node.op == "call" and node.text in ("sin", "cos", "tan") and node.args[0].op != "quantity":
        in_degrees = made("div", made("mul", node.args[0], symbol("π"), text="×"), number(180), text="/")
        yield Edit(
            made("call", in_degrees, text=node.text), "degrees-radians", "degrees-radians", "it is replaced by {new}", 2
        )


def _with_unit(magnitude: Node, name: str) -> Node:
    return made("quantity", magnitude, Node("unit", text=name, unit=find_unit(name)))
