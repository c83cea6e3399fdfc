import pytest

from grader import NotationError, equivalent


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("0.75", "3/4"),
        ("2.718", "e"),
        (r"\dfrac{\sqrt{8}}{2}", "sqrt(2)"),
        ("45%", "0.45"),
        ("x = 12", "12"),
        ("36 km/h", "10 m/s"),
        ("212 °F", "100 °C"),
        ("2.205 lb", "1 kg"),
        ("1 rev", "360 deg"),
        ("3 metre per second", "300 cm/s"),
        ("(t + 2)^2", "t^2 + 4t + 4"),
        ("2 m g", "g*(m + m)"),
        ("sin(2θ)", "2 sin(theta) cos(theta)"),
        ("V = I R", "I = V/R"),
        ("3x + 6y = 9", "y = (3 - x)/2"),
        ("sin(pi)", "0"),
    ],
)
def test_the_same(given, expected):
    assert equivalent(given, expected) is True


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("0.3", "1/3"),
        ("2.72", "2.73"),
        ("0.99999999", "1"),
        ("10^20 + 1", "10^20"),
        ("2e-12", "3e-12"),
        ("5 m", "5 mm"),
        ("5 m", "5"),
        ("5 J", "5 W"),
        ("4 apples", "4 pears"),
        ("abs(u)", "u"),
        ("u + 1", "w + 1"),
        ("x^2 = 9", "x = 3"),
        ("x + y = 2", "2"),
    ],
)
def test_not_the_same(given, expected):
    assert equivalent(given, expected) is False


@pytest.mark.parametrize("given", ["", "3 +", "(1, 2)", r"\vec{a}", "__import__('os')"])
def test_what_cannot_be_read_is_an_error_and_not_a_wrong_answer(given):
    with pytest.raises(NotationError):
        equivalent(given, "1")
