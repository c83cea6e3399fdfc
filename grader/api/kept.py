"""A checked problem in the cache. What is kept is plain JSON, so reading it can run nothing."""

from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import grader.output
from grader import cache as store
from grader.checking.results import Finding, Repair
from grader.documents.model import Notice
from grader.output.outcome import Entry, Outcome, StepOutcome
from grader.output.places import Place

_KIND = "checks"


def key(html: bool, *content: str) -> str:
    """Covers Grader's own source and, for a page, the templates and the libraries that set it."""
    return store.digest(_page_makers() if html else "", *content)


def recall(key: str) -> tuple[Outcome, str] | None:
    data = store.load(_KIND, key)
    return (_outcome(data["outcome"]), data["section"]) if data else None


def keep(key: str, outcome: Outcome, section: str) -> None:
    store.store(_KIND, key, {"outcome": asdict(outcome), "section": section})


@cache
def _page_makers() -> str:
    from importlib.metadata import version

    templates = sorted(Path(grader.output.__file__).parent.glob("html/templates/*.html"))
    return store.digest(version("jinja2"), version("latex2mathml"), *(path.read_bytes() for path in templates))


def _outcome(data: dict[str, Any]) -> Outcome:
    data["steps"] = tuple(StepOutcome(*step) for step in data["steps"])
    data["notices"] = tuple(Notice(*notice) for notice in data["notices"])
    data["entries"] = tuple(_entry(Entry(*entry)._asdict()) for entry in data["entries"])
    return Outcome(**data)


def _entry(data: dict[str, Any]) -> Entry:
    finding = data["finding"]
    if finding["repair"]:
        finding["repair"] = Repair(**finding["repair"] | {"sides": ()})
    data.update(finding=Finding(**finding), place=Place(*data["place"]), spoils=tuple(data["spoils"]))
    return Entry(**data)
