"""A unit, or a word that stands as one, may not mean what we take it to."""

from grader.checking.evaluation import Evaluator, Unknown
from grader.checking.excuses.link import Excuse, Link
from grader.checking.leniency import Features
from grader.notation.compute import Undefined
from grader.notation.literals import literals
from grader.notation.words import word_set
from grader.quantities import dimension

_CURRENCIES = word_set("$ € £ ¥ ₹ USD EUR GBP dollar dollars euro euros")
# These have more than one size, or a zero of their own.
_LIQUID = word_set("gal gallon gallons pint pints quart quarts")
_VARYING = _LIQUID | word_set("calorie calories psig month months")
_ELECTRICAL = word_set("V mV kV A mA μA Ω kΩ")
_TEMPERATURES = word_set("°C °F K")
_BUILT_IN = frozenset({120, 180, 360, 365})


def _is_correspondence(link: Link) -> bool:
    """`1 mol = 44 g`, `3 boxes = 36 pencils`, `1 cm = 5 km`."""
    one, other, comparison = link.left.literal, link.right.literal, link.comparison
    if one is None or other is None:
        return False
    if any(node.op == "label" for node in link.nodes) or link.units & (_CURRENCIES | _VARYING - _LIQUID):
        return True
    if link.units & _LIQUID and comparison.distance < 0.25:  # imperial measures are a fifth larger
        return True
    if one.unit and other.unit and not dimension.same(one.unit.dimension, other.unit.dimension):
        return link.is_first or not comparison.numbers_agree or bool(link.units & {"u", "amu", "Da"})
    is_scale = one.number == 1 and comparison.distance > 0.5
    is_share = any(literal.unit and literal.unit.kind == "percent" for literal in (one, other))
    return link.is_first and (is_scale or is_share or not (one.unit and other.unit))


def _has_unknown_unit(link: Link) -> bool:
    """The dimensions would work out if a word stood for a unit: `2 × 4 furlongs = 1 mile`."""
    if not any(node.op == "quantity" and node.args[1].op == "label" for node in link.nodes):
        return False
    evaluator = Evaluator(link.judge.bindings)
    try:
        a, b = evaluator.evaluate(link.left.node), evaluator.evaluate(link.right.node)
    except (Unknown, Undefined):
        return False
    is_unlike = evaluator.clash is not None or not dimension.same(a.dimension, b.dimension)
    return (
        bool(a.scale and b.scale)
        and (is_unlike or "%" in link.units)
        and Features.of(link.left.node, link.right.node).is_everyday
    )


def _has_short_form(link: Link) -> bool:
    """`80 C` and `30°` for degrees Celsius, `10K` for 10 kΩ, ppm for mg/L."""
    lone = {node.args[1].text for node in link.nodes if node.op == "quantity"}
    if link.comparison.is_alike:
        return False
    is_temperature = lone & {"C", "F", "°"} and link.units & _TEMPERATURES
    return bool(is_temperature or (lone & {"K", "M"} and link.units & _ELECTRICAL) or lone & {"ppm", "ppb"})


def _has_built_in_units(link: Link) -> bool:
    """The bare numbers agree, and a constant or a word takes care of the units: `120 × 50 Hz/4 = 1500 rpm`."""
    sides = link.left.node, link.right.node
    bare = [number.number for number in literals(sides[0]) if number.unit is None]
    has_constant = not _BUILT_IN.isdisjoint(bare)
    is_everyday = Features.of(*sides).is_everyday and bool(bare or link.units & (_VARYING | _CURRENCIES))
    if not link.comparison.is_alike or not (has_constant or is_everyday) or link.is_between_numbers:
        return False
    evaluator = Evaluator(link.judge.bindings, "bare")
    try:
        sizes = [evaluator.evaluate(side) for side in sides]
    except (Unknown, Undefined):
        return False
    shares = 0.01 ** sum(node.text == "%" for node in link.nodes if node.op == "unit")
    reach = sizes[0].slack + (link.right.literal.tolerance if link.right.literal else sizes[1].slack)
    return any(abs(sizes[0].size * factor - sizes[1].size) <= reach for factor in (1, shares))


EXCUSES: tuple[Excuse, ...] = (
    (_is_correspondence, "it reads as a correspondence between two quantities, not as an equation"),
    (_has_unknown_unit, "a word in it may be a unit that is not known"),
    (_has_short_form, "a unit in it may be short for another"),
    (_has_built_in_units, "its numbers agree, and one of them may convert its units"),
)
