"""LaTeX that is only shown, not checked, as MathML. latex2mathml passes markup through, so its tree is rebuilt."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml import exceptions
from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from grader.limits import TYPESET_CHARACTERS
from grader.notation.siunitx import spell_unit
from grader.output.html.mathml import STRUT, unit_name

_TOKENS = frozenset({"mi", "mn", "mo", "mtext"})
_PARTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3}
_TAGS = {*_TOKENS, *_PARTS, "mrow", "msqrt", "mtable", "mtr", "mtd", "mspace", "mstyle", "mphantom"}
_SWITCH = re.compile("true|false")
_LENGTH = re.compile(r"-?\d(\.\d+)?(em|ex|pt)?")
_ATTRIBUTES = dict.fromkeys(("stretchy", "fence", "accent", "accentunder", "displaystyle", "movablelimits"), _SWITCH)
_ATTRIBUTES |= dict.fromkeys(("width", "lspace", "rspace", "minsize", "maxsize", "linethickness"), _LENGTH)
_ATTRIBUTES |= {"mathvariant": re.compile("normal"), "form": re.compile("prefix|infix|postfix")}
_REFUSALS: tuple[type[Exception], ...] = (
    *(kind for kind in vars(exceptions).values() if isinstance(kind, type) and issubclass(kind, Exception)),
    *(ArithmeticError, AttributeError, LookupError, RuntimeError, StopIteration, TypeError, ValueError),
)
# A definition can make a short formula expand without bound.
_DEFINES = re.compile(r"\\(?:[gex]?def|(?:re)?new(?:command|environment)|providecommand|DeclareMathOperator)")
_UNSHOWN = re.compile(r"\\(?:label|tag)\*?\{[^{}]*\}|\\no(?:number|tag)\b")
_ALIGNED = re.compile(r"(\\(?:begin|end))\{(?:aligned|align|gather(?:ed)?|split|eqnarray|multline|equation)\*?\}")
_GROUP = r"\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_SIUNITX = re.compile(
    rf"\\(?:(?:SI|qty)(?:\[[^\]]*\])?{_GROUP}{_GROUP}|(?:si|unit)(?:\[[^\]]*\])?{_GROUP}|(num|ang){_GROUP})"
)


class _Unknown(ValueError):
    """latex2mathml left a command as it was, or an argument out."""


def typeset_latex(source: str, display: bool = False) -> Markup:
    """The formula as MathML; failing that, its source as text."""
    shown = try_latex(source, display)
    return Markup('<code class="source">{}</code>').format(source.strip()) if shown is None else shown


@lru_cache(maxsize=2048)
def try_latex(source: str, display: bool = False) -> Markup | None:
    if len(source) > TYPESET_CHARACTERS or _DEFINES.search(source):
        return None
    source = _SIUNITX.sub(_spelt_out, _ALIGNED.sub(r"\1{align*}", _UNSHOWN.sub("", source)))
    if not source.strip():
        return Markup()
    source += "".join(f"\\end{{{name}}}" for name in _left_open(source))
    if "\\begin" not in source and re.search(r"\\\\|(?<!\\)&", source):
        source = rf"\begin{{align*}}{source}\end{{align*}}"
    try:
        inside = "".join(map(_rebuilt, convert_to_element(source)))
    except _REFUSALS:
        return None
    return Markup(f'<math displaystyle="{"true" if display else "false"}">{inside}</math>')


def _left_open(source: str) -> list[str]:
    """The environments that a part of a formula starts and doesn't end, innermost first."""
    opened: list[str] = []
    for kind, name in re.findall(r"\\(begin|end)\{([\w*]+)\}", source):
        opened = [name, *opened] if kind == "begin" else opened[1:]
    return opened


def _spelt_out(match: re.Match[str]) -> str:
    """siunitx, which latex2mathml doesn't know, as plain LaTeX."""
    number = re.sub(r"(?<=[\d.])[eE]([-+]?\d+)", r"\\times 10^{\1}", match[1] or match[5] or "")
    unit = "°" if match[4] == "ang" else spell_unit(match[2] or match[3] or "").replace("%", "\\%")
    words = re.sub(r"(?<![\\\w])[^\W\d_]+", lambda word: f"\\text{{{unit_name(word[0])}}}", unit)
    gap = "\\ " if number and unit not in ("", "°") else ""
    return f"{{{number}{gap}{words}}}"


def _rebuilt(element: Element) -> str:
    """The element with only the tags and attributes on our lists, and its text escaped."""
    tag = element.tag if element.tag in _TAGS else "mrow"
    text = html.unescape(element.text or "") if tag in _TOKENS else ""
    if re.search(r"\\[A-Za-z]", text) or len(element) != _PARTS.get(tag, len(element)):
        raise _Unknown(text)
    if tag == "mtext":
        text = re.sub(r"\\([&%$#_{} ])", r"\1", text)
    kept = {
        name: value for name, value in element.items() if name in _ATTRIBUTES and _ATTRIBUTES[name].fullmatch(value)
    }
    # Where browsers and TeX differ, follow TeX.
    if tag == "mo" and text in ("/", "(", ")", "[", "]"):
        kept |= {"lspace": "0", "rspace": "0"}
    elif tag == "mo" and text == "―":
        text = "‾"
    elif tag == "mi" and "Α" <= text <= "Ω":
        kept["mathvariant"] = "normal"
    attributes = "".join(f' {name}="{value}"' for name, value in kept.items())
    inside = STRUT * (tag == "msqrt") + str(escape(text)) + "".join(map(_rebuilt, element))
    return f"<{tag}{attributes}>{inside}</{tag}>"
