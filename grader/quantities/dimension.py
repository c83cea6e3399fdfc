"""Dimensions, as exponents of the SI base units. Angles, cycles and counts have none."""

from fractions import Fraction
from operator import add, sub

Dimension = tuple[float, ...]

BASE_UNITS = ("kg", "m", "s", "A", "K", "mol", "cd")
NONE: Dimension = (0.0,) * len(BASE_UNITS)
TEMPERATURE: Dimension = (0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0)

# Exponents such as Paris's 3.37 don't survive floating point exactly.
_TOLERANCE = 1e-6


def times(a: Dimension, b: Dimension) -> Dimension:
    return a if b is NONE else b if a is NONE else _shared(tuple(map(add, a, b)))


def over(a: Dimension, b: Dimension) -> Dimension:
    return a if b is NONE else _shared(tuple(map(sub, a, b)))


def power(a: Dimension, exponent: float) -> Dimension:
    return a if a is NONE else _shared(tuple(x * exponent for x in a))


def same(a: Dimension, b: Dimension) -> bool:
    return a == b or all(abs(x - y) < _TOLERANCE for x, y in zip(a, b, strict=True))


def describe(dimension: Dimension) -> str:
    """The dimension in base units, such as `kg·m^-1·s^-2`."""
    parts = [
        name if abs(exponent - 1) < _TOLERANCE else f"{name}^{_exponent(exponent)}"
        for name, exponent in zip(BASE_UNITS, dimension, strict=True)
        if abs(exponent) >= _TOLERANCE
    ]
    return "·".join(parts) or "no unit"


def _exponent(value: float) -> str:
    fraction = Fraction(value).limit_denominator(4)
    if abs(fraction - value) >= _TOLERANCE:
        return f"{value:.4g}"
    return str(fraction) if fraction.denominator == 1 else f"({fraction})"


def _shared(dimension: Dimension) -> Dimension:
    """Return NONE itself for no dimension, so that the common case is an identity test."""
    return dimension if any(dimension) else NONE
