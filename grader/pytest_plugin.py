"""`pytest --grader`: each problem of a bank is a test, which fails where `grader check` would."""

from collections.abc import Iterator
from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("grader")
    group.addoption("--grader", action="store_true", help="Check each problem of a Grader bank as a test.")
    group.addoption("--grader-strict", action="store_true", help="The same, but ignore the acknowledged findings.")


def pytest_configure(config: pytest.Config) -> None:
    # `testpaths` would hide the bank from a bare `pytest --grader`.
    if _is_on(config) and config.args_source == pytest.Config.ArgsSource.TESTPATHS:
        folders = (config.rootpath / "problems", config.rootpath / "solutions")
        config.args += [str(folder) for folder in folders if folder.is_dir() and folder.name not in config.args]


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not _is_on(parent.config) or file_path.suffix not in (".yaml", ".yml") or file_path.name.startswith("."):
        return None
    from grader.api import acknowledged

    is_list = file_path == acknowledged.path_in(file_path.parent.parent) and not parent.config.option.grader_strict
    return _BankFile.from_parent(parent, path=file_path) if is_list or file_path.parent.name == "problems" else None


def _is_on(config: pytest.Config) -> bool:
    return bool(config.option.grader or config.option.grader_strict)


class _BankFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        kind = _Problem if self.path.parent.name == "problems" else _List
        yield kind.from_parent(self, name=self.path.stem)


class _Test(pytest.Item):
    def runtest(self) -> None:
        from grader.errors import GraderError

        try:
            fault = self.fault(self.path.parent.parent)
        except GraderError as error:
            fault = str(error)
        if fault:
            pytest.fail(fault, pytrace=False)

    def fault(self, bank: Path) -> str:
        raise NotImplementedError

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class _Problem(_Test):
    def fault(self, bank: Path) -> str:
        from grader.api.checking import check
        from grader.output.text import render

        run = check(bank, only=[self.name], strict=self.config.option.grader_strict)
        if run.status:
            return render(run)
        if why := run.documents[0].why_unchecked:
            pytest.skip(why)
        return ""


class _List(_Test):
    """An entry for a problem that is gone belongs to no problem's test."""

    def fault(self, bank: Path) -> str:
        from grader.api import acknowledged
        from grader.bank.bank import Bank

        ids = Bank.open(bank).ids()
        gone = [acknowledged.as_stale(k, str(self.path)) for k in acknowledged.read(self.path) if k.problem not in ids]
        return "\n".join(f"{stale.path}:{stale.line}  {stale.message}" for stale in gone)
