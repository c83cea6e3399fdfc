"""Numbers that come from nowhere, each one slip away from a value that was there to be copied.

Values also come from figures and tables that we can't see, so each rule here asks for several signs at once.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from grader.checking.chains import Chain, Member
from grader.checking.copying import Miscopy, is_slip
from grader.checking.ledger import HOLDING, Ledger, equation_text
from grader.checking.repairs import revalued, shown
from grader.checking.results import Finding
from grader.checking.scope import Claim, Scope, repeats
from grader.notation.compute import unit_of
from grader.notation.literals import Literal, literals
from grader.notation.printing import to_text
from grader.notation.tree import Node, ungrouped, walk
from grader.quantities.dimension import NONE, Dimension

_MOST_OF_A_KIND = 60
_SAME_AGAIN = re.compile(r"(\bor|\b(this|that|which) is|\bequivalent to)( (just|about|roughly|approximately|nearly))*$")
_COMPARING = re.compile(
    r"\b(actual|accepted|measured|observed|experimental|tabulated|table|true|exact|literature|compared?|close|than|"
    r"times|more|less|from the value|instead|if|would|about|around|nearly|roughly|approximately|between|only|up to)\b"
)
_RELATIVE = re.compile(r"\W*(more|less|times|\w+er|above|below|short|per|of|in|for)\b")


Slipped = Callable[[Literal, Literal], bool]


class Use(NamedTuple):
    """A number in a calculation or in the prose."""

    literal: Literal
    member: Member
    claim: Claim | None
    """Set if the number is a value in its own right, and not an operand."""

    @property
    def is_prose(self) -> bool:
        return self.claim is not None and self.claim.is_mention


def check_strays(chains: Sequence[Chain], scope: Scope, ledger: Ledger) -> None:
    uses = [Use(form, claim.member, claim) for claim in scope.claims for form in claim.forms]
    for chain in chains:
        for member in chain.members:
            if member.is_read and not member.literal:
                uses += [Use(literal, member, None) for literal in _operands(member.node)]
    uses.sort(key=lambda use: (use.member.block, use.literal.digits.start))
    bare = {use.literal.written.digits.rstrip("0") for use in uses if use.claim is None and use.literal.unit is None}
    kinds: dict[Dimension, list[Use]] = defaultdict(list)
    for use in uses:
        if use.literal.written.value:
            kinds[use.literal.unit.dimension if use.literal.unit else NONE].append(use)
    results = {claim.work_member: claim for claim in scope.claims if claim.work_member}
    for dimension, kind in kinds.items():
        if 1 < len(kind) <= _MOST_OF_A_KIND:
            # Pure numbers are many and alike, so among them only swapped digits are evidence.
            slipped = _is_swap if dimension == NONE else is_slip
            for use, miscopy in _stray_operands(kind, bare, _is_swap_of_many if dimension == NONE else is_slip):
                _report_operand(use, miscopy, results.get(use.member), scope, ledger)
            _check_prose(kind, bare, slipped, ledger)


def _operands(node: Node) -> Iterator[Literal]:
    """The numbers of an expression. Those in `(85 - 20) °C` have the unit that follows the bracket."""
    units = {
        term.start: quantity.args[1]
        for quantity in walk(node)
        if quantity.op == "quantity" and ungrouped(quantity.args[0]).op in ("add", "sub")
        for term in ungrouped(quantity.args[0]).args
    }
    for literal in literals(node):
        unit = units.get(literal.digits.start) if literal.unit is None else None
        yield literal._replace(unit_node=unit, unit=unit_of(unit)) if unit else literal


def _is_same(one: Use, other: Use) -> bool:
    return repeats(one.literal, other.literal) or repeats(other.literal, one.literal)


def _is_derived(use: Use, earlier: Sequence[Use]) -> bool:
    """Whether a number repeats an earlier one, or is what anyone would work out from them in their head."""
    if any(_is_same(use, other) for other in earlier):
        return True
    sizes = {other.literal.written.value * other.literal.scale for other in earlier if other.literal.number != 1}
    easy = {size * factor for size in sizes for factor in (0.5, 2, 0.1)}
    easy.update(size for a, b in combinations(sizes, 2) for size in (a + b, abs(a - b), (a + b) / 2))
    own = use.literal.written.value * use.literal.scale
    return use.literal.written.value == 1 or any(abs(size - own) <= 1e-6 * own for size in easy)


def _stray_operands(kind: list[Use], bare: set[str], slipped: Slipped) -> Iterator[tuple[Use, Miscopy]]:
    """The only operand of its kind with no source, beside a value of that kind that is never used."""
    operands = [(index, use) for index, use in enumerate(kind) if use.claim is None]
    pairs = [
        (use, other.claim, other)
        for index, use in operands
        for other in kind[:index]
        if other.claim and other.member.number != use.member.number and slipped(use.literal, other.literal)
    ]
    strays = [use for index, use in operands if not _is_derived(use, kind[:index])] if pairs else []
    for use, claim, other in pairs:
        is_used = other.literal.written.digits.rstrip("0") in bare or any(_is_same(other, o) for _, o in operands)
        if is_used:
            is_telling = strays == [use] and _is_long_swap(use.literal, other.literal)
        else:
            is_telling = strays == [use] or (use in strays and _is_swap(use.literal, other.literal))
        if is_telling:
            yield use, Miscopy(use.literal, claim)
            return


def _is_swap(one: Literal, other: Literal) -> bool:
    """Two neighbours have changed places among three or more digits."""
    digits = one.written.digits, other.written.digits
    is_alike = one.written.place == other.written.place and sorted(digits[0]) == sorted(digits[1])
    return (
        is_alike
        and len(digits[0]) > 2
        and is_slip(one, other)
        and max(len(d.rstrip("0")) for d in digits) > (one.unit is None) + 1
    )


def _is_swap_of_many(one: Literal, other: Literal) -> bool:
    return _is_swap(one, other) and len(one.written.digits) > 3


def _is_long_swap(one: Literal, other: Literal) -> bool:
    """Too much of a coincidence to be another value, even if the original is used elsewhere."""
    return _is_swap(one, other) and len(one.written.digits.rstrip("0")) > 3


def _report_operand(use: Use, miscopy: Miscopy, claim: Claim | None, scope: Scope, ledger: Ledger) -> None:
    if claim is None or claim.cause or miscopy.is_slight or any(ledger.steps[step].finding for step in claim.steps):
        return
    written = equation_text(use.member.node, claim.node)
    step = ledger.add(use.member, use.member, "error")
    finding = ledger.report(step, "error", "copied-value", miscopy.message(), written, miscopy.repair(use.member, None))
    claim.is_wrong = True
    spoil(claim, finding.line, scope, ledger)
    claim.steps.insert(0, step)


def _check_prose(kind: list[Use], bare: set[str], slipped: Slipped, ledger: Ledger) -> None:
    """A value that the prose repeats wrongly, and that nothing then uses."""
    for index, use in enumerate(kind[1:], 1):
        before, statement = kind[index - 1], use.member.statement
        if not use.is_prose or before.claim is None or use.literal.written.digits.rstrip("0") in bare:
            continue
        if not (slipped(use.literal, before.literal) or _SAME_AGAIN.search(statement.lead)):
            continue
        if any(other is not use and _is_same(use, other) for other in kind):
            continue
        just_found = before.claim.work is not None and use.member.block - before.member.block <= 2
        just_found = just_found and use.member.number == before.member.number
        if (
            just_found
            and slipped is is_slip
            and use.literal.scale != before.literal.scale
            and _SAME_AGAIN.search(statement.lead)
        ):
            if not _RELATIVE.match(statement.trail) and abs(abs(before.literal.si / (use.literal.si or 1)) - 1) > 0.25:
                _report_prose(use, before, "unit-conversion", ledger)
            continue
        is_only = all(other is use or _is_same(before, other) for other in kind) and any(o.claim is None for o in kind)
        is_near = abs(before.literal.number / use.literal.number - 1) < 0.05
        is_near = slipped(use.literal, before.literal) and (
            is_near or (just_found and _is_swap(use.literal, before.literal))
        )
        sentence = re.split(r"[.?!]\s", statement.source[: use.literal.digits.start].lower())[-1] + statement.trail[:20]
        if (
            (just_found or (is_only and use.member.block > before.member.block))
            and is_near
            and not _COMPARING.search(sentence)
        ):
            _report_prose(use, before, "copied-value", ledger)


def _report_prose(use: Use, before: Use, rule: str, ledger: Ledger) -> None:
    value = (
        use.literal.unit.from_si(before.literal.si)
        if use.literal.unit and before.literal.unit
        else before.literal.number
    )
    said, found = to_text(use.member.node), to_text(before.member.node)
    message = f"The text says {said}, but on line {before.member.side.line} it is {found}"
    message += "." if rule == "copied-value" else f", which is {shown(value, use.literal)}."
    repair = revalued(use.member, use.member.node, use.literal, value, (), False)
    line = use.member.side.line
    ledger.loose_findings.append(Finding(line, line, "warning", rule, message, to_text(use.member.node), repair))


def spoil(claim: Claim, line: int, scope: Scope, ledger: Ledger) -> None:
    """Mark a claim, and all that is worked from it, as carrying the error on a line."""
    spoilt = {claim}
    for other in scope.claims:
        if other is claim or (other.cause is None and not spoilt.isdisjoint(other.sources.values())):
            spoilt.add(other)
            other.cause = line
            holding = [step for step in other.steps if ledger.steps[step].verdict in HOLDING]
            for step in holding:
                is_noted = other is not claim and step == holding[-1] and other.work is not None
                ledger.carry(step, line, other.as_text() if is_noted else "")
