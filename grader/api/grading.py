"""`grade`: mark submissions against a problem's spec."""

import os
from dataclasses import replace
from pathlib import Path

from grader.api.faults import FAULTS, as_input_error
from grader.bank.bank import Bank
from grader.classroom.assignment import Task, open_assignment
from grader.classroom.results import Detail, Graded, Query, Result, Student, Work
from grader.documents.load import load_bytes, read_file
from grader.grading.feedback import Level, at_level
from grader.grading.marking import mark

PathLike = str | os.PathLike[str]


def grade(
    problem: str, *paths: PathLike, bank: PathLike | None = None, feedback: Level = "full", variant: str | None = None
) -> Graded:
    """Mark each file as one submission."""
    opened = Bank.open(None if bank is None else Path(bank))
    assignment = open_assignment([problem], opened)
    task = replace(assignment.tasks[0], reference=opened.reference(problem, variant))
    return Graded(assignment, feedback, tuple(_result(os.fspath(path), task, feedback) for path in paths))


def _result(path: str, task: Task, level: Level) -> Result:
    try:
        marked = at_level(mark(load_bytes(read_file(Path(path)), path), task.reference), level)
    except FAULTS as fault:
        query = Query(path, as_input_error(fault, path).cause, unreadable=True)
        work = Work(task.id, task.weight, reviews=(query,))
    else:
        reviews = tuple(Query(path, review.reason, task.id, review.line) for review in marked.reviews)
        detail = Detail(marked.result.steps, marked.result.findings, marked.marks)
        work = Work(task.id, marked.max_score, marked.score, path, marked.variant, reviews, packed=detail.packed())
    return Result(Student(Path(path).stem, Path(path).stem), path, (path,), (work,))
