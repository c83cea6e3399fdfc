"""The verb `init`: a new bank."""

import os
from dataclasses import dataclass
from pathlib import Path

from grader.authoring import new_bank
from grader.bank.library import yaml_files
from grader.errors import InputError
from grader.files import write_atomically


@dataclass(frozen=True, slots=True)
class Started:
    written: tuple[str, ...]
    kept: tuple[str, ...]
    """Files that were there already, and are as they were. Both are paths within the bank."""
    source: str | None
    """What a new workflow installs Grader from; None if that is left to fill in."""


def init(folder: str | os.PathLike[str]) -> Started:
    """Make a bank, or add to a folder the files that it lacks. No file is ever replaced."""
    root = Path(folder)
    source = new_bank.installed_source()
    files = new_bank.files(source)
    kept = tuple(name for name in files if os.path.lexists(root / name))
    if yaml_files(root / "problems") or not new_bank.EXAMPLE.keys().isdisjoint(kept):
        files = {name: text for name, text in files.items() if name not in new_bank.EXAMPLE}
    wanted = tuple(name for name in files if name not in kept)
    for path in (root / "problems", *(parent for name in wanted for parent in (root / name).parents)):
        if os.path.lexists(path) and not os.path.isdir(path):
            raise InputError("is a file, where the bank needs a folder. Nothing was written.", str(path))
    for name in wanted:
        write_atomically(root / name, files[name])
    try:
        (root / "problems").mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"could not be made: {error.strerror or error}", str(root / "problems")) from error
    return Started(wanted, kept, source)
