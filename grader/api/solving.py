"""The verb `solve`: a problem's reference solution."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.bank.bank import Bank
from grader.bank.reference import Quantity, Reference
from grader.notation.printing import to_text


@dataclass(frozen=True, slots=True)
class Solved:
    reference: Reference

    @property
    def values(self) -> dict[str, float | None]:
        """Each quantity in SI base units; None for a column, a symbolic answer, or no finite answer."""
        return {quantity.name: quantity.si for quantity in self.reference.quantities}

    def to_json(self) -> dict[str, Any]:
        reference = self.reference
        asked = {one.quantity for one in reference.asked}
        return {
            "schema": 1,
            "problem": reference.id,
            "variant": reference.variant,
            "title": reference.title,
            "statement": reference.statement,
            "values": [_value(quantity, quantity.name in asked) for quantity in reference.quantities],
            "warnings": [breach.message for breach in reference.breaches],
        }


def solve(id: str, *, bank: str | os.PathLike[str] | None = None, variant: str | int | None = None) -> Solved:
    """Derive a problem's answers from its spec.

    `bank` is a folder that holds problems/; by default the current one, or else the bundled bank. `variant` is a seed
    or a student's id; with none, the stated givens are used. A bad spec or an unknown id raises InputError.
    """
    opened = Bank.open(None if bank is None else Path(bank))
    return Solved(opened.reference(id, None if variant is None else str(variant)))


def _value(quantity: Quantity, is_asked: bool) -> dict[str, Any]:
    def shown(si: float) -> float:
        return float(f"{quantity.unit.from_si(si):.14g}")  # without the noise of converting to SI and back

    optional = {
        "formula": quantity.formula and to_text(quantity.formula),
        "column": [shown(cell) for cell in quantity.column],
        "no_answer": quantity.no_answer,
    }
    return {
        "name": quantity.name,
        "value": None if quantity.si is None else shown(quantity.si),
        "unit": quantity.unit_text,
        "si": quantity.si,
        "given": quantity.method == "given",
        "asked": is_asked,
    } | {key: value for key, value in optional.items() if value}
