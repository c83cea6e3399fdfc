"""The grammar of expressions. It reads a whole side or raises NotationError: never a fragment."""

from grader.errors import NotationError
from grader.limits import FORMULA_TOKENS, NESTING
from grader.notation.calculus import as_derivative, take_differential
from grader.notation.cursor import Cursor
from grader.notation.names import is_chemical, is_english, read_name, spelt, split_word
from grader.notation.statement import Vocabulary
from grader.notation.tokens import Token, may_be_decimal_comma, read_numeral
from grader.notation.tree import Node, Op, number, symbols, ungrouped
from grader.notation.unit_parser import UnitParser
from grader.notation.words import CONNECTIVES, FUNCTIONS
from grader.quantities.units import find_unit

_SUMS: dict[str, Op] = {"+": "add", "-": "sub", "±": "plus-minus", "∓": "plus-minus"}
_STARTS_OPERAND = frozenset({"number", "word", "open", "command", "accent", "currency"})
_NAMED_ROOTS = {"sqrt": 2, "root": 2, "cbrt": 3, "cube root": 3}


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
                node = self._between_limits(node)
            else:
                return node

    def _slashed(self, above: Node) -> Node:
        """`a/bc` is a/(bc), and `a/b×c` is (a/b)×c; but writers mean the other reading too."""
        cursor = self.cursor
        below = self._lone_unit() or self.signed()
        if derivative := self._derivative(above, below):
            return derivative
        leader = _leader(below)
        if leader is not below:
            simple = _is_whole(leader) and _is_whole(above) and abs(float(above.text)) < 10 > float(leader.text)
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
        self._descend()
        operand = self.signed()
        self.depth -= 1
        if token.text == "+" or (is_bullet and self.cursor.doubt("bullet")):
            return operand
        return Node("neg" if token.text == "-" else "plus-minus", (operand,), token.text, token.start, operand.end)

    def product(self, as_argument: bool = False) -> Node:
        """Operands side by side. As a function's bare argument it stops early: `sin 2θ cos θ`."""
        cursor = self.cursor
        node = last = self.power()
        while self._operand_follows():
            token = cursor.token
            if as_argument and (token.kind != "word" or token.text in FUNCTIONS or last.op == "quantity"):
                break
            if _is_word(last) or (token.upright and is_english(token.text) and token.text not in _NAMED_ROOTS):
                cursor.unexpected()
            if token.prose and token.spaced and token.kind in ("number", "currency") and last.op == "symbol":
                cursor.unexpected()
            right = self.power()
            if token.kind in ("number", "currency") and last.op in ("number", "quantity"):
                node = last = self._two_numbers(node, right, token)
            else:
                node, last = Node("mul", (node, right), "", node.start, right.end), right
        return node

    def _operand_follows(self) -> bool:
        token = self.cursor.token
        if token.text == "|":
            return not self.bars and self.cursor.peek().text not in ("_", "^", "")
        return token.kind in _STARTS_OPERAND

    def _two_numbers(self, left: Node, right: Node, token: Token) -> Node:
        """`5 ft 3 in` and `1 h 30 min` are sums. Other numbers side by side are no formula."""
        if left.op == "quantity" and left.args[1].text == "°" and right.op == "number" and self.cursor.accept("'"):
            minutes = Node("unit", (), "arcmin", right.end, self.cursor.end, unit=find_unit("arcmin"))
            right = Node("quantity", (right, minutes), "", right.start, minutes.end)
        units = [node.args[1].unit if node.op == "quantity" else None for node in (left, right)]
        if units[0] and units[1] and units[0].dimension == units[1].dimension and units[0].factor > units[1].factor:
            return Node("group", (Node("add", (left, right), "+", left.start, right.end),), "(", left.start, right.end)
        raise NotationError("two numbers have no sign between them", token.start, token.end)

    def power(self) -> Node:
        cursor = self.cursor
        self._descend()
        node = self._raised(self.atom())
        if node.op != "quantity" and cursor.token.kind != "end" and self._takes_unit(node):
            unit = self.units.unit()
            if unit:
                node = self._raised(Node("quantity", (node, unit), "", node.start, unit.end))
        self.depth -= 1
        return node

    def _takes_unit(self, node: Node) -> bool:
        token = self.cursor.token
        if token.kind == "operator" and token.text not in ("/", "-"):
            return False
        if node.op == "number" or not symbols(node):
            return True
        return token.upright and not token.prose and token.spaced and find_unit(token.text) is not None

    def _raised(self, node: Node) -> Node:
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
        self._descend()
        if token.text in ("-", "+"):
            cursor.take()
            operand = self.script()
            node = Node("neg", (operand,), "-", token.start, operand.end) if token.text == "-" else operand
        elif token.kind == "number":
            node = self._numeral()
        else:
            node = self.atom()
        if token.prose and token.text != "⟨" and cursor.token.text == "^":
            node = self._raised(node)
        self.depth -= 1
        return node

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > NESTING:
            self.cursor.fail(f"the formula is nested more than {NESTING} deep")

    def atom(self) -> Node:
        cursor = self.cursor
        token = cursor.token
        if token.kind == "number":
            return self._number()
        if token.kind == "open":
            return self._bracketed()
        if token.text in _NAMED_ROOTS and (token.kind == "command" or token.text != "root"):
            return self._root()
        if token.kind == "word" and token.text in FUNCTIONS and token.text not in cursor.vocabulary.names:
            return self._call()
        if token.kind in ("word", "accent"):
            return self._symbol()
        if token.kind == "command":
            commands = {
                "frac": self._fraction,
                "integral": self._integral,
                "sum": self._series,
                "binomial": self._binomial,
            }
            return commands[token.text]()
        if token.kind == "currency":
            return self._money()
        if token.text != "|":
            cursor.unexpected()
        cursor.take()
        self.bars += 1
        inner = self.sum()
        self.bars -= 1
        if not cursor.accept("|"):
            cursor.unexpected()
        return Node("call", (inner,), "abs", token.start, cursor.end)

    def _numeral(self) -> Node:
        token = self.cursor.take()
        comma = may_be_decimal_comma(token.text) and self.cursor.doubt("decimal-comma")
        written = read_numeral(token.text, comma)
        if written is None:
            raise NotationError("the number has too many digits", token.start, token.end)
        text = token.text.replace(",", "." if comma or (not written.whole and "." not in token.text) else "")
        return Node("number", (), text.rstrip("."), token.start, token.end, written)

    def _number(self) -> Node:
        """A numeral, with its power of ten or the fraction of a mixed number."""
        cursor = self.cursor
        node = self._numeral()
        assert node.number is not None
        if cursor.token.text in ("×", "·") and cursor.peek().text == "10" and cursor.peek(2).text == "^":
            mark = cursor.at
            cursor.at += 3
            exponent = self.script()
            size = ungrouped(exponent.args[0] if exponent.op == "neg" else exponent)
            size = ungrouped(size.args[0]) if size.op == "neg" else size
            if _is_whole(size) and len(size.text) < 4:
                power = -int(size.text) if "neg" in (exponent.op, ungrouped(exponent).op) else int(size.text)
                return Node("number", (), f"{node.text}e{power}", node.start, cursor.end, node.number.scaled(power))
            cursor.at = mark
        if node.number.whole and (fraction := self._proper_fraction()):
            total = Node("add", (node, fraction), "+", node.start, fraction.end)
            return Node("group", (total,), "(", node.start, fraction.end)
        return node

    def _proper_fraction(self) -> Node | None:
        cursor = self.cursor
        if cursor.token.text != "frac" and cursor.token.kind != "number":
            return None
        ahead = [token for token in cursor.tokens[cursor.at : cursor.at + 7] if token.text not in ("⟨", "⟩")]
        stacked = ahead[0].text == "frac"
        above, below = (ahead[1].text, ahead[2].text) if stacked else (ahead[0].text, ahead[2].text)
        if not (stacked or ahead[1].text == "/") or not all(t.isdecimal() and len(t) < 3 for t in (above, below)):
            return None
        if int(above) >= int(below):
            return None
        mark = cursor.at
        if not stacked:
            top = self._numeral()
            cursor.take()
            bottom = self._numeral()
            return Node("div", (top, bottom), "/", top.start, bottom.end)
        fraction = self._fraction()
        is_factor = cursor.token.kind == "open" or (cursor.token.kind == "word" and not cursor.token.upright)
        if all(map(_is_whole, fraction.args)) and not (is_factor and cursor.doubt("mixed-number")):
            return fraction
        cursor.at = mark
        return None

    def _money(self) -> Node:
        sign = self.cursor.take()
        negative = self.cursor.accept("-")
        amount = self._raised(self.atom())
        amount = Node("neg", (amount,), "-", amount.start, amount.end) if negative else amount
        unit = Node("unit", (), sign.text, sign.start, sign.end, unit=find_unit(sign.text))
        if more := self.units.unit():
            unit = Node("mul", (unit, more), "", sign.start, more.end)
        return Node("quantity", (amount, unit), "", sign.start, self.cursor.end)

    def _bracketed(self) -> Node:
        cursor = self.cursor
        if concentration := self._concentration():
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
        return self._between_limits(node) if cursor.token.text == "_" else node

    def _concentration(self) -> Node | None:
        """`[H_3O^+]` is one symbol."""
        cursor = self.cursor
        first = cursor.peek()
        is_timed = [cursor.peek(2).text, cursor.peek(3).text] == ["]", "_"] and "^" not in (
            cursor.peek(5).text,
            cursor.peek(7).text,
        )
        if cursor.token.text != "[" or not (first.upright or is_timed) or not is_chemical(first.text):
            return None
        close = cursor.closing(cursor.at)
        inside = cursor.tokens[cursor.at + 1 : close]
        if any(token.spaced or token.text in ("/", "×", "·") for token in inside[1:]):
            return None
        opening = cursor.token
        name = "".join(token.text for token in inside if token.kind in ("word", "number", "operator"))
        cursor.at = close
        cursor.tokens[close] = cursor.take()._replace(kind="word", text=f"[{name}]")
        cursor.at = close
        return Node("symbol", (), read_name(cursor), opening.start, cursor.end)

    def _limits(self) -> tuple[Node, ...]:
        found: dict[str, Node] = {}
        while self.cursor.token.text in ("_", "^") and self.cursor.token.text not in found:
            mark = self.cursor.take().text
            found[mark] = self._limit()
        if len(found) == 1:
            self.cursor.fail("only one limit is given")
        return (found["_"], found["^"]) if found else ()

    def _limit(self) -> Node:
        cursor = self.cursor
        if cursor.token.kind == "open":
            inside = range(cursor.at, cursor.closing(cursor.at))
            equals = next((index for index in inside if cursor.tokens[index].text == "="), None)
            if equals is not None:
                del cursor.tokens[cursor.at + 1 : equals + 1]  # `x = 0` is the limit 0
        elif cursor.token.kind == "word":
            token = cursor.take()
            return Node("symbol", (), spelt(token.text), token.start, token.end)
        return self._numeral() if cursor.token.kind == "number" else self.script()

    def _between_limits(self, body: Node) -> Node:
        return Node("bar", (body, *self._limits()), "", body.start, self.cursor.end)

    def _integral(self) -> Node:
        cursor = self.cursor
        sign = cursor.take()
        limits = self._limits()
        variable, end = take_differential(cursor)
        kinds = [token.kind for token in cursor.tokens[cursor.at : end]]
        if kinds.count("open") == kinds.count("close"):
            fence = Token("close", "⟩", cursor.tokens[end - 1].end, cursor.tokens[end - 1].end)
            cursor.tokens.insert(end, fence)
            body = self.sum()
            cursor.close(sign._replace(text="⟨"))
        else:
            body = self.product()
        return Node("integral", (body, *limits), variable, sign.start, cursor.end)

    def _series(self) -> Node:
        cursor = self.cursor
        sign = cursor.take()
        index = cursor.peek(2).text if cursor.token.text == "_" and cursor.peek(3).text == "=" else ""
        limits = self._limits() if index else ()
        if cursor.accept("_"):
            cursor.at = cursor.closing(cursor.at)
            cursor.take()
        if not self._operand_follows():
            return Node("symbol", (), "Σ", sign.start, cursor.end)
        body = self.term()
        return Node("sum", (body, *limits), index, sign.start, body.end)

    def _fraction(self) -> Node:
        cursor = self.cursor
        sign = cursor.take()
        above = self._argument()
        below = self._lone_unit() or self._argument()
        return self._derivative(above, below) or Node("div", (above, below), "frac", sign.start, cursor.end)

    def _binomial(self) -> Node:
        sign = self.cursor.take()
        return Node("call", (self._argument(), self._argument()), "binomial", sign.start, self.cursor.end)

    def _argument(self) -> Node:
        return self._numeral() if self.cursor.token.kind == "number" else self.atom()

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
        cursor.at = mark
        return None

    def _derivative(self, above: Node, below: Node) -> Node | None:
        operand = None
        if below.op == "mul" and below.args[1].op == "group":  # `d/dx (x^2)`
            below, operand = below.args
        found = as_derivative(above, below)
        if found is None or (operand and found[2]):
            return None
        variable, order, body = found
        node = body or operand or self.product()
        for _ in range(order):
            node = Node("derivative", (node,), variable, above.start, self.cursor.end)
        return node

    def _root(self) -> Node:
        cursor = self.cursor
        sign = cursor.take()
        index: tuple[Node, ...] = () if _NAMED_ROOTS[sign.text] == 2 else (number(3),)
        if cursor.token.text == "[" and cursor.tokens[cursor.closing(cursor.at) + 1].kind in _STARTS_OPERAND:
            index = self._bracketed().args
        radicand = self._number() if cursor.token.kind == "number" else self.script()
        radicand = radicand.args[0] if radicand.op == "group" else radicand
        return Node("root", (radicand, *index), "", sign.start, cursor.end)

    def _call(self) -> Node:
        cursor = self.cursor
        token = cursor.take()
        name = FUNCTIONS[token.text]
        base: tuple[Node, ...] = (number(10),) if name == "lg" else ()
        glued = cursor.token.kind == "number" and not cursor.token.spaced and cursor.peek().text == "("
        if name == "log" and (glued or cursor.accept("_")):
            base = (self._limit(),)
        exponent = self.script() if cursor.accept("^") else None
        if exponent and ungrouped(exponent).op == "neg" and "a" + name in FUNCTIONS:
            name, exponent = "a" + name, None
        if cursor.token.kind == "open" and not self._is_concentration():
            arguments = self._arguments()
        else:
            self._descend()
            negative = cursor.accept("-")
            operand = self.product(as_argument=True)
            arguments = (Node("neg", (operand,), "-", operand.start, operand.end) if negative else operand,)
            self.depth -= 1
        if len(arguments) > 1 and name not in ("min", "max", "log", "binomial"):
            cursor.fail(f"{name} takes one argument")
        node = Node("call", (*arguments, *base), "log" if name == "lg" else name, token.start, cursor.end)
        return Node("pow", (node, exponent), "", node.start, node.end) if exponent else node

    def _is_concentration(self) -> bool:
        return self.cursor.token.text == "[" and self.cursor.peek().upright and is_chemical(self.cursor.peek().text)

    def _arguments(self) -> tuple[Node, ...]:
        opening = self.cursor.take()
        bars, self.bars = self.bars, 0
        arguments = [self.sum()]
        while self.cursor.accept(","):
            arguments.append(self.sum())
        self.bars = bars
        self.cursor.close(opening)
        return tuple(arguments)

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
            return Node("apply", self._arguments(), name, token.start, cursor.end)
        return Node("symbol", (), name, token.start, cursor.end)


def _is_whole(node: Node) -> bool:
    return node.number is not None and node.number.whole


def _is_word(node: Node) -> bool:
    """Whether an operand ends in a word of prose, which nothing can stand beside."""
    if node.op == "symbol":
        return len(node.text) > 3 and is_english(node.text)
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
