"""What marking gives: marks with their reasons, and what a person must look at."""

from dataclasses import dataclass
from typing import Literal

from grader.checking.results import DocumentResult

Criterion = Literal["method", "answer", "unit", "figures", "judgement"]


@dataclass(frozen=True, slots=True)
class Mark:
    part: str
    """The part's label in the spec, which may be empty."""
    quantity: str
    """The asked quantity; empty for a question in words."""
    criterion: Criterion
    earned: float
    """Negative for a penalty."""
    possible: float
    reason: str
    """It holds no value and names no kind of mistake, so it can be shown at every level of feedback."""
    line: int


@dataclass(frozen=True, slots=True)
class Review:
    """Something that could not be marked fairly without a person."""

    line: int
    part: str
    reason: str


@dataclass(frozen=True, slots=True)
class Slip:
    """A mistake, at the step of the reference solution that it spoils: what a class's mistakes are counted by."""

    quantity: str
    """Empty if it can't be tied to one."""
    rule: str
    line: int


@dataclass(frozen=True, slots=True)
class Marked:
    problem: str
    variant: str | None
    result: DocumentResult
    marks: tuple[Mark, ...]
    reviews: tuple[Review, ...]
    slips: tuple[Slip, ...]

    @property
    def score(self) -> float:
        return round(sum(mark.earned for mark in self.marks), 4)

    @property
    def max_score(self) -> float:
        return round(sum(mark.possible for mark in self.marks), 4)
