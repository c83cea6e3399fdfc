"""From a finding to the characters of the user's file that it is about."""

from collections.abc import Sequence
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
    """Where `source[start:end]` is in `text`, by the widest surroundings that are found there just once."""
    source, sides = statement.source, statement.sides
    around = [(sides[0].start, sides[-1].end)]
    around += [(side.start, side.end) for side in sides if side.start <= start and end <= side.end]
    for left, right in around:
        if left <= start and end <= right and text.count(source[left:right]) == 1:
            return text.index(source[left:right]) + start - left
    return None


def _position(text: str, offset: int, top: int) -> tuple[int, int]:
    return top + text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset)
