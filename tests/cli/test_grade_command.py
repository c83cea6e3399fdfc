import csv
import html
import json
import os
import random
import re
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import grader
from grader.api import submission
from tests.classroom.made_up import BROKEN, WRITERS, class_zip, people

RIGHT = "σ = F/A = 12000 N/(80 mm^2) = 150 MPa\n"
WRONG = "F = 12 kN\n\nσ = F/A = 12000 N/(80 mm^2) = 15 MPa\n"
GRADE = [sys.executable, "-m", "grader", "grade"]


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_text_gives_each_mark_a_reason_and_a_line_and_writes_nothing(small_bank, write, run):
    write("a.md", WRONG)
    before = files_in(".")
    done = run("grade", "rod", "a.md")
    assert done.exit_code == 0
    assert re.search(r"0/3 +σ +answer +line 3 +\w+", done.stdout)
    assert "a.md:3  error  power-of-ten" in done.stdout
    assert files_in(".") == before


def test_json_has_the_fixed_keys_and_is_what_python_gives(small_bank, write, run):
    write("a.md", WRONG)
    done = run("grade", "rod", "./a.md", "missing.md", "--format", "json")
    data = json.loads(done.stdout)
    first, second = data["submissions"]
    assert (done.exit_code, data["schema"], first["path"], first["max_score"]) == (2, 1, "./a.md", 10)
    assert first["score"] == sum(mark["earned"] for mark in first["marks"])
    assert (first["findings"][0]["line"], first["steps"][-1]["verdict"]) == (3, "error")
    assert (second["score"], second["final"], second["problems"][0]["score"]) == (0, False, None)
    assert data == grader.grade("rod", "./a.md", "missing.md").to_json()


def test_prose_alone_is_reviewed_not_zero(small_bank, write, run):
    done = run("grade", "rod", write("a.md", "I drew it on paper."))
    assert (done.exit_code, "not marked" in done.stdout) == (1, True)


def test_a_fault_in_marking_stops_no_one_else(small_bank, write, monkeypatch):
    def failing(document, reference, mark=submission.mark):
        if "ada" in document.path:
            raise RuntimeError
        return mark(document, reference)

    monkeypatch.setattr(submission, "mark", failing)
    ada, bo = grader.grade("rod", write("ada.md", RIGHT), write("bo.md", RIGHT), out="out").submissions
    assert (ada.marked, "Grader failed on this file" in ada.reviews[0].reason, bo.score) == (False, True, 10)


@pytest.mark.parametrize(
    ("problem", "work", "answers"),
    [
        ("17.1", "a_0 = 0.0002 m\n\na_f = (54/180)^2/pi = 0.09549 m\n\nN_f = 5e5 cycles", r"2\.40|28\.6|0\.0286"),
        ("17.1", "a_f = 7 kg\n\nN_f = 1.20e6 cycles", r"2\.40|28\.6|0\.0286"),
        ("rc-decay", WRITERS["rc-decay"](random.Random(1)).replace("= 19", "= 49"), r"197|19\.[12]"),
        ("beam", "M = 2500 × 4^2 / 8 = 1250 N·m\n\nδ = 0.3 m", r"15\.[12]|5000"),
    ],
)
def test_a_lower_level_leaks_no_answer_in_any_format(write, run, problem, work, answers):
    write("class/ada_1_1_a.md", work)

    def everything(level):
        options = ("grade", problem, "class", "--feedback", level, "--out", "out", "--verbose", "--format")
        texts = {form: run(*options, form).stdout for form in ("gradescope", "json", "text")}
        pages = {name: data.decode() for name, data in files_in("out").items() if not name.startswith(".")}
        for name, page in pages.items():
            assert level == "full" or not re.search(r'class="(?:chart|derivation|repair|answers)"', page)
            texts[name] = html.unescape(re.sub(r"(?s)<style>.*?</style>|<[^>]*>", "", page))
        return texts

    full = everything("full")
    assert re.search(answers, full["feedback/ada-1.html"])
    rules = {finding["rule"] for finding in json.loads(full["json"])["submissions"][0]["findings"]}
    for level in ("kind", "where"):
        for name, text in everything(level).items():
            assert not re.search(answers, text), (level, name)
            if level == "where" and name != "index.html":
                assert not any(rule in text for rule in rules - {"carried", "missing-answer"}), name


