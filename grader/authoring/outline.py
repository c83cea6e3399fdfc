"""What goes into a draft: which results are asked for, and the givens and equations that they need."""

import math
from dataclasses import dataclass

from grader.authoring.naming import has_own_name
from grader.authoring.sheet import Known, Sheet, keys_in
from grader.bank.roots import every_root
from grader.notation.compute import Undefined, compute
from grader.notation.tree import Node, substitute, walk


@dataclass(frozen=True, slots=True)
class Outline:
    quantities: list[Known]
    asked: list[Known]
    waiting: list[Known]
    """Those of `quantities` that are set aside in comments, as they rest on a result with no equation."""


def outline_of(sheet: Sheet) -> Outline:
    results = [known for known in sheet.listed if known.is_result and known.literal]
    # Working may stop at a formula, or at numbers that are not yet worked out.
    unfinished = [known for known in sheet.listed if known.is_result and not known.literal and known.names]
    if unfinished and (not results or not sheet.named(unfinished[-1].names[0])[0].literal):
        last = unfinished[-1]
        results += [last] if all(known.line < last.line for known in results) else []
    used = {key for known in sheet.behind(results) for key in known.inputs if key not in known.together}
    last_of_part = {known.part: known for known in results}
    asked = [known for known in results if known.key not in used or (known.part and last_of_part[known.part] is known)]
    asked += [known for known in dict.fromkeys((*results[-1:], sheet.last_result)) if known and known not in asked]
    _inline(sheet, asked)
    sound = [known for known in asked if all(one.role != "open" for one in sheet.behind([known]))]
    if asked and not sound:
        return Outline(sheet.behind(asked), asked, [])
    needed = sheet.behind(sound)
    everything = sheet.behind(asked)
    return Outline(everything, asked, [known for known in everything if known not in needed])


def _inline(sheet: Sheet, asked: list[Known]) -> None:
    """A step with no symbol, which only one other uses, is written into that one."""
    quantities = sheet.behind(asked)
    for known in quantities:
        users = [other for other in quantities if known.key in other.inputs]
        is_step = known.role == "found" and known.is_explicit and not known.together and known not in asked
        if is_step and not has_own_name(known) and len(users) == 1 and known.equation and users[0].equation:
            parts = sum(1 for side in (*known.equation, *users[0].equation) for _ in walk(side))
            if parts < 40:
                left, right = (substitute(side, {known.key: known.equation[1]}) for side in users[0].equation)
                users[0].equation = left, right
                users[0].doubts += known.doubts


def root_choice(known: Known, sheet: Sheet) -> dict[str, str]:
    """What picks the solution's root, where its equation has several. `near:` would give the result away."""
    if known.equation is None or known.is_explicit or known.role != "found" or known.together:
        return {}
    gap, values = Node("sub", known.equation), {key: sheet.values[key] for key in keys_in(known.equation)}

    def residual(x: float) -> float | None:
        try:
            return compute(gap, values | {known.key: x})
        except Undefined:
            return None

    costly = any(inner.op in ("integral", "sum") for inner in walk(gap))
    roots = list(every_root(residual, -math.inf, math.inf, costly))
    alike = sorted(x for x in roots if (x > 0) == (known.si > 0))
    if len(roots) < 2 or not alike or (known.si > 0 and len(alike) == 1):
        return {}
    ours = min(alike, key=lambda x: abs(x - known.si))
    is_least = alike.index(ours) < len(alike) / 2
    choice = {"where": "{} > 0" if known.si > 0 else "{} < 0"}
    return choice | ({"root": "smallest" if is_least else "largest"} if alike[1:] else {})
