"""One name for each quantity of a draft, though the solution may reuse a symbol, or have none."""

from collections.abc import Sequence
from itertools import count

from grader.authoring.sheet import Known
from grader.bank.formulas import is_function, name_or_none
from grader.notation.read import read_unit
from grader.notation.tree import walk
from grader.quantities.dimension import NONE, same

_USUAL = {
    "m": "L",
    "m^2": "A",
    "m^3": "V",
    "m^4": "I",
    "kg": "m",
    "s": "t",
    "K": "T",
    "mol": "n",
    "m/s": "v",
    "m/s^2": "a",
    "N": "F",
    "Pa": "p",
    "J": "E",
    "W": "P",
    "Hz": "f",
    "kg/m^3": "ρ",
    "kg/mol": "M",
    "mol/m^3": "c",
    "A": "I",
    "V": "U",
    "Ω": "R",
    "C": "q",
    "F": "C",
    "T": "B",
    "N/m": "w",
    "J/(kg·K)": "c",
}


def names_for(quantities: Sequence[Known]) -> dict[str, str]:
    """By key. The writer's symbols are served first; a reused one gets its part's label, or a number."""
    sides = (side for known in quantities for side in known.equation or ())
    variables = {node.text for side in sides for node in walk(side) if node.op in ("integral", "sum")}
    names = {variable: variable for variable in variables}
    for known in sorted(quantities, key=lambda known: known.is_unit):
        if own := next((name for name in _usable(known) if name not in names.values()), None):
            names[known.key] = own
    for known in quantities:
        if known.key not in names:
            base = next(iter(_usable(known)), None) or _usual(known)
            marks = [known.part] if known.part.isalpha() and known.names else [] if known.names else [""]
            options = (_marked(base, mark) for group in (marks, map(str, count(2))) for mark in group)
            names[known.key] = next(name for name in options if name not in names.values() and _is_name(name))
    return {known.key: names[known.key] for known in quantities}


def has_own_name(known: Known) -> bool:
    return bool(_usable(known))


def _usable(known: Known) -> list[str]:
    spelt = (name.replace("/", "_").replace("^", "_") for name in known.names)
    return [name for name in spelt if _is_name(name) and _is_name(_marked(name, "2"))]


def _is_name(name: str) -> bool:
    is_plain = all(letter.isalnum() or letter in "_'" or "\u0300" <= letter <= "\u036f" for letter in name)
    return is_plain and name_or_none(name) == name and not is_function(name)


def _marked(name: str, mark: str) -> str:
    return name + mark if "_" in name or not mark else f"{name}_{mark}"


def _usual(known: Known) -> str:
    dimension = known.dimension or NONE
    if known.unit in ("°", "rad"):
        return "θ"
    usual = (name for unit, name in _USUAL.items() if same(read_unit(unit).dimension, dimension))
    return next(usual, "k" if known.role == "given" else "x")
