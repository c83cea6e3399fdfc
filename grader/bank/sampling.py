"""The values that a given may take, and which of them a variant gets.

The choice is a promise: it depends only on SHA-256 and exact decimal arithmetic, and must never change.
"""

import hashlib
import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from grader.bank.givens import NUMBER
from grader.bank.yaml_tree import Entry

_RANGE = re.compile(rf"({NUMBER})(.*?)\s+to\s+({NUMBER})(.*?)(?:,?\s+step\s+({NUMBER})(.*))?")
_MOST_DIGITS = 15


class Options(NamedTuple):
    key: str
    """The given's name as the author wrote it, which no change to our notation can alter."""
    source: Entry
    size: int
    listed: tuple[str, ...] = ()
    first: Decimal = Decimal(0)
    step: Decimal = Decimal(0)
    unit_text: str = ""
    """Empty for the given's own unit."""

    def pick(self, problem: str, variant: str, attempt: int) -> str:
        parts = (problem, variant.strip(), self.key, str(attempt))
        seed = unicodedata.normalize("NFC", "\n".join(parts)).encode("utf-8", "replace")
        index = int.from_bytes(hashlib.sha256(seed).digest()) % self.size
        if self.listed:
            return self.listed[index]
        value = self.first + index * self.step
        text = f"{value:f}" if not value or -4 < value.adjusted() < 6 else f"{value.normalize():e}".replace("e+", "e")
        return f"{text} {self.unit_text}".strip()


def read_options(key: Entry, entry: Entry) -> Options:
    """A list of values, or `150 to 200 step 10`. With no step, it is the last digit of the limits as written."""
    if isinstance(entry.value, tuple) and entry.value:
        return Options(key.text(), entry, len(entry.value), tuple(item.text() for item in entry.value))
    found = _RANGE.fullmatch(entry.text()) if len(entry.text()) < 200 else None
    if not found:
        entry.fail("expected a range such as `150 to 200 step 10`, or a list such as `[150, 180]`")
    first, last = (Decimal(found[group].replace("−", "-")) for group in (1, 3))
    finest = min(int(limit.as_tuple().exponent) for limit in (first, last))
    step = Decimal(found[5].replace("−", "-")) if found[5] else Decimal(1).scaleb(finest)
    spellings = {(found[group] or "").strip() for group in (2, 4, 6)} - {""}
    if len(spellings) > 1:
        entry.fail("write a range and its step in one unit")
    if last < first or step <= 0:
        entry.fail("a range runs from its least value to its greatest, by a step above zero")
    if max(abs(first), abs(last)) > step.scaleb(_MOST_DIGITS):
        entry.fail(f"the step is too fine: a value has at most {_MOST_DIGITS} digits")
    return Options(key.text(), entry, int((last - first) // step) + 1, (), first, step, "".join(spellings))
