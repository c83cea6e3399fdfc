"""Word files. A line is a paragraph, or a row of a table."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from grader import limits
from grader.documents import omml
from grader.documents.assembly import without_controls
from grader.documents.decoding import check_lines, check_size
from grader.documents.draft import Draft, Role
from grader.documents.exercises import split
from grader.documents.inline import LINE_BREAK, as_shown, read_plain, ready_formula
from grader.documents.macros import Macros
from grader.documents.model import Document
from grader.documents.silences import silences, take_comments
from grader.documents.tables import OpenTable, small_number
from grader.documents.word_package import Package, child, is_on, setting
from grader.documents.word_styles import Styles

_NOT_TEXT = ("del", "moveFrom", "pPr", "rPr", "sdtPr", "Fallback")
_SCRIPTS = {"subscript": "_{%s}", "superscript": "^{%s}"}
_CHARACTERS = {"tab": " ", "br": LINE_BREAK, "cr": LINE_BREAK, "noBreakHyphen": "-"}
# The Symbol font puts Greek letters and signs in the places of other characters.
_SYMBOL_FONT = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ\xa2\xa3\xa5\xae\xb3\xb4\xb6\xb8\xb9\xbb\xd6\xd7\xde\xe5\xf2\\",
    "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ′≤∞→≥×∂÷≠≈√⋅⇒∑∫∴",
)
_OBJECT = "￼"
"""Stands for what could not be read, so that the text on its two sides isn't read as one statement."""
_OLD_EQUATION = (
    "An old Equation Editor or MathType object was not read. "
    "In Word, right-click it and choose Convert to Office Math, or type it again with Insert > Equation."
)


class _Line(NamedTuple):
    text: str
    role: tuple[Role, str, int] = (Role.BODY, "", 0)
    table: int = 0
    """For a row, the number of its table. Tabs then separate its cells."""


def read(data: bytes, name: str) -> Document:
    package, draft, macros = Package(data, name), Draft(), Macros()
    body = _Body(package.body(), Styles(package), draft, name)
    marked = "\n".join(line.text for line in body.lines)
    check_size(len(marked), limits.TEXT_BYTES, name)
    clean, comments = take_comments(marked)
    numbered = zip(range(1, len(body.lines) + 1), body.lines, clean.split("\n"), strict=False)
    for table_number, lines in groupby(numbered, lambda each: each[1].table):
        table = OpenTable(draft) if table_number else None
        for number, line, text in lines:
            if table:
                for cell in text.split("\t"):
                    read_plain(cell, number, draft, macros)
                    table.end_cell()
                table.end_row()
            else:
                draft.start(number, *line.role)
                read_plain(text, number, draft, macros)
                draft.end_marked()
        if table:
            table.close()
    covered = silences(clean, comments, {})
    return Document(name, as_shown(marked), split(draft.entries), covered, tuple(sorted(draft.notices)))


class _Body:
    def __init__(self, root: Element, styles: Styles, draft: Draft, name: str) -> None:
        self.styles = styles
        self.draft = draft
        self.lines: list[_Line] = []
        self.tables = 0
        self.text_boxes: list[Element] = []
        check_lines(sum(1 for _ in root.iter("p")), name)
        self._blocks(root)

    def _blocks(self, parent: Element) -> None:
        for block in _within(parent, "p", "tbl"):
            if block.tag == "p":
                self.lines.append(_Line(self._text(block), self.styles.role(block)))
            else:
                self._table(block)
            boxes, self.text_boxes = self.text_boxes, []
            for box in boxes:
                self._blocks(box)

    def _table(self, table: Element) -> None:
        rows = [list(_within(row, "tc")) for row in _within(table, "tr") if child(row, "trPr", "del") is None]
        if len(rows) < 2 or all(len(cells) < 2 for cells in rows):
            # A frame round the working, whose paragraphs keep their own lines.
            for cell in (cell for cells in rows for cell in cells):
                self._blocks(cell)
            return
        self.tables += 1
        for cells in rows:
            texts: list[str] = []
            for cell in cells:
                span = small_number(setting(cell, "tcPr", "gridSpan"), 1, limits.TABLE_COLUMNS)
                span = span if len(texts) < limits.TABLE_COLUMNS else 1
                texts += [LINE_BREAK.join(filter(None, map(self._text, _within(cell, "p")))), *[""] * (span - 1)]
            self.lines.append(_Line("\t".join(texts), table=self.tables))

    def _text(self, paragraph: Element) -> str:
        """Word cuts text into runs anywhere, so neighbours in one script are joined."""
        groups = groupby(self._pieces(paragraph), lambda piece: piece[0])
        return "".join(_SCRIPTS.get(script, "%s") % "".join(text for _, text in group) for script, group in groups)

    def _pieces(self, paragraph: Element) -> Iterator[tuple[str, str]]:
        for each in _within(paragraph, "r", "m:oMath", "m:oMathPara"):
            if each.tag != "r":
                for equation in _within(each, "m:oMath") if each.tag == "m:oMathPara" else (each,):
                    latex = _clean(omml.to_latex(equation))
                    yield "", ready_formula(latex, "inline" if equation is each else "display")
                continue
            is_hidden = any(is_on(each, "rPr", tag) for tag in ("vanish", "strike", "dstrike"))
            if not is_hidden and (text := "".join(self._run(each))):
                yield setting(each, "rPr", "vertAlign") if text.strip() else "", text

    def _run(self, run: Element) -> Iterator[str]:
        fonts = child(run, "rPr", "rFonts")
        for each in _within(run, "t", "sym", "object", "drawing", "pict", *_CHARACTERS):
            if each.tag == "t":
                is_symbol = fonts is not None and fonts.get("ascii") == "Symbol"
                yield _from_symbol_font(each.text or "") if is_symbol else _clean(each.text or "")
            elif each.tag == "sym":
                code = each.get("char", "")[-2:].upper()
                is_known = each.get("font") == "Symbol" and code and not code.strip("0123456789ABCDEF")
                yield _from_symbol_font(chr(int(code, 16))) if is_known else _OBJECT
            elif each.tag in _CHARACTERS:
                yield _CHARACTERS[each.tag]
            elif boxes := list(_within(each, "txbxContent")):
                self.text_boxes += boxes
            elif not any(part.get("hr") for part in each):
                is_equation = any("Equation" in part.get("ProgID", "") for part in each.iter())
                message = _OLD_EQUATION if is_equation else "A picture was not read. Working in it is not checked."
                self.draft.notice(len(self.lines) + 1, message)
                yield _OBJECT


def _within(parent: Element, *tags: str) -> Iterator[Element]:
    """The outermost elements with these tags, through wrappers such as links and tracked insertions."""
    for each in parent:
        if each.tag in tags:
            yield each
        elif each.tag not in _NOT_TEXT:
            yield from _within(each, *tags)


def _from_symbol_font(text: str) -> str:
    plain = "".join(chr(ord(each) & 0xFF) if "\uf000" <= each <= "\uf0ff" else each for each in text)
    return _clean(plain.translate(_SYMBOL_FONT))


def _clean(text: str) -> str:
    return without_controls(text).replace("\n", " ").replace("\t", " ")
