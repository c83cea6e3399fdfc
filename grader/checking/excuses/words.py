"""The words around a step show that it is not a whole calculation, or not a claim."""

import re

from grader.checking.chains import Member
from grader.checking.excuses.link import Excuse, Link
from grader.notation.literals import as_literal
from grader.notation.tree import Node
from grader.notation.words import CONNECTIVES

_REACH = 90  # characters either side
_DISOWNED = re.compile(
    r"\b(false|not true|untrue|wrong|incorrect|extraneous|contradict\w*|not a solution|not equal)\b|≠|\\neq?\b",
    re.IGNORECASE,
)
_ASKED = re.compile(r"[\s$]*\?")
_OTHER_ARITHMETIC = re.compile(
    r"\b(binary|boolean|octal|hexadecimal|base[ -](2|two|8|16)|modulo|o'clock|[ap]\.?m\b\.?|(one|1) significant)",
    re.IGNORECASE,
)


def around(member: Member) -> tuple[str, str]:
    """The text of its paragraph just before a statement, and from its end on."""
    statement = member.statement
    start, end = statement.sides[0].start, statement.sides[-1].end
    return statement.source[max(start - _REACH, 0) : start], statement.source[end : end + _REACH]


def is_disowned(member: Member) -> bool:
    """Whether the writer is testing a statement, or holds it up as false."""
    before, after = around(member)
    return bool(_DISOWNED.search(after) or _ASKED.match(after) or "or false" in before.lower())


def _is_clipped(link: Link) -> bool:
    return (link.is_first and link.left.statement.starts_midway) or (link.is_last and link.right.statement.runs_on)


def _is_other_arithmetic(link: Link) -> bool:
    """`In binary, 1 + 1 = 10`, `10 + 5 = 3 pm`."""
    before, after = around(link.right)
    is_clock = "pm" in link.units and not link.left.statement.latex
    return is_clock or bool(
        _OTHER_ARITHMETIC.search(re.split(r"[.!?]\s", before)[-1]) or _OTHER_ARITHMETIC.search(after[:30])
    )


def _starts_with_a_label(link: Link) -> bool:
    """`Day 2 = 5 × 2`, `weeks 1-4 = 120`, `Year 2 - 1050 × 1.05 = 1102.50`."""
    word = link.left.statement.lead.rpartition(" ")[2]
    if not link.is_first or not word.isalpha() or (word in CONNECTIVES and word not in ("of", "in", "for", "on")):
        return False
    node = link.left.node
    if _is_index(node):
        return True
    if node.op != "sub" or not _is_index(node.args[0]):
        return False
    is_range = _is_index(node.args[1]) and node.args[0].end + 1 == node.args[1].start
    is_span = is_range and link.comparison.left_size < 0 < link.comparison.right_size
    is_shift = is_range and link.comparison.right_size == 12 - link.comparison.left_size  # working 9-5
    return is_span or is_shift or link.judge.agrees(node.args[1], link.right.node)


def _is_index(node: Node) -> bool:
    literal = as_literal(node)
    return literal is not None and node.op == "number" and literal.written.whole


EXCUSES: tuple[Excuse, ...] = (
    (_is_clipped, "the words beside it may be part of the calculation"),
    (lambda link: is_disowned(link.right), "the text asks whether it holds, or says that it doesn't"),
    (_is_other_arithmetic, "it is not ordinary arithmetic"),
    (_starts_with_a_label, "its first number is part of a label"),
)
