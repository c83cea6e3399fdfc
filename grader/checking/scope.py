"""What an exercise has established so far: values, formulas, and the numbers on the page."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice

from grader.checking.agreement import Comparison
from grader.checking.chains import Member
from grader.checking.evaluation import Value
from grader.checking.ledger import equation_text
from grader.notation.literals import Literal, as_literal, literals
from grader.notation.names import is_english, letters
from grader.notation.tree import Node, symbol, symbols, walk
from grader.quantities import dimension
from grader.quantities.constants import CONSTANTS, USUAL_ROUNDING

_DEEPEST_FORMULA = 4
_MOST_NAMESAKES = 20


@dataclass(slots=True, eq=False)
class Claim:
    """A value on the page: given, mentioned in prose, or worked out."""

    node: Node
    literal: Literal | None
    member: Member
    part: int
    names: tuple[str, ...] = ()
    work: Comparison | None = None
    """The expression that gives it, compared with it; or the equation that it solves."""
    work_member: Member | None = None
    solves_for: str = ""
    """Set if `work` is an equation in this symbol."""
    sources: dict[int | str, "Claim"] = field(default_factory=dict)
    """The claims that `work` uses, by symbol or by the offset of the number that copies one."""
    exact: float = 1.0
    """Its value without any rounding, as a multiple of its value as written."""
    cause: int | None = None
    """The line of the error that spoils it."""
    is_wrong: bool = False
    """That error is its own."""
    steps: list[int] = field(default_factory=list)
    """The steps of its chain, by their index in the ledger."""
    is_mention: bool = False
    other_forms: list[Literal] = field(default_factory=list)
    """The same value as its chain gave it before, in other units or to more figures."""
    function: tuple[str, ...] = ()
    """The writer's function that it is a value of, as in `f(0.1) = 3.03`."""

    @property
    def line(self) -> int:
        return self.member.side.line

    @property
    def origin(self) -> Member:
        """The side that it is worked from, or its own."""
        return self.work_member or self.member

    @property
    def turns_the_sign(self) -> bool:
        """Whether the prose says an earlier value again with the other sign, as a size or from the other side."""
        originals = (source.literal for source in self.sources.values() if self.is_mention)
        return any(other and self.literal and other.negative != self.literal.negative for other in originals)

    @property
    def subject(self) -> Node | None:
        return symbol(self.names[0]) if self.names else None

    def as_text(self) -> str:
        """Its name, its work and its value, as one equation."""
        has_work = self.work and not self.solves_for and self.work.left.op != "symbol"
        return equation_text(self.subject, self.work.left if self.work and has_work else None, self.node)

    @property
    def forms(self) -> list[Literal]:
        return [*self.other_forms, self.literal] if self.literal else []


