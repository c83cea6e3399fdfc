"""Findings as GitHub Actions workflow commands, which it shows on the lines of a pull request."""

from grader.output.annotations import Annotation, annotations
from grader.output.outcome import Run
from grader.output.wording import coverage, printable, severities

_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def render(run: Run) -> str:
    # GitHub shows only ten of each level, so what fails the run comes first.
    notes = sorted(annotations(run), key=lambda note: (note.acknowledged, note.severity == "note"))
    summary = f"Grader: {severities(run.findings) or 'no findings'}; {coverage(run.verdicts)}."
    return "".join(f"{line}\n" for line in (*map(_command, notes), summary))


def _command(note: Annotation) -> str:
    place = note.place
    title = f"{note.rule} (acknowledged)" if note.acknowledged else note.rule
    properties: dict[str, object] = {"title": title, "file": note.path, "line": place.line, "endLine": place.end_line}
    if place.exact and place.line == place.end_line:
        properties |= {"col": place.column, "endColumn": place.end_column - 1}
    listed = ",".join(f"{key}={printable(str(value).translate(_IN_PROPERTY))}" for key, value in properties.items())
    level = "notice" if note.acknowledged else _LEVELS[note.severity]
    return f"::{level} {listed}::{note.text.translate(_IN_MESSAGE)}"
