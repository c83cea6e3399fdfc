"""Prose and formulas to one stream of tokens."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from grader.limits import NESTING
from grader.notation import words
from grader.notation.statement import Span
from grader.notation.tex_commands import read_command
from grader.notation.tokens import NUMERAL, Token, plain_numeral
from grader.quantities.units import find_unit

_SCRIPTS = "".join([*words.SUPERSCRIPTS, *words.SUBSCRIPTS, *words.VULGAR_FRACTIONS])
_LETTER = rf"[^\W\d_º{_SCRIPTS}]"
_LONG_SIGNS = sorted((sign for sign in words.SIGNS if len(sign) > 1 and sign[0] != "\\"), key=len, reverse=True)
_TOKEN = re.compile(
    rf"""(?P<space>[^\S\n]*)
    (?: (?P<word>{_LETTER}(?:{_LETTER}|[\u0300-\u036f])*(?:['’](?:s|t|ll|ve|re|d)\b(?<=[a-z]{{2}}..))?)
      | (?P<number>{NUMERAL})
      | (?P<command>\\(?:[A-Za-z]+|[\s\S]))
      | (?P<superscript>[{"".join(words.SUPERSCRIPTS)}]+(?:[.·˙][⁰¹²³⁴-⁹]+)?)
      | (?P<subscript>[{"".join(words.SUBSCRIPTS)}]+)
      | (?P<sign>{"|".join(map(re.escape, _LONG_SIGNS))}|[\s\S])
    )?""",
    re.VERBOSE,
)
_BRACE = re.compile(r"\\.|[{}]")
_ABBREVIATIONS = frozenset({"in", "ft", "lb", "lbs", "oz", "sec", "min", "hr", "gal"})
_NEW_SENTENCE = re.compile(r"\s+[A-Z]|\s*$")
_DOTS = re.compile(r"\.\.\.|…|\\l?dots")
_OVER = re.compile(r"\\over\b")
_WORD = r"[A-Za-z][A-Za-z’-]*+[,.?:]?+ "
_LONG_PROSE = re.compile(rf"(?:\A|(?<![^ (])(?:{_WORD}){{5}})((?:{_WORD})+)(?:{_WORD}){{5}}")
_MATHEMATICAL = re.compile(r"[\d=<>~\\]|[^\x00-\x7f’“”—–]")
_STRAY_STOP = re.compile(r"\^|\}|\\right[)\]]")
_ENDS_OPERAND = ("number", "word", "close")  # after one of these, `&` starts another column
_UNIT_AFTER_STOP = re.compile(r"(?:mm|m|s|K|ft|in)\b")
_GAP_WIDTH = 3


class Lexed(NamedTuple):
    """A paragraph as tokens, whose offsets are into `source`."""

    source: str
    tokens: list[Token]
    line_starts: list[int]
    lines: list[int]

    def line_at(self, offset: int) -> int:
        return self.lines[max(bisect_right(self.line_starts, offset) - 1, 0)]


def has_mathematics(spans: Sequence[Span]) -> bool:
    """Whether a paragraph is worth lexing."""
    return any(span.mode != "text" or _MATHEMATICAL.search(span.text) for span in spans)


def lex(spans: Sequence[Span]) -> Lexed:
    lexer = Lexer("".join(span.text for span in spans))
    starts: list[int] = []
    lines: list[int] = []
    offset = 0
    previous = "text"
    for span in spans:
        end = offset + len(span.text)
        row_start = offset
        for row, text in enumerate(span.text.split("\n")):
            starts.append(row_start)
            lines.append(span.line + row)
            row_start += len(text) + 1
        if "display" in (span.mode, previous):
            lexer.emit("gap", "¶", offset, offset)
        elif span.mode == "inline" and previous == "inline":
            lexer.emit("gap", " ", offset, offset)
        lexer.prose = lexer.upright = span.mode == "text"
        at = offset
        # Only the few words beside a number or a sign bear on it, so the middle of a long run is passed over.
        for run in _LONG_PROSE.finditer(lexer.source, offset, end) if span.mode == "text" else ():
            lexer.run(at, run.start(1))
            at = run.end(1)
        lexer.run(at, end)
        if span.text.strip() or span.mode != "text":
            previous = span.mode
        offset = end
    return Lexed(lexer.source, lexer.tokens, starts, lines)


class Lexer:
    def __init__(self, source: str) -> None:
        self.source = source
        self.tokens: list[Token] = []
        self.prose = self.upright = self.spaced = self.set_apart = False
        self.wanted = 0  # arguments that the last command or script mark still waits for
        self.depth = 0
        self.has_over = "\\over" in source and _OVER.search(source) is not None
        self.lefts: list[int] = []
        self.closers: dict[int, int] = {}
        opened: list[int] = []
        for brace in _BRACE.finditer(source) if "{" in source else ():
            if brace[0] == "{":
                opened.append(brace.start())
            elif brace[0] == "}" and opened:
                self.closers[opened.pop()] = brace.start()

    def emit(self, kind: str, text: str, start: int, end: int) -> None:
        self.tokens.append(Token(kind, text, start, end, self.spaced, self.upright, self.prose, self.set_apart))
        self.spaced = self.set_apart = False
        if self.wanted:
            self.wanted -= 1

    def run(self, at: int, end: int) -> None:
        source, match = self.source, _TOKEN.match
        while at < end:
            found = match(source, at, end)
            kind = found and found.lastgroup
            assert found and kind
            start, stop = found.span(kind)
            if start > at or kind == "space":
                self.spaced = True
                if self.prose and start - at >= _GAP_WIDTH:
                    self.emit("gap", " ", start, start)
            if kind == "word":
                at = self._word(start, stop, end)
            elif kind == "number":
                at = self._number(start, stop)
            elif kind == "command":
                at = read_command(self, start, stop, end)
            elif kind == "sign":
                at = self._sign(start, stop, end)
            elif kind == "space":
                at = stop
            else:
                at = self._script(kind, start, stop)

    def _word(self, start: int, stop: int, end: int) -> int:
        if self.wanted and not self.upright:
            stop = start + 1  # TeX takes one character as an argument
        text = self.source[start:stop]
        if not text.isascii():
            text = unicodedata.normalize("NFKD", text).replace("A\u030a", "Å").translate(words.SAME_LETTER)
        elif text in _ABBREVIATIONS and self.source[stop : stop + 1] == "." and stop < end:
            stop += not (self.prose and _NEW_SENTENCE.match(self.source, stop + 1, end))
        self.emit("word", text, start, stop)
        return stop

    def _number(self, start: int, stop: int) -> int:
        if self.wanted and not self.prose and self.source[start].isdigit():
            # `\frac12` and `x_12` take one digit; whoever types `10^12` or `x^0.5` means the whole number.
            if self.tokens[-1].text != "^":
                stop = start + 1
            else:
                stop = start + len(re.split(r"[,\\ {~]", self.source[start:stop])[0])
        numeral = plain_numeral(self.source[start:stop])
        if "." in numeral and (dots := _DOTS.match(self.source, stop)):
            stop = dots.end()  # `3.14...` goes on
        self.emit("number", numeral, start, stop)
        return stop

    def _script(self, kind: str, start: int, stop: int) -> int:
        mark, table = ("^", words.SUPERSCRIPTS) if kind == "superscript" else ("_", words.SUBSCRIPTS)
        self.emit("mark", mark, start, start)
        self.made("{" + "".join(table.get(sign, ".") for sign in self.source[start:stop]) + "}", start, stop, 1)
        return stop

    def made(self, text: str, start: int, stop: int, wanted: int = 0, upright: bool = False) -> None:
        """Emit the tokens of a text that stands for `source[start:stop]`."""
        inner = Lexer(text)
        inner.wanted, inner.upright, inner.spaced, inner.depth = wanted, upright, self.spaced, self.depth + 1
        inner.run(0, len(text) if self.depth < NESTING else 0)
        for token in inner.tokens:
            token.start, token.end = start, stop
        self.tokens += inner.tokens
        self.spaced, self.wanted = False, max(self.wanted - 1, 0)

    def _sign(self, start: int, stop: int, end: int) -> int:
        sign = self.source[start:stop]
        if sign == "{" and self.closers.get(start, end) < end and (self.wanted or not self.prose):
            return self.group(start, self.upright)
        if sign in ("--", "---") and not (self.upright and self.source[stop : stop + 1].isspace()):
            self.known("-", start, start + 1)  # `5--3`
            return start + 1
        if sign == "." and not self.prose and not self.upright and _STRAY_STOP.match(self.source, stop):
            return stop  # `\text{in}.^2`, or a sentence's stop set inside a fraction
        if sign == "." and self.tokens and self.tokens[-1].end == start and _UNIT_AFTER_STOP.match(self.source, stop):
            sign = "·" if self.tokens[-1].kind == "word" and find_unit(self.tokens[-1].text) else sign  # `kN.m`
        if sign in words.SIGNS:
            self.known(sign, start, stop)
        elif sign == "\n":
            if self.prose:
                self.emit("gap", "\n", start, stop)
            self.spaced = True
        elif sign == "~" and self.prose:
            self._tilde(start, stop)
        elif sign in "~&" and not self.prose:
            self.spaced = self.set_apart = True
            if self.source[stop : stop + 2] == "~~" or (
                sign == "&" and self.tokens and self.tokens[-1].kind in _ENDS_OPERAND
            ):
                self.emit("gap", " ", start, start)
        elif sign in "{}":
            self.emit("open" if sign == "{" else "close", sign, start, stop)
        elif sign in words.VULGAR_FRACTIONS:
            self.made("\\frac" + words.VULGAR_FRACTIONS[sign], start, stop)
        elif sign in "\"'‘’`#" and self.prose:
            self.emit("break", ";", start, stop)
        elif unicodedata.category(sign[0]) != "Cf":
            self.emit("unread", f"can't read {sign!r}", start, stop)
        return stop

    def _tilde(self, start: int, stop: int) -> None:
        """In plain text `x ~ 5` and `x = ~5` both mean roughly."""
        if self.tokens and self.tokens[-1].kind == "relation":
            self.tokens[-1].text = "≈"
        else:
            self.emit("relation", "≈", start, stop)

    def known(self, sign: str, start: int, stop: int) -> None:
        kind, text = words.SIGNS[sign]
        self.emit(kind, text, start, stop)
        if text in ("frac", "binomial"):
            self.wanted = 2
        elif kind == "accent" or text in ("^", "_") or sign == "\\sqrt":
            self.wanted = 1

    def group(self, start: int, upright: bool) -> int:
        """Braces are kept only round an argument: elsewhere the reader of the page can't see them."""
        close = self.closers[start]
        if self.depth >= NESTING:
            self.emit("unread", f"braces are nested more than {NESTING} deep", start, close + 1)
            return close + 1
        wanted, was_upright, was_prose = self.wanted, self.upright, self.prose
        if wanted:
            self.emit("open", "⟨", start, start + 1)
        first = len(self.tokens)
        self.wanted, self.upright, self.prose = 0, upright, False
        self.depth += 1
        self.run(start + 1, close)
        self.depth -= 1
        if self.has_over:
            self._stack(first, start, close)
        if wanted:
            self.spaced = False
            self.emit("close", "⟩", close, close + 1)
        elif len(self.tokens) > first:
            # The braces belong to the tokens at their edges, so that a quoted part has them in pairs.
            self.tokens[first].start = start
            self.tokens[-1].end = close + 1
        self.wanted, self.upright, self.prose = max(wanted - 1, 0), was_upright, was_prose
        return close + 1

    def _stack(self, first: int, start: int, close: int) -> None:
        r"""Plain TeX's `{a \over b}` is a fraction."""
        over = next((at for at in range(first, len(self.tokens)) if self.tokens[at].text == "can't read \\over"), None)
        if over is not None:
            marks = [
                Token(kind, text, start, start) for kind, text in (("command", "frac"), ("open", "⟨"), ("close", "⟩"))
            ]
            self.tokens[over : over + 1] = marks[2], marks[1]
            self.tokens[first:first] = marks[:2]
            self.tokens.append(Token("close", "⟩", close, close + 1))
