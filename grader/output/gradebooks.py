"""Gradebooks: a plain one, one for Canvas, and Moodle's own worksheet filled in. No mark is a blank, never a zero."""

import csv
import io
from collections.abc import Iterable, Sequence

from grader.classroom.results import Graded, Result
from grader.classroom.rosters import CANVAS_COLUMNS, Member, Roster, Seat, column_of
from grader.classroom.sheets import number
from grader.output.errata import spreadsheet_text
from grader.output.grade_text import points
from grader.output.wording import one_line


def plain(graded: Graded) -> str:
    """With a byte-order mark, without which Excel misreads names."""
    problems = [f"Problem {task.id} (out of {points(task.weight)})" for task in graded.assignment.tasks]
    header = ["Student", "ID", *problems, "Score", "Out of", "Status", "Late", "Needs review", "Feedback"]
    return "\ufeff" + _csv([header, *map(_plain_row, graded.submissions)])


def status(result: Result) -> str:
    if result.reviews:
        return "needs review"
    return "overridden" if result.override or any(work.override for work in result.problems) else "graded"


def is_released(result: Result, provisional: bool) -> bool:
    """Whether the mark goes into a file to upload, where a student would take it as final."""
    return result.marked if provisional else result.final


def canvas(graded: Graded, title: str, provisional: bool) -> str:
    """For the students whom Canvas's file names identify."""
    out_of = graded.assignment.max_score
    rows = [
        [result.student.name, result.student.id, "", "", "", _mark(result, out_of, provisional)]
        for result in graded.submissions
        if result.student.system == "canvas"
    ]
    return _canvas(title, points(out_of), rows)


def canvas_from(roster: Roster, seats: Sequence[Seat], graded: Graded, provisional: bool) -> str:
    """With the teacher's own columns and scale. A row with no new mark is left out, so its old one stands."""
    out_of = number(roster.out_of) or graded.assignment.max_score
    columns = [column_of(roster.header, name) for name in CANVAS_COLUMNS]
    rows = [
        [*map(member.row.at, columns), _mark(result, out_of, provisional)]
        for member, result in _seated(seats, graded)
        if is_released(result, provisional) or not member.row.at(roster.column)
    ]
    return _canvas(roster.header.at(roster.column) or graded.assignment.title, points(out_of), rows)


def moodle(roster: Roster, seats: Sequence[Seat], graded: Graded, provisional: bool) -> bytes:
    assert roster.column is not None
    separator = "," if "," in roster.out_of else "."
    marks = {
        member.row.line: f"{_scaled(result, number(roster.out_of) or 0):.2f}".replace(".", separator)
        for member, result in _seated(seats, graded)
        if is_released(result, provisional)
    }
    return roster.sheet.filled(roster.column, marks)


def _plain_row(result: Result) -> list[str]:
    return [
        result.student.name,
        result.student.id,
        *("" if work.score is None else points(work.score) for work in result.problems),
        points(result.score) if result.marked else "",
        points(result.max_score),
        status(result),
        "late" if result.student.late else "",
        " ".join(dict.fromkeys(query.reason for query in result.reviews[:10])),
        result.page,
    ]


def _seated(seats: Sequence[Seat], graded: Graded) -> list[tuple[Member, Result]]:
    pairs = [(seat.member, result) for seat, result in zip(seats, graded.submissions, strict=True) if seat.member]
    return sorted(pairs, key=lambda pair: pair[0].row.line)


def _scaled(result: Result, out_of: float) -> float:
    return result.score * out_of / result.max_score if result.max_score else 0


def _mark(result: Result, out_of: float, provisional: bool) -> str:
    return points(_scaled(result, out_of)) if is_released(result, provisional) else ""


def _canvas(title: str, out_of: str, rows: Iterable[Sequence[str]]) -> str:
    return _csv([[*CANVAS_COLUMNS, title], ["Points Possible", "", "", "", "", out_of], *rows])


def _csv(rows: Iterable[Sequence[str]]) -> str:
    sheet = io.StringIO()
    csv.writer(sheet).writerows([spreadsheet_text(one_line(cell)) for cell in row] for row in rows)
    return sheet.getvalue()
