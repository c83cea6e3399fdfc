"""`grader init`."""

import shlex
from pathlib import Path

import click

from grader.api.starting import init
from grader.authoring.new_bank import WORKFLOW
from grader.cli.shared import emit
from grader.output.wording import one_line


@click.command("init")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def command(folder: Path) -> None:
    """Start a bank in DIR, with one example, its own law and unit, and a CI workflow. No file is ever replaced."""
    started = init(folder)
    lines = [f"Wrote {folder / name}" for name in started.written]
    lines += [f"Kept {folder / name}, which was there already" for name in started.kept]
    lines += ["", "Next: grader check" + f" {shlex.quote(str(folder))}" * (folder != Path())]
    if WORKFLOW in started.written and started.source is None:
        lines.append(f"Before you push: fill in GRADER_SOURCE in {folder / WORKFLOW}, to say where CI gets Grader.")
    emit("".join(f"{one_line(line)}\n" for line in lines))
