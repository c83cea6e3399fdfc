"""A reference solution, indexed for marking: who is called what, and which numbers could stand for which value."""

import contextlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache

from grader.bank.recompute import follow, values_of
from grader.bank.reference import Quantity, Reference
from grader.bank.steps import Value
from grader.checking.page import Context
from grader.notation.compute import Undefined, compute
from grader.notation.literals import Literal, as_literal, literals
from grader.notation.names import spelt
from grader.notation.statement import Vocabulary
from grader.notation.tree import Node, number, walk
from grader.notation.words import GREEK
from grader.quantities import dimension
from grader.quantities.dimension import Dimension
from grader.quantities.precision import read_number, show
from grader.quantities.unit import Unit
from grader.quantities.units import find_unit

# The coherent systems in which engineers leave units off, as the sizes of their units of force and length.
SYSTEMS = ((1.0, 1.0), (1e6, 1.0), (1.0, 1e-3), (1e3, 1.0), (4.4482216152605, 0.0254), (4448.2216152605, 0.0254))
_US_SYSTEMS = 2
_LEAST_LEEWAY = 0.01
_MOST_LEEWAY = 0.05
_UNMARKED = str.maketrans("", "", "_^{}\u0302\u0304")
_KEPT = 64


class Key:
    def __init__(self, reference: Reference) -> None:
        self.reference = reference
        self.quantities = {quantity.name: quantity for quantity in reference.quantities}
        self.values = values_of(reference)
        is_metric = all(_is_decimal(q.unit.factor) or not any(q.unit.dimension[:2]) for q in reference.quantities)
        self.systems = SYSTEMS[:-_US_SYSTEMS] if is_metric else SYSTEMS
        self._scales = {q.name: self._usual_scales(q) for q in reference.quantities}
        self.named = lru_cache(maxsize=1024)(self._named)
        self.memo: dict[object, object] = {}
        """For searches whose results depend on the reference alone."""

    @classmethod
    def of(cls, reference: Reference) -> "Key":
        """A class shares one reference, so its key is kept."""
        if id(reference) not in _KEYS:
            if len(_KEYS) >= _KEPT:
                del _KEYS[next(iter(_KEYS))]
            _KEYS[id(reference)] = cls(reference)
        return _KEYS[id(reference)]

    def _named(self, name: str) -> tuple[Quantity, ...]:
        """The quantities that a writer's symbol may stand for: those spelt the same, or failing that, nearly so."""
        for spelling in (_unmarked, _typed, lambda text: _typed(text).lower()):
            wanted = spelling(name)
            found = [q for q in self.reference.quantities if wanted in map(spelling, (q.name, *q.aliases))]
            if found:
                return tuple(sorted(found, key=lambda quantity: quantity.name != name))
        return ()

    def all_named(self, names: Iterable[str]) -> list[Quantity]:
        return list({quantity.name: quantity for name in names for quantity in self.named(name)}.values())

    def _usual_scales(self, quantity: Quantity) -> tuple[float, ...]:
        scales = [quantity.unit.factor, *(system_scale(quantity.unit.dimension, system) for system in self.systems)]
        scales.append(quantity.unit.factor / quantity.unit.prefix)
        return tuple(dict.fromkeys(float(f"{scale:.12g}") for scale in scales))

    def units_for(self, literal: Literal, quantity: Quantity, by_name: bool = False) -> list[Unit]:
        """The units that a number could be in, if it is this quantity. Empty if its own unit rules that out."""
        unit, own = literal.unit, quantity.unit
        if unit and dimension.same(unit.dimension, own.dimension):
            return [unit, unit._replace(offset=0.0)] if unit.offset else [unit]
        if unit and unit.dimension != dimension.NONE and not by_name:
            return []
        if unit and unit.dimension != dimension.NONE and quantity.unit_powers:
            return [own]
        found = [Unit(scale, own.dimension) for scale in self._scales[quantity.name]]
        return [own, *found] if own.offset else found

    def other_scales(self, quantity: Quantity) -> list[float]:
        """The sizes of the units that a bare number for it might be taken to be in, but for its own."""
        return [scale for scale in self._scales[quantity.name] if abs(scale / quantity.unit.factor - 1) > 1e-6]

    def sizes(self, name: str, values: Mapping[str, Value]) -> tuple[float, ...]:
        value = values.get(name, ())
        return value if isinstance(value, tuple) else (value,)

    def nearest(
        self,
        literal: Literal,
        quantity: Quantity,
        values: Mapping[str, Value],
        multiple: float = 1.0,
        by_name: bool = False,
    ) -> tuple[float, Unit] | None:
        """The quantity's value in the writer's terms, in whichever unit brings it nearest to the number written."""
        written = literal.number * multiple
        best: tuple[float, float, Unit] | None = None
        for unit in self.units_for(literal, quantity, by_name):
            for size in self.sizes(quantity.name, values):
                own = unit.from_si(size)
                gap = abs(abs(own) - abs(written)) / (abs(own) + abs(written) or 1.0)
                if best is None or gap < best[0]:
                    best = gap, own, unit
        return best and best[1:]

    def leeway(self, name: str) -> float:
        """How far a value may move if each value before it is rounded to three figures."""
        return self._leeways.get(name, _LEAST_LEEWAY)

    @cached_property
    def _leeways(self) -> dict[str, float]:
        moved: dict[str, float] = {}
        for quantity in self.reference.quantities:
            if quantity.method != "given" and quantity.si:
                step = read_number(f"{abs(quantity.si) / quantity.unit.factor:.2e}").place * quantity.unit.factor / 2
                for name, value in follow(self.reference, {quantity.name: quantity.si + step}).items():
                    right = self.values.get(name)
                    if isinstance(value, float) and isinstance(right, float) and right:
                        moved[name] = moved.get(name, 0.0) + abs(value / right - 1)
        return {name: min(max(share, _LEAST_LEEWAY), _MOST_LEEWAY) for name, share in moved.items()}

    def ancestors(self, name: str) -> list[Quantity]:
        """The quantities that one is found from, and itself, in the order of the derivation."""
        needed = {name}
        for quantity in self.reference.quantities[::-1]:
            if quantity.name in needed:
                needed.update(quantity.inputs)
        return [quantity for quantity in self.reference.quantities if quantity.name in needed]

    def change(self, quantity: Quantity, size: float) -> dict[str, float]:
        """Another value for a quantity. If it is the exponent in another's unit, that one keeps its written number."""
        changes = {quantity.name: size}
        for other in self.reference.quantities:
            for name, factor in other.unit_powers if other.method == "given" else ():
                if name == quantity.name and other.si is not None and quantity.si is not None:
                    with contextlib.suppress(OverflowError):
                        changes[other.name] = other.si * factor ** (size - quantity.si)
        return changes

    def is_partial(self, literal: Literal) -> bool:
        """Whether a number is the value of a part of one of the reference's formulas: a step on the way."""
        return any(abs(abs(literal.number) - size) <= literal.tolerance + 0.005 * size for size in self._partials)

    @cached_property
    def _partials(self) -> set[float]:
        found = set()
        formulas = [quantity.formula for quantity in self.reference.quantities if quantity.formula]
        parts = [node for formula in formulas for node in walk(formula) if node.args and node.op != "integral"]
        for system in self.systems:
            scalars = (q for q in self.reference.quantities if q.si is not None)
            sizes = {q.name: (q.si or 0.0) / system_scale(q.unit.dimension, system) for q in scalars}
            for part in parts:
                with contextlib.suppress(Undefined):
                    found.add(abs(compute(part, sizes)))
        return found

    @cached_property
    def constants(self) -> list[Literal]:
        """The numbers in the problem's laws."""
        found = {
            lit.written.value: lit for sides in self.reference.equations for side in sides for lit in literals(side)
        }
        return list(found.values())

    def meanings(self, literal: Literal, quantities: Iterable[Quantity] | None = None) -> Iterator[Quantity]:
        """The quantities whose value a number is, to its digits."""
        for quantity in self.reference.quantities if quantities is None else quantities:
            near = self.nearest(literal, quantity, self.values)
            reach = 0.02 if len(literal.written.digits) > 1 else 1e-6
            if near and abs(abs(near[0]) - abs(literal.number)) <= min(literal.tolerance, reach * abs(near[0])):
                yield quantity

    @cached_property
    def context(self) -> Context:
        everything = self.reference.quantities
        names = frozenset(word for q in everything for name in (q.name, *q.aliases) for word in _spellings(name))
        givens = {
            name: node
            for q in everything
            if q.method == "given" and (node := as_node(q, q.si))
            for alias in (q.name, *(alias for alias in q.aliases if len(self.named(alias)) == 1))
            for name in (alias, *(word for word in _spellings(alias) if self.named(word) == (q,)))
        }
        return Context(Vocabulary(names, self.reference.units), givens, self._is_reference)

    def _is_reference(self, names: Sequence[str], node: Node) -> bool:
        literal = as_literal(node)
        if literal is None:
            return False
        found = [quantity for quantity in self.reference.quantities if quantity.method != "given"]
        candidates = found if literal.written.figures > 2 else [q for q in self.all_named(names) if q in found]
        return any(
            (near := self.nearest(literal, quantity, self.values)) and near[0] * literal.number > 0
            for quantity in self.meanings(literal, candidates)
        )


