"""A writer's words as HTML, with their formulas typeset. All of the text is escaped."""

import re
from collections.abc import Iterable, Iterator

from markupsafe import Markup, escape

from grader.documents.load import load_text
from grader.documents.model import Block, Paragraph
from grader.notation.statement import Span
from grader.output.html.latex import typeset_latex

_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
# What only lays a formula out. With a statement cut from the middle, it would no longer come in pairs.
_LAYOUT = re.compile(
    r"\\(?:begin\{(?:array|alignat\*?|alignedat)\}\{[^{}]*\}|(?:begin|end|label)\{[^{}]*\}|\\(?:\[[^\]]*\])?"
    r"|(?:left|right)(?:\\[{}]|\.)|(?:boxed|displaystyle|nonumber|notag|q?quad)\b)|(?<!\\)&"
)
_TAG = re.compile(r"\\tag\*?\{([^{}]*)\}")
_BLANK = re.compile(r"(?:[\s.,;:~{}]|\\[,;:! ]|\\(?:text|mathrm)\b)*")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)


def typeset_spans(spans: Iterable[Span]) -> Markup:
    return Markup().join(map(_span, spans))


def typeset_markdown(text: str) -> Markup:
    """A problem's statement: Markdown with LaTeX, read as any document is."""
    return Markup("\n").join(map(_block, _blocks(text)))


def typeset_phrase(text: str) -> Markup:
    """One sentence of a spec, with no paragraph round it."""
    if "$" not in text and "\\(" not in text:
        return escape(text)
    return Markup(" ").join(typeset_spans(block.spans) for block in _blocks(text) if isinstance(block, Paragraph))


def cut(spans: Iterable[Span], start: int, end: int) -> Iterator[Span]:
    """The part of a paragraph between two offsets, without the scraps of formulas that say nothing."""
    offset = 0
    for span in spans:
        left, right = max(start - offset, 0), min(end - offset, len(span.text))
        offset += len(span.text)
        if left >= right:
            continue
        text, line = span.text[left:right], span.line + span.text.count("\n", 0, left)
        if span.mode == "text" or text == span.text:
            yield Span(text, span.mode, line)
        elif not _BLANK.fullmatch(text := _balanced(_LAYOUT.sub(" ", _TAG.sub(r"\\text{(\1)}", text)))):
            yield Span(text, "inline", line)


def _span(span: Span) -> Markup:
    if span.mode == "display":
        return Markup('<span class="display">{}</span>').format(typeset_latex(span.text, display=True))
    if span.mode == "inline":
        return typeset_latex(span.text)
    return Markup(_SCRIPT.sub(_script, str(escape(span.text))))


def _script(match: re.Match[str]) -> str:
    tag = "sub" if match[1] == "_" else "sup"
    return f"<{tag}>{match[2]}</{tag}>"


def _blocks(text: str) -> Iterator[Block]:
    if text.strip():
        for exercise in load_text(text, "statement.md").exercises:
            yield from exercise.blocks


def _block(block: Block) -> Markup:
    if isinstance(block, Paragraph):
        return Markup("<p><b>{}</b></p>" if block.heading else "<p>{}</p>").format(typeset_spans(block.spans))
    rows = (
        Markup().join(Markup("<{0}>{1}</{0}>").format(tag, typeset_spans(cell)) for cell in row.cells)
        for tag, row in (("th", block.header), *(("td", row) for row in block.rows))
    )
    table = Markup().join(Markup("<tr>{}</tr>").format(row) for row in rows)
    return Markup('<div class="scroll"><table class="data">{}</table></div>').format(table)


def _balanced(latex: str) -> str:
    """The text, less each brace that has lost its partner."""
    opened: list[int] = []
    stray: set[int] = set()
    for brace in _BRACE.finditer(latex):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            opened.pop()
        elif brace[0] == "}":
            stray.add(brace.start())
    stray.update(opened)
    return "".join(character for index, character in enumerate(latex) if index not in stray)
