"""Symbols' names: telling a symbol from a word, and reading its scripts into one canonical name."""

import re
from functools import lru_cache

from grader.notation.cursor import Cursor
from grader.notation.tokens import Token
from grader.notation.words import FUNCTIONS, GREEK

_LETTER = re.compile(r".[\u0300-\u036f]*", re.DOTALL)
_ENGLISH = re.compile(r"[A-Za-z][a-z'’]*[aeiouy][a-z'’]*|[AEIOU][a-z'’]+|[aeiou][a-z'’]+")
_FORMULA = re.compile(r"(?:[A-Z][a-z]?)+")
_SPELT = GREEK | {"eps": "ε", "Pi": "π", "PI": "π", "inf": "∞", "infinity": "∞"}
_DELTA = re.compile(r"(?:Delta|delta)(?=.)")


@lru_cache(maxsize=8192)
def is_english(word: str) -> bool:
    """Whether a run of letters reads as a word (`eggs`), not as a product (`mgh`, `nRT`)."""
    return len(word) > 2 and word not in _SPELT and word not in FUNCTIONS and bool(_ENGLISH.fullmatch(word))


def is_chemical(word: str) -> bool:
    return bool(_FORMULA.fullmatch(word))


@lru_cache(maxsize=4096)
def spelt(word: str) -> str:
    """Greek letters for their names: `sigma` is `σ`, and `DeltaK` is `ΔK`."""
    if word in _SPELT:
        return _SPELT[word]
    if delta := _DELTA.match(word):
        return "Δ" + spelt(word[delta.end() :])
    return "Δ" + spelt(word[1:]) if word[0] == "Δ" and word[1:] else word


@lru_cache(maxsize=4096)
def letters(word: str) -> tuple[str, ...]:
    """The symbols that a run of letters is the product of. Δ stays with the letter after it."""
    found: list[str] = []
    for letter in _LETTER.findall(word):
        if found and found[-1] == "Δ":
            found[-1] += letter
        else:
            found.append(letter)
    return tuple(found)


def split_word(cursor: Cursor) -> None:
    """Replace the word at the cursor by its letters, unless it is one name."""
    token = cursor.token
    word = spelt(token.text)
    parts = letters(word)
    if len(parts) == 1 or word in cursor.vocabulary.names or (token.upright and is_english(word)):
        return
    if len(parts) > 6 or (token.prose and cursor.peek().text == "_"):
        return
    exact = token.end - token.start == len(word)
    pieces, offset = [], token.start
    for index, part in enumerate(parts):
        start, end = (offset, offset + len(part)) if exact else (token.start, token.end)
        pieces.append(Token("word", part, start, end, token.spaced and not index, False, token.prose))
        offset += len(part)
    cursor.splice(cursor.at, cursor.at + 1, pieces)


def read_name(cursor: Cursor) -> str:
    """Take a symbol with its Δ, accent, primes and scripts."""
    name = _stem(cursor)
    subscript = marks = ""
    while True:
        token = cursor.token
        if token.text == "'":
            marks += cursor.take().text
        elif token.text == "_" and (not subscript or token.prose):
            cursor.take()
            subscript += read_subscript(cursor)
        elif token.kind == "number" and token.prose and not token.spaced and token.text.isdigit() and name != "π":
            subscript += cursor.take().text  # `c0` in plain text
        elif token.text == "(" and not subscript and _is_bracketed_label(cursor):
            subscript = read_subscript(cursor)
        elif token.text == "^" and (label := _superscript_label(cursor, name)):
            marks += label
        else:
            return name + marks + ("_" + subscript if subscript else "")


def _is_bracketed_label(cursor: Cursor) -> bool:
    """`q(soln)` and `F(net)` are names, typed by someone with no subscripts."""
    word, names = cursor.peek(), cursor.vocabulary.names
    if cursor.token.spaced or word.kind != "word" or not word.upright or cursor.peek(2).text != ")":
        return False
    is_symbols = word.text in names or all(letter in names for letter in letters(word.text))
    return len(word.text) > 2 and spelt(word.text) == word.text and not is_symbols


def _stem(cursor: Cursor) -> str:
    token = cursor.take()
    if token.kind == "accent":
        braced = cursor.accept("⟨")
        if cursor.token.kind != "word":
            cursor.unexpected()
        if token.text == "\u0302" and cursor.token.text in ("i", "j", "k", "x", "y", "z", "r", "n"):
            cursor.fail("vectors are not checked")
        stem, _, subscript = (read_name(cursor) if braced else _stem(cursor)).partition("_")
        if braced and not cursor.accept("⟩"):
            cursor.unexpected()
        return stem + token.text + ("_" + subscript if subscript else "")
    word = spelt(token.text)
    is_prefix = word == "Δ" or (word == "δ" and word not in cursor.vocabulary.names)
    if is_prefix and token.text.isascii() and cursor.token.text == "_" and cursor.peek().kind == "word":
        cursor.take()  # `delta_sigma`
        word = "Δ"
    if is_prefix and cursor.token.kind in ("word", "accent") and cursor.token.text not in FUNCTIONS:
        if cursor.token.kind == "word" and word + spelt(cursor.token.text) not in cursor.vocabulary.names:
            split_word(cursor)
        if cursor.token.text not in ("Δ", "δ", "Delta", "delta"):
            return ("Δ" if token.text == "delta" else word) + _stem(cursor)
    return word


def read_subscript(cursor: Cursor) -> str:
    if cursor.token.kind == "open":
        close = cursor.closing(cursor.at)
        inside = cursor.tokens[cursor.at + 1 : close]
        cursor.move_to(close)
        cursor.take()
        return "".join(_script_text(token) for token in inside)
    if cursor.token.kind not in ("word", "number"):
        cursor.unexpected()
    text = _script_text(cursor.take())
    while cursor.token.prose and not cursor.token.spaced and cursor.token.kind in ("word", "number"):
        text += _script_text(cursor.take())
    return text


def _script_text(token: Token) -> str:
    if token.kind == "number":
        return token.text.replace(",", "")
    return token.text if token.kind in ("word", "operator", "accent") or token.text == "'" else ""


def _superscript_label(cursor: Cursor, name: str) -> str:
    """Take a superscript that is part of the name, as in `ε^{pl}`, `ΔH^°` and `x^*`, and not a power."""
    braced = cursor.peek().text == "⟨"
    inside = cursor.peek(1 + braced)
    if name == "e" or (braced and cursor.peek(3).text != "⟩"):
        return ""
    names = cursor.vocabulary.names
    is_word = inside.kind == "word" and len(inside.text) > 1 and inside.text.isascii() and braced
    if is_word and inside.text not in names and (inside.upright or not set(inside.text) <= names):
        label = "^" + inside.text
    elif inside.text in ("'", "°", "×"):
        label = inside.text.replace("×", "*")
    else:
        return ""
    cursor.move_to(cursor.at + (4 if braced else 2))
    return label
