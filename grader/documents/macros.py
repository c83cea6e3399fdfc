"""A document's own macros, expanded so that every line of the text stays on its line."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from grader import limits
from grader.documents.definitions import DEFINERS, Macro, read_definition
from grader.documents.patterns import pattern
from grader.documents.scanning import GAP, Source, gap_for

Report = Callable[[int, str], None]

_COMMAND = pattern(r"\\(?:[A-Za-z]++|.)", re.DOTALL)
_TOKEN = pattern(r"\\(?:[A-Za-z]++|.)|[^\s{}$]")
_MAY_DEFINE = pattern(r"\\(?:new|renew|provide|[gex]?def|let|Declare|New)")
_PARAMETER = pattern(r"#([1-9#])")
_ENDS_IN_WORD = pattern(r"\\[A-Za-z]++$")
_TAKES_TOKEN = pattern(r"(?:[_^]|\\(?:sqrt|[dt]?frac(?:\{[^{}]*+\})?)) ?$")
# Documents redefine these to change how they look, never what they mean.
_KEPT = frozenset(
    """begin end item input include section subsection subsubsection chapter paragraph label ref eqref cite caption
    footnote frac dfrac sqrt vec times cdot left right text boxed SI par maketitle""".split()
)


@dataclass(slots=True)
class _Frame:
    source: Source
    at: int
    depth: int


class Macros:
    """The macros known so far, and the work left for expanding them. A document shares it with its inputs."""

    def __init__(self) -> None:
        self.table: dict[str, Macro] = {}
        self.budget = limits.MACRO_CHARACTERS

    def arity(self, name: str) -> int | None:
        macro = self.table.get(name)
        return None if macro is None else macro.defaults.count(None)

    def define(self, source: Source, definer: str, at: int) -> int | None:
        """If a definition starts here, learn it and give its end."""
        definition = read_definition(source, definer, at) if definer in DEFINERS else None
        if definition is None:
            return None
        for name, macro in definition.macros.items():
            if (
                name in _KEPT
                or name == "end document"
                or (definer.lower().startswith("provide") and name in self.table)
            ):
                continue
            self.table[name] = self.table.get(macro.body[1:], macro) if macro.is_alias else macro
        return definition.end

    def expand_formula(self, text: str, line: int, report: Report) -> str:
        if self.table or _MAY_DEFINE.search(text):
            text = Expansion(self, text, line, report).run()
        return text.replace("\\ensuremath", "").replace("\\xspace", "")


class Expansion:
    """One pass over a text. Each macro's body is pushed in front of what is left, as TeX does it."""

    def __init__(self, macros: Macros, text: str, line: int, report: Report) -> None:
        self.macros = macros
        self.report = report
        self.frames = [_Frame(Source(text, line), 0, 0)]
        self.output: list[str] = []
        self._call = (0, 0, "", 0)
        """The outermost call: its offset, the length of the output before it, its name, and the budget before it."""

    @property
    def line(self) -> int:
        return self.frames[0].source.line(self._call[0] if len(self.frames) > 1 else self.frames[0].at)

    def run(self) -> str:
        while True:
            frame = self.frames[-1]
            text = frame.source.text
            match = _COMMAND.search(text, frame.at)
            self.write(text[frame.at : match.start() if match else len(text)])
            if match:
                frame.at = match.end()
                self.command(match[0][1:], frame.source, match.start())
            elif len(self.frames) > 1:
                self.frames.pop()
            else:
                return "".join(self.output)

    def write(self, text: str) -> None:
        if text:
            if text[0].isalpha() and self.output and _ENDS_IN_WORD.search(self.output[-1][-40:]):
                self.output.append(" ")
            self.output.append(text)

    def skip_to(self, end: int) -> None:
        """Leave out the innermost text up to `end`."""
        frame = self.frames[-1]
        self.write(gap_for(frame.source.text[frame.at : end]))
        frame.at = end

    def command(self, name: str, source: Source, start: int) -> None:
        """Deal with the command that was just read from `source`."""
        at = self.frames[-1].at
        if (end := self.macros.define(source, name, at)) is not None:
            self.skip_to(end)
        elif name in ("begin", "end") and (group := source.group(at)) and group[1] - group[0] < 60:
            self.skip_to(group[0])
            self.skip_to(group[1] + 1)
            self.environment(name, source.text[group[0] : group[1]].strip().replace("\n", " "), start)
        elif name in self.macros.table:
            self.call(name, start)
        else:
            self.write("\\" + name)

    def environment(self, half: str, name: str, start: int) -> None:
        if f"{half} {name}" in self.macros.table:
            self.call(f"{half} {name}", start)
        else:
            self.write(f"\\{half}{{{name}}}")

    def call(self, name: str, start: int) -> None:
        macro, depth = self.macros.table[name], self.frames[-1].depth + 1
        if macro.is_alias:
            self.write(macro.body)
            return
        if len(self.frames) == 1:
            self._call = (start, len(self.output), name, self.macros.budget)
        arguments, newlines = self._arguments(macro)
        size = len(macro.body) + macro.body.count("#") * max(map(len, arguments), default=0)
        self.macros.budget -= size + 20
        spent = self._call[3] - self.macros.budget
        if depth > limits.MACRO_DEPTH or spent > limits.MACRO_CALL_CHARACTERS or self.macros.budget < 0:
            self._give_up()
            return
        body = _substitute(macro.body, arguments, newlines)
        if self.output and _TAKES_TOKEN.search("".join(piece[-40:] for piece in self.output[-4:])):
            is_one_token = _TOKEN.fullmatch(body) or body.startswith(("{", "\\ensuremath{"))
            body = body if is_one_token else f"{{{body}}}"
        self.frames.append(_Frame(Source(body), 0, depth))

    def _give_up(self) -> None:
        """Leave the outermost call as it was written, which makes its formula unreadable and not wrong."""
        start, length, name, _ = self._call
        base = self.frames[0]
        cause = "expands without end or too far" if self.macros.budget >= 0 else "is past the limit on macro expansion"
        shown = "\\begin{" + name[6:] + "}" if name.startswith("begin ") else "\\" + name
        self.report(base.source.line(start), f"The macro {shown} {cause}, so it was left as written.")
        del self.frames[1:], self.output[length:]
        self.macros.table.pop(name, None)
        self.write(base.source.text[start : base.at])

    def _arguments(self, macro: Macro) -> tuple[list[str], int]:
        """The arguments of a call, each with the line ends before it, and how many line ends there were."""
        arguments, newlines = [], 0
        for default in macro.defaults:
            while len(self.frames) > 1 and self.frames[-1].at >= len(self.frames[-1].source.text):
                self.frames.pop()
            frame = self.frames[-1]
            source, at = frame.source, frame.at
            if default is None and source.text.startswith("*{", at):
                at += 1
            group = source.group(at, "{" if default is None else "[")
            if group:
                start, stop, end = *group, group[1] + 1
            elif default is None and (token := _TOKEN.match(source.text, source.skip_space(at))):
                start, stop, end = *token.span(), token.end()
            else:
                arguments.append(default or "")
                continue
            arguments.append(gap_for(source.text[at:start]) + source.text[start:stop])
            newlines += source.text.count("\n", at, end)
            frame.at = end
        return arguments, newlines


def _substitute(body: str, arguments: list[str], newlines: int) -> str:
    """Each argument keeps its line ends at its first use, if that is in order; the others come at the end."""
    if not arguments:
        return body.replace("##", "#")
    pieces, done = _PARAMETER.split(body), 0
    for at in range(1, len(pieces), 2):
        if pieces[at] == "#":
            continue
        number = int(pieces[at])
        argument = arguments[number - 1] if number <= len(arguments) else ""
        if number > done:
            argument = gap_for("".join(arguments[done : number - 1])) + argument
            done = number
        else:
            argument = argument.replace("\n", " ").replace(GAP, "")
        if argument[:1].isalpha() and _ENDS_IN_WORD.search(pieces[at - 1][-40:]):
            argument = " " + argument
        if pieces[at + 1][:1].isalpha() and _ENDS_IN_WORD.search(argument[-40:]):
            argument += " "
        pieces[at] = argument
    text = "".join(pieces)
    return text + gap_for("\n" * (newlines - text.count("\n")))
