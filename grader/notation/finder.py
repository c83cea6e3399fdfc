"""Finding the statements in a paragraph, and the quantities that its prose mentions."""

from itertools import pairwise
from typing import NamedTuple

from grader.errors import NotationError
from grader.notation import edges
from grader.notation.clauses import Clause, clauses
from grader.notation.lexer import Lexed
from grader.notation.parser import Parser
from grader.notation.readings import parse
from grader.notation.statement import Side, Statement, Vocabulary
from grader.notation.tokens import Token
from grader.notation.tree import Node

_NUMERIC = ("number", "currency")
_MOST_CUTS = 8
_LONGEST_MENTION = 24


class Passage(NamedTuple):
    statements: list[Statement]
    mentions: list[Statement]
    """Numbers outside any statement, each with its unit, as a statement of one side."""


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
        cuts = [-1, *clause.relations, len(tokens)]
        parts = [tokens[left + 1 : right] for left, right in pairwise(cuts)]
        signs = [tokens[index].text for index in clause.relations]
        continues = not parts[0] and _opens_row(clause)
        sides: list[Side] = []
        relations: list[str] = []
        prefix: list[Token] = []
        clipped, trail = False, ""

        def close(clipped_at_end: bool) -> None:
            if len(sides) > 1 or (sides and continues):
                prose = any(edges.is_word(token) for token in (*prefix, *clause.before[-1:]))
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
                clipped = edges.starts_midway(before, clause, prefix, part[len(prefix) :])
                sides.append(side)
                continue
            if sides or continues:
                relations.append(signs[index - 1])
            is_last = index == len(parts) - 1
            kept = edges.without_remark(part) if is_last else part
            side, rest = self._side(kept), part[len(kept) :]
            if side.node is None or (not is_last and edges.names_the_next(part, self.vocabulary.names)):
                side, rest = self._last(part, side)
            if side.node is None:
                self._mention(part, "")
            sides.append(side)
            if is_last:
                trail = " ".join(token.text.lower() for token in (*rest, *after.before, *after.tokens[:3]))[:40]
                close(edges.runs_on(rest, after))
                self._mention(rest, "")
                return
            if rest:  # words end one chain and start another
                close(edges.runs_on(rest[:2], Clause([])))
                prefix, side = self._first(rest)
                sides, relations, continues = [side], [], False
                clipped = edges.starts_midway(Clause([]), Clause([]), prefix, rest[len(prefix) :])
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
        starts = [index + 1 for index in edges.outside_brackets(tokens) if edges.may_precede(tokens, index)]
        starts = [index for index in starts if index < len(tokens) and edges.may_start(tokens, index)]
        side = None
        for start in (0, *starts[-_MOST_CUTS:]):
            side = self._side(tokens[start:])
            if side.node:
                return tokens[:start], side
        assert side is not None
        return tokens[: starts[-1] if starts else 0], side

    def _last(self, tokens: list[Token], whole: Side) -> tuple[Side, list[Token]]:
        """The longest beginning of `tokens` that is an expression and stops at a word, with what follows it."""
        ends = [index for index in edges.outside_brackets(tokens) if index and edges.may_follow(tokens, index)]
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


def _opens_row(clause: Clause) -> bool:
    marks = [token for token in clause.before if token.text not in ("⇒", ",", ".")]
    return not marks or marks[-1].kind == "gap"


def _lead(clause: Clause, prefix: list[Token]) -> str:
    return " ".join([token.text.lower() for token in (*clause.before, *prefix) if token.kind != "gap"][-6:])
