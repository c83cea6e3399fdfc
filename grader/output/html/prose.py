"""A writer's words as HTML, with their formulas typeset. All of the text is escaped."""

import re
from collections.abc import Iterable, Iterator

from markupsafe import Markup, escape

from grader.documents.load import load_text
from grader.documents.model import Block, Paragraph
from grader.notation.statement import Span
from grader.output.html.latex import typeset_latex

# Scripts in plain text: any in braces; a bare subscript only on a symbol, so that `file_name` stays as it is.
_SCRIPT = re.compile(
    r"(?P<mark>[_^])\{(?P<braced>[^{}]*)\}"
    r"|(?<![\w./-])(?P<symbol>[Δδ]?[^\W\d_][\u0300-\u036f]?(?:&#39;)?)_(?P<below>[^\W_]+|∞)(?![\w/]*[_.]\w)"
    r"|(?<=[\w)\]])\^(?:\((?P<bracketed>[^()^]*)\)|(?P<above>[-−]?(?:\d+(?:\.\d+)?|[^\W\d_]+))(?![\w^]))"
)
_SCIENTIFIC = re.compile(r"(?<![\w.^/])(\d+(?:\.\d+)?)e(-?\d+)(?![\w^])")
_MINUS = re.compile(r"(?<![\w)\]-])-(?=[\w(√])|(?<= )-(?= )")
_TEXT_GROUP = re.compile(r"\\(?:text\w*|mbox|mathrm)\s*\{[^{}]*$")
# What only lays a formula out. With a statement cut from the middle, it would no longer come in pairs.
_LAYOUT = re.compile(
    r"\\(?:begin\{(?:array|alignat\*?|alignedat)\}\{[^{}]*\}|(?:begin|end|label)\{[^{}]*\}|\\(?:\[[^\]]*\])?"
    r"|(?:left|right)(?:\\[{}]|\.|\b)|(?:boxed|displaystyle|nonumber|notag|q?quad)\b)|(?<!\\)&"
)
_TAG = re.compile(r"\\tag\*?\{([^{}]*)\}")
_BLANK = re.compile(r"(?:[\s.,;:~{}]|\\[,;:! ]|\\(?:text|mathrm)\b)*")
_STOP = re.compile(r"[.,;:?!)]+")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)


def typeset_spans(spans: Iterable[Span]) -> Markup:
    parts: list[Markup] = []
    after_formula = False
    for span in spans:
        # A line may break after any formula, which would strand the comma that follows it.
        stop = _STOP.match(span.text) if after_formula and span.mode == "text" else None
        if stop:
            parts[-1] = Markup('<span class="unbroken">{}{}</span>').format(parts[-1], stop[0])
        parts.append(_span(span._replace(text=span.text[stop.end() :]) if stop else span))
        after_formula = span.mode == "inline"
    return Markup().join(parts)


def typeset_markdown(text: str) -> Markup:
    """A problem's statement: Markdown with LaTeX, read as any document is."""
    return Markup("\n").join(map(_block, _blocks(text)))


def typeset_phrase(text: str) -> Markup:
    """One sentence of a spec, with no paragraph round it."""
    if "$" not in text and "\\(" not in text:
        return _plain(text)
    return Markup(" ").join(typeset_spans(block.spans) for block in _blocks(text) if isinstance(block, Paragraph))


def typeset_message(text: str) -> Markup:
    """One of our own sentences, whose mathematics is in plain notation."""
    return _plain(_MINUS.sub("−", _SCIENTIFIC.sub("\\1×10^{\\2}", text)))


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
        elif scrap := _scrap(span.text[max(left - 200, 0) : left], text):
            yield Span(scrap, "inline", line)


def _scrap(before: str, latex: str) -> str:
    """Part of a formula, made to stand alone. Words stay words even where the cut is inside their `\\text`."""
    latex = "\\text{" * bool(_TEXT_GROUP.search(before)) + latex
    latex += "}" * bool(_TEXT_GROUP.search(latex))
    latex = _balanced(_LAYOUT.sub(" ", _TAG.sub(r"\\text{(\1)}", latex)))
    return "" if _BLANK.fullmatch(latex) else latex


def _span(span: Span) -> Markup:
    if span.mode == "display":
        return Markup('<span class="display">{}</span>').format(typeset_latex(span.text, display=True))
    if span.mode == "inline":
        return typeset_latex(span.text)
    return _plain(span.text)


def _plain(text: str) -> Markup:
    return Markup(_SCRIPT.sub(_script, str(escape(text))))


def _script(match: re.Match[str]) -> str:
    if match["symbol"]:
        return f"{match['symbol']}<sub>{match['below']}</sub>"
    tag = "sub" if match["mark"] == "_" else "sup"
    inside = match["braced"] or match["bracketed"] or match["above"] or ""
    shown = typeset_latex(Markup(inside).unescape()) if "\\" in inside else inside
    return f"<{tag}>{shown}</{tag}>"


def _blocks(text: str) -> Iterator[Block]:
    if text.strip():
        for exercise in load_text(text, "statement.md").exercises:
            yield from exercise.blocks


def _block(block: Block) -> Markup:
    if isinstance(block, Paragraph):
        words = (f"({block.part}) " if block.part else "") + typeset_spans(block.spans)
        return Markup("<p><b>{}</b></p>" if block.heading else "<p>{}</p>").format(words)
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
