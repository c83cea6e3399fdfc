"""`grader solve`."""

from pathlib import Path

import click

from grader.api.solving import solve
from grader.cli.shared import bank_option, colour, emit, format_option, variant_option
from grader.output import derivation_text
from grader.output.json_format import dumps


@click.command("solve")
@click.argument("problem", metavar="ID")
@bank_option
@variant_option
@format_option("text", "json")
def command(problem: str, bank: Path | None, variant: str | None, form: str) -> None:
    """Show a problem's reference solution, derived from its spec."""
    solved = solve(problem, bank=bank, variant=variant)
    emit(dumps(solved.to_json()) if form == "json" else derivation_text.render(solved.reference, colour()))
