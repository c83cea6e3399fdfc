import random
from xml.etree import ElementTree

import pytest

from grader.notation.read import read_expression
from grader.notation.statement import Span
from grader.notation.tree import Node, number, symbol
from grader.output.html.latex import typeset_latex
from grader.output.html.mathml import typeset, typeset_name, typeset_value
from grader.output.html.prose import cut, typeset_markdown, typeset_message

ARITY = {"mfrac": 2, "msup": 2, "msub": 2, "mroot": 2, "mover": 2, "msubsup": 3, "munderover": 3}


def parsed(markup):
    root = ElementTree.fromstring(f"<p>{str(markup).replace('<wbr>', '')}</p>")
    assert all(len(element) == ARITY.get(element.tag, len(element)) for element in root.iter())
    return root


def seen(markup):
    return "".join(parsed(markup).itertext())


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (r"5.3 \times 10^{-8} \text{ m}", "5.3×10−8m"),
        (r"\Delta\sigma \sqrt{\pi a_c}", "Δσπac"),
        (r"\ln\left(\frac{C}{S}\right) - 2", "ln(CS)−2"),
        (r"\int_0^1 x^2 dx", "∫01x2dx"),
        (r"\log_{10}(N)", "log10(N)"),
        (r"\frac{da}{dN}", "dadN"),
        (r"3 \pm 0.1", "3±0.1"),
        (r"|x| + 4!", "|x|+4!"),
    ],
)
def test_what_is_shown(source, shown):
    assert seen(typeset(read_expression(source))) == shown


def test_brackets_are_added_where_a_made_tree_needs_them():
    total = Node("add", (symbol("a"), symbol("b")))
    assert seen(typeset(Node("mul", (total, number(-2))))) == "(a+b)×(−2)"
    assert seen(typeset(Node("sub", (symbol("c"), total)))) == "c−(a+b)"
    assert seen(typeset(Node("pow", (read_expression("5e8"), number(2))))) == "(5×108)2"


def test_the_faulty_part_is_marked_by_its_offsets():
    source = "7 + 7 × (2 + 7)"
    marked = parsed(typeset(read_expression(source), (9, 14))).findall(".//*[@class='fault']")
    assert ["".join(element.itertext()) for element in marked] == ["2+7"]


def test_a_long_sum_can_break_across_lines_and_loses_nothing():
    markup = typeset(read_expression(" + ".join(f"{n} x^{n}" for n in range(2, 8))))
    assert markup.count("<math") > 3 and seen(markup) == "+".join(f"{n}x{n}" for n in range(2, 8))


def test_names_and_values():
    assert seen(typeset_name("σ'_f")) == "σ′f"
    assert seen(typeset_value("-1.5e-9", "m/cycle", "=")) == "=−1.5×10−9m/cycle"
    assert seen(typeset_name("<b>")) == "<b>"


@pytest.mark.parametrize(
    "source",
    [
        r"\text{<script>alert(1)</script>}",
        r"\text{&lt;script&gt;}",
        r"\href{javascript:alert(1)}{x}",
        r"\style{color:red}{x} \class{finding}{y} \color{red} z",
        r"\hspace{9999em} x",
        r"\newcommand{\a}{\a\a}\a",
        r"\frac{1}{ <img src=x>",
        "{" * 3000,
    ],
)
def test_markup_in_a_formula_stays_text(source):
    for element in parsed(typeset_latex(source)).iter():
        assert element.tag in ("p", "code") or element.tag.startswith("m")
        assert not {"href", "style", "src", "mathcolor"} & set(element.attrib) and element.get("width") != "9999em"
        assert element.get("class") in (None, "source")


def test_siunitx_in_prose():
    assert seen(typeset_latex(r"R = \SI{2e3}{\kilo\ohm}")).replace("\xa0", "") == "R=2×103kΩ"


def test_plain_notation_in_a_message_is_set_but_a_file_name_is_not():
    assert typeset_message("σ_a is -1.5e-3 m^2 in a_b.md, 3-4 <i>") == (
        "σ<sub>a</sub> is −1.5×10<sup>−3</sup> m<sup>2</sup> in a_b.md, 3-4 &lt;i&gt;"
    )


def test_words_cut_from_inside_text_stay_words():
    text = r"2 \text{ shut downs before failure}"
    assert [span.text for span in cut([Span(text, "display", 1)], 19, len(text))] == [r"\text{ before failure}"]


def test_an_unknown_command_is_shown_as_its_source():
    assert typeset_latex(r"\mystery{x}") == r'<code class="source">\mystery{x}</code>'


def test_any_soup_of_latex_is_well_formed():
    pieces = r"\frac \sqrt \left( \right) { } ^ _ & \\ x 2 < \text \begin{array} \end{array} \over \limits [ ' \hat"
    chance = random.Random(1)
    for _ in range(1500):
        assert parsed(typeset_latex(" ".join(chance.choices(pieces.split(), k=chance.randint(1, 7))))).tag == "p"


def test_a_cut_drops_layout_but_keeps_words():
    text = r"\begin{align} \boxed{\text{Given } x &= 2} \\ \end{align}"
    spans = [Span(text, "display", 4)]
    assert [span.text.strip() for span in cut(spans, 0, text.index(" x") + 1)] == [r"\text{Given }"]
    assert list(cut(spans, text.index("2") + 1, len(text))) == []


def test_a_statement_keeps_its_table_and_escapes_its_text():
    root = parsed(typeset_markdown("If $x$ is 1 < 2:\n\n| a | b |\n|---|---|\n| 1 | 2 |\n"))
    assert "1 < 2" in "".join(root.itertext()) and len(root.findall(".//td")) == 2 and root.findall(".//math")
