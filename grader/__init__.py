"""Grader checks a worked solution line by line."""

from importlib import import_module
from typing import TYPE_CHECKING

from grader.errors import GraderError as GraderError
from grader.errors import InputError as InputError
from grader.errors import NotationError as NotationError
from grader.version import __version__ as __version__

if TYPE_CHECKING:
    from grader.api.auditing import audit as audit
    from grader.api.autograder import gradescope as gradescope
    from grader.api.checking import check as check
    from grader.api.drafting import draft as draft
    from grader.api.explaining import explain as explain
    from grader.api.grading import grade as grade
    from grader.api.handouts import handout as handout
    from grader.api.solving import solve as solve
    from grader.api.starting import init as init
    from grader.grading.equivalence import equivalent as equivalent

# Each verb is imported when it is first used, so that starting up stays quick.
_VERBS = {
    "audit": "grader.api.auditing",
    "check": "grader.api.checking",
    "draft": "grader.api.drafting",
    "equivalent": "grader.grading.equivalence",
    "explain": "grader.api.explaining",
    "grade": "grader.api.grading",
    "gradescope": "grader.api.autograder",
    "handout": "grader.api.handouts",
    "init": "grader.api.starting",
    "solve": "grader.api.solving",
}

__all__ = ["GraderError", "InputError", "NotationError", "__version__"]
__all__ += _VERBS


def __getattr__(name: str) -> object:
    if name not in _VERBS:
        raise AttributeError(f"module 'grader' has no attribute {name!r}")
    return getattr(import_module(_VERBS[name]), name)


def __dir__() -> list[str]:
    return sorted(__all__)
