"""An assignment: the problems that are set, what each is worth, and how they are marked."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.bank import yaml_tree
from grader.bank.bank import Bank
from grader.bank.reference import Reference
from grader.bank.yaml_tree import Entry, Fields
from grader.errors import InputError
from grader.grading.feedback import LEVELS, Level

FORMAT = 1
_MOST_WEIGHT = 100_000


@dataclass(frozen=True, slots=True)
class Task:
    """A problem as it is set."""

    id: str
    number: str
    """What the sheet calls it; by default, its place in the list."""
    weight: float
    """The marks that it is worth. The spec's own are scaled to this."""
    reference: Reference


@dataclass(frozen=True, slots=True)
class Assignment:
    title: str
    tasks: tuple[Task, ...]
    feedback: Level | None = None
    own_variants: bool = False
    """Each student has the variant that their id picks."""

    @property
    def max_score(self) -> float:
        return round(sum(task.weight for task in self.tasks), 4)


def open_assignment(named: str | os.PathLike[str] | Sequence[str], bank: Bank) -> Assignment:
    """From an id, ids in a list or between commas, or a YAML file."""
    if isinstance(named, os.PathLike) or (isinstance(named, str) and named.lower().endswith((".yaml", ".yml"))):
        return _read(Path(named), bank)
    if isinstance(named, str):
        named = [named] if named in bank.ids() else [id.strip() for id in named.split(",") if id.strip()]
    if not named:
        raise InputError("there is no problem to grade: give an id, ids between commas, or an assignment file")
    if repeated := [id for at, id in enumerate(named) if id in named[:at]]:
        raise InputError(f"the problem `{repeated[0]}` is named twice")
    tasks = tuple(_task(id, str(place), bank) for place, id in enumerate(named, 1))
    return Assignment(_title(tasks), tasks)


def check_format(fields: Fields, newest: int) -> None:
    if "format" in fields and fields["format"].text() != str(newest):
        fields["format"].fail(f"this Grader reads format {newest}, not `{fields['format'].text()}`; upgrade it")


def _read(path: Path, bank: Bank) -> Assignment:
    root = yaml_tree.parse(yaml_tree.read_text(path), str(path))
    if isinstance(root.value, dict) and "givens" in root.value:
        raise InputError(f"is a problem's spec, not an assignment. Name it by its id, `{path.stem}`.", str(path))
    fields = root.fields(("format", "title", "problems", "feedback", "own_variants"), required=("problems",))
    check_format(fields, FORMAT)
    tasks: list[Task] = []
    for place, entry in enumerate(fields["problems"].items(), 1):
        task = _listed(entry, str(place), bank)
        if any(task.id == other.id for other in tasks):
            entry.fail(f"the problem `{task.id}` is listed twice")
        if any(task.number == other.number for other in tasks):
            entry.fail(f"two problems have the number `{task.number}`")
        tasks.append(task)
    word = fields.one_of("feedback", LEVELS)
    level = next((level for level in LEVELS if level == word), None)
    return Assignment(fields["title"].text() or _title(tasks), tuple(tasks), level, fields.flag("own_variants"))


def _listed(entry: Entry, place: str, bank: Bank) -> Task:
    fields = entry.fields(("id", "weight", "number"), short="id", required=("id",))
    id = fields["id"].text()
    if id not in bank.ids():
        fields["id"].fail(f"there is no problem `{id}`{yaml_tree.suggest(id, bank.ids(), 'the bank has')}")
    weight = fields.number("weight", 0, 0, _MOST_WEIGHT) if "weight" in fields else None
    return _task(id, fields["number"].text() or place, bank, weight)


def _task(id: str, number: str, bank: Bank, weight: float | None = None) -> Task:
    reference = bank.reference(id)
    return Task(id, number, own_marks(reference) if weight is None else weight, reference)


def own_marks(reference: Reference) -> float:
    return round(sum(asked.marks for asked in reference.asked), 4)


def _title(tasks: Sequence[Task]) -> str:
    return f"Problem{'s' * (len(tasks) > 1)} {', '.join(task.id for task in tasks)}"
