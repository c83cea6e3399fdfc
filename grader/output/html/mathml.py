"""Our own trees as MathML, so that the reader sees what we read, and a faulty part can be marked."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from markupsafe import Markup, escape

from grader.errors import NotationError
from grader.notation.read import read_expression
from grader.notation.tree import Node, is_unit, ungrouped, walk

_SUM, _PRODUCT, _SIGNED, _BESIDE, _POWER, _ATOM = range(6)
_SIGNS = {"add": "+", "sub": "−", "neg": "−"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_TALL = frozenset({"div", "integral", "sum", "derivative", "bar"})
_TIGHT_UNITS = ("°", "%")
_MONEY = ("$", "€", "£")
_THIN = '<mspace width="0.17em"></mspace>'
_UNIT_GAP = '<mspace width="0.25em"></mspace>'
# Gives a low radicand the height of a capital; without it, some fonts hang the root sign below the line.
STRUT = '<mspace height="0.68em"></mspace>'
_LETTER = re.compile(r"(.)([\u0300-\u036f]?)", re.DOTALL)
_ACCENTS = {"\u0302": "^", "\u0303": "~", "\u0304": "¯", "\u0307": "˙", "\u0308": "¨"}
# A browser never breaks a formula across lines, so one with more nodes than this is cut at its outer signs.
_LONG = 12


def typeset(node: Node, fault: tuple[int, int] | None = None, lead: str = "") -> Markup:
    """An expression, after the relation `lead` if any. `fault` marks the smallest part that spans those offsets."""
    faulty = _smallest_around(node, *fault) if fault else None
    pieces = _Setter(None if faulty is node else faulty).pieces(node)
    if faulty is node:  # marked from outside, so that it can still break across lines
        marked = Markup('<span class="side fault">{}</span>').format(_joined(pieces))
        return typeset_value("", lead=lead) + marked if lead else marked
    if lead:
        pieces[0] = _infix(lead) + f"<mrow>{pieces[0]}</mrow>"
    return Markup('<span class="side">{}</span>').format(_joined(pieces)) if pieces[1:] else _joined(pieces)


def _joined(pieces: Iterable[str]) -> Markup:
    return Markup("<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces))


def typeset_chain(sides: Iterable[Node]) -> Markup:
    return Markup("<wbr>").join(typeset(side, lead="=" if index else "") for index, side in enumerate(sides))


def typeset_value(value: str, unit: str = "", lead: str = "") -> Markup:
    """A number as `show` gives it, and a unit as a spec writes it. Either may be empty."""
    number = f"<mrow>{_number(value, tidy=True)}</mrow>" if value[-1:].isdigit() else _upright(value) if value else ""
    gap = _UNIT_GAP if value and unit and unit not in _TIGHT_UNITS else ""
    return Markup(f"<math>{_infix(lead) if lead else ''}{number}{gap}{_unit(unit) if unit else ''}</math>")


@lru_cache(maxsize=512)
def _unit(text: str) -> str:
    try:
        node = read_expression(f"1 {text}")
    except NotationError:
        return _upright(text)
    return _Setter(None).set(node.args[1]) if node.op == "quantity" else _upright(text)


def typeset_name(name: str) -> Markup:
    return Markup(f"<math>{_name(name)}</math>")


def unit_name(text: str) -> str:
    """Keyboard spellings as they are printed: `kohm` is kΩ, and `uF` is μF."""
    return re.sub(r"^u(?=[AFHVWmsgΩ]$)", "μ", re.sub(r"^([umkMG]?)ohm$", r"\1Ω", text))


def _smallest_around(node: Node, start: int, end: int) -> Node | None:
    around = [part for part in walk(node) if 0 <= part.start <= start and end <= part.end]
    return min(around, key=lambda part: part.end - part.start, default=None)


@dataclass(frozen=True, slots=True)
class _Setter:
    fault: Node | None

    def pieces(self, node: Node, least: int = _SUM) -> list[str]:
        """The expression in pieces, between which a line may break."""
        is_long = sum(1 for _ in walk(node)) > _LONG
        has_sign = node.op in ("add", "sub", "mul") and not is_unit(node)
        if not (is_long and has_sign) or node is self.fault or _level(node) < least:
            return [self.set(node, least)]
        left, right = self.pieces(node.args[0], _least_on_left(node)), self.pieces(node.args[1], _least_on_right(node))
        return [*left, _joint(node) + right[0], *right[1:]]

    def set(self, node: Node, least: int = _SUM) -> str:
        """One element, in brackets if it binds less tightly than its place needs."""
        markup = self._marked(node, self._bare(node))
        return markup if _level(node) >= least else _fenced(markup, node)

    def _marked(self, node: Node, markup: str) -> str:
        return f'<mrow class="fault">{markup}</mrow>' if node is self.fault else markup

    def _loose(self, node: Node) -> str:
        """Without its brackets, where the layout groups it: in a fraction, an exponent or a root."""
        return self._marked(node, self._loose(node.args[0])) if node.op == "group" else self.set(node)

    def _bare(self, node: Node) -> str:
        args = node.args
        match node.op:
            case "number":
                return _number(node.text)
            case "symbol":
                return _name(node.text)
            case "unit":
                return _upright(unit_name(node.text))
            case "label":
                return _upright(node.text)
            case "quantity":
                return self._quantity(node)
            case "neg" | "plus-minus" if len(args) == 1:
                return _row(f"<mo>{escape(_SIGNS.get(node.op, node.text))}</mo>", self.set(args[0], _PRODUCT))
            case "add" | "sub" | "plus-minus" | "mul":
                return _row(
                    self.set(args[0], _least_on_left(node)), _joint(node), self.set(args[1], _least_on_right(node))
                )
            case "div" if _is_slashed(node):
                return _row(self.set(args[0], _PRODUCT), _tight("/"), self.set(args[1], _POWER))
            case "div":
                return f"<mfrac>{self._loose(args[0])}{self._loose(args[1])}</mfrac>"
            case "pow" if args[0].op == "symbol" and args[0] is not self.fault:
                return _name(args[0].text, self._exponent(args[1]))
            case "pow":
                return f"<msup>{self.set(args[0], _ATOM)}{self._exponent(args[1])}</msup>"
            case "root":
                radicand = _row(STRUT, self._loose(args[0]))
                return f"<mroot>{radicand}{self._loose(args[1])}</mroot>" if args[1:] else f"<msqrt>{radicand}</msqrt>"
            case "group":
                return _fenced(self.set(args[0]), args[0], node.text)
            case "call" | "apply":
                return self._call(node)
            case "derivative":
                return self._derivative(node)
        return self._ranged(node)

    def _exponent(self, node: Node) -> str:
        """A simple fraction is slashed: stacked, it would be too small to read."""
        inner = ungrouped(node)
        if inner.op == "div" and not any(part.op == "div" for arg in inner.args for part in walk(arg)):
            markup = _row(self.set(inner.args[0], _PRODUCT), _tight("/"), self.set(inner.args[1], _POWER))
            return self._marked(node if node is self.fault else inner, markup)
        return self._loose(node)

    def _quantity(self, node: Node) -> str:
        magnitude, unit = node.args
        if node.text == "lone":
            return self.set(unit)
        number = self.set(magnitude, _SIGNED)
        if unit.text in _MONEY:
            return _row(self.set(unit), number)
        if unit.op == "div" and unit.args[0].op == "number":
            return _row(number, _THIN, _tight("/"), self.set(unit.args[1], _POWER))
        return _row(number, "" if unit.text in _TIGHT_UNITS else _UNIT_GAP, self.set(unit))

    def _call(self, node: Node) -> str:
        name, args = node.text, node.args
        if node.op == "call" and name == "factorial":
            return _row(self.set(args[0], _ATOM), _tight("!"))
        if node.op == "call" and name == "abs":
            return _fenced(self._loose(args[0]), node, "|")
        head = _name(name) if node.op == "apply" else _upright(name)
        if node.op == "call" and name == "log" and args[1:]:
            head, args = f"<msub>{head}{self._loose(args[1])}</msub>", args[:1]
        return _row(head, _fenced("<mo>,</mo>".join(map(self._loose, args)), node))

    def _derivative(self, node: Node) -> str:
        body, below = node.args[0], _row(_upright("d"), _name(node.text))
        if body.op == "symbol":
            return f"<mfrac>{_row(_upright('d'), self.set(body))}{below}</mfrac>"
        return _row(f"<mfrac>{_upright('d')}{below}</mfrac>", _fenced(self._loose(body), body))

    def _ranged(self, node: Node) -> str:
        body, *limits = node.args
        scripts = [self._loose(limit) for limit in limits]
        if node.op == "sum" and scripts and node.text:
            scripts[0] = _row(_name(node.text), _infix("="), scripts[0])
        if node.op == "integral" and scripts:
            scripts[-1] = _row(_UNIT_GAP * 2, scripts[-1])  # clear of the sign's hook
        tag = "munderover" if node.op == "sum" else "msubsup"
        sign = {"sum": "<mo>∑</mo>", "integral": "<mo>∫</mo>"}.get(node.op) or _fenced(self._loose(body), body, "[")
        head = f"<{tag}>{sign}{''.join(scripts)}</{tag}>" if len(scripts) == 2 else sign
        if node.op == "bar":
            return head
        differential = _THIN + _upright("d") + _name(node.text) if node.op == "integral" else ""
        return _row(head, _THIN if scripts else _UNIT_GAP * 2, self.set(body, _PRODUCT), differential)


def _level(node: Node) -> int:
    if node.op in ("add", "sub") or (node.op == "plus-minus" and len(node.args) == 2):
        return _SUM
    if node.op in ("neg", "plus-minus"):
        return _SIGNED
    if node.op == "sum" or _is_slashed(node):
        return _PRODUCT
    if node.op in ("mul", "quantity", "integral"):
        return _BESIDE
    if node.op in ("div", "derivative", "pow", "root", "bar") or (node.op == "number" and "e" in node.text.lower()):
        return _POWER
    return _ATOM


def _least_on_left(node: Node) -> int:
    return _PRODUCT if node.op == "mul" else _SUM


def _least_on_right(node: Node) -> int:
    return _BESIDE if node.op == "mul" else _PRODUCT


def _joint(node: Node) -> str:
    """What stands between the two operands of a sum or a product."""
    left, right = node.args
    if node.op != "mul":
        return _infix(_SIGNS.get(node.op, node.text))
    if is_unit(node):
        return _tight("·") if node.text else _THIN
    if node.text or _first(right).op in ("number", "neg") or (left.number and right.op == "div"):
        return _infix(node.text or "×")
    return _THIN if _needs_room(left, right) else ""


def _is_slashed(node: Node) -> bool:
    return node.op == "div" and node.text != "frac" and is_unit(node)


def _first(node: Node) -> Node:
    while node.op in ("mul", "pow", "quantity"):
        node = node.args[0]
    return node


def _needs_room(left: Node, right: Node) -> bool:
    """Whether two factors side by side would run together, as words and units do."""
    while left.op == "mul":
        left = left.args[1]
    ends = (left, _first(right))
    return any(n.op in ("call", "quantity", "div", "integral") or (n.op == "symbol" and n.text[1:]) for n in ends)


def _row(*parts: str) -> str:
    return f"<mrow>{''.join(parts)}</mrow>"


def _infix(sign: str) -> str:
    return f'<mo form="infix">{escape(sign)}</mo>'


def _tight(sign: str) -> str:
    return f'<mo lspace="0" rspace="0" stretchy="false">{sign}</mo>'


def _upright(text: str) -> str:
    return f'<mi mathvariant="normal">{escape(text)}</mi>'


def _fenced(markup: str, inside: Node, opening: str = "(") -> str:
    opening = opening if opening in _CLOSERS else "("
    tall = any(part.op in _TALL and not _is_slashed(part) for part in walk(inside))
    fence = f'<mo lspace="0" rspace="0" stretchy="{"true" if tall else "false"}">'
    return _row(f"{fence}{opening}</mo>", markup, f"{fence}{_CLOSERS[opening]}</mo>")


def _number(text: str, tidy: bool = False) -> str:
    """`tidy` leaves out a mantissa of 1, which a writer's own number keeps."""
    mantissa, _, exponent = text.lower().partition("e")
    digits = f"<mn>{escape(mantissa.replace('-', '−'))}</mn>"
    if not exponent:
        return digits
    power = ("−" if exponent[0] == "-" else "") + (exponent.lstrip("+-0") or "0")
    times = '<mo lspace="0.11em" rspace="0.11em">×</mo>'
    ten = f"<msup><mn>10</mn><mn>{escape(power)}</mn></msup>"
    return ten if tidy and mantissa == "1" else _row(digits, times, ten)


