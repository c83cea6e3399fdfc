"""Ways of writing that make a step false to the letter, though the writer has made no mistake."""

import math

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Member
from grader.checking.evaluation import Unknown
from grader.checking.leniency import Features
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import Node, ungrouped, walk
from grader.quantities import dimension

_CURRENCIES = frozenset("$ € £ USD EUR GBP dollar dollars euro euros".split())


def excuse(left: Member, right: Member, comparison: Comparison, judge: Judge, is_first: bool, goes_on: bool) -> str:
    """Why a false step should be left unchecked; empty if there is no reason to."""
    if (is_first and left.statement.clipped) or (not goes_on and right.statement.clipped):
        return "the words beside it may be part of the calculation"
    if as_literal(left.node) and as_literal(right.node) and _is_correspondence(comparison, is_first):
        return "it reads as a correspondence between two quantities, not as an equation"
    if goes_on and _is_running_total(left.node, right.node, judge):
        return "the equals sign is used for a running total"
    features = Features.of(left.node, right.node)
    if any(node.op in ("add", "sub") and _adds_unlike_things(node) for node in features.nodes):
        return "it adds a percentage or unlike things, whose worth is not stated"
    has_labels = any(node.op == "label" for node in features.nodes)
    if has_labels and not comparison.numbers_agree and _changes_kind(left.node, right.node):
        return "a word in it may be a unit that is not known"
    if right.relation == "≈" and (not comparison.right_size or comparison.distance < 0.25):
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
    assert one is not None and other is not None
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
        return judge.compare(left, leader).numbers_agree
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
    return other.unit_node.op == "label" and len(set(labels)) > 1 and bool({"quarters", "dimes", "nickels"} & set(labels))


def _changes_kind(left: Node, right: Node) -> bool:
    """Whether one side measures in a known unit and the other only in words: `2 × 4 furlongs = 1 mile`."""
    kinds = [{node.op for node in walk(side) if node.op == "label" or _measures(node)} for side in (left, right)]
    return {"label"} in kinds and {"unit"} in kinds


def _measures(node: Node) -> bool:
    return node.unit is not None and node.unit.dimension is not dimension.NONE
