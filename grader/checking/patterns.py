"""Steps whose arithmetic is right, but whose form shows a mistake."""

from collections.abc import Sequence

from grader.checking.chains import Chain
from grader.checking.ledger import Ledger, equation_text
from grader.checking.repairs import edited, numeral
from grader.checking.scope import Scope
from grader.mistakes.logarithms import logarithmic_slope
from grader.notation.compute import Undefined, compute
from grader.notation.literals import Literal, literals
from grader.notation.tree import Node, symbols, walk
from grader.quantities.dimension import NONE
from grader.quantities.precision import show

_LOOK_AHEAD = 30


def check_patterns(chain: Chain, chains: Sequence[Chain], scope: Scope, ledger: Ledger) -> None:
    """A rise over a run that is then used as the exponent of a power law."""
    claim = scope.claims[-1] if scope.claims else None
    if claim is None or claim.member not in chain.members or not claim.names or claim.is_wrong or not claim.steps:
        return
    if claim.work is None or claim.work_member is None or claim.literal is None or claim.solves_for:
        return
    slope = logarithmic_slope(claim.work.left)
    if slope is None or symbols(slope) or not _spans_decades(claim.work.left, claim.literal):
        return
    at = next(index for index, other in enumerate(chains) if other is chain)
    around = [
        member.node
        for other in chains[max(at - _LOOK_AHEAD, 0) : at + _LOOK_AHEAD]
        for member in other.members
        if member.is_read
    ]
    if not any(_is_power_with(inner, claim.names[0]) for node in around for inner in walk(node)):
        return
    try:
        value = compute(slope, {})
    except Undefined:
        return
    name = claim.names[0]
    subject = Node("symbol", text=name)
    message = (
        f"This is a rise over a run, but {name} is used as an exponent. "
        f"Between the same points, the slope on logarithmic axes is {show(value, 3)}, with no unit."
    )
    result = numeral(abs(value), claim.literal._replace(digits=Node("number", text="1")))
    result = Node("neg", (result,), "-") if value < 0 else result
    repair = edited(claim.work_member, claim.work.left, (), slope, (subject, result), False)
    written = equation_text(subject, claim.work.left, claim.node)
    finding = ledger.report(claim.steps[-1], "error", "linear-slope-on-log-axes", message, written, repair)
    claim.cause, claim.is_wrong, claim.exact = finding.line, True, 1.0


def _spans_decades(quotient: Node, result: Literal) -> bool:
    """An exponent may be interpolated linearly; but not with a unit, nor across orders of magnitude."""
    sizes = [[abs(literal.si) for literal in literals(part)] for part in quotient.args]
    is_wide = any(len(pair) == 2 and min(pair) > 0 and max(pair) >= 10 * min(pair) for pair in sizes)
    return is_wide or (result.unit is not None and result.unit.dimension != NONE)


def _is_power_with(node: Node, name: str) -> bool:
    return node.op == "pow" and node.args[0].text not in ("e", "10") and name in symbols(node.args[1])
