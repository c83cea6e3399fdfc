"""A unit: its size in SI and its dimension."""

from typing import NamedTuple

from grader.quantities.dimension import NONE, Dimension


class Unit(NamedTuple):
    factor: float
    """One of this unit in SI base units. A cycle and a revolution count 1, as does a radian."""
    dimension: Dimension = NONE
    offset: float = 0.0
    """The zero of a temperature scale, in kelvin: 273.15 for °C."""
    prefix: float = 1.0
    """The part of `factor` that is a prefix: 1000 for kN and for ksi."""
    kind: str = ""
    """Marks a unit with a second usual reading: `turn`, `cycle`, `angle`, `pound` or `percent`."""
    spelt: bool = False
    """Written as a word (`hours`), as in everyday arithmetic, where units are used loosely."""

    def to_si(self, value: float) -> float:
        return value * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor
