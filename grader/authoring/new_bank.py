"""The files of a new bank. Their text is in starter/."""

import ipaddress
import json
import re
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit

WORKFLOW = ".github/workflows/grader.yml"
EXAMPLE = {
    "problems/water-tank.yaml": "starter/problem.yaml",
    "solutions/water-tank.md": "starter/solution.md",
    "laws.yaml": "starter/laws.yaml",
    "units.yaml": "starter/units.yaml",
}
"""These need one another, so a bank gets all of them or none."""
_SET_UP = {
    "README.md": "starter/README.md",
    ".gitignore": "starter/gitignore",
    ".vscode/settings.json": "starter/settings.json",
    ".schemas/spec.schema.json": "../bank/spec.schema.json",
    ".schemas/laws.schema.json": "../bank/laws.schema.json",
    WORKFLOW: "starter/workflow.yaml",
}
_TO_FILL_IN = 'GRADER_SOURCE: ""  # FILL IN: the URL of Grader\'s repository, as git+https://HOST/OWNER/NAME@COMMIT'
# No sign that YAML, a shell or GitHub would act on, and no `?`, after which a token may follow.
_HARMLESS = re.compile(r"[\w.~:/@+%#=-]+", re.ASCII)
_PRIVATE_ENDINGS = (".local", ".localhost", ".localdomain", ".internal", ".lan", ".home", ".corp", ".arpa", ".test")


def files(source: str | None) -> dict[str, str]:
    """Each file's text, by its path in the bank. `source` is what the workflow installs Grader from."""
    here = Path(__file__).parent
    texts = {path: (here / origin).read_text(encoding="utf-8") for path, origin in (EXAMPLE | _SET_UP).items()}
    texts[WORKFLOW] = texts[WORKFLOW].replace("SOURCE_LINE", f'GRADER_SOURCE: "{source}"' if source else _TO_FILL_IN)
    return texts


def installed_source() -> str | None:
    try:
        return public_source(metadata.distribution("solution-grader").read_text("direct_url.json") or "")
    except metadata.PackageNotFoundError:
        return None


def public_source(record: str) -> str | None:
    """From an installer's record (PEP 610), the URL that gives the same version, if it looks open to anyone."""
    try:
        origin = json.loads(record)
        url, vcs = origin["url"], origin.get("vcs_info")
        source = f"{vcs['vcs']}+{url}@{vcs['commit_id']}" if vcs else url
        source += f"#subdirectory={origin['subdirectory']}" if origin.get("subdirectory") else ""
        parts = urlsplit(url)
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    is_open = parts.scheme == "https" and "@" not in parts.netloc and _is_public(parts.hostname or "")
    return source if is_open and _HARMLESS.fullmatch(source) else None


def _is_public(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_global
    except ValueError:
        return "." in host and not host.endswith(_PRIVATE_ENDINGS)
