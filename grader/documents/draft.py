"""What every reader writes to: a run of paragraphs and tables, not yet split into exercises."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from grader import limits
from grader.documents.model import Block, Notice, Paragraph, Row, Table
from grader.documents.patterns import pattern
from grader.documents.scanning import GAP
from grader.notation.statement import Mode, Span

_MARK = pattern("[\x01-\x04]")


class Role(Enum):
    """What the markup says about a block. The splitter adds what the words say."""

    BODY = auto()
    HEADING = auto()
    PROBLEM = auto()
    SOLUTION = auto()
    PART = auto()
    ITEM = auto()
    """An item of a numbered list at the top level: a problem, or a step."""


class Entry(NamedTuple):
    block: Block
    line: int
    role: Role = Role.BODY
    label: str = ""
    level: int = 0


class Spans:
    """Gathers the spans of one paragraph or cell, keeping each piece of prose on its own line."""

    def __init__(self) -> None:
        self._spans: list[Span] = []
        self._prose: list[str] = []
        self._first_line = self._last_line = 0

    def prose(self, text: str, line: int) -> None:
        if not self._prose:
            self._first_line = self._last_line = line
        elif line > self._last_line:
            self._prose.append("\n" * (line - self._last_line))
            self._last_line = line
        self._prose.append(text)
        self._last_line += text.count("\n")

    def formula(self, text: str, mode: Mode, line: int) -> None:
        span = trim_start(Span(_unmarked(text), mode, line))
        body = span.text.rstrip()
        if body:
            self._end_prose()
            # A control space, `\ `, must keep its space.
            self._spans.append(Span(body + " " if body.endswith("\\") and body != span.text else body, mode, span.line))

    def take(self) -> tuple[Span, ...]:
        self._end_prose()
        spans, self._spans = self._spans, []
        return trimmed(spans)

    def _end_prose(self) -> None:
        if not self._prose:
            return
        text = _unmarked("".join(self._prose))
        self._prose.clear()
        if not text.isascii():
            text = text.replace("\xa0", " ").replace("\xad", "").replace("\u200b", "").replace("\ufeff", "")
        if text:
            self._spans.append(Span(text, "text", self._first_line))


def _unmarked(text: str) -> str:
    """Without the control characters that readers use as marks."""
    return text if text.isprintable() else _MARK.sub(" ", text.replace(GAP, ""))


def trim_start(span: Span) -> Span:
    return cut(span, len(span.text) - len(span.text.lstrip())) if span.text[:1].isspace() else span


def cut(span: Span, length: int) -> Span:
    """The span without its first `length` characters."""
    return Span(span.text[length:], span.mode, span.line + span.text.count("\n", 0, length)) if length else span


def trimmed(spans: Sequence[Span]) -> tuple[Span, ...]:
    """Without white space at either end."""
    kept = list(spans)
    if kept:
        kept[0] = trim_start(kept[0])
        if kept[-1].mode == "text" and kept[-1].text[-1:].isspace():
            kept[-1] = Span(kept[-1].text.rstrip(), "text", kept[-1].line)
    return tuple([span for span in kept if span.text])


class Draft:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.notices: list[Notice] = []
        self.formulas: dict[int, int] = {}
        """For each formula over several lines, the line of its opening delimiter and that of its closing one."""
        self._spans = Spans()
        self._mark: tuple[int, Role, str, int] | None = None
        self._in_cell = False

    def prose(self, text: str, line: int) -> None:
        self._spans.prose(text, line)

    def formula(self, text: str, mode: Mode, line: int) -> None:
        if "\n" in text:
            self.formulas[line] = line + text.count("\n")
        self._spans.formula(text, mode, line)

    def start(self, line: int, role: Role, label: str = "", level: int = 0) -> None:
        """End the paragraph, and say what the next one is."""
        self.end_marked()
        if role is not Role.BODY and not self._in_cell:
            self._mark = (line, role, label, level)

    def end_paragraph(self) -> None:
        """A role outlasts an empty paragraph, as when a blank line follows `\\item`."""
        if not self._in_cell and (spans := self._spans.take()):
            self._add(spans)

    def end_line(self, line: int) -> None:
        """A line break that the file makes with markup. Spans can't hold it, as their newlines count lines."""
        if self._in_cell:
            self.prose("; ", line)
        else:
            self.end_paragraph()

    def start_cell(self) -> None:
        self._in_cell = True

    def end_cell(self) -> tuple[Span, ...]:
        self._in_cell = False
        return self._spans.take()

    def end_marked(self) -> None:
        """End the paragraph, and its role even if it is empty."""
        self.end_paragraph()
        if self._mark:
            self._add(())

    def table(self, rows: Iterable[Row]) -> None:
        self.end_marked()
        filled = [row for row in rows if any(row.cells)]
        width = max((len(row.cells) for row in filled), default=0)
        if width > limits.TABLE_COLUMNS or len(filled) > limits.TABLE_ROWS:
            size = f"{limits.TABLE_COLUMNS} columns or {limits.TABLE_ROWS:,} rows"
            self.notice(filled[0].line, f"This table has over {size}, so it is read as text.")
        elif len(filled) > 1 and width > 1:
            header, *body = (Row(row.line, row.cells + ((),) * (width - len(row.cells))) for row in filled)
            self.entries.append(Entry(Table(header, tuple(body)), header.line))
            return
        # One row or one column is only layout, such as an equation beside its number.
        self.entries += (Entry(Paragraph(cell), cell[0].line) for row in filled for cell in row.cells if cell)

    def notice(self, line: int, message: str) -> None:
        notice = Notice(line, message)
        if len(self.notices) < limits.NOTICES and notice not in self.notices[-1:]:
            self.notices.append(notice)
        elif len(self.notices) == limits.NOTICES:
            self.notices.append(Notice(line, "More was passed over from here on, which is not listed."))

    def _add(self, spans: tuple[Span, ...]) -> None:
        line, role, label, level = self._mark or (spans[0].line, Role.BODY, "", 0)
        self._mark = None
        self.entries.append(Entry(Paragraph(spans, heading=role is Role.HEADING), line, role, label, level))
