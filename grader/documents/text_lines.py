"""A line of Markdown or plain text, and whether the sign that opens it is a bullet."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from grader.documents.patterns import pattern

_PROSE = pattern(r"[A-Za-z]{3,}+[ :,]|[$*`\[]|\\[(\[]")
_NUMERIC = pattern(r"[\d(.]")
_NEIGHBOURS = 6


class Line(NamedTuple):
    number: int
    text: str
    language: str | None = None
    """For a fenced block, its language or an empty string. `text` then starts with the fence's own line end."""


def is_bullet(lines: Sequence[Line], at: int, sign: str, rest: str) -> bool:
    """False where a leading `-`, `+` or `*` belongs to the working. `rest` is what follows it."""
    if sign not in "-+*" or not rest or _PROSE.match(rest):
        return True
    above = lines[at - 1].text.strip() if at else ""
    if above.endswith("="):
        return False
    if above.endswith(":") or above.startswith(f"{sign} "):
        return True
    if "=" in above and "=" not in rest and not re.search("[A-Za-z]{4}", rest):
        return False
    near = (*lines[max(0, at - _NEIGHBOURS) : at], *lines[at + 1 : at + 1 + _NEIGHBOURS])
    if sign != "-" or any(line.text[:40].lstrip().startswith("- ") for line in near):
        return True
    # A list of one item is rarer than a negative term, but `- 2 * 3 = 6` has no use for a minus.
    left, equals, right = rest.partition("=")
    has_signs = re.search("[-+−]", left) or right.lstrip().startswith(("-", "−"))
    is_sum = _NUMERIC.match(rest) or re.search("[-+−]", left)
    return not (equals and has_signs and is_sum and not re.search("[A-Za-z]{4}", left))
