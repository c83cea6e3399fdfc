"""docs/rules.md is made from the catalogue. Run `python -m tests.test_rules_page` to write it again."""

from pathlib import Path

from grader.mistakes.catalogue import RULES
from grader.notation.readings import DOUBTS

DOCS = Path(__file__).parents[1] / "docs"
OPENING = """\
# Rules

A finding's rule names its mistake. The names are stable. `x-for-y` means that x was used where y belongs, and where a
specific name and a general one both fit, the specific one is given. `grader explain RULE` adds why it happens, and the
example mended. A bank's [own laws](laws.md#a-banks-own-laws) may bring more.
"""


def table(rules):
    rows = []
    for rule in sorted(rules, key=lambda rule: rule.name):
        example = "; ".join(f"`{line}`" for line in rule.example.replace("|", "\\|").splitlines() if line)
        rows.append(f"| `{rule.name}` | {rule.summary} | {example} |\n")
    return "| Rule | What it finds | Example |\n|---|---|---|\n" + "".join(rows)


def page():
    alone, with_spec = ([rule for rule in RULES.values() if rule.needs_spec is needs] for needs in (False, True))
    return f"{OPENING}\n## From the page alone\n\n{table(alone)}\n## With a spec\n\n{table(with_spec)}"


def test_every_rule_is_documented():
    assert (DOCS / "rules.md").read_text("utf-8") == page()


def test_every_second_reading_is_documented():
    section = (DOCS / "notation.md").read_text("utf-8").partition("## Two readings")[2].partition("\n## ")[0]
    rows = [line for line in section.splitlines() if line.startswith("| ")][1:]
    assert len(rows) == len(DOUBTS) - 1  # revolutions and cycles share a row


if __name__ == "__main__":
    (DOCS / "rules.md").write_text(page(), "utf-8")
