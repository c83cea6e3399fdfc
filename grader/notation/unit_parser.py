"""The grammar of units: what follows a number, such as `kg·m/s^2`, `MPa√m`, `g HCl` or `eggs`."""

import re
from dataclasses import replace

from grader.limits import NESTING
from grader.notation.cursor import Cursor
from grader.notation.names import is_chemical, is_english, letters, spelt
from grader.notation.statement import Vocabulary
from grader.notation.tokens import Token, read_numeral
from grader.notation.tree import Node, number
from grader.notation.words import CONNECTIVES, FUNCTIONS, word_set
from grader.quantities.unit import Unit
from grader.quantities.units import find_unit

# A chemical formula after one of these names the substance: in `mol C`, C is no coulomb.
_AMOUNTS = word_set("mol mmol kmol mole moles g mg kg μg gram grams L mL M atom atoms molecule molecules")
# In italics or plain text, these are far more often symbols than units.
_RARE_UNITS = frozenset({"d", "y", "u", "l", "S", "D", "As", "us"})
_POWER_WORDS = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
_WAVE_MEASURES = ("rms", "RMS", "pp", "peak", "dc", "DC", "ac", "AC")
_MOST_LABELS = 4
_RUN_TOGETHER = re.compile(r"([kMG]?N|kg|[kM]?[WJV]|M?Pa|[kM]?eV|m(?=s)|rad)(mm|m|s|kg|mol|K)")
_ELECTRON = ("^", "⟨", "-", "⟩")


