"""`audit`: check any worked text, with no spec."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from grader.api.faults import FAULTS, as_input_error
from grader.checking.document import check_document
from grader.documents.load import find_files, load, load_bytes, load_text
from grader.documents.model import Document
from grader.errors import InputError
from grader.output.outcome import Outcome, Run, outcome_of
from grader.parallel import cores, ordered_map

PathLike = str | os.PathLike[str]

# Below this many bytes in all, starting workers costs more than it saves.
_WORTH_SHARING = 60_000
_CHUNK_BYTES = 30_000


class Source(NamedTuple):
    path: str
    argument: str
    """The file or folder that the caller named."""
    content: str | bytes | InputError | None = None
    """Text that is in no file, or why the argument can't be used."""


class Audited(NamedTuple):
    outcome: Outcome
    included: bool = False
    """It was reached through another file's \\input, and so was read with that file's macros."""


def audit(*paths: PathLike, text: str | bytes | None = None, name: str = "text.md", jobs: int | None = 1) -> Run:
    """Check files and folders, and `text` as if it were a file called `name`."""
    sources = [source for path in paths for source in _sources(os.fspath(path))]
    if text is not None:
        sources.append(Source(name, name, text))
    if not sources:
        raise InputError("there is nothing to audit: give a file, a folder or some text")
    files: dict[str, Audited] = {}
    reached: dict[str, list[str]] = {}
    for source, results in zip(sources, ordered_map(partial(_audit), sources, *_share(sources, jobs)), strict=True):
        for audited in results:
            key = os.path.realpath(audited.outcome.path) if source.content is None else f"\0{source.path}"
            reached.setdefault(source.argument, []).append(key)
            if key not in files or audited.included > files[key].included:
                files[key] = audited
    unchecked = (name for name, keys in reached.items() if not any(files[key].outcome.checked for key in keys))
    return Run(tuple(audited.outcome for audited in files.values()), unchecked=tuple(unchecked))


def _sources(argument: str) -> list[Source]:
    try:
        found = [Source(str(path), argument) for path in find_files([Path(argument)])]
    except InputError as error:
        return [Source(argument, argument, error)]
    return found or [Source(argument, argument, InputError("holds no file that Grader reads", argument))]


def _share(sources: Sequence[Source], jobs: int | None) -> tuple[int, int]:
    """How many processes to use, and how many files each takes at a time."""
    jobs = min(jobs or cores(), len(sources))
    size = sum(os.path.getsize(s.path) for s in sources if os.path.isfile(s.path)) if jobs > 1 else 0
    if size < _WORTH_SHARING:
        return 1, 1
    return jobs, max(1, min(len(sources) * _CHUNK_BYTES // size, len(sources) // (8 * jobs)))


def _audit(source: Source) -> list[Audited]:
    try:
        documents = _load(source)
    except FAULTS as fault:
        return [Audited(Outcome(source.path, error=as_input_error(fault, source.path)))]
    results = []
    for index, document in enumerate(documents):
        try:
            outcome = outcome_of(check_document(document))
        except FAULTS as fault:
            outcome = Outcome(document.path, error=as_input_error(fault, document.path))
        results.append(Audited(outcome, included=index > 0))
    return results


def _load(source: Source) -> list[Document]:
    if isinstance(source.content, InputError):
        raise source.content
    if isinstance(source.content, str):
        return [load_text(source.content, source.path)]
    if isinstance(source.content, bytes):
        return [load_bytes(source.content, source.path)]
    return load(Path(source.path))
