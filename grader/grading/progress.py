"""How far along the reference derivation a solution gets, for the method marks of a part that is not finished."""

from typing import NamedTuple

from grader.bank.reference import Quantity
from grader.checking.scope import Claim
from grader.checking.spec.standing import Survey
from grader.notation.literals import as_literal


class Progress(NamedTuple):
    reached: int
    steps: int
    line: int | None
    """Of the last step reached."""

    @property
    def share(self) -> float:
        return self.reached / max(self.steps, 1)

    @property
    def reason(self) -> str:
        if not self.reached:
            return "No step towards the answer was found."
        return f"{self.reached} of the {self.steps} steps to the answer {'is' if self.reached == 1 else 'are'} right."


def progress(found: Survey, quantity: Quantity) -> Progress:
    """Reaching a step counts for the steps behind it too, since they may be merged or skipped."""
    lines = {
        standing.quantity.name: claim.line
        for claim, standing in found.standings.items()
        if standing.quantity and standing.status in ("right", "drift", "carried") and (claim.work or claim.names)
    }
    steps = _steps(found, quantity)
    reached = {
        earlier.name: lines[step.name]
        for step in steps
        if step is not quantity and step.name in lines
        for earlier in _steps(found, step)
        if earlier.name not in found.causes
    }
    return Progress(len(reached), len(steps), max(reached.values(), default=None))


def is_worked(found: Survey, answer: Claim, quantity: Quantity) -> bool:
    """Whether the page shows a calculation, for the answer or on the way to it."""
    steps = _steps(found, quantity)
    return any(
        _is_calculated(claim) and (claim is answer or standing.quantity in steps or claim in answer.sources.values())
        for claim, standing in found.standings.items()
    )


def _is_calculated(claim: Claim) -> bool:
    if claim.work is None:
        return False
    return bool(claim.solves_for) or not (as_literal(claim.work.left) or claim.work.left.op == "symbol")


def _steps(found: Survey, quantity: Quantity) -> list[Quantity]:
    """The steps of the reference derivation, but for those that only rename a value."""
    return [
        step
        for step in found.key.ancestors(quantity.name)
        if step.method != "given" and (step is quantity or step.formula is None or step.formula.op != "symbol")
    ]
