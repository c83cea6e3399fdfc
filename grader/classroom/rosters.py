"""Canvas's gradebook and Moodle's worksheet as a teacher downloads them, and which row is whose."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from grader.bank.yaml_tree import suggest
from grader.classroom.names import folded
from grader.classroom.results import Student, System
from grader.classroom.sheets import Row, Sheet, number, read_sheet
from grader.errors import InputError

CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_CANVAS_ASSIGNMENT = re.compile(r"(.*?) *\((\d+)\)", re.DOTALL)
_PARTICIPANT = re.compile(r"\D*?[^\d\s]\D*?([0-9]+)\D*")


class Member(NamedTuple):
    row: Row
    id: str
    name: str
    also: tuple[str, ...]
    """What else a file might be named for: a login, a student number, an email address."""


@dataclass(frozen=True, slots=True)
class Roster:
    system: System
    sheet: Sheet
    header: Row
    members: tuple[Member, ...]
    column: int | None
    """Where the marks go. None if Canvas has no column for the assignment yet."""
    out_of: str
    """The greatest mark there, as it is written; empty if the file doesn't say."""


class Seat(NamedTuple):
    """A student's row, or why they have none."""

    member: Member | None
    doubt: str = ""


def read_canvas(path: Path, title: str, column: str | None = None) -> Roster:
    sheet = read_sheet(path)
    at = next((at for at, row in enumerate(sheet.rows) if {"student", "id"} <= set(_heads(row))), None)
    if at is None:
        cause = "has no `Student` and `ID` columns. In Canvas, choose Grades > Export, and give that file."
        raise InputError(cause, sheet.path, sheet.rows[0].line)
    header, rows = sheet.rows[at], sheet.rows[at + 1 :]
    name, id, *others = (column_of(header, head) for head in CANVAS_COLUMNS[:4])
    members = (Member(row, row.at(id), row.at(name), tuple(map(row.at, others))) for row in rows if row.at(id))
    place = _canvas_column(header, column or title, sheet.path)
    if place is None and column:
        raise _no_column(column, header, sheet.path)
    # Of the rows that are no student's, only Points Possible has a name, in any language.
    possible = next((row for row in rows if row.at(name) and not row.at(id)), header)
    out_of = "" if possible is header else possible.at(place)
    if out_of and number(out_of) is None:
        raise InputError(f"the points possible, `{out_of}`, are not a number.", sheet.path, possible.line)
    return Roster("canvas", sheet, header, tuple(members), place, out_of)


def read_moodle(path: Path, column: str | None = None) -> Roster:
    """Its headers are translated, so its columns are known by what they hold."""
    sheet = read_sheet(path)
    # A title above the header fills one cell.
    header, *rows = [row for row in sheet.rows if sum(bool(cell.text) for cell in row.cells) > 1] or sheet.rows
    first = column_of(header, "Identifier") or 0
    found = [(row, match[1]) for row in rows if (match := _PARTICIPANT.fullmatch(row.at(first)))]
    if 2 * len(found) <= len(rows) or _PARTICIPANT.fullmatch(header.at(first)):
        cause = "is not a Moodle grading worksheet, which has a header and then rows that start like `Participant 12`."
        raise InputError(f"{cause} In the assignment, choose Download grading worksheet.", sheet.path, header.line)
    rows = [row for row, _ in found]
    place = column_of(header, column or "Grade")
    if place is None:
        place = None if column else _moodle_column(rows, len(header.cells))
    if place is None:
        raise _no_column(column, header, sheet.path)
    if short := next((row for row in rows if len(row.cells) <= place), None):
        raise InputError("this row is cut short. Download the worksheet again.", sheet.path, short.line)
    most = column_of(header, "Maximum grade")
    out_of = rows[0].at(place + 1 if most is None else most)
    if not number(out_of):
        cause = "gives no maximum grade. Grader fills in points, not a scale: set the assignment's grade type to Point."
        raise InputError(cause, sheet.path, rows[0].line)
    # With blind marking the second column is the status, and there is neither a name nor an address.
    is_named = len({row.at(1) for row in rows}) > len(rows) / 2 and any(
        "@" in c.text for r in rows for c in r.cells[2:]
    )
    name = column_of(header, "Full name")
    name = 1 if name is None and is_named else name
    members = (Member(row, id, row.at(name), tuple(cell.text for cell in row.cells[1:place][:3])) for row, id in found)
    return Roster("moodle", sheet, header, tuple(members), place, out_of)


def seat(roster: Roster, students: Sequence[Student]) -> list[Seat]:
    """By the system's own id; a plainly named file by any name or id that fits one row alone."""
    by_id: dict[str, list[Member]] = {}
    by_any: dict[str, list[Member]] = {}
    for member in roster.members:
        by_id.setdefault(member.id, []).append(member)
        words = (member.id, member.name, *member.also, *(word.partition("@")[0] for word in member.also))
        for key in {form for word in words for form in _forms(word) if form}:
            by_any.setdefault(key, []).append(member)
    seats = []
    for student in students:
        if student.system:
            found = by_id.get(student.id, []) if student.system == roster.system else []
        else:
            found = list({one.row.line: one for form in _forms(student.id) for one in by_any.get(form, [])}.values())
        seats.append(Seat(found[0]) if len(found) == 1 else Seat(None, _unseated(found, roster.sheet.path)))
    takers: dict[int, list[int]] = {}
    for place, one in enumerate(seats):
        if one.member:
            takers.setdefault(one.member.row.line, []).append(place)
    for line, places in takers.items():
        for place in places if len(places) > 1 else ():
            names = ", ".join(students[other].name for other in places[:5])
            seats[place] = Seat(None, f"Line {line} of {roster.sheet.path} fits several submissions: {names}.")
    return seats


def column_of(header: Row, name: str) -> int | None:
    heads = _heads(header)
    return heads.index(folded(name)) if folded(name) in heads else None


def _heads(row: Row) -> list[str]:
    return [folded(cell.text) for cell in row.cells]


def _forms(name: str) -> tuple[str, str]:
    """`Doe, Jane`, `jane_doe` and `doejane` each share one of these."""
    words = re.findall(r"[^\W_]+", folded(name))
    return "".join(words), " ".join(sorted(words))


def _unseated(found: Sequence[Member], path: str) -> str:
    if not found:
        return f"This student is in no row of {path}, so the mark is not in the file to upload."
    return f"This student fits several rows of {path} (lines {', '.join(str(one.row.line) for one in found[:5])})."


def _canvas_column(header: Row, wanted: str, path: str) -> int | None:
    found = [
        at
        for at, head in enumerate(_heads(header))
        if (match := _CANVAS_ASSIGNMENT.fullmatch(head)) and folded(wanted) in (head, match[1], match[2])
    ]
    if len(found) > 1:
        cause = f"has several columns called `{wanted}`. Give --column with the number in the right one's brackets."
        raise InputError(cause, path, header.line)
    return found[0] if found else None


def _moodle_column(rows: Sequence[Row], width: int) -> int | None:
    """The grade comes just before the maximum, which is the same number in every row."""

    def is_maximum(column: int) -> bool:
        return len({row.at(column) for row in rows}) == 1 and bool(number(rows[0].at(column)))

    found = [
        column
        for column in range(1, width - 1)
        if is_maximum(column + 1)
        and not is_maximum(column + 2)
        and all(not row.at(column) or number(row.at(column)) is not None for row in rows)
    ]
    return found[0] if len(found) == 1 else None


def _no_column(wanted: str | None, header: Row, path: str) -> InputError:
    heads = [cell.text for cell in header.cells]
    if wanted:
        return InputError(f"has no column `{wanted}`{suggest(wanted, heads, 'its columns are')}", path, header.line)
    cause = "has no column that is plainly for grades in points. Name it with --column"
    return InputError(f"{cause}; its columns are {', '.join(heads[:20])}", path, header.line)
