"""What a Word paragraph's style and automatic number make it: a heading, a problem, a part or an item."""

import re
from xml.etree.ElementTree import Element

from grader.documents import labels
from grader.documents.draft import Role
from grader.documents.tables import small_number
from grader.documents.word_package import Package, child, setting

_BASED_ON_DEPTH = 10


def _by_id(root: Element | None, tag: str, key: str) -> dict[str, Element]:
    return {each.get(key, ""): each for each in (() if root is None else root) if each.tag == tag}


class Styles:
    def __init__(self, package: Package) -> None:
        numbering = package.part("word/numbering.xml")
        styles = _by_id(package.part("word/styles.xml"), "style", "styleId")
        self.styles = {key: _properties(style) for key, style in styles.items()}
        kinds = {
            key: _by_id(each, "lvl", "ilvl") for key, each in _by_id(numbering, "abstractNum", "abstractNumId").items()
        }
        self.levels: dict[tuple[str, int], tuple[str, str, int]] = {}
        """For each list and depth: the kind of number, the text round it, and the first number."""
        for key, numbered in _by_id(numbering, "num", "numId").items():
            levels, overrides = (
                kinds.get(setting(numbered, "abstractNumId"), {}),
                _by_id(numbered, "lvlOverride", "ilvl"),
            )
            for depth in filter(levels.__contains__, "012345678"):
                level = levels[depth]
                start = setting(overrides.get(depth), "startOverride") or setting(level, "start")
                self.levels[key, int(depth)] = (
                    setting(level, "numFmt"),
                    setting(level, "lvlText"),
                    small_number(start, 1),
                )
        self.counts: dict[str, list[int]] = {}

    def role(self, paragraph: Element) -> tuple[Role, str, int]:
        """The role, label and heading level. Call it once a paragraph, in order: it keeps the count of each list."""
        own = _properties(paragraph)
        style = setting(paragraph, "pPr", "pStyle")
        for _ in range(_BASED_ON_DEPTH):
            inherited = self.styles.get(style, {"name": style})
            own, style = inherited | own, inherited.get("basedOn", "")
        heading = re.fullmatch(r"(?i)heading ?([1-9])", own.get("name", ""))
        level = int(heading[1]) if heading else small_number(own.get("outlineLvl"), 9) + 1
        if level < 10 or own.get("name", "").lower() == "title":
            return Role.HEADING, "", level % 10
        key, depth = own.get("numId", ""), small_number(own.get("ilvl"), 0, 8)
        if (key, depth) not in self.levels:
            return Role.BODY, "", 0
        kind, pattern, start = self.levels[key, depth]
        counts = self.counts.setdefault(key, [0] * 9)
        counts[depth:] = [counts[depth] + 1] + [0] * (8 - depth)
        number = counts[depth] + start - 1
        if labels.named_problem(label := re.sub(r"%\d", str(number), pattern[:60]), heading=True):
            return Role.PROBLEM, label, 0
        if kind.endswith("Letter") or (kind == "lowerRoman" and depth == 0):
            return Role.PART, labels.letter(number), 0
        return (Role.ITEM, str(number), 0) if kind == "decimal" and depth == 0 else (Role.BODY, "", 0)


def _properties(owner: Element) -> dict[str, str]:
    own = child(owner, "pPr")
    found = {
        "name": setting(owner, "name"),
        "basedOn": setting(owner, "basedOn"),
        "outlineLvl": setting(own, "outlineLvl"),
        "numId": setting(own, "numPr", "numId"),
        "ilvl": setting(own, "numPr", "ilvl"),
    }
    return {key: value for key, value in found.items() if value}
