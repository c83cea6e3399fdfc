"""Assignments, and which problem each piece of a student's work is for."""

import random

import pytest

import grader
from tests.classroom.made_up import PROBLEMS, WRITERS

CRACK, BEAM, CAPACITOR = (writer(random.Random(1)) for writer in WRITERS.values())


@pytest.fixture
def scores(write):
    def scores(files, assignment=PROBLEMS):
        for name, text in files.items():
            write(f"work/{name}", text)
        (result,) = grader.grade(assignment, "work", student="ada").submissions
        return [work.score for work in result.problems], " ".join(query.reason for query in result.reviews)

    return scores


@pytest.mark.parametrize(
    "titles",
    [
        ("## Problem 17.1", "## Problem 2", "## Problem 3"),
        ("Question 1", "Question 2", "Question 3"),
        ("# 1", "# 2", "# 3"),
        ("Q1.", "Q2.", "Q3."),
        ("17.1", "beam", "rc-decay:"),
        ("# Life of a steel part with known cracks", "# A timber joist under a uniform load", "# RC decay"),
        ("# The crack", "# The joist", "# The capacitor"),
    ],
)
def test_one_file_is_split_by_its_titles_in_any_order(scores, titles):
    parts = [f"{title}\n\n{work}\n" for title, work in zip(titles, (CRACK, BEAM, CAPACITOR), strict=True)]
    assert scores({"a.md": "Ada, 3 May\n\n" + parts[0] + parts[2] + parts[1]}) == ([10, 20, 20], "")


def test_files_with_no_title_go_by_their_numbers(scores):
    assert scores({"x.md": CAPACITOR, "y.md": CRACK, "z.md": BEAM}) == ([10, 20, 20], "")


def test_a_problem_left_out_scores_zero(scores):
    assert scores({"q1.md": CRACK, "q3.md": CAPACITOR}) == ([10, 0, 20], "")


@pytest.mark.parametrize("unclear", ["x = 3 + 4 = 7\n", BEAM + "\n" + CAPACITOR])
def test_unclear_work_is_reviewed_and_what_it_may_be_for_is_left_blank(scores, unclear):
    marks, reasons = scores({"q1.md": CRACK, "more.md": unclear})
    assert marks == [10, None, None]
    assert "can't be told which problem" in reasons


def test_a_heading_that_the_numbers_contradict_is_reviewed(scores):
    marks, reasons = scores({"a.md": f"# Problem 1\n\n{CRACK}\n# Problem 2\n\n{CAPACITOR}"})
    assert marks == [10, None, None]
    assert "headed as problem beam, but it has the numbers of problem rc-decay" in reasons


def test_work_under_another_problem_s_heading_is_not_a_silent_zero(scores):
    marks, reasons = scores({"a.md": f"# Problem 1\n\n{CRACK}\n# Problem 2\n\n{BEAM}\n{CAPACITOR}"})
    assert marks[2] is None
    assert "its numbers turn up under another problem" in reasons


def test_one_problem_is_picked_out_of_a_whole_homework(scores):
    assert scores({"a.md": f"# Problem 17.1\n\n{CRACK}\n# Problem 17.2\n\nN_f = 2 × 3 = 7\n"}, "17.1") == ([10], "")


def test_an_assignment_sets_weights_numbers_and_the_level(write, scores):
    path = write(
        "hw.yaml",
        """\
        format: 1
        title: Homework 3
        feedback: where
        problems:
          - {id: 17.1, weight: 3, number: 7}
          - {id: beam, weight: 5, number: 1}
        """,
    )
    assert scores({"q7.md": CRACK, "q1.md": BEAM}, path) == ([3, 5], "")
    run = grader.grade(path, "work", student="ada")
    assert (run.feedback, sum(mark.possible for mark in run.submissions[0].marks)) == ("where", 8)
    assert grader.grade(path, "work", feedback="kind").feedback == "kind"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("problems: [beam]\nfeedbak: kind", 2, "did you mean `feedback`"),
        ("problems:\n- beam\n- rc-decai", 3, "did you mean `rc-decay`"),
        ("problems:\n- {id: beam, wieght: 2}", 2, "did you mean `weight`"),
        ("problems:\n- {id: beam, weight: -1}", 2, "is a number from 0"),
        ("problems:\n- beam\n- beam", 3, "listed twice"),
        ("problems: [beam]\nfeedback: all", 2, "can't be `all`"),
        ("format: 2\nproblems: [beam]", 1, "reads format 1"),
    ],
)
def test_a_bad_assignment_says_where_and_what(write, text, line, cause):
    with pytest.raises(grader.InputError, match=cause) as caught:
        grader.grade(write("hw.yaml", text), write("a.md", BEAM))
    assert caught.value.line == line
