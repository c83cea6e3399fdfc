"""Grades as JSON. docs/cli.md lists the keys; each is a promise."""

import json
from collections.abc import Iterator

from grader.classroom.results import Graded, Override, Query, Result, Work
from grader.output.json_format import SCHEMA, finding_json, step_json


def pieces(graded: Graded) -> Iterator[str]:
    """The text, a submission at a time and each on a line, so that a large class is never held whole."""
    yield json.dumps(_head(graded))[:-1] + ', "submissions": ['
    for at, result in enumerate(graded.submissions):
        yield f"{',' if at else ''}\n  {json.dumps(_submission(result))}"
    yield "\n]}\n"


def graded_json(graded: Graded) -> dict[str, object]:
    return _head(graded) | {"submissions": [_submission(result) for result in graded.submissions]}


def _head(graded: Graded) -> dict[str, object]:
    head = {"schema": SCHEMA, "title": graded.assignment.title, "feedback": graded.feedback}
    return head | ({"errors": [str(error) for error in graded.errors]} if graded.errors else {})


def _submission(result: Result) -> dict[str, object]:
    steps, findings, marks = [], [], []
    for work in result.problems:
        detail, home = work.detail, {"problem": work.problem}
        steps += [step_json(step) | home for step in detail.steps]
        findings += [finding_json(finding) | home for finding in detail.findings]
        marks += [
            home
            | {"part": mark.part, "quantity": mark.quantity, "criterion": mark.criterion, "earned": mark.earned}
            | {"possible": mark.possible, "reason": mark.reason, "line": mark.line}
            for mark in detail.marks
        ]
    return {
        "path": result.path,
        "student": {"id": result.student.id, "name": result.student.name, "late": result.student.late},
        "files": list(result.files),
        "score": result.score,
        "max_score": result.max_score,
        "final": result.final,
        **_override(result.override),
        "problems": [_problem(work) for work in result.problems],
        "marks": marks,
        "reviews": [_review(query) for query in result.reviews],
        "findings": findings,
        "steps": steps,
    }


def _problem(work: Work) -> dict[str, object]:
    found = {"problem": work.problem, "path": work.path or None, "variant": work.variant}
    return found | {"score": work.score, "max_score": work.max_score} | _override(work.override)


def _override(override: Override | None) -> dict[str, object]:
    return {"override": override._asdict()} if override else {}


def _review(query: Query) -> dict[str, object]:
    return {"path": query.path, "line": query.line, "problem": query.problem or None, "reason": query.reason}
