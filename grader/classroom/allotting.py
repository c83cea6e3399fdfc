"""Sharing out a student's files, or the exercises in them, among the problems of an assignment."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from grader.classroom.evidence import Evidence, clear, suspected, texts
from grader.classroom.names import Labels, stem
from grader.classroom.results import Query
from grader.documents import labels as headings
from grader.documents.model import Document, Exercise, Paragraph

_WORKING = re.compile(r"[=≈<>≤≥]|\\(?:approx|boxed)|\d\.\d|\d *[×x*] *10|\de[-+]?\d")
_NUMBERED = re.compile(r"\(?\d+(?:[.-]\d+)*[.):]?")


@dataclass(slots=True)
class Allotted:
    work: dict[str, list[Document]] = field(default_factory=dict)
    """For each problem, the files that hold work on it, each cut down to that work."""
    queries: list[Query] = field(default_factory=list)
    """Work that could not be placed."""
    suspected: set[str] = field(default_factory=set)
    """Problems whose numbers turn up in the work on another."""


def has_working(exercises: Sequence[Exercise]) -> bool:
    return any(_WORKING.search(text) for exercise in exercises for text in texts(exercise.blocks))


def allot_one(files: Sequence[Document], id: str, labels: Labels) -> Allotted:
    """With one problem set, a file is all for it, unless it names that problem among others."""
    documents = [document for document in files if has_working(document.exercises)] or files
    cut = []
    for document in documents:
        named, kept, is_ours = False, [], True
        for exercise in document.exercises:
            if _names_problem(exercise.title):
                is_ours = id in labels.named(exercise.title) and id in exercise.title
                named = named or is_ours
            kept += [exercise] * is_ours
        cut.append(replace(document, exercises=tuple(kept)) if named else document)
    return Allotted({id: cut} if cut else {})


def allot(files: Sequence[tuple[str, Document]], labels: Labels, evidence: Evidence) -> Allotted:
    """Each file comes with the name that the student gave it."""
    allotted = Allotted()
    for name, document in files:
        shares: dict[str, list[Exercise]] = {}
        for id, section in _sections(document, _only(labels.named(stem(name.replace("/", " ")))), labels):
            hits = evidence.hits(block for exercise in section for block in exercise.blocks)
            for owner, exercises, doubt in _decided(id, section, hits, evidence):
                if doubt:
                    allotted.queries.append(Query(document.path, doubt, line=exercises[0].line))
                else:
                    shares.setdefault(owner, []).extend(exercises)
            allotted.suspected |= suspected(hits)
        for id, exercises in shares.items():
            allotted.work.setdefault(id, []).append(replace(document, exercises=tuple(exercises)))
    for id, documents in allotted.work.items():
        allotted.work[id] = [document for document in documents if has_working(document.exercises)] or documents
    return allotted


def _only(ids: Sequence[str]) -> str | None:
    return ids[0] if len(ids) == 1 else None


def _names_problem(title: str) -> bool:
    return bool(headings.named_problem(title, heading=True) or _NUMBERED.fullmatch(title.partition(" ")[0]))


def _sections(document: Document, named: str | None, labels: Labels) -> list[tuple[str | None, list[Exercise]]]:
    """Runs of exercises, each from a title that names a problem to the next. `named` is what the file's name says."""
    exercises = [piece for exercise in document.exercises for piece in _split(exercise, labels)]
    sections: list[tuple[str | None, list[Exercise]]] = []
    for exercise in exercises:
        id = _only(labels.named(exercise.title))
        # In a file that is named for its problem, `1.` and `2.` are steps.
        if named and (_NUMBERED.fullmatch(exercise.title.partition(" ")[0]) and id and id not in exercise.title):
            id = named
        if id or not sections or (_names_problem(exercise.title) and not named):
            sections.append((id or named, []))
        sections[-1][1].append(exercise)
    return sections


def _split(exercise: Exercise, labels: Labels) -> Iterator[Exercise]:
    """At each paragraph that opens with a line that is only a problem's id or title, which no reader could know."""
    start, title, line = 0, exercise.title, exercise.line
    for at, block in enumerate(exercise.blocks):
        if not (isinstance(block, Paragraph) and block.spans and block.spans[0].mode == "text"):
            continue
        first = block.spans[0].text.partition("\n")[0].strip(" :.")
        if len(first) < 100 and any(map(str.isalpha, first)) and labels.named(first) and not labels.without(first):
            if at > start:
                yield Exercise(title, line, block.spans[0].line - 1, exercise.blocks[start:at])
            start, title, line = at, first, block.spans[0].line
    yield Exercise(title, line, exercise.end_line, exercise.blocks[start:])


def _decided(
    id: str | None, section: list[Exercise], hits: Counter[str], evidence: Evidence
) -> Iterator[tuple[str, list[Exercise], str]]:
    """Each run of exercises with its problem, or with why that is in doubt."""
    shown = clear(hits)
    if id and shown and shown != id and not hits[id]:
        yield "", section, f"This work is headed as problem {id}, but it has the numbers of problem {shown}."
    elif len(section) > 1 and len(suspected(hits)) > 1:
        for exercise in section:
            own = evidence.hits(exercise.blocks)
            yield from _decided(clear(own) or id, [exercise], own, evidence)
    elif id:
        yield id, section, ""
    elif has_working(section) or (hits and shown):
        if shown and len(suspected(hits)) == 1:
            yield shown, section, ""
        else:
            yield "", section, "It can't be told which problem this work is for. It needs a heading that names one."
