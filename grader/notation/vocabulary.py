"""Learning from a whole exercise which words are symbols, before any of it is parsed."""

from collections.abc import Iterable

from grader.notation.names import is_english, letters, spelt
from grader.notation.statement import Vocabulary
from grader.notation.tokens import Token
from grader.notation.words import CONNECTIVES, FUNCTIONS, PROPORTIONALITY

_STARTS = ("break", "gap")
_USUAL_ARGUMENTS = frozenset("txyzrsnuθω")


def learn(paragraphs: Iterable[list[Token]], known: Vocabulary) -> Vocabulary:
    """Add the names that stand alone before a relation, and the italic letters that can't be units."""
    names: set[str] = set()
    runs: dict[str, bool] = {}  # runs of letters, and whether each was typed as plain text
    functions: set[str] = set()
    upright_units = 0
    for tokens in paragraphs:
        before = Token("gap", "", 0, 0)
        for index, token in enumerate(tokens[:-1]):
            following = tokens[index + 1]
            upright_units += token.kind == "number" and following.upright and not following.prose and not token.upright
            if token.upright and following.kind == "word":
                pass  # prose
            elif token.kind == "word" and token.text not in FUNCTIONS:
                starts = before.kind in _STARTS or _is_prose_word(before, tokens[index - 2] if index > 1 else before)
                if starts and _is_defined(tokens, index):
                    _add(token, following, names, runs)
                elif starts and following.text == "(" and _defines_function(tokens, index):
                    functions.add(token.text)
                elif token.text == "δ" and following.kind == "word":
                    pass  # a prefix, like Δ
                elif not token.upright and (starts or before.kind == "relation" or before.text in ("+", "-")):
                    names.update(letters(token.text)[: -1 if following.text == "_" else None])
            elif token.text == PROPORTIONALITY and tokens[index + 1].text == "^":
                names.add("∝")  # only a symbol can be raised: this is how scanning misreads α
            before = token
    for run, plain in runs.items():
        is_product = (all if plain or run.isupper() else any)(letter in names for letter in letters(run))
        if not is_product or is_english(run):
            names.add(run)
    return Vocabulary(known.names | (names - {"Δ", "π"}), known.units, known.functions | functions, upright_units > 1)


def _add(token: Token, following: Token, names: set[str], runs: dict[str, bool]) -> None:
    word = spelt(token.text)
    if len(letters(word)) > 1:
        if word.lower() not in CONNECTIVES or not word.islower():
            runs[word] = token.upright
    elif following.text != "_":
        names.add(word)


def _is_prose_word(token: Token, before: Token) -> bool:
    """A word that is no unit, since no number leads up to it."""
    is_word = token.text.lower() in CONNECTIVES or (is_english(token.text) and before.kind != "number")
    return token.kind == "word" and token.upright and is_word and token.text != "per"


def _is_defined(tokens: list[Token], index: int) -> bool:
    """Whether only the word's own scripts stand between it and an equals sign."""
    ahead = tokens[index + 1 : index + 12]
    if ahead[0].text == "_" and len(ahead) > 2:
        ends = (at for at, token in enumerate(ahead) if token.text == "⟩")
        ahead = ahead[next(ends, 0) + 1 :] if ahead[1].text == "⟨" else ahead[2:]
    elif ahead[0].kind == "number" and ahead[0].prose and not ahead[0].spaced:
        ahead = ahead[1:]
    return bool(ahead) and ahead[0].text in ("=", "≈")


def _defines_function(tokens: list[Token], index: int) -> bool:
    ahead = tokens[index + 2 : index + 16]
    close = next((at for at, token in enumerate(ahead[:-1]) if token.text == ")"), None)
    if close is None or ahead[close + 1].text != "=" or len(tokens[index].text) > 1:
        return False
    inside = [token.text for token in ahead[:close]]
    if tokens[index].text in "fg":
        return "+" not in inside and "-" not in inside[1:]
    return bool(inside) and all(text in _USUAL_ARGUMENTS or text == "," for text in inside)
