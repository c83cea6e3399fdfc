"""LaTeX for the pieces that MathML and Word equations have in common.

The aim is LaTeX that looks as the equation does, so that it is read as a person would read the page.
"""

import re
import unicodedata
from collections.abc import Sequence

_FUNCTIONS = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan log ln lg exp lim max min det"
_SIGNS = {
    **{sign: "\\" + sign for sign in "{}%$#&_"},
    "\\": "\\backslash ",
    "\n": " ",
    "~": "\\sim ",
    "−": "-",
    "×": "\\times ",
    "⋅": "\\cdot ",
    "·": "\\cdot ",
    "∙": "\\cdot ",
    "∗": "*",
    "′": "'",
    "″": "''",
    "∣": "|",
    "∫": "\\int ",
    "∬": "\\iint ",
    "∭": "\\iiint ",
    "∮": "\\oint ",
    "∑": "\\sum ",
    "∏": "\\prod ",
    "∘": "\\circ ",
    "∆": "Δ",
    "ⅆ": "d",
    "ⅇ": "e",
    "\xa0": "\\ ",
    **dict.fromkeys("\u2000\u2001\u2003", "\\quad "),
    **dict.fromkeys("\u2002\u2004\u2005\u2006\u2009\u200a\u202f\u205f", "\\,"),
    **dict.fromkeys("\u200b\u2061\u2062\u2063\u2064\ufeff", ""),
}
_TRANSLATION = str.maketrans(_SIGNS)
_IN_TEXT = str.maketrans({**{sign: "\\" + sign for sign in "{}%$#&_"}, "\\": "/", "\n": " ", "\xa0": " "})
_ACCENTS = {
    **dict.fromkeys("\u0302^ˆ", "hat"),
    **dict.fromkeys("\u0303~˜", "tilde"),
    **dict.fromkeys("\u0304\u0305¯‾―_", "bar"),
    **dict.fromkeys("\u0307˙.", "dot"),
    **dict.fromkeys("\u0308¨", "ddot"),
    **dict.fromkeys("\u20d7\u20d1→⇀", "vec"),
    "⏞": "overbrace",
    "⏟": "underbrace",
    "\u0332": "underline",
}


def symbols(text: str) -> str:
    """Characters as mathematics."""
    if not text.isascii():
        text = "".join(
            unicodedata.normalize("NFKC", each) if each >= "\U0001d400" or each == "ℎ" else each for each in text
        )
    return text.translate(_TRANSLATION)


def upright(text: str) -> str:
    """Characters set upright: the words in them are functions, units or labels."""
    pieces = re.split(r"([A-Za-zµμΩ]*[A-Za-z]+)", text) if len(text) < 2000 else [text]
    return "".join(_word(piece) if at % 2 else symbols(piece) for at, piece in enumerate(pieces))


def _word(word: str) -> str:
    return f"\\{word} " if word in _FUNCTIONS.split() and word != "min" else f"\\mathrm{{{word}}}"


def function_name(latex: str) -> str:
    """The name of a function, however it was styled: `\\log_{10}` for `log_{10}`."""
    match = re.match(r"(?:\\(?:mathrm|text)\{)?([a-z]{2,6})\b\}?|([a-z]{2,6})(?=_)", latex)
    word = match and (match[1] or match[2])
    return f"\\{word} {latex[match.end() :]}" if match and word in _FUNCTIONS.split() else latex


def words(text: str) -> str:
    """Ordinary text within an equation."""
    return f"\\text{{{text.translate(_IN_TEXT)}}}" if any(map(str.isalpha, text)) else symbols(text)


def scripts(base: str, below: str = "", above: str = "") -> str:
    # No braces round the base: editors let it be `2×10`, where the eye raises only the 10.
    base = base.rstrip(" ") if not base.endswith("\\ ") else base
    if above and not above.strip("'"):
        return scripts(base + above, below)
    return (base or "{}") + (f"_{{{below}}}" if below else "") + (f"^{{{above}}}" if above else "")


def root(radicand: str, degree: str = "") -> str:
    return f"\\sqrt[{degree}]{{{radicand}}}" if degree.strip() else f"\\sqrt{{{radicand}}}"


def accented(base: str, accent: str) -> str | None:
    command = _ACCENTS.get(accent)
    return f"\\{command}{{{base}}}" if command else None


def fenced(opener: str, inside: str, closer: str) -> str:
    if inside.startswith("\\begin{array}") and inside.endswith("\\end{array}") and opener and closer:
        inside = "\\begin{matrix}" + inside[inside.index("}", 14) + 1 : -len("\\end{array}")] + "\\end{matrix}"
    return f"\\left{symbols(opener) or '.'} {inside} \\right{symbols(closer) or '.'} "


def grid(rows: Sequence[Sequence[str]]) -> str:
    columns = "l" * max(map(len, rows), default=1)
    return f"\\begin{{array}}{{{columns}}}" + " \\\\ ".join(" & ".join(row) for row in rows) + "\\end{array}"
