"""The tokens of LaTeX's commands. Each function returns the offset at which the lexer goes on."""

import re
from typing import TYPE_CHECKING

from grader.limits import FORMULA_TOKENS
from grader.notation import words
from grader.notation.siunitx import spell_unit

if TYPE_CHECKING:
    from grader.notation.lexer import Lexer

_OPTION = re.compile(r"\s*\[[^\]]{0,200}\]")
_OPENING = re.compile(r"\*?\s*\{")
_DELIMITER = re.compile(r"\s*(\\[A-Za-z]+|\\.|.)")
_REMARK = re.compile(r"\s*[_^]\s*(\\text\w*)?.")
_ASKED = re.compile(r"\\(?:overset|stackrel)\s*\{\s*\?\s*\}\s*(?:\{\s*=\s*\}|=)")


def read_command(lexer: "Lexer", start: int, stop: int, end: int) -> int:
    command = lexer.source[start:stop]
    name = command[1:]
    if command in words.SIGNS:
        lexer.known(command, start, stop)
        option = _OPTION.match(lexer.source, stop, end) if name in ("\\", "sqrt") else None
        if option and name == "sqrt":
            lexer.made(option[0], stop, option.end())
            lexer.wanted = 1
        return option.end() if option and (name == "sqrt" or re.search(r"\d(pt|em|ex|mm)", option[0])) else stop
    if name in words.LETTER_COMMANDS or name in words.FUNCTIONS:
        lexer.emit("word", words.LETTER_COMMANDS.get(name, name), start, stop)
        return stop + (lexer.source[stop : stop + 1] == " " and not lexer.prose)  # TeX eats this space
    if command in words.SPACES:
        lexer.spaced = lexer.set_apart = True
    elif name in ("left", "right"):
        return _delimiter(lexer, name, start, stop, end)
    elif name not in ("!", "#", "/", "-"):
        return _with_argument(lexer, name, start, stop, end)
    return stop


def _argument(lexer: "Lexer", at: int, end: int) -> tuple[int, int] | None:
    """The offsets of the braces of the argument that follows `at`."""
    opening = _OPENING.match(lexer.source, at, end)
    if opening and lexer.closers.get(opening.end() - 1, end) < end:
        return opening.end() - 1, lexer.closers[opening.end() - 1]
    return None


def _delimiter(lexer: "Lexer", name: str, start: int, stop: int, end: int) -> int:
    found = _DELIMITER.match(lexer.source, stop, end)
    if found is None:
        return stop
    kind, text = words.SIGNS.get(found[1], ("unread", f"can't read \\{name}{found[1]}"))
    if text == ".":
        kind, text = ("open", "⌊") if name == "left" else ("close", "⌋")
    if name == "left":
        lexer.lefts.append(len(lexer.tokens) + 1)
    elif lexer.lefts:
        inside = [token.text for token in lexer.tokens[lexer.lefts.pop() :][-FORMULA_TOKENS:]]
        if inside.count("(") == inside.count(")") + 1 and text == ")":
            lexer.emit("close", ")", start, start)  # one bracket closes two
    lexer.emit(kind, text, start, found.end())
    return found.end()


def _with_argument(lexer: "Lexer", name: str, start: int, stop: int, end: int) -> int:
    if name in ("SI", "qty", "si", "unit", "num", "ang"):
        option = _OPTION.match(lexer.source, stop, end)
        return _siunitx(lexer, name, start, option.end() if option and name != "qty" else stop, end)
    argument = _argument(lexer, stop, end)
    if name in words.UPRIGHT_COMMANDS or name in words.STYLE_COMMANDS:
        if argument is None:
            lexer.upright |= name == "rm"
            return stop
        first = len(lexer.tokens)
        after = lexer.group(argument[0], lexer.upright or name in words.UPRIGHT_COMMANDS)
        if len(lexer.tokens) > first:
            lexer.tokens[first].start = start
        return after
    if argument and name in ("underbrace", "overbrace"):
        lexer.emit("open", "⟨", start, start)
        after = lexer.group(argument[0], lexer.upright)
        lexer.emit("close", "⟩", after, after)
        remark = _REMARK.match(lexer.source, after, end)
        braced = remark and _argument(lexer, remark.end() - 1, end)
        return braced[1] + 1 if braced else remark.end() if remark else after
    if argument and name in ("begin", "end"):
        return _environment(lexer, name, start, argument, end)
    if asked := _ASKED.match(lexer.source, start, end):
        lexer.emit("relation", "≟", start, asked.end())
        return asked.end()
    if argument and name in words.DROPPED_COMMANDS:
        return argument[1] + 1
    lexer.emit("unread", f"can't read \\{name}", start, stop)
    return stop


def _environment(lexer: "Lexer", name: str, start: int, argument: tuple[int, int], end: int) -> int:
    environment = lexer.source[argument[0] + 1 : argument[1]].rstrip("*")
    after = argument[1] + 1
    if environment in words.MATRIX_ENVIRONMENTS and name == "begin":
        closing = lexer.source.find("\\end{" + environment, after, end)
        after = closing if closing >= 0 else end
        what = "a definition by cases is" if "cases" in environment else "matrices are"
        lexer.emit("unread", f"{what} not checked", start, after)
    elif environment in ("array", "alignat", "alignedat") and name == "begin":
        columns = _argument(lexer, after, end)
        after = columns[1] + 1 if columns else after
    return after


def _siunitx(lexer: "Lexer", name: str, start: int, stop: int, end: int) -> int:
    first = _argument(lexer, stop, end)
    if first is None:
        return stop  # the physics package's \qty(…) only sizes its brackets
    second = _argument(lexer, first[1] + 1, end) if name in ("SI", "qty") else None
    unit = first if name in ("si", "unit") else second
    after = (second or first)[1] + 1
    if wanted := lexer.wanted:
        lexer.emit("open", "⟨", start, start)
    lexer.wanted, count = 0, len(lexer.tokens)
    if unit is not first:
        magnitude = lexer.source[first[0] + 1 : first[1]].strip()
        if re.fullmatch(r"[eE]-?\d+", magnitude):
            lexer.made("1" + magnitude, first[0] + 1, first[1])
        elif re.search(r"(?<![eE^{])[-+]|/|cdot|times", magnitude[1:]):
            lexer.emit("open", "(", start, start)
            lexer.group(first[0], False)
            lexer.emit("close", ")", first[1], first[1])
        else:
            lexer.group(first[0], False)
    lexer.spaced = name != "ang"
    if unit or name == "ang":
        spelt = spell_unit(lexer.source[unit[0] + 1 : unit[1]]) if unit else "°"
        lexer.made(spelt, unit[0] if unit else first[1], after, upright=True)
    if len(lexer.tokens) > count:
        lexer.tokens[count].start = start
    if wanted:
        lexer.emit("close", "⟩", after, after)
    lexer.wanted, lexer.spaced = max(wanted - 1, 0), False
    return after
