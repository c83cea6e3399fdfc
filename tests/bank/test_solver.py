import math
import random

import pytest

from grader.bank.bank import reference_from_text
from grader.bank.reference import Asked, Rubric
from grader.notation.compute import compute
from grader.notation.printing import to_text
from grader.notation.tree import walk


def spec(equations, givens="k: 2", more=""):
    listed = "".join(f"  - {equation}\n" for equation in equations.split(" | "))
    return (
        "givens:\n" + "".join(f"  {given}\n" for given in givens.split(" | ")) + f"equations:\n{listed}ask: x\n{more}"
    )


@pytest.mark.parametrize(
    ("equations", "value"),
    [
        # SymPy's own `solve` hangs on the first three.
        ("150 x^0.0731 = 650", (650 / 150) ** (1 / 0.0731)),
        ("x^3.37 + x^1.21 = k", 1),
        ("(x + 1)^1000 + x = k", 0.000693041),
        ("x^5 - x = k", 1.267168),
        ("x = k cos(x)", 1.029867),
        ("∫_{0}^{x} exp(s^2) ds = 1.4626517459", 1),
        ("x exp(x) = k", 0.852606),
        ("(x - k)^2 exp(x) = 0", 2),
        ("ln(x/3) exp(x) = 0", 3),
        ("x^3 = -4 k", -2),
        ("x^2 = 8 k", 4),
        ("x/(1 - x) = k", 2 / 3),
        ("√x = x - k", 4),
        ("280 × 1e5^x = y | 200 × 1e7^x = y", math.log(1.4) / math.log(100)),
        ("x^2 + y^2 = 25 | x - y = 1", 4),
        ("x^3 + x y^3 + x + y = 12 | y^3 + y + x^3 + x y = 13", 1),
        ("x = min(k, 3) + max(k, 3) + abs(-k)", 7),
        ("x = e^k", math.exp(2)),
        ("f(s) = s^3 | x = d/dk (f(k))", 12),
        ("x = π d^4 | d = k", 16 * math.pi),
        ("x = y = k + 1", 3),
    ],
)
def test_solutions(solved, equations, value):
    assert solved(spec(equations))["x"].si == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("equations", "why"),
    [
        ("x = k × 10^(10^12)", "too large"),
        ("x = 1/(k - 2)", "divides by zero"),
        ("x = √(1 - k)", "no real value"),
        ("x = ∫_{0}^{k} 1/s ds", "does not converge"),
        ("x^2 + k = 0", "No real value"),
        ("√x = -k", "No real value"),
        ("1/x + 1/x^3 = 0 k", "No real value"),
        ("x + x^(10^(10^12)) = k", "No real value"),
        ("exp(1e30 ln(2 x)) = -x^2 - k", "No real value"),
        ("y = ln(-k) | x = 2 y", "depends on y"),
    ],
)
def test_no_finite_answer(solved, equations, why):
    found = solved(spec(equations))["x"]
    assert found.si is None
    assert why in found.no_answer


@pytest.mark.parametrize(
    ("choice", "value"), [("root: smallest", 2), ("root: largest", 3), ("where: x > 2.5", 3), ("near: 1", 2)]
)
@pytest.mark.parametrize("equation", ["x^2 - 5 x + 6 = 0", "exp(x) (x - k) (x - 3) = 0"])
def test_choice_of_root(solved, equation, choice, value):
    assert solved(spec(equation, more=f"unknowns: {{x: {{{choice}}}}}"))["x"].si == pytest.approx(value)


def test_an_angle_is_principal_unless_a_root_is_chosen(solved):
    assert solved(spec("k sin(x) = 1"))["x"].si == pytest.approx(math.pi / 6)
    steep = "unknowns:\n  x: {where: 0° < x < 180°, root: largest}"
    assert solved(spec("k sin(x) = 1", more=steep))["x"].si == pytest.approx(5 * math.pi / 6)


@pytest.mark.parametrize("size", [2, 3, 5, 12])
def test_linear_systems(solved, size):
    chance = random.Random(size)
    names = ["x", *(f"y_{index}" for index in range(1, size))]
    rows = [[chance.randint(1, 9) for _ in names] for _ in names]
    sums = [" + ".join(f"{factor} {name}" for factor, name in zip(row, names, strict=True)) for row in rows]
    totals = [sum(factor * (index + 1) for index, factor in enumerate(row)) for row in rows]
    found = solved(spec(" | ".join(f"{left} = {total} k" for left, total in zip(sums, totals, strict=True))))
    assert [found[name].si for name in names] == pytest.approx([2 * (index + 1) for index in range(size)])


def test_substitution_brings_in_no_false_root(solved):
    found = solved("""
        givens: {D: 80 mm, L: 150 m, Δp: 127.95 kPa, ε: 0.15 mm, ρ: 998 kg/m^3, μ: 1e-3 Pa·s}
        laws: [pipe-flow, colebrook, darcy-weisbach]
        ask: Q
    """)
    assert found["Q"].si == pytest.approx(0.012, rel=1e-4)


