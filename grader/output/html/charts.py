"""A problem's plots, laid out for `chart.html` to draw as SVG: the reference, and the writer's line beside it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.bank.plots import Series, series
from grader.bank.reference import Axis, Plot, Reference
from grader.quantities.precision import show

WIDTH, HEIGHT = 440, 300
LEFT, RIGHT, TOP, BOTTOM = 64, 420, 12, 250
_MOST_TICKS = 6
# Lines that are nowhere this many units of the drawing apart are one line to the eye.
_APART = 6.0
# Values this near the reference's can't give a line of their own.
_SAME = 2e-3
_MOST_KEPT = 64
_KEPT: dict[object, tuple[Series, ...]] = {}


class Tick(NamedTuple):
    at: float
    label: str
    power: str = ""
    """The exponent, where the label ends in a power of ten."""


class Trace(NamedTuple):
    label: str
    kind: str
    style: int
    """Which of the dashes or markers it has, so that colour is never needed."""
    points: tuple[tuple[float, float], ...]
    writers: bool = False


@dataclass(frozen=True, slots=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    x_ticks: tuple[Tick, ...]
    y_ticks: tuple[Tick, ...]
    traces: tuple[Trace, ...]


@dataclass(frozen=True, slots=True)
class _Scale:
    log: bool
    low: float
    high: float
    """The ends, as logarithms on a log axis."""
    start: float
    end: float

    def at(self, value: float) -> float:
        share = ((math.log10(value) if self.log else value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> tuple[Tick, ...]:
        if self.log and self.high - self.low > 1:
            every = math.ceil((self.high - self.low) / _MOST_TICKS)
            decades = range(math.ceil(self.low), math.floor(self.high) + 1)
            multiples = (1, 2, 5) if self.high - self.low < 2.3 else (1,)
            values = [m * 10.0**d for d in (decades.start - 1, *decades) if d % every == 0 for m in multiples]
        else:
            low, high = (10**self.low, 10**self.high) if self.log else (self.low, self.high)
            step = _round_step((high - low) / _MOST_TICKS)
            values = [index * step for index in range(math.floor(low / step), math.ceil(high / step) + 1)]
        inside = [v for v in values if (v > 0 or not self.log) and self._holds(v)]
        sizes = [abs(value) for value in inside if value]
        powers = any(not 0.01 <= size < 1e4 if self.log else not 1e-3 <= size < 1e5 for size in sizes)
        return tuple(_tick(self.at(value), value, powers) for value in inside)

    def _holds(self, value: float) -> bool:
        return self.low <= (math.log10(value) if self.log else value) <= self.high


def charts(reference: Reference, values: Mapping[str, float] | None = None) -> list[Chart]:
    """`values` are the writer's, by the spec's names and in SI."""
    right = {quantity.name: quantity.si or 0 for quantity in reference.quantities}
    if all(math.isclose(si, right.get(name, 0), rel_tol=_SAME) for name, si in (values or {}).items()):
        values = None
    drawn = (_chart(p, _right(p, reference), series(p, reference, values) if values else ()) for p in reference.plots)
    return [chart for chart in drawn if chart]


def _right(plot: Plot, reference: Reference) -> tuple[Series, ...]:
    """Kept, since every page of a class draws it, and each of its points may be an integral."""
    key = (plot, reference.quantities)
    if (found := _KEPT.get(key)) is None:
        if len(_KEPT) >= _MOST_KEPT:
            _KEPT.clear()
        found = _KEPT[key] = series(plot, reference)
    return found


def _chart(plot: Plot, right: Sequence[Series], written: Sequence[Series]) -> Chart | None:
    written = [one for one in written if one.kind == "line"]
    points = [point for one in (*right, *written) for point in one.points if max(map(abs, point)) < 1e300]
    if not right or not points:
        return None
    x = _scale(plot.x, [point[0] for point in points], LEFT, RIGHT)
    y = _scale(plot.y, [point[1] for point in points], BOTTOM, TOP)

    def trace(one: Series, writers: bool) -> Trace:
        labels = [other.label for other in right if other.kind == one.kind]
        style = labels.index(one.label) % 3 if one.label in labels else 0
        return Trace(one.label, one.kind, style, tuple((x.at(a), y.at(b)) for a, b in one.points), writers)

    traces = [trace(one, False) for one in right]
    theirs = [trace(one, True) for one in written]
    theirs = [own for own in theirs if not any(_alike(own, other) for other in traces)]
    return Chart(plot.title, _label(plot.x), _label(plot.y), x.ticks(), y.ticks(), _paired(traces, theirs))


def _paired(traces: Sequence[Trace], theirs: Sequence[Trace]) -> tuple[Trace, ...]:
    """Each of the writer's lines just after the right one, since the key calls it "the same"."""
    order = [trace.label for trace in traces if trace.kind == "line"]
    lines = [one for one in (*traces, *theirs) if one.kind == "line" and one.label in order]
    return (*sorted(lines, key=lambda one: order.index(one.label)), *(one for one in traces if one.kind != "line"))


def _alike(one: Trace, other: Trace) -> bool:
    if len(one.points) != len(other.points):
        return False
    return all(math.dist(a, b) < _APART for a, b in zip(one.points, other.points, strict=True))


def _scale(axis: Axis, values: Sequence[float], start: float, end: float) -> _Scale:
    placed = [math.log10(value) if axis.log else value for value in values]
    low, high = min(placed), max(placed)
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    margin = (high - low) / 20
    from_zero = not axis.log and 0 <= low < high / 3
    return _Scale(axis.log, 0 if from_zero else low - margin, high + margin, start, end)


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step for step in (decade, 2 * decade, 5 * decade, 10 * decade) if step >= least)


def _tick(at: float, value: float, powers: bool) -> Tick:
    mantissa, _, power = (f"{value:.3e}" if powers and value else show(value)).replace("-", "−").partition("e")
    if not power:
        return Tick(at, mantissa)
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    power = str(int(power.replace("−", "-"))).replace("-", "−")
    return Tick(at, "10" if mantissa == "1" else f"{mantissa}×10", power)


def _label(axis: Axis) -> str:
    return f"{axis.label} ({axis.unit_text})" if axis.unit_text not in ("", "1") else axis.label
