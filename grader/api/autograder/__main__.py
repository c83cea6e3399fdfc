"""What the autograder's scripts run. Given only the unpacked zip, it checks that the assignment can be solved."""

import json
import sys
from pathlib import Path

from grader.api.grading import grade
from grader.bank.bank import Bank
from grader.classroom.assignment import open_assignment
from grader.errors import GraderError, InputError
from grader.files import write_atomically
from grader.output import gradescope


def run(source: Path, root: Path | None = None) -> None:
    file, bank = source / "assignment.yaml", source / "bank"
    assignment = open_assignment(file, Bank.open(bank))
    if root is None:
        return
    try:
        student = _student(root / "submission_metadata.json") if assignment.own_variants else "student"
        graded = grade(file, root / "submission", bank=bank, student=student)
        # Students know their files by name, not by where Gradescope put them.
        results = gradescope.render(graded.assignment, graded.submissions[0], f"{root / 'submission'}/")
    except GraderError as error:
        results = gradescope.failure(str(error))
    write_atomically(root / "results" / "results.json", results)


def _student(path: Path) -> str:
    """The student id on Gradescope's roster, or else the email address."""
    try:
        ids = [str(user.get("sid") or user["email"]) for user in json.loads(path.read_bytes())["users"]]
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError("Gradescope did not say whose submission this is, so its variant is not known.") from error
    if len(ids) != 1:
        raise InputError(f"Each student has their own variant, but this submission is from {len(ids)} students.")
    return ids[0]


if __name__ == "__main__":
    try:
        run(*map(Path, sys.argv[1:]))
    except GraderError as error:
        sys.exit(f"grader: error: {error}")
