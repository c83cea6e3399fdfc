"""From a model's equations to the steps that solve them, in symbols alone. Values are substituted last."""

from collections.abc import Sequence
from typing import NamedTuple, NoReturn

from grader import limits
from grader.bank.derived import derived
from grader.bank.isolation import isolate
from grader.bank.model import Model
from grader.bank.ordering import smallest_group
from grader.bank.steps import Case, Rearranged, Relation, Step
from grader.bank.trees import is_ranged, is_within, put
from grader.bank.yaml_tree import suggest
from grader.notation.printing import to_text
from grader.notation.tree import Node, symbols, ungrouped
from grader.quantities.units import find_unit


class Derivation(NamedTuple):
    steps: tuple[Step, ...]
    spare: tuple[Relation, ...]
    """Equations that find nothing new, and so must agree with the rest."""


def derive(model: Model) -> Derivation:
    _check_names(model)
    known = {*model.givens, *model.spec.free}
    relations = [_worked_out(model, relation) for relation in model.relations]
    calls = list(model.calls)
    steps: list[Step] = []
    while True:
        counted = {name for call in calls for name in call.outputs}
        ready = [one for one in relations if (left := one.names - known) and not left & counted]
        if call := next((call for call in calls if known.issuperset(call.inputs)), None):
            if clash := sorted(known.intersection(call.outputs)):
                model.at(call.line).fail(
                    f"{call.law} finds `{clash[0]}`, which already has a value; rename one of them"
                )
            calls.remove(call)
            new = [Step(call.outputs, frozenset(call.inputs), call=call)]
        elif group := _next_group(ready, known):
            for relation in group:
                relations.remove(relation)
            new = _steps(model, group, sorted(frozenset().union(*(one.names for one in group)) - known), known)
        else:
            break
        steps += new
        known.update(name for step in new for name in step.names)
    if model.names - known:
        _too_few(model, [one for one in relations if one.names - known], known)
    return Derivation(tuple(steps), tuple(relations))


def step_for(model: Model, relation: Relation, name: str, known: set[str]) -> Step:
    choice = model.symbol(name).choice
    choice = choice._replace(where=tuple(condition for condition in choice.where if condition.names <= {*known, name}))
    is_chosen = bool(choice.where or choice.root or choice.near is not None)
    inputs = relation.names.union(*(condition.names for condition in choice.where)) - {name}
    return Step(
        (name,), inputs, (relation,), tuple(_solved(case, name, is_chosen) for case in relation.cases), (choice,)
    )


def _solved(case: Case, name: str, every_angle: bool = False) -> Rearranged:
    return isolate(case.left, case.right, name, every_angle) or Rearranged(
        () if _is_under_integral(case, name) else derived("solved", case.left, case.right, name)
    )


def _is_under_integral(case: Case, name: str) -> bool:
    def search(node: Node) -> bool:
        return name in symbols(node) and (is_ranged(node) or any(map(search, node.args)))

    return search(case.left) or search(case.right)


def _next_group(relations: list[Relation], known: set[str]) -> list[Relation]:
    """One equation with one unknown if there is any, and best one that defines it; else several together."""
    lone = [relation for relation in relations if len(relation.names - known) == 1]
    for relation in lone:
        rivals = [one for one in lone if one.names - known == relation.names - known]
        return [next((one for one in rivals if ungrouped(one.cases[0].left).text in one.names - known), relation)]
    return [relations[index] for index in smallest_group([relation.names - known for relation in relations])]


def _steps(model: Model, group: Sequence[Relation], names: Sequence[str], known: set[str]) -> list[Step]:
    """Eliminate unknowns by substitution while that is possible; what is left is solved numerically."""
    if len(names) == 1:
        return [step_for(model, group[0], names[0], known)]
    if len(names) > limits.SIMULTANEOUS_EQUATIONS:
        model.at(group[0].line).fail(f"over {limits.SIMULTANEOUS_EQUATIONS} equations would have to be solved together")
    if found := _elimination(model, group, names):
        relation, name, rest = found
        others = [other for other in names if other != name]
        return [*_steps(model, rest, others, known), step_for(model, relation, name, {*known, *others})]
    choices = tuple(model.symbol(name).choice for name in names)
    return [
        Step(tuple(names), frozenset().union(*(one.names for one in group)) - set(names), tuple(group), (), choices)
    ]


