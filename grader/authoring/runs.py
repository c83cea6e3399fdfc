"""A checked page as a draft needs it: stretches of sides that are said to be equal, and numbers in the prose."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.authoring.conversions import ONE, without_conversions
from grader.checking.chains import Chain, Member
from grader.checking.page import Page
from grader.documents.model import Paragraph
from grader.notation.literals import Literal, as_literal
from grader.notation.tree import Node, symbols


@dataclass(frozen=True, slots=True)
class Side:
    node: Node
    line: int
    others: tuple[Node, ...] = ()
    """Its other usual readings."""


@dataclass(frozen=True, slots=True)
class Run:
    first: Member
    last: Member
    part: str
    names: tuple[str, ...] = ()
    formulas: tuple[Side, ...] = ()
    """The sides that hold symbols."""
    sums: tuple[Side, ...] = ()
    """The sides that are calculations in numbers alone."""
    results: tuple[tuple[Literal, Member], ...] = ()
    """The sides that are one number."""
    has_unread: bool = False
    is_mention: bool = False
    is_supposed: bool = False

    @property
    def has_working(self) -> bool:
        return bool(self.formulas or self.sums or self.has_unread)


def runs_of(page: Page) -> list[Run]:
    parts, label = [], ""
    for block in page.exercise.blocks:
        label = block.part if isinstance(block, Paragraph) and block.part else label
        parts.append(label)
    runs = [run for chain in page.chains for run in _runs(chain, parts[chain.members[0].block])]
    for claim in page.scope.claims:
        if claim.is_mention and claim.literal:
            member = claim.member
            runs.append(Run(member, member, parts[member.block], results=((claim.literal, member),), is_mention=True))
    return sorted(runs, key=lambda run: (run.first.block, run.first.side.start))


def _runs(chain: Chain, part: str) -> Iterator[Run]:
    stretches: list[list[Member]] = [[]]
    for member in chain.members:
        if member.relation not in ("", "=", "≈"):
            stretches.append([])
        stretches[-1].append(member)
    for members in stretches:
        names, results = [], []
        formulas: list[Side] = []
        sums: list[Side] = []
        for member in members:
            if member.name:
                names.append(member.name)
            elif member.is_read:
                node = without_conversions(member.node)
                others = tuple(without_conversions(other.node) for other in member.side.alternatives[:3])
                if literal := as_literal(member.node if node is ONE else node):
                    results.append((literal, member))
                else:
                    (formulas if symbols(node) - {"e"} or _has_charge(node) else sums).append(
                        Side(node, member.side.line, others)
                    )
        # What stands before the first sign only says what is being worked out.
        has_unread = any(not member.is_read for member in members[1:])
        if len(members) > 1 or (results and len(stretches) == 1):
            sides = tuple(names), tuple(formulas), tuple(sums), tuple(results)
            yield Run(members[0], members[-1], part, *sides, has_unread, is_supposed=chain.is_supposed)


def _has_charge(node: Node) -> bool:
    """Whether `e` is a quantity here, and not the base of an exponential."""
    if node.op == "symbol":
        return node.text == "e"
    return any(map(_has_charge, node.args[node.op == "pow" and node.args[0].text == "e" :]))
