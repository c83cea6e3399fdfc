"""Made-up students, who work a problem from its reference in some notation, with or without one mistake.

The mistakes are planted here, by code that shares nothing with grader.mistakes.
"""

import math
import random
from dataclasses import dataclass

from grader.bank.recompute import follow
from grader.notation.compute import Undefined, compute
from grader.notation.printing import to_latex, to_text
from grader.notation.tree import Node, number, substitute, symbol, symbols, ungrouped, walk

NOTATIONS = ("unicode", "latex", "ascii", "own symbols")
ASCII = str.maketrans({"×": "*", "·": "*", "√": "sqrt ", "π": "pi"})
OWN_NAMES = [f"{letter}_{index}" for index in (7, 8, 9) for letter in "uwxyzq"]


@dataclass
class Planted:
    quantity: str
    rules: tuple[str, ...]
    formula: Node | None = None  # the formula that is worked out
    is_written: bool = True  # whether that formula is also the one on the page
    factor: float = 1.0  # what the result is multiplied by


def is_writable(quantity, values):
    formula = quantity.formula
    if formula is None or any(node.op in ("integral", "sum") for node in walk(formula)):
        return False
    return all(name in values or name == "e" for name in symbols(formula))


def needed(reference):
    wanted = {asked.quantity for asked in reference.asked}
    for quantity in reversed(reference.quantities):
        if quantity.name in wanted:
            wanted.update(quantity.inputs)
    return [q for q in reference.quantities if q.name in wanted and q.si is not None]


def rewrites(node):
    """Each tree that one usual slip makes of this one, with the names that fit the slip."""
    if node.op == "pow" and node.args[0].text not in ("e", "10"):
        yield node.args[0], ("missing-exponent",)
    if node.op == "root":
        yield Node("group", node.args[:1], "("), ("missing-exponent",)
    if node.op in ("add", "sub"):
        yield node.args[0], ("missing-term", "mean-stress-ignored", "range-for-amplitude")
        yield Node("sub" if node.op == "add" else "add", node.args), ("sign", "wrong-operator")
    if node.op == "div":
        yield Node("div", node.args[::-1], "/"), ("inverted-fraction", "sign", "wrong-exponent")
        yield Node("mul", node.args, "×"), ("wrong-operator", "log-for-division", "wrong-exponent")
    for index, child in enumerate(node.args if node.op != "quantity" else ()):
        for new, rules in rewrites(child):
            yield node._replace(args=(*node.args[:index], new, *node.args[index + 1 :])), rules


def mistakes(reference, chance):
    values = {q.name: q.si for q in reference.quantities if q.si is not None}
    steps = [q for q in needed(reference) if is_writable(q, values) and ungrouped(q.formula).op != "symbol"]
    found = []
    for step in steps:
        found.append(Planted(step.name, ("power-of-ten", "unit-conversion"), factor=chance.choice((10, 0.1, 100))))
        found.append(Planted(step.name, ("arithmetic",), factor=chance.uniform(1.27, 1.38)))
        slips = list(rewrites(step.formula))
        for formula, rules in chance.sample(slips, min(3, len(slips))):
            found.append(Planted(step.name, rules, formula, is_written=chance.random() < 0.6))
    for confusion in reference.confusions:
        step = next((q for q in steps if q.name == confusion.quantity), None)
        if step and symbols(confusion.instead) <= set(values):
            found.append(
                Planted(step.name, (confusion.rule,), substitute(confusion.instead, {step.name: step.formula}))
            )
    used = {name for step in steps for name in step.inputs}
    for given in needed(reference):
        is_in_a_unit = any(given.name in dict(q.unit_powers) for q in reference.quantities)
        if given.method == "given" and given.name in used and not (given.unit.offset or is_in_a_unit) and given.si > 0:
            found.append(Planted(given.name, ("copied-value", "wrong-exponent"), factor=chance.choice((1.3, 0.7))))
    return found


def rounded(value, figures):
    return float(f"{value:.{figures - 1}e}")


def write(reference, notation, chance, planted=None):
    """The text, and the line of the mistake; None if the mistake leads nowhere or hardly changes an answer."""
    printer = to_latex if notation == "latex" else to_text
    figures = chance.choice((4, 5))
    shows_formulas = notation != "own symbols" and chance.random() < 0.6
    values, changes, lines, line = {}, {}, [], None
    for index, quantity in enumerate(needed(reference)):
        own = planted if planted and planted.quantity == quantity.name else None
        sides = [symbol(OWN_NAMES[index % len(OWN_NAMES)] if notation == "own symbols" else quantity.name)]
        try:
            if quantity.method == "given":
                value = quantity.si
            elif is_writable(quantity, values):
                worked = own.formula if own and own.formula else quantity.formula
                shown = worked if own and own.is_written else quantity.formula
                value = compute(worked, values)
                if ungrouped(shown).op != "symbol":
                    numbers = {
                        name: Node("group", (number(v),), "(") if v < 0 else number(v) for name, v in values.items()
                    }
                    sides += [shown] * shows_formulas + [substitute(shown, numbers)]
            else:
                value = follow(reference, changes)[quantity.name]
        except (Undefined, KeyError):
            return None
        if not math.isfinite(value) or (not 1e-60 < abs(value) < 1e60 and quantity.method != "given"):
            return None
        written = rounded(
            quantity.unit.from_si(value * (own.factor if own else 1)), 9 if quantity.method == "given" else figures
        )
        values[quantity.name] = rounded(quantity.unit.to_si(written), 10)
        if own:
            changes[quantity.name], line = values[quantity.name], len(lines) + 1
        text = " = ".join(printer(side) for side in (*sides, number(written)))
        text = f"${text}$" if notation == "latex" else text.translate(ASCII) if notation == "ascii" else text
        lines.append(f"{text} {quantity.unit_text}".rstrip())
    right = {q.name: q.si for q in reference.quantities}
    if planted and not any(
        abs(values[a.quantity] / right[a.quantity] - 1) > 0.12 for a in reference.asked if a.quantity
    ):
        return None
    return "\n".join(lines) + "\n", line


def students(reference, seed, per_notation):
    """Yield each text with its planted mistake and that mistake's line, or None for both."""
    chance = random.Random(f"{seed} {reference.id}")
    for notation in NOTATIONS:
        yield write(reference, notation, chance)[0], None, None
        candidates = mistakes(reference, chance)
        chance.shuffle(candidates)
        written = ((write(reference, notation, chance, planted), planted) for planted in candidates)
        for (text, line), planted in [item for item in written if item[0]][:per_notation]:
            yield text, planted, line


def is_numeric(reference):
    values = {q.name: q.si for q in reference.quantities}
    return all(asked.quantity and values[asked.quantity] is not None for asked in reference.asked)
