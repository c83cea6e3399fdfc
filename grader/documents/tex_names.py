"""What LaTeX's usual commands and environments are to a reader of working."""


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


HEADINGS = {"part": 0, "chapter": 1, "section": 2, "subsection": 3, "subsubsection": 4, "paragraph": 5}
PROBLEM_COMMANDS = _names("task question titledquestion problem exercise ex example Question Problem Exercise aufgabe")
SUBTASK_COMMANDS = _names("subtask subquestion subproblem subexercise")
PROBLEM_ENVIRONMENTS = _names(
    "exercise problem example question task ex exer prob xca homeworkproblem workedexample aufgabe exercice ejercicio"
)
SOLUTION_ENVIRONMENTS = _names("solution solutionblock solutionorbox solutionorlines answer sol soln loesung")
LISTS = _names("enumerate itemize description compactenum compactitem inparaenum questions parts subparts tasks")
LIST_LABEL = "graderlistlabel"
"""The command with which the first pass tells the second how the current list is labelled."""
LETTERED_LISTS = _names("parts tasks")

TABLES = {"tabular": 1, "longtable": 1, "tabu": 1, "tblr": 1, "NiceTabular": 1, "tabularx": 2, "tabulary": 2}
"""With the number of arguments before the first cell."""
LAYOUT_ARGUMENTS = {"minipage": 1, "multicols": 1, "wraptable": 2, "subtable": 1, "spacing": 1, "adjustbox": 1}

DROPPED_ARGUMENTS = {
    **dict.fromkeys(
        _names(
            """label ref eqref autoref cref Cref pageref nameref vref cite citep citet parencite textcite autocite
            footnote footnotetext marginpar index caption includegraphics includepdf lstinputlisting tikz vspace
            title author date thanks pagestyle thispagestyle pagenumbering color rowcolor cellcolor textcolor colorbox
            parbox raisebox scalebox rotatebox cline cmidrule phantom hphantom vphantom stepcounter refstepcounter
            newcounter arabic alph roman bibliography bibliographystyle includeonly sisetup hypersetup tikzset ctikzset
            pgfplotsset graphicspath usetikzlibrary lhead chead rhead lfoot cfoot rfoot fancyhead fancyfoot geometry
            sout st todo hyperlink hypertarget linespread captionsetup lstset"""
        ),
        1,
    ),
    **dict.fromkeys(
        _names("setcounter addtocounter setlength addtolength rule resizebox fcolorbox multirow captionof fontsize"), 2
    ),
    **dict.fromkeys(_names("addcontentsline definecolor"), 3),
}
"""How many of a command's arguments are not text. Any further one is."""

SILENT = _names(
    """noindent indent centering raggedright raggedleft maketitle tableofcontents hline toprule midrule bottomrule
    endhead endfirsthead endfoot endlastfoot small footnotesize scriptsize tiny normalsize large Large LARGE huge Huge
    bf it rm sf tt em sc sl bfseries itshape rmfamily sffamily ttfamily scshape upshape normalfont selectfont boldmath
    smallskip medskip bigskip vfill relax protect xspace fi else qed displaystyle footnotemark ignorespaces unskip
    nobreak allowbreak strut leavevmode FloatBarrier tightlist arraybackslash - / @ !"""
)
BREAKS = _names("par newpage clearpage cleardoublepage pagebreak")
FORMULAS = {"frac": 2, "dfrac": 2, "tfrac": 2, "nicefrac": 2, "sfrac": 2, "sqrt": 1, "boxed": 1, "ce": 1}
"""Commands that are mathematics wherever they stand."""

CHARACTERS = {
    **{sign: sign for sign in "%$&#_{}"},
    **dict.fromkeys((" ", ",", ";", ":", "quad", "qquad", "hfill", "enspace", "thinspace", "space"), " "),
    **dict.fromkeys(("ldots", "dots", "textellipsis"), "…"),
    **dict.fromkeys(("textdegree", "degree"), "°"),
    **dict.fromkeys(("textcelsius", "celsius"), "°C"),
    **dict.fromkeys(("euro", "texteuro"), "€"),
    **dict.fromkeys(("pounds", "textsterling"), "£"),
    **dict.fromkeys(("textmu", "micro"), "µ"),
    **dict.fromkeys(("textohm", "ohm"), "Ω"),
    "texttimes": "×",
    "textdiv": "÷",
    "textpm": "±",
    "textminus": "−",
    "textperiodcentered": "·",
    "textless": "<",
    "textgreater": ">",
    "textdollar": "$",
    "textbar": "|",
    "textasciicircum": "^",
    "textasciitilde": "~",
    "textendash": "–",
    "textemdash": "—",
    "slash": "/",
    "AA": "Å",
    "ss": "ß",
}
ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303"}
