"""Which problem some work is for, going by the numbers in it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from grader.bank.reference import Reference
from grader.documents.model import Block, Table

_NUMBER = re.compile(r"\d+(?:(?:,|\{,\})\d{3}(?!\d))*(?:(?:[.,]|\{,\})\d+)?")
_FIGURES = 3
# Work is clearly for a problem if it has this many of its numbers, and this many times those of any other.
_LEAST, _LEAD = 2, 3


class Evidence:
    """Only a number that belongs to one problem alone counts: a given, or a value that is found on the way."""

    def __init__(self, references: Mapping[str, Reference]) -> None:
        numbers = {id: set(_numbers_of(reference)) for id, reference in references.items()}
        owners = Counter(number for own in numbers.values() for number in own)
        self._owner = {number: id for id, own in numbers.items() for number in own if owners[number] == 1}

    def hits(self, blocks: Iterable[Block]) -> Counter[str]:
        written = {_digits(match[0]) for text in texts(blocks) for match in _NUMBER.finditer(text)}
        return Counter(self._owner[number] for number in sorted(written) if number in self._owner)


def clear(hits: Counter[str]) -> str | None:
    """The problem, if the numbers leave no doubt."""
    (best, most), (_, next_most) = [*hits.most_common(2), ("", 0), ("", 0)][:2]
    return best if most >= max(_LEAST, _LEAD * next_most) else None


def suspected(hits: Counter[str]) -> set[str]:
    return {id for id, number in hits.items() if number >= _LEAST}


def texts(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Table):
            yield from (span.text for row in (block.header, *block.rows) for cell in row.cells for span in cell)
        else:
            yield from (span.text for span in block.spans)


def _numbers_of(reference: Reference) -> Iterator[str]:
    for quantity in reference.quantities:
        for si in quantity.column[:20] or ((quantity.si,) if quantity.si else ()):
            for value in (si, quantity.unit.from_si(si)):
                # One figure is no evidence, except in a round given such as 200.
                digits = _digits(f"{abs(value):.12f}" if 1e-3 < abs(value) < 1e4 else f"{abs(value):.11e}"[:13])
                if len(digits) > 1:
                    yield digits


def _digits(written: str) -> str:
    """Its leading figures, which are the same in any metric unit."""
    digits = re.sub(r"\D", "", written).lstrip("0")[:15]
    figures = f"{int(digits or 0):.{_FIGURES - 1}e}"[: _FIGURES + 1].replace(".", "").rstrip("0")
    whole = re.fullmatch(r"([1-9]0{2,3})(?:\.0+)?", written)
    return whole[1] if whole else figures
