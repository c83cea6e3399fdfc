"""`audit --diff`: a patch of the repairs that are certain. No file is changed."""

from pathlib import Path
from typing import NamedTuple

from grader.api.faults import FAULTS
from grader.documents.load import load_bytes, read_file
from grader.output.annotations import relative
from grader.output.outcome import Entry, Outcome, Run
from grader.output.patch import repaired, unified
from grader.output.places import Place


class Patch(NamedTuple):
    diff: bytes
    made: int
    left: int
    """The errors and warnings that it does not repair."""


def patch(run: Run, piped: dict[str, bytes] | None = None) -> Patch:
    """`piped` holds the content of documents that are in no file. Paths are from the current folder."""
    diff, made = b"", 0
    for outcome in run.documents:
        if entries := _certain(outcome):
            before = (piped or {}).get(outcome.path) or read_file(Path(outcome.path))
            after, number = _mended(outcome, before, entries)
            diff += unified(relative(outcome.path, Path.cwd()).lstrip("/"), before, after)
            made += number
    return Patch(diff, made, sum(finding.is_flag for finding in run.findings) - made)


def _certain(outcome: Outcome) -> list[Entry]:
    """A value that later lines use is left for a person, who must rework them too."""
    used = {entry.finding.cause_line for entry in outcome.entries}
    flags = (entry for entry in outcome.entries if entry.finding.is_flag and entry.finding.line not in used)
    return [entry for entry in flags if entry.finding.repair and entry.finding.repair.certain]


def _mended(outcome: Outcome, original: bytes, entries: list[Entry]) -> tuple[bytes, int]:
    """Repairs are made from the end backwards, so that each leaves the places of the rest as they were."""
    content, made = original, 0
    done: Place | None = None
    for entry in sorted(entries, key=lambda entry: entry.place, reverse=True):
        overlaps = done and (entry.place.end_line, entry.place.end_column) > (done.line, done.column)
        if not overlaps and (changed := repaired(content, entry)):
            content, made, done = changed, made + 1, entry.place
    try:
        load_bytes(content, outcome.path)
    except FAULTS:
        return original, 0
    return content, made
