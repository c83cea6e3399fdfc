"""A spec joined with its laws: one set of symbols and equations, in the problem's own names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from grader import limits
from grader.bank.formulas import PLACEHOLDER, name_or_none, read_name, vocabulary_of
from grader.bank.law import Impasse, Law, Validity
from grader.bank.library import Library
from grader.bank.reference import Confusion, Equation, Plot
from grader.bank.spec import Spec, Use
from grader.bank.steps import Call, Choice, Condition, Relation, Rewrite
from grader.bank.symbol import Symbol
from grader.bank.trees import is_within, put
from grader.bank.yaml_tree import Entry, suggest
from grader.notation.printing import to_text
from grader.notation.tree import Node, symbol, ungrouped, walk


class Function(NamedTuple):
    parameters: tuple[str, ...]
    body: Node


class Role(NamedTuple):
    """A law's view of one of the problem's quantities."""

    law: Entry
    symbol: Symbol


@dataclass(slots=True)
class Model:
    """Filled in by `assemble`, and not changed after."""

    spec: Spec
    givens: dict[str, Entry]
    """The spec's, with its laws' defaults and the constants in its equations."""
    symbols: dict[str, Symbol]
    functions: dict[str, Function] = field(default_factory=dict)
    roles: list[Role] = field(default_factory=list)
    relations: list[Relation] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    general: list[Equation] = field(default_factory=list)
    valid: list[tuple[Entry, Validity]] = field(default_factory=list)
    confusions: list[tuple[Entry, Confusion]] = field(default_factory=list)
    impasses: list[Impasse] = field(default_factory=list)
    plots: dict[str, Plot] = field(default_factory=dict)
    constraints: list[tuple[Entry, Condition]] = field(default_factory=list)

    def at(self, line: int) -> Entry:
        return Entry("", self.spec.source.path, line)

    def symbol(self, name: str) -> Symbol:
        return self.symbols.get(name) or Symbol(name, self.spec.source)

    @property
    def names(self) -> set[str]:
        used = {name for call in self.calls for name in (*call.inputs, *call.outputs)}
        return used.union(self.givens, self.spec.free, *(relation.names for relation in self.relations))


def assemble(spec: Spec, library: Library) -> Model:
    model = Model(spec, dict(spec.givens), dict(spec.symbols))
    laws = [(use, law := library.law(use.law), _names(use, law)) for use in spec.uses]
    brought = {name for _, _, names in laws for name in names.values()}
    vocabulary = vocabulary_of(spec.vocabulary.names | brought, spec.functions, library.units)
    for relation in spec.relations(vocabulary):
        _add_own(model, relation)
    for use, law, names in laws:
        _add_law(model, use.law, law, names)
    if len(model.relations) > limits.SPEC_EQUATIONS:
        spec.source.fail(f"a spec and its laws have at most {limits.SPEC_EQUATIONS} equations")
    model.constraints = spec.conditions(vocabulary)
    defined = {ungrouped(case.left).text for relation in model.relations for case in relation.cases}
    for use, law, names in laws:
        for own, default in law.defaults.items():
            if names[own] not in {*model.givens, *spec.symbols, *defined}:
                model.givens[names[own]] = Entry(default.value, use.law.path, use.law.line)
    model.relations = [one.rewritten(partial(_hoisted, model, one.line)) for one in model.relations]
    _describe(model)
    return model


def _names(use: Use, law: Law) -> dict[str, str]:
    """The problem's name for each of a law's symbols."""
    names = {name: name for name in law.symbols}
    for key, entry in use.names:
        if (own := read_name(key)) not in names:
            key.fail(f"{law.name} has no symbol `{own}`{suggest(own, names, 'its symbols are')}")
        if name_or_none(entry.text()) is None:
            entry.fail(f"`{entry.text()[:80]}` is not a name; put it under `givens:` or `equations:`, and name it here")
        names[own] = read_name(entry)
    return names


def _add_own(model: Model, relation: Relation) -> None:
    where = model.at(relation.line)
    head = relation.cases[0].left
    if head.op == "apply" and head.text in model.spec.functions and head.text not in model.functions:
        if len(relation.cases) > 1 or any(part.op != "symbol" for part in head.args):
            where.fail(f"define `{head.text}` once and before it is used, as in `{head.text}(x) = 1 + x^2`")
        body = _expanded(model, relation.cases[0].right, where)
        model.functions[head.text] = Function(tuple(part.text for part in head.args), body)
        model.general.append((symbol(head.text), body))
    else:
        model.relations.append(relation.rewritten(lambda node: _expanded(model, node, where)))


def _expanded(model: Model, node: Node, where: Entry) -> Node:
    """With the spec's functions written out."""
    if not node.args:
        return node
    node = node._replace(args=tuple(_expanded(model, part, where) for part in node.args))
    if node.op == "apply" and node.text != "mean":
        if (function := model.functions.get(node.text)) is None:
            where.fail(f"`{node.text}` must be defined under `equations:` first, as in `{node.text}(x) = 1 + x^2`")
        if len(node.args) != len(function.parameters):
            where.fail(f"`{node.text}` is a function of {', '.join(function.parameters)}")
        node = put(function.body, dict(zip(function.parameters, node.args, strict=True)))
        if not is_within(node, limits.SPEC_FORMULA_PARTS, limits.SPEC_FORMULA_DEPTH):
            where.fail("the formula is too long, once its functions are written out")
    return node


