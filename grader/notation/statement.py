"""What the notation layer takes (spans of text) and what it gives (statements)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.errors import NotationError
from grader.notation.tree import Node
from grader.quantities.unit import Unit

Mode = Literal["text", "inline", "display"]


class Span(NamedTuple):
    """A run of prose, or the inside of one formula without its delimiters.

    `text` starts on `line`, and holds a newline wherever the file does. Prose has lost its markup, except that
    scripts are written `_{…}` and `^{…}`; a `$` in it is money.
    """

    text: str
    mode: Mode
    line: int


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """What the surroundings say about words: which are symbols, and which extra units exist."""

    names: frozenset[str] = frozenset()
    units: Mapping[str, Unit] = field(default_factory=dict)
    functions: frozenset[str] = frozenset()
    """Names that take an argument, so that `f(2)` is no product."""
    units_are_upright: bool = False
    """The writer sets units upright, so that italic letters beside a number are symbols."""


class Alternative(NamedTuple):
    """Another usual reading of a side, with the doubts that were settled the other way to get it."""

    doubts: frozenset[str]
    node: Node


class Side(NamedTuple):
    """One member of a chain. Offsets, its nodes' too, are into the statement's `source`."""

    start: int
    end: int
    line: int
    end_line: int
    node: Node | None
    """None where it could not be read; `problem` then says where and why."""
    problem: NotationError | None = None
    alternatives: tuple[Alternative, ...] = ()


class Statement(NamedTuple):
    """A chain of sides with a relation between each pair: `a = b ≈ c`."""

    source: str
    """The text of the whole paragraph: its spans, joined."""
    sides: tuple[Side, ...]
    relations: tuple[str, ...]
    """Each is one of `= ≈ < > ≤ ≥ ≠ ≟`. There is one before the first side too, if the statement `continues`."""
    latex: bool
    continues: bool = False
    """It opens with a relation, and so carries on from the statement before."""
    lead: str = ""
    """The words or the arrow just before it, in lower case: `if`, `⇒`, `which gives`."""
    trail: str = ""
    """The same for what comes just after it."""
    in_prose: bool = False
    """It is part of a sentence, not set apart as a formula or a line of working."""
    starts_midway: bool = False
    """The words before it may be part of the calculation (`half of 8 + 2 = 6`), so it can hold but not fail."""
    runs_on: bool = False
    """The same for the words after it."""

    @property
    def clipped(self) -> bool:
        return self.starts_midway or self.runs_on

    @property
    def line(self) -> int:
        return self.sides[0].line

    @property
    def end_line(self) -> int:
        return self.sides[-1].end_line

    def text_of(self, part: Side | Node) -> str:
        return self.source[part.start : part.end]
