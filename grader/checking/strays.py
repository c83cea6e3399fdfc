"""Reporting numbers that are one slip away from a value that was there to be copied."""

from collections.abc import Sequence

from grader.checking.chains import Chain
from grader.checking.copying import Use, stray_copies
from grader.checking.ledger import HOLDING, Ledger, equation_text
from grader.checking.scope import Claim, Scope
from grader.notation.literals import as_literal, literals


def check_strays(chains: Sequence[Chain], scope: Scope, ledger: Ledger) -> None:
    uses = [Use(claim.literal, claim.member, claim) for claim in scope.claims if claim.literal]
    for chain in chains:
        for member in chain.members:
            if member.is_read and not as_literal(member.node):
                uses += [Use(literal, member, None) for _, literal in literals(member.node)]
    uses.sort(key=lambda use: (use.member.block, use.literal.digits.start))
    results = {claim.work_member: claim for claim in scope.claims if claim.work_member}
    for use, miscopy in stray_copies(uses):
        claim = results.get(use.member)
        if claim is None or claim.cause or any(ledger.steps[step].finding for step in claim.steps):
            continue
        written = equation_text(use.member.node, claim.node)
        step = ledger.add(use.member, use.member, "error")
        finding = ledger.report(step, "error", "copied-value", miscopy.message(), written, miscopy.repair(use.member, None))
        claim.is_wrong = True
        spoil(claim, finding.line, scope, ledger)
        claim.steps.insert(0, step)


def spoil(claim: Claim, line: int, scope: Scope, ledger: Ledger) -> None:
    """Mark a claim, and all that is worked from it, as carrying the error on a line."""
    spoilt = {claim}
    for other in scope.claims:
        if other is claim or (other.cause is None and not spoilt.isdisjoint(other.sources.values())):
            spoilt.add(other)
            other.cause = line
            holding = [step for step in other.steps if ledger.steps[step].verdict in HOLDING]
            for step in holding:
                is_noted = other is not claim and step == holding[-1] and other.work is not None
                ledger.carry(step, line, equation_text(other.work and other.work.left, other.node) if is_noted else "")
