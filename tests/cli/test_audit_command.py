import csv
import json
import os
import subprocess
import sys

import pytest

RIGHT = "The load is\n\n$$F = 12 \\times 4 = 48$$\n"
WRONG = "The load is\n\n$$F = 12 \\times 4 = 84$$\n"


def documents(result):
    return {document["path"]: document for document in json.loads(result.stdout)["documents"]}


def test_a_sound_file_passes(run, write):
    result = run("audit", write("a.md", RIGHT).name)
    assert (result.exit_code, result.stdout) == (0, "No findings in 1 file.\n1 step: 1 ok.\n")


def test_a_finding_says_where_and_what(run, write):
    result = run("audit", write("a.md", WRONG).name)
    head, written, message, *_ = result.stdout.splitlines()
    assert result.exit_code == 1
    assert head.startswith("a.md:3  error  ")
    assert "12 × 4 = 84" in written and "48" in message


def test_an_unreadable_file_does_not_stop_the_others(run, write):
    write("scan.pdf", b"%PDF-1.7\n")
    write("a.md", WRONG)
    result = run("audit", "gone.md", "scan.pdf", "a.md", "--format", "json")
    found = documents(result)
    assert result.exit_code == 2
    assert "no such file" in found["gone.md"]["error"] and "PDF" in found["scan.pdf"]["error"]
    assert found["gone.md"]["steps"] == found["gone.md"]["findings"] == []
    assert found["a.md"]["steps"][0].items() >= {"line": 3, "end_line": 3, "verdict": "error"}.items()
    assert set(found["a.md"]["findings"][0]) >= {"line", "end_line", "severity", "rule", "message"}


def test_a_fault_of_ours_is_one_unread_file(run, write, monkeypatch):
    from grader.api import auditing

    real = auditing.check_document
    monkeypatch.setattr(auditing, "check_document", lambda d: [][0] if d.path == "a.md" else real(d))
    found = documents(run("audit", write("a.md", RIGHT).name, write("b.md", RIGHT).name, "--format", "json"))
    assert "IndexError" in found["a.md"]["error"] and found["b.md"]["checked"]


@pytest.mark.parametrize("text", ["", "Only words.\n"])
def test_nothing_checked_is_no_pass(run, write, text):
    write("a.md", text)
    result = run("audit", "a.md")
    assert result.exit_code == 2
    assert "Nothing could be checked" in result.stdout and "No findings" not in result.stdout
    assert documents(run("audit", "a.md", "--format", "json"))["a.md"]["checked"] is False
    assert run("audit", "a.md", "--allow-unchecked").exit_code == 0


def test_a_folder_may_hold_a_file_with_no_working(run, write):
    write("book/one.md", RIGHT)
    write("book/preface.md", "Only words.\n")
    result = run("audit", "book")
    assert result.exit_code == 0 and "Nothing could be checked in 1 file." in result.stdout
    assert run("audit", "book/one.md", "book/preface.md").exit_code == 2


def test_an_empty_folder_is_an_error(run, tmp_path):
    (tmp_path / "book").mkdir()
    result = run("audit", "book")
    assert result.exit_code == 2 and "holds no file" in result.stdout


def test_standard_input(run):
    assert run("audit", "-", stdin=WRONG.encode("utf-16")).stdout.startswith("stdin:3  error")
    assert run("audit", "--stdin-name", "x.tex", stdin=WRONG).stdout.startswith("x.tex:3  error")
    assert run("audit").exit_code == 2


def test_an_input_file_is_reported_once_with_its_parents_macros(run, write):
    write("book/a.tex", "$$12 \\by 4 = 84$$\n")
    write("book/main.tex", "\\newcommand{\\by}{\\times}\n\\begin{document}\n\\input{a}\n\\input{b}\n\\end{document}\n")
    result = run("audit", "book", "book/a.tex", "--format", "json")
    listed = json.loads(result.stdout)["documents"]
    assert [(os.path.basename(d["path"]), len(d["findings"])) for d in listed] == [("a.tex", 1), ("main.tex", 0)]
    assert "book/main.tex:4  note  passed over".replace("/", os.sep) in run("audit", "book").stdout


