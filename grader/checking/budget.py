"""A budget of work for one exercise, so that no page takes long and every run gives the same result.

Plain evaluation is linear in the page and always goes ahead. Searches and numerical calculus stop when the budget
is spent: a mistake is then reported without a name, and an integral is left unchecked.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(slots=True)
class _Budget:
    left: int


_CURRENT: ContextVar[_Budget | None] = ContextVar("budget", default=None)


@contextmanager
def limited_to(nodes: int) -> Iterator[None]:
    token = _CURRENT.set(_Budget(nodes))
    try:
        yield
    finally:
        _CURRENT.reset(token)


def spend(nodes: int = 0) -> bool:
    """Count nodes that were evaluated or built, and say whether any budget is left."""
    budget = _CURRENT.get()
    if budget is None:
        return True
    budget.left -= nodes
    return budget.left > 0
