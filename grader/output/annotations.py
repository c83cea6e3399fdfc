"""Everything that a run has to say, as one flat list, for the formats that CI systems read."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from grader.checking.results import Severity
from grader.output.outcome import STRAY, Entry, Outcome, Run
from grader.output.places import Place
from grader.output.wording import explanation, printable

# What is said of a file, not of a step. These are no mistakes, so they are not in the catalogue.
REMARKS = {
    "not-read": "The file could not be read, so nothing in it was checked.",
    "not-checked": "The file was read, but none of its steps could be checked.",
    "passed-over": "A part of the file was passed over, and is not checked.",
    "stale": "A finding is on the bank's acknowledged list, but is no longer found.",
}


class Annotation(NamedTuple):
    path: str
    """From the repository's root, with forward slashes; absolute if it is outside."""
    place: Place
    severity: Severity
    rule: str
    text: str
    entry: Entry | None = None

    @property
    def acknowledged(self) -> bool:
        return self.entry is not None and self.entry.acknowledged


def annotations(run: Run) -> Iterator[Annotation]:
    root = repository_root()
    for outcome in run.documents:
        for note in _of(outcome):
            yield note._replace(path=relative(note.path, root))
    for stale in run.stale:
        yield _remark(relative(stale.path, root), stale.line, "error", "stale", stale.message)
    for path in run.strays:
        yield _remark(relative(path, root), 1, "warning", "not-checked", STRAY)


def repository_root() -> Path:
    """The top of the git checkout that we are run in, or else the current folder."""
    here = Path.cwd()
    return next((folder for folder in (here, *here.parents) if (folder / ".git").exists()), here)


def relative(path: str, root: Path) -> str:
    full = Path(os.path.abspath(path))
    return (full.relative_to(root) if full.is_relative_to(root) else full).as_posix()


def _of(outcome: Outcome) -> Iterator[Annotation]:
    if error := outcome.error:
        yield _remark(error.path or outcome.path, error.line, "error", "not-read", error.cause)
    for notice in outcome.notices:
        yield _remark(outcome.path, notice.line, "note", "passed-over", notice.message)
    for entry in outcome.entries:
        finding = entry.finding
        yield Annotation(
            entry.path, entry.place, finding.severity, finding.rule, "\n".join(explanation(finding)), entry
        )
    if outcome.why_unchecked:
        yield _remark(outcome.path, 1, "warning", "not-checked", outcome.why_unchecked)


def _remark(path: str, line: int | None, severity: Severity, rule: str, text: str) -> Annotation:
    return Annotation(path, Place(line or 1, 1, line or 1, 2), severity, rule, printable(text))
