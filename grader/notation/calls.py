"""The grammar of functions and roots, and of the brackets that name a concentration."""

from typing import TYPE_CHECKING

from grader.notation import calculus, numerals
from grader.notation.names import is_chemical, read_name
from grader.notation.tokens import STARTS_OPERAND
from grader.notation.tree import Node, number, ungrouped, walk
from grader.notation.words import FUNCTIONS

if TYPE_CHECKING:
    from grader.notation.parser import Parser

NAMED_ROOTS = {"sqrt": 2, "root": 2, "cbrt": 3, "cube root": 3}


def root(parser: "Parser") -> Node:
    cursor = parser.cursor
    sign = cursor.take()
    index: tuple[Node, ...] = () if NAMED_ROOTS[sign.text] == 2 else (number(3),)
    if cursor.token.text == "[" and cursor.tokens[cursor.closing(cursor.at) + 1].kind in STARTS_OPERAND:
        index = parser.bracketed().args
    radicand = numerals.full_number(parser) if cursor.token.kind == "number" else parser.script()
    radicand = radicand.args[0] if radicand.op == "group" else radicand
    return Node("root", (radicand, *index), "", sign.start, cursor.end)


def call(parser: "Parser") -> Node:
    cursor = parser.cursor
    token = cursor.take()
    name = FUNCTIONS[token.text]
    base: tuple[Node, ...] = (number(10),) if name == "lg" else ()
    glued = cursor.token.kind == "number" and not cursor.token.spaced and cursor.peek().text == "("
    if name == "log" and (glued or cursor.accept("_")):
        base = (calculus.limit(parser),)
    exponent = parser.script() if cursor.accept("^") else None
    if exponent and ungrouped(exponent).op == "neg" and "a" + name in FUNCTIONS:
        name, exponent = "a" + name, None
    if cursor.token.kind == "open" and not _is_concentration(parser):
        found = arguments(parser)
    else:
        parser.descend()
        negative = cursor.accept("-")
        operand = parser.product(as_argument=True)
        if cursor.token.text == "/" and cursor.peek().kind == "number":
            is_angle = any(part.text == "π" for part in walk(operand))  # `cos 2π/3`, but `log 100/2`
            if is_angle != cursor.doubt("short-slash"):
                cursor.take()
                below = numerals.numeral(parser)
                operand = Node("div", (operand, below), "/", operand.start, below.end)
        found = (Node("neg", (operand,), "-", operand.start, operand.end) if negative else operand,)
        parser.depth -= 1
    if len(found) > 1 and name not in ("min", "max", "log", "binomial"):
        cursor.fail(f"{name} takes one argument")
    node = Node("call", (*found, *base), "log" if name == "lg" else name, token.start, cursor.end)
    return Node("pow", (node, exponent), "", node.start, node.end) if exponent else node


def _is_concentration(parser: "Parser") -> bool:
    return parser.cursor.token.text == "[" and parser.cursor.peek().upright and is_chemical(parser.cursor.peek().text)


def arguments(parser: "Parser") -> tuple[Node, ...]:
    opening = parser.cursor.take()
    bars, parser.bars = parser.bars, 0
    found = [parser.sum()]
    while parser.cursor.accept(","):
        found.append(parser.sum())
    parser.bars = bars
    parser.cursor.close(opening)
    return tuple(found)


def binomial(parser: "Parser") -> Node:
    sign = parser.cursor.take()
    return Node("call", (parser.argument(), parser.argument()), "binomial", sign.start, parser.cursor.end)


def concentration(parser: "Parser") -> Node | None:
    """`[H_3O^+]` is one symbol."""
    cursor = parser.cursor
    first = cursor.peek()
    is_timed = [cursor.peek(2).text, cursor.peek(3).text] == ["]", "_"] and "^" not in (
        cursor.peek(5).text,
        cursor.peek(7).text,
    )
    if cursor.token.text != "[" or not (first.upright or is_timed) or not is_chemical(first.text):
        return None
    close = cursor.closing(cursor.at)
    inside = cursor.tokens[cursor.at + 1 : close]
    if any(token.spaced or token.text in ("/", "×", "·") for token in inside[1:]):
        return None
    opening = cursor.token
    name = "".join(token.text for token in inside if token.kind in ("word", "number", "operator"))
    cursor.move_to(close)
    cursor.splice(close, close + 1, [cursor.take().read_as("word", f"[{name}]")])
    cursor.move_to(close)
    return Node("symbol", (), read_name(cursor), opening.start, cursor.end)