@pytest.mark.parametrize(("k", "value"), [(2, 32), (4, 0.25)])
def test_cases(solved, k, value):
    assert solved(spec("cases: {k < 3: x = 64/k, otherwise: x = 1/k}", f"k: {k}"))["x"].si == value


def test_a_case_may_turn_on_the_unknown(solved):
    assert solved(spec("cases: {x < 1: k = x, otherwise: k = 4 x - 3}"))["x"].si == 1.25


@pytest.mark.parametrize(
    ("equation", "symbols", "formula"),
    [
        ("x = ∫_{0}^{L} k s ds", "L: ", "L^2"),
        ("N = ∫_{a}^{b} 1/(x s) ds", "N: , a: m, b: m", "ln(b/a)/N"),
        ("h + v x - g x^2/k = 0", "h: m, v: m/s, g: m/s^2", None),
    ],
)
def test_symbolic_answers(solved, equation, symbols, formula):
    found = solved(spec(equation, more=f"symbols: {{{symbols}}}"))["x"]
    assert (found.si, found.no_answer) == (None, "")
    if formula:
        assert to_text(found.formula) == formula
    else:
        assert compute(found.formula, {"h": 15, "v": 10, "g": 10}) == pytest.approx(3)


def test_a_vast_power_in_a_symbolic_answer_is_left_as_written(solved):
    found = solved(spec("x = ln(y^(k - 1e30) - y - 1)", more="symbols: {y: }"))["x"]
    assert to_text(found.formula) == "ln(y^(2 - 1e30) - y - 1)"


def test_algebra_that_overruns_its_budget_gives_way_to_a_numerical_root(solved, monkeypatch):
    monkeypatch.setattr("grader.bank.algebra.ALGEBRA_CALLS", 10)
    found = solved(spec("x^2 + 7 x = 9 k"))["x"]
    assert (found.method, found.si) == ("root", pytest.approx(2))


def test_columns(solved):
    found = solved(
        spec("x = sum(w s)/sum(w) | d = s - mean(s) | z^3 + z = w/min(w)", "s: 1, 2, 6 m | w: [1 kg, 2 kg, 10 kg]")
    )
    assert (found["x"].si, found["x"].unit_text, found["d"].column) == (5, "m", (-2, -1, 3))
    assert found["z"].column[1:] == pytest.approx((1, 2))


def test_a_temperature_is_a_point_or_a_difference(solved):
    found = solved(
        spec(
            "x = T_2 - T_1 | T_3 = T_1 + ΔT + rise | V = V_2 - V_1 | T_4 = T_1 V/V_1",
            "T_1: 20 °C | T_2: 70 °C | ΔT: 5 °C | rise: {value: 9 °F, difference: true} | V_1: 1 L | V_2: 2 L",
            "unknowns: {x: °F}",
        )
    )
    shown = [found[name].unit.from_si(found[name].si) for name in ("x", "T_3", "T_4")]
    assert shown == pytest.approx([90, 30, 20])


def test_a_problem_in_us_units_is_answered_in_them(solved):
    found = solved("givens: {p: 200 psi, D: 40 in, t: 0.5 in}\nlaws: thin-cylinder\nask: σ")["σ"]
    assert (found.unit.from_si(found.si), found.unit_text) == (pytest.approx(8000), "psi")


def test_a_constant_with_a_unit_becomes_a_given(solved):
    found = solved(spec("x = L + 4 km", "L: 1 m"))
    assert found["x"].si == 4001
    assert all(node.op != "quantity" for node in walk(found["x"].formula))


def test_words_parts_and_marks():
    reference = reference_from_text(
        "title: 14.10\ngivens: {k: 2e-3 m}\nequations: x = 2 k\nstatement: It is {{k}}, or $k = {{k}}$, for $5.\n"
        "ask:\n- {find: x, part: (a), marks: 3}\n- {question: 'Is {{k}} safe?', part: b}\n"
        "marking: {method_share: 0.5, figures: 3, working_required: yes}",
        "bank/14.10.yaml",
    )
    shown = r"2 \times 10^{-3}\,\text{m}"
    assert (reference.id, reference.title) == ("14.10", "14.10")
    assert reference.statement == f"It is ${shown}$, or $k = {{{shown}}}$, for $5."
    assert reference.asked == (Asked("x", "a", "", 3), Asked("", "b", f"Is ${shown}$ safe?", 10))
    assert reference.rubric == Rubric(method_share=0.5, figures=3, working_required=True)


def test_equations_hold_the_general_statements(bundled):
    equations = {" = ".join(map(to_text, equation)) for equation in bundled.reference("17.1").equations}
    assert {"da/dN = A ΔK^m", "ΔK = Y Δσ √(π a)"} <= equations


def test_a_name_may_have_a_fraction_for_its_subscript():
    spec = """\
title: Decay
statement: The half-life is {{t_{1/2}}}. What share is left after {{t}}?
givens: {"t_{1/2}": 5 h, t: 15 h}
equations: x = 0.5^(t/t_{1/2})
ask: [x]
"""
    reference = reference_from_text(spec, "decay")
    assert reference.statement.startswith("The half-life is 5 h.")
    assert next(one.si for one in reference.quantities if one.name == "x") == pytest.approx(0.125)
