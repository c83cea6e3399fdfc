"""Results kept between runs as JSON, by the content that they came from. A broken cache only costs time."""

import contextlib
import hashlib
import json
import os
from functools import cache
from pathlib import Path
from typing import Any

from grader.errors import InputError
from grader.files import write_atomically


def digest(*parts: str | bytes) -> str:
    """A key for this content under this very copy of Grader, so that an upgrade or an edit changes every key."""
    return _hash(_own_source(), *parts)


def load(kind: str, key: str) -> Any:
    """What `store` kept, or None if it is absent or damaged."""
    try:
        seal, _, body = _path(kind, key).read_bytes().partition(b"\n")
    except (OSError, RuntimeError):  # RuntimeError: the user has no home folder
        return None
    return json.loads(body) if seal == _hash(key, body).encode() else None


def store(kind: str, key: str, value: object) -> None:
    body = json.dumps(value, separators=(",", ":")).encode()
    with contextlib.suppress(InputError, RuntimeError):
        write_atomically(_path(kind, key), _hash(key, body).encode() + b"\n" + body)


def folder() -> Path:
    if chosen := os.environ.get("GRADER_CACHE_DIR"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or ""
    return (Path(base) if os.path.isabs(base) else Path.home() / ".cache") / "grader"


def _path(kind: str, key: str) -> Path:
    return folder() / kind / f"{key}.json"


def _hash(*parts: str | bytes) -> str:
    total = hashlib.sha256()
    for part in parts:
        data = part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part
        total.update(len(data).to_bytes(8) + data)
    return total.hexdigest()


@cache
def _own_source() -> str:
    package = os.path.dirname(__file__)
    parts: list[str | bytes] = []
    for root, folders, names in os.walk(package):
        folders[:] = sorted(name for name in folders if name != "__pycache__")
        for name in sorted(names):
            if name.endswith((".py", ".json", ".yaml")) and not name.startswith("."):
                with open(os.path.join(root, name), "rb") as stream:
                    parts += [root[len(package) :] + "/" + name, stream.read()]
    return _hash(*parts)
