"""Each law, run forwards to a value worked out by hand, and then backwards to each of its inputs."""

import math
from pathlib import Path

import pytest
import sympy

from grader.bank.bank import reference_from_text
from grader.bank.library import Library
from grader.bank.yaml_tree import Entry
from grader.errors import InputError
from grader.mistakes.catalogue import RULES

PI = math.pi
PARIS = "C: 1e-11 m/cycle/(MPa √m)^{{m}} | m: 3.37"
VARYING = "Y(α) = 1/(1 - α)"
# The law, its givens, the quantity found with its SI value, and any function that it needs.
FORWARDS = [
    ("half-crack", "l: 3 mm", "a_0", 1.5e-3),
    ("stress-intensity", "Y: 1.1 | σ: 100 MPa | a: 4 mm", "K", 110e6 * math.sqrt(PI * 0.004)),
    ("stress-intensity-range", "Y: 1.1 | Δσ: 100 MPa | a: 4 mm", "ΔK", 110e6 * math.sqrt(PI * 0.004)),
    ("critical-crack", "K_c: 50 MPa √m | Y: 2 | σ_max: 250 MPa", "a_c", 0.01 / PI),
    ("critical-crack-varying", f"K_c: {200 * math.sqrt(PI)} MPa √m | σ_max: 100 MPa | W: 2 m", "a_c", 1.0, VARYING),
    ("compact-specimen", "a: 25 mm | W: 50 mm | B: 10 mm | ΔP: 1 kN", "ΔK", 9.659079e5 / math.sqrt(0.05)),
    ("paris-rate", f"{PARIS} | ΔK: 10 MPa √m", "rate", 10**-7.63),
    ("paris-two-points", "ΔK_1: 10 MPa √m | ΔK_2: 100 MPa √m | rate_1: 1 nm | rate_2: 1000 nm", "m", 3),
    (
        "paris",
        f"{PARIS} | Y: 1.2 | Δσ: 100 MPa | a_0: 1 mm | a_f: 9 mm",
        "N_f",
        (0.001**-0.685 - 0.009**-0.685) / (0.685e-11 * (120 * math.sqrt(PI)) ** 3.37),
    ),
    (
        "paris",
        "C: 1e-9 m/cycle/(MPa √m)^2 | m: 2 | Y: 1.2 | Δσ: 100 MPa | a_0: 1 mm | a_f: 9 mm",
        "N_f",
        math.log(9) / (1e-9 * 120**2 * PI),
    ),
    (
        "paris-varying",
        "C: 1e-12 m/cycle/(MPa √m)^4 | m: 4 | Δσ: 100 MPa | W: 40 mm | α_1: 0.1 | α_2: 0.5",
        "N_f",
        (8 - 4 * math.log(5) + 2.4 - 0.48 + 0.124 / 3) / (1e-12 * 100**4 * PI**2 * 0.04),
        VARYING,
    ),
    ("basquin", "Δσ: 100 MPa | α: 0.1 | C: 400 MPa", "N_f", 4**10),
    ("basquin-two-points", "Δσ_1: 400 MPa | N_1: 100 | Δσ_2: 40 MPa | N_2: 1e12", "α", 0.1),
    ("basquin-amplitude", "A: 900 MPa | B: -0.1 | N_f: 1024", "σ_a", 450e6),
    ("basquin-fit", "σ_a: 800, 400, 200 MPa | N_f: 1, 1024, 1048576", "A", 800e6),
    ("basquin-constants", "A: 900 MPa | B: -0.1", "σ'_f", 900e6 * 2**0.1),
    ("basquin-reversals", "σ'_f: 900 MPa | b: -0.1 | σ_ar: 450 MPa", "N_f", 512),
    ("stress-cycle", "σ_max: 300 MPa | σ_min: -100 MPa", "σ_a", 200e6),
    ("swt", "σ_max: 400 MPa | σ_a: 100 MPa", "σ_ar", 200e6),
    ("morrow", "σ_a: 100 MPa | σ_m: 200 MPa | σ'_f: 1000 MPa", "σ_ar", 125e6),
    ("goodman", "σ_a: 100 MPa | σ_m: 200 MPa | σ_u: 600 MPa", "σ_ar", 150e6),
    ("safety-factors", "N_f: 102400 | N_s: 100 | b: -0.1", "X_S", 2),
    ("rainflow", "σ: -2, 1, -3, 5, -1, 3, -4, 4 MPa", "range", 9e6, "range = max(σ_max - σ_min)"),
    ("palmgren-miner", "N_j: 1, 30 | N_fj: 100, 1000", "B_f", 25),
    ("coffin-manson", "Δε_pl: 0.01 | β: 0.6 | C: 0.08", "N_f", 32),
    ("strain-life", "σ'_f: 1 GPa | E: 200 GPa | b: -0.1 | ε'_f: 0.64 | c: -0.6 | N_f: 512", "ε_a", 0.0125),
    ("thin-cylinder", "p: 2 MPa | D: 1 m | t: 10 mm", "σ", 100e6),
    ("thin-cylinder-axial", "p: 2 MPa | D: 1 m | t: 10 mm", "σ", 50e6),
    ("thin-sphere", "p: 2 MPa | D: 1 m | t: 10 mm", "σ", 50e6),
    ("bending", "M: 6 N·m | c: 2 m | I: 4 m^4", "σ", 3),
    ("round-section", "d: 2 m", "I", PI / 4),
    ("rectangular-section", "b: 3 m | h: 2 m", "I", 2),
    ("torsion", "T: 3 N·m | d: 2 m", "τ", 6 / PI),
    ("twist", "T: 3 N·m | L: 2 m | G: 5 Pa | J: 4 m^4", "φ", 0.3),
    ("thermal-strain", "α: 1e-5 /K | ΔT: 90 °F", "ε", 5e-4),
    ("ideal-gas", "n: 1 mol | T: 0 °C | p: 101.325 kPa", "V", 0.02241397),
    ("wall-resistance", "L: 0.1 m | k: 0.5 W/(m·K) | A: 4 m^2", "R", 0.05),
    ("pipe-flow", "Q: 2 m^3/s | D: 2 m | ρ: 5 kg/m^3 | μ: 0.1 Pa·s", "Re", 200 / PI),
    ("colebrook", "ε: 0.1 mm | D: 100 mm | Re: 1e5", "f", 0.02217454),
    ("darcy-weisbach", "f: 0.02 | L: 100 m | D: 0.5 m | ρ: 1000 kg/m^3 | v: 3 m/s", "Δp", 18000),
]
LIBRARY = Library({}, {})


