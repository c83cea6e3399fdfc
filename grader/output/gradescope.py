"""One student's result as Gradescope's results.json. It is all plain text, so nothing in it is taken for markup."""

import json

from grader.classroom.assignment import Assignment, Task
from grader.classroom.results import Result, Work
from grader.output.grade_text import review_text, work_blocks
from grader.output.json_format import SCHEMA
from grader.output.wording import printable

_PENDING = "Your instructor needs to look at this. Until then the mark is not final."


def render(assignment: Assignment, result: Result, folder: str = "") -> str:
    """`folder` is left off the front of each path."""
    notes = [_PENDING] * (not result.final) + [review_text(query) for query in result.queries]
    tests = [_test(task, work, folder) for task, work in zip(assignment.tasks, result.problems, strict=True)]
    return _results(result.score, _text(notes, folder), tests, not result.final)


def failure(reason: str) -> str:
    return _results(0, _text([_PENDING, reason], ""), [], True)


def _results(score: float, output: str, tests: list[dict[str, object]], needs_review: bool) -> str:
    data = {"score": score, "output": output, "output_format": "text", "stdout_visibility": "hidden", "tests": tests}
    return json.dumps(data | {"extra_data": {"schema": SCHEMA, "needs_review": needs_review}}, indent=1) + "\n"


def _test(task: Task, work: Work, folder: str) -> dict[str, object]:
    reviews, score = () if work.override else work.reviews, work.score or 0.0
    is_pending = work.score is None or (bool(reviews) and score < work.max_score)
    blocks = [*[_PENDING] * is_pending, *work_blocks(work, verbose=True), *map(review_text, reviews)]
    test: dict[str, object] = {
        "number": task.number,
        "name": f"{task.id} {task.reference.title}{' (needs review)' * is_pending}",
        "score": score,
        "max_score": work.max_score,
        "output": _text(blocks, folder),
        "output_format": "text",
        "visibility": "visible",
    }
    return test if is_pending else test | {"status": "passed" if score >= work.max_score else "failed"}


def _text(blocks: list[str], folder: str) -> str:
    return printable("\n\n".join(blocks).replace(folder, ""))
