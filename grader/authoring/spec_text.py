"""Writing a draft as YAML, with its doubts as comments."""

import json
import math
import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.authoring.constants import constant_of
from grader.authoring.conversions import is_read_as
from grader.authoring.naming import has_own_name
from grader.authoring.outline import Outline, root_choice
from grader.authoring.sheet import Known, Sheet
from grader.bank.formulas import FORMAT, Units, read_formula, vocabulary_of
from grader.bank.yaml_tree import Entry
from grader.errors import InputError
from grader.notation.compute import Undefined, compute
from grader.notation.names import letters
from grader.notation.printing import to_text
from grader.notation.tree import Node, substitute, symbol
from grader.quantities.dimension import TEMPERATURE, same
from grader.quantities.precision import show

UNSURE = "UNSURE:"
_WIDTH = 116
_PLAIN = re.compile(r"(?![-?][ ]|[-?]$)[^\s!&*\[\]{}|>'\"%@`#,:](?:(?!: | #)[^\n])*(?<![:\s])")


class Heading(NamedTuple):
    title: str
    statement: str
    working_line: int
    """Where the working starts, if the page has a statement before it; else 0."""


def comment(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(_printable(text), _WIDTH, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}#   ")


def _printable(text: str) -> str:
    """The joiners are kept, as some scripts spell with them."""
    return "".join(letter if letter.isprintable() or letter in "\u200c\u200d" else " " for letter in text)


class SpecWriter:
    def __init__(self, sheet: Sheet, outline: Outline, names: Mapping[str, str], heading: Heading) -> None:
        self.sheet, self.outline, self.names, self.heading = sheet, outline, names, heading
        self.vocabulary = vocabulary_of(names.values(), (), sheet.units)
        self.doubts: list[str] = []

    def text(self) -> str:
        lines = [f"format: {FORMAT}", f"title: {_scalar(self.heading.title)}", *self._statement()]
        quantities = self.outline.quantities
        sections = (
            ("givens", self._given, [known for known in quantities if known.role == "given"]),
            ("symbols", self._free, [known for known in quantities if known.role == "free"]),
            ("equations", self._equation, [known for known in quantities if known.is_result]),
            ("unknowns", self._unknown, [known for known in quantities if known.is_result]),
            ("ask", self._ask, self.outline.asked),
        )
        for key, write, members in sections:
            body = [self._aside(line, known) for known in members for line in write(known)]
            lines += [f"{key}:", *body] if body else []
        if self.sheet.stops_at:
            lines += self._unsure(f"the working from line {self.sheet.stops_at} on is too much for one spec", indent="")
        return "\n".join(lines) + "\n"

    def _aside(self, line: str, known: Known) -> str:
        is_live = known in self.outline.waiting and not line.lstrip().startswith("#")
        return f"  # {line.lstrip()}" if is_live else line

    def _unsure(self, doubt: str, name: str = "", indent: str = "  ") -> list[str]:
        self.doubts.append(f"{name}: {doubt}" if name else doubt)
        return comment(f"{UNSURE} {doubt}.", indent)

    def _statement(self) -> Iterator[str]:
        if not self.heading.statement:
            yield from self._unsure(
                "no statement was found, so check that each given is given, and not worked out", indent=""
            )
            return
        yield "statement: |"
        for line in self.heading.statement.split("\n"):
            wrapped = textwrap.wrap(_printable(line), _WIDTH, break_long_words=False, break_on_hyphens=False)
            yield from [f"  {part}" for part in wrapped] or [""]

    def _given(self, known: Known) -> Iterator[str]:
        name = self.names[known.key]
        doubts = [*known.doubts]
        is_late = known.member is None or 0 < self.heading.working_line <= known.line
        is_late = is_late and self.sheet.has_statement
        if is_late and not doubts and not constant_of(abs(known.si), known.dimension):
            doubts.append(f"{name} first appears in the working; if it is worked out, give its equation instead")
        if known.member is None and not known.unit and not doubts and not self.sheet.has_statement:
            doubts.append(f"the solution gives {name} no unit")
        if not has_own_name(known):
            doubts.append(f"the solution has no symbol for this, so it is called {name}")
        for doubt in doubts:
            yield from self._unsure(doubt, name)
        fields = {"value": _amount(known, self.sheet.units), **self._description(known)}
        value = _mapping(fields) if len(fields) > 1 else _scalar(fields["value"])
        yield f"  {_scalar(name)}: {value}  # line {known.line}"

    def _free(self, known: Known) -> Iterator[str]:
        name = self.names[known.key]
        yield from self._unsure(f"{name} has no value; give its unit here, or move it to `givens:`", name)
        yield f"  {_scalar(name)}: 1"

    def _description(self, known: Known) -> dict[str, str]:
        name = self.names[known.key]
        has_zero = bool(known.literal and known.literal.unit and known.literal.unit.offset)
        if has_zero and same(known.dimension or (), TEMPERATURE) and known.is_difference != name.startswith(("Δ", "δ")):
            return {"difference": str(known.is_difference).lower()}
        return {}

    def _equation(self, known: Known) -> Iterator[str]:
        name = self.names[known.key]
        if known.role == "open":
            why = "; ".join(known.doubts) or "its working could not be followed"
            aside = "; the lines that need it are commented out" if known in self.outline.waiting else ""
            yield from self._unsure(f"write the equation for {name}, found on line {known.line}: {why}{aside}", name)
            yield f"  # - {self._printed(known) if known.equation else f'{name} = …'}"
            return
        doubts = [*dict.fromkeys(known.doubts)]
        if not has_own_name(known):
            doubts.append(f"the solution has no symbol for this result, so it is called {name}")
        for doubt in doubts:
            yield from self._unsure(doubt, name)
        yield f"  - {_scalar(self._printed(known))}  # line {known.line}"

    def _unknown(self, known: Known) -> Iterator[str]:
        name = self.names[known.key]
        fields = {"unit": _unit(known)} if _unit(known) and known not in self.outline.asked else {}
        fields |= self._description(known)
        if choice := root_choice(known, self.sheet):
            yield from self._unsure("its equation has several roots, and this picks the solution's", name)
            fields |= {key: text.format(name) for key, text in choice.items()}
        # A name of several letters must be declared, or it may be read as their product.
        if fields or (len(letters(name.partition("_")[0].rstrip("'"))) > 1 and known not in self.outline.asked):
            yield f"  {_scalar(name)}: {_scalar(fields['unit']) if list(fields) == ['unit'] else _mapping(fields)}"

    def _ask(self, known: Known) -> Iterator[str]:
        fields = {"find": self.names[known.key], "unit": _unit(known), "part": known.part}
        yield f"  - {_mapping({key: text for key, text in fields.items() if text})}"

    def _printed(self, known: Known) -> str:
        assert known.equation is not None
        named = {key: symbol(name) for key, name in self.names.items()}
        return " = ".join(self._side(substitute(side, named)) for side in known.equation)

    def _side(self, node: Node) -> str:
        """With signs between its factors, if it would be misread without them."""
        text = to_text(_styled(node, ""))
        values = {name: self.sheet.values[key] * 1.01 for key, name in self.names.items()}
        try:
            read = read_formula(Entry(text, "", 1), self.vocabulary)
            if math.isclose(compute(read, values), compute(node, values), rel_tol=1e-9):
                return text
        except (InputError, Undefined):
            pass
        return to_text(_styled(node, "*"))


def _styled(node: Node, sign: str) -> Node:
    args = tuple(_styled(part, sign) for part in node.args)
    if node.op == "neg" and args[0].op == "neg":
        return args[0].args[0]
    if node.op in ("mul", "div") and args[0].op == "neg":
        return _styled(Node("neg", (node._replace(args=(args[0].args[0], args[1])),), "-"), sign)
    if node.op == "add" and args[1].op == "neg":
        return Node("sub", (args[0], args[1].args[0]))
    if node.op in ("mul", "sub") and args[1].op == "neg":
        args = args[0], Node("group", args[1:], "(")
    if node.op == "mul" and args[1].op == "mul" and not sign:
        return _styled(Node("mul", (Node("mul", (args[0], args[1].args[0])), args[1].args[1])), sign)
    return node._replace(args=args, text=sign if node.op == "mul" else node.text)


def _unit(known: Known) -> str:
    return "" if known.unit == "1" else known.unit


def _amount(known: Known, units: Units) -> str:
    literal = known.literal
    if known.is_unit:
        return f"1 {known.unit}"
    is_as_written = literal is not None and (literal.unit is None or is_read_as(known.unit, literal.unit, units))
    if literal is None or not is_as_written:
        return f"{show(known.si, 10)} {known.unit}".strip()
    digits = literal.digits.text if literal.digits.number else show(literal.written.value, 10)
    digits = digits if re.fullmatch(r"\d+(\.\d+)?(e-?\d+)?", digits) else show(literal.written.value, 12)
    return f"{'-' * literal.negative}{digits}{'' if known.unit == '°' else ' '}{known.unit}".strip()


def _scalar(text: str, in_braces: bool = False) -> str:
    is_plain = _PLAIN.fullmatch(text) and text.isprintable() and not (in_braces and re.search(r"[,\[\]{}?:]", text))
    return text if is_plain else json.dumps(text, ensure_ascii=not text.isprintable())


def _mapping(fields: Mapping[str, str]) -> str:
    return "{" + ", ".join(f"{key}: {_scalar(text, True)}" for key, text in fields.items()) + "}"
