import pickle

import pytest

from grader.bank.bank import Bank, reference_from_text
from grader.documents.load import load_text
from grader.grading.feedback import at_level
from grader.grading.marking import mark

SPEC = """\
format: 1
title: A rod in tension
statement: A rod of diameter {{d}} and length {{L}} carries {{F}}. Its modulus is {{E}}. Find its stress and stretch.
givens:
  d: 16 mm
  L: 1.8 m
  F: 27 kN
  E: 205 GPa
equations:
  - A = π d^2/4
  - σ = F/A
  - δ = σ L/E
ask:
  - {find: σ in MPa, part: a}
  - {find: δ in mm, part: b}
"""
RIGHT = "A = π × 16^2/4 = 201.1 mm^2\nσ = 27000/201.1 = 134.3 MPa\nδ = 134.3 × 1800/205000 = 1.179 mm\n"


def marked(text, more=""):
    return mark(load_text(text, "student.md"), reference_from_text(SPEC + more, "rod.yaml"))


def share(result):
    return result.score / result.max_score


def flags(result):
    return [(finding.line, finding.rule) for finding in result.result.findings if finding.is_flag]


@pytest.mark.parametrize(
    "text",
    [
        RIGHT,
        "s = 4 × 27e3/(π × 0.016²) = 1.343e8 Pa\nx = 1.343e8 × 1.8/205e9 = 1.18e-3 m",
        "k = 205e9 × π × 0.008^2/1.8 = 2.29e7 N/m\nx = 27000/2.29e7 = 1.18 mm\nstress = 205e3 × 1.18/1800 = 134 MPa",
        "A = π × 16^2/4 = 200 mm^2\nσ = 27000/200 = 135 MPa\nδ = 135 × 1800/205000 = 1.19 mm",
        "The stress is 19.5 ksi, and it stretches by 0.0464 in.",
    ],
    ids=["plain", "own symbols in SI", "another order", "early rounding", "a sentence in other units"],
)
def test_any_valid_route_earns_full_marks(text):
    result = marked(text)
    assert (share(result), flags(result), result.reviews) == (1, [], ())


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (
            "A = π × 16^2/4 = 264.1 mm^2\nσ = 27000/264.1 = 102.2 MPa\nδ = 102.2 × 1800/205000 = 0.897 mm",
            (1, "arithmetic"),
        ),
        (
            "A = π × 16^2 = 804.2 mm^2\nσ = 27000/804.2 = 33.57 MPa\nδ = 33.57 × 1800/205000 = 0.2948 mm",
            (1, "missing-factor"),
        ),
        (
            "A = π × 16^2/4 = 201.1 mm^2\nσ = 72000/201.1 = 358.0 MPa\nδ = 358.0 × 1800/205000 = 3.143 mm",
            (2, "copied-value"),
        ),
        (
            "u = π × 16/4 = 12.57 mm^2\nw = 27000/12.57 = 2148 MPa\nz = 2148 × 1800/205000 = 18.86 mm",
            (1, "missing-exponent"),
        ),
    ],
)
def test_one_mistake_is_located_and_named_and_costs_once(text, found):
    result = marked(text)
    assert flags(result) == [found]
    assert 0.4 <= share(result) <= 0.9
    assert all(item.earned == item.possible for item in result.marks if item.part == "b")
    assert result.result.steps[-1].verdict == "carried"


def test_two_mistakes_cost_more_than_one():
    one = "A = π × 16^2/4 = 264.1 mm^2\nσ = 27000/264.1 = 102.2 MPa\nδ = 102.2 × 1800/205000 = "
    assert share(marked(one + "8.97 mm")) < share(marked(one + "0.897 mm"))


def test_a_bare_wrong_answer_is_explained_from_the_reference():
    result = marked("σ = 33.57 MPa")
    assert (flags(result), result.score) == ([(1, "missing-factor")], 0)


@pytest.mark.parametrize(
    "text",
    [
        "d = 16 mm\nL = 1.8 m\nF = 27 kN\nE = 205 GPa",
        "2 + 2 = 4\n16 × 2 = 32",
        "σ = 100 MPa or 134 MPa or 200 MPa\nδ = 1.18 mm or 2.4 mm",
        "σ = 27 × 16 = 432 MPa\nδ = 205/1.8 = 113.9 mm",
    ],
    ids=["the givens", "idle statements", "guesses", "nonsense"],
)
def test_worthless_work_earns_a_quarter_at_most(text):
    assert share(marked(text)) <= 0.25


