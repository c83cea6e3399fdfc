"""Rules, explained in plain text."""

import textwrap
from collections.abc import Iterable

from grader.mistakes.rule import Rule
from grader.output.wording import printable

BANK_RULE = "A usual confusion that one of the bank's own laws describes."
_WIDTH = 100


def rule_text(rule: Rule) -> str:
    blocks = [rule.name, textwrap.fill(rule.summary, _WIDTH), textwrap.fill(rule.why, _WIDTH)]
    for title, working in (("For example:", rule.example), ("Mended:", rule.fixed)):
        if working:
            blocks.append(f"{title}\n{textwrap.indent(working.strip(), '  ')}")
    if rule.needs_spec:
        blocks.append("It takes the problem's spec to see this, so `audit` does not find it.")
    return printable("\n\n".join(block for block in blocks if block)) + "\n"


def rule_list(rules: Iterable[Rule]) -> str:
    rules = sorted(rules, key=lambda rule: rule.name)
    margin = max(len(rule.name) for rule in rules) + 2
    rows = (
        textwrap.fill(rule.summary, _WIDTH + 20, initial_indent=rule.name.ljust(margin), subsequent_indent=" " * margin)
        for rule in rules
    )
    return printable("\n".join(rows)) + "\n"
