"""The numbers behind a plot, for the reference or for a writer's own values."""

import contextlib
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from grader.bank.recompute import follow
from grader.bank.reference import Curve, Plot, Points, Reference
from grader.bank.values import Values, as_column, number_of, value_of
from grader.notation.compute import Undefined

_SAMPLES = 48
Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Series:
    label: str
    kind: Literal["line", "points"]
    points: tuple[Point, ...]
    """In the units of the plot's axes; all finite, and positive on a log axis."""


def series(plot: Plot, reference: Reference, values: Mapping[str, float] | None = None) -> tuple[Series, ...]:
    """What to draw for one of `reference.plots`: its lines, then its points. One with nothing to show is left out.

    `values` replace quantities, by name and in SI, and what depends on them follows; so a writer's stated values give
    the writer's line. A coefficient whose unit holds a replaced exponent keeps the number that is written for it.
    """
    known = follow(reference, _with_coefficients(reference, values or {}))
    marked = [(points.label, _marked(points, known)) for points in plot.points]
    xs = [x for _, points in marked for x, _ in points if x > 0 or not plot.x.log]
    found = [Series(c.label, "line", _shown(plot, _traced(c, known, xs, plot.x.log))) for c in plot.curves]
    for label in dict.fromkeys(label for label, _ in marked):
        together = dict.fromkeys(point for own, points in marked if own == label for point in points)
        found.append(Series(label, "points", _shown(plot, together)))
    return tuple(one for one in found if len(one.points) > (one.kind == "line"))


def _with_coefficients(reference: Reference, values: Mapping[str, float]) -> dict[str, float]:
    right = {quantity.name: quantity.si for quantity in reference.quantities if quantity.si is not None}
    changes = dict(values)
    for quantity in reference.quantities:
        if quantity.method == "given" and quantity.si is not None:
            for name, factor in quantity.unit_powers:
                if name in values and math.isclose(values.get(quantity.name, quantity.si), quantity.si, rel_tol=0.05):
                    with contextlib.suppress(OverflowError):
                        changes[quantity.name] = quantity.si * factor ** (values[name] - right[name])
    return changes


def _marked(points: Points, values: Values) -> list[Point]:
    try:
        return list(zip(as_column(value_of(points.x, values)), as_column(value_of(points.y, values)), strict=False))
    except Undefined:
        return []


def _traced(curve: Curve, values: Values, xs: list[float], log: bool) -> list[Point]:
    limits = []
    if curve.start is not None:
        for node in (curve.start, *curve.ends):
            with contextlib.suppress(Undefined):
                limits.append(number_of(node, values))
            if not limits:
                break
        log = len(limits) > 1 and min(limits[:2]) > 0
    elif xs:
        limits = [min(xs), max(xs)] if min(xs) < max(xs) else [xs[0] / 10, xs[0] * 10]
    if len(limits) < 2:
        return []
    start, end = limits[:2]
    traced = []
    for index in range(_SAMPLES + 1):
        share = index / _SAMPLES
        at = start ** (1 - share) * end**share if log else start + (end - start) * share
        local = {**values, curve.variable: at}
        with contextlib.suppress(Undefined):
            traced.append((number_of(curve.x, local), number_of(curve.y, local)))
    return traced


def _shown(plot: Plot, points: Iterable[Point]) -> tuple[Point, ...]:
    converted = ((plot.x.unit.from_si(x), plot.y.unit.from_si(y)) for x, y in points)
    return tuple(
        (x, y) for x, y in converted if math.isfinite(x + y) and (x > 0 or not plot.x.log) and (y > 0 or not plot.y.log)
    )
