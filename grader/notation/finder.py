"""Finding the statements in a paragraph, and the quantities that its prose mentions."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.errors import NotationError
from grader.notation.clauses import Clause, clauses
from grader.notation.lexer import Lexed, lex
from grader.notation.literals import as_literal
from grader.notation.names import is_english
from grader.notation.parser import Parser
from grader.notation.readings import parse
from grader.notation.statement import Side, Span, Statement, Vocabulary
from grader.notation.tokens import Token
from grader.notation.tree import Node
from grader.notation.vocabulary import learn
from grader.notation.words import word_set

# Words that do arithmetic on what follows them.
_OPERATING = word_set(
    """half twice double triple thrice third quarter times than minus plus less root square squared cube percent
    negative reciprocal log logarithm sine cosine tangent average mean mod modulo remainder"""
)
# Words that may tie a number on one side of them to a number on the other.
_TYING = word_set("of at by with from into over out to and on off for each")
_NUMERIC = ("number", "currency")
_MOST_CUTS = 8
_LONGEST_MENTION = 24


class Passage(NamedTuple):
    statements: list[Statement]
    mentions: list[Statement]
    """Numbers outside any statement, each with its unit, as a statement of one side."""


def find_statements(spans: Sequence[Span], vocabulary: Vocabulary) -> list[Statement]:
    lexed = lex(spans)
    return scan(lexed, learn([lexed.tokens], vocabulary)).statements


def scan(lexed: Lexed, vocabulary: Vocabulary) -> Passage:
    finder = _Finder(lexed, vocabulary)
    if any(token.kind in ("number", "relation", "unread") for token in lexed.tokens):
        found = clauses(lexed.tokens, vocabulary.names)
        nothing = Clause([])
        for before, clause, after in zip([nothing, *found], found, [*found[1:], nothing], strict=False):
            if clause.relations:
                finder.chain(before, clause, after)
            elif clause.tokens:
                finder.lone(clause, after)
    return finder.passage


class _Finder:
    def __init__(self, lexed: Lexed, vocabulary: Vocabulary) -> None:
        self.lexed = lexed
        self.vocabulary = vocabulary
        self.passage = Passage([], [])

    def lone(self, clause: Clause, after: Clause) -> None:
        """A displayed expression is a statement of one side, which the next may continue."""
        tokens = clause.tokens
        is_displayed = not tokens[0].prose and _opens_row(clause) and not any(token.prose for token in tokens)
        is_alone = "¶" in (token.text for token in clause.before) and "⇒" not in (token.text for token in after.before)
        if is_displayed and (after.relations[:1] == [0] or is_alone):
            side = self._side(tokens)
            if side.node or any(token.kind == "unread" for token in tokens):
                self.passage.statements.append(Statement(self.lexed.source, (side,), (), True))
                return
        if any(token.kind in _NUMERIC for token in tokens):
            self._mention(tokens, _lead(clause, []))

    def chain(self, before: Clause, clause: Clause, after: Clause) -> None:
        tokens = clause.tokens
        edges = [-1, *clause.relations, len(tokens)]
        parts = [tokens[left + 1 : right] for left, right in pairwise(edges)]
        signs = [tokens[index].text for index in clause.relations]
        continues = not parts[0] and _opens_row(clause)
        sides: list[Side] = []
        relations: list[str] = []
        prefix: list[Token] = []
        clipped, trail = False, ""

        def close(clipped_at_end: bool) -> None:
            if len(sides) > 1 or (sides and continues):
                prose = any(_is_word(token) for token in (*prefix, *clause.before[-1:]))
                latex = any(not token.prose for token in tokens)
                context = continues, _lead(clause, prefix), trail, prose, clipped, clipped_at_end
                self.passage.statements.append(
                    Statement(self.lexed.source, tuple(sides), tuple(relations), latex, *context)
                )
            elif sides:
                self._mention([token for token in tokens if sides[0].start <= token.start < sides[0].end], "")

        for index, part in enumerate(parts):
            if not part:
                continue
            if index == 0:
                prefix, side = self._first(part)
                self._mention(prefix, "")
                clipped = _starts_midway(before, clause, prefix, part[len(prefix) :])
                sides.append(side)
                continue
            if sides or continues:
                relations.append(signs[index - 1])
            is_last = index == len(parts) - 1
            kept = _without_remark(part) if is_last else part
            side, rest = self._side(kept), part[len(kept) :]
            if side.node is None:
                side, rest = self._last(part, side)
            if side.node is None:
                self._mention(part, "")
            sides.append(side)
            if is_last:
                trail = " ".join(token.text.lower() for token in (*rest, *after.before, *after.tokens[:3]))[:40]
                close(_runs_on(rest, after))
                self._mention(rest, "")
                return
            if rest:  # words end one chain and start another
                close(_runs_on(rest[:2], Clause([])))
                prefix, side = self._first(rest)
                sides, relations, continues = [side], [], False
                clipped = _starts_midway(Clause([]), Clause([]), prefix, rest[len(prefix) :])
        close(False)

    def _side(self, tokens: list[Token]) -> Side:
        start, end = tokens[0].start, max(token.end for token in tokens[-3:])
        lines = self.lexed.line_at(start), self.lexed.line_at(max(end - 1, start))
        try:
            node, alternatives = parse(tokens, self.vocabulary)
        except NotationError as error:
            unread = next((token for token in tokens if token.kind == "unread"), None)
            problem = NotationError(unread.text, unread.start, unread.end) if unread else error.with_traceback(None)
            return Side(start, end, *lines, None, problem)
        return Side(start, end, *lines, node, None, alternatives)

    def _first(self, tokens: list[Token]) -> tuple[list[Token], Side]:
        """The longest ending of `tokens` that is an expression and follows a word, with what precedes it."""
        starts = [index + 1 for index in _outside_brackets(tokens) if _may_precede(tokens, index)]
        starts = [index for index in starts if index < len(tokens) and _may_start(tokens, index)]
        side = None
        for start in (0, *starts[-_MOST_CUTS:]):
            side = self._side(tokens[start:])
            if side.node:
                return tokens[:start], side
        assert side is not None
        return tokens[: starts[-1] if starts else 0], side

    def _last(self, tokens: list[Token], whole: Side) -> tuple[Side, list[Token]]:
        """The longest beginning of `tokens` that is an expression and stops at a word, with what follows it."""
        ends = [index for index in _outside_brackets(tokens) if index and _may_follow(tokens, index)]
        for end in ends[:_MOST_CUTS][::-1]:
            side = self._side(tokens[:end])
            if side.node:
                return side, tokens[end:]
        return whole, []

    def _mention(self, tokens: list[Token], lead: str) -> None:
        taken_until = -1
        for index, token in enumerate(tokens):
            if token.kind not in _NUMERIC or token.start < taken_until:
                continue
            earlier = tokens[max(index - 2, 0) : index]
            if any(other.text in ("_", "^") for other in earlier[-1 - (tokens[index - 1].text == "⟨") :]):
                continue
            if earlier and earlier[-1].kind == "word" and token.prose and not token.spaced:
                continue  # part of a name, as in W14
            try:
                node = Parser(tokens[index : index + _LONGEST_MENTION], self.vocabulary, frozenset(), False).power()
            except NotationError:
                continue
            if earlier and earlier[-1].text == "-" and not token.spaced and (len(earlier) < 2 or earlier[-1].spaced):
                node = Node("neg", (node,), "-", earlier[-1].start, node.end)
            taken_until = node.end
            line = self.lexed.line_at(node.start)
            words = [*lead.split(), *(other.text.lower() for other in tokens[max(index - 5, 0) : index])]
            side = Side(node.start, node.end, line, line, node)
            trail = self.lexed.source[node.end : node.end + 40].lower()
            mention = Statement(
                self.lexed.source, (side,), (), not token.prose, False, " ".join(words[-6:]), trail, True
            )
            self.passage.mentions.append(mention)


def _is_word(token: Token) -> bool:
    return token.upright and token.text.isalpha() and (token.kind == "break" or is_english(token.text))


def _opens_row(clause: Clause) -> bool:
    marks = [token for token in clause.before if token.text not in ("⇒", ",", ".")]
    return not marks or marks[-1].kind == "gap"


def _lead(clause: Clause, prefix: list[Token]) -> str:
    return " ".join([token.text.lower() for token in (*clause.before, *prefix) if token.kind != "gap"][-6:])


def _outside_brackets(tokens: list[Token]) -> Iterator[int]:
    """The indexes of the tokens that no bracket encloses; a bracket itself counts as outside."""
    depth = 0
    for index, token in enumerate(tokens):
        depth -= token.kind == "close"
        if depth <= 0:
            yield index
        depth += token.kind == "open"


def _may_precede(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if tokens[index - 1].text == "_" and index:
        return False
    entering_maths = token.prose and index + 1 < len(tokens) and not tokens[index + 1].prose
    return _is_word(token) or (entering_maths and token.kind in ("word", "close", "unread"))


def _may_start(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if token.text in ("-", "+"):
        return token.spaced and index + 1 < len(tokens) and not tokens[index + 1].spaced
    return token.kind not in ("operator", "mark", "close")


def _may_follow(tokens: list[Token], index: int) -> bool:
    token = tokens[index]
    if tokens[index - 1].kind in ("operator", "mark"):
        return False
    leaving_maths = token.prose and not tokens[index - 1].prose and token.kind != "operator"
    is_stray = token.prose and token.kind == "unread" and token.spaced
    is_stray = is_stray and not any(other.kind in ("number", "open") for other in tokens[index + 1 : index + 2])
    is_remark = token.text == "(" and (token.spaced or token.upright) and _is_remark(tokens[index:])
    return _is_word(token) or leaving_maths or is_remark or is_stray


def _is_remark(tokens: list[Token]) -> bool:
    """Brackets round words and no arithmetic: `(tension)`, `(T)`, `(3 sig figs)`."""
    inside = tokens[1:-1]
    has_words = any(_is_word(token) for token in inside) or [token.text for token in inside] in (["T"], ["C"])
    return has_words and not any(token.kind in ("operator", "command") for token in inside)


def _without_remark(tokens: list[Token]) -> list[Token]:
    """Drop a remark after a result, which would otherwise be read as one more factor."""
    is_numbered = len(tokens) > 3 and tokens[-3].text == "[" and tokens[-2].kind == "number" and tokens[-3].spaced
    if is_numbered and tokens[-4].kind in ("number", "word") and (tokens[-3].prose or tokens[-3].set_apart):
        return tokens[:-3]  # `[2]`: marks, or a reference
    if tokens[-1].text != ")":
        return tokens
    opening = list(_outside_brackets(tokens))[-2:][0]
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


def _starts_midway(before: Clause, clause: Clause, prefix: list[Token], side: list[Token]) -> bool:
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


def _runs_on(rest: list[Token], after: Clause) -> bool:
    """Whether the calculation may go on in the words after its last side."""
    if rest and rest[0].text != "(" and any(token.kind in ("number", "operator") for token in rest[:3]):
        return True
    if not after.tokens or not after.before:
        return False
    if after.before[-1].kind == "gap":
        return after.tokens[0].kind == "operator" and after.tokens[0].text != "-"
    is_tied = after.before[0].text in _TYING or (after.before[0].text == ":" and not after.tokens[0].spaced)
    return is_tied and len(after.before) < 3 and after.tokens[0].kind == "number" and not after.relations
