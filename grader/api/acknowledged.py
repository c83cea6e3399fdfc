"""A bank's list of findings that it knows of. It is read after checking, so it never changes what is found."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import yaml

from grader.bank import yaml_tree
from grader.files import write_atomically
from grader.output.outcome import Entry, Outcome, Stale

NAME = "acknowledged.yaml"
FORMAT = 1
_KEYS = ("problem", "rule", "written", "note")
_HEADER = """\
# Findings that are known, and so don't fail `grader check`. Written by `grader check --acknowledge`.
# An entry is matched by its problem, its rule and what is written, not by its line. You may add a `note`.
"""


class Known(NamedTuple):
    problem: str
    rule: str
    written: str
    note: str = ""
    line: int = 0
    """In the list itself."""

    @property
    def key(self) -> tuple[str, str, str]:
        return self.problem, self.rule, "".join(self.written.split())


def path_in(bank: Path) -> Path:
    return bank / "solutions" / NAME


def read(path: Path) -> list[Known]:
    if not path.exists():
        return []
    top = yaml_tree.parse(yaml_tree.read_text(path), str(path)).fields(("format", "findings"), required=("format",))
    if (found := top["format"].text()) != str(FORMAT):
        top["format"].fail(f"this list is in format {found}, but this Grader reads format {FORMAT}")
    known = []
    for item in top["findings"].items():
        fields = item.fields(_KEYS, required=_KEYS[:2])
        problem, rule, written, note = (fields[key].text() for key in _KEYS)
        known.append(Known(problem, rule, written, note, item.line))
    return known


def write(path: Path, known: Iterable[Known]) -> None:
    findings = [
        {"problem": k.problem, "rule": k.rule, "written": k.written} | ({"note": k.note} if k.note else {})
        for k in known
    ]
    body = yaml.safe_dump({"format": FORMAT, "findings": findings}, allow_unicode=True, sort_keys=False, width=10_000)
    write_atomically(path, _HEADER + body)


def match(outcomes: Sequence[Outcome], known: Sequence[Known]) -> tuple[list[Outcome], list[Known]]:
    """The outcomes with their known findings marked, and the entries that matched none. An entry covers one finding."""
    unused = _by_key(known)

    def marked(problem: str, entry: Entry) -> Entry:
        waiting = unused.get(_known(problem, entry).key) if entry.finding.is_flag else None
        return entry._replace(acknowledged=bool(waiting and waiting.pop(0)))

    outcomes = [replace(o, entries=tuple(marked(o.problem, entry) for entry in o.entries)) for o in outcomes]
    return outcomes, sorted((k for rest in unused.values() for k in rest), key=lambda k: k.line)


def renewed(outcomes: Sequence[Outcome], known: Sequence[Known], ids: Sequence[str]) -> list[Known]:
    """The list with these outcomes' findings. Notes are kept, as are the entries of problems that were not checked."""
    earlier = _by_key(known)
    fresh = {o.problem: [_known(o.problem, e) for e in o.entries if e.finding.is_flag] for o in outcomes if not o.error}
    kept = {problem: [k for k in known if k.problem == problem] for problem in ids if problem not in fresh}
    return [
        earlier[k.key].pop(0) if earlier.get(k.key) else k
        for problem in ids
        for k in (fresh[problem] if problem in fresh else kept[problem])
    ]


def as_stale(known: Known, path: str) -> Stale:
    return Stale(path, known.line, known.problem, known.rule, known.written)


def _by_key(known: Iterable[Known]) -> dict[tuple[str, str, str], list[Known]]:
    grouped: dict[tuple[str, str, str], list[Known]] = {}
    for each in known:
        grouped.setdefault(each.key, []).append(each)
    return grouped


def _known(problem: str, entry: Entry) -> Known:
    """The writer's own text identifies a finding best: it outlasts changes to our wording."""
    finding = entry.finding
    written = entry.source or finding.written or re.sub(r"\b(lines?) \d+", r"\1 …", finding.message)
    return Known(problem, finding.rule, " ".join(written.split()))
