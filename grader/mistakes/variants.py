"""Faults in a spec's ranges, which `check` finds by solving a sample of its variants."""

from grader.mistakes.rule import Rule

RULES = (
    Rule(
        "variant-unsolvable",
        "Some of the problem's variants have no answer.",
        "The ranges allow givens for which an equation has no root, or an answer is not finite. Narrow a range, or "
        "add a constraint. `grader solve ID --variant N` shows the variant that the finding names.",
        "h from 1 to 30 m and v from 5 to 20 m/s, asking when a ball thrown up at v reaches h",
        "The same, with the constraint v^2 > 2 g h",
        needs_spec=True,
    ),
    Rule(
        "variant-outside-validity",
        "Some of the problem's variants use a law outside the range for which it holds.",
        "A student who draws one is asked for a number that means little. Narrow a range, or add a constraint.",
        "t from 10 to 200 mm, for a thin-walled vessel of radius 500 mm",
        "t from 10 to 40 mm",
        needs_spec=True,
    ),
    Rule(
        "variant-coincidence",
        "In some of the problem's variants, a usual mistake gives the right answer.",
        "The answer then can't tell a student who knows the law from one who doesn't. Leave those values out.",
        "σ_m from 0 to 100 MPa, so that ignoring the mean stress is right at 0",
        "σ_m from 30 to 100 MPa",
        needs_spec=True,
    ),
)
