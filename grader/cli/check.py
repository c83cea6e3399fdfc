"""`grader check`."""

from pathlib import Path

import click

from grader.api.checking import check, default_reports
from grader.cli.shared import RUN_FORMATS, bank_option, finish, format_option, jobs_option, verbose_option

_PATH = click.Path(path_type=Path)


@click.command("check")
@click.argument("folder", required=False, type=_PATH, metavar="[BANK]")
@bank_option
@click.option("--only", multiple=True, metavar="ID", help="Check only this problem. Repeatable.")
@format_option(*RUN_FORMATS)
@click.option("--strict", is_flag=True, help="Ignore the list of acknowledged findings.")
@click.option("--acknowledge", is_flag=True, help="Write today's findings to that list, solutions/acknowledged.yaml.")
@click.option("--html", type=_PATH, help="Where to write the reports: a folder, or one .html page. Default: reports/.")
@click.option("--no-reports", is_flag=True, help="Write no reports.")
@verbose_option
@jobs_option
def command(
    folder: Path | None,
    bank: Path | None,
    only: tuple[str, ...],
    form: str,
    strict: bool,
    acknowledge: bool,
    html: Path | None,
    no_reports: bool,
    verbose: bool,
    jobs: int | None,
) -> None:
    """Check a bank's solutions/ against its problems/, and write reports/.

    Every finding is shown. The status is 1 only for one that is not acknowledged, or for a stale entry in the list.
    """
    if folder and bank:
        raise click.UsageError("Give the bank once: as BANK or with --bank.")
    if strict and acknowledge:
        raise click.UsageError("--strict ignores the list that --acknowledge writes. Give one of them.")
    if html and no_reports:
        raise click.UsageError("Give --html or --no-reports, not both.")
    bank = folder or bank
    html = None if no_reports else html or default_reports(bank)
    finish(check(bank, only=only, strict=strict, acknowledge=acknowledge, html=html, jobs=jobs), form, verbose)
