import shutil
import subprocess

import pytest

from grader import limits
from grader.documents.load import load, load_bytes
from grader.errors import InputError


def run(text, style=""):
    return f'<m:r>{style}<w:rPr><w:rFonts w:ascii="Cambria Math"/></w:rPr><m:t>{text}</m:t></m:r>'


def built(kind, properties="", **parts):
    inside = "".join(f"<m:{name}>{part}</m:{name}>" for name, part in parts.items())
    return f"<m:{kind}><m:{kind}Pr>{properties}<m:ctrlPr/></m:{kind}Pr>{inside}</m:{kind}>"


def text(words, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{words}</w:t></w:r>"


PLAIN = '<m:rPr><m:sty m:val="p"/></m:rPr>'


@pytest.mark.parametrize(
    ("equation", "latex"),
    [
        (run("𝜎=1") + run("2.5 ") + run("M", PLAIN) + run("Pa", PLAIN), r"σ=12.5 \mathrm{MPa}"),
        (built("f", num=run("a"), den=run("b")), r"\frac{a}{b}"),
        (built("f", '<m:type m:val="lin"/>', num=run("1"), den=run("b")), "{1}/{b}"),
        (built("sSup", e=run("2×10"), sup=run("−3")), r"2\times 10^{-3}"),
        (built("rad", '<m:degHide m:val="1"/>', deg="", e=run("πa")), r"\sqrt{πa}"),
        (built("d", '<m:begChr m:val=""/><m:endChr m:val="|"/>', e=run("x")), r"\left. x \right|"),
        (built("nary", sub=run("0"), sup=run("1"), e=run("xⅆx")), r"\int_{0}^{1} xdx"),
        (built("func", fName=run("ln", PLAIN), e=built("d", e=run("2"))), r"\ln  \left( 2 \right)"),
        (built("acc", '<m:chr m:val="̇"/>', e=run("m")), r"\dot{m}"),
        (f"<w:del>{run('1')}</w:del><w:ins>{run('2')}</w:ins>" + run(" kg", "<m:rPr><m:nor/></m:rPr>"), r"2\text{ kg}"),
        (
            f"<m:eqArr><m:e>{run('a&amp;=1')}</m:e><m:e>{run('&amp;=2')}</m:e></m:eqArr>",
            r"\begin{aligned}a&=1 \\ &=2\end{aligned}",
        ),
    ],
)
def test_equations_as_word_writes_them(docx, view, equation, latex):
    page = view(load_bytes(docx(f"<w:p/><w:p><m:oMath>{equation}</m:oMath></w:p>"), "a.docx"))
    assert page.formulas == [(2, latex)]
    assert latex in page.document.text.split("\n")[1]


def test_prose(docx, view):
    raised = '<w:vertAlign w:val="superscript"/>'
    body = (
        f'<w:p><w:r><w:sym w:font="Symbol" w:char="F073"/></w:r>{text(" = 10")}{text("-", raised)}{text("3", raised)}'
        f"<w:del>{text('7')}</w:del>{text('8', '<w:strike/>')}<w:r><w:br/></w:r>{text('y = 2 # grader: ignore')}</w:p>"
        '<w:p><w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r></w:p>'
        "<w:p><w:r><w:drawing/></w:r></w:p>"
    )
    page = view(load_bytes(docx(body), "upload"))
    assert page.paragraphs[:2] == ["σ = 10^{-3}", "y = 2"]
    assert page.document.silences[0].line == 1
    assert [(line, message[:15]) for line, message in page.notices] == [(2, "An old Equation"), (3, "A picture was n")]


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_a_file_from_pandoc(tmp_path, view):
    source = "# Rod\n\na) $x = \\frac{1}{2}$\nb) $y = \\sqrt[3]{8}$\n\n# Beam\n\n| n | $F$ |\n|-|-|\n| 1 | 2 |\n"
    subprocess.run(["pandoc", "-o", tmp_path / "a.docx"], input=source.encode(), check=True)
    page = view(load(tmp_path / "a.docx")[0])
    assert (page.titles, page.parts) == (["Rod", "Beam"], ["a", "b"])
    assert page.formulas == [(2, r"x=\frac{1}{2}"), (3, r"y=\sqrt[3]{8}")]
    assert page.rows == [(5, ["n", "«F»"]), (6, ["1", "2"])]


def test_bombs_and_damage_are_refused(docx):
    for data, cause in [
        (docx(" " * limits.WORD_XML_BYTES), "expands to over"),
        (docx("&a;", prolog='<!DOCTYPE d [<!ENTITY a "aaaa">]>'), "damaged"),
        (docx("<w:p>" * 500 + "</w:p>" * 500), "nested"),
        (docx("<w:p>"), "damaged"),
        (docx("")[:60], "damaged"),
    ]:
        with pytest.raises(InputError, match=cause):
            load_bytes(data, "a.docx")
