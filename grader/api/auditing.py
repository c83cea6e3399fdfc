"""`audit`: check any worked text, with no spec."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from grader.api.faults import FAULTS, as_input_error
from grader.checking.document import check_document
from grader.checking.results import DocumentResult
from grader.documents.load import find_files, load, load_bytes, load_text
from grader.documents.model import Document
from grader.errors import InputError
from grader.output.marker import is_ours
from grader.output.outcome import Outcome, Run, outcome_of
from grader.parallel import cores, ordered_map

PathLike = str | os.PathLike[str]

# Below this many bytes in all, starting workers costs more than it saves.
_WORTH_SHARING = 60_000
_CHUNK_BYTES = 30_000


class _Source(NamedTuple):
    path: str
    argument: str
    """The file or folder that the caller named."""
    content: str | bytes | InputError | None = None
    """Text that is in no file, or why the argument can't be used."""


class _Audited(NamedTuple):
    outcome: Outcome
    section: str
    """Its part of the HTML report, if one is wanted."""
    included: bool = False
    """It was reached through another file's \\input, and so was read with that file's macros."""


def audit(
    *paths: PathLike,
    text: str | bytes | None = None,
    name: str = "text",
    html: PathLike | None = None,
    errata: PathLike | Sequence[PathLike] = (),
    jobs: int | None = 1,
) -> Run:
    """Check files and folders, and `text` as if it were a file called `name`.

    `html` is where to write the report: one page if it ends in `.html`, else a folder. `errata` is a `.md` or `.csv`
    file to write, or several. `jobs=None` uses every core. A file that can't be read has its `error` in the result.
    """
    lists = [Path(errata)] if isinstance(errata, str | os.PathLike) else [Path(path) for path in errata]
    sources = [source for path in paths for source in _sources(os.fspath(path))]
    if text is not None:
        sources.append(_Source(name, name, text))
    if not sources:
        raise InputError("there is nothing to audit: give a file, a folder or some text")
    if html is None and not lists:
        return _run(sources, False, jobs)[0]

    from grader.api import writing

    writing.check_targets(html, lists)
    run, sections = _run(sources, html is not None, jobs)
    written = [writing.write_errata(run, path) for path in lists]
    written += [] if html is None else [writing.write_report(run, sections, Path(html))]
    return replace(run, written=tuple(written))


def _run(sources: Sequence[_Source], html: bool, jobs: int | None) -> tuple[Run, list[str]]:
    files: dict[str, _Audited] = {}
    reached: dict[str, list[str]] = {}
    batches = ordered_map(partial(_audit, html=html), sources, *_share(sources, jobs))
    for source, results in zip(sources, batches, strict=True):
        for audited in results:
            key = os.path.realpath(audited.outcome.path) if source.content is None else f"\0{source.path}"
            reached.setdefault(source.argument, []).append(key)
            if key not in files or audited.included > files[key].included:
                files[key] = audited
    unchecked = (name for name, keys in reached.items() if not any(files[key].outcome.checked for key in keys))
    run = Run(tuple(audited.outcome for audited in files.values()), unchecked=tuple(unchecked))
    return run, [audited.section for audited in files.values()]


def _sources(argument: str) -> list[_Source]:
    if not os.path.isdir(argument):
        return [_Source(str(Path(argument)), argument)] if argument else []
    # An earlier run's report quotes the faulty working, and is no part of the manual.
    found = [_Source(str(path), argument) for path in find_files([Path(argument)]) if not is_ours(path)]
    return found or [_Source(argument, argument, InputError("holds no file that Grader reads.", argument))]


def _share(sources: Sequence[_Source], jobs: int | None) -> tuple[int, int]:
    """How many processes to use, and how many files each takes at a time."""
    jobs = min(jobs or cores(), len(sources))
    size = sum(os.path.getsize(s.path) for s in sources if os.path.isfile(s.path)) if jobs > 1 else 0
    if size < _WORTH_SHARING:
        return 1, 1
    return jobs, max(1, min(len(sources) * _CHUNK_BYTES // size, len(sources) // (8 * jobs)))


def _audit(source: _Source, html: bool) -> list[_Audited]:
    try:
        documents = _load(source)
    except FAULTS as fault:
        return [_audited(Outcome(source.path, error=as_input_error(fault, source.path)), None, html)]
    results = []
    for index, document in enumerate(documents):
        try:
            result = check_document(document)
            audited = _audited(outcome_of(result), result, html)
        except FAULTS as fault:
            audited = _audited(Outcome(document.path, error=as_input_error(fault, document.path)), None, html)
        results.append(audited._replace(included=index > 0))
    return results


def _audited(outcome: Outcome, result: DocumentResult | None, html: bool) -> _Audited:
    if not html:
        return _Audited(outcome, "")
    from grader.output.html.reports import section

    return _Audited(outcome, section(outcome, result))


def _load(source: _Source) -> list[Document]:
    if isinstance(source.content, InputError):
        raise source.content
    if isinstance(source.content, str):
        return [load_text(source.content, source.path)]
    if isinstance(source.content, bytes):
        return [load_bytes(source.content, source.path)]
    return load(Path(source.path))
