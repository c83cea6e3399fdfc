"""Every family of mistakes. A new one is a file beside this, and a name in one of these two lists."""

from collections.abc import Iterator

from grader.mistakes import exponents, laws, logarithms, numbers, operators, scope, terms, units, variants
from grader.mistakes.edit import Edit, Place
from grader.mistakes.rule import Rule
from grader.notation.tree import Node, Path

# Specific families come first, since the first of equally good edits gives its name.
_WITH_EDITS = (logarithms, units, scope, exponents, operators, terms, numbers)
_WITHOUT_EDITS = (laws, variants)

RULES: dict[str, Rule] = {rule.name: rule for family in (*_WITH_EDITS, *_WITHOUT_EDITS) for rule in family.RULES}


def all_edits(root: Node, nearby: tuple[Node, ...] = ()) -> list[tuple[Path, Edit]]:
    """Every single edit of an expression, the usual mistakes first."""
    places = list(_places(Place(root, None, 0, nearby), ()))
    found = [(path, edit) for family in _WITH_EDITS for path, place in places for edit in family.edits(place)]
    return sorted(found, key=lambda item: item[1].rarity)


def _places(place: Place, path: Path) -> Iterator[tuple[Path, Place]]:
    node = place.node
    if node.text != "lone":
        yield path, place
        for index, child in enumerate(node.args[:1] if node.op == "quantity" else node.args):
            yield from _places(Place(child, node, index, place.nearby), (*path, index))