def test_own_variants_are_those_of_the_handout(small_bank, write):
    spec = small_bank / "problems/rod.yaml"
    spec.write_text(spec.read_text() + "vary:\n  F: 100 to 900\n")
    for id in ("101", "102"):
        load = int(re.search(r"(\d+)\W+(?:text\W+|mathrm\W+)?kN", grader.handout(variants=id, format="markdown"))[1])
        write(f"class/doe_{id}_1_a.md", f"σ = {load} kN/(80 mm^2) = {load * 12.5:g} MPa")
    own = grader.grade("rod", "class", own_variants=True).submissions
    assert [(result.score, result.problems[0].variant) for result in own] == [(10, "101"), (10, "102")]
    assert [result.score == 10 for result in grader.grade("rod", "class", variant=102).submissions] == [False, True]


def test_a_class_of_300(write, run):
    persons = list(people(300, ("beam", "rc-decay")))
    done = run("grade", "beam,rc-decay", class_zip("class.zip", persons), "--out", "out")
    with open("out/gradebook.csv", encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert {person.kind for person in persons} == {"right", "slip", *BROKEN}
    for person, row in zip(persons, rows, strict=True):
        assert row["ID"] == person.id and os.path.isfile(f"out/{row['Feedback']}")
        if person.kind in BROKEN:
            assert (row["Score"], row["Status"]) == ("", "needs review")
        else:
            assert row["Status"] == "graded"
            assert row["Score"] == "40" if person.kind == "right" else 16 <= float(row["Score"]) < 40
    assert f"{sum(person.kind in BROKEN for person in persons)} need review" in done.stdout


def test_results_are_the_same_for_any_cores_locale_and_hash_seed(write):
    class_zip("class.zip", people(16))
    for jobs, locale in ((1, "C"), (2, "C.UTF-8")):
        settings = os.environ | {"PYTHONHASHSEED": str(jobs), "LC_ALL": locale}
        words = [",".join(WRITERS), "class.zip", "--out", f"out{jobs}", "--jobs", str(jobs)]
        subprocess.run([*GRADE, *words], env=settings, capture_output=True, check=False)
    assert files_in("out1") == files_in("out2") != {}


def test_names_beyond_ascii_in_an_ascii_locale(small_bank, write):
    for name in ("müller_1_1_a.md", "张三.md", "李四.md"):
        write(f"class/{name}", RIGHT)
    settings = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run([*GRADE, "rod", "class", "--out", "out"], env=settings, capture_output=True, check=True)
    assert "müller,1,10,10,10,graded,,,feedback/muller-1.html" in Path("out/gradebook.csv").read_text("utf-8")
    assert len(os.listdir("out/feedback")) == 3


@pytest.fixture
def graded_once(small_bank, write):
    for number in range(14):
        write(f"class/s_{number}_1_a.md", RIGHT)
    write("out/overrides.yaml", "overrides:\n- {student: 3, marks: 4}\n")
    grader.grade("rod", "class", out="out")
    write("class/s_0_1_a.md", WRONG)
    return files_in("out")


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_interrupted_run_changes_nothing(graded_once, jobs):
    def interrupt(done, total):
        if done == 5:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        grader.grade("rod", "class", out="out", jobs=jobs, progress=interrupt)
    assert files_in("out") == graded_once


def test_a_full_disk_changes_nothing(graded_once):
    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    words = [sys.executable, "-B", *GRADE[1:], "rod", "class", "--out", "out"]
    done = subprocess.run(words, preexec_fn=fill, capture_output=True, text=True, check=False)
    assert (done.returncode, "could not be written" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    assert files_in("out") == graded_once


def test_regrading_clears_old_pages_and_keeps_a_person_s_files(graded_once, write):
    os.remove("class/s_5_1_a.md")
    write("out/feedback/mine.html", "<p>Mine")
    grader.grade("rod", "class", out="out")
    assert files_in("out").keys() ^ graded_once.keys() == {"feedback/s-5.html", "feedback/mine.html"}
    write("out/gradebook.csv", graded_once["gradebook.csv"] + b"Added by hand\r\n")
    with pytest.raises(grader.InputError, match="was changed after Grader wrote it"):
        grader.grade("rod", "class", out="out")


def test_results_kept_beside_the_submissions_are_not_graded(graded_once):
    for out in ("class/first", "class/first", "class/second"):
        assert len(grader.grade("rod", "class", out=out).submissions) == 14


def test_a_terminal_shows_progress(graded_once, write):
    for number in range(14, 24):
        write(f"class/s_{number}_1_a.md", RIGHT)
    ours, theirs = os.openpty()
    subprocess.run([*GRADE, "rod", "class"], stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    os.close(theirs)
    assert re.search(rb"Grading +\[.*\] +\d+/24", os.read(ours, 4000))
    os.close(ours)
