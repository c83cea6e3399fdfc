"""Which of a document's bare numbers and list items are the numbers of problems.

A number alone proves nothing: it may be a result or a step. The evidence is its place in a sequence.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from grader.documents import labels
from grader.documents.draft import Entry, Role
from grader.documents.labels import Label
from grader.documents.model import Paragraph

_ASKS = r"(?i)\?|\b(?:find|calculate|determine|compute|estimate|show that|what|how (?:much|many|long|far|fast))\b"
_SETS_SCENE = r"(?:An?|Two|Three|Four|Consider|Suppose) (?![=+*/×-])"
_LONGEST_SKIP = 60


def opening(entry: Entry) -> str:
    """The start of a paragraph's text, formulas included."""
    spans = entry.block.spans[:40] if isinstance(entry.block, Paragraph) else ()
    return spans[0].text[:1000] if len(spans) == 1 else "".join(span.text[:1000] for span in spans)


def poses_problem(text: str) -> bool:
    """It gives data, and then asks for something. A step starts with its verb: "Find the area"."""
    if not re.search(r"\d", text):
        return False
    asks = re.search(_ASKS, text)
    return bool((asks and asks.start() > 0) or "?" in text or re.match(_SETS_SCENE, text))


def problem_numbers(entries: Sequence[Entry]) -> dict[int, Label]:
    """By index, the entries that open with the bare number of a problem."""
    found = [(at, label) for at in range(len(entries)) if (label := _candidate(entries, at))]
    if not found:
        return {}
    numbers: dict[int, Label] = {}
    first_working = next((at for at, entry in enumerate(entries) if "=" in opening(entry)), len(entries))
    for (at, label), (next_at, next_label) in pairwise(found):
        # Two results may happen to rise. They seldom rise by one in the last place, or come before any working.
        is_anchored = at in numbers or at <= first_working or label.length < len(opening(entries[at]))
        longest_skip = _LONGEST_SKIP if is_anchored else 1
        if _follows(label.name, next_label.name, longest_skip) and all(
            _is_set_apart(entries, each) for each in (at, next_at)
        ):
            numbers |= {at: label, next_at: next_label}
    names = {label.name for label in numbers.values()}
    for at, label in found:
        is_first = at <= 1 and all(entry.role is Role.HEADING for entry in entries[:at])
        stands_out = is_first or (numbers and poses_problem(opening(entries[at])[label.length :]))
        if "." in label.name and (label.name in names or stands_out):
            numbers[at] = label
            names.add(label.name)
    return numbers


def _candidate(entries: Sequence[Entry], at: int) -> Label | None:
    block = entries[at].block
    if not isinstance(block, Paragraph) or not block.spans or entries[at].role not in (Role.BODY, Role.HEADING):
        return None
    label = labels.bare_number(block.spans[0])
    if label is None or block.heading:
        return label if label and not label.name.isdigit() else None
    if len(block.spans) == 1 and label.length == len(block.spans[0].text):
        before = opening(entries[at - 1]).rstrip() if at else ""
        is_answer = before.endswith((":", "=", " is")) or (len(before) < 15 and labels.opens_solution(before))
        if is_answer or at + 1 == len(entries):
            return None
    return label


def _is_set_apart(entries: Sequence[Entry], at: int) -> bool:
    """Steps are numbered 1, 2, 3 too, so a small whole number needs the words of a problem after it."""
    text = opening(entries[at])
    number, _, rest = text.partition(" ")
    digits = number.split("\n")[0].rstrip(".:)")
    return not (digits.isdecimal() and len(digits) == 1) or poses_problem(rest)


def _follows(first: str, second: str, longest_skip: int) -> bool:
    *chapter, number = map(int, re.split("[.-]", first))
    *next_chapter, next_number = map(int, re.split("[.-]", second))
    if chapter == next_chapter:
        return 0 < next_number - number <= (longest_skip if chapter else min(longest_skip, 3))
    return len(chapter) == len(next_chapter) == 1 and next_chapter[0] == chapter[0] + 1 and next_number == 1


def problem_items(entries: Sequence[Entry]) -> dict[int, int]:
    """For each item of a list of problems (and not of steps), the index of that list's first item."""
    runs: list[list[int]] = []
    open_runs: dict[int, list[int]] = {}
    for at, entry in enumerate(entries):
        if entry.role is Role.ITEM:
            number = int(entry.label)
            run = open_runs.pop(number - 1, None) or []
            if not run:
                runs.append(run)
            run.append(at)
            open_runs[number] = run
        elif entry.role is Role.PROBLEM or (entry.role is Role.HEADING and not labels.names_stage(opening(entry))):
            open_runs.clear()
    return {at: run[0] for run in runs if _lists_problems(entries, run) for at in run}


def _lists_problems(entries: Sequence[Entry], run: list[int]) -> bool:
    if len(run) < 2:
        return False
    above = entries[run[0] - 1] if run[0] else None
    if above and above.role is Role.HEADING and labels.names_collection(opening(above)):
        return True
    if above is None and int(entries[0].label) > 1:
        return True
    ends = [*run[1:], len(entries)]
    whole = sum(_is_whole_problem(entries[at : min(end, at + 12)]) for at, end in zip(run, ends, strict=True))
    return whole >= 2 and 2 * whole >= len(run)


def _is_whole_problem(item: Sequence[Entry]) -> bool:
    if poses_problem(opening(item[0])):
        return True
    return any(
        entry.role is Role.SOLUTION or entry.label == "a" or opening(entry).startswith(("(a)", "a)", "Solution"))
        for entry in item
    )
