"""Looking a unit up by name. tests/quantities/unit_definitions.py generates the table from Pint."""

import json
import os
from functools import cache

from grader.quantities.dimension import NONE
from grader.quantities.unit import Unit

PREFIXES = {
    "peta": ("P", 1e15),
    "tera": ("T", 1e12),
    "giga": ("G", 1e9),
    "mega": ("M", 1e6),
    "kilo": ("k", 1e3),
    "hecto": ("h", 1e2),
    "deci": ("d", 1e-1),
    "centi": ("c", 1e-2),
    "milli": ("m", 1e-3),
    "micro": ("μ", 1e-6),
    "nano": ("n", 1e-9),
    "pico": ("p", 1e-12),
    "femto": ("f", 1e-15),
}
_SIZES = dict(PREFIXES.values())
_USUAL_MISSPELLINGS = {"Mpa": "MPa", "Gpa": "GPa", "KPa": "kPa", "kpa": "kPa", "KN": "kN", "Kg": "kg", "KJ": "kJ"}
_USUAL_MISSPELLINGS |= {"KW": "kW", "Km": "km", "kohm": "kΩ", "Mohm": "MΩ", "kOhm": "kΩ", "MOhm": "MΩ", "hz": "Hz"}
_USUAL_MISSPELLINGS |= {
    "mohm": "mΩ",
    "mOhm": "mΩ",
    "kohms": "kΩ",
    "mcg": "μg",
    "Mev": "MeV",
    "Kev": "keV",
    "KeV": "keV",
    "KHz": "kHz",
}


def find_unit(name: str) -> Unit | None:
    """The unit with this symbol (`kN`) or word (`kilometres`), or None."""
    symbols, words = _table()
    found = symbols.get(name) or words.get(name)
    if found or len(name) < 6:
        return found
    for prefix, (_, size) in PREFIXES.items():
        if name.startswith(prefix) and (base := words.get(name[len(prefix) :])):
            return _prefixed(base, size)
    return None


def unit_names() -> list[str]:
    symbols, words = _table()
    return [*symbols, *words]


def _prefixed(unit: Unit, size: float) -> Unit:
    return unit._replace(factor=unit.factor * size, prefix=size)


@cache
def _table() -> tuple[dict[str, Unit], dict[str, Unit]]:
    symbols: dict[str, Unit] = {}
    prefixed: dict[str, Unit] = {}
    words: dict[str, Unit] = {}
    with open(os.path.join(os.path.dirname(__file__), "unit_table.json"), encoding="utf-8") as stream:
        entries = json.load(stream)
    for entry in entries:
        dimension = tuple(map(float, entry["dimension"])) if any(entry["dimension"]) else NONE
        unit = Unit(entry["factor"], dimension, entry["offset"], entry["prefix"], entry["kind"])
        for name in entry["symbols"]:
            symbols[name] = unit
            for prefix in entry["prefixes"]:
                prefixed[prefix + name] = _prefixed(unit, _SIZES[prefix])
                if prefix == "μ":
                    prefixed["u" + name] = prefixed[prefix + name]
        for word in entry["words"]:
            words[word] = words[word + "s"] = unit._replace(spelt=True)
    symbols = prefixed | symbols
    return symbols | {wrong: symbols[right] for wrong, right in _USUAL_MISSPELLINGS.items()}, words
