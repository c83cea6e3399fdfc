"""Results that come from several equations solved together."""

from collections.abc import Sequence
from itertools import islice

from grader.authoring.candidates import Stated
from grader.authoring.fitting import dimensions_of
from grader.authoring.lifting import Candidate, Reading, readings
from grader.authoring.sheet import Equation, Known, Sheet, keys_in
from grader.notation.compute import Undefined, compute
from grader.notation.tree import Node

_MOST_EQUATIONS = 20
_MOST_UNKNOWNS = 6
_ROUNDING = 0.015


def solve_together(stated: Sequence[Stated], sheet: Sheet, latest: Known) -> None:
    """Where values that came after a set of equations satisfy them all, and are as many, they are its solution."""
    equations = stated[-_MOST_EQUATIONS:]
    unexplained = [
        known
        for known in sheet.recent()
        if (known is latest or known.role == "open" or (known.role == "given" and known.member is not None))
        and any(one.line <= known.line and one.names.intersection(known.names) for one in equations)
    ][:_MOST_UNKNOWNS]
    if latest not in unexplained or len(unexplained) < 2:
        return
    holding = [reading for one in equations if (reading := _holding(one, unexplained, sheet))]
    used = keys_in(side for reading in holding for side in reading.equation)
    unknowns = [known for known in unexplained[::-1] if known.key in used]
    chosen: list[Reading] = []
    for reading in sorted(holding, key=lambda reading: round(reading.cost)):
        if _rank([_slopes(one.equation, unknowns, sheet) for one in (*chosen, reading)]) > len(chosen):
            chosen.append(reading)
    if latest not in unknowns or len(chosen) != len(unknowns):
        return
    for known, reading in zip(unknowns, chosen, strict=True):
        known.role, known.equation, known.line, known.doubts = "found", reading.equation, reading.line, []
        known.together = [other.key for other in unknowns]
        for key in sorted(keys_in(reading.equation)):
            sheet.add(sheet.all[key])


def _holding(one: Stated, unknowns: list[Known], sheet: Sheet) -> Reading | None:
    if not all(map(sheet.named, one.names)):
        return None
    for reading in islice(readings(Candidate(*one), unknowns[0], "", sheet), 40):
        keys = keys_in(reading.equation)
        if reading.has_guess or any(sheet.all[key].dimension is None for key in keys):
            continue
        reach = _ROUNDING * sum(map(abs, _slopes(reading.equation, unknowns, sheet)))
        try:
            holds = abs(compute(Node("sub", reading.equation), sheet.values)) < reach
        except Undefined:
            continue
        if holds and dimensions_of([reading.equation], unknowns[0], sheet) is not None:
            return reading
    return None


def _slopes(equation: Equation, unknowns: list[Known], sheet: Sheet) -> list[float]:
    """How the gap between its sides changes with each unknown, in proportion to that unknown."""
    gap, values = Node("sub", equation), {key: sheet.values[key] for key in keys_in(equation)}
    try:
        here = compute(gap, values)
        return [(compute(gap, values | {one.key: one.si + 1e-6 * (one.si or 1)}) - here) * 1e6 for one in unknowns]
    except Undefined:
        return [0.0] * len(unknowns)


def _rank(rows: list[list[float]]) -> int:
    import numpy

    scaled = [[x / (max(map(abs, row)) or 1.0) for x in row] for row in rows]
    return int(numpy.linalg.matrix_rank(numpy.array(scaled), tol=0.02))
