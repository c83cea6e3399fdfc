"""The writer's formulas, tested at the reference solution."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from grader.bank.reference import Quantity
from grader.checking.chains import Member, name_of
from grader.checking.page import Page
from grader.checking.repairs import edited, formula_repair
from grader.checking.results import Repair, Step
from grader.checking.search import explanations
from grader.checking.spec.hypotheses import is_exponent
from grader.checking.spec.key import Key, described, system_scale
from grader.checking.spec.points import Point, holds_at_point, is_unlike, known_value, points_for, sizes_at
from grader.notation.compute import Undefined, compute
from grader.notation.literals import literals
from grader.notation.printing import to_text
from grader.notation.tree import Node, Path, number, places, replace, symbol, symbols, walk
from grader.quantities import dimension

_MOST_FORMULAS = 60
_FALSE = "This is false at the reference solution. It holds if {}."
_UNTESTABLE = frozenset({"integral", "bar", "sum", "apply", "plus-minus"})


class FalseLaw(NamedTuple):
    left: Member
    right: Member

    quantity: Quantity | None
    rule: str
    message: str
    repair: Repair | None


def check_laws(key: Key, page: Page) -> list[FalseLaw]:
    """Mark the formulas that hold at the reference, and return those that plainly don't."""
    false = []
    reported = {
        step.statement
        for step in page.ledger.steps
        if step.finding and step.finding.is_flag and _is_symbolic(page, step)
    }
    for left, right, step in islice(_formulas(page), _MOST_FORMULAS):
        sides = _as_symbol(left.node), _as_symbol(right.node)
        points = points_for(key, symbols(sides[0]) | symbols(sides[1]))
        if not points or any(node.op in _UNTESTABLE or node.op == "derivative" for s in sides for node in walk(s)):
            continue
        if any(holds_at_point(sides[0], sides[1], point) for point in points):
            if step is not None and page.ledger.steps[step].verdict == "unchecked":
                page.ledger.settle(step, "ok", "holds at the reference solution")
        elif (
            left.name in points[0].known
            and not right.name
            and right.number not in reported
            and (found := _explain(key, left, right, points))
        ):
            false.append(FalseLaw(left, right, *found))
        elif not left.name and len(points[0].known) > 2 and (law := _false_equation(left, right, points)):
            false.append(law)
    return false


def _is_symbolic(page: Page, step: Step) -> bool:
    """Whether a step starts from a formula, so that its finding already speaks for that formula."""
    before = page.statements[step.statement][1].sides[step.side - 1].node if step.statement is not None else None
    return before is not None and bool(symbols(before))


def _formulas(page: Page) -> Iterator[tuple[Member, Member, int | None]]:
    """Each equation, and each formula of a chain with the chain's subject; with its step, if it has its own."""
    steps = {(equation.left, equation.right): equation.step for equation in page.equations.all}
    pairs = [
        (chain.members[0], member)
        for chain in page.chains
        if chain.members[0].name and all(member.relation in ("", "=", "≈") for member in chain.members)
        for member in chain.members[1:]
        if member.is_read and member.symbols and not member.name
    ]
    for left, right in sorted(dict.fromkeys([*steps, *pairs]), key=lambda pair: pair[1].number):
        yield left, right, steps.get((left, right))


def _as_symbol(node: Node) -> Node:
    return symbol(name) if (name := name_of(node)) else node


