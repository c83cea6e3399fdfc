"""Findings for a terminal: where, what was written, what that gives, and what to do."""

from collections.abc import Iterator, Sequence

from grader.checking.results import Finding
from grader.output.outcome import STRAY, VERDICTS, Outcome, Run
from grader.output.wording import count, coverage, explanation, one_line, severities

_STYLES = {"error": "1;31", "warning": "1;33", "note": "36", "bold": "1", "faint": "2"}


def styled(text: str, style: str, colour: bool) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if colour else text


def render(run: Run, colour: bool = False, verbose: bool = False) -> str:
    """`verbose` also lists each unchecked step with its reason."""
    blocks = [block for outcome in run.documents for block in _blocks(outcome, colour, verbose)]
    blocks += [_block(s.path, s.line, "warning", "stale", [s.message], colour) for s in run.stale]
    blocks += [_block(path, None, "note", "not checked", [STRAY], colour) for path in run.strays]
    if any(outcome.problem for outcome in run.documents):
        blocks.append("\n".join(_problems(run.documents)))
    blocks.append("\n".join(_summary(run, verbose)))
    return "\n\n".join(blocks) + "\n"


def finding_text(path: str, finding: Finding, colour: bool = False, acknowledged: bool = False) -> str:
    title = finding.rule + ("  (acknowledged)" if acknowledged else "")
    return _block(path, finding.line, finding.severity, title, explanation(finding), colour)


def _blocks(outcome: Outcome, colour: bool, verbose: bool) -> Iterator[str]:
    if error := outcome.error:
        yield _block(error.path or outcome.path, error.line, "error", "not read", error.cause.split("\n"), colour)
    if notices := outcome.notices:
        yield "\n".join(_block(outcome.path, n.line, "note", f"passed over: {n.message}", [], colour) for n in notices)
    for entry in outcome.entries:
        yield finding_text(entry.path, entry.finding, colour, entry.acknowledged)
    unchecked = dict.fromkeys((s.line, s.reason) for s in outcome.steps if verbose and s.verdict == "unchecked")
    if unchecked:
        yield "\n".join(f"{one_line(outcome.path)}:{line}  unchecked  {one_line(why)}" for line, why in unchecked)
    if outcome.why_unchecked:
        yield _block(outcome.path, None, "note", "not checked", [outcome.why_unchecked], colour)


def _block(path: str, line: int | None, severity: str, title: str, body: Sequence[str], colour: bool) -> str:
    where = one_line(path) + (f":{line}" if line else "")
    head = f"{styled(where, 'bold', colour)}  {styled(severity, severity, colour)}  {one_line(title)}".rstrip()
    return "\n".join([head, *(f"  {one_line(text)}" for text in body)])


def _problems(outcomes: Sequence[Outcome]) -> Iterator[str]:
    rows = []
    for outcome in outcomes:
        found = severities(outcome.findings) or ("no findings" if outcome.checked else "not checked")
        steps = coverage(outcome.verdicts) if outcome.steps else ""
        variants = f"{count(outcome.variants, 'variant')} tried" if outcome.variants else ""
        rows.append((one_line(outcome.problem), "not read" if outcome.error else found, steps, variants))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()


def _summary(run: Run, verbose: bool) -> Iterator[str]:
    documents, verdicts = run.documents, run.verdicts
    noun = "problem" if any(outcome.problem for outcome in documents) else "file"
    read = sum(not outcome.error for outcome in documents)
    if found := severities(run.findings):
        yield f"{found} in {count(read, noun)}.{_news(run)}"
    elif checked := sum(outcome.checked for outcome in documents):
        yield f"No findings in {count(checked, noun)}."
    else:
        yield "Nothing could be checked."
    if verdicts:
        shares = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in VERDICTS if verdicts[verdict])
        hint = " (--verbose says why)" if verdicts["unchecked"] and not verbose else ""
        yield f"{count(verdicts.total(), 'step')}: {shares}{hint}."
    if silenced := sum(outcome.silenced for outcome in documents):
        yield f"{count(silenced, 'finding')} silenced by comments."
    if 0 < (blank := sum(bool(outcome.why_unchecked) for outcome in documents)) < len(documents):
        yield f"Nothing could be checked in {count(blank, noun)}."
    if read < len(documents):
        yield f"{count(len(documents) - read, noun)} could not be read."
    if run.stale:
        yield f"{count(len(run.stale), 'acknowledged finding is', 'acknowledged findings are')} stale."
    for path in run.written:
        yield f"Wrote {one_line(path)}"


def _news(run: Run) -> str:
    known = sum(entry.acknowledged for entry in run.entries())
    return f" {known:,} acknowledged, {sum(entry.fails for entry in run.entries()):,} new." if known else ""
