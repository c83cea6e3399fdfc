"""A false step to its verdict, its name, its message and its repair."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Member
from grader.checking.evaluation import Evaluator, Unknown
from grader.checking.ledger import equation_text
from grader.checking.repairs import edited, revalued, shown
from grader.checking.results import Repair, Verdict
from grader.checking.search import Explanation, explanations, with_one_more_edit
from grader.mistakes.edit import brief, factors
from grader.notation.compute import Undefined
from grader.notation.literals import Literal, as_literal
from grader.notation.printing import to_text
from grader.notation.tree import Node, number, ungrouped
from grader.notation.words import word_set
from grader.quantities.dimension import describe

NAMING_ODDS = 0.15
"""A mistake is named only if a match by luck is less likely than this."""
_FAR = math.log(2000)  # a point seldom slips further than this
# These are slips of the pen more often than of the calculator, so the expression is mended and not the result.
_TYPING_SLIPS = word_set(
    """lost-superscript root-scope missing-exp missing-exponent wrong-operator inverted-fraction log-for-division
    bracket-scope wrong-exponent missing-factor missing-term"""
)


@dataclass(frozen=True, slots=True)
class Suspect:
    """Two sides that disagree, and what else is known that bears on which is at fault."""

    left: Member
    right: Member
    comparison: Comparison | None
    """None if the left side has no value at all; `undefined` then says why."""
    judge: Judge
    subject: Node | None = None
    formula: Node | None = None
    """The formula that the left side substitutes into."""
    nearby: tuple[Node, ...] = ()
    result_is_right: bool = False
    left_is_right: bool = False
    undefined: str = ""
    left_is_copied: bool = False
    """Each number on the left side is stated earlier, so none is likely to be misprinted."""

    @property
    def sides(self) -> tuple[Node, Node]:
        return (self.comparison.left, self.comparison.right) if self.comparison else (self.left.node, self.right.node)


class Diagnosis(NamedTuple):
    verdict: Verdict
    rule: str
    message: str
    written: str
    repair: Repair | None
    chance: float = 1.0
    """The odds that its explanation matched by luck."""
    mended: Comparison | None = None
    """The step as repaired, where it is the left side that changes."""


class Fit(NamedTuple):
    explanation: Explanation
    chance: float
    mended: Comparison


def diagnose(suspect: Suspect) -> Diagnosis:
    comparison = suspect.comparison
    left, right = suspect.sides
    written = equation_text(suspect.subject, left, right)
    if comparison and comparison.numbers_agree:
        return Diagnosis("misprint", "dimension-mismatch", _unlike(comparison), written, None, 0.0)
    result = as_literal(right)
    gives = _what_it_gives(suspect, result)
    verdict: Verdict = "misprint" if suspect.result_is_right else "error"
    simple = _about_the_result(suspect, result) if comparison and result else None
    is_settled = simple is not None and not suspect.result_is_right
    if comparison and simple and simple[0] == "power-of-ten":
        off = abs(math.remainder(comparison.distance, math.log(10)))
        is_settled = is_settled and comparison.distance < _FAR and off <= _window(right) / 2
    found = None if is_settled else _best_edit(suspect)
    if found and found.chance < NAMING_ODDS:
        return _explained(suspect, *found, gives, written)
    rule, reason, chance = simple or ("arithmetic", "", 1.0)
    if not simple and (term := _lost_term(suspect)):
        message = f"{gives} The formula's term {brief(term)} is not in it."
        mended = Node("add", (left, term), "+")
        with_term = edited(suspect.left, left, (), mended, (suspect.subject, right), False)
        return Diagnosis(verdict, "missing-term", message, written, with_term)
    if comparison and not simple and not comparison.is_alike:
        rule, reason = "dimension-mismatch", " " + _unlike(comparison)
    repair = None if rule == "dimension-mismatch" or suspect.result_is_right else _new_result(suspect, result)
    if suspect.result_is_right:
        reason += " The stated value is the right one."
    if simple and not suspect.left_is_right:
        repair = uncertain(repair)  # a sign, a prefix or a point may as well be lost on the left
    return Diagnosis(verdict, rule, gives + reason, written, repair, chance)


def _lost_term(suspect: Suspect) -> Node | None:
    """The last term of the formula, if the numbers stand only for what comes before it."""
    formula, left = suspect.formula and ungrouped(suspect.formula), ungrouped(suspect.sides[0])
    if formula is None or formula.op != "add" or left.op != "mul" or formula.args[0].op != "mul":
        return None
    return formula.args[1] if len(factors(left)) == len(factors(formula.args[0])) > 2 else None


def _what_it_gives(suspect: Suspect, result: Literal | None) -> str:
    comparison = suspect.comparison
    if comparison is None:
        return f"As written this has no value: {suspect.undefined}."
    if result and as_literal(comparison.left) and not result.unit:
        return f"{to_text(comparison.left)} is not {to_text(comparison.right)}."
    if result:
        return (
            f"As written this is {shown(_value_of_left(comparison, result), result)}, not {to_text(comparison.right)}."
        )
    sizes = (shown(size, None) for size in (comparison.left_size, comparison.right_size))
    return "As written the left side is {} and the right side is {}.".format(*sizes)


def _value_of_left(comparison: Comparison, result: Literal) -> float:
    value = comparison.left_size / comparison.right_scale
    if result.unit and result.unit.offset and not _is_temperature_difference(comparison.left):
        value = result.number + (comparison.left_size - comparison.right_size) / comparison.right_scale
    return float(f"{max(min(value, 1e308), -1e308):.13g}")


def _is_temperature_difference(node: Node) -> bool:
    node = ungrouped(node)
    terms = [as_literal(term) for term in node.args] if node.op == "sub" else [None]
    return all(term and term.unit and term.unit.offset for term in terms)


def value_node(comparison: Comparison, result: Literal) -> Node:
    """What the left side gives, written as the result is."""
    magnitude = number(_value_of_left(comparison, result), 4)
    return Node("quantity", (magnitude, result.unit_node)) if result.unit_node else magnitude


def _unlike(comparison: Comparison) -> str:
    if comparison.clash is not None and comparison.clash.op in ("add", "sub", "plus-minus"):
        return f"The terms of {to_text(comparison.clash)} have different dimensions."
    if comparison.dimensions is None:
        return "An exponent must be a pure number, and this one has a unit."
    left, right = map(describe, comparison.dimensions)
    return f"The units don't work out: in base units, the left side has {left} and the right side has {right}."


def _window(right: Node) -> float:
    """The width of a match, relative to the value."""
    result = as_literal(right)
    return 2 * result.tolerance / result.written.value if result and result.written.value else 0.01


def _about_the_result(suspect: Suspect, result: Literal) -> tuple[str, str, float] | None:
    """Mistakes that leave the digits alone: a sign, a unit, a power of ten."""
    comparison = suspect.comparison
    assert comparison is not None
    a, b = comparison.left_size, comparison.right_size
    if not a or not b or not result.written.value:  # 0 °C is not zero in SI
        return None
    window = _window(comparison.right)
    if abs(a + b) <= comparison.tolerance:
        return "sign", " The sign is wrong.", window
    slack = max(comparison.tolerance - result.tolerance * comparison.right_scale, 0.0) / abs(a)
    slack += result.tolerance / result.written.value
    start = as_literal(comparison.left)
    if (
        start
        and start.unit
        and result.unit
        and start.unit.offset != result.unit.offset
        and start.number == result.number
    ):
        return "celsius-for-kelvin", " The two scales have different zeros.", 0.0
    if comparison.scales == ("si", "si") and result.unit and not result.unit.offset:
        try:
            bare = Evaluator(suspect.judge.bindings, "bare", comparison.reading).evaluate(comparison.left).size
        except (Unknown, Undefined):
            bare = 0.0
        if bare != a and abs(bare / result.number - 1) <= slack and not comparison.dimensions:
            return "unit-conversion", " The numbers were combined without converting their units.", window
    shift = round(math.log10(abs(a)) - math.log10(abs(b)))
    if (
        shift
        and abs(shift) < 300
        and abs(a / b / 10.0**shift - 1) <= (min(slack, 0.12) if result.written.figures > 1 else 0.002)
    ):
        if comparison.scales[1] != "si" and result.unit and result.unit.prefix != 1 and shift % 3 == 0:
            return "unit-conversion", " The digits are right, but not for this unit.", 3 * window
        factor = 10 ** abs(shift) if abs(shift) < 4 else f"10^{abs(shift)}"
        return "power-of-ten", f" The digits are right, but it is out by a factor of {factor}.", 3 * window
    return None


def _best_edit(suspect: Suspect) -> Fit | None:
    """The edit, of either side, that is least likely to mend the step by luck."""
    left, right = suspect.sides
    # A lone number is not edited, unless brackets round it show that it has lost something.
    is_bracketed = left.op == "group" and as_literal(right) is not None
    editable = [True] * (is_bracketed or not as_literal(left)) + [False] * (not as_literal(right))
    return min(
        (fit for as_left in editable for fit in _fits(suspect, as_left)), key=lambda fit: fit.chance, default=None
    )


def _fits(suspect: Suspect, as_left: bool) -> Iterator[Fit]:
    left, right = suspect.sides
    comparison, window = suspect.comparison, _window(right)
    reading, distance = (comparison.reading, comparison.distance) if comparison else (frozenset[str](), 50.0)
    was_alike = comparison is not None and comparison.is_alike

    def mended(node: Node) -> Comparison | None:
        try:
            found = suspect.judge.under(node if as_left else left, right if as_left else node, reading)
        except (Unknown, Undefined):
            return None
        # An edit that only widens the slack, or that spoils the dimensions, explains nothing.
        is_sharp = found.gap <= max(0.05, window) * abs(found.right_size) or not found.right_size
        is_fit = found.numbers_agree and found.clash is None and not (found.dimensions and was_alike)
        return found if is_fit and is_sharp else None

    def mends(node: Node) -> bool:
        return mended(node) is not None

    def candidates() -> Iterator[Explanation]:
        nearby = () if suspect.left_is_right and not suspect.result_is_right else suspect.nearby
        yield from explanations(left if as_left else right, mends, nearby, suspect.formula if as_left else None)
        if suspect.result_is_right and as_left and (twice := with_one_more_edit(left, mends)):
            yield twice

    for found in candidates():
        match = mended(found.mended)
        assert match is not None
        closeness = 2 * match.gap / (abs(match.right_size) or 1.0)
        restores_units = comparison is not None and not was_alike and match.holds
        yield Fit(found, found.chance(max(window, closeness), distance) * (0.1 if restores_units else 1.0), match)
        if closeness <= window or found.restores_formula:
            return


def _explained(
    suspect: Suspect, found: Explanation, chance: float, mended: Comparison, gives: str, written: str
) -> Diagnosis:
    left, right = suspect.sides
    edit, result = found.edit, as_literal(right)
    change = edit.describe(found.old)
    stated = "The stated value is what you get" if result else "They agree"
    message = f"{gives} {stated} if {change}."
    if mended.dimensions:
        message += " Even then, the units don't work out."
    if found.original is not left:
        repair = edited(suspect.right, right, found.path, edit.new, (left, None), False)
        return Diagnosis(
            "misprint" if suspect.result_is_right else "error", edit.rule, message, written, repair, chance
        )
    is_misprint = suspect.result_is_right or found.restores_formula
    if not is_misprint and result and (suspect.left_is_right or edit.rule not in _TYPING_SLIPS):
        return Diagnosis("error", edit.opposite, message, written, _new_result(suspect, result), chance)
    is_sound = not mended.dimensions and (found.restores_formula or suspect.formula is None)
    is_certain = is_misprint and is_sound and chance < 0.01
    repair = edited(suspect.left, left, found.path, edit.new, (suspect.subject, right), is_certain)
    return Diagnosis("misprint" if is_misprint else "error", edit.rule, message, written, repair, chance, mended)


def _new_result(suspect: Suspect, result: Literal | None) -> Repair | None:
    comparison = suspect.comparison
    if comparison is None or result is None or (as_literal(comparison.left) and not result.unit):
        return None
    before = tuple(side for side in (suspect.subject, comparison.left) if side is not None)
    value = _value_of_left(comparison, result)
    is_certain = suspect.left_is_right or suspect.left_is_copied or _is_one_slip_from(value, result)
    return revalued(suspect.right, comparison.right, result, value, before, is_certain)


def _is_one_slip_from(value: float, result: Literal) -> bool:
    """Whether the result is the true value with one digit changed, or two swapped."""
    right, written = f"{abs(value) / result.written.last_figure:.0f}", result.written.digits
    written = written[: len(right)] if not written[len(right) :].strip("0") else written
    if len(right) != len(written) or len(right) < 2 or (value < 0) != result.negative:
        return False
    changed = sum(a != b for a, b in zip(right, written, strict=True))
    return changed == 1 or (changed == 2 and sorted(right) == sorted(written))


def uncertain(repair: Repair | None) -> Repair | None:
    return repair and replace(repair, certain=False)
