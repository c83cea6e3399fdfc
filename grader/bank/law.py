"""A law, read from data: its symbols and equations, and what goes with them. laws.schema.json has the same keys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from grader import limits
from grader.bank import formulas
from grader.bank.formulas import Units, read_condition, read_formula, read_name, read_relations
from grader.bank.givens import placeholders
from grader.bank.procedures import PROCEDURES
from grader.bank.reference import Axis, Confusion, Curve, Plot, Points
from grader.bank.steps import Call, Condition, Relation
from grader.bank.symbol import UNKNOWN_KEYS, Symbol, read_symbol
from grader.bank.yaml_tree import Entry, Fields, suggest
from grader.notation.statement import Vocabulary
from grader.notation.tree import Node, symbol, symbols

LAW_KEYS = ("title", "symbols", "equations", "procedure", "general", "valid", "confusions", "no_answer", "plots")
SYMBOL_KEYS = (*UNKNOWN_KEYS, "default", "function")
PROCEDURE_KEYS = ("name", "inputs", "outputs")
VALID_KEYS = ("when", "message")
CONFUSION_KEYS = ("rule", "quantity", "instead", "message")
NO_ANSWER_KEYS = ("limit", "equation", "meaning", "unit", "when", "message")
PLOT_KEYS = ("title", "x", "y", "curves", "points")
AXIS_KEYS = ("label", "unit", "log")
CURVE_KEYS = ("label", "over", "from", "to", "x", "y")
POINTS_KEYS = ("label", "x", "y")


class Validity(NamedTuple):
    when: Condition
    message: str


class Impasse(NamedTuple):
    """Why a quantity may have no finite value: a limit, and the condition under which it is passed."""

    quantity: str
    limit: Symbol
    relation: Relation
    when: Condition
    message: str


@dataclass(frozen=True, slots=True)
class Law:
    name: str
    symbols: Mapping[str, Symbol]
    defaults: Mapping[str, Entry]
    functions: frozenset[str]
    relations: tuple[Relation, ...]
    call: Call | None
    general: tuple[Relation, ...]
    """Its general statements, whose other symbols have no single value."""
    valid: tuple[Validity, ...]
    confusions: tuple[Confusion, ...]
    impasses: tuple[Impasse, ...]
    plots: tuple[Plot, ...]


class _Reader:
    """Reads a law's formulas, and refuses symbols that the law hasn't declared."""

    def __init__(self, names: set[str], functions: frozenset[str], units: Units) -> None:
        self.names, self.functions, self.units = names, functions, units
        self.vocabulary: Vocabulary = formulas.vocabulary_of(names, functions, units)

    def including(self, name: str) -> "_Reader":
        return _Reader(self.names | {name}, self.functions, self.units)

    def check(self, entry: Entry, used: frozenset[str]) -> None:
        for name in sorted(used - self.names):
            entry.fail(f"unknown symbol `{name}`{suggest(name, self.names, 'the law declares')}")

    def name(self, entry: Entry) -> str:
        self.check(entry, frozenset({name := read_name(entry)}))
        return name

    def formula(self, entry: Entry) -> Node:
        self.check(entry, symbols(node := read_formula(entry, self.vocabulary)))
        return node

    def condition(self, entry: Entry) -> Condition:
        self.check(entry, (condition := read_condition(entry, self.vocabulary)).names)
        return condition

    def relations(self, entry: Entry) -> list[Relation]:
        for relation in (relations := read_relations(entry, self.vocabulary)):
            self.check(entry, relation.names)
        return relations

    def message(self, entry: Entry) -> str:
        self.check(entry, frozenset(placeholders(entry.text())))
        return entry.text()


def read_law(name: str, entry: Entry, units: Units) -> Law:
    top = entry.fields(LAW_KEYS, required=("symbols",))
    if not top["equations"].value and "procedure" not in top:
        entry.key(name).fail("a law needs `equations:`")
    if any(len(top[key].value) > limits.SPEC_EQUATIONS for key in LAW_KEYS if not isinstance(top[key].value, str)):
        entry.key(name).fail(f"a law has at most {limits.SPEC_EQUATIONS} entries under any key")
    described = {read_name(key): own.fields(SYMBOL_KEYS, "unit") for key, own in top["symbols"].pairs()}
    functions = frozenset(own for own, fields in described.items() if fields.flag("function"))
    reader = _Reader(set(described), functions, units)
    declared = {own: read_symbol(own, fields, reader.vocabulary) for own, fields in described.items()}
    for one in declared.values():
        reader.check(one.source, frozenset().union(*(condition.names for condition in one.choice.where)))
    valid = [item.fields(VALID_KEYS, required=VALID_KEYS) for item in top["valid"].items()]
    return Law(
        name=name,
        symbols=declared,
        defaults={own: fields["default"] for own, fields in described.items() if "default" in fields},
        functions=functions,
        relations=tuple(relation for item in top["equations"].items() for relation in reader.relations(item)),
        call=_call(name, top["procedure"], reader) if "procedure" in top else None,
        general=tuple(one for item in top["general"].items() for one in read_relations(item, reader.vocabulary)),
        valid=tuple(Validity(reader.condition(one["when"]), reader.message(one["message"])) for one in valid),
        confusions=tuple(_confusion(item, reader) for item in top["confusions"].items()),
        impasses=tuple(_impasse(reader.name(key), own, reader) for key, own in top["no_answer"].pairs()),
        plots=tuple(_plot(item, reader) for item in top["plots"].items()),
    )


def _call(law: str, entry: Entry, reader: _Reader) -> Call:
    fields = entry.fields(PROCEDURE_KEYS, required=PROCEDURE_KEYS)
    procedure = PROCEDURES[name := fields.one_of("name", PROCEDURES)]
    inputs, outputs = (tuple(map(reader.name, fields[key].items())) for key in ("inputs", "outputs"))
    if (len(inputs), len(outputs)) != (procedure.inputs, len(procedure.outputs)):
        entry.fail(f"{name} has {procedure.inputs} inputs and {len(procedure.outputs)} outputs")
    return Call(name, inputs, outputs, entry.line, law)


def _confusion(entry: Entry, reader: _Reader) -> Confusion:
    fields = entry.fields(CONFUSION_KEYS, required=CONFUSION_KEYS)
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", rule := fields["rule"].text()):
        fields["rule"].fail("a rule's name is lower-case words joined by hyphens, such as `diameter-for-radius`")
    return Confusion(rule, reader.name(fields["quantity"]), reader.formula(fields["instead"]), fields["message"].text())


def _impasse(quantity: str, entry: Entry, reader: _Reader) -> Impasse:
    fields = entry.fields(NO_ANSWER_KEYS, required=("limit", "equation", "when", "message"))
    reader = reader.including(name := read_name(fields["limit"]))
    limit = Symbol(name, fields["limit"], fields.entries.get("unit"), fields["meaning"].text())
    relation = reader.relations(fields["equation"])[0]
    return Impasse(quantity, limit, relation, reader.condition(fields["when"]), reader.message(fields["message"]))


def _plot(entry: Entry, reader: _Reader) -> Plot:
    fields = entry.fields(PLOT_KEYS, required=("title", "x", "y"))
    points = [item.fields(POINTS_KEYS, required=("x", "y")) for item in fields["points"].items()]
    return Plot(
        fields["title"].text(),
        _axis(fields["x"].fields(AXIS_KEYS, "label"), reader.units),
        _axis(fields["y"].fields(AXIS_KEYS, "label"), reader.units),
        tuple(_curve(item, reader) for item in fields["curves"].items()),
        tuple(Points(one["label"].text(), reader.formula(one["x"]), reader.formula(one["y"])) for one in points),
    )


def _axis(fields: Fields, units: Units) -> Axis:
    text = fields["unit"].text()
    return Axis(fields["label"].text(), text, formulas.unit_from(fields["unit"], text, units), fields.flag("log"))


def _curve(entry: Entry, reader: _Reader) -> Curve:
    fields = entry.fields(CURVE_KEYS, required=("over", "y"))
    if ("from" in fields) != ("to" in fields) or ("x" in fields and "from" not in fields):
        entry.fail("a curve has both `from:` and `to:`, or neither and no `x:`")
    if (variable := read_name(fields["over"])) in reader.names:
        fields["over"].fail(f"`{variable}` is one of the law's symbols; a curve needs a variable of its own")
    inner = reader.including(variable)
    return Curve(
        fields["label"].text(),
        variable,
        inner.formula(fields["x"]) if "x" in fields else symbol(variable),
        inner.formula(fields["y"]),
        reader.formula(fields["from"]) if "from" in fields else None,
        tuple(map(reader.formula, fields["to"].items())),
    )
