"""`check`: a bank's worked solutions against its problems."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from grader.api import acknowledged, kept, writing
from grader.api.auditing import PathLike
from grader.api.faults import FAULTS, as_input_error
from grader.bank.bank import Bank
from grader.bank.reference import Reference
from grader.bank.variants import survey
from grader.bank.yaml_tree import read_text
from grader.checking.document import check_document
from grader.checking.results import DocumentResult, Finding, Severity
from grader.documents.load import find_files, load
from grader.documents.model import Document, Notice
from grader.errors import InputError
from grader.output.outcome import Entry, Outcome, Run, outcome_of
from grader.output.places import locate
from grader.parallel import cores, ordered_map

_SAMPLE = 20
# With fewer problems than this, starting workers costs more than it saves.
_WORTH_SHARING = 8


def check(
    bank: PathLike | None = None,
    *,
    only: str | Iterable[str] = (),
    strict: bool = False,
    acknowledge: bool = False,
    html: PathLike | None = None,
    jobs: int | None = 1,
) -> Run:
    """Check every problem of a bank, or `only` some.

    `strict` ignores the list of acknowledged findings, and `acknowledge` writes it. `html` is where to write the
    reports: a folder, or one page if it ends in `.html`. `jobs=None` uses every core.
    """
    opened = _open(bank)
    chosen = list(dict.fromkeys([only] if isinstance(only, str) else only))
    ids = _ids(opened, chosen)
    listing = acknowledged.path_in(opened.folder)
    if acknowledge and _is_borrowed(opened, bank):
        raise InputError("the bundled bank's list can't be changed. Run this in a bank of your own, or name one.")
    known = [] if strict and not acknowledge else acknowledged.read(listing)
    writing.check_targets(html)

    workers = min(jobs or cores(), len(ids)) if len(ids) >= _WORTH_SHARING else 1
    results = list(ordered_map(partial(_problem, opened, html=html is not None), ids, workers))
    outcomes = [outcome for outcome, _ in results]
    written = []
    if acknowledge:
        acknowledged.write(listing, acknowledged.renewed(outcomes, known, opened.ids()))
        known = acknowledged.read(listing)
        written.append(_shown(listing, opened))

    outcomes, unmatched = acknowledged.match(outcomes, known)
    judged = {outcome.problem for outcome in outcomes if not outcome.error}
    stale = [k for k in unmatched if k.problem in judged or not (chosen or k.problem in ids)]
    blank = [outcome.path for outcome in outcomes if outcome.has_solution and outcome.why_unchecked]
    run = Run(tuple(outcomes), tuple(acknowledged.as_stale(k, _shown(listing, opened)) for k in stale), tuple(blank))
    if html is not None:
        written.append(writing.write_report(run, [section for _, section in results], Path(html)))
    strays = () if chosen else tuple(_strays(opened))
    return replace(run, written=tuple(written), strays=strays)


def default_reports(bank: PathLike | None) -> Path:
    """The bank's own reports/; for the bundled bank, which may be inside the package, the current folder's."""
    opened = _open(bank)
    return Path("reports") if _is_borrowed(opened, bank) else opened.folder / "reports"


def _open(folder: PathLike | None) -> Bank:
    return Bank.open(None if folder is None else Path(folder))


def _is_borrowed(bank: Bank, asked_for: PathLike | None) -> bool:
    package = Path(__file__).resolve().parents[1]
    return (asked_for is None and bank.is_bundled) or bank.folder.resolve().is_relative_to(package)


def _ids(bank: Bank, chosen: Sequence[str]) -> list[str]:
    ids = bank.ids()
    for id in set(chosen).difference(ids):
        bank.spec_path(id)  # raises, with a suggestion
    if not ids:
        raise InputError("holds no problem. A spec is a .yaml file in this folder.", str(bank.folder / "problems"))
    return [id for id in ids if id in chosen] if chosen else ids


def _shown(path: Path, bank: Bank) -> str:
    """A path as the user would type it; in the bundled bank, from that bank's top."""
    return os.path.relpath(path, bank.folder) if bank.is_bundled else str(path)


def _strays(bank: Bank) -> Iterator[str]:
    """Worked solutions that no problem claims, as after a slip in a file's name."""
    folder = bank.folder / "solutions"
    ids = set(bank.ids())
    for path in find_files([folder]) if folder.is_dir() else ():
        if path.parent == folder and path.stem not in ids and path.stem.lower() != "readme":
            yield _shown(path, bank)


def _problem(bank: Bank, id: str, html: bool) -> tuple[Outcome, str]:
    """The outcome for one problem, and its section of the report."""
    path = id
    try:
        path = spec = _shown(bank.spec_path(id), bank)
        document = None
        if solution := bank.solution_path(id):
            path = _shown(solution, bank)
            document = _read(solution, path)
        # The document as it was read, not its file: so the key covers what it inputs, and any converter.
        key = kept.key(html, bank.fingerprint(id), spec, repr(document))
        if not (found := kept.recall(key)):
            kept.keep(key, *(found := _checked(bank, id, spec, document, html)))
        return found
    except FAULTS as fault:
        outcome = Outcome(path, error=as_input_error(fault, path), problem=id)
        return outcome, _section(outcome, None, None) if html else ""


def _read(solution: Path, shown: str) -> Document:
    document, *inputs = load(solution)
    notices = (Notice(1, f"{other.path} is not checked: a problem's solution is one file.") for other in inputs)
    return replace(document, path=shown, notices=(*document.notices, *notices))


def _checked(bank: Bank, id: str, spec: str, document: Document | None, html: bool) -> tuple[Outcome, str]:
    reference = bank.reference(id)
    result = check_document(document, reference) if document else None
    outcome = outcome_of(result) if result else Outcome(spec, has_solution=False)
    outcome = replace(outcome, problem=id, title=reference.title)
    if bank.has_variants(id):
        outcome = replace(outcome, entries=(*outcome.entries, *_flaws(bank, id, spec)), variants=_SAMPLE)
    return outcome, _section(outcome, result, reference) if html else ""


def _flaws(bank: Bank, id: str, spec: str) -> Iterator[Entry]:
    lines = read_text(bank.spec_path(id)).split("\n")
    for flaw in survey(bank, id, _SAMPLE):
        severity: Severity = "error" if flaw.kind == "unsolvable" else "warning"
        finding = Finding(flaw.line, flaw.line, severity, f"variant-{flaw.kind}", flaw.message)
        yield Entry(spec, finding, locate(finding, None, lines), source="".join(lines[flaw.line - 1 : flaw.line]))


def _section(outcome: Outcome, result: DocumentResult | None, reference: Reference | None) -> str:
    from grader.output.html.reports import section

    return section(outcome, result, reference)
