"""`grader serve`."""

from pathlib import Path

import click

from grader.bank.bank import Bank
from grader.cli.shared import bank_option, emit, warn
from grader.output.wording import count, one_line
from grader.parallel import cores
from grader.web.rungs import LABELS, RUNGS, Rung

_MOST_WORKERS = 8


@click.command("serve")
@bank_option
@click.option("--only", multiple=True, metavar="ID", help="Offer only this problem. Repeatable.")
@click.option(
    "--top-rung",
    type=click.Choice(RUNGS[1:]),
    help="The most help that students get. Default: solution, or kind if the site is open to others.",
)
@click.option("--variant", metavar="SEED", help="Give everyone this variant. Default: a student's id picks their own.")
@click.option("--no-audit", is_flag=True, help="Turn off the page that audits any text.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="Default: 8000. 0 takes any free port."
)
@click.option(
    "--host", default="127.0.0.1", metavar="ADDRESS", help="Default: this computer only. 0.0.0.0 opens it to a class."
)
@click.option("--allow-host", "names", multiple=True, metavar="NAME", help="A name that the site goes by. Repeatable.")
@click.option(
    "--jobs", "-j", type=click.IntRange(min=2), metavar="N", help="Check in N processes. Default: one more than cores."
)
def command(
    bank: Path | None,
    only: tuple[str, ...],
    top_rung: Rung | None,
    variant: str | None,
    no_audit: bool,
    port: int,
    host: str,
    names: tuple[str, ...],
    jobs: int | None,
) -> None:
    """Start a site on which students check their working as they type."""
    from grader.web import server
    from grader.web.site import open_site

    with server.listen(host, port) as listener:
        is_private = server.is_loopback(listener) and not names
        top = top_rung or ("solution" if is_private else "kind")
        site, errors = open_site(Bank.open(bank), only, variant, top, audit=not no_audit)
        for error in errors:
            warn(f"left out: {error}")
        lines = [
            f"Serving {count(len(site.offers), 'problem')} at {server.url_of(listener)}",
            "  Open to:     " + ("this computer only" if is_private else "anyone who can reach it, with no sign-in"),
            f"  Help up to:  {LABELS[top].lower()}",
            f"  Audit page:  {'off' if no_audit else 'on'}",
            *([] if variant is None else [f"  Variant:     {one_line(variant)}, for everyone"]),
            "Press Ctrl-C to stop.\n",
        ]
        server.run(site, listener, names, jobs or min(cores() + 1, _MOST_WORKERS), lambda: emit("\n".join(lines)))
