"""Markdown, Quarto and plain text: finding the blocks."""

import re

from grader.documents import labels, text_tables
from grader.documents.draft import Draft, Role
from grader.documents.formulas import OPENER, formula_at
from grader.documents.inline import add_formula, read_markdown, read_plain
from grader.documents.macros import Macros
from grader.documents.model import Row
from grader.documents.patterns import pattern
from grader.documents.scanning import GAP, Source, gap_for
from grader.documents.text_lines import Line, is_bullet

_FRONT_MATTER = pattern(r"\s*+---[ \t]*+\n(?=[\w\"-]{1,40}:)")
_QUOTE = pattern(r"(?: {0,3}>(?!=) ?)++")
_FENCE = pattern(r"(`{3,}+|~{3,}+)[ \t{.=]*+([\w+-]*+)[^`]*+$")
_HEADING = pattern(r"(#{1,6})(?:[ \t]++|$)(?!of |[a-z][^=]{0,60}=|(?<!##.)[\w ]{0,30}+=)")
_RULE = pattern(r"(?:[-*_=][ \t]*+){3,}+$|:::|\+[-=:+]{3,}+$|\[[^\]]{1,99}\]: ++(?:https?:|[./#])")
_MARKER = pattern(r"(?:([-*+•◦▪●])|(\d{1,3})\\?[.)]|\((\d{1,2})\))(?:[ \t]++(?:\[[ xX]\] )?|$)")
_OPERATOR = pattern(r"[=*/×÷·^+≈]\s|[-−] |x \d")
_LONG = pattern(rf"{OPENER}|<!--|<(?:table|math|script|style|svg)\b|`[^`\n]*+`|\\(?:re)?new[a-z]++|\\.")
_MAY_OPEN = pattern(r"\\(?:[(\[$]|begin|new|renew)|<(?:!|table|math|script|style|svg)")
_BLANK = pattern(r"\n[ \t>]*+\n")
_SENTENCE = pattern(r"(?m)^(?:#|[A-Za-z]{2,20}+,? [a-z]{2,20}+,? [a-z]{2})")
_REFERS = pattern(r"(?i)\b(?:parts?|in|from|and|of|see|to|case|figure|equation|eq\.)$")
_HTML = pattern(r"<(?:table|math)[\s>]|<(?:script|style|svg)\b|^<h[1-6][\s>]")
_PROSE_FENCES = ("", "text", "txt", "plain", "plaintext", "none", "markdown", "md")


def read(text: str, draft: Draft, macros: Macros, first_line: int = 1) -> None:
    if match := _FRONT_MATTER.match(text):
        closer = re.compile(r"\n(?:---|\.\.\.)[ \t]*+(?=\n|$)").search(text, match.end())
        if closer:
            macros.expand_formula(text[: closer.end()], first_line, draft.notice)
            text = "\n" * text.count("\n", 0, closer.end()) + text[closer.end() :]
    _Blocks(_lines(Source(text, first_line)), draft, macros).read()
    draft.end_marked()


def _lines(source: Source) -> list[Line]:
    """The lines, where a fenced block, or a formula or comment that runs on, counts as one."""
    text, lines, at = source.text, [], 0
    file_lines, number = text.split("\n"), source.first_line
    while at < len(text):
        line = file_lines[number - source.first_line]
        end = at + len(line)
        if not line or _is_whole(line):
            lines.append(Line(number, line))
            at, number = end + 1, number + 1
            continue
        quote = _QUOTE.match(text, at, end)
        start = quote.end() if quote else at
        fence = _FENCE.match(text[start:end].lstrip())
        if fence and (fence[1][0] == "`" or source.find(fence[1][:3], end) >= 0):
            stop, after = _fence_end(source, end, fence[1])
            body, language = text[end:stop], fence[2].lower()
            end = after
        else:
            end = _run_on(source, start, end)
            body, language = text[start:end], None
        if quote and "\n" in body:
            body = re.sub(r"\n(?: {0,3}> ?)++", "\n", body)
        lines.append(Line(number, body, language))
        number += text.count("\n", at, end) + 1
        at = end + 1
    return lines


def _is_whole(line: str) -> bool:
    """A quick test for the common line that opens nothing and has no quote mark."""
    dollars = line.count("$")
    if dollars % 2 or line.count("$$") % 2 or line.lstrip().startswith((">", "```", "~~~")):
        return False
    return ("\\" not in line and "<" not in line) or not _MAY_OPEN.search(line)


def _fence_end(source: Source, start: int, fence: str) -> tuple[int, int]:
    while start < len(source.text):
        end = source.line_end(start + 1)
        line = source.text[start + 1 : end].strip(" \t>\0")
        if line.startswith(fence) and not line.strip(fence[0]):
            return start, end
        start = end
    return start, start


def _run_on(source: Source, at: int, end: int) -> int:
    """The end of the line, or of the later line on which something that opens on this one closes."""
    text = source.text
    while match := _LONG.search(text, at, end):
        found, at = match[0], match.end()
        if found[0] == "<":
            closer = "-->" if found == "<!--" else f"</{found[1:]}>"
            at = max(at, source.find(closer, at))
        elif found.startswith(("\\new", "\\renew")):
            at = source.skip_arguments(at, 2)
        elif found[0] == "$" or found[-1] in "([" or found.startswith("\\begin"):
            formula = formula_at(source, match.start(), found)
            if formula and (formula.end <= end or _may_run_on(source, found, formula.start, formula.stop)):
                at = formula.end
        if at > end:
            end = source.line_end(at)
    return end


