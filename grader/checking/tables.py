"""Table cells, recomputed from the formulas of their columns."""

import re
from collections import Counter
from typing import NamedTuple

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Member, name_of
from grader.checking.evaluation import Unknown, Value
from grader.checking.ledger import Ledger, equation_text
from grader.checking.repairs import shown
from grader.checking.results import Finding, Step, Verdict
from grader.checking.scope import Scope
from grader.documents.model import Row, Table
from grader.errors import NotationError
from grader.notation.compute import Undefined
from grader.notation.lexer import lex
from grader.notation.literals import as_literal
from grader.notation.readings import parse
from grader.notation.statement import Span, Vocabulary
from grader.notation.tokens import Token
from grader.notation.tree import Node, symbol, symbols
from grader.notation.unit_parser import read_unit_node

_TOTAL = re.compile(r"\s*(\\Sigma|\\sum|Σ|∑|total|sum)", re.IGNORECASE)
_ROW_INDEX = re.compile(r"(?<=_\w)[ji]$|_[ji]$")


class Column(NamedTuple):
    heading: Node | None
    unit: Node | None

    @property
    def name(self) -> str:
        return name_of(self.heading) if self.heading else ""


class RowValues(NamedTuple):
    cells: dict[str, Node]
    scope: Scope

    def meaning(self, name: str) -> Node | Value | None:
        if name in self.cells:
            return self.cells[name]
        return self.scope.values[name].node if name in self.scope.values else self.scope.assumed.get(name)

    def function(self, name: str) -> tuple[Node, Node] | None:
        return self.scope.function(name)


