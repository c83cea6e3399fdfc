"""Findings as SARIF 2.1.0, with the extra members that GitHub code scanning asks for."""

import json
from pathlib import Path
from urllib.parse import quote

from grader.mistakes.catalogue import RULES
from grader.output.annotations import REMARKS, Annotation, annotations
from grader.output.outcome import Run
from grader.output.rules import BANK_RULE, rule_text
from grader.version import __version__

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_LONGEST_DESCRIPTION = 1024


def render(run: Run) -> str:
    notes = list(annotations(run))
    rules = sorted({note.rule for note in notes})
    driver = {"name": "Grader", "version": __version__, "rules": [_rule(name) for name in rules]}
    sarif_run = {
        "tool": {"driver": driver},
        "invocations": [{"executionSuccessful": run.status != 2}],
        "columnKind": "unicodeCodePoints",
        "results": [_result(note, rules.index(note.rule)) for note in notes],
        "properties": {"steps": dict(sorted(run.verdicts.items()))},
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [sarif_run]}, indent=1) + "\n"


def _rule(name: str) -> dict[str, object]:
    rule = RULES.get(name)
    summary = rule.summary if rule else REMARKS.get(name, BANK_RULE)
    return {
        "id": name,
        "shortDescription": {"text": summary},
        "fullDescription": {"text": (f"{summary} {rule.why}" if rule else summary)[:_LONGEST_DESCRIPTION]},
        "help": {"text": rule_text(rule) if rule else summary},
    }


def _result(note: Annotation, index: int) -> dict[str, object]:
    place = note.place
    region = {
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": place.end_line,
        "endColumn": place.end_column,
    }
    artifact = {
        "uri": Path(note.path).as_uri() if Path(note.path).is_absolute() else quote(note.path, errors="replace")
    }
    result: dict[str, object] = {
        "ruleId": note.rule,
        "ruleIndex": index,
        "level": note.severity,
        "message": {"text": note.text or note.rule},
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
    }
    if note.acknowledged:
        result["suppressions"] = [{"kind": "external", "justification": "On the bank's acknowledged list."}]
    if note.entry and (cause := note.entry.finding.cause_line):
        origin = {"artifactLocation": artifact, "region": {"startLine": cause}}
        result["relatedLocations"] = [
            {"id": 1, "physicalLocation": origin, "message": {"text": "The error starts here."}}
        ]
    return result
