"""The value of a formula or a condition, where quantities may be the columns of a table."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import cast

from grader.bank.steps import Column, Condition, Value
from grader.notation.compute import Undefined, compute
from grader.notation.tree import Node, symbols, ungrouped, walk

Values = Mapping[str, Value]

_CLOSE = 1e-9
_WHOLE = " (every row)"
_TESTS: dict[str, tuple[Callable[[float, float], bool], bool]] = {
    # Each sign's test, and its answer for two values that differ only by floating-point error.
    "<": (operator.lt, False),
    ">": (operator.gt, False),
    "≤": (operator.le, True),
    "≥": (operator.ge, True),
    "=": (operator.eq, True),
    "≠": (operator.ne, False),
}


class Uneven(Undefined):
    """Columns of different lengths are used together."""


def value_of(node: Node, values: Values) -> Value:
    """A number; or a column, if the formula uses one outside a sum, a mean, a min or a max."""
    if not any(type(value) is tuple for value in values.values()):
        try:
            return compute(node, cast(Mapping[str, float], values))
        except Undefined:
            if not any(map(is_total, walk(node))):
                raise
    local = dict(values)
    node = _with_totals(node, local)
    columns = [name for name in sorted(symbols(node)) if type(local.get(name)) is tuple]
    if not columns:
        return compute(node, cast(Mapping[str, float], local))
    return tuple(compute(node, cast(Mapping[str, float], row)) for row in rows(columns, local))


def number_of(node: Node, values: Values) -> float:
    value = value_of(node, values)
    if isinstance(value, tuple):
        raise Undefined("it is a column, where one number is needed")
    return value


def as_column(value: Value) -> Column:
    return value if isinstance(value, tuple) else (value,)


def rows(columns: Iterable[str], values: Values) -> Iterator[dict[str, Value]]:
    """The values once for each row, with these columns replaced by their cells."""
    cells = {name: as_column(values[name]) for name in columns}
    if len({len(column) for column in cells.values()}) > 1:
        raise Uneven("its columns differ in length: " + ", ".join(f"{k} has {len(v)}" for k, v in cells.items()))
    kept = {**values, **{name + _WHOLE: column for name, column in cells.items()}}
    for row in zip(*cells.values(), strict=True):
        yield {**kept, **dict(zip(cells, row, strict=True))}


def whole_columns(values: Values) -> Values:
    """Undo `rows`, since a total takes in every row even while one row is being worked out."""
    return {**values, **{name.removesuffix(_WHOLE): v for name, v in values.items() if name.endswith(_WHOLE)}}


def holds(condition: Condition, values: Values) -> bool:
    """Whether it is true, in every row. Raises Undefined if that can't be told."""
    sides = [as_column(value_of(side, values)) for side in condition.sides]
    for left, sign, right in zip(sides, condition.signs, sides[1:], strict=False):
        test, when_equal = _TESTS[sign]
        for row in range(max(len(left), len(right))):
            a, b = left[row % len(left)], right[row % len(right)]
            if not (when_equal if math.isclose(a, b, rel_tol=_CLOSE) else test(a, b)):
                return False
    return True


def balances(left: Node, right: Node, values: Values, tolerance: float = 1e-7) -> bool:
    """Whether two sides agree, measured against their terms, so that `a - b = 0` is judged fairly."""
    a, b = value_of(left, values), value_of(right, values)
    if isinstance(a, float) and isinstance(b, float) and math.isclose(a, b, rel_tol=tolerance):
        return True
    gap = Node("sub", (left, right))
    gaps, sizes = as_column(value_of(gap, values)), as_column(value_of(_size(gap), values))
    return all(abs(one) <= tolerance * size for one, size in zip(gaps, sizes, strict=True))


def is_total(node: Node) -> bool:
    """Whether a node makes one number of a whole column."""
    if len(node.args) != 1:
        return False
    return node.op == "sum" or (node.op, node.text) in (("call", "min"), ("call", "max"), ("apply", "mean"))


def row_names(node: Node) -> frozenset[str]:
    """The symbols that are used row by row: those outside any total."""
    if is_total(node):
        return frozenset()
    return frozenset().union(*map(row_names, node.args)) & symbols(node) if node.args else symbols(node)


def _size(node: Node) -> Node:
    """What a formula would come to if none of its terms cancelled."""
    node = ungrouped(node)
    if node.op in ("add", "sub", "mul"):
        return Node("mul" if node.op == "mul" else "add", tuple(map(_size, node.args)))
    if node.op == "div":
        return Node("div", (_size(node.args[0]), Node("call", node.args[1:], "abs")))
    return _size(node.args[0]) if node.op == "neg" else Node("call", (node,), "abs")


def _with_totals(node: Node, values: dict[str, Value]) -> Node:
    if not node.args:
        return node
    if not is_total(node):
        return node._replace(args=tuple(_with_totals(part, values) for part in node.args))
    column = as_column(value_of(node.args[0], whole_columns(values)))
    name = f"#{len(values)}"
    if node.op == "call":
        values[name] = min(column) if node.text == "min" else max(column)
    else:
        values[name] = sum(column) / (len(column) if node.op == "apply" else 1)
    return Node("symbol", text=name)
