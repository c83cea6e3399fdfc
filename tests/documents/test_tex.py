import pytest

from grader import limits
from grader.documents.load import load, load_bytes


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\newcommand{\f}[2][2]{\frac{#2}{#1}}\let\g\f $\f{3}+\g[4]5$", r"«\frac{3}{2}+\frac{5}{4}»"),
        (r"\def\p#1#2{#2+#1}\def\al{\alpha}$\p ab + \al x + x_\p12$", r"«b+a + \alpha x + x_{2+1}»"),
        (r"\DeclareMathOperator{\erf}{erf}$\erf(1)$", r"«\operatorname{erf}(1)»"),
        (r"\DeclareSIUnit\ft{ft}\SI{2}{\ft}", r"«\SI{2}{ft}»"),
        (r"\NewDocumentCommand{\s}{O{1} m}{#2_{#1}}$\s{x}$", "«x_{1}»"),
        (r"\newcommand{\out}{\ensuremath{\text{o}}}$V_\out$ \out", r"«V_{\text{o}}» «\text{o}»"),
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}}\be x=1\ee", "««x=1»»"),
        (r"\let\old\sum\renewcommand{\sum}{\old\limits}$\sum x$", r"«\sum\limits x»"),
        (r"\begin{alignat}{2}a&=1\end{alignat}", "««a&=1»»"),
        (r"5~m\footnote{$q$}\cite[p]{x}\label{y} \textbf{is} 5\% % no", "5 m is 5%"),
        (r"\begin{odd}\strange{kept}\end{odd}\verb|%$|\iffalse $x$\fi", "kept"),
        (r"a = 5\unknown = 7", r"a = 5\unknown = 7"),
        (r"\newenvironment{c}{\begin{circuitikz}}{\end{circuitikz}}a\begin{c}$R=1$\input{no}\end{c}b", "ab"),
        (r"\title{$a=1$}\begin{document}b\end{document}c", "b"),
    ],
)
def test_markup(read, text, expected):
    page = read(text, "a.tex")
    assert page.paragraphs == [expected]
    assert page.notices == []


def test_lines_survive_macros_and_comments(read):
    page = read("\\newcommand{\\p}[2]{\n#2\n#1 #1}\n\\p{a\nb}\n{c} $x %\n% y\n= 2$\nlast", "a.tex")
    assert [page.line_of(each) for each in ("c", "x", "= 2", "last")] == [6, 6, 8, 9]
    assert len(page.paragraphs) == 1


def test_structure(read):
    page = read(
        r"""\task{Rod} a \subtask{b} \begin{solution} c \end{solution} \subtask{d}
        \begin{exercise}[Beam] \begin{enumerate}[label=(\alph*)] \item e \item f \end{enumerate} \end{exercise}
        \section{Shaft} \begin{enumerate}\def\labelenumi{\alph{enumi})} \item g \end{enumerate}
        \begin{enumerate} \item h \end{enumerate}""",
        "a.tex",
    )
    assert page.titles == ["Rod", "Beam", "Shaft"]
    assert page.parts == ["1", "2", "a", "b", "a"]


def test_table(read):
    page = read(
        "\\begin{tabular}{lll}\\hline\na & $b$ & c \\\\[2pt]\n\\multicolumn{2}{c}{sum} & 3\n\\end{tabular}", "a.tex"
    )
    assert page.rows == [(2, ["a", "«b»", "c"]), (3, ["sum", "", "3"])]


@pytest.mark.parametrize("definition", [r"\def\a{\a\a}", r"\def\a{\b{xx}}\def\b#1{\b{#1#1#1#1}}"])
def test_a_runaway_macro_costs_only_its_formula(read, definition):
    page = read(definition + "\n$\\a = 1$ $2 = 2$", "a.tex")
    assert page.formulas == [(2, "\\a = 1"), (2, "2 = 2")]
    assert page.notices[0][0] == 2


@pytest.fixture
def book(tmp_path):
    files = {
        "book/main.tex": "\\documentclass{book}\\usepackage{amsmath,own}\\input{defs}\n\\begin{document}\n"
        "\\include{parts/one}\n\\input{gone}\n\\input{../secret}\n\\input{link}\n$\\late$\\def\\R{no}\\end{document}",
        "book/own.sty": r"\newcommand{\R}{R_1}",
        "book/defs.tex": r"\def\V{V_2}",
        "book/parts/one.tex": "\\def\\late{L}\n$\\R = \\V$\\input{parts/one}",
        "secret.tex": "$s = 1$",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True, parents=True)
        (tmp_path / name).write_text(text)
    (tmp_path / "book/link.tex").symlink_to(tmp_path / "secret.tex")
    return tmp_path / "book"


def test_inputs_are_documents_and_stay_in_the_folder(book, view):
    main, one = map(view, load(book / "main.tex"))
    assert (one.document.path, one.formulas) == (str(book / "parts/one.tex"), [(2, "R_1 = V_2")])
    assert "inputs itself" in one.notices[0][1]
    assert main.formulas == [(7, "L")]
    assert [(line, message.split(": ")[1]) for line, message in main.notices] == [
        (4, "there is no such file."),
        (5, "it is outside the document's folder."),
        (6, "it is outside the document's folder."),
    ]


def test_a_chapter_alone_gets_the_macros_of_its_main_file(book, view, monkeypatch):
    monkeypatch.chdir(book / "parts")
    (one,) = load(type(book)("one.tex"))
    assert (one.path, view(one).formulas) == ("one.tex", [(2, "R_1 = V_2")])


def test_bytes_open_no_file(book, view, monkeypatch):
    monkeypatch.chdir(book)
    assert view(load_bytes(rb"\input{defs}$\V$", "a.tex")).formulas == [(1, r"\V")]


def test_input_depth(tmp_path):
    for number in range(limits.INPUT_DEPTH + 5):
        (tmp_path / f"{number}.tex").write_text(f"\\input{{{number + 1}}}")
    documents = load(tmp_path / "0.tex")
    assert len(documents) == limits.INPUT_DEPTH + 1
    assert "nested" in documents[-1].notices[0].message
