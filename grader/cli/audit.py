"""`grader audit`."""

import sys

import click

from grader.api.auditing import audit
from grader.cli.shared import RUN_FORMATS, finish, format_option, jobs_option, verbose_option


@click.command("audit")
@click.argument("paths", nargs=-1, metavar="FILE_OR_FOLDER...")
@format_option(*RUN_FORMATS)
@click.option("--stdin-name", default="stdin.md", metavar="NAME", help="What to call standard input.")
@verbose_option
@jobs_option
def command(paths: tuple[str, ...], form: str, stdin_name: str, verbose: bool, jobs: int | None) -> None:
    """Check any worked text, with no spec. `-` is standard input."""
    if not paths and sys.stdin.isatty():
        raise click.UsageError("Give a file or a folder, or `-` for standard input.")
    text = sys.stdin.buffer.read() if "-" in paths or not paths else None
    finish(audit(*(path for path in paths if path != "-"), text=text, name=stdin_name, jobs=jobs), form, verbose)
