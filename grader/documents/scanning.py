"""Look-ups in a text that stay linear however often they are repeated."""

import re
from bisect import bisect_left

from grader.documents.patterns import pattern

GAP = "\0"
"""Stands where something was taken out, so that its line doesn't turn blank and end a paragraph."""

_BRACKET = pattern(r"\\.|[{}\[\]]", re.DOTALL)
_NEWLINE = pattern("\n")
_SPACE = pattern(r"[ \t\0]*+(?:\n(?![ \t]*+\n)[ \t\0]*+)*+")


def gap_for(removed: str) -> str:
    """What takes the place of `removed`: nothing but its line ends."""
    return f"{GAP}\n{GAP}" * removed.count("\n")


class Source:
    """A text, with the line of an offset, the next place of a string and the end of a bracket."""

    __slots__ = ("_closers", "_found", "_newlines", "first_line", "text")

    def __init__(self, text: str, first_line: int = 1) -> None:
        self.text = text
        self.first_line = first_line
        self._newlines: list[int] | None = None
        self._closers: dict[int, int] | None = None
        self._found: dict[str, tuple[int, int]] = {}

    def line(self, offset: int) -> int:
        if self._newlines is None:
            self._newlines = [match.start() for match in _NEWLINE.finditer(self.text)]
        return self.first_line + bisect_left(self._newlines, offset)

    def find(self, needle: str, start: int) -> int:
        """As `str.find`, but a stretch that is known not to hold the needle isn't searched again."""
        searched, found = self._found.get(needle, (len(self.text) + 1, -1))
        if start < searched or 0 <= found < start:
            found = self.text.find(needle, start)
            self._found[needle] = (start, found)
        return found

    def line_end(self, offset: int) -> int:
        end = self.find("\n", offset)
        return end if end >= 0 else len(self.text)

    def skip_space(self, offset: int) -> int:
        """Past spaces and line ends, but not past a blank line."""
        match = _SPACE.match(self.text, offset)
        return max(offset, match.end()) if match else offset

    def group(self, offset: int, opener: str = "{") -> tuple[int, int] | None:
        """Where the inside of the `{…}` or `[…]` that comes next starts and ends."""
        start = self.skip_space(offset)
        if not self.text.startswith(opener, start):
            return None
        if self._closers is None:
            self._closers = _pair_brackets(self.text)
        end = self._closers.get(start)
        return None if end is None else (start + 1, end)

    def argument(self, offset: int, opener: str = "{") -> tuple[str | None, int]:
        """The inside of the group that comes next, if one does, and the offset to go on from."""
        group = self.group(offset, opener)
        return (self.text[group[0] : group[1]], group[1] + 1) if group else (None, offset)

    def skip_arguments(self, offset: int, count: int) -> int:
        """Past `count` groups in braces, and any optional arguments before each."""
        for _ in range(count):
            while option := self.group(offset, "["):
                offset = option[1] + 1
            if (group := self.group(offset)) is None:
                break
            offset = group[1] + 1
        return offset


def _pair_brackets(text: str) -> dict[int, int]:
    """Braces nest. As in LaTeX, a `[` ends at the first `]` within the same braces."""
    closers: dict[int, int] = {}
    opened: list[int] = []
    for match in _BRACKET.finditer(text):
        mark = match[0]
        if mark in ("{", "["):
            opened.append(match.start())
        elif mark in ("}", "]"):
            while opened and text[opened[-1]] == "[":
                start = opened.pop()
                if mark == "]":
                    closers[start] = match.start()
            if mark == "}" and opened:
                closers[opened.pop()] = match.start()
    return closers
