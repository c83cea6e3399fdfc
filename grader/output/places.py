"""From a finding to the characters of the user's file that it is about."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.checking.results import Finding
from grader.notation.statement import Statement


class Place(NamedTuple):
    """Lines and columns count from 1, in characters; `end_column` is just past the last one."""

    line: int
    column: int
    end_line: int
    end_column: int
    exact: bool = False
    """It is the very text that the repair replaces, not the finding's whole lines."""


def faulty_statement(finding: Finding, statements: Iterable[Statement]) -> Statement | None:
    """The statement that holds the part to repair. In a chain over several lines, it may precede the finding's step."""
    repair = finding.repair
    if not (repair and repair.printed):
        return None
    for statement in statements:
        is_near = statement.line <= finding.end_line and finding.line <= statement.end_line
        is_inside = statement.sides[0].start <= repair.start and repair.end <= statement.sides[-1].end
        if is_near and is_inside and statement.source[repair.start : repair.end] == repair.printed:
            return statement
    return None


def locate(finding: Finding, statement: Statement | None, lines: Sequence[str]) -> Place:
    """The faulty part where it stands in the file as it was read, else the finding's lines.

    A statement's source has lost its markup and had its macros expanded, so the part is searched for.
    """
    first, last = max(finding.line, 1), max(finding.end_line, finding.line, 1)
    whole = Place(first, 1, last, max(len(lines[last - 1]) if last <= len(lines) else 0, 1) + 1)
    repair = finding.repair
    if not (repair and statement and repair.printed and repair.start >= 0):
        return whole
    top = statement.line
    text = "\n".join(lines[top - 1 : statement.end_line])
    start = _find(text, statement, repair.start, repair.end)
    if start is None or not text.startswith(repair.printed, start):
        return whole
    return Place(*_position(text, start, top), *_position(text, start + len(repair.printed), top), exact=True)


def _find(text: str, statement: Statement, start: int, end: int) -> int | None:
    """Where `source[start:end]` is in `text`, the statement's lines: by its whole statement, else by its side.

    The match is trusted only if the file has as many copies of those surroundings as the source does.
    """
    source, sides = statement.source, statement.sides
    top, bottom = source.rfind("\n", 0, sides[0].start) + 1, (source + "\n").index("\n", sides[-1].end)
    for left, right in ((sides[0].start, sides[-1].end), *((side.start, side.end) for side in sides)):
        if left <= start and end <= right:
            ours, theirs = _copies(source[left:right], source[top:bottom]), _copies(source[left:right], text)
            if len(ours) == len(theirs) and left - top in ours:
                return theirs[ours.index(left - top)] + start - left
    return None


def _copies(part: str, text: str) -> list[int]:
    found = [text.find(part)]
    while found[-1] >= 0:
        found.append(text.find(part, found[-1] + 1))
    return found[:-1]


def _position(text: str, offset: int, top: int) -> tuple[int, int]:
    return top + text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset)
