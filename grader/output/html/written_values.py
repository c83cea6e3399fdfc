"""The writer's values on the reference's scale, to compare with it and to plot beside it."""

import math
from collections.abc import Mapping, Sequence

from grader.bank.reference import Quantity, Reference
from grader.checking.results import ExerciseResult, Stated
from grader.errors import NotationError
from grader.notation.read import read_unit
from grader.notation.statement import Vocabulary
from grader.quantities.dimension import same


def in_si(stated: Stated, quantity: Quantity, reference: Reference) -> float | None:
    """None if its unit is not one of that quantity. A bare number is in SI or the spec's unit, whichever is nearer."""
    if not stated.unit:
        readings = (quantity.unit.to_si(stated.value), stated.si)
        right = quantity.si
        return min(readings, key=lambda si: abs(math.log(abs(si / right) or 1))) if right else None
    try:
        unit = read_unit(stated.unit, Vocabulary(units=reference.units))
    except NotationError:
        return stated.si
    return stated.si if same(unit.dimension, quantity.unit.dimension) else None


def departures(exercises: Sequence[ExerciseResult], reference: Reference) -> dict[str, float]:
    """The values, in SI, that the checker found to differ from the reference: only these may draw a line apart."""
    quantities = {quantity.name: quantity for quantity in reference.quantities}
    matched = {stated.quantity for exercise in exercises for stated in exercise.values}
    chosen: dict[str, Stated] = {}
    for exercise in exercises:
        steps = [step for step in exercise.steps if step.verdict in ("error", "carried", "drift")]
        for stated in exercise.values:
            name = stated.quantity or ("" if stated.name in matched else stated.name)
            if name in quantities and any(step.line <= stated.line <= step.end_line for step in steps):
                chosen[name] = stated
    values = {name: _plotted(stated, quantities[name], reference) for name, stated in chosen.items()}
    found = {name: value for name, value in values.items() if value is not None}
    return {name: value * _rescaled(quantities[name], found, quantities) for name, value in found.items()}


def _plotted(stated: Stated, quantity: Quantity, reference: Reference) -> float | None:
    """An exponent, or a coefficient whose unit holds one, is used as the number written, whatever its unit."""
    value = in_si(stated, quantity, reference)
    is_exponent = any(quantity.name == name for other in reference.quantities for name, _ in other.unit_powers)
    return quantity.unit.to_si(stated.value) if value is None and (is_exponent or quantity.unit_powers) else value


def _rescaled(quantity: Quantity, values: Mapping[str, float], quantities: Mapping[str, Quantity]) -> float:
    """What the writer's own exponents do to the size of a coefficient's unit."""
    changes = ((f, values[name] - (quantities[name].si or 0)) for name, f in quantity.unit_powers if name in values)
    return math.exp(min(sum(math.log(factor) * change for factor, change in changes), 700))
