"""A class at a glance: the spread of its marks, and its commonest mistakes at each step."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean, median
from typing import NamedTuple

from grader.bank.reference import Quantity
from grader.classroom.assignment import Task
from grader.classroom.results import Result

BANDS = 10


class Spread(NamedTuple):
    marked: int
    mean: float
    median: float
    lowest: float
    highest: float
    full: int
    """How many have full marks."""
    bands: tuple[int, ...]
    """How many fall in each tenth of the marks. The last band holds full marks too."""


class Mistake(NamedTuple):
    rule: str
    students: tuple[Result, ...]


class Stage(NamedTuple):
    """A step of the reference solution."""

    quantity: Quantity | None
    """None for mistakes that are tied to no step."""
    students: int
    mistakes: tuple[Mistake, ...]
    """The commonest first."""


class Overview(NamedTuple):
    task: Task
    attempts: int
    spread: Spread | None
    stages: tuple[Stage, ...]


def spread(scores: Sequence[float], out_of: float) -> Spread | None:
    if not scores:
        return None
    bands = Counter(min(int(round(score / (out_of or 1) * BANDS, 6)), BANDS - 1) for score in scores)
    full = sum(score >= out_of for score in scores)
    counts = tuple(bands[band] for band in range(BANDS))
    return Spread(len(scores), fmean(scores), median(scores), min(scores), max(scores), full, counts)


def overview(task: Task, results: Sequence[Result]) -> Overview:
    """A student counts once for a mistake at a step, however often they make it there."""
    works = [(result, work) for result in results for work in result.problems if work.problem == task.id]
    quantities = {quantity.name: quantity for quantity in task.reference.quantities}
    makers: dict[str, dict[str, list[Result]]] = {name: {} for name in (*quantities, "")}
    students: Counter[str] = Counter()
    for result, work in works:
        slips = {(name if name in quantities else "", rule) for name, rule in work.slips}
        students.update({name for name, _ in slips})
        for name, rule in slips:
            makers[name].setdefault(rule, []).append(result)
    stages = tuple(
        Stage(quantities.get(name), students[name], _commonest(rules))
        for name, rules in makers.items()
        if rules or (name and quantities[name].method != "given")
    )
    scores = [work.score for _, work in works if work.score is not None]
    attempts = sum(bool(work.path) and work.earned is not None for _, work in works)
    return Overview(task, attempts, spread(scores, task.weight), stages)


def _commonest(rules: dict[str, list[Result]]) -> tuple[Mistake, ...]:
    order = sorted(rules, key=lambda rule: (-len(rules[rule]), rule))
    return tuple(Mistake(rule, tuple(rules[rule])) for rule in order)
