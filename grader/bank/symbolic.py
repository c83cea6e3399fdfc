"""Answers to a problem whose givens are symbols."""

import contextlib
from collections.abc import Mapping, Sequence
from dataclasses import replace

from grader import limits
from grader.bank.derived import derived
from grader.bank.evaluation import Budget, Exhausted, take
from grader.bank.model import Model
from grader.bank.reference import Quantity
from grader.bank.steps import Step
from grader.bank.trees import is_within, put
from grader.bank.values import Values
from grader.notation.compute import Undefined
from grader.notation.tree import Node, number, symbols


def closed_forms(
    model: Model, steps: Sequence[Step], values: Values, quantities: Mapping[str, Quantity]
) -> dict[str, Quantity]:
    """The quantities that have no number; those asked for are written in the givens alone."""
    fixed = {name: values[name] for name in model.givens if name not in model.spec.options}
    # A plain whole number, such as an exponent, is clearer than its name.
    forms = {
        name: number(value)
        for name, value in fixed.items()
        if isinstance(value, float) and value.is_integer() and not quantities[name].unit_text
    }
    branches = _branches(model, steps, values)
    asked = {one.quantity for _, one in model.spec.asked}
    changed = {}
    for name, quantity in quantities.items():
        if quantity.method == "given" or name in values or quantity.no_answer:
            continue
        formula = branches.get(name) or quantity.formula
        if formula is None:
            changed[name] = replace(quantity, no_answer="Its equation has no closed form that Grader can find.")
            continue
        whole = put(formula, forms)
        if is_within(whole, limits.SPEC_FORMULA_PARTS, limits.SPEC_FORMULA_DEPTH):
            forms[name] = whole
            if name in asked:
                formula = (*derived("tidied", whole), whole)[0]
        changed[name] = replace(quantity, formula=formula, inputs=tuple(sorted(symbols(formula))))
    return changed


def _branches(model: Model, steps: Sequence[Step], values: Values) -> dict[str, Node]:
    """Which formula is meant, as of two roots: the one that is chosen when the symbols are positive."""
    trial = {**values, **{name: 1.3 + 0.4 * index for index, name in enumerate(model.spec.free)}}
    budget = Budget()
    branches = {}
    for step in steps:
        with contextlib.suppress(Undefined, Exhausted):
            found = take(step, trial, budget, {})
            trial.update(zip(step.names, found.values, strict=True))
            if found.formula and len(step.rearranged[found.case].formulas) > 1:
                branches[step.names[0]] = found.formula
    return branches
