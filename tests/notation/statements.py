from grader.notation.finder import scan
from grader.notation.lexer import lex
from grader.notation.vocabulary import learn


def find_statements(spans, vocabulary):
    """The statements of one paragraph, read with no help from any other."""
    lexed = lex(spans)
    return scan(lexed, learn([lexed.tokens], vocabulary)).statements
