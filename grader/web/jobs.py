"""What a worker does for each route of the API. Only what the rung allows leaves these functions."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from grader import limits
from grader.api.faults import FAULTS, as_input_error
from grader.bank.reference import Reference
from grader.checking.document import check_document
from grader.checking.results import DocumentResult
from grader.documents.load import load_bytes, load_text
from grader.documents.model import Document, Paragraph
from grader.errors import GraderError, InputError
from grader.grading.marking import mark
from grader.grading.marks import Marked
from grader.notation.statement import Span
from grader.output.derivation import derive
from grader.output.html import reports
from grader.output.html.charts import charts
from grader.output.json_format import finding_json, run_json, step_json
from grader.output.outcome import Outcome, Run, outcome_of
from grader.output.wording import one_line
from grader.web import rungs, views
from grader.web.refusal import Refusal, could_not_check
from grader.web.site import Site
from grader.web.transcript import transcript

Json = dict[str, Any]

_WARMED = 30
_log = logging.getLogger(__name__)


def guarded(job: Callable[[Site], Json], site: Site) -> Json | Refusal:
    """A fault of ours is logged by its place in our code alone, since its message could quote a student."""
    try:
        return job(site)
    except Refusal as refusal:
        return refusal
    except FAULTS as fault:
        error = as_input_error(fault, "")
        _log.warning("grader: %s", "a request could not be checked" if isinstance(fault, GraderError) else error.cause)
        return could_not_check("Grader failed on this text.")


def warm_up(site: Site) -> None:
    """Derive the first problems and load the templates, which would otherwise slow a worker's first students."""
    for id in islice(site.offers, _WARMED):
        guarded(partial(check, id, "", "x = 2 * 3 = 7", "line"), site)


def statement(id: str, student: str, site: Site) -> Json:
    reference = _reference(site, id, student)
    return {
        "problem": id,
        "title": reference.title,
        "variant": reference.variant,
        "statement": reference.statement,
        "assumptions": list(reference.assumptions),
        "html": str(views.render("statement.html", reference=reference)),
    }


def solution(id: str, student: str, site: Site) -> Json:
    site.allow("solution")
    reference = _reference(site, id, student)
    html = views.render("solution.html", derivation=derive(reference), charts=charts(reference, {}))
    return {"problem": id, "variant": reference.variant, "html": str(html)}


def check(id: str, student: str, text: str, rung: rungs.Rung, site: Site) -> Json:
    site.allow(rung)
    document = _load(text, "working", limits.SERVE_WORKING_CHARACTERS, limits.SERVE_WORKING_EQUATIONS)
    marked = mark(document, _reference(site, id, student))
    result = rungs.at_rung(marked.result, rung)
    working, unread = views.reading(result)
    mistake = rungs.first_mistake(result)
    return {
        "problem": id,
        "variant": marked.variant,
        "help": rung,
        "summary": views.summary(result, unread),
        "hint": None if rung == "none" else {"line": mistake and mistake.line, "text": rungs.hint(result, rung)},
        "steps": [step_json(step) for step in result.steps],
        "findings": [finding_json(finding) for finding in result.findings],
        "unread": [{key: getattr(one, key) for key in ("line", "column", "cause", "advice")} for one in unread],
        **_marks(marked),
        "html": {
            "working": str(working),
            "marks": str(views.render("marks.html", marked=replace(marked, result=result))),
        },
    }


def audit(content: str | bytes, name: str, site: Site) -> Json:
    outcome, result = _audited(content, name, site)
    summary = outcome.why_unchecked or views.summary(result, ())
    return {**run_json(Run((outcome,))), "summary": summary, "html": reports.section(outcome, result)}


def report(content: str | bytes, name: str, site: Site) -> Json:
    outcome, result = _audited(content, name, site)
    return {"html": reports.page(outcome, reports.section(outcome, result))}


def read(data: bytes, name: str, site: Site) -> Json:
    document = _load(data, name, limits.SERVE_WORKING_CHARACTERS, limits.SERVE_WORKING_EQUATIONS)
    return {"text": transcript(document), "notices": [notice._asdict() for notice in document.notices]}


def _reference(site: Site, id: str, student: str) -> Reference:
    try:
        return site.reference(id, student)
    except InputError as error:
        # The cause is the author's to read: it may hold the roots of an equation.
        _log.warning("grader: a variant of problem %s can't be solved: %s", one_line(id), one_line(str(error)))
        raise could_not_check("this problem can't be set for your id. Please tell your instructor.") from error


def _audited(content: str | bytes, name: str, site: Site) -> tuple[Outcome, DocumentResult]:
    """Held to the top rung, or a student could get a repair by pasting the same working here."""
    site.allow_audit()
    document = _load(content, name, limits.SERVE_AUDIT_CHARACTERS, limits.SERVE_AUDIT_EQUATIONS)
    result = check_document(document)
    # With no spec there is no reference for a message to quote, so the repair is all that there is.
    if "repair" not in rungs.up_to(site.top_rung):
        result = rungs.at_rung(result, site.top_rung)
    return outcome_of(result), result


def _load(content: str | bytes, name: str, characters: int, equations: int) -> Document:
    """Measured as read, so that macros and compression can't make a small request into a long job."""
    try:
        document = load_text(content, name) if isinstance(content, str) else load_bytes(content, name)
    except InputError as error:
        raise Refusal("unreadable", str(error)) from error
    texts = [span.text for span in _spans(document)]
    check_length(sum(map(len, texts)), characters)
    if sum(text.count(sign) for text in texts for sign in ("=", "≈", "\\approx")) > equations:
        raise Refusal("too-large", f"This has over {equations:,} equals signs, which is the limit. Check it in parts.")
    return document


def check_length(length: int, limit: int) -> None:
    if length > limit:
        raise Refusal("too-large", f"This has {length:,} characters, and the limit is {limit:,}. Check it in parts.")


def _spans(document: Document) -> Iterator[Span]:
    for exercise in document.exercises:
        for block in exercise.blocks:
            if isinstance(block, Paragraph):
                yield from block.spans
            else:
                yield from (span for row in (block.header, *block.rows) for cell in row.cells for span in cell)


def _marks(marked: Marked) -> Json:
    keys = ("part", "quantity", "criterion", "earned", "possible", "reason", "line")
    return {
        "score": marked.score,
        "max_score": marked.max_score,
        "marks": [{key: getattr(one, key) for key in keys} for one in marked.marks],
        "reviews": [{"line": one.line, "part": one.part, "reason": one.reason} for one in marked.reviews],
    }
