"""siunitx's unit macros, spelt out as an ordinary unit."""

import re

from grader.quantities.units import PREFIXES, find_unit

_PIECE = re.compile(r"\\(?:tothe|raiseto)\s*\{[^{}]*\}|\\[A-Za-z]+|\\.|\^\s*(?:\{[^{}]*\}|-?\d)|[^\W\d_]+|\S")
_NAMES = {
    "metre": "m", "meter": "m", "gram": "g", "kilogram": "kg", "second": "s", "ampere": "A", "kelvin": "K",
    "mole": "mol", "newton": "N", "pascal": "Pa", "joule": "J", "watt": "W", "volt": "V", "ohm": "Ω", "Omega": "Ω",
    "farad": "F", "henry": "H", "tesla": "T", "weber": "Wb", "coulomb": "C", "siemens": "S", "hertz": "Hz",
    "litre": "L", "liter": "L", "electronvolt": "eV", "becquerel": "Bq", "gray": "Gy", "sievert": "Sv",
    "radian": "rad", "degree": "°", "degreeCelsius": "°C", "celsius": "°C", "minute": "min", "hour": "h", "day": "d",
    "percent": "%", "%": "%", "voltampere": "VA", "decibel": "dB", "angstrom": "Å", "circ": "°",
}  # fmt: skip
_POWER_BEFORE = {"square": "2", "cubic": "3"}
_POWER_AFTER = {"squared": "2", "cubed": "3"}
_IGNORED = frozenset({"mathrm", "text", "cancel", ",", " ", ";", "!"})


def spell_unit(source: str) -> str:
    r"""`\kilo\metre\per\second\squared` becomes `km·s^{-2}`."""
    factors: list[list[str]] = []  # each is [joint, name, sign, power]
    prefix = sign = power = ""
    joint = "·"
    for piece in _PIECE.findall(source):
        name = piece.removeprefix("\\")
        argument = piece.partition("{")[2].rstrip("}")
        if name in _IGNORED or piece in ("{", "}", ".", "~", "\\cdot"):
            continue
        if name in PREFIXES or name in ("mu", "upmu"):
            prefix = PREFIXES.get(name, PREFIXES["micro"])[0]
        elif name == "per":
            sign = "-"
        elif name in _POWER_BEFORE or name.startswith("raiseto"):
            power = _POWER_BEFORE.get(name, argument)
        elif name in _POWER_AFTER or name.startswith(("tothe", "^")):
            if factors:
                factors[-1][3] = _POWER_AFTER.get(name) or argument or name[1:].strip()
        elif piece == "/":
            joint = "/"
        elif piece != "1":
            unit = _NAMES.get(name, name)
            unit = prefix + unit if find_unit(prefix + unit) or not prefix else f"{prefix}{name}"
            factors.append([joint, unit, sign, power])
            prefix, sign, power, joint = "", "", "", "·"
    text = "".join(f"{j}{unit}^{{{s}{p or 1}}}" if s or p else j + unit for j, unit, s, p in factors)
    return text.removeprefix("·").replace("(·", "(").replace("·)", ")")
