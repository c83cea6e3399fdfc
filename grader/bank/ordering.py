"""Which equations to solve next: the smallest group that has as many unknowns as equations."""

from collections.abc import Sequence


def smallest_group(unknowns: Sequence[frozenset[str]]) -> list[int]:
    """Indexes of such a group, given each equation's unknowns; empty if there are too few equations."""
    equation_for: dict[str, int] = {}

    def match(equation: int, tried: set[str]) -> bool:
        for name in sorted(unknowns[equation]):
            if name not in tried:
                tried.add(name)
                if name not in equation_for or match(equation_for[name], tried):
                    equation_for[name] = equation
                    return True
        return False

    for equation in range(len(unknowns)):
        match(equation, set())
    groups = []
    for first in sorted(equation_for.values()):
        group = [first]
        for equation in group:  # it grows to take in the equations that its unknowns need
            if not unknowns[equation] <= equation_for.keys():
                break
            group += sorted({equation_for[name] for name in unknowns[equation]} - set(group))
        else:
            groups.append(sorted(group))
    return min(groups, key=len, default=[])
