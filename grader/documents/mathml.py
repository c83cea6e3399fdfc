"""Presentation MathML to LaTeX."""

import re
from dataclasses import dataclass, field

from grader.documents import typeset

_UPRIGHT_LETTERS = re.compile(r"(?:\\mathrm\{[A-Za-z]\}){2,}+")


@dataclass(slots=True)
class Element:
    name: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.texts)


def tex_annotation(math: Element) -> Element | None:
    """The LaTeX that the formula was made from, where its converter has kept it."""
    for semantics in math.children:
        for child in semantics.children:
            if child.name == "annotation" and "tex" in child.attributes.get("encoding", "").lower().replace("text", ""):
                return child
    return None


def to_latex(element: Element) -> str:
    name, get = element.name, element.attributes.get
    if name in ("mi", "mn", "mo", "mtext", "ms"):
        return _token(element)
    if name in ("annotation", "annotation-xml", "mphantom", "none", "mprescripts"):
        return ""
    if name == "mtable":
        rows = (row.children[row.name == "mlabeledtr" :] for row in element.children)
        return typeset.grid([[to_latex(cell) for cell in row] for row in rows])
    parts = [to_latex(child) for child in element.children]
    first, second, third = [*parts, "", "", ""][:3]
    match name:
        case "mfrac":
            return f"\\{'binom' if get('linethickness') in ('0', '0pt', '0px') else 'frac'}{{{first}}}{{{second}}}"
        case "msqrt":
            return typeset.root(_joined(parts))
        case "mroot":
            return typeset.root(first, second)
        case "msup":
            return typeset.scripts(first, above=second)
        case "msub" | "msubsup" | "munderover":
            return typeset.scripts(first, second, third)
        case "mover" | "munder":
            return _stacked(element, first, second)
        case "mmultiscripts":
            return _multiscripts(element, parts)
        case "mfenced":
            return typeset.fenced(
                get("open", "("), typeset.symbols(get("separators", ",")[:1]).join(parts), get("close", ")")
            )
        case "menclose":
            return f"\\{'cancel' if 'strike' in get('notation', '') else 'boxed'}{{{''.join(parts)}}}"
        case "mspace":
            return (
                " \\\\ "
                if get("linebreak") == "newline"
                else "\\quad "
                if get("width", "")[:1] in ("1", "2")
                else "\\,"
            )
        case "mstyle" if get("mathvariant") == "normal" and all(child.name == "mi" for child in element.children):
            return typeset.upright("".join(child.text for child in element.children))
        case "semantics" | "maction":
            return first
        case "mrow" if len(parts) == 3 and element.children[1].name == "mtable" and first in ("(", "[", "|"):
            return typeset.fenced(first, second, third)
        case "apply" | "ci" | "cn":
            return "\\contentmathml "
    return _joined(parts)


def _joined(parts: list[str]) -> str:
    """Some converters give each letter of an upright word its own element."""
    return _UPRIGHT_LETTERS.sub(lambda run: typeset.upright(re.sub(r"\\mathrm|[{}]", "", run[0])), "".join(parts))


def _token(element: Element) -> str:
    text = element.text.strip(" \t\n")
    if element.name in ("mtext", "ms"):
        return typeset.words(element.text.replace("\n", " "))
    if len(text) > 1 or element.attributes.get("mathvariant") == "normal":
        return typeset.symbols(text) if element.name == "mn" else typeset.upright(text)
    return typeset.symbols(text)


def _stacked(element: Element, base: str, mark: str) -> str:
    sign = element.children[1].text.strip() if len(element.children) > 1 else ""
    if element.name == "munder":
        return typeset.accented(base, "\u0332" if sign in ("_", "¯") else sign) or typeset.scripts(base, mark)
    return typeset.accented(base, sign) or f"\\overset{{{mark}}}{{{base}}}"


def _multiscripts(element: Element, parts: list[str]) -> str:
    names = [child.name for child in element.children]
    split = names.index("mprescripts") if "mprescripts" in names else len(names)
    before = typeset.scripts("", *parts[split + 1 : split + 3]) if split < len(names) else ""
    return before + typeset.scripts(*(parts[:split][:3] or [""]))
