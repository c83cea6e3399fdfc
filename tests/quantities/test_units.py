import json

import pytest

from grader.quantities.units import find_unit
from tests.quantities.unit_definitions import TABLE, build


def test_the_table_is_what_pint_gives():
    stored = json.loads(TABLE.read_text("utf-8"))
    fresh = build()
    assert [{**row, "factor": None} for row in stored] == [{**row, "factor": None} for row in fresh]
    assert [row["factor"] for row in stored] == pytest.approx([row["factor"] for row in fresh], rel=1e-7)


@pytest.mark.parametrize(
    ("name", "factor"),
    [("cycle", 1), ("Mc", 1e6), ("rev", 1), ("mil", 2.54e-5), ("Nm", 1), ("ksi", 6.894757e6), ("kilofeet", 304.8)],
)
def test_names_mean_what_they_do_to_an_engineer(name, factor):
    assert find_unit(name).factor == pytest.approx(factor)


@pytest.mark.parametrize("word", ["at", "as", "am", "eggs", "Pt", "dam"])
def test_a_word_is_not_a_prefix_on_a_unit(word):
    assert find_unit(word) is None
