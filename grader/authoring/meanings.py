"""What a symbol or a number in the working may stand for. Each meaning has a cost: the less sure, the dearer."""

import math
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from grader.authoring.constants import constant_of, constants_called
from grader.authoring.conversions import ONE, ZERO
from grader.authoring.sheet import Known, Sheet
from grader.bank.dimensions import si_name
from grader.notation.literals import Literal, as_literal
from grader.notation.printing import to_text
from grader.notation.tree import Node, number, symbol
from grader.quantities.dimension import NONE, same
from grader.quantities.units import find_unit

_NEW_NUMBER = 3.0
"""The cost of a number that the page has not had before, which may be a result that was worked out unseen."""
_GUESS = 1.2
_BARE_CONVERSIONS = frozenset(
    {12, 24, 60, 100, 144, 1728, 3600, 5280, 1e3, 1e4, 1e6, 1e9, 1e12, 1e-2, 1e-3, 1e-6, 1e-9}
)
_ZEROS_OF_SCALES = frozenset({273, 273.15, 273.2, 459.67, 460})
_PREFIXES = (1e3, 1e-3, 1e6, 1e-6, 1e2, 1e-2, 1e9, 1e-9)
_TWO = number(2)
_COMBINED = 14


class Meaning(NamedTuple):
    node: Node
    cost: float
    name: str = ""
    """The symbol that the quantity then takes."""
    doubt: str = ""
    is_guess: bool = False
    """Nothing speaks for it but that it would give the stated result."""


def gap_to(literal: Literal, known: Known) -> float | None:
    """How far a number is from a quantity that it repeats, whatever their signs; None if it doesn't repeat it."""
    own = known.literal
    size = abs(literal.number)
    unit = literal.unit
    if unit and known.dimension is not None and not same(unit.dimension, known.dimension):
        return None
    values = [value for value in (known.si, known.computed) if value is not None]
    if unit and (unit.factor != 1 or unit.dimension != NONE):
        is_point = not known.is_difference
        sizes = [abs(unit.from_si(value) if is_point else value / unit.factor) for value in values]
    else:
        sizes = [abs(value) for value in values] + ([abs(own.number)] if own else [])
        if not unit and known.dimension != NONE and len(literal.written.digits.rstrip("0")) > 1:
            sizes += [abs(value) * prefix for value in values for prefix in _PREFIXES]
    if not size:
        return 0.0 if 0 in sizes else None
    gap = min(abs(other / size - 1) for other in sizes)
    rounding = literal.written.last_figure / size if len(literal.written.digits) > 1 else 0.0
    if known.role == "given":
        is_converted = own is not None and (own.scale != literal.scale or own.si != own.number * own.scale)
        reach = min(rounding * 0.51, 0.02 if is_converted else 0.004)
    else:
        own_rounding = own.written.last_figure / own.written.value if own and own.written.value else 0.0
        reach = min(max(rounding, own_rounding / 2), 0.03 if rounding else 0.004)
    return gap if gap <= reach + 1e-9 else None


def is_opposite(literal: Literal, known: Known) -> bool:
    if literal.unit and literal.unit.offset and not known.is_difference:
        return literal.number * literal.unit.from_si(known.si) < 0
    has_scale = not literal.unit and known.literal is not None
    return literal.number * (known.literal.number if has_scale and known.literal else known.si) < 0


