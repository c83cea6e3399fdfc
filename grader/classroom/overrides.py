"""An instructor's own marks. Grading reads the file and never rewrites it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.bank import yaml_tree
from grader.bank.yaml_tree import Entry, suggest
from grader.classroom.assignment import Assignment, check_format
from grader.classroom.names import folded
from grader.classroom.results import Override, Student
from grader.errors import InputError

FORMAT = 1
TOTAL = ""
"""Stands for the problem in an override of the whole mark."""

TEMPLATE = f"""\
# Your own marks. Grader reads this file on every run, and never changes it.
format: {FORMAT}
overrides:
# - student: 1042     # the id or the name in gradebook.csv
#   problem: 17.2     # leave it out to set the total
#   marks: 0.8
#   comment: Marked by hand from the photo.     # the student sees this
"""


@dataclass(slots=True)
class Overrides:
    given: dict[int, dict[str, Override]] = field(default_factory=dict)
    """By the student's place in the class, and then by problem."""
    doubted: dict[int, InputError] = field(default_factory=dict)
    """Students whom a wrong entry is meant for. Their mark is held back until it is mended."""
    errors: list[InputError] = field(default_factory=list)


def read_overrides(path: Path, assignment: Assignment, students: Sequence[Student]) -> Overrides:
    """A wrong entry is reported, and the others are used. A file that can't be read at all raises InputError."""
    text = yaml_tree.read_text(path)
    found = Overrides()
    if all(line.strip()[:1] in ("", "#") for line in text.split("\n")):
        return found
    fields = yaml_tree.parse(text, str(path)).fields(("format", "overrides"))
    check_format(fields, FORMAT)
    by_id, by_name = _index(student.id for student in students), _index(student.name for student in students)
    lines: dict[tuple[int, str], int] = {}
    for entry in fields["overrides"].items():
        meant: list[int] = []
        try:
            who = {key.text(): value for key, value in entry.pairs()}.get("student")
            meant = by_id.get(folded(who.text())) or by_name.get(folded(who.text()), []) if who else []
            problem, override = _override(entry, assignment)
            place = _student(who or entry, meant, students)
            if (line := lines.setdefault((place, problem), entry.line)) != entry.line:
                found.given[place].pop(problem, None)
                entry.fail(f"this mark is also set on line {line}, so neither is used; remove one")
            found.given.setdefault(place, {})[problem] = override
        except InputError as error:
            found.errors.append(error)
            found.doubted.update(dict.fromkeys(meant, error))
    return found


def _index(names: Iterable[str]) -> dict[str, list[int]]:
    places: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        places.setdefault(folded(name), []).append(place)
    return places


def _student(who: Entry, meant: Sequence[int], students: Sequence[Student]) -> int:
    if not meant:
        known = {word for student in students[:2000] for word in (student.id, student.name)}
        who.fail(f"no submission is from `{who.text()}`{suggest(who.text(), known)}")
    if len(meant) > 1:
        ids = ", ".join(students[place].id for place in meant[:5])
        who.fail(f"`{who.text()}` could be any of {len(meant)} students ({ids}); give the id of one")
    return meant[0]


def _override(entry: Entry, assignment: Assignment) -> tuple[str, Override]:
    fields = entry.fields(("student", "problem", "marks", "comment"), required=("student", "marks"))
    weights = {task.id: task.weight for task in assignment.tasks}
    problem = fields["problem"].text() or (next(iter(weights)) if len(weights) == 1 else TOTAL)
    if problem and problem not in weights:
        fields["problem"].fail(f"`{problem}` is not in this assignment{suggest(problem, weights, 'its problems are')}")
    most, written = weights.get(problem, assignment.max_score), fields["marks"].text()
    try:
        marks = float(written.removesuffix("%").replace(",", ".")) * (most / 100 if written.endswith("%") else 1)
    except ValueError:
        marks = math.nan
    if not 0 <= round(marks, 4) <= most:
        fields["marks"].fail(f"`marks:` is a number from 0 to {most:g}, or a percentage, not `{written}`")
    return problem, Override(round(marks, 4), fields["comment"].text())