class UnitParser:
    """Reads units at a cursor. Each method leaves the cursor where it was if it finds none."""

    def __init__(self, cursor: Cursor, letters_are_symbols: bool) -> None:
        self.cursor = cursor
        self.letters_are_symbols = letters_are_symbols
        self.took_letter = False
        """A lone italic letter was read as a unit, so it may be a symbol after all."""
        self.seen = False
        self._depth = 0

    def unit(self) -> Node | None:
        """A whole unit, which may open with a slash: `/°C`."""
        cursor = self.cursor
        mark = cursor.at
        if cursor.token.text == "1" and cursor.token.spaced and cursor.peek().text == "/":
            cursor.take()  # `1.2e-5 1/K`
        if cursor.token.text in ("/", "per"):
            cursor.take()
            below = self._product(first=False, below=True)
            if below is None:
                cursor.move_to(mark)
                return None
            node: Node | None = Node("div", (number(1), below), "/", cursor.tokens[mark].start, below.end)
        else:
            if cursor.token.text == "-" and not cursor.token.spaced and self._hyphenates(cursor.peek()):
                cursor.take()  # `a 550-nm wave`
            node = self._product(first=not (self._depth and self._follows_unit()), below=False)
        while node and cursor.token.text in ("/", "per"):
            before = cursor.at
            cursor.take()
            below = self._product(first=False, below=True)
            if below is None:
                cursor.move_to(before)
                break
            node = Node("div", (node, below), "/", node.start, below.end)
        if node is None:
            cursor.move_to(mark)
        self.seen |= node is not None
        return node

    def _hyphenates(self, token: Token) -> bool:
        if token.spaced or not token.upright:
            return False
        if self._lookup(token.text) is None:
            return is_english(token.text) and self.cursor.tokens[self.cursor.at - 1].kind == "word"  # `shut-downs`
        return not token.prose or token.text not in self.cursor.vocabulary.names or is_english(self.cursor.peek(2).text)

    def _product(self, first: bool, below: bool) -> Node | None:
        """Factors side by side. After a slash they are all below it: `J/kg·K`."""
        cursor = self.cursor
        node = self._factor(first, None, below)
        last, labels = node, 0
        while node and last:
            mark = cursor.at
            joint = cursor.token
            hyphen = joint.text == "-" and not joint.spaced and not cursor.peek().spaced
            if joint.text in ("·", "×") or (hyphen and self._hyphenates(cursor.peek())):
                cursor.take()
            joined = cursor.at > mark
            last = self._factor(False, None if joined else last, below)
            labels += last is not None and last.op == "label"
            if last is None or labels > _MOST_LABELS or (joined and last.op == "label" and not hyphen):
                cursor.move_to(mark)
                break
            if below and last.op != "label" and cursor.doubt("unit-slash"):
                last = Node("pow", (last, number(-1)), "", last.start, last.end)
            if hyphen and node.op == last.op == "label":
                node = node._replace(text=f"{node.text}-{last.text}", end=last.end)
            else:
                node = Node("mul", (node, last), "·" if joined else "", node.start, last.end)
        return node

    def _factor(self, first: bool, beside: Node | None, below: bool) -> Node | None:
        cursor = self.cursor
        mark, token = cursor.at, cursor.token
        node = None
        if token.text in _POWER_WORDS and (unit := self._lookup(cursor.peek().text)):
            cursor.move_to(cursor.at + 2)
            base = Node("unit", (), cursor.tokens[mark + 1].text, token.start, cursor.end, unit=unit)
            return Node("pow", (base, number(_POWER_WORDS[token.text])), "", token.start, cursor.end)
        if (token.kind == "word" and token.text != "sqrt") or (
            token.kind == "currency" and cursor.peek().kind != "number"
        ):
            node = self._word(first, beside, below)
        elif token.text == "^" and (ring := self._ring()):
            cursor.move_to(cursor.at + ring - 1)
            node = self._degrees(token.start)
        elif self._depth < NESTING and (token.kind == "open" or token.text in ("frac", "root", "sqrt")):
            self._depth += 1
            node = self._compound()
            self._depth -= 1
        if node is None:
            cursor.move_to(mark)
            return None
        return node if node.op == "label" else self._raised(node)

    def _compound(self) -> Node | None:
        cursor = self.cursor
        token = cursor.take()
        if token.kind == "open":
            inner = self.unit()
            closed = inner and cursor.token.kind == "close" and cursor.take()
            return Node("group", (inner,), "(", token.start, cursor.end) if inner and closed else None
        if token.text in ("root", "sqrt"):
            inner = self._factor(False, None, False)
            return Node("root", (_bare(inner),), "", token.start, cursor.end) if inner else None
        if (cursor.token.text, cursor.peek().text, cursor.peek(2).text) == ("⟨", "1", "⟩"):
            cursor.move_to(cursor.at + 3)
            above: Node | None = number(1)
        else:
            above = self._compound() if cursor.token.text == "⟨" else None
        below = self._compound() if above and cursor.token.text == "⟨" else None
        if above and below:
            return Node("div", (_bare(above), _bare(below)), "frac", token.start, cursor.end)
        return None

    def _ring(self) -> int:
        """The length of a raised ring at the cursor, which is a degree sign; 0 if there is none."""
        texts = [self.cursor.peek(ahead).text for ahead in (1, 2, 3)]
        return 2 if texts[0] in ("°", "o") else 4 if texts in (["⟨", "°", "⟩"], ["⟨", "o", "⟩"]) else 0

    def _degrees(self, start: int) -> Node:
        cursor = self.cursor
        cursor.take()
        scale = cursor.token.text
        name = "°"
        if scale in ("C", "F", "K", "R", "Celsius", "Fahrenheit") and cursor.peek().text != "_":
            name += cursor.take().text[0]
        return Node("unit", (), name, start, cursor.end, unit=find_unit(name))

    def _word(self, first: bool, beside: Node | None, below: bool) -> Node | None:
        cursor = self.cursor
        token, following = cursor.token, cursor.peek()
        text = token.text
        if text in ("°", "deg", "degree", "degrees"):
            return self._degrees(token.start)
        if beside is not None and self._names_substance(beside, below):
            return self._substance()
        if text in ("μ", "k", "M", "m") and following.kind == "word" and self._is_split_prefix(token, following):
            cursor.take()
            text += following.text
        elif text == "mm" and following.text == "Hg":
            cursor.take()
            text = "mmHg"
        elif text == "k" and following.text in ("-", "·", "/") and cursor.peek(2).text in ("ft", "in"):
            text = "kip"
        unit = self._lookup(text)
        if unit and first and token.upright and cursor.peek().text == "_" and cursor.peek(3).text in _WAVE_MEASURES:
            cursor.move_to(cursor.closing(cursor.at + 2))  # `V_rms`
            cursor.take()
            return Node("unit", (), text, token.start, cursor.end, unit=unit)
        if cursor.peek().text in ("_", "'") or (text in FUNCTIONS and cursor.peek().text == "("):
            return None
        if (
            text == "e"
            and (cursor.peek().text, cursor.peek(2).text, cursor.peek(3).text, cursor.peek(4).text) == _ELECTRON
        ):
            return self._substance()
        if (unit or token.upright) and (pair := self._run_together(token)):
            return pair
        if unit and self._reads_as_unit(token, text, first):
            cursor.take()
            return Node("unit", (), text, token.start, cursor.end, unit=unit)
        if unit is None and self._is_label(token, first):
            cursor.take()
            return Node("label", (), text, token.start, token.end)
        return None

    def _is_split_prefix(self, token: Token, following: Token) -> bool:
        r"""`\mu\text{F}` and `\text{k}\Omega` are one unit in two tokens."""
        joined = self._lookup(token.text + following.text) is not None
        return joined and (token.text in "μk" or (not following.spaced and following.text == "Ω"))

    def _run_together(self, token: Token) -> Node | None:
        """Two units with no space between them, of which only the second is raised: `MNm^{-2}`, `ms^{-1}`."""
        cursor = self.cursor
        is_apart = (
            cursor.peek().text == "^"
            or (token.prose and cursor.peek().text == "-" and not cursor.peek().spaced)
            or find_unit(token.text) is None
        )
        found = _RUN_TOGETHER.fullmatch(token.text) if is_apart else None
        if found is None or (token.text == "ms" and "-" not in (cursor.peek(ahead).text for ahead in (1, 2, 3))):
            return None
        head, tail = (Node("unit", (), name, token.start, token.end, unit=find_unit(name)) for name in found.groups())
        cursor.take()
        raised = self._raised(tail)
        return Node("mul", (head, raised), "", token.start, raised.end)

    def _lookup(self, text: str) -> Unit | None:
        return self.cursor.vocabulary.units.get(text) or find_unit(text)

    def _reads_as_unit(self, token: Token, text: str, first: bool) -> bool:
        cursor = self.cursor
        names = cursor.vocabulary.names
        following = cursor.peek()
        if (
            text == "in"
            and token.end - token.start == 2
            and token.upright
            and following.kind in ("word", "number")
            and following.spaced
        ):
            return following.text in ("lb", "lbf", "kip")
        if not text[0].isalpha() or len(text) > 3:
            return True
        is_italic = not (token.upright or token.set_apart) and text.isascii() and len(text) < 3
        after_pi = first and cursor.tokens[cursor.at - 1].kind == "word"
        is_tight = after_pi and not token.spaced and text.isascii() and len(text) < 3
        if is_tight or (is_italic and first and (cursor.vocabulary.units_are_upright or after_pi)):
            return cursor.doubt("letter")
        is_symbol = text in names or (len(text) > 1 and all(letter in names for letter in letters(text)))
        if token.upright and not token.prose and (len(text) == 1 or token.spaced or not is_symbol):
            return True
        if len(text) > 1 and not is_symbol:
            return text not in _RARE_UNITS or token.spaced
        if following.prose and following.kind == "number" and not following.spaced and is_symbol:
            return False  # `2 m1` holds the symbol m₁
        if text in _RARE_UNITS and (is_symbol or not (token.prose and token.spaced)):
            return False
        if is_symbol and after_pi:
            return False  # `π m`
        self.took_letter = True
        is_result = following.kind == "end" and cursor.at <= 6 and "." in cursor.tokens[0].text  # `0.0286m`
        is_apart = (token.spaced or is_result) if first else self._depth < 2 or self._follows_unit()
        usual = not self.letters_are_symbols and (not is_symbol or is_apart)
        if is_symbol and not first and cursor.tokens[cursor.at - 1].text in ("×", "/", "⟨", "("):
            # `2*m` and `1/m` have the symbol; `kg*m` and `N/m` have the unit.
            usual = usual and self._follows_unit()
        return usual != cursor.doubt("letter") if is_symbol or self.letters_are_symbols else usual

    def _follows_unit(self) -> bool:
        before = self.cursor.tokens[max(self.cursor.at - 6, 0) : self.cursor.at]
        words = [token.text for token in before if token.kind == "word" and token.text != "sqrt"]
        return bool(words) and self._lookup(words[-1]) is not None

    def _is_label(self, token: Token, first: bool) -> bool:
        following = self.cursor.peek()
        if not token.upright or token.text.lower() in CONNECTIVES or token.text == "per" or following.text == "^":
            return False
        if first and not token.spaced and len(token.text) < 4 and not is_english(following.text):
            return False
        if token.text in self.cursor.vocabulary.names and not (token.spaced and len(token.text) > 3):
            return False
        before = self.cursor.tokens[self.cursor.at - 1]
        if token.text in self.cursor.vocabulary.names and before.kind == "operator":
            return False
        if is_english(token.text) or token.text in ("dB", "dBm", "pu"):
            return True
        # An abbreviation that we don't know, such as `gtt`, unless its letters are symbols here.
        is_abbreviation = len(token.text) > 2 and token.text.islower() and token.text.isascii() and token.spaced
        is_last = following.kind in ("end", "close") or following.text == "/"
        is_new = token.text not in FUNCTIONS and self.cursor.vocabulary.names.isdisjoint(token.text)
        return is_abbreviation and is_last and is_new and spelt(token.text) == token.text

    def _names_substance(self, beside: Node, below: bool) -> bool:
        token = self.cursor.token
        if beside.text not in _AMOUNTS or not token.upright:
            return False
        if token.text == "e":
            return True
        is_unit = token.text in ("K", "L") and (below or self._depth > 0 or self.cursor.peek().text == "^")
        return is_chemical(token.text) and not is_unit and token.text != "L"

    def _substance(self) -> Node:
        """A chemical formula with its counts, charge and state: `Ca(NO_3)_2`, `e^-`, `H2O`."""
        cursor = self.cursor
        start = cursor.take()
        text = start.text
        while not cursor.token.spaced:
            token = cursor.token
            if token.text in ("_", "^"):
                cursor.take()
                cursor.move_to(cursor.closing(cursor.at))
            elif token.text == "(" and cursor.peek().kind == "word":
                cursor.move_to(cursor.closing(cursor.at))
            elif not (token.kind == "number" or (token.kind == "word" and is_chemical(token.text))):
                break
            if cursor.token.kind == "end":
                break
            text += cursor.take().text.strip("⟩)")
        return Node("label", (), text, start.start, cursor.end)

    def _raised(self, base: Node) -> Node:
        cursor = self.cursor
        mark, token = cursor.at, cursor.token
        if token.prose and not token.spaced and token.text in ("2", "3", "4"):
            exponent: Node | None = number(int(cursor.take().text))  # `mm2`
        elif (
            token.prose
            and token.text == "-"
            and not token.spaced
            and cursor.peek().text in ("1", "2", "3")
            and cursor.peek(2).kind == "end"
        ):
            exponent = self._exponent()  # `m s-1`
        elif token.text == "^" and not self._ring():
            cursor.take()
            exponent = self._exponent()
        else:
            return base
        if exponent is None:
            cursor.move_to(mark)
            return base
        return Node("pow", (base, exponent), "", base.start, cursor.end)

    def _exponent(self) -> Node | None:
        """A signed number or a fraction. Anything else is left to the expression's own grammar."""
        cursor = self.cursor
        if cursor.token.kind == "open":
            close = cursor.closing(cursor.at)
            inside = [token for token in cursor.tokens[cursor.at : close] if token.kind not in ("open", "close")]
            close += cursor.tokens[close].kind == "close"
        else:
            close = cursor.at + 1 + (cursor.token.text == "-")
            inside = cursor.tokens[cursor.at : close]
        form = "".join("0" if token.kind == "number" else token.text for token in inside)
        numerals = [read_numeral(token.text) for token in inside if token.kind == "number"]
        values = [numeral.value for numeral in numerals if numeral]
        if form.lstrip("-+") not in ("0", "0/0", "frac00") or len(values) < len(numerals) or 0 in values[1:]:
            return None
        if not all(value < 1e6 for value in values):
            return None
        cursor.move_to(close)
        node = number(values[0]) if len(values) == 1 else Node("div", (number(values[0]), number(values[1])), "/")
        return Node("neg", (node,)) if form[0] == "-" else node


def _bare(node: Node) -> Node:
    return node.args[0] if node.op == "group" else node


def read_unit_node(tokens: list[Token], vocabulary: Vocabulary) -> Node | None:
    """Tokens that are a unit and nothing else, as in a column's heading."""
    if not tokens:
        return None
    upright = [replace(token, upright=True) for token in tokens]
    cursor = Cursor(upright, Vocabulary(units=vocabulary.units), frozenset())
    node = UnitParser(cursor, False).unit()
    return node if cursor.token.kind == "end" else None
