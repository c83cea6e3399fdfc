"""Reading a student's file, within limits far below a manual's, so that no one file holds up a class."""

import re

from grader import limits
from grader.classroom.evidence import texts
from grader.documents.foreign import refuse_foreign
from grader.documents.load import load_bytes
from grader.documents.model import Document
from grader.errors import InputError

_PICTURE = re.compile(rb"[A-Za-z\d+/=]{64,}+")


def load_work(data: bytes, path: str) -> Document:
    """No other file is opened: what a LaTeX file inputs could be a classmate's."""
    # A Word file is a zip, and has limits of its own.
    if len(data) > limits.SUBMISSION_MARKUP_BYTES and not data.startswith(b"PK"):
        refuse_foreign(data, path)
        if _has_too_much_markup(data):
            raise _too_long(path, f"{limits.SUBMISSION_MARKUP_BYTES // 1_000_000} MB")
    document = load_bytes(data, path)
    length = sum(len(text) for exercise in document.exercises for text in texts(exercise.blocks))
    if length > limits.SUBMISSION_CHARACTERS:
        raise _too_long(path, f"{limits.SUBMISSION_CHARACTERS:,} characters")
    return document


def _has_too_much_markup(data: bytes) -> bool:
    at, left = 0, limits.SUBMISSION_MARKUP_BYTES
    while left >= 0 and (start := _PICTURE.search(data, at, at + left + 64)):
        left -= start.start() - at
        at = (_PICTURE.match(data, start.start()) or start).end()
    return len(data) - at > left


def _too_long(path: str, limit: str) -> InputError:
    return InputError(f"is over the limit of {limit} for a submission, not counting pictures.", path)
