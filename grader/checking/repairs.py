"""A repair, as the mended line and as a patch in the writer's own notation."""

import re

from grader.checking.chains import Member
from grader.checking.ledger import equation_text
from grader.checking.results import Repair
from grader.notation.literals import Literal, as_literal
from grader.notation.printing import to_latex, to_text
from grader.notation.tokens import read_numeral
from grader.notation.tree import Node, Path, at, replace
from grader.quantities.precision import show

_LOOSE = frozenset({"add", "sub", "neg", "mul", "div"})


def edited(
    member: Member, original: Node, path: Path, new: Node, around: tuple[Node | None, Node | None], certain: bool
) -> Repair:
    """Replace a part of a side. `around` is what to show before and after the side: its subject and its result."""
    mended = replace(original, path, new)
    # An edit that changes how tightly the part binds is patched together with its surroundings.
    while path and (
        at(original, path).start < 0 or (at(mended, path).op in _LOOSE and at(original, path[:-1]).op != "group")
    ):
        path = path[:-1]
    old, new = at(original, path), at(mended, path)
    start, end = (old.start, old.end) if path else (member.side.start, member.side.end)
    printed = member.statement.source[start:end]
    replacement = to_latex(new) if member.statement.latex else to_text(new)
    sides = tuple(side for side in (around[0], mended, around[1]) if side is not None)
    is_whole = printed.count("{") == printed.count("}") and not re.search(r"\\\\|&|\n", printed)
    is_braced = not path or at(original, path[:-1]).op != "pow" or member.statement.source[start - 1] in "{("
    return Repair(equation_text(*sides), sides, start, end, printed, replacement, certain and is_whole and is_braced)


def revalued(
    member: Member, side: Node, literal: Literal, value: float, before: tuple[Node, ...], certain: bool
) -> Repair:
    """Put another value in the place of a number, to as many figures as the writer gave."""
    digits = numeral(abs(value), literal)
    path = next(path for path, node in _paths(side) if node is literal.digits)
    if (value < 0) == literal.negative:
        repair = edited(member, side, path, digits, (None, None), certain)
    else:
        new = Node("quantity", (digits, literal.unit_node)) if literal.unit_node else digits
        whole = next(
            path for path, node in _paths(side) if (found := as_literal(node)) and found.digits is literal.digits
        )
        repair = edited(member, side, whole, Node("neg", (new,), "-") if value < 0 else new, (None, None), certain)
    sides = (*before, *repair.sides)
    return Repair(
        equation_text(*sides), sides, repair.start, repair.end, repair.printed, repair.replacement, repair.certain
    )


def numeral(size: float, like: Literal) -> Node:
    """A number in the style of another."""
    figures = max(like.written.figures, 3)
    if size.is_integer() and size < 1e12 and like.written.whole:
        text = str(int(size))
    elif "e" in like.digits.text.lower() or like.digits.op == "pow" or not 1e-4 <= size < 1e6:
        mantissa, _, exponent = f"{size:.{figures - 1}e}".partition("e")
        text = f"{mantissa}e{int(exponent)}" if int(exponent) else mantissa
    else:
        text = f"{size:#.{figures}g}".rstrip(".")
        text = str(round(float(text))) if "e" in text else text
    return Node("number", (), text, number=read_numeral(text))


def shown(value: float, like: Literal | None) -> str:
    """A value for a message, in the unit of the number that it is set against."""
    if like is None:
        return show(value)
    text = str(int(value)) if value.is_integer() and abs(value) < 1e12 and like.written.whole else ""
    text = text or show(value, min(max(like.written.figures + 1, 3), 12))
    return f"{text} {to_text(like.unit_node)}" if like.unit_node else text


def _paths(node: Node, path: Path = ()) -> list[tuple[Path, Node]]:
    found = [(path, node)]
    for index, child in enumerate(node.args):
        found += _paths(child, (*path, index))
    return found


def formula_repair(*sides: Node) -> Repair:
    """The right formula, where there is no part of the writer's that it could replace."""
    return Repair(equation_text(*sides), sides, -1, -1, "", "", False)
