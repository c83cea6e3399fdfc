"""Physical constants that writers use without stating them (CODATA 2018, in SI)."""

from typing import NamedTuple

from grader.quantities.dimension import Dimension


class Constant(NamedTuple):
    value: float
    dimension: Dimension
    unmistakable: bool = False
    """Its symbol is hardly ever used for anything else."""
    absolute_temperature: bool = False
    """It is per kelvin of absolute temperature, never per degree of a difference."""


def _dimension(kg: int = 0, m: int = 0, s: int = 0, a: int = 0, k: int = 0, mol: int = 0) -> Dimension:
    return tuple(map(float, (kg, m, s, a, k, mol, 0)))


_BOLTZMANN = Constant(1.380649e-23, _dimension(1, 2, -2, k=-1), True, True)
CONSTANTS = {
    "g": Constant(9.80665, _dimension(0, 1, -2)),
    "c": Constant(299792458.0, _dimension(0, 1, -1)),
    "G": Constant(6.6743e-11, _dimension(-1, 3, -2)),
    "h": Constant(6.62607015e-34, _dimension(1, 2, -1)),
    "ħ": Constant(1.054571817e-34, _dimension(1, 2, -1), True),
    "R": Constant(8.314462618, _dimension(1, 2, -2, k=-1, mol=-1), False, True),
    "k_B": _BOLTZMANN,
    "k": _BOLTZMANN._replace(unmistakable=False),
    "σ": Constant(5.670374419e-8, _dimension(1, 0, -3, k=-4), False, True),
    "N_A": Constant(6.02214076e23, _dimension(mol=-1)),
    "μ_0": Constant(1.25663706212e-6, _dimension(1, 1, -2, -2), True),
    "ε_0": Constant(8.8541878128e-12, _dimension(-1, -3, 4, 2), True),
    "m_e": Constant(9.1093837015e-31, _dimension(1)),
    "m_p": Constant(1.67262192369e-27, _dimension(1)),
}
# Books round the constants: 9.8, 3.00e8.
USUAL_ROUNDING = 1e-3