def _elimination(
    model: Model, group: Sequence[Relation], names: Sequence[str]
) -> tuple[Relation, str, list[Relation]] | None:
    """An equation, an unknown that it gives, and the other equations without that unknown."""
    pairs = [(one, name) for one in group if len(one.cases) == 1 for name in names if name in one.names]
    # An unknown with a choice of root is kept to the last, where the choice can be made.
    pairs.sort(key=lambda pair: (_keeps(model, pair[1]), ungrouped(pair[0].cases[0].left).text != pair[1]))
    for solve in (lambda case, name: isolate(case.left, case.right, name) or Rearranged(), _solved):
        for relation, name in pairs if solve is not _solved else pairs[:4]:
            formulas = solve(relation.cases[0], name).formulas
            if len(formulas) != 1:
                continue
            rest = [_without(one, name, formulas[0]) for one in group if one is not relation]
            if all(
                is_within(n, limits.SPEC_FORMULA_PARTS // 2, limits.SPEC_FORMULA_DEPTH) for r in rest for n in r.nodes
            ):
                return relation, name, rest
    return None


def _keeps(model: Model, name: str) -> tuple[bool, bool]:
    choice = model.symbol(name).choice
    return bool(choice.root or choice.near is not None), bool(choice.where)


def _without(relation: Relation, name: str, formula: Node) -> Relation:
    return relation.rewritten(lambda node: put(node, {name: formula}))


def _worked_out(model: Model, relation: Relation) -> Relation:
    """With its derivatives taken; and its integrals too, if the answer is to be symbolic."""

    def work(node: Node) -> Node:
        if not node.args:
            return node
        node = node._replace(args=tuple(map(work, node.args)))
        if node.op == "derivative":
            found = derived("calculus", node) if node.text in symbols(node.args[0]) else ()
            if not found or not is_within(found[0], limits.SPEC_FORMULA_PARTS, limits.SPEC_FORMULA_DEPTH):
                model.at(relation.line).fail(
                    f"can't work out `{to_text(node)[:80]}`; differential equations are not solved, so give a rate "
                    "a name of its own, or write the integral"
                )
            return found[0]
        if node.op == "integral" and model.spec.free:
            return (*derived("calculus", node), node)[0]
        return node

    return relation.rewritten(work)


def _check_names(model: Model) -> None:
    names = model.names
    for name, symbol in model.spec.symbols.items():
        if name not in names:
            symbol.source.fail(f"no equation or law has `{name}`{suggest(name, names, 'their symbols are')}")
    conditions = [(one.source, where) for one in model.spec.symbols.values() for where in one.choice.where]
    mentions = [(entry, condition.names) for entry, condition in conditions + model.constraints]
    for entry, used in mentions + [(entry, frozenset(asked.accepted)) for entry, asked in model.spec.asked]:
        for name in sorted(used - names):
            entry.fail(f"unknown symbol `{name}`{suggest(name, names, 'the symbols are')}")


def _too_few(model: Model, relations: list[Relation], known: set[str]) -> NoReturn:
    """Blame the symbol that is likeliest to be a slip or a missing given."""
    unknown = sorted(model.names - known)
    uses = [(one.line, one.law, one.names) for one in relations]
    uses += [(call.line, call.law, frozenset(call.inputs)) for call in model.calls]
    expected = {ungrouped(case.left).text for one in relations for case in one.cases} | set(model.spec.symbols)
    expected |= {name for call in model.calls for name in call.outputs}
    used = set().union(*(names for _, _, names in uses), *(one.names for one in model.relations))
    idle = [name for name in model.givens if name not in used]
    name = min(unknown, key=lambda name: (name in expected, sum(name in names for _, _, names in uses)))
    line, law, _ = next((use for use in uses if name in use[2]), (model.calls[0].line if model.calls else 1, "", None))
    count = f"{len(relations)} equation{'s' * (len(relations) != 1)} left for {', '.join(unknown)}"
    hint = suggest(name, idle) or suggest(name, model.names - {name}) * (not law)
    spare = f" No equation uses the given {', '.join(idle)}." if idle and not hint else ""
    if name in expected:
        model.at(line).fail(f"too few equations: {count}. Add an equation or a given.{spare}")
    if law:
        meaning = f" ({model.symbol(name).meaning})" if model.symbol(name).meaning else ""
        remedy = f"Add it to `givens:`, or say which symbol it is: `{law}: {{{name}: {(idle or ['…'])[0]}}}`."
        model.at(line).fail(
            f"{law} needs `{name}`{meaning}{hint or '.'} There are too few equations: {count}. {remedy}"
        )
    remedy = f"Add it to `givens:`{' (as you should a constant with a unit)' * bool(find_unit(name))}, or add an equation.{spare}"
    model.at(line).fail(f"unknown symbol `{name}`{hint or '.'} There are too few equations: {count}. {remedy}")
