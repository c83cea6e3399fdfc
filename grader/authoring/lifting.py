"""From an equation as written to the ways of reading it in the sheet's quantities, the likeliest first."""

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.authoring.conversions import ONE, simplified
from grader.authoring.meanings import Meaning, of_number, of_symbol
from grader.authoring.sheet import Equation, Known, Sheet
from grader.checking.substitutions import pair_up
from grader.notation.literals import Literal, as_literal, literals
from grader.notation.tree import Node, substitute, symbol, symbols, walk

_UNSOLVABLE = frozenset({"apply", "bar", "derivative", "unit", "label"})
_MOST_SLOTS = 40


class Candidate(NamedTuple):
    """An equation that may be the one behind a result."""

    left: Node
    right: Node
    line: int
    cost: float = 0.0
    substitutions: tuple[Equation, ...] = ()
    """Formulas, each with the numbers that were put into it."""


class Reading(NamedTuple):
    equation: Equation
    cost: float
    meanings: tuple[Meaning, ...]
    line: int

    @property
    def has_guess(self) -> bool:
        return any(meaning.is_guess for meaning in self.meanings)


def is_solvable(node: Node) -> bool:
    """Whether a spec could hold it."""
    if node.op == "quantity":
        return is_solvable(node.args[0])
    if node.op in _UNSOLVABLE or (node.op in ("integral", "sum") and len(node.args) != 3):
        return False
    return all(map(is_solvable, node.args))


class _Slots:
    """A candidate with a slot in place of each symbol and number, and the meanings that each slot may take."""

    def __init__(self, candidate: Candidate, target: Known, unknown: str, sheet: Sheet) -> None:
        self.sheet, self.line = sheet, candidate.line
        self.fixed = {unknown: target.node, target.key: target.node}
        # A side that brings in new symbols is a rewriting, not a substitution.
        substitutions = [one for one in candidate.substitutions if symbols(one[1]) <= symbols(one[0])]
        pairs = [pair for formula, numbers in substitutions for pair in pair_up(formula, numbers)]
        self.in_place = dict(pairs[::-1])
        self.names = {id(literal.digits): name for name, literal in pairs}
        put_in = [literal for _, numbers in substitutions for literal in literals(numbers)]
        self.spare = [literal for literal in put_in if id(literal.digits) not in self.names][:10]
        self.slots: dict[object, list[Meaning]] = {}
        sides = candidate.left, candidate.right
        self.in_formula = len(symbols(sides[0]) | symbols(sides[1])) > 1
        self.sides = [self._opened(side, frozenset()) for side in sides]

    def _opened(self, node: Node, bound: frozenset[str]) -> Node:
        if node is ONE:
            return node
        if literal := as_literal(node):
            name = self.names.get(id(literal.digits), "")
            key = (literal.number, literal.unit, name)
            return self._slot(key, self.slots.get(key) or self._of_number(literal, name))
        if node.op == "symbol":
            if node.text in self.fixed or node.text in bound or not symbols(node):
                return self.fixed.get(node.text, node)
            meanings = self.slots.get(node.text)
            spare = self.spare, self.in_place.get(node.text)
            return self._slot(node.text, meanings or of_symbol(node.text, self.line, self.sheet, *spare))
        if node.op == "pow" and node.args[0].text == "e" and not _is_whole(node.args[1]):
            return Node("call", (self._opened(node.args[1], bound),), "exp")
        if node.op == "pow" and _is_whole(node.args[1]):
            return node._replace(args=(self._opened(node.args[0], bound), node.args[1]))
        if node.op == "pow" and node.args[0].text == "10":
            return node._replace(args=(node.args[0], self._opened(node.args[1], bound)))
        inner = bound | {node.text} if node.op in ("integral", "sum") else bound
        args = tuple(self._opened(part, bound if at else inner) for at, part in enumerate(node.args))
        if node.op != "plus-minus":
            return node._replace(args=args)
        doubt = "one sign of the ± was chosen"
        sign = self._slot("±", [Meaning(ONE, 0.0, doubt=doubt), Meaning(Node("neg", (ONE,), "-"), 0.1, doubt=doubt)])
        signed = Node("mul", (sign, args[-1]))
        return Node("add", (args[0], signed)) if args[1:] else signed

    def _of_number(self, literal: Literal, name: str) -> list[Meaning]:
        return of_number(literal, name, self.line, self.sheet, self.in_formula)

    def _slot(self, key: object, meanings: list[Meaning]) -> Node:
        self.slots[key] = meanings
        return symbol(f"?{list(self.slots).index(key)}")


def readings(candidate: Candidate, target: Known, unknown: str, sheet: Sheet) -> Iterator[Reading]:
    """In order of cost. `unknown` is the symbol that stands for the target, if the equation has one."""
    if not (is_solvable(candidate.left) and is_solvable(candidate.right)):
        return
    opened = _Slots(candidate, target, unknown, sheet)
    slots = list(opened.slots.values())
    if not all(slots) or len(slots) > _MOST_SLOTS:
        return
    for cost, meanings in _combinations(slots):
        guesses = [meaning.node for meaning in meanings if meaning.is_guess]
        if any(sum(meaning.node == guess for meaning in meanings) > 1 for guess in guesses):
            cost += 1.0  # two symbols are seldom one quantity
        nodes = {f"?{index}": meaning.node for index, meaning in enumerate(meanings)}
        left, right = (simplified(substitute(side, nodes)) for side in opened.sides)
        yield Reading((left, right), candidate.cost + cost, meanings, candidate.line)


def _combinations(slots: Sequence[Sequence[Meaning]]) -> Iterator[tuple[float, tuple[Meaning, ...]]]:
    heap = [(sum(slot[0].cost for slot in slots), (0,) * len(slots), 0)]
    while heap:
        cost, picks, first = heapq.heappop(heap)
        yield cost, tuple(slot[pick] for slot, pick in zip(slots, picks, strict=True))
        for at in range(first, len(slots)):
            if (pick := picks[at]) + 1 < len(slots[at]):
                dearer = cost + slots[at][pick + 1].cost - slots[at][pick].cost
                heapq.heappush(heap, (dearer, (*picks[:at], pick + 1, *picks[at + 1 :]), at))


def _is_whole(exponent: Node) -> bool:
    """A power such as 2, -1 or 3/2, which is part of the formula."""
    parts = list(walk(exponent))
    return all(part.number.whole if part.number else part.op in ("neg", "div", "group") for part in parts)
