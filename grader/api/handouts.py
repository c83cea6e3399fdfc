"""`handout`: problems' statements to print, with a sheet for each variant. No answer is in it."""

import os
from collections.abc import Iterable
from pathlib import Path

from grader.bank.bank import Bank
from grader.errors import InputError
from grader.output import handouts


def handout(
    *problems: str,
    bank: str | os.PathLike[str] | None = None,
    variants: str | Iterable[str] = (),
    title: str = "Problems",
    format: str = "html",
) -> str:
    """The page, as `html` or `markdown`. With no `problems` it has all of the bank's; with no `variants`, one sheet."""
    if format not in ("html", "markdown"):
        raise InputError(f"a handout is html or markdown, not {format!r}")
    opened = Bank.open(None if bank is None else Path(bank))
    ids = problems or opened.ids()
    if not ids:
        raise InputError("holds no problem.", str(opened.folder / "problems"))
    seeds: list[str | None] = [variants] if isinstance(variants, str) else [*dict.fromkeys(variants)]
    sheets = [(seed, [opened.reference(id, seed) for id in ids]) for seed in seeds or [None]]
    return handouts.as_html(title, sheets) if format == "html" else handouts.as_markdown(title, sheets)
