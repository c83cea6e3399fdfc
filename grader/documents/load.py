"""From a path, bytes or text to documents: the way in to every reader."""

import os
import re
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path

from grader import limits
from grader.documents import markdown
from grader.documents.assembly import assemble
from grader.documents.decoding import check_size, decode, normalise
from grader.documents.foreign import suffix_of
from grader.documents.macros import Macros
from grader.documents.model import Document
from grader.errors import InputError

_FORMATS = {
    **dict.fromkeys((".md", ".markdown", ".qmd", ".rmd", ".mmd", ".txt", ".text"), "markdown"),
    **dict.fromkeys((".tex", ".ltx", ".latex"), "latex"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    ".ipynb": "notebook",
    ".docx": "word",
}
_UNRELATED_FOLDERS = ("__MACOSX", "__pycache__", "node_modules", "site-packages")
_UNRELATED_FILES = r"(?i)~\$.*|(?:licen[cs]e|copying|requirements|cmakelists|robots)(?:[-_]\w+)?\.\w+"
_LATEX = (
    r"(?m)^[ \t]*+\\(?:documentclass|begin\{(?:document|enumerate|itemize|tabular)\}|(?:sub)?section\*?\{|usepackage)"
)
_HTML = r"(?i)\s*+(?:<\?xml[^>]*+>\s*+)?<(?:!doctype html|html|head|body|p|div|h[1-6]|table|meta)[\s>]"


def load(path: Path) -> list[Document]:
    """The file, and then each file that it inputs."""
    name = str(path)
    data = read_file(path)
    if _is_word(data, name):
        return [load_bytes(data, name)]
    text = _decode(data, name)
    if _format(text, name) == "latex":
        from grader.documents.tex_project import load_project

        return load_project(path, text, read_file)
    return [_read(text, name)]


def load_bytes(data: bytes, name: str) -> Document:
    """A file that is already in memory. No other file is opened."""
    check_size(len(data), limits.FILE_BYTES, name)
    if _is_word(data, name):
        from grader.documents import word

        return word.read(data, name)
    return _read(_decode(data, name), name)


def load_text(text: str, name: str) -> Document:
    """The format is told by the suffix of `name`, or else by the text."""
    check_size(len(text), limits.FILE_BYTES, name)
    # A lone surrogate, which JSON can carry, could not be printed later.
    return _read(normalise(text.encode("utf-8", "replace").decode()), name)


def find_files(paths: Iterable[Path]) -> list[Path]:
    """Each path once, with a folder replaced by the files in it that can be read.

    A path that is not a folder is kept, even if it is missing, so that `load` reports it and the others are read.
    """
    found: dict[str, Path] = {}
    for path in paths:
        for file in _walk(path) if os.path.isdir(path) else (path,):
            found.setdefault(os.path.abspath(file), file)
    return list(found.values())


def read_file(path: Path) -> bytes:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError("is a folder, not a file.", str(path))
        check_size(status.st_size, limits.FILE_BYTES, str(path))
        with path.open("rb") as stream:
            # A pipe or a device has no size to go by.
            data = stream.read() if stat.S_ISREG(status.st_mode) else stream.read(limits.FILE_BYTES + 1)
    except FileNotFoundError as error:
        raise InputError("no such file or folder.", str(path)) from error
    except (OSError, ValueError) as error:
        raise InputError(f"could not be read: {getattr(error, 'strerror', None) or error}.", str(path)) from error
    check_size(len(data), limits.FILE_BYTES, str(path))
    return data


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        unreadable.append(Path(error.filename))

    unreadable: list[Path] = []
    for root, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted((each for each in folders if each[0] != "." and each not in _UNRELATED_FOLDERS), key=_order)
        for name in sorted(names, key=_order):
            is_wanted = name[0] != "." and suffix_of(name) in _FORMATS and not re.fullmatch(_UNRELATED_FILES, name)
            if is_wanted and os.path.isfile(path := Path(root, name)):
                yield path
    # Passed on, for `load` to report.
    yield from unreadable


def _order(name: str) -> tuple[list[str], str]:
    """As people count: sheet2 before sheet10."""
    return [piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", name.lower())], name


def _is_word(data: bytes, name: str) -> bool:
    if not data.startswith(b"PK\x03\x04") or b"mimetypeapplication/vnd.oasis" in data[:100]:
        return False
    return suffix_of(name) == ".docx" or b"word/document.xml" in data


def _decode(data: bytes, name: str) -> str:
    # Notebooks and pages may be large for their pictures alone.
    holds_pictures = _FORMATS.get(suffix_of(name)) in ("notebook", "html")
    return decode(data, name, limits.FILE_BYTES if holds_pictures else limits.TEXT_BYTES)


def _format(text: str, name: str) -> str:
    known = _FORMATS.get(suffix_of(name))
    if known and known != "word":
        return known
    if re.match(r"\s*+\{\s*+\"(?:cells|metadata|nbformat)\"", text):
        return "notebook"
    return "html" if re.match(_HTML, text) else "latex" if re.search(_LATEX, text) else "markdown"


def _read(text: str, name: str) -> Document:
    match _format(text, name):
        case "notebook":
            from grader.documents import notebook

            return notebook.read(text, name)
        case "html":
            from grader.documents import html

            return assemble(name, text, lambda clean, draft: html.read(clean, draft, Macros()))
        case "latex":
            from grader.documents import tex

            return assemble(name, text, lambda clean, draft: tex.read(clean, draft, Macros()))
    return assemble(name, text, lambda clean, draft: markdown.read(clean, draft, Macros()))
