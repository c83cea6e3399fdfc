"""The first pass over LaTeX: macros expanded, inputs followed, and what isn't working left out."""

import re
from collections.abc import Callable

from grader.documents.definitions import DEFINERS, Macro, read_definition
from grader.documents.macros import Expansion, Macros, Report
from grader.documents.scanning import GAP, Source, gap_for
from grader.documents.tex_names import (
    LIST_LABEL,
    PROBLEM_COMMANDS,
    PROBLEM_ENVIRONMENTS,
    SOLUTION_ENVIRONMENTS,
    SUBTASK_COMMANDS,
)
from grader.errors import InputError

Follow = Callable[[str, str, bool], None]
"""Reads another file: its name, its usual suffix, and whether only its macros count. Raises InputError."""

_COMMENT = re.compile(
    r"\\begin\{(?P<verbatim>[vV]erbatim\*?|lstlisting|minted|comment|filecontents\*?)\}"
    r"|\\(?:verb\*?|lstinline)(?P<bar>[^\w\s{\[])[^\n]{0,300}?(?P=bar)|\\(?:url|href)\{[^{}\n]{0,500}+\}"
    r"|(?P<escape>\\.)|%[^\n]*+"
)
_PICTURE = re.compile(r"(?:figure|picture|tikz|tikzcd|axis|asy|forest|thebibliography|titlepage)\*?$")
_DOCUMENT = re.compile(r"\\begin\s*+\{document\}")
_CONDITIONAL = re.compile(r"\\(?:(if(?!f\b|thenelse)[a-zA-Z]*+)|(fi\b)|else\b)")
_FILE_NAME = re.compile(r"[ \t]++([\w./-]++)")
_LIST_LABEL = re.compile(r"\{?\\(?:label|the)enumi++\b")
_INPUTS = ("input", "include", "subfile", "InputIfFileExists")
_PACKAGES = {"usepackage": ".sty", "RequirePackage": ".sty", "documentclass": ".cls", "LoadClass": ".cls"}


def without_comments(text: str) -> str:
    """Without `%` comments and verbatim text, in which `%` and `$` mean nothing."""
    source, at = Source(text), 0
    pieces: list[str] = []
    while match := _COMMENT.search(text, at):
        end = match.end()
        if match["verbatim"]:
            closer = f"\\end{{{match['verbatim']}}}"
            stop = source.find(closer, end)
            end = stop + len(closer) if stop >= 0 else end
        kept = match["escape"] or GAP + gap_for(text[match.start() : end])
        pieces += (text[at : match.start()], kept)
        at = end
    return "".join(pieces) + text[at:]


def expanded(text: str, macros: Macros, report: Report, follow: Follow) -> str:
    """The body of a file, line for line."""
    return _TexExpansion(macros, without_comments(text), report, follow).run()


class _TexExpansion(Expansion):
    def __init__(self, macros: Macros, text: str, report: Report, follow: Follow) -> None:
        super().__init__(macros, text, 1, report)
        self.follow = follow
        self.in_preamble = _DOCUMENT.search(text) is not None
        self.picture = ""
        """The environment being left out, with how deep it is nested in itself and where it began."""
        self.picture_depth = self.picture_line = 0
        self.list_depth = 0

    def run(self) -> str:
        text = super().run()
        if self.picture:
            self.report(self.picture_line, f"\\begin{{{self.picture}}} is never closed, so the rest was not read.")
        return text

    def write(self, text: str) -> None:
        super().write(gap_for(text) if self.in_preamble or self.picture else text)

    def environment(self, half: str, name: str, start: int) -> None:
        if name == "document":
            self.in_preamble = False
            if half == "end":
                self._stop()
        elif name == self.picture:
            self.picture_depth += 1 if half == "begin" else -1
            self.picture = name if self.picture_depth else ""
        elif half == "begin" and not self.picture and _PICTURE.search(name):
            self.picture, self.picture_depth, self.picture_line = name, 1, self.line
        elif name.rstrip("*").lower() in PROBLEM_ENVIRONMENTS | SOLUTION_ENVIRONMENTS:
            # The name says more than the boxes and counters that it is defined with.
            self.write(f"\\{half}{{{name}}}")
        else:
            self.list_depth += (name == "enumerate") * (1 if half == "begin" else -1)
            super().environment(half, name, start)

    def command(self, name: str, source: Source, start: int) -> None:
        at = self.frames[-1].at
        if name in _INPUTS or name in ("import", "subimport"):
            self._input(name, source, at)
        elif name in _PACKAGES:
            self._packages(name, source, at)
        elif name == "iffalse":
            self._skip_branch(source, at)
        elif name == "endinput" and len(self.frames) == 1:
            self._stop()
        elif name == "setlist":
            self._set_list(source, at)
        elif self.list_depth > 0 and name in DEFINERS and _LIST_LABEL.match(source.text, at):
            self._label_this_list(source, name, at)
        else:
            if name in self.macros.table and (name in PROBLEM_COMMANDS or name in SUBTASK_COMMANDS):
                self.write(f"\\{name}{{}}")
            super().command(name, source, start)

    def _stop(self) -> None:
        self.frames[0].at = len(self.frames[0].source.text)

    def _input(self, command: str, source: Source, at: int) -> None:
        name, end = source.argument(at)
        if name is not None and command.endswith("import"):
            file, end = source.argument(end)
            name = f"{name.rstrip('/')}/{file}"
        elif name is None and (bare := _FILE_NAME.match(source.text, at)):
            name, end = bare[1], bare.end()
        line = self.line
        self.skip_to(end)
        if name and not self.picture:
            name = self.macros.expand_formula(name, line, self.report).replace(GAP, "").strip(' \n"')
            try:
                self.follow(name, ".tex", self.in_preamble)
            except InputError as error:
                if command in _INPUTS[:3] or command.endswith("import"):
                    self.report(line, f"\\{command}{{{' '.join(name[:200].split())}}} was not read: {error.cause}")

    def _packages(self, command: str, source: Source, at: int) -> None:
        names, end = source.argument(source.argument(at, "[")[1])
        self.skip_to(end)
        for name in (names or "").replace(GAP, "").split(","):
            try:
                self.follow(name.strip(), _PACKAGES[command], True)
            except InputError:
                continue  # Most packages are TeX's own, and not in the folder.

    def _skip_branch(self, source: Source, at: int) -> None:
        depth = 0
        for match in _CONDITIONAL.finditer(source.text, at):
            if depth == 0 and not match[1]:
                self.skip_to(match.end())
                return
            depth += 1 if match[1] else -1 if match[2] else 0
        self.report(self.line, "\\iffalse is never closed, so the rest was not read.")
        self.skip_to(len(source.text))

    def _label_this_list(self, source: Source, definer: str, at: int) -> None:
        """A label defined inside a list holds for that list alone."""
        if definition := read_definition(source, definer, at):
            self.skip_to(definition.end)
            for macro in definition.macros.values():
                self.write(f"\\{LIST_LABEL}{{{macro.body}}}")

    def _set_list(self, source: Source, at: int) -> None:
        lists, at = source.argument(at, "[")
        settings, end = source.argument(at)
        self.skip_to(end)
        if (lists or "").replace(" ", "") in ("enumerate", "enumerate,1") and "label" in (settings or ""):
            self.macros.table["labelenumi"] = Macro(" ".join((settings or "").split()))
