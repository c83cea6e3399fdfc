"""Telling a problem's statement from its working, and putting the givens' names in place of their values."""

import re
from collections.abc import Mapping, Sequence

from grader.authoring.runs import Run
from grader.authoring.sheet import Known
from grader.checking.chains import Member
from grader.checking.page import Page
from grader.documents.model import Paragraph
from grader.notation.printing import to_latex
from grader.notation.tree import symbol, walk

_WORKING = re.compile(r"(?i)\W*(?:solution|strategy|answer|working|approach|lösung|solución)s?\b")
_REMARKS = re.compile(r"(?i)(?:discussion|significance|remarks?|comments?|check your \w+)\W*")
_ASKING = re.compile(r"(?i)\?|\b(?:find|calculate|determine|compute|estimate|evaluate|show that|what|how)\b")
_DELIMITERS = {"text": "", "inline": "$", "display": "$$"}


def without_remarks(page: Page, runs: Sequence[Run]) -> list[Run]:
    """What follows a heading such as "Discussion" is no part of the problem, until the working resumes."""
    in_remarks, is_remark = False, []
    for block in page.exercise.blocks:
        text = _plain(block).strip() if isinstance(block, Paragraph) else ""
        resumes = _WORKING.match(text) and not text.lower().startswith("answer")
        in_remarks = bool(_REMARKS.fullmatch(text)) or (in_remarks and not resumes)
        is_remark.append(in_remarks)
    return [run for run in runs if not is_remark[run.first.block]]


def working_starts(page: Page, runs: Sequence[Run]) -> int:
    """The first block of the working: after a heading such as "Solution", or else after the last question."""
    blocks = page.exercise.blocks
    worked = (run.first.block for run in runs if run.results and run.has_working and run.first.name)
    calculations = (run.first.block for run in runs if run.sums and not run.first.statement.in_prose)
    texts = [_plain(block) if isinstance(block, Paragraph) else "" for block in blocks]
    heading = next((index for index, text in enumerate(texts) if _WORKING.match(text)), None)
    first = min(next(calculations, len(blocks)), next(worked, len(blocks)) if heading is None else len(blocks))
    if heading is not None and heading <= first:
        return heading
    return max((index + 1 for index, text in enumerate(texts[:first]) if _ASKING.search(text)), default=0)


def statement_of(page: Page, end: int, givens: Sequence[Known], names: Mapping[str, str]) -> str:
    """Empty if the page has no statement. Givens that it doesn't show are added, so that it can be solved alone."""
    paragraphs, shown = [], set()
    for index, block in enumerate(page.exercise.blocks[:end]):
        if isinstance(block, Paragraph) and not block.heading:
            here = [known for known in givens if known.member and known.member.block == index]
            shown |= {known.key for known in here}
            paragraphs.append(_with_names(block, here, names))
    if not any(paragraphs):
        return ""
    others = [names[known.key] for known in givens if known.key not in shown and not known.is_unit]
    if others:
        paragraphs.append("Take " + ", ".join(f"${to_latex(symbol(name))}$ = {{{{{name}}}}}" for name in others) + ".")
    return "\n\n".join(filter(None, paragraphs))


def _plain(paragraph: Paragraph) -> str:
    return "".join(span.text for span in paragraph.spans)


def _with_names(paragraph: Paragraph, givens: Sequence[Known], names: Mapping[str, str]) -> str:
    places = [(known.member, names[known.key]) for known in givens if known.member]
    source = places[0][0].statement.source if places else ""
    places.sort(key=lambda place: -place[0].side.start)
    pieces, at = [], 0
    for span in paragraph.spans:
        start = max(source.find(span.text, at), at)
        at = start + len(span.text)
        text = _unbraced(span.text)
        for member, name in places:
            # A value may run over several spans, as when only its number is set as a formula.
            first, last = member.side.start - start, _value_end(member) - start
            if first < len(span.text) and last > 0:
                text = text[: max(first, 0)] + (f"{{{{{name}}}}}" if first >= 0 else "") + text[last:]
        text = text.replace("\0", "{ ")
        if span.mode == "text":
            pieces.append(re.sub(r"[_^]\{[^{}]*\}", r"${}\g<0>$", text.replace("$", "\\$")))
        elif re.fullmatch(r"\s*(\{\{[^{}]*\}\})?[\s.,;]*", text):
            pieces.append(text.strip())
        else:
            pieces.append(_DELIMITERS[span.mode] + text.strip() + _DELIMITERS[span.mode])
    label = f"({paragraph.part}) " if paragraph.part and not _plain(paragraph).lstrip().startswith("(") else ""
    return label + " ".join("".join(pieces).split())


def _value_end(member: Member) -> int:
    """Words after the unit, as in `5 m wide`, stay in the sentence."""
    parts = [part for part in walk(member.node) if not part.args]
    return (
        max((part.end for part in parts if part.op != "label"), default=-1)
        if parts[-1].op == "label"
        else member.side.end
    )


def _unbraced(text: str) -> str:
    """Marks the writer's own double braces, which a spec would take for a given's name. The length is kept."""
    return re.sub(r"\{(?=\{)", "\0", text)
