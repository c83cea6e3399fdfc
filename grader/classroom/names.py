"""What the name of a file says: whose it is, as Canvas and Moodle write that, and which problem it is for."""

import os
import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Sequence

from grader.classroom.assignment import Task
from grader.classroom.results import Student

_CANVAS = re.compile(
    r"(?:(?:(?P<anonymous_late>LATE)_)?anon_(?P<anonymous>[A-Za-z\d]+)|(?P<name>.*?)(?:_(?P<late>LATE|late))?_(?P<id>\d+))"
    r"_(?:\d+_(?P<original>.+)|(?P<entry>(?:text|link)\.html))",
    re.ASCII | re.DOTALL,
)
_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>[0-9]+)_assignsubmission_[a-z]+_?(?P<original>.*)", re.DOTALL)
_PROBLEM = r"(?:problem|prob|question|exercise|ex|task|aufgabe|exercice|ejercicio|problema|p|q)[ _#.-]{0,2}"
_APART = r"(?<![^\W_])(?<!\d\.)(?:{})(?![^\W_])(?!\.\d)"


def from_system(parts: Sequence[str]) -> tuple[Student, str] | None:
    """The student whom Canvas or Moodle names in a path, and the name that they gave the file."""
    for at, part in enumerate(parts):
        if found := _MOODLE.fullmatch(part):
            student = Student(found["id"], found["name"].strip() or f"Participant {found['id']}", "moodle")
            return student, "/".join(filter(None, (found["original"], *parts[at + 1 :])))
        if found := _CANVAS.fullmatch(part):
            id, is_late = found["id"] or found["anonymous"], bool(found["late"] or found["anonymous_late"])
            student = Student(id, found["name"] or f"Student {id}", "canvas", is_late)
            return student, "/".join((found["original"] or found["entry"], *parts[at + 1 :]))
    return None


def legible(name: str) -> str:
    """A name from the file system, read as UTF-8 whatever the locale."""
    return os.fsencode(name).decode("utf-8", "replace") if re.search("[\udc80-\udcff]", name) else name


def stem(name: str) -> str:
    """Without its suffix. The `.2` of `17.2` is none."""
    return re.sub(r"(?<=.)\.[A-Za-z][A-Za-z\d]{0,7}$", "", name)


def folded(name: str) -> str:
    """The same for any case, spacing or Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def page_names(students: Sequence[Student]) -> list[str]:
    """Names in ASCII, which any file system takes, and that differ even where it ignores case."""
    taken: Counter[str] = Counter()
    pages = []
    for student in students:
        words = (student.name[:40], student.id[-30:]) if student.name != student.id else (student.id[-60:],)
        letters = unicodedata.normalize("NFKD", folded(" ".join(words))).encode("ascii", "ignore").decode()
        name = re.sub(r"[\W_]+", "-", letters)[:100].strip("-")
        if any(map(str.isalpha, student.id)) and not student.id.isascii():
            # Letters were lost, and a number in their place would change as the class does.
            name = f"{name}-{zlib.crc32(folded(student.id).encode('utf-8', 'replace')):08x}".lstrip("-")
        name = f"student-{name}".strip("-") if re.fullmatch(r"|con|prn|aux|nul|com\d|lpt\d", name) else name
        taken[name] += 1
        pages.append(f"{name}_{taken[name]}.html" if taken[name] > 1 else f"{name}.html")
    return pages


class Labels:
    """Finds the problems of an assignment in titles and file names: by id, by title, or by number on the sheet."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        def patterns(forms: Sequence[str]) -> list[tuple[str, re.Pattern[str]]]:
            return [(t.id, re.compile(_APART.format(f), re.IGNORECASE)) for t, f in zip(tasks, forms, strict=True)]

        ids = [f"(?:{_PROBLEM})?{_loosely(task.id)}|{_loosely(task.reference.title or task.id)}" for task in tasks]
        numbers = [
            rf"{_PROBLEM}0?{_loosely(task.number)}[a-h]?|^0?{_loosely(task.number)}(?=$|[.):_ ])" for task in tasks
        ]
        self._patterns = (patterns(ids), patterns(numbers))

    def named(self, text: str) -> list[str]:
        """An id outranks a number. One id within another, as `14` is in `14-8`, does not count."""
        return list(dict.fromkeys(id for id, _, _ in self._found(text)))

    def without(self, text: str) -> str:
        for _, start, end in sorted(self._found(text), key=lambda found: -found[1]):
            text = text[:start] + text[end:]
        return text.strip(" _-.")

    def _found(self, text: str) -> list[tuple[str, int, int]]:
        for patterns in self._patterns:
            found = [(id, *match.span()) for id, pattern in patterns if (match := pattern.search(text))]
            if found:
                return [a for a in found if not any(b[1] <= a[1] and a[2] <= b[2] and a[1:] != b[1:] for b in found)]
        return []


def _loosely(label: str) -> str:
    """`17.2` is also written `17_2` and `17-2`."""
    return "[ ._–-]".join(map(re.escape, re.split(r"[ ._-]", label)))
