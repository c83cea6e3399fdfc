"""The pages and their static files. None holds anything that a student sent."""

import asyncio
import hashlib
from functools import cache
from pathlib import Path

from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from grader import limits
from grader.checking.document import check_document
from grader.documents.load import load_text
from grader.output.html.environment import stylesheet
from grader.web import views
from grader.web.refusal import STATUS, Refusal
from grader.web.rungs import at_rung, up_to
from grader.web.site import Site

# Named here, as some systems' own tables call a script plain text.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_EXAMPLE = "d = 120 m\nt = 8 s\nv = d/t = 120 m / (8 s) = 15 m/s\nE = 0.5 * 2 kg * v^2 = 30 J"


class Pages:
    def __init__(self, site: Site) -> None:
        self._site = site
        self._made: dict[tuple[str, str], str] = {}

    def routes(self) -> list[Route]:
        return [
            Route("/", self.home),
            Route("/problems/{id}", self.problem),
            Route("/audit", self.audit),
            Route("/static/{name}", self.static),
        ]

    async def home(self, request: Request) -> Response:
        return self._page("home.html")

    async def problem(self, request: Request) -> Response:
        site, id = self._site, request.path_params["id"]
        # Deriving a problem may take a moment, in which other requests must still be answered.
        reference = await asyncio.to_thread(site.reference, id)
        return self._page("problem.html", id, offer=site.offer(id), reference=reference, rungs=up_to(site.top_rung)[1:])

    async def audit(self, request: Request) -> Response:
        self._site.allow_audit()
        return self._page("audit.html")

    async def static(self, request: Request) -> Response:
        found = _static_files().get(request.path_params["name"])
        if found is None:
            raise Refusal("not-found", "There is no such file.")
        content, kind = found
        headers = {"ETag": f'"{hashlib.sha256(content).hexdigest()[:16]}"', "Cache-Control": "no-cache"}
        if request.headers.get("if-none-match") == headers["ETag"]:
            return Response(status_code=304, headers=headers)
        return Response(content, headers=headers, media_type=kind)

    def refusal(self, refusal: Refusal) -> Response:
        return HTMLResponse(views.render("refusal.html", site=self._site, refusal=refusal), STATUS[refusal.code])

    def _page(self, template: str, id: str = "", **context: object) -> Response:
        if (template, id) not in self._made:
            self._made[template, id] = views.render(
                template, site=self._site, limits=limits, example=_EXAMPLE, example_read=_example_read(), **context
            )
        return HTMLResponse(self._made[template, id])


@cache
def _example_read() -> Markup:
    return views.reading(at_rung(check_document(load_text(_EXAMPLE, "example")), "none"))[0]


@cache
def _static_files() -> dict[str, tuple[bytes, str]]:
    paths = (path for path in (Path(__file__).parent / "static").iterdir() if path.suffix in _TYPES)
    files = {path.name: (path.read_bytes(), _TYPES[path.suffix]) for path in paths}
    return files | {"report.css": (stylesheet().encode(), _TYPES[".css"])}
