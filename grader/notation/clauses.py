"""Cutting a paragraph's tokens into clauses: the stretches that can hold one chain of relations."""

from dataclasses import dataclass, field

from grader.notation.names import is_english
from grader.notation.tokens import Token
from grader.notation.words import CONNECTIVES, PROPORTIONALITY, WORD_OPERATORS, word_set
from grader.quantities.units import find_unit

_NUMERIC_STARTS = ("number", "currency", "open")
_PART_LABELS = word_set("a b c d e f g h i ii iii iv")
_OPERATING = frozenset(words.split()[0] for words in (*WORD_OPERATORS, "of", "a", "an"))
_NOTABLE = _OPERATING | CONNECTIVES | {word.title() for word in CONNECTIVES} | {"a", "in", "In"}
_WATCHED = _NOTABLE | {"⟨", "⟩", ")", PROPORTIONALITY}
_ROW_ENDS = ("\n", "¶")


@dataclass(slots=True)
class Clause:
    before: list[Token]
    """The breaks that lead up to it."""
    tokens: list[Token] = field(default_factory=list)
    relations: list[int] = field(default_factory=list)
    """The indexes of its relations."""


def clauses(tokens: list[Token], names: frozenset[str]) -> list[Clause]:
    tokens = _with_words_read(tokens, names)
    partners = _pair_brackets(tokens)
    found = [Clause([])]
    inside_until = -1
    for index, token in enumerate(tokens):
        clause = found[-1]
        kind = token.kind
        if index <= inside_until:
            if kind != "gap":
                clause.tokens.append(token)
        elif kind == "gap" and _is_bridged(tokens, index, clause):
            # With equations side by side, we can't tell which of them the next row continues.
            is_beside = bool(clause.before) and all(mark.text == " " for mark in clause.before) and len(found) > 1
            if token.text == "\n" and is_beside and found[-2].relations and clause.tokens[-1].kind != "relation":
                found.append(Clause([token.read_as("break", ";")]))
        elif kind in ("break", "gap"):
            if clause.tokens:
                found.append(Clause([]))
            found[-1].before.append(token)
        else:
            if kind == "relation":
                clause.relations.append(len(clause.tokens))
            inside_until = partners.get(index, inside_until)
            clause.tokens.append(token)
    return found


def _with_words_read(tokens: list[Token], names: frozenset[str]) -> list[Token]:
    """Turn `times` and `x` between numbers into operators, and words such as `and` into breaks."""
    result: list[Token] = []
    last = len(tokens) - 1
    script_depth = 0
    skip = False
    for index, token in enumerate(tokens):
        if skip:
            skip = False
            continue
        if token.text not in _WATCHED:
            pass
        elif token.text == "⟨" and (script_depth or tokens[index - 1].text in ("_", "^")):
            script_depth += 1
        elif token.text == "⟩" and script_depth:
            script_depth -= 1
        elif token.text in _NOTABLE and token.upright and not script_depth and tokens[index - 1].text != "_":
            following = tokens[min(index + 1, last)]
            if (
                token.text in _OPERATING
                and _follows_number(result)
                and (operator := _word_operator(tokens, index, result[-1], names))
            ):
                skip = following.text == "by"
                token = token.read_as("relation" if operator == "=" else "operator", operator)
            elif _is_connective(result[-1] if result else token, token, following, names):
                token = token.read_as("break", token.text.lower())
        elif token.text == PROPORTIONALITY and "∝" in names:
            token = token.read_as("word", "α")
        elif token.text == ")" and _ends_part_label(result, tokens[index + 1 : index + 2]):
            del result[-2:]
            token = token.read_as("break", token.text)
        result.append(token)
    return result


def _follows_number(result: list[Token]) -> bool:
    """Whether the last token ends a number, perhaps one with a unit."""
    for token in result[:-6:-1]:
        if token.kind != "word" and token.text != "/":
            return token.kind in ("number", "close", "currency")
    return False


def _word_operator(tokens: list[Token], index: int, before: Token, names: frozenset[str]) -> str:
    word, *rest = tokens[index : index + 3]
    text = word.text
    if rest and rest[0].text == "by":
        text, rest = text + " by", rest[1:]
    if text in ("a", "an"):  # `$15 an hour × 8 hours`
        unit = find_unit(rest[0].text) if len(rest) > 1 else None
        return "/" if unit and unit.spelt and rest[1].text in ("×", "x", "=") and word.prose else ""
    if len(rest) > 1 and rest[0].text == "-" and rest[0].spaced and word.spaced and not rest[1].spaced:
        rest = rest[1:] if text not in names and text != "of" else rest  # `4.2 x -5.0`, unless x is an unknown
    if not rest or not (rest[0].kind in _NUMERIC_STARTS or rest[0].text in ("pi", "π", "sqrt", "root")):
        return ""
    if text == "of":
        is_share = before.text == "%" or (before.kind == "number" and index > 1 and tokens[index - 2].text == "/")
        return "×" if is_share and rest[0].kind != "open" else ""
    if text in ("x", "X") and rest[0].kind == "open" and not (word.spaced and rest[0].spaced):
        return ""  # `2x(x + 1)`
    return WORD_OPERATORS.get(text, "")


