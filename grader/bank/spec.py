"""A problem's YAML file, read and checked for form. spec.schema.json describes the same keys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from grader import limits
from grader.bank import formulas
from grader.bank.formulas import Units, name_or_none, read_name
from grader.bank.reference import Asked, Rubric
from grader.bank.sampling import Options, read_options
from grader.bank.steps import Condition, Relation
from grader.bank.symbol import DESCRIPTION_KEYS, UNKNOWN_KEYS, Symbol, read_symbol
from grader.bank.yaml_tree import Entry, Fields, suggest
from grader.notation.statement import Vocabulary

SPEC_KEYS = (
    *("format", "title", "statement", "assumptions", "givens", "symbols", "laws", "equations", "unknowns"),
    *("ask", "marking", "vary", "constraints"),
)
GIVEN_KEYS = ("value", *DESCRIPTION_KEYS)
ASK_KEYS = ("find", "unit", "part", "question", "marks", "accept")
MARKING_KEYS = ("method_share", "unit_penalty", "figures", "figures_penalty", "working_required")
DEFAULT_MARKS = 10.0

_DEFINITION = re.compile(r"\$?\s*([^\s()=]+?)\s*(?:\(([^()=]*)\))?\s*=")


@dataclass(frozen=True, slots=True)
class Use:
    """A law that a spec names, with the spec's own names for any of its symbols."""

    law: Entry
    names: tuple[tuple[Entry, Entry], ...]


@dataclass(frozen=True, slots=True)
class Spec:
    id: str
    source: Entry
    title: str
    statement: Entry
    assumptions: tuple[Entry, ...]
    symbols: Mapping[str, Symbol]
    """All that it describes: givens, givens with no value, and unknowns."""
    givens: Mapping[str, Entry]
    free: tuple[str, ...]
    """Givens with no value."""
    uses: tuple[Use, ...]
    equations: tuple[Entry, ...]
    """Still text: how they read depends on the names that the laws bring."""
    functions: frozenset[str]
    asked: tuple[tuple[Entry, Asked], ...]
    rubric: Rubric
    options: Mapping[str, Options]
    constraints: tuple[Entry, ...]
    vocabulary: Vocabulary

    def relations(self, vocabulary: Vocabulary) -> list[Relation]:
        return [relation for entry in self.equations for relation in formulas.read_relations(entry, vocabulary)]

    def conditions(self, vocabulary: Vocabulary) -> list[tuple[Entry, Condition]]:
        return [(entry, formulas.read_condition(entry, vocabulary)) for entry in self.constraints]


def read_spec(id: str, root: Entry, units: Units) -> Spec:
    if isinstance(root.value, dict) and "format" in root.value:
        formulas.check_format(root.value["format"])
    top = root.fields(SPEC_KEYS, required=("ask",))
    described = _described(top)
    asks = [_ask_fields(item) for item in top["ask"].items()]
    uses = tuple(_use(item) for item in _law_items(top["laws"]))
    equations = top["equations"].items()
    if max(len(described), len(equations) + len(uses), len(asks)) > limits.SPEC_EQUATIONS:
        root.fail(f"a spec has at most {limits.SPEC_EQUATIONS} each of symbols, equations and questions")
    names = {*described, *(read_name(ask["find"]) for ask in asks if "find" in ask)}
    names |= {name for use in uses for _, own in use.names if (name := name_or_none(own.text()))}
    defined, functions = _defined(equations, names)
    vocabulary = formulas.vocabulary_of(names | defined, functions, units)
    symbols = {name: read_symbol(name, fields, vocabulary) for name, (_, fields) in described.items()}
    givens = {name: fields["value"] for name, (section, fields) in described.items() if section == "givens"}
    free = tuple(name for name, (section, _) in described.items() if section == "symbols")
    asked = tuple((ask.owner, _asked(ask, symbols, {*givens, *free})) for ask in asks)
    options = {}
    for key, entry in top["vary"].pairs():
        if (name := read_name(key)) not in givens:
            key.fail(f"`{name}` is not a given, so it can't vary{suggest(name, givens, 'the givens are')}")
        options[name] = read_options(key, entry)
    return Spec(
        id=id,
        source=root,
        title=top["title"].text() or id,
        statement=top["statement"],
        assumptions=top["assumptions"].items(),
        symbols=symbols,
        givens=givens,
        free=free,
        uses=uses,
        equations=equations,
        functions=frozenset(functions),
        asked=asked,
        rubric=_rubric(top["marking"].fields(MARKING_KEYS)),
        options=options,
        constraints=top["constraints"].items(),
        vocabulary=vocabulary,
    )


