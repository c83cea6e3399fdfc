"""Results and refusals as responses of the API."""

import json
from collections.abc import Mapping

from starlette.responses import Response

from grader.output.json_format import SCHEMA
from grader.web.refusal import STATUS, Refusal


def as_json(result: Mapping[str, object] | Refusal) -> Response:
    status, headers = 200, {}
    if isinstance(result, Refusal):
        status = STATUS[result.code]
        headers = {"Retry-After": str(result.retry_after)} if result.retry_after else {}
        result = {"error": {"code": result.code, "message": result.message}}
    return Response(json.dumps({"schema": SCHEMA, **result}), status, headers, "application/json")
