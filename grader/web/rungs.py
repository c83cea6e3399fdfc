"""The rungs of help, and what each lets through."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Literal

from grader.checking.results import DocumentResult, Finding
from grader.grading.feedback import Level, result_at_level

Rung = Literal["none", "line", "kind", "repair", "solution"]
RUNGS: tuple[Rung, ...] = ("none", "line", "kind", "repair", "solution")
LABELS: dict[Rung, str] = {
    "line": "Which line",
    "kind": "What kind of mistake",
    "repair": "The repair",
    "solution": "The reference solution",
}
_LEVELS: dict[Rung, Level] = {"none": "where", "line": "where", "kind": "kind", "repair": "kind", "solution": "full"}

_MISSING = "missing-answer"


def up_to(top: Rung) -> tuple[Rung, ...]:
    return RUNGS[: RUNGS.index(top) + 1]


def at_rung(result: DocumentResult, rung: Rung) -> DocumentResult:
    """A finding's full message may quote the reference's values, so the repair comes with the kind's message."""
    shown = result_at_level(result, _LEVELS[rung])
    if rung == "none":
        return _with_findings(shown, lambda finding: None)
    if rung == "repair":
        # Two findings may differ only in what is withheld, so they are paired by place.
        repairs = (finding.repair for finding in _every_finding(result))
        return _with_findings(shown, lambda finding: replace(finding, repair=next(repairs)))
    return shown


def _every_finding(result: DocumentResult) -> Iterator[Finding]:
    for exercise in result.exercises:
        yield from (step.finding for step in exercise.steps if step.finding)
        yield from exercise.findings


def _with_findings(result: DocumentResult, change: Callable[[Finding], Finding | None]) -> DocumentResult:
    """With each finding changed or dropped, in the order of `_every_finding`."""
    exercises = tuple(
        replace(
            exercise,
            steps=tuple(replace(step, finding=step.finding and change(step.finding)) for step in exercise.steps),
            findings=tuple(filter(None, map(change, exercise.findings))),
        )
        for exercise in result.exercises
    )
    return replace(result, exercises=exercises)


def first_mistake(result: DocumentResult) -> Finding | None:
    """The earliest flag. An answer that is only not there yet is no mistake."""
    flags = (finding for finding in result.findings if finding.is_flag and finding.rule != _MISSING)
    return min(flags, key=lambda finding: finding.line, default=None)


def hint(result: DocumentResult, rung: Rung) -> str:
    """What a rung says of the first mistake. The result has already been cut down to that rung."""
    finding = first_mistake(result)
    if finding is None:
        missing = [other.message for other in result.findings if other.rule == _MISSING]
        return " ".join(["No mistake was found in the steps that could be checked.", *missing[:1]])
    start = f"Start at line {finding.line}."
    if rung == "line":
        return f"{start} The first mistake is there."
    if rung == "kind":
        return f"{start} {finding.message}"
    if finding.repair:
        return f"{start} It should read: {finding.repair.text}"
    return f"{start} No one small change mends it. {finding.message}"
