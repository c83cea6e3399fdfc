"""A term or a factor that is left out, or that doesn't belong."""

from collections.abc import Iterator

from grader.mistakes.edit import Edit, Place, made
from grader.mistakes.rule import Rule
from grader.notation.tree import number, symbol

RULES = (
    Rule(
        "missing-term",
        "A term of a sum is left out.",
        "A term at the end of a long line is easily lost between the formula and its numbers.",
        "s = 3.50 × 4.25 + 4.905 × 4.25^2 = 88.60",
        "s = 3.50 × 4.25 + 4.905 × 4.25^2 = 103.5",
    ),
    Rule(
        "missing-factor",
        "A factor is left out.",
        "A half, a two or a π is often forgotten when the measured values are put in.",
        "E = 3.20 × 12.5^2 = 250.0",
        "E = 3.20 × 12.5^2/2 = 250.0",
    ),
    Rule(
        "stray-term",
        "A sum has a term that doesn't belong.",
        "A term can be copied twice, or from another line.",
        "a = 12.25\nb = 7.14\nL = a + b = 12.25 + 3.52 + 7.14 = 19.39",
        "a = 12.25\nb = 7.14\nL = a + b = 12.25 + 7.14 = 19.39",
    ),
    Rule(
        "stray-factor",
        "A product has a factor that doesn't belong.",
        "An exponent or a number from the next line can slide into a product.",
        "W = m g = 12.4 × 3.70 × 9.81 = 121.6",
        "W = m g = 12.4 × 9.81 = 121.6",
    ),
)


def _is_base(place: Place) -> bool:
    """Whether a node is raised to a power that is not a small whole one, as the 2N of (2N)^b is."""
    parent = place.parent
    return parent is not None and parent.op == "pow" and place.position == 0 and len(parent.args[1].text) != 1


def edits(place: Place) -> Iterator[Edit]:
    node = place.node
    if node.op in ("add", "sub"):
        left, right = node.args
        yield Edit(left, "stray-term", "missing-term", "{old} is cut to {new}", 2)
        if left.op not in ("add", "sub"):
            rest = right if node.op == "add" else made("neg", right)
            yield Edit(rest, "stray-term", "missing-term", "{old} is cut to {new}", 2)
    elif node.op in ("mul", "div"):
        yield Edit(node.args[0], "stray-factor", "missing-factor", "{old} is cut to {new}", 2)
        if node.op == "mul" and node.args[0].op != "mul":
            yield Edit(node.args[1], "stray-factor", "missing-factor", "{old} is cut to {new}", 2)
    if place.parent is None or place.parent.op == "root" or _is_base(place):
        for factor in (number(2), symbol("π"), *(place.nearby if place.parent is None else ())):
            rarity = 3 if factor in place.nearby else 2
            yield Edit(
                made("mul", factor, node, text="×"), "missing-factor", "stray-factor", "it is replaced by {new}", rarity
            )
            yield Edit(
                made("div", node, factor, text="/"), "missing-factor", "stray-factor", "it is replaced by {new}", rarity
            )
    for term in place.nearby if place.parent is None else ():
        yield Edit(made("add", node, term), "missing-term", "stray-term", "it is replaced by {new}", 3)
        yield Edit(made("sub", node, term), "missing-term", "stray-term", "it is replaced by {new}", 3)
