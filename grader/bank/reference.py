"""A solved problem: every quantity with its value and how it was found. Using one needs no SymPy."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from grader.bank.steps import Step
from grader.notation.tree import Node
from grader.quantities.unit import Unit

Method = Literal["given", "formula", "root", "procedure"]
Equation = tuple[Node, Node]


@dataclass(frozen=True, slots=True)
class Quantity:
    name: str
    """Canonical, as the parser gives it."""
    aliases: tuple[str, ...]
    """Other canonical names that writers use for it, from the spec and from its law. `da/dN` can be one."""
    meaning: str
    unit_text: str
    """The unit to show it in."""
    unit: Unit
    method: Method
    si: float | None
    """None for a column, for a symbolic answer and where there is no finite answer."""
    column: tuple[float, ...] = ()
    """Its values in SI, if it has one for each row of a table."""
    formula: Node | None = None
    """For the method `formula`: what gives it, from earlier quantities."""
    equation: Equation | None = None
    """The equation that it was found from, in the problem's symbols."""
    inputs: tuple[str, ...] = ()
    """The quantities that it is directly found from."""
    law: str = ""
    no_answer: str = ""
    """Why it has no finite value, if so."""
    plausible: tuple[float, float] | None = None
    """The least and the most that it could be in any real case, in SI."""
    unit_powers: tuple[tuple[str, float], ...] = ()
    """Where its unit holds another quantity as an exponent, as Paris's C does: that quantity, and the factor by
    which one more of it multiplies `unit.factor`."""


@dataclass(frozen=True, slots=True)
class Confusion:
    """A usual mistake with a law: `quantity` is taken to be `instead`, a formula in the problem's symbols.

    If `instead` holds the quantity itself (`2 * a`), that means its right value.
    """

    rule: str
    quantity: str
    instead: Node
    message: str
    """Says what was confused, and holds no value."""


@dataclass(frozen=True, slots=True)
class Breach:
    """A law is used outside its range of validity."""

    law: str
    quantities: tuple[str, ...]
    message: str


@dataclass(frozen=True, slots=True)
class Asked:
    quantity: str
    """Empty where the part is a question in words, which a person must mark."""
    part: str
    question: str
    marks: float
    accepted: tuple[str, ...] = ()
    """Other quantities that answer the question as well, such as a crack's length for its ratio to the width."""


@dataclass(frozen=True, slots=True)
class Rubric:
    method_share: float = 0.7
    """The share of a part's marks that is for method; the rest is for the answer."""
    unit_penalty: float = 0.1
    """The share of a part's marks lost for an answer with no unit."""
    figures: int | None = None
    figures_penalty: float = 0.1
    """The share lost for an answer that is not given to `figures` significant figures, give or take one."""
    working_required: bool = False


@dataclass(frozen=True, slots=True)
class Axis:
    label: str
    unit_text: str
    unit: Unit
    log: bool


@dataclass(frozen=True, slots=True)
class Curve:
    """The points (x, y) as `variable` runs from `start` to the first of `ends` that has a value.

    With no `start`, the variable is x itself, and spans the plot's points.
    """

    label: str
    variable: str
    x: Node
    y: Node
    start: Node | None = None
    ends: tuple[Node, ...] = ()


@dataclass(frozen=True, slots=True)
class Points:
    """One point, or one for each row of a table."""

    label: str
    x: Node
    y: Node


@dataclass(frozen=True, slots=True)
class Plot:
    """What a law suggests drawing. `plots.series` gives the numbers."""

    title: str
    x: Axis
    y: Axis
    curves: tuple[Curve, ...]
    points: tuple[Points, ...]


@dataclass(frozen=True, slots=True)
class Reference:
    id: str
    title: str
    statement: str
    """Markdown with LaTeX, with this variant's givens filled in."""
    assumptions: tuple[str, ...]
    quantities: tuple[Quantity, ...]
    """Givens first, then the rest in the order in which they are found."""
    equations: tuple[Equation, ...]
    """Every equation of the problem and its laws, in the problem's symbols."""
    asked: tuple[Asked, ...]
    rubric: Rubric
    confusions: tuple[Confusion, ...]
    breaches: tuple[Breach, ...]
    units: Mapping[str, Unit]
    """The bank's own units."""
    plots: tuple[Plot, ...] = ()
    variant: str | None = None
    steps: tuple[Step, ...] = ()
    """How to find the quantities again from other values; `recompute.follow` takes them."""
