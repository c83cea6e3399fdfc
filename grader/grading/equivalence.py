"""Whether two short answers are the same: numbers, quantities, expressions or equations."""

import itertools
import operator
from fractions import Fraction

from grader.checking.evaluation import Evaluator, Unknown, Value
from grader.checking.identities import Sampled, holds_at, sample
from grader.checking.scope import Scope
from grader.errors import NotationError
from grader.notation.compute import Undefined, compute
from grader.notation.literals import Literal, as_literal
from grader.notation.names import is_english, letters
from grader.notation.read import read_sides, tokens_of
from grader.notation.roots import root_near
from grader.notation.statement import Vocabulary
from grader.notation.tree import Node, symbols, walk
from grader.quantities import dimension

_EXACT = 1e-10
_FEWEST_FIGURES = 3
_SEEDS = 18
_STARTS = (1.0, -1.0, 0.05, 30.0, -30.0, 1000.0)
_RATIONAL = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}
_LARGEST_POWER = 400


def equivalent(given: str, expected: str) -> bool:
    """Whether two answers, typed as plain text or LaTeX, are the same. Raises NotationError if one can't be read.

    A number of three or more figures may be the rounding of the other. Units are converted. Expressions must agree
    wherever both have a value, and equations must have the same solutions.
    """
    one, other = _read(given, expected)
    if len(one) == len(other) == 2:
        if one[0].op == "symbol" and one[0].text == other[0].text and not symbols(one[1]) | symbols(other[1]):
            return _same_value(one[1], other[1])
        return _same_equation(Node("sub", tuple(one)), Node("sub", tuple(other)))
    if any(len(sides) == 2 and sides[0].op != "symbol" for sides in (one, other)):
        return False
    return _same_value(one[-1], other[-1])


def _read(*texts: str) -> list[list[Node]]:
    """Letters are units, unless either answer has symbols; then a lone letter is a symbol in both."""
    texts = tuple(text.strip().rstrip(".") for text in texts)
    texts = tuple(text.strip("$") if text.endswith("$") and text.startswith("$") else text for text in texts)
    answers = [read_sides(text) for text in texts]
    if any(_free(sides[-1]) or (len(sides) > 1 and sides[0].op != "symbol") for sides in answers):
        words = [token.text for text in texts for token in tokens_of(text) if token.kind == "word"]
        names = frozenset(letter for word in words if not is_english(word) for letter in letters(word))
        answers = [read_sides(text, Vocabulary(names), letters_are_symbols=True) for text in texts]
    for text, sides in zip(texts, answers, strict=True):
        if len(sides) > 2:
            raise NotationError("an answer can have one equals sign at most", 0, len(text))
    return answers


def _free(node: Node) -> frozenset[str]:
    return symbols(node) - {"e"}


def _same_value(one: Node, other: Node) -> bool:
    names = _free(one) | _free(other)
    labels = [{node.text.rstrip("s") for node in walk(side) if node.op == "label"} for side in (one, other)]
    if all(labels) and labels[0] != labels[1]:
        return False
    if not names:
        fractions = _rational(one), _rational(other)
        if None not in fractions:
            return fractions[0] == fractions[1] or _is_rounding(one, other, frozenset())
    has_both_signs = any(node.op == "plus-minus" for side in (one, other) for node in walk(side))
    signs = [frozenset(), frozenset({"minus"})][: 1 + has_both_signs]
    return any(
        all(_agree(one, other, names, reading | sign) for sign in signs)
        or (not names and len(signs) == 1 and _is_rounding(one, other, reading))
        for reading in _readings(one, other)
    )


def _readings(*sides: Node) -> list[frozenset[str]]:
    """The usual reading, and those in which `log` is natural, a pound is a mass, or a turn is an angle."""
    nodes = [node for side in sides for node in walk(side)]
    kinds = {node.unit.kind for node in nodes if node.unit}
    met = {
        "natural-log": any(node.text == "log" for node in nodes),
        "pound-mass": "pound" in kinds,
        "turn": {"turn", "angle"} <= kinds,
    }
    others = [frozenset({doubt}) for doubt, is_met in met.items() if is_met]
    return others if met["turn"] else [frozenset(), *others]


def _points(names: frozenset[str], signed: bool) -> list[dict[str, float]]:
    points = [sample(names, seed) for seed in range(_SEEDS if names else 1)]
    if signed:
        flips = itertools.cycle(itertools.product((-1, 1), repeat=min(len(names), 4)))
        points += [
            {name: sign * point[name] for name, sign in zip(sorted(names), itertools.cycle(flip))}
            for point, flip in zip(list(points) * 2, flips, strict=False)
        ]
    return points


