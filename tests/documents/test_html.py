import pytest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<p>x = 2<br>y &lt; 10<sup>3</sup></p>", ["x = 2", "y < 10^{3}"]),
        (r"<p>\(a<b\) costs $5 and $6</p><p>$$c<br>= 1$$</p>", ["«a<b» costs $5 and $6", "««c = 1»»"]),
        (r'<img class="equation_image" data-equation-content="a=\frac12" src=x>', [r"«a=\frac12»"]),
        ('<span class="MathJax">z</span><script type="math/tex; mode=display">z<1</script>', ["««z<1»»"]),
        ("<title>t</title><style>p{}</style><script>x = 1</script><!-- y --><p>a<del>b</del>", ["a"]),
        (
            '<math><semantics><mi>x</mi><annotation encoding="application/x-tex">x_1</annotation></semantics></math>'
            '<span class="katex-html"><span>x</span>1</span>',
            ["«x_1»"],
        ),
        (
            "<math><mfrac><msqrt><mi>a</mi></msqrt><msup><mn>10</mn><mn>3</mn></msup></mfrac><mo>&#x2212;</mo>"
            '<mi>ln</mi><mfenced><mn>2</mn></mfenced><mi mathvariant="normal">P</mi><mi mathvariant="normal">a</mi>'
            "</math>",
            [r"«\frac{\sqrt{a}}{10^{3}}-\ln \left( 2 \right) \mathrm{Pa}»"],
        ),
    ],
)
def test_markup(read, text, expected):
    assert read(text, "a.html").paragraphs == expected


def test_lines_and_structure(read):
    page = read(
        '<h2>Problem 1</h2>\n<ol type="a"><li>one <b\nclass="x">two</b>\n<li>three</ol>\n<h2>Problem 2</h2>\n'
        "<table><tr><th>a<th>b<th>c\n<tr><td colspan=2><p>sum</p><td>3</table>",
        "a.html",
    )
    assert (page.titles, page.parts) == (["Problem 1", "Problem 2"], ["a", "b"])
    assert [page.line_of(each) for each in ("one", "two", "three")] == [2, 3, 4]
    assert page.rows == [(6, ["a", "b", "c"]), (7, ["sum", "", "3"])]


def test_a_formula_nested_too_deep_costs_only_itself(read):
    page = read("<math>" + "<mrow>" * 5000 + "</math><p>x = 1", "a.html")
    assert page.paragraphs == ["x = 1"]
    assert "nested" in page.notices[0][1]
