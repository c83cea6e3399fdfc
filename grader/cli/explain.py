"""`grader explain`."""

from dataclasses import asdict
from pathlib import Path

import click

from grader.api.explaining import explain
from grader.cli.shared import bank_option, emit, format_option
from grader.mistakes.catalogue import RULES
from grader.output.json_format import SCHEMA, dumps
from grader.output.rules import rule_list, rule_text


@click.command("explain")
@click.argument("rule", required=False)
@bank_option
@format_option("text", "json")
def command(rule: str | None, bank: Path | None, form: str) -> None:
    """Say what a rule finds, why it matters and how to mend it. With no RULE, list them all."""
    rules = [RULES[name] for name in sorted(RULES)] if rule is None else [explain(rule, bank)]
    if form == "json":
        emit(dumps({"schema": SCHEMA, "rules": [asdict(each) for each in rules]}))
    else:
        emit(rule_list(rules) if rule is None else rule_text(rules[0]))
