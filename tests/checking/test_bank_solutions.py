"""The bundled manuals are faulty on purpose. Each fault is found by a fragment of its line."""

import pytest

from grader.bank.bank import Bank
from grader.checking.document import check_document
from grader.documents.load import load_text

BANK = Bank.open(None)
FAULTS = {
    "14.8": [
        ("C = 10^{-8}", "wrong-constant"),
        ("{52 - 14}", "linear-slope-on-log-axes"),
        (r"\sqrt{\pi} \times 1", "root-scope"),
        (r"\sqrt{\pi} \times 1", "copied-value"),
        (r"10^5 \text{ cycles} \times", "missing-term"),
    ],
    "14.10": [
        (r"0.5 \times 10^6", "implausible-value"),
        ("0.866", "wrong-constant"),
        (r"\right]^2", "stray-exponent"),
        ("", "outside-validity"),
        ("", "missing-answer"),
    ],
    "14.19": [("= 2.57", "stray-factor"), ("(2.57)", "missing-exponent")],
    "13": [("bw^3", "wrong-law"), ("M/I", "missing-factor")],
    "14": [
        ("70 = 0.25", "arithmetic"),
        ("170 = 0.75", "arithmetic"),
        ("0.84^4", "arithmetic"),
        ("24", "lost-superscript"),
    ],
    "15": [("{1.6}", "algebra"), ("0.84^4", "sign")],
    "17.1": [("^4", "dimension-mismatch")],
    "17.2": [("{200}{280}", "log-for-division"), ("5.3", "missing-exp")],
    "17.4": [
        ("0.056", "missing-exponent"),
        ("2.44", "dimension-mismatch"),
        ("(3000 - 0)", "missing-exponent"),
        (r"\sqrt{\pi} \times", "root-scope"),
        (r"\Delta K t", "wrong-law"),
    ],
    "9.4": [("10^{-c/B}", "wrong-operator")],
    "9.36": [("1(-0.102)", "wrong-operator")],
    "9.44": [("N_j", "column-heading")],
}


def checked(problem, edit=("", "")):
    text = BANK.solution_path(problem).read_text("utf-8")
    assert edit[0] in text
    return check_document(load_text(text.replace(*edit), "solution.md"), BANK.reference(problem))


def flags(result):
    return [finding for finding in result.findings if finding.is_flag]


@pytest.mark.parametrize("problem", BANK.ids())
def test_every_fault_is_found_and_nothing_else(problem):
    result = checked(problem)
    lines = result.document.text.split("\n")
    expected = FAULTS.get(problem, [])
    assert sorted(flag.rule for flag in flags(result)) == sorted(rule for _, rule in expected)
    for fragment, rule in expected:
        assert any(f.rule == rule and fragment in "".join(lines[f.line - 1 : f.end_line]) for f in flags(result))


def test_correcting_a_line_removes_its_finding():
    result = checked("9.36", ("1(-0.102)", "1/(-0.102)"))
    assert flags(result) == []


def test_an_answer_that_rounded_early_is_drift():
    last = checked("14.19").steps[-1]
    assert (last.verdict, last.finding.severity) == ("drift", "note")
    assert "7573 days" in last.finding.message


def test_every_computed_table_cell_holds():
    cells = [step.verdict for step in checked("9.44").steps if step.cell]
    assert len(cells) >= 21 and set(cells) == {"ok"}


def test_a_symbolic_derivation_is_checked():
    assert checked("14.9").steps[-1].verdict == "ok"
    assert [flag.rule for flag in flags(checked("14.9", (r"{4 N \propto^2", r"{4 N \propto^3")))] == ["wrong-exponent"]
