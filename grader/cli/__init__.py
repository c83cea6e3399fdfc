"""The `grader` command. Each subcommand is a file here, imported only when it is run."""

import gc
from importlib import import_module

import click

from grader.cli.shared import Grader
from grader.version import __version__

# Name: what `grader --help` says. `grader/cli/NAME.py` defines `command`.
COMMANDS = {
    "audit": "Check any worked text, with no spec.",
    "check": "Check a bank's solutions against its problems, and write reports.",
    "grade": "Mark a student's working, or a whole class.",
    "gradescope": "Build a Gradescope autograder zip.",
    "serve": "Start a site on which students check their working as they type.",
    "solve": "Show a problem's reference solution.",
    "handout": "Print problems' statements, with a sheet for each variant.",
    "init": "Start a bank of your own, with an example and a CI workflow.",
    "draft": "Propose a spec from a worked solution.",
    "explain": "Explain a rule, or list them all.",
}


class _Commands(Grader):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"grader.cli.{cmd_name}").command if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(
    "grader", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="grader", message="%(prog)s %(version)s")
def main() -> None:
    """Check a worked solution line by line, as a careful marker would.

    Exit status: 0 nothing to report, 1 findings, 2 a wrong call or an unreadable input.
    """
    # Checking makes many small trees and hardly any cycles, so frequent collection is a tenth of its time wasted.
    gc.set_threshold(50_000, 20, 20)
