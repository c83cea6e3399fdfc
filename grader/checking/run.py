"""A run: a stretch of a chain whose sides are all said to be equal, while it is being checked."""

import re
from dataclasses import dataclass, field

from grader.checking.agreement import Comparison
from grader.checking.chains import Chain, Member
from grader.notation.tree import Node, walk

_CHANGE = re.compile(r"\b(rise|drop|fall|change|difference|range|increase|decrease|interval)", re.IGNORECASE)


@dataclass(slots=True)
class Run:
    chain: Chain
    members: list[Member]
    names: tuple[str, ...] = field(init=False)
    steps: list[int] = field(default_factory=list)
    work: Member | None = None
    """The side that the result is worked from: the first with numbers, or else the last formula."""
    mended: Comparison | None = None
    """That side as repaired, if it is misprinted."""
    holding: dict[tuple[Member, Member], Comparison] = field(default_factory=dict)
    """The links that hold."""
    fault: int | None = None
    """The line of an error in this run."""

    def __post_init__(self) -> None:
        self.names = tuple(member.name for member in self.members if member.name)

    @property
    def subject(self) -> Node | None:
        first = self.members[0]
        return first.node if first.name else None

    @property
    def is_about_change(self) -> bool:
        """Whether degrees in it may be a difference: it is for a Δ, it subtracts, or its words say so."""
        first = self.members[0]
        sentence = first.statement.source[max(first.side.start - 60, 0) : first.side.start].rpartition(". ")[2]
        if any(name.startswith("Δ") for name in self.names) or _CHANGE.search(sentence):
            return True
        return len(self.members) > 3 and any(node.op == "sub" for member in self.members for node in walk(member.node))
