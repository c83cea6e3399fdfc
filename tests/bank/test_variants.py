import hashlib

import pytest

from grader.bank.variants import survey
from grader.errors import InputError

SPEC = """\
statement: A mass of {{m}} has a speed of {{v}}.
givens: {m: 2 kg, v: 3 m/s}
equations: E = m v^2/2
ask: E
vary:
  m: 1.0 to 9.5 step 0.5
  v: [2, 4, 36 km/h]
"""


def values(reference):
    return {quantity.name: quantity.si for quantity in reference.quantities}


@pytest.mark.parametrize(("variant", "m", "v"), [("1", 6.5, 4), ("2", 3.5, 10), ("s1234567", 7.0, 10), ("Zoë", 2.5, 4)])
def test_a_variant_is_the_same_in_every_release(bank_of, variant, m, v):
    assert values(bank_of(SPEC).reference("p", variant)) == pytest.approx({"m": m, "v": v, "E": m * v**2 / 2})


def test_the_choice_is_as_documented(bank_of):
    index = int(hashlib.sha256(b"p\ns42\nm\n0").hexdigest(), 16) % 18
    assert values(bank_of(SPEC).reference("p", "s42"))["m"] == 1 + index / 2


def test_the_statement_shows_the_variant(bank_of):
    bank = bank_of(SPEC)
    assert bank.has_variants("p")
    assert bank.reference("p").statement == "A mass of 2 kg has a speed of 3 m/s."
    reference = bank.reference("p", "1")
    assert f"mass of {values(reference)['m']:.1f} kg" in reference.statement


def test_constraints_hold_and_leave_variety(bank_of):
    bank = bank_of(SPEC + "constraints: [m > 3 kg, E < 50 J]")
    found = [values(bank.reference("p", str(seed))) for seed in range(30)]
    assert all(one["m"] > 3 and one["E"] < 50 for one in found)
    assert len({one["E"] for one in found}) > 10


def test_an_impossible_constraint_is_reported_at_its_line(bank_of):
    bank = bank_of(SPEC + "constraints: m > 30 kg")
    with pytest.raises(InputError, match="widen the ranges"):
        bank.reference("p", "1")
    assert [(flaw.line, flaw.kind) for flaw in survey(bank, "p", 2)] == [(8, "unsolvable")]


def test_an_exponent_may_vary_with_its_coefficients_unit(bank_of):
    bank = bank_of(
        "givens:\n  C: 1e-9 m/(MPa √m)^{{m}}\n  m: 3\n  ΔK: 10 MPa √m\nlaws: paris-rate\nask: rate\nvary: {m: [2]}"
    )
    assert values(bank.reference("p", "1"))["rate"] == pytest.approx(1e-7)


@pytest.mark.parametrize(
    ("spec", "kind", "words"),
    [
        ("givens: {k: 1}\nequations: x = √k\nask: x\nvary: {k: [-1, 1]}", "unsolvable", "k = -1"),
        (
            "givens: {p: 1 MPa, D: 1 m, t: 5 mm}\nlaws: thin-sphere\nask: σ\nvary: {t: [5, 200]}",
            "outside-validity",
            "t = 200 mm",
        ),
        (
            "givens: {σ_a: 9 MPa, σ_m: 5 MPa, σ_u: 99 MPa}\nlaws: goodman\nask: σ_ar\nvary: {σ_m: [0, 50]}",
            "coincidence",
            "mean-stress-ignored",
        ),
    ],
)
def test_survey(bank_of, spec, kind, words):
    (flaw,) = survey(bank_of(spec), "p", 12)
    assert (flaw.line, flaw.kind) == (2, kind)
    assert words in flaw.message
    assert 0 < len(flaw.variants) < 12
