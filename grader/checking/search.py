"""The search for the smallest edit that explains a number, and the weight of its evidence."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from grader.checking.budget import spend
from grader.mistakes.catalogue import all_edits
from grader.mistakes.edit import Edit, factors, made
from grader.notation.literals import as_literal
from grader.notation.tree import Node, Path, at, replace, shape, ungrouped

_MOST_CANDIDATES = 600
_EDIT_COST, _FORM_COST = 10, 40  # about what building an edit, and comparing a form, cost in nodes evaluated
_LONGEST_FOR_PAIRS = 60
_STAND_INS = ((), *((op, "", (), ()) for op in ("div", "add", "sub")))


class Explanation(NamedTuple):
    original: Node
    mended: Node
    path: Path
    edit: Edit
    tried: int
    """How many candidates were as likely as this one, or more so."""
    restores_formula: bool = False

    @property
    def old(self) -> Node:
        return at(self.original, self.path)

    def chance(self, window: float, distance: float) -> float:
        """Roughly how often so many candidates would hit so narrow a window by luck.

        `window` is the width that counts as a match, relative to the value. `distance` is the logarithm of the
        factor that had to be explained: candidates are spread at least that widely.
        """
        return 0.0 if self.restores_formula else self.tried * window / max(2.0, 2 * distance)


def affordable_edits(node: Node, nearby: Sequence[Node] = ()) -> list[tuple[Path, Edit]]:
    edits = all_edits(node, tuple(nearby)) if spend() else []
    spend(_EDIT_COST * len(edits))
    return edits[:_MOST_CANDIDATES]


def explanations(
    node: Node, mends: Callable[[Node], bool], nearby: Sequence[Node] = (), formula: Node | None = None
) -> Iterator[Explanation]:
    """The edits that mend an expression: any that restores the formula's form, then the usual mistakes first."""
    edits = affordable_edits(node, nearby)
    tried = {rarity: sum(edit.rarity <= rarity for _, edit in edits) for rarity in (1, 2, 3)}
    candidates = [(path, edit, replace(node, path, edit.new)) for path, edit in edits]
    if formula is not None and (form := skeleton(formula)) != skeleton(node) and not has_form(node, formula):
        for path, edit, mended in candidates:
            if (
                edit.rarity < 3
                and spend(_FORM_COST)
                and (skeleton(mended) == form or has_form(mended, formula))
                and mends(mended)
            ):
                yield Explanation(node, mended, path, edit, tried[edit.rarity], True)
    for path, edit, mended in candidates:
        if spend() and mends(mended):
            yield Explanation(node, mended, path, edit, tried[edit.rarity])


def with_one_more_edit(node: Node, mends: Callable[[Node], bool]) -> Explanation | None:
    """A usual mistake together with a ratio upside down or a lost sign. Only for a result that is known to be right."""
    edits = [(path, edit) for path, edit in affordable_edits(node) if edit.rarity == 1]
    for path, edit in edits if len(edits) < _LONGEST_FOR_PAIRS else ():
        if edit.rule in ("inverted-fraction", "sign"):
            continue
        once = replace(node, path, edit.new)
        seconds = [(at_, second.new) for at_, second in affordable_edits(once) if second.rule == "inverted-fraction"]
        for second_path, new in (*seconds, ((), made("neg", once))):
            if mends(twice := replace(once, second_path, new)):
                also = "a ratio is turned over" if second_path else "the sign is changed"
                change = f"{edit.describe(at(node, path))}, and {also}"
                return Explanation(node, twice, (), edit._replace(new=twice, change=change), len(edits))
    return None


def has_form(node: Node, formula: Node) -> bool:
    """Whether an expression is a formula with a number, or a little arithmetic, for each symbol in turn."""
    node, formula = ungrouped(node), ungrouped(formula)
    if formula.op == "symbol" or as_literal(formula):
        return skeleton(node) in _STAND_INS
    if node.op != formula.op:
        return False
    ours, theirs = (factors(part) if part.op == "mul" else part.args for part in (node, formula))
    if node.op == "pow" and as_literal(formula.args[1]) and shape(node.args[1]) != shape(formula.args[1]):
        return False
    return len(ours) == len(theirs) and all(map(has_form, ours, theirs))


def skeleton(node: Node) -> tuple[object, ...]:
    """An expression's form, with its values left out, so that a formula and its substitution have the same."""
    node = ungrouped(node)
    if node.op == "symbol" or as_literal(node):
        return ()
    if node.op == "mul":
        return ("mul", *sorted(map(skeleton, factors(node)), key=repr))
    if node.op == "pow" and (exponent := as_literal(node.args[1])) and exponent.written.whole:
        return ("pow", skeleton(node.args[0]), exponent.number)
    if node.op == "quantity":
        return skeleton(node.args[0])
    return (node.op, node.text if node.op == "call" else "", *map(skeleton, node.args))
