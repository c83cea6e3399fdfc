"""Reading a request, within limits and in memory only."""

import asyncio
import json
import re
from collections.abc import Mapping

from starlette.requests import ClientDisconnect, Request

from grader import limits
from grader.output.wording import one_line
from grader.web.rates import Client
from grader.web.refusal import Refusal

# Another site's page can send neither type without leave, which is never given.
JSON, FILE = "application/json", "application/octet-stream"


def client_of(request: Request) -> Client:
    return Client(request.client.host if request.client else "", request.headers.get("grader-client", "")[:64])


def type_of(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


async def read_fields(request: Request, characters: int, defaults: Mapping[str, str]) -> dict[str, str]:
    """An object of strings: `text`, of about so many characters at most, and any of the keys of `defaults`."""
    # JSON may spend six bytes on a character.
    too_large = f"This is over the limit of {characters:,} characters. Check it in parts."
    data = await _read(request, JSON, 6 * characters + 1000, too_large)
    try:
        fields = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise Refusal("bad-request", "The request is not valid JSON.") from error
    if not isinstance(fields, dict) or not isinstance(fields.get("text"), str):
        raise Refusal("bad-request", "The request must be a JSON object with the working as `text`.")
    for key, value in fields.items():
        if key != "text" and key not in defaults:
            known = ", ".join(("text", *defaults))
            raise Refusal("bad-request", f"`{one_line(key[:40])}` is not a key of this request. It takes: {known}.")
        if not isinstance(value, str):
            raise Refusal("bad-request", f"`{key}` must be a string.")
    return {**defaults, **fields}


async def read_file(request: Request) -> tuple[bytes, str]:
    """A file's bytes, and its name."""
    too_large = f"The file is over the limit of {limits.SERVE_FILE_BYTES // 1_000_000} MB. Try it without its pictures."
    data = await _read(request, FILE, limits.SERVE_FILE_BYTES, too_large)
    return data, file_name(request.query_params.get("name", ""))


def file_name(name: str) -> str:
    return one_line(re.split(r"[/\\]", name)[-1])[-100:] or "Your text"


def student_id(text: str) -> str:
    if len(text) > limits.SERVE_ID_CHARACTERS:
        raise Refusal("bad-request", f"A student id has at most {limits.SERVE_ID_CHARACTERS} characters.")
    return text.strip()


async def _read(request: Request, kind: str, limit: int, too_large: str) -> bytes:
    if type_of(request) != kind:
        raise Refusal("wrong-type", f"Send this with the Content-Type {kind}.")
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > limit:
        raise Refusal("too-large", too_large)
    data = bytearray()
    try:
        async with asyncio.timeout(limits.SERVE_UPLOAD_SECONDS):
            async for chunk in request.stream():
                data += chunk
                if len(data) > limit:
                    raise Refusal("too-large", too_large)
    except (TimeoutError, ClientDisconnect) as error:
        raise Refusal("too-slow", "The request did not arrive in time.") from error
    return bytes(data)
