from pathlib import Path
from textwrap import dedent

import pytest

from grader.bank.bank import Bank, reference_from_text

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def bundled():
    return Bank.open(ROOT)


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("GRADER_CACHE_DIR", str(tmp_path / "cache"))


@pytest.fixture
def solved():
    """A spec's quantities, by name."""

    def solve(text):
        return {quantity.name: quantity for quantity in reference_from_text(dedent(text), "p.yaml").quantities}

    return solve


@pytest.fixture
def bank_of(tmp_path):
    """A bank with the one problem `p`, and any other files."""

    def make(spec, **files):
        (tmp_path / "problems").mkdir(exist_ok=True)
        for name, text in {"problems/p": spec, **files}.items():
            (tmp_path / f"{name}.yaml").write_text(dedent(text), encoding="utf-8")
        return Bank.open(tmp_path)

    return make
