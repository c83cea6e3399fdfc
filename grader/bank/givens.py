"""A given's value: one number, a table's column or a history, with its unit."""

import math
import re
from typing import NamedTuple

from grader import limits
from grader.bank.formulas import PLACEHOLDER, Units, amount_from, name_or_none, unit_from
from grader.bank.steps import Value
from grader.bank.symbol import Symbol
from grader.bank.values import Values
from grader.bank.yaml_tree import Entry, suggest
from grader.quantities.precision import show
from grader.quantities.unit import Unit

NUMBER = r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_CELL = re.compile(r"\s*(?:(\d{1,9})\s*[×x*]\s*\(([^()]*)\)|((?:[^,;]|,(?=\d))+))\s*(?:[,;]|$|(?<=\)))")


class Amount(NamedTuple):
    si: Value
    unit: Unit
    unit_text: str
    written: tuple[str, ...]
    """The numbers as the author wrote them, with no unit; for a history, its runs."""
    unit_powers: tuple[tuple[str, float], ...] = ()


def read_amount(entry: Entry, symbol: Symbol, values: Values, units: Units) -> Amount:
    """`values` are the givens above it, which its unit may hold as exponents."""
    text = ", ".join(item.text() for item in entry.items())
    if not text:
        entry.fail(f"`{symbol.name}` has no value; a given that stays a symbol goes under `symbols:`")
    if isinstance(entry.value, tuple) or re.search(r"[,;]\s|^\d+\s*[×x*]\s*\([^()]*,", text):
        amount = _column(entry, text, symbol, units)
    else:
        text += f" {symbol.unit.text()}" if symbol.unit and not amount_has_unit(entry, text, units) else ""
        filled = _filled(entry, text, values, 15)
        si, unit, unit_text = amount_from(entry, filled, units)
        written = filled.removesuffix(unit_text).strip()
        unit, unit_text, powers = read_shown_unit(entry, text[len(written) :], values, units)
        amount = Amount(si, unit, unit_text, (written,), powers)
    if symbol.is_difference and (offset := amount.unit.offset):
        shifted = tuple(x - offset for x in amount.si) if isinstance(amount.si, tuple) else amount.si - offset
        return amount._replace(si=shifted, unit=amount.unit._replace(offset=0.0))
    return amount


def amount_has_unit(entry: Entry, text: str, units: Units) -> bool:
    return bool(PLACEHOLDER.search(text) or amount_from(entry, text, units)[2])


def read_shown_unit(
    entry: Entry, text: str, values: Values, units: Units
) -> tuple[Unit, str, tuple[tuple[str, float], ...]]:
    """A unit that may hold a value, as `m/(MPa √m)^{{m}}` does: the unit, its text, and `Quantity.unit_powers`."""
    unit = unit_from(entry, _filled(entry, text, values, 15), units)
    powers = []
    for name in placeholders(text):
        if isinstance(value := values[name], float):
            raised = unit_from(entry, _filled(entry, text, {**values, name: value + 1}, 15), units)
            powers.append((name, raised.factor / unit.factor))
    return unit, _filled(entry, text, values, 4).strip(), tuple(powers)


def placeholders(text: str) -> list[str]:
    return [name_or_none(found) or found for found in PLACEHOLDER.findall(text)]


def _filled(entry: Entry, text: str, values: Values, figures: int) -> str:
    def fill(found: re.Match[str]) -> str:
        name = name_or_none(found[1]) or found[1]
        value = values.get(name)
        if not isinstance(value, float) or not entry.text().strip() or found.string[: found.start()][-1:] != "^":
            entry.fail(
                f"`{found[0]}` must be an exponent in the unit, and name a number given above{suggest(name, values)}"
            )
        return show(value, figures)

    return PLACEHOLDER.sub(fill, text)


def _column(entry: Entry, text: str, symbol: Symbol, units: Units) -> Amount:
    """Cells, and runs such as `3 × (1200, 0)`. The unit is on each cell, or once at the end."""
    runs: list[tuple[int, list[str]]] = []
    unit_text = symbol.unit.text() if symbol.unit else ""
    at = 0
    while at < len(text):
        found = _CELL.match(text, at) or entry.fail("a value is missing between two commas")
        at = found.end()
        if found[1]:
            runs.append((int(found[1]), [cell.strip() for cell in re.split(r"[,;]", found[2])]))
        elif at == len(text) and not found[0].endswith(",") and text[: found.start()].rstrip().endswith(")"):
            unit_text = found[3].strip()
        else:
            runs.append((1, [found[3].strip()]))
    if not 0 < sum(count * len(cells) for count, cells in runs) <= limits.SPEC_ROWS:
        entry.fail(f"a column or a history has from 1 to {limits.SPEC_ROWS:,} values")
    read = {cell: _cell(entry, cell, units) for _, cells in runs for cell in cells}
    spellings = {own for _, _, own in read.values() if own} | ({unit_text} - {""})
    if len(spellings) > 1:
        entry.fail(f"a column has one unit, but this has {' and '.join(sorted(spellings))}")
    unit_text = spellings.pop() if spellings else ""
    unit = unit_from(entry, unit_text, units)
    column = tuple(unit.to_si(read[cell][0]) for count, cells in runs for cell in cells * count)
    if not all(map(math.isfinite, column)):
        entry.fail("a value is too large to work with")
    shown = [(count, ", ".join(read[cell][1] for cell in cells)) for count, cells in runs]
    return Amount(column, unit, unit_text, tuple(f"{n} × ({cells})" if n != 1 else cells for n, cells in shown))


def _cell(entry: Entry, cell: str, units: Units) -> tuple[float, str, str]:
    """A cell's number, that number as written, and its unit as written."""
    if re.fullmatch(NUMBER, cell):
        return float(cell.replace("−", "-")), cell, ""
    si, unit, unit_text = amount_from(entry, cell, units)
    return unit.from_si(si), cell.removesuffix(unit_text).strip(), unit_text