def _agree(one: Node, other: Node, names: frozenset[str], reading: frozenset[str]) -> bool:
    """With several symbols and no absolute value, they are taken to be positive, as sizes are."""
    has_abs = any(node.text == "abs" for side in (one, other) for node in walk(side))
    agreed = 0
    for point in _points(names, len(names) == 1 or has_abs):
        evaluator = Evaluator(Sampled(point, Scope({}, frozenset())), flipped=reading)
        try:
            a, b = evaluator.evaluate(one), evaluator.evaluate(other)
        except Undefined:
            continue
        except Unknown as error:
            raise NotationError(f"can't compare these answers: {error}") from None
        allowed = _EXACT * max(abs(a.size), abs(b.size))
        if any(node.op in ("derivative", "integral") for side in (one, other) for node in walk(side)):
            allowed *= 1e4
        is_close = abs(a.size - b.size) <= allowed or abs(a.size - b.size) <= _noise((one, other), point)
        if evaluator.clash or not dimension.same(a.dimension, b.dimension) or not is_close:
            return False
        agreed += 1
    return agreed >= (3 if names else 1)


def _noise(sides: tuple[Node, Node], point: dict[str, float]) -> float:
    """What floating point leaves when terms cancel, or of sin π."""
    parts = [side.args[0] for side in sides if side.op == "call" and side.text in ("sin", "cos", "tan")]
    parts += [term for side in sides if side.op in ("add", "sub") for term in side.args]
    try:
        return 1e-13 * max((abs(compute(part, point)) for part in parts), default=0.0)
    except Undefined:
        return 0.0


def _is_rounding(given: Node, expected: Node, reading: frozenset[str]) -> bool:
    evaluator = Evaluator(Scope({}, frozenset()), flipped=reading)
    try:
        a, b = evaluator.evaluate(given), evaluator.evaluate(expected)
    except (Unknown, Undefined):
        return False
    if evaluator.clash or not dimension.same(a.dimension, b.dimension):
        return False
    ours, theirs = as_literal(given), as_literal(expected)
    if ours and _rounds(ours, a, b):
        return True
    # The expected answer may be the rounded one; but another number in its own unit is just another number.
    return theirs is not None and (ours is None or ours.scale != theirs.scale) and _rounds(theirs, b, a)


def _rounds(literal: Literal, value: Value, exact: Value) -> bool:
    own = literal.number + (exact.size - value.size) / (value.scale or 1.0)
    written = literal.written
    if len(written.digits) < _FEWEST_FIGURES or (written.whole and abs(own - round(own)) < 1e-9):
        return False
    return abs(own - literal.number) <= written.place * 0.5000001


def _rational(node: Node) -> Fraction | None:
    """The exact value of plain arithmetic, which floats would blur: 10^20 + 1 is not 10^20."""
    if node.number:
        return Fraction(node.text) if 1e-300 < node.number.value < 1e300 or node.text == "0" else None
    if node.op not in (*_RATIONAL, "neg", "group", "pow"):
        return None
    values = [value for arg in node.args if (value := _rational(arg)) is not None]
    if len(values) < len(node.args) or (node.op == "div" and not values[1]):
        return None
    if node.op == "pow":
        size = max(abs(values[0].numerator), values[0].denominator).bit_length() * abs(values[1])
        is_plain = values[1].denominator == 1 and values[0] and size <= 10 * _LARGEST_POWER
        return Fraction(values[0] ** int(values[1])) if is_plain else None
    return -values[0] if node.op == "neg" else values[0] if node.op == "group" else _RATIONAL[node.op](*values)


def _same_equation(one: Node, other: Node) -> bool:
    """`one` and `other` are each an equation's left side less its right."""
    names = _free(one) | _free(other)
    ratios = []
    for point in _points(names, True):
        try:
            ratios.append(compute(one, point) / compute(other, point))
        except (Undefined, ZeroDivisionError):
            continue
    if len(ratios) >= 3 and ratios[0] and all(abs(ratio / ratios[0] - 1) < 1e-8 for ratio in ratios):
        return True
    return _free(one) == _free(other) and _implies(one, other, names) and _implies(other, one, names)


def _implies(one: Node, other: Node, names: frozenset[str]) -> bool:
    """Whether each solution that can be found of one equation solves the other."""
    solved = 0
    for seed, (name, start) in enumerate(itertools.product(sorted(names)[:6], _STARTS)):
        point = sample(names, seed)

        def gap(x: float, name: str = name, point: dict[str, float] = point) -> float:
            return compute(one, point | {name: x})

        root = root_near(gap, start * point[name])
        if root is not None and abs(root) < 1e9 and holds_at(one.args[0], one.args[1], [point | {name: root}], 1e-8):
            if not holds_at(other.args[0], other.args[1], [point | {name: root}], 1e-6):
                return False
            solved += 1
    return solved >= 2
