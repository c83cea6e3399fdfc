"""Web pages and a learning platform's text entries, with LaTeX or MathML in them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader import limits
from grader.documents import labels, mathml
from grader.documents.draft import Draft, Role
from grader.documents.html_tokens import Token, tokens
from grader.documents.inline import LINE_BREAK, read_plain, ready_formula
from grader.documents.macros import Macros
from grader.documents.mathml import Element
from grader.documents.scanning import gap_for
from grader.documents.tables import OpenTable, small_number

_BLOCKS = re.compile(
    r"p|div|h[1-6]|[uod]l|li|d[dt]|pre|hr|blockquote|section|article|main|body|header|footer|aside|details|summary"
    r"|table|tr|td|th|caption|center|form|fieldset"
)
_LEFT_OUT = ("title", "style", "script", "svg", "nav", "template", "noscript", "figcaption", "del", "s", "strike")
# A typesetter's picture of a formula whose source is beside it, program code, and footnotes.
_LEFT_OUT_CLASS = re.compile(
    r"katex-html|MathJax(?:_Preview|_Display|_SVG|_CHTML)?|sourceCode|jp-CodeCell|code_cell|hidden-readable"
    r"|highlight|language-(?!text|math)\w+|footnotes?(?:-ref)?|header-section-number|anchor-link|headerlink"
)
_LETTERED = re.compile(r"(?:lower|upper)-(?:alpha|latin|roman)")


@dataclass
class _List:
    role: Role
    count: int


def read(text: str, draft: Draft, macros: Macros, first_line: int = 1) -> None:
    _Page(tokens(text, first_line), draft, macros).read()


class _Page:
    def __init__(self, stream: Iterator[Token], draft: Draft, macros: Macros) -> None:
        self.stream = stream
        self.draft = draft
        self.macros = macros
        self.pieces: list[str] = []
        """The text of the block so far. Its formulas are looked for at its end, as tags may interrupt them."""
        self.first_line = self.last_line = 0
        self.lists: list[_List] = []
        self.table: OpenTable | None = None
        self.inner_tables = 0
        self.in_cell = False

    def read(self) -> None:
        for token in self.stream:
            if token.kind == "text":
                self._put(token.value, token.line)
            elif token.kind == "open":
                self._open(token)
            else:
                self._close(token)
        self._flush()
        if self.table:
            self.table.close()

    def _put(self, text: str, line: int) -> None:
        if not self.pieces:
            if not text.strip():
                return
            self.first_line = self.last_line = line
        self.pieces += (gap_for("\n" * (line - self.last_line)), text)
        self.last_line = max(line, self.last_line) + text.count("\n")

    def _flush(self) -> None:
        if self.pieces:
            read_plain("".join(self.pieces), self.first_line, self.draft, self.macros)
            self.pieces.clear()
        self.draft.end_paragraph()

    def _open(self, tag: Token) -> None:
        name, attributes = tag.value, tag.attributes
        if name == "math":
            self._math(tag)
        elif name == "script" and attributes.get("type", "").startswith("math/tex"):
            script = next(self.stream)
            self._put(
                ready_formula(script.value, "display" if "display" in attributes["type"] else "inline"), script.line
            )
        elif name == "img":
            self._image(tag, attributes)
        elif name in _LEFT_OUT or _is_left_out(attributes):
            self._skip(tag)
        elif name in ("sub", "sup", "br"):
            self._put({"sub": "_{", "sup": "^{", "br": LINE_BREAK}[name], tag.line)
        elif _BLOCKS.fullmatch(name):
            if self.table and name in ("p", "div", "li") and self.pieces:
                self._put(LINE_BREAK, tag.line)
            else:
                self._flush()
                self._open_block(tag, attributes)

    def _open_block(self, tag: Token, attributes: dict[str, str]) -> None:
        name = tag.value
        if name == "table" and self.table:
            self.inner_tables += 1
        elif name == "table":
            self.table = OpenTable(self.draft)
        elif name == "caption":
            self._skip(tag)
        elif name in ("tr", "td", "th") and self.table and not self.inner_tables:
            if self.in_cell:
                self.table.end_cell()
            self.in_cell = name != "tr"
            if name == "tr":
                self.table.end_row()
            self.table.span_columns(attributes.get("colspan"))
        elif name in ("ol", "ul"):
            is_lettered = attributes.get("type", "1") in "aAiI" or _LETTERED.search(attributes.get("style", ""))
            role = Role.BODY if name == "ul" else Role.PART if is_lettered else Role.BODY if self.lists else Role.ITEM
            self.lists.append(_List(role, small_number(attributes.get("start"), 1) - 1))
        elif name == "li" and self.lists and (inner := self.lists[-1]).role is not Role.BODY:
            inner.count += 1
            self.draft.start(
                tag.line, inner.role, labels.letter(inner.count) if inner.role is Role.PART else str(inner.count)
            )
        elif name[1:].isdigit():
            self.draft.start(tag.line, Role.HEADING, level=int(name[1]))

    def _close(self, tag: Token) -> None:
        name = tag.value
        if name in ("sub", "sup"):
            self._put("}", tag.line)
        elif _BLOCKS.fullmatch(name) and not (self.table and name in ("p", "div", "li")):
            self._flush()
            if name == "table" and self.inner_tables:
                self.inner_tables -= 1
            elif name == "table" and self.table:
                self.table.close()
                self.table, self.in_cell = None, False
            elif name in ("ol", "ul") and self.lists:
                self.lists.pop()
            elif name[1:].isdigit():
                self.draft.end_marked()

    def _skip(self, tag: Token) -> None:
        depth = 1
        for token in self.stream:
            if token.kind != "text" and token.value == tag.value:
                depth += 1 if token.kind == "open" else -1
                if depth == 0:
                    return
        self.draft.notice(tag.line, f"<{tag.value}> is never closed, so the rest was not read.")

    def _image(self, tag: Token, attributes: dict[str, str]) -> None:
        """The editors of Canvas, Moodle and WordPress save a formula as a picture with its LaTeX attached."""
        latex = attributes.get("data-equation-content")
        if latex is None and re.search("equation|latex|texrender|math", attributes.get("class", "").lower()):
            latex = attributes.get("alt", "").removeprefix("LaTeX:")
        if latex and not _is_left_out(attributes):
            self._put(ready_formula(latex.replace("\n", " "), "inline"), tag.line)

    def _math(self, tag: Token) -> None:
        math = Element("math", tag.attributes, tag.line)
        path, is_too_deep = [math], False
        for token in self.stream:
            if token.kind == "open":
                element = Element(token.value, token.attributes, token.line)
                path[-1].children.append(element)
                path.append(element)
                is_too_deep = is_too_deep or len(path) > limits.MARKUP_DEPTH
            elif token.kind == "text":
                path[-1].texts.append(token.value)
            elif token.value == "math":
                break
            elif len(path) > 1:
                path.pop()
        else:
            self.draft.notice(tag.line, "<math> is never closed, so the rest was not read.")
            return
        if is_too_deep:
            self.draft.notice(tag.line, f"This formula is nested over {limits.MARKUP_DEPTH} deep, so it was not read.")
            return
        annotation = mathml.tex_annotation(math)
        latex, line = (annotation.text, annotation.line) if annotation else (mathml.to_latex(math), tag.line)
        self._put(ready_formula(latex, "display" if math.attributes.get("display") == "block" else "inline"), line)


def _is_left_out(attributes: dict[str, str]) -> bool:
    is_hidden = attributes.get("aria-hidden") == "true" or "hidden" in attributes
    return is_hidden or any(map(_LEFT_OUT_CLASS.fullmatch, attributes.get("class", "").split()))
