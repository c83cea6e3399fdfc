"""A sign or a direction that is given otherwise than by the number."""

import math
import re

from grader.checking.excuses.link import Excuse, Link
from grader.notation.tree import ungrouped

_REMARK = re.compile(r"(, )?(\( )?(?!so\b|and\b|then\b|which\b)[a-z↑↓←→]")


def _is_magnitude(link: Link) -> bool:
    """`-2.3 kN = 2.3 kN (compression)`, `400 - 550 = $150 loss`: a negative value is given as its size."""
    comparison, result = link.comparison, link.right.literal
    if abs(comparison.left_size + comparison.right_size) > comparison.tolerance or comparison.right_size < 0:
        return False
    if not link.is_last or result is None:
        return False
    is_described = any(node.op == "label" for node in link.nodes) or _REMARK.match(link.right.statement.trail)
    is_share = result.unit is not None and result.unit.kind == "percent"
    is_bracketed = link.right.node.op == "group" and result.unit is not None  # as accounts write a loss
    return bool(is_described or is_share or is_bracketed or (link.left.literal and link.left.literal.unit))


def _is_same_angle(link: Link) -> bool:
    """Whole turns apart; or another of the angles that an inverse sine, cosine or tangent could stand for."""
    comparison, result = link.comparison, link.right.literal
    call = ungrouped(comparison.left)
    is_inverse = call.op == "call" and call.text in ("asin", "acos", "atan")
    if result is None or not (is_inverse or (result.unit and result.unit.kind == "angle")):
        return False
    turn = 360.0 if "degrees" in comparison.reading or comparison.scales[1] == "bare" else math.tau
    first = comparison.left_size
    if abs(comparison.right_size) > 2 * turn:
        return False
    others = {"asin": turn / 2 - first, "acos": -first, "atan": first + turn / 2}
    angles = (first, others[call.text]) if is_inverse else (first,)
    return any(abs(math.remainder(comparison.right_size - angle, turn)) <= comparison.tolerance for angle in angles)


EXCUSES: tuple[Excuse, ...] = (
    (_is_magnitude, "the sign is given by a word or a convention"),
    (_is_same_angle, "the angle is taken in another quadrant, or a whole turn on"),
)
