"""`grader handout`."""

from pathlib import Path

import click

from grader.api.handouts import handout
from grader.api.writing import write_ours
from grader.cli.shared import bank_option, emit
from grader.documents.decoding import decode
from grader.documents.load import read_file
from grader.errors import InputError
from grader.output.wording import one_line

_PATH = click.Path(path_type=Path)


@click.command("handout")
@click.argument("problems", nargs=-1, metavar="[ID]...")
@bank_option
@click.option("--variant", "variants", multiple=True, metavar="SEED", help="Add a sheet for this seed. Repeatable.")
@click.option("--variants-from", type=_PATH, metavar="FILE", help="A sheet for each line: a seed or a student id.")
@click.option("--title", default="Problems", show_default=True, help="The heading of each sheet.")
@click.option(
    "--output",
    "-o",
    type=_PATH,
    default="handout.html",
    show_default=True,
    metavar="FILE",
    help="An .html or .md file, or `-` for Markdown on standard output.",
)
def command(
    problems: tuple[str, ...],
    bank: Path | None,
    variants: tuple[str, ...],
    variants_from: Path | None,
    title: str,
    output: Path,
) -> None:
    """Write problems' statements for printing, with a sheet for each variant. With no ID, all of the bank's."""
    form = "markdown" if str(output) == "-" else {".html": "html", ".md": "markdown"}.get(output.suffix.lower())
    if form is None:
        raise click.UsageError("--output takes a name that ends in .html or .md, or `-`.")
    seeds = [*variants, *(_seeds(variants_from) if variants_from else ())]
    page = handout(*problems, bank=bank, variants=seeds, title=title, format=form)
    emit(page if str(output) == "-" else f"Wrote {one_line(write_ours(output, page))}\n")


def _seeds(path: Path) -> list[str]:
    lines = decode(read_file(path), str(path)).split("\n")
    seeds = [line.strip() for line in lines if line.strip()]
    if not seeds:
        raise InputError("is empty. It takes one seed or student id a line.", str(path))
    return seeds
