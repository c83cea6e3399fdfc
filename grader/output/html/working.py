"""An exercise laid out for a page: the writer's prose, each step with its verdict, and each finding in its place."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from markupsafe import Markup, escape

from grader.checking.results import ExerciseResult, Finding, Step
from grader.documents.model import Exercise, Paragraph, Table
from grader.notation.readings import DOUBTS
from grader.notation.statement import Side, Span, Statement
from grader.output.html.latex import try_latex
from grader.output.html.mathml import typeset, typeset_value
from grader.output.html.prose import cut, typeset_spans
from grader.output.places import faulty_statement

_WORD = re.compile(r"[^\W\d_]{3}")
_COMMAND = re.compile(r"\\[A-Za-z]+|[{}\s]")
_PUNCTUATION = " \t\n.,;:"
# Words beside a formula stay on its row if they are no longer than this: `Given`, `⇒`, `(2)`.
_ASIDE = 32


@dataclass(frozen=True, slots=True)
class Cell:
    content: Markup
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, slots=True)
class Item:
    """One row of the working. `working.html` sets a list of them."""

    kind: Literal["heading", "prose", "formula", "table", "finding"]
    line: int
    content: Markup = Markup()  # noqa: RUF009 (it is a string)
    steps: tuple[Step, ...] = ()
    continued: bool = False
    """It carries on the chain of the row above."""
    marked: str = ""
    """The severity of the finding whose faulty part is in this row."""
    rows: tuple[tuple[int, tuple[Cell, ...]], ...] = ()
    """A table's rows with their lines, the header first."""
    finding: Finding | None = None
    anchors: tuple[int, ...] = ()
    """The lines whose links lead here."""


class _Claim(NamedTuple):
    statement: Statement
    steps: list[Step]
    faults: dict[tuple[int, int], str]
    """The offsets of each part to mark, with its finding's severity."""


def lay_out(result: ExerciseResult) -> list[Item]:
    steps: dict[int | None, list[Step]] = defaultdict(list)
    for step in result.steps:
        steps[step.statement].append(step)
    faults: dict[int, dict[tuple[int, int], str]] = defaultdict(dict)
    for finding in result.findings:
        if (faulty := faulty_statement(finding, (statement for _, statement in result.statements))) and finding.repair:
            faults[id(faulty)][finding.repair.start, finding.repair.end] = finding.severity
    claims: dict[int, list[_Claim]] = defaultdict(list)
    for index, (block_index, statement) in enumerate(result.statements):
        claims[block_index].append(_Claim(statement, steps[index], faults[id(statement)]))
    loose: dict[int, list[Step]] = defaultdict(list)
    for step in steps[None]:
        loose[step.block].append(step)

    items: list[Item] = []
    for index, block in enumerate(result.exercise.blocks):
        if isinstance(block, Table):
            items.append(_table(block, loose[index]))
            items += (item for claim in claims[index] if claim.steps for item in _chain(*claim))
        else:
            items += _with_part(list(_paragraph(block, claims[index])), block)
        items += (Item("formula", step.line, steps=(step,)) for step in loose[index] if step.cell is None)
    items = _with_findings(_titled(items, result.exercise), result.findings)
    return _with_anchors(items, result)


def _titled(items: list[Item], exercise: Exercise) -> list[Item]:
    """Under the exercise's title, which is in no block if it was only a label such as `17.2`."""
    if not exercise.title or (items and items[0].kind == "heading"):
        return items
    repeated = bool(items) and items[0].kind == "prose" and items[0].content.striptags() == exercise.title
    return [Item("heading", exercise.line, escape(exercise.title)), *items[repeated:]]


def _with_part(items: list[Item], block: Paragraph) -> list[Item]:
    if not block.part or (items and block.heading):
        return items
    label = Markup('<b class="part">({})</b> ').format(block.part)
    if items:
        return [replace(items[0], content=label + items[0].content), *items[1:]]
    return [Item("prose", block.spans[0].line if block.spans else 0, label)]


