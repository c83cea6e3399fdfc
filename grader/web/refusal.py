"""A request that gets no result, and why."""

from grader.errors import GraderError

# Each code is a promise. docs/serving.md lists them.
STATUS = {
    "bad-request": 400,
    "withheld": 403,
    "not-found": 404,
    "wrong-method": 405,
    "too-slow": 408,
    "too-large": 413,
    "wrong-type": 415,
    "wrong-host": 421,
    "unreadable": 422,
    "could-not-check": 422,
    "too-many-requests": 429,
    "busy": 503,
}


class Refusal(GraderError):
    """`message` is for a student to read. `retry_after`, in seconds, is set only if the same request may then pass."""

    def __init__(self, code: str, message: str, retry_after: int = 0) -> None:
        super().__init__(code, message, retry_after)
        self.code = code
        self.message = message
        self.retry_after = retry_after

    def __str__(self) -> str:
        return self.message


def could_not_check(cause: str) -> Refusal:
    return Refusal("could-not-check", f"Could not check: {cause} This says nothing of whether the working is right.")
