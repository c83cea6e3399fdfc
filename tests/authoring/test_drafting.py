"""A draft is judged by what it solves to, with its own givens and with others."""

import json
import math
import random
import re
from pathlib import Path
from textwrap import dedent

import pytest
import yaml
from jsonschema import Draft7Validator

import grader
from grader.bank.bank import reference_from_text

SCHEMA = json.loads((Path(grader.__file__).parent / "bank" / "spec.schema.json").read_text(encoding="utf-8"))


def drafted(text):
    (draft,) = grader.draft(text=dedent(text).replace("\n", "\n\n"), name="work.md")
    return draft


def solved(spec):
    Draft7Validator(SCHEMA).validate(yaml.safe_load(spec))
    reference = reference_from_text(spec, "work")
    values = {quantity.name: quantity.si for quantity in reference.quantities}
    return [values[asked.quantity] for asked in reference.asked]


# The working; a given as the draft holds it, and a new value for it; and what is then asked for, in SI.
CASES = {
    "formulas with their substitutions": (
        r"""
        A rod 12 mm across carries 15 kN. Find the stress.
        $$A = \frac{\pi d^2}{4} = \frac{\pi (12\,\text{mm})^2}{4} = 113.1\,\text{mm}^2$$
        $$\sigma = \frac{F}{A} = \frac{15000\,\text{N}}{113.1\,\text{mm}^2} = 132.6\,\text{MPa}$$
        """,
        ("12 mm", "20 mm"),
        [15e3 / (math.pi * 1e-4)],
    ),
    "numbers with no formula": (
        """
        A van goes at 18 m/s for 45 s, and uses 0.12 mL a metre. How much does it use?
        18 m/s × 45 s = 810 m
        810 m × 0.12 mL/m = 97.2 mL
        """,
        ("45 s", "10 s"),
        [180 * 0.12e-6],
    ),
    "a conversion with units": (
        """
        A train goes at 90 km/h. How far does it go in 40 s?
        v = 90 km/h × (1000 m/1 km) × (1 h/3600 s) = 25 m/s
        x = v t = 25 m/s × 40 s = 1000 m
        """,
        ("90 km/h", "36 km/h"),
        [400],
    ),
    "a conversion in bare numbers": (
        """
        A heater of P = 1.5 kW runs for t = 7 min. Find the energy.
        E = 1.5 × 7 × 60 = 630 kJ
        """,
        ("7 min", "1 h"),
        [1500 * 3600],
    ),
    "a symbol reused in two parts": (
        """
        A resistor of 47 Ω is put across 9.0 V, and then across 15 V. Find each current.
        (a) I = V/R = 9.0 V/(47 Ω) = 0.191 A
        (b) I = V/R = 15 V/(47 Ω) = 0.319 A
        """,
        ("47 Ω", "30 Ω"),
        [0.3, 0.5],
    ),
    "a constant that is never stated": (
        """
        A crate has m = 35 kg. What does it weigh?
        W = m g = 343 N
        """,
        ("35 kg", "1 kg"),
        [9.80665],
    ),
    "°C as a point": (
        """
        A flask of V = 2.0 L holds n = 0.15 mol at 27 °C. Find the pressure.
        p = n R T/V = (0.15 mol)(8.314 J/(mol K))(300 K)/(0.0020 m^3) = 187 kPa
        """,
        ("27 °C", "100 °C"),
        [0.15 * 8.314 * 373.15 / 0.002],
    ),
    "°C as a difference that is worked out unseen": (
        """
        Water, 3.0 kg of it, is warmed from 15 °C to 72 °C. Find the heat.
        Q = m c ΔT = (3.0 kg)(4190 J/(kg °C))(57 °C) = 716 kJ
        """,
        ("72 °C", "25 °C"),
        [3 * 4190 * 10],
    ),
    "a radius from a diameter": (
        """
        A disc is 86 mm across. Find its area.
        A = π r^2 = π (43 mm)^2 = 5809 mm^2
        """,
        ("86 mm", "2 m"),
        [math.pi],
    ),
    "an equation solved for an unknown": (
        """
        A ball is thrown up at u = 14 m/s, with g = 9.8 m/s^2. When does it come down through h = 6.0 m?
        h = u t - g t^2/2
        t = 2.33 s
        """,
        ("6.0 m", "2.0 m"),
        [(14 + math.sqrt(196 - 39.2)) / 9.8],
    ),
    "a result halfway through solving": (
        """
        A lens has f = 12 cm, and an object stands at u = 19 cm. Find the image.
        1/f = 1/u + 1/v
        1/v = 0.0307 cm^-1
        v = 32.6 cm
        """,
        ("19 cm", "24 cm"),
        [0.24],
    ),
    "simultaneous equations": (
        """
        Two ropes share W = 730 N, and one pulls D = 110 N more than the other. Find both.
        P + Q = W
        P - Q = D
        P = 420 N
        Q = 310 N
        """,
        ("730 N", "510 N"),
        [310, 200],
    ),
    "a result used as a plain number": (
        """
        Acid, n = 0.0035 mol, is made up to V = 0.250 L. Find the pH.
        c = n/V = 0.0140 mol/L
        pH = -log(0.0140) = 1.854
        """,
        ("0.250 L", "3.5 L"),
        [3],
    ),
    "a slip in the arithmetic": (
        """
        A mass m = 12 kg has a = 4.0 m/s^2 for x = 3.0 m. Find the work.
        F = m a = 12 kg × 4.0 m/s^2 = 84 N
        W = F x = 84 N × 3.0 m = 252 J
        """,
        ("12 kg", "10 kg"),
        [120],
    ),
    "a value copied wrongly": (
        """
        A mass m = 125 kg has a = 4.0 m/s^2. Find the force.
        F = m a = 152 kg × 4.0 m/s^2 = 608 N
        """,
        ("125 kg", "10 kg"),
        [40],
    ),
    "a formula that is never worked out": (
        """
        σ = F/A
        Here F = 12 kN and A = 80 mm^2.
        """,
        ("12 kN", "8 kN"),
        [100e6],
    ),
    "remarks after the answer": (
        """
        A cell gives V = 1.5 V across R = 6.0 Ω. Find the current.
        I = V/R = 0.25 A
        **Discussion**
        P = V I = 0.375 W
        """,
        ("6.0 Ω", "3.0 Ω"),
        [0.5],
    ),
}


