import pytest

from grader.documents.model import Silence


@pytest.mark.parametrize(
    "text",
    [
        "She earns 40*9=$360 a week and $5 + $3 = $8",
        "5$ * 3 = 15$ and 5 $ * 3 = 15 $",
        "$ 5 + $ 3 = $ 8",
        "From $20 take $5, so $20-$5=$15",
        "$12.50*2=$25.00\n$.50 + $.25 = $.75",
        "$1,000 - $x = $400",
        "2*3*4, a*b*c, N_f = a_0*x_1, 2**3 + 4**2, (a)*(b)*(c)",
        "x^2+y^2 = x^2y^2, 2^3^2",
        "F = m *g*h, s = 2*a* (1+b), z = a *b + c* d, 2 *3* 4",
        "[2 + 3](4) = 20, a<b and c>d, about ~5 or ~6",
        "- 3 + 4 = 1",
        "x = 5\n- 3\n= 2",
        "x =\n5.\ny = 2",
        "# of cycles = 5\n# Turns = 3 * 4",
        "|x| = 3\n|y| = 4",
        "F = 3 N\t(given)\nm = 2 kg\t(given)",
        "(a) * (b) = 6",
        "2.4 Million cycles\nN = 3",
    ],
)
def test_plain_working_is_left_alone(read, text):
    assert read(text, "a.txt").paragraphs == [text]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"$ x = 2 $ and $5 \times 3$ and $2x = 10$", r"«x = 2» and «5 \times 3» and «2x = 10»"),
        (r"It costs $5, so $x = 2$. Then \$18.", "It costs $5, so «x = 2». Then $18."),
        (r"$\text{if $x$ is} = \$2$ 10$^3$", r"«\text{if $x$ is} = \$2» 10«^3»"),
        (r"\(a\) \[b = 1\] \\(c\\) $$d$$$$e$$ \[1\]", "«a» ««b = 1»» «c» ««d»»««e»» [1]"),
        ("\\begin{align*}\na &= 1 \\\\\n- b &= 2\n\n\\end{align*}", "««a &= 1 \\\\\n- b &= 2»»"),
        (r"$$\begin{equation}x=1\end{equation}$$", "««x=1»»"),
        ("```math\nx = 1\n```", "««x = 1»»"),
        ("```text\na*b = *c*\n```", "a*b = *c*"),
        ("    x = `2*3`", "x = 2*3"),
        ("*A* = 5.1 lb **Answer:** **2 * 3** ***x*** _y_ Δ*T* = 0.5*c*.", "A = 5.1 lb Answer: 2 * 3 x y ΔT = 0.5c."),
        ("N~AB~ in^3^ 10^-6^ K<sub>c</sub> m<sup>2</sup>", "N_{AB} in^{3} 10^{-6} K_{c} m^{2}"),
        (r"2 &times; 3 \* 4&nbsp;m", "2 × 3 * 4 m"),
        ("[see](http://a.b/c_(d))![x = 1](a.png)[^1]<!-- y = 2 -->~~z = 3~~", "see"),
        ("> - 2 * 3 = 6", "2 * 3 = 6"),
        (r"a mass of \SI{2}{kg}", r"a mass of «\SI{2}{kg}»"),
        ("\\newcommand{\\K}[1]{K_{#1}}\n$\\K c = 3$", "«K_{c} = 3»"),
    ],
)
def test_markup(read, text, expected):
    assert read(text).paragraphs == [expected]


def test_lines_survive_what_is_dropped(read):
    page = read("---\ntitle: a = 1\n---\n```{python}\nb = 2\n```\none <!-- c\n\nd --> two\n$$\nx\n= y\n$$ three")
    assert [page.line_of(each) for each in ("one", "two", "x", "= y", "three")] == [7, 9, 11, 12, 13]
    assert len(page.paragraphs) == 1


def test_an_unclosed_formula_does_not_swallow_the_next(read):
    page = read("$$ z = 3\n\nThen we go on.\n\n$$w = 4$$")
    assert page.formulas == [(5, "w = 4")]
    assert page.notices == [(1, "The formula that starts with $$ is never closed.")]


def test_pipe_table(read):
    page = read("| n | $|x|$ |\n|--|:-:|\n| 1 | 2 |\n|  | *4* |")
    assert page.rows == [(1, ["n", "«|x|»"]), (3, ["1", "2"]), (4, ["", "4"])]


def test_tab_table_keeps_its_columns(read):
    page = read("n\tF\tM\n1\t2\t3\n2\t4\t6\n$\\Sigma =$\t\t9\n", "a.txt")
    assert page.rows[-1] == (4, ["«\\Sigma =»", "", "9"])


@pytest.mark.parametrize(
    ("text", "line", "end_line", "rules"),
    [
        ("x = 1 # grader: ignore", 1, 1, ""),
        ("a\n$x = 1$ <!-- grader: ignore sign, log-base -->", 2, 2, "sign log-base"),
        ("<!-- grader: ignore sign -- on purpose -->\n\n$$\nx\n= 1\n$$\ny", 3, 6, "sign"),
        ("$$\nx = 1\n$$ <!-- grader: ignore -->", 1, 3, ""),
        ("$$\nx = 1 \\\\\n% grader: ignore\ny = 2 \\\\\nz = 3\n$$", 4, 4, ""),
    ],
)
def test_silences(read, text, line, end_line, rules):
    page = read(text)
    assert page.document.silences == (Silence(line, end_line, frozenset(rules.split())),)
    assert "grader" not in "".join(page.paragraphs)


def test_a_silence_does_not_split_its_paragraph(read):
    assert read("x = 1\n# grader: ignore\n= 2", "a.txt").paragraphs == ["x = 1\n\n= 2"]


def test_a_table_past_the_limit_is_read_as_text(read):
    page = read("|a" * 101 + "|\n|-|-|\n|x = 1|2|")
    assert (page.rows, page.paragraphs[-2:]) == ([], ["x = 1", "2"])
    assert "100 columns" in page.notices[0][1]
