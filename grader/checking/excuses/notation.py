"""A sign is used in a loose or a special way."""

import math
import re

from grader.checking.evaluation import Unknown
from grader.checking.excuses.link import Excuse, Link
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import Node, ungrouped

_PAIR = re.compile(r"\(\s*-?\d+,(?!\d{3}\b)\d+\s*(\\right)?\)")
_RAISED_POINT = re.compile(r"\d·\d")
_RANGE = re.compile(r"(?<![\d.^e])(\d+(?:\.\d+)?)[-–](\d+(?:\.\d+)?) ?[A-Za-z]")
_COINS = frozenset({"quarters", "dimes", "nickels", "pennies"})


def _is_running_total(link: Link) -> bool:
    """`3 + 4 = 7 × 2 = 14`: the right side starts with the left side's value, and goes on."""
    leader = link.right.node
    while leader.op in ("add", "sub", "mul", "div"):
        leader = leader.args[0]
    if link.is_last or leader is link.right.node or as_literal(leader) is None or link.left.literal:
        return False
    try:
        comparison = link.judge.compare(link.left.node, leader)
    except (Unknown, Undefined):
        return False
    return comparison.numbers_agree and not (comparison.gap and comparison.left_size.is_integer())


def _adds_unlike_things(node: Node) -> bool:
    """`$20 + 10%`, `2 quarters + 1 dime`, `60 dB + 60 dB`."""
    one, other = (as_literal(ungrouped(arg)) for arg in node.args)
    if other is None or other.unit_node is None:
        return False
    if other.unit and other.unit.kind == "percent":
        return one is not None and (one.unit is None or one.unit.kind != "percent") and one.number not in (1, 100)
    labels = [literal.unit_node.text for literal in (one, other) if literal and literal.unit_node]
    return labels == ["dB", "dB"] or (len(set(labels)) > 1 and not _COINS.isdisjoint(labels))


def _has_a_range(link: Link) -> bool:
    """`10-15 mg`, or `4-20 mm bars`: a dash with no spaces, up to a larger number that has the unit."""
    is_far_off = link.comparison.right_size * link.comparison.left_size <= 0 or not link.right.literal
    return is_far_off and any(float(low) < float(high) for low, high in _RANGE.findall(link.source))


def _is_order_of_magnitude(link: Link) -> bool:
    result = link.right.literal
    return result is not None and result.digits.op == "pow" and link.comparison.distance < math.log(10) - 0.01


def _is_rough(link: Link) -> bool:
    comparison = link.comparison
    return link.right.relation == "≈" and (
        not comparison.right_size or comparison.distance < 0.25 or not link.right.literal
    )


def _is_exclaimed(link: Link) -> bool:
    node = link.right.node
    return link.is_last and node.text == "factorial" and link.judge.agrees(link.left.node, node.args[0])


def _is_function_value(link: Link) -> bool:
    """`s(2) = 8` may be a value of s, and `[3.7] = 3` a whole part."""
    node = link.left.node
    is_call = node.op == "mul" and not node.text and node.args[0].op == "symbol" and node.args[1].op == "group"
    return (is_call and link.is_first and len(node.args[0].text) == 1) or (node.text == "[" and link.is_between_numbers)


EXCUSES: tuple[Excuse, ...] = (
    (_is_running_total, "the equals sign is used for a running total"),
    (
        lambda link: any(node.op in ("add", "sub") and _adds_unlike_things(node) for node in link.nodes),
        "it adds a percentage or unlike things, whose worth is not stated",
    ),
    (lambda link: bool(_PAIR.search(link.source)), "the brackets may hold a pair of numbers"),
    (
        lambda link: len(_RAISED_POINT.findall(link.source)) > 1 > link.source.count("."),
        "the dots may be decimal points",
    ),
    (_has_a_range, "a dash in it may mark a range"),
    (lambda link: link.left.node.text == "π" and link.comparison.distance > 0.1, "π stands for something else here"),
    (_is_function_value, "the brackets may hold a function's argument"),
    (_is_exclaimed, "the exclamation mark may be no factorial"),
    (_is_order_of_magnitude, "it is given only as an order of magnitude"),
    (_is_rough, "it is given only as a rough value"),
)
