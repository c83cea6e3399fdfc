"""Carrying out one step of a derivation with numbers. Plain Python, as marking does it hundreds of times."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from grader.bank.procedures import PROCEDURES
from grader.bank.roots import every_root, is_root, joint_root, root_near
from grader.bank.steps import Choice, Condition, Relation, Step, Value
from grader.bank.values import (
    Uneven,
    Values,
    as_column,
    balances,
    holds,
    is_total,
    number_of,
    row_names,
    rows,
    value_of,
    whole_columns,
)
from grader.errors import GraderError
from grader.limits import SOLVER_WORK
from grader.notation.compute import MOST_TERMS, Undefined
from grader.notation.tree import Node, symbols, walk

_QUADRATURE_POINTS = 150


class Ambiguous(Undefined):
    """An equation has several solutions, and nothing says which is meant."""

    def __init__(self, roots: Sequence[float]) -> None:
        super().__init__("it has several solutions")
        self.roots = roots


class Exhausted(GraderError):
    """The budget of work is spent."""


class Budget:
    """Work left, in operations of arithmetic."""

    def __init__(self) -> None:
        self.left = SOLVER_WORK

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise Exhausted


class Found(NamedTuple):
    values: tuple[Value, ...]
    case: int = 0
    formula: Node | None = None
    only_root: bool = False


def take(step: Step, values: Values, budget: Budget, hints: Values) -> Found:
    """Find a step's quantities, or raise Undefined. `hints` are where a search for a root may start."""
    missing = [name for name in step.inputs if name not in values]
    if missing:
        raise Undefined(f"{min(missing)} has no value")
    if step.call:
        return Found(PROCEDURES[step.call.procedure].run(*(as_column(values[name]) for name in step.call.inputs)))
    if any(type(values[name]) is tuple for name in step.inputs):
        by_row = frozenset().union(*(row_names(node) for relation in step.relations for node in relation.nodes))
        columns = [name for name in sorted(by_row & step.inputs) if type(values[name]) is tuple]
        if columns and not _is_plain(step):
            work = cost([node for relation in step.relations for node in relation.nodes], next(rows(columns, values)))
            budget.spend(work * len(as_column(values[columns[0]])))
            found = [_take_once(step, row, budget, {}) for row in rows(columns, values)]
            cells = zip(*(one.values for one in found), strict=True)
            return found[0]._replace(values=tuple(tuple(as_column(c)[0] for c in column) for column in cells))
    return _take_once(step, values, budget, hints)


def applicable(relation: Relation, values: Values) -> int:
    for index, case in enumerate(relation.cases):
        if case.when is None or holds(case.when, values):
            return index
    raise Undefined("none of its cases applies")


def likeliest(relation: Relation, values: Values) -> int:
    """The case that applies; or the last, which is the general one, where that can't be told."""
    try:
        return applicable(relation, values)
    except Undefined:
        return len(relation.cases) - 1


def cost(nodes: Sequence[Node], values: Values) -> int:
    """About how many operations it takes to work these out once."""
    parts = [part for node in nodes for part in walk(node)]
    ranges = [part.op for part in parts if part.op in ("integral", "sum") and len(part.args) == 3]
    seen = whole_columns(values) if any(map(is_total, parts)) else values
    height = max((len(as_column(seen.get(part.text, 0.0))) for part in parts if part.op == "symbol"), default=1)
    return len(parts) * height * (MOST_TERMS if "sum" in ranges else _QUADRATURE_POINTS if ranges else 1)


def _is_plain(step: Step) -> bool:
    """Whether one formula serves every row, with nothing to choose."""
    return len(step.rearranged) == 1 and len(step.rearranged[0].formulas) == 1 and step.rearranged[0].complete


def _take_once(step: Step, values: Values, budget: Budget, hints: Values) -> Found:
    if len(step.names) > 1:
        return _together(step, values, budget, hints)
    name, relation, choice = step.names[0], step.relations[0], step.choices[0]
    undecided = len(relation.cases) > 1 and any(case.when and name in case.when.names for case in relation.cases)
    found: list[Found] = []
    why = "no real value satisfies its equation"
    for index in range(len(relation.cases)) if undecided else (applicable(relation, values),):
        left, right, _ = relation.cases[index]
        formulas, certain, complete = step.rearranged[index]
        before = len(found)
        for formula in formulas:
            try:
                value = value_of(formula, values)
                if certain or balances(left, right, {**values, name: value}):
                    found.append(Found((value,), index, formula))
            except Uneven:
                raise
            except Undefined as error:
                why = str(error) if certain else why
        if len(found) == before and not complete:
            found += [Found((x,), index) for x in _roots(step, left, right, values, budget, hints)]
        if undecided:
            found[before:] = [f for f in found[before:] if applicable(relation, {**values, name: f.values[0]}) == index]
    if choice.where:
        allowed = [one for one in found if _is_allowed(choice, {**values, name: one.values[0]})]
        found, why = allowed, "no value in its allowed range satisfies its equation" if found else why
    if not found:
        raise Undefined(why)
    return found[0]._replace(only_root=True) if len(found) == 1 else _chosen(found, choice)


