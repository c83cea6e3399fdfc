"""Checking one chain: each side against the one before."""

import math
from collections.abc import Iterator

from grader.checking.accusing import Accuser
from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Chain, Member
from grader.checking.conclusions import conclude
from grader.checking.equations import Equations
from grader.checking.evaluation import Unknown
from grader.checking.excuses import excuse
from grader.checking.excuses.link import Link
from grader.checking.formulas import Formulas
from grader.checking.inequalities import check_inequality
from grader.checking.ledger import Ledger, equation_text
from grader.checking.leniency import Features, is_whole_arithmetic
from grader.checking.repairs import shown
from grader.checking.replay import Factors, factors_for, left_size
from grader.checking.run import Run
from grader.checking.scope import Scope
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal, literals
from grader.notation.tree import walk

_SMALL_SLIP = 1e-3
_LIMITING = ("integral", "sum", "derivative")


class LinkChecker:
    def __init__(self, scope: Scope, ledger: Ledger, formulas: Formulas, equations: Equations) -> None:
        self.scope, self.ledger, self.formulas, self.equations = scope, ledger, formulas, equations
        self.accuser = Accuser(scope, ledger, equations)

    def check(self, chain: Chain) -> None:
        if not all(member.is_read for member in chain.members):
            self.scope.forget(chain.members[0].name)
        for members in self._stretches(chain):
            if len(members) > 1 and not self.formulas.define_function(members):
                self._run(Run(chain, members))

    def _stretches(self, chain: Chain) -> Iterator[list[Member]]:
        """Cut a chain at each inequality and each side that can't be read, and give those their steps."""
        members: list[Member] = []
        for member in chain.members:
            if member.side.problem:
                yield members
                self.ledger.add(member, member, "unchecked", member.side.problem.cause)
                members = []
            elif member.relation in ("", "=", "≈") or not members:
                members.append(member)
            else:
                yield members
                check_inequality(members[-1], member, chain.is_supposed, self.scope, self.ledger)
                members = [member]
        yield members

    def _run(self, run: Run) -> None:
        sides = [member for member in run.members if not member.name]
        valued: list[Member] = []
        for before, member in zip([None, *sides], sides, strict=False):
            names = member.symbols
            has_value = not names or (names.isdisjoint(run.names) and not self.scope.unknowns(member.node))
            if has_value and valued:
                self._link(run, valued[-1], member)
            elif before:
                run.steps.append(self.formulas.link(before, member, run.members, run.chain.part))
            if has_value:
                valued.append(member)
                if (run.work is None or run.work.symbols) and not member.literal:
                    run.work = member
            if before and not names and before.symbols:
                self.accuser.substitution(run, before.node, member)
        conclude(run, valued, self.formulas)

    def _link(self, run: Run, left: Member, right: Member) -> None:
        judge = Judge(self.scope, right.relation == "≈", run.is_about_change)
        run.steps.append(step := self.ledger.add(left, right, "unchecked"))
        try:
            comparison = judge.compare_sides(left.side, right.side, self.ledger.habits)
        except Unknown as error:
            self.ledger.settle(step, "unchecked", str(error))
            return
        except Undefined as error:
            # An integral or a sum may have a value that our methods can't find.
            if right.literal is None or any(node.op in _LIMITING for node in walk(left.node)):
                self.ledger.settle(step, "unchecked", str(error))
            else:
                self.accuser.link(run, left, right, None, judge, str(error))
            return
        is_accounted_for = bool(run.fault) and comparison.numbers_agree  # its units are spoilt by the fault before
        if comparison.holds or is_accounted_for or self._holds_from_sources(comparison) or _rounds_to_whole(comparison):
            run.holding[left, right] = comparison
            self.ledger.accept(step, comparison.reading)
            if run.fault:
                self.ledger.carry(step, run.fault)
        elif reason := excuse(Link(left, right, comparison, judge, left is run.members[0], right is run.members[-1])):
            self.ledger.settle(step, "unchecked", reason)
        elif self._is_small_slip(comparison):
            value = shown(comparison.left_size / comparison.right_scale, as_literal(comparison.right))
            written = equation_text(run.subject, left.node, right.node)
            self.ledger.report(step, "drift", "arithmetic", f"This is {value}: a slip in the last figures.", written)
        else:
            self.accuser.link(run, left, right, comparison, judge)

    def _holds_from_sources(self, comparison: Comparison) -> bool:
        """Whether a link holds with the values that its numbers copy: unrounded, or with the units that they had."""
        if not comparison.is_alike:
            return False
        sources = self.scope.sources(comparison.left)
        factors = factors_for(comparison, sources, lambda claim: claim.exact)
        size = left_size(comparison, self.scope, factors) if factors else None
        if size is not None and abs(size - comparison.right_size) <= comparison.tolerance:
            return True
        result, operands = as_literal(comparison.right), literals(comparison.left)
        if result is None or result.unit is None or result.unit.offset or any(operand.unit for operand in operands):
            return False
        units: Factors = {
            operand.digits.start: source.literal.scale
            for operand in operands
            if (source := sources.get(operand.digits.start))
            and source.literal
            and source.literal.written.value == operand.written.value
        }
        size = left_size(comparison, self.scope, units) if units else None
        share = (comparison.tolerance - result.tolerance * comparison.right_scale) / abs(comparison.left_size or 1.0)
        return size is not None and abs(size - result.si) <= result.tolerance * result.scale + share * abs(size)

    def _is_small_slip(self, comparison: Comparison) -> bool:
        allowed = _SMALL_SLIP * abs(comparison.left_size)
        if (result := as_literal(comparison.right)) and len(result.written.digits.rstrip("0")) > 2:
            zeros = len(result.written.digits) - len(result.written.digits.rstrip("0"))
            allowed = max(
                allowed, result.written.place * 10**zeros * comparison.right_scale / 2
            )  # 11.9 padded to 11.90
        if not comparison.is_alike or comparison.gap > allowed:
            return False
        is_whole = comparison.left_size.is_integer()
        return not (is_whole and is_whole_arithmetic(comparison.left, comparison.right, self.scope))


def _rounds_to_whole(comparison: Comparison) -> bool:
    """Things come whole: 17/5 = 4 buses."""
    result = as_literal(comparison.right)
    if result is None or result.unit_node is None or not result.written.whole:
        return False
    size = comparison.left_size / comparison.right_scale
    is_counted = Features.of(comparison.right).is_everyday
    return is_counted and not size.is_integer() and result.number in (math.floor(size), math.ceil(size))
