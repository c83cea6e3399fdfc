"""The words and numbers with which writers open a problem, a solution or a part."""

import re
from typing import NamedTuple

from grader.documents.patterns import pattern
from grader.notation.statement import Span


class Label(NamedTuple):
    name: str
    """The number of a problem or the letter of a part."""
    length: int
    """How much of the text it takes up."""


_PROBLEM_WORD = (
    r"(?:(?:worked|sample|practice|homework|review|example) )?"
    r"(?:problem|exercise|example|question|task|prob\.?|ex\.?"
    r"|aufgabe|übung|beispiel|exercice|problème|ejercicio|problema)"
)
_NUMBER = r"(?:[A-Z]{1,2}[.-]?)?\d{1,4}(?:[.–-]\d{1,3}){0,3}"
_NAMED = pattern(
    rf"(?:(?i:(?:(?:solution|answer)s? (?:to|of|for) )?{_PROBLEM_WORD}) {{0,3}}(?:#|[Nn]o\. ?)?"
    rf"|(?P<weak>Q\.?|(?i:solution|answer) ))(?P<number>{_NUMBER}|(?<= )(?:[IVX]{{1,5}}|[A-H])\b)(?!\d)"
    r"(?: ?\(?(?i:continued|cont'?d?\.?)\)?)?(?P<stop> {0,3}(?:[:)—–]|\.(?!\d)|-(?= )))?"
)
_UNNUMBERED = pattern(rf"(?i){_PROBLEM_WORD}[ \t]*+(?::|\.?$)")
_FOLLOW_UP = pattern(
    r"(?i)(?:check your (?:learning|understanding)|try it(?: yourself)?|your turn|practice (?:problem|exercise)s?"
    r"|follow-up (?:problem|question|exercise)|test yourself)(?: \d[\d.]{0,6})?[ \t]*+(?:[:.!—]|\n|$|(?-i:(?=[A-Z])))"
)
_PAGE = pattern(rf"\(({_NUMBER}),? {{0,2}}(?:p\.?|page|cont(?:inued|'?d)?\.?) {{0,2}}\d{{0,3}}\)")
_BARE = pattern(r"([1-9]\d{0,2}(?:[.-]\d{1,3}){0,2})[.:)]?(?:[ \t]*+(?:\n|$)|[ \t]++(?=(\([a-h]\)|[^\W\d_]++)))")
_MEASURE = pattern(
    r"(?:Thousand|[MB]illion|Percent|Newton|Joule|Watt|Volt|Amp(?:ere)?|Ohm|Pascal|Kelvin|Hertz|Tesla|Coulomb|Farad"
    r"|Degree|Cycle|Hour|Minute|Day|Year|Dollar|Met(?:re|er)|Lit(?:re|er)|Mpa|Gpa|Kpa|Ksi|Psi|Btu)s?"
)
_UNDERLINED = pattern(
    r"\\(?:underline|textbf|mathbf)\{(?:\\text\{)?([1-9]\d{0,2}[.-]\d{1,3})\}{1,2}(?:\s*+\\q?quad\b|$)"
)
_SOLUTION = pattern(r"(?i)(?:(?:worked|model|final) )?(?:solution|answer|ans|sol|lösung|solución)\b(?! [a-z]{4})")
_STAGE = pattern(
    r"(?i)(?:(?:the|my|final|alternat\w+|worked|model|problem) )?(?:solution|strateg|given|answer|discussion"
    r"|significance|find\b|known|unknown|required|assumption|analysis|approach|method|step|part\b|case\b|check\b"
    r"|verif|result|conclusion|comment|notes?\b|remark|hint|data\b|calculation|working|summary|statement|set ?-?up"
    r"|plan\b|solve\b|evaluat|execute|identify|reflect|properties|schematic|sketch|diagram|free.body|formula"
    r"|equation|governing|substitut|derivation|proof|explanation|interpretation|lösung|gegeben|gesucht|solución)"
)
_COLLECTION = pattern(r"(?i)\b(?:problems|exercises|questions|solutions|answers|problem set|aufgaben)\b")