def of_number(literal: Literal, name: str, line: int, sheet: Sheet, in_formula: bool = False) -> list[Meaning]:
    """`name` is the symbol that the number stands in place of, if that is known."""
    written = literal.written
    is_bare = literal.unit is None
    plain = _signed(literal.digits, literal.negative)
    is_simple = is_bare and not name and (written.value == 0.5 or (written.whole and written.value <= 4))
    if not written.value and not (name or (literal.unit and literal.unit.offset)):
        return [Meaning(number(0), 0.0)]
    found = list(_repeats(literal, name, sheet, 0.6 * (is_simple or (is_bare and in_formula))))
    # A result must not come back as a given, nor as a constant of a formula.
    is_telling = len(written.digits.rstrip("0")) > 2 or (len(written.digits) > 1 and not written.whole)
    is_constant = constant_of(abs(literal.si), literal.unit.dimension if literal.unit else None)
    if is_telling and not is_constant and any(_is_result(literal, known) for known in sheet.recent()):
        return _cheapest(found)
    if is_bare and not name:
        is_usual = is_simple or in_formula or (written.whole and written.value <= 12)
        if is_usual:
            doubt = f"{to_text(literal.digits)} is kept as a constant; if it is worked out, give its formula instead"
            is_odd = is_telling and not is_simple
            found.append(Meaning(plain, 0.8 * (not is_simple and not in_formula) + 0.7 * is_odd, doubt=doubt * is_odd))
        if written.value in _BARE_CONVERSIONS:
            found.append(Meaning(_signed(ONE, literal.negative), 0.9))
        if written.value in _ZEROS_OF_SCALES:
            found.append(Meaning(ZERO, 0.5))
        if abs(written.value / math.pi - 1) < 6e-4:
            found.append(Meaning(_signed(symbol("π"), literal.negative), 0.2))
        if is_simple:
            return _cheapest(found)
    if not found and written.value:
        found += worked_unseen(literal, name, line, sheet)
    return _cheapest([*found, *_new_givens(literal, name, line, sheet)])


def of_symbol(name: str, line: int, sheet: Sheet, numbers: list[Literal], in_place: Literal | None) -> list[Meaning]:
    """`numbers` are those of the formula's substitution, and `in_place` is the one that stands for this symbol."""
    namesakes = sheet.named(name)[:3]
    found = [Meaning(known.node, 0.3 * age + 0.4 * bool(in_place)) for age, known in enumerate(namesakes)]
    if in_place:
        return _cheapest([*of_number(in_place, name, line, sheet), *found])
    for literal in numbers:
        meanings = of_number(literal, name, line, sheet)[:2]
        found += [meaning._replace(cost=meaning.cost + 0.5, is_guess=True) for meaning in meanings]
    for constant in constants_called(name):
        known = sheet.propose("given", constant.value, constant.dimension, line)
        known.unit = si_name(constant.dimension)
        known.doubts.append(f"the solution doesn't state {name}; this is the physical constant")
        found.append(Meaning(known.node, 1.0, name))
    for known in sheet.recent()[:24] if not numbers else ():
        is_akin = any(_stem(own) == _stem(name) for own in known.names)
        if (
            known.literal
            and known not in namesakes
            and (is_akin or not known.names or (known.is_result and not namesakes))
        ):
            what = known.names[0] if known.names else "the value"
            doubt = f"{name} is taken to be {what} on line {known.line}, as that gives the solution's result"
            found.append(Meaning(known.node, _GUESS - 0.4 * is_akin, name, doubt, True))
    if name.endswith(("_0", "_i")) and not namesakes:
        zero = sheet.propose("given", 0.0, None, line)
        zero.doubts.append(f"the solution doesn't state {name}; zero gives its result")
        found.append(Meaning(zero.node, 2.0, name, is_guess=True))
    return _cheapest(found)


def _repeats(literal: Literal, name: str, sheet: Sheet, extra: float) -> Iterator[Meaning]:
    for age, known in enumerate(sheet.recent()):
        if (gap := gap_to(literal, known)) is None:
            continue
        is_other = bool(name and known.names) and name not in known.names
        if is_other and known.role == "given" and not known.si:
            continue
        opposite = is_opposite(literal, known)
        cost = extra + 10 * gap + 0.001 * age + 0.2 * opposite + 0.3 * is_other + 0.1 * (name not in known.names)
        cost += 0.15 * (known.literal is None) + 0.2 * (known.role == "open")
        yield Meaning(_signed(known.node, opposite), cost, "" if opposite else name)
        is_its_number = known.literal and abs(known.literal.written.value - literal.written.value) <= literal.tolerance
        if not literal.unit and is_its_number and (one := sheet.one_unit_of(known)):
            yield Meaning(_signed(Node("div", (known.node, one.node), "/"), opposite), cost + 1.8)


