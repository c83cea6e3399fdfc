"""What a spec or a law says about one symbol, apart from its value."""

from dataclasses import dataclass

from grader.bank.formulas import Units, amount_from, read_aliases, read_condition
from grader.bank.steps import Choice
from grader.bank.yaml_tree import Entry, Fields
from grader.notation.statement import Vocabulary

DESCRIPTION_KEYS = ("unit", "meaning", "aliases", "difference", "plausible")
UNKNOWN_KEYS = (*DESCRIPTION_KEYS, "where", "root", "near")


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    source: Entry
    unit: Entry | None = None
    """Still text, since it may hold another quantity's value as an exponent."""
    meaning: str = ""
    aliases: tuple[str, ...] = ()
    difference: bool | None = None
    """Whether it is a difference of temperatures, so that °C has no offset; None to judge from its name."""
    plausible: tuple[float, float] | None = None
    choice: Choice = Choice()  # noqa: RUF009

    @property
    def is_difference(self) -> bool:
        return self.name.startswith(("Δ", "δ")) if self.difference is None else self.difference


def read_symbol(name: str, fields: Fields, vocabulary: Vocabulary) -> Symbol:
    near = None
    if "near" in fields:
        near = amount_from(fields["near"], fields["near"].text(), vocabulary.units)[0]
    where = tuple(read_condition(item, vocabulary) for item in fields["where"].items())
    return Symbol(
        name,
        fields.owner.key(name),
        fields["unit"] if fields["unit"].text() else None,
        fields["meaning"].text(),
        read_aliases(fields["aliases"]),
        fields.flag("difference") if "difference" in fields else None,
        _span(fields["plausible"], vocabulary.units) if "plausible" in fields else None,
        Choice(where, fields.one_of("root", ("smallest", "largest")), near),
    )


def _span(entry: Entry, units: Units) -> tuple[float, float]:
    first, to, last = entry.text().partition(" to ")
    if not to:
        entry.fail("expected a range, such as `0 to 1 mm/cycle`")
    (low, _, own_unit), (high, unit, _) = amount_from(entry, first, units), amount_from(entry, last, units)
    low = low if own_unit else unit.to_si(low)
    if low > high:
        entry.fail("a range runs from its least value to its greatest")
    return low, high
