"""Writing files so that a reader never sees half of one."""

import os
from pathlib import Path

from grader.errors import InputError


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step; an interruption or a full disk leaves the old file as it was."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    scratch = path.with_name(f".{path.name[:80]}.{os.urandom(6).hex()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with scratch.open("xb") as stream:
                stream.write(data)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"could not be written: {error.strerror or error}", str(path)) from error
