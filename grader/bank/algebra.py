"""What SymPy does for a derivation. Its `solve`, `integrate` and `simplify` can run for ever, so none is called
on an open-ended problem: each task here is of a kind that ends, and its size is bounded before it starts."""

import itertools
import math
import sys
from collections.abc import Callable
from typing import Any

import sympy
from sympy import Expr

from grader.bank.trees import call, fraction, is_ranged, minus, negated, plus, raised
from grader.limits import ALGEBRA_CALLS, ALGEBRA_TERMS
from grader.notation.tree import Node, number, symbol, symbols, ungrouped

_NAMES = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "exp")
_FUNCTIONS = {name: getattr(sympy, name) for name in _NAMES} | {"ln": sympy.log}
_SPELLINGS = {function: name for name, function in _FUNCTIONS.items()}
_HIGHEST_POWER = 12
_MOST_BITS = 400


class Unsupported(Exception):
    """The task is not of a kind, or a size, that is known to end."""


class _Overrun(BaseException):
    """Not an Exception, so that nothing in SymPy catches it."""


def attempt(task: Callable[..., list[Node]], *arguments: Node | str) -> list[Node]:
    """A task's result, or nothing if it is beyond us. Its function calls are counted, in case a bound misses a case."""
    calls = itertools.count()

    def count(*_: object) -> None:
        if next(calls) > ALGEBRA_CALLS:
            raise _Overrun

    is_profiled = sys.getprofile() is not None
    try:
        if not is_profiled:
            sys.setprofile(count)
        return task(*arguments)
    except (Unsupported, _Overrun, RecursionError):
        return []
    finally:
        if not is_profiled:
            sys.setprofile(None)


class _Translation:
    """To SymPy and back. What SymPy needn't look inside becomes a plain symbol, and returns as it was written."""

    def __init__(self, variable: str = "", opaque: bool = False, positive: bool = False) -> None:
        self.variable, self.opaque = variable, opaque
        self.assumptions = {"positive": True} if positive else {}
        self.hidden: dict[Node, Any] = {}

    def symbol(self, name: str) -> Expr:
        return sympy.Symbol(name, **self.assumptions)

    def there(self, node: Node) -> Expr:
        """Each part is measured before it is used, since SymPy starts reasoning about it at once."""
        _terms(expr := self._converted(ungrouped(node)))
        return expr

    def _converted(self, node: Node) -> Expr:
        if node.number and 1e-40 < abs(node.number.value or 1) < 1e40:
            return sympy.Rational(repr(node.number.value))
        if node.op == "symbol":
            return sympy.pi if node.text == "π" else self.symbol(node.text)
        if node.op == "neg":
            return -self.there(node.args[0])
        if node.op in ("add", "sub", "mul", "div"):
            a, b = map(self.there, node.args)
            return a + b if node.op == "add" else a - b if node.op == "sub" else a * b if node.op == "mul" else a / b
        is_plain_power = node.op == "pow" and ungrouped(node.args[1]).text in ("2", "3", "4")
        if not self.opaque or is_plain_power or self.variable in symbols(node):
            if node.op in ("pow", "root"):
                return self._power(node)
            if node.op == "call" and node.text in _FUNCTIONS and symbols(node):
                argument = self.there(node.args[0])
                if not (node.text == "exp" and argument.has(sympy.log)):  # SymPy would make a power of it, of any size
                    return _FUNCTIONS[node.text](argument)
        if self.variable in symbols(node):
            raise Unsupported
        return self._hide(node)

    def _hide(self, node: Node) -> Expr:
        return self.hidden.setdefault(node, self.symbol(f"~{len(self.hidden):03}"))

    def _power(self, node: Node) -> Expr:
        base = self.there(node.args[0])
        exponent = self.there(node.args[1]) if node.args[1:] else sympy.Integer(2)
        exponent = 1 / exponent if node.op == "root" else exponent
        # SymPy works numbers out exactly, so a large or a fine power of one could fill memory.
        numbers = [abs(part) for atom in base.atoms(sympy.Rational) for part in (atom.p, atom.q)]
        parts = exponent.atoms(sympy.Rational)
        is_coarse = all(part.q <= _HIGHEST_POWER for part in parts) and max(numbers, default=0) < 1e9
        if all(abs(part) <= _HIGHEST_POWER for part in parts) and (base.is_Symbol or is_coarse):
            return base**exponent
        if self.variable in symbols(node):
            raise Unsupported
        return self._hide(node)

    def back(self, expr: Expr) -> Node:
        if expr.is_Symbol:
            return next((node for node, stand_in in self.hidden.items() if stand_in == expr), symbol(expr.name))
        if expr in (sympy.pi, sympy.E):
            return symbol("π") if expr == sympy.pi else call("exp", number(1))
        if expr.is_Rational:
            if max(abs(expr.p), expr.q).bit_length() > _MOST_BITS:
                raise Unsupported
            is_fraction = expr.q <= 12 or (10**15 % expr.q and max(abs(expr.p), expr.q) < 1e6)
            return fraction([number(expr.p, 15)], [number(expr.q, 15)]) if is_fraction else number(float(expr), 15)
        if expr.is_Add:
            first, *rest = sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
            total = self.back(first)
            for term in rest:
                total = (
                    minus(total, self.back(-term)) if term.could_extract_minus_sign() else plus(total, self.back(term))
                )
            return total
        if expr.is_Mul:
            return fraction(self.back(factor) for factor in expr.as_ordered_factors())
        if expr.is_Pow and expr.exp.is_Rational and expr.exp < 0:
            return fraction([], [self.back(1 / expr)])
        if expr.is_Pow:
            base = self.back(expr.base)
            return Node("root", (base,)) if expr.exp == sympy.S.Half else raised(base, self.back(expr.exp))
        if expr.func in _SPELLINGS:
            return call(_SPELLINGS[expr.func], self.back(expr.args[0]))
        raise Unsupported


