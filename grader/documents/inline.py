"""The inside of one paragraph or cell: its formulas, and its prose without the markup."""

import re

from grader.documents.draft import Draft
from grader.documents.emphasis import emphasis_marks
from grader.documents.formulas import OPENER, formula_at, unwrapped
from grader.documents.macros import Macros
from grader.documents.patterns import pattern
from grader.documents.scanning import Source
from grader.notation.statement import Mode

SIUNITX = {"SI": 2, "qty": 2, "si": 1, "unit": 1, "num": 1, "ang": 1, "SIrange": 3, "qtyrange": 3, "numrange": 2}
"""The commands that are formulas even in prose, with how many arguments each takes."""

LINE_BREAK = "\x04"
"""Stands in text for a break that is not a new line of the file."""

_READY = {"inline": "\x01", "display": "\x02"}
_READY_END = "\x03"
_COMMON = rf"(?P<formula>{OPENER})|(?P<ready>[\x01\x02][^\x01-\x03]*+\x03)|(?P<command>\\[A-Za-z]++)"
_PLAIN = pattern(rf"{_COMMON}|(?P<escape>\\[$%])|(?P<break>\x04)")
_TAGS = (
    "a|b|i|u|p|em|strong|span|div|font|center|small|big|mark|ins|code|kbd|var|tt|img|hr|details|summary|figure"
    "|figcaption|blockquote|ul|ol|li|h[1-6]|pre|section|sub|sup|br|s|del|strike"
)
_MARKDOWN = pattern(
    rf"{_COMMON}"
    r"|(?P<escape>\\(?![,;:])[!-/:-@\[-`{-~ \n])"  # `\,` and its kin are LaTeX's spaces, typed without dollars
    r"|(?P<run>\*++|_++)"
    r"|(?P<code>`++)"
    r"|(?P<comment><!--)"
    rf"|(?P<tag></?(?P<name>(?i:{_TAGS}))(?: ++[\w-]++=[^<>]{{0,2000}}+| open)? ?/?>)"
    r"|(?P<entity>&#?\w{1,30};)"
    r"|(?P<struck>~~(?=[^\s~]))"
    r"|(?P<sub>(?<=[^\s\d~])~(?:[\w(−+-]|\\ )(?:[^\s~$]|(?<=\\) ){0,30}+~(?!~))"
    r"|(?P<sup>\^(?:[-−–+]?\d{1,4}(?:[./]\d{1,4})?[-−+]?\^(?![\d({]|-\d)|[-−–+]?[\w°∘]{0,8}[-−+]?\^(?![\w({-])))"
    r"|(?P<link>!?\[)"
    r"|(?P<drop><https?://[^\s<>]*+>|\{(?:#[A-Za-z]|\.[A-Za-z]|width=|height=|fig-|\{<)[^{}\n]{0,300}+\}\}?)"
    r"|(?P<close>\])"
)
_MARKUP_SIGN = pattern(r"[$\\*_`<&~^!\[\]{\x01-\x04]")
_BOLD_WORDS = pattern(r"\*\*[A-Za-z][A-Za-z ():]*+(?<! )\*\*")
_TARGET = pattern(r"\((?:<[^<>\n]{0,2000}+>|(?:[^\s()]|\([^\s()]{0,99}+\))*+)(?: ++\"[^\"\n]{0,500}+\")?\)")
_ADDRESS = pattern(r"\(<?(?:#|\.{0,2}/|[a-z]{2,8}:|www\.|[\w/-]{1,200}+\.[a-z]{2,5}[)#? >])")
_TEXT_COMMANDS = ("textbf", "textit", "emph", "underline")


def ready_formula(latex: str, mode: Mode) -> str:
    """A formula that a reader has found by other means, marked to stand in text for `read_plain`."""
    return _READY[mode] + latex + _READY_END


def as_shown(text: str) -> str:
    """Text with ready formulas and line breaks, as a person should see it."""
    text = re.sub("\x02([^\x03]*+)\x03", r"$$\1$$", text)
    return text.translate({ord(_READY["inline"]): "$", ord(_READY_END): "$", ord(LINE_BREAK): " "})


def read_plain(text: str, line: int, draft: Draft, macros: Macros) -> None:
    """Text whose only markup is that of LaTeX formulas."""
    _Inline(text, line, draft, macros).read(_PLAIN)


def read_markdown(text: str, line: int, draft: Draft, macros: Macros) -> None:
    # Most paragraphs are one of the first three kinds, which need no scanner.
    if text.startswith("$$") and text.endswith("$$") and text.count("$") == 4:
        add_formula(text[2:-2], "display", line, draft, macros)
    elif _BOLD_WORDS.fullmatch(text):
        draft.prose(text[2:-2], line)
    elif not _MARKUP_SIGN.search(text):
        draft.prose(text, line)
    else:
        _Inline(text, line, draft, macros).read(_MARKDOWN)


def add_formula(text: str, mode: Mode, line: int, draft: Draft, macros: Macros) -> None:
    if "\\" in text:
        text = unwrapped(macros.expand_formula(text, line, draft.notice))
    draft.formula(text, mode, line)


