"""Problems' statements, as a page to print or as Markdown."""

from collections.abc import Sequence

from grader.bank.reference import Reference
from grader.output.errata import markdown_text
from grader.output.marker import MARKDOWN_MARK
from grader.output.wording import one_line, printable

Sheet = tuple[str | None, Sequence[Reference]]
"""A variant, and the problems as it has them."""


def as_html(title: str, sheets: Sequence[Sheet]) -> str:
    from grader.output.html.environment import render

    return render("handout.html", title=title, sheets=sheets)


def as_markdown(title: str, sheets: Sequence[Sheet]) -> str:
    blocks = [MARKDOWN_MARK]
    for variant, references in sheets:
        blocks.append("# " + markdown_text(one_line(title if variant is None else f"{title}: variant {variant}")))
        for reference in references:
            blocks += [
                f"## {markdown_text(one_line(f'{reference.id} {reference.title}'))}",
                reference.statement.strip(),
            ]
            if reference.assumptions:
                blocks += ["Assume:", "\n".join(f"- {one_line(text)}" for text in reference.assumptions)]
    return printable("\n\n".join(blocks)) + "\n"
