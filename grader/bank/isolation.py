"""Solving for a symbol that appears once, by undoing what is done to it. This keeps the author's own form."""

from grader.bank.steps import Rearranged
from grader.bank.trees import ONE, TWO, call, fraction, is_number, minus, negated, plus, raised
from grader.bank.values import is_total
from grader.notation.tree import Node, number, symbol, symbols, ungrouped

_INVERSES = {"ln": "exp", "exp": "ln"} | {name: "a" + name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}
_INVERSES |= {inverse: name for name, inverse in _INVERSES.items()}
_MOST_BRANCHES = 8


def isolate(left: Node, right: Node, name: str, every_angle: bool = False) -> Rearranged | None:
    """Formulas for `name`, or None. An inverse sine or cosine has its principal value, unless `every_angle`."""
    if (name in symbols(left)) == (name in symbols(right)):
        return None
    side, other = (left, right) if name in symbols(left) else (right, left)
    branches = [ungrouped(other)]
    certain = True
    while (side := ungrouped(side)).op != "symbol":
        holders = [index for index, part in enumerate(side.args) if name in symbols(part)]
        if len(holders) != 1 or is_total(side) or (every_angle and side.text == "tan"):
            return None
        branches = [new for branch in branches for new in _undone(side, holders[0], branch, every_angle)]
        if not 0 < len(branches) <= _MOST_BRANCHES:
            return None
        # Undoing a power or a function may give a value that isn't a solution, and so may clearing a denominator.
        certain &= side.op in ("add", "sub", "neg", "mul") or (side.op, holders[0]) == ("div", 0)
        side = side.args[holders[0]]
    return Rearranged(tuple(branches), certain, complete=True)


def _undone(node: Node, index: int, value: Node, every_angle: bool) -> list[Node]:
    """What `node.args[index]` must be, for the node to equal `value`."""
    other = node.args[1 - index] if len(node.args) == 2 else None
    if node.op == "call":
        return _uncalled(node, value, every_angle) if index == 0 else []
    if node.op == "neg":
        return [negated(value)]
    if node.op == "root":
        return [raised(value, other or TWO)] if index == 0 else []
    if other is None:
        return []
    if node.op == "add":
        return [minus(value, other)]
    if node.op == "sub":
        return [plus(value, other) if index == 0 else minus(other, value)]
    if node.op == "mul":
        return [fraction([value], [other])]
    if node.op == "div":
        return [fraction([value, other]) if index == 0 else fraction([other], [value])]
    if node.op != "pow":
        return []
    if index == 1:
        return [call("log", value) if is_number(other, 10) else fraction([call("ln", value)], [call("ln", other)])]
    root = Node("root", (ungrouped(value),)) if is_number(other, 2) else raised(value, fraction([ONE], [other]))
    size = ungrouped(other)
    size = ungrouped(size.args[0]) if size.op == "neg" else size
    return [root, negated(root)] if size.number and size.number.value % 2 == 0 else [root]


def _uncalled(node: Node, value: Node, every_angle: bool) -> list[Node]:
    if node.text == "log":
        return [raised(node.args[1] if node.args[1:] else number(10), value)]
    if node.text == "abs":
        return [value, negated(value)]
    if node.text not in _INVERSES:
        return []
    principal = call(_INVERSES[node.text], value)
    if every_angle and node.text in ("sin", "cos"):
        whole_turn = fraction([TWO, symbol("π")])
        if node.text == "sin":
            return [principal, minus(symbol("π"), principal), plus(whole_turn, principal)]
        return [principal, negated(principal), minus(whole_turn, principal)]
    return [principal, negated(principal)] if node.text == "cosh" else [principal]
