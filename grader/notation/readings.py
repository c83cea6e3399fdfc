"""Notation with two usual readings. The list is short on purpose: each entry could excuse a real error."""

from itertools import combinations

from grader.errors import NotationError
from grader.notation.parser import Parser
from grader.notation.statement import Alternative, Vocabulary
from grader.notation.tokens import Token
from grader.notation.tree import Node, symbols

# The less usual reading of each doubt. The parser settles the first seven, and evaluation the rest.
DOUBTS = {
    "long-slash": "a/b×c read as a/(b×c)",
    "short-slash": "the slash read with another reach, as in (a/b)c for a/bc",
    "unit-slash": "a unit such as J/kg·K read from left to right",
    "letter": "a letter that is both a unit and a symbol read the other way",
    "decimal-comma": "the comma read as a decimal mark",
    "mixed-number": "a whole number beside a fraction read as a product",
    "bullet": "the dash at the start of the line read as a bullet",
    "natural-log": "log read as the natural logarithm",
    "log-in-si": "the logarithm of a quantity taken in SI",
    "degrees": "an angle with no unit read in degrees",
    "turn": "a revolution read as 2π radians",
    "cycle": "a cycle read as 2π radians",
    "pound-mass": "the pound read as a mass",
    "temperature-difference": "degrees read as a difference of temperature",
}


def parse(
    tokens: list[Token], vocabulary: Vocabulary, letters_are_symbols: bool = False
) -> tuple[Node, tuple[Alternative, ...]]:
    """The usual reading of a side, and its other readings."""
    parser = Parser(tokens, vocabulary, frozenset(), letters_are_symbols)
    node = parser.whole()
    if parser.units.took_letter and any(len(name) == 1 or "_" in name for name in symbols(node) - {"e"}):
        # Among symbols, a letter is one more: `2 m v^2`.
        try:
            again = Parser(tokens, vocabulary, frozenset(), True)
            node, parser, letters_are_symbols = again.whole(), again, True
        except NotationError:
            pass
    if not parser.cursor.doubts:
        return node, ()
    doubts = sorted(parser.cursor.doubts)
    alternatives = []
    for flipped in map(frozenset, (*combinations(doubts, 1), *combinations(doubts, 2))):
        try:
            other = Parser(tokens, vocabulary, flipped, letters_are_symbols).whole()
        except NotationError:
            continue
        if other != node:
            alternatives.append(Alternative(flipped, other))
    return node, tuple(alternatives)