def _name(name: str, exponent: str = "") -> str:
    """A canonical name, such as `Δε^pl`, `σ'_f` or `da/dN`, under an exponent that is already set."""
    stem, _, subscript = name.partition("_")
    stem, _, label = stem.partition("^")
    is_ratio = "/" in name[1:-1]
    if exponent and (label or is_ratio):
        return f"<msup>{_fenced(_name(name), Node('symbol'))}{exponent}</msup>"
    if is_ratio:
        above, _, below = name.partition("/")
        return _row(_name(above), _tight("/"), _name(below))
    base = stem.rstrip("'*°") or stem
    marks = stem[len(base) :].replace("'", "′")
    markup = _row(_letters(base), _upright(marks)) if marks else _letters(base)
    above = _upright(label) if label else exponent
    below = _letters(subscript, word=2) if subscript else ""
    if not (above or below):
        return markup
    tag = "msubsup" if above and below else "msup" if above else "msub"
    return f"<{tag}>{markup}{below}{above}</{tag}>"


def _letters(text: str, word: int = 3) -> str:
    """Letters in italics, but a run of `word` or more upright."""
    if text.isascii() and sum(map(str.isalpha, text)) >= word:
        return _upright(text)
    parts = []
    for letter, accent in _LETTER.findall(text):
        markup = _upright(letter) if "Α" <= letter <= "Ω" or not letter.isalpha() else f"<mi>{letter}</mi>"
        if accent:
            markup = f'<mover accent="true">{markup}<mo stretchy="false">{_ACCENTS.get(accent, "^")}</mo></mover>'
        parts.append(markup)
    return parts[0] if len(parts) == 1 else _row(*parts)
