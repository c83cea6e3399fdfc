"""Physical constants that working uses without stating them."""

from collections.abc import Iterator

from grader.quantities.constants import CONSTANTS, Constant
from grader.quantities.dimension import Dimension, same

_COULOMB = Constant(8.9875517923e9, (1.0, 3.0, -4.0, -2.0, 0.0, 0.0, 0.0))
# The checker can't assume these, as their symbols so often mean something else. A draft marks them for its author.
_ALL = (
    *CONSTANTS.items(),
    ("e", Constant(1.602176634e-19, (0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0))),
    ("k_e", _COULOMB),
    ("k", _COULOMB),
)
_ROUNDING = 0.004


def constants_called(name: str) -> Iterator[Constant]:
    return (constant for own, constant in _ALL if own == name)


def constant_of(si: float, dimension: Dimension | None) -> tuple[str, Constant] | None:
    """The constant that has this value, and this dimension if one is given."""
    for name, constant in _ALL:
        if abs(si / constant.value - 1) < _ROUNDING and (dimension is None or same(dimension, constant.dimension)):
            return name, constant
    return None
