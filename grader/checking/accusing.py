"""Deciding whether a false link is the writer's fault, and gathering what bears on which side is wrong."""

import re

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Member
from grader.checking.diagnosis import Diagnosis, Suspect, diagnose, uncertain, value_node
from grader.checking.equations import Equations
from grader.checking.evaluation import Unknown
from grader.checking.excuses.words import around
from grader.checking.ledger import Ledger, equation_text
from grader.checking.repairs import edited
from grader.checking.results import Verdict
from grader.checking.run import Run
from grader.checking.scope import Claim, Scope
from grader.checking.substitutions import departure, wrong_value
from grader.notation.compute import Undefined
from grader.notation.literals import literals
from grader.notation.tree import Node, substitute, symbol, ungrouped
from grader.notation.words import word_set
from grader.quantities import dimension

_ACCUSING_ODDS = 0.02
_MOST_STAND_INS = 30
_CHANGED = re.compile(r"\b(instead|doubl|halv|tripl|twice|increas|decreas|reduc)", re.IGNORECASE)
_MAY_BE_STALE = "it doesn't hold at the values stated earlier, which may not apply here"
# With a stale value behind a symbol, these would match all too easily.
_EASY_MATCHES = word_set(
    "sign power-of-ten unit-conversion missing-factor stray-factor missing-term stray-term dimension-mismatch"
)


class Accuser:
    def __init__(self, scope: Scope, ledger: Ledger, equations: Equations) -> None:
        self.scope, self.ledger, self.equations = scope, ledger, equations
        self.agrees = Judge(scope).agrees

    def link(
        self, run: Run, left: Member, right: Member, comparison: Comparison | None, judge: Judge, undefined: str = ""
    ) -> None:
        """The run's last step is false. With symbols in it, that is reported only on good evidence."""
        step = run.steps[-1]
        names = (left.symbols | right.symbols) - ({"e"} - self.scope.values.keys())
        has_function = "apply" in (left.node.op, right.node.op)
        found = None
        if not has_function and (not names or right.literal):
            found = diagnose(self._suspect(run, left, right, comparison, judge, undefined))
        is_changed = bool(names) and _CHANGED.search(around(left)[0]) is not None
        if found is None or is_changed or (names and not self._is_convincing(found, comparison, names)):
            self.ledger.settle(step, "unchecked", _MAY_BE_STALE)
            self.equations.add(left, right, step, run.chain.part)
            return
        is_final = right is run.members[-1] and not names
        repair = found.repair if is_final or found.verdict != "error" else uncertain(found.repair)
        finding = self.ledger.report(step, found.verdict, found.rule, found.message, found.written, repair)
        if step - 1 in run.steps and self.ledger.steps[step - 1].reason == _MAY_BE_STALE:
            self.ledger.settle(step - 1, "unchecked", "it leads to the faulty side of the next step")
        if found.verdict == "error":
            run.fault = run.fault or finding.line
        elif found.mended:
            run.mended = found.mended

    def _suspect(
        self, run: Run, left: Member, right: Member, comparison: Comparison | None, judge: Judge, undefined: str
    ) -> Suspect:
        formula, result = self._formula(run, left), right.literal
        result_is_right = formula is not None and self.agrees(formula, right.node)
        left_is_right = formula is not None and self.agrees(formula, left.node)
        if result and not result_is_right:
            proposed = Claim(right.node, result, right, run.chain.part, run.names, work_member=left)
            result_is_right = self.equations.confirm(proposed)
        if result and comparison and not (left_is_right or result_is_right):
            left_is_right = self.equations.is_reference(run.names, value_node(comparison, result))
        terms = ungrouped(formula).args if formula and ungrouped(formula).op in ("add", "sub") else ()
        recent = [symbol(name) for name in self.scope.latest(5) if name not in run.names]
        nearby = tuple(node for node in (*terms, *recent) if not self.scope.unknowns(node))
        measured = [number for number in literals(left.node) if number.unit or len(number.written.digits) > 1]
        is_copied = bool(measured) and all(map(self.scope.copied_from, measured))
        return Suspect(
            left,
            right,
            comparison,
            judge,
            run.subject,
            formula,
            nearby,
            result_is_right=result_is_right,
            left_is_right=left_is_right,
            undefined=undefined,
            left_is_copied=is_copied,
        )

    def _formula(self, run: Run, substitution: Member) -> Node | None:
        """The formula that a side of numbers stands for: earlier in its chain, or stated before for its subject."""
        if substitution.symbols:
            return None
        for member in run.members[: run.members.index(substitution)][::-1]:
            if not member.name and (member.symbols or member.node.op == "apply"):
                return member.node
        return next((self.scope.formulas[name].node for name in run.names if name in self.scope.formulas), None)

    def _is_convincing(self, found: Diagnosis, comparison: Comparison | None, names: frozenset[str]) -> bool:
        if found.chance < _ACCUSING_ODDS and found.rule not in _EASY_MATCHES:
            return True
        if comparison is None or found.rule in ("sign", "dimension-mismatch"):
            return False
        return all(self.scope.is_firm(name) and not self._has_stand_in(name, comparison) for name in sorted(names))

    def _has_stand_in(self, name: str, comparison: Comparison) -> bool:
        """Whether some unnamed number on the page, put in for a symbol, would make its formula hold."""
        own = self.scope.values[name].literal if name in self.scope.values else None
        for other in self.scope.claims[-_MOST_STAND_INS:]:
            if own is None or other.literal is None or other.names:
                continue
            units = own.unit, other.literal.unit
            is_alike = not units[0] or not units[1] or dimension.same(units[0].dimension, units[1].dimension)
            if is_alike and self.agrees(substitute(comparison.left, {name: other.node}), comparison.right):
                return True
        return False

    def _holds(self, left: Member, right: Member) -> bool:
        """Whether a link is true, or is false only in dimensions that a departure from the formula would explain."""
        try:
            comparison = Judge(self.scope).compare_sides(left.side, right.side)
        except (Unknown, Undefined):
            return False
        return comparison.numbers_agree and comparison.clash is None

    def substitution(self, run: Run, formula: Node, member: Member) -> None:
        """Hold the numbers of a side against the formula before it."""
        step, result = run.steps[-1], run.members[-1]
        if self.ledger.steps[step].finding or member.literal:
            return
        has_result = result is not member and result.literal is not None
        is_right = has_result and self.agrees(formula, result.node)
        miscopy = wrong_value(formula, member, self.scope, run.chain.part)
        if has_result and (is_right or miscopy is None) and not self._holds(member, result):
            return  # the next link reports it
        written = equation_text(run.subject, formula, member.node)
        is_open = self.ledger.steps[step].verdict == "unchecked"
        if is_open and (found := departure(formula, member.node, self.scope)):
            message = f"The numbers are for another formula: one in which {found.edit.describe(found.old)}."
            repair = edited(member, member.node, (), found.mended, (run.subject, None), False)
            finding = self.ledger.report(
                step, "misprint" if is_right else "error", found.edit.opposite, message, written, repair
            )
        elif miscopy:
            verdict: Verdict = "drift" if miscopy.is_slight else "misprint" if is_right else "error"
            repair_value = miscopy.repair(member, run.subject)
            finding = self.ledger.report(step, verdict, "copied-value", miscopy.message(), written, repair_value)
        else:
            return
        if finding.severity == "error":
            run.fault = finding.line
