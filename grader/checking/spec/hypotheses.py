"""Mistakes in the reference derivation that would give the writer's value."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, cast

from grader.bank.recompute import follow
from grader.bank.reference import Quantity
from grader.bank.steps import Value
from grader.checking.spec.key import Key, described
from grader.checking.spec.standing import Survey
from grader.mistakes.catalogue import all_edits
from grader.notation.literals import Literal
from grader.notation.printing import to_text
from grader.notation.tree import Node, at, replace, symbols, walk
from grader.quantities.dimension import NONE

_MOST_EDITS = 400


class Hypothesis(NamedTuple):
    rule: str
    quantity: Quantity
    """The quantity that it goes wrong at."""
    changes: Mapping[str, float | Node]
    message: str
    rarity: int
    """0 for a law's own usual confusion; then as for edits."""
    literal: Literal | None = None
    """The number on the page that it takes for a given."""


Tried = tuple[Hypothesis, Mapping[str, Value]]


def tried(found: Survey, target: Quantity, rarity: int) -> list[Tried]:
    """The hypotheses of one rarity that bear on a quantity, each with the values that follow from it."""
    key = found.key
    if rarity > (0 if found.changes else 1) and any(q.method == "root" for q in key.ancestors(target.name)):
        return []  # each of these would need a search for a root
    slot = ("hypotheses", target.name, rarity)
    if not found.changes and slot in key.memo:
        return cast(list[Tried], key.memo[slot])
    results: list[Tried] = [
        (hypothesis, follow(key.reference, {**found.changes, **hypothesis.changes}))
        for hypothesis in _hypotheses(key, target)
        if hypothesis.rarity == rarity and hypothesis.quantity.name not in found.changes
    ]
    if not found.changes:
        key.memo[slot] = results
    return results


def _hypotheses(key: Key, target: Quantity) -> list[Hypothesis]:
    slot = ("hypotheses", target.name)
    if slot not in key.memo:
        key.memo[slot] = list(_generate(key, target))[:_MOST_EDITS]
    return cast(list[Hypothesis], key.memo[slot])


def _generate(key: Key, target: Quantity) -> Iterator[Hypothesis]:
    ancestors = key.ancestors(target.name)
    for confusion in key.reference.confusions:
        if (quantity := key.quantities[confusion.quantity]) in ancestors:
            yield Hypothesis(confusion.rule, quantity, {quantity.name: confusion.instead}, confusion.message, 0)
    temperatures = [(q, q.si) for q in ancestors if q.method == "given" and q.unit.offset and q.si]
    if len(temperatures) > 1:
        in_degrees = {quantity.name: quantity.unit.from_si(size) for quantity, size in temperatures}
        message = "It is what you get if the temperatures are not put in kelvin."
        yield Hypothesis("celsius-for-kelvin", temperatures[0][0], in_degrees, message, 1)
    for quantity in ancestors[::-1]:
        if quantity.formula and quantity.formula.op != "symbol":
            yield from _edited(quantity, quantity.formula)
        elif quantity.method == "given" and quantity.si:
            yield from _misread(key, quantity, quantity.si)


def _edited(quantity: Quantity, formula: Node) -> Iterator[Hypothesis]:
    if any(node.op == "integral" for node in walk(formula)):
        return
    for path, edit in all_edits(formula):
        if edit.rule in ("lost-superscript", "power-of-ten"):
            continue
        message = f"It is what you get if, in {quantity.name} = {to_text(formula)}, {edit.describe(at(formula, path))}."
        # People leave things out of a formula far more often than they add to it.
        rarity = {"missing": 1, "stray": 3}.get(edit.opposite.partition("-")[0], edit.rarity)
        yield Hypothesis(edit.opposite, quantity, {quantity.name: replace(formula, path, edit.new)}, message, rarity)


def _misread(key: Key, given: Quantity, size: float) -> Iterator[Hypothesis]:
    def taken(rule: str, wrong: float, how: str, rarity: int) -> Hypothesis:
        message = f"It is what you get if {given.name}, which is {described(given, size)}, is {how}."
        return Hypothesis(rule, given, key.change(given, wrong), message, rarity)

    unit = given.unit
    if unit.offset:
        yield taken("celsius-for-kelvin", unit.from_si(size), "not put in kelvin", 1)
    elif unit.kind == "angle" and unit.factor != 1:
        yield taken("degrees-radians", unit.from_si(size), "taken to be in radians", 1)
    elif is_exponent(key, given):
        for other in (size + 1, size - 1) if size.is_integer() else ():
            yield taken("wrong-exponent", other, f"taken as {other:g}", 1)
    elif unit.dimension != NONE and not given.unit_powers:
        for scale in key.other_scales(given):
            yield taken(
                "unit-conversion",
                unit.from_si(size) * scale,
                "used without converting its unit",
                1 if unit.factor != 1 else 3,
            )
        if unit.dimension[0] and unit.prefix != 1:  # a stress in pascals, where the rest is in megapascals
            yield taken("unit-conversion", size * unit.prefix, "converted when it should not be", 3)
    for shift in (10.0, 0.1) if not unit.offset and not is_exponent(key, given) else ():
        yield taken("power-of-ten", size * shift, f"taken as {described(given, size * shift)}", 3)


def is_exponent(key: Key, quantity: Quantity) -> bool:
    powers = (node for sides in key.reference.equations for side in sides for node in walk(side) if node.op == "pow")
    return any(quantity.name in symbols(power.args[1]) and power.args[0].text != "e" for power in powers)


def miscopied(found: Survey, target: Quantity, strays: list[Literal]) -> Iterator[Tried]:
    """Each number on the page that is none of the problem's, taken for each given that it could be."""
    key = found.key
    for given in key.ancestors(target.name):
        if given.method != "given" or not given.si or given.name in found.changes:
            continue
        for literal in strays:
            near = key.nearest(literal, given, key.values)
            if near is None or not literal.number or not 1e-3 < abs(near[0] / literal.number) < 1e3:
                continue
            size = near[1].to_si(abs(literal.number) * (1 if near[0] > 0 else -1))
            rule = "wrong-exponent" if is_exponent(key, given) and given.si.is_integer() else "copied-value"
            message = (
                f"This uses {described(given, size)} for {given.name}, which is given as {described(given, given.si)}."
            )
            hypothesis = Hypothesis(rule, given, key.change(given, size), message, 1, literal)
            yield hypothesis, follow(key.reference, {**found.changes, **hypothesis.changes})
