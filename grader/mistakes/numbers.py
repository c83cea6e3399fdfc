"""The numbers themselves: miscalculated, miscopied, shifted by a power of ten, or rounded too soon."""

from collections.abc import Iterator

from grader.mistakes.edit import REPLACED, Edit, Place
from grader.mistakes.rule import Rule
from grader.notation.tree import number

RULES = (
    Rule(
        "arithmetic",
        "The calculation doesn't give the stated value.",
        "No one change explains the number, or too few digits are given to tell which does.",
        "A = 12.5 × 3.20 = 47.3",
        "A = 12.5 × 3.20 = 40.0",
    ),
    Rule(
        "algebra",
        "An expression is rewritten, or an equation rearranged, into one that doesn't follow.",
        "The two forms are compared at several values of their symbols, and they differ.",
        "y = (a + b)^3 = a^3 + 3 a b + b^3",
        "y = (a + b)^3 = a^3 + 3 a^2 b + 3 a b^2 + b^3",
    ),
    Rule(
        "power-of-ten",
        "A value is out by a power of ten.",
        "The digits are right, but a decimal point or an exponent has slipped.",
        "E = 1200 × 9.81 × 75.0 = 8.83e4",
        "E = 1200 × 9.81 × 75.0 = 8.83e5",
    ),
    Rule(
        "copied-value",
        "A value is copied wrongly from the statement or from an earlier line.",
        "The arithmetic can be flawless while it works on the wrong number.",
        "m = 4.25 kg\na = 3.0 m/s^2\nF = m a = (4.52 kg)(3.0 m/s^2) = 13.6 N",
        "m = 4.25 kg\na = 3.0 m/s^2\nF = m a = (4.25 kg)(3.0 m/s^2) = 12.8 N",
    ),
    Rule(
        "early-rounding",
        "The method is right, but earlier rounding has moved the result.",
        "A high power or a small difference magnifies rounding. It is a note above 1 %, and a warning above 10 %.",
        "r = 420/310 = 1.35\nN = 1.35^40 = 1.634e5",
        "r = 420/310 = 1.35484\nN = 1.35484^40 = 1.886e5",
    ),
    Rule(
        "carried",
        "The work is right, but it uses a wrong value from an earlier line.",
        "This is a note, not a second fault: mend the line that it points to, then work this one again.",
        "A = 12.5 × 3.20 = 47.3\nV = 47.3 × 2.00 = 94.6",
        "A = 12.5 × 3.20 = 40.0\nV = 40.0 × 2.00 = 80.0",
    ),
    Rule(
        "column-heading",
        "Two columns of a table have the same heading, but not the same values.",
        "One of them is labelled with its neighbour's symbol.",
        "y = 2 x\n\n| x | x |\n|---|---|\n| 1.5 | 3.0 |\n| 2.5 | 5.0 |",
        "y = 2 x\n\n| x | y |\n|---|---|\n| 1.5 | 3.0 |\n| 2.5 | 5.0 |",
    ),
)


def edits(place: Place) -> Iterator[Edit]:
    """A slipped point in one term of a sum, or under a power. Anywhere else it only shifts the result."""
    written = place.node.number
    if written and written.value and not place.is_exponent and (written.figures > 1 or not written.whole):
        for shift in (1, -1, 3, -3):
            shifted = number(written.scaled(shift).value)
            yield Edit(shifted, "power-of-ten", "power-of-ten", REPLACED, 3)


def is_miscopy(one: str, other: str) -> bool:
    """Whether two runs of digits differ as a slip of the pen would make them: a digit wrong, lost or swapped."""
    if len(one) != len(other):
        short, long = sorted((one, other), key=len)
        inner = range(1, len(long) - 1)  # losing the last digit is rounding
        return (
            len(short) > 2 and not long.startswith(short) and any(long[:at] + long[at + 1 :] == short for at in inner)
        )
    wrong = [index for index, (a, b) in enumerate(zip(one, other, strict=True)) if a != b]
    is_swap = len(wrong) == 2 and wrong[1] - wrong[0] == 1 and sorted(one) == sorted(other)
    return len(wrong) == 1 or is_swap
