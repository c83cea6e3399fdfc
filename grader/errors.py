"""The errors that a user is meant to read."""


class GraderError(Exception):
    """Base of every error that Grader raises on purpose."""


class InputError(GraderError):
    """A file or an argument that can't be used, with where and why."""

    def __init__(self, cause: str, path: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause = cause
        self.path = path
        self.line = line

    def __str__(self) -> str:
        where = ":".join(str(part) for part in (self.path, self.line) if part is not None)
        return f"{where}: {self.cause}" if where else self.cause


class NotationError(GraderError):
    """Mathematics that can't be read. `start` and `end` are offsets into its text."""

    def __init__(self, cause: str, start: int = 0, end: int = 0) -> None:
        super().__init__(cause, start, end)
        self.cause = cause
        self.start = start
        self.end = end

    def __str__(self) -> str:
        return self.cause
