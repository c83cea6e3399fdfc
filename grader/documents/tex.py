"""LaTeX: the prose, formulas and tables of a body whose macros are already expanded."""

import re
import unicodedata
from dataclasses import dataclass

from grader.documents import labels
from grader.documents import tex_names as names
from grader.documents.draft import Draft, Role
from grader.documents.formulas import MATH_ENVIRONMENTS, Formula, environment_formula, unwrapped
from grader.documents.inline import SIUNITX
from grader.documents.macros import Macros
from grader.documents.scanning import GAP, Source
from grader.documents.tables import OpenTable, small_number
from grader.documents.tex_source import Follow, expanded
from grader.errors import InputError

_TOKEN = re.compile(r"\\(?:[A-Za-z]++\*?|.)|\$\$?|[{}~&]|\n[ \t]*+(?=\n)", re.DOTALL)
_IN_FORMULA = re.compile(r"\\.|\$|\{|\n[ \t]*+\n", re.DOTALL)
_INTERTEXT = re.compile(r"\\(?:short)?intertext\b")
_LETTERED = re.compile(r"\\(?:alph|roman)|^\W{0,3}[ai]\W{0,3}$", re.IGNORECASE)
_ACCENTED = re.compile(r"\{([A-Za-z]?)\}|([A-Za-z])")
_COUNTER = re.compile(r"\{enumi++\}\{([0-9]{1,3})\}")
_LENGTH = re.compile(r"\s?-?[\d.]{1,8} ?(?:pt|em|ex|mm|cm|in)\b")


def read(text: str, draft: Draft, macros: Macros, follow: Follow | None = None) -> None:
    body = expanded(text, macros, draft.notice, follow or _no_files)
    _Body(body, draft, macros).read()


def _no_files(name: str, suffix: str, macros_only: bool) -> None:
    raise InputError("this document came without its folder.")


@dataclass
class _List:
    name: str
    role: Role
    count: int = 0


