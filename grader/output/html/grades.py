"""A feedback page for each student, and the class page for the instructor."""

from collections.abc import Sequence
from dataclasses import replace
from urllib.parse import quote

from markupsafe import Markup

from grader.bank.reference import Reference
from grader.classroom.assignment import Assignment
from grader.classroom.overview import overview, spread
from grader.classroom.results import Graded, Result, Work
from grader.grading.feedback import Level
from grader.grading.marks import Marked
from grader.output.grade_text import overridden, points, share
from grader.output.gradebooks import status
from grader.output.html.environment import environment, render
from grader.output.html.reports import anchor, section
from grader.output.outcome import Outcome, outcome_of

_HELPERS = {"points": points, "share": share, "overridden": overridden, "status": status, "quote": quote}


def prepare() -> None:
    """Compile the templates of a feedback page."""
    for name in ("feedback", "marked", "section", "base", "marks", "chart", "derivation", "finding", "working"):
        environment().get_template(f"{name}.html")


def feedback_page(
    assignment: Assignment, level: Level, result: Result, marked: Sequence[tuple[Reference, Marked | None]]
) -> str:
    """`marked` has an entry for each problem, already cut down to the level."""
    pairs = list(zip(result.problems, marked, strict=True))
    return render(
        "feedback.html",
        assignment=assignment,
        level=level,
        result=result,
        problems=[(work, reference.title, anchor(Outcome("", problem=work.problem))) for work, (reference, _) in pairs],
        bodies=[Markup(_problem(result, work, *own, level)) for work, own in pairs],
        has_working=any(one for _, one in marked),
        **_HELPERS,
    )


def class_page(graded: Graded, files: Sequence[str]) -> str:
    results = graded.submissions
    return render(
        "class.html",
        graded=graded,
        files=files,
        waiting=[result for result in results if result.reviews],
        spread=spread([result.score for result in results if result.marked], graded.assignment.max_score),
        overviews=[overview(task, results) for task in graded.assignment.tasks],
        **_HELPERS,
    )


def _problem(result: Result, work: Work, reference: Reference, marked: Marked | None, level: Level) -> str:
    """The reference brings the answers, the plots and the derivation, so below `full` only its statement goes in.

    Nor does it go to a student with nothing marked, who may yet be asked to hand the work in again.
    """
    outcome = replace(outcome_of(marked.result) if marked else Outcome(work.path), problem=work.problem)
    return section(
        outcome,
        marked.result if marked else None,
        reference if level == "full" and work.earned is not None else None,
        "marked.html",
        work=work,
        title=reference.title,
        wording={"statement": reference.statement, "assumptions": reference.assumptions},
        marks=marked.marks if marked else (),
        reviews=[query for query in work.reviews if query in result.reviews],
        alone=len(result.problems) == 1,
        **_HELPERS,
    )