def _explain(
    key: Key, left: Member, right: Member, points: Sequence[Point]
) -> tuple[Quantity | None, str, str, Repair | None] | None:
    """A symbol may mean something else to the writer, so a formula is false only if we can see what is wrong."""
    subject, formula = _as_symbol(left.node), right.node
    quantity = points[0].known[left.name].quantity
    is_literal = any(not literal.written.whole for literal in literals(formula))
    usual = [point for point in points if is_literal or point.system == key.systems[0]]
    quantity = _meant(left.name, usual) or quantity

    def mends(node: Node) -> bool:
        return any(holds_at_point(subject, node, point, 0.002) for point in usual)

    def repair(path: tuple[int, ...], new: Node) -> Repair:
        return edited(right, formula, path, new, (left.node, None), False)

    for path, old, given, new in _swapped_numbers(key, formula):
        if mends(replace(formula, path, new)):
            rule = "wrong-exponent" if is_exponent(key, given) else "wrong-constant"
            message = f"This has {old.text} for {given.name}, which is given as {to_text(new)}."
            if implausible := _implausible(subject, formula, usual, quantity):
                rule, message = "implausible-value", f"{message} {implausible}"
            return quantity, rule, message, repair(path, new)
    for confusion in key.reference.confusions:
        if quantity and confusion.quantity == quantity.name and _gives(key, confusion.instead, formula, points[0]):
            return quantity, confusion.rule, confusion.message, _reference_formula(quantity)
    for path, old, other in _swapped_symbols(key, formula, usual[0], quantity):
        points = [point._replace(known=point.known | {other.name: known_value(key, other.name)}) for point in usual]
        if any(holds_at_point(subject, replace(formula, path, symbol(other.name)), point, 0.002) for point in points):
            return (
                quantity,
                "wrong-law",
                f"This has {old.text} where {other.name} belongs.",
                repair(path, symbol(other.name)),
            )
    nearby = [symbol(name) for name in (quantity.inputs if quantity else ()) if key.quantities[name].si is not None]
    usual = [point._replace(known={n.text: known_value(key, n.text) for n in nearby} | point.known) for point in usual]
    if len(symbols(formula)) > 1 and (found := next(explanations(formula, mends, nearby), None)):
        message = _FALSE.format(found.edit.describe(found.old))
        return quantity, found.edit.rule, message, repair(found.path, found.edit.new)
    if quantity and not is_literal and len(symbols(formula)) > 1 and all(is_unlike(subject, formula, p) for p in usual):
        message = f"The units of this formula are not those of {left.name}."
        fits = explanations(formula, lambda node: not is_unlike(subject, node, usual[0]))
        if found := next((fit for fit in fits if fit.edit.rule == "wrong-exponent"), None):
            message += f" They are if {found.edit.describe(found.old)}."
        unused = [name for name in quantity.inputs if key.quantities[name].unit.dimension == dimension.NONE]
        if unused and quantity.formula:
            message += " It also lacks the dimensionless factor that the law has."
        return quantity, "wrong-law", message, _reference_formula(quantity)
    return None


def _false_equation(left: Member, right: Member, points: Sequence[Point]) -> FalseLaw | None:
    """An equation between formulas in the problem's own symbols, which one usual edit would make true."""
    if not left.symbols or not right.symbols:
        return None
    for faulty, other in ((left, right), (right, left)):

        def mends(node: Node, other: Member = other) -> bool:
            return holds_at_point(node, other.node, points[0], 0.002)

        found = next(explanations(faulty.node, mends), None)
        if found and found.edit.rarity < 3:
            around = (None, right.node) if faulty is left else (left.node, None)
            repair = edited(faulty, faulty.node, found.path, found.edit.new, around, False)
            return FalseLaw(left, right, None, found.edit.rule, _FALSE.format(found.edit.describe(found.old)), repair)
    return None


def _meant(name: str, points: Sequence[Point]) -> Quantity | None:
    """Of the quantities that share a name, one that is worked out: nobody writes a formula for a given."""
    named = (point.known[name].quantity for point in points)
    return next((quantity for quantity in named if quantity and quantity.method != "given"), None)


def _swapped_numbers(key: Key, formula: Node) -> Iterator[tuple[tuple[int, ...], Node, Quantity, Node]]:
    """Each number of a formula, with each given that the formula lacks and that it may have been meant for."""
    used = {quantity.name for quantity in key.all_named(symbols(formula))}
    used |= {quantity.name for literal in literals(formula) for quantity in key.meanings(literal)}
    for path, node in places(formula):
        for given in key.reference.quantities if node.number else ():
            if given.method == "given" and given.si and given.name not in used:
                yield path, node, given, number(abs(given.unit.from_si(given.si)))


def _swapped_symbols(
    key: Key, formula: Node, point: Point, subject: Quantity | None
) -> Iterator[tuple[Path, Node, Quantity]]:
    """Each symbol of a formula, with each quantity of its dimension that the subject depends on."""
    for path, node in places(formula) if subject and len(symbols(formula)) > 1 else ():
        known = point.known.get(node.text) if node.op == "symbol" else None
        for other in key.ancestors(subject.name)[:-1] if known and known.dimension and subject else ():
            if known and other.si and dimension.same(other.unit.dimension, known.dimension or dimension.NONE):
                yield path, node, other


def _implausible(subject: Node, formula: Node, points: Sequence[Point], quantity: Quantity | None) -> str:
    if quantity is None or quantity.plausible is None:
        return ""
    sizes = [
        found[1].size * system_scale(quantity.unit.dimension, point.system)
        for point in points
        if (found := sizes_at(subject, formula, point))
    ]
    low, high = quantity.plausible
    if not sizes or any(low <= size <= high for size in sizes):
        return ""
    size = min(sizes, key=abs)
    bound = f"above {described(quantity, high)}" if size > high else f"below {described(quantity, low)}"
    return f"It would give {described(quantity, size)}, and no real value is {bound}."


def _gives(key: Key, instead: Node, formula: Node, point: Point) -> bool:
    try:
        wrong = compute(instead, {name: size for name, size in key.values.items() if isinstance(size, float)})
    except Undefined:
        return False
    return holds_at_point(number(wrong), formula, point, 0.002)


def _reference_formula(quantity: Quantity) -> Repair | None:
    sides = quantity.equation
    return formula_repair(*sides) if sides else None