class _Body:
    def __init__(self, text: str, draft: Draft, macros: Macros) -> None:
        self.source = Source(text)
        self.text = text
        self.draft = draft
        self.letters_first_level = any(
            _LETTERED.search(macros.table[name].body) for name in ("labelenumi", "theenumi") if name in macros.table
        )
        self.lists: list[_List] = []
        self.table: OpenTable | None = None
        self.inner_tables = 0
        self.subtasks = 0
        self.last_role = Role.BODY
        self.heading_end = -1
        self.kept_braces: set[int] = set()

    def read(self) -> None:
        text, at = self.text, 0
        while match := _TOKEN.search(text, at):
            if match.start() > at:
                self._prose(text[at : match.start()], at)
            at = self._token(match[0], *match.span())
        self._prose(text[at:], at)
        if self.table:
            self.table.close()

    def _prose(self, text: str, at: int) -> None:
        self.draft.prose(text, self.source.line(at))

    def _start(self, at: int, role: Role, label: str = "", level: int = 0) -> None:
        if role in (Role.PROBLEM, Role.HEADING):
            self.subtasks = 0
        self.last_role = role
        self.draft.start(self.source.line(at), role, " ".join(label.replace(GAP, "").split()), level)

    def _token(self, token: str, start: int, end: int) -> int:
        """Take in one token, and give the offset to go on from."""
        if token in ("$", "$$", "\\(", "\\["):
            return self._formula(self._delimited(token, end), token, start, end)
        if token[0] == "\\":
            return self._command(token[1:].removesuffix("*") or "*", start, end)
        if token[0] == "\n":
            self.draft.end_paragraph()
        elif token == "&" and self.table and not self.inner_tables:
            self.table.end_cell()
        elif token in "~&":
            self._prose(" ", start)
        elif start == self.heading_end:
            self.draft.end_marked()
        elif start in self.kept_braces or (token == "{" and self.text[start - 1 : start] == "}"):
            # Two arguments of an unknown command must not run together into one number.
            self._prose("}" if token == "}" else " ", start)
        return end

    def _delimited(self, opener: str, start: int) -> Formula | None:
        if opener[0] == "\\":
            stop = self.source.find("\\)" if opener == "\\(" else "\\]", start)
            if stop < 0 or 0 <= self.source.find("\n\n", start) < stop:
                return None
            return Formula(start, stop, stop + 2, "inline" if opener == "\\(" else "display")
        at = start
        while (match := _IN_FORMULA.search(self.text, at)) and match[0][0] != "\n":
            at = match.end()
            if match[0] == "$":
                is_double = opener == "$$" and self.text.startswith("$", at)
                return Formula(start, at - 1, at + is_double, "inline" if opener == "$" else "display")
            if match[0] == "{" and (group := self.source.group(at - 1)) and group[1] - at < 500:
                at = group[1] + 1
        return None

    def _formula(self, formula: Formula | None, opener: str, start: int, end: int) -> int:
        if formula is None:
            self.draft.notice(self.source.line(start), f"The formula that starts with {opener} is never closed.")
            return end
        at = formula.start
        while (match := _INTERTEXT.search(self.text, at, formula.stop)) and (group := self.source.group(match.end())):
            if group[1] >= formula.stop:
                break
            self._add(at, match.start(), formula)
            for number, piece in enumerate(self.text[group[0] : group[1]].split("$")):
                line = self.source.line(group[0])
                if number % 2:
                    self.draft.formula(piece, "inline", line)
                else:
                    self.draft.prose(piece, line)
                group = (group[0] + len(piece) + 1, group[1])
            at = group[1] + 1
        self._add(at, formula.stop, formula)
        return formula.end

    def _add(self, start: int, stop: int, formula: Formula) -> None:
        # Some writers break a long equation with `$$ $$` inside its environment.
        text = self.text[start:stop].replace("\\ensuremath", "").replace("\\xspace", "").replace("$$", "")
        self.draft.formula(unwrapped(text), formula.mode, self.source.line(start))

    def _command(self, name: str, start: int, end: int) -> int:
        source = self.source
        if name in names.CHARACTERS:
            between_digits = self.text[start - 1 : start].isdigit() and self.text[end : end + 1].isdigit()
            self._prose("\u2009" if name == "," and between_digits else names.CHARACTERS[name], start)
            return end + (name.isalpha() and name.startswith(("textdeg", "textmu")) and self.text.startswith(" ", end))
        if name in ("begin", "end"):
            environment, after = source.argument(end)
            if environment is not None:
                return self._begin(environment, start, after) if name == "begin" else self._end(environment, after)
        if count := SIUNITX.get(name) or names.FORMULAS.get(name):
            stop = source.skip_arguments(end, count)
            return self._formula(Formula(start, stop, stop, "inline"), name, start, end)
        if name == "setcounter" and self.lists and (counter := _COUNTER.match(self.text, end)):
            self.lists[-1].count = int(counter[1])
        if name in names.DROPPED_ARGUMENTS:
            return source.skip_arguments(end, names.DROPPED_ARGUMENTS[name])
        if name in ("\\", "newline", "tabularnewline", "linebreak"):
            return self._line_break(name, start, end)
        if (resume := self._structure(name, start, end)) is not None:
            return resume
        return self._text_command(name, start, end)

    def _line_break(self, name: str, start: int, end: int) -> int:
        if self.table and not self.inner_tables and name in ("\\", "tabularnewline"):
            self.table.end_cell()
            self.table.end_row()
        else:
            self.draft.end_line(self.source.line(start))
        group = self.source.group(end, "[")
        return group[1] + 1 if group and _LENGTH.match(self.text, group[0]) else end

    def _text_command(self, name: str, start: int, end: int) -> int:
        source, group = self.source, self.source.group(end)
        if name == "ensuremath" and group:
            return self._formula(Formula(*group, group[1] + 1, "inline"), name, start, end)
        if name in ("textsubscript", "textsuperscript") and group:
            self._prose("_{" if name == "textsubscript" else "^{", start)
            self.kept_braces.add(group[1])
            return group[0]
        if name == "multicolumn" and self.table:
            self.table.span_columns(source.argument(end)[0])
            return source.skip_arguments(end, 2)
        if name in names.ACCENTS and (letter := _ACCENTED.match(self.text, end)):
            base = letter[1] or letter[2]
            self._prose(unicodedata.normalize("NFC", base + names.ACCENTS[name]) if base else name, start)
            return letter.end()
        if name in ("hspace", "\n", "hskip", "vskip"):
            self._prose(" ", start)
            length = _LENGTH.match(self.text, end)
            return group[1] + 1 if group and name == "hspace" else length.end() if length else end
        if name in names.BREAKS:
            self.draft.end_paragraph()
        elif name not in names.SILENT:
            option = source.group(end, "[") if self.text.startswith("[", end) else None
            if option and source.group(option[1] + 1):
                return option[1] + 1
            if not (group and group[1] > group[0]) and self.text[start - 1 : start] not in ("", "\n", GAP, "\t"):
                # It may stand for a value or a unit: without it, a true line could read as false.
                self._prose(self.text[start:end], start)
        return end

    def _structure(self, name: str, start: int, end: int) -> int | None:
        """Headings, problems, parts and items."""
        inner = self.lists[-1] if self.lists else None
        if name == "item" or (inner and inner.name == f"{name}s" and name != "question"):
            return self._item(inner, name, start, end)
        if name == names.LIST_LABEL:
            label, end = self.source.argument(end)
            if inner and len(self.lists) == 1:
                inner.role = Role.PART if _LETTERED.search(label or "") else Role.ITEM
            return end
        if name in names.SUBTASK_COMMANDS:
            self.subtasks += 1
            self._start(start, Role.PART, str(self.subtasks))
            return self.source.argument(end, "[")[1]
        if name not in names.PROBLEM_COMMANDS and name not in names.HEADINGS:
            return None
        end = self.source.argument(end, "[")[1]
        group = self.source.group(end)
        title = self.text[group[0] : group[1]] if group and group[1] - group[0] < 200 else ""
        if name in names.PROBLEM_COMMANDS:
            if group and re.fullmatch(r"[\w.-]{0,8}", title) and group[1] - group[0] < 200:
                self._start(start, Role.PROBLEM, title)
                return group[1] + 1
            self._start(start, Role.PROBLEM)
        elif group:
            self._start(start, Role.HEADING, level=names.HEADINGS[name])
        self.heading_end = group[1] if group else -1
        return end

    def _item(self, inner: _List | None, command: str, start: int, end: int) -> int:
        self.draft.end_marked()
        option = self.source.group(end, "[")
        if option and command == "item":
            number = re.fullmatch(r"(\d{1,3})[.)]?", self.text[option[0] : min(option[1], option[0] + 9)])
            if number and len(self.lists) == 1:
                self._start(start, Role.ITEM, number[1])
            elif option[1] - option[0] < 200:
                label = re.sub(r"\\text[a-z]{2}|[{}$]", "", self.text[option[0] : option[1]])
                self._prose(label + " ", option[0])
        elif inner and inner.role is not Role.BODY:
            inner.count += 1
            self._start(start, inner.role, labels.letter(inner.count) if inner.role is Role.PART else str(inner.count))
        return option[1] + 1 if option else end

    def _begin(self, environment: str, start: int, end: int) -> int:
        source, name = self.source, environment.removesuffix("*")
        if environment in MATH_ENVIRONMENTS:
            formula = environment_formula(source, environment, start, end)
            return self._formula(formula, f"\\begin{{{environment}}}", start, end)
        if name in names.TABLES:
            if self.table:
                self.inner_tables += 1
            else:
                self.table = OpenTable(self.draft)
            return source.skip_arguments(end, names.TABLES[name] + (environment == "tabular*"))
        option, after = source.argument(end, "[") if self.text.startswith(("[", " ["), end) else (None, end)
        if name in names.LISTS:
            self._open_list(name, (option or "")[:200])
        elif name.lower() in names.PROBLEM_ENVIRONMENTS | names.SOLUTION_ENVIRONMENTS:
            while self.text.startswith("{", after) and (group := source.group(after)) and group[1] - after < 80:
                option, after = option or self.text[group[0] : group[1]], group[1] + 1
            # In a manual of solutions alone, each one is a new exercise.
            if name.lower() in names.PROBLEM_ENVIRONMENTS or self.last_role is Role.SOLUTION:
                self._start(start, Role.PROBLEM, (option or "")[:200])
            if name.lower() in names.SOLUTION_ENVIRONMENTS:
                self._start(start, Role.SOLUTION)
        return source.skip_arguments(after, names.LAYOUT_ARGUMENTS.get(name, 0))

    def _open_list(self, name: str, option: str) -> None:
        self.draft.end_marked()
        is_numbered, is_inner = "enum" in name, any(each.role is Role.ITEM for each in self.lists[-6:])
        by_default = (is_inner or self.letters_first_level) and "arabic" not in option and "1" not in option
        if name in names.LETTERED_LISTS or (is_numbered and (_LETTERED.search(option) or by_default)):
            role = Role.BODY if any(each.role is Role.PART for each in self.lists[-6:]) else Role.PART
        else:
            role = Role.ITEM if is_numbered and not self.lists else Role.BODY
        first = re.search(r"start ?= ?(\d+)", option)
        self.lists.append(_List(name, role, max(0, small_number(first[1] if first else None, 1) - 1)))

    def _end(self, environment: str, end: int) -> int:
        name = environment.removesuffix("*")
        if name in names.TABLES and self.inner_tables:
            self.inner_tables -= 1
        elif name in names.TABLES and self.table:
            self.table.close()
            self.table = None
        elif name in names.LISTS or name.lower() in names.PROBLEM_ENVIRONMENTS | names.SOLUTION_ENVIRONMENTS:
            self.draft.end_marked()
            if self.lists and self.lists[-1].name == name:
                self.lists.pop()
        return end
