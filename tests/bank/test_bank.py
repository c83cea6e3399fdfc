import os
import subprocess
import sys

import pytest

from grader import cache
from grader.api.solving import solve
from grader.bank.bank import Bank
from grader.bank.recompute import follow
from grader.errors import InputError

SPEC = "givens:\n  r: 2 smoots\nlaws: circle\nask: A in m^2\n"
UNITS = "units:\n  smoot, smoots: 1.5 m\n"
LAWS = """\
laws:
  circle:
    symbols: {r: m, A: m^2}
    equations: A = π r^2
    confusions:
      - {rule: diameter-for-radius, quantity: r, instead: 2 r, message: The diameter was used.}
"""


def test_a_banks_own_laws_and_units(bank_of):
    reference = bank_of(SPEC, laws=LAWS, units=UNITS).reference("p")
    (confusion,) = reference.confusions
    assert reference.quantities[-1].si == pytest.approx(28.274334)
    assert follow(reference, {confusion.quantity: confusion.instead})["A"] == pytest.approx(113.097, rel=1e-5)
    assert reference.units["smoot"].factor == 1.5


@pytest.mark.parametrize(
    ("old", "new", "where", "words"),
    [
        ("π r^2", "π R^2", "laws.yaml:4", "unknown symbol `R`; did you mean `r`?"),
        ("confusions", "confusion", "laws.yaml:5", "did you mean `confusions`?"),
        ("diameter-for", "Diameter for", "laws.yaml:6", "lower-case"),
        ("π r^2", "π r", "p.yaml:3", "the dimensions disagree in circle"),
        ("1.5 m", "1.5 meeters", "units.yaml:2", "unknown unit `meeters`"),
    ],
)
def test_a_bad_law_or_unit(bank_of, old, new, where, words):
    with pytest.raises(InputError) as caught:
        bank_of(SPEC, laws=LAWS.replace(old, new), units=UNITS.replace(old, new)).reference("p")
    assert f"{where}: " in str(caught.value)
    assert words in str(caught.value)


def test_the_fingerprint_follows_all_that_the_reference_depends_on(bank_of, monkeypatch):
    def fingerprint(spec=SPEC, laws=LAWS, units=UNITS):
        return bank_of(spec, laws=laws, units=units).fingerprint("p")

    first = fingerprint()
    assert fingerprint() == first
    assert first != fingerprint(spec=SPEC.replace("2 s", "3 s"))
    assert first != fingerprint(laws=LAWS.replace("π", "3"))
    assert first != fingerprint(units=UNITS.replace("1.5", "1.7"))
    monkeypatch.setattr(cache, "_own_source", lambda: "a later release")
    assert first != fingerprint()


def test_which_bank_is_opened(bank_of, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert Bank.open(None).is_bundled
    with pytest.raises(InputError, match="has no problems/ folder"):
        Bank.open(tmp_path)
    with pytest.raises(InputError, match=r"did you mean `beam`\?"):
        solve("bean")
    bank_of(SPEC)
    bank = Bank.open(None)
    assert (bank.is_bundled, bank.ids(), bank.solution_path("p")) == (False, ["p"], None)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spec_as_windows_saves_it(bank_of, encoding):
    bank = bank_of("")
    bank.spec_path("p").write_bytes("givens:\r\n  T: 20 °C\r\nequations: x = 2 T\r\nask: x\r\n".encode(encoding))
    assert bank.reference("p").quantities[-1].si == pytest.approx(586.3)


def test_a_misread_code_page_is_named(bank_of):
    bank = bank_of("")
    bank.spec_path("p").write_bytes("givens: {α: 1e-5 /K}\nlaws: thermal-strain\nask: ε\n".encode("cp1253"))
    with pytest.raises(InputError, match="save it as UTF-8"):
        bank.reference("p")


def test_solve_gives_every_value(bundled):
    values = {one["name"]: one for one in solve("14.19", bank=bundled.folder).to_json()["values"]}
    assert (values["t"]["unit"], values["t"]["si"]) == ("days", pytest.approx(values["t"]["value"] * 86400))
    assert (values["n"]["value"], values["α"]["asked"]) == (400, False)


def test_a_warm_cache_needs_no_sympy_and_a_damaged_one_does_no_harm(bundled):
    script = (
        "import sys, grader, grader.cache\n"
        "grader.cache._own_source = lambda: 'one release'\n"
        "found = [grader.solve(id, variant=sys.argv[1]).values for id in ('circuit', '14.9', '9.4', '9.44', '17.1')]\n"
        "print(found[0]['I_3'] > 0, 'sympy' in sys.modules, 'numpy' in sys.modules)"
    )

    def run(variant):
        command = [sys.executable, "-c", script, variant]
        return subprocess.run(command, cwd=bundled.folder, capture_output=True, text=True, check=True).stdout.split()

    assert run("1")[:2] == ["True", "True"]
    assert run("2") == ["True", "False", "False"]
    for path in cache.folder().rglob("*.json"):
        path.write_bytes(path.read_bytes().replace(b"sub", b"add"))
    assert run("3")[:2] == ["True", "True"]


def test_a_cache_that_cannot_be_written_keeps_nothing(tmp_path, monkeypatch):
    cache.store("kind", "key", {"a": [1]})
    assert cache.load("kind", "key") == {"a": [1]}
    monkeypatch.setenv("GRADER_CACHE_DIR", os.path.join(__file__, "below-a-file"))
    cache.store("kind", "key", 1)
    assert cache.load("kind", "key") is None
