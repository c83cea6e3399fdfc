"""The outcome of a run without its trees: small enough to cache and to pass between processes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.checking.results import DocumentResult, ExerciseResult, Finding, Step, Verdict
from grader.documents.model import Notice
from grader.errors import InputError
from grader.output.places import Place, faulty_statement, locate

VERDICTS: tuple[Verdict, ...] = ("ok", "drift", "carried", "misprint", "error", "unchecked")
STRAY = "No spec in problems/ has this file's name, so it was not checked."


class StepOutcome(NamedTuple):
    line: int
    end_line: int
    verdict: Verdict
    reason: str
    reading: str


class Entry(NamedTuple):
    """A finding, with where it is."""

    path: str
    finding: Finding
    place: Place
    exercise: str = ""
    source: str = ""
    """Its statement, in the writer's own notation."""
    spoils: tuple[int, ...] = ()
    """The later lines that carry its wrong value."""
    acknowledged: bool = False

    @property
    def fails(self) -> bool:
        return self.finding.is_flag and not self.acknowledged


class Stale(NamedTuple):
    """An acknowledged finding that is no longer found. `path` and `line` are those of the list."""

    path: str
    line: int
    problem: str
    rule: str
    written: str

    @property
    def message(self) -> str:
        step = f" ({self.written})" if self.written else ""
        return (
            f"{self.rule} in problem {self.problem}{step} is acknowledged, but no longer found. "
            "Delete the entry, or run `grader check --acknowledge`."
        )


@dataclass(frozen=True, slots=True)
class Outcome:
    """What was found in one file, or for one problem of a bank."""

    path: str
    steps: tuple[StepOutcome, ...] = ()
    entries: tuple[Entry, ...] = ()
    silenced: int = 0
    notices: tuple[Notice, ...] = ()
    error: InputError | None = None
    problem: str = ""
    title: str = ""
    has_solution: bool = True
    variants: int = 0
    """How many variants of the problem were solved."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(entry.finding for entry in self.entries)

    @property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(step.verdict for step in self.steps)

    @property
    def checked(self) -> bool:
        """At least one step was decided, one way or the other."""
        return any(step.verdict != "unchecked" for step in self.steps)

    @property
    def why_unchecked(self) -> str:
        """What to say of a readable file in which no step was decided; empty for any other."""
        if self.checked or self.error:
            return ""
        if not self.has_solution:
            return "Nothing could be checked: the problem has no worked solution."
        if not self.steps:
            return "Nothing could be checked: no calculation was found."
        reason = Counter(step.reason for step in self.steps).most_common(1)[0][0].rstrip(".")
        return "Nothing could be checked: no step could be decided" + (f" ({reason})." if reason else ".")


@dataclass(frozen=True, slots=True)
class Run:
    """What `audit` and `check` return."""

    documents: tuple[Outcome, ...]
    stale: tuple[Stale, ...] = ()
    unchecked: tuple[str, ...] = ()
    """The files and folders that were asked for, and in which nothing could be checked."""
    strays: tuple[str, ...] = ()
    """Files in a bank's solutions/ that belong to no problem, and so were not checked."""
    written: tuple[str, ...] = ()
    """The files that the run wrote; for a folder of reports, its index."""

    def entries(self) -> Iterator[Entry]:
        for outcome in self.documents:
            yield from outcome.entries

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(entry.finding for entry in self.entries())

    @property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(step.verdict for outcome in self.documents for step in outcome.steps)

    @property
    def status(self) -> int:
        """The command's exit status."""
        if any(outcome.error for outcome in self.documents):
            return 2
        if self.stale or any(entry.fails for entry in self.entries()):
            return 1
        return 2 if self.unchecked else 0

    def to_json(self) -> dict[str, object]:
        from grader.output.json_format import run_json

        return run_json(self)


def carried_from(finding: Finding, exercise: ExerciseResult) -> list[Step]:
    """The steps that do right work on the wrong value of an error."""
    if finding.severity != "error":
        return []
    carried = (step for step in exercise.steps if step.verdict == "carried")
    return [step for step in carried if finding.line <= (step.cause_line or 0) <= finding.end_line]


def outcome_of(result: DocumentResult) -> Outcome:
    steps = tuple(StepOutcome(s.line, s.end_line, s.verdict, s.reason, s.reading) for s in result.steps)
    lines = result.document.text.split("\n") if result.findings else []
    entries = tuple(entry for exercise in result.exercises for entry in _entries(result.path, exercise, lines))
    return Outcome(result.path, steps, entries, len(result.silenced), result.document.notices)


def _entries(path: str, result: ExerciseResult, lines: Sequence[str]) -> Iterator[Entry]:
    homes = {
        s.finding: result.statements[s.statement][1] for s in result.steps if s.finding and s.statement is not None
    }
    for finding in result.findings:
        faulty = faulty_statement(finding, (statement for _, statement in result.statements))
        statement = faulty or homes.get(finding)
        source = statement.source[statement.sides[0].start : statement.sides[-1].end] if statement else ""
        spoilt = tuple(dict.fromkeys(step.line for step in carried_from(finding, result)))
        flat = replace(finding, repair=replace(finding.repair, sides=())) if finding.repair else finding
        yield Entry(path, flat, locate(finding, faulty, lines), result.exercise.title, source, spoilt)
