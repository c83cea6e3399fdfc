"""Telling Markdown's emphasis from the stars and underscores of plain working."""

from collections.abc import Iterable

from grader.documents.patterns import pattern

_OPERAND_NEXT = pattern(r" ?(?:[\d√]|\((?![a-z]{3,9} [a-z])|[^\W\d]\b|[^\W\d]_|(?:sin|cos|tan|sqrt|log|ln|exp|pi)\b)")
_SYMBOL = pattern(r"[^\W\d_]{1,4}(?:<su[bp]>[^<]{1,12}</su[bp]>|~\w{1,12}~)?[.,]?|[:.,]")
_LINKING_WORD = pattern(r"(?:\b(?:the|for|of|and|is|to|with|that|where)|[=,;:]) $")
_AFTER_OPERAND = pattern(r"(?:\b\w|[\d)]) $")
_SUM = pattern("[-+=/]")
_ENDING = pattern(r"(?:th|s)\b")


def emphasis_marks(text: str, runs: Iterable[tuple[int, int]]) -> set[int]:
    """Of the runs of `*` or `_` (start and end offsets), the starts of those that mark emphasis."""
    marks: set[int] = set()
    waiting: dict[str, int] = {}
    for start, end in runs:
        run = text[start:end]
        if len(run) > 3:
            continue
        if run in waiting and _closes(text, waiting[run], start, end):
            marks |= {waiting.pop(run), start}
        elif len(run) == 3 and run[0] in waiting and run[:2] in waiting and not text[start - 1].isspace():
            marks |= {waiting.pop(run[0]), waiting.pop(run[:2]), start}
        elif run[0] * 3 in waiting and _closes(text, waiting[run[0] * 3], start, end):
            # `***a* b**`: one run has opened both.
            opener = waiting.pop(run[0] * 3)
            marks |= {opener, start}
            waiting[run[0] * (3 - len(run))] = opener
        elif len(run) == 3 and (closed := [each for each in (run[:2], run[0]) if each in waiting]):
            # `**a***b*`: one run closes the first and opens the second.
            marks |= {waiting.pop(closed[0]), start}
            waiting[run[len(closed[0]) :]] = start
        elif _opens(text, start, end):
            waiting[run] = start
        else:
            waiting.pop(run, None)
    return marks


def _opens(text: str, start: int, end: int) -> bool:
    before, after = text[start - 1 : start], text[end : end + 1]
    if not after or after.isspace():
        return False
    if _is_attached(before):
        return text[start] == "*" and (after.isalpha() or after in ":.,")
    follows_operand = before == " " and (text[start - 2 : start - 1].isdigit() or text[start - 2 : start - 1] == ")")
    return not (follows_operand and end - start == 1 and (after.isdigit() or after in "(-."))


def _closes(text: str, opener: int, start: int, end: int) -> bool:
    before, after = text[start - 1], text[end : end + 1]
    if before.isspace():
        return False
    if _is_attached(text[opener - 1 : opener]):
        # `Δ*T* = 5` and `2*a*.`, but not `2*a*b`.
        is_symbol = _SYMBOL.fullmatch(text, opener + end - start, start) is not None
        return is_symbol and not after.isalnum() and after not in ("-", "$", "[") and not _OPERAND_NEXT.match(text, end)
    is_between_operands = _AFTER_OPERAND.search(text, max(0, opener - 3), opener) and _OPERAND_NEXT.match(text, end)
    if end - start == 1 and is_between_operands and _SUM.search(text, opener, start):
        # `a *b + c* d` is only spaced unevenly.
        return False
    if after.isalnum() or after == "{":
        return before in ":.-?" or _ENDING.match(text, end) is not None or _follows_word(text, opener)
    if after == "(" and end - start == 1:
        # `*f*(x)`, but not `m *g*(h + 1)`.
        return text[max(0, opener - 3) : opener - 2].isalpha() or not _is_attached(
            text[max(0, opener - 2) : opener - 1]
        )
    return True


def _follows_word(text: str, opener: int) -> bool:
    """Nothing that could be multiplied stands before it."""
    return opener == 0 or _LINKING_WORD.search(text, max(0, opener - 7), opener) is not None


def _is_attached(before: str) -> bool:
    return before.isalnum() or before in (")", "]", "}", "'", "′", "%", "°")
