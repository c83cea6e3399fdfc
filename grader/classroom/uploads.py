"""The files in a folder or a zip. A zip is never unpacked: each member is read from it into memory."""

import os
import re
import stat
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from grader import limits
from grader.documents.decoding import check_size
from grader.documents.foreign import refuse_foreign
from grader.documents.load import read_file
from grader.errors import InputError

OUTPUT_MARK = ".grader-output.json"
"""Marks a folder of results, which holds no submission."""

_LITTER = re.compile(
    r"(?i)\.(?!\.$).*|__MACOSX|__pycache__|~\$.*|thumbs\.db|desktop\.ini"
    r"|.+\.(?:aux|toc|bbl|blg|fls|fdb_latexmk|synctex\.gz|sty|cls|bib)"
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)
# A generous size for a member's entry in the zip's index.
_INDEX_BYTES = 300


class Upload(NamedTuple):
    path: str
    """As it is shown: a member's is the zip's path and then its own."""
    parts: tuple[str, ...]
    """Its path within the folder or the zip."""
    archive: str = ""
    member: int = 0
    refusal: str = ""
    """Why it is not to be read."""
    is_folder: bool = False
    """An empty one, which matters only if it is all that a student handed in."""
    name: str = ""
    """What the student called it."""


def in_folder(folder: str, skipped: Collection[str] = ()) -> Iterator[Upload]:
    """`skipped` holds real paths. A link is followed only to a file within the folder."""
    top = Path(os.path.realpath(folder))
    waiting: list[tuple[str, ...]] = [()]
    while waiting:
        parts = waiting.pop()
        here = os.path.join(folder, *parts)
        try:
            with os.scandir(here) as listing:
                entries = list(listing)
        except OSError as error:
            if not parts:
                raise InputError(f"could not be read: {error.strerror or error}.", folder) from error
            yield Upload(here, (*parts, ""), refusal=f"could not be read: {error.strerror or error}.")
            continue
        if parts and any(entry.name == OUTPUT_MARK for entry in entries):
            continue
        entries = [entry for entry in entries if not _LITTER.fullmatch(entry.name)]
        if parts and not entries:
            yield _empty_folder(here, parts)
        for entry in entries:
            if str(top.joinpath(*parts, entry.name)) in skipped:
                continue
            if entry.is_dir(follow_symlinks=False):
                waiting.append((*parts, entry.name))
            else:
                yield Upload(entry.path, (*parts, entry.name), refusal=_unfit_entry(entry, top))


def in_zip(path: str) -> list[Upload]:
    with _open(path) as archive:
        members = archive.infolist()
    if len(members) > limits.ZIP_MEMBERS:
        raise _too_many(path)
    uploads, folders = [], {}
    filled: set[tuple[str, ...]] = set()
    for index, member in enumerate(members):
        name = _member_name(member)
        parts = tuple(part for part in name.split("/") if part not in ("", ".", ".."))
        if not parts or any(map(_LITTER.fullmatch, parts)):
            continue
        filled.update(parts[:depth] for depth in range(min(len(parts), limits.ZIP_DEPTH)))
        if name.endswith("/"):
            folders[parts] = _empty_folder(f"{path}/{name}", parts)
        else:
            uploads.append(Upload(f"{path}/{name}", parts, path, index, _unfit_member(member, name)))
    return [*_within_limit(uploads, members), *(one for parts, one in folders.items() if parts not in filled)]


class Reader:
    """Reads uploads, opening each zip once. Each process must open its own."""

    def __init__(self) -> None:
        self._archives: dict[str, zipfile.ZipFile] = {}

    def read(self, upload: Upload) -> bytes:
        if upload.refusal:
            raise InputError(upload.refusal, upload.path)
        if not upload.archive:
            return read_file(Path(upload.path))
        if upload.archive not in self._archives:
            self._archives[upload.archive] = _open(upload.archive)
        archive = self._archives[upload.archive]
        member = archive.infolist()[upload.member]
        try:
            with archive.open(member) as stream:
                # With a size, no more is expanded than the zip declares, even if it lies.
                return stream.read(member.file_size + 1)
        except _DAMAGE as error:
            raise InputError("is damaged in the zip. Download the submissions again.", upload.path) from error

    def close(self) -> None:
        while self._archives:
            self._archives.popitem()[1].close()


def _empty_folder(path: str, parts: tuple[str, ...]) -> Upload:
    return Upload(path, (*parts, ""), refusal="is an empty folder.", is_folder=True)


def _unfit_entry(entry: os.DirEntry[str], top: Path) -> str:
    if entry.is_symlink() and not Path(os.path.realpath(entry.path)).is_relative_to(top):
        return "is a link to somewhere outside the folder, so it was not read."
    return "" if os.path.isfile(entry.path) else "is not an ordinary file."


def _open(path: str) -> zipfile.ZipFile:
    try:
        with open(path, "rb") as stream:
            if _index_size(stream) > limits.ZIP_MEMBERS * _INDEX_BYTES:
                raise _too_many(path)
        return zipfile.ZipFile(path)
    except FileNotFoundError as error:
        raise InputError("no such file or folder.", path) from error
    except _DAMAGE as error:
        cause = getattr(error, "strerror", None) or "it is damaged, cut short, or not a zip"
        raise InputError(f"could not be opened: {cause}.", path) from error


def _index_size(stream: BinaryIO) -> int:
    """From the records that end a zip and a zip64. `zipfile` loads the whole index before it can be counted."""
    stream.seek(max(0, stream.seek(0, os.SEEK_END) - 70_000))
    tail = stream.read()
    end = tail.rfind(b"PK\5\6")
    if end >= 76 and tail.startswith(b"PK\6\6", end - 76):
        return int.from_bytes(tail[end - 36 : end - 28], "little")
    return int.from_bytes(tail[end + 12 : end + 16], "little") if end >= 0 else 0


def _too_many(path: str) -> InputError:
    return InputError(f"is over the limit of {limits.ZIP_MEMBERS:,} files. Split it, or unpack it first.", path)


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:
        # Many tools write UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


def _unfit_member(member: zipfile.ZipInfo, name: str) -> str:
    if re.match(r"/|[A-Za-z]:/", name) or ".." in name.split("/") or stat.S_ISLNK(member.external_attr >> 16):
        return "is a link, or has a name that reaches outside the zip, so it was not read."
    if name.count("/") >= limits.ZIP_DEPTH:
        return f"is over the limit of {limits.ZIP_DEPTH} folders deep."
    if member.flag_bits & 1:
        return "needs a password. Unpack the zip, and grade the folder."
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "is compressed in a way that Grader does not read. Unpack the zip, and grade the folder."
    try:
        refuse_foreign(b"", name)
        check_size(member.file_size, limits.FILE_BYTES, name)
    except InputError as error:
        return error.cause
    return ""


def _within_limit(uploads: list[Upload], members: list[zipfile.ZipInfo]) -> list[Upload]:
    """The largest are refused until the rest fit, so that a few huge files cost no one else their mark."""
    refusal = (
        f"was not read, as the zip expands to over the limit of {limits.ZIP_BYTES // 1_000_000:,} MB. "
        "Unpack it, and grade the folder."
    )
    total, kept = 0, []
    for upload in sorted(uploads, key=lambda upload: members[upload.member].file_size):
        total += 0 if upload.refusal else members[upload.member].file_size
        kept.append(upload._replace(refusal=upload.refusal or refusal) if total > limits.ZIP_BYTES else upload)
    return kept
