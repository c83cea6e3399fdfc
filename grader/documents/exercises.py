"""Splitting a document into exercises, so that symbols don't leak from one into the next."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.documents import labels
from grader.documents.draft import Entry, Role, cut, trimmed
from grader.documents.labels import Label
from grader.documents.model import Block, Exercise, Paragraph, Table
from grader.documents.numbering import opening, poses_problem, problem_items, problem_numbers

_NO_HEADING = 99
_TITLE_LENGTH = 100


@dataclass
class _Open:
    """The exercise being gathered."""

    title: str
    line: int
    number: str = ""
    level: int = _NO_HEADING
    is_named: bool = False
    """Its writer calls it a problem, so numbered items in it are its steps or parts."""
    is_problem: bool = False
    """It is known to be one problem, so lesser headings within it are its stages."""
    solution_level: int | None = None
    first_item: int | None = None
    part: str = ""
    has_body: bool = False
    blocks: list[Block] = field(default_factory=list)

    @property
    def is_blank(self) -> bool:
        return not (self.blocks or self.is_problem or self.title)


def split(entries: Sequence[Entry]) -> tuple[Exercise, ...]:
    if not entries:
        return ()
    numbers, items = problem_numbers(entries), problem_items(entries)
    gathered = [_Open("", entries[0].line)]
    for at, entry in enumerate(entries):
        current = gathered[-1]
        if isinstance(entry.block, Table):
            current.blocks.append(entry.block)
            current.has_body = True
            continue
        text = opening(entry)
        label = numbers.get(at) or _problem_label(entry.block)
        if started := _start(entry, text, label, items.get(at), current):
            gathered.append(current := started)
        paragraph = _without(entry.block, label.length) if label else entry.block
        paragraph = _with_part(paragraph, entry, current.part)
        if paragraph.spans or paragraph.part:
            current.blocks.append(paragraph)
        _note(current, entry, paragraph, text)
    return tuple(_close(each) for each in gathered if each.blocks)


def _problem_label(paragraph: Paragraph) -> Label | None:
    if not paragraph.spans or paragraph.spans[0].mode != "text":
        return None
    text = paragraph.spans[0].text
    return labels.named_problem(text, paragraph.heading) or labels.follow_up(text) or labels.page_mark(text)


def _start(entry: Entry, text: str, label: Label | None, first_item: int | None, current: _Open) -> _Open | None:
    """The exercise that starts at this entry, if one does."""
    is_heading = entry.role is Role.HEADING
    level = entry.level if is_heading else _NO_HEADING
    if label:
        if label.name and label.name == current.number:
            return None
        title = text if is_heading else label.name if text[0] in "\\(" else text[: label.length]
        return _Open(_title(title), entry.line, label.name, level, is_named=True, is_problem=True)
    if entry.role is Role.PROBLEM:
        return _Open(_title(entry.label or text), entry.line, is_named=True, is_problem=True)
    if first_item is not None:
        is_step = current.solution_level is not None or current.is_named
        if first_item == current.first_item or not is_step:
            return _Open(entry.label, entry.line, is_problem=True, first_item=first_item)
    elif current.solution_level is not None and labels.unnumbered_problem(text):
        return _Open(_title(text.partition(":")[0]), entry.line, level=level, is_problem=True)
    elif is_heading and (current.is_blank or _leaves(entry, text, current)):
        return _Open(_title(text), entry.line, level=level)
    return None


def _leaves(heading: Entry, text: str, current: _Open) -> bool:
    """Whether a heading that names no problem ends the current exercise."""
    assert isinstance(heading.block, Paragraph)
    if not heading.block.spans or labels.part(heading.block.spans[0]):
        return False
    if labels.unnumbered_problem(text):
        return current.has_body and not (current.is_named and heading.level > current.level)
    if labels.names_stage(text) and (
        heading.level > current.level or len(text.split()) <= 3 or labels.names_step(text)
    ):
        return False
    if current.solution_level is not None and heading.level > current.solution_level:
        return False
    if current.is_problem and current.level == _NO_HEADING and not current.has_body:
        return False
    return not (current.is_problem and heading.level > current.level)


def _note(current: _Open, entry: Entry, paragraph: Paragraph, text: str) -> None:
    current.part = paragraph.part or current.part
    if current.solution_level is None and (entry.role is Role.SOLUTION or labels.opens_solution(text)):
        if not (paragraph.heading and labels.names_collection(text)):
            current.solution_level = entry.level if paragraph.heading else _NO_HEADING
    elif not current.has_body and not paragraph.heading and not current.is_problem:
        current.is_problem = poses_problem(text)
    current.has_body = current.has_body or (bool(paragraph.spans) and not paragraph.heading)


def _without(paragraph: Paragraph, length: int, part: str = "") -> Paragraph:
    first, *rest = paragraph.spans
    first = cut(first, length)
    return Paragraph(trimmed([first, *rest] if first.text.strip() else rest), part, paragraph.heading)


def _with_part(paragraph: Paragraph, entry: Entry, last_part: str) -> Paragraph:
    if paragraph.spans and (label := labels.part(paragraph.spans[0])):
        first = paragraph.spans[0]
        # In a formula, `(c) x` could be a product, unless (c) is the part that is due.
        due = chr(ord(last_part) + 1) if len(last_part) == 1 else "a"
        if first.mode == "text" or first.text[0] == "\\" or label.name == due:
            return _without(paragraph, label.length, label.name)
    return Paragraph(paragraph.spans, entry.label, paragraph.heading) if entry.role is Role.PART else paragraph


def _title(text: str) -> str:
    return " ".join(text.split()).strip(" .:—–-")[:_TITLE_LENGTH]


def _close(gathered: _Open) -> Exercise:
    end_line = gathered.line
    for block in gathered.blocks:
        if isinstance(block, Table):
            last = block.rows[-1]
            spans = [span for cell in last.cells for span in cell]
        else:
            spans = list(block.spans[-1:])
        end_line = max([end_line, *(span.line + span.text.count("\n") for span in spans)])
    return Exercise(gathered.title, gathered.line, end_line, tuple(gathered.blocks))
