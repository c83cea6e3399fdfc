"""Joining statements into chains: a calculation often runs over several formulas and lines."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.limits import CHAIN_SIDES
from grader.notation.literals import Literal, as_literal
from grader.notation.statement import Side, Statement
from grader.notation.tree import CONSTANT_NAMES, Node, shape, symbols, ungrouped, walk
from grader.notation.words import word_set

# After these words a value is supposed, not found.
_SUPPOSING = word_set(
    """if when for at let assume assuming suppose given or and with take taking try guess trial whether ,"""
)


@dataclass(slots=True, eq=False)
class Member:
    """A side, in its place in the exercise."""

    side: Side
    statement: Statement
    block: int
    number: int
    """The index of its statement in the exercise."""
    position: int
    relation: str
    """The relation before it; empty for the first of a chain."""
    implied: bool = False
    """It joins the chain only because its line starts with the same symbol as the line before."""
    name: str = field(init=False)
    symbols: frozenset[str] = field(init=False)
    literal: Literal | None = field(init=False)

    def __post_init__(self) -> None:
        node = self.side.node
        self.name = name_of(node) if node else ""
        self.symbols = symbols(node) if node else frozenset()
        self.literal = as_literal(node) if node and not self.symbols else None

    @property
    def node(self) -> Node:
        assert self.side.node is not None
        return self.side.node

    @property
    def is_read(self) -> bool:
        return self.side.node is not None


@dataclass(slots=True)
class Chain:
    part: int
    members: list[Member] = field(default_factory=list)

    @property
    def is_supposed(self) -> bool:
        return is_supposed(self.members[0].statement)


def name_of(node: Node) -> str:
    """The name that a side is, if it is no more than one: `σ_a`, `da/dN`."""
    node = ungrouped(node)
    if node.op == "derivative" and node.args[0].op == "symbol":
        return f"d{node.args[0].text}/d{node.text}"
    return node.text if node.op == "symbol" and node.text not in CONSTANT_NAMES else ""


def is_supposed(statement: Statement) -> bool:
    return any(word in _SUPPOSING for word in statement.lead.removesuffix(" that").split()[-2:])


def join(statements: Sequence[tuple[int, Statement]], parts: Sequence[int]) -> list[Chain]:
    """`parts` gives the number of the part that each block is in."""
    chains: list[Chain] = []
    for number, (block, statement) in enumerate(statements):
        relations = statement.relations if statement.continues else ("", *statement.relations)
        members = [
            Member(side, statement, block, number, position, relation)
            for position, (side, relation) in enumerate(zip(statement.sides, relations, strict=True))
        ]
        last = chains[-1] if chains and chains[-1].part == parts[block] else None
        last = last if last and len(last.members) < CHAIN_SIDES else None
        # After equations side by side, we can't tell which of them the next row continues.
        is_beside = number > 1 and _are_side_by_side(statements[number - 2][1], statements[number - 1][1])
        if (
            last
            and statement.continues
            and not is_beside
            and block - last.members[-1].block <= 2 - last.members[-1].statement.in_prose
        ):
            last.members += members
        elif last and _restates(last, members):
            members[1].implied = True
            last.members += members[1:]
        else:
            chains.append(Chain(parts[block], members))
            members[0].relation = ""
        if len(chains[-1].members) > 2 * CHAIN_SIDES:  # go on in pieces, each starting where the last ended
            whole = chains.pop().members
            starts = range(0, len(whole) - 1, CHAIN_SIDES)
            chains += [Chain(parts[block], whole[start : start + CHAIN_SIDES + 1]) for start in starts]
    return chains


def _are_side_by_side(one: Statement, other: Statement) -> bool:
    return (
        one.source is other.source
        and one.end_line == other.line
        and not other.lead
        and len(one.sides) + one.continues > 1
    )


def _restates(chain: Chain, members: list[Member]) -> bool:
    """Whether a line repeats the subject of an unfinished chain, to take it further."""
    subject, last = chain.members[0], chain.members[-1]
    if len(members) < 2 or len(chain.members) < 2 or members[0].statement.continues:
        return False
    if not all(member.is_read for member in (subject, last, *members[:2])) or is_supposed(members[0].statement):
        return False
    if {last.relation, members[1].relation} - {"=", "≈"} or members[0].block - last.block > 3:
        return False
    if shape(subject.node) != shape(members[0].node) or not symbols(subject.node):
        return False
    if symbols(last.node):
        return not last.name
    if as_literal(last.node):
        return last.node.op == "group"  # brackets round a lone number have lost something
    sizes = [sum(1 for _ in walk(member.node)) for member in (last, members[1])]
    return sizes[1] < sizes[0] and not _is_simple_fraction(last.node, members[1].node)


def _is_simple_fraction(node: Node, following: Node) -> bool:
    """`x = 1/2` and then `x = -3` are two values; `x = 1/2` and then `x = 0.5` are one."""
    node = node.args[0] if node.op == "neg" else node
    result = as_literal(following)
    is_small = node.op == "div" and all(len(arg.text) == 1 and arg.number for arg in node.args)
    return is_small and (result is None or result.written.whole)