class Scope:
    def __init__(self, assumed: Mapping[str, Node], restated: frozenset[str]) -> None:
        self.assumed = assumed
        """Values that hold until the writer says otherwise: a spec's givens."""
        self.restated = set(restated)
        """Symbols that take more than one value somewhere in the exercise."""
        self.values: dict[str, Claim] = {}
        self.formulas: dict[str, Member] = {}
        self.functions: dict[str, tuple[Node, Node]] = {}
        self.claims: list[Claim] = []
        self.total: Node | None = None
        """The sum of the last column of the last table, which Σ stands for."""
        self.use_constants = False
        self._by_digits: dict[str, list[Claim]] = defaultdict(list)

    def function(self, name: str) -> tuple[Node, Node] | None:
        return self.functions.get(name)

    def meaning(self, name: str) -> Node | Value | None:
        return self._meaning(name, (name,))

    def _meaning(self, name: str, within: tuple[str, ...]) -> Node | Value | None:
        if name in self.values:
            return self.values[name].node
        formula = self.formulas.get(name)
        if formula and len(within) <= _DEEPEST_FORMULA:
            needed = formula.symbols
            if all(other not in within and self._meaning(other, (*within, other)) for other in needed):
                return formula.node
        if name == "Σ":
            return self.total
        if name in self.assumed:
            return self.assumed[name]
        parts = letters(name) if "_" not in name else ()
        if 1 < len(parts) < 5 and not is_english(name) and all(part in self.values for part in parts):
            return reduce(lambda a, b: Node("mul", (a, b)), map(symbol, parts))
        constant = CONSTANTS.get(name)
        if constant and (self.use_constants or constant.unmistakable):
            return Value(constant.value, constant.value * USUAL_ROUNDING, constant.dimension, 1.0)
        return None

    def unknowns(self, node: Node) -> frozenset[str]:
        missing = frozenset(name for name in symbols(node) if self.meaning(name) is None)
        if "e" in missing and any(inner.op == "pow" and inner.args[0].text == "e" for inner in walk(node)):
            return missing - {"e"}
        return missing

    def is_firm(self, name: str) -> bool:
        """Whether the symbol's value can be relied on to accuse the writer: stated here, and only once."""
        if name in self.values:
            return name not in self.restated
        constant = CONSTANTS.get(name)
        return name == "e" or (constant is not None and constant.unmistakable and name not in self.formulas)

    def latest(self, count: int) -> list[str]:
        return list(islice(reversed(self.values), count))[::-1]

    def forget(self, name: str) -> None:
        """A symbol has been given a new value that could not be read."""
        self.values.pop(name, None)
        self.formulas.pop(name, None)

    def add(self, claim: Claim) -> None:
        self.claims.append(claim)
        for name in claim.names:
            self.values[name] = claim
        for written in (form.written for form in claim.forms if form.written.value):
            keys = {_digits(written.value, figures) for figures in range(2, min(written.figures, 6))}
            for key in keys | {written.digits.rstrip("0")}:
                self._by_digits[key].append(claim)

    def copied_from(self, literal: Literal) -> Claim | None:
        """The latest claim that a number repeats, perhaps rounded or in another unit."""
        key = literal.written.digits.rstrip("0")
        for claim in self._by_digits.get(key, [])[: -_MOST_NAMESAKES - 1 : -1]:
            if any(repeats(literal, form) for form in claim.forms):
                return claim
        return None

    def sources(self, node: Node) -> dict[int | str, Claim]:
        found: dict[int | str, Claim] = {
            name: self.values[name] for name in sorted(symbols(node)) if name in self.values
        }
        for literal in literals(node):
            if literal.digits.number and literal.digits.start >= 0 and (claim := self.copied_from(literal)):
                found[literal.digits.start] = claim
        return found


def repeats(copy: Literal, original: Literal) -> bool:
    a, b = copy.written, original.written
    if not a.value or not b.value:
        return False
    if copy.unit and original.unit:
        if not dimension.same(copy.unit.dimension, original.unit.dimension):
            return False
        sizes = [(a.value * copy.scale, b.value * original.scale)]
    elif len(a.digits) < 2 and a.whole:
        return False  # a bare 2 is too common to be a copy of anything
    else:
        sizes = [(a.value, b.value), (a.value * copy.scale, b.value * original.scale)]
        if len(a.digits.rstrip("0")) > 2:  # in another unit: 28.65 mm as 0.02865
            sizes += [(a.value * 10.0**shift, b.value) for shift in (3, -3, 6, -6, 2, -2)]
    spread = 0.5001 * a.last_figure / a.value if len(a.digits) > 1 and not (a.whole and a.value < 100) else 1e-9
    return any(abs(x - y) <= spread * x for x, y in sizes)


def copy_factor(copy: Node, claim: Claim) -> float:
    """The claim's value as a multiple of a rounded copy of it, whatever their powers of ten."""
    literal = as_literal(copy)
    if literal is None or claim.literal is None or not literal.written.value:
        return 1.0
    form = next((form for form in claim.forms[::-1] if repeats(literal, form)), claim.literal)
    size = claim.literal.written.value * claim.literal.scale / form.scale if form.unit else form.written.value
    ratio = float(f"{size / literal.written.value:.12e}".partition("e")[0])
    ratio = ratio / 10 if ratio > 5 else ratio
    return ratio if 0.9 < ratio < 1.1 else 1.0


def _digits(value: float, figures: int) -> str:
    return f"{value:.{figures - 1}e}".partition("e")[0].replace(".", "").rstrip("0")