_KEYS: dict[int, Key] = {}


def as_node(quantity: Quantity, size: float | None, figures: int = 12) -> Node | None:
    """A value as it would be written, in the quantity's own unit."""
    if size is None:
        return None
    magnitude = number(quantity.unit.from_si(size), figures)
    if not quantity.unit_text:
        return magnitude
    return Node("quantity", (magnitude, Node("unit", text=quantity.unit_text, unit=quantity.unit)))


def described(quantity: Quantity, size: float) -> str:
    return f"{show(quantity.unit.from_si(size))} {quantity.unit_text}".strip()


def system_scale(dimensions: Dimension, system: tuple[float, float]) -> float:
    force, length = system
    return float((force / length) ** dimensions[0] * length ** dimensions[1])


def _unmarked(name: str) -> str:
    return name.translate(_UNMARKED)


def _typed(name: str) -> str:
    """As on a keyboard, where `dK` is ΔK and `dsigma` is Δσ."""
    name = _unmarked(name)
    return "Δ" + spelt(name[1:]) if name[0] == "d" and len(name) > 1 and "/" not in name else name


def _spellings(name: str) -> set[str]:
    """The words that a symbol may be typed as, which the parser must then keep whole."""
    stem, plain = name.partition("_")[0], _unmarked(name)
    found = {stem if len(name) > 3 else name, *([plain] if plain.isalpha() and find_unit(plain) is None else [])}
    if stem[0] == "Δ":
        found |= {"d" + stem[1:], *("d" + word for word, letter in GREEK.items() if letter == stem[1:])}
    return found


def _is_decimal(factor: float) -> bool:
    return f"{factor:.6e}".startswith(("1.000000", "3.162278"))
