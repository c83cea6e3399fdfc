"""Numbers as written: a value, and the precision that its digits claim."""

import math
from typing import NamedTuple


class Written(NamedTuple):
    value: float
    place: float
    """The worth of the last digit written: 0.001 for `0.073`, 1e7 for `5.3e8`, 1 for `650`."""
    digits: str
    """The digits from the first that isn't zero: `73`, `53`, `650`."""
    whole: bool
    """Written with neither a point nor a power of ten."""

    @property
    def figures(self) -> int:
        """Significant figures. A whole number's trailing zeros may be padding, but it has at least two."""
        if self.whole:
            return max(len(self.digits.rstrip("0")), min(2, len(self.digits)))
        return len(self.digits)

    @property
    def last_figure(self) -> float:
        """The worth of the last significant figure: 10 for `650`."""
        return self.place * 10.0 ** min(len(self.digits) - self.figures, 300)

    def scaled(self, exponent: int) -> "Written":
        """This number times a power of ten, as in `5.3 × 10^8`."""
        return Written(_shift(self.value, exponent), _shift(self.place, exponent), self.digits, False)


def read_number(text: str) -> Written:
    """Read plain digits, such as `0.073`, `650` or `1.6e-3`."""
    mantissa, _, exponent = text.lower().partition("e")
    whole, point, fraction = mantissa.partition(".")
    number = Written(float(mantissa), 10.0 ** -len(fraction), (whole + fraction).lstrip("0"), not point)
    return number.scaled(int(exponent[:12])) if exponent else number


def show(value: float, figures: int = 4) -> str:
    """A value as a person would type it: `0.073`, `649.3`, `5.128e8`."""
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    mantissa, exponent = f"{value:.{max(figures, 1) - 1}e}".split("e")
    if -4 < int(exponent) < max(5, figures):
        return _trimmed(f"{float(f'{mantissa}e{exponent}'):.{max(figures - 1 - int(exponent), 0)}f}")
    return f"{_trimmed(mantissa)}e{int(exponent)}"


def _trimmed(decimal: str) -> str:
    return decimal.rstrip("0").rstrip(".") if "." in decimal else decimal


def _shift(value: float, exponent: int) -> float:
    """Multiply by a power of ten in decimal, so that 5.3 × 10^8 is exactly what 5.3e8 is."""
    if not math.isfinite(value):
        return value
    mantissa, _, own = repr(value).partition("e")
    return float(f"{mantissa}e{int(own or 0) + exponent}")
