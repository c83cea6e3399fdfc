"""What a problem's quantities become when some are replaced: the ground for follow-through marks."""

import contextlib
import math
from collections.abc import Mapping

from grader.bank.evaluation import Budget, Exhausted, take
from grader.bank.reference import Reference
from grader.bank.steps import Value
from grader.bank.values import value_of
from grader.notation.compute import Undefined
from grader.notation.tree import Node

Changes = Mapping[str, float | Node]


def follow(reference: Reference, changes: Changes) -> dict[str, Value]:
    """The SI value of each quantity, once `changes` are made and all that depends on them follows.

    A change is a number or a formula. In a formula, the quantity itself and any that is found later stand for their
    unchanged values. Quantities with no finite value are left out. Any coherent units may stand in for SI.
    """
    right = values_of(reference)
    values = dict(right)
    changed = {name for name, new in changes.items() if isinstance(new, Node) or new != right.get(name)}
    found_later = {name for step in reference.steps for name in step.names}
    givens = [name for name in changes if name not in found_later]
    # Numbers go first, so that a formula sees every given in the caller's units.
    for name in sorted(givens, key=lambda name: isinstance(changes[name], Node)):
        _change(name, changes[name], values)
    budget = Budget()
    for step in reference.steps:
        is_set = len(step.names) == 1 and isinstance(changes.get(step.names[0]), int | float)
        if not is_set and not changed.isdisjoint(step.inputs):
            try:
                values.update(zip(step.names, take(step, values, budget, right).values, strict=True))
            except (Undefined, Exhausted):
                for name in step.names:
                    values.pop(name, None)
            changed.update(name for name in step.names if not _same(values.get(name), right.get(name)))
        for name in step.names:
            if name in changes:
                _change(name, changes[name], values)
    return values


def values_of(reference: Reference) -> dict[str, Value]:
    return {q.name: q.column if q.si is None else q.si for q in reference.quantities if q.column or q.si is not None}


def _same(new: Value | None, old: Value | None) -> bool:
    """A plain number comes out the same in any units, and then no root or integral after it need be found again."""
    return math.isclose(new, old, rel_tol=1e-14) if isinstance(new, float) and isinstance(old, float) else new == old


def _change(name: str, change: float | Node, values: dict[str, Value]) -> None:
    new: Value | None = None
    if isinstance(change, Node):
        with contextlib.suppress(Undefined):
            new = value_of(change, values)
    elif math.isfinite(change):
        new = float(change)
    if new is None:
        values.pop(name, None)
    else:
        values[name] = new