def _ends_part_label(before: list[Token], after: list[Token]) -> bool:
    """`(c)` between two things that it doesn't multiply."""
    if len(before) < 2 or before[-2].text != "(" or before[-1].text not in _PART_LABELS or not after:
        return False
    if not after[0].spaced or after[0].kind in ("operator", "relation", "mark"):
        return False
    return (
        len(before) == 2
        or before[-3].kind in ("gap", "break")
        or (before[-2].prose and before[-2].spaced and before[-3].kind == "word")
    )


def _is_connective(before: Token, token: Token, following: Token, names: frozenset[str]) -> bool:
    text = token.text
    if text in ("a", "in", "In") and token.end - token.start == len(text):  # `in.` is the inch
        wordy = following.kind == "word" and following.upright and is_english(following.text)
        is_prose = wordy or following.kind in ("number", "currency") or not following.prose
        is_prose |= text != "a" and following.text in ("a", "an")
        is_prose |= text != "a" and following.kind == "word" and (before.kind == "break" or is_english(before.text))
        return token.prose and following.spaced and following is not token and is_prose and following.kind != "operator"
    is_operand = text.istitle() and len(text) == 2 and (not following.spaced or before.kind in ("operator", "relation"))
    if (
        text in names
        or following.text == "_"
        or (is_operand and following.kind != "break")
        or not (text.islower() or text.istitle())
    ):
        return False
    return text.lower() in CONNECTIVES and (token.prose or token.spaced or len(text) > 2 or following.spaced)


def _pair_brackets(tokens: list[Token]) -> dict[int, int]:
    """Map each opening bracket to its partner. A pair round a remark or a relation becomes two breaks."""
    partners: dict[int, int] = {}
    opened: list[int] = []
    remarks: set[int] = set()
    for index, token in enumerate(tokens):
        kind = token.kind
        if kind == "open":
            opened.append(index)
        elif kind == "close" and opened:
            start = opened.pop()
            if start in remarks:
                tokens[start] = tokens[start].read_as("break", "(")
                tokens[index] = token.read_as("break", ")")
                remarks.update(opened[-1:])
            else:
                partners[start] = index
        elif kind == "close" and token.prose and (index < 2 or tokens[index - 2].kind in ("gap", "break")):
            tokens[index] = token.read_as("break", token.text)  # `a)` labels a part
        elif token.text == "¶":
            _drop_braces(tokens, opened)
        elif opened and tokens[opened[-1]].text != "⟨" and (kind == "relation" or _is_spoken(token)):
            remarks.add(opened[-1])
    _drop_braces(tokens, opened)
    return partners


def _drop_braces(tokens: list[Token], opened: list[int]) -> None:
    """A brace that is never closed only gathers some equations."""
    for index in opened:
        if tokens[index].text == "{":
            tokens[index] = tokens[index].read_as("break", ";")
    opened.clear()


def _is_spoken(token: Token) -> bool:
    return token.kind == "break" and token.prose and token.text != ","


def _is_bridged(tokens: list[Token], index: int, clause: Clause) -> bool:
    """Whether a chain runs on across a gap or the end of a row."""
    if tokens[index].text == "¶" or not clause.tokens:
        return False
    ahead = tokens[index + 1 : index + 200]
    following = next((token for token in ahead if token.kind != "gap" or token.text == "¶"), None)
    if following is None or following.text == "¶":
        return False
    if following.kind == "relation" or clause.tokens[-1].kind == "operator":
        return True
    if clause.tokens[-1].kind == "relation":
        return not (tokens[index].prose and tokens[index].text == "\n" and _row_has_relation(ahead))
    if following.kind != "operator" or (following.text == "-" and _row_has_gap(ahead)):
        return False
    if following.text == "+" and not following.prose:
        return not any(token.text in ("sum", "Σ", "→") or token.kind == "unread" for token in ahead[:4])
    return tokens[index].text == " " or following.text not in "+-" or not _row_has_relation(ahead)


def _row_has_gap(ahead: list[Token]) -> bool:
    """`-7 \\quad -7` under an equation says what is done to both of its sides."""
    gap = next((token for token in ahead[1:] if token.kind == "gap"), None)
    return gap is not None and gap.text == " " and ahead[0].kind != "gap"


def _row_has_relation(ahead: list[Token]) -> bool:
    for token in ahead[1:]:
        if token.kind == "relation" or token.text in _ROW_ENDS:
            return token.kind == "relation"
    return False
