"""Trying a sample of a problem's variants, to find any that a student shouldn't be given."""

import math
from dataclasses import dataclass
from typing import Literal

from grader.bank.bank import Bank
from grader.bank.model import Model
from grader.bank.recompute import follow, values_of
from grader.bank.reference import Confusion, Reference
from grader.bank.steps import Value
from grader.bank.values import as_column
from grader.errors import InputError
from grader.quantities.precision import show

Kind = Literal["unsolvable", "outside-validity", "coincidence"]

_INDISTINCT = 5e-3  # as close as an answer given to three figures can be told


@dataclass(frozen=True, slots=True)
class Flaw:
    line: int
    """In the spec."""
    kind: Kind
    message: str
    variants: tuple[str, ...]
    """The sampled variants that have it; `grader solve` takes any of them."""


def survey(bank: Bank, id: str, count: int = 20) -> tuple[Flaw, ...]:
    """The flaws among the variants `1` to `count`, one record for each cause. A problem with no variants has none."""
    problem = bank.problem(id)
    model = problem.model
    seen: dict[tuple[int, Kind, str], tuple[str, list[str]]] = {}
    for variant in map(str, range(1, count + 1)) if model.spec.options else ():
        try:
            reference = problem.solve(variant)
        except InputError as error:
            label, flaws = f"Variant {variant}", [_Seen(error.line or 1, "unsolvable", "", f"{error.cause}.")]
        else:
            label = f"Variant {variant} ({_varied(model, reference)})"
            flaws = [*_unsolved(reference), *_breached(model, reference), *_coincidences(model, reference)]
        for flaw in flaws:
            message = f"{label} {_VERBS[flaw.kind]}: {flaw.detail}"
            variants = seen.setdefault((flaw.line, flaw.kind, flaw.subject), (message, []))[1]
            variants += [variant] * (variant not in variants)
    return tuple(
        Flaw(line, kind, f"{message} This is so for {len(variants)} of the {count} variants tried.", tuple(variants))
        for (line, kind, _), (message, variants) in sorted(seen.items())
    )


_VERBS: dict[Kind, str] = {
    "unsolvable": "can't be solved",
    "outside-validity": "is outside a law's validity",
    "coincidence": "would reward a usual mistake",
}


@dataclass(frozen=True, slots=True)
class _Seen:
    line: int
    kind: Kind
    subject: str
    detail: str


def _varied(model: Model, reference: Reference) -> str:
    varied = [one for one in reference.quantities if one.name in model.spec.options]
    return ", ".join(f"{one.name} = {show(one.unit.from_si(one.si or 0), 6)} {one.unit_text}".strip() for one in varied)


def _unsolved(reference: Reference) -> list[_Seen]:
    lines = {name: step.source.line for step in reference.steps for name in step.names}
    first = [one for one in reference.quantities if one.no_answer][:1]
    return [_Seen(lines[q.name], "unsolvable", q.name, f"{q.name} has no finite value. {q.no_answer}") for q in first]


def _breached(model: Model, reference: Reference) -> list[_Seen]:
    lines = {(law.text(), tuple(sorted(valid.when.names))): law.line for law, valid in model.valid}
    return [
        _Seen(lines[breach.law, breach.quantities], "outside-validity", " ".join(breach.quantities), breach.message)
        for breach in reference.breaches
    ]


def _coincidences(model: Model, reference: Reference) -> list[_Seen]:
    right = values_of(reference)
    varying = _downstream(reference, set(model.spec.options))
    found = []
    for law, confusion in model.confusions:
        spoilt = _downstream(reference, {confusion.quantity})
        answers = [one.quantity for one in reference.asked if one.quantity in spoilt and one.quantity in right]
        wrong = follow(reference, {confusion.quantity: confusion.instead}) if answers else {}
        if answers and all(_agree(wrong.get(name), right[name]) for name in answers):
            # Leaving out a factor that is 1 in every variant is no mistake at all.
            is_moot = (
                _agree(wrong.get(confusion.quantity), right[confusion.quantity]) and confusion.quantity not in varying
            )
            if not is_moot:
                found.append(_Seen(law.line, "coincidence", confusion.rule, _coincidence(confusion, answers)))
    return found


def _coincidence(confusion: Confusion, answers: list[str]) -> str:
    return f"`{confusion.rule}` gives the right {', '.join(answers)}. {confusion.message}"


def _downstream(reference: Reference, names: set[str]) -> set[str]:
    reached = set(names)
    for step in reference.steps:
        if reached & step.inputs:
            reached.update(step.names)
    return reached


def _agree(wrong: Value | None, right: Value) -> bool:
    pairs = zip(as_column(wrong), as_column(right), strict=False) if wrong is not None else None
    return pairs is not None and all(math.isclose(a, b, rel_tol=_INDISTINCT) for a, b in pairs)
