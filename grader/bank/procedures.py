"""What a law can't say as an equation. Each procedure takes columns, and its law uses the names given here."""

from collections.abc import Callable
from typing import NamedTuple

from grader.bank.steps import Column, Value
from grader.notation.compute import Undefined


class Procedure(NamedTuple):
    inputs: int
    outputs: tuple[int | None, ...]
    """For each output, the input whose dimension it has; None if it is a plain number."""
    run: Callable[..., tuple[Value, ...]]


def _least_squares(x: Column, y: Column) -> tuple[float, float]:
    """The slope and intercept of the straight line, with y dependent."""
    from statistics import linear_regression

    try:
        slope, intercept = linear_regression(x, y)
    except (ValueError, OverflowError):
        raise Undefined("a fit needs two columns of one length, with at least two different points") from None
    return slope, intercept


def _rainflow(history: Column) -> tuple[Column, Column, Column]:
    """The valley, peak and count of each kind of cycle in one repetition of a repeating history (ASTM E1049)."""
    from rainflow import extract_cycles

    start = history.index(min(history))  # begun and ended at an extreme, a history leaves no cycle half open
    loop = (*history[start:], *history[: start + 1])
    counts: dict[tuple[float, float], float] = {}
    for _, _, count, first, last in extract_cycles(loop):
        if loop[first] != loop[last]:
            kind = (min(loop[first], loop[last]), max(loop[first], loop[last]))
            counts[kind] = counts.get(kind, 0.0) + count
    if not counts:
        raise Undefined("the history has no cycles")
    return tuple(valley for valley, _ in counts), tuple(peak for _, peak in counts), tuple(counts.values())


PROCEDURES = {
    "least-squares": Procedure(2, (None, None), _least_squares),
    "rainflow": Procedure(1, (0, 0, None), _rainflow),
}
