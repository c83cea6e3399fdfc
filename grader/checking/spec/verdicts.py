"""Writing what the reference shows into the steps and findings of a page."""

from grader.bank.reference import Quantity
from grader.checking.conclusions import note_drift
from grader.checking.ledger import HOLDING, Ledger
from grader.checking.results import Finding
from grader.checking.scope import Claim
from grader.checking.spec.answers import Answer
from grader.checking.spec.standing import Standing, Survey
from grader.quantities import dimension


def record_standings(found: Survey) -> None:
    ledger = found.page.ledger
    for claim, standing in found.standings.items():
        quantity = standing.quantity
        is_stated = bool(claim.names) and not claim.steps and quantity is not None and quantity in found.named(claim)
        if is_stated and standing.status in ("right", "drift", "carried"):
            origin = "the problem's data" if quantity and quantity.method == "given" else "the reference solution"
            claim.steps.append(ledger.add(claim.member, claim.member, "ok", f"agrees with {origin}"))
        if standing.cause and standing.status != "right":
            _carry(claim, standing.cause, ledger)
        elif quantity and standing.status == "drift":
            note_drift(claim, standing.mended, ledger, True)
        elif standing.status == "right":
            _clear(claim, ledger)
        if quantity and standing.status in ("right", "drift") and quantity in found.named(claim):
            _check_unit(claim, quantity, ledger)


def _carry(claim: Claim, cause: int, ledger: Ledger) -> None:
    steps = [
        step for step in claim.steps if ledger.steps[step].verdict in HOLDING and ledger.steps[step].end_line >= cause
    ]
    faulty = [step for step in claim.steps if ledger.steps[step].verdict == "error"]
    for step in steps:
        if not faulty or step > faulty[0]:
            ledger.carry(step, cause, claim.as_text() if step == steps[-1] and not faulty else "")


def _clear(claim: Claim, ledger: Ledger) -> None:
    """A value that is the reference's has neither drifted nor been spoilt, whatever the page suggested."""
    for step in claim.steps[-1:]:
        finding = ledger.steps[step].finding
        if ledger.steps[step].verdict in ("drift", "carried") and (finding is None or finding.rule != "arithmetic"):
            ledger.settle(step, "ok", "agrees with the reference solution")


def drift_of(standing: Standing) -> float:
    return abs(1 / standing.mended - 1) if standing.mended else 0.0


def has_wrong_unit(claim: Claim, quantity: Quantity) -> bool:
    unit = claim.literal.unit if claim.literal else None
    if unit is None or unit.dimension == dimension.NONE or dimension.same(unit.dimension, quantity.unit.dimension):
        return False
    # A coefficient such as Paris's is usually quoted in the unit of its law's result alone.
    return not quantity.unit_powers or unit.dimension[0] != 0


def _check_unit(claim: Claim, quantity: Quantity, ledger: Ledger) -> None:
    if has_wrong_unit(claim, quantity) and claim.steps and not any(ledger.steps[step].finding for step in claim.steps):
        wanted = f"it should be in {quantity.unit_text} or the like" if quantity.unit_text else "it has no unit"
        name = (claim.names or [quantity.name])[0]
        message = f"The number is right, but this is not a unit of {name}: {wanted}."
        ledger.report(claim.steps[-1], "misprint", "dimension-mismatch", message, claim.as_text())


def record_missing(found: Survey, answers: list[Answer], is_submission: bool) -> None:
    """An answer is missing only if everything could be read: otherwise it may be in what we couldn't."""
    page = found.page
    if any(not member.is_read for chain in page.chains for member in chain.members):
        return
    is_all_placed = bool(found.standings) and all(
        s.quantity for claim, s in list(found.standings.items())[-1:] if claim.names
    )
    line = max((statement.end_line for _, statement in page.statements), default=page.exercise.end_line)
    for answer in answers:
        quantity = found.key.quantities.get(answer.asked.quantity)
        if quantity and not quantity.no_answer and answer.claim is None and answer.formula is None and is_all_placed:
            what = f"The {quantity.meaning}" if quantity.meaning else quantity.name
            message = f"{what} is asked for, and no value for it was found."
            page.ledger.loose_findings.append(
                Finding(line, line, "note" if is_submission else "warning", "missing-answer", message)
            )


def record_breaches(found: Survey, is_submission: bool) -> None:
    """A law used outside its range. In a submission that is the problem's doing, not the writer's."""
    for breach in found.key.reference.breaches if not is_submission else ():
        behind = {other.name for name in breach.quantities for other in found.key.ancestors(name)}
        users = [
            claim
            for claim, standing in found.standings.items()
            if standing.quantity
            and (standing.quantity.law == breach.law or standing.quantity.name in behind)
            and claim.work
        ]
        line = (users[0].work_member or users[0].member).side.line if users else found.page.exercise.line
        found.page.ledger.loose_findings.append(Finding(line, line, "warning", "outside-validity", breach.message))
