"""Tokens, and the numerals that they are made from."""

import re
from dataclasses import dataclass
from functools import lru_cache

from grader.quantities.precision import Written, read_number


@dataclass(slots=True)
class Token:
    """Only the lexer changes a token. A frozen class would be slower to make, and a tuple slower to read."""

    kind: str
    """number, word, operator, mark, currency, open, close, relation, break, gap, command, accent or unread."""
    text: str
    """Canonical. An argument's invisible braces are the brackets `⟨` and `⟩`; `unread` holds the reason."""
    start: int
    end: int
    spaced: bool = False
    upright: bool = False
    """In prose, or in `\\text{}` and its kin: where units and words are, and symbols usually aren't."""
    prose: bool = False
    set_apart: bool = False
    """The space before it is one that TeX shows."""

    def read_as(self, kind: str, text: str) -> "Token":
        return Token(kind, text, self.start, self.end, self.spaced, self.upright, self.prose, self.set_apart)


STARTS_OPERAND = frozenset({"number", "word", "open", "command", "accent", "currency"})

_GROUP_SPACE = r"(?:\\[,; ]|[ ~\u00a0\u2009\u202f])"
_COMMA = r"(?:\{,\}|,(?:\\!\ ?)?)"
NUMERAL = rf"""
    (?: (?<![\d][,.]) [1-9]\d{{0,2}} (?:{_COMMA}\d{{3}})+ (?!\d|,\d) (?:\.\d+)?
      | [1-9]\d{{0,2}} (?:{_GROUP_SPACE}\d{{3}})+ (?![\d^]) (?:[.,]\d+)?
      | [1-9]\d{{0,2}} (?:\.\d{{3}})+ ,\d+
      | (?<!\d,) \d+ (?:\{{,\}}|,) \d+ (?![\d]|[,.]\d)
      | \d*\.\d+ (?:\\,\d{{3}})*
      | \d+ (?:\.(?=\s*\\(?:text|mathrm|times|[, ])|\)))?
    ) (?:[eE][-+−]?\d+(?![.]\d))?
"""
_DECORATION = re.compile(r"\\[,;! ]|[{}\s~]")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?([eE].*)?")
_LONGEST_NUMERAL = 300


def plain_numeral(source: str) -> str:
    """A numeral without its spacing, but with any commas."""
    return source if source.isdigit() else _DECORATION.sub("", source).replace("−", "-")


def may_be_decimal_comma(numeral: str) -> bool:
    """`1,250` is a thousand and more in English, and one and a quarter in German."""
    return numeral.count(",") == 1 and "." not in numeral and _THOUSANDS.fullmatch(numeral) is not None


@lru_cache(maxsize=4096)
def read_numeral(numeral: str, decimal_comma: bool = False) -> Written | None:
    """The number that a plain numeral stands for; None if it is too long, too large or too small to work with."""
    if len(numeral) > _LONGEST_NUMERAL:
        return None
    if "," in numeral:
        if not decimal_comma and _THOUSANDS.fullmatch(numeral):
            numeral = numeral.replace(",", "")
        else:
            numeral = numeral.replace(".", "").replace(",", ".")
    written = read_number(numeral)
    return written if is_workable(written) else None


def is_workable(written: Written) -> bool:
    return 1e-300 < written.place < 1e300 and written.value < 1e300
