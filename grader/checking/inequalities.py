"""Inequalities. Many are conditions and not claims, so only a plain one between numbers can be wrong."""

import operator

from grader.checking.agreement import Judge
from grader.checking.chains import Member
from grader.checking.evaluation import Unknown
from grader.checking.excuses.words import is_disowned
from grader.checking.ledger import Ledger
from grader.checking.scope import Scope
from grader.notation.compute import Undefined
from grader.notation.printing import to_text

_ORDER = {"<": operator.lt, ">": operator.gt, "≤": operator.le, "≥": operator.ge, "≠": operator.ne}


def check_inequality(left: Member, right: Member, is_supposed: bool, scope: Scope, ledger: Ledger) -> None:
    step = ledger.add(left, right, "unchecked", "an inequality, with no values to test it at")
    try:
        comparison = Judge(scope).compare(left.node, right.node)
    except (Unknown, Undefined):
        return
    if comparison.dimensions or right.relation == "≟":
        return
    holds = _ORDER[right.relation](comparison.left_size, comparison.right_size)
    if holds or (comparison.numbers_agree and right.relation in "≤≥"):
        ledger.settle(step, "ok")
        return
    statement = left.statement
    is_claim = not (is_supposed or statement.in_prose or statement.clipped or left.symbols | right.symbols)
    # After a result, a bound is a rule to apply to it: `k = 2.15 ≤ 2.0, so take 2.0`.
    if (
        is_claim
        and not left.relation
        and not is_disowned(right)
        and not comparison.numbers_agree
        and comparison.scales == ("si", "si")
    ):
        written = f"{to_text(left.node)} {right.relation} {to_text(right.node)}"
        side = "greater" if comparison.left_size > comparison.right_size else "less"
        ledger.report(step, "error", "arithmetic", f"The left side is {side} than the right.", written)
    else:
        ledger.settle(step, "unchecked", "it doesn't hold, but it may be a condition and not a claim")
