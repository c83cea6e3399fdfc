"""Jupyter notebooks: the Markdown cells, with lines counted in the JSON file."""

import json
import re
from collections.abc import Iterator, Sequence

from grader.documents import markdown
from grader.documents.assembly import prepared
from grader.documents.draft import Draft, Entry, Role, trimmed
from grader.documents.exercises import split
from grader.documents.macros import Macros
from grader.documents.model import Document, Notice, Paragraph, Row, Silence, Table
from grader.documents.scanning import Source
from grader.documents.silences import silences
from grader.errors import InputError
from grader.notation.statement import Span

_TOKEN = re.compile(r"(\"(?:[^\"\\]++|\\.)*+\")(\s*+:)?|[\[\]{}]")


def read(text: str, name: str) -> Document:
    _validate(text, name)
    lines, places, starts = _markdown_lines(text)
    clean, comments = prepared("\n".join(lines), name)
    lines, draft, macros = clean.split("\n"), Draft(), Macros()
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        markdown.read("\n".join(lines[start:end]), draft, macros, start + 1)
    places = [0, *places, *places[-1:]]
    return Document(
        name,
        text,
        split([moved for entry in draft.entries for moved in _moved(entry, places)]),
        tuple(Silence(places[a], places[b], rules) for a, b, rules in silences(clean, comments, draft.formulas)),
        tuple(Notice(places[line], message) for line, message in draft.notices),
    )


def _validate(text: str, name: str) -> None:
    try:
        notebook = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        raise InputError(f"is not a whole notebook ({error.msg}). Save it again.", name, error.lineno) from error
    except (RecursionError, ValueError) as error:
        raise InputError("is not a notebook: its JSON is nested too deep or has too long a number.", name) from error
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells", notebook.get("worksheets")), list):
        raise InputError('is not a notebook: it has no list of "cells".', name)


def _markdown_lines(text: str) -> tuple[list[str], list[int], list[int]]:
    """The lines of all Markdown cells, the file's line for each, and the index at which each cell starts."""
    lines: list[list[str]] = []
    places: list[int] = []
    starts: list[int] = []
    for cell in _markdown_cells(text):
        starts.append(len(lines))
        is_open = False
        for line, string in cell:
            pieces = string.encode("utf-8", "replace").decode().replace("\r\n", "\n").split("\n")
            for at, piece in enumerate(pieces):
                if at == 0 and is_open:
                    lines[-1].append(piece)
                elif piece or at < len(pieces) - 1:
                    lines.append([piece])
                    places.append(line)
            is_open = bool(pieces[-1]) or (is_open and len(pieces) == 1)
    return ["".join(pieces) for pieces in lines], places, starts


def _markdown_cells(text: str) -> Iterator[list[tuple[int, str]]]:
    """The strings of each cell's source with their lines, which `json` does not keep. The JSON is valid."""
    source = Source(text)
    path: list[str] = []
    key, kind = "", ""
    strings: list[tuple[int, str]] = []
    for token in _TOKEN.finditer(text):
        if token[2]:
            key = token[1][1:-1]
            continue
        if token[0] in ("[", "{"):
            path.append(key)
        elif token[0] in ("]", "}"):
            if path[-2:] == ["cells", ""] and len(path) in (3, 5):
                if kind == '"markdown"':
                    yield strings
                kind, strings = "", []
            path.pop()
        elif path[-2:] == ["cells", ""] and key == "cell_type":
            kind = token[1]
        elif [*path[-3:], key] == ["cells", "", "source", ""] or [*path[-2:], key] == ["cells", "", "source"]:
            strings.append((source.line(token.start()), json.loads(token[1], strict=False)))
        key = ""


def _moved(entry: Entry, places: Sequence[int]) -> Iterator[Entry]:
    """An entry with the file's line numbers. Lines of prose that share a line of the file become paragraphs."""
    block = entry.block
    if isinstance(block, Table):
        header, *rows = (
            Row(places[row.line], tuple(tuple(_placed(span, places) for span in cell) for cell in row.cells))
            for row in (block.header, *block.rows)
        )
        yield entry._replace(block=Table(header, tuple(rows)), line=header.line)
        return
    groups: list[list[Span]] = [[]]
    for span in block.spans:
        for at, piece in enumerate(_cut_at_shared_lines(span, places)):
            if at:
                groups.append([])
            groups[-1].append(_placed(piece, places))
    first, *rest = (trimmed(group) for group in groups)
    yield entry._replace(block=Paragraph(first, heading=block.heading), line=places[entry.line])
    yield from (Entry(Paragraph(spans), spans[0].line, Role.BODY) for spans in rest if spans)


def _cut_at_shared_lines(span: Span, places: Sequence[int]) -> Iterator[Span]:
    lines, start = span.text.split("\n"), 0
    for at in range(1, len(lines) if span.mode == "text" else 0):
        if places[span.line + at] == places[span.line + at - 1]:
            yield Span("\n".join(lines[start:at]), "text", span.line + start)
            start = at
    yield Span("\n".join(lines[start:]), span.mode, span.line + start)


def _placed(span: Span, places: Sequence[int]) -> Span:
    first, *rest = span.text.split("\n")
    steps = (places[line + 1] - places[line] for line in range(span.line, span.line + len(rest)))
    text = first + "".join(("\n" * step or " ") + line for step, line in zip(steps, rest, strict=True))
    return Span(text, span.mode, places[span.line])
