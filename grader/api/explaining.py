"""`explain`: what a rule finds, why it matters, and how to mend it."""

import os
from difflib import get_close_matches
from pathlib import Path

from grader.errors import InputError
from grader.mistakes.catalogue import RULES
from grader.mistakes.rule import Rule


def explain(rule: str, bank: str | os.PathLike[str] | None = None) -> Rule:
    """One of Grader's own rules, or else one that the bank's laws bring."""
    name = rule.strip().lower().replace("_", "-")
    if name in RULES:
        return RULES[name]
    own = _bank_rules(bank)
    if name in own:
        return own[name]
    near = get_close_matches(name, [*RULES, *own], n=1)
    hint = f" Did you mean {near[0]}?" if near else ""
    raise InputError(f"there is no rule called {rule!r}.{hint} `grader explain` lists them.")


def _bank_rules(folder: str | os.PathLike[str] | None) -> dict[str, Rule]:
    from grader.bank.bank import Bank
    from grader.bank.yaml_tree import Entry

    library = Bank.open(None if folder is None else Path(folder)).library
    return {
        confusion.rule: Rule(
            confusion.rule, confusion.message, f"A usual confusion with the law `{name}`.", "", "", True
        )
        for name in library.names()
        for confusion in library.law(Entry(name, name, 1)).confusions
    }
