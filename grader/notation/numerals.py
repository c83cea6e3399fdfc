"""The grammar of numbers: powers of ten, mixed numbers, money, and feet with inches."""

from typing import TYPE_CHECKING

from grader.errors import NotationError
from grader.notation.tokens import Token, is_workable, may_be_decimal_comma, read_numeral
from grader.notation.tree import Node, number, ungrouped
from grader.quantities.units import find_unit

if TYPE_CHECKING:
    from grader.notation.parser import Parser


_MONEY_SUFFIXES = {"k": "thousand", "K": "thousand", "M": "million", "m": "million", "B": "billion", "bn": "billion"}


def numeral(parser: "Parser") -> Node:
    token = parser.cursor.take()
    is_doubtful = may_be_decimal_comma(token.text) and not any("." in other.text for other in parser.cursor.tokens)
    comma = is_doubtful and parser.cursor.doubt("decimal-comma")
    written = read_numeral(token.text, comma)
    if written is None:
        raise NotationError("the number is too long, too large or too small to work with", token.start, token.end)
    text = token.text.replace(",", "." if comma or (not written.whole and "." not in token.text) else "")
    return Node("number", (), text.rstrip("."), token.start, token.end, written)


def full_number(parser: "Parser") -> Node:
    """A numeral, with its power of ten or the fraction of a mixed number."""
    cursor = parser.cursor
    node = numeral(parser)
    assert node.number is not None
    if cursor.token.text in ("×", "·") and cursor.peek().text == "10" and cursor.peek(2).text == "^":
        mark = cursor.at
        cursor.move_to(cursor.at + 3)
        exponent = parser.script()
        size = ungrouped(exponent.args[0] if exponent.op == "neg" else exponent)
        size = ungrouped(size.args[0]) if size.op == "neg" else size
        if is_whole(size) and len(size.text) < 4:
            power = -int(size.text) if "neg" in (exponent.op, ungrouped(exponent).op) else int(size.text)
            if is_workable(scaled := node.number.scaled(power)) and "e" not in node.text.lower():
                return Node("number", (), f"{node.text}e{power}", node.start, cursor.end, scaled)
        cursor.move_to(mark)
    if (
        node.number.value.is_integer()
        and node.number.place >= 0.1
        and "e" not in node.text
        and (fraction := _proper_fraction(parser))
    ):
        total = Node("add", (node, fraction), "+", node.start, fraction.end)
        return Node("group", (total,), "(", node.start, fraction.end)
    return node


def _proper_fraction(parser: "Parser") -> Node | None:
    cursor = parser.cursor
    if cursor.token.text != "frac" and cursor.token.kind != "number":
        return None
    ahead = [token for token in cursor.tokens[cursor.at : cursor.at + 7] if token.text not in ("⟨", "⟩")]
    stacked = ahead[0].text == "frac"
    above, below = (ahead[1].text, ahead[2].text) if stacked else (ahead[0].text, ahead[2].text)
    if not (stacked or ahead[1].text == "/") or not all(t.isdecimal() and len(t) < 3 for t in (above, below)):
        return None
    if int(above) >= int(below) or not (stacked or cursor.peek(2) is ahead[2]):
        return None
    mark = cursor.at
    if not stacked:
        top = numeral(parser)
        cursor.take()
        bottom = numeral(parser)
        return Node("div", (top, bottom), "/", top.start, bottom.end)
    fraction = parser.fraction()
    is_factor = cursor.token.kind == "open" or (cursor.token.kind == "word" and not cursor.token.upright)
    if all(map(is_whole, fraction.args)) and not (is_factor and cursor.doubt("mixed-number")):
        return fraction
    cursor.move_to(mark)
    return None


def money(parser: "Parser") -> Node:
    sign = parser.cursor.take()
    negative = parser.cursor.accept("-")
    amount = parser.raised(parser.atom())
    amount = Node("neg", (amount,), "-", amount.start, amount.end) if negative else amount
    unit = Node("unit", (), sign.text, sign.start, sign.end, unit=find_unit(sign.text))
    if (word := _MONEY_SUFFIXES.get(parser.cursor.token.text)) and not parser.cursor.token.spaced:
        suffix = parser.cursor.take()
        unit = Node("mul", (unit, Node("unit", (), word, suffix.start, suffix.end, unit=find_unit(word))), "")
    if more := parser.units.unit():
        unit = Node("mul", (unit, more), "", sign.start, more.end)
    return Node("quantity", (amount, unit), "", sign.start, parser.cursor.end)


def two_numbers(parser: "Parser", left: Node, right: Node, token: Token) -> Node:
    """`5 ft 3 in` and `1 h 30 min` are sums. Other numbers side by side are no formula."""
    if left.op == "quantity" and left.args[1].text == "°" and right.op == "number" and parser.cursor.accept("'"):
        minutes = Node("unit", (), "arcmin", right.end, parser.cursor.end, unit=find_unit("arcmin"))
        right = Node("quantity", (right, minutes), "", right.start, minutes.end)
    units = [node.args[1].unit if node.op == "quantity" else None for node in (left, right)]
    if units[0] and units[1] and units[0].dimension == units[1].dimension and units[0].factor > units[1].factor:
        rest = Node("div", (right.args[0], number(units[0].factor / units[1].factor)), "/")
        total = Node("group", (Node("add", (left.args[0], rest), "+"),), "(")
        return Node("quantity", (total, left.args[1]), "", left.start, right.end)
    raise NotationError("two numbers have no sign between them", token.start, token.end)


def is_whole(node: Node) -> bool:
    return node.number is not None and node.number.whole
