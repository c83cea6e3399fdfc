"""YAML as text that remembers its lines. Nothing is converted: `14.10` and `no` stay as written."""

import codecs
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

import yaml

from grader import limits
from grader.documents.decoding import decode
from grader.errors import InputError

_HINTS = {
    "mapping values are not allowed": "put text that holds a colon in quotes, or under `|`; check the indentation too",
    "unknown escape": "write LaTeX in single quotes or under `|`, where a backslash is itself",
    "cannot start any token": "indent with spaces, not tabs; remove any ``` fence; quote text that starts with @ or %",
    "tab character": "indent with spaces, not tabs",
    "expected": "check the indentation, and quote text that starts with a bracket",
}


@dataclass(frozen=True, slots=True)
class Entry:
    value: "str | tuple[Entry, ...] | dict[str, Entry]"
    path: str
    line: int
    key_line: int = 0
    """The line of its key, if it has one."""
    size: int = 1
    """How many entries it is, with every alias written out."""

    def fail(self, cause: str) -> NoReturn:
        raise InputError(cause, self.path, self.line)

    def key(self, text: str) -> "Entry":
        return Entry(text, self.path, self.key_line or self.line)

    def text(self) -> str:
        if not isinstance(self.value, str):
            hint = "; put text that holds `: ` or starts with a bracket in quotes"
            self.fail(f"expected text, not {'a list' if isinstance(self.value, tuple) else 'keys and values'}{hint}")
        return self.value.strip()

    def items(self) -> "tuple[Entry, ...]":
        """A list; one thing by itself counts as a list of one."""
        return self.value if isinstance(self.value, tuple) else (self,) if self.value else ()

    def pairs(self) -> "list[tuple[Entry, Entry]]":
        if self.value == "":
            return []
        if not isinstance(self.value, dict):
            self.fail("expected lines of the form `name: value`, with a space after the colon and no dash")
        return [(entry.key(key), entry) for key, entry in self.value.items()]

    def fields(self, allowed: Collection[str], short: str = "", required: Iterable[str] = ()) -> "Fields":
        """Its keys, checked. Where there is a short form, anything but a mapping is the value of the key `short`."""
        if short and not isinstance(self.value, dict):
            return Fields(self, {short: self})
        for key, _ in self.pairs():
            if key.value not in allowed:
                key.fail(f"unknown key `{key.value}`{suggest(key.text(), allowed, 'the keys here are')}")
        found = self.value if isinstance(self.value, dict) else {}
        for name in required:
            if name not in found or not found[name].value:
                self.key("").fail(f"`{name}:` is missing")
        return Fields(self, found)


@dataclass(frozen=True, slots=True)
class Fields:
    owner: Entry
    entries: dict[str, Entry]

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __getitem__(self, key: str) -> Entry:
        """An absent key reads as empty text, an empty list or an empty mapping."""
        return self.entries.get(key) or Entry("", self.owner.path, self.owner.line)

    def one_of(self, key: str, words: Collection[str]) -> str:
        word = self[key].text()
        if key in self and word not in words:
            self[key].fail(f"`{key}:` can't be `{word}`{suggest(word, words, 'it is one of')}")
        return word

    def flag(self, key: str, default: bool = False) -> bool:
        word = self[key].text().lower()
        if key in self and word not in ("true", "false", "yes", "no"):
            self[key].fail(f"`{key}:` is true or false")
        return word in ("true", "yes") if key in self else default

    def number(self, key: str, default: float, low: float, high: float) -> float:
        try:
            value = float(self[key].text()) if key in self else default
        except ValueError:
            value = float("nan")
        if not low <= value <= high:
            self[key].fail(f"`{key}:` is a number from {low:g} to {high:g}")
        return value


def suggest(word: str, known: Iterable[str], listing: str = "") -> str:
    """The end of a message about a word that isn't known: the likeliest meant, else (given `listing`) all of them."""
    from difflib import get_close_matches

    names = sorted(known)
    close = [name for name in names if name.lower() == word.lower()] or get_close_matches(word[:80], names, 1, 0.6)
    if close:
        return f"; did you mean `{close[0]}`?"
    return f"; {listing} {', '.join(names[:40])}{', …' * (len(names) > 40)}" if listing and names else ""


