"""A reference solution for a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from grader.bank.reference import Reference
from grader.notation.printing import to_text
from grader.output.derivation import Answer, Line, derive
from grader.output.text import styled
from grader.output.wording import count, one_line, printable

_WIDTH = 100


def render(reference: Reference, colour: bool = False) -> str:
    derivation = derive(reference)
    sections = {
        "Given": _aligned([(_result(line), line.quantity.meaning) for line in derivation.givens]),
        "Assumed": [row for text in reference.assumptions for row in _wrapped(text, "- ")],
        "Derivation": [row for number, line in enumerate(derivation.steps, 1) for row in _step(number, line)],
        "Table": [row for table in derivation.tables for row in ("", *_table(table))][1:],
        "Outside a law's range": [row for breach in reference.breaches for row in _wrapped(breach.message, "- ")],
        "Answers": [row for answer in derivation.answers for row in _answer(answer)],
    }
    blocks = [styled(one_line(reference.id) + "  " + one_line(reference.title), "bold", colour)]
    for title, rows in sections.items():
        if rows:
            blocks.append("\n".join([styled(title, "bold", colour), *(printable(f"  {r}").rstrip() for r in rows)]))
    return "\n\n".join(blocks) + "\n"


def _result(line: Line, formula: bool = False) -> str:
    sides = [line.quantity.name]
    if line.formula and (formula or not (line.value or line.column or line.quantity.no_answer)):
        sides.append(to_text(line.formula))
    if line.value:
        sides.append(f"{line.value} {line.unit}".rstrip())
    return " = ".join(sides) + (f"  ({count(len(line.quantity.column), 'value')}, in the table)" if line.column else "")


def _step(number: int, line: Line) -> Iterator[str]:
    quantity = line.quantity
    law = f" ({quantity.law})" if quantity.law else ""
    yield f"{number:>2}. {quantity.meaning or quantity.name}{law}"
    if line.source:
        how = "Solve numerically" if quantity.method == "root" else "From"
        yield f"    {how}: {' = '.join(map(to_text, line.source))}"
    if line.formula or line.value or line.column:
        yield f"    {_result(line, formula=True)}"
    if quantity.no_answer:
        yield from _wrapped(f"No finite answer. {quantity.no_answer}", "    ")


def _answer(answer: Answer) -> Iterator[str]:
    part = f"({answer.part}) " if answer.part else ""
    line = answer.line
    if line is None:
        yield from _wrapped(f"{answer.question} (to be answered in words)", part)
    elif line.quantity.no_answer:
        yield from _wrapped(f"{line.quantity.name} has no finite value. {line.quantity.no_answer}", part)
    else:
        yield f"{part}{_result(line)}"


def _table(columns: Sequence[Line]) -> list[str]:
    heads = tuple(f"{line.quantity.name} [{line.unit}]" if line.unit else line.quantity.name for line in columns)
    return _aligned([heads, *zip(*(line.column for line in columns), strict=True)])


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["   ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) for row in rows]


def _wrapped(text: str, lead: str) -> list[str]:
    return textwrap.wrap(" ".join(text.split()), _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
