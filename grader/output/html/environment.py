"""The Jinja2 environment that every page is made in, and the stylesheet that they share."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from grader.mistakes.catalogue import RULES
from grader.output.html.mathml import typeset, typeset_chain, typeset_name, typeset_value
from grader.output.html.prose import typeset_markdown, typeset_message, typeset_phrase
from grader.output.outcome import VERDICTS
from grader.output.wording import count, coverage, printable, sentence, severities
from grader.version import __version__

TEMPLATES = Path(__file__).parent / "templates"


@cache
def environment(*more_templates: Path) -> Environment:
    """Autoescaped. Templates in `more_templates` may extend and import the shared ones."""
    made = Environment(
        loader=FileSystemLoader([*more_templates, TEMPLATES]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    made.filters.update(math=typeset, chain=typeset_chain, symbol=typeset_name, value=typeset_value)
    made.filters.update(markdown=typeset_markdown, phrase=typeset_phrase, message=typeset_message)
    made.filters.update(sentence=sentence, counted=count, coverage=coverage, severities=severities)
    made.globals.update(RULES=RULES, VERDICTS=VERDICTS, stylesheet=stylesheet, version=__version__)
    return made


def render(template: str, **context: object) -> str:
    return printable(environment().get_template(template).render(context))


@cache
def stylesheet() -> Markup:
    """For a page to inline, or for a site to serve and name as `stylesheet_url`."""
    return Markup((TEMPLATES / "style.css").read_text(encoding="utf-8"))
