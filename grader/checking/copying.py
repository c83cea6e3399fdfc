"""Values copied wrongly from the statement or from an earlier line."""

from typing import NamedTuple

from grader.checking.chains import Member
from grader.checking.repairs import edited
from grader.checking.results import Repair
from grader.checking.scope import Claim
from grader.mistakes.numbers import is_miscopy
from grader.notation.literals import Literal, as_literal
from grader.notation.printing import to_text
from grader.notation.tree import Node, places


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
        for path, node in places(member.node):
            if node.op not in ("neg", "group") and (literal := as_literal(node)) and literal.digits is self.copy.digits:
                new = self.original.literal.digits
                unit = self.copy.unit_node if same_unit else self.original.literal.unit_node
                new = Node("quantity", (new, unit)) if unit and literal.unit_node else new
                return edited(member, member.node, path, new, (subject, None), False)
        return None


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
