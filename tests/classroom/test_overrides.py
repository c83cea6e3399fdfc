import json

import pytest

import grader

WRONG = "σ = F/A = 12000 N/(80 mm^2) = 15 MPa\n"


@pytest.fixture
def regrade(small_bank, write):
    write("class/doejane_101_1_a.md", WRONG)
    write("class/doejane_102_2_a.md", WRONG)
    write("class/roejohn_103_3_a.pdf", b"%PDF-1.4")
    assert grader.grade("rod", "class", out="out").status == 2

    def regrade(entries):
        path = small_bank / "out/overrides.yaml"
        path.write_text(text := path.read_text() + entries)
        run = grader.grade("rod", "class", out="out")
        assert path.read_text() == text
        return run

    return regrade


def test_an_override_survives_regrading_and_settles_a_review(regrade, small_bank):
    regrade("- {student: roejohn, marks: '7,5', comment: Marked from the <b>PDF</b>.}\n")
    run = regrade("- {student: 101, problem: rod, marks: 90%}\n")
    assert (run.status, run.submissions[0].score, run.submissions[2].score) == (0, 9, 7.5)
    assert "roejohn,103,,,,7.5" in (small_bank / "out/canvas.csv").read_text()
    assert "Marked from the &lt;b&gt;PDF" in (small_bank / "out/feedback/roejohn-103.html").read_text()
    stored = json.loads((small_bank / "out/results.json").read_text())
    assert (stored["schema"], stored["submissions"][2]["problems"][0]["override"]["marks"]) == (1, 7.5)


@pytest.mark.parametrize(
    ("entry", "cause", "held"),
    [
        ("{student: roejon, marks: 1}", "did you mean `roejohn`", []),
        ("{student: doejane, marks: 1}", "any of 2 students", ["101", "102"]),
        ("{student: 101, marks: 11}", "from 0 to 10", ["101"]),
        ("{student: 101, marks: nan}", "from 0 to 10", ["101"]),
        ("{student: 101, mark: 1}", "did you mean `marks`", ["101"]),
        ("{student: 101, problem: rood, marks: 1}", "did you mean `rod`", ["101"]),
        ("{student: 101, marks: 1}\n- {student: 101, marks: 2}", "also set on line 9", ["101"]),
    ],
)
def test_a_wrong_entry_is_reported_and_the_others_are_used(regrade, entry, cause, held):
    run = regrade(f"- {{student: 103, marks: 5}}\n- {entry}\n")
    (error,) = run.errors
    assert (run.status, cause in error.cause, error.line >= 9) == (2, True, True)
    assert run.submissions[2].score == 5
    assert [result.student.id for result in run.submissions if not result.final] == held


def test_a_file_that_is_not_yaml_stops_the_run_before_any_mark_is_lost(regrade, small_bank):
    regrade("- {student: 103, marks: 5}\n")
    with pytest.raises(grader.InputError, match="not valid YAML"):
        regrade("- {student: 101\n")
    assert "roejohn,103,,,,5" in (small_bank / "out/canvas.csv").read_text()


def test_the_total_of_several_problems(write):
    path = write("o.yaml", "overrides:\n- {student: ada, marks: 33}\n")
    run = grader.grade("beam,rc-decay", write("ada.pdf", b"%PDF-1.4"), overrides=path)
    assert (run.status, run.submissions[0].score) == (0, 33)


def test_a_file_kept_elsewhere_is_remembered(regrade, write):
    grader.grade("rod", "class", out="out", overrides=write("mine.yaml", "overrides:\n- {student: 103, marks: 5}\n"))
    assert grader.grade("rod", "class", out="out").submissions[2].score == 5
