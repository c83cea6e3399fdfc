"""What the commands have in common: options, printing, and how errors end a run."""

import io
import os
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click

from grader.errors import GraderError
from grader.output.wording import printable

if TYPE_CHECKING:
    from grader.output.outcome import Run

F = TypeVar("F", bound=Callable[..., Any])

# The formats of `check` and `audit`, other than text, each with its file in grader/output/.
_RENDERERS = {"json": "json_format", "github": "github", "sarif": "sarif", "junit": "junit"}
RUN_FORMATS = ("text", *_RENDERERS)

bank_option = click.option(
    "--bank",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The bank. Default: this folder if it holds problems/, else the bundled bank.",
)
variant_option = click.option("--variant", metavar="SEED", help="A seed or student id that picks the givens.")
jobs_option = click.option(
    "--jobs", "-j", type=click.IntRange(min=1), metavar="N", help="Use at most N processes. Default: one a core."
)
verbose_option = click.option("--verbose", "-v", is_flag=True, help="Also list each unchecked step, with the reason.")


def format_option(*formats: str) -> Callable[[F], F]:
    """`--format`, passed to the command as `form`. The first format is the default."""
    return click.option(
        "--format", "form", type=click.Choice(formats), default=formats[0], show_default=True, help="What to print."
    )


class Grader(click.Group):
    """Ends a run that fails with a message and the right status, never a traceback."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # The same bytes come out whatever the locale.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except GraderError as error:
            warn(f"error: {error}")
            sys.exit(2)
        except KeyboardInterrupt:
            warn("interrupted")
            sys.exit(130)


def colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def emit(content: str | bytes) -> None:
    """Print a renderer's output as it is."""
    try:
        click.echo(content, nl=False, color=colour())
    except BrokenPipeError:
        raise
    except OSError as error:
        raise GraderError(f"the output could not be written: {error.strerror or error}") from error


def warn(message: str) -> None:
    click.echo(f"grader: {printable(message)}", err=True)


def finish(run: "Run", form: str, verbose: bool = False) -> NoReturn:
    """Print the outcome of `check` or `audit`, and exit with its status."""
    if form == "text":
        from grader.output import text

        emit(text.render(run, colour(), verbose))
    else:
        emit(import_module(f"grader.output.{_RENDERERS[form]}").render(run))
        explain_status(run)
    sys.exit(run.status)


def explain_status(run: "Run") -> None:
    """Say what was not checked, where standard output is meant for a program."""
    failed = {outcome.path: outcome.error for outcome in run.documents if outcome.error}
    for error in failed.values():
        warn(f"error: {error}")
    for path in run.unchecked:
        if path not in failed:
            warn(f"{path}: nothing could be checked")
