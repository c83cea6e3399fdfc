"""The formats, from outcomes made here, so that they don't depend on what the checker finds."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest

from grader.checking.results import Finding, Repair
from grader.errors import InputError
from grader.output import errata, github, junit, sarif, text
from grader.output.outcome import Entry, Outcome, Run, Stale, StepOutcome
from grader.output.places import Place

REPAIR = Repair("N = exp(ln(C/S)/a)", (), 0, 1, "x", "y", False)
OK = (StepOutcome(1, 1, "ok", "", ""),)


def run_of(*findings, path="a.md", acknowledged=False):
    entries = (Entry(path, f, Place(f.line, 5, f.end_line, 9, True), acknowledged=acknowledged) for f in findings)
    return Run((Outcome(path, OK, tuple(entries)),))


def finding(message="As written this is 20.1.", severity="warning", written="N = ln(C/S)/a = 5.3e8", end_line=21):
    return Finding(21, end_line, severity, "missing-exp", message, written, REPAIR)


@pytest.fixture(autouse=True)
def _outside_any_checkout(tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)


def test_text():
    assert text.render(run_of(finding())).startswith(
        "a.md:21  warning  missing-exp\n  N = ln(C/S)/a = 5.3e8\n  As written this is 20.1.\n"
        "  Write: N = exp(ln(C/S)/a)\n\n1 warning in 1 file.\n"
    )


def test_a_note_alone_passes():
    assert [run_of(finding(severity=severity)).status for severity in ("note", "warning", "error")] == [0, 1, 1]


@pytest.mark.parametrize("render", [text.render, github.render, junit.render, sarif.render, errata.as_markdown])
def test_control_characters_never_come_out(render):
    printed = render(run_of(finding("a\x1b[31m\x9b\x00\u202eb\udc80"), path="x\x1b.md"))
    assert all(character.isprintable() or character == "\n" for character in printed)


def test_github_escapes_its_separators():
    first, summary = github.render(run_of(finding("5% off", written=""), path="a,b:c.md")).splitlines()
    assert first == (
        "::warning title=missing-exp,file=a%2Cb%3Ac.md,line=21,endLine=21,col=5,endColumn=8"
        "::5%25 off%0AWrite: N = exp(ln(C/S)/a)"
    )
    assert not summary.startswith("::")


def test_github_has_no_columns_across_lines_and_only_a_notice_for_what_is_known():
    printed = github.render(run_of(finding(end_line=23), acknowledged=True))
    assert printed.startswith("::notice ") and "col=" not in printed


def test_paths_are_from_the_top_of_the_checkout(tmp_path, monkeypatch):
    (tmp_path / "my bank").mkdir()
    monkeypatch.chdir(tmp_path / "my bank")
    assert "file=my bank/a.md," in github.render(run_of(finding()))
    assert '"uri": "my%20bank/a.md"' in sarif.render(run_of(finding()))


def test_sarif_has_what_github_asks_for():
    own = Finding(2, 2, "error", "a-banks-own-rule", "Half of the load is used.")
    run = Run((*run_of(finding(), own, acknowledged=True).documents, Outcome("b.pdf", error=InputError("is a PDF"))))
    printed = sarif.render(run)
    (log,) = json.loads(printed)["runs"]
    assert '""' not in printed and log["invocations"] == [{"executionSuccessful": False}]
    assert [("suppressions" in result, result["ruleId"]) for result in log["results"]] == [
        (True, "missing-exp"),
        (True, "a-banks-own-rule"),
        (False, "not-read"),
    ]
    for result in log["results"]:
        rule = log["tool"]["driver"]["rules"][result["ruleIndex"]]
        assert rule["id"] == result["ruleId"] and {"shortDescription", "fullDescription", "help"} <= set(rule)
        region = result["locations"][0]["physicalLocation"]["region"]
        assert set(region) == {"startLine", "startColumn", "endLine", "endColumn"}


def test_junit_tells_failed_unread_and_unchecked_apart():
    others = Outcome("ok.md", OK), Outcome("blank.md"), Outcome("b.pdf", error=InputError("is <a> PDF"))
    run = Run((*run_of(finding()).documents, *others), (Stale("list.yaml", 3, "rod", "sign", "x = 1"),))
    (suite,) = ElementTree.fromstring(junit.render(run))
    assert [case[0].tag for case in suite] == ["failure", "system-out", "skipped", "error", "failure"]
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["5", "2", "1", "1"]


def test_errata_stay_text_in_a_spreadsheet():
    (row,) = csv.DictReader(io.StringIO(errata.as_csv(run_of(finding("@x", written="-2 × 3 = 6"), path="=a.md"))[1:]))
    assert (row["file"], row["printed"], row["why"]) == ("'=a.md", "'-2 × 3 = 6", "'@x")


def test_errata_stay_text_in_markdown_and_leave_out_notes():
    printed = errata.as_markdown(run_of(finding("<b>*x*</b>", written="|x| = `2`"), finding(severity="note")))
    assert printed.splitlines()[-1].startswith(
        r"| a.md:21 | `` \|x\| = `2` `` | `N = exp(ln(C/S)/a)` | \<b\>\*x\*\</b\>"
    )
    assert "1 correction;" in printed
