"""The laws and units that a spec may use: Grader's own, and those of its bank."""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from grader.bank import formulas, yaml_tree
from grader.bank.law import Law, read_law
from grader.bank.yaml_tree import Entry, suggest
from grader.quantities.unit import Unit

LAWS_FILE_KEYS = ("format", "laws")
UNITS_FILE_KEYS = ("format", "units")
SUFFIXES = (".yaml", ".yml")


class Library:
    """A law is read in full only when it is used. A bank's own law or unit takes the place of ours of that name."""

    def __init__(self, law_files: Mapping[str, str], unit_files: Mapping[str, str]) -> None:
        """Each maps a file's path to its text."""
        self.texts = (*law_files.values(), *unit_files.values())
        self.units: dict[str, Unit] = {}
        for path, text in unit_files.items():
            for key, entry in _section(text, path, UNITS_FILE_KEYS):
                self._add_unit(key, entry)
        self._own = _law_entries(law_files)
        self._read: dict[str, Law] = {}

    @classmethod
    def of(cls, folder: Path) -> "Library":
        law_files = [folder / f"laws{suffix}" for suffix in SUFFIXES] + yaml_files(folder / "laws")
        return cls(_texts(law_files), _texts([folder / f"units{suffix}" for suffix in SUFFIXES]))

    def names(self) -> list[str]:
        return sorted({*_standard_laws(), *self._own})

    def law(self, wanted: Entry) -> Law:
        name = wanted.text()
        if name not in self._read:
            entry = self._own.get(name) or _standard_laws().get(name)
            if entry is None:
                hint = "; an equation goes under `equations:`" if "=" in name else ""
                wanted.fail(f"unknown law `{name[:80]}`{hint or suggest(name, self.names(), 'the laws are')}")
            self._read[name] = read_law(name, entry, self.units if name in self._own else {})
        return self._read[name]

    def _add_unit(self, key: Entry, entry: Entry) -> None:
        size, unit, _ = formulas.amount_from(entry, entry.text(), self.units)
        if size - unit.offset <= 0:
            entry.fail("a unit's size is above zero")
        for name in map(str.strip, key.text().split(",")):
            if not name.isalpha():
                key.fail(f"`{name}` can't name a unit; use letters only, with commas between its spellings")
            self.units[name] = Unit(size - unit.offset, unit.dimension)


def yaml_files(folder: Path) -> list[Path]:
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return []
    return [folder / name for name in names if name.lower().endswith(SUFFIXES) and not name.startswith((".", "~$"))]


def _texts(paths: list[Path]) -> dict[str, str]:
    return {str(path): yaml_tree.read_text(path) for path in paths if path.exists()}


def _section(text: str, path: str, keys: tuple[str, str]) -> list[tuple[Entry, Entry]]:
    if all(line.lstrip()[:1] in ("", "#") for line in text.splitlines()):
        return []
    fields = yaml_tree.parse(text, path).fields(keys)
    formulas.check_format(fields["format"])
    return fields[keys[1]].pairs()


def _law_entries(files: Mapping[str, str]) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for path, text in files.items():
        for key, entry in _section(text, path, LAWS_FILE_KEYS):
            if earlier := found.get(key.text()):
                key.fail(f"the law `{key.text()}` is also at {earlier.path}:{earlier.key_line}")
            found[key.text()] = entry
    return found


@cache
def _standard_laws() -> dict[str, Entry]:
    return _law_entries(_texts(yaml_files(Path(__file__).parent / "laws")))
