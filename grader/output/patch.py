"""The repairs that are certain, as a unified diff of the user's own bytes."""

import codecs
import difflib
import re

from grader.output.outcome import Entry

# A patch works on lines of bytes, so the encoding must be one in which a newline is that one byte.
_ENCODINGS = ("utf-8", "cp1252")
# These formats escape some characters, so a repair that holds one can't be copied in as it is.
_ESCAPING = (".ipynb", ".html", ".htm", ".xhtml")
_LINE = re.compile(rb"[^\n]*\n|[^\n]+")


def repaired(original: bytes, entry: Entry) -> bytes | None:
    """The file with one repair made, in its own encoding and line ends; None if its bytes are not as they were read."""
    repair, place = entry.finding.repair, entry.place
    if repair is None or not place.exact or not repair.replacement:
        return None
    if entry.path.lower().endswith(_ESCAPING) and re.search(r'[\\"<>&\n]', repair.printed + repair.replacement):
        return None
    mark = codecs.BOM_UTF8 if original.startswith(codecs.BOM_UTF8) else b""
    for encoding in _ENCODINGS:
        try:
            text = original[len(mark) :].decode(encoding)
        except UnicodeError:
            continue
        lines = text.split("\n")
        start = sum(len(line) + 1 for line in lines[: place.line - 1]) + place.column - 1
        newline = "\r\n" if place.line <= len(lines) and lines[place.line - 1].endswith("\r") else "\n"
        old, new = repair.printed.replace("\n", newline), repair.replacement.replace("\n", newline)
        if not text.startswith(old, start):
            return None
        try:
            return mark + (text[:start] + new + text[start + len(old) :]).encode(encoding)
        except UnicodeError:
            return None
    return None


def unified(path: str, before: bytes, after: bytes) -> bytes:
    """For `git apply` and `patch -p1`."""
    old, new = _quoted(f"a/{path}"), _quoted(f"b/{path}")
    rows = difflib.diff_bytes(difflib.unified_diff, _LINE.findall(before), _LINE.findall(after), old, new)
    return b"".join(row if row.endswith(b"\n") else row + b"\n\\ No newline at end of file\n" for row in rows)


def _quoted(name: str) -> bytes:
    """A file name as git writes it in a diff's header."""
    raw = name.encode("utf-8", "surrogateescape")
    escaped = re.sub(rb'[\x00-\x1f\x7f"\\]', lambda match: b"\\%03o" % ord(match[0]), raw)
    return b'"%s"' % escaped if escaped != raw else raw + b"\t" * (b" " in raw)
