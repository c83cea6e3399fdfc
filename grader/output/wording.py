"""Phrases that every format shares, and users' text made safe to print."""

import re
from collections import Counter
from collections.abc import Iterable

from grader.checking.results import Finding, Verdict

# Control characters, the marks that reorder a line, and what neither UTF-8 nor XML can hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text, with a visible stand-in for each character that could drive a terminal. It keeps tabs and newlines."""
    return _UNPRINTABLE.sub("\ufffd", text)


def one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def sentence(phrase: str) -> str:
    """With a capital, if it opens with a word and not a symbol."""
    return phrase[0].upper() + phrase[1:] if re.match(r"[a-z]{3,}\b", phrase) else phrase


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def explanation(finding: Finding) -> list[str]:
    """What was written, what that gives, and what to write: as much of it as the finding holds."""
    lines = (finding.written, finding.message, f"Write: {finding.repair.text}" if finding.repair else "")
    return [one_line(line) for line in lines if line]


def severities(findings: Iterable[Finding]) -> str:
    """Such as `1 error, 2 notes`; empty if there is no finding."""
    found = Counter(finding.severity for finding in findings)
    return ", ".join(count(found[severity], severity) for severity in ("error", "warning", "note") if found[severity])


def coverage(verdicts: Counter[Verdict]) -> str:
    """Such as `9 of 12 steps checked`."""
    total = verdicts.total()
    return f"{total - verdicts['unchecked']:,} of {count(total, 'step')} checked"
