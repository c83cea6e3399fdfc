"""A document, whatever its format: exercises made of paragraphs and tables."""

from dataclasses import dataclass
from typing import NamedTuple

from grader.notation.statement import Span


@dataclass(frozen=True, slots=True)
class Paragraph:
    spans: tuple[Span, ...]
    part: str = ""
    """The label of the part that starts here (`a` for "(a)", `2` for a second subtask), or empty."""
    heading: bool = False


class Row(NamedTuple):
    line: int
    cells: tuple[tuple[Span, ...], ...]


@dataclass(frozen=True, slots=True)
class Table:
    header: Row
    rows: tuple[Row, ...]


Block = Paragraph | Table


@dataclass(frozen=True, slots=True)
class Exercise:
    """The scope of a symbol: nothing known in one exercise is known in the next."""

    title: str
    line: int
    end_line: int
    blocks: tuple[Block, ...]


class Silence(NamedTuple):
    """A comment in the file that silences a finding on some lines. With no `rules`, it is for any rule."""

    line: int
    end_line: int
    rules: frozenset[str]


class Notice(NamedTuple):
    """Something in the file that was passed over, such as an \\input that is missing."""

    line: int
    message: str


@dataclass(frozen=True, slots=True)
class Document:
    path: str
    text: str
    """What line numbers count in: the decoded file with `\\n` line ends, or a Word file's paragraphs."""
    exercises: tuple[Exercise, ...]
    silences: tuple[Silence, ...] = ()
    notices: tuple[Notice, ...] = ()