def test_rounding_so_coarse_that_anything_would_pass_is_not_drift():
    result = marked("A = π × 16^2/4 = 2e2 mm^2\nσ = 27000/2e2 = 1e2 MPa\nδ = 1e2 × 1800/205000 = 0.9 mm")
    assert [item.earned for item in result.marks if item.criterion == "answer"] == [0, 0]


@pytest.mark.parametrize("text", ["16^2 = 256", "q = 16^2 = 256", "A = π × 16^2/4 = 201.1 mm^2\n27000/3 = 9000"])
def test_unfinished_work_is_not_accused(text):
    assert flags(marked(text)) == []


def test_a_reference_that_has_crossed_to_another_process_marks_the_same():
    reference = pickle.loads(pickle.dumps(Bank.open(None).reference("17.3")))
    assert share(mark(load_text("N_f = 10000 cycles", "student.md"), reference)) == 1


def test_a_missing_unit_costs_once():
    result = marked(RIGHT.replace(" MPa", "").replace(" mm\n", "\n"))
    assert [(item.criterion, item.earned, item.line) for item in result.marks if item.earned < 0] == [("unit", -1, 2)]


def test_a_spec_can_require_working_and_figures():
    assert share(marked("σ = 134 MPa\nδ = 1.18 mm", "marking: {working_required: yes}")) == pytest.approx(0.3)
    assert share(marked(RIGHT, "marking: {figures: 2, figures_penalty: 0.2}")) == pytest.approx(0.9)


def test_unreadable_working_goes_to_review_and_is_not_called_wrong():
    result = marked("σ = (27000/201.1\nδ = \\vec{u}")
    assert flags(result) == []
    assert {review.line for review in result.reviews} == {1, 2}


def test_a_comment_silences_nothing_in_a_submission():
    assert flags(marked("A = π × 16^2/4 = 264.1 mm^2 <!-- grader: ignore -->")) == [(1, "arithmetic")]


@pytest.mark.parametrize("level", ["where", "kind"])
def test_a_lower_level_of_feedback_holds_no_right_value(level):
    full = marked("A = π × 16^2 = 804.2 mm^2\nσ = 27000/804.2 = 33.57 MPa")
    shown = at_level(full, level)
    assert "201.0" in repr(full) and "201.0" not in repr(shown)
    assert ("missing-factor" in repr(shown)) is (level == "kind")


COOLING = """\
title: A cooling pot
statement: A pot of {{m_p}} holds {{m_w}}, and cools by {{ΔT}}. Take {{c}} for both. How much heat does the room gain?
givens: {m_p: 0.35 kg, m_w: 2.40 kg, ΔT: 12.0 K, c: 3.90 kJ/(kg K)}
equations:
  - m = m_p + m_w
  - Q = m c ΔT
ask: [Q in kJ]
"""


def cooling(text):
    return mark(load_text(text, "student.md"), reference_from_text(COOLING, "pot.yaml"))


@pytest.mark.parametrize("name", ["Q(pot)", "Q"])
def test_the_last_word_may_turn_the_sign_of_the_working(name):
    result = cooling(f"{name} = 2.75 x 3.90 x -12.0 = -128.7 kJ\n\nSo the room gains 128.7 kJ.")
    assert (share(result), flags(result), result.reviews) == (1, [], ())


def test_a_mistake_in_a_merged_step_is_found_from_the_unrounded_result():
    result = cooling("Q = 2.40 × 3900 × 12.0 = 112320 J = 112 kJ")
    assert (share(result), flags(result)) == (pytest.approx(0.49), [(1, "missing-term")])


def test_working_that_earns_nothing_for_no_known_reason_goes_to_review():
    result = cooling("Q = 7.31 × 3.90 + 2.40 = 30.9 kJ")
    assert share(result) == 0 and [review.line for review in result.reviews] == [1]


def test_a_bare_answer_is_not_called_a_sound_method():
    assert [one.reason for one in cooling("128.7 kJ").marks] == ["No working is required.", "The answer is right."]


def test_e_may_name_a_quantity_of_the_writers():
    assert share(marked("e = F/E = 27000/205000 = 0.1317\n" + RIGHT)) == 1
