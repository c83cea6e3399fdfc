"""Comments that silence a finding: `grader: ignore RULE, RULE`."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from grader.documents.model import Silence
from grader.documents.patterns import pattern
from grader.documents.scanning import GAP

_COMMENT = pattern(
    r"(?i)<!--[ \t]*+grader:[ \t]*+ignore\b(?P<html>(?:(?!-->)[^\n]){0,500}+)-->"
    r"|(?:%{1,3}|#)[ \t]*+grader:[ \t]*+ignore\b(?P<rest>[^\n]*+)"
)
_RULES = pattern(r"[ \t:\[(=]*+([a-z][a-z\d-]*+(?:(?:[ \t]*+,[ \t]*+|[ \t]++(?=[a-z]++-))[a-z][a-z\d-]*+)*+)")
_DELIMITER = pattern(r"(?:\$\$?|\\[\[\]()]|\\(?:begin|end)\{[\w*]++\}|`{3}\w*+)?")


class Comment(NamedTuple):
    line: int
    rules: frozenset[str]


def take_comments(text: str) -> tuple[str, list[Comment]]:
    """The text without its silencing comments, and those comments."""
    if "grader:" not in text.lower():
        return text, []
    comments: list[Comment] = []
    lines = text.split("\n")
    for at, line in enumerate(lines):
        if matches := list(_COMMENT.finditer(line)):
            comments += (Comment(at + 1, _rules(match["html"] or match["rest"] or "")) for match in matches)
            lines[at] = _COMMENT.sub("", line).rstrip()
            if not lines[at].strip(" \t>"):
                lines[at] = GAP
    return "\n".join(lines), comments


def _rules(words: str) -> frozenset[str]:
    """A reason may follow the rules, after a dash or a colon."""
    match = _RULES.match(words.lower()) if not re.match(r"\s*+(?:--|—|\()", words) else None
    return frozenset(match[1].replace(",", " ").split()) if match else frozenset()


def silences(text: str, comments: list[Comment], formulas: Mapping[int, int]) -> tuple[Silence, ...]:
    """What each comment covers. `text` is without them; `formulas` has the first and last line of long formulas."""
    if not comments:
        return ()
    lines = ["", *(line.strip(" \t>\0") for line in text.split("\n"))]
    opened = {last: first for first, last in formulas.items()}
    found, target = [], 0
    for line, rules in comments:
        is_alone = not re.sub(r"</?\w{1,10}+[^<>]{0,200}+>", "", lines[line][:500]).strip()
        if is_alone:
            target = max(target, line)
            while target + 1 < len(lines) and (target == line or not lines[target]):
                target += 1
            found.append(Silence(target, formulas.get(target, target), rules))
        elif _DELIMITER.fullmatch(lines[line]):
            found.append(Silence(opened.get(line, line), formulas.get(line, line), rules))
        else:
            found.append(Silence(line, line, rules))
    return tuple(found)
