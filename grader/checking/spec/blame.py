"""The order in which explanations of a wrong value are tried, and what is said when none fits."""

from grader.checking.repairs import formula_repair
from grader.checking.spec.in_derivation import DerivationSearch
from grader.checking.spec.in_working import WorkingSearch
from grader.checking.spec.inquiry import Blame, Inquiry
from grader.notation.tree import symbol


def explained(inquiry: Inquiry) -> Blame | None:
    """A law's own confusions come first, then what the page shows, then guesses at work that it doesn't show."""
    derivation, working = DerivationSearch(inquiry), WorkingSearch(inquiry)
    if confused := derivation.usual(0):
        # On a route of the writer's own, the confusion may come in before any value that the reference has.
        own = working.edit() if confused.claim is not inquiry.suspects[0] else None
        is_earlier = own is not None and own.claim.line < confused.claim.line
        return own._replace(rule=confused.rule, at=confused.at) if own and is_earlier else confused
    return (
        working.constant()
        or derivation.miscopy()
        or derivation.usual(1, of_givens=True if working.editable else None)
        or working.edit()
        or derivation.usual(1, of_givens=False)
        or derivation.usual(2)
        or derivation.usual(3)
    )


def unexplained(inquiry: Inquiry) -> Blame:
    """No one change accounts for a value, so say only what is certain."""
    claim, quantity = inquiry.target, inquiry.quantity
    message = inquiry.should_be(claim, quantity) or f"{quantity.name} has no such value. {quantity.no_answer}".strip()
    if quantity.method == "given":
        rule = "copied-value"
    elif claim.work is None:
        rule = "wrong-constant" if quantity.unit_powers else "wrong-answer"
    else:
        rule = "wrong-law"
        message += " The arithmetic holds, so the fault is in the formula or in what is put in it."
    formula = quantity.formula
    repair = formula_repair(symbol(quantity.name), formula) if formula and formula.op != "symbol" else None
    return Blame(claim, claim.origin, quantity, rule, message, repair, quantity.name)
