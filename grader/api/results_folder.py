"""The folder that a class run writes. Files are made aside and moved in at the end, so a failed run changes none."""

import hashlib
import json
import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from grader.classroom.overrides import TEMPLATE
from grader.classroom.uploads import OUTPUT_MARK
from grader.errors import InputError
from grader.files import write_atomically
from grader.output.marker import is_ours

PAGES = "feedback"
INDEX, GRADEBOOK, CANVAS, MOODLE, RESULTS = "index.html", "gradebook.csv", "canvas.csv", "moodle.csv", "results.json"
OVERRIDES = "overrides.yaml"
_FILES = (RESULTS, INDEX, CANVAS, MOODLE, GRADEBOOK)
_FORMAT = 1


class ResultsFolder:
    def __init__(self, path: Path, overrides: Path | None = None) -> None:
        self.path = path
        self._elsewhere = os.path.abspath(overrides) if overrides else str(self._recorded().get("overrides") or "")
        own = path / OVERRIDES
        self.overrides = overrides or (
            Path(self._elsewhere) if self._elsewhere else own if os.path.lexists(own) else None
        )
        """A file kept elsewhere is remembered, so that regrading without naming it loses no mark."""
        self._aside = path / ".unfinished"

    @contextmanager
    def run(self, pages: Sequence[str]) -> Iterator[None]:
        """Refuses, before the work, to replace what a person wrote or changed."""
        self._check(pages)
        shutil.rmtree(self._aside, ignore_errors=True)
        try:
            with _writing(self.path):
                (self._aside / PAGES).mkdir(parents=True)
            yield
            self._check(pages)
            with _writing(self.path), _uninterrupted():
                self._publish(pages)
        finally:
            shutil.rmtree(self._aside, ignore_errors=True)

    def write(self, name: str, content: str | bytes | Iterable[str]) -> None:
        with _writing(self.path / name), (self._aside / name).open("wb") as stream:
            for piece in (content,) if isinstance(content, str | bytes) else content:
                stream.write(piece if isinstance(piece, bytes) else piece.encode("utf-8", "replace"))
            if name in _FILES:
                stream.flush()
                os.fsync(stream.fileno())

    def _check(self, pages: Sequence[str]) -> None:
        for folder in (self.path, self.path / PAGES):
            if os.path.lexists(folder) and not folder.is_dir():
                raise InputError("is a file. Give a folder for the results.", str(folder))
        known = self._known()
        for name in _FILES:
            if os.path.lexists(path := self.path / name) and _digest(path) not in known.get(name, ()):
                cause = "was changed after Grader wrote it" if name in known else "exists, and Grader did not write it"
                raise InputError(f"{cause}. Move it or delete it; marks of your own go in {OVERRIDES}.", str(path))
        for name in pages:
            if os.path.lexists(path := self.path / name) and not is_ours(path):
                raise InputError("exists, and Grader did not write it. Move it, or give another folder.", str(path))

    def _recorded(self) -> dict[str, Any]:
        with suppress(OSError, ValueError, TypeError):
            return dict(json.loads((self.path / OUTPUT_MARK).read_bytes()))
        return {}

    def _known(self) -> dict[str, list[str]]:
        files = self._recorded().get("files")
        return files if isinstance(files, dict) else {}

    def _publish(self, pages: Sequence[str]) -> None:
        known = self._known()
        made = {name: [_digest(self._aside / name)] for name in _FILES if (self._aside / name).exists()}
        # Both the old files and the new are ours, until the move is done.
        self._record({name: [*known.get(name, ()), *made.get(name, ())] for name in _FILES})
        if self.overrides is None and not os.path.lexists(self.path / OVERRIDES):
            write_atomically(self.path / OVERRIDES, TEMPLATE)
        (self.path / PAGES).mkdir(exist_ok=True)
        for name in (*pages, *made):
            os.replace(self._aside / name, self.path / name)
        # What an earlier run left would show old marks, or more feedback than is now allowed.
        current = {name.casefold() for name in pages}
        for path in (self.path / PAGES).glob("*.html"):
            if f"{PAGES}/{path.name}".casefold() not in current and is_ours(path):
                path.unlink()
        for name in _FILES:
            if name not in made:
                (self.path / name).unlink(missing_ok=True)
        self._record(made)

    def _record(self, files: dict[str, list[str]]) -> None:
        is_own = self._elsewhere == os.path.abspath(self.path / OVERRIDES)
        record = {"format": _FORMAT, "files": files, "overrides": "" if is_own else self._elsewhere}
        write_atomically(self.path / OUTPUT_MARK, json.dumps(record) + "\n")


def _digest(path: Path) -> str:
    with suppress(OSError), path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
    return ""


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"could not be written: {error.strerror or error}", str(path)) from error


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C waits for the moment that the move takes."""
    if not hasattr(signal, "pthread_sigmask") or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
