"""Numerical roots, by a fixed amount of work. A function here gives None where it has no value."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

Function = Callable[[float], float | None]
System = Callable[[Sequence[float]], list[float] | None]
Sample = tuple[float, float]

_PRECISION = 1e-13
_DECADES = sorted({*range(-45, 46), *(part / 4 for part in range(-48, 48)), *(part / 12 for part in range(-36, 36))})


def every_root(f: Function, low: float, high: float, costly: bool = False) -> list[float]:
    """Where f crosses or touches zero. A pole may be among them, so the caller substitutes back."""
    scanned = [(x, f(x)) for x in _grid(low, high, costly)]
    samples = [(x, y) for x, y in scanned if y is not None]
    if not costly:
        for (a, at_a), (b, at_b) in pairwise(scanned):
            if (at_a is None) != (at_b is None):
                samples += _towards_edge(f, *((b, a) if at_a is None else (a, b)))
        samples.sort()
    touching: list[Sample] = []
    for before, dip, after in zip(samples[:], samples[1:], samples[2:], strict=False):
        same_side = before[1] * dip[1] > 0 < dip[1] * after[1]
        if same_side and abs(dip[1]) * (1 + 1e-6) < min(abs(before[1]), abs(after[1])) and len(touching) < 8:
            touching.append(_lowest(f, before[0], after[0], dip))
    samples = sorted(samples + touching)
    crossings = [_refined(f, a, b) for a, b in pairwise(samples) if a[1] < 0 < b[1] or b[1] < 0 < a[1]]
    return sorted([x for x in crossings if x is not None] + _zeros(samples, low, high) + [x for x, _ in touching])


def is_root(f: Function, x: float) -> bool:
    """Whether f is far smaller at x than close by, as it isn't at a pole or a jump."""
    step = 1e-4 * abs(x) or 1e-9
    here, *beside = f(x), f(x - step), f(x + step)
    return here is not None and abs(here) < 1e-5 * min((abs(y) for y in beside if y is not None), default=0)


def _zeros(samples: list[Sample], low: float, high: float) -> list[float]:
    """One root for each run of exact zeros. A run that goes off to infinity is only underflow."""
    runs = [[x for x, _ in run] for is_zero, run in groupby(samples, lambda sample: sample[1] == 0) if is_zero]
    ends = [x for (x, _), bound in zip(samples[:1] + samples[-1:], (low, high), strict=False) if math.isinf(bound)]
    return [min(run, key=abs) for run in runs if not any(abs(x) > 1e11 and x in run for x in ends)]


def root_near(f: Function, guess: float, low: float, high: float) -> float | None:
    """The first root met on widening a bracket about a guess, in log space."""
    first = f(guess) if guess and low < guess < high else None
    if first is None or first == 0:
        return None if first is None else guess
    ends: dict[int, Sample] = {1: (guess, first), -1: (guess, first)}
    for ratio in (1.1, 1.5, 3.0, 10.0, 1e2, 1e3, 1e4):
        for direction, last in list(ends.items()):
            x = last[0] * ratio**direction
            x = x if low < x < high else last[0] + 0.9 * (min(max(x, low), high) - last[0])
            y = f(x)
            if y is not None and (y > 0) != (first > 0):
                return _refined(f, last, (x, y))
            if y is None or (len(ends) > 1 and abs(y) > abs(first)):
                del ends[direction]
            else:
                ends[direction] = (x, y)
    return None


def joint_root(f: System, start: Sequence[float]) -> list[float] | None:
    """Damped Newton's method for several equations. The caller substitutes back."""
    x, y = list(start), f(start)
    for _ in range(60):
        slopes = None if y is None else _jacobian(f, x, y)
        step = None if slopes is None or y is None else _linear_solution(slopes, y)
        if step is None or y is None or slopes is None:
            return None
        if all(abs(d) <= 1e-12 * abs(a) for a, d in zip(x, step, strict=True)):
            break
        weights = [1 / (sum(abs(s * (abs(a) or 1)) for s, a in zip(row, x, strict=True)) or 1) for row in slopes]
        for halvings in range(30):
            trial = [a - d / 2**halvings for a, d in zip(x, step, strict=True)]
            at_trial = f(trial)
            if at_trial is not None and _size(at_trial, weights) < _size(y, weights):
                x, y = trial, at_trial
                break
        else:
            break
    return x


