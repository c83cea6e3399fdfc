"""The grammar of integrals, sums, derivatives and evaluation bars."""

from dataclasses import replace
from typing import TYPE_CHECKING

from grader.notation import numerals
from grader.notation.cursor import Cursor
from grader.notation.names import letters, read_name, spelt
from grader.notation.tokens import Token
from grader.notation.tree import Node, substitute, symbol, symbols

if TYPE_CHECKING:
    from grader.notation.parser import Parser

_SIGNS = ("d", "∂")
_LOOK_ALIKES = (("a", "α"), ("v", "ν"), ("w", "ω"), ("p", "ρ"))


def _limits(parser: "Parser") -> tuple[Node, ...]:
    found: dict[str, Node] = {}
    while parser.cursor.token.text in ("_", "^") and parser.cursor.token.text not in found:
        mark = parser.cursor.take().text
        found[mark] = limit(parser)
    if len(found) == 1:
        parser.cursor.fail("only one limit is given")
    return (found["_"], found["^"]) if found else ()


def limit(parser: "Parser") -> Node:
    cursor = parser.cursor
    if cursor.token.kind == "open":
        inside = range(cursor.at, cursor.closing(cursor.at))
        equals = next((index for index in inside if cursor.tokens[index].text == "="), None)
        if equals is not None:
            cursor.splice(cursor.at + 1, equals + 1)  # `x = 0` is the limit 0
    elif cursor.token.kind == "word":
        token = cursor.take()
        return Node("symbol", (), spelt(token.text), token.start, token.end)
    return numerals.numeral(parser) if cursor.token.kind == "number" else parser.script()


def between_limits(parser: "Parser", body: Node) -> Node:
    names = sorted(symbols(body))
    if tuple(names) in _LOOK_ALIKES:  # the limits are for one variable, so scanning has made two of it
        body = substitute(body, {names[0]: symbol(names[1])})
    return Node("bar", (body, *_limits(parser)), "", body.start, parser.cursor.end)


def integral(parser: "Parser") -> Node:
    cursor = parser.cursor
    sign = cursor.take()
    limits = _limits(parser)
    variable, end = _take_differential(cursor)
    kinds = [token.kind for token in cursor.tokens[cursor.at : end]]
    if kinds.count("open") == kinds.count("close") and kinds != ["number"]:
        fence = Token("close", "⟩", cursor.tokens[end - 1].end, cursor.tokens[end - 1].end)
        cursor.splice(end, end, [fence])
        body = parser.sum()
        cursor.close(sign.read_as("open", "⟨"))
    else:
        body = parser.term() if kinds == ["number"] and cursor.peek().text == "/" else parser.product()  # `∫ dx/x`
    return Node("integral", (body, *limits), variable, sign.start, cursor.end)


def series(parser: "Parser") -> Node:
    cursor = parser.cursor
    sign = cursor.take()
    index = cursor.peek(2).text if cursor.token.text == "_" and cursor.peek(3).text == "=" else ""
    limits = _limits(parser) if index else ()
    if cursor.accept("_"):
        cursor.move_to(cursor.closing(cursor.at))
        cursor.take()
    if not parser.operand_follows():
        return Node("symbol", (), "Σ", sign.start, cursor.end)
    body = parser.term()
    return Node("sum", (body, *limits), index, sign.start, body.end)


def derivative(parser: "Parser", above: Node, below: Node) -> Node | None:
    operand = None
    if below.op == "mul" and below.args[1].op == "group":  # `d/dx (x^2)`
        below, operand = below.args
    found = _as_derivative(above, below)
    if found is None or (operand and found[2]):
        return None
    variable, order, body = found
    node = body or operand or parser.product()
    for _ in range(order):
        node = Node("derivative", (node,), variable, above.start, parser.cursor.end)
    return node


def _as_derivative(above: Node, below: Node) -> tuple[str, int, Node | None] | None:
    """The variable, the order and the body (None for the operator `d/dx`), if a quotient is a derivative."""
    top, bottom = _after_d(above), _after_d(below)
    if top is None or bottom is None or bottom[1] is None:
        return None
    variable = bottom[1].args[0] if bottom[1].op == "pow" else bottom[1]
    return (variable.text, top[0], top[1]) if variable.op == "symbol" else None


def _after_d(node: Node) -> tuple[int, Node | None] | None:
    """The order of a leading `d` or `d^2`, and what follows it."""
    if node.op == "symbol" and node.text in _SIGNS:
        return 1, None
    if node.op == "symbol" and node.text[0] == "d" and len(letters(node.text)) == 2:
        return 1, node._replace(text=node.text[1:])
    if node.op == "apply" and node.text in _SIGNS:
        return 1, node.args[0]
    if node.op == "pow" and node.args[0].text in _SIGNS and node.args[1].text in ("2", "3"):
        return int(node.args[1].text), None
    if node.op == "mul" and not node.text and (head := _after_d(node.args[0])):
        order, rest = head
        return order, node._replace(args=(rest, node.args[1]), start=rest.start) if rest else node.args[1]
    return None


def _take_differential(cursor: Cursor) -> tuple[str, int]:
    """Remove the next differential from the tokens. Return its variable, and the index where it was."""
    body = cursor.at
    index = body
    while not _is_differential(cursor.tokens, index):
        if cursor.tokens[index].kind == "end":
            cursor.fail("the integral has no differential, such as dx")
        index += 1
    token = cursor.tokens[index]
    head, _, tail = token.text.rpartition("d")
    rest = [token.read_as("word", tail)] if tail else []
    cursor.splice(index, index + 1, [*([token.read_as("word", head)] if head else []), *rest])
    index += bool(head)
    cursor.move_to(index)
    variable = read_name(cursor)
    end = cursor.end
    cursor.splice(index, cursor.at)
    if index == body or cursor.tokens[index - 1].kind in ("open", "operator"):
        cursor.splice(index, index, [Token("number", "1", token.start, end)])
        index += 1
    else:
        cursor.tokens[index - 1] = replace(cursor.tokens[index - 1], end=end)
    cursor.move_to(body)
    return variable, index


def _is_differential(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.kind != "word" or tokens[index - 1].text == "_":
        return False
    if token.text.endswith("d") and len(token.text) <= 2:
        return tokens[index + 1].kind == "word"
    return len(token.text) <= 4 and token.text[-2:-1] == "d"
