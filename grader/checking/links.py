"""Checking one chain: each side against the one before, then what the chain establishes."""

from dataclasses import dataclass, field

from grader.checking.agreement import Comparison, Judge
from grader.checking.chains import Chain, Member
from grader.checking.diagnosis import Diagnosis, Suspect, diagnose, uncertain, value_node
from grader.checking.equations import Equations
from grader.checking.evaluation import Evaluator, Unknown
from grader.checking.excuses import excuse, rounds_to_whole
from grader.checking.formulas import Formulas
from grader.checking.ledger import HOLDING, Ledger, equation_text
from grader.checking.leniency import is_whole_arithmetic
from grader.checking.repairs import edited, shown
from grader.checking.replay import factors_for, left_size, reworked
from grader.checking.results import Verdict
from grader.checking.scope import Claim, Scope
from grader.checking.substitutions import departure, wrong_value
from grader.notation.compute import Undefined
from grader.notation.literals import as_literal
from grader.notation.tree import Node, symbol, symbols, ungrouped, walk

_SMALL_SLIP = 1e-3
_ACCUSING_ODDS = 0.02
# With a stale value behind a symbol, these would match all too easily.
_EASY_MATCHES = frozenset(
    ["sign", "power-of-ten", "unit-conversion", "missing-factor", "stray-factor", "missing-term", "stray-term", "dimension-mismatch"]
)