def read_text(path: Path) -> str:
    try:
        if not path.is_file():
            raise InputError("is not a file", str(path))
        with path.open("rb") as stream:
            data = stream.read(limits.SPEC_BYTES + 1)
    except OSError as error:
        raise InputError(f"could not be read: {error.strerror or error}", str(path)) from error
    if len(data) > limits.SPEC_BYTES:
        raise InputError(f"is over the limit of {limits.SPEC_BYTES:,} bytes", str(path))
    return decode(data, str(path))


def encoding_advice(path: Path) -> str:
    """A file in a legacy code page may have had its Greek letters misread, which shows up as some other error."""
    try:
        data = path.read_bytes()
        data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8")
    except UnicodeDecodeError:
        return " (The file is not in UTF-8, so its symbols may have been misread; save it as UTF-8.)"
    except OSError:
        pass
    return ""


def parse(text: str, path: str) -> Entry:
    if len(text) > limits.SPEC_BYTES:
        raise InputError(f"is over the limit of {limits.SPEC_BYTES:,} bytes", path)
    text = text.replace("\u00a0", " ")  # text pasted from a web page is indented with these
    try:
        events = iter(yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
        documents = [
            _entry(next(events), events, path, {}, 0) for event in events if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark if "simple key" in (error.context or "") else error.problem_mark
        hint = next((f"; {hint}" for words, hint in _HINTS.items() if words in (error.problem or "")), "")
        raise InputError(f"not valid YAML: {error.problem}{hint}", path, mark.line + 1 if mark else None) from None
    except (yaml.YAMLError, UnicodeEncodeError):
        at = next((index for index, c in enumerate(text) if not c.isprintable() and c not in "\t\r\n"), 0)
        raise InputError("holds a control character; delete it", path, text.count("\n", 0, at) + 1) from None
    documents = [document for document in documents if document.value]
    if len(documents) > 1:
        documents[1].fail("a second YAML document starts here; remove the `---` above, or use a file for each")
    if not documents:
        raise InputError("is empty", path)
    return documents[0]


def _entry(event: yaml.Event, events: Iterator[yaml.Event], path: str, anchors: dict[str, Entry], depth: int) -> Entry:
    here = Entry("", path, event.start_mark.line + 1 if event.start_mark else 1)
    if isinstance(event, yaml.AliasEvent):
        return anchors.get(event.anchor or "") or here.fail(f"`*{event.anchor}` refers to no earlier `&{event.anchor}`")
    if depth > limits.YAML_DEPTH:
        here.fail(f"is nested more than {limits.YAML_DEPTH} deep")
    if getattr(event, "tag", None):
        here.fail("YAML tags are not used; put text that starts with `!` in quotes")
    if isinstance(event, yaml.ScalarEvent):
        entry = Entry(event.value, path, here.line + (event.style in ("|", ">")), size=1 + len(event.value) // 50)
    else:
        parts: list[Entry] = []
        size = 1
        while not isinstance(inner := next(events), yaml.CollectionEndEvent):
            parts.append(_entry(inner, events, path, anchors, depth + 1))
            size += parts[-1].size
            if size > limits.YAML_ENTRIES:
                here.fail(f"has over {limits.YAML_ENTRIES:,} entries, once its aliases are written out")
        is_list = isinstance(event, yaml.SequenceStartEvent)
        entry = Entry(tuple(parts) if is_list else _mapping(parts), path, here.line, size=size)
    if anchor := getattr(event, "anchor", None):
        anchors[anchor] = entry
    return entry


def _mapping(parts: list[Entry]) -> dict[str, Entry]:
    merged: dict[str, Entry] = {}
    found: dict[str, Entry] = {}
    for key, entry in zip(parts[::2], parts[1::2], strict=True):
        if not isinstance(key.value, str):
            key.fail("a key must be plain text; put text that starts with `{{` in quotes")
        name = key.text()
        if name in found:
            key.fail(f"`{name}` is repeated; it is also on line {found[name].key_line}")
        if name == "<<":
            merged = {k.text(): v for source in entry.items()[::-1] for k, v in source.pairs()}
        else:
            found[name] = Entry(entry.value, entry.path, entry.line if entry.value else key.line, key.line, entry.size)
    return merged | found
