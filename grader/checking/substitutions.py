"""A formula against the numbers put into it: a value miscopied, or the formula itself not followed."""

from collections.abc import Iterator
from typing import NamedTuple

from grader.checking.agreement import Judge
from grader.checking.chains import Member
from grader.checking.copying import Miscopy, is_slip
from grader.checking.evaluation import Unknown
from grader.checking.scope import Claim, Scope, repeats
from grader.checking.search import affordable_edits, has_form
from grader.mistakes.edit import Edit, factors
from grader.mistakes.numbers import is_miscopy
from grader.notation.compute import Undefined
from grader.notation.literals import Literal, as_literal, literals
from grader.notation.tree import Node, at, replace, substitute, symbols, ungrouped
from grader.quantities import dimension

# A sign may come from a convention, and a power of ten from a unit.
_NOT_DEPARTURES = frozenset({"sign", "power-of-ten", "lost-superscript", "log-base", "degrees-radians"})
_OF_EXPONENTS = frozenset({"stray-exponent", "wrong-exponent", "root-scope"})


class Departure(NamedTuple):
    """The numbers follow another formula than the one that is written."""

    old: Node
    edit: Edit
    mended: Node
    """The written formula, with the same numbers put in."""


def pair_up(formula: Node, substituted: Node) -> Iterator[tuple[str, Literal]]:
    """Each symbol of a formula with the number in its place, as far as the two have one form."""
    formula, substituted = ungrouped(formula), ungrouped(substituted)
    if formula.op == "symbol":
        if literal := as_literal(substituted):
            yield formula.text, literal
    elif formula.op == substituted.op:
        ours, theirs = (factors(node) if node.op == "mul" else node.args for node in (formula, substituted))
        if formula.op == "mul" and len(ours) == len(theirs) + 1 and ours[-1].op == "call":
            ours = ours[:-1]  # sin 90° is not written out
        for one, other in zip(ours, theirs, strict=True) if len(ours) == len(theirs) else ():
            yield from pair_up(one, other)


def wrong_value(formula: Node, member: Member, scope: Scope, part: int) -> Miscopy | None:
    """A number that stands in a symbol's place, and is not its value."""
    numbers = literals(member.node)
    suspects = [
        Miscopy(copy, claim, name)
        for name, copy in pair_up(formula, member.node)
        if (claim := scope.values.get(name)) and claim.literal and not any(is_value(n, claim) for n in numbers)
    ]
    if len({suspect.name for suspect in suspects}) != 1:
        return None
    copy, claim, name = suspects[0]
    original = claim.literal
    assert original is not None
    if not (scope.is_firm(name) or claim.part == part) or not copy.written.value or not original.written.value:
        return None
    slipped = is_slip(copy, original) or (copy.unit is None and _is_slip_in_other_unit(copy, original))
    if copy.unit and original.unit:
        if not dimension.same(copy.unit.dimension, original.unit.dimension) or copy.unit.offset != original.unit.offset:
            return None
    elif not slipped:
        return None
    # The number may be a new value for the symbol, brought in by the prose or worked out since.
    source = scope.copied_from(copy)
    if source and not (source.names and source.work is None and claim.work is None and scope.is_firm(name)):
        return None
    return suspects[0] if (scope.is_firm(name) and (claim.part == part or source)) or slipped else None


def _is_slip_in_other_unit(copy: Literal, original: Literal) -> bool:
    """`54 × 10^3` for 45 kN."""
    digits = copy.written.digits.rstrip("0"), original.written.digits.rstrip("0")
    is_near = original.scale != 1 and 0.3 < copy.written.value / (original.written.value * original.scale) < 3
    return is_near and min(map(len, digits)) > 1 and is_miscopy(*digits)


def is_value(copy: Literal, claim: Claim) -> bool:
    """Whether a number is a claim's value: to fewer or to more figures, or in another unit."""
    original = claim.literal
    if original is None:
        return False
    if any(repeats(copy, form) or repeats(form, copy) for form in claim.forms):
        return True
    if copy.written.value == original.written.value:
        return True
    if copy.written.digits.rstrip("0") == original.written.digits.rstrip("0") and not (copy.unit and original.unit):
        return True
    reach = max(literal.tolerance * literal.scale for literal in (copy, original))
    is_converted = copy.scale != original.scale or copy.written.figures != original.written.figures
    return is_converted and abs(abs(copy.si) - abs(original.si)) <= reach


def departure(formula: Node, substituted: Node, scope: Scope) -> Departure | None:
    """The one change to a formula that the numbers follow, where each known symbol has its own value in them."""
    known = {name for name in symbols(formula) if name in scope.values and scope.is_firm(name)}
    if not known or has_form(substituted, formula):
        return None
    for path, edit in affordable_edits(formula):
        old = at(formula, path)
        if edit.rarity > 2 or edit.rule in _NOT_DEPARTURES or not symbols(old) or not symbols(old) <= known:
            continue
        changed = replace(formula, path, edit.new)
        if (symbols(formula) - known and edit.rule not in _OF_EXPONENTS) or not has_form(substituted, changed):
            continue
        pairs = {name: literal for name, literal in pair_up(changed, substituted) if name != "π"}
        if set(pairs) != symbols(changed) or not all(is_value(pairs[n], scope.values[n]) for n in known & set(pairs)):
            continue
        if not _agree(old, edit.new, scope):
            values = {name: scope.values[name].node for name in known} | {
                name: _node(lit) for name, lit in pairs.items()
            }
            return Departure(old, edit, substitute(formula, values))
    return None


def _agree(one: Node, other: Node, scope: Scope) -> bool:
    """A term that is zero or negligible, or a factor of one, may be left out."""
    try:
        comparison = Judge(scope).compare(one, other)
    except (Unknown, Undefined):
        return True
    return comparison.numbers_agree or comparison.distance < 0.05


def _node(literal: Literal) -> Node:
    node = Node("quantity", (literal.digits, literal.unit_node)) if literal.unit_node else literal.digits
    return Node("neg", (node,), "-") if literal.negative else node
