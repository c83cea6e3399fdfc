"""`grader audit`."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

import click

from grader.api.auditing import audit
from grader.cli.shared import (
    RUN_FORMATS,
    emit,
    explain_status,
    finish,
    format_option,
    jobs_option,
    verbose_option,
    warn,
)
from grader.limits import FILE_BYTES
from grader.output.outcome import Run
from grader.output.wording import count, printable

_PATH = click.Path(path_type=Path)


@click.command("audit")
@click.argument("paths", nargs=-1, metavar="FILE_OR_FOLDER...")
@format_option(*RUN_FORMATS)
@click.option("--html", type=_PATH, help="Write the report: one page if PATH ends in .html, else a folder of pages.")
@click.option("--errata", type=_PATH, multiple=True, help="Write an errata list to a .md or .csv file. Repeatable.")
@click.option("--diff", is_flag=True, help="Print a patch of the repairs that are certain. No file is changed.")
@click.option("--allow-unchecked", is_flag=True, help="Don't exit 2 for an input in which nothing could be checked.")
@click.option("--stdin-name", default="stdin", metavar="NAME", help="Name standard input; a suffix sets its format.")
@verbose_option
@jobs_option
def command(
    paths: tuple[str, ...],
    form: str,
    html: Path | None,
    errata: tuple[Path, ...],
    diff: bool,
    allow_unchecked: bool,
    stdin_name: str,
    verbose: bool,
    jobs: int | None,
) -> None:
    """Check any worked text, with no spec.

    Reads .md, .qmd, .txt, .tex, .ipynb, .html and .docx files, and the folders that hold them. `-` is standard input.
    """
    if diff and form != "text":
        raise click.UsageError("--diff and --format both print to standard output. Give one of them.")
    if not paths and sys.stdin.isatty():
        raise click.UsageError("Give a file or a folder, or `-` for standard input.")
    piped = sys.stdin.buffer.read(FILE_BYTES + 1) if "-" in paths or not paths else None
    if not paths and not piped:
        raise click.UsageError("Give a file or a folder, or some text on standard input.")
    run = audit(*(p for p in paths if p != "-"), text=piped, name=stdin_name, html=html, errata=errata, jobs=jobs)
    if allow_unchecked:
        run = replace(run, unchecked=())
    if diff:
        _finish_with_diff(run, {stdin_name: piped} if piped else {})
    finish(run, form, verbose)


def _finish_with_diff(run: Run, piped: dict[str, bytes]) -> NoReturn:
    from grader.api.patching import patch

    made = patch(run, piped)
    # A patch must hold the file's own bytes, but a terminal must not be driven by them.
    emit(printable(made.diff.decode("utf-8", "replace").replace("\r", "")) if sys.stdout.isatty() else made.diff)
    explain_status(run)
    warn(f"{count(made.made, 'repair')} in the patch; {count(made.left, 'finding')} left for a person to mend")
    sys.exit(run.status)
