"""The unit of each quantity: checked against the equations and the laws, then chosen for display."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.bank.dimensions import Dimensions, Mismatch, si_name
from grader.bank.formulas import Units
from grader.bank.givens import Amount, placeholders, read_shown_unit
from grader.bank.model import Model, Role
from grader.bank.steps import Call, Condition, Relation, Step
from grader.bank.values import Values, as_column
from grader.bank.yaml_tree import Entry
from grader.notation.tree import Node
from grader.quantities.dimension import NONE, TEMPERATURE, same
from grader.quantities.unit import Unit


class Measure(NamedTuple):
    unit: Unit
    text: str
    powers: tuple[tuple[str, float], ...] = ()


def measures(
    model: Model, steps: Sequence[Step], amounts: Mapping[str, Amount], values: Values, units: Units
) -> dict[str, Measure]:
    """Raises InputError, at the line to blame, where dimensions disagree."""

    def read(entry: Entry | None) -> Measure | None:
        if entry is None or not all(isinstance(values.get(name), float) for name in placeholders(entry.text())):
            return None
        return Measure(*read_shown_unit(entry, entry.text(), values, units))

    given = {name: Measure(amount.unit, amount.unit_text, amount.unit_powers) for name, amount in amounts.items()}
    given |= {name: read(model.symbol(name).unit) or Measure(Unit(1.0), "") for name in model.spec.free}
    wanted = {name: own for name, one in model.symbols.items() if name not in given and (own := read(one.unit))}
    usual = [(role, measure) for role in model.roles if (measure := read(role.symbol.unit))]
    dimensions = _checked(model, steps, given | wanted, usual, values)
    found = dict(given)
    temperatures = {name: model.symbol(name).is_difference for name in given if _is_temperature(given[name])}
    for step in steps:
        for name in step.names:
            laws = [measure for role, measure in usual if role.symbol.name == name]
            measure = wanted.get(name) or _suitable(dimensions, name, laws, list(found.values()), values)
            if _is_temperature(measure):
                temperatures[name] = _is_difference(model, step, name, temperatures)
            if temperatures.get(name):
                is_kelvin = measure.unit.offset and measure.unit.factor == 1 and name not in wanted
                measure = Measure(measure.unit._replace(offset=0.0), "K" if is_kelvin else measure.text, measure.powers)
            found[name] = measure
    return found


def _checked(
    model: Model,
    steps: Sequence[Step],
    stated: Mapping[str, Measure],
    usual: list[tuple[Role, Measure]],
    values: Values,
) -> Dimensions:
    """Stated units come first, and equations in the order of solving, so that the first to disagree is at fault."""
    dimensions = Dimensions(values)
    for name, measure in stated.items():
        dimensions.settle(name, measure.unit.dimension)
    for (use, seen), measure in usual:
        if not dimensions.settle(seen.name, measure.unit.dimension):
            own = model.givens.get(seen.name) or model.symbol(seen.name).unit or use
            has = stated[seen.name].text if seen.name in stated else si_name(dimensions.of(seen.name) or NONE)
            own.fail(
                f"the dimensions disagree: {use.text()} needs `{seen.name}` {_in(measure.text, 'a unit like ')}, "
                f"but here it is {_in(has)}"
            )
    order = {line: index for index, line in enumerate(dict.fromkeys(step.source.line for step in steps))}
    own_names = model.names
    limits = [step.source for step in steps if step.names[0] not in own_names]
    equations: list[Relation | Call] = [*model.relations, *model.calls, *limits]
    items: list[tuple[Relation | Call | Condition, int]] = [(one, one.line) for one in equations]
    items.sort(key=lambda item: order.get(item[1], len(order)))
    items += [(condition, entry.line) for entry, condition in model.constraints]
    items += [(where, one.source.line) for one in model.spec.symbols.values() for where in one.choice.where]
    for item, line in items:
        try:
            dimensions.require(item)
        except Mismatch as mismatch:
            law = f" in {item.law}" if not isinstance(item, Condition) and item.law else ""
            names = [name for name in stated if isinstance(item, Call) or name in item.names]
            lines = sorted(
                {(model.givens.get(n) or model.symbol(n).unit or model.at(line)).line for n in names} - {line}
            )
            others = f", and the units on line{'s' * (len(lines) > 1)} {', '.join(map(str, lines))}" if lines else ""
            model.at(line).fail(f"the dimensions disagree{law}: {mismatch}. Check this line{others}")
    return dimensions


def _in(unit_text: str, manner: str = "") -> str:
    return "as a plain number" if unit_text in ("", "1") and manner else f"in {manner}{unit_text or 'no unit'}"


def _suitable(dimensions: Dimensions, name: str, laws: list[Measure], others: list[Measure], values: Values) -> Measure:
    """Its law's unit, unless the problem is set in other than metric units; else one that the problem uses; else SI."""
    dimension = dimensions.of(name) or NONE
    alike = [one for one in others if dimension != NONE and same(one.unit.dimension, dimension)]
    customary = [one for one in alike if abs(math.remainder(math.log10(one.unit.factor), 1)) > 1e-9]
    if same(dimension, TEMPERATURE) and alike:
        scale = next((one for one in alike if one.unit.offset), None)
        return scale or (alike[0] if alike[0].text.strip("°") in ("K", "R") else Measure(Unit(1.0, dimension), "K"))
    if laws and not customary:
        return laws[0]._replace(text="") if laws[0].text == "1" else laws[0]
    size = max(map(abs, as_column(values.get(name, 0.0)))) or 1.0
    coherent = Measure(Unit(1.0, dimension), si_name(dimension))
    return min(
        customary or alike or [coherent], key=lambda one: abs(math.log10(size) - math.log10(one.unit.factor) - 1.5)
    )


def _is_temperature(measure: Measure) -> bool:
    return same(measure.unit.dimension, TEMPERATURE)


def _is_difference(model: Model, step: Step, name: str, temperatures: Mapping[str, bool]) -> bool:
    """As the spec or the name says; else if its formula doesn't move when every temperature's zero does.

    `temperatures` says of each earlier one whether it is a difference.
    """
    symbol = model.symbol(name)
    if symbol.difference is not None or symbol.is_difference or not step.rearranged:
        return symbol.is_difference

    def judge(node: Node) -> bool | None:
        """True for a difference, False for a point on the scale, None for what holds no temperature."""
        if node.op == "symbol":
            return temperatures.get(node.text)
        parts = [judge(part) for part in node.args]
        if node.op == "sub" and parts == [False, False]:
            return True
        if node.op in ("add", "sub") and None in parts:
            return False if False in parts else None
        return None if all(part is None for part in parts) else False not in parts

    return any(map(judge, step.rearranged[0].formulas[:1]))
