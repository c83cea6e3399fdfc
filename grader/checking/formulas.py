"""The steps of a chain that hold symbols with no value: definitions, rewritings and constraints."""

import re
from collections.abc import Sequence
from itertools import pairwise

from grader.checking.agreement import Judge
from grader.checking.chains import Chain, Member
from grader.checking.equations import Equations
from grader.checking.evaluation import Unknown
from grader.checking.excuses.words import around, is_disowned
from grader.checking.identities import are_identical, free_symbols, has_calculus, mend_identity
from grader.checking.ledger import Ledger, equation_text
from grader.checking.repairs import edited
from grader.checking.scope import Scope
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import Node, shape, symbols, walk
from grader.quantities.constants import CONSTANTS

UNTESTED = "a formula, with no values to test it at"
_APPROXIMATED = re.compile(r"approximat|expansion|first order|neglect", re.IGNORECASE)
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
        for before, member in pairwise(members[1:]):
            self.link(before, member, members, 0)
        if len(members) == 2:
            self.equations.note(members[0], members[1], self.ledger.add(members[0], members[1], "unchecked", UNTESTED))
        return True

    def link(self, left: Member, right: Member, run: list[Member], part: int) -> int:
        """A step with an unknown on at least one side."""
        step = self.ledger.add(left, right, "unchecked", UNTESTED)
        if self._holds_with_constants(left, right):
            self.ledger.settle(step, "ok", "holds at the values stated earlier, with the usual physical constants")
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
        if any(self.scope.meaning(name) is None for name in (left.symbols | right.symbols) - {"e", *CONSTANTS}):
            return False
        self.scope.use_constants = True
        try:
            if self.scope.unknowns(left.node) or self.scope.unknowns(right.node):
                return False
            return Judge(self.scope).compare(left.node, right.node).holds
        except (Unknown, Undefined):
            return False
        finally:
            self.scope.use_constants = False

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
        # Two straight lines meet at a point, and two antiderivatives differ in their C.
        if (
            (_is_line(left.node) and _is_line(right.node))
            or "C" in ours
            or is_disowned(right)
            or _APPROXIMATED.search(around(left)[0])
        ):
            return False
        if ours != theirs or not 0 < len(ours) <= _MOST_FREE or len(run) < 3 or any(m.literal for m in run):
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
                self.scope.restated.add(named[0].name)
            elif named[0].node.op == "symbol":
                self.equations.add(named[0], other, step, part)
            else:
                self.equations.note(named[0], other, step)
        self.remember(members)

    def remember(self, members: list[Member]) -> None:
        """Keep a chain's formula for its names, to test later lines and tables against."""
        formulas = [member for member in members if not member.name and member.symbols]
        for member in members if formulas else ():
            if member.name and member.name not in formulas[-1].symbols:
                self.scope.formulas[member.name] = formulas[-1]


def _is_line(node: Node) -> bool:
    """A number and one term, added: `2x + 1`."""
    return (
        node.op in ("add", "sub")
        and any(map(as_literal, node.args))
        and not any(part.op in ("pow", "group") for part in walk(node))
    )


def _waits_for(names: frozenset[str]) -> str:
    listed = sorted(names)
    if not listed:
        return UNTESTED
    return f"no value is stated for {', '.join(listed[:4])}{' and others' if listed[4:] else ''}"


def _swap(node: Node, old: tuple[object, ...], new: Node) -> Node:
    if shape(node) == old:
        return new
    return node._replace(args=tuple(_swap(arg, old, new) for arg in node.args))
