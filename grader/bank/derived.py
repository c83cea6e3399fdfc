"""SymPy's results, kept by content, so that it is imported only for what it hasn't done before."""

import json
from functools import lru_cache
from typing import Any, Literal

from grader import cache
from grader.notation.tree import Node
from grader.quantities.precision import Written

Task = Literal["solved", "tidied", "calculus"]


@lru_cache(maxsize=1024)
def derived(task: Task, *arguments: Node | str) -> tuple[Node, ...]:
    """The result of that function of `algebra`; nothing if the task is beyond it."""
    key = cache.digest(task, json.dumps([one if isinstance(one, str) else _packed(one) for one in arguments]))
    kept = cache.load("algebra", key)
    if kept is None:
        from grader.bank import algebra

        kept = [_packed(node) for node in algebra.attempt(getattr(algebra, task), *arguments)]
        cache.store("algebra", key, kept)
    return tuple(map(_unpacked, kept))


def _packed(node: Node) -> list[Any]:
    return [node.op, node.text, node.number, *map(_packed, node.args)]


def _unpacked(data: list[Any]) -> Node:
    op, text, written, *args = data
    return Node(op, tuple(map(_unpacked, args)), text, number=Written(*written) if written else None)