def test_silenced_findings_are_counted(run, write):
    write("a.md", RIGHT + "\n$$2 \\times 3 = 7$$ <!-- grader: ignore -->\n")
    result = run("audit", "a.md")
    assert result.exit_code == 0 and "1 finding silenced" in result.stdout
    assert documents(run("audit", "a.md", "--format", "json"))["a.md"]["silenced"] == 1


def test_the_output_is_the_same_on_any_number_of_cores(run, write):
    for number in range(30):
        write(f"book/{number}.md", f"$$x = {number} + 7 = {number + 7 + 10 * (number % 3)}$$\n\n" + "Words. " * 400)
    one, three = (run("audit", "book", "--format", "json", "--jobs", jobs).stdout for jobs in (1, 3))
    assert one == three and one.count('"severity"') == 20


def test_errata(run, write):
    write("a.md", WRONG)
    write("b.md", "Only words.\n")
    run("audit", ".", "--errata", "errata.csv", "--errata", "errata.md")
    with open("errata.csv", encoding="utf-8-sig", newline="") as sheet:
        fault, gap = csv.DictReader(sheet)
    assert (fault["file"], fault["line"]) == ("a.md", "3") and "84" in fault["printed"] and "48" in fault["should_read"]
    assert (gap["file"], gap["rule"]) == ("b.md", "not-checked")
    with open("errata.md", encoding="utf-8") as page:
        assert "| a.md:3 | `" in page.read()


def test_our_own_reports_are_not_audited_and_are_replaced(run, write):
    write("a.md", WRONG)
    for _ in range(2):
        result = run("audit", ".", "--html", "out", "--errata", "errata.md", "--format", "json")
        assert (result.exit_code, list(documents(result))) == (1, ["a.md"])
    assert sorted(os.listdir("out")) == ["a.md.html", "index.html"]


@pytest.mark.parametrize(("option", "name"), [("--errata", "a.md"), ("--html", "a.html"), ("--html", "a.md")])
def test_a_users_file_is_never_replaced(run, write, option, name):
    path = write(name, WRONG)
    assert run("audit", name, option, name).exit_code == 2
    assert path.read_text() == WRONG


def test_one_page_loads_no_heavy_library_and_prints_utf8_in_any_locale(write):
    write("a.md", WRONG)
    command = [sys.executable, "-X", "importtime", "-m", "grader", "audit", "a.md"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "click" in imported and "×".encode() in done.stdout
    assert not imported & {"rich", "jinja2", "yaml", "multiprocessing", "sympy", "numpy", "latex2mathml"}


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("13 × 7 = 94\n", "+13 × 7 = 91"),  # one digit has slipped
        ("Take 13.5 m and 7.2 m.\n\n13.5 m × 7.2 m = 84.6 m^2\n", "+13.5 m × 7.2 m = 97.2 m^2"),  # both are copies
        ("13.5 × 7.2 = 84.6\n", None),  # either side may be the misprint
        ("A = 13.5 × 7.2 = 92.7\n\nV = 92.7 × 2.0 = 185.4\n", None),  # the next line would need reworking
    ],
)
def test_the_patch_holds_only_what_is_certain(run, write, text, mended):
    write("a.md", text)
    added = [line for line in run("audit", "a.md", "--diff").stdout.splitlines()[2:] if line.startswith("+")]
    assert added == ([mended] if mended else [])


def test_a_temperature_and_a_difference_are_each_repaired_on_their_own_scale(run, write):
    write("a.md", "T = 50 °F = 0 °C\n\nx = 10 °C - 4 °C = 2 °C\n")
    shown = run("audit", "a.md").stdout
    assert "Write: T = 50 °F = 10.0 °C" in shown and "Write: x = 10 °C - 4 °C = 6 °C" in shown
