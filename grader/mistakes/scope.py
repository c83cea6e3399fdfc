"""A root or a bracket that covers too little or too much."""

from collections.abc import Iterator

from grader.mistakes.edit import REPLACED, Edit, Place, factors, made, multiplied
from grader.mistakes.rule import Rule
from grader.notation.tree import Node, ungrouped

RULES = (
    Rule(
        "root-scope",
        "A root sign covers the wrong part.",
        "The bar of a root is easily cut short, so that √(πa) is set as √π × a.",
        "K = 150 × √π × 0.002 = 11.89",
        "K = 150 × √(π × 0.002) = 11.89",
    ),
    Rule(
        "bracket-scope",
        "A bracket is missing or is in the wrong place.",
        "Without its bracket, a sum is only partly multiplied or divided, and a product only partly raised.",
        "m = 14.26 + 9.68/2 = 11.97",
        "m = (14.26 + 9.68)/2 = 11.97",
    ),
)


def edits(place: Place) -> Iterator[Edit]:
    node = place.node
    if node.op == "mul":
        yield from _widened(node)
    for new, rule in _narrowed(node):
        yield Edit(new, rule, rule, REPLACED, 1 if rule == "root-scope" else 2)
    for new in _regrouped(node):
        yield Edit(new, "bracket-scope", "bracket-scope", REPLACED, 2)


def _widened(product: Node) -> Iterator[Edit]:
    parts = factors(product)
    for index, part in enumerate(parts[:-1]):
        if part.op == "root":
            root = made("root", multiplied([part.args[0], *parts[index + 1 :]]), *part.args[1:])
            yield Edit(multiplied([*parts[:index], root]), "root-scope", "root-scope", REPLACED)
    if parts[-1].op == "pow" and parts[-1].args[0].text != "10":
        base, exponent = parts[-1].args
        raised = made("pow", made("mul", parts[-2], base, text="×"), exponent)
        yield Edit(multiplied([*parts[:-2], raised]), "bracket-scope", "bracket-scope", REPLACED, 2)


def _narrowed(node: Node) -> Iterator[tuple[Node, str]]:
    if node.op == "div" and node.args[0].op == "root":
        yield made("root", made("div", node.args[0].args[0], node.args[1], text=node.text)), "root-scope"
    if node.op not in ("root", "pow"):
        return
    inner = ungrouped(node.args[0])
    if inner.op in ("mul", "div", "add", "sub"):
        rule = "root-scope" if node.op == "root" else "bracket-scope"
        first, second = (made(node.op, part, *node.args[1:]) for part in inner.args)
        yield made(inner.op, first, inner.args[1], text=inner.text or "×"), rule
        yield made(inner.op, inner.args[0], second, text=inner.text), rule
        if inner.op in ("add", "sub"):
            yield made(inner.op, first, second), rule


def _regrouped(node: Node) -> Iterator[Node]:
    if node.op not in ("add", "sub", "mul", "div"):
        return
    left, right = node.args
    if node.op in ("add", "sub"):
        if right.op in ("mul", "div"):  # a + b/c for (a + b)/c
            yield made(right.op, made(node.op, left, right.args[0]), right.args[1], text=right.text)
        if left.op in ("mul", "div"):  # a × b + c for a × (b + c)
            yield made(left.op, left.args[0], made(node.op, left.args[1], right), text=left.text)
        return
    if (inner := ungrouped(right)).op in ("add", "sub") or (node.op == "div" and inner.op == "mul"):
        yield made(inner.op, made(node.op, left, inner.args[0], text=node.text or "×"), inner.args[1], text=inner.text)
    if (inner := ungrouped(left)).op in ("add", "sub"):
        yield made(inner.op, inner.args[0], made(node.op, inner.args[1], right, text=node.text or "×"))
