"""The quantities of a worked solution, each a given or found from others: what a draft is written from."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal as OneOf

from grader.authoring.conversions import is_read_as, unit_text
from grader.bank.formulas import Units
from grader.checking.chains import Member
from grader.notation.literals import Literal
from grader.notation.tree import Node, symbol, symbols
from grader.quantities.dimension import NONE, Dimension

Role = OneOf["given", "free", "found", "open"]
"""A free quantity stays a symbol. An open one is a result for which no equation was found; it is never a given."""

Equation = tuple[Node, Node]

_RECALLED = 80


@dataclass(slots=True, eq=False)
class Known:
    key: str
    """What stands for it in equations, until the draft's names are settled."""
    role: Role
    si: float
    """Its value on the page. A result's serves only to recognise it, and to choose among readings."""
    dimension: Dimension | None
    """None while the unit that the writer left off has yet to be inferred."""
    line: int
    names: list[str] = field(default_factory=list)
    literal: Literal | None = None
    unit: str = ""
    member: Member | None = None
    """Where the page states it, outside any calculation."""
    part: str = ""
    is_difference: bool = False
    is_unit: bool = False
    equation: Equation | None = None
    """For an open quantity, the working that could not be used, if there is any."""
    computed: float | None = None
    """What its equation gives, from the values on the page."""
    together: list[str] = field(default_factory=list)
    """The unknowns of the simultaneous equations that it is found from."""
    doubts: list[str] = field(default_factory=list)

    @property
    def node(self) -> Node:
        return symbol(self.key)

    @property
    def inputs(self) -> list[str]:
        return sorted({*keys_in(self.equation or ()), *self.together} - {self.key}, key=lambda key: int(key[1:]))

    @property
    def is_result(self) -> bool:
        return self.role in ("found", "open")

    @property
    def is_explicit(self) -> bool:
        return self.equation is not None and self.equation[0] == self.node and self.key not in symbols(self.equation[1])


class Sheet:
    def __init__(self, has_statement: bool, units: Units) -> None:
        self.has_statement = has_statement
        self.units = units
        self.all: dict[str, Known] = {}
        """With those that only some reading would need."""
        self.values: dict[str, float] = {}
        self.listed: list[Known] = []
        """Those that the page has established, in its order."""
        self.current: dict[str, Known] = {}
        """What each symbol stood for when it was last given a value."""
        self.last_result: Known | None = None
        """What the working ends on, which it may also have reached before."""
        self.stops_at: int | None = None
        """The line from which the working was not followed, if it is too long for one spec."""
        self._is_listed: set[Known] = set()
        self._ones: dict[str, Known] = {}

    def propose(self, role: Role, si: float, dimension: Dimension | None, line: int) -> Known:
        known = Known(f"#{len(self.all)}", role, si, dimension, line)
        self.all[known.key], self.values[known.key] = known, si
        return known

    def written(self, role: Role, literal: Literal, line: int, is_difference: bool = False) -> Known:
        si = literal.number * literal.scale if is_difference else literal.si
        known = self.propose(role, si, literal.unit.dimension if literal.unit else NONE, line)
        known.literal, known.unit, known.is_difference = literal, unit_text(literal, self.units), is_difference
        return known

    def one_unit_of(self, known: Known) -> Known | None:
        """One of a quantity's own unit, to pass between it and the plain number that the working uses."""
        unit = known.literal.unit if known.literal else None
        if unit is None or unit.offset or not known.unit or not is_read_as(known.unit, unit, self.units):
            return None
        if known.unit not in self._ones:
            one = self._ones[known.unit] = self.propose("given", unit.factor, unit.dimension, known.line)
            one.unit, one.names, one.is_unit = known.unit, ["u"], True
            one.doubts.append(f"the working uses plain numbers for {known.unit}; with units on its givens, drop this")
        return self._ones[known.unit]

    def revalue(self, known: Known, si: float) -> None:
        known.si = self.values[known.key] = si

    def add(self, known: Known) -> None:
        if known not in self._is_listed:
            self._is_listed.add(known)
            self.listed.append(known)
            self.current.update({} if known.is_unit else dict.fromkeys(known.names, known))

    def recent(self) -> list[Known]:
        """The latest first."""
        return [known for known in self.listed[: -_RECALLED - 1 : -1] if not known.is_unit]

    def named(self, name: str) -> list[Known]:
        """All that the symbol has stood for, its present meaning first."""
        present = [self.current[name]] if name in self.current else []
        return present + [known for known in self.recent() if name in known.names and known not in present]

    def behind(self, ends: Iterable[Known]) -> list[Known]:
        """These, and all that they are found from, in the page's order."""
        needed, waiting = set(), list(ends)
        while waiting:
            if (known := waiting.pop()) not in needed:
                needed.add(known)
                waiting += [self.all[key] for key in known.inputs]
        return [known for known in self.listed if known in needed]


def keys_in(nodes: Iterable[Node]) -> set[str]:
    return {name for node in nodes for name in symbols(node) if name.startswith("#")}