def _size(residuals: list[float], weights: list[float]) -> float:
    return math.hypot(*(residual * weight for residual, weight in zip(residuals, weights, strict=True)))


def _grid(low: float, high: float, costly: bool) -> list[float]:
    if math.isfinite(low) and math.isfinite(high):
        parts, ends = (4, (1e-9, 1e-2)) if costly else (64, (1e-12, 1e-9, 1e-6, 1e-4, 1e-3, 3e-3))
        shares = {*(index / parts for index in range(parts + 1)), *ends, *(1 - share for share in ends)}
        return [low + (high - low) * share for share in sorted(shares)]
    sizes = [10.0**decade for decade in (range(-12, 13) if costly else _DECADES)]
    if math.isfinite(low) or math.isfinite(high):
        edge, direction = (low, 1) if math.isfinite(low) else (high, -1)
        return sorted({edge, *(edge + direction * size for size in sizes)})
    return sorted((0.0, *sizes, *(-size for size in sizes)))


def _towards_edge(f: Function, inside: float, outside: float) -> list[Sample]:
    """Samples ever closer to where f stops having a value, since a root may hide just before that."""
    samples = []
    for _ in range(40):
        middle = (inside + outside) / 2
        y = f(middle)
        if y is None:
            outside = middle
        else:
            inside = middle
            samples.append((middle, y))
    return samples


def _lowest(f: Function, a: float, b: float, best: Sample) -> Sample:
    """Follow a dip towards zero, where two roots may lie between samples."""
    sign = math.copysign(1, best[1])
    for _ in range(60):
        x = best[0] + 0.382 * (b - best[0] if b - best[0] > best[0] - a else a - best[0])
        y = f(x)
        if y is not None and sign * y < sign * best[1]:
            a, b = (best[0], b) if x > best[0] else (a, best[0])
            best = (x, y)
        else:
            a, b = (a, x) if x > best[0] else (x, b)
    return best


def _refined(f: Function, first: Sample, second: Sample) -> float | None:
    """The Illinois method, with bisection wherever that is slow."""
    (a, at_a), (b, at_b) = first, second
    for turn in range(200):
        x = (a + b) / 2 if turn > 11 and turn % 2 else b - at_b / (at_b - at_a) * (b - a)
        x = x if min(a, b) < x < max(a, b) else (a + b) / 2
        y = f(x)
        if y is None:
            return None
        if y == 0 or abs(x - b) <= _PRECISION * abs(x):
            return x
        a, at_a = (b, at_b) if (y > 0) != (at_b > 0) else (a, at_a / 2)
        b, at_b = x, y
    return b


def _jacobian(f: System, x: list[float], y: list[float]) -> list[list[float]] | None:
    columns = []
    for index, value in enumerate(x):
        for share in (1e-7, -1e-7, 1e-3, 10.0, 1e6):  # wider, until the change isn't lost in rounding
            step = share * (abs(value) or 1)
            moved = f([*x[:index], value + step, *x[index + 1 :]])
            if moved is not None and any(abs(b - a) > 1e-12 * abs(a) for a, b in zip(y, moved, strict=True)):
                columns.append([(b - a) / step for a, b in zip(y, moved, strict=True)])
                break
        else:
            return None
    return [list(row) for row in zip(*columns, strict=True)]


def _linear_solution(matrix: list[list[float]], right: list[float]) -> list[float] | None:
    """Gauss-Jordan elimination; NumPy would take longer to import than a submission takes to mark."""
    sizes = [max(map(abs, row)) or 1 for row in matrix]
    rows = [[cell / size for cell in (*row, y)] for row, y, size in zip(matrix, right, sizes, strict=True)]
    for column in range(len(rows)):
        _, best = max((abs(row[column]), index) for index, row in enumerate(rows) if index >= column)
        rows[column], rows[best] = rows[best], rows[column]
        if not rows[column][column]:
            return None
        pivot = [cell / rows[column][column] for cell in rows[column]]
        rows = [[cell - row[column] * p for cell, p in zip(row, pivot, strict=True)] for row in rows]
        rows[column] = pivot
    return [row[-1] for row in rows]
