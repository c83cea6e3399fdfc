"""What is done for every request: its Host is checked, and its response gets the security headers."""

import re
from collections.abc import Collection

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from grader.web.refusal import Refusal
from grader.web.responses import as_json

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    """With `hosts`, no other name is answered, so a web page can't reach the site by pointing its own name here."""

    def __init__(self, app: ASGIApp, hosts: Collection[str]) -> None:
        self._app = app
        self._hosts = frozenset(map(host_name, hosts))

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        app = self._app
        if self._hosts and host_name(Headers(scope=scope).get("host", "")) not in self._hosts:
            message = "This site does not answer to that name. Its instructor can add one with --allow-host."
            app = as_json(Refusal("wrong-host", message))
        await app(scope, receive, send_guarded)


def host_name(host: str) -> str:
    """Without its port, brackets or final dot."""
    found = re.fullmatch(r"(?:\[([^\]]*)\]|([^:]*))(?::\d*)?", host)
    return ((found[1] or found[2] or "") if found else host).lower().removesuffix(".")
