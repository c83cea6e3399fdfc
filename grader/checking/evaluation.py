"""The value of a side under one reading, with its dimension and the slack that its rounded numbers leave."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Protocol

from grader.checking.budget import spend
from grader.notation.compute import CONSTANTS, FUNCTIONS, Undefined, add_up, power, unit_of, why_undefined
from grader.notation.quadrature import integrate
from grader.notation.tree import Node, symbols, walk
from grader.quantities import dimension
from grader.quantities.dimension import NONE, Dimension
from grader.quantities.precision import Written

Scale = Literal["si", "bare", "unprefixed"]
"""How units count: converted to SI, ignored, or only their prefixes applied."""

_TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})
_INVERSE = frozenset({"asin", "acos", "atan"})
_DEGREE = math.pi / 180
_GRAVITY = 9.80665
_MASS: Dimension = (1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
_KIND_DOUBTS = {"turn": "turn", "cycle": "cycle", "pound": "pound-mass"}
_MOST_NODES = 60_000


@dataclass(slots=True)
class Value:
    """Never changed once made; it is not frozen only because evaluation makes so many."""

    size: float
    slack: float = 0.0
    dimension: Dimension = NONE
    scale: float = 0.0
    """The size of its written unit; 0 if it has none."""


class Unknown(Exception):
    """A side can't be evaluated, for want of a value or a method."""


class Bindings(Protocol):
    def meaning(self, name: str) -> Node | Value | None:
        """What a symbol stands for: a number or formula as written, a value, or nothing yet."""

    def function(self, name: str) -> tuple[Node, Node] | None:
        """The writer's own function: how it is called, and its body."""


