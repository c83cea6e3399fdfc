"""From a model's equations to the steps that solve them, in symbols alone. Values are substituted last."""

from typing import NamedTuple, NoReturn

from grader import limits
from grader.bank.derived import derived
from grader.bank.elimination import steps_for
from grader.bank.model import Model
from grader.bank.ordering import smallest_group
from grader.bank.steps import Relation, Step
from grader.bank.trees import is_within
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
            new = steps_for(model, group, known)
        else:
            break
        steps += new
        known.update(name for step in new for name in step.names)
    if model.names - known:
        _too_few(model, [one for one in relations if one.names - known], known)
    return Derivation(tuple(steps), tuple(relations))


def _next_group(relations: list[Relation], known: set[str]) -> list[Relation]:
    """One equation with one unknown if there is any, and best one that defines it; else several together."""
    lone = [relation for relation in relations if len(relation.names - known) == 1]
    for relation in lone:
        rivals = [one for one in lone if one.names - known == relation.names - known]
        return [next((one for one in rivals if ungrouped(one.cases[0].left).text in one.names - known), relation)]
    return [relations[index] for index in smallest_group([relation.names - known for relation in relations])]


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
    aside = " (as you should a constant with a unit)" if find_unit(name) else ""
    remedy = f"Add it to `givens:`{aside}, or add an equation.{spare}"
    model.at(line).fail(f"unknown symbol `{name}`{hint or '.'} There are too few equations: {count}. {remedy}")
