import pytest

from grader.notation.printing import to_text
from grader.notation.statement import Span, Vocabulary
from tests.notation.statements import find_statements


def found(*spans):
    spans = [Span(span, "text", 1) if isinstance(span, str) else span for span in spans]
    return [[to_text(side.node) for side in s.sides] for s in find_statements(spans, Vocabulary())]


@pytest.mark.parametrize(
    ("text", "statements"),
    [
        ("So she walks 3*4 = 12 blocks in all.", [["3 × 4", "12 blocks"]]),
        ("If a = 2 and b = 5, then a b = 10.", [["a", "2"], ["b", "5"], ["a b", "10"]]),
        ("The loads (P = 4 kN, Q = 6 kN) act down.", [["P", "4 kN"], ["Q", "6 kN"]]),
        ("(b) x = 3 => y = 9", [["x", "3"], ["y", "9"]]),
        ("5--3 = 8", [["5 - -3", "8"]]),
        ("x = C --- (1)", [["x", "C"]]),
        ("6 times 7 = 42", [["6 × 7", "42"]]),
        ("σ = My/I = 10 MPa (tension)", [["σ", "M y/I", "10 MPa"]]),
        ("K = 5 MPa sqrt(m)", [["K", "5 MPa √m"]]),
        ("No equation is here, only 3 words.", []),
    ],
)
def test_statements_in_prose(text, statements):
    assert found(text) == statements


def test_a_statement_may_cross_from_a_formula_into_prose():
    assert found("The supply is ", Span("U", "inline", 1), " = 230 V here.") == [["U", "230 V"]]


def test_each_side_knows_its_line_and_its_source():
    (statement,) = find_statements([Span("\nx &= \\frac{1}{4} \\\\\n&= 0.25\n", "display", 7)], Vocabulary())
    assert [(side.line, statement.text_of(side)) for side in statement.sides] == [
        (8, "x"),
        (8, r"\frac{1}{4}"),
        (9, "0.25"),
    ]
