"""What an instructor offers: the problems, as they stood at start-up, and how much help goes with them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from grader.bank.bank import Bank
from grader.bank.reference import Reference
from grader.bank.solver import Problem
from grader.bank.yaml_tree import read_text
from grader.errors import InputError
from grader.web.refusal import Refusal, could_not_check
from grader.web.rungs import LABELS, Rung, up_to


class Offer(NamedTuple):
    id: str
    title: str
    takes_id: bool
    spec: str
    """Its text, so that an edit to the file can't make the statement on a page differ from what is marked."""


@dataclass(frozen=True, slots=True)
class Site:
    """Each worker gets a copy, and derives a problem when it first needs it."""

    bank: Bank
    library: tuple[str, ...]
    """The text of the bank's own laws and units."""
    offers: Mapping[str, Offer]
    variant: str | None
    top_rung: Rung
    audit: bool

    def offer(self, id: str) -> Offer:
        if id not in self.offers:
            raise Refusal("not-found", "There is no such problem on this site.")
        return self.offers[id]

    def reference(self, id: str, student: str = "") -> Reference:
        offer = self.offer(id)
        if self.bank.library.texts != self.library:
            raise could_not_check("the problems have changed. Please ask your instructor to restart the site.")
        return _solved(self.bank, offer, student if student and offer.takes_id else self.variant)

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
            title, takes_id = bank.reference(id, variant).title, variant is None and bank.has_variants(id)
            offers[id] = Offer(id, title, takes_id, read_text(bank.spec_path(id)))
        except InputError as error:
            if only:
                raise
            errors.append(error)
    if not offers:
        raise errors[0] if errors else InputError("holds no problem.", str(bank.folder / "problems"))
    return Site(bank, bank.library.texts, offers, variant, top_rung, audit), errors


@lru_cache(maxsize=512)
def _solved(bank: Bank, offer: Offer, variant: str | None) -> Reference:
    return _derived(bank, offer).solve(variant)


@lru_cache(maxsize=256)
def _derived(bank: Bank, offer: Offer) -> Problem:
    return Problem(offer.id, offer.spec, f"problems/{offer.id}.yaml", bank.library)
