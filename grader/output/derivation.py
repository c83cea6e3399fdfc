"""A reference solution as the lines that a reader follows, for any format to set."""

from dataclasses import dataclass

from grader.bank.reference import Equation, Quantity, Reference
from grader.notation.tree import Node, shape, symbol
from grader.quantities.precision import show

# Of a longer column, such as a stress history, only the ends are shown. The JSON has it all.
_MOST_ROWS, _HEAD, _TAIL = 40, 10, 3


@dataclass(frozen=True, slots=True)
class Line:
    quantity: Quantity
    source: Equation | None
    """The equation that it comes from, where that is more than `name = formula` again."""
    formula: Node | None
    value: str
    """In `unit`; empty for a column, a symbolic answer and where there is no answer."""
    unit: str
    column: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Answer:
    part: str
    question: str
    line: Line | None
    """None for a question in words."""


@dataclass(frozen=True, slots=True)
class Derivation:
    reference: Reference
    givens: tuple[Line, ...]
    steps: tuple[Line, ...]
    tables: tuple[tuple[Line, ...], ...]
    """The columns, given or found, grouped by their length."""
    answers: tuple[Answer, ...]


def derive(reference: Reference) -> Derivation:
    lines = {quantity.name: _line(quantity) for quantity in reference.quantities}
    tables: dict[int, list[Line]] = {}
    for line in lines.values():
        if line.column:
            tables.setdefault(len(line.quantity.column), []).append(line)
    return Derivation(
        reference,
        tuple(line for line in lines.values() if line.quantity.method == "given"),
        tuple(line for line in lines.values() if line.quantity.method != "given"),
        tuple(map(tuple, tables.values())),
        tuple(Answer(asked.part, asked.question, lines.get(asked.quantity)) for asked in reference.asked),
    )


def in_full(value: float) -> str:
    """A given or a written value, with every figure that it has."""
    return show(value, max(4, len(f"{abs(value):.11e}".partition("e")[0].rstrip("0")) - 1))


def _line(quantity: Quantity) -> Line:
    def shown(si: float) -> str:
        value = quantity.unit.from_si(si)
        return in_full(value) if quantity.method == "given" else show(value)

    source = quantity.equation
    restated = quantity.formula and {shape(symbol(quantity.name)), shape(quantity.formula)}
    if source and set(map(shape, source)) == restated:
        source = None
    value = "" if quantity.si is None else shown(quantity.si)
    unit = "" if quantity.unit_text == "1" else quantity.unit_text
    column = tuple(map(shown, quantity.column))
    if len(column) > _MOST_ROWS:
        column = (*column[:_HEAD], f"({len(column) - _HEAD - _TAIL:,} more)", *column[-_TAIL:])
    return Line(quantity, source, quantity.formula, value, unit, column)
