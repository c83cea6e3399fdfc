"""A folder of problems, with their worked solutions and any laws and units of its own."""

import re
from functools import cached_property
from pathlib import Path

from grader import cache
from grader.bank.library import Library, yaml_files
from grader.bank.reference import Reference
from grader.bank.solver import Problem
from grader.bank.yaml_tree import encoding_advice, read_text, suggest
from grader.errors import InputError

_SOLUTION_SUFFIXES = (".md", ".qmd", ".tex", ".txt", ".ipynb", ".html", ".htm", ".docx")
_KEPT_PROBLEMS = 256


class Bank:
    """Its list of problems, laws and units is read once; a spec is read again whenever it is asked for."""

    def __init__(self, folder: Path, is_bundled: bool = False) -> None:
        self.folder = folder
        self.is_bundled = is_bundled
        """Whether Grader fell back on the bank that comes with it, into which nothing may be written."""
        self._problems: dict[str, tuple[str, Problem]] = {}

    @classmethod
    def open(cls, folder: Path | None = None) -> "Bank":
        """With no folder: the current one if it holds problems/, else the bundled bank."""
        if folder is None:
            return cls(Path()) if Path("problems").is_dir() else cls(_bundled(), is_bundled=True)
        if not (folder / "problems").is_dir():
            cause = "has no problems/ folder; `grader init` makes a bank" if folder.is_dir() else "is not a folder"
            raise InputError(cause, str(folder))
        return cls(folder)

    def __reduce__(self) -> tuple[type["Bank"], tuple[Path, bool]]:
        return Bank, (self.folder, self.is_bundled)

    def ids(self) -> list[str]:
        return list(self._specs)

    def spec_path(self, id: str) -> Path:
        if id not in self._specs:
            place = "the bundled bank" if self.is_bundled else str(self.folder / "problems")
            raise InputError(f"there is no problem `{id}` in {place}{suggest(id, self._specs, 'its problems are')}")
        first, *others = self._specs[id]
        if others:
            raise InputError(f"is a second spec for `{id}`, beside {first.name}; remove one", str(others[0]))
        return first

    def solution_path(self, id: str) -> Path | None:
        self.spec_path(id)
        paths = (self.folder / "solutions" / f"{id}{suffix}" for suffix in _SOLUTION_SUFFIXES)
        return next((path for path in paths if path.is_file()), None)

    def reference(self, id: str, variant: str | None = None) -> Reference:
        """With no variant, or for a problem that has none, the stated givens are used."""
        return self.problem(id).solve(variant)

    def has_variants(self, id: str) -> bool:
        return bool(self.problem(id).model.spec.options)

    def fingerprint(self, id: str) -> str:
        """A hash of all that the reference depends on: the spec, the laws and units, and Grader itself."""
        return cache.digest(id, read_text(self.spec_path(id)), *self.library.texts)

    def problem(self, id: str) -> Problem:
        path = self.spec_path(id)
        text = read_text(path)
        kept = self._problems.get(id)
        if kept is None or kept[0] != text:
            if len(self._problems) >= _KEPT_PROBLEMS:
                self._problems.clear()
            try:
                kept = self._problems[id] = text, Problem(id, text, str(path), self.library)
            except InputError as error:
                advice = encoding_advice(path) if error.path == str(path) else ""
                raise InputError(error.cause + advice, error.path, error.line) from None
        return kept[1]

    @cached_property
    def library(self) -> Library:
        return Library.of(self.folder)

    @cached_property
    def _specs(self) -> dict[str, list[Path]]:
        specs: dict[str, list[Path]] = {}
        for path in sorted(yaml_files(self.folder / "problems"), key=lambda path: _natural(path.stem)):
            specs.setdefault(path.stem, []).append(path)
        return specs


def reference_from_text(yaml_text: str, name: str, variant: str | None = None) -> Reference:
    """Solve a spec that is in no bank. `name` is its id, or the name of its file."""
    id = re.sub(r"\.ya?ml$", "", Path(name).name)
    return Problem(id, yaml_text, name, Library({}, {})).solve(variant)


def _natural(id: str) -> list[tuple[bool, int, str]]:
    """So that 14.9 comes before 14.10, and numbers before words."""
    parts = re.findall(r"\d+|\D+", id)
    return [(False, int(part), "") if part.isdecimal() else (True, 0, part.casefold()) for part in parts]


def _bundled() -> Path:
    """Inside the package once it is built; beside it in a checkout."""
    here = Path(__file__).resolve().parent
    return here / "bundled" if (here / "bundled" / "problems").is_dir() else here.parents[1]