class Evaluator:
    """Evaluates under one reading, and records the doubts and the oddities that it meets."""

    def __init__(
        self,
        bindings: Bindings,
        scale: Scale = "si",
        flipped: frozenset[str] = frozenset(),
        factors: Mapping[int | str, float] | None = None,
    ) -> None:
        self.bindings = bindings
        self.scale = scale
        self.flipped = flipped
        self.factors = factors or {}
        """Multipliers for symbols (by name) and numbers (by offset), to put other values in their place."""
        self.local: dict[str, Value] = {}
        self.doubts: set[str] = set()
        self.clash: Node | None = None
        """A sum of unlike dimensions, or an exponent with one."""
        self.mixed = False
        """A bare number was added to one with a unit."""
        self._work = 0
        self._ranging = 0

    def evaluate(self, node: Node) -> Value:
        self._work = 0
        try:
            value = self._value(node)
        except (ArithmeticError, ValueError) as error:
            raise Undefined(why_undefined(error)) from None
        except RecursionError:
            raise Unknown("its symbols are defined in terms of each other") from None
        finally:
            spend(self._work)
        if not math.isfinite(value.size):
            raise Undefined("it is too large to work out")
        return value if math.isfinite(value.slack) else replace(value, slack=0.0)

    def _doubt(self, name: str) -> bool:
        self.doubts.add(name)
        return name in self.flipped

    def _value(self, node: Node) -> Value:
        op, args = node.op, node.args
        self._work += 1
        if node.number:
            size = node.number.value
            return Value(size * self.factors.get(node.start, 1.0) if self.factors else size, rounding(node.number))
        if op == "mul" or op == "div":
            return _product(self._value(args[0]), self._value(args[1]), op == "div")
        if op == "quantity":
            return self._quantity(self._value(args[0]), node)
        if op == "group":
            return self._value(args[0])
        if op == "symbol":
            return self._symbol(node.text)
        if op == "add" or op == "sub":
            return self._sum(node, self._value(args[0]), self._value(args[1]), 1 if op == "add" else -1)
        if op == "neg":
            return self._negative(args[0])
        if op == "pow":
            return self._power(node, self._value(args[0]), self._exponent(args[1]))
        if op == "root":
            return self._power(node, self._value(args[0]), Value(1 / self._value(args[1]).size if args[1:] else 0.5))
        if op == "call":
            return self._call(node.text, [self._value(arg) for arg in args])
        if op == "plus-minus":
            sign = 1 if (node.text == "±") != self._doubt("minus") else -1
            return self._sum(node, self._value(args[0]) if args[1:] else Value(0.0), self._value(args[-1]), sign)
        if self._work > _MOST_NODES or self._ranging > 2 or not spend():
            raise Unknown("it needs too much work")
        self._ranging += 1
        try:
            return self._apply(node) if op == "apply" else self._over_a_variable(node)
        finally:
            self._ranging -= 1

    def _negative(self, node: Node) -> Value:
        if node.op == "quantity":  # -5 °C is not -(278 K)
            return self._quantity(self._negative(node.args[0]), node)
        value = self._value(node)
        return Value(-value.size, value.slack, value.dimension, value.scale)

    def _symbol(self, name: str) -> Value:
        if name in self.local:
            return self.local[name]
        meaning = self.bindings.meaning(name)
        if meaning is None:
            if name in CONSTANTS:
                return Value(CONSTANTS[name])
            raise Unknown(f"{name} has no value")
        if self._work > _MOST_NODES:
            raise Unknown("it needs too much work")
        factors, self.factors = self.factors, {}
        try:
            value = meaning if isinstance(meaning, Value) else self._value(meaning)
        finally:
            self.factors = factors
        return replace(value, size=value.size * factors[name]) if name in factors else value

    def _quantity(self, magnitude: Value, node: Node) -> Value:
        unit = node.unit or unit_of(self._reread(node.args[1]))
        if self.scale == "bare" and unit.kind != "angle":
            return magnitude
        factor = unit.prefix if self.scale == "unprefixed" and unit.kind != "angle" else unit.factor
        offset = unit.offset if unit.offset and self.scale == "si" and not self._doubt("temperature-difference") else 0
        if self.scale == "bare":  # an angle keeps its unit, for the sake of a sine round it
            return Value(magnitude.size, magnitude.slack, NONE, -unit.factor)
        dimensions = dimension.times(magnitude.dimension, unit.dimension)
        if magnitude.scale and magnitude.dimension == NONE and unit.kind == "angle":
            return magnitude  # `atan(1) rad`
        return Value(magnitude.size * factor + offset, magnitude.slack * factor, dimensions, factor)

    def _reread(self, node: Node) -> Node:
        """A unit expression with each unit of two meanings set to the one that this reading takes."""
        unit = node.unit
        if unit is None:
            return node._replace(args=tuple(map(self._reread, node.args))) if node.args else node
        if unit.kind not in _KIND_DOUBTS or not self._doubt(_KIND_DOUBTS[unit.kind]):
            return node
        if unit.kind == "pound":
            return node._replace(unit=unit._replace(factor=unit.factor / _GRAVITY, dimension=_MASS))
        return node._replace(unit=unit._replace(factor=unit.factor * math.tau))

    def _sum(self, node: Node, a: Value, b: Value, sign: int) -> Value:
        if bool(a.scale) != bool(b.scale) and (b.size if a.scale else a.size):
            # The bare number is in its neighbour's unit: (85 - 20 °C) has one unit for two numbers.
            self.mixed = True
            unit = a if a.scale else b
            factor = 1.0 if unit.dimension == NONE else unit.scale
            if a.scale:
                b = Value(b.size * factor, b.slack * factor, a.dimension, a.scale)
            else:
                a = Value(a.size * factor, a.slack * factor, b.dimension, b.scale)
        elif a.scale and b.scale and not dimension.same(a.dimension, b.dimension):
            self.clash = self.clash or node
        kept = a if a.scale else b
        noise = 1e-13 * (abs(a.size) + abs(b.size))
        return Value(a.size + sign * b.size, a.slack + b.slack + noise, kept.dimension, kept.scale)

    def _exponent(self, node: Node) -> Value:
        """An exponent such as 1.5 or 2.7 is exact; one such as 0.073 has been rounded."""
        value = self._value(node)
        return (
            Value(value.size, 0.0, value.dimension, value.scale)
            if (value.size * 20).is_integer() and abs(value.size) < 6
            else value
        )

    def _power(self, node: Node, base: Value, exponent: Value) -> Value:
        if exponent.dimension != NONE and not dimension.same(exponent.dimension, NONE):
            self.clash = self.clash or node
        size = power(base.size, exponent.size)
        slack = 0.0
        if base.size:
            slack = abs(size * exponent.size * base.slack / base.size)
            slack += abs(size * math.log(abs(base.size)) * exponent.slack) if exponent.slack else 0.0
        scale = math.pow(abs(base.scale), exponent.size) if base.scale and abs(exponent.size) < 9 else base.scale
        return Value(size, slack, dimension.power(base.dimension, exponent.size), scale)

    def _call(self, name: str, values: list[Value]) -> Value:
        first = values[0]
        if name in ("min", "max"):
            return (min if name == "min" else max)(values, key=lambda value: value.size)
        if name == "abs":
            return replace(first, size=abs(first.size))
        if name == "log" and len(values) == 1 and self._doubt("natural-log"):
            name = "ln"
        factor = 1.0
        if name in ("ln", "log") and first.dimension != NONE and first.scale > 0 and not self._doubt("log-in-si"):
            factor = 1 / first.scale  # the logarithm is of the number, in its own unit
        elif name in _TRIGONOMETRIC:
            factor = -first.scale if first.scale < 0 else _DEGREE if not first.scale and self._doubt("degrees") else 1.0
        rest = [value.size for value in values[1:]]
        size = float(FUNCTIONS[name](first.size * factor, *rest))
        slack = 0.0 if name in ("floor", "ceil") else 1e-15
        for nudge in (first.slack, -first.slack) if first.slack else ():
            try:
                slack = max(slack, abs(FUNCTIONS[name]((first.size + nudge) * factor, *rest) - size))
            except (ArithmeticError, ValueError):
                continue
        if name not in _INVERSE:
            return Value(size, slack)
        if self._doubt("degrees"):
            return Value(size / _DEGREE, slack / _DEGREE)
        return Value(size, slack, NONE, 0.0 if self.scale == "bare" else 1.0)

    def _apply(self, node: Node) -> Value:
        definition = self.bindings.function(node.text)
        if definition is None or len(definition[0].args) != len(node.args):
            raise Unknown(f"the function {node.text} is not defined")
        names = [parameter.text for parameter in definition[0].args]
        return self._with(dict(zip(names, map(self._value, node.args), strict=True)), definition[1])

    def _with(self, values: dict[str, Value], node: Node) -> Value:
        before = self.local
        self.local = before | values
        try:
            return self._value(node)
        finally:
            self.local = before

    def _over_a_variable(self, node: Node) -> Value:
        if node.op == "derivative":
            return self._derivative(node)
        if len(node.args) < 3:
            raise Unknown("it has no limits")
        body, lower, upper = node.args[0], self._value(node.args[1]), self._value(node.args[2])
        variable = node.text or bar_variable(node, self.bindings)
        if node.op == "bar":
            return self._sum(node, self._with({variable: upper}, body), self._with({variable: lower}, body), -1)
        unit = upper if upper.scale else lower

        def at(x: float) -> Value:
            if self._work > _MOST_NODES:
                raise Unknown("it needs too much work")
            return self._with({variable: Value(x, 0.0, unit.dimension, unit.scale)}, body)

        if node.op == "sum":
            return replace(at(lower.size), size=add_up(lambda x: at(x).size, lower.size, upper.size), slack=0.0)
        size = integrate(lambda x: at(x).size, lower.size, upper.size)
        finite = math.isfinite(upper.size - lower.size)
        inside = at(lower.size + 0.6 * (upper.size - lower.size) if finite else 1.0)
        slack = abs(size) * (1e-7 + (inside.slack / abs(inside.size) if inside.size else 0.0)) + 1e-12 * abs(
            inside.size
        )
        slack += sum(abs(at(limit.size).size) * limit.slack for limit in (lower, upper) if limit.slack)
        return Value(size, slack, dimension.times(inside.dimension, unit.dimension), inside.scale or unit.scale)

    def _derivative(self, node: Node) -> Value:
        body, variable = node.args[0], node.text
        if variable not in self.local and not isinstance(self.bindings.meaning(variable), Value):
            raise Unknown(f"{variable} is not a free variable")
        if body.op == "symbol" or variable not in symbols(body):
            raise Unknown(f"how it depends on {variable} is not stated")
        point = self._symbol(variable)
        step = 1e-3 * (abs(point.size) or 1.0)
        near = [self._with({variable: replace(point, size=point.size + k * step)}, body) for k in (-2, -1, 1, 2)]
        size = (near[0].size - 8 * near[1].size + 8 * near[2].size - near[3].size) / (12 * step)
        relative = 1e-6 + (near[1].slack / abs(near[1].size) if near[1].size else 0.0)
        dimensions = dimension.over(near[1].dimension, point.dimension)
        return Value(size, abs(size) * relative + 1e-9 * abs(near[1].size), dimensions, near[1].scale)


