"""The equations that may lie behind a result: its own working, and those stated before it."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from grader.authoring.lifting import Candidate, is_solvable
from grader.authoring.runs import Run, Side
from grader.authoring.sheet import Equation, Known, Sheet
from grader.bank.trees import is_within
from grader.checking.substitutions import pair_up
from grader.notation.tree import Node, shape, substitute, symbol, symbols

_LIFTED = 0.7  # a formula says more than its numbers do
_EARLIER = 0.3
_MOST_EARLIER = 8
_MOST_KEPT = 60
_DEEPEST = 3
_LARGEST = 200


class Stated(NamedTuple):
    left: Node
    right: Node
    line: int

    @property
    def names(self) -> frozenset[str]:
        return symbols(self.left) | symbols(self.right)

    def formula_for(self, name: str) -> Node | None:
        return self.right if self.left == symbol(name) and name not in symbols(self.right) else None


class Equations:
    """The equations with symbols that the page has stated so far."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.stated: list[Stated] = []

    def note(self, run: Run) -> None:
        if self._is_halfway(run):
            return
        line = run.first.side.line
        sides = [Side(symbol(name), line) for name in run.names] + [*run.formulas]
        values = [*run.sums[:1], *(Side(member.node, member.side.line) for _, member in run.results[-1:])]
        pairs = [*combinations(sides[:5], 2), *((side, value) for side in run.formulas[:4] for value in values[:1])]
        for left, right in pairs[::-1]:
            forms = product((*left.others[:1], left.node), (*right.others[:1], right.node))
            self.stated += [Stated(*form, right.line) for form in forms if all(map(is_solvable, form))]
        del self.stated[:-_MOST_KEPT]

    def _is_halfway(self, run: Run) -> bool:
        """As `1/x = 63` is, after an equation for x. Its number is a result, which no draft may take."""
        if run.names or run.sums or len(run.formulas) != 1 or not run.results or not run.results[0][0].number:
            return False
        names = symbols(run.formulas[0].node)
        before = [one for one in self.stated[-3:] if names <= one.names]
        lacking = [{name for name in one.names if not self.sheet.named(name)} for one in before]
        return len(names) == 1 and any(unknowns <= names for unknowns in lacking)

    def own(self, run: Run, target: Known) -> Iterator[tuple[Candidate, str]]:
        """A run's own sides, each set equal to its result."""
        numbers = run.sums[0].node if run.sums else None
        earlier = [formula for one in self.stated[::-1] for formula in self._formulas_for(one, run)][:4]
        formulas = [side.node for side in run.formulas[::-1]] + earlier
        put_in = tuple((formula, numbers) for formula in formulas if numbers)
        for at, side in enumerate(run.formulas):
            # A later side may be partly worked out; and the first of all may only name what is found.
            is_subject = at == 0 and not run.names and (len(run.formulas) > 1 or bool(run.sums))
            unknown = next((name for name in run.names if name in symbols(side.node)), "")
            later = [other.node for other in run.formulas[at + 1 :]]
            pairs = tuple((side.node, other) for other in (*later, numbers) if other)
            before = tuple((formula, side.node) for formula in formulas if formula is not side.node)
            for node, cost in self._forms(side):
                cost += 0.05 * at + 1.0 * is_subject
                yield Candidate(target.node, node, side.line, cost, pairs or before), unknown
        for at, side in enumerate(run.sums[:3]):
            for node in (side.node, *side.others):
                cost = _LIFTED + 2.0 * at + 0.3 * (node is not side.node)
                yield Candidate(target.node, node, side.line, cost, _best(put_in) if not at else ()), ""

    def earlier(self, run: Run, target: Known) -> Iterator[tuple[Candidate, str]]:
        """Equations stated before, in which the result is the unknown."""
        numbers = run.sums[0].node if run.sums else None
        found = [(one, name) for one in self.stated[::-1] for name in self._unknowns(one, run)]
        for age, (one, name) in enumerate(found[:_MOST_EARLIER]):
            cost = _EARLIER + 0.02 * age + 0.6 * (name not in run.names)
            if formula := one.formula_for(name):
                put_in = ((formula, numbers),) if numbers else self._substitutions(one)
                for node, extra in self._forms(Side(formula, one.line)):
                    yield Candidate(target.node, node, one.line, cost + extra, put_in), name
                continue
            cost += 0.6 + 0.5 * (len(one.names) == 1)
            put_in = self._substitutions(one) + (((symbol(name), numbers),) if numbers else ())
            yield Candidate(one.left, one.right, one.line, cost, put_in), name
            left, right = (self._expanded(side, name) for side in one[:2])
            if (left, right) != one[:2]:
                yield Candidate(left, right, one.line, cost + _EARLIER, put_in), name

    def wanting(self, target: Known) -> Iterator[tuple[Candidate, str]]:
        """The last few equations that lack one value, which a number in the prose may then be."""
        for one in self.stated[:-4:-1]:
            lacking = [name for name in one.names if not self.sheet.named(name)]
            if len(lacking) == 1:
                formula = one.formula_for(lacking[0])
                sides = (target.node, formula) if formula else (one.left, one.right)
                yield Candidate(*sides, one.line, substitutions=self._substitutions(one)), lacking[0]

    def last_formula(self) -> tuple[str, Node, int] | None:
        """The symbol that was last given a formula; that formula, with those before it put in; and its line."""
        for one in self.stated[::-1]:
            if one.left.op == "symbol" and (formula := one.formula_for(one.left.text)) and formula.args:
                return one.left.text, self._expanded(formula, one.left.text), one.line
        return None

    @staticmethod
    def _unknowns(one: Stated, run: Run) -> list[str]:
        """The result's own symbol, or the one that it adds a subscript to: λ for λ_max."""
        exact = [name for name in run.names if name in one.names]
        stems = [stem for name in run.names if (stem := name.partition("_")[0].rstrip("'")) in one.names]
        return (exact or stems)[:1]

    def _formulas_for(self, one: Stated, run: Run) -> list[Node]:
        if run.formulas and not run.names and shape(one.left) == shape(run.formulas[0].node):
            return [one.right]
        return [formula for name in self._unknowns(one, run) if (formula := one.formula_for(name))]

    def _substitutions(self, one: Stated) -> tuple[Equation, ...]:
        """Where two equations are one, with and without its numbers, the sides of each side by side."""
        at = self.stated.index(one)
        pairs = [(other, one) for other in self.stated[max(at - 6, 0) : at]]
        pairs += [(one, other) for other in self.stated[at + 1 : at + 7]]
        options = [
            ((formula.left, numbers.left), (formula.right, numbers.right))
            for formula, numbers in pairs
            if numbers.names < formula.names
        ]
        return max(options, key=_paired, default=())

    def _forms(self, side: Side) -> Iterator[tuple[Node, float]]:
        yield side.node, 0.0
        yield from ((other, 0.3) for other in side.others)
        if (expanded := self._expanded(side.node, "")) != side.node:
            yield expanded, _EARLIER

    def _expanded(self, node: Node, unknown: str) -> Node:
        """With their formulas in place of the symbols that have no value."""
        done = {unknown}
        for _ in range(_DEEPEST):
            lacking = {name for name in symbols(node) - done if not self.sheet.named(name)}
            formulas = {name: found for one in self.stated for name in lacking if (found := one.formula_for(name))}
            larger = substitute(node, formulas)
            if not formulas or not is_within(larger, _LARGEST, _LARGEST // 4):
                break
            node, done = larger, done | lacking
        return node


def _paired(substitutions: tuple[Equation, ...]) -> int:
    return sum(1 for formula, numbers in substitutions for _ in pair_up(formula, numbers))


def _best(substitutions: tuple[Equation, ...]) -> tuple[Equation, ...]:
    return max(((one,) for one in substitutions), key=_paired, default=())
