import pytest


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("Problem 1\nx = 3\nProblem 2\nx = 4", ["Problem 1", "Problem 2"]),
        ("**Example 2.1** A rod.\n\n**Solution**\n\nx = 1\n\nQ3: y = 2", ["Example 2.1", "Q3"]),
        ("## Problem 1\na\n### Stress\nb\n## Solution\nc\n## Problem 2\nd", ["Problem 1", "Problem 2"]),
        ("# Beam\nFor 5 kN, find M.\n## Reactions\nR = 1\n# Shaft\nT = 3", ["Beam", "Shaft"]),
        ("# Notes on rods\n## Steel rod\nx = 1\n## Brass rod\nx = 2", ["Notes on rods", "Steel rod", "Brass rod"]),
        ("## Example\nx = 1\n## Example\nx = 2", ["Example", "Example"]),
        ("3.8\n\nx = 1\n\n3.10\n\nx = 2\n\n3.10\n\ny = 1\n\n(3.10, p.2)\n\nz = 1", ["3.8", "3.10"]),
        ("6.1 A rod is bent.\n\nx = 1\n\n6.2 The rod is cut.\n\nx = 2", ["6.1", "6.2"]),
        ("- 21 For the rod\n\nx = 1\n\n- 22 Now the plate\n\nx = 2", ["21", "22"]),
        ("$$\\underline{2.4} \\quad x = 1$$\n\n2.30 Steel is used.", ["2.4", "2.30"]),
        ("1. A 2 kg block slides. Find a.\n\na = 3\n\n2. A 3 kg ball falls. How far?\n\nx = 3", ["1", "2"]),
        ("# Rod\nx = 1\n\n**Check Your Learning**\n\nx = 2\n\n**Answer:**\n\n4", ["Rod", "Check Your Learning"]),
    ],
)
def test_splits(read, text, titles):
    assert read(text).titles == titles


@pytest.mark.parametrize(
    "text",
    [
        "x = 1\n## Given\na\n## Strategy\nb\n## Solution\nc\n### Shear\nd\n## Answer\ne\n## Discussion\nf",
        "1. Find the area: A = 3 * 4\n2. Find the stress: s = 5 / A",
        "Problem 1\n\n1. A 2 kg block. Find a.\n2. A 3 kg ball. Find b.",
        "x = 3\n\n12.5 * 4 = 50\n\n12.6 Pa is the result\n\nAnswer:\n\n12.7\n\ndone",
        "A = 1 * 2.5\n\n2.5\n\nB = 0.9 * 3\n\n2.7\n\nC = 3",
        "x = 1\n\nExample 2 shows that\n\nQ1 = 5\n\nSolution 2\n\ny = 2",
        "12 Bolts carry 5 kN\n13 Bolts carry 6 kN",
    ],
)
def test_does_not_split(read, text):
    assert len(read(text).titles) == 1


def test_the_number_is_not_left_as_a_value(read):
    page = read("$$\\underline{2.4} \\quad x = 1$$\n\n2.5 A rod\n\nProblem 7: 5 kg falls")
    assert page.paragraphs == ["««x = 1»»", "A rod", "5 kg falls"]
    assert [(each.line, each.end_line) for each in page.document.exercises] == [(1, 1), (3, 3), (5, 5)]


def test_parts(read):
    page = read("(a) x\nb) y\n\n$$(c) z = 1$$\n\n**Part D**\n\ne\\. w as in part\n(a) above\n\nSolution for (f)")
    assert page.parts == list("abcdef")
    assert page.paragraphs == ["x", "y", "««z = 1»»", "w as in part\n(a) above"]
