"""Putting the site together, and running it."""

import errno
import ipaddress
import signal
import socket
import sys
from collections.abc import Callable, Collection
from contextlib import closing, suppress

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp

from grader import limits
from grader.errors import GraderError
from grader.web import jobs
from grader.web.endpoints import Endpoints
from grader.web.guard import Guard
from grader.web.pages import Pages
from grader.web.pool import Pool
from grader.web.refusal import Refusal
from grader.web.responses import as_json
from grader.web.site import Site

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


def application(site: Site, pool: Pool, hosts: Collection[str]) -> ASGIApp:
    pages = Pages(site)

    async def refuse(request: Request, error: Exception) -> Response:
        if isinstance(error, Refusal):
            refusal = error
        elif isinstance(error, HTTPException) and error.status_code == 405:
            refusal = Refusal("wrong-method", f"This address does not take {request.method}.")
        else:
            refusal = Refusal("not-found", "There is no such page.")
        response = as_json(refusal) if request.scope["path"].startswith("/api/") else pages.refusal(refusal)
        response.headers.update(getattr(error, "headers", None) or {})
        return response

    routes = [*pages.routes(), *Endpoints(site, pool).routes()]
    return Guard(Starlette(routes=routes, exception_handlers={Refusal: refuse, HTTPException: refuse}), hosts)


def listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        listener = socket.create_server(address, family=family, backlog=limits.SERVE_CONNECTIONS)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise GraderError(f"port {port} is in use. Choose another with --port, or 0 for any free one.") from error
        raise GraderError(
            f"can't listen on {host}, port {port}: {getattr(error, 'strerror', None) or error}"
        ) from error
    # asyncio sets this only on sockets of its own. Without it a response's body waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def is_loopback(listener: socket.socket) -> bool:
    return ipaddress.ip_address(listener.getsockname()[0]).is_loopback


def known_hosts(address: str, names: Collection[str]) -> tuple[str, ...]:
    """The names to answer to; none for any, since a server open to a network can't know what it is called there."""
    return (*_LOOPBACK_NAMES, address, *names) if names or ipaddress.ip_address(address).is_loopback else ()


def url_of(listener: socket.socket) -> str:
    address, port = listener.getsockname()[:2]
    host = socket.gethostname() if ipaddress.ip_address(address).is_unspecified else address
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def run(site: Site, listener: socket.socket, names: Collection[str], workers: int, ready: Callable[[], None]) -> None:
    """Serve until Ctrl-C or SIGTERM. `ready` is called once requests will be answered."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with closing(Pool(site, jobs.warm_up, workers)) as pool, suppress(KeyboardInterrupt):
        pool.start()
        config = uvicorn.Config(
            application(site, pool, known_hosts(listener.getsockname()[0], names)),
            lifespan="off",
            ws="none",
            log_level="error",
            access_log=False,  # an address may hold a student's id
            proxy_headers=False,
            server_header=False,
            limit_concurrency=limits.SERVE_CONNECTIONS,
            timeout_keep_alive=30,
        )
        ready()
        _Server(config, pool).run([listener])


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, pool: Pool) -> None:
        super().__init__(config)
        self._pool = pool

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        # Ctrl-C should not wait for a long job. Its sender is told to try again.
        self._pool.stop_workers()
        await super().shutdown(sockets)
