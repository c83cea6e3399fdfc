"""Grades for a terminal: each mark with its reason and line, the findings, and what needs a person."""

from collections.abc import Iterator
from statistics import fmean, median

from grader.classroom.results import Graded, Override, Query, Result, Work
from grader.grading.feedback import WITHHELD
from grader.grading.marks import Mark
from grader.output.text import finding_text, styled
from grader.output.wording import count, one_line

# Where a class page was written, the terminal shows only the start of the list.
_LISTED_REVIEWS = 20


def points(value: float) -> str:
    return f"{round(value, 2) + 0:.2f}".rstrip("0").rstrip(".")


def share(mark: Mark) -> str:
    """`0.7/1`, or `-0.1` for a penalty."""
    return f"{points(mark.earned)}/{points(mark.possible)}" if mark.possible else points(mark.earned)


def pieces(graded: Graded, colour: bool = False, verbose: bool = False) -> Iterator[str]:
    """With pages written, only the summary, unless `verbose`."""
    is_brief = bool(graded.written) and not verbose
    for result in () if is_brief else graded.submissions:
        yield "\n\n".join(_submission(result, colour, verbose)) + "\n\n"
    if graded.written or len(graded.submissions) > 1:
        yield from _needs_review(graded, colour, _LISTED_REVIEWS if is_brief else None)
    yield "\n".join(_summary(graded)) + "\n"


def work_blocks(work: Work, colour: bool = False, verbose: bool = False) -> Iterator[str]:
    """The table of marks, then a block for each finding."""
    detail = work.detail
    rows = [
        (share(mark), _subject(mark), mark.criterion, f"line {mark.line}" if mark.line else "", one_line(mark.reason))
        for mark in detail.marks
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True) if width) for row in rows]
    if work.override:
        lines.append(overridden(work.override, work.earned))
    elif not work.path and work.earned is not None:
        lines.append("No work for this problem was found.")
    if lines:
        yield "\n".join(f"  {line.rstrip()}" for line in lines)
    for finding in detail.findings:
        yield finding_text(work.path, finding, colour).replace(f"  {WITHHELD}\n", "\n", 1)
    unchecked = dict.fromkeys((s.line, s.reason) for s in detail.steps if verbose and s.verdict == "unchecked")
    if unchecked:
        yield "\n".join(f"{one_line(work.path)}:{line}  unchecked  {one_line(why)}" for line, why in unchecked)


def overridden(override: Override, earned: float | None = None) -> str:
    instead = "" if earned is None else f" in place of {points(earned)}"
    return f"The instructor gave {points(override.marks)}{instead}. {one_line(override.comment)}".rstrip()


def review_text(query: Query, colour: bool = False) -> str:
    where = one_line(query.path) + (f":{query.line}" if query.line else "")
    return f"{styled(where, 'bold', colour)}  {styled('needs review', 'warning', colour)}\n  {one_line(query.reason)}"


def _standing(result: Result) -> str:
    if _is_unmarked(result):
        return "not marked"
    return f"{points(result.score)}/{points(result.max_score)}{'' if result.final else ' so far'}"


def _is_unmarked(result: Result) -> bool:
    return not result.override and all(work.score is None for work in result.problems)


def _reason(query: Query) -> str:
    return one_line(f"line {query.line}: {query.reason}" if query.line else query.reason)


def _subject(mark: Mark) -> str:
    return one_line(f"{f'({mark.part}) ' if mark.part else ''}{mark.quantity}")


def _submission(result: Result, colour: bool, verbose: bool) -> Iterator[str]:
    head = [styled(f"{one_line(result.path)}  {_standing(result)}", "bold", colour)]
    head += [f"  {overridden(result.override)}"] if result.override else []
    if _is_unmarked(result):
        yield "\n".join([*head, *(f"  Needs review: {_reason(query)}" for query in result.reviews)])
        return
    for work in result.problems:
        if len(result.problems) > 1:
            score = "not marked" if work.score is None else f"{points(work.score)}/{points(work.max_score)}"
            head.append(styled(f"Problem {one_line(work.problem)}  {score}", "bold", colour))
        first, *rest = [*work_blocks(work, colour, verbose)] or [""]
        yield "\n".join([*head, first]).rstrip()
        yield from rest
        head = []
    yield from (review_text(query, colour) for query in result.reviews)


def _needs_review(graded: Graded, colour: bool, most: int | None) -> Iterator[str]:
    waiting = [result for result in graded.submissions if result.reviews]
    if not waiting:
        return
    yield styled("Needs review", "warning", colour) + "\n"
    for result in waiting[:most]:
        student, (first, *rest) = result.student, result.reviews
        who = student.name if student.name == student.id else f"{student.name} ({student.id})"
        more = f" (and {len(rest)} more)" if rest else ""
        yield f"  {one_line(who)}: {_reason(first)}{more}\n"
    if most is not None and len(waiting) > most:
        yield f"  … and {len(waiting) - most:,} more, which the class page lists.\n"
    yield "\n"


def _summary(graded: Graded) -> Iterator[str]:
    results = graded.submissions
    waiting = sum(bool(result.reviews) for result in results)
    review = f", {waiting:,} {'needs' if waiting == 1 else 'need'} review" if waiting else ""
    yield f"{count(len(results), 'submission')}: {len(results) - waiting:,} graded{review}."
    if len(scores := [result.score for result in results if result.marked]) > 1:
        middle = f"Mean {points(fmean(scores))}, median {points(median(scores))}"
        yield f"{middle}, out of {points(graded.assignment.max_score)}, over the {len(scores):,} that have a mark."
    yield from map(one_line, graded.notes)
    for path in graded.written:
        yield f"Wrote {one_line(path)}"
