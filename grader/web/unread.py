"""The lines that could not be read: where in each, why, and how to write it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.checking.results import ExerciseResult
from grader.documents.model import Paragraph
from grader.errors import NotationError
from grader.notation.names import is_english
from grader.notation.read import read_expression
from grader.notation.statement import Statement

# The first row whose words are in the parser's cause gives the advice.
_ADVICE = (
    ("never closed", "Close it, as in sqrt(3 + 4)."),
    ("closed too early", "Give each closing bracket an opening one, as in (3 + 4)/2."),
    ("no sign between", "Put a sign between them, as in 3 * 4. Write a long number with no gaps, as in 12000."),
    ("missing at the end", "Finish the line: a sign needs a value after it, and a fraction needs both its parts."),
    ("two superscripts", "Bracket the first power, as in (x^2)^3."),
    ("differential", r"End the integral with its variable, as in \int_0^1 x^2 dx."),
    ("one limit", r"Give both limits, as in \int_0^1 x^2 dx."),
    ("one argument", "Put one value in its brackets, and write decimals with a point, as in sqrt(2.5)."),
    ("not checked", "Write each component or case as an equation of its own."),
    ("too many digits", "Use a power of ten, as in 1.2e30."),
    ("nested", "Name a part of it on a line of its own, then use that name."),
    ("formula has over", "Name a part of it on a line of its own, then use that name."),
    ("can't read \\", r"Check its spelling. Plain text works too: a/b for \frac{a}{b}, sqrt(x) for \sqrt{x}."),
    ("can't read", "Use + - * / ^ and brackets, as in y = 3 * (x + 1)^2."),
    ("didn't expect", "Each sign needs a value on both sides, as in 3 * 2. Bracket a longer power, as in 10^(-3/2)."),
)
_USUAL = "Write one step a line, as in v = d/t = 120 m / (8 s) = 15 m/s."
_NO_RELATION = "Say what it equals, as in x = 3/4 = 0.75."
_RELATION = re.compile(r"=+>|[<>]=?|[=≈≤≥≠]")
_HARMLESS = re.compile(r"[-=]+>|\((?:\w{1,3}|\d+\.\d+)\)|^\s*\w{1,2}\)|^\s*[=≈](?=\s*$)|[-=*]{3,}")
_STRAY = re.compile(r"[=@*/^+×÷()\[\]]")
_CALCULATION = re.compile(r"[\d)]\s*[*/^+×÷]|[*/^+×÷]\s*[\d(]")
_AROUND = 24


class Unread(NamedTuple):
    line: int
    column: int | None
    """From 1; None where the line as typed can't be matched, as after a macro."""
    cause: str
    advice: str
    before: str
    at: str
    after: str


def find_unread(result: ExerciseResult, lines: Sequence[str]) -> list[Unread]:
    """At most one for each line. `lines` are those of the document."""
    statements: dict[int, list[Statement]] = defaultdict(list)
    for index, statement in result.statements:
        statements[index].append(statement)
    found: dict[int, Unread] = {}
    for index, block in enumerate(result.exercise.blocks):
        for unread in _in_sides(statements[index], lines):
            found.setdefault(unread.line, unread)
        if isinstance(block, Paragraph) and not block.heading:
            for unread in _passed_over(block, statements[index], lines):
                found.setdefault(unread.line, unread)
    return sorted(found.values(), key=lambda unread: unread.line)


def _in_sides(statements: Sequence[Statement], lines: Sequence[str]) -> Iterator[Unread]:
    for statement in statements:
        for side in statement.sides:
            text = statement.text_of(side)
            # `answer = the larger one` is a sentence, not a formula gone wrong.
            if (problem := side.problem) and (re.search(r"[\d\\]", text) or not _has_words(text)):
                start = min(max(problem.start, side.start), side.end) - side.start
                line = side.line + text.count("\n", 0, start)
                yield _located(text, start, problem.end - side.start, line, problem.cause, lines)


def _passed_over(block: Paragraph, statements: Sequence[Statement], lines: Sequence[str]) -> Iterator[Unread]:
    """Plain lines with signs outside every statement, such as `k =`. In a manual they would pass as prose."""
    taken = {at for one in statements for at in range(one.sides[0].start, one.sides[-1].end)}
    with_formulas = {
        span.line + row for span in block.spans if span.mode != "text" for row in range(span.text.count("\n") + 1)
    }
    offset = 0
    for span in block.spans:
        for line, text in enumerate(span.text.split("\n"), span.line):
            left = "".join(" " if at in taken else character for at, character in enumerate(text, offset))
            offset += len(text) + 1
            if line in with_formulas or _has_words(left) or not _STRAY.search(_HARMLESS.sub(" ", left)):
                continue
            if problem := _first_problem(text):
                yield _located(text, problem.start, problem.end, line, problem.cause, lines)
            elif left == text and not _RELATION.search(text) and _CALCULATION.search(text):
                unread = _located(text, len(text), len(text), line, "there is no equals sign", lines)
                yield unread._replace(advice=_NO_RELATION)
        offset -= 1


def _first_problem(text: str) -> NotationError | None:
    edges = [0, *(edge for sign in _RELATION.finditer(text) for edge in sign.span()), len(text)]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if not text[start:end].strip():
            if start and end == len(text):
                return NotationError("something is missing at the end", end, end)
            continue
        try:
            read_expression(text[start:end].rstrip(" .,;"))
        except NotationError as error:
            return NotationError(error.cause, start + error.start, start + error.end)
    return None


def _has_words(text: str) -> bool:
    return any(map(is_english, re.findall(r"(?<![\\_A-Za-z])[A-Za-z]+", text)))


def _located(text: str, start: int, end: int, line: int, cause: str, lines: Sequence[str]) -> Unread:
    """`start` and `end` are offsets into `text`, and `start` falls on `line`."""
    first = text.rfind("\n", 0, start) + 1
    piece = text[first:].partition("\n")[0]
    start, end = start - first, min(max(end, start) - first, start - first + _AROUND)
    typed = lines[line - 1] if 0 < line <= len(lines) else ""
    column = None
    if piece and (shift := typed.find(piece)) >= 0:
        piece, start, end, column = typed, start + shift, end + shift, start + shift + 1
    before = "…" * (start > _AROUND) + piece[max(start - _AROUND, 0) : start]
    after = piece[end : end + _AROUND] + "…" * (len(piece) > end + _AROUND)
    advice = next((advice for words, advice in _ADVICE if words in cause), _USUAL)
    return Unread(line, column, cause, advice, before, piece[start:end], after)