def _paragraph(block: Paragraph, claims: Sequence[_Claim]) -> Iterator[Item]:
    """Statements that stand apart become rows. One within a sentence stays there, and its steps follow the sentence."""
    length = sum(len(span.text) for span in block.spans)
    claims = sorted(claims, key=lambda claim: claim.statement.sides[0].start)
    items: list[Item] = []
    waiting: list[Item] = []
    offset = 0

    def flush(end: int, next_line: int) -> Markup:
        """Set the words up to `end`. A few that open the next row's line are returned, to go on that row."""
        spans = _trimmed(list(cut(block.spans, offset, end)))
        lead = Markup()
        is_aside = spans and not waiting and sum(len(_COMMAND.sub("", span.text)) for span in spans) <= _ASIDE
        if is_aside and spans[0].line == next_line:
            lead = _aside(spans)
        elif is_aside and items and items[-1].kind == "formula" and items[-1].line == spans[-1].line:
            items[-1] = replace(items[-1], content=items[-1].content + _aside(spans))
        elif spans:
            items.append(Item("heading" if block.heading else "prose", spans[0].line, typeset_spans(spans)))
        for row in waiting:
            _add(items, row, joins=("ok",))
        waiting.clear()
        return lead

    for statement, steps, faults in claims:
        if block.heading or not _stands_apart(statement, block):
            waiting += _chain(statement, steps, faults) if steps or faults else ()
            continue
        first, *rest = _chain(statement, steps, faults)
        first = replace(first, content=flush(statement.sides[0].start, first.line) + first.content)
        _add(items, first)
        items += rest
        offset = statement.sides[-1].end
    flush(length, 0)
    yield from items


def _add(items: list[Item], row: Item, joins: Sequence[str] = ()) -> None:
    """Statements of one line share a row if neither has a step, or if all their verdicts are among `joins`."""
    last = items[-1] if items else None
    if last and last.kind == "formula" and last.line == row.line and bool(last.steps) == bool(row.steps):
        steps = (*last.steps, *row.steps)
        is_plain = not any(item.continued or item.marked for item in (last, row))
        if is_plain and all(step.verdict in joins and not step.finding for step in steps):
            items[-1] = replace(
                last, content=last.content + Markup('<span class="gap"></span>') + row.content, steps=steps
            )
            return
    items.append(row)


def _stands_apart(statement: Statement, block: Paragraph) -> bool:
    """Whether it is in a displayed formula, or on a line with no words round it."""
    start, end, source = statement.sides[0].start, statement.sides[-1].end, statement.source
    offset = 0
    for span in block.spans:
        if offset <= start < offset + len(span.text) and span.mode == "display":
            return True
        offset += len(span.text)
    line_start, line_end = source.rfind("\n", 0, start) + 1, source.find("\n", end)
    around = (*cut(block.spans, line_start, start), *cut(block.spans, end, line_end if line_end >= 0 else len(source)))
    return not any(span.mode == "text" and _WORD.search(span.text) for span in around)


def _trimmed(spans: list[Span]) -> list[Span]:
    """Without the punctuation that a formula has left at the front, nor the relation that opens the next."""
    while spans and spans[0].mode == "text" and not spans[0].text.strip(_PUNCTUATION):
        del spans[0]
    if spans and spans[0].mode == "text":
        text = spans[0].text.lstrip(_PUNCTUATION)
        spans[0] = Span(text, "text", spans[0].line + spans[0].text.count("\n", 0, -len(text)))
    while spans and not (text := re.sub(r"(?:[=≈]|\\approx)\s*$", "", spans[-1].text)).strip():
        del spans[-1]
    if spans:
        spans[-1] = spans[-1]._replace(text=text)
    return spans


def _aside(spans: Sequence[Span]) -> Markup:
    return Markup('<span class="aside">{}</span>').format(typeset_spans(spans))