def _hoisted(model: Model, line: int, node: Node) -> Node:
    """With each constant that has a unit made a given, so that formulas hold in any coherent units."""
    if not is_within(node, limits.SPEC_FORMULA_PARTS, limits.SPEC_FORMULA_DEPTH):
        model.at(line).fail("the formula is too long, once its functions are written out")

    def hoist(node: Node) -> Node:
        if node.op != "quantity":
            return node._replace(args=tuple(map(hoist, node.args)))
        if label := next((part.text for part in walk(node) if part.op == "label"), None):
            model.at(line).fail(f"unknown unit or symbol `{label}`{suggest(label, model.names)}")
        taken = model.names | set(model.symbols)
        name = next(name for index in range(1, len(taken) + 2) if (name := f"k_{index}") not in taken)
        if len(taken) > 4 * limits.SPEC_EQUATIONS:
            model.at(line).fail("the equations hold too many constants; name them under `givens:`")
        text = to_text(node._replace(text=""))
        model.givens[name] = Entry(text, model.spec.source.path, line)
        model.symbols[name] = Symbol(name, model.at(line), meaning=f"the constant {text}")
        return symbol(name)

    return hoist(node)


def _add_law(model: Model, use: Entry, law: Law, names: Mapping[str, str]) -> None:
    renaming = {own: symbol(name) for own, name in names.items()}

    def rewrite(node: Node) -> Node:
        return _expanded(model, put(node, renaming), use)

    def reworded(text: str) -> str:
        def rename(found: re.Match[str]) -> str:
            return "{{" + names.get(name_or_none(found[1]) or "", found[1]) + "}}"

        return PLACEHOLDER.sub(rename, text)

    def placed(relation: Relation) -> Relation:
        return Relation(relation.rewritten(rewrite).cases, use.line, law.name)

    for own, described in law.symbols.items():
        if own not in law.functions:
            where = tuple(condition.rewritten(rewrite) for condition in described.choice.where)
            unit = described.unit and replace(described.unit, value=reworded(described.unit.text()))
            seen = replace(described, name=names[own], unit=unit, choice=described.choice._replace(where=where))
            model.roles.append(
                Role(use, replace(seen, aliases=(own, *seen.aliases), difference=described.is_difference))
            )
    for relation in map(placed, law.relations):
        if all(relation.cases != earlier.cases for earlier in model.relations):
            model.relations.append(relation)
    if call := law.call:
        inputs, outputs = (tuple(names[own] for own in group) for group in (call.inputs, call.outputs))
        model.calls.append(Call(call.procedure, inputs, outputs, use.line, law.name))
    model.general += [
        (put(left, renaming), put(right, renaming)) for one in law.general for left, right, _ in one.cases
    ]
    model.valid += [(use, Validity(when.rewritten(rewrite), reworded(message))) for when, message in law.valid]
    for confusion in law.confusions:
        renamed = replace(confusion, quantity=names[confusion.quantity], instead=rewrite(confusion.instead))
        model.confusions.append((use, renamed))
    for quantity, limit, relation, when, message in law.impasses:
        model.impasses.append(
            Impasse(names[quantity], limit, placed(relation), when.rewritten(rewrite), reworded(message))
        )
    for plot in law.plots:
        curves = tuple(replace(curve, label=reworded(curve.label)) for curve in plot.curves)
        _add_plot(model, replace(plot, curves=curves), use, renaming, rewrite)


def _add_plot(model: Model, plot: Plot, use: Entry, renaming: Mapping[str, Node], rewrite: Rewrite) -> None:
    """Plots of one title share their axes, so that a line from one law meets the points from another."""
    earlier = model.plots.get(plot.title) or replace(plot, curves=(), points=())
    curves = []
    for curve in plot.curves:
        own = {**renaming, curve.variable: symbol("#")}  # a name that no quantity can have
        x, y = (_expanded(model, put(node, own), use) for node in (curve.x, curve.y))
        ends = tuple(map(rewrite, curve.ends))
        curves.append(replace(curve, variable="#", x=x, y=y, start=curve.start and rewrite(curve.start), ends=ends))
    points = [replace(one, x=rewrite(one.x), y=rewrite(one.y)) for one in plot.points]
    model.plots[plot.title] = replace(
        earlier,
        curves=tuple(dict.fromkeys((*earlier.curves, *curves))),
        points=tuple(dict.fromkeys((*earlier.points, *points))),
    )


def _describe(model: Model) -> None:
    """Let the laws say what the spec leaves unsaid. A law's alias gives way to a quantity of that name."""
    names = model.names
    for use, seen in model.roles:
        own = model.symbols.get(seen.name) or Symbol(seen.name, use)
        root = own.choice.root or seen.choice.root
        near = seen.choice.near if own.choice.near is None else own.choice.near
        model.symbols[seen.name] = replace(
            own,
            meaning=own.meaning or seen.meaning,
            aliases=tuple(dict.fromkeys((*own.aliases, *(alias for alias in seen.aliases if alias not in names)))),
            difference=(seen.difference or None) if own.difference is None else own.difference,
            plausible=own.plausible or seen.plausible,
            choice=Choice(tuple(dict.fromkeys(own.choice.where + seen.choice.where)), root, near),
        )
