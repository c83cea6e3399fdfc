"""The site's pages and their parts, made from the reports' own templates."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from markupsafe import Markup

from grader.checking.results import DocumentResult, ExerciseResult
from grader.output.html.environment import environment
from grader.output.html.working import Item, lay_out
from grader.output.wording import count, coverage, printable
from grader.web.rungs import LABELS
from grader.web.unread import Unread, find_unread

_TEMPLATES = Path(__file__).parent / "templates"
_MOST_NOTES = 20
_SHARED = {"stylesheet_url": "/static/report.css", "LABELS": LABELS}


def render(template: str, **context: object) -> Markup:
    return Markup(printable(environment(_TEMPLATES).get_template(template).render(_SHARED | context)))


def reading(result: DocumentResult) -> tuple[Markup, list[Unread]]:
    """The working as it was read, with a note under each line that could not be."""
    lines = result.document.text.split("\n")
    items: list[Item] = []
    every: list[Unread] = []
    for exercise in result.exercises:
        unread = find_unread(exercise, lines)
        noted = unread[: max(_MOST_NOTES - len(every), 0)]
        items += _with_notes(lay_out(_said_once(exercise, noted)), noted)
        every += unread
    return render("reading.html", items=items, notices=result.document.notices), every


def summary(result: DocumentResult, unread: Sequence[Unread]) -> str:
    """The verdicts in a sentence or two, for a screen reader and for the line above the working."""
    flagged = sorted({step.line for step in result.steps if step.verdict in ("error", "misprint")})
    verdicts = Counter(step.verdict for step in result.steps)
    sentences = [f"{coverage(verdicts)}." if verdicts else "No step to check yet."]
    if flagged:
        sentences.append(f"Flagged: {_lines(flagged)}.")
    elif verdicts.total() > verdicts["unchecked"]:
        sentences.append("None flagged.")
    if unread:
        sentences.append(f"Could not read {_lines([one.line for one in unread])}.")
    return " ".join(sentences)


def _lines(lines: Sequence[int]) -> str:
    if len(lines) > 4:
        return f"{count(len(lines), 'line')}, from line {lines[0]}"
    return ("line " if len(lines) == 1 else "lines ") + ", ".join(map(str, lines))


def _said_once(exercise: ExerciseResult, unread: Sequence[Unread]) -> ExerciseResult:
    """Without the reasons that a note is about to give in full."""
    noted = {(one.line, one.cause) for one in unread}
    steps = (replace(step, reason="") if (step.line, step.reason) in noted else step for step in exercise.steps)
    return replace(exercise, steps=tuple(steps))


def _with_notes(items: Sequence[Item], unread: Sequence[Unread]) -> list[Item]:
    placed = list(items)
    for one in unread:
        at = max((index + 1 for index, item in enumerate(placed) if item.line <= one.line), default=0)
        placed.insert(at, Item("prose", one.line, render("unread.html", unread=one)))
    return placed
