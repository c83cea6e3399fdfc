"""Levels of feedback. What a level withholds is removed from the result itself, so no format can leak it."""

from dataclasses import replace
from typing import Literal

from grader.checking.results import DocumentResult, Finding, Step
from grader.grading.marks import Marked
from grader.mistakes.catalogue import RULES

Level = Literal["where", "kind", "full"]
LEVELS: tuple[Level, ...] = ("where", "kind", "full")
WITHHELD = "withheld"
"""The rule of a finding whose kind is not to be shown."""

# These say nothing of how a line is wrong.
_OPEN_RULES = frozenset({"carried", "missing-answer"})


def at_level(marked: Marked, level: Level) -> Marked:
    """A marked submission with only what the level allows. The reference solution is for the level `full` alone."""
    if level == "full":
        return marked
    slips = marked.slips if level == "kind" else ()
    return replace(marked, result=result_at_level(marked.result, level), slips=slips)


def result_at_level(result: DocumentResult, level: Level) -> DocumentResult:
    if level == "full":
        return result
    exercises = tuple(
        replace(
            exercise,
            steps=tuple(_step(step, level) for step in exercise.steps),
            findings=tuple(_finding(finding, level) for finding in exercise.findings),
            values=tuple(replace(value, quantity="") for value in exercise.values),
        )
        for exercise in result.exercises
    )
    return replace(result, exercises=exercises, silenced=tuple(_finding(found, level) for found in result.silenced))


def _step(step: Step, level: Level) -> Step:
    reason = step.reason if step.verdict == "unchecked" else ""
    return replace(step, reason=reason, finding=step.finding and _finding(step.finding, level))


def _finding(finding: Finding, level: Level) -> Finding:
    if finding.rule in _OPEN_RULES:
        return finding
    if level == "where":
        message = "There is a mistake in this step." if finding.is_flag else "This step is worth a second look."
        return replace(finding, rule=WITHHELD, message=message, repair=None)
    rule = RULES.get(finding.rule)
    message = rule.summary if rule else f"This is a usual mistake: {finding.rule.replace('-', ' ')}."
    return replace(finding, message=message, repair=None)
