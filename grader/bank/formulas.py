"""Reading the names, units, formulas and conditions in a spec or a law, with errors that give the line."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from grader import limits
from grader.bank.steps import Case, Condition, Relation
from grader.bank.trees import ONE, call, is_ranged, is_within
from grader.bank.yaml_tree import Entry, suggest
from grader.errors import NotationError
from grader.notation.read import canonical_name, read_expression, read_quantity, read_sides, read_unit
from grader.notation.statement import Vocabulary
from grader.notation.tree import CONSTANT_NAMES, Node, symbol
from grader.notation.words import FUNCTIONS
from grader.quantities.unit import Unit
from grader.quantities.units import unit_names

Units = Mapping[str, Unit]

FORMAT = 1
PLACEHOLDER = re.compile(r"\{\{ *([^{}\n]{1,200}?(?:\{[^{}\n]{1,40}\})?) *\}\}")
_TOTALS = frozenset({"sum", "mean"})
_COMPARISON = re.compile(r"(<=|>=|!=|==|[<>≤≥≠=])")
_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠", "==": "="}
_canonical = lru_cache(maxsize=4096)(canonical_name)


def check_format(entry: Entry) -> None:
    if entry.text() not in ("", str(FORMAT)):
        entry.fail(f"this Grader reads `format: {FORMAT}`, not `{entry.text()}`; a later format needs a later Grader")


def name_or_none(text: str) -> str | None:
    try:
        return _canonical(text.strip().strip("$")) if len(text) < 80 else None
    except NotationError:
        return None


def read_name(entry: Entry, as_alias: bool = False) -> str:
    name = name_or_none(entry.text())
    if name is None or name in CONSTANT_NAMES or ("/d" in name and not as_alias):
        entry.fail(f"`{entry.text()[:80]}` can't name a quantity; use one symbol or word, such as `σ_max` or `life`")
    return name


def read_aliases(entry: Entry) -> tuple[str, ...]:
    words = [item.key(word) for item in entry.items() for word in item.text().split(",") if word.strip()]
    return tuple(read_name(word, as_alias=True) for word in words)


def unit_from(entry: Entry, text: str, units: Units) -> Unit:
    try:
        unit = read_unit(text, Vocabulary(units=units))
    except NotationError as error:
        entry.fail(_about_unit(text.strip(), error, units))
    if not 0 < unit.factor < math.inf:
        entry.fail(f"the unit `{text[:80]}` is too large or too small to work with")
    return unit


def amount_from(entry: Entry, text: str, units: Units) -> tuple[float, Unit, str]:
    """A number with its unit: the value in SI, the unit, and the unit as written."""
    if not re.match(r"\W*(\d|π|pi\b|\\|sqrt)", text):
        entry.fail(f"expected a number and its unit, such as `180 MPa`, not `{text[:80]}`; formulas go in `equations:`")
    try:
        si, unit, unit_text = read_quantity(text, Vocabulary(units=units))
    except NotationError as error:
        entry.fail(_about_unit(text, error, units))
    if not math.isfinite(si) or not unit.factor:
        entry.fail(f"`{text[:80]}` is too large or too small to work with")
    return si, unit, unit_text


def _about_unit(text: str, error: NotationError, units: Units) -> str:
    if not error.cause.startswith("unknown unit"):
        return f"can't read `{text[:80]}`: {error}"
    word = text[error.start : error.end] or text
    hint = suggest(word, [*unit_names(), *units]) or "; a bank's own units go in its units.yaml"
    return f"unknown unit `{word[:80]}`{hint}"


def vocabulary_of(names: Iterable[str], functions: Iterable[str], units: Units) -> Vocabulary:
    callables = frozenset(functions) | _TOTALS
    whole = frozenset(names) | callables
    stems = {stem for name in whole if len(stem := name.partition("_")[0].rstrip("'")) > 1}
    return Vocabulary(whole | stems, units, callables)


def read_formula(entry: Entry, vocabulary: Vocabulary, text: str | None = None) -> Node:
    text = entry.text() if text is None else text
    try:
        return _tidied(entry, read_expression(text.strip().strip("$"), vocabulary), vocabulary)
    except NotationError as error:
        entry.fail(f"can't read `{text.strip()[:80]}`: {error}")


def read_relations(entry: Entry, vocabulary: Vocabulary) -> list[Relation]:
    """An equation, a chain `a = b = c`, or `cases:` with an equation under each condition."""
    if isinstance(entry.value, dict) and "cases" in entry.value:
        cases: list[Case] = []
        for key, equation in entry.fields(("cases",), required=("cases",))["cases"].pairs():
            sides = _sides(equation, vocabulary)
            if len(sides) > 2 or len(cases) == limits.SPEC_CASES:
                equation.fail(f"an equation has at most {limits.SPEC_CASES} cases, each with one equals sign")
            cases.append(
                Case(sides[0], sides[1], None if key.value == "otherwise" else read_condition(key, vocabulary))
            )
        return [Relation(tuple(sorted(cases, key=lambda case: case.when is None)), entry.line)]
    first, *rest = _sides(entry, vocabulary)
    return [Relation((Case(first, side),), entry.line) for side in rest]


def _sides(entry: Entry, vocabulary: Vocabulary) -> list[Node]:
    text = entry.text().strip("$")
    try:
        sides = read_sides(text, vocabulary)
    except NotationError as error:
        entry.fail(f"can't read `{text[:80]}`: {error}")
    if len(sides) < 2:
        entry.fail(f"`{text[:80]}` has no equals sign")
    return [_tidied(entry, side, vocabulary) for side in sides]


def read_condition(entry: Entry, vocabulary: Vocabulary) -> Condition:
    parts = _COMPARISON.split(entry.text())
    if not 3 <= len(parts) <= 9:
        entry.fail(f"expected a comparison, such as `0 < x < 1`, not `{entry.text()[:80]}`")
    sides = tuple(read_formula(entry, vocabulary, side) for side in parts[::2])
    return Condition(sides, tuple(_SIGNS.get(sign, sign) for sign in parts[1::2]))


def _tidied(entry: Entry, root: Node, vocabulary: Vocabulary) -> Node:
    """Without positions, which would be taken for a writer's, and with one spelling of `exp` and `sum`."""
    if not is_within(root, limits.SPEC_FORMULA_PARTS, limits.SPEC_FORMULA_DEPTH):
        entry.fail("the formula is too long; name a part of it in an equation of its own")
    euler = None if "e" in vocabulary.names else symbol("e")

    def tidy(node: Node) -> Node:
        if node.op == "pow" and node.args[0][:3] == (euler or ())[:3]:
            return call("exp", tidy(node.args[1]))
        if node.op == "quantity" and (product := _as_symbols(node.args[1], vocabulary)):
            return product if node.text == "lone" else Node("mul", (tidy(node.args[0]), product))
        node = node._replace(args=tuple(map(tidy, node.args)), start=-1, end=-1)
        if node.op in ("mul", "div") and node.args[0].op == "sum":  # or it would read as the sum of the whole
            return node._replace(args=(Node("group", node.args[:1], "("), node.args[1]))
        if node.op == "plus-minus":
            entry.fail("write the equation that has both roots, not ±, and pick one with `root:` under `unknowns:`")
        if node.op == "bar" or (node.op == "integral" and not is_ranged(node)):
            entry.fail("write a definite integral, such as `∫_{0}^{L} w x dx`")
        if node.op == "apply" and node.text in _TOTALS and len(node.args) != 1:
            entry.fail(f"{node.text} takes one column")
        if node.op == "apply" and node.text == "sum":
            return Node("sum", node.args)
        return call("exp", ONE) if node == euler else node

    return tidy(root)


def _as_symbols(unit: Node, vocabulary: Vocabulary) -> Node | None:
    """In working, the `d` of `2 d` may be a day. In a spec, names that it declares are always its symbols."""
    if unit.op in ("unit", "label"):
        return symbol(unit.text) if unit.text in vocabulary.names else None
    parts = [_as_symbols(part, vocabulary) for part in unit.args]
    return unit._replace(args=tuple(filter(None, parts)), start=-1, end=-1) if all(parts) else None


def is_function(name: str) -> bool:
    return name in FUNCTIONS or name in _TOTALS or name in ("sqrt", "cbrt")