def _is_result(literal: Literal, known: Known) -> bool:
    """Whether a number is plainly a copy of a stated result: the same digits, and no other unit."""
    own = known.literal
    return (
        known.is_result
        and own is not None
        and own.written.value == literal.written.value
        and (gap_to(literal, known) is not None)
    )


def worked_unseen(literal: Literal, name: str, line: int, sheet: Sheet) -> Iterator[Meaning]:
    """Steps that writers take in their heads: a radius from a diameter, a difference, an angular speed."""
    unit = literal.unit
    if unit is None and len(literal.written.digits.rstrip("0")) < 3:
        return
    # With no statement every given is new to the working, and round numbers are often half or a sum of others.
    if not (sheet.has_statement or name.startswith(("r", "Δ", "ω"))):
        return
    recent = [known for known in sheet.recent() if known.si and known.literal and known.dimension is not None]
    alike = [known for known in recent if unit is None or same(known.dimension or NONE, unit.dimension)][:_COMBINED]
    ways: list[tuple[float, Node, Known]] = []
    for known in alike:
        ways.append((known.si / 2, Node("div", (known.node, _TWO), "/"), known))
        if known.literal and known.literal.unit_node and any(turn in known.unit for turn in ("rev", "rpm", "Hz")):
            ways.append((known.si * math.tau, Node("mul", (Node("mul", (_TWO, symbol("π"))), known.node)), known))
        if known.unit == "°":
            ways += [(f(known.si), Node("call", (known.node,), f.__name__), known) for f in (math.sin, math.cos)]
    for one, other in permutations(alike, 2) if unit else ():
        ways.append((one.si - other.si, Node("sub", (one.node, other.node)), one))
        if one.key < other.key:
            ways.append((one.si + other.si, Node("add", (one.node, other.node)), one))
    size = literal.number * literal.scale
    reach = 0.51 * literal.written.last_figure * literal.scale if literal.written.figures > 2 else 0.0
    for value, formula, source in ways:
        if abs(value - size) <= min(reach, 0.002 * abs(size)) + 1e-9 * abs(size):
            found = sheet.propose("found", value, source.dimension, line)
            found.equation, found.is_difference = (found.node, formula), formula.op == "sub"
            found.doubts.append(f"line {line} uses a number that the solution never works out; this would give it")
            yield Meaning(found.node, 1.5, name)
            return


def _new_givens(literal: Literal, name: str, line: int, sheet: Sheet) -> Iterator[Meaning]:
    unit = literal.unit
    constant = constant_of(abs(literal.si), unit.dimension if unit else None)
    cost = 0.7 if constant else _NEW_NUMBER - 0.5 * bool(name)
    for is_difference in (False, True) if unit and unit.offset else (False,):
        known = sheet.written("given", literal, line, is_difference)
        yield Meaning(known.node, cost + 0.1 * (is_difference != name.startswith("Δ")), name or (constant or ("",))[0])
    if unit and unit.kind == "pound":
        yield from _in_unit(literal, "lbm", name, line, sheet, cost + 0.5)
    if unit is None:
        known = sheet.written("given", literal, line)
        known.dimension = None
        yield Meaning(known.node, cost + (0.1 if constant else 1.0), name or (constant or ("",))[0])
        if literal.written.value <= 360:
            yield from _in_unit(literal, "°", name, line, sheet, cost + 0.5)


def _in_unit(literal: Literal, text: str, name: str, line: int, sheet: Sheet, cost: float) -> Iterator[Meaning]:
    unit = Node("unit", text=text, unit=find_unit(text))
    if other := as_literal(Node("quantity", (_signed(literal.digits, literal.negative), unit))):
        known = sheet.written("given", other, line)
        known.doubts.append(f"{to_text(literal.digits)} is taken to be in {text}")
        yield Meaning(known.node, cost, name)


def _signed(node: Node, negative: bool) -> Node:
    return Node("neg", (node,), "-") if negative else node


def _stem(name: str) -> str:
    return name.partition("_")[0].rstrip("'").lower()


def _cheapest(meanings: list[Meaning]) -> list[Meaning]:
    found: dict[Node, Meaning] = {}
    for meaning in sorted(meanings, key=lambda meaning: meaning.cost):
        found.setdefault(meaning.node, meaning)
    return list(found.values())
