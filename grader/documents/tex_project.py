"""A LaTeX document on disk: its inputs, its packages, and the main file of a chapter."""

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from grader import limits
from grader.documents import tex
from grader.documents.assembly import assemble, without_controls
from grader.documents.decoding import decode
from grader.documents.macros import Macros
from grader.documents.model import Document
from grader.documents.tex_source import expanded, without_comments
from grader.errors import InputError

ReadFile = Callable[[Path], bytes]

_OWN_CLASS = re.compile(r"\\documentclass\s*+(?:\[[^\]]{0,500}+\])?\s*+\{(?!subfiles|standalone)")
_INPUT = re.compile(
    r"\\(?:input|include|subfile)\b\s*+\{?([^{}\n\\]{1,200}+)|\\(?:sub)?import\{(.{0,99}?)\}\{(.{1,99}?)\}"
)
_DEFINES = re.compile(r"\\(?:(?:re)?new|provide|def\b|let\b|Declare|New|input|usepackage|Require|setlist)")
_NEIGHBOURS = 200


class _Reached(Exception):
    """The main file has come to the chapter, so what it defines later doesn't count."""


def load_project(path: Path, text: str, read_file: ReadFile) -> list[Document]:
    project = _Project(path.parent, read_file)
    if not _OWN_CLASS.search(without_comments(text)) and (main := _main_file(path, read_file)):
        project = _Project(main[0].parent, read_file)
        project.learn_up_to(*main, path)
    project.read(path, text)
    return [document for document in project.documents if document]


class _Project:
    def __init__(self, folder: Path, read_file: ReadFile) -> None:
        self.folder = folder
        self.root = _real(folder)
        self.read_file = read_file
        self.macros = Macros()
        self.documents: list[Document | None] = []
        self.open_files: list[Path] = []
        self.seen: set[Path] = set()
        self.characters = 0
        self.chapter: Path | None = None
        """Set while a main file is read for the macros that this chapter inherits."""

    def read(self, path: Path, text: str) -> None:
        place = len(self.documents)
        self.documents.append(None)
        self._enter(path, text)
        try:
            self.documents[place] = assemble(
                str(path), text, lambda clean, draft: tex.read(clean, draft, self.macros, self.follow)
            )
        finally:
            self.open_files.pop()

    def learn_up_to(self, main: Path, text: str, chapter: Path) -> None:
        self.chapter = _real(chapter)
        try:
            self._learn(main, text)
        except _Reached:
            self.open_files.clear()
        self.chapter = None
        self.seen.clear()

    def follow(self, name: str, suffix: str, macros_only: bool) -> None:
        path = self._find(name, suffix)
        real = _real(path)
        if real == self.chapter:
            raise _Reached
        if real in map(_real, self.open_files):
            raise InputError("it inputs itself.")
        if real in self.seen:
            return
        if len(self.open_files) > limits.INPUT_DEPTH:
            raise InputError(f"inputs are nested over {limits.INPUT_DEPTH} deep.")
        if len(self.seen) > limits.INPUT_FILES or self.characters > limits.FILE_BYTES:
            raise InputError(f"the inputs are over {limits.INPUT_FILES} files or {limits.FILE_BYTES // 10**6} MB.")
        try:
            text = decode(self.read_file(path), str(path))
        except InputError as error:
            raise InputError(f"it {error.cause}") from error
        if macros_only or self.chapter:
            self._learn(path, text)
        else:
            self.read(path, text)

    def _enter(self, path: Path, text: str) -> None:
        self.open_files.append(path)
        self.seen.add(_real(path))
        self.characters += len(text)

    def _learn(self, path: Path, text: str) -> None:
        self._enter(path, text)
        if _DEFINES.search(text):
            expanded(without_controls(text), self.macros, lambda _line, _message: None, self._follow_for_macros)
        self.open_files.pop()

    def _follow_for_macros(self, name: str, suffix: str, macros_only: bool) -> None:
        self.follow(name, suffix, macros_only=True)

    def _find(self, name: str, suffix: str) -> Path:
        """TeX looks from the main file's folder; the `import` and `subfiles` packages from the current file's."""
        if not name or len(name) > 500 or not name.isprintable():
            raise InputError("that is not a file name.")
        candidates = [
            Path(os.path.normpath(folder / (name + ending)))
            for folder in (self.folder, self.open_files[-1].parent)
            for ending in ((suffix, "") if suffix == ".tex" else (suffix,))
        ]
        inside = [path for path in candidates if _real(path).is_relative_to(self.root)]
        found = next((path for path in inside if os.path.isfile(path)), None)
        if found is None:
            is_outside = len(inside) < len(candidates)
            raise InputError("it is outside the document's folder." if is_outside else "there is no such file.")
        return found


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _main_file(chapter: Path, read_file: ReadFile) -> tuple[Path, str] | None:
    for path in _neighbours(chapter):
        try:
            data = read_file(path)
            text = decode(data, str(path)) if b"documentclass" in data.replace(b"\0", b"") else ""
        except InputError:
            continue
        clean = without_comments(text)
        if _OWN_CLASS.search(clean):
            for match in _INPUT.finditer(clean):
                name = (match[1] or f"{match[2]}/{match[3]}").replace("\0", "").strip()
                if os.path.abspath(chapter) in (os.path.abspath(path.parent / (name + end)) for end in ("", ".tex")):
                    return path, text
    return None


def _neighbours(chapter: Path) -> Iterator[Path]:
    """The .tex files beside a chapter and one folder up, with the likeliest name first."""
    for folder in (chapter.parent, Path(os.path.normpath(chapter.parent / os.pardir))):
        try:
            names = [name for name in os.listdir(folder) if name.endswith(".tex")]
        except OSError:
            continue
        for name in sorted(names, key=lambda name: (name != "main.tex", name))[:_NEIGHBOURS]:
            path = folder / name
            if path != chapter and os.path.isfile(path) and _real(path).is_relative_to(_real(folder)):
                yield path
