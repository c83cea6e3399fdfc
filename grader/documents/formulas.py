"""Finding where a formula ends, from its opening delimiter."""

from typing import NamedTuple

from grader.documents.dollars import closing_dollar
from grader.documents.patterns import pattern
from grader.documents.scanning import Source
from grader.notation.statement import Mode

_DISPLAYS = (
    "equation align alignat flalign xalignat gather multline eqnarray displaymath dmath IEEEeqnarray empheq math"
)
_INNER = "aligned alignedat gathered split array cases matrix pmatrix bmatrix vmatrix"
_WITH_ARGUMENT = ("alignat", "xalignat", "IEEEeqnarray", "empheq")

DISPLAY_ENVIRONMENTS = frozenset(name + star for name in _DISPLAYS.split() for star in ("", "*"))
MATH_ENVIRONMENTS = DISPLAY_ENVIRONMENTS | frozenset(_INNER.split())
OPENER = r"\$\$?|\\\\?[(\[]|\\begin ?\{(?:" + "|".join((_DISPLAYS + " " + _INNER).split()) + r")\*?\}"

_LOOKS_LIKE_MATHS = pattern(r"[=<>^_≈]|\\[A-Za-z]")
_WHOLE_ENVIRONMENT = pattern(r"\s*+\\begin ?\{([A-Za-z]{1,20}\*?)\}")


class Formula(NamedTuple):
    start: int
    stop: int
    """`start` and `stop` bound the inside."""
    end: int
    mode: Mode


def environment_formula(source: Source, name: str, begin: int, start: int) -> Formula | None:
    """The formula whose `\\begin{name}` runs from `begin` to `start`."""
    closer = f"\\end{{{name}}}"
    stop = source.find(closer, start)
    if stop < 0:
        return None
    end = stop + len(closer)
    if name not in DISPLAY_ENVIRONMENTS:
        return Formula(begin, end, end, "display")
    if name.startswith(_WITH_ARGUMENT):
        start = min(stop, source.skip_arguments(start, 1))
    return Formula(start, stop, end, "inline" if name == "math" else "display")


def formula_at(source: Source, begin: int, opener: str) -> Formula | None:
    """The formula that `opener` starts in text that is not LaTeX, where each delimiter has other uses too."""
    text, start = source.text, begin + len(opener)
    if opener == "$":
        stop = closing_dollar(source, begin)
        return None if stop is None else Formula(start, stop, stop + 1, "inline")
    if opener.endswith("}"):
        return environment_formula(source, opener[opener.index("{") + 1 : -1], begin, start)
    closer = opener.replace("(", ")").replace("[", "]")
    stop = source.find(closer, start)
    if stop < 0:
        return None
    end = stop + len(closer)
    if opener.endswith("["):
        # Markdown writers escape plain brackets in the same way.
        if 0 <= source.find(opener, start) < stop and text[source.find(opener, start) - 1] != "\\":
            return None
        stands_alone = text[begin - 1 : begin] in ("", "\n") and text[end : end + 1] in ("", "\n")
        if not (stands_alone or text[start].isspace() or _LOOKS_LIKE_MATHS.search(text, start, stop)):
            return None
    return Formula(start, stop, end, "inline" if opener.endswith("(") else "display")


def unwrapped(formula: str) -> str:
    """Without a display environment round the whole of it, as in `$$\\begin{align}…\\end{align}$$`."""
    match = _WHOLE_ENVIRONMENT.match(formula)
    if match and match[1] in DISPLAY_ENVIRONMENTS:
        inner = environment_formula(Source(formula), match[1], 0, match.end())
        if inner and not formula[inner.end :].strip():
            before, after = formula.count("\n", 0, inner.start), formula.count("\n", inner.stop)
            return "\n" * before + formula[inner.start : inner.stop] + "\n" * after
    return formula