@pytest.mark.parametrize(("text", "change", "expected"), CASES.values(), ids=CASES)
def test_changing_a_given_changes_the_answers(text, change, expected):
    draft = drafted(text)
    assert draft.solves, draft.spec
    head, givens, rest = re.split(r"(?m)^(?:givens|equations):", draft.spec)
    assert change[0] in givens
    spec = f"{head}givens:{givens.replace(*change)}equations:{rest}"
    assert solved(spec) == pytest.approx(expected, rel=1e-6), draft.spec


def test_no_result_is_anywhere_in_the_draft():
    spec = drafted(CASES["formulas with their substitutions"][0]).spec
    assert "113" not in spec and "132" not in spec
    assert yaml.safe_load(spec)["equations"] == ["A = π d^2/4", "σ = F/A"]
    assert "wrong law" in spec


def test_a_result_with_no_usable_working_is_a_gap_and_not_a_given():
    draft = drafted(r"""
        A plate of A = 0.35 m^2 is under water. Find the force.
        $$p = \vec{n} \cdot \vec{t} = 48.7\,\text{kPa}$$
        F = p A = 48.7 kPa × 0.35 m^2 = 17.0 kN
        """)
    assert not draft.solves and "needs an equation for p" in draft.outcome
    assert "48.7" not in draft.spec and "UNSURE: write the equation for p" in draft.spec


def test_a_gap_in_one_part_leaves_the_others_solving():
    draft = drafted(r"""
        A plate is b = 0.50 m by h = 0.70 m. Find the pressure and the area.
        (a) $p = \vec{n} \cdot \vec{t} = 48.7\,\text{kPa}$
        (b) A = b h = 0.35 m^2
        """)
    assert draft.solves and "leaves out p" in draft.outcome
    assert solved(draft.spec) == [pytest.approx(0.35)]


def test_a_wrong_result_is_reported_and_not_copied():
    draft = drafted(CASES["a slip in the arithmetic"][0])
    assert "not to the solution's result for W" in draft.outcome
    assert any("grader audit" in doubt for doubt in draft.doubts)


def test_the_statement_shows_the_givens_by_name_and_keeps_its_words():
    draft = drafted("""
        A wall is 4.5 m wide and 2.4 m high. How much paint does it take?
        **Solution**
        V = b h t = 4.5 m × 2.4 m × 0.15 mm = 1.62 L
        """)
    statement = yaml.safe_load(draft.spec)["statement"]
    assert statement == "A wall is {{b}} wide and {{h}} high. How much paint does it take?\n\nTake $t$ = {{t}}.\n"
    assert [doubt.partition(":")[0] for doubt in draft.doubts] == ["t"]


def test_working_in_symbols_alone_gives_a_symbolic_spec():
    reference = reference_from_text(drafted("E = m v^2/2\nv = p/m").spec, "work")
    assert [asked.quantity for asked in reference.asked] == ["v"]


def test_the_writers_text_stays_text():
    draft = drafted("""
        # ask: {x} # 'a" \x1b[31m
        See {{this}}, costing $5: a mass m = 2.5 kg has a = 3.0 m/s^2. What force?
        F = m a = 7.5 N
        """)
    assert draft.solves and "\x1b" not in draft.spec
    assert yaml.safe_load(draft.spec)["title"].startswith("ask: {x}")


def test_a_long_exercise_is_cut_short_and_says_so():
    steps = "".join(f"x_{n + 1} = x_{n} + d = {10.5 + 1.25 * (n + 1)} m\n" for n in range(200))
    draft = drafted("x_0 = 10.5 m\nd = 1.25 m\n" + steps)
    assert draft.solves and any("too much for one spec" in doubt for doubt in draft.doubts)


def test_spoilt_working_gives_a_draft_or_a_clear_error():
    generator = random.Random(6)
    pieces = ["0", "-", "/0", "^", "(", " = ", "°C", "10^400", "√", "±", "e", "%", " rev", "∞", "1e-320", "\n"]
    outcomes = set()
    for _ in range(150):
        text = dedent(generator.choice(list(CASES.values()))[0])
        for _ in range(3):
            at = generator.randrange(len(text))
            text = text[:at] + generator.choice(pieces) + text[at + generator.randrange(3) :]
        try:
            drafts = grader.draft(text=text.replace("\n", "\n\n"), name="work.md")
        except grader.InputError as error:
            assert "no calculation" in error.cause
            continue
        for draft in drafts:
            outcomes.add(draft.solves)
            assert not draft.spec or "ask" in yaml.safe_load(draft.spec), text
    assert outcomes == {True, False}
