"""The JSON API. Each route checks what it can at once, and hands the work to the pool."""

import re
import time
from collections.abc import Callable
from functools import partial

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from grader import limits
from grader.web import bodies, jobs
from grader.web.pool import Pool
from grader.web.rates import Rates
from grader.web.refusal import Refusal
from grader.web.responses import as_json
from grader.web.rungs import RUNGS, up_to
from grader.web.site import Site

_QUADRATURE = re.compile(r"\\(?:i+nt|sum|prod)|[∫∑Σ∏]")
_CHARACTERS_AN_INTEGRAL = 400


def is_large(content: str | bytes) -> bool:
    """Whether a job may be a long one. A file's size says little, as it may be compressed."""
    if isinstance(content, bytes):
        return True
    return len(content) + _CHARACTERS_AN_INTEGRAL * len(_QUADRATURE.findall(content)) > limits.SERVE_SMALL_CHARACTERS


class Endpoints:
    def __init__(self, site: Site, pool: Pool) -> None:
        self._site = site
        self._pool = pool
        self._rates = Rates()

    def routes(self) -> list[Route]:
        return [
            Route("/api/problems", self.problems),
            Route("/api/problems/{id}", self.statement),
            Route("/api/problems/{id}/solution", self.solution),
            Route("/api/problems/{id}/check", self.check, methods=["POST"]),
            Route("/api/read", self.read, methods=["POST"]),
            Route("/api/audit", self.audit, methods=["POST"]),
            Route("/api/report", self.report, methods=["POST"]),
        ]

    async def problems(self, request: Request) -> Response:
        site = self._site
        listed = [{"id": id, "title": o.title, "takes_id": o.takes_id} for id, o in site.offers.items()]
        return as_json({"problems": listed, "help": up_to(site.top_rung), "audit": site.audit})

    async def statement(self, request: Request) -> Response:
        return await self._about_problem(request, jobs.statement)

    async def solution(self, request: Request) -> Response:
        self._site.allow("solution")
        return await self._about_problem(request, jobs.solution)

    async def check(self, request: Request) -> Response:
        id = self._problem(request)
        fields = await bodies.read_fields(request, limits.SERVE_WORKING_CHARACTERS, {"help": "none", "student": ""})
        text, student = fields["text"], bodies.student_id(fields["student"])
        jobs.check_length(len(text), limits.SERVE_WORKING_CHARACTERS)
        rung = next((rung for rung in RUNGS if rung == fields["help"]), None)
        if rung is None:
            raise Refusal("bad-request", f"`help` is one of: {', '.join(RUNGS)}.")
        self._site.allow(rung)
        job = partial(jobs.check, id, student, text, rung)
        return as_json(await self._run(request, job, text, limits.SERVE_CHECK_SECONDS))

    async def read(self, request: Request) -> Response:
        self._admit(request)
        data, name = await bodies.read_file(request)
        return as_json(await self._run(request, partial(jobs.read, data, name), data, limits.SERVE_CHECK_SECONDS))

    async def audit(self, request: Request) -> Response:
        return as_json(await self._audit(request, jobs.audit))

    async def report(self, request: Request) -> Response:
        headers = {"Content-Disposition": 'attachment; filename="report.html"'}
        return HTMLResponse((await self._audit(request, jobs.report))["html"], headers=headers)

    async def _about_problem(self, request: Request, job: Callable[[str, str, Site], jobs.Json]) -> Response:
        id, student = self._problem(request), bodies.student_id(request.query_params.get("student", ""))
        return as_json(await self._run(request, partial(job, id, student), "", limits.SERVE_CHECK_SECONDS))

    async def _audit(self, request: Request, job: Callable[[str | bytes, str, Site], jobs.Json]) -> jobs.Json:
        self._site.allow_audit()
        self._admit(request)
        content: str | bytes
        if bodies.type_of(request) == bodies.FILE:
            content, name = await bodies.read_file(request)
        else:
            fields = await bodies.read_fields(request, limits.SERVE_AUDIT_CHARACTERS, {"name": ""})
            content, name = fields["text"], bodies.file_name(fields["name"])
            jobs.check_length(len(content), limits.SERVE_AUDIT_CHARACTERS)
        return await self._run(request, partial(job, content, name), content, limits.SERVE_AUDIT_SECONDS)

    def _problem(self, request: Request) -> str:
        id: str = request.path_params["id"]
        self._site.offer(id)
        self._admit(request)
        return id

    def _admit(self, request: Request) -> None:
        self._rates.admit(bodies.client_of(request), time.monotonic())

    async def _run(
        self, request: Request, job: Callable[[Site], jobs.Json], content: str | bytes, seconds: float
    ) -> jobs.Json:
        client = bodies.client_of(request)
        result: jobs.Json | Refusal = await self._pool.run(
            partial(jobs.guarded, job), client, is_large(content), seconds, request.is_disconnected
        )
        if isinstance(result, Refusal):
            raise result
        return result
