"""Seeded random input for every reader. GRADER_FUZZ_INPUTS sets how many inputs there are in all."""

import json
import os
import random

import pytest

from grader.documents.load import load_bytes
from grader.documents.model import Table
from grader.errors import InputError

INPUTS = int(os.environ.get("GRADER_FUZZ_INPUTS", "6000"))

COMMON = [
    *"$ $$ \\( \\) \\[ \\] { } [ ] ( ) \\ \\\\ & % # = x 1 2.5 14.8 14.9 ² ٣ σ (a) b) 1. 2. - * ** _ ~ ^ | : .".split(),
    *["\n", "\n", "\n\n", " ", " ", "\t", "\r", "\x01", "\xa0", "\ufeff", "Problem 3", "Solution", "A rod", "Part B"],
    *["# grader: ignore", "<!-- grader: ignore sign -->", "\\begin{align}", "\\end{align}", "\\SI{1}{m}", "\\a", "\\b"],
    *[
        "\\newcommand{\\a}[2][x]{#2#1#1}",
        "\\def\\b{\\a{\\b}}",
        "\\def\\b#1{#1}",
        "\\let\\a\\b",
        "\\newcommand",
        "\\def",
    ],
]
MARKDOWN = [
    *"``` ```math ` ~~ --- === > ## <!-- --> ![ ](a.png) [^1] <sub> </sub> <br> &amp; &#10; |-|-|".split(),
    *["<table>", "<math>"],
    *["\n| a | b |", "\n1\t2", "\n- ", "\n1. ", "\n# ", "---\na: b\n", "\\underline{9.4} \\quad", "\\textbf{"],
]
LATEX = [
    *(f"\\{half}{{{name}}}" for half in ("begin", "end") for name in ("tabular", "enumerate", "figure", "e", "parts")),
    *(f"\\{half}{{{name}}}" for half in ("begin", "end") for name in ("document", "solution", "exercise", "verbatim")),
    *r"\item \section \task \subtask \part \input \iffalse \fi \multicolumn \intertext \footnote \" \verb".split(),
    *r"\newenvironment{e}[1]{\a}{$} \ensuremath \textsubscript \setlist \def\labelenumi{a} \usepackage \begin".split(),
    *r"\endinput \newtheorem \NewDocumentCommand\a{om}{#1} \DeclarePairedDelimiter\b \setcounter{enumi}{3}".split(),
]
TAGS = "p h1 ol li table tr td sup br del script math mi mn mfrac msubsup mover mtable mtr mmultiscripts mfenced"
HTML = [*(f"<{end}{tag}>" for end in ("", "/") for tag in TAGS.split()), "<", '"', "&#10;", "&#1;", "<!--", "-->"]
HTML += ['<td colspan="3">', '<script type="math/tex">', '<img class=latex alt="x&#10;">', "<mprescripts/>"]
WORD = (
    "w:p w:p w:r w:r w:t w:t w:tbl w:tr w:tc w:pPr w:numPr w:numId w:pStyle w:br w:sym w:object w:drawing w:txbxContent"
    " w:rPr w:vertAlign m:oMath m:oMathPara m:r m:t m:f m:num m:e m:d m:dPr m:begChr m:m m:mr m:eqArr m:func m:nary"
).split()


def soup(rng, pieces):
    return "".join(rng.choice(rng.choice((COMMON, pieces))) for _ in range(rng.randrange(1, 40)))


def word_tree(rng, depth):
    tag = rng.choice(WORD if depth else ["w:p", "w:tbl"])
    text = rng.choice(COMMON).replace("&", "&amp;").replace("<", "&lt;").replace("\x01", "")
    inside = "".join(word_tree(rng, depth + 1) for _ in range(rng.randrange(4))) if depth < 4 else ""
    if tag in ("w:t", "m:t"):
        return f"<w:r><{tag}>{text}</{tag}></w:r>"
    if tag == "w:tbl":
        inside = f"<w:tr><w:tc><w:p>{inside}</w:p></w:tc><w:tc/></w:tr>" * rng.randrange(3)
    return f'<{tag} w:val="{rng.choice(("1", "", "²", "Heading1", "subscript"))}">{inside}</{tag}>'


def make(rng, suffix, docx):
    if suffix == "docx":
        data = docx("".join(word_tree(rng, 0) for _ in range(3)))
    elif suffix == "ipynb":
        cells = [{"cell_type": "markdown", "source": [soup(rng, MARKDOWN) for _ in range(rng.randrange(3))]}] * 2
        data = json.dumps({"cells": cells}, indent=rng.choice((None, 1))).encode()
    else:
        text = soup(rng, {"md": MARKDOWN, "tex": LATEX, "html": HTML}.get(suffix, MARKDOWN + LATEX + HTML))
        data = text.encode(rng.choice(("utf-8",) * 6 + ("utf-16", "utf-16-be", "cp1252")), "replace")
    if rng.random() < 0.15:
        at = rng.randrange(len(data))
        data = data[:at] + rng.randbytes(rng.randrange(3)) + data[at + rng.randrange(3) :]
    return data


@pytest.mark.parametrize("suffix", ["md", "tex", "html", "ipynb", "docx", "unknown"])
def test_only_input_errors_escape_and_lines_stay_in_the_file(suffix, docx):
    rng, readable = random.Random(suffix), 0
    for _ in range(INPUTS // 6):
        data = make(rng, suffix, docx)
        try:
            document = load_bytes(data, f"a.{suffix}")
        except InputError:
            continue
        readable += 1
        last = document.text.count("\n") + 1
        for block in (block for exercise in document.exercises for block in exercise.blocks):
            rows = (block.header, *block.rows) if isinstance(block, Table) else ()
            for span in [span for row in rows for cell in row.cells for span in cell] if rows else block.spans:
                assert 1 <= span.line <= last - span.text.count("\n"), data
                assert span.text, data
                assert not set(span.text) & set("\0\1\2\3\4"), data
        assert all(1 <= each.line <= last for each in (*document.notices, *document.silences)), data
    assert readable > INPUTS // 12