def _is_allowed(choice: Choice, values: Values) -> bool:
    return all(holds(condition, values) for condition in choice.where if condition.names <= values.keys())


def _chosen(found: list[Found], choice: Choice) -> Found:
    distinct: dict[float, Found] = {}
    for one in sorted(found, key=lambda one: as_column(one.values[0])[0]):
        x = as_column(one.values[0])[0]
        if not any(math.isclose(x, other, rel_tol=1e-6) for other in distinct):
            distinct[x] = one
    roots = list(distinct)
    if (near := choice.near) is not None:
        return distinct[min(roots, key=lambda x: abs(x - near))]
    if choice.root or len(roots) == 1:
        return distinct[roots[-1] if choice.root == "largest" else roots[0]]
    positive = [x for x in roots if x > 0]
    if len(positive) != 1:
        raise Ambiguous(positive or roots)
    return distinct[positive[0]]


def _roots(step: Step, left: Node, right: Node, values: Values, budget: Budget, hints: Values) -> list[float]:
    name = step.names[0]
    gap = Node("sub", (left, right))
    # Any column among the values would slow each evaluation, so only a total keeps them all.
    local = dict(values) if any(map(is_total, walk(gap))) else {own: values[own] for own in symbols(gap) - {name}}
    work = cost((gap,), values)

    def residual(x: float) -> float | None:
        budget.spend(work)
        local[name] = x
        try:
            return number_of(gap, local)
        except Undefined:
            return None

    def satisfies(x: float) -> bool:
        try:
            return balances(left, right, {**values, name: x}) or is_root(residual, x)
        except Undefined:
            return False

    low, high = _bounds(name, step.choices[0].where, values)
    hint = hints.get(name) if step.only_root else None
    if isinstance(hint, float) and (x := root_near(residual, hint, low, high)) is not None and satisfies(x):
        return [x]
    costly = any(part.op == "integral" for part in walk(gap))
    return [x for x in every_root(residual, low, high, costly) if satisfies(x)] if low < high else []


def _bounds(name: str, where: Sequence[Condition], values: Values) -> tuple[float, float]:
    low, high = -math.inf, math.inf
    for condition in where:
        for left, sign, right in zip(condition.sides, condition.signs, condition.sides[1:], strict=False):
            for own, other, below in ((left, right, "<≤"), (right, left, ">≥")):
                if own.op == "symbol" and own.text == name and sign in "<≤>≥" and symbols(other) <= values.keys():
                    edge = number_of(other, values)
                    low, high = (low, min(high, edge)) if sign in below else (max(low, edge), high)
    return low, high


def _together(step: Step, values: Values, budget: Budget, hints: Values) -> Found:
    work = cost([node for relation in step.relations for node in relation.nodes], values)

    def sides(x: Sequence[float]) -> tuple[Values, list[tuple[Node, Node]]]:
        local = {**values, **dict(zip(step.names, x, strict=True))}
        return local, [relation.cases[applicable(relation, local)][:2] for relation in step.relations]

    def residuals(x: Sequence[float]) -> list[float] | None:
        budget.spend(work)
        try:
            local, equations = sides(x)
            return [number_of(Node("sub", equation), local) for equation in equations]
        except Undefined:
            return None

    def is_solution(x: Sequence[float]) -> bool:
        try:
            local, equations = sides(x)
            return all(balances(*pair, local) for pair in equations) and all(
                _is_allowed(c, local) for c in step.choices
            )
        except Undefined:
            return False

    guesses = [choice.near for choice in step.choices]
    starts = [[as_column(hints[name])[0] for name in step.names]] if hints.keys() >= set(step.names) else []
    for size in (1.0, 1e-2, 1e2, 1e-5, 1e5, 1e8, -1.0):
        for spread in (1.3, 0.7):
            starts.append([size * spread**index if near is None else near for index, near in enumerate(guesses)])
    for start in starts:
        if (x := joint_root(residuals, start)) and is_solution(x):
            return Found(tuple(x))
    raise Undefined("no solution of its equations was found; `near:` gives the search a start")
