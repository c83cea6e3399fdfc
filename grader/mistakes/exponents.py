"""A power that is missing, stray, wrong, or typed on the line."""

from collections.abc import Iterator

from grader.mistakes.edit import REPLACED, Edit, Place, brief, made
from grader.mistakes.rule import Rule
from grader.notation.tree import Node, number, ungrouped

RULES = (
    Rule(
        "missing-exponent",
        "A power or a root is left out.",
        "The exponent of a formula is often dropped when a value is put in for its symbol.",
        "A = π × 0.0125 = 4.909e-4",
        "A = π × 0.0125^2 = 4.909e-4",
    ),
    Rule(
        "stray-exponent",
        "There is a power or a root that doesn't belong.",
        "An exponent can be copied from a neighbouring term, or be a footnote mark.",
        "F = m g = 12.4 × 9.81^2 = 121.6",
        "F = m g = 12.4 × 9.81 = 121.6",
    ),
    Rule(
        "wrong-exponent",
        "A power has the wrong exponent.",
        "A misread exponent changes a result by orders of magnitude, and the rest of the working gives no sign of it.",
        "I = 0.040 × 0.125^2/12 = 6.510e-6",
        "I = 0.040 × 0.125^3/12 = 6.510e-6",
    ),
    Rule(
        "lost-superscript",
        "An exponent is set on the line, as one more digit.",
        "Scanning and pasting flatten superscripts, so that 2⁴ becomes 24 and 10⁵ becomes 105.",
        "N = 3.15 × 25 = 100.8",
        "N = 3.15 × 2^5 = 100.8",
    ),
)


def edits(place: Place) -> Iterator[Edit]:
    node = place.node
    if node.op == "pow" and node.args[0].text != "10":
        yield from _of_a_power(node)
    elif node.op == "root":
        yield Edit(node.args[0], "stray-exponent", "missing-exponent", "the root of {new} is not taken")
        yield Edit(made("pow", node.args[0], number(2)), "wrong-exponent", "wrong-exponent", REPLACED, 2)
    elif _may_be_raised(place):
        for size in (2, 3, 4):
            yield _raised(node, number(size), 1 if size == 2 else 2)
        yield Edit(made("root", ungrouped(node)), "missing-exponent", "stray-exponent", REPLACED, 2)
        for exponent in place.nearby if place.parent is None or node.op == "group" else ():
            yield _raised(node, exponent, 3)
            yield _raised(node, made("div", number(1), exponent, text="/"), 3)
    if node.number and node.number.whole and 1 < len(node.text) < 5 and node.text[-1] != "0":
        cut = 2 if node.text.startswith("10") and len(node.text) > 2 else len(node.text) - 1
        if node.text[-1] != "1" or cut == 2:
            raised = made("pow", number(int(node.text[:cut])), number(int(node.text[cut:])))
            yield Edit(raised, "lost-superscript", "lost-superscript", REPLACED)


def _may_be_raised(place: Place) -> bool:
    if not place.is_operand or (place.parent is not None and place.parent.op == "pow"):
        return False
    return place.parent is None or place.node.op in ("number", "symbol", "quantity", "group")


def _raised(node: Node, exponent: Node, rarity: int) -> Edit:
    change = f"{{old}} is raised to the power {brief(exponent)}"
    return Edit(made("pow", node, exponent), "missing-exponent", "stray-exponent", change, rarity)


def _of_a_power(node: Node) -> Iterator[Edit]:
    base, exponent = node.args
    yield Edit(base, "stray-exponent", "missing-exponent", f"{{new}} is not raised to the power {brief(exponent)}")
    inner = ungrouped(exponent)
    others = [inner.args[1]] if inner.op == "div" and inner.args[0].text == "1" else [made("div", number(1), exponent)]
    if inner.number and inner.number.whole and inner.number.value < 10:
        others += [number(size) for size in (inner.number.value + 1, inner.number.value - 1) if size > 1]
    for other in others:
        yield Edit(made("pow", base, other), "wrong-exponent", "wrong-exponent", REPLACED, 2)
    yield Edit(made("mul", base, exponent, text="×"), "wrong-operator", "wrong-operator", REPLACED, 3)