def _chain(statement: Statement, steps: Sequence[Step], faults: Mapping[tuple[int, int], str]) -> list[Item]:
    """A row for each side that a step arrives at, with the sides that lead up to it."""
    sides = [
        _as_read(side, [s.reading for s in steps if s.side in (i, i + 1)]) for i, side in enumerate(statement.sides)
    ]
    relations = statement.relations if statement.continues else ("", *statement.relations)
    last = max((step.side for step in steps), default=-1)
    items: list[Item] = []
    first = 0
    for index in range(len(statement.sides)):
        if index == len(statement.sides) - 1 or (index < last and any(step.side == index for step in steps)):
            pairs = zip(sides[first : index + 1], relations[first:], strict=False)
            content = Markup("<wbr>").join(_side(statement, side, relation, faults) for side, relation in pairs)
            own = tuple(step for step in steps if first <= step.side <= index)
            left, right = statement.sides[first], statement.sides[index]
            marked = next((level for (start, _), level in faults.items() if left.start <= start < right.end), "")
            items.append(Item("formula", left.line, content, own, bool(items) or statement.continues, marked))
            first = index + 1
    return items


def _as_read(side: Side, readings: Sequence[str]) -> Side:
    """The side under the reading that its steps were checked with, where the notation has two."""
    said = " ".join(readings)
    taken = [other for other in side.alternatives if all(DOUBTS.get(doubt, doubt) in said for doubt in other.doubts)]
    return side._replace(node=max(taken, key=lambda other: len(other.doubts)).node) if taken else side


def _side(statement: Statement, side: Side, relation: str, faults: Iterable[tuple[int, int]]) -> Markup:
    if side.node:
        fault = next(((start, end) for start, end in faults if side.start <= start and end <= side.end), None)
        return typeset(side.node, fault, relation)
    text = statement.text_of(side)
    shown = try_latex(text, display=True) if statement.latex else None
    if shown is None:
        start, end = (side.problem.start - side.start, side.problem.end - side.start) if side.problem else (0, 0)
        parts = (text[:start], Markup("<mark>{}</mark>").format(text[start:end]), text[end:])
        shown = Markup('<code class="source">{}</code>').format(Markup().join(parts) if 0 <= start < end else text)
    return typeset_value("", lead=relation) + Markup('<span class="unread">{}</span>').format(shown)


def _table(table: Table, steps: Sequence[Step]) -> Item:
    in_cell: dict[tuple[int, int] | None, list[Step]] = defaultdict(list)
    for step in steps:
        in_cell[step.cell].append(step)
    rows = tuple(
        (row.line, tuple(Cell(typeset_spans(spans), tuple(in_cell[r, c])) for c, spans in enumerate(row.cells)))
        for r, row in enumerate((table.header, *table.rows), -1)
    )
    return Item("table", table.header.line, rows=rows)


def _with_findings(items: Sequence[Item], findings: Sequence[Finding]) -> list[Item]:
    """Each finding goes after the chain that holds its step; one with no step, after its line."""
    homes = {s.finding: index for index, item in enumerate(items) for s in _steps(item) if s.finding}
    after: dict[int, list[Item]] = defaultdict(list)
    for finding in findings:
        home = homes.get(finding)
        if home is not None and finding.cause_line and not finding.is_flag and items[home].kind == "formula":
            continue  # a remark on the row says it
        if home is None:
            home = max((index for index, item in enumerate(items) if item.line <= finding.end_line), default=-1)
        while home + 1 < len(items) and items[home + 1].continued:
            home += 1
        after[home].append(Item("finding", finding.line, finding=finding))
    return [*after[-1], *(placed for index, item in enumerate(items) for placed in (item, *after[index]))]


def _steps(item: Item) -> Iterator[Step]:
    yield from item.steps
    yield from (step for _, cells in item.rows for cell in cells for step in cell.steps)


def _with_anchors(items: list[Item], result: ExerciseResult) -> list[Item]:
    """Give each line that a page links to one place to land: the first row on it, else the last before it."""
    wanted = {finding.line for finding in result.findings} | {stated.line for stated in result.values}
    wanted |= {line for step in result.steps if step.cause_line for line in (step.line, step.cause_line)}
    wanted |= {finding.cause_line for finding in result.findings if finding.cause_line}
    firsts: dict[int, int] = {}
    for index, item in enumerate(items):
        firsts.setdefault(item.line, index)
    for line in sorted(wanted) if items else ():
        index = firsts[max((own for own in firsts if own <= line), default=items[0].line)]
        items[index] = replace(items[index], anchors=(*items[index].anchors, line))
    return items
