"""What each rung lets through, what is said of unreadable lines, and dropped files."""

import io
import json
import zipfile

import pytest

from grader.web import jobs
from grader.web.refusal import Refusal


def check(site, text, rung="none"):
    return jobs.check("17.2", "", text, rung, site)


@pytest.mark.parametrize("rung", ["none", "line", "kind", "repair"])
def test_the_reference_answer_comes_only_with_the_top_rung(site, working, rung):
    for text in (working.wrong, "N_f = 1", "N_f = 4.6e8 cycles"):
        assert working.answer.search(json.dumps(check(site, text, "solution")))
        assert not working.answer.search(json.dumps(check(site, text, rung)))


def test_each_rung_adds_one_thing(site, working):
    line, kind, repair = (check(site, working.wrong, rung) for rung in ("line", "kind", "repair"))
    assert line["hint"]["line"] == 3
    assert "missing-exp" not in json.dumps(line)
    assert kind["findings"][0]["rule"] == "missing-exp"
    assert "exp(ln" not in json.dumps(kind)
    assert repair["findings"][0]["repair"] == "N_f = exp(ln(C/150)/a)"


def test_unfinished_work_is_not_called_a_mistake(site, working):
    hint = check(site, working.right.split("\n")[0], "line")["hint"]
    assert hint["line"] is None
    assert hint["text"].startswith("No mistake")


@pytest.mark.parametrize(
    ("text", "line", "column", "advice"),
    [
        ("a = ln(280/200 = 0.3", 1, 7, "Close it"),
        ("First:\nu = sqrt 4) = 2", 2, 11, "opening one"),
        ("x = 3 4", 1, 7, "sign between"),
        ("y = 3 * * 2", 1, 9, "both sides"),
        ("z = 3 @ 4", 1, 7, "Use +"),
        (r"So $q = \frak3{4}$", 1, 9, "spelling"),
        ("sigma_max =", 1, 12, "Finish"),
        ("2*(3+4", 1, 3, "Close it"),
        ("280/200", 1, 8, "what it equals"),
    ],
)
def test_an_unreadable_line_is_located(site, text, line, column, advice):
    result = check(site, text)
    (unread,) = result["unread"]
    assert (unread["line"], unread["column"]) == (line, column)
    assert advice in unread["advice"]
    assert not {step["verdict"] for step in result["steps"]} - {"unchecked"}


@pytest.mark.parametrize(
    "text",
    [
        "It is large (I think) - see p. 3/4.",
        "(a) x = 3 => y = 4",
        "x = 2, y = 3",
        "x = 3 (1)",
        "---",
        "[1]",
        "x = 2\n= 2",
    ],
)
def test_prose_and_layout_draw_no_complaint(site, text):
    assert check(site, text)["unread"] == []


def word_file(lines):
    body = "".join(f"<w:p><w:r><w:t>{line}</w:t></w:r></w:p>" for line in lines)
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{space}"><w:body>{body}</w:body></w:document>')
    return data.getvalue()


def test_a_file_of_any_format_becomes_text_that_earns_its_marks(site, working):
    lines = working.right.split("\n")
    latex = r"\newcommand{\life}{N_f} % one" + "\n" + r"\[\life = 10^7 (200/150)^{\ln 100/\ln 1.4} = 5.13 \times 10^8\]"
    files = {
        "a.docx": word_file(["It cost $5, or $6.", *lines]),
        "a.html": "".join(f"<p>{line}</p>" for line in lines).encode(),
        "a.ipynb": json.dumps({"cells": [{"cell_type": "markdown", "source": working.right}], "nbformat": 4}).encode(),
        "a.tex": latex.encode(),
        "a.md": working.right.replace("\n", "\r\n").encode("utf-8-sig"),
    }
    for name, data in files.items():
        result = check(site, jobs.read(data, name, site)["text"])
        assert (name, result["score"], result["unread"]) == (name, 10, [])


def test_a_fault_of_ours_is_no_verdict_and_logs_no_working(site, caplog):
    def faulty(site):
        raise ValueError("a student's secret")

    refusal = jobs.guarded(faulty, site)
    assert isinstance(refusal, Refusal)
    assert refusal.code == "could-not-check"
    assert "ValueError" in caplog.text
    assert "secret" not in caplog.text + refusal.message
