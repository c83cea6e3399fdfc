from pathlib import Path

import pytest

from grader.cli import COMMANDS, main

DOCS = "".join(page.read_text(encoding="utf-8") for page in (Path(__file__).parents[2] / "docs").glob("*.md"))


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_help_and_its_options_are_documented(run, name):
    assert run(name, "--help").exit_code == 0 and f"grader {name}" in DOCS
    options = [flag for each in main.get_command(None, name).params for flag in each.opts if flag.startswith("--")]
    assert [flag for flag in options if flag not in DOCS] == []


@pytest.mark.parametrize("words", [["audt"], ["solve"], ["solve", "no-such"], ["check", "nowhere"], ["audit", "-j0"]])
def test_a_wrong_call_is_status_2_on_standard_error(run, words):
    result = run(*words)
    assert (result.exit_code, result.stdout) == (2, "") and result.stderr


def test_ctrl_c_is_status_130(run, monkeypatch):
    def interrupted(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("grader.cli.audit.audit", interrupted)
    result = run("audit", "a.md")
    assert (result.exit_code, result.stderr) == (130, "grader: interrupted\n")