_LETTER = r"(?:[a-l]|i{2,3}|iv|vi{0,3}|ix)"
_PART = pattern(
    rf"(?:\(({_LETTER}|[A-H])\)[.:]?|({_LETTER}|[A-H])\.?\)|([a-h]|i{{1,3}}|iv)\\?\.)"
    r"(?=\s|$|[A-Z][a-z]{2})(?![ \t]*+(?:[=*/×·^+<>≈]|[-−] |and \(|to \())"
)
_NAMED_PART = pattern(
    r"(?i)(?:(?:solution|strategy|discussion|answer)(?: and \w{4,10})?(?: (?:for|to|of))? "
    rf"(?:part \(?|\(|(?<=for |.to ))|part \(?)({_LETTER}|\d\d?)\b\)?[ \t]*+(?:[:.—–]|-(?= )|\n|$|(?-i:(?=[A-Z(])))"
)
_FORMULA_PART = pattern(
    rf"\\(?:text|textbf|mathrm)\{{ ?\(?({_LETTER})\) ?\}}|\(({_LETTER})\)(?=\s*+\\q?quad|\\[ ,;]| ++\\?[A-Za-z])"
)


def named_problem(text: str, heading: bool) -> Label | None:
    """ "Problem 3" as a label, but not as the subject of a sentence or as a symbol (`Q1 = 5`)."""
    match = _NAMED.match(text)
    if match is None:
        return None
    after = text[match.end() : match.end() + 40].lstrip(" \t")
    if match["weak"]:
        # "Solution 2" is as often a second route, and "Answer 2.5" a value.
        is_label = match["weak"][0] == "Q" and (match["stop"] or heading or _PART.match(after))
        is_label = is_label or (heading and match["weak"][0] in "Ss" and "." in match["number"])
    else:
        is_label = heading or match["stop"] or after[:1] in ("", "\n", "(", "[") or after[0].isupper()
        is_label = is_label or (match.end() == match.end("number") and re.match(r"[a-h]\b[).:\n]?(?! [a-z])", after))
    return Label(match["number"], match.end()) if is_label and not after.startswith("=") else None


def unnumbered_problem(text: str) -> bool:
    return _UNNUMBERED.match(text) is not None


def follow_up(text: str) -> Label | None:
    match = _FOLLOW_UP.match(text)
    return Label("", match.end()) if match else None


def page_mark(text: str) -> Label | None:
    """The head of a further page, such as "(9.4, p. 2)"."""
    match = _PAGE.match(text)
    return Label(match[1], match.end()) if match else None


def bare_number(span: Span) -> Label | None:
    """A number that may be that of a problem: alone on its line, before a sentence, or underlined."""
    if span.mode != "text":
        match = _UNDERLINED.match(span.text)
        return Label(match[1], match.end()) if match else None
    match = _BARE.match(span.text)
    if match is None or (match[2] and not _opens_sentence(match[2], span.text[match.end(2) : match.end(2) + 12])):
        return None
    if match[2] and match[1].isdecimal() and re.fullmatch(r"\w{3,}[^su]s", match[2]):
        return None  # A count, as in "12 Bolts carry".
    return Label(match[1], match.end())


def _opens_sentence(word: str, after: str) -> bool:
    """False for a unit after a value, as in "2.5 A flows through" or "1.5 Pa"."""
    if word == "A":
        return re.match(r" (?!(?:is|of|in|at|and|flows|through|x)\b)\w| $", after) is not None
    if len(word) <= 2:
        return word in ("An", "In", "If", "At", "On", "To", "We", "It", "As", "By", "Is", "Do")
    return word[0] == "(" or (word.istitle() and not _MEASURE.fullmatch(word))


def opens_solution(text: str) -> bool:
    return _SOLUTION.match(text) is not None


def names_stage(text: str) -> bool:
    """A heading within a solution, such as "Given" or "Step 2"."""
    return _STAGE.match(text) is not None


def names_step(text: str) -> bool:
    return re.match(r"(?i)(?:step|stage|case) \d|(?:solution|strategy|discussion|answer)\b(?: for|:)", text) is not None


def names_collection(text: str) -> bool:
    return _COLLECTION.search(text) is not None


def part(span: Span) -> Label | None:
    if span.mode == "text":
        match = _PART.match(span.text) or _NAMED_PART.match(span.text)
    else:
        match = _FORMULA_PART.match(span.text)
    return Label(match[match.lastindex or 0].lower(), match.end()) if match else None


def opens_block(line: str) -> bool:
    """Whether a line of plain text starts a problem or a part, even with no blank line above it."""
    line = line[:80].replace("*", "") if line.startswith("*") else line[:80]
    return bool(
        named_problem(line, heading=False)
        or follow_up(line)
        or part(Span(line, "text", 0))
        or (line[:1].isdigit() and " " in line.strip() and bare_number(Span(line, "text", 0)))
    )


def letter(count: int) -> str:
    """The label of item number `count` in a lettered list."""
    return chr(ord("a") + count - 1) if 1 <= count <= 26 else str(count)
