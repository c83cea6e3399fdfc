"""The unit of each quantity: checked against the equations and the laws, then chosen for display."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.bank.dimensions import Dimensions, Mismatch, si_name
from grader.bank.formulas import Units
from grader.bank.givens import Amount, placeholders, read_shown_unit
from grader.bank.model import Model
from grader.bank.steps import Call, Condition, Relation, Step
from grader.bank.values import Values, as_column
from grader.bank.yaml_tree import Entry
from grader.notation.tree import Node, ungrouped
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
    dimensions = Dimensions(values)
    for name, measure in given.items():
        dimensions.settle(name, measure.unit.dimension)
    for (law, seen), measure in usual:
        if seen.name in given and not dimensions.settle(seen.name, measure.unit.dimension):
            model.givens.get(seen.name, model.symbol(seen.name).source).fail(
                f"the dimensions disagree: {law.text()} needs `{seen.name}` {_in(measure.text)}, "
                f"but it is given {_in(given[seen.name].text, like=False)}"
            )
    items: dict[Relation | Call, int] = {}
    for step in steps:
        items |= {one: one.line for one in (*model.relations, *model.calls) if one.line == step.source.line}
    lines: list[tuple[Relation | Call | Condition, int]] = list((items | {r: r.line for r in model.relations}).items())
    lines += [(step.relations[0], step.source.line) for step in steps if step.names[0] not in model.names]
    for item, line in lines:
        _require(model, dimensions, item, line)
    for name, measure in wanted.items():
        if not dimensions.settle(name, measure.unit.dimension):
            (model.symbol(name).unit or model.spec.source).fail(
                f"the dimensions disagree: the equations give `{name}` {_found(dimensions, name)}, not in {measure.text}"
            )
    for (law, seen), measure in usual:
        if not dimensions.settle(seen.name, measure.unit.dimension):
            law.fail(
                f"the dimensions disagree: {law.text()} needs `{seen.name}` {_in(measure.text)}, "
                f"but the equations give it {_found(dimensions, seen.name)}"
            )
    for entry, condition in model.constraints:
        _require(model, dimensions, condition, entry.line)
    for one in model.spec.symbols.values():
        for condition in one.choice.where:
            _require(model, dimensions, condition, one.source.line)
    found = dict(given)
    differences = {name for name in given if model.symbol(name).is_difference}
    for step in steps:
        for name in step.names:
            laws = [measure for role, measure in usual if role.symbol.name == name]
            measure = wanted.get(name) or _suitable(dimensions, name, laws, list(found.values()), values)
            if _is_difference(model, step, name, differences):
                differences.add(name)
                is_kelvin = measure.unit.offset and measure.unit.factor == 1 and name not in wanted
                measure = Measure(measure.unit._replace(offset=0.0), "K" if is_kelvin else measure.text, measure.powers)
            found[name] = measure
    return found


def _require(model: Model, dimensions: Dimensions, item: Relation | Call | Condition, line: int) -> None:
    try:
        dimensions.require(item)
    except Mismatch as mismatch:
        law = f" in {item.law}" if not isinstance(item, Condition) and item.law else ""
        model.at(line).fail(f"the dimensions disagree{law}: {mismatch}. Check this line, and the units of the givens")


def _in(unit_text: str, like: bool = True) -> str:
    if unit_text in ("", "1"):
        return "as a plain number"
    return f"in a unit like {unit_text}" if like else f"in {unit_text}"


def _found(dimensions: Dimensions, name: str) -> str:
    return _in(si_name(dimensions.of(name) or NONE), like=False)


def _suitable(dimensions: Dimensions, name: str, laws: list[Measure], others: list[Measure], values: Values) -> Measure:
    """Its law's unit, unless the problem is set in other than metric units; else one that the problem uses; else SI."""
    dimension = dimensions.of(name) or NONE
    alike = [one for one in others if dimension is not NONE and same(one.unit.dimension, dimension)]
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


def _is_difference(model: Model, step: Step, name: str, differences: set[str]) -> bool:
    """As the spec or the name says; else if it is one temperature less another, or a multiple of a difference."""
    symbol = model.symbol(name)
    if symbol.difference is not None or symbol.is_difference or not step.rearranged:
        return symbol.is_difference

    def judge(node: Node) -> bool:
        node = ungrouped(node)
        if node.op == "sub" and all(ungrouped(part).op == "symbol" for part in node.args):
            return judge(node.args[0]) == judge(node.args[1])
        if node.op in ("add", "sub", "neg", "call") and node.args:
            return all(map(judge, node.args))
        return any(map(judge, node.args)) if node.op in ("mul", "div") else node.text in differences

    return any(map(judge, step.rearranged[0].formulas[:1]))
