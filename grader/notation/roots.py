"""The root of a function near a guess, within a fixed number of steps."""

from collections.abc import Callable

from grader.notation.compute import Undefined

_STEPS = 40


def root_near(gap: Callable[[float], float], guess: float) -> float | None:
    """The secant method, stepping back where the function has no value. None if it doesn't settle."""
    try:
        before, x = guess, guess * 1.001 + (0.001 if not guess else 0.0)
        gap_before, gap_now = gap(before), gap(x)
    except Undefined:
        return None
    largest = abs(gap_before)
    for _ in range(_STEPS):
        if gap_now == gap_before:
            return x if not gap_now and largest else None
        step = gap_now * (x - before) / (gap_now - gap_before)
        for _ in range(8):
            try:
                gap_next = gap(x - step)
                break
            except Undefined:
                step /= 4
        else:
            return None
        before, gap_before, x, gap_now = x, gap_now, x - step, gap_next
        largest = max(largest, abs(gap_before))
        if abs(step) <= 1e-10 * abs(x) or not gap_now:
            return x if abs(gap_now) <= 1e-6 * largest else None
    return None
