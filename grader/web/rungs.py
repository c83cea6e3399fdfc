"""The rungs of help, and what each lets through."""

from dataclasses import replace
from typing import Literal

from grader.checking.results import DocumentResult, Finding
from grader.grading.feedback import Level

Rung = Literal["none", "line", "kind", "repair", "solution"]
RUNGS: tuple[Rung, ...] = ("none", "line", "kind", "repair", "solution")
LABELS: dict[Rung, str] = {
    "line": "Which line",
    "kind": "What kind of mistake",
    "repair": "The repair",
    "solution": "The reference solution",
}
LEVEL_OF: dict[Rung, Level] = {"none": "where", "line": "where", "kind": "kind", "repair": "full", "solution": "full"}


def up_to(top: Rung) -> tuple[Rung, ...]:
    return RUNGS[: RUNGS.index(top) + 1]


def without_findings(result: DocumentResult) -> DocumentResult:
    """Verdicts alone, for a student who has asked for no help."""
    exercises = tuple(
        replace(exercise, findings=(), steps=tuple(replace(step, finding=None) for step in exercise.steps))
        for exercise in result.exercises
    )
    return replace(result, exercises=exercises, silenced=())


def first_mistake(result: DocumentResult) -> Finding | None:
    """The earliest flag on a step. An answer that is only not there yet is no mistake."""
    flags = (finding for finding in result.findings if finding.is_flag and finding.rule != "missing-answer")
    return min(flags, key=lambda finding: finding.line, default=None)


def hint(finding: Finding | None, rung: Rung) -> str:
    """What a rung says of the first mistake. The finding has already been cut down to that rung."""
    if finding is None:
        return "No mistake was found in the steps that could be checked."
    start = f"Start at line {finding.line}."
    if rung == "line":
        return f"{start} The first mistake is there."
    if rung == "kind":
        return f"{start} {finding.message}"
    if finding.repair:
        return f"{start} It should read: {finding.repair.text}"
    return f"{start} No one small change mends it. {finding.message}"
