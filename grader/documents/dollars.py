"""Telling the dollar signs round a formula from those of money."""

from grader.documents.patterns import pattern
from grader.documents.scanning import Source

_LATEX = pattern(r"\\[A-Za-z,;! ]|[\^_]\{")
_WORDS = pattern(
    r"(?i)\b(?:and|or|for|the|is|are|was|so|to|of|each|per|an|on|he|she|it|they|we|has|had|have|with|then|from|but"
    r"|costs?|total|more|less|left|plus|minus|times|while|which|that|by|if)\b"
)
_AMOUNT = pattern(r" ?[-−(]?\.?\d")
_OPERATORS = tuple("=+-−–*/×÷(,:~<>")
_TEXT_GROUP = pattern(r"\\(?:text\w{0,2}|mbox)\{[^{}]*$")


def closing_dollar(source: Source, start: int) -> int | None:
    """Where the formula that opens at `start` closes, or None if that dollar sign is money."""
    text = source.text
    end = _next_dollar(source, start + 1)
    if end < 0:
        return None
    # Mathematics inside text inside mathematics: `$\text{if $x$ is}$`.
    if text.count("{", start, end) > text.count("}", start, end) and _TEXT_GROUP.search(
        text, max(start, end - 100), end
    ):
        brace = text.rfind("{", start, end)
        if (group := source.group(brace)) and text.count("$", *group) % 2 == 0:
            end = max(end, _next_dollar(source, group[1]))
    return end if _is_formula(text[max(0, start - 2) : start], text[start + 1 : end], text[end + 1 : end + 5]) else None


def _next_dollar(source: Source, start: int) -> int:
    end = source.find("$", start)
    while end > 0 and source.text[end - 1] == "\\" and source.text[end - 2] != "\\":
        end = source.find("$", end + 1)
    return end


def _is_formula(before: str, inside: str, after: str) -> bool:
    core = inside.strip()
    if not core:
        return False
    opens_amount = _AMOUNT.match(inside) is not None
    dangles = core.endswith(_OPERATORS)
    if _LATEX.search(inside):
        closes_loosely = dangles or inside[-1].isspace()
        return not (inside[0].isdigit() and after[:1].isdigit() and closes_loosely)
    if before[-1:].isdigit():
        # `10$^3$` and `2$x$`, but not `5$ * 3 = 15$`.
        return core[0] in "^_" or (inside[0].isalpha() and inside[-1].isalpha() and not _WORDS.search(inside))
    if opens_amount:
        if after[:1].isdigit() or (after[:1] == "." and after[1:2].isdigit() and (dangles or inside[-1].isspace())):
            return False
        if dangles or inside[-1].isspace():
            if after[:1].isalpha() or after[:1] in ("\\", "(") or "\n" in core:
                return False
            if _AMOUNT.match(after) and (inside[-1].isspace() or not core.endswith("=") or "$" in after):
                return False
        return not (_WORDS.search(inside) and (core[-1].isdigit() or inside[-1].isspace() or dangles))
    if after[:1].isdigit() and (inside[-1].isspace() or dangles):
        return core.endswith("=") and not _WORDS.search(inside) and not before.strip().endswith(tuple("+-*/"))
    if inside[0].isspace() or inside[0] in ").,/":
        follows_amount = before[:1].isdigit() and core[-1].isdigit() and core.startswith((*_OPERATORS, ".", "x "))
        return not (follows_amount or _WORDS.search(inside) or inside[0] == ")")
    return True
