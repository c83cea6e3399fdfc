"""The plain value of a tree, in SI floats, with no thought for precision or dimension."""

import math
import operator
from collections.abc import Callable, Mapping

from grader.errors import GraderError
from grader.notation.quadrature import integrate
from grader.notation.tree import Node, symbols, walk
from grader.quantities import dimension
from grader.quantities.unit import Unit

MOST_TERMS = 2000


class Undefined(GraderError):
    """An expression has no finite real value, or holds a symbol with none."""


def _factorial(x: float) -> float:
    return math.gamma(x + 1)


FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "floor", "ceil")},
    **{name: getattr(math, name) for name in ["asin", "acos", "atan", "asinh", "acosh", "atanh", "erf"]},
    "cot": lambda x: 1 / math.tan(x),
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "coth": lambda x: 1 / math.tanh(x),
    "ln": math.log,
    "log": lambda x, base=10.0: math.log10(x) / math.log10(base),
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "factorial": _factorial,
    "binomial": lambda n, k=0.0: round(math.exp(math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1))),
}
CONSTANTS = {"π": math.pi, "e": math.e, "∞": math.inf}


def compute(node: Node, values: Mapping[str, float]) -> float:
    try:
        result = _value(node, values)
    except KeyError as error:
        raise Undefined(f"{error.args[0]} has no value") from None
    except (ArithmeticError, ValueError) as error:
        raise Undefined(why_undefined(error)) from None
    if not math.isfinite(result):
        raise Undefined("it has no finite value")
    return result


def why_undefined(error: Exception) -> str:
    if isinstance(error, ZeroDivisionError):
        return "it divides by zero"
    if isinstance(error, OverflowError):
        return "it is too large to work out"
    return str(error) if isinstance(error, ArithmeticError) else "it has no real value"


def power(base: float, exponent: float) -> float:
    """A real power; an odd root of a negative number is one."""
    if base < 0 and not float(exponent).is_integer():
        for odd in (3, 5, 7, 9):
            if abs(math.remainder(exponent * odd, 1)) < 1e-9:
                return math.pow(-base, exponent) * (-1 if round(exponent * odd) % 2 else 1)
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    return math.pow(base, exponent)


def unit_of(node: Node) -> Unit:
    """The unit that a unit expression stands for. A label counts as 1. Only a lone °C or °F has an offset."""
    if node.unit:
        return node.unit
    if node.op in ("label", "number"):
        return Unit(1.0)
    first = unit_of(node.args[0])
    if node.op == "group":
        return first
    if node.op in ("pow", "root"):
        exponent = 0.5 if node.op == "root" else _value(node.args[1], {})
        return Unit(first.factor**exponent, dimension.power(first.dimension, exponent), 0.0, first.prefix**exponent)
    second = unit_of(node.args[1])
    if node.op == "div":
        quotient = dimension.over(first.dimension, second.dimension)
        return Unit(first.factor / second.factor, quotient, 0.0, first.prefix / second.prefix)
    if node.args[1].op == "label":
        return first
    product = dimension.times(first.dimension, second.dimension)
    return Unit(first.factor * second.factor, product, 0.0, first.prefix * second.prefix)


def _value(node: Node, values: Mapping[str, float]) -> float:
    op, args = node.op, node.args
    if op == "symbol":
        name = node.text
        return values[name] if name in values else CONSTANTS[name]
    if node.number:
        return node.number.value
    if op == "mul":
        return _value(args[0], values) * _value(args[1], values)
    if op == "div":
        return _value(args[0], values) / _value(args[1], values)
    if op == "group":
        return _value(args[0], values)
    if op == "pow":
        return power(_value(args[0], values), _value(args[1], values))
    if op == "add":
        return _value(args[0], values) + _value(args[1], values)
    if op == "sub":
        return _value(args[0], values) - _value(args[1], values)
    if op == "neg":
        return -_value(args[0], values)
    if op == "root":
        return power(_value(args[0], values), 1 / _value(args[1], values) if args[1:] else 0.5)
    if op == "call":
        return float(FUNCTIONS[node.text](*[_value(arg, values) for arg in args]))
    if op == "quantity":
        return unit_of(args[1]).to_si(_value(args[0], values))
    return _over_a_range(node, values)


def _over_a_range(node: Node, values: Mapping[str, float]) -> float:
    if node.op not in ("integral", "sum") or len(node.args) != 3:
        raise ArithmeticError("it has no single value")
    if any(inner.op in ("integral", "sum") for inner in walk(node.args[0])):
        raise ArithmeticError("nested integrals and sums are not worked out")
    body = _function_of(node.text, node.args[0], values)
    lower, upper = _value(node.args[1], values), _value(node.args[2], values)
    return integrate(body, lower, upper) if node.op == "integral" else add_up(body, lower, upper)


def _function_of(name: str, node: Node, values: Mapping[str, float]) -> Callable[[float], float]:
    """An expression as a function of one symbol, with all the rest worked out once."""
    if name not in symbols(node):
        constant = _value(node, values)
        return lambda x: constant
    if node.op == "symbol":
        return float
    first, *rest = (_function_of(name, arg, values) for arg in node.args[: 1 if node.op == "quantity" else None])
    if node.op == "group":
        return first
    if node.op in _BINARY:
        operation, second = _BINARY[node.op], rest[0]
        return lambda x: operation(first(x), second(x))
    if node.op == "root" and not rest:
        return lambda x: math.sqrt(first(x))
    return lambda x: _value(node, {**values, name: x})


_BINARY: dict[str, Callable[[float, float], float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": power,
}


def _series(term: Callable[[float], float], lower: float) -> float:
    """An infinite sum, if its terms die away quickly."""
    terms: list[float] = []
    for index in range(MOST_TERMS):
        terms.append(term(lower + index))
        if index > 8 and max(map(abs, terms[-4:])) <= 1e-13 * abs(sum(terms)):
            return math.fsum(terms)
    raise ArithmeticError("the sum converges too slowly to work out, or not at all")


def add_up(term: Callable[[float], float], lower: float, upper: float) -> float:
    if upper == math.inf and float(lower).is_integer():
        return _series(term, lower)
    if not (upper - lower <= MOST_TERMS and float(lower).is_integer() and float(upper).is_integer()):
        raise ArithmeticError(f"a sum is worked out only between whole limits, up to {MOST_TERMS} terms")
    return math.fsum(term(float(index)) for index in range(int(lower), int(upper) + 1))
