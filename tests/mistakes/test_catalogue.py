import pytest

from grader.checking.document import check_document
from grader.documents.load import load_text
from grader.mistakes.catalogue import RULES
from grader.mistakes.numbers import is_miscopy

FROM_THE_PAGE = [rule for rule in RULES.values() if not rule.needs_spec]


def rules_in(text):
    return [finding.rule for finding in check_document(load_text(text, "example.md")).findings]


@pytest.mark.parametrize("rule", FROM_THE_PAGE, ids=lambda rule: rule.name)
def test_a_rule_is_drawn_by_its_example_and_not_by_its_fix(rule):
    assert rule.name in rules_in(rule.example)
    assert rules_in(rule.fixed) == []


def test_a_summary_holds_no_value_since_it_is_shown_when_answers_are_withheld():
    assert not [rule.name for rule in RULES.values() if any(map(str.isdigit, rule.summary))]


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [("425", "452", True), ("425", "525", True), ("6009", "609", True), ("425", "524", False), ("4253", "425", False)],
)
def test_slips_of_the_pen(one, other, expected):
    assert is_miscopy(one, other) is expected