def _terms(expr: Expr) -> tuple[int, int]:
    """At most how many terms its numerator and denominator have, multiplied out."""
    if expr.is_Rational and max(abs(expr.p), expr.q).bit_length() > _MOST_BITS:
        raise Unsupported
    parts = [_terms(part) for part in expr.args]
    below = math.prod(part[1] for part in parts)
    if expr.is_Add:
        above = sum(own * below // under for own, under in parts)
    elif expr.is_Pow and expr.exp.is_Rational:
        size = abs(expr.exp.p) // expr.exp.q + (expr.exp.q > 1)
        if size > _HIGHEST_POWER:
            raise Unsupported
        above, below = (math.comb(count + size - 1, size) for count in parts[0][:: 1 if expr.exp > 0 else -1])
    else:
        above = math.prod(part[0] for part in parts)
    if max(above, below) > ALGEBRA_TERMS:
        raise Unsupported
    return above, below


def solved(left: Node, right: Node, name: str) -> list[Node]:
    """The solutions of an equation that is linear or quadratic in `name`, or becomes linear on taking logs."""
    try:
        return _polynomial_roots(left, right, name)
    except Unsupported:
        return _by_logarithms(left, right, name)


def _polynomial_roots(left: Node, right: Node, name: str) -> list[Node]:
    words = _Translation(name, opaque=True)
    x = words.symbol(name)
    gap = words.there(left) - words.there(right)
    _terms(gap)
    if not gap.is_rational_function(x) or gap.has(sympy.zoo, sympy.nan):
        raise Unsupported
    above = sympy.expand(sympy.together(gap).as_numer_denom()[0])
    coefficients = sympy.Poly(above, x, domain="EX").all_coeffs()
    zero = [number(0)] if len(coefficients) > 1 and coefficients[-1] == 0 else []
    while len(coefficients) > 1 and coefficients[-1] == 0:
        coefficients.pop()
    if coefficients[0].could_extract_minus_sign() and len(coefficients) == 2:
        coefficients = [-c for c in coefficients]
    a, *rest = coefficients
    if not rest and zero:
        return zero
    if rest and not any(rest[:-1]):
        ratio = words.back(sympy.factor_terms(sympy.factor_terms(-rest[-1]) / sympy.factor_terms(a)))
        root = Node("root", (ratio,)) if len(rest) == 2 else raised(ratio, fraction([], [number(len(rest))]))
        return [root, *([negated(root)] if len(rest) % 2 == 0 else []), *zero]
    if len(rest) != 2:
        raise Unsupported
    half = rest[0] / 2 if all(term.as_coeff_Mul()[0].is_even for term in sympy.Add.make_args(rest[0])) else None
    middle, square, below = (
        (half, half**2 - a * rest[1], a) if half else (rest[0], rest[0] ** 2 - 4 * a * rest[1], 2 * a)
    )
    if below.could_extract_minus_sign():
        middle, below = -middle, -below
    root = Node("root", (words.back(square),))
    return [fraction([join(words.back(-middle), root)], [words.back(below)]) for join in (plus, minus)] + zero


def _by_logarithms(left: Node, right: Node, name: str) -> list[Node]:
    words = _Translation(name, positive=True)
    x, log_x = words.symbol(name), sympy.Dummy()
    sides = [words.there(side) for side in (left, right)]
    _terms(sides[0] - sides[1])
    if any(side.is_Add or side == 0 for side in sides):
        raise Unsupported
    gap = sympy.expand_log(sympy.log(sides[0] / sides[1]), force=True).subs(sympy.log(x), log_x)
    unknown = log_x if gap.has(log_x) else x
    slope = sympy.diff(gap, unknown)
    if slope == 0 or slope.has(x, log_x) or (rest := gap.subs(unknown, 0)).has(x):
        raise Unsupported
    if unknown is log_x:
        return [raised(words.back(sympy.exp(-rest)), words.back(1 / slope))]
    return [fraction([words.back(_one_log(-rest))], [words.back(_one_log(slope))])]


def _one_log(expr: Expr) -> Expr:
    terms = [term.as_coeff_Mul() for term in sympy.Add.make_args(expr)]
    if all(abs(sign) == 1 and term.func == sympy.log for sign, term in terms):
        return sympy.log(sympy.Mul(*(term.args[0] ** sign for sign, term in terms)))
    return expr


def tidied(node: Node) -> list[Node]:
    """A symbolic answer with its numbers and like factors gathered. Its symbols are taken to be positive."""
    words = _Translation(positive=True)
    expr = words.there(node)
    return [words.back(sympy.factor_terms(expr))]


def calculus(node: Node) -> list[Node]:
    """A derivative; or a definite integral of powers, or of exp, sin or cos of something linear."""
    words = _Translation(node.text, positive=is_ranged(node))
    x, body = words.symbol(node.text), words.there(node.args[0])
    if not is_ranged(node):
        return [words.back(sympy.diff(body, x))]
    terms = sympy.Add.make_args(sympy.expand(body, power_exp=False, log=False))
    primitive = sympy.Add(*(_primitive(term, x) for term in terms))
    lower, upper = (words.there(limit) for limit in node.args[1:])
    if body.has(sympy.exp) and (lower.has(sympy.log) or upper.has(sympy.log)):
        raise Unsupported
    _terms(primitive.xreplace({x: sympy.Add(x, sympy.Dummy()) if upper.is_Add or lower.is_Add else x}))
    constant, rest = sympy.factor_terms(primitive).as_independent(x, as_Add=False)
    return [words.back(constant * _one_log(rest.xreplace({x: upper}) - rest.xreplace({x: lower})))]


def _primitive(term: Expr, x: Expr) -> Expr:
    constant, rest = term.as_independent(x, as_Add=False)
    rest = sympy.powsimp(rest)
    if rest == 1:
        return constant * x
    inner = rest.args[0] if rest.args else x
    slope = sympy.diff(inner, x)
    if slope == 0 or slope.has(x):
        raise Unsupported
    if rest.func in (sympy.exp, sympy.sin, sympy.cos):
        outer = {sympy.exp: rest, sympy.sin: -sympy.cos(inner), sympy.cos: sympy.sin(inner)}[rest.func]
    elif rest == x or (rest.is_Pow and not rest.exp.has(x)):
        power = rest.as_base_exp()[1] + 1
        outer = inner**power / power if power != 0 else sympy.log(inner)
    else:
        raise Unsupported
    return constant * outer / slope