def solve(law, givens, wanted, equations):
    lines = "".join(f"  {name}: {value}\n" for name, value in givens.items())
    text = f"givens:\n{lines}laws: {law}\nequations: {equations!r}\nask: {wanted}\n"
    return {quantity.name: quantity for quantity in reference_from_text(text, "p").quantities}


@pytest.mark.parametrize("case", FORWARDS, ids=lambda case: case[0])
def test_forwards_and_backwards(case):
    law, text, wanted, value, *equations = case
    givens = dict(given.split(": ") for given in text.split(" | "))
    forwards = solve(law, givens, wanted, equations)
    answer = forwards[wanted]
    assert answer.si == pytest.approx(value, rel=1e-6, abs=0)
    for name in givens:
        # A column can't be found from one number, nor an exponent while a given's unit holds it.
        if forwards[name].column or (name == "m" and "C" in givens):
            continue
        others = {other: own for other, own in givens.items() if other != name}
        others[wanted] = f"{answer.unit.from_si(answer.si)!r} {answer.unit_text}"
        backwards = solve(law, others, name, equations)
        assert backwards[name].si == pytest.approx(forwards[name].si, rel=1e-6, abs=0), name


def test_every_law_is_tried_and_documented():
    page = (Path(__file__).parents[2] / "docs" / "laws.md").read_text(encoding="utf-8")
    assert {case[0] for case in FORWARDS} == set(LIBRARY.names())
    assert [name for name in LIBRARY.names() if f"| `{name}` |" not in page] == []


def test_every_confusion_is_a_known_rule():
    laws = [LIBRARY.law(Entry(name, "", 1)) for name in LIBRARY.names()]
    assert {confusion.rule for law in laws for confusion in law.confusions} <= set(RULES)


@pytest.mark.parametrize("m", ["1.5", "2", "3", "4"])
def test_the_closed_form_of_paris_is_its_integral(m):
    givens = {"m": m, "C": "1e-11 m/cycle/(MPa √m)^{{m}}", "Δσ": "100 MPa", "a_0": "1 mm", "a_f": "9 mm"}
    a = sympy.Symbol("a", positive=True)
    exact = sympy.integrate(a ** (-sympy.Rational(m) / 2), (a, sympy.Rational(1, 1000), sympy.Rational(9, 1000)))
    life = float(exact) / (1e-11 * (100 * math.sqrt(PI)) ** float(m))
    assert solve("paris", givens, "N_f", [])["N_f"].si == pytest.approx(life)


@pytest.mark.parametrize("m", ["3", "3.37", "4", "5"])
def test_a_runaway_crack_never_gets_a_negative_or_a_spurious_length(m):
    givens = {"m": m, "C": "1e-11 m/cycle/(MPa √m)^{{m}}", "Δσ": "100 MPa", "a_0": "1 mm", "N_f": "1e9"}
    final = solve("paris", givens, "a_f", [])["a_f"]
    assert final.si is None
    assert "without bound" in final.no_answer


def test_a_crack_that_crosses_the_width_says_so():
    givens = {"m": 3, "C": "1e-11 m/cycle/(MPa √m)^3", "Δσ": "100 MPa", "W": "20 mm", "α_1": 0.1, "N_f": "1e9"}
    assert "crosses the whole width" in solve("paris-varying", givens, "a_f", [VARYING])["α_2"].no_answer


def test_a_law_says_which_given_it_lacks():
    with pytest.raises(InputError, match=r"thin-sphere needs `p` .*thin-sphere: \{p: q\}"):
        solve("thin-sphere", {"q": "2 MPa", "D": "1 m", "t": "1 mm"}, "σ", [])
