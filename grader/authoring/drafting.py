"""A spec proposed from one worked exercise, and whether it solves."""

from dataclasses import dataclass

from grader.authoring.naming import names_for
from grader.authoring.outline import Outline, outline_of
from grader.authoring.runs import runs_of
from grader.authoring.sheet import Known
from grader.authoring.spec_text import UNSURE, Heading, SpecWriter, comment
from grader.authoring.statement import statement_of, without_remarks, working_starts
from grader.authoring.tracing import trace
from grader.bank.library import Library
from grader.bank.solver import Problem
from grader.checking.page import Context, check_page
from grader.documents.model import Exercise, Paragraph
from grader.errors import InputError
from grader.notation.statement import Vocabulary

WARNING = "The equations are the solution's own, so a wrong law in it is copied here. Check each against a source."
_DRIFT = 0.03


@dataclass(frozen=True, slots=True)
class Draft:
    id: str
    """A name for the problem, and so for its file."""
    title: str
    line: int
    spec: str
    """The YAML; empty if the exercise has no calculation to draft from."""
    solves: bool
    outcome: str
    """A sentence on whether it solves, and to the solution's results. It holds no value."""
    doubts: tuple[str, ...] = ()


def draft_exercise(exercise: Exercise, id: str, source: str, library: Library) -> Draft:
    """`source` is what to call the file in the draft's heading, and `library` has the units of its bank."""
    page = check_page(exercise, Context(Vocabulary(units=library.units)))
    runs = without_remarks(page, runs_of(page))
    start = working_starts(page, runs)
    sheet = trace(page, runs, start, library.units)
    outline = outline_of(sheet)
    title = " ".join(exercise.title.split()) or id
    if not any(known.equation for known in outline.quantities):
        return Draft(
            id, title, exercise.line, "", False, "No calculation that leads from givens to a result was found."
        )
    names = names_for([*(k for k in outline.quantities if k not in outline.waiting), *outline.waiting])
    givens = [known for known in outline.quantities if known.role == "given" and known not in outline.waiting]
    lines = (block.spans[0].line for block in exercise.blocks[start:] if isinstance(block, Paragraph) and block.spans)
    heading = Heading(title, statement_of(page, start, givens, names), next(lines, 0) if start else 0)
    writer = SpecWriter(sheet, outline, names, heading)
    body = writer.text()
    solves, outcome = _try(body, outline, names, library)
    head = [
        *comment(f"Drafted from {source}, whose lines the comments cite. Settle each {UNSURE[:-1]} comment."),
        *comment(WARNING),
        *comment(outcome),
    ]
    return Draft(id, title, exercise.line, "\n".join([*head, body]), solves, outcome, tuple(writer.doubts))


def _try(spec: str, outline: Outline, names: dict[str, str], library: Library) -> tuple[bool, str]:
    missing = ", ".join(names[known.key] for known in outline.quantities if known.role == "open")
    if missing and not outline.waiting:
        return False, f"The draft doesn't solve yet: it needs an equation for {missing}."
    try:
        solved = {quantity.name: quantity for quantity in Problem("draft", spec, "draft", library).solve().quantities}
    except InputError as error:
        return False, f"The draft doesn't solve yet: {error.cause}"
    asked = {known: solved[names[known.key]] for known in outline.asked if known not in outline.waiting}
    if failed := next((quantity for quantity in asked.values() if quantity.no_answer), None):
        return False, f"The draft doesn't solve yet: {failed.name} has no value. {failed.no_answer}"
    stated = {known: quantity for known, quantity in asked.items() if known.literal}
    if unlike := [quantity.name for known, quantity in stated.items() if not _agrees(known, quantity.si)]:
        outcome = f"The draft solves, but not to the solution's result for {', '.join(unlike)}."
    else:
        outcome = "The draft solves, to the solution's results." if stated else "The draft solves."
    return True, outcome + (f" It leaves out {missing}, for want of an equation." if missing else "")


def _agrees(known: Known, si: float | None) -> bool:
    """As nearly as rounding on the way allows."""
    literal = known.literal
    assert literal is not None
    scale = literal.scale if literal.unit or not literal.number else abs(known.si / literal.number)
    return si is not None and abs(si - known.si) <= ((literal.tolerance + _DRIFT * abs(literal.number)) * scale or 1e-9)
