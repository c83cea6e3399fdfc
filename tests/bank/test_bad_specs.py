"""Each bad spec marks, with `#!`, the line that its error must name."""

import random

import pytest

from grader import limits
from grader.bank.bank import reference_from_text
from grader.errors import InputError

GOOD = """\
format: 1
statement: A force of {{F}} acts on {{mass}}.
givens:
  F: 10 N
  mass: 2 kg
equations:
  - a = F/mass
ask: a in m/s^2
"""
# What to replace, what to put there, and words that the message must have.
BAD = [
    ("givens:", "gvens: #!", "unknown key `gvens`; did you mean `givens`?"),
    ("F: 10 N", "F: {value: 10 N, alias: P} #!", "did you mean `aliases`?"),
    ("format: 1", "format: 2 #!\nnovelty: 1", "needs a later Grader"),
    ("10 N", "10 Nwton #!", "unknown unit `Nwton`; did you mean `newton`?"),
    ("10 N", "ten #!", "expected a number and its unit"),
    ("10 N", " #!", "`F` has no value"),
    ("10 N", "1e999 N #!", "1e999"),
    ("10 N", "10 N\n  F: 3 N #!", "`F` is repeated"),
    ("10 N", "10 N\n  sigma: 3 Pa\n  σ: 4 Pa #!", "`σ` is already under `givens:`"),
    ("10 N", "10 N\n  2a: 3 mm #!", "can't name a quantity"),
    ("10 N", "1 N, 2 kN #!", "a column has one unit"),
    ("10 N", "99999999 × (1, 2) N #!", "from 1 to"),
    ("F/mass", "F/mas #!", "unknown symbol `mas`; did you mean `mass`?"),
    ("a = F/mass", "a = F × mass #!", "`a` (m/s^2) is set equal to"),
    ("a = F/mass", "a = F + mass #!", "`F` (N) is added to `mass` (kg)"),
    ("a = F/mass", "a = ln(F)/mass #!", "must have no unit"),
    ("a = F/mass", "a + b = F/mass #!", "too few equations"),
    ("a = F/mass", "a = F/mass\n  - a = 2 F/mass #!", "too many equations"),
    ("a = F/mass", "a = F/(mass #!", "can't read"),
    ("a = F/mass", "F/mass #!", "no equals sign"),
    ("a = F/mass", "a = ±F/mass #!", "root:"),
    ("a = F/mass", "a = F/mass\n  - x^2 - 5 x + 6 = 0 #!", "several solutions (2, 3"),
    ("a = F/mass", "a = F/mass\n  - dv/dt = a #!", "differential equations are not solved"),
    ("ask: a in m/s^2", "ask: aa #!", "no equation or law has `aa`; did you mean `a`?"),
    ("ask: a in m/s^2", "ask: F #!", "a spec holds no answers"),
    ("ask:", "laws: pariss #!\nask:", "unknown law `pariss`; did you mean `paris`?"),
    ("ask:", "laws:\n  - bending: {Mx: F} #!\nask:", "bending has no symbol `Mx`; did you mean `M`?"),
    ("ask:", "laws:\n  - bending: {M: 2 F} #!\nask:", "is not a name"),
    ("2 kg", "2 kg #!\nlaws:\n  - half-crack: {l: mass}", "half-crack needs `mass` in a unit like mm"),
    ("ask:", "marking: {method_share: 70} #!\nask:", "from 0 to 1"),
    ("ask:", "vary: {f: 1 to 2} #!\nask:", "did you mean `F`?"),
    ("ask:", "vary: {F: 2 to 1} #!\nask:", "from its least value"),
    ("ask:", "vary: {F: 1 to 2 kg} #!\nask:", "is given in N"),
    ("{{mass}}.", "2 kg.\nvary: {mass: 1 to 2} #!", "the statement doesn't show it"),
    ("{{mass}}.", "{{mas}}. #!", "did you mean `mass`?"),
    ("ask:", "constraints: b > 0 #!\nask:", "unknown symbol `b`"),
    ("ask:", "constraints: a > F #!\nask:", "the dimensions disagree"),
    ("A force", "Note: a #!\n  force", "in quotes"),
    ("  F:", "\tF: 1 #!\n  G:", "not tabs"),
    ("10 N", "!!python/object:os.system x #!", "tags are not used"),
    ("10 N", "*nowhere #!", "refers to no earlier"),
    ("10 N", "&loop [*loop] #!", "refers to no earlier"),
    ("10 N", "[" * 100 + "]" * 100 + " #!", "nested more than"),
    ("10 N", "10\x00 N #!", "control character"),
]


@pytest.mark.parametrize(("old", "new", "words"), BAD, ids=[words for _, _, words in BAD])
def test_the_error_gives_the_line_and_the_cause(old, new, words):
    text = GOOD.replace(old, new, 1)
    with pytest.raises(InputError) as caught:
        reference_from_text(text, "p.yaml")
    assert words in caught.value.cause
    assert (caught.value.path, caught.value.line) == ("p.yaml", text[: text.index("#!")].count("\n") + 1)


def doubling(first, pattern):
    return first + "".join(pattern.format(new=n + 1, old=n) for n in range(40))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        ("- a\n- b\n", "name: value"),
        ("givens: {F: 1}", "`ask:` is missing"),
        (GOOD + "---\n" + GOOD, "second YAML document"),
        (GOOD + "#" * limits.SPEC_BYTES, "over the limit"),
        (doubling("k0: &k0 [1, 1]\n", "k{new}: &k{new} [*k{old}, *k{old}]\n"), "aliases are written out"),
        (doubling("ask: y\nequations:\n- f_0(x) = x\n", "- f_{new}(x) = f_{old}(x) + f_{old}(x)\n"), "too long"),
        ("ask: y\nequations:\n" + "- y = 1\n" * 300, "at most 200"),
        ("givens:\n  c: 20000 × (1, 2)\nequations: x^7 + x^2 + x = c\nask: x", "too much work"),
        ("givens:\n  a: 1, 2\n  b: 1, 2, 3\nequations: x = sum(a b)\nask: x", "differ in length"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals(text, words, monkeypatch):
    monkeypatch.setattr("grader.bank.evaluation.SOLVER_WORK", 600_000)
    with pytest.raises(InputError, match=words):
        reference_from_text(text, "p.yaml")


def test_a_damaged_spec_is_solved_or_refused_but_never_crashes(bundled):
    chance = random.Random(7)
    texts = [bundled.spec_path(id).read_text(encoding="utf-8") for id in ("17.1", "9.44", "14.9", "circuit", "beam")]
    pieces = [*"{}[]():,-^/=&*|0 \n", "{{m}}", "1e308", "-1", " °C", "∑ ", "sum(", "[]", "{}", "x"]
    outcomes = set()
    for _ in range(300):
        text = chance.choice(texts)
        at = chance.randrange(text.index("givens"), len(text))
        text = text[:at] + chance.choice(pieces) + text[at + chance.choice((0, 1, 3)) :]
        try:
            outcomes.add(type(reference_from_text(text, "p.yaml", "1")).__name__)
        except InputError as error:
            outcomes.add(error.path)
    assert outcomes == {"Reference", "p.yaml"}
