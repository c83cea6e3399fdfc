"""A dropped file as text that a student can go on editing."""

import re
from collections.abc import Iterable, Iterator

from grader.documents.foreign import suffix_of
from grader.documents.model import Block, Document, Paragraph
from grader.notation.statement import Span

_TYPED = (".md", ".markdown", ".qmd", ".rmd", ".mmd", ".txt", ".text")
# What Markdown would take as its own: money, a tag, and a star that could open emphasis.
_MARKUP = re.compile(r"[$`]|<(?=[A-Za-z/!])|(?<![\w)\]*])\*(?=[^\s*])")


def transcript(document: Document) -> str:
    """Plain text and Markdown stay as they are. Any other format becomes Markdown, with its macros expanded."""
    if suffix_of(document.path) in _TYPED:
        return document.text
    return "\n\n".join(_blocks(document)) + "\n"


def _blocks(document: Document) -> Iterator[str]:
    for exercise in document.exercises:
        blocks = [text for block in exercise.blocks if (text := _block(block))]
        if exercise.title and not (blocks and blocks[0].startswith("## ")):
            yield f"## {exercise.title}"
        yield from blocks


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        text = _spans(block.spans)
        label = f"({block.part}) " if block.part and not (block.heading and text) else ""
        return f"## {text}" if block.heading and text else (label + text).strip()
    rows = [[" ".join(_spans(cell).split()) for cell in row.cells] for row in (block.header, *block.rows)]
    rows.insert(1, ["---"] * len(rows[0]))
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows)


def _spans(spans: Iterable[Span]) -> str:
    return "".join(map(_span, spans)).strip()


def _span(span: Span) -> str:
    if span.mode == "text":
        return _MARKUP.sub(r"\\\g<0>", span.text)
    formula = re.sub(r"\n\s*", "\n", span.text.strip())
    return f"$${formula}$$" if span.mode == "display" else f"\\({formula}\\)"
