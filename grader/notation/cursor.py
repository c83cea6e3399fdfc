"""A position in the tokens of one side, and the doubts met on the way."""

from collections.abc import Sequence
from typing import NoReturn

from grader.errors import NotationError
from grader.notation.statement import Vocabulary
from grader.notation.tokens import Token

_CLOSERS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "⌊": "⌋"}


class Cursor:
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, flipped: frozenset[str]) -> None:
        end = tokens[-1].end
        # Padding, so that looking a few tokens ahead needs no bounds check.
        self.tokens = [*tokens, *[Token("end", "", end, end)] * 6]
        self.at = 0
        self.token = tokens[0]
        """The token at `at`. Only the methods here move, so that the two stay in step."""
        self.vocabulary = vocabulary
        self.flipped = flipped
        self.doubts: set[str] = set()

    def move_to(self, index: int) -> None:
        self.at, self.token = index, self.tokens[index]

    def splice(self, start: int, stop: int, tokens: Sequence[Token] = ()) -> None:
        self.tokens[start:stop] = tokens
        self.move_to(min(self.at, len(self.tokens) - 1))

    @property
    def end(self) -> int:
        """Where the last token taken ends."""
        return self.tokens[self.at - 1].end

    def peek(self, ahead: int = 1) -> Token:
        try:
            return self.tokens[self.at + ahead]
        except IndexError:
            return self.tokens[-1]

    def take(self) -> Token:
        token = self.token
        if token.kind == "end":
            self.fail("something is missing at the end")
        self.at += 1
        self.token = self.tokens[self.at]
        return token

    def accept(self, text: str) -> bool:
        if self.token.text != text:
            return False
        self.take()
        return True

    def doubt(self, name: str) -> bool:
        """Note that the notation has two readings here; True if this pass takes the less usual one."""
        self.doubts.add(name)
        return name in self.flipped

    def close(self, opening: Token) -> None:
        if not self.accept(_CLOSERS[opening.text]):
            if self.token.kind in ("end", "close"):
                raise NotationError("a bracket is opened and never closed", opening.start, opening.end)
            self.unexpected()

    def closing(self, index: int) -> int:
        """The index of the bracket that closes the one at `index`, or of the end."""
        depth = 0
        while True:
            kind = self.tokens[index].kind
            depth += (kind == "open") - (kind == "close")
            if depth == 0 or kind == "end":
                return index
            index += 1

    def fail(self, cause: str) -> NoReturn:
        raise NotationError(cause, self.token.start, self.token.end)

    def unexpected(self) -> NoReturn:
        token = self.token
        if token.kind == "unread":
            self.fail(token.text)
        if token.kind == "end":
            self.fail("something is missing at the end")
        if token.kind == "close":
            self.fail("a bracket is closed too early, or was never opened")
        self.fail(f"didn't expect {token.text.strip() or 'a gap'!r} here")
