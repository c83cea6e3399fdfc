"""Finding the writer's answer to each thing that is asked."""

import re
from dataclasses import dataclass

from grader.bank.reference import Asked, Quantity
from grader.checking.chains import Member
from grader.checking.identities import holds_at, sample
from grader.checking.scope import Claim
from grader.checking.spec.standing import Survey
from grader.notation.compute import Undefined, compute
from grader.notation.literals import Literal, as_literal
from grader.notation.tree import Node, number, substitute, symbol, symbols
from grader.quantities.dimension import same

_ANNOUNCING = re.compile(r"\b(answer|ans|result|about|is|after|lasts?)\b")


@dataclass(frozen=True, slots=True)
class Answer:
    asked: Asked
    claim: Claim | None = None
    is_guessed: bool = False
    """Nothing but its place on the page says that this value is the answer."""
    rivals: tuple[Claim, ...] = ()
    """Other values that are offered for it as well."""
    formula: Member | None = None
    """For a symbolic answer: the last formula given for it."""
    is_right_formula: bool | None = None


def find_answers(found: Survey) -> list[Answer]:
    answers: list[Answer] = []
    for asked in found.key.reference.asked[::-1]:
        quantity = found.key.quantities.get(asked.quantity)
        if quantity is None:
            answers.append(Answer(asked))
        elif quantity.si is None and not quantity.no_answer and not quantity.column:
            answers.append(_symbolic(found, asked, quantity))
        else:
            answers.append(_numeric(found, asked, quantity, {answer.claim for answer in answers}))
    return answers[::-1]


def _numeric(found: Survey, asked: Asked, quantity: Quantity, taken: set[Claim | None]) -> Answer:
    own = _claims_for(found, {quantity.name})
    as_well = _claims_for(found, set(asked.accepted))
    own = own + [claim for claim in as_well if not own or (claim.is_wrong and claim.line > own[-1].line)]
    own = own or [claim for claim in _same_value(found, quantity) if claim.work or claim.names]
    loose = [claim for claim in _loose_ends(found, quantity) if claim not in taken]
    if own:
        claim = _final(found, own)
        is_bare = not any(other.work_member and not as_literal(other.work_member.node) for other in found.standings)
        offered = (
            other
            for other in (*own, *loose)
            if _is_alternative(other, claim) or (is_bare and other.names == claim.names)
        )
        turned = list(claim.sources.values()) if claim.turns_the_sign else []
        return Answer(asked, claim, False, tuple(o for o in offered if _differ(o, claim) and o not in turned))
    if not loose or quantity.no_answer:
        return Answer(asked)
    claim = max(loose, key=lambda other: (_has_its_unit(other, quantity), other.work is not None, other.line))
    is_announced = _ANNOUNCING.search(claim.member.statement.lead) is not None and claim is loose[-1]
    is_alone = len(found.standings) == 1 and claim.work is None
    is_last = claim.line >= max(other.line for other in found.standings)
    is_sure = is_alone or (is_last and (is_announced or _has_its_unit(claim, quantity)))
    rivals = [
        q
        for other in found.key.reference.asked
        if (q := found.key.quantities.get(other.quantity)) and q is not quantity
    ]
    if rivals:  # with several answers wanted, only a unit tells which this is
        is_sure = _has_its_unit(claim, quantity) and claim.work is not None
        is_sure = is_sure and not any(_has_its_unit(claim, q) and not _claims_for(found, {q.name}) for q in rivals)
    is_offered = _has_its_unit(claim, quantity) or is_announced or is_alone
    if not is_offered and claim.literal and (found.key.is_partial(claim.literal) or not claim.names):
        return Answer(asked)  # the working has only stopped early
    return Answer(asked, claim, not is_sure)


def _claims_for(found: Survey, names: set[str]) -> list[Claim]:
    return [
        claim for claim, standing in found.standings.items() if standing.quantity and standing.quantity.name in names
    ]


def _same_value(found: Survey, quantity: Quantity) -> list[Claim]:
    """Claims for another quantity that simply equals this one, as b does B."""
    twins = {
        other.name for other in found.key.reference.quantities if other.si == quantity.si and other.method != "given"
    }
    return _claims_for(found, twins) if quantity.si is not None else []


