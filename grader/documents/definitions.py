"""Reading the definition of a macro or an environment."""

import re
from typing import NamedTuple

from grader.documents.patterns import pattern
from grader.documents.scanning import GAP, Source


class Macro(NamedTuple):
    body: str
    defaults: tuple[str | None, ...] = ()
    """For each argument: its default if it is optional, else None."""
    is_alias: bool = False
    """Made by `\\let` from a command of LaTeX's own, so it stays that command whatever is redefined later."""


class Definition(NamedTuple):
    macros: dict[str, Macro]
    """By name; the halves of an environment are `begin name` and `end name`. Empty if it can't be followed."""
    end: int


_COMMANDS = ("newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "newrobustcmd", "DeclareSIUnit")
_DEFS = ("def", "gdef", "edef", "xdef")
_XPARSE = tuple(f"{verb}DocumentCommand" for verb in ("New", "Renew", "Provide", "Declare"))
_ENVIRONMENTS = ("newenvironment", "renewenvironment")
DEFINERS = frozenset(
    (*_COMMANDS, *_DEFS, *_XPARSE, *_ENVIRONMENTS, "let", "DeclareMathOperator", "DeclarePairedDelimiter", "newtheorem")
)

_NAME = pattern(r"\*?\s*+(\{\s*+)?\\([A-Za-z@]++|.)(?(1)\s*+\})")
_TOKEN = pattern(r"[ \t]*+=?[ \t]*+(\\(?:[A-Za-z@]++|.)|\S)")
_PARAMETERS = pattern(r"[^{}\n]{0,60}+")
_SPECIFIER = pattern(r"\s*+\+?(?:(m)|o|O\{([^{}]*+)\})\s*+")
_BY_MODE = pattern(r"\s*+(?:\\relax\s*+)?\\ifmmode\b(.{1,200}?)\\else\b.{0,200}\\fi\s*+(?:\\xspace)?")


def read_definition(source: Source, definer: str, at: int) -> Definition | None:
    """The definition whose command, such as `\\newcommand`, ends at `at`."""
    if definer in _ENVIRONMENTS or definer == "newtheorem":
        return _environment(source, definer, at + source.text.startswith("*", at))
    match = _NAME.match(source.text, at)
    if match is None:
        return None
    name, at = match[2], match.end()
    if definer == "let":
        token = _TOKEN.match(source.text, at)
        return Definition({name: Macro(token[1], is_alias=True)}, token.end()) if token else None
    if definer == "DeclarePairedDelimiter":
        left, at = _body(source, at)
        right, at = _body(source, at)
        return Definition({name: Macro(f"\\left{left} #2 \\right{right}", ("", None))}, at)
    defaults, at = _arguments(source, definer, at)
    body, at = _body(source, at)
    if body is None:
        return None
    if definer == "DeclareMathOperator":
        body = f"\\operatorname{{{body}}}"
    return Definition({} if defaults is None else {name: Macro(body, defaults)}, at)


def _arguments(source: Source, definer: str, at: int) -> tuple[tuple[str | None, ...] | None, int]:
    """The defaults of the arguments, or None for a kind of argument that isn't supported."""
    if definer in _DEFS:
        match = _PARAMETERS.match(source.text, at)
        assert match is not None
        parameters = match[0].strip()
        count = parameters.count("#")
        is_simple = parameters == "".join(f"#{number + 1}" for number in range(count))
        return ((None,) * count if is_simple else None), match.end()
    if definer in _XPARSE:
        specifiers, at = source.argument(at)
        if specifiers is None or len(specifiers) > 200 or _SPECIFIER.sub("", specifiers).strip():
            return None, at
        return tuple(None if match[1] else match[2] or "" for match in _SPECIFIER.finditer(specifiers)), at
    digit, at = source.argument(at, "[")
    default, at = source.argument(at, "[")
    count = int(digit) if digit and re.fullmatch(" ?[0-9] ?", digit) else 0
    return ((default and _one_line(default), *(None,) * (count - 1)) if count else ()), at


def _environment(source: Source, definer: str, at: int) -> Definition | None:
    name, at = source.argument(at)
    if name is None:
        return None
    defaults, at = _arguments(source, definer, at)
    begin, at = _body(source, at)
    if definer == "newtheorem":
        # Its printed name says what it is: `\newtheorem{exo}{Exercise}`.
        kind = (begin or name).lower()
        halves = (f"\\begin{{{kind}}}", f"\\end{{{kind}}}") if kind != name and kind.isalpha() else ()
        macros = {f"{half} {name}": Macro(body) for half, body in zip(("begin", "end"), halves, strict=False)}
        return Definition(macros, source.argument(at, "[")[1])
    end, at = _body(source, at)
    if begin is None or end is None:
        return None
    return Definition({f"begin {name}": Macro(begin, defaults or ()), f"end {name}": Macro(end)}, at)


def _body(source: Source, at: int) -> tuple[str | None, int]:
    body, end = source.argument(at)
    if body is None:
        token = _TOKEN.match(source.text, at)
        return (token[1], token.end()) if token and token[1] != "{" else (None, at)
    body = _one_line(body)
    by_mode = _BY_MODE.fullmatch(body)
    return (f"\\ensuremath{{{by_mode[1].strip()}}}" if by_mode else body), end


def _one_line(text: str) -> str:
    return re.sub(r"\n[ \t]*+", " ", text.replace(GAP, ""))
