import shutil
import subprocess

import pytest

from grader.api.patching import patch
from grader.checking.results import DocumentResult, ExerciseResult, Finding, Repair, Step
from grader.documents.load import load_bytes
from grader.notation.statement import Vocabulary
from grader.output.outcome import Run, outcome_of
from tests.notation.statements import find_statements


def run_with(path, repairs, certain=True):
    """A run in which the last side of each statement that ends in a key of `repairs` should read as its value."""
    document = load_bytes(path.read_bytes(), path.name)
    (exercise,) = document.exercises
    statements = [(i, s) for i, block in enumerate(exercise.blocks) for s in find_statements(block.spans, Vocabulary())]
    steps = []
    for index, (block, statement) in enumerate(statements):
        side = statement.sides[-1]
        if (printed := statement.text_of(side)) in repairs:
            repair = Repair("", (), side.start, side.end, printed, repairs[printed], certain)
            finding = Finding(side.line, side.end_line, "error", "arithmetic", "", repair=repair)
            steps.append(Step(side.line, side.end_line, "error", block, index, finding=finding))
    result = ExerciseResult(exercise, tuple(statements), tuple(steps), tuple(step.finding for step in steps))
    return Run((outcome_of(DocumentResult(document, (result,))),))


@pytest.mark.skipif(not shutil.which("git"), reason="applies the patch with git")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
@pytest.mark.parametrize(("newline", "ending"), [("\n", "\n"), ("\r\n", "\r\n"), ("\n", "")])
def test_the_patch_applies_and_changes_only_the_faulty_parts(write, encoding, newline, ending):
    def content(first, second):
        lines = [f"Café 7: $7 - 1 = {first}$ and $2 + 2 = {second}$.", "", "So 7 × 1 is 7."]
        return (newline.join(lines) + ending).encode(encoding)

    path = write("my manual.md", content("7", "55"))
    made = patch(run_with(path, {"7": "6", "55": "4"}))
    assert (made.made, made.left, path.read_bytes()) == (2, 0, content("7", "55"))
    subprocess.run(["git", "-c", "core.autocrlf=false", "apply"], input=made.diff, check=True, capture_output=True)
    assert path.read_bytes() == content("6", "4")


def test_the_place_is_the_faulty_part_not_its_first_twin(write):
    (entry,) = run_with(write("a.md", "So **then** $7 - 1 = 7$\n"), {"7": "6"}).entries()
    assert entry.place == (1, 22, 1, 23, True)


@pytest.mark.parametrize(
    ("content", "certain"),
    [
        (b"$7 - 1 = 7$\n", False),
        ("$7 - 1 = 7$\n".encode("utf-16"), True),
        (b"$\\newcommand{\\n}{7}$\n\n$7 - 1 = \\n$\n", True),
    ],
)
def test_what_is_not_safe_is_left_for_a_person(write, content, certain):
    assert patch(run_with(write("a.md", content), {"7": "6"}, certain)) == (b"", 0, 1)
