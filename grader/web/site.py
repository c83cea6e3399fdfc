"""What an instructor offers: the problems, as they stood at start-up, and how much help goes with them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.bank.bank import Bank
from grader.bank.reference import Reference
from grader.bank.solver import Problem
from grader.errors import InputError
from grader.web.refusal import Refusal
from grader.web.rungs import LABELS, Rung, up_to


class Offer(NamedTuple):
    problem: Problem
    reference: Reference
    """For a student who gives no id."""
    takes_id: bool


@dataclass(frozen=True, slots=True)
class Site:
    """Each worker gets a copy, so an edited spec can't make the statement on a page differ from what is marked."""

    offers: Mapping[str, Offer]
    top_rung: Rung
    audit: bool

    def offer(self, id: str) -> Offer:
        if id not in self.offers:
            raise Refusal("not-found", "There is no such problem on this site.")
        return self.offers[id]

    def allow(self, rung: Rung) -> None:
        if rung not in up_to(self.top_rung):
            raise Refusal("withheld", f"Your instructor has set help to stop at: {LABELS[self.top_rung].lower()}.")

    def allow_audit(self) -> None:
        if not self.audit:
            raise Refusal("withheld", "Your instructor has turned the audit page off.")


def open_site(
    bank: Bank, only: Sequence[str] = (), variant: str | None = None, top_rung: Rung = "solution", audit: bool = True
) -> tuple[Site, list[InputError]]:
    """The site, and an error for each problem left out of it. A problem named in `only` must be sound."""
    offers, errors = {}, []
    for id in dict.fromkeys(only) or bank.ids():
        try:
            problem = bank.problem(id)
            offers[id] = Offer(problem, problem.solve(variant), variant is None and bank.has_variants(id))
        except InputError as error:
            if only:
                raise
            errors.append(error)
    if not offers:
        raise errors[0] if errors else InputError("holds no problem.", str(bank.folder / "problems"))
    return Site(offers, top_rung, audit), errors
