"""A false link, as an excuse sees it."""

from collections.abc import Callable
from typing import NamedTuple

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Member
from grader.notation.tree import Node, walk


class Link(NamedTuple):
    left: Member
    right: Member
    comparison: Comparison
    judge: Judge
    is_first: bool
    is_last: bool

    @property
    def nodes(self) -> list[Node]:
        return walk(self.left.node) + walk(self.right.node)

    @property
    def units(self) -> set[str]:
        """The units and labels of both sides, as written."""
        return {node.text for node in self.nodes if node.op in ("unit", "label")}

    @property
    def source(self) -> str:
        return f"{self.left.statement.text_of(self.left.side)} = {self.right.statement.text_of(self.right.side)}"

    @property
    def is_between_numbers(self) -> bool:
        return self.left.literal is not None and self.right.literal is not None


Excuse = tuple[Callable[[Link], bool], str]