def _may_run_on(source: Source, opener: str, start: int, stop: int) -> bool:
    """A delimiter that was never closed must not swallow the paragraphs after it."""
    if source.line(stop) - source.line(start) > 200:
        return False
    inside = source.text[start : min(stop, start + 20_000)] if opener[0] == "$" else ""
    if opener == "$":
        return not _BLANK.search(inside) and "\\" in inside and not _SENTENCE.search(inside)
    if opener == "$$" and _BLANK.search(inside):
        closes_line = not source.text[stop + 2 : stop + 3].strip()
        return closes_line and not _SENTENCE.search(inside) and not inside.partition("\n")[0].strip()
    return not opener.endswith("(") or source.line(stop) - source.line(start) < 10


class _Blocks:
    def __init__(self, lines: list[Line], draft: Draft, macros: Macros) -> None:
        self.lines = lines
        self.draft = draft
        self.macros = macros
        self.held: list[Line] = []
        """The lines of the paragraph so far."""
        self.list_indent: int | None = None

    def read(self) -> None:
        at, no_table_before = 0, 0
        while at < len(self.lines):
            line = self.lines[at]
            if at >= no_table_before and ("|" in line.text or "\t" in line.text):
                rows, no_table_before = text_tables.table_at(self.lines, at)
                if rows:
                    self._table(rows)
                    at = no_table_before
                    continue
            if line.text or line.language is not None:
                self._line(at, line)
            elif self.held:
                self._flush()
            at += 1
        self._flush()

    def _line(self, at: int, line: Line) -> None:
        text = line.text.strip()
        if line.language is not None:
            self._flush()
            self._fenced(line)
        elif not text:
            self._flush()
        elif not self.held and (text[0].isalpha() or text[0] == "$"):
            self._hold(line)
        elif _RULE.match(text):
            self._rule(text)
        elif heading := _HEADING.match(text):
            self._flush()
            self._heading(Line(line.number, text[heading.end() :].rstrip("#")), len(heading[1]))
        elif (marker := _MARKER.match(text)) and self._is_item(at, marker, text[marker.end() :]):
            self._flush()
            self._item(line, marker)
            self.held.append(Line(line.number, text[marker.end() :]))
        else:
            if self.held and labels.opens_block(text) and not _REFERS.search(self.held[-1].text.rstrip()[-12:]):
                self._flush()
            self._hold(line)

    def _hold(self, line: Line) -> None:
        if not self.held and not line.text[0].isspace():
            self.list_indent = None
        self.held.append(line)

    def _is_item(self, at: int, marker: re.Match[str], rest: str) -> bool:
        if marker[1]:
            return is_bullet(self.lines, at, marker[1], rest)
        if not rest:
            # A result that was wrapped onto its own line, with its full stop.
            return not self.held and any(line.text.strip() for line in self.lines[at + 1 : at + 3])
        return not _OPERATOR.match(rest) and not (marker[3] and rest.startswith("("))

    def _item(self, line: Line, marker: re.Match[str]) -> None:
        indent = len(line.text) - len(line.text.lstrip())
        if self.list_indent is None or indent <= self.list_indent:
            self.list_indent = indent
            if marker[2]:
                self.draft.start(line.number, Role.ITEM, marker[2])

    def _rule(self, text: str) -> None:
        title = self.held[0].text.strip() if len(self.held) == 1 else ""
        if title[:1].isupper() and "=" not in title and not text.strip(text[0]) and text[0] in "=-":
            self._heading(self.held.pop(), 1 if text[0] == "=" else 2)
        self._flush()

    def _heading(self, line: Line, level: int) -> None:
        self.list_indent = None
        self.draft.start(line.number, Role.HEADING, level=level)
        read_markdown(line.text, line.number, self.draft, self.macros)
        self.draft.end_marked()

    def _fenced(self, line: Line) -> None:
        is_latex = line.language in ("latex", "tex")
        if line.language == "math" or (is_latex and not re.search(r"\$|\\[(\[]|\\begin", line.text)):
            add_formula(line.text + gap_for("\n"), "display", line.number, self.draft, self.macros)
        elif is_latex or line.language in _PROSE_FENCES:
            number = line.number
            for paragraph in line.text.split("\n\n"):
                read_plain(paragraph, number, self.draft, self.macros)
                self.draft.end_paragraph()
                number += paragraph.count("\n") + 2
        self.draft.end_paragraph()

    def _table(self, rows: list[tuple[int, list[str]]]) -> None:
        self._flush()
        self.draft.end_marked()
        table = []
        for number, texts in rows:
            cells = []
            for text in texts:
                self.draft.start_cell()
                read_markdown(text, number, self.draft, self.macros)
                cells.append(self.draft.end_cell())
            table.append(Row(number, tuple(cells)))
        self.draft.table(table)

    def _flush(self) -> None:
        if not self.held:
            return
        text, number = "\n".join(line.text for line in self.held), self.held[0].number
        self.held.clear()
        if "<" in text and _HTML.search(text):
            from grader.documents import html

            html.read(text, self.draft, self.macros, number)
        elif text.strip(GAP):
            read_markdown(text, number, self.draft, self.macros)
        self.draft.end_paragraph()
