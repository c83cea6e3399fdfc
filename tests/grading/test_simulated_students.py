from collections import Counter

from grader.bank.bank import Bank
from grader.documents.load import load_text
from grader.grading.marking import mark
from tests.grading.simulated import is_numeric, students

SEED = 20
UNNAMED = {"arithmetic", "wrong-law", "wrong-answer"}


def outcome(flags, planted, line):
    if not flags or not all(flag.line <= line <= flag.end_line for flag in flags):
        return "not located"
    rules = {flag.rule for flag in flags}
    return "named" if rules & set(planted.rules) else "not named" if rules <= UNNAMED else "misnamed"


def test_right_work_gets_full_marks_and_planted_mistakes_are_found_and_named():
    bank = Bank.open(None)
    counts = Counter()
    for reference in filter(is_numeric, map(bank.reference, bank.ids())):
        for text, planted, line in students(reference, SEED, per_notation=5):
            marked = mark(load_text(text, "student.md"), reference)
            flags = [finding for finding in marked.result.findings if finding.is_flag]
            if planted is None:
                assert (marked.score, flags) == (marked.max_score, []), text
                counts["right"] += 1
            else:
                counts[outcome(flags, planted, line)] += 1
                counts["fairly marked"] += 0.4 <= marked.score / marked.max_score <= 0.9
                counts["planted"] += 1
    print(dict(counts))
    assert counts["right"] >= 80 and counts["planted"] >= 350
    assert counts["not located"] <= 0.05 * counts["planted"]
    assert counts["named"] >= 0.85 * counts["planted"]
    assert counts["misnamed"] <= 0.03 * counts["planted"]
    assert counts["fairly marked"] >= 0.97 * counts["planted"]
