"""A spec proposed from one worked exercise, and whether it solves."""

from dataclasses import dataclass

from grader.authoring.naming import names_for
from grader.authoring.outline import Outline, outline_of
from grader.authoring.spec_text import UNSURE, Heading, SpecWriter, comment
from grader.authoring.statement import statement_of, working_starts
from grader.authoring.tracing import trace
from grader.bank.bank import reference_from_text
from grader.checking.page import Context, check_page
from grader.documents.model import Exercise, Paragraph
from grader.errors import InputError
from grader.quantities.precision import show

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


def draft_exercise(exercise: Exercise, id: str, source: str) -> Draft:
    """`source` is what to call the file in the draft's heading."""
    page = check_page(exercise, Context())
    start = working_starts(page)
    sheet = trace(page, start)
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
    solves, outcome = _try(body, outline, names)
    head = [
        *comment(f"Drafted from {source}, whose lines the comments cite. Settle each {UNSURE[:-1]} comment."),
        *comment(WARNING),
        *comment(outcome),
    ]
    return Draft(id, title, exercise.line, "\n".join([*head, body]), solves, outcome, tuple(writer.doubts))


def _try(spec: str, outline: Outline, names: dict[str, str]) -> tuple[bool, str]:
    missing = ", ".join(names[known.key] for known in outline.quantities if known.role == "open")
    if missing and not outline.waiting:
        return False, f"The draft doesn't solve yet: it needs an equation for {missing}."
    try:
        solved = {quantity.name: quantity for quantity in reference_from_text(spec, "draft").quantities}
    except InputError as error:
        return False, f"The draft doesn't solve yet: {error.cause}"
    unlike = []
    for known in outline.asked:
        if known in outline.waiting:
            continue
        name, literal = names[known.key], known.literal
        if (si := solved[name].si) is None:
            return False, f"The draft doesn't solve yet: {name} has no value. {solved[name].no_answer}"
        if literal and abs(si - known.si) > (literal.tolerance + _DRIFT * abs(literal.number)) * (
            literal.scale if literal.unit or not literal.number else abs(known.si / literal.number)
        ) + 1e-12 * (not literal.number):
            unlike.append(f"{name} by {show(100 * abs(si / known.si - 1), 2)} %" if known.si else name)
    outcome = f"The draft solves, but differs from the solution: {', '.join(unlike)}." if unlike else ""
    outcome = (
        outcome or "The draft solves" + ", to the solution's results" * any(k.literal for k in outline.asked) + "."
    )
    return True, outcome + (f" It leaves out {missing}, for want of an equation." if missing else "")