class _Inline:
    def __init__(self, text: str, line: int, draft: Draft, macros: Macros) -> None:
        self.source = Source(text, line)
        self.text = text
        self.draft = draft
        self.macros = macros
        self.pieces: list[tuple[int, str, str]] = []
        """The offset, kind and text of each piece. Emphasis can be told only once all are known."""
        self.skips: dict[int, int] = {}
        """From the `]` of a link to the end of its markup."""

    def read(self, markup: re.Pattern[str]) -> None:
        text, at, position = self.text, 0, 0
        # Looking for one character is several times as fast as looking for the markup itself.
        while sign := _MARKUP_SIGN.search(text, position):
            if match := markup.match(text, sign.start()):
                if match.start() > at:
                    self.pieces.append((at, "text", text[at : match.start()]))
                at = self._markup(match)
            position = max(at, sign.end())
        self.pieces.append((at, "text", text[at:]))
        self._write()

    def _write(self) -> None:
        runs = [(at, at + len(text)) for at, kind, text in self.pieces if kind == "run"]
        marks = emphasis_marks(self.text, runs) if runs else ()
        line, counted = self.source.first_line, 0
        for at, kind, text in self.pieces:
            line, counted = line + self.text.count("\n", counted, at), at
            if kind in _READY:
                add_formula(text, "inline" if kind == "inline" else "display", line, self.draft, self.macros)
            elif kind == "break":
                self.draft.end_line(line)
            elif kind == "code":
                read_plain(text, line, self.draft, self.macros)
            elif text and (kind == "text" or at not in marks):
                self.draft.prose(text, line)

    def _put(self, at: int, text: str, end: int, kind: str = "text") -> int:
        self.pieces.append((at, kind, text))
        return end

    def _markup(self, match: re.Match[str]) -> int:
        """Take in what starts here, and give the offset to go on from."""
        (start, end), found = match.span(), match[0]
        match match.lastgroup:
            case "formula":
                return self._formula(start, end, found)
            case "ready":
                return self._put(start, found[1:-1], end, "inline" if found[0] == _READY["inline"] else "display")
            case "command":
                return self._command(start, end, found[1:])
            case "escape":
                return self._put(start, found[1], end)
            case "run":
                return self._put(start, found, end, "run")
            case "break":
                return self._put(start, "", end, "break")
            case "code":
                stop = self.source.find(found, end) if len(found) <= 3 else -1
                if stop < 0:
                    return self._put(start, found, end)
                is_executable = self.text.startswith(("{python}", "{r}", "{julia}"), end)
                return self._put(end, "…" if is_executable else self.text[end:stop], stop + len(found), "code")
            case "comment":
                return self._skip_to("-->", start, end)
            case "struck":
                return self._skip_to("~~", start, end)
            case "tag":
                return self._tag(start, end, match["name"].lower(), closes=found[1] == "/")
            case "entity":
                from html import unescape

                return self._put(start, unescape(found).replace("\n", " "), end)
            case "sub" | "sup" if len(found) > 2:
                inside = found[1:-1].replace("\\ ", " ").replace("*", "").replace("\\", "")
                return self._put(start, ("_{" if found[0] == "~" else "^{") + inside + "}", end)
            case "link":
                return self._link(start, end)
            case "drop":
                return end
            case "close" if start in self.skips:
                return self.skips[start]
        return self._put(start, found, end)

    def _formula(self, start: int, end: int, opener: str) -> int:
        formula = formula_at(self.source, start, opener)
        if formula and not 0 <= self.source.find(_READY_END, start) < formula.end:
            inside = self.text[formula.start : formula.stop]
            if opener == "$" and inside.startswith("`") and inside.endswith("`"):
                inside = inside[1:-1]
            return self._put(formula.start, inside, formula.end, formula.mode)
        if opener == "$$" or opener.endswith("}"):
            self.draft.notice(self.source.line(start), f"The formula that starts with {opener} is never closed.")
            return end
        return self._put(start, opener[-1], end)

    def _command(self, start: int, end: int, name: str) -> int:
        if (stop := self.macros.define(self.source, name, end)) is not None:
            return stop
        count = self.macros.arity(name)
        if count is None:
            count = SIUNITX.get(name)
        if count is not None and ((after := self.source.skip_arguments(end, count)) > end or not count):
            return self._put(start, self.text[start:after], after, "inline")
        if name in _TEXT_COMMANDS and (group := self.source.group(end)) and group[1] - group[0] < 200:
            return self._put(group[0], self.text[group[0] : group[1]], group[1] + 1, "code")
        return self._put(start, self.text[start:end], end)

    def _skip_to(self, closer: str, start: int, end: int) -> int:
        stop = self.source.find(closer, end)
        return stop + len(closer) if stop >= 0 else self._put(start, self.text[start:end], end)

    def _tag(self, start: int, end: int, name: str, closes: bool) -> int:
        if name in ("sub", "sup"):
            return self._put(start, "}" if closes else "_{" if name == "sub" else "^{", end)
        if name in ("s", "del", "strike") and not closes:
            return self._skip_to(f"</{name}>", start, end)
        return self._put(start, "", end, "break") if name in ("br", "p", "li", "div") else end

    def _link(self, start: int, end: int) -> int:
        """`[a](b)` is a link only if `b` looks like an address: `[2 + 3](4)` is a product."""
        if group := self.source.group(end - 1, "["):
            after = group[1] + 1
            is_image = self.text[start] == "!"
            if (is_image or _ADDRESS.match(self.text, after)) and (target := self._target_end(after)):
                self.skips[group[1]] = target
                return target if is_image else end
            if self.text.startswith(("^", "@"), end) and after - end < 100:
                return after + self.text.startswith(":", after)
            if self.text.startswith(("{.", "{#", "{style"), after) and (attributes := self.source.group(after)):
                self.skips[group[1]] = attributes[1] + 1
                return end
        return self._put(start, self.text[start:end], end)

    def _target_end(self, start: int) -> int | None:
        if not self.text.startswith("(", start) or (stop := self.source.find(")", start)) < 0:
            return None
        # Only an embedded picture has a very long address, and that holds no brackets.
        target = _TARGET.match(self.text, start, start + 300)
        return target.end() if target else stop + 1
