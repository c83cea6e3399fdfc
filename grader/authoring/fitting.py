"""Choosing among readings: the cheapest whose units agree and which gives the result that the writer states."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from grader.authoring.lifting import Candidate, Reading, readings
from grader.authoring.meanings import Meaning
from grader.authoring.sheet import Equation, Known, Sheet, keys_in
from grader.bank.dimensions import Dimensions, Mismatch
from grader.bank.steps import Case, Relation
from grader.notation.compute import Undefined, compute
from grader.notation.roots import root_near
from grader.notation.tree import Node, symbols, walk
from grader.quantities.dimension import NONE, Dimension

_ROUNDING = 0.012
_READINGS = 600
_READINGS_OF_INTEGRALS = 10
_DEAREST_DETOUR = 6.0
_PREFIXES = (1e3, 1e-3, 1e6, 1e-6, 1e9, 1e-2)


class Fit(NamedTuple):
    reading: Reading
    si: float
    """What the equation gives."""
    dimensions: Mapping[str, Dimension] | None
    """Of the quantities whose units were left off; None if the units don't agree."""
    agrees: bool
    is_difference: bool = False


class Budget:
    """Readings that may yet be tried for one exercise. Once it is spent, each equation gets only its likeliest."""

    def __init__(self, readings: int) -> None:
        self.left = readings


def best_fit(candidates: Iterable[tuple[Candidate, str]], target: Known, sheet: Sheet, budget: Budget) -> Fit | None:
    best: Fit | None = None
    for candidate, unknown in candidates:
        has_integral = any(inner.op in ("integral", "sum") for side in candidate[:2] for inner in walk(side))
        most = 1 if budget.left <= 0 else _READINGS_OF_INTEGRALS if has_integral else _READINGS
        least = None
        for reading in islice(readings(candidate, target, unknown, sheet), most):
            budget.left -= 1
            least = reading.cost if least is None else least
            if reading.cost > least + _DEAREST_DETOUR or (best and reading.cost >= best.reading.cost + 1):
                break
            fit = _fit(reading, target, sheet) or _fit_as_number(reading, target, sheet)
            if fit and (best is None or fit.reading.cost < best.reading.cost):
                best = fit
    return best


def plain_fit(candidates: Iterable[tuple[Candidate, str]], target: Known, sheet: Sheet) -> Fit | None:
    """The plainest reading, whatever it gives: for working with no stated result, or with a wrong one."""
    fits = []
    for candidate, unknown in candidates:
        for reading in islice(readings(candidate, target, unknown, sheet), 12):
            if reading.has_guess:
                continue
            if (si := value_of(reading.equation, target, sheet)) is not None:
                fits.append(Fit(reading, si, dimensions_of([reading.equation], target, sheet), False))
    return min(fits, key=lambda fit: (fit.dimensions is None, fit.reading.cost), default=None)


def value_of(equation: Equation, target: Known, sheet: Sheet) -> float | None:
    left, right = equation
    if left == target.node and target.key not in symbols(right):
        try:
            return compute(right, sheet.values)
        except Undefined:
            return None
    gap, values = Node("sub", equation), {key: sheet.values[key] for key in keys_in(equation)}
    return root_near(lambda x: compute(gap, values | {target.key: x}), target.si or 1.0)


def dimensions_of(equations: Iterable[Equation], target: Known, sheet: Sheet) -> dict[str, Dimension] | None:
    dimensions = Dimensions(sheet.values)
    free = []
    for equation in equations:
        for key in sorted(keys_in(equation)):
            if (own := sheet.all[key].dimension) is None:
                free.append(key)
            else:
                dimensions.settle(key, own)
        try:
            dimensions.require(Relation((Case(*equation),), target.line))
        except (Mismatch, ArithmeticError):
            return None
    found = {key: dimension for key in free if (dimension := dimensions.of(key)) is not None}
    return found if found.keys() == set(free) else None


def _fit(reading: Reading, target: Known, sheet: Sheet) -> Fit | None:
    left, right = reading.equation
    is_explicit = left == target.node and target.key not in symbols(right)
    si = value_of(reading.equation, target, sheet) if is_explicit else None
    if is_explicit and si is None:
        return None
    for stated, reach, cost, is_difference in _stated(target):
        equation = reading.equation
        if si is None:
            if not _has_root(equation, target.key, stated - reach, stated + reach, sheet):
                continue
        elif abs(si - stated) > reach:
            if abs(si + stated) > reach or si > 0:
                continue
            equation, cost = (left, Node("call", (right,), "abs")), cost + 1.0  # the result is a magnitude
        dimensions = dimensions_of([equation], target, sheet)
        if dimensions is None or (cost > 1.1 and dimensions.get(target.key) == NONE):
            return None
        bare = [one for key in keys_in(equation) if (one := sheet.all[key]).role == "given" and not one.unit]
        if dimensions.keys() - {target.key} and any(one.dimension == NONE and one.member is None for one in bare):
            cost += 1.0  # which of the bare numbers has lost its unit can't be told
        value = stated if si is None else si if equation is reading.equation else -si
        return Fit(
            reading._replace(equation=equation, cost=reading.cost + cost), value, dimensions, True, is_difference
        )
    return None


def _fit_as_number(reading: Reading, target: Known, sheet: Sheet) -> Fit | None:
    """Working in plain numbers, whose unit comes only with the result."""
    left, right = reading.equation
    if left != target.node or target.key in symbols(right) or not (one := sheet.one_unit_of(target)):
        return None
    if any(sheet.all[key].dimension is None for key in keys_in([right])):
        return None
    equation, meanings = (left, Node("mul", (right, one.node))), (*reading.meanings, Meaning(one.node, 0.0))
    return _fit(Reading(equation, reading.cost + 1.6, meanings, reading.line), target, sheet)


def _stated(target: Known) -> Iterator[tuple[float, float, float, bool]]:
    """What the result may be in SI: the value, how near it a reading must come, a cost, and if it is a difference."""
    literal = target.literal
    assert literal is not None
    reach = (literal.tolerance + _ROUNDING * abs(literal.number)) * literal.scale or 1e-9
    has_zero = bool(literal.unit and literal.unit.offset)
    yield literal.si, reach, 0.0, False
    if has_zero:
        yield literal.number * literal.scale, reach, 0.0, True
    for prefix in _PREFIXES if literal.unit is None else ():
        yield literal.si * prefix, reach * prefix, 1.2, False


def _has_root(equation: Equation, key: str, low: float, high: float, sheet: Sheet) -> bool:
    values = {other: sheet.values[other] for other in keys_in(equation)}
    try:
        ends = [[compute(side, values | {key: x}) for side in equation] for x in (low, high)]
    except Undefined:
        return False
    gaps = [left - right for left, right in ends]
    # An identity holds for any value, and so finds none.
    return gaps[0] * gaps[1] <= 0 and abs(gaps[0] - gaps[1]) > 1e-9 * max(abs(side) for end in ends for side in end)
