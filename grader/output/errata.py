"""An errata list, as Markdown or CSV: where, what is printed, what it should read, and why."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.output.marker import MARKDOWN_MARK
from grader.output.outcome import Run
from grader.output.wording import count, coverage, one_line

_MARKUP = re.compile(r"[\\`*_\[\]<>|$&~]")


class Erratum(NamedTuple):
    file: str
    line: int
    exercise: str
    severity: str
    rule: str
    printed: str
    should_read: str
    why: str


def errata(run: Run) -> Iterator[Erratum]:
    """An erratum for each error and warning. Notes need no correction of their own."""
    for entry in run.entries():
        finding = entry.finding
        if not finding.is_flag:
            continue
        spoilt = sorted(set(entry.spoils))
        also = f" It carries into {'line' if len(spoilt) == 1 else 'lines'} {', '.join(map(str, spoilt))}."
        yield Erratum(
            one_line(entry.path),
            finding.line,
            one_line(entry.exercise),
            finding.severity,
            one_line(finding.rule),
            one_line(finding.written),
            one_line(finding.repair.text) if finding.repair else "",
            one_line(finding.message) + (also if spoilt else ""),
        )


def as_markdown(run: Run) -> str:
    rows = list(errata(run))
    lines = [MARKDOWN_MARK, "", "# Errata", "", f"{count(len(rows), 'correction')}; {coverage(run.verdicts)}."]
    if silenced := sum(outcome.silenced for outcome in run.documents):
        lines[-1] += f" {count(silenced, 'finding')} silenced by comments."
    if rows:
        lines += ["", "| Where | Printed | Should read | Why |", "|---|---|---|---|"]
    for row in rows:
        where = markdown_text(f"{row.file}:{row.line}") + (f" ({markdown_text(row.exercise)})" if row.exercise else "")
        why = f"{markdown_text(row.why)} ({row.severity}, {markdown_text(row.rule)})"
        lines.append(f"| {where} | {_code(row.printed)} | {_code(row.should_read)} | {why} |")
    if gaps := list(_gaps(run)):
        lines += ["", "## Not checked", ""]
        lines += [
            f"- {markdown_text(gap.file)}{f':{gap.line}' if gap.line else ''}: {markdown_text(gap.why)}" for gap in gaps
        ]
    return "\n".join(lines) + "\n"


def as_csv(run: Run) -> str:
    """With a byte-order mark, without which Excel misreads Greek letters."""
    sheet = io.StringIO()
    writer = csv.writer(sheet)
    writer.writerow(Erratum._fields)
    for row in (*errata(run), *_gaps(run)):
        writer.writerow(spreadsheet_text(cell) if isinstance(cell, str) else cell or "" for cell in row)
    return "\ufeff" + sheet.getvalue()


def spreadsheet_text(cell: str) -> str:
    """A cell that a spreadsheet won't take for a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@", "＝", "＋", "－", "＠")) else cell


def _gaps(run: Run) -> Iterator[Erratum]:
    """What was not checked, so that a short list is not taken for a clean manual."""
    for outcome in run.documents:
        gaps = [(notice.line, "passed-over", notice.message) for notice in outcome.notices]
        if outcome.error:
            gaps.append((outcome.error.line or 0, "not-read", outcome.error.cause))
        if outcome.why_unchecked:
            gaps.append((0, "not-checked", outcome.why_unchecked))
        for line, rule, why in gaps:
            yield Erratum(one_line(outcome.path), line, "", "note", rule, "", "", one_line(why))


def markdown_text(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)


def _code(text: str) -> str:
    if not text:
        return ""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if "`" in text else ""
    # A table splits at a bar even inside code; a backslash before the bar must not use up its escape.
    return fence + padding + re.sub(r"(\\?)\|", lambda m: r"\ \|" if m[1] else r"\|", text) + padding + fence
