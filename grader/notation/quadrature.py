"""Definite integrals by tanh-sinh quadrature, with a fixed budget of points.

mpmath does the same, but takes longer to import than a page takes to audit.
"""

import math
from collections.abc import Callable

_LEVELS = 6
_REACH = 4.0
_AGREEMENT = 1e-8


def integrate(body: Callable[[float], float], lower: float, upper: float) -> float:
    """Raise ArithmeticError unless the estimates settle, as they don't for a divergent integral."""
    if lower == upper:
        return 0.0
    if lower > upper:
        return -integrate(body, upper, lower)
    if math.isinf(lower):
        mirrored = integrate(lambda x: body(-x), -min(upper, 0.0), math.inf)
        return mirrored + integrate(body, 0.0, upper) if upper > 0 else mirrored
    if math.isinf(upper):
        return _finite(lambda t: body(lower + (1 - t) / t) / (t * t), 0.0, 1.0)
    if lower > 0 and upper > 20 * lower:  # powers of a crack length, over decades
        return _finite(lambda u: body(math.exp(u)) * math.exp(u), math.log(lower), math.log(upper))
    return _finite(body, lower, upper)


def _finite(body: Callable[[float], float], lower: float, upper: float) -> float:
    half = (upper - lower) / 2

    def pair(t: float) -> tuple[float, float]:
        """The weighted values at ±t, and their size."""
        u = math.pi / 2 * math.sinh(t)
        inset = 2 * half / (math.exp(2 * u) + 1)
        weight = math.pi / 2 * math.cosh(t) / math.cosh(u) ** 2
        values = [body(x) for x in (lower + inset, upper - inset) if lower < x < upper]
        return weight * sum(values), weight * sum(map(abs, values))

    total = math.pi / 2 * body(lower + half)
    size, step, before = abs(total), 1.0, math.nan
    for level in range(_LEVELS + 1):
        for index in range(1, int(_REACH / step) + 1, 2 if level else 1):
            value, magnitude = pair(index * step)
            total, size = total + value, size + magnitude
        estimate = total * step * half
        if level > 2 and abs(estimate - before) <= _AGREEMENT * size * step * half:
            if pair(_REACH)[1] > 1e-6 * size * step:
                break
            return estimate
        before, step = estimate, step / 2
    raise ArithmeticError("the integral does not converge")
