"""The bundled problems, against values worked out apart from the solver."""

import math
import pickle

import pytest

from grader.bank.bank import reference_from_text
from grader.bank.variants import survey
from grader.notation.compute import compute
from grader.notation.tree import symbols

# In the unit that each quantity is shown in.
EXPECTED = {
    "9.4": {"B_0": -0.08674, "m": -10.916, "c": 32.15, "A": 881.0, "B": -0.09161, "σ'_f": 938.8},
    "9.36": {"N_f": 1.908e6, "X_N": 381.6, "X_S": 1.834},
    "9.44": {"B_SWT": 375.0, "B_Morrow": 49.81},
    "13": {"σ": 16.30, "α_2": 0.2220, "a_f": 11.10},
    "14": {"I": 0.8188, "N_a": 2.100, "N_b": 33.60},
    "14.8": {"m": 3.5095, "C": 9.498e-11, "Δσ": 356.2, "N_∞": 863.1},
    "14.9": {},
    "14.10": {"f": 3.0276, "ΔK": 0.2708, "rate": 5.167e-9},
    "14.19": {"α": 0.04321, "C": 461.5, "N_f": 2.908e9, "t": 7573},
    "15": {"α_c": 0.8691, "a_c": 17.38, "N_f": 2.101},
    "17.1": {"a_f": 28.65, "N_f": 2.405e6},
    "17.2": {"a": 0.07306, "C": 649.3, "N_f": 5.128e8},
    "17.3": {"ΔT": 200, "Δε_pl": 2e-3, "N_f": 1e4},
    "17.4": {"σ": 478.1, "a_c": 55.70, "a_f": 40, "a_i": 15.935, "p_p": 9.535},
    "beam": {"σ": 5e6 * 6 / (75 * 200**2), "δ": 5 * 2.5 * 4000**4 / (384 * 11000 * 5e7)},
    "circuit": {"I_1": 51 / 47, "I_2": 21 / 47, "P": 5 * (72 / 47) ** 2},
    "conduction": {"Q": 12 * 25 / (0.2 / 0.72 + 1.25), "T_m": 21 - 25 / 5.5},
    "ideal-gas": {"m": 850 * 40 * 0.028 / (8.314 * 291.15), "p_2": 850 * 338.15 / 291.15},
    "pipe-flow": {"f": 0.02399, "Δp": 127.95},
    "projectile": {"t": 3.502, "x": 51.64},
    "rc-decay": {"V_1": 320 * math.exp(-5 / 10.34), "t_s": 10.34 * math.log(6.4)},
    "torsion": {"τ": 16 * 5.4 / (math.pi * 1.5**3), "φ": math.degrees(32 * 5400 * 48 / (11.5e6 * math.pi * 1.5**4))},
}


def named(reference):
    return {quantity.name: quantity for quantity in reference.quantities}


def test_ids_are_in_natural_order(bundled):
    assert bundled.ids() == list(EXPECTED)


@pytest.mark.parametrize("id", EXPECTED)
def test_reference(bundled, id):
    reference = bundled.reference(id)
    found = named(reference)
    shown = {name: found[name].unit.from_si(found[name].si) for name in EXPECTED[id]}
    assert shown == pytest.approx(EXPECTED[id], rel=3e-4, abs=0)
    assert pickle.loads(pickle.dumps(reference)) == reference
    assert bundled.solution_path(id).is_file()
    assert "{{" not in reference.statement
    order = list(found)
    assert all(order.index(name) < order.index(q.name) for q in reference.quantities for name in q.inputs)


@pytest.mark.parametrize("id", EXPECTED)
def test_sampled_variants_are_sound(bundled, id):
    assert survey(bundled, id, 8) == ()


def test_a_crack_that_runs_away_has_no_finite_length(bundled):
    final = named(bundled.reference("14.8"))["a_f"]
    assert final.si is None
    assert "without bound after 863 cycles" in final.no_answer


def test_a_symbolic_answer_is_in_the_givens_alone(bundled):
    formula = named(bundled.reference("14.9"))["C"].formula
    values = {"a_f": 7.0, "a_0": 2.0, "N": 3.0, "α": 1.1, "Δσ": 5.0}
    assert symbols(formula) == set(values)
    assert compute(formula, values) == pytest.approx(math.log(3.5) / (4 * math.pi * 3 * 1.1**2 * 25))


def test_a_history_is_counted_as_repeating(bundled):
    found = named(bundled.reference("9.44"))
    rows = zip(*(found[name].column for name in ("N_j", "σ_min", "σ_max")), strict=True)
    assert list(rows) == [(3, 0, 1200e6), (1000, 900e6, 1500e6), (1, 0, 1500e6)]


def test_only_the_compact_specimen_is_outside_its_range(bundled):
    (breach,) = [breach for id in bundled.ids() for breach in bundled.reference(id).breaches]
    assert (breach.law, breach.quantities) == ("compact-specimen", ("α",))
    assert "0.1" in breach.message


def test_a_changed_given_changes_the_reference(bundled):
    text = bundled.spec_path("17.2").read_text(encoding="utf-8").replace("150 MPa", "200 MPa")
    assert named(reference_from_text(text, "17.2"))["N_f"].si == pytest.approx(1e7)
