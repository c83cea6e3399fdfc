import pytest

from grader.quantities import dimension
from grader.quantities.precision import read_number, show
from grader.quantities.units import find_unit


@pytest.mark.parametrize(
    ("text", "figures", "last"),
    [("0.073", 2, 0.001), ("650", 2, 10), ("600", 2, 10), ("7", 1, 1), ("5.30e8", 3, 1e6), ("100.", 3, 1)],
)
def test_precision_is_read_from_the_digits(text, figures, last):
    number = read_number(text)
    assert (number.figures, number.last_figure) == (figures, pytest.approx(last))


def test_a_power_of_ten_is_applied_in_decimal():
    assert read_number("1.1").scaled(-9).value == 1.1e-9


@pytest.mark.parametrize(("value", "text"), [(0.07306, "0.07306"), (5.1285e8, "5.128e8"), (-20.0, "-20"), (0, "0")])
def test_values_are_shown_as_typed(value, text):
    assert show(value) == text


def test_an_awkward_exponent_and_its_inverse_cancel():
    stress = find_unit("MPa").dimension
    for hundredths in range(200, 500):
        exponent = hundredths / 100
        assert dimension.same(dimension.power(dimension.power(stress, exponent), 1 / exponent), stress)
