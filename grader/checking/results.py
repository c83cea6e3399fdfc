"""What checking gives: steps with verdicts, and findings. Every output format is made from these."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from grader.documents.model import Document, Exercise
from grader.notation.statement import Statement
from grader.notation.tree import Node

Verdict = Literal["ok", "drift", "misprint", "error", "carried", "unchecked"]
Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True, slots=True)
class Repair:
    text: str
    """The repaired line, in plain notation: `N_f = exp(ln(C/Δσ)/a)`."""
    sides: tuple[Node, ...]
    """The same as trees, to be set with `=` between them."""
    start: int
    """Offsets of the faulty part in its statement's `source` (or -1); a node there has the same offsets."""
    end: int
    printed: str
    """The faulty part, in the writer's own notation."""
    replacement: str
    """What should stand in its place, in the same notation."""
    certain: bool
    """Nothing else would mend the line, and no later line changes: safe to apply as a patch."""


@dataclass(frozen=True, slots=True)
class Finding:
    line: int
    end_line: int
    severity: Severity
    rule: str
    message: str
    """What the line gives, and why that is wrong. It may hold values and so give an answer away."""
    written: str = ""
    """The step as we read it, in plain notation."""
    repair: Repair | None = None
    cause_line: int | None = None
    """For carried work, the line of the error that it follows from."""

    @property
    def is_flag(self) -> bool:
        return self.severity != "note"


@dataclass(frozen=True, slots=True)
class Step:
    """One claim with its verdict: a link of a chain, a stated value, or a table cell."""

    line: int
    end_line: int
    verdict: Verdict
    block: int
    """Index into the exercise's `blocks`."""
    statement: int | None = None
    """Index into the exercise result's `statements`; None for a table cell."""
    side: int = 0
    """The side of that statement that the step arrives at."""
    cell: tuple[int, int] | None = None
    """Index into a table's `rows`, and into that row's `cells`."""
    reason: str = ""
    """Why it is unchecked, or what it was checked against."""
    reading: str = ""
    """The reading that was taken, where the notation has two."""
    finding: Finding | None = None
    cause_line: int | None = None
    """For `carried`, the line of the error that it follows from."""


@dataclass(frozen=True, slots=True)
class Stated:
    """A value that the writer gives to a symbol."""

    name: str
    line: int
    value: float
    """As written, in `unit`."""
    unit: str
    si: float
    quantity: str = ""
    """The name of the spec's quantity that it stands for, where there is a spec."""


@dataclass(frozen=True, slots=True)
class ExerciseResult:
    exercise: Exercise
    statements: tuple[tuple[int, Statement], ...]
    """Each with the index of its block. One with no step only names a value."""
    steps: tuple[Step, ...]
    findings: tuple[Finding, ...]
    """In line order. Most belong to a step; some, such as an answer never worked out, don't."""
    values: tuple[Stated, ...] = ()


@dataclass(frozen=True, slots=True)
class DocumentResult:
    document: Document
    exercises: tuple[ExerciseResult, ...]
    silenced: tuple[Finding, ...] = ()
    """Findings that a comment in the file has silenced. They are not in `findings`, nor on their steps."""

    @property
    def path(self) -> str:
        return self.document.path

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(step for exercise in self.exercises for step in exercise.steps)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for exercise in self.exercises for finding in exercise.findings)

    @property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(step.verdict for step in self.steps)