def _final(found: Survey, claims: list[Claim]) -> Claim:
    """The last word on a quantity; but saying a value again, or in passing, doesn't replace the line that found it."""
    if claims[-1].turns_the_sign and any(found.standings[source].is_open for source in claims[-1].sources.values()):
        return claims[-1]  # `q = -16 J, so 16 J is absorbed`: the working had a sign convention of its own
    stated = [claim for claim in claims if not (claim.is_mention and claim.sources)] or claims
    sound = [claim for claim in stated if found.standings[claim].status in ("right", "drift")]
    last = stated[-1]
    if sound and sound[-1].work and found.standings[last].status == "differs" and len(found.named(last)) > 1:
        return sound[-1]  # the symbol has gone on to mean something else
    return next((claim for claim in stated if claim.work and claim.work_member and not _differ(claim, last)), last)


def _loose_ends(found: Survey, quantity: Quantity) -> list[Claim]:
    """Values that are none of the problem's, that nothing goes on to use, and that have a fitting unit."""
    used = {source for claim in found.standings if not claim.is_mention for source in claim.sources.values()}
    return [
        claim
        for claim, standing in found.standings.items()
        if standing.quantity is None
        and claim not in used
        and claim.literal
        and found.key.units_for(claim.literal, quantity)
        and not (claim.is_mention and (claim.sources or _is_incidental(claim, found.key.reference.id)))
    ]


def _is_incidental(claim: Claim, problem: str) -> bool:
    """The number of a problem, a step or an equation."""
    assert claim.literal is not None
    is_small = claim.literal.written.whole and claim.literal.written.value < 10 and claim.literal.unit is None
    is_label = re.search(
        r"(problem|exercise|question|step|eq|equation|table|figure|page|q)\W*$", claim.member.statement.lead
    )
    return is_small or is_label is not None or claim.literal.digits.text == problem


def _has_its_unit(claim: Claim, quantity: Quantity) -> bool:
    literal = claim.literal
    if literal is None or literal.unit is None:
        return False
    return same(quantity.unit.dimension, literal.unit.dimension) and (literal.unit.kind == "angle") == (
        quantity.unit.kind == "angle"
    )


def _is_alternative(other: Claim, claim: Claim) -> bool:
    return other.line == claim.line and any("or" in c.member.statement.lead.split()[-3:] for c in (other, claim))


def _differ(one: Claim, other: Claim) -> bool:
    a, b = one.literal, other.literal
    assert a is not None and b is not None
    return all(abs(x - y) > 0.05 * max(abs(x), abs(y)) for x, y in _comparable(a, b))


def _comparable(a: Literal, b: Literal) -> list[tuple[float, float]]:
    return [(a.si, b.si)] if bool(a.unit) == bool(b.unit) else [(a.si, b.si), (a.number, b.number)]


def _symbolic(found: Survey, asked: Asked, quantity: Quantity) -> Answer:
    chains = [chain for chain in found.page.chains if quantity in found.key.all_named([chain.members[0].name or " "])]
    member = chains[-1].members[-1] if chains else None
    if member is None or not member.is_read or quantity.formula is None:
        return Answer(asked, formula=member)
    names = {name: found.key.named(name) for name in member.symbols}
    if not all(names.values()):
        return Answer(asked, formula=member)
    theirs = _expanded(found, substitute(member.node, {name: symbol(named[0].name) for name, named in names.items()}))
    ours = _expanded(found, quantity.formula)
    points = [sample(symbols(theirs) | symbols(ours), seed) for seed in range(3)]
    try:
        for point in points:
            compute(ours, point)
    except Undefined:
        return Answer(asked, formula=member)
    return Answer(asked, formula=member, is_right_formula=holds_at(theirs, ours, points, 1e-3))


def _expanded(found: Survey, node: Node) -> Node:
    """A formula in the problem's givens alone."""
    for quantity in found.key.reference.quantities[::-1]:
        known = quantity.formula or (number(quantity.si) if quantity.si is not None else None)
        node = substitute(node, {quantity.name: known}) if known else node
    return node
