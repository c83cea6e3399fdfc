import pytest
import yaml

import grader

ONE = "A mass m = 2.5 kg has a = 3.0 m/s^2. Find the force.\n\nF = m a = 7.5 N\n"
MANUAL = f"""\
## Exercise 4.1 A trolley

{ONE}
## Exercise 4.2 An essay

Say why.

## Exercise 4.10 A lamp

It takes I = 0.50 A at V = 12 V. Find the power.

P = V I = 6.0 W
"""


def test_the_spec_goes_to_standard_output_and_the_warning_to_standard_error(run, write, tmp_path):
    write("force.md", ONE)
    result = run("draft", "force.md")
    assert (result.exit_code, yaml.safe_load(result.stdout)["equations"]) == (0, ["F = m a"])
    assert "The draft solves" in result.stderr and "wrong law" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["force.md"]
    assert yaml.safe_load(run("draft", "-", stdin=ONE).stdout)["equations"] == ["F = m a"]


def test_a_drafted_spec_checks_its_own_solution(run, write):
    write("solutions/force.md", ONE)
    assert run("draft", "solutions/force.md", "-o", "problems").exit_code == 0
    checked = grader.check(".")
    assert (checked.status, [document.problem for document in checked.documents]) == (0, ["force"])


def test_a_manual_gives_a_spec_for_each_exercise(run, write, tmp_path):
    write("manual.md", MANUAL)
    result = run("draft", "manual.md")
    assert [spec["equations"] for spec in yaml.safe_load_all(result.stdout)] == [["F = m a"], ["P = V I"]]
    assert "4.2: No calculation" in result.stderr
    run("draft", "manual.md", "-o", "problems")
    assert sorted(path.name for path in (tmp_path / "problems").iterdir()) == ["4.1.yaml", "4.10.yaml"]


@pytest.mark.parametrize(("wanted", "equation"), [("4.1", "F = m a"), ("4.10", "P = V I"), ("LAMP", "P = V I")])
def test_one_exercise_can_be_chosen(run, write, wanted, equation):
    write("manual.md", MANUAL)
    assert yaml.safe_load(run("draft", "manual.md", "-e", wanted).stdout)["equations"] == [equation]


def test_nothing_is_replaced_unasked(run, write, tmp_path):
    write("manual.md", MANUAL)
    mine = write("problems/4.10.yaml", "mine")
    result = run("draft", "manual.md", "-o", "problems")
    assert result.exit_code == 2 and "--force" in result.stderr
    assert mine.read_text() == "mine" and not (tmp_path / "problems" / "4.1.yaml").exists()
    run("draft", "manual.md", "-o", "problems", "--force")
    assert "P = V I" in mine.read_text(encoding="utf-8")


def test_a_banks_own_unit_is_kept(run):
    run("init", ".")
    assert yaml.safe_load(run("draft", "solutions/water-tank.md").stdout)["givens"]["R"] == "8 tog"


def test_a_draft_that_does_not_solve_is_status_1(run):
    result = run("draft", "-", stdin="A = 2.0 m^2\n\n$p = \\vec{n} = 48.7$ Pa\n\nF = p A = 97.4 N\n")
    assert result.exit_code == 1 and "doesn't solve" in result.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.md"], "no such file"),
        (["prose.md"], "no calculation"),
        (["manual.md", "-e", "4"], "It has: 4.1, 4.2, 4.10"),
        (["manual.md", "-e", "exercise"], "more than one"),
        (["manual.md", "-o", "all.yaml"], "can hold one spec"),
        (["manual.md", "-o", "prose.md", "--force"], "is a file"),
    ],
)
def test_a_wrong_call_says_why(run, write, words, message):
    write("manual.md", MANUAL)
    write("prose.md", "Only words.")
    result = run("draft", *words)
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr
