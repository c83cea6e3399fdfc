"""The reports of `check` and `audit`: a section for each problem or file, pages that hold them, and an index."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from grader.bank.reference import Reference
from grader.checking.results import DocumentResult, ExerciseResult, Finding, Stated
from grader.output.derivation import Answer, derive, in_full
from grader.output.html.charts import charts
from grader.output.html.environment import render
from grader.output.html.working import lay_out
from grader.output.html.written_values import departures, in_si
from grader.output.outcome import Outcome, Run, carried_from
from grader.quantities.precision import show

INDEX = "index.html"


class Consequence(NamedTuple):
    """A line that an error spoils, with the value that it arrives at."""

    line: int
    stated: Stated | None
    is_answer: bool


class Compared(NamedTuple):
    answer: Answer
    stated: Stated | None
    difference: str


def section(
    outcome: Outcome,
    result: DocumentResult | None = None,
    reference: Reference | None = None,
    template: str = "section.html",
    **more: object,
) -> str:
    """The body of one problem's or one file's report. With no `result`, it says why there is no working.

    A `template` that extends section.html is given `more` as well.
    """
    exercises = result.exercises if result else ()
    parts = reference.asked if reference else ()
    asked = {name for part in parts for name in (part.quantity, *part.accepted) if name}
    stated = {value.quantity: value for exercise in exercises for value in exercise.values if value.quantity}
    derivation = derive(reference) if reference else None
    return render(
        template,
        **more,
        outcome=outcome,
        name=_file_name(outcome),
        anchor=anchor(outcome),
        exercises=[(exercise, lay_out(exercise)) for exercise in exercises],
        trails={f: list(_trail(f, e, asked)) for e in exercises for f in e.findings},
        findings=_findings(outcome, exercises),
        silenced=result.silenced if result else (),
        derivation=derivation,
        answers=[_compared(answer, stated, derivation.reference) for answer in derivation.answers]
        if derivation
        else [],
        charts=charts(reference, departures(exercises, reference)) if reference else [],
        show=in_full,
    )


def page(outcome: Outcome, body: str, linked: bool = False) -> str:
    """A whole page round one section. If it is `linked`, it leads back to the index."""
    return render("page.html", outcome=outcome, body=Markup(body), index=INDEX if linked else "")


def whole(run: Run, bodies: Sequence[str]) -> str:
    """One page for a whole run: the index, then every section."""
    if len(bodies) == 1:
        return page(run.documents[0], bodies[0])
    return _index(run, [f"#{anchor(outcome)}" for outcome in run.documents], bodies)


def folder(run: Run, bodies: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each file's name and content: a page for each section, then the index."""
    names = page_names(run.documents)
    for name, outcome, body in zip(names, run.documents, bodies, strict=True):
        yield name, page(outcome, body, linked=True)
    yield INDEX, _index(run, [quote(name) for name in names], ())


def page_names(outcomes: Sequence[Outcome]) -> list[str]:
    """Names that any file system takes, and that differ even where it ignores case."""
    taken = {INDEX, ".html"}
    names = []
    for outcome in outcomes:
        parts = [outcome.problem] if outcome.problem else re.split(r"[/\\]", outcome.path)
        stems = (parts[-1], "-".join(parts[-2:]), f"{parts[-1][:30]}-{anchor(outcome)}")
        *tried, last = (re.sub(r"[^\w.-]+", "-", stem)[-50:].strip(".-") + ".html" for stem in stems)
        name = next((name for name in tried if name.lower() not in taken), last)
        taken.add(name.lower())
        names.append(name)
    return names


def anchor(outcome: Outcome) -> str:
    """Starts every id in a section, so that sections can share a page."""
    return "f" + hashlib.sha256((outcome.problem or outcome.path).encode("utf-8", "replace")).hexdigest()[:8]


def _file_name(outcome: Outcome) -> str:
    return os.path.basename(outcome.path) or outcome.path


def _index(run: Run, links: Sequence[str], bodies: Sequence[str]) -> str:
    rows = sorted(zip(run.documents, links, strict=True), key=lambda row: _badness(row[0]), reverse=True)
    noun = "problem" if any(outcome.problem for outcome in run.documents) else "file"
    return render("index.html", run=run, rows=rows, noun=noun, bodies=[Markup(body) for body in bodies])


def _badness(outcome: Outcome) -> tuple[float, ...]:
    severities: list[str] = [finding.severity for finding in outcome.findings]
    unchecked = outcome.verdicts["unchecked"] / len(outcome.steps) if outcome.steps else 1
    errors, warnings, notes = map(severities.count, ("error", "warning", "note"))
    return bool(outcome.error), errors, warnings, not outcome.checked, notes, unchecked


def _findings(outcome: Outcome, exercises: Sequence[ExerciseResult]) -> list[tuple[Finding, str]]:
    """What heads the report, each with its exercise's title. Carried work is shown on its error's trail instead."""
    named = len(exercises) > 1
    found = [(f, exercise.exercise.title if named else "") for exercise in exercises for f in exercise.findings]
    found += [(entry.finding, entry.path) for entry in outcome.entries if entry.path != outcome.path or not exercises]
    kept = [pair for pair in found if pair[0].is_flag or pair[0].cause_line is None]
    return sorted(kept, key=lambda pair: not pair[0].is_flag)


def _trail(finding: Finding, exercise: ExerciseResult, asked: set[str]) -> Iterator[Consequence]:
    steps = carried_from(finding, exercise)
    for line, end_line in {step.line: step.end_line for step in steps}.items():
        values = [value for value in exercise.values if line <= value.line <= end_line]
        stated = next((value for value in values if value.quantity in asked), values[-1] if values else None)
        yield Consequence(line, stated, stated is not None and stated.quantity in asked)


def _compared(answer: Answer, values: dict[str, Stated], reference: Reference) -> Compared:
    stated = values.get(answer.line.quantity.name) if answer.line else None
    right = answer.line.quantity.si if answer.line else None
    si = in_si(stated, answer.line.quantity, reference) if stated and answer.line else None
    if si is None or not right:
        return Compared(answer, stated, "")
    ratio = si / right
    if ratio <= 0:
        return Compared(answer, stated, "the opposite sign" if ratio else "")
    if not 0.5 < ratio < 2:
        return Compared(
            answer, stated, f"{show(max(ratio, 1 / ratio), 2)} times too {'large' if ratio > 1 else 'small'}"
        )
    gap = abs(ratio - 1) * 100
    side = "above" if ratio > 1 else "below"
    return Compared(answer, stated, "within 0.1 %" if gap < 0.1 else f"{show(gap, 2)} % {side}")
