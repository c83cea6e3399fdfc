"""Reading one piece of typed mathematics, as in a spec or a short answer."""

from dataclasses import replace

from grader.errors import NotationError
from grader.notation.compute import Undefined, compute, unit_of
from grader.notation.cursor import Cursor
from grader.notation.lexer import lex
from grader.notation.names import read_name
from grader.notation.readings import parse
from grader.notation.statement import Span, Vocabulary
from grader.notation.tokens import Token
from grader.notation.tree import Node, walk
from grader.notation.unit_parser import UnitParser
from grader.quantities.unit import Unit

_NO_WORDS = Vocabulary()


def tokens_of(text: str) -> list[Token]:
    """Text with a backslash command in it is LaTeX; any other is plain."""
    tokens = lex([Span(text, "inline" if "\\" in text else "text", 1)]).tokens
    tokens = [token for token in tokens if token.kind != "gap"]
    if not tokens:
        raise NotationError("there is nothing to read")
    return tokens


def read_sides(text: str, vocabulary: Vocabulary = _NO_WORDS, letters_are_symbols: bool = False) -> list[Node]:
    """The expressions between the equals signs."""
    sides: list[list[Token]] = [[]]
    depth = 0
    for token in tokens_of(text):
        depth += (token.kind == "open") - (token.kind == "close")
        if token.text in ("=", "≈") and not depth:
            sides.append([])
        else:
            sides[-1].append(token)
    if not all(sides):
        raise NotationError("one side of the equals sign is empty", 0, len(text))
    return [parse(side, vocabulary, letters_are_symbols)[0] for side in sides]


def read_expression(text: str, vocabulary: Vocabulary = _NO_WORDS) -> Node:
    sides = read_sides(text, vocabulary)
    if len(sides) > 1:
        raise NotationError("expected an expression, not an equation", 0, len(text))
    return sides[0]


def read_unit(text: str, vocabulary: Vocabulary = _NO_WORDS) -> Unit:
    """A unit by itself. Unlike working, where any word may be a label, it must be made of known units."""
    text = text.strip()
    if text in ("", "1"):
        return Unit(1.0)
    tokens = [replace(token, upright=True, spaced=token.spaced or token.kind == "word") for token in tokens_of(text)]
    cursor = Cursor(
        tokens[tokens[0].text == "1" and len(tokens) > 1 :], Vocabulary(units=vocabulary.units), frozenset()
    )
    node = UnitParser(cursor, False).unit()
    stray = next((part for part in walk(node) if part.op == "label"), None) if node else None
    if node is None or stray or cursor.token.kind != "end":
        start, end = (stray.start, stray.end) if stray else _next_word(cursor)
        raise NotationError(f"unknown unit {text[start:end] or text!r}", start, end)
    try:
        return unit_of(node)
    except ArithmeticError:
        raise NotationError("the unit's exponent is too large", 0, len(text)) from None


def _next_word(cursor: Cursor) -> tuple[int, int]:
    token = next((token for token in cursor.tokens[cursor.at :] if token.kind == "word"), cursor.token)
    return token.start, token.end


def read_quantity(text: str, vocabulary: Vocabulary = _NO_WORDS) -> tuple[float, Unit, str]:
    """A number and its unit: the value in SI, the unit, and the unit as written."""
    depth = 0
    cut = len(text)
    tokens = tokens_of(text)
    for index, token in enumerate(tokens):
        if token.kind in ("word", "currency") and token.text not in ("π", "pi", "sqrt") and index:
            while index > 1 and (tokens[index - 1].text in ("(", "/", "root", "^") or depth):
                index -= 1
                depth -= tokens[index].kind == "open"
            index -= index > 1 and tokens[index - 1].text == "1" and tokens[index - 1].spaced
            cut = tokens[index].start
            break
        depth += (token.kind == "open") - (token.kind == "close")
    unit_text = text[cut:].strip()
    try:
        unit = read_unit(unit_text, vocabulary)
    except NotationError as error:
        raise NotationError(error.cause, error.start + cut, error.end + cut) from None
    try:
        return unit.to_si(compute(read_expression(text[:cut]), {})), unit, unit_text
    except Undefined as error:
        raise NotationError(f"expected a number, but {error}", 0, cut) from None


def canonical_name(text: str) -> str:
    r"""One spelling for a symbol: `sigma_a`, `\sigma_a` and `σ_a` are all `σ_a`. `da/dN` is a name too."""
    cursor = Cursor(tokens_of(text), _NO_WORDS, frozenset())
    if cursor.token.kind in ("word", "accent"):
        name = read_name(cursor)
        if cursor.token.kind == "end":
            return name
    node = read_expression(text)
    if node.op == "derivative" and node.args[0].op == "symbol":
        return f"d{node.args[0].text}/d{node.text}"
    raise NotationError(f"{text!r} is not the name of one symbol", 0, len(text))
