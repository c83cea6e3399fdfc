"""A derivation as data: what each step finds, and from what. It holds no values, so it serves every variant."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from grader.notation.tree import Node, symbols

Column = tuple[float, ...]
Value = float | Column
Rewrite = Callable[[Node], Node]


class Condition(NamedTuple):
    """A chain of comparisons, such as `0.2 ≤ α < 1`."""

    sides: tuple[Node, ...]
    signs: tuple[str, ...]

    @property
    def names(self) -> frozenset[str]:
        return frozenset().union(*map(symbols, self.sides))

    def rewritten(self, rewrite: Rewrite) -> "Condition":
        return Condition(tuple(map(rewrite, self.sides)), self.signs)


class Case(NamedTuple):
    left: Node
    right: Node
    when: Condition | None = None


@dataclass(frozen=True)
class Relation:
    """One equation. If it has several cases, the first whose condition holds is the one that applies."""

    cases: tuple[Case, ...]
    line: int
    law: str = ""

    @property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(node for left, right, when in self.cases for node in (left, right, *(when.sides if when else ())))

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset().union(*map(symbols, self.nodes))

    def rewritten(self, rewrite: Rewrite) -> "Relation":
        cases = (
            Case(rewrite(left), rewrite(right), when and when.rewritten(rewrite)) for left, right, when in self.cases
        )
        return Relation(tuple(cases), self.line, self.law)


class Call(NamedTuple):
    """A use of a procedure, such as rainflow counting."""

    procedure: str
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    line: int
    law: str


class Choice(NamedTuple):
    """Which solution is meant, where there may be several."""

    where: tuple[Condition, ...] = ()
    root: str = ""
    """`smallest`, `largest`, or empty for the only one, else the only positive one."""
    near: float | None = None


class Rearranged(NamedTuple):
    """One case of a relation, solved for the unknown."""

    formulas: tuple[Node, ...] = ()
    """One for each branch, as of a square root; none if there is no closed form."""
    certain: bool = False
    """Any value that it gives satisfies the equation, with no need to substitute back."""
    complete: bool = False
    """Where the formulas give nothing there is no solution, so no root need be sought."""


class Step(NamedTuple):
    names: tuple[str, ...]
    """What it finds: one quantity, but for a procedure and for equations that must be solved together."""
    inputs: frozenset[str]
    relations: tuple[Relation, ...] = ()
    rearranged: tuple[Rearranged, ...] = ()
    """For a lone relation, one for each of its cases."""
    choices: tuple[Choice, ...] = ()
    call: Call | None = None
    only_root: bool = False
    """The reference has just one root here, so a search may start from it and stop at the first."""

    @property
    def source(self) -> Relation | Call:
        return self.call or self.relations[0]
