"""No text makes checking or marking raise. GRADER_FUZZ_INPUTS and GRADER_FUZZ_SEED widen the run."""

import os
import random
import re
from pathlib import Path

from grader.bank.bank import Bank
from grader.checking.document import check_document
from grader.documents.load import load_text
from grader.errors import NotationError
from grader.grading.equivalence import equivalent
from grader.grading.marking import mark
from grader.notation.printing import to_latex
from grader.notation.words import SIGNS

INPUTS = int(os.environ.get("GRADER_FUZZ_INPUTS", 3000))
SEED = int(os.environ.get("GRADER_FUZZ_SEED", 1))
CASES = re.sub(r" ⟵.*", "", (Path(__file__).parent / "cases.md").read_text("utf-8")).split("\n### ")[1:]
PIECES = [
    *SIGNS,
    *r"= = = = ( ) ( ) { } { } ^ _ / - $ $$ & 0 0.0 1 2 10 1e308 1e-320 1e999 0,5 1,000 9999999999999999999999".split(),
    *r"x y a N_f m s kg K °C mol C % e π ∞ d dx sin ln log sqrt min f( Δ in per or if \text{ \left( \right)".split(),
    *r"\left. \right| \SI{ \begin{array} \over \underbrace{ \mu \sum_{i=1}^{3} \int_0^1 ² ⁻ ₁ ½ ٣ 𝑥".split(),
    *("\n", "\n\n", " ", "  "),
]
_PIECE = re.compile(r"\\[a-zA-Z]+|\d+\.?\d*|[a-zA-Z]+|[\s\S]")


def damaged(text, chance):
    pieces = _PIECE.findall(text)
    for _ in range(chance.choice((1, 1, 2, 4))):
        at = chance.randrange(len(pieces))
        pieces[at : at + chance.choice((0, 1, 1, 2))] = [chance.choice(chance.choice((PIECES, pieces)))]
    return "".join(pieces)


def soup(chance):
    return chance.choice(("", " ")).join(chance.choices(PIECES, k=chance.randint(1, 12)))


def assert_sane(result, text):
    lines = result.document.text.count("\n") + 1
    assert all(1 <= item.line <= item.end_line <= lines for item in (*result.steps, *result.findings)), text
    for exercise in result.exercises:
        for _, statement in exercise.statements:
            assert all(side.problem or to_latex(side.node) for side in statement.sides), text


def test_checking():
    chance = random.Random(SEED)
    for _ in range(INPUTS):
        if chance.random() < 0.5:
            text = damaged(chance.choice(CASES).partition("\n")[2], chance)
        else:
            text = chance.choice(("{} = {}", "${} = {}$", "$$y = {} = {}$$")).format(soup(chance), soup(chance))
        assert_sane(check_document(load_text(text, "fuzz.md")), text)


def test_marking():
    chance = random.Random(SEED)
    bank = Bank.open(None)
    problems = [(bank.reference(id), bank.solution_path(id).read_text("utf-8")) for id in bank.ids()]
    for _ in range(INPUTS // 40):
        reference, solution = chance.choice(problems)
        text = damaged(solution, chance)
        marked = mark(load_text(text, "fuzz.md"), reference)
        assert 0 <= marked.score <= marked.max_score, text
        assert_sane(marked.result, text)


def test_comparing_answers():
    chance = random.Random(SEED)
    read = 0
    for _ in range(INPUTS // 3):
        given, expected = (" ".join(chance.choices(PIECES[len(SIGNS) :], k=chance.randint(1, 3))) for _ in range(2))
        try:
            assert equivalent(given, expected) in (True, False)
            read += 1
        except NotationError:
            continue
    assert read
