"""Where a formula starts and ends among words, and whether the words may be part of it."""

from collections.abc import Iterator

from grader.errors import NotationError
from grader.notation.clauses import Clause
from grader.notation.literals import as_literal
from grader.notation.names import is_english
from grader.notation.readings import parse
from grader.notation.statement import Vocabulary
from grader.notation.tokens import Token
from grader.notation.words import word_set

# Words that do arithmetic on what follows them.
_OPERATING = word_set(
    """half twice double triple thrice third quarter times than minus plus less root square squared cube percent
    negative reciprocal log logarithm sine cosine tangent average mean mod modulo remainder"""
)
# Words that may tie a number on one side of them to a number on the other.
_TYING = word_set("of at by with from into over out to and on off for each")


def is_word(token: Token) -> bool:
    return token.upright and token.text.isalpha() and (token.kind == "break" or is_english(token.text))


def outside_brackets(tokens: list[Token]) -> Iterator[int]:
    """The indexes of the tokens that no bracket encloses; a bracket itself counts as outside."""
    depth = 0
    for index, token in enumerate(tokens):
        depth -= token.kind == "close"
        if depth <= 0:
            yield index
        depth += token.kind == "open"


def may_precede(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if tokens[index - 1].text == "_" and index:
        return False
    entering_maths = token.prose and index + 1 < len(tokens) and not tokens[index + 1].prose
    return is_word(token) or (entering_maths and token.kind in ("word", "close", "unread"))


def may_start(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.text in ("-", "+"):
        return token.spaced and index + 1 < len(tokens) and not tokens[index + 1].spaced
    return token.kind not in ("operator", "mark", "close")


def may_follow(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if tokens[index - 1].kind in ("operator", "mark"):
        return False
    leaving_maths = token.prose and not tokens[index - 1].prose and token.kind != "operator"
    is_stray = token.prose and token.kind == "unread" and token.spaced
    is_stray = is_stray and not any(other.kind in ("number", "open") for other in tokens[index + 1 : index + 2])
    is_remark = token.text == "(" and (token.spaced or token.upright) and _is_remark(tokens[index:])
    return is_word(token) or leaving_maths or is_remark or is_stray


def names_the_next(tokens: list[Token], names: frozenset[str]) -> bool:
    """Whether a word, and then the subject of another equation, end the tokens: `T = 300 K occupies V = 2 L`."""
    index = next(
        (index for index in range(len(tokens) - 1, 0, -1) if tokens[index].prose and is_word(tokens[index])), 0
    )
    tail = tokens[index + 1 :]
    return (
        bool(index and tail)
        and tail[0].kind == "word"
        and (not tail[0].prose or (tail[0].text in names and not tail[1:]))
    )


def _is_remark(tokens: list[Token]) -> bool:
    """Brackets round words and no arithmetic: `(tension)`, `(T)`, `(3 sig figs)`."""
    inside = tokens[1:-1]
    has_words = any(is_word(token) for token in inside) or [token.text for token in inside] in (["T"], ["C"])
    return has_words and not any(token.kind in ("operator", "command") for token in inside)


def without_remark(tokens: list[Token]) -> list[Token]:
    """Drop a remark after a result, which would otherwise be read as one more factor."""
    is_numbered = len(tokens) > 3 and tokens[-3].text == "[" and tokens[-2].kind == "number" and tokens[-3].spaced
    if is_numbered and tokens[-4].kind in ("number", "word") and (tokens[-3].prose or tokens[-3].set_apart):
        return tokens[:-3]  # `[2]`: marks, or a reference
    if tokens[-1].text != ")":
        return tokens
    opening = list(outside_brackets(tokens))[-2:][0]
    if opening < 1 or tokens[opening].text != "(" or not (tokens[opening].spaced or tokens[opening].upright):
        return tokens
    before = tokens[opening - 1]
    inside = tokens[opening + 1 : -1]
    is_tag = len(inside) == 1 and before.kind == "word" and any(token.kind == "number" for token in tokens[:opening])
    is_tag = is_tag and tokens[0].kind in ("number", "operator") and opening < 5 and before.upright
    is_tag = is_tag and (tokens[opening].spaced or not before.prose) and before.text != "sqrt"
    if before.kind in ("operator", "close") and before.text != "⟩":
        return tokens
    if len(inside) > 1 and inside[0].kind == "number" and _restates(tokens[:opening], inside):
        return tokens[:opening]
    return tokens[:opening] if is_tag or _is_remark(tokens[opening:]) else tokens


def _restates(result: list[Token], bracket: list[Token]) -> bool:
    """`0.15 (15 %)` and `2.0 m (6.6 ft)` give one value twice."""
    try:
        one, other = (as_literal(parse(tokens, Vocabulary())[0]) for tokens in (result, bracket))
    except NotationError:
        return False
    return (
        one is not None and other is not None and other.unit is not None and abs(one.si - other.si) <= 0.1 * abs(one.si)
    )


def starts_midway(before: Clause, clause: Clause, prefix: list[Token], side: list[Token]) -> bool:
    """Whether the calculation may have begun in the words before its first side."""
    earlier = [*before.tokens[-3:], *clause.before, *prefix][-4:]
    if not earlier:
        return side[0].text == "+"
    word = earlier[-1].text.lower()
    if earlier[-1].kind == "gap":
        return side[0].kind == "operator" and (side[0].text == "+" or side[1:2] == [] or side[1].spaced)
    if word == ":":
        return len(earlier) > 1 and earlier[-2].kind == "number" and side[0].kind == "number" and not side[0].spaced
    if not word.isalpha():
        is_inside = word == "(" and len(earlier) > 1 and earlier[-2].kind == "operator"
        return is_inside or (word in ",." and not side[0].spaced and side[0].kind == "number")
    if word in _OPERATING or (word == "of" and len(earlier) > 1 and earlier[-2].text.lower() in _OPERATING):
        return True
    has_number = any(token.kind in ("number", "operator") for token in earlier)
    has_number = has_number and not any(token.text in (".", ";", "\n", "¶") for token in earlier)
    return has_number and (word in _TYING - {"and"} or (side[0].kind != "number" and bool(prefix)))


def runs_on(rest: list[Token], after: Clause) -> bool:
    """Whether the calculation may go on in the words after its last side."""
    if rest and rest[0].text != "(" and any(token.kind in ("number", "operator") for token in rest[:3]):
        return True
    if not after.tokens or not after.before:
        return False
    if after.before[-1].kind == "gap":
        return after.tokens[0].kind == "operator" and after.tokens[0].text != "-"
    is_tied = after.before[0].text in _TYING or (after.before[0].text == ":" and not after.tokens[0].spaced)
    return is_tied and len(after.before) < 3 and after.tokens[0].kind == "number" and not after.relations
