"""Values copied wrongly from the statement or from an earlier line."""

from collections.abc import Iterator
from typing import NamedTuple

from grader.checking.chains import Member
from grader.checking.repairs import edited
from grader.checking.results import Repair
from grader.checking.scope import Claim, Scope, repeats
from grader.mistakes.edit import factors
from grader.mistakes.numbers import is_miscopy
from grader.notation.literals import Literal, as_literal, literals
from grader.notation.printing import to_text
from grader.notation.tree import Node, ungrouped
from grader.quantities import dimension


class Miscopy(NamedTuple):
    copy: Literal
    original: Claim
    name: str = ""

    @property
    def is_slight(self) -> bool:
        """It is out by less than half a percent."""
        original = self.original.literal
        if original is None or not original.written.value:
            return False
        scale = self.copy.scale / original.scale if self.copy.unit and original.unit else 1.0
        return abs(self.copy.written.value * scale / original.written.value - 1) < 0.005

    def message(self) -> str:
        what = f"{self.name} is" if self.name else "the value is"
        return f"This uses {_text(self.copy)}, but on line {self.original.line} {what} {to_text(self.original.node)}."

    def repair(self, member: Member, subject: Node | None) -> Repair | None:
        assert self.original.literal is not None
        same_unit = self.copy.scale == self.original.literal.scale or self.copy.unit is None
        for path, literal in literals(member.node):
            if literal.digits is self.copy.digits:
                new = self.original.literal.digits
                unit = self.copy.unit_node if same_unit else self.original.literal.unit_node
                new = Node("quantity", (new, unit)) if unit and literal.unit_node else new
                return edited(member, member.node, path, new, (subject, None), False)
        return None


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


def wrong_substitution(formula: Node, member: Member, scope: Scope, part: int) -> Miscopy | None:
    """A number that stands in a symbol's place, and is not its value."""
    numbers = [literal for _, literal in literals(member.node)]
    pairs = [(name, literal, scope.values.get(name)) for name, literal in pair_up(formula, member.node)]
    suspects = []
    for name, copy, claim in pairs:
        if claim is None or claim.literal is None or any(_is_value(number, claim) for number in numbers):
            continue
        suspects.append(Miscopy(copy, claim, name))
    if len({suspect.name for suspect in suspects}) != 1:
        return None
    copy, claim, name = suspects[0]
    original = claim.literal
    assert original is not None
    if not (scope.is_firm(name) or claim.part == part) or not copy.written.value or not original.written.value:
        return None
    if copy.unit and original.unit:
        if not dimension.same(copy.unit.dimension, original.unit.dimension) or copy.unit.offset != original.unit.offset:
            return None
    elif not is_slip(copy, original):
        return None
    # The number may be a new value for the symbol, brought in by the prose or worked out since.
    source = scope.copied_from(copy)
    if source and not (source.names and source.work is None and claim.work is None and scope.is_firm(name)):
        return None
    return suspects[0] if (scope.is_firm(name) and (claim.part == part or source)) or is_slip(copy, original) else None


def _is_value(copy: Literal, claim: Claim) -> bool:
    """Whether a number is a claim's value: to fewer or to more figures, or in another unit."""
    original = claim.literal
    assert original is not None
    if any(repeats(copy, form) or repeats(form, copy) for form in claim.forms) or copy.written.value == original.written.value:
        return True
    if copy.written.digits.rstrip("0") == original.written.digits.rstrip("0") and not (copy.unit and original.unit):
        return True
    reach = max(literal.tolerance * literal.scale for literal in (copy, original))
    is_converted = copy.scale != original.scale or copy.written.figures != original.written.figures
    return is_converted and abs(abs(copy.si) - abs(original.si)) <= reach


def is_slip(copy: Literal, original: Literal) -> bool:
    """A number in the same unit with one digit wrong, two swapped, one lost, or its point or exponent moved."""
    same_unit = copy.scale == original.scale or copy.unit is None or original.unit is None
    a, b = copy.written, original.written
    if not same_unit or len(a.digits) < 2 or a.value == b.value:
        return False
    if a.digits == b.digits:
        return copy.unit is not None and original.unit is not None and len(a.digits.rstrip("0")) > 1
    same_size = a.place == b.place if len(a.digits) == len(b.digits) else 0.5 < a.value / (b.value or 1e-300) < 2
    return same_size and is_miscopy(a.digits, b.digits)


def _text(literal: Literal) -> str:
    return to_text(Node("quantity", (literal.digits, literal.unit_node)) if literal.unit_node else literal.digits)
