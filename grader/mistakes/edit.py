"""An edit: one small change to an expression that would undo one mistake."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from grader.notation.printing import to_text
from grader.notation.tree import Node, Op, ungrouped

REPLACED = "{old} is replaced by {new}"
_LONGEST_QUOTE = 44


class Edit(NamedTuple):
    new: Node
    """What takes the place of the node."""
    rule: str
    """The mistake, if the expression as written is the faulty one."""
    opposite: str
    """The mistake, if the expression is right and the writer worked out the edited one."""
    change: str
    """Completes "The stated value is what you get if …". `{old}` and `{new}` stand for the nodes."""
    rarity: int = 1
    """1 for a usual mistake, 2 or 3 for those that are rarer or that match more often by chance."""

    def describe(self, old: Node) -> str:
        return self.change.replace("{old}", brief(old)).replace("{new}", brief(self.new))


def brief(node: Node) -> str:
    """A part of a formula, with its middle left out if it is long."""
    text = to_text(ungrouped(node))
    if len(text) <= _LONGEST_QUOTE:
        return text
    return f"{text[:16].rpartition(' ')[0] or text[:16]} … {text[-16:].partition(' ')[2] or text[-16:]}"


class Place(NamedTuple):
    """A node to be edited, and what is known around it."""

    node: Node
    parent: Node | None
    position: int
    """Which of its parent's arguments it is."""
    nearby: tuple[Node, ...] = ()
    """Symbols and numbers from the lines around, that a missing piece could be."""

    @property
    def is_exponent(self) -> bool:
        return self.parent is not None and self.parent.op == "pow" and self.position == 1

    @property
    def is_operand(self) -> bool:
        """Whether it is a whole operand, and not the number within a quantity or the inside of a bracket."""
        return self.parent is None or self.parent.op not in ("quantity", "group")


Family = Callable[[Place], Iterator[Edit]]


def made(op: Op, *args: Node, text: str = "") -> Node:
    return Node(op, args, text)


def factors(node: Node) -> list[Node]:
    return [*factors(node.args[0]), *factors(node.args[1])] if node.op == "mul" else [node]


def multiplied(nodes: list[Node]) -> Node:
    product = nodes[0]
    for node in nodes[1:]:
        product = made("mul", product, node, text="×")
    return product
