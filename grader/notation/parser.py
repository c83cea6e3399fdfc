"""The grammar of expressions. It reads a whole side or raises NotationError: never a fragment."""

from grader.errors import NotationError
from grader.limits import FORMULA_TOKENS, NESTING
from grader.notation import calculus, calls, numerals
from grader.notation.compute import unit_of
from grader.notation.cursor import Cursor
from grader.notation.names import is_english, read_name, read_subscript, split_word
from grader.notation.printing import to_text
from grader.notation.statement import Vocabulary
from grader.notation.tokens import STARTS_OPERAND, Token
from grader.notation.tree import Node, Op, number, symbols, walk
from grader.notation.unit_parser import UnitParser
from grader.notation.words import CONNECTIVES, FUNCTIONS
from grader.quantities.unit import Unit
from grader.quantities.units import find_unit

_SUMS: dict[str, Op] = {"+": "add", "-": "sub", "±": "plus-minus", "∓": "plus-minus"}


class Parser:
    def __init__(
        self, tokens: list[Token], vocabulary: Vocabulary, flipped: frozenset[str], letters_are_symbols: bool
    ) -> None:
        if len(tokens) > FORMULA_TOKENS:
            raise NotationError(f"the formula has over {FORMULA_TOKENS} parts", tokens[0].start, tokens[-1].end)
        self.cursor = Cursor(tokens, vocabulary, flipped)
        self.units = UnitParser(self.cursor, letters_are_symbols)
        self.depth = 0
        self.bars = 0

    def whole(self) -> Node:
        node = self.sum()
        if self.cursor.token.kind != "end":
            self.cursor.unexpected()
        return node

    def sum(self) -> Node:
        cursor = self.cursor
        node = self.term()
        while (sign := cursor.token.text) in _SUMS:
            cursor.take()
            right = self.term()
            node = Node(_SUMS[sign], (node, right), sign, node.start, right.end)
        return node

    def term(self) -> Node:
        cursor = self.cursor
        node = self.signed()
        while True:
            sign = cursor.token.text
            if sign in ("×", "·"):
                cursor.take()
                right = self.signed()
                node = Node("mul", (node, right), sign, node.start, right.end)
            elif sign in ("/", "÷"):
                cursor.take()
                node = self._slashed(node)
            elif sign == "|" and cursor.peek().text in ("_", "^") and not self.bars:
                cursor.take()
                node = calculus.between_limits(self, node)
            else:
                return node

    def _slashed(self, above: Node) -> Node:
        """`a/bc` is a/(bc), and `a/b×c` is (a/b)×c; but writers mean the other reading too."""
        cursor = self.cursor
        is_apart = cursor.token.spaced and cursor.token.kind == "number" and cursor.peek().text == "/"
        if is_apart and not (cursor.peek().spaced or cursor.peek(2).spaced) and not cursor.doubt("long-slash"):
            top = numerals.numeral(self)  # `6 / 1/2`
            cursor.take()
            bottom = self.power()
            return Node(
                "div", (above, Node("div", (top, bottom), "/", top.start, bottom.end)), "/", above.start, bottom.end
            )
        below = self._lone_unit() or self.signed()
        if derivative := calculus.derivative(self, above, below):
            return derivative
        leader = _leader(below)
        if leader is not below:
            simple = (
                numerals.is_whole(leader)
                and numerals.is_whole(above)
                and abs(float(above.text)) < 10 > float(leader.text)
            )
            if simple != cursor.doubt("short-slash"):
                return _with_leader(below, Node("div", (above, leader), "/", above.start, leader.end))
        while cursor.token.text in ("×", "·") and cursor.doubt("long-slash"):
            sign = cursor.take().text
            right = self.signed()
            below = Node("mul", (below, right), sign, below.start, right.end)
        return Node("div", (above, below), "/", above.start, below.end)

    def signed(self) -> Node:
        token = self.cursor.token
        if token.text not in _SUMS:
            return self.product()
        is_bullet = self.cursor.at == 0 and token.prose and token.text == "-" and self.cursor.peek().spaced
        self.cursor.take()
        self.descend()
        operand = self.signed()
        self.depth -= 1
        if token.text == "+" or (is_bullet and self.cursor.doubt("bullet")):
            return operand
        return Node("neg" if token.text == "-" else "plus-minus", (operand,), token.text, token.start, operand.end)

    def product(self, as_argument: bool = False) -> Node:
        """Operands side by side. As a function's bare argument it stops early: `sin 2θ cos θ`."""
        cursor = self.cursor
        node = last = self.power()
        while self.operand_follows():
            token = cursor.token
            if as_argument and (token.kind != "word" or token.text in FUNCTIONS or last.op == "quantity"):
                break
            if _is_word(last, cursor.vocabulary) or (
                token.upright and is_english(token.text) and token.text not in calls.NAMED_ROOTS
            ):
                cursor.unexpected()
            if token.prose and token.spaced and token.kind in ("number", "currency") and last.op == "symbol":
                cursor.unexpected()
            right = self.power()
            if token.kind in ("number", "currency") and last.op in ("number", "quantity"):
                node = last = numerals.two_numbers(self, node, right, token)
            else:
                node, last = Node("mul", (node, right), "", node.start, right.end), right
        return node

    def operand_follows(self) -> bool:
        token = self.cursor.token
        if token.text == "|":
            return not self.bars and self.cursor.peek().text not in ("_", "^", "")
        return token.kind in STARTS_OPERAND

    def power(self) -> Node:
        self.descend()
        node = self.raised(self.atom())
        if node.op != "quantity" and self._takes_unit(node):
            unit = self.units.unit()
            if unit:
                node = self.raised(Node("quantity", (node, unit), "", node.start, unit.end, None, _plain_unit(unit)))
        self.depth -= 1
        return node

    def _takes_unit(self, node: Node) -> bool:
        token = self.cursor.token
        if (
            token.kind == "end"
            or token.text in ("⟩", ")")
            or (token.kind == "operator" and token.text not in ("/", "-"))
        ):
            return False
        if node.op == "number" or not symbols(node):
            return True
        return token.upright and not token.prose and token.spaced and find_unit(token.text) is not None

    def raised(self, node: Node) -> Node:
        cursor = self.cursor
        while True:
            token = cursor.token
            if token.text == "^" and "°" not in (cursor.peek().text, cursor.peek(1 + (cursor.peek().text == "⟨")).text):
                cursor.take()
                if not token.prose and cursor.tokens[cursor.at - 2].text == "⟩" and node.op in ("pow", "number"):
                    cursor.fail("there are two superscripts in a row")
                exponent = self.script()
                node = Node("pow", (node, exponent), "", node.start, cursor.end)
            elif token.text == "!" and not token.spaced:
                node = Node("call", (node,), "factorial", node.start, cursor.take().end)
            else:
                return node

    def script(self) -> Node:
        """An exponent, a limit or a command's argument: one operand, without its unit."""
        cursor = self.cursor
        token = cursor.token
        self.descend()
        if token.text in ("-", "+"):
            cursor.take()
            operand = self.script()
            node = Node("neg", (operand,), "-", token.start, operand.end) if token.text == "-" else operand
        elif token.kind == "number":
            node = numerals.numeral(self)
        else:
            node = self.atom()
        if token.prose and token.text != "⟨" and cursor.token.text == "^":
            node = self.raised(node)
        self.depth -= 1
        return node

    def descend(self) -> None:
        self.depth += 1
        if self.depth > NESTING:
            self.cursor.fail(f"the formula is nested more than {NESTING} deep")

    def atom(self) -> Node:
        cursor = self.cursor
        token = cursor.token
        if token.kind == "number":
            return numerals.full_number(self)
        if token.kind == "open":
            return self.bracketed()
        if token.text in calls.NAMED_ROOTS and (token.kind == "command" or token.text != "root"):
            return calls.root(self)
        if token.kind == "word" and token.text in FUNCTIONS and token.text not in cursor.vocabulary.names:
            return calls.call(self)
        if token.kind in ("word", "accent"):
            return self._symbol()
        if token.kind == "command":
            return _COMMANDS[token.text](self)
        if token.kind == "currency":
            return numerals.money(self)
        if token.text != "|":
            cursor.unexpected()
        cursor.take()
        self.bars += 1
        inner = self.sum()
        self.bars -= 1
        if not cursor.accept("|"):
            cursor.unexpected()
        return Node("call", (inner,), "abs", token.start, cursor.end)

    def bracketed(self) -> Node:
        cursor = self.cursor
        if concentration := calls.concentration(self):
            return concentration
        opening = cursor.take()
        bars, self.bars = self.bars, 0
        inner = self.sum()
        self.bars = bars
        if opening.text == "⌊" and inner.op == "bar":
            return inner
        cursor.close(opening)
        if opening.text in ("⟨", "⌊"):
            return inner
        node = Node("group", (inner,), opening.text, opening.start, cursor.end)
        if cursor.token.text != "_":
            return node
        if cursor.tokens[cursor.closing(cursor.at + 1) + 1].text == "^":
            return calculus.between_limits(self, node)
        cursor.take()  # `(da/dN)_0` names one value of what is in the brackets
        name = f"{to_text(node).replace('_', '')}_{read_subscript(cursor)}"
        return Node("symbol", (), name, node.start, cursor.end)

    def fraction(self) -> Node:
        cursor = self.cursor
        sign = cursor.take()
        above = self.argument()
        below = self._lone_unit() or self.argument()
        return calculus.derivative(self, above, below) or Node("div", (above, below), "frac", sign.start, cursor.end)

    def argument(self) -> Node:
        return numerals.numeral(self) if self.cursor.token.kind == "number" else self.atom()

    def _lone_unit(self) -> Node | None:
        """A denominator that is only a unit: `7.19 g` over `cm^3`."""
        cursor = self.cursor
        mark = cursor.at
        braced = cursor.accept("⟨")
        token = cursor.token
        likely = (token.upright and not token.prose) or token.text in ("μ", "^", "Ω")
        after_number = cursor.tokens[mark - 2].kind == "number"
        unit = self.units.unit() if (self.units.seen and len(token.text) > 1) or likely else None
        if unit and (not braced or cursor.accept("⟩")) and (unit.op != "label" or after_number or braced):
            return Node("quantity", (number(1), unit), "lone", unit.start, unit.end)
        cursor.move_to(mark)
        return None

    def _symbol(self) -> Node:
        cursor = self.cursor
        token = cursor.token
        if token.kind == "word":
            is_connective = token.upright and (token.text if len(token.text) < 3 else token.text.lower()) in CONNECTIVES
            if token.text in ("%", "°", "‰") or (is_connective and token.text not in cursor.vocabulary.names):
                cursor.unexpected()
            split_word(cursor)
        name = read_name(cursor)
        if name in cursor.vocabulary.functions and cursor.token.text == "(":
            return Node("apply", calls.arguments(self), name, token.start, cursor.end)
        return Node("symbol", (), name, token.start, cursor.end)


def _plain_unit(node: Node) -> Unit | None:
    """The unit that an expression stands for, unless a part of it has two readings."""
    if node.unit:
        return None if node.unit.kind else node.unit
    try:
        return None if any(part.unit and part.unit.kind for part in walk(node)) else unit_of(node)
    except ArithmeticError:
        return None


def _is_word(node: Node, vocabulary: Vocabulary) -> bool:
    """Whether an operand ends in a word of prose, which nothing can stand beside."""
    if node.op == "symbol":
        return is_english(node.text) and (len(node.text) > 3 or node.text not in vocabulary.names)
    while node.op in ("quantity", "mul"):
        node = node.args[1]
    return node.op == "label" and is_english(node.text)


def _leader(node: Node) -> Node:
    """The first of operands that stand side by side, or a quantity's number."""
    while node.args and node.op in ("mul", "quantity") and not node.text:
        node = node.args[0]
    return node


def _with_leader(node: Node, leader: Node) -> Node:
    if node is _leader(node):
        return leader
    return node._replace(args=(_with_leader(node.args[0], leader), node.args[1]), start=leader.start)


_COMMANDS = {"frac": Parser.fraction, "integral": calculus.integral, "sum": calculus.series, "binomial": calls.binomial}
