"""`gradescope`: the autograder zip. It carries the assignment, its problems and Grader itself."""

import io
import json
import os
import re
import sys
import zipfile
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

from grader.api.grading import PathLike, with_options
from grader.bank.bank import Bank
from grader.bank.library import SUFFIXES, yaml_files
from grader.classroom.assignment import FORMAT, Assignment, open_assignment
from grader.errors import InputError
from grader.files import write_atomically
from grader.grading.feedback import Level

_HERE = Path(__file__).parent
_PACKAGE = _HERE.parents[1]
_SCRIPTS = ("setup.sh", "run_autograder")
_MARK = b"Written by Grader"


def gradescope(
    assignment: PathLike | Sequence[str],
    output: PathLike = "autograder.zip",
    *,
    bank: PathLike | None = None,
    feedback: Level | None = None,
    own_variants: bool = False,
) -> Level:
    """Write the zip, and return its level of feedback. Students can submit again, so by default that is `kind`."""
    opened = Bank.open(None if bank is None else Path(bank))
    setting = with_options(open_assignment(assignment, opened), opened, feedback, None, own_variants)
    level = setting.feedback or "kind"
    if os.path.lexists(output) and not _is_ours(output):
        raise InputError("exists, and Grader did not write it. Move it, or give another name.", os.fspath(output))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.comment = _MARK
        for name, content in _members(setting, level, opened):
            # With no date, the same assignment gives the same bytes.
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, (0o100755 if name in _SCRIPTS else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    write_atomically(Path(output), buffer.getvalue())
    return level


def _is_ours(path: PathLike) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == _MARK
    except (OSError, zipfile.BadZipFile):
        return False


def _members(assignment: Assignment, level: Level, bank: Bank) -> Iterator[tuple[str, str | bytes]]:
    for name in _SCRIPTS:
        # Read as text, so that a checkout on Windows leaves no carriage return in it.
        yield name, (_HERE / name).read_text("utf-8").replace("@PYTHON@", "{}.{}".format(*sys.version_info))
    yield "requirements.txt", "".join(f"{line}\n" for line in _requirements())
    problems = [{"id": task.id, "number": task.number, "weight": task.weight} for task in assignment.tasks]
    settings = {"title": assignment.title, "feedback": level, "own_variants": assignment.own_variants}
    # JSON is YAML too.
    yield (
        "assignment.yaml",
        json.dumps({"format": FORMAT, **settings, "problems": problems}, indent=2, ensure_ascii=False),
    )
    shared = [bank.folder / f"{name}{suffix}" for name in ("laws", "units") for suffix in SUFFIXES]
    for path in (*(bank.spec_path(task.id) for task in assignment.tasks), *shared, *yaml_files(bank.folder / "laws")):
        if path.is_file():
            yield f"bank/{path.relative_to(bank.folder).as_posix()}", path.read_bytes()
    for path in sorted(_PACKAGE.rglob("*")):
        within = path.relative_to(_PACKAGE)
        if path.is_file() and not {"__pycache__", "bundled"} & set(within.parts):
            yield f"lib/grader/{within.as_posix()}", path.read_bytes()


def _requirements() -> Iterator[str]:
    """At the versions installed here, so that the autograder gives the marks that the instructor saw."""
    try:
        for requirement in metadata.requires("solution-grader") or ():
            if "extra ==" not in requirement:
                yield _pinned(requirement)
    except metadata.PackageNotFoundError as error:
        raise InputError("the zip lists Grader's libraries, so Grader must be installed, with pip") from error


def _pinned(requirement: str) -> str:
    name = re.split(r"[^\w.-]", requirement)[0]
    try:
        return requirement if ";" in requirement else f"{name}=={metadata.version(name).partition('+')[0]}"
    except metadata.PackageNotFoundError:
        return requirement
