"""`grader draft`."""

import sys
from pathlib import Path

import click

from grader import limits
from grader.api.drafting import draft, target_of
from grader.authoring.drafting import WARNING, Draft
from grader.cli.shared import bank_option, emit, warn
from grader.output.wording import one_line


@click.command("draft")
@click.argument("file", metavar="FILE")
@click.option("--exercise", "-e", metavar="NAME", help="Draft only this exercise: its number, or words of its title.")
@click.option(
    "--output",
    "-o",
    type=click.Path(path_type=Path),
    metavar="PATH",
    help="A .yaml file, or a folder for a file each. Default: standard output.",
)
@click.option("--force", is_flag=True, help="Replace a file that exists.")
@bank_option
def command(file: str, exercise: str | None, output: Path | None, force: bool, bank: Path | None) -> None:
    """Propose a spec for each exercise of a worked solution. `-` reads standard input.

    It takes the givens and the formulas, never the results, and marks what it was unsure of. The exit status is 1 if
    a draft doesn't solve as it stands.
    """
    output = None if str(output) == "-" else output
    text = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if file == "-" else None
    path = None if file == "-" else file
    drafts = draft(path, text=text, name="stdin", exercise=exercise, bank=bank, output=output, force=force)
    made = [one for one in drafts if one.spec]
    if output is None:
        emit("".join(f"--- # {one.id}.yaml\n" * (len(made) > 1) + one.spec for one in made))
    for one in drafts:
        if output is not None and one.spec:
            emit(f"Wrote {one_line(str(target_of(one, output)))}\n")
        warn(f"{one.id}: {one.outcome}{_doubts(one)}")
    warn(WARNING)
    sys.exit(0 if all(one.solves for one in made) else 1)


def _doubts(one: Draft) -> str:
    count = len(one.doubts)
    return f" {count} {'point is' if count == 1 else 'points are'} marked UNSURE." if count else ""
