"""`grader gradescope`."""

from pathlib import Path

import click

from grader.api.autograder import gradescope
from grader.cli.shared import bank_option, emit
from grader.grading.feedback import LEVELS, Level
from grader.output.wording import one_line


@click.command("gradescope")
@click.argument("assignment", metavar="ID")
@bank_option
@click.option("--feedback", type=click.Choice(LEVELS), help="What students see as soon as they submit. Default: kind.")
@click.option("--own-variants", is_flag=True, help="Mark each student against the variant that their id picks.")
@click.option("--output", "-o", default="autograder.zip", show_default=True, metavar="FILE", help="The zip to write.")
def command(assignment: str, bank: Path | None, feedback: Level | None, own_variants: bool, output: str) -> None:
    """Build a Gradescope autograder zip. ID is a problem, several between commas, or an assignment file (.yaml)."""
    level = gradescope(assignment, output, bank=bank, feedback=feedback, own_variants=own_variants)
    emit(f"Wrote {one_line(output)}, with feedback at the level `{level}`. Upload it under Configure Autograder.\n")
