"""Checking a whole document, with or without a spec."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from grader.checking.page import Context, Page, check_page
from grader.checking.results import DocumentResult, ExerciseResult, Finding, Stated
from grader.checking.scope import Claim
from grader.documents.model import Document
from grader.notation.printing import to_text

if TYPE_CHECKING:
    from grader.bank.reference import Reference


def check_document(document: Document, reference: "Reference | None" = None) -> DocumentResult:
    """With a reference, the whole document is taken as the solution of that one problem."""
    if reference is not None:
        from grader.checking.spec.solution import check_solution

        return check_solution(document, reference).result
    return with_silences(document, tuple(map(result_of, _pages(document))))


def _pages(document: Document) -> Iterator[Page]:
    habits: frozenset[str] = frozenset()
    for exercise in document.exercises:
        page = check_page(exercise, Context(), habits)
        habits = page.ledger.habits
        yield page


def result_of(page: Page, quantities: Mapping[Claim, tuple[str, float | None]] | None = None) -> ExerciseResult:
    """`quantities` has, for a claim that is one of a spec's quantities, its name and the claim's value in SI."""
    values = []
    for claim in page.scope.claims:
        if claim.names and (literal := claim.literal):
            quantity, size = (quantities or {}).get(claim, ("", None))
            unit = to_text(literal.unit_node) if literal.unit_node else ""
            values.append(Stated(claim.names[0], claim.line, literal.number, unit, size or literal.si, quantity))
    steps = sorted(page.ledger.steps, key=lambda step: (step.block, step.statement or 0, step.side, step.cell or ()))
    return ExerciseResult(
        page.exercise, tuple(page.statements), tuple(steps), tuple(page.ledger.findings()), tuple(values)
    )


def with_silences(document: Document, results: tuple[ExerciseResult, ...]) -> DocumentResult:
    """Set aside the findings that the file's own comments silence. Their steps count as unchecked."""
    if not document.silences:
        return DocumentResult(document, results)

    def is_silenced(finding: Finding | None) -> bool:
        return finding is not None and any(
            finding.line <= silence.end_line
            and silence.line <= finding.end_line
            and finding.rule in (silence.rules or {finding.rule})
            for silence in document.silences
        )

    kept = []
    for result in results:
        steps = tuple(
            replace(step, verdict="unchecked", reason="silenced by a comment", finding=None)
            if is_silenced(step.finding)
            else step
            for step in result.steps
        )
        kept.append(replace(result, steps=steps, findings=tuple(f for f in result.findings if not is_silenced(f))))
    silenced = tuple(finding for result in results for finding in result.findings if is_silenced(finding))
    return DocumentResult(document, tuple(kept), silenced)
