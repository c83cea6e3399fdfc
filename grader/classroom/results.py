"""What grading a class gives. It is small, so that ten thousand results can be held at once."""

import pickle
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from grader.checking.results import Finding, Step
from grader.classroom.assignment import Assignment
from grader.errors import InputError
from grader.grading.feedback import Level
from grader.grading.marks import Mark

System = Literal["canvas", "moodle", ""]


class Student(NamedTuple):
    id: str
    """Canvas's user id, Moodle's participant id, or the name of a file or folder."""
    name: str
    system: System = ""
    late: bool = False


class Query(NamedTuple):
    """An entry of the "needs review" list."""

    path: str
    reason: str
    problem: str = ""
    line: int | None = None
    unreadable: bool = False


class Override(NamedTuple):
    marks: float
    comment: str


class Detail(NamedTuple):
    """One problem's marking, at the level of feedback that was asked for."""

    steps: tuple[Step, ...] = ()
    findings: tuple[Finding, ...] = ()
    marks: tuple[Mark, ...] = ()

    def packed(self) -> bytes:
        return zlib.compress(pickle.dumps(self), 1)


@dataclass(frozen=True, slots=True)
class Work:
    """One student's result for one problem."""

    problem: str
    max_score: float
    earned: float | None = None
    """What Grader gave; None where it could not mark the work."""
    path: str = ""
    """Empty if no work was found."""
    variant: str | None = None
    reviews: tuple[Query, ...] = ()
    slips: tuple[tuple[str, str], ...] = ()
    """The quantity and the rule of each mistake, for the instructor's page."""
    override: Override | None = None
    packed: bytes = b""

    @property
    def score(self) -> float | None:
        return self.override.marks if self.override else self.earned

    @property
    def detail(self) -> Detail:
        return pickle.loads(zlib.decompress(self.packed)) if self.packed else Detail()


@dataclass(frozen=True, slots=True)
class Result:
    """One student's submission, graded."""

    student: Student
    path: str
    files: tuple[str, ...]
    problems: tuple[Work, ...]
    queries: tuple[Query, ...] = ()
    """What needs review and belongs to no one problem."""
    holds: tuple[Query, ...] = ()
    """What needs mending outside the work itself, so that no override settles it."""
    override: Override | None = None
    """Of the total."""
    page: str = ""
    """The name of its feedback page, if one was written."""

    @property
    def score(self) -> float:
        """The marks so far. Work that could not be marked adds nothing."""
        return self.override.marks if self.override else round(sum(work.score or 0 for work in self.problems), 4)

    @property
    def max_score(self) -> float:
        return round(sum(work.max_score for work in self.problems), 4)

    @property
    def marked(self) -> bool:
        """Every problem has a mark, though a review may still change it."""
        return self.override is not None or all(work.score is not None for work in self.problems)

    @property
    def reviews(self) -> tuple[Query, ...]:
        """What still waits for a person. An override settles the reviews of what it covers."""
        waiting = [work for work in self.problems if not work.override]
        if self.override or not waiting:
            return self.holds
        queries = () if self.marked and len(waiting) < len(self.problems) else self.queries
        return (*self.holds, *queries, *(query for work in waiting for query in work.reviews))

    @property
    def final(self) -> bool:
        """No review that is waiting could change the mark."""
        return self.marked and not self.holds and (not self.reviews or self.score >= self.max_score)

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(step for work in self.problems for step in work.detail.steps)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for work in self.problems for finding in work.detail.findings)

    @property
    def marks(self) -> tuple[Mark, ...]:
        return tuple(mark for work in self.problems for mark in work.detail.marks)


@dataclass(frozen=True, slots=True)
class Graded:
    assignment: Assignment
    feedback: Level
    submissions: tuple[Result, ...]
    errors: tuple[InputError, ...] = ()
    """Trouble that is no one student's: a zip that can't be opened, a wrong override."""
    notes: tuple[str, ...] = ()
    written: tuple[str, ...] = ()

    def reviews(self) -> Iterator[tuple[Result, Query]]:
        return ((result, query) for result in self.submissions for query in result.reviews)

    @property
    def status(self) -> int:
        """The command's exit status."""
        if self.errors or any(query.unreadable for _, query in self.reviews()):
            return 2
        return int(any(result.reviews for result in self.submissions))
