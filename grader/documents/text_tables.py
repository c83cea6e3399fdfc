"""Tables in Markdown and plain text: with pipes, or with tabs."""

import re
from collections.abc import Sequence

from grader.documents.patterns import pattern
from grader.documents.scanning import GAP
from grader.documents.text_lines import Line

Rows = list[tuple[int, list[str]]]

_RULER = pattern(r"[ \t|:+]*+[-=][-= \t|:+]*+$")
_PIPE = pattern(r"\\.|\$(?![\s\d])[^$]{1,300}+(?<!\s)\$(?![\w\\])|`[^`]{0,300}+`|(\|)")
_LIST_MARKER = pattern(r"[-*+•]|\(?\w{1,3}[.)]")


def table_at(lines: Sequence[Line], at: int) -> tuple[Rows, int]:
    """The rows (line and cells) of a table that starts here, if any, and the next line at which one could."""
    if "|" in lines[at].text:
        rows, end = _pipe_table(lines, at)
        if rows:
            return rows, end
    return _tab_table(lines, at)


def _is_row(line: Line, separator: str) -> bool:
    return line.language is None and (line.text == GAP or (separator in line.text.strip() and "\n" not in line.text))


def _pipe_table(lines: Sequence[Line], at: int) -> tuple[Rows, int]:
    if at + 1 == len(lines) or not _is_row(lines[at], "|") or not _is_row(lines[at + 1], "|"):
        return [], at + 1
    first, second = lines[at].text.strip(), lines[at + 1].text.strip()
    # Without a ruler it takes three bars a row to tell a table from absolute values.
    is_boxed = all(text[0] == text[-1] == "|" and text.count("|") > 2 and "=" not in text for text in (first, second))
    if not (is_boxed or _RULER.match(second)):
        return [], at + 1
    rows, end = [], at
    while end < len(lines) and (_is_row(lines[end], "|") or lines[end].text.startswith(("+-", "+="))):
        line = lines[end]
        if line.text != GAP and not (
            _RULER.match(line.text) and (end == at + 1 or "--" in line.text or "==" in line.text)
        ):
            rows.append((line.number, _cells(line.text.replace(GAP, "").strip())))
        end += 1
    return rows, end


def _cells(row: str) -> list[str]:
    bars = [match.start() for match in _PIPE.finditer(row) if match[1]]
    cells = [row[start + 1 : end] for start, end in zip([-1, *bars], [*bars, len(row)], strict=True)]
    return cells[row.startswith("|") : -1 if bars and not cells[-1] else None]


def _tab_table(lines: Sequence[Line], at: int) -> tuple[Rows, int]:
    """Tabs also indent, and set off a remark from its equation; a table has a header, and numbers under it."""
    header = lines[at].text.strip().split("\t")
    if not _is_row(lines[at], "\t") or "=" in lines[at].text or _LIST_MARKER.fullmatch(header[0]):
        return [], at + 1
    end = at + 1
    while end < len(lines) and (_is_row(lines[end], "\t") or _is_indented_cell(lines[end])):
        end += 1
    rows = [(line.number, line.text.rstrip().split("\t")) for line in lines[at:end] if line.text != GAP]
    data = sum(
        any(re.match(r" *+\$?[-−+]?\.?\d", cell) for cell in cells) and "=" not in "".join(cells)
        for _, cells in rows[1:]
    )
    if not data or 2 * data < len(rows) - 1:
        return [], end
    if all(not cells[0].strip() for _, cells in rows):
        indent = min(next((n for n, cell in enumerate(cells) if cell.strip()), 0) for _, cells in rows)
        rows = [(number, cells[indent:]) for number, cells in rows]
    return rows, end


def _is_indented_cell(line: Line) -> bool:
    """A total under its column, with nothing before it."""
    return line.language is None and re.fullmatch(r"\t++[-−+]?[\d.][\d.,Ee+-]*+\s*+", line.text) is not None
