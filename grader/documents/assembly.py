"""The steps that every format shares, before and after its reader."""

from collections.abc import Callable

from grader import limits
from grader.documents.decoding import check_lines, check_size
from grader.documents.draft import Draft
from grader.documents.exercises import split
from grader.documents.model import Document
from grader.documents.patterns import pattern
from grader.documents.silences import Comment, silences, take_comments

_CONTROL = pattern("[\0-\x08\x0b-\x1f\x7f\x85\u2028\u2029]")
_COLOUR = pattern(r"\x1b\[[\d;]{0,20}+m")
_PICTURE = pattern(r"(?<=;base64,)[A-Za-z\d+/=]{200,}+")


def without_controls(text: str) -> str:
    """The readers use control characters as marks of their own, and only `\\n` may end a line."""
    return _CONTROL.sub(" ", _COLOUR.sub("", text) if "\x1b" in text else text)


def prepared(text: str, name: str) -> tuple[str, list[Comment]]:
    """Text that is within the limits and ready for a reader, and its silencing comments."""
    text = _PICTURE.sub("", text) if ";base64," in text else text
    check_size(len(text), limits.TEXT_BYTES, name)
    check_lines(text.count("\n"), name)
    return take_comments(without_controls(text))


def assemble(name: str, text: str, read: Callable[[str, Draft], None]) -> Document:
    clean, comments = prepared(text, name)
    draft = Draft()
    read(clean, draft)
    draft.end_marked()
    covered = silences(clean, comments, draft.formulas)
    return Document(name, text, split(draft.entries), covered, tuple(sorted(draft.notices)))
