"""Filling values into a statement or a message, where the author wrote `{{name}}`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from grader import limits
from grader.bank.formulas import PLACEHOLDER, Units, name_or_none
from grader.bank.givens import Amount
from grader.bank.model import Model
from grader.bank.reference import Plot, Quantity
from grader.bank.yaml_tree import Entry, suggest
from grader.errors import NotationError
from grader.notation.printing import to_latex
from grader.notation.read import read_expression
from grader.notation.statement import Vocabulary
from grader.notation.tree import symbol
from grader.quantities.precision import show

_DOLLARS = r"(?<!\\)\$\$[^$]+\$\$|(?<!\\)\$[^\s$](?:[^$]*[^\s$])?\$(?!\d)"
_BRACKETS = r"\\[(\[](?:(?!\\[(\[]).)+?\\[)\]]"
_MATHS = re.compile(f"({_DOLLARS}|{_BRACKETS})", re.DOTALL)


def statement_of(model: Model, amounts: Mapping[str, Amount], units: Units) -> str:
    """The author's statement; or, if there is none, the givens and what is asked."""
    spec = model.spec
    if spec.statement.text():
        return filled(spec.statement, amounts, units)
    lines = [f"- {_named(model, name)} = {_shown(amounts[name], units, False)}" for name in spec.givens]
    lines += [f"- {_named(model, name)}" for name in spec.free]
    questions = [asked.question or f"Find {_named(model, asked.quantity)}." for _, asked in spec.asked]
    return "\n\n".join(["Given:", "\n".join(lines), *questions])


def check_shown(model: Model) -> None:
    """A statement that spells out a given's value would be false for every variant but one."""
    spec = model.spec
    texts = [entry.text() for entry in (spec.statement, *spec.assumptions)] + [a.question for _, a in spec.asked]
    mentions = [name for text in texts for found in PLACEHOLDER.findall(text) for name in found.split(",")]
    if len(mentions) > limits.SPEC_EQUATIONS:
        spec.statement.fail(f"a spec's words show at most {limits.SPEC_EQUATIONS} values")
    shown = set(map(name_or_none, mentions))
    for name, options in spec.options.items():
        if texts[0] and name not in shown:
            options.source.fail(
                f"`{name}` varies, but the statement doesn't show it; write {{{{{name}}}}} for its value"
            )


def filled(entry: Entry, amounts: Mapping[str, Amount], units: Units) -> str:
    text = entry.text()

    def fill(found: re.Match[str], in_maths: bool) -> str:
        names = [name_or_none(name) or name.strip() for name in found[1].split(",")]
        if missing := [name for name in names if name not in amounts]:
            if in_maths:  # double braces are LaTeX too
                return found[0]
            where = Entry("", entry.path, entry.line + text.count("\n", 0, text.find(found[0])))
            where.fail(f"`{missing[0]}` is not a given{suggest(missing[0], amounts, 'the givens are')}")
        if len(names) > 1:
            return _table(entry, {name: amounts[name] for name in names})
        shown = _shown(amounts[names[0]], units, in_maths)
        return "{" + shown + "}" if in_maths else shown

    pieces = _MATHS.split(text) if "{{" in text else [text]
    return "".join(PLACEHOLDER.sub(partial(fill, in_maths=at % 2 == 1), piece) for at, piece in enumerate(pieces))


def with_values(message: str, quantities: Mapping[str, Quantity]) -> str:
    """A law's message, as plain text."""

    def fill(found: re.Match[str]) -> str:
        quantity = quantities.get(name_or_none(found[1]) or "")
        if quantity is None or (quantity.si is None and not quantity.column):
            return found[1]
        values = quantity.column if quantity.si is None else (quantity.si,)
        numbers = dict.fromkeys(show(quantity.unit.from_si(x), 3) for x in (min(values), max(values)))
        return f"{' to '.join(numbers)} {quantity.unit_text}".strip()

    return PLACEHOLDER.sub(fill, message)


def labelled(plot: Plot, quantities: Mapping[str, Quantity]) -> Plot:
    return replace(plot, curves=tuple(replace(one, label=with_values(one.label, quantities)) for one in plot.curves))


def _named(model: Model, name: str) -> str:
    meaning = model.symbol(name).meaning
    return f"${to_latex(symbol(name))}$" + (f" ({meaning})" if meaning else "")


def _shown(amount: Amount, units: Units, in_maths: bool) -> str:
    """Plain where that reads well (`180 MPa`), else typeset."""
    space = "" if amount.unit_text in ("°", "%") else " "
    text = f"{', '.join(amount.written)}{space}{amount.unit_text}".strip()
    if not in_maths and (len(amount.written) > 1 or not re.search(r"[\^*\\_√$]|sqrt|\d[eE]", text)):
        return text
    try:
        latex = to_latex(read_expression(text, Vocabulary(units=units))).replace("\\,1/", "\\,/")
        latex = re.sub(r"^1 \\times (?=10)", "", latex)
    except NotationError:
        latex = f"\\text{{{text}}}"
    return latex if in_maths else f"${latex.strip()}$"


def _table(entry: Entry, columns: Mapping[str, Amount]) -> str:
    if len({len(amount.written) for amount in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(amount.written)}" for name, amount in columns.items())
        entry.fail(f"the columns of a table must be of one length: {lengths}")
    heads = [
        f"${to_latex(symbol(name))}$" + (f" ({a.unit_text})" if a.unit_text else "") for name, a in columns.items()
    ]
    rows = [heads, ["---:"] * len(heads), *zip(*(amount.written for amount in columns.values()), strict=True)]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)
