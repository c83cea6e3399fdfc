import math
import random

import pytest

from grader.errors import NotationError
from grader.limits import FORMULA_TOKENS, NESTING
from grader.notation.compute import Undefined, compute
from grader.notation.printing import to_latex, to_text
from grader.notation.read import canonical_name, read_expression, read_quantity
from grader.notation.statement import Vocabulary
from grader.notation.tree import Node, number, symbol

VALUES = {"x": 1.7, "y": 0.6, "z": 2.9}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(3)(5)", 15),
        ("2^3^2", 512),
        ("-3^2", -9),
        ("2**-1", 0.5),
        ("1/2 × 8", 4),
        (r"\frac34", 0.75),
        (r"{6 \over 1 + 2}", 2),
        (r"\sqrt[3]{-27}", -3),
        ("√16 × 2", 8),
        (r"2\frac{1}{4}", 2.25),
        ("2 1/4", 2.25),
        ("1½", 1.5),
        ("1,234,567.5", 1234567.5),
        (r"12\,500", 12500),
        ("1.234,5", 1234.5),
        ("0,25", 0.25),
        ("3×10⁻²", 0.03),
        (r"4.0 \cdot 10^{+3}", 4000),
        (r"\log_2 8", 3),
        ("log10(1000)", 3),
        (r"\sin^2 30^\circ", 0.25),
        (r"\tan^{-1} 1", math.pi / 4),
        ("|2 - 7|", 5),
        ("4!", 24),
        (r"\binom{6}{2}", 15),
        (r"\boxed{\cancel{3} \times 2}", 6),
        (r"\underbrace{2 + 3}_{\text{five}} \cdot 2", 10),
        ("25%", 0.25),
        (r"\int_0^\infty e^{-t}\,dt", 1),
        (r"\int_1^{100} \frac{dt}{t}", math.log(100)),
        ("2 x y", 2.04),
        ("x y^2", 0.612),
        ("x/y z", 1.7 / 0.6 / 2.9),
    ],
)
def test_value(text, value):
    assert compute(read_expression(text), VALUES) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("3 km/h", 3 / 3.6),
        ("2 kJ/kg·K", 2000),
        ("5 ft 6 in", 1.6764),
        ("10 sq ft", 0.9290304),
        ("9.8 ms^-2", 9.8),
        ("2 MPa√m", 2e6),
        ("3 cm2", 3e-4),
        ("-40 °F", None),
        ("30° 30'", math.radians(30.5)),
        (r"\SI{2}{\kilo\newton\per\metre\squared}", 2000),
        (r"\qty{3}{\micro\farad}", 3e-6),
        (r"4\,\mu\text{F}", 4e-6),
        (r"6{~kip}\cdot{in.}", 677.909),
        ("2 million", 2e6),
    ],
)
def test_units(text, si):
    if si is None:
        assert read_quantity(text)[0] == pytest.approx(233.15)
    else:
        assert compute(read_expression(text), {}) == pytest.approx(si)


def test_a_declared_symbol_is_not_a_day():
    assert compute(read_expression("π d^4/32", Vocabulary(frozenset("d"))), {"d": 2}) == pytest.approx(math.pi / 2)


@pytest.mark.parametrize("spelling", ["Δσ_max", r"\Delta\sigma_{\max}", "Delta sigma_max", r"\Delta \sigma_\text{max}"])
def test_a_symbol_has_one_name(spelling):
    assert canonical_name(spelling) == "Δσ_max"


@pytest.mark.parametrize(
    ("text", "cause", "part"),
    [
        ("3 + (4 × 2", "never closed", "("),
        ("3 + 4)", "closed", ")"),
        ("2.5 3.5", "no sign between", "3.5"),
        (r"1 + \vec{a}", "vectors", r"\vec"),
        (r"1 + \nosuch", r"can't read \nosuch", r"\nosuch"),
        ("(" * (NESTING + 1) + "1" + ")" * (NESTING + 1), "nested", "("),
        ("1" + "+1" * FORMULA_TOKENS, "parts", "1" + "+1" * FORMULA_TOKENS),
    ],
)
def test_a_side_is_read_whole_or_refused_with_the_place(text, cause, part):
    with pytest.raises(NotationError) as caught:
        read_expression(text)
    assert cause in caught.value.cause
    assert text[caught.value.start : caught.value.end] == part


@pytest.mark.parametrize("text", ["10^(10^12)", "1/0", "√(-2)", "ln 0", r"\int_0^1 t^{-2}\,dt"])
def test_no_value(text):
    with pytest.raises(Undefined):
        compute(read_expression(text), {})


def random_tree(chance, depth):
    if depth == 0 or chance.random() < 0.2:
        return chance.choice([symbol(chance.choice("xyz")), number(chance.choice([2, 7, 0.35, 1.2e-7, -3]))])
    op = chance.choice(["add", "sub", "mul", "mul", "div", "pow", "neg", "root", "call"])
    args = tuple(random_tree(chance, depth - 1) for _ in range(1 if op in ("neg", "root", "call") else 2))
    texts = {"mul": ["", "×"], "div": ["/", "frac"], "call": ["ln", "sin", "exp"]}
    return Node(op, args, chance.choice(texts.get(op, [""])))


@pytest.mark.parametrize("printer", [to_text, to_latex])
def test_what_is_printed_reads_back_the_same(printer):
    chance = random.Random(11)
    compared = 0
    for _ in range(1500):
        tree = random_tree(chance, 4)
        try:
            value = compute(tree, VALUES)
        except Undefined:
            continue
        text = printer(tree)
        read = read_expression(text, Vocabulary(frozenset(VALUES)))
        assert compute(read, VALUES) == pytest.approx(value, rel=1e-6, abs=1e-12), text
        compared += 1
    assert compared > 700
