"""Building and measuring formulas."""

from collections.abc import Iterable, Mapping
from functools import reduce

from grader.notation.tree import Node, number, symbol, symbols, ungrouped

ONE, TWO = number(1), number(2)


def is_ranged(node: Node) -> bool:
    """Whether a node has a variable of its own: a definite integral, or a sum between limits."""
    return node.op in ("integral", "sum") and len(node.args) == 3


def put(node: Node, values: Mapping[str, Node]) -> Node:
    """Replace free symbols. An integral's own variable is left alone, and renamed if a replacement would clash."""
    if node.op == "symbol":
        return values.get(node.text, node)
    if not node.args:
        return node
    if is_ranged(node):
        inner = {name: values[name] for name in symbols(node.args[0]) - {node.text} if name in values}
        variable = node.text
        while any(variable in symbols(new) for new in inner.values()):
            stem, mark, subscript = variable.partition("_")
            variable = f"{stem}'{mark}{subscript}"
        body = put(node.args[0], {**inner, node.text: symbol(variable)})
        return Node(node.op, (body, *(put(limit, values) for limit in node.args[1:])), variable)
    renamed = values.get(node.text) if node.op in ("apply", "derivative") else None
    text = renamed.text if renamed and renamed.op == "symbol" else node.text
    return Node(node.op, tuple(put(part, values) for part in node.args), text)


def is_within(node: Node, most_parts: int, deepest: int) -> bool:
    """Counts no further than the limits, since shared branches can make a small tree stand for a vast one."""
    stack = [(node, 1)]
    for _ in range(most_parts):
        node, depth = stack.pop()
        stack += [(part, depth + 1) for part in node.args]
        if depth > deepest or not stack:
            return depth <= deepest
    return False


def is_number(node: Node, value: float) -> bool:
    written = ungrouped(node).number
    return written is not None and written.value == value


def negated(node: Node) -> Node:
    node = ungrouped(node)
    if node.op == "neg":
        return node.args[0]
    if node.op == "sub":
        return Node("sub", node.args[::-1], "-")
    return node if is_number(node, 0) else Node("neg", (node,), "-")


def plus(left: Node, right: Node) -> Node:
    if is_number(left, 0) or is_number(right, 0):
        return right if is_number(left, 0) else left
    return minus(left, right.args[0]) if right.op == "neg" else Node("add", (left, right), "+")


def minus(left: Node, right: Node) -> Node:
    if is_number(left, 0) or is_number(right, 0):
        return left if is_number(right, 0) else negated(right)
    return plus(left, right.args[0]) if right.op == "neg" else Node("sub", (left, right), "-")


def fraction(above: Iterable[Node], below: Iterable[Node] = ()) -> Node:
    """A product over a product, as one fraction with its numbers first and its sign in front."""
    top: list[Node] = []
    bottom: list[Node] = []
    negative = False
    stack = [(node, bottom, top) for node in list(below)[::-1]] + [(node, top, bottom) for node in list(above)[::-1]]
    while stack:
        node, own, other = stack.pop()
        node = ungrouped(node)
        if node.op in ("mul", "div", "neg"):
            negative ^= node.op == "neg"
            stack += [(part, *((other, own) if node.op == "div" else (own, other))) for part in node.args[1:]]
            stack.append((node.args[0], own, other))
        elif not is_number(node, 1):
            own.append(node)
    result = Node("div", (_product(top), _product(bottom)), "/") if bottom else _product(top)
    return negated(result) if negative else result


def _product(factors: list[Node]) -> Node:
    ordered = sorted(factors, key=lambda node: (node.op != "number", node.text != "π", node.op == "root"))
    return reduce(lambda left, right: Node("mul", (left, right)), ordered) if ordered else ONE


def raised(base: Node, exponent: Node) -> Node:
    if is_number(exponent, 1):
        return base
    return Node("pow", (ungrouped(base), ungrouped(exponent)))


def call(function: str, *arguments: Node) -> Node:
    return Node("call", tuple(map(ungrouped, arguments)), function)
