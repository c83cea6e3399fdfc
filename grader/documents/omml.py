"""Word's equations (Office Math Markup Language) to LaTeX."""

from itertools import groupby
from xml.etree.ElementTree import Element

from grader.documents import typeset
from grader.documents.word_package import child, is_on, setting

_STRIKES = ("m:strikeH", "m:strikeV", "m:strikeBLTR", "m:strikeTLBR")
_REMOVED = ("del", "moveFrom")


def to_latex(element: Element | None) -> str:
    """The contents of an equation, or of one of its arguments."""
    pieces: list[str] = []
    # Word cuts text into runs anywhere, even within a number or a unit.
    for style, group in groupby(_contents(element), _style):
        if style is None:
            pieces += map(_structure, group)
        else:
            pieces.append(_run("".join(map(_text, group)), style))
    return "".join(pieces)


def _contents(element: Element | None) -> list[Element]:
    found = []
    for each in () if element is None else element:
        if each.tag in ("ins", "moveTo", "sdt", "sdtContent"):
            found += _contents(each)
        elif each.tag == "r" or (each.tag.startswith("m:") and not each.tag.endswith("Pr")):
            found.append(each)
    return found


def _style(element: Element) -> str | None:
    if element.tag not in ("m:r", "r"):
        return None
    if element.tag == "r" or is_on(element, "m:rPr", "m:nor"):
        return "text"
    return "upright" if setting(element, "m:rPr", "m:sty") in ("p", "b") else "italic"


def _text(run: Element) -> str:
    inner = "".join(_text(each) for each in run if each.tag == "ins")
    return inner + "".join(each.text or "" for each in run if each.tag in ("m:t", "t"))


def _run(text: str, style: str) -> str:
    if style == "text":
        return typeset.words(text)
    latex = typeset.upright(text) if style == "upright" else typeset.symbols(text)
    # In Word, `&` aligns and `#` sets off the equation's number.
    return latex.replace("\\&", "&").replace("\\#", "\\qquad ")


def _structure(element: Element) -> str:
    kind = element.tag[2:]
    properties = child(element, f"m:{kind}Pr")
    if any(child(properties, "m:ctrlPr", tag) is not None for tag in _REMOVED):
        return ""

    def part(name: str) -> str:
        return "" if is_on(properties, f"m:{name}Hide") else to_latex(child(element, f"m:{name}"))

    def option(name: str, default: str = "") -> str:
        return setting(properties, f"m:{name}", default=default)

    match kind:
        case "f" if option("type") == "lin":
            return f"{{{part('num')}}}/{{{part('den')}}}"
        case "f":
            return f"\\{'binom' if option('type') == 'noBar' else 'frac'}{{{part('num')}}}{{{part('den')}}}"
        case "sSub" | "sSup" | "sSubSup":
            return typeset.scripts(part("e"), part("sub"), part("sup"))
        case "sPre":
            return typeset.scripts("", part("sub"), part("sup")) + part("e")
        case "rad":
            return typeset.root(part("e"), part("deg"))
        case "d":
            inside = typeset.symbols(option("sepChr", "|")).join(_each(element, "m:e"))
            return typeset.fenced(option("begChr", "("), inside, option("endChr", ")"))
        case "nary":
            return typeset.scripts(typeset.symbols(option("chr", "∫")), part("sub"), part("sup")) + " " + part("e")
        case "func":
            return f"{typeset.function_name(part('fName'))} {_argument(element)}"
        case "acc" | "groupChr":
            base = part("e")
            sign = option("chr", "\u0302" if kind == "acc" else "⏟")
            return typeset.accented(base, sign) or f"\\overset{{{typeset.symbols(sign)}}}{{{base}}}"
        case "bar":
            return f"\\{'overline' if option('pos') == 'top' else 'underline'}{{{part('e')}}}"
        case "limLow":
            return typeset.scripts(typeset.function_name(part("e")), part("lim"))
        case "limUpp":
            return f"\\overset{{{part('lim')}}}{{{part('e')}}}"
        case "borderBox":
            return f"\\{'cancel' if any(is_on(properties, tag) for tag in _STRIKES) else 'boxed'}{{{part('e')}}}"
        case "phant" if option("show") in ("0", "off", "false"):
            return ""
        case "eqArr":
            rows = _each(element, "m:e")
            return rows[0] if len(rows) == 1 else "\\begin{aligned}" + " \\\\ ".join(rows) + "\\end{aligned}"
        case "m":
            return typeset.grid([_each(row, "m:e") for row in element if row.tag == "m:mr"])
    return to_latex(element)


def _each(element: Element, tag: str) -> list[str]:
    return [to_latex(each) for each in element if each.tag == tag]


def _argument(function: Element) -> str:
    latex = to_latex(child(function, "m:e"))
    return latex if latex.startswith(("\\left", "(")) else f"{{{latex}}}"
