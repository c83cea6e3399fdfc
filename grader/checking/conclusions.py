"""What a run establishes: a value, tied to the values that it came from; or else a formula."""

from grader.checking.agreement import Judge
from grader.checking.chains import Member
from grader.checking.evaluation import Evaluator, Unknown
from grader.checking.formulas import Formulas
from grader.checking.ledger import HOLDING, Ledger
from grader.checking.repairs import shown
from grader.checking.replay import reworked
from grader.checking.run import Run
from grader.checking.scope import Claim, Scope
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import symbol

NOTED_DRIFT = 0.01
COARSE_DRIFT = 0.1
"""Drift is a note beyond the first of these shares of the value, and a warning beyond the second."""


def conclude(run: Run, valued: list[Member], formulas: Formulas) -> None:
    scope, ledger = formulas.scope, formulas.ledger
    numeric = [member for member in valued if not member.symbols]
    results = [member for member in numeric if member.literal]
    if not numeric:
        scope.restated.update(name for name in run.names[:1] if name in scope.values)
        formulas.state(run.members, run.steps, run.chain.part)
        return
    final = (results or numeric)[-1]
    if not results and not _has_value(final, scope):
        return
    claim = Claim(final.node, as_literal(final.node), final, run.chain.part, run.names, steps=run.steps)
    claim.cause, claim.is_wrong = run.fault, run.fault is not None
    claim.function = tuple(member.node.text for member in run.members[:1] if member.node.op == "apply")
    claim.other_forms = [form for member in results[:-1] if (form := member.literal)]
    if run.work and results and run.members.index(run.work) < run.members.index(final):
        _trace(run, run.work, claim, scope, ledger)
    elif not run.steps:
        _restate(run, claim, scope, ledger)
    for name in claim.names:  # the first of two roots may be a fraction or a surd
        earlier = scope.values.get(name)
        if earlier and earlier.literal is None and not Judge(scope).agrees(earlier.node, claim.node):
            scope.restated.add(name)
    scope.add(claim)
    formulas.remember(run.members)
    if claim.names:
        formulas.equations.value_found(claim, run.chain.is_supposed)


def _has_value(member: Member, scope: Scope) -> bool:
    try:
        Evaluator(scope).evaluate(member.node)
    except (Unknown, Undefined):
        return False
    return True


def _trace(run: Run, work: Member, claim: Claim, scope: Scope, ledger: Ledger) -> None:
    """Tie a result to its sources, and so find whether it drifts or carries an error."""
    # Later forms of the result may be in units that the bare numbers of the work don't give.
    first = next(member for member in run.members[run.members.index(work) :] if member.literal)
    left = work.side._replace(node=run.mended.left, alternatives=()) if run.mended else work.side
    try:
        judge = Judge(scope, about_change=run.is_about_change)
        result = claim.member if run.fault else first
        claim.work = run.holding.get((work, result)) or judge.compare_sides(left, result.side, ledger.habits)
    except (Unknown, Undefined):
        return
    claim.work_member, claim.sources = work, scope.sources(claim.work.left)
    if run.fault:
        return
    claim.cause = min((source.cause for source in claim.sources.values() if source.cause), default=None)
    holding = [step for step in run.steps if ledger.steps[step].verdict in HOLDING]
    for step in holding if claim.cause else ():
        assert claim.cause is not None
        ledger.carry(step, claim.cause, claim.as_text() if step == holding[-1] else "")
    if holding[-1:] == run.steps[-1:] or run.mended:
        exact = reworked(claim, scope, lambda source: source.exact)
        claim.exact = exact if exact and 0.2 < exact < 5 else 1.0
        if any(source.exact != 1 for source in claim.sources.values()):
            is_first = all(abs(1 / source.exact - 1) <= COARSE_DRIFT for source in claim.sources.values())
            note_drift(claim, claim.exact, ledger, is_first)


def note_drift(claim: Claim, multiple: float, ledger: Ledger, may_warn: bool) -> None:
    """Say so, if without any rounding a sound value would be `multiple` times what it is."""
    literal = claim.literal
    if literal is None or not claim.steps or not multiple:
        return
    step, exact, share = claim.steps[-1], literal.number * multiple, abs(1 / multiple - 1)
    is_plain = abs(exact - literal.number) > literal.tolerance or (share > COARSE_DRIFT and not claim.sources)
    if ledger.steps[step].verdict not in ("ok", "drift") or not is_plain:
        return
    if share <= NOTED_DRIFT:
        ledger.settle(step, "drift", f"without rounding it is {shown(exact, literal)}")
        return
    message = f"The method is right. Without rounding it is {shown(exact, literal)}, {share:.0%} away."
    is_warning = may_warn and share > COARSE_DRIFT and literal.written.figures > 1
    ledger.report(step, "drift", "early-rounding", message, claim.as_text(), None, "warning" if is_warning else "note")


def _restate(run: Run, claim: Claim, scope: Scope, ledger: Ledger) -> None:
    """A name is given a bare number that it, or a name beside it, already has."""
    head = run.members[0]
    if "Σ" in claim.names and scope.total and Judge(scope).agrees(scope.total, claim.node):
        claim.steps.append(ledger.add(head, claim.member, "ok", "the sum of the table's last column"))
        return
    for name in claim.names:
        earlier = scope.values.get(name)
        if earlier is None or (earlier.work is None and len(claim.names) == 1):
            continue
        try:
            comparison = Judge(scope).compare(symbol(name), claim.node)
        except (Unknown, Undefined):
            continue
        if comparison.holds and comparison.gap < 0.02 * abs(comparison.right_size):
            claim.work, claim.work_member, claim.sources = comparison, head, {name: earlier}
            claim.cause, claim.exact = earlier.cause, earlier.exact * comparison.left_size / comparison.right_size
            claim.steps.append(ledger.add(head, claim.member, "ok", f"repeats line {earlier.line}"))
            if claim.cause:
                ledger.carry(claim.steps[-1], claim.cause)
            return
