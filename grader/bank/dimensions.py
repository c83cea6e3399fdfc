"""Checking that equations agree in dimension, and so finding the dimensions of the unknowns."""

from grader.bank.evaluation import likeliest
from grader.bank.procedures import PROCEDURES
from grader.bank.steps import Call, Condition, Relation
from grader.bank.values import Values, number_of
from grader.notation.compute import Undefined, unit_of
from grader.notation.printing import to_text
from grader.notation.tree import CONSTANT_NAMES, Node
from grader.quantities.dimension import BASE_UNITS, NONE, Dimension, describe, same
from grader.quantities.units import find_unit

# A dimension as exponents of base units (by index) and of dimensions not yet known (by name).
Form = dict[int | str, float]

_NEGLIGIBLE = 1e-7
_USUAL_UNITS = ("m", "kg", "s", "A", "K", "mol", "N", "Pa", "J", "W", "C", "V", "Ω", "F", "H", "T", "Wb", "S")
_USUAL_COMPOUNDS = [("{}/m", "m", -1), ("{}/s", "s", -1), ("{}/m^2", "m", -2), ("{}/m^3", "m", -3), ("{}·s", "s", 1)]
_USUAL_COMPOUNDS += [("{}/s^2", "s", -2), ("{}/K", "K", -1), ("{}/kg", "kg", -1), ("{}/mol", "mol", -1)]


class Mismatch(Exception):
    """Two things that must have one dimension don't; the argument says which."""


class Dimensions:
    """Dimensions are linear in their exponents, so each equation is one more row of an elimination."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.solved: dict[int | str, Form] = {}
        self.spare_names = 0

    def of(self, name: str) -> Dimension | None:
        return _dimension(self._reduced({name: 1.0}))

    def settle(self, name: str, dimension: Dimension) -> bool:
        """Give a quantity this dimension; False if it is known to have another."""
        return self._equate({name: 1.0}, dict(enumerate(dimension)))

    def require(self, item: Relation | Call | Condition) -> None:
        if isinstance(item, Condition):
            self._alike(item.sides, {}, "is compared with")
        elif isinstance(item, Relation):
            applies = item.cases[likeliest(item, self.values)]
            for case in item.cases:
                left, right, when = case
                # A case for one value of an exponent, such as Paris's m = 2, agrees in dimension only at that value.
                if case is applies or not when or "=" not in when.signs:
                    self._alike((left, right), {}, "is set equal to")
                if when:
                    self.require(when)
        else:
            for name, like in zip(item.outputs, PROCEDURES[item.procedure].outputs, strict=True):
                if not self._equate({name: 1.0}, {} if like is None else {item.inputs[like]: 1.0}):
                    raise Mismatch(f"`{name}` has the wrong dimension")

    def _alike(self, nodes: tuple[Node, ...], bound: dict[str, Form], verb: str) -> Form:
        first, *rest = (self._form(node, bound) for node in nodes)
        for node, form in zip(nodes[1:], rest, strict=True):
            if not self._equate(first, form):
                raise Mismatch(f"{self._said(nodes[0], first)} {verb} {self._said(node, form)}")
        return first

    def _said(self, node: Node, form: Form) -> str:
        dimension = _dimension(self._reduced(form))
        return f"`{to_text(node)[:80]}`" + ("" if dimension is None else f" ({si_name(dimension) or 'no unit'})")

    def _plain(self, node: Node, bound: dict[str, Form], place: str) -> Form:
        if not self._equate(form := self._form(node, bound), {}):
            raise Mismatch(f"{self._said(node, form)} is {place}, so it must have no unit; divide it by a given")
        return {}

    def _unknown(self) -> Form:
        self.spare_names += 1
        return {f"#{self.spare_names}": 1.0}

    def _form(self, node: Node, bound: dict[str, Form]) -> Form:
        op, args = node.op, node.args
        if node.text == "∞" or (node.number and not node.number.value):
            return self._unknown()  # zero and infinity suit any dimension
        if op == "number" or (op == "symbol" and node.text in CONSTANT_NAMES):
            return {}
        if op == "symbol":
            return bound.get(node.text, {node.text: 1.0})
        if op == "quantity":
            return dict(enumerate(unit_of(args[1]).dimension))
        if op in ("mul", "div"):
            return _combined(self._form(args[0], bound), self._form(args[1], bound), 1 if op == "mul" else -1)
        if op in ("pow", "root"):
            return self._power(node, bound)
        if op == "derivative":
            return _combined(self._form(args[0], bound), bound.get(node.text, {node.text: 1.0}), -1)
        if op in ("integral", "sum") and len(args) == 3:
            variable = self._alike(args[1:], bound, "is a limit along with")
            return _combined(self._form(args[0], {**bound, node.text: variable}), variable, op == "integral")
        if op == "call" and node.text not in ("min", "max", "abs", "floor", "ceil"):
            return [self._plain(part, bound, f"the argument of {node.text}") for part in args][0]  # noqa: RUF015
        return self._alike(args, bound, "is added to" if op in ("add", "sub") else "is compared with")

    def _power(self, node: Node, bound: dict[str, Form]) -> Form:
        base = self._reduced(self._form(node.args[0], bound))
        if len(node.args) == 1:
            return _combined({}, base, 0.5)
        self._plain(node.args[1], bound, "an exponent")
        try:
            exponent = number_of(node.args[1], self.values)
            return _combined({}, base, exponent if node.op == "pow" else 1 / exponent)
        except (Undefined, ZeroDivisionError):
            return self._unknown() if base else {}

    def _equate(self, left: Form, right: Form) -> bool:
        gap = self._reduced(_combined(left, right, -1))
        name = max((key for key in gap if isinstance(key, str)), key=lambda key: abs(gap[key]), default=None)
        if name is None:
            return all(abs(exponent) < 1e-5 for exponent in gap.values())
        size = gap.pop(name)
        self.solved[name] = _combined({}, gap, -1 / size)
        for other, form in self.solved.items():
            if name in form:
                self.solved[other] = self._reduced(form)
        return True

    def _reduced(self, form: Form) -> Form:
        total: Form = {}
        for key, exponent in form.items():
            total = _combined(total, self.solved.get(key, {key: 1.0}), exponent)
        return total


def _combined(first: Form, second: Form, weight: float) -> Form:
    total = {key: first.get(key, 0.0) + weight * second.get(key, 0.0) for key in first | second}
    return {key: exponent for key, exponent in total.items() if abs(exponent) > _NEGLIGIBLE}


def _dimension(form: Form) -> Dimension | None:
    if any(isinstance(key, str) for key in form):
        return None
    return tuple(round(form.get(index, 0.0), 12) for index in range(len(BASE_UNITS))) if form else NONE


def si_name(dimension: Dimension) -> str:
    """The coherent SI unit of a dimension, by its usual name if it has one."""
    if same(dimension, NONE):
        return ""
    named = {name: unit.dimension for name in _USUAL_UNITS if (unit := find_unit(name))} | {"1": NONE}
    named |= {f"m^{power}": tuple(power * x for x in named["m"]) for power in (2, 3, 4)}
    for pattern, base, power in (("{}", "m", 0), *_USUAL_COMPOUNDS):
        for name, own in sorted(named.items(), key=lambda pair: pair[0] != "1"):
            if same(dimension, tuple(x + power * y for x, y in zip(own, named[base], strict=True))):
                return pattern.format(name)
    return describe(dimension)
