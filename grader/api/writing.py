"""Writing reports and errata, and never over a file that a person wrote."""

import os
from collections.abc import Sequence
from pathlib import Path

from grader.errors import InputError
from grader.files import write_atomically
from grader.output import errata
from grader.output.marker import is_ours
from grader.output.outcome import Run

_ERRATA = {".md": errata.as_markdown, ".csv": errata.as_csv}


def check_targets(report: str | os.PathLike[str] | None, lists: Sequence[Path] = ()) -> None:
    """Refuse before the work, not after it."""
    for path in lists:
        if path.suffix.lower() not in _ERRATA:
            raise InputError("an errata list is Markdown or CSV, so its name must end in .md or .csv.", str(path))
        _check_free(path)
    if report is None:
        return
    if _is_page(Path(report)):
        _check_free(Path(report))
    elif os.path.isfile(report):
        raise InputError("is a file. Give a folder for the reports, or a name that ends in .html.", os.fspath(report))


def write_errata(run: Run, path: Path) -> str:
    return write_ours(path, _ERRATA[path.suffix.lower()](run))


def write_report(run: Run, sections: Sequence[str], target: Path) -> str:
    """One page, or a folder of them. Returns the page to open."""
    from grader.output.html import reports

    if _is_page(target):
        return write_ours(target, reports.whole(run, sections))
    for name in (*reports.page_names(run.documents), reports.INDEX):
        _check_free(target / name)
    for name, content in reports.folder(run, sections):
        write_atomically(target / name, content)
    return str(target / reports.INDEX)


def write_ours(path: Path, content: str) -> str:
    _check_free(path)
    write_atomically(path, content)
    return str(path)


def _is_page(path: Path) -> bool:
    return path.suffix.lower() in (".html", ".htm")


def _check_free(path: Path) -> None:
    if os.path.exists(path) and not (os.path.isfile(path) and (is_ours(path) or not os.path.getsize(path))):
        raise InputError("exists, and Grader did not write it. Move it, or give another name.", str(path))
