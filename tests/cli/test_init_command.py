import json
import re

import yaml
from jsonschema import Draft7Validator

import grader


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_new_bank_passes_with_every_step_checked(run):
    assert run("init", "new bank").stdout.count("grader check 'new bank'") == 1
    checked = grader.check("new bank")
    assert (checked.status, checked.findings, set(checked.verdicts)) == (0, (), {"ok"})


def test_the_examples_own_law_names_a_mistake(run, tmp_path):
    run("init", ".")
    working = "A = 2 π d h = 3.393 m^2\n\nΔT = 42 K\n\nQ = A ΔT/R = 178.1 W\n\nE = Q t = 4.27 kWh\n"
    (tmp_path / "solutions" / "water-tank.md").write_text(working, encoding="utf-8")
    assert "diameter-for-radius" in [finding.rule for finding in grader.check(".").findings]


def test_the_editors_schemas_are_found_and_accept_the_example(run, tmp_path):
    run("init", ".")
    for path in (tmp_path / "problems" / "water-tank.yaml", tmp_path / "laws.yaml"):
        text = path.read_text(encoding="utf-8")
        schema = path.parent / re.match(r"# yaml-language-server: \$schema=(.+)", text)[1]
        Draft7Validator(json.loads(schema.read_bytes())).validate(yaml.safe_load(text))
    settings = json.loads((tmp_path / ".vscode" / "settings.json").read_bytes())
    assert [(tmp_path / name).is_file() for name in settings["yaml.schemas"]] == [True, True]


def test_no_file_is_replaced(run, write, tmp_path):
    write("README.md", "mine")
    assert "Kept README.md" in run("init", ".").stdout
    write("problems/water-tank.yaml", "edited")
    before = contents(tmp_path)
    assert "Wrote" not in run("init", ".").stdout
    assert contents(tmp_path) == before and (tmp_path / "README.md").read_text() == "mine"


def test_a_bank_that_has_problems_gets_no_example(run, small_bank):
    started = grader.init(small_bank)
    assert ".github/workflows/grader.yml" in started.written and not (small_bank / "laws.yaml").exists()
    assert [document.problem for document in grader.check(small_bank).documents] == ["rod"]


def test_a_file_in_a_folders_place_stops_it_before_anything_is_written(run, write, tmp_path):
    write("bank/.github", "a file")
    result = run("init", "bank")
    assert result.exit_code == 2 and ".github: is a file" in result.stderr
    assert len(contents(tmp_path)) == 1
