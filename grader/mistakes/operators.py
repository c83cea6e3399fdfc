"""The wrong operation or sign, and a fraction upside down."""

from collections.abc import Iterator

from grader.mistakes.edit import REPLACED, Edit, Place, made
from grader.mistakes.rule import Rule
from grader.notation.tree import ungrouped

RULES = (
    Rule(
        "wrong-operator",
        "One operation is written or done in place of another.",
        "A slash that is lost in typing turns a division into a product, and a key beside the right one does the same.",
        "N = 0.5 × (191.8/900)^(1 × (-0.102)) = 1.91e6",
        "N = 0.5 × (191.8/900)^(1/(-0.102)) = 1.91e6",
    ),
    Rule(
        "sign",
        "A sign is lost or flipped.",
        "Minus signs go missing when a term is moved, a bracket is opened or a negative value is substituted.",
        "v = 12.5 - 9.81 × 3.20 = 18.9",
        "v = 12.5 - 9.81 × 3.20 = -18.9",
    ),
    Rule(
        "inverted-fraction",
        "A fraction is upside down.",
        "Ratios and conversion factors are easily set the wrong way up.",
        "R = 2.40/12.7 = 5.292",
        "R = 12.7/2.40 = 5.292",
    ),
)


def edits(place: Place) -> Iterator[Edit]:
    node = place.node
    if node.op == "mul":
        # Dividing by e^-x gives what a lost sign does, which is the likelier.
        is_exponential = node.args[1].text == "exp" or (node.args[1].op == "pow" and node.args[1].args[0].text == "e")
        yield Edit(made("div", *node.args, text="/"), "wrong-operator", "wrong-operator", REPLACED, 1 + is_exponential)
        yield Edit(made("add", *node.args), "wrong-operator", "wrong-operator", REPLACED, 3)
    elif node.op == "div":
        yield Edit(made("mul", *node.args, text="×"), "wrong-operator", "wrong-operator", REPLACED)
        upturned = made("div", *node.args[::-1], text=node.text)
        yield Edit(upturned, "inverted-fraction", "inverted-fraction", "{old} is turned over")
    elif node.op in ("add", "sub"):
        yield Edit(made("sub" if node.op == "add" else "add", *node.args), "sign", "sign", REPLACED)
        if node.op == "add":
            yield Edit(made("mul", *node.args, text="×"), "wrong-operator", "wrong-operator", REPLACED, 3)
    elif node.op == "neg":
        yield Edit(node.args[0], "sign", "sign", "{old} loses its minus sign")
    is_first_term = place.parent is not None and place.parent.op in ("add", "sub", "plus-minus") and place.position == 0
    if ungrouped(node).op != "neg" and (place.is_exponent or (is_first_term and node.op not in ("add", "sub"))):
        yield Edit(made("neg", node), "sign", "sign", "{old} is negative", 1 if place.is_exponent else 2)
