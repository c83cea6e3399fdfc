"""`grader grade`."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import click

from grader.api.grading import Progress, grade
from grader.cli.shared import (
    bank_option,
    colour,
    emit,
    format_option,
    jobs_option,
    variant_option,
    verbose_option,
    warn,
)
from grader.grading.feedback import LEVELS
from grader.output import grade_json, grade_text, gradescope

_PATH = click.Path(path_type=Path)
_WORTH_A_BAR = 20


@click.command("grade")
@click.argument("assignment", metavar="ID")
@click.argument("paths", nargs=-1, required=True, metavar="FILE_OR_FOLDER_OR_ZIP...")
@bank_option
@format_option("text", "json", "gradescope")
@click.option(
    "--feedback",
    type=click.Choice(LEVELS),
    help="Show where it went wrong, also what kind of mistake, or the full repair and reference. Default: full.",
)
@variant_option
@click.option("--own-variants", is_flag=True, help="Mark each student against the variant that their id picks.")
@click.option("--student", metavar="ID", help="Take all the files as the work of this one student.")
@click.option("--out", "-o", type=_PATH, metavar="DIR", help="Write feedback pages, a class page and gradebooks here.")
@click.option("--overrides", type=_PATH, metavar="FILE", help="Your own marks. Default: overrides.yaml in --out.")
@click.option("--canvas", type=_PATH, metavar="CSV", help="The gradebook that Canvas exported, for names and columns.")
@click.option("--moodle", type=_PATH, metavar="CSV", help="Moodle's grading worksheet, to fill in a copy of.")
@click.option("--column", metavar="NAME", help="The column for the marks in Canvas or Moodle.")
@click.option("--provisional", is_flag=True, help="Put marks that wait for a review in the files to upload too.")
@verbose_option
@jobs_option
def command(assignment: str, paths: tuple[str, ...], form: str, verbose: bool, **options: Any) -> None:
    """Mark a student's working, or a whole class.

    ID is a problem, several between commas, or an assignment file (.yaml). A file is one submission; a folder or a zip
    is a class, as Canvas and Moodle name it or with a file or a folder a student. Nothing is written without --out.

    Exit status: 0 everything was graded, 1 something needs review, 2 a wrong call or an unreadable input.
    """
    is_nameless = form == "gradescope" and options["student"] is None
    if is_nameless:
        options["student"] = "student"
    with _bar() as progress:
        graded = grade(assignment, *paths, progress=progress, **options)
    if is_nameless and graded.assignment.own_variants:
        raise click.UsageError("Each student has their own variant, so --format gradescope needs --student ID.")
    if form == "gradescope":
        emit(gradescope.render(graded.assignment, graded.submissions[0]))
    else:
        for piece in grade_json.pieces(graded) if form == "json" else grade_text.pieces(graded, colour(), verbose):
            emit(piece)
    for error in graded.errors:
        warn(f"error: {error}")
    sys.exit(graded.status)


@contextmanager
def _bar() -> Iterator[Progress | None]:
    """Click's bar, as rich's runs a thread, and a process with threads can't safely fork its workers."""
    with ExitStack() as stack:
        bars = []

        def advance(done: int, total: int) -> None:
            if done == 1 and total >= _WORTH_A_BAR:
                bar = click.progressbar(length=total, label="Grading", show_pos=True, file=sys.stderr)
                bars.append(stack.enter_context(bar))
            for bar in bars:
                bar.update(1)

        yield advance if sys.stderr.isatty() else None
