"""Ways of writing that make a step false to the letter, though the writer has made no mistake."""

import math

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Member
from grader.checking.evaluation import Evaluator, Unknown
from grader.checking.leniency import Features
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import Node, ungrouped, walk
from grader.notation.words import word_set
from grader.quantities import dimension

_DIRECTIONS = word_set("""compress tens up down left right north south east west clockwise counter cw ccw magnitude""")
_CURRENCIES = word_set("$ € £ USD EUR GBP dollar dollars euro euros")


def excuse(left: Member, right: Member, comparison: Comparison, judge: Judge, is_first: bool, goes_on: bool) -> str:
    """Why a false step should be left unchecked; empty if there is no reason to."""
    if (is_first and left.statement.starts_midway) or (not goes_on and right.statement.runs_on):
        return "the words beside it may be part of the calculation"
    if _is_correspondence(comparison, is_first):
        return "it reads as a correspondence between two quantities, not as an equation"
    if goes_on and _is_running_total(left.node, right.node, judge):
        return "the equals sign is used for a running total"
    features = Features.of(left.node, right.node)
    if any(node.op in ("add", "sub") and _adds_unlike_things(node) for node in features.nodes):
        return "it adds a percentage or unlike things, whose worth is not stated"
    if features.is_everyday and _has_unknown_unit(left.node, right.node, judge):
        return "a word in it may be a unit that is not known"
    if not goes_on and _is_magnitude(left, right, comparison):
        return "the sign is given by a word or a convention"
    if left.node.text == "π" and comparison.distance > 0.1:
        return "π stands for something else here"
    if _is_other_branch(comparison):
        return "the angle is taken in another quadrant"
    if right.literal and right.literal.digits.op == "pow" and comparison.distance < math.log(10) - 0.01:
        return "it is given only as an order of magnitude"
    if right.relation == "≈" and (not comparison.right_size or comparison.distance < 0.25 or not right.literal):
        return "it is given only as a rough value"
    return ""


def rounds_to_whole(comparison: Comparison) -> bool:
    """Things come whole: 17/5 = 4 buses."""
    result = as_literal(comparison.right)
    if result is None or result.unit_node is None or not result.written.whole:
        return False
    size = comparison.left_size / comparison.right_scale
    is_counted = Features.of(comparison.right).is_everyday
    return is_counted and not size.is_integer() and result.number in (math.floor(size), math.ceil(size))


def _is_correspondence(comparison: Comparison, is_first: bool) -> bool:
    """`1 mol = 44 g`, `3 boxes = 36 pencils`, `1 cm = 5 km`, `Day 2 = 40`."""
    one, other = as_literal(comparison.left), as_literal(comparison.right)
    if one is None or other is None:
        return False
    nodes = Features.of(comparison.left, comparison.right).nodes
    if any(node.op == "label" or node.text in _CURRENCIES for node in nodes):
        return True
    if one.unit and other.unit and not dimension.same(one.unit.dimension, other.unit.dimension):
        return is_first or not comparison.numbers_agree
    if not is_first:
        return False
    is_scale = one.number == 1 and comparison.distance > 0.5
    is_share = any(literal.unit and literal.unit.kind == "percent" for literal in (one, other))
    return is_scale or not (one.unit and other.unit) or is_share


def _is_running_total(left: Node, right: Node, judge: Judge) -> bool:
    """`3 + 4 = 7 × 2 = 14`: the right side starts with the left side's value, and goes on."""
    leader = right
    while leader.op in ("add", "sub", "mul", "div"):
        leader = leader.args[0]
    if leader is right or as_literal(leader) is None or as_literal(left):
        return False
    try:
        comparison = judge.compare(left, leader)
        return comparison.numbers_agree and not (comparison.gap and comparison.left_size.is_integer())
    except (Unknown, Undefined):
        return False


def _adds_unlike_things(node: Node) -> bool:
    """`$20 + 10%`, `2 quarters + 1 dime`."""
    one, other = (as_literal(arg) for arg in (ungrouped(node.args[0]), node.args[1]))
    if other is None or other.unit_node is None:
        return False
    is_share = other.unit is not None and other.unit.kind == "percent"
    if is_share:
        return one is not None and (one.unit is None or one.unit.kind != "percent") and one.number not in (1, 100)
    labels = [literal.unit_node.text for literal in (one, other) if literal and literal.unit_node]
    return (
        other.unit_node.op == "label" and len(set(labels)) > 1 and bool({"quarters", "dimes", "nickels"} & set(labels))
    )


def _has_unknown_unit(left: Node, right: Node, judge: Judge) -> bool:
    """Whether the dimensions would work out if a word stood for a unit: `2 × 4 furlongs = 1 mile`."""
    has_label = [
        any(node.op == "quantity" and node.args[1].op == "label" for node in walk(side)) for side in (left, right)
    ]
    evaluator = Evaluator(judge.bindings)
    try:
        a, b = evaluator.evaluate(left), evaluator.evaluate(right)
    except (Unknown, Undefined):
        return False
    is_unlike = evaluator.clash is not None or not dimension.same(a.dimension, b.dimension)
    return any(has_label) and is_unlike and bool(a.scale and b.scale)


def _is_magnitude(left: Member, right: Member, comparison: Comparison) -> bool:
    """`-2.3 kN = 2.3 kN (compression)`."""
    if abs(comparison.left_size + comparison.right_size) > comparison.tolerance or comparison.right_size < 0:
        return False
    words = [node.text for node in walk(right.node) if node.op == "label"] + right.statement.trail.split()[:3]
    is_quantity = (literal := left.literal) is not None and literal.unit is not None
    return (
        is_quantity
        or any(word.startswith(tuple(_DIRECTIONS)) for word in words)
        or words[:3] in (["(", "c", ")"], ["(", "t", ")"])
    )


def _is_other_branch(comparison: Comparison) -> bool:
    """An inverse sine, cosine or tangent gives one of the angles that have that value."""
    call = ungrouped(comparison.left)
    result = as_literal(comparison.right)
    if call.op != "call" or call.text not in ("asin", "acos", "atan") or result is None:
        return False
    turn = 360.0 if "degrees" in comparison.reading else math.tau
    principal, angle = comparison.left_size, comparison.right_size
    other = {"asin": turn / 2 - principal, "acos": -principal, "atan": principal + turn / 2}[call.text]
    return any(abs(math.remainder(angle - value, turn)) <= comparison.tolerance for value in (principal, other))
