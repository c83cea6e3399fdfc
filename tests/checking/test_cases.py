import re
from pathlib import Path

import pytest

from grader.checking.document import check_document
from grader.documents.load import load_text

MARK = re.compile(r" ⟵ (\w+) ?(\S*)$")
CASES = dict(
    case.split("\n", 1) for case in (Path(__file__).parent / "cases.md").read_text("utf-8").split("\n### ")[1:]
)


def on(line, items):
    return [item for item in items if item.line <= line <= item.end_line]


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    lines = CASES[name].split("\n")
    expected = {number: mark.groups() for number, line in enumerate(lines, 1) if (mark := MARK.search(line))}
    result = check_document(load_text("\n".join(MARK.sub("", line) for line in lines), "case.md"))
    flags = [finding for finding in result.findings if finding.is_flag]

    for line, (verdict, rule) in expected.items():
        verdicts = [step.verdict for step in on(line, result.steps)]
        if rule:
            assert rule in [flag.rule for flag in on(line, flags)], line
        assert verdict in verdicts or verdict == "flag", line
    for flag in flags:
        assert any(expected.get(line, ("", ""))[1] for line in range(flag.line, flag.end_line + 1)), flag