def _described(top: Fields) -> dict[str, tuple[str, Fields]]:
    found: dict[str, tuple[str, Fields]] = {}
    sections = (
        ("givens", GIVEN_KEYS, "value"),
        ("symbols", DESCRIPTION_KEYS, "unit"),
        ("unknowns", UNKNOWN_KEYS, "unit"),
    )
    for section, keys, short in sections:
        for key, entry in top[section].pairs():
            if (name := read_name(key)) in found:
                key.fail(f"`{name}` is already under `{found[name][0]}:`, on line {found[name][1].owner.key_line}")
            found[name] = section, entry.fields(keys, short)
    return found


def _defined(equations: tuple[Entry, ...], declared: set[str]) -> tuple[set[str], set[str]]:
    """The names and functions that equations define by standing alone on the left: `Re = …`, `Y(α) = …`."""
    names: set[str] = set()
    functions: set[str] = set()
    for entry in equations:
        cases = entry.value.get("cases") if isinstance(entry.value, dict) else None
        for equation in [one for _, one in cases.pairs()] if cases else [entry]:
            found = _DEFINITION.match(equation.text()[:200])
            name = name_or_none(found[1]) if found else None
            if not found or not name or name in declared or "/" in name:
                continue
            if found[2] is None and not set(name) <= declared:  # `PV = nRT` defines no `PV`
                names.add(name)
            elif found[2] and all(map(name_or_none, found[2].split(","))) and not formulas.is_function(name):
                functions.add(name)
    return names, functions


def _law_items(entry: Entry) -> list[Entry]:
    """A list, or a mapping from each law to its names."""
    if not isinstance(entry.value, dict):
        return list(entry.items())
    return [Entry({key.text(): names}, key.path, key.line) for key, names in entry.pairs()]


def _use(item: Entry) -> Use:
    if not isinstance(item.value, dict):
        return Use(item, ())
    if len(item.value) != 1:
        item.fail("give one law to each dash, with its names in braces: `- paris: {C: A}`")
    ((law, names),) = item.pairs()
    return Use(law, tuple(names.pairs()))


def _ask_fields(item: Entry) -> Fields:
    fields = item.fields(ASK_KEYS, "find")
    if "find" not in fields and not fields["question"].text():
        item.fail("a question needs `find:` with a quantity, or `question:` with words for a person to mark")
    wanted, separator, shown = fields["find"].text().partition(" in ")
    if not separator:
        return fields
    return Fields(item, {**fields.entries, "find": fields["find"].key(wanted), "unit": fields["find"].key(shown)})


def _asked(fields: Fields, symbols: dict[str, Symbol], given: set[str]) -> Asked:
    """Also notes in `symbols` the unit that the answer is wanted in."""
    name = read_name(fields["find"]) if "find" in fields else ""
    if name in given:
        fields["find"].fail(f"`{name}` is asked for, but it is a given; a spec holds no answers")
    if name:
        symbol = symbols.get(name) or Symbol(name, fields["find"])
        symbols[name] = replace(symbol, unit=fields["unit"]) if fields["unit"].text() else symbol
    marks = fields.number("marks", DEFAULT_MARKS, 0, 1000)
    accepted = formulas.read_aliases(fields["accept"])
    return Asked(name, fields["part"].text().strip("()"), fields["question"].text(), marks, accepted)


def _rubric(fields: Fields) -> Rubric:
    usual = Rubric()
    figures = fields.number("figures", 1, 1, 15)
    if not float(figures).is_integer():
        fields["figures"].fail("`figures:` is a whole number")
    return Rubric(
        method_share=fields.number("method_share", usual.method_share, 0, 1),
        unit_penalty=fields.number("unit_penalty", usual.unit_penalty, 0, 1),
        figures=int(figures) if "figures" in fields else usual.figures,
        figures_penalty=fields.number("figures_penalty", usual.figures_penalty, 0, 1),
        working_required=fields.flag("working_required", usual.working_required),
    )
