"""Logarithms: never undone, to the wrong base, or combined as if they were their arguments."""

from collections.abc import Iterator

from grader.mistakes.edit import REPLACED, Edit, Place, made
from grader.mistakes.rule import Rule
from grader.notation.tree import Node, number, symbol, ungrouped, walk

RULES = (
    Rule(
        "missing-exp",
        "A logarithm is taken and never undone.",
        "After solving for ln N, it is easy to write N for it.",
        "N = ln(650/150)/0.073 = 5.29e8",
        "N = exp(ln(650/150)/0.073) = 5.29e8",
    ),
    Rule(
        "log-base",
        "A logarithm is taken to the wrong base.",
        "The natural logarithm is 2.303 times the common one, and calculators have a key for each.",
        "t = 12.5 × ln(8.40) = 11.55",
        "t = 12.5 × ln(8.40) = 26.60",
    ),
    Rule(
        "log-for-division",
        "One logarithm should be divided by another, and isn't.",
        "ln a / ln b is not ln(a/b), ln(a − b) or ln a × ln b. An exponent found from two points needs the quotient.",
        "b = ln(1.40/100) = 0.07306",
        "b = ln(1.40)/ln(100) = 0.07306",
    ),
    Rule(
        "linear-slope-on-log-axes",
        "The slope of a line on logarithmic axes is taken as a plain difference quotient.",
        "The exponent of a power law is a ratio of logarithms and has no unit. A rise over a run has a unit, and "
        "can be out by many orders of magnitude.",
        "m = (1e-4 - 1e-6)/(52 - 14) = 2.61e-6\nr = C ΔK^m",
        "m = log(1e-4/1e-6)/log(52/14) = 3.51\nr = C ΔK^m",
    ),
)


def edits(place: Place) -> Iterator[Edit]:
    node = place.node
    if _is_log(node):
        other = made("call", *node.args, text="ln") if node.text == "log" else made("call", *node.args, text="log")
        if len(node.args) == 1:
            yield Edit(other, "log-base", "log-base", REPLACED)
        elif node.args[1].text == "10":
            yield Edit(made("call", node.args[0], text="ln"), "log-base", "log-base", REPLACED)
        inner = ungrouped(node.args[0])
        if inner.op == "sub":
            yield _quotient(made("call", made("div", *inner.args, text="/"), text=node.text))
        if inner.op in ("div", "sub"):
            yield _quotient(made("div", *(node._replace(args=(part,), start=-1) for part in inner.args), text="/"))
    elif node.op in ("mul", "sub") and all(map(_is_log, node.args)):
        yield _quotient(made("div", *node.args, text="/"))
    elif node.op == "div" and all(map(_is_log, node.args)):
        above, below = (part.args[0] for part in node.args)
        yield _quotient(made("call", made("div", above, below, text="/"), text=node.args[0].text))
        yield _quotient(made("call", made("sub", above, below), text=node.args[0].text))
        yield _quotient(made("mul", *node.args, text="×"))
    if slope := logarithmic_slope(node):
        yield Edit(slope, "linear-slope-on-log-axes", "linear-slope-on-log-axes", REPLACED, 2)
    if place.parent is None:
        for name in sorted({inner.text for inner in walk(node) if _is_log(inner)}):
            undone = made("call", node, text="exp") if name == "ln" else made("pow", number(10), node)
            yield Edit(undone, "missing-exp", "missing-exp", "the logarithm is undone")
    if node.op == "pow" and node.args[0].text in ("e", "10") and node.args[1].op not in ("number", "neg"):
        base = number(10) if node.args[0].text == "e" else symbol("e")
        yield Edit(made("pow", base, node.args[1]), "log-base", "log-base", REPLACED)
    if node.op == "call" and node.text == "exp":
        yield Edit(made("pow", number(10), node.args[0]), "log-base", "log-base", REPLACED)
        yield Edit(node.args[0], "stray-exponent", "missing-exp", "the exponential is not taken")


def logarithmic_slope(node: Node) -> Node | None:
    """For a difference quotient, the slope between the same points on logarithmic axes."""
    if node.op != "div" or any(ungrouped(part).op != "sub" for part in node.args):
        return None
    if any(_is_log(inner) for inner in walk(node)):
        return None
    rise, run = (made("call", made("div", *ungrouped(part).args, text="/"), text="log") for part in node.args)
    return made("div", rise, run, text="/")


def _is_log(node: Node) -> bool:
    return node.op == "call" and node.text in ("ln", "log")


def _quotient(new: Node) -> Edit:
    return Edit(new, "log-for-division", "log-for-division", REPLACED)