@dataclass(slots=True)
class Run:
    """A stretch of a chain whose sides are all said to be equal."""

    chain: Chain
    members: list[Member]
    judge: Judge
    steps: list[int] = field(default_factory=list)
    work: Member | None = None
    """The side that the result is worked from: the first with numbers, since the last fault."""
    mended: Comparison | None = None
    fault: int | None = None
    """The line of an error in this run."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(member.name for member in self.members if member.name)

    @property
    def subject(self) -> Node | None:
        first = self.members[0]
        return first.node if first.name else None


class LinkChecker:
    def __init__(self, scope: Scope, ledger: Ledger, formulas: Formulas, equations: Equations) -> None:
        self.scope = scope
        self.ledger = ledger
        self.formulas = formulas
        self.equations = equations

    def check(self, chain: Chain) -> None:
        members: list[Member] = []
        if not all(member.is_read for member in chain.members):
            self.scope.forget(chain.members[0].name)
        for index, member in enumerate(chain.members):
            if not member.is_read:
                assert member.side.problem is not None
                self.ledger.add(member, member, "unchecked", member.side.problem.cause)
            if not member.is_read or member.relation not in ("", "=", "≈"):
                self._run(chain, members)
                if members and member.is_read:
                    self.formulas.inequality(chain.members[index - 1], member, chain.is_supposed)
                members = []
            if member.is_read:
                members.append(member)
        self._run(chain, members)

    def _run(self, chain: Chain, members: list[Member]) -> None:
        if len(members) < 2:
            return
        about_change = any(member.name.startswith("Δ") for member in members)
        run = Run(chain, members, Judge(self.scope, about_change=about_change))
        if self.formulas.define_function(members):
            return
        sides = [member for member in members if not member.name]
        valued = [
            member for member in sides if not self.scope.unknowns(member.node) and not self._uses_itself(run, member)
        ]
        has_value = set(valued)
        last_valued = None
        for before, member in zip([None, *sides], sides, strict=False):
            if member in has_value and last_valued:
                self._link(run, last_valued, member)
            elif before:
                run.steps.append(self.formulas.link(before, member, run.members, chain.part))
            if member in has_value:
                last_valued = member
                if (run.work is None or symbols(run.work.node)) and not as_literal(member.node):
                    run.work = member
            if before and symbols(before.node) and not symbols(member.node):
                self._check_substitution(run, before.node, member)
        self._conclude(run, sides, valued)

    @staticmethod
    def _uses_itself(run: Run, member: Member) -> bool:
        return not symbols(member.node).isdisjoint(run.names)

    def _link(self, run: Run, left: Member, right: Member) -> None:
        judge = Judge(self.scope, right.relation == "≈", run.judge.about_change)
        comparison, undefined = None, ""
        try:
            others = left.side.alternatives, right.side.alternatives
            comparison = judge.compare(left.node, right.node, *others, self.ledger.habits)
        except Unknown as error:
            run.steps.append(self.ledger.add(left, right, "unchecked", str(error)))
            return
        except Undefined as error:
            undefined = str(error)
            if any(node.op in ("integral", "sum", "derivative") for node in walk(left.node)):
                run.steps.append(self.ledger.add(left, right, "unchecked", undefined))
                return
        if comparison and (comparison.holds or self._holds_unrounded(comparison) or rounds_to_whole(comparison)):
            run.steps.append(self.ledger.add(left, right, "ok", "", comparison.reading))
            if run.fault:
                self.ledger.carry(run.steps[-1], run.fault)
            return
        run.steps.append(step := self.ledger.add(left, right, "unchecked"))
        is_first, goes_on = left is run.members[0], right is not run.members[-1]
        if reason := comparison and excuse(left, right, comparison, judge, is_first, goes_on):
            self.ledger.settle(step, "unchecked", reason)
        elif comparison and _is_small_slip(comparison, self.scope):
            result = as_literal(comparison.right)
            message = f"This is {shown(comparison.left_size / comparison.right_scale, result)}: a slip of under 0.1 %."
            self.ledger.report(step, "drift", "arithmetic", message, equation_text(run.subject, left.node, right.node))
        else:
            self._accuse(run, step, self._suspect(run, left, right, comparison, judge, undefined))

    def _holds_unrounded(self, comparison: Comparison) -> bool:
        if comparison.dimensions or comparison.clash:
            return False
        factors = factors_for(comparison, self.scope.sources(comparison.left), lambda claim: claim.exact)
        size = left_size(comparison, self.scope, factors) if factors else None
        return size is not None and abs(size - comparison.right_size) <= comparison.tolerance

    def _suspect(
        self, run: Run, left: Member, right: Member, comparison: Comparison | None, judge: Judge, undefined: str
    ) -> Suspect:
        formula = self._formula(run, left)
        result_is_right = formula is not None and self._agree(formula, right.node)
        left_is_right = formula is not None and self._agree(formula, left.node)
        if not result_is_right and as_literal(right.node):
            proposed = Claim(right.node, as_literal(right.node), right, run.chain.part, run.names, work_member=left)
            result_is_right = self.equations.confirm(proposed)
        if not left_is_right and comparison and (result := as_literal(right.node)) and not result_is_right:
            left_is_right = self.equations.is_reference(run.names, value_node(comparison, result))
        recent = [symbol(name) for name in list(self.scope.values)[-5:] if name not in run.names]
        terms = [*ungrouped(formula).args] if formula is not None and ungrouped(formula).op in ("add", "sub") else []
        nearby = tuple(node for node in (*terms, *recent) if not self.scope.unknowns(node))
        return Suspect(
            left, right, comparison, judge, run.subject, formula, nearby, result_is_right, left_is_right, undefined
        )

    def _formula(self, run: Run, substitution: Member) -> Node | None:
        """The formula that a side of numbers stands for: earlier in its chain, or stated before for its subject."""
        if symbols(substitution.node):
            return None
        for member in run.members[: run.members.index(substitution)][::-1]:
            if not member.name and (symbols(member.node) or member.node.op == "apply"):
                return member.node
        stated = next((self.scope.formulas[name] for name in run.names if name in self.scope.formulas), None)
        return stated.node if stated else None

    def _agree(self, formula: Node, other: Node) -> bool:
        try:
            return Judge(self.scope).compare(formula, other).numbers_agree
        except (Unknown, Undefined):
            return False

    def _accuse(self, run: Run, step: int, suspect: Suspect) -> None:
        left, right = suspect.left, suspect.right
        names = symbols(left.node) | symbols(right.node)
        rests_on_symbols = bool(names) or any(member.node.op == "apply" for member in (left, right))
        if suspect.comparison is None and not as_literal(right.node):
            self.ledger.settle(step, "unchecked", suspect.undefined)
            return
        # A formula is held against a stated result here; against its substitution, in `_check_substitution`.
        is_for_here = not rests_on_symbols or (as_literal(right.node) and left.node.op != "apply")
        found = diagnose(suspect) if is_for_here else None
        if found is None or (rests_on_symbols and not self._is_convincing(found, suspect, names)):
            self.ledger.settle(
                step, "unchecked", "it doesn't hold at the values stated earlier, which may not apply here"
            )
            self.equations.add(left, right, step, run.chain.part)
            return
        finding = self.ledger.report(step, found.verdict, found.rule, found.message, found.written, found.repair)
        if found.verdict == "error":
            run.fault = run.fault or finding.line
            if right is not run.members[-1] or symbols(left.node):
                self.ledger.report(step, "error", found.rule, found.message, found.written, uncertain(found.repair))
        elif found.mended:
            run.mended = found.mended

    def _is_convincing(self, found: Diagnosis, suspect: Suspect, names: frozenset[str]) -> bool:
        """A symbol's value may be stale, so a false formula is reported only on good evidence."""
        is_firm = all(self.scope.is_firm(name) for name in names)
        if found.chance < _ACCUSING_ODDS and found.rule not in _EASY_MATCHES:
            return True
        if not is_firm or suspect.comparison is None or found.rule in ("sign", "dimension-mismatch"):
            return False
        return self.formulas.has_no_other_values(suspect.comparison)

    def _check_substitution(self, run: Run, formula: Node, member: Member) -> None:
        step = run.steps[-1] if run.steps else None
        if step is None or self.ledger.steps[step].finding or as_literal(member.node):
            return
        result = run.members[-1]
        if self.ledger.steps[step].verdict != "unchecked":
            return
        is_right = result is not member and self._agree(formula, result.node)
        if result is not member and as_literal(result.node) and not self._agree(member.node, result.node):
            if is_right or wrong_value(formula, member, self.scope, run.chain.part) is None:
                return  # the next link reports it
        written = equation_text(run.subject, formula, member.node)
        if found := departure(formula, member.node, self.scope):
            message = (
                f"The numbers don't follow the formula: they are for one in which {found.edit.describe(found.old)}."
            )
            repair = edited(member, member.node, (), found.mended, (run.subject, None), False)
            run.fault = self.ledger.report(step, "error", found.edit.opposite, message, written, repair).line
        elif miscopy := wrong_value(formula, member, self.scope, run.chain.part):
            verdict: Verdict = "drift" if miscopy.is_slight else "misprint" if is_right else "error"
            finding = self.ledger.report(
                step, verdict, "copied-value", miscopy.message(), written, miscopy.repair(member, run.subject)
            )
            run.fault = run.fault if is_right or miscopy.is_slight else finding.line

    def _conclude(self, run: Run, sides: list[Member], valued: list[Member]) -> None:
        """Record what the run establishes: a value, or else a formula."""
        numeric = [member for member in valued if not symbols(member.node)]
        results = [member for member in numeric if as_literal(member.node)]
        final = results[-1] if results else numeric[-1] if numeric else None
        if final is None:
            self.scope.restated |= {name for name in run.names[:1] if name in self.scope.values}
            self.formulas.state(run.members, run.steps, run.chain.part)
            return
        claim = Claim(final.node, as_literal(final.node), final, run.chain.part, run.names, steps=run.steps)
        claim.function = tuple(member.node.text for member in run.members[:1] if member.node.op == "apply")
        if not self._has_value(claim):
            return
        self._trace(run, claim)
        if not run.steps:
            self.formulas.restate(claim, run.members)
        claim.other_forms = [form for member in results[:-1] if (form := as_literal(member.node))]
        self.scope.add(claim)
        self.formulas.remember(run.members)
        if claim.names:
            self.equations.value_found(claim, run.chain.is_supposed)

    def _has_value(self, claim: Claim) -> bool:
        try:
            return claim.literal is not None or Evaluator(self.scope).evaluate(claim.node) is not None
        except (Unknown, Undefined):
            return False

    def _trace(self, run: Run, claim: Claim) -> None:
        """Tie a result to the values that it came from, and so find whether it drifts or carries an error."""
        claim.cause, claim.is_wrong = run.fault, run.fault is not None
        work = run.work
        if work is None or claim.literal is None or run.members.index(work) > run.members.index(claim.member):
            return
        try:
            left = run.mended.left if run.mended else work.node
            others = () if run.mended else work.side.alternatives
            # Later forms of the result may be in units that the bare numbers of the work don't give.
            result = next(member for member in run.members[run.members.index(work) :] if as_literal(member.node))
            result = claim.member if run.fault else result
            claim.work = run.judge.compare(left, result.node, others, result.side.alternatives, self.ledger.habits)
        except (Unknown, Undefined):
            return
        claim.work_member, claim.sources = work, self.scope.sources(claim.work.left)
        holding = [step for step in run.steps if self.ledger.steps[step].verdict in HOLDING]
        inherited = next((source.cause for source in claim.sources.values() if source.cause), None)
        if inherited and not run.fault:
            claim.cause = inherited
            for step in holding:
                written = equation_text(run.subject, work.node, claim.node) if step == holding[-1] else ""
                self.ledger.carry(step, inherited, written)
        if not run.fault and holding and holding[-1] == run.steps[-1]:
            exact = reworked(claim, self.scope, lambda source: source.exact)
            claim.exact = exact if exact and 0.5 < exact < 2 else 1.0
            if not inherited:
                self._note_drift(run, claim)

    def _note_drift(self, run: Run, claim: Claim) -> None:
        literal, step = claim.literal, run.steps[-1]
        assert literal is not None and claim.work is not None
        exact = literal.number * claim.exact
        share = abs(1 / claim.exact - 1)
        if abs(exact - literal.number) <= literal.tolerance or self.ledger.steps[step].verdict != "ok":
            return
        if not any(source.exact != 1 for source in claim.sources.values()):
            return
        if share <= 0.01:
            self.ledger.settle(step, "drift", f"without earlier rounding it is {shown(exact, literal)}")
            return
        is_new = (
            share > 0.1
            and literal.written.figures > 1
            and all(abs(1 / s.exact - 1) <= 0.1 for s in claim.sources.values())
        )
        message = f"The method is right. Without the earlier rounding it is {shown(exact, literal)}, {share:.0%} away."
        written = equation_text(run.subject, claim.work.left, claim.node)
        self.ledger.report(step, "drift", "early-rounding", message, written, None, "warning" if is_new else "note")


def _is_small_slip(comparison: Comparison, scope: Scope) -> bool:
    if comparison.dimensions or comparison.clash or comparison.gap > _SMALL_SLIP * abs(comparison.left_size):
        return False
    is_exact = is_whole_arithmetic(comparison.left, comparison.right, scope) and comparison.left_size.is_integer()
    return not is_exact
