"""Results as JSON. docs/cli.md lists the keys; each is a promise."""

import json
from collections.abc import Mapping

from grader.checking.results import Finding, Step
from grader.output.outcome import Entry, Outcome, Run, StepOutcome

SCHEMA = 1


def dumps(data: Mapping[str, object]) -> str:
    """ASCII only, so that it is safe in any terminal, with one line for each member of a top-level list."""
    members = []
    for key, value in data.items():
        if isinstance(value, list) and value:
            members.append(f"{json.dumps(key)}: [\n  " + ",\n  ".join(map(json.dumps, value)) + "\n]")
        else:
            members.append(f"{json.dumps(key)}: {json.dumps(value)}")
    return "{" + ", ".join(members) + "}\n"


def render(run: Run) -> str:
    return dumps(run_json(run))


def run_json(run: Run) -> dict[str, object]:
    data: dict[str, object] = {"schema": SCHEMA, "documents": [_document(outcome) for outcome in run.documents]}
    if run.stale:
        data["stale"] = [stale._asdict() for stale in run.stale]
    if run.strays:
        data["strays"] = list(run.strays)
    return data


def step_json(step: Step | StepOutcome) -> dict[str, object]:
    data: dict[str, object] = {"line": step.line, "end_line": step.end_line, "verdict": step.verdict}
    if step.reason:
        data["reason"] = step.reason
    if step.reading:
        data["reading"] = step.reading
    return data


def finding_json(finding: Finding) -> dict[str, object]:
    data: dict[str, object] = {
        "line": finding.line,
        "end_line": finding.end_line,
        "severity": finding.severity,
        "rule": finding.rule,
        "message": finding.message,
    }
    if finding.written:
        data["written"] = finding.written
    if finding.repair:
        data["repair"] = finding.repair.text
    if finding.cause_line is not None:
        data["cause_line"] = finding.cause_line
    return data


def _document(outcome: Outcome) -> dict[str, object]:
    data: dict[str, object] = {"path": outcome.path, "checked": outcome.checked}
    if outcome.problem:
        data["problem"] = outcome.problem
    if error := outcome.error:
        data["error"] = str(error)
    if outcome.silenced:
        data["silenced"] = outcome.silenced
    if outcome.notices:
        data["notices"] = [notice._asdict() for notice in outcome.notices]
    data["findings"] = [_entry(entry, outcome) for entry in outcome.entries]
    data["steps"] = [step_json(step) for step in outcome.steps]
    return data


def _entry(entry: Entry, outcome: Outcome) -> dict[str, object]:
    data = finding_json(entry.finding)
    if entry.path != outcome.path:
        data["path"] = entry.path
    if outcome.problem:
        data["acknowledged"] = entry.acknowledged
    return data
