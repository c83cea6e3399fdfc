"""The verb `draft`: specs proposed from a worked solution."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from grader.authoring.drafting import Draft, draft_exercise
from grader.bank.bank import Bank
from grader.bank.library import SUFFIXES
from grader.documents.load import load, load_bytes, load_text
from grader.documents.model import Document, Exercise
from grader.errors import InputError
from grader.files import write_atomically

_NUMBER = re.compile(r"\d+(?:[.-]\d+)*[a-z]?\b")


def draft(
    path: str | os.PathLike[str] | None = None,
    *,
    text: str | bytes | None = None,
    name: str = "text",
    exercise: str | int | None = None,
    bank: str | os.PathLike[str] | None = None,
    output: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> tuple[Draft, ...]:
    """A draft for each exercise in the file, or for the one chosen by its id or title.

    `output` is a YAML file, or a folder for a file each; no file is replaced without `force`. `bank` lends its own
    units. If there is nothing to draft from, InputError is raised.
    """
    if (path is None) == (text is None):
        raise InputError("give either a path or `text`")
    if text is None:
        documents = load(Path(path or ""))
    else:
        documents = [load_text(text, name) if isinstance(text, str) else load_bytes(text, name)]
    source = documents[0].path
    found = _identified(documents)
    if exercise is not None:
        found = [_chosen(found, str(exercise), source)]
    library = Bank.open(None if bank is None else Path(bank)).library
    drafts = tuple(draft_exercise(one, id, Path(document.path).name, library) for id, one, document in found)
    if not any(one.spec for one in drafts):
        raise InputError("has no calculation to draft from. `grader audit -v` shows what could be read in it.", source)
    if output is not None:
        _write(drafts, Path(output), force)
    return drafts


def target_of(one: Draft, output: Path) -> Path:
    return output if output.suffix.lower() in SUFFIXES else output / f"{one.id}.yaml"


def _identified(documents: Sequence[Document]) -> list[tuple[str, Exercise, Document]]:
    """A lone exercise is named after its file, as a bank pairs them; any other by its number or its title."""
    pairs = [(one, document) for document in documents for one in document.exercises]
    found: dict[str, tuple[str, Exercise, Document]] = {}
    for place, (one, document) in enumerate(pairs, 1):
        number = _NUMBER.search(one.title[:30])
        words = Path(document.path).stem if len(pairs) == 1 else number[0] if number else one.title.lower()
        id = base = re.sub(r"[^\w.]+", "-", words)[:60].strip("-.") or f"exercise-{place}"
        while id.casefold() in found:
            id = f"{base}-{place}" if id == base else f"{id}x"
        found[id.casefold()] = id, one, document
    return list(found.values())


def _chosen(found: list[tuple[str, Exercise, Document]], wanted: str, source: str) -> tuple[str, Exercise, Document]:
    words = wanted.casefold()
    matches = [one for one in found if words in (one[0].casefold(), one[1].title.casefold())]
    matches = matches or [one for one in found if not _NUMBER.fullmatch(words) and words in one[1].title.casefold()]
    if len(matches) != 1:
        ids = [id for id, _, _ in matches or found]
        listed = ", ".join(ids[:30]) + ", …" * (len(ids) > 30) or "none"
        raise InputError(f"has {'more than one' if matches else 'no'} exercise `{wanted}`. It has: {listed}.", source)
    return matches[0]


def _write(drafts: Sequence[Draft], output: Path, force: bool) -> None:
    files = [(target_of(one, output), one.spec) for one in drafts if one.spec]
    if len(files) > 1 and output.suffix.lower() in SUFFIXES:
        cause = f"can hold one spec, but there are {len(files)}. Give a folder, or choose one with --exercise."
        raise InputError(cause, str(output))
    if output.suffix.lower() not in SUFFIXES and os.path.isfile(output):
        raise InputError("is a file. Give a folder, or a name that ends in .yaml.", str(output))
    for path, _ in files:
        if os.path.lexists(path) and not force:
            raise InputError("exists, so nothing was written. Give another name, or --force to replace it.", str(path))
    for path, spec in files:
        write_atomically(path, spec)
