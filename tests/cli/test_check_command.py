import json
from pathlib import Path

import pytest

import grader
from grader.api import checking

LIST = Path("solutions/acknowledged.yaml")


def edit(name, old, new):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new), encoding="utf-8")


@pytest.fixture
def faulty(small_bank):
    edit("solutions/rod.md", "150 MPa", "510 MPa")


@pytest.fixture
def acknowledged(faulty, run):
    assert run("check", "--no-reports").exit_code == 1
    assert run("check", "--no-reports", "--acknowledge").exit_code == 0


def test_a_sound_bank_passes_and_gets_reports(run, small_bank):
    assert run("check").exit_code == 0
    assert sorted(path.name for path in Path("reports").iterdir()) == ["index.html", "rod.html"]


def test_the_bundled_bank_reports_into_the_current_folder(run):
    result = run("check", "--only", "17.3")
    assert result.exit_code == 0 and Path("reports/17.3.html").is_file()
    assert run("check", "--acknowledge").exit_code == 2


def test_python_gives_what_the_command_prints(run, faulty):
    assert grader.check().to_json() == json.loads(run("check", "--format", "json", "--no-reports").stdout)
    assert not Path("reports").exists()


def test_an_acknowledged_finding_is_shown_but_passes_unless_strict(run, acknowledged):
    result = run("check", "--no-reports")
    assert result.exit_code == 0 and "rod.md:5  error" in result.stdout and "(acknowledged)" in result.stdout
    assert run("check", "--no-reports", "--strict").exit_code == 1
    assert grader.check().findings == grader.check(strict=True).findings


def test_the_list_survives_moved_lines_and_spacing(acknowledged):
    edit("solutions/rod.md", "σ = F/A = ", "Now the stress.\n\nσ = F / A = ")
    result = grader.check()
    assert (result.status, result.findings[0].line) == (0, 7)


def test_a_different_fault_on_the_line_is_new(acknowledged):
    edit("solutions/rod.md", "510 MPa", "730 MPa")
    assert [entry.acknowledged for entry in grader.check().entries() if entry.finding.is_flag] == [False]


def test_a_mended_line_leaves_a_stale_entry(run, acknowledged):
    edit("solutions/rod.md", "510 MPa", "150 MPa")
    result = run("check", "--no-reports")
    assert result.exit_code == 1 and "acknowledged.yaml:5  warning  stale" in result.stdout
    assert run("check", "--no-reports", "--acknowledge").exit_code == 0


def test_only_leaves_the_other_entries_and_their_notes(run, write, acknowledged):
    write("problems/bar.yaml", Path("problems/rod.yaml").read_bytes())
    edit(LIST, "  rule:", "  note: As printed.\n  rule:")
    assert grader.check(only="bar", acknowledge=True).status == 0
    assert grader.check(acknowledge=True).status == 0
    assert "note: As printed." in LIST.read_text(encoding="utf-8")
    Path("problems/rod.yaml").unlink()
    assert [stale.problem for stale in grader.check().stale] == ["rod"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("format: 2\n", ":1: this list is in format 2"),
        ("format: 1\nfindings:\n- problem: rod\n  rul: x\n", ":4: unknown"),
    ],
)
def test_a_bad_list_names_its_line(run, write, small_bank, text, said):
    write(LIST, text)
    result = run("check", "--acknowledge")
    assert result.exit_code == 2 and f"acknowledged.yaml{said}" in result.stderr
    assert LIST.read_text() == text


def test_a_bad_spec_does_not_stop_the_others(run, write, small_bank):
    write("problems/bad.yaml", "title: x\nasc: y\n")
    result = run("check", "--format", "json")
    bad, rod = json.loads(result.stdout)["documents"]
    assert result.exit_code == 2 and "bad.yaml:2" in bad["error"] and rod["checked"]


def test_an_unknown_id_gets_a_suggestion(run, small_bank):
    result = run("check", "--only", "rodd")
    assert result.exit_code == 2 and "`rod`" in result.stderr


def test_a_misnamed_solution_is_not_passed_over_in_silence(run, small_bank):
    Path("solutions/rod.md").rename("solutions/rood.md")
    printed = run("check").stdout
    assert "no worked solution" in printed and "rood.md  note  not checked" in printed and "No findings" not in printed


def test_the_cache_is_used_until_any_input_changes(write, faulty, monkeypatch, tmp_path):
    monkeypatch.setenv("GRADER_CACHE_DIR", str(tmp_path / "cache"))
    calls = []
    real = checking.check_document
    monkeypatch.setattr(checking, "check_document", lambda *arguments: calls.append(1) or real(*arguments))
    assert grader.check() == grader.check() and len(calls) == 1
    changes = [
        lambda: edit("solutions/rod.md", "510", "150"),
        lambda: edit("problems/rod.yaml", "12 kN", "13 kN"),
        lambda: write("units.yaml", "units:\n  stone: 6.35 kg\n"),
        lambda: monkeypatch.setattr("grader.cache._own_source", lambda: "another release"),
    ]
    statuses = [(change(), grader.check().status)[1] for change in changes]
    assert (statuses, len(calls)) == ([0, 1, 1, 1], 5)


def test_a_variant_with_no_answer_is_a_finding_on_the_spec(run, small_bank):
    edit("problems/rod.yaml", "ask:", "vary:\n  A: [0 mm^2, 80 mm^2]\nask:")
    result = run("check", "--format", "json")
    (finding,) = json.loads(result.stdout)["documents"][0]["findings"]
    assert (result.exit_code, finding["rule"], Path(finding["path"]).name) == (1, "variant-unsolvable", "rod.yaml")
    assert "variant-unsolvable" in Path("reports/rod.html").read_text(encoding="utf-8")


def test_solve_shows_the_derivation(run, small_bank):
    assert "σ = F/A = 150 MPa" in run("solve", "rod").stdout
    values = json.loads(run("solve", "rod", "--format", "json").stdout)["values"]
    assert values[-1]["si"] == pytest.approx(150e6)


def test_a_handout_has_each_students_givens_and_no_answer(run, write, small_bank):
    edit("problems/rod.yaml", "ask:", "vary:\n  F: 1000 to 9000 kN\nask:")
    write("class.txt", "student-a\r\n\r\nstudent-b\r\n".encode("utf-8-sig"))
    sheets = run("handout", "--variants-from", "class.txt", "-o", "-").stdout.split("\n# ")[1:]
    for sheet, seed in zip(sheets, ("student-a", "student-b"), strict=True):
        solved = json.loads(run("solve", "rod", "--variant", seed, "--format", "json").stdout)
        values = {value["name"]: f"{value['value']:g}" for value in solved["values"]}
        assert seed in sheet and values["F"] in sheet and values["σ"][:4] not in sheet
    assert run("handout", "--variant", "student-a").stdout == "Wrote handout.html\n"


def test_explain(run, write, small_bank):
    assert "Mended:" in run("explain", "missing-exp").stdout
    assert "\nwrong-law " in run("explain").stdout
    assert "Did you mean missing-exp?" in run("explain", "missing-ex").stderr
    write(
        "laws.yaml",
        """
        laws:
          tension:
            symbols: {s: MPa, F: N, A: m^2}
            equations: [s = F/A]
            confusions:
              - {rule: half-load, quantity: F, instead: F/2, message: Only half of the load is used.}
        """,
    )
    assert "Only half of the load is used." in run("explain", "half-load").stdout
