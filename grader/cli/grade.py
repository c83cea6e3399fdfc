"""`grader grade`."""

import sys
from pathlib import Path

import click

from grader.api.grading import grade
from grader.cli.shared import bank_option, colour, emit, format_option, variant_option, verbose_option
from grader.grading.feedback import LEVELS, Level
from grader.output import grade_json, grade_text


@click.command("grade")
@click.argument("problem", metavar="ID")
@click.argument("paths", nargs=-1, required=True, metavar="FILE...")
@bank_option
@variant_option
@format_option("text", "json")
@click.option("--feedback", type=click.Choice(LEVELS), default="full", help="How much to tell.")
@verbose_option
def command(
    problem: str, paths: list[str], bank: Path | None, variant: str | None, form: str, feedback: Level, verbose: bool
) -> None:
    """Mark free-form working against a problem's spec."""
    graded = grade(problem, *paths, bank=bank, feedback=feedback, variant=variant)
    for piece in grade_json.pieces(graded) if form == "json" else grade_text.pieces(graded, colour(), verbose):
        emit(piece)
    sys.exit(graded.status)
