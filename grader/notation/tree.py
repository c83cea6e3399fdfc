"""The expression tree that every notation is read into."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.quantities.precision import Written, read_number, show
from grader.quantities.unit import Unit

Op = Literal[
    "number",  # `number` holds it; `5.3 × 10^8` is one number, with the text `5.3e8`
    "symbol",  # text is the canonical name: `σ_a`, `Δσ`, `σ'_f`, `N_f1`, `π`, `e`, `∞`
    "unit",  # `unit` holds it; text is its name as written
    "label",  # a word used as a unit: `eggs`, `HCl`
    "quantity",  # (magnitude, unit expression); `unit` may hold the whole unit, if it has only one reading
    "add",
    "sub",
    "plus-minus",  # (a, b) or (b,); text is `±` or `∓`
    "mul",  # text is `×`, `·`, or empty for juxtaposition
    "div",  # text is `/`, or `frac` for a stacked fraction
    "neg",
    "pow",
    "root",  # (radicand,) or (radicand, index)
    "call",  # text is the function: `ln`, `sin`, `abs`, `min`; `log` may have (argument, base)
    "apply",  # a writer's own function, `f(a/w)`: text is its name
    "group",  # brackets as written; text is the opening one
    "integral",  # text is the variable; (body,) or (body, lower, upper)
    "derivative",  # text is the variable; (body,). `da/dN` has the symbol `a` as its body
    "bar",  # (body, lower, upper): [body] taken between limits
    "sum",  # text is the index, if any; (body,) or (body, lower, upper)
]


class Node(NamedTuple):
    op: Op
    args: tuple["Node", ...] = ()
    text: str = ""
    start: int = -1
    """Offsets into the source that the node was read from; -1 in a node that we made."""
    end: int = -1
    number: Written | None = None
    unit: Unit | None = None


Path = tuple[int, ...]
"""The way from a root to one of its nodes, as indexes into `args`."""

CONSTANT_NAMES = frozenset({"π", "∞"})


@lru_cache(maxsize=512)
def number(value: float, figures: int = 12) -> Node:
    text = show(abs(value), figures)
    node = Node("number", text=text, number=read_number(text))
    return Node("neg", (node,)) if value < 0 else node


def symbol(name: str) -> Node:
    return Node("symbol", text=name)


def walk(node: Node) -> list[Node]:
    """Every node, parents first and left to right."""
    found, stack = [], [node]
    while stack:
        found.append(node := stack.pop())
        if node.args:
            stack += node.args[::-1]
    return found


def places(node: Node, path: Path = ()) -> Iterator[tuple[Path, Node]]:
    """Every node with its path, but not the insides of units."""
    yield path, node
    for index, child in enumerate(node.args[:1] if node.op == "quantity" else node.args):
        yield from places(child, (*path, index))


def at(node: Node, path: Path) -> Node:
    for index in path:
        node = node.args[index]
    return node


def replace(node: Node, path: Path, new: Node) -> Node:
    if not path:
        return new
    index = path[0]
    args = (*node.args[:index], replace(node.args[index], path[1:], new), *node.args[index + 1 :])
    return Node(node.op, args, node.text, node.start, node.end)


def substitute(node: Node, values: Mapping[str, Node]) -> Node:
    if node.op == "symbol":
        return values.get(node.text, node)
    return node._replace(args=tuple(substitute(child, values) for child in node.args)) if node.args else node


def ungrouped(node: Node) -> Node:
    while node.op == "group":
        node = node.args[0]
    return node


def is_unit(node: Node) -> bool:
    return node.op in ("unit", "label") or (node.op != "quantity" and any(map(is_unit, node.args)))


def symbols(node: Node) -> frozenset[str]:
    """The free symbols: not π, nor the variable of a definite integral or a sum."""
    found: set[str] = set()
    stack = [node]
    for op, args, text, _, _, _, _ in stack:
        if op == "symbol":
            found.add(text)
        elif op == "quantity":
            stack.append(args[0])
        elif op in ("integral", "sum", "bar") and len(args) == 3:
            body = symbols(args[0])
            found |= body - {text} if op != "bar" else body & {"e"} if len(body - {"e"}) == 1 else body
            stack += args[1:]
        else:
            stack += args
    return frozenset(found) - CONSTANT_NAMES


def shape(node: Node) -> tuple[object, ...]:
    """A key that is equal for trees that differ only in position, brackets and the style of their signs."""
    node = ungrouped(node)
    label = node.number.value if node.number else "" if node.op in ("mul", "div") else node.text
    return (node.op, label, *map(shape, node.args))
