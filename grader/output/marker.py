"""Telling the files that Grader wrote from a user's own."""

from pathlib import Path

MARKDOWN_MARK = "<!-- Written by Grader -->"
# Every page's template holds this; errata in CSV are known by their header.
_MARKS = (MARKDOWN_MARK, '<meta name="generator" content="Grader">', "printed,should_read,why")


def is_ours(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            head = stream.read(300)
    except OSError:
        return False
    return any(mark.encode() in head for mark in _MARKS)
