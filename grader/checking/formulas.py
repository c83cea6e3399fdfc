"""The steps of a chain that hold symbols with no value: definitions, rewritings and constraints."""

import operator
from collections.abc import Sequence

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Chain, Member
from grader.checking.equations import Equations
from grader.checking.evaluation import Unknown
from grader.checking.identities import are_identical, free_symbols, has_calculus, mend_identity
from grader.checking.ledger import Ledger, equation_text
from grader.checking.repairs import edited
from grader.checking.scope import Claim, Scope
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import Node, shape, substitute, symbols, walk
from grader.quantities import dimension

UNTESTED = "a formula, with no values to test it at"
_ORDER = {"<": operator.lt, ">": operator.gt, "≤": operator.le, "≥": operator.ge, "≠": operator.ne}
_MOST_STAND_INS = 30
_MOST_FREE = 3  # with more symbols than this, some are likely to depend on the others


class Formulas:
    def __init__(self, scope: Scope, ledger: Ledger, equations: Equations, chains: Sequence[Chain]) -> None:
        self.scope = scope
        self.ledger = ledger
        self.equations = equations
        self.last_set = {member.name: member.number for chain in chains for member in chain.members if member.name}

    def define_function(self, members: list[Member]) -> bool:
        """`f(x) = …`, or `f(a/w) = …` with the whole ratio as its parameter."""
        head, body = members[0].node, members[-1].node
        if head.op != "apply" or not symbols(head) or any(member.name for member in members):
            return False
        if len(head.args) == 1 and head.args[0].op != "symbol":
            parameter = Node("symbol", text="argument")
            head, body = head._replace(args=(parameter,)), _swap(body, shape(head.args[0]), parameter)
        self.scope.functions[head.text] = head, body
        for before, member in zip(members[1:], members[2:], strict=False):
            self.link(before, member, members, 0)
        if len(members) == 2:
            self.equations.note(members[0], members[1], self.ledger.add(*members, "unchecked", UNTESTED))
        return True

    def link(self, left: Member, right: Member, run: list[Member], part: int) -> int:
        """A step with an unknown on at least one side."""
        step = self.ledger.add(left, right, "unchecked", UNTESTED)
        if self._holds_with_constants(left, right):
            self.ledger.settle(step, "ok", "holds with the usual physical constants")
            return step
        ours, theirs = (free_symbols(member.node, self.scope) for member in (left, right))
        is_calculus = has_calculus(left.node) or has_calculus(right.node)
        unknowns = self.scope.unknowns(left.node), self.scope.unknowns(right.node)
        try:
            if (is_calculus or (ours and theirs)) and are_identical(left.side, right.side, ours | theirs, self.scope):
                self.ledger.settle(step, "ok", "holds for any values of its symbols")
                return step
            if unknowns[0] == unknowns[1] != ours | theirs and are_identical(
                left.side, right.side, unknowns[0], self.scope
            ):
                self.ledger.settle(step, "ok", "holds at the values stated earlier")
                return step
        except Unknown as error:
            self.ledger.settle(step, "unchecked", str(error))
            return step
        if self._is_rewriting(left, right, run, ours, theirs):
            self._false_rewriting(step, left, right, run[0], ours | theirs)
        else:
            self.ledger.settle(step, "unchecked", _waits_for(unknowns[0] | unknowns[1]))
            self.equations.add(left, right, step, part)
        return step

    def _holds_with_constants(self, left: Member, right: Member) -> bool:
        self.scope.use_constants = True
        try:
            if self.scope.unknowns(left.node) or self.scope.unknowns(right.node):
                return False
            return Judge(self.scope).compare(left.node, right.node).holds
        except (Unknown, Undefined):
            return False
        finally:
            self.scope.use_constants = False

    def _agrees(self, left: Node, right: Node) -> bool:
        try:
            return Judge(self.scope).compare(left, right).numbers_agree
        except (Unknown, Undefined):
            return False

    def _is_rewriting(
        self, left: Member, right: Member, run: list[Member], ours: frozenset[str], theirs: frozenset[str]
    ) -> bool:
        """Whether two formulas are meant to be the same for all values, and not to fix one of their symbols."""
        nodes = [inner for member in (left, right) for inner in walk(member.node)]
        if right.implied or right.relation != "=" or left.statement.clipped or right.statement.clipped:
            return False
        if any(node.op in ("unit", "label", "plus-minus", "apply") for node in nodes) or {"i", "j"} & (ours | theirs):
            return False
        if any(self.last_set.get(name, -1) >= right.number for name in ours | theirs):
            return False
        if has_calculus(left.node):
            variables = {node.text for node in walk(left.node) if node.op in ("derivative", "integral")}
            is_operation = any(node.op in ("derivative", "integral") and node.args[0].op != "symbol" for node in nodes)
            # Any other symbol might depend on the variable.
            return (
                is_operation
                and ours <= variables
                and theirs <= variables | {"C", "c", "K"}
                and not has_calculus(right.node)
            )
        if ours != theirs or not 0 < len(ours) <= _MOST_FREE or len(run) < 3 or any(as_literal(m.node) for m in run):
            return False
        # An earlier equation may tie the symbols together, and the writer may be using it.
        return not any(len(equation.names) > 1 and equation.names <= ours for equation in self.equations.all[-40:])

    def _false_rewriting(self, step: int, left: Member, right: Member, subject: Member, names: frozenset[str]) -> None:
        found = mend_identity(left.node, right.node, names, self.scope)
        head = subject.node if subject.name else None
        written = equation_text(head, left.node, right.node)
        message = f"The two sides differ for general values of {', '.join(sorted(names)) or 'the variable'}."
        if found is None:
            self.ledger.report(step, "error", "algebra", message, written)
            return
        repair = edited(right, right.node, found.path, found.edit.new, (left.node, None), False)
        self.ledger.report(
            step,
            "error",
            found.edit.rule,
            f"{message} They agree if {found.edit.describe(found.old)}.",
            written,
            repair,
        )

    def state(self, members: list[Member], steps: list[int], part: int) -> None:
        """A run that reaches no number: it gives a formula, or says that symbols are equal."""
        named = [member for member in members if member.name]
        formulas = [member for member in members if not member.name]
        if named:
            other = formulas[-1] if formulas else named[-1]
            step = steps[-1] if steps else self.ledger.add(members[0], members[-1], "unchecked", UNTESTED)
            if not formulas and named[-1].name in self.scope.values:
                self.scope.values[named[0].name] = self.scope.values[named[-1].name]
                self.scope.restated |= {named[0].name}
            elif named[0].node.op == "symbol":
                self.equations.add(named[0], other, step, part)
            else:
                self.equations.note(named[0], other, step)
        self.remember(members)

    def remember(self, members: list[Member]) -> None:
        """Keep a chain's formula for its names, to test later lines and tables against."""
        formulas = [member for member in members if not member.name and symbols(member.node)]
        for member in members if formulas else ():
            if member.name and member.name not in symbols(formulas[-1].node):
                self.scope.formulas[member.name] = formulas[-1]

    def restate(self, claim: Claim, members: list[Member]) -> None:
        """A name given a bare number that it, or a name beside it, already has."""
        for name in claim.names:
            earlier = self.scope.values.get(name)
            if name == "Σ" and self.scope.total and self._agrees(self.scope.total, claim.node):
                claim.steps.append(
                    self.ledger.add(members[0], claim.member, "ok", "the sum of the table's last column")
                )
                return
            if earlier is None or (earlier.work is None and len(claim.names) == 1):
                continue
            try:
                comparison = Judge(self.scope).compare(Node("symbol", text=name), claim.node)
            except (Unknown, Undefined):
                continue
            if comparison.holds and comparison.gap <= 0.02 * abs(comparison.left_size):
                claim.work, claim.work_member, claim.sources = comparison, members[0], {name: earlier}
                claim.cause, claim.exact = (
                    earlier.cause,
                    earlier.exact * comparison.left_size / (comparison.right_size or 1),
                )
                claim.exact = claim.exact or 1.0
                claim.steps.append(self.ledger.add(members[0], claim.member, "ok", f"repeats line {earlier.line}"))
                if claim.cause:
                    self.ledger.carry(claim.steps[-1], claim.cause)
                return

    def inequality(self, left: Member, right: Member, is_supposed: bool) -> None:
        step = self.ledger.add(left, right, "unchecked", "an inequality, with no values to test it at")
        try:
            comparison = Judge(self.scope).compare(left.node, right.node)
        except (Unknown, Undefined):
            return
        if comparison.dimensions:
            return
        holds = _ORDER[right.relation](comparison.left_size, comparison.right_size)
        if holds or (comparison.numbers_agree and right.relation in "≤≥"):
            self.ledger.settle(step, "ok")
            return
        is_plain = not (symbols(left.node) or symbols(right.node) or is_supposed or left.statement.in_prose)
        if (
            is_plain
            and not comparison.numbers_agree
            and comparison.scales == ("si", "si")
            and not left.statement.clipped
        ):
            written = f" {right.relation} ".join(equation_text(member.node) for member in (left, right))
            side = "greater" if comparison.left_size > comparison.right_size else "less"
            self.ledger.report(step, "error", "arithmetic", f"The left side is {side} than the right.", written)
        else:
            self.ledger.settle(step, "unchecked", "it doesn't hold, but it may be a condition and not a claim")

    def has_no_other_values(self, comparison: Comparison) -> bool:
        """Whether no other number on the page, put in for one of a formula's symbols, would make it hold."""
        for name in sorted(symbols(comparison.left)):
            own = self.scope.values.get(name)
            for other in self.scope.claims[-_MOST_STAND_INS:] if own and own.literal else ():
                assert own is not None and own.literal is not None
                if other is own or other.literal is None or not _may_stand_for(other, own):
                    continue
                try:
                    changed = substitute(comparison.left, {name: other.node})
                    if Judge(self.scope).under(changed, comparison.right, comparison.reading).numbers_agree:
                        return False
                except (Unknown, Undefined):
                    continue
        return True


def _may_stand_for(other: Claim, own: Claim) -> bool:
    assert other.literal is not None and own.literal is not None
    units = other.literal.unit, own.literal.unit
    return not other.names and (not units[0] or not units[1] or dimension.same(units[0].dimension, units[1].dimension))


def _waits_for(names: frozenset[str]) -> str:
    listed = sorted(names)
    if not listed:
        return UNTESTED
    return f"no value is stated for {', '.join(listed[:4])}{' and others' if listed[4:] else ''}"


def _swap(node: Node, old: tuple[object, ...], new: Node) -> Node:
    if shape(node) == old:
        return new
    return node._replace(args=tuple(_swap(arg, old, new) for arg in node.args))
