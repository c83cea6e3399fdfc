"""A table whose cells arrive one by one, as in LaTeX and HTML."""

from grader import limits
from grader.documents.draft import Draft
from grader.documents.model import Row
from grader.notation.statement import Span


class OpenTable:
    """Until it is closed, what is written to the draft goes into its current cell."""

    def __init__(self, draft: Draft) -> None:
        draft.end_marked()
        draft.start_cell()
        self.draft = draft
        self.rows: list[Row] = []
        self.cells: list[tuple[Span, ...]] = []
        self.width = 1
        """The number of columns that the current cell spans."""

    def span_columns(self, count: str | None) -> None:
        has_room = len(self.cells) < limits.TABLE_COLUMNS and len(self.rows) <= limits.TABLE_ROWS
        self.width = small_number(count, 1, limits.TABLE_COLUMNS) if has_room else 1

    def end_cell(self) -> None:
        self.cells += (self.draft.end_cell(), *((),) * (self.width - 1))
        self.width = 1
        self.draft.start_cell()

    def end_row(self) -> None:
        if filled := [cell for cell in self.cells if cell]:
            self.rows.append(Row(filled[0][0].line, tuple(self.cells)))
        self.cells = []

    def close(self) -> None:
        if last := self.draft.end_cell():
            self.cells.append(last)
        self.end_row()
        self.draft.table(self.rows)


def small_number(text: str | None, default: int, most: int = 9999) -> int:
    """A count from an attribute or an argument, which may hold anything."""
    digits = (text or "").strip()
    return min(int(digits), most) if digits.isdecimal() and len(digits) < 9 else default