def bar_variable(node: Node, bindings: Bindings) -> str:
    """The symbol that `[…]_a^b` is taken in: the only one, or the only one with no value."""
    names = symbols(node.args[0]) - {"e"}
    if len(names) > 1:
        names = frozenset(name for name in names if bindings.meaning(name) is None)
    if len(names) != 1 or any(inner.op == "derivative" for inner in walk(node)):
        raise Unknown("can't tell which symbol the limits are for")
    return next(iter(names))


def rounding(number: Written) -> float:
    """How far a number in a calculation may be from what it stands for. `2`, `0.5` and `1000` are exact."""
    if number.whole:
        return 0.5 if len(number.digits) > 2 and number.digits.rstrip("0") != "1" else 0.0
    return number.place / 2 if len(number.digits) > 1 else 0.0


def _product(a: Value, b: Value, divide: bool) -> Value:
    if divide:
        size = a.size / b.size
        slack = (a.slack + abs(size) * b.slack) / abs(b.size)
        scale = (a.scale or 1.0) / (b.scale or 1.0) if a.scale or b.scale else 0.0
        return Value(size, slack, dimension.over(a.dimension, b.dimension), scale)
    scale = (a.scale or 1.0) * (b.scale or 1.0) if a.scale or b.scale else 0.0
    slack = a.slack * abs(b.size) + b.slack * abs(a.size)
    return Value(a.size * b.size, slack, dimension.times(a.dimension, b.dimension), scale)
