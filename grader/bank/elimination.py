"""Solving a group of equations for as many unknowns: by substitution while that is possible, then numerically."""

from collections.abc import Sequence, Set
from functools import partial

from grader import limits
from grader.bank.derived import derived
from grader.bank.isolation import isolate
from grader.bank.model import Model
from grader.bank.steps import Case, Choice, Condition, Rearranged, Relation, Step
from grader.bank.trees import is_number, is_ranged, is_within, put
from grader.notation.tree import Node, symbols, ungrouped, walk

_ALGEBRA_TRIES = 4


def steps_for(model: Model, group: Sequence[Relation], known: Set[str]) -> list[Step]:
    names = sorted(frozenset().union(*(relation.names for relation in group)) - known)
    if len(names) > limits.SIMULTANEOUS_EQUATIONS:
        model.at(group[0].line).fail(f"over {limits.SIMULTANEOUS_EQUATIONS} equations would have to be solved together")
    remaining = dict(enumerate(group))
    eliminated: list[tuple[str, Relation, Relation]] = []
    # What the eliminated unknowns need of the rest; it rules out the roots that substitution brings in.
    carried: list[Condition] = []
    while len(names) > 1 and (found := _elimination(model, remaining, names)):
        index, name, (formulas, certain, _) = found
        eliminated.append((name, group[index], relation := remaining.pop(index)))
        names.remove(name)
        without = partial(put, values={name: formulas[0]})
        remaining = {other: one.rewritten(without) for other, one in remaining.items()}
        carried += model.symbol(name).choice.where
        if not certain and not any(is_number(side, 0) for side in relation.nodes):
            carried.append(Condition(relation.nodes, ("=",)))
        carried = [new for old in carried if _is_small((new := old.rewritten(without)).sides)]
    steps = [_step(model, list(remaining.values()), names, known, carried)]
    known = {*known, *names}
    while eliminated:
        # An equation reads best as its author wrote it, so any that can now be used that way goes first.
        plain = [one for one in eliminated if one[1].names - known == {one[0]}]
        name, original, substituted = chosen = (plain or eliminated)[-1]
        eliminated.remove(chosen)
        steps.append(_step(model, [original if plain else substituted], [name], known, []))
        known.add(name)
    return steps


def _step(model: Model, group: list[Relation], names: list[str], known: Set[str], carried: list[Condition]) -> Step:
    choices = []
    for name in names:
        choice = model.symbol(name).choice
        where = tuple(condition for condition in (*choice.where, *carried) if condition.names <= {*known, *names})
        choices.append(choice._replace(where=where))
    used = [relation.names for relation in group] + [one.names for choice in choices for one in choice.where]
    every_angle = model.symbol(names[0]).choice != Choice()
    rearranged = tuple(_solved(case, names[0], every_angle) for case in group[0].cases) if len(names) == 1 else ()
    return Step(tuple(names), frozenset().union(*used) - set(names), tuple(group), rearranged, tuple(choices))


def _isolated(case: Case, name: str) -> Rearranged:
    return isolate(case.left, case.right, name) or Rearranged()


def _solved(case: Case, name: str, every_angle: bool = False) -> Rearranged:
    if found := isolate(case.left, case.right, name, every_angle):
        return found
    if any(is_ranged(node) and name in symbols(node) for side in case[:2] for node in walk(side)):
        return Rearranged()
    return Rearranged(derived("solved", case.left, case.right, name))


def _elimination(model: Model, group: dict[int, Relation], names: list[str]) -> tuple[int, str, Rearranged] | None:
    """An equation, and an unknown for which it gives one formula that is small enough to put into the others."""

    def reluctance(pair: tuple[int, str]) -> tuple[bool, ...]:
        """An unknown with a choice of root is kept to the last, where the choice can be made."""
        choice = model.symbol(pair[1]).choice
        is_defined = ungrouped(group[pair[0]].cases[0].left).text == pair[1]
        return bool(choice.root or choice.near is not None), not is_defined, bool(choice.where)

    used = {index: relation.names for index, relation in group.items() if len(relation.cases) == 1}
    pairs = sorted(((index, name) for index in used for name in names if name in used[index]), key=reluctance)
    for solve, candidates in ((_isolated, pairs), (_solved, pairs[:_ALGEBRA_TRIES])):
        for index, name in candidates:
            found = solve(group[index].cases[0], name)
            if len(found.formulas) == 1:
                rest = (node for other in group if other != index for node in group[other].nodes)
                if all(_is_small((put(node, {name: found.formulas[0]}),)) for node in rest):
                    return index, name, found
    return None


def _is_small(nodes: Sequence[Node]) -> bool:
    return all(is_within(node, limits.SPEC_FORMULA_PARTS // 2, limits.SPEC_FORMULA_DEPTH) for node in nodes)
