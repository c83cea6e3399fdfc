"""HTML as a run of tags, comments and text, each with its line."""

import re
from collections.abc import Iterator
from html import unescape
from typing import Literal, NamedTuple

from grader.documents.assembly import without_controls
from grader.documents.scanning import Source

_TAG = re.compile(r"<!--|<[!?][^<>]*+>|<(/?)([A-Za-z][\w:-]*+)(?=[\s/>])((?:[^<>\"']++|\"[^\"]*+\"|'[^']*+')*+)>")
_ATTRIBUTE = re.compile(r"([\w:-]++)(?:\s*+=\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\s>]++)))?")
_ENTITY = re.compile(r"&(?:#\d{1,8}+|#[xX][\da-fA-F]{1,8}+|[A-Za-z][A-Za-z\d]{1,31}+);?")
_RAW_TEXT = ("script", "style", "textarea")
_VOID = ("area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr")


class Token(NamedTuple):
    kind: Literal["open", "close", "text"]
    value: str
    """The name of a tag, or text with its entities resolved."""
    line: int
    markup: str = ""

    @property
    def attributes(self) -> dict[str, str]:
        found = _ATTRIBUTE.finditer(self.markup)
        return {each[1].lower(): _resolved(each[2] or each[3] or each[4] or "") for each in found}


def tokens(text: str, first_line: int) -> Iterator[Token]:
    """Every element that needs no closing tag gets one."""
    source, at = Source(text, first_line), 0
    while match := _TAG.search(text, at):
        if match.start() > at:
            yield Token("text", _resolved(text[at : match.start()]), source.line(at))
        at, line = match.end(), source.line(match.start())
        if match[0] == "<!--":
            end = source.find("-->", at)
            at = end + 3 if end >= 0 else at
        elif match[2]:
            name = match[2].lower().removeprefix("m:").removeprefix("mml:")
            if not match[1]:
                yield Token("open", name, line, match[3])
            if not match[1] and name in _RAW_TEXT:
                closer = re.compile(f"(?i)</{name}").search(text, at)
                end = closer.start() if closer else len(text)
                yield Token("text", text[at:end], source.line(at))
                at = end
            elif bool(match[1]) != (name in _VOID) or match[3].endswith("/"):
                yield Token("close", name, line)
    yield Token("text", _resolved(text[at:]), source.line(at))


def _resolved(text: str) -> str:
    if "&" not in text:
        return text
    return _ENTITY.sub(lambda entity: without_controls(unescape(entity[0])).replace("\n", " "), text)
