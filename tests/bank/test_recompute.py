import math

import pytest

from grader.bank.plots import series
from grader.bank.recompute import follow
from grader.notation.read import read_expression
from grader.notation.tree import Node, number, symbol


def test_what_depends_on_a_change_follows_it(bundled):
    reference = bundled.reference("17.1")
    right = follow(reference, {})
    assert right == {quantity.name: quantity.si for quantity in reference.quantities}
    wrong = follow(reference, {"a_0": 2e-4})
    assert (wrong["l"], wrong["a_f"]) == (right["l"], right["a_f"])
    assert wrong["N_f"] == pytest.approx((1 / 2e-4 - 1 / right["a_f"]) / (4e-13 * 180**4 * math.pi**2))
    assert follow(reference, {"a_0": read_expression("2 a_0")}) == pytest.approx(wrong)


def test_a_formula_is_applied_to_each_row(bundled):
    reference = bundled.reference("9.44")
    reversals = next(one for one in reference.confusions if one.quantity == "N_SWT")
    found = follow(reference, {reversals.quantity: reversals.instead})
    assert (found["B_SWT"], found["B_Morrow"]) == pytest.approx((750.09, 49.809), rel=1e-4)


def test_an_exponent_of_two_takes_the_logarithmic_form(bundled):
    found = follow(bundled.reference("17.1"), {"m": 2, "A": 4e-25})
    assert found["N_f"] == pytest.approx(math.log(found["a_f"] / 1e-4) / (4e-13 * 180**2 * math.pi))


def test_values_come_and_go(bundled):
    assert "N_f" not in follow(bundled.reference("17.2"), {"a": 0.0})
    assert "N_f" not in follow(bundled.reference("17.2"), {"C": math.inf})
    assert "a_f" not in follow(bundled.reference("14.8"), {})
    assert follow(bundled.reference("14.8"), {"N": 100})["a_f"] > 2e-4


def test_any_coherent_units_serve(bundled):
    def size(quantity):  # a system of mm, MN and seconds
        mass, length, *_ = quantity.unit.dimension
        return 1e9**mass * 1e-3**length

    for id in bundled.ids():
        reference = bundled.reference(id)
        givens = [one for one in reference.quantities if one.method == "given" and (one.column or one.si)]
        changes = {
            one.name: Node("div", (symbol(one.name), number(size(one)))) if one.column else one.si / size(one)
            for one in givens
        }
        expected = {one.name: one.si / size(one) for one in reference.quantities if one.si is not None}
        scalars = {name: value for name, value in follow(reference, changes).items() if not isinstance(value, tuple)}
        assert scalars == pytest.approx(expected, rel=1e-7, abs=0), id


def test_a_plot_shows_the_line_through_its_points(bundled):
    reference = bundled.reference("17.2")
    line, service, tests = sorted(series(reference.plots[0], reference), key=lambda one: (one.kind, one.label))
    assert [y for _, y in tests.points] == pytest.approx([280, 200])
    assert (line.points[0], line.points[-1]) == (pytest.approx((1e5, 280)), pytest.approx(service.points[0]))


def test_a_crack_is_drawn_from_its_first_length_to_its_last(bundled):
    reference = bundled.reference("13")
    (line,) = series(next(plot for plot in reference.plots if not plot.x.log), reference)
    assert (*line.points[0], *line.points[-1]) == pytest.approx((0, 0.1, 18e6, 11.0984), rel=1e-4)


def test_two_uses_of_a_law_are_told_apart(bundled):
    reference = bundled.reference("14")
    lines = series(next(plot for plot in reference.plots if not plot.x.log), reference)
    assert [line.label for line in lines] == ["growth at 40 MPa", "growth at 20 MPa"]


def test_a_writers_exponent_gives_the_writers_line(bundled):
    reference = bundled.reference("17.1")
    line, _ = series(next(plot for plot in reference.plots if plot.x.log), reference, {"m": 3})
    assert [y / x**3 for x, y in line.points] == pytest.approx([4e-13] * len(line.points), rel=1e-9, abs=0)