class TableChecker:
    def __init__(self, table: Table, block: int, scope: Scope, ledger: Ledger, vocabulary: Vocabulary) -> None:
        self.table, self.block, self.scope, self.ledger = table, block, scope, ledger
        self.columns = [_column(cell, vocabulary) for cell in table.header.cells]
        self.rows = [(index, row) for index, row in enumerate(table.rows) if not _is_total(row)]
        self.cells = [[self._cell(row, at) for at in range(len(self.columns))] for _, row in self.rows]
        self.names = [column.name for column in self.columns]
        self.used: list[Member] = []
        """The formulas that the table bears out."""

    def check(self) -> Node | None:
        """Check the cells, and return the sum of the last column, which the text may go on to state."""
        self._rename_repeats()
        for at, column in enumerate(self.columns):
            stated = [member for name, member in self.scope.formulas.items() if _same(name, column.name)]
            formulas = [member.node for member in stated] if column.name else [column.heading] if column.heading else []
            if any(self._check_column(at, formula) for formula in formulas):
                self.used += stated
        for index, row in enumerate(self.table.rows):
            if _is_total(row):
                self._check_total(index, row)
        return self._sum(len(self.columns) - 1)

    def _cell(self, row: Row, at: int) -> Node | None:
        node = _read(_tokens(row.cells[at]), Vocabulary()) if at < len(row.cells) else None
        literal = as_literal(node) if node else None
        unit = self.columns[at].unit
        return (
            None
            if node is None or literal is None
            else Node("quantity", (node, unit))
            if unit and not literal.unit
            else node
        )

    def _compare(self, formula: Node, at: int) -> list[Comparison | None]:
        found: list[Comparison | None] = []
        for cells in self.cells:
            named = [
                (name, cell) for index, (name, cell) in enumerate(zip(self.names, cells, strict=True)) if index != at
            ]
            values = {
                wanted: cell for wanted in symbols(formula) for name, cell in named if cell and _same(name, wanted)
            }
            values |= {name: cell for name, cell in named if cell}
            cell = cells[at]
            try:
                is_of_row = cell is not None and not symbols(formula).isdisjoint(values)
                found.append(
                    Judge(RowValues(values, self.scope)).compare(formula, cell) if is_of_row and cell else None
                )
            except (Unknown, Undefined):
                found.append(None)
        return found

    def _check_column(self, at: int, formula: Node) -> bool:
        """A formula is taken to be the column's if most of its cells bear it out."""
        comparisons = self._compare(formula, at)
        outcomes = Counter(comparison.numbers_agree for comparison in comparisons if comparison)
        if not outcomes[True] or outcomes[True] <= outcomes[False]:
            return False
        for (index, row), comparison in zip(self.rows, comparisons, strict=True):
            if comparison:
                self._record(
                    index,
                    row,
                    at,
                    comparison,
                    equation_text(self.columns[at].heading if self.names[at] else None, formula),
                )
        return True

    def _record(self, index: int, row: Row, at: int, comparison: Comparison, source: str) -> None:
        finding = None
        verdict: Verdict = "ok"
        if not comparison.numbers_agree:
            value = shown(comparison.left_size / comparison.right_scale, as_literal(comparison.right))
            message = f"From {source}, this cell is {value}, not {equation_text(comparison.right)}."
            verdict, finding = "error", Finding(row.line, row.line, "error", "arithmetic", message, source)
        self.ledger.steps.append(
            Step(row.line, row.line, verdict, self.block, None, 0, (index, at), source, "", finding)
        )

    def _sum(self, at: int) -> Node | None:
        terms = [cell for cells in self.cells if 0 <= at < len(cells) and (cell := cells[at])]
        if len(terms) < 2 or len(terms) < len(self.cells):
            return None
        while len(terms) > 1:  # in pairs, so that a long table makes no deep tree
            terms = [
                Node("add", tuple(terms[i : i + 2])) if terms[i + 1 :] else terms[i] for i in range(0, len(terms), 2)
            ]
        return terms[0]

    def _check_total(self, index: int, row: Row) -> None:
        for at in range(1, len(self.columns)):
            cell, total = self._cell(row, at), self._sum(at)
            try:
                comparison = Judge(self.scope).compare(total, cell) if cell and total else None
            except (Unknown, Undefined):
                continue
            # Further off than this, the row is more likely a mean or an overall rate than a wrong sum.
            if comparison and (
                comparison.numbers_agree or comparison.distance < 0.3 or (at == len(self.columns) - 1 and self.used)
            ):
                self._record(index, row, at, comparison, "the sum of the column")

    def _rename_repeats(self) -> None:
        """Where a heading is repeated, find the formula that gives the second column, and report its name."""
        for at, name in enumerate(self.names):
            if not name or name not in self.names[:at]:
                continue
            for other, member in self.scope.formulas.items():
                comparisons = self._compare_as(other, member.node, at)
                if other not in self.names and comparisons and all(c and c.numbers_agree for c in comparisons):
                    line = self.table.header.line
                    message = (
                        f"Two columns are headed {name}. The second holds {other}, as line {member.side.line} gives it."
                    )
                    self.ledger.loose_findings.append(Finding(line, line, "warning", "column-heading", message, name))
                    self.names[at], self.columns[at] = other, Column(symbol(other), self.columns[at].unit)
                    break

    def _compare_as(self, name: str, formula: Node, at: int) -> list[Comparison | None]:
        return [] if name in symbols(formula) else self._compare(formula, at)


def _same(one: str, other: str) -> bool:
    """Whether two names differ at most by the index of the row: `N_f` and `N_fj`."""
    return bool(one) and (one == other or _ROW_INDEX.sub("", one) == other or one == _ROW_INDEX.sub("", other))


def _is_total(row: Row) -> bool:
    return bool(row.cells) and bool(_TOTAL.match("".join(span.text for span in row.cells[0])))


def _tokens(cell: tuple[Span, ...]) -> list[Token]:
    return [token for token in lex(cell).tokens if token.kind != "gap"]


def _read(tokens: list[Token], vocabulary: Vocabulary) -> Node | None:
    try:
        return parse(tokens, vocabulary)[0] if tokens else None
    except NotationError:
        return None


def _column(cell: tuple[Span, ...], vocabulary: Vocabulary) -> Column:
    """A heading, with its unit if that follows in brackets or after a comma."""
    tokens = _tokens(cell)
    unit = None
    for index, token in enumerate(tokens):
        if index and (token.text == "," or (token.text in ("(", "[") and token.spaced)):
            unit = read_unit_node(tokens[index + 1 : None if token.text == "," else -1], vocabulary)
            tokens = tokens[:index] if unit else tokens
            break
    equals = next((index for index, token in enumerate(tokens) if token.text == "="), -1)
    heading = _read(tokens[equals + 1 :], vocabulary)
    return Column(heading if heading and symbols(heading) else None, unit)
