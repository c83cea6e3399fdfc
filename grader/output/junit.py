"""Results as JUnit XML: a test case for each problem or file."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.output.outcome import Outcome, Run
from grader.output.text import finding_text
from grader.output.wording import count, coverage, one_line, printable, severities


def render(run: Run) -> str:
    name = "grader.check" if any(outcome.problem for outcome in run.documents) else "grader.audit"
    suite = Element("testsuite", name=name)
    for outcome in run.documents:
        title, path = one_line(outcome.problem or outcome.path), one_line(outcome.path)
        _fill(SubElement(suite, "testcase", classname=name, name=title, file=path), outcome)
    for stale in run.stale:
        title = one_line(f"{stale.problem}: acknowledged {stale.rule} (line {stale.line})")
        case = SubElement(suite, "testcase", classname=name, name=title, file=one_line(stale.path))
        SubElement(case, "failure", type="stale", message=one_line(stale.message))
    suite.set("tests", str(len(suite)))
    for total, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(total, str(len(suite.findall(f"testcase/{tag}"))))
    root = Element("testsuites", {key: value for key, value in suite.items() if key != "skipped"})
    root.append(suite)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _fill(case: Element, outcome: Outcome) -> None:
    if outcome.error:
        SubElement(case, "error", type="not-read", message=one_line(str(outcome.error)))
        return
    if failing := [entry for entry in outcome.entries if entry.fails]:
        message = severities(entry.finding for entry in failing)
        failure = SubElement(case, "failure", type=one_line(failing[0].finding.rule), message=message)
        failure.text = "\n\n".join(finding_text(entry.path, entry.finding) for entry in failing)
    elif outcome.why_unchecked:
        SubElement(case, "skipped", message=one_line(outcome.why_unchecked))
    rest = [coverage(outcome.verdicts)]
    rest += [f"{count(outcome.silenced, 'finding')} silenced by comments"] if outcome.silenced else []
    rest += [f"{outcome.path}:{notice.line}  {notice.message}" for notice in outcome.notices]
    rest += [finding_text(e.path, e.finding, acknowledged=e.acknowledged) for e in outcome.entries if not e.fails]
    SubElement(case, "system-out").text = printable("\n\n".join(rest))
