"""Following a worked solution from its givens to its results, and finding the equation behind each."""

from grader import limits
from grader.authoring.candidates import Equations
from grader.authoring.fitting import Budget, Fit, best_fit, plain_fit
from grader.authoring.meanings import gap_to, is_opposite
from grader.authoring.runs import Run, runs_of
from grader.authoring.sheet import Known, Sheet, keys_in
from grader.authoring.systems import solve_together
from grader.bank.dimensions import si_name
from grader.checking.page import Page
from grader.checking.results import Finding
from grader.notation.literals import Literal
from grader.quantities.dimension import NONE

_CONCLUDING = frozenset("⇒ → so therefore thus hence gives giving yields yielding get obtain find solving".split())
_NEARBY = 6


def trace(page: Page, working_starts: int) -> Sheet:
    """`working_starts` is the first block that is not part of the problem's statement."""
    tracer = _Tracer([finding for finding in page.ledger.findings() if finding.is_flag])
    for run in runs_of(page):
        tracer.follow(run, run.first.block < working_starts)
    return tracer.sheet


class _Tracer:
    def __init__(self, flags: list[Finding]) -> None:
        self.flags = flags
        self.sheet = Sheet()
        self.equations = Equations(self.sheet)
        self.budget = Budget(limits.DRAFT_READINGS)

    def follow(self, run: Run, in_statement: bool) -> None:
        if not run.results:
            self._unfinished(run)
        elif not run.has_working or (in_statement and not run.sums):
            self._value(run, in_statement)
        else:
            self._result(run)
        self.equations.note(run)

    def _unfinished(self, run: Run) -> None:
        """Working that stops short of a number, which a later line may use all the same."""
        if not run.sums and not (run.names and run.formulas):
            return
        target = self.sheet.propose("found", 0.0, None, run.last.side.line)
        own = [one for one in self.equations.own(run, target) if not one[1]]
        if (fit := plain_fit(own, target, self.sheet)) and fit.dimensions is not None:
            self._accept(run, target, fit)

    def _value(self, run: Run, in_statement: bool) -> None:
        """A number with no working beside it: a given, a repeat, or the solution of an earlier equation."""
        literal = run.results[0][0]
        if known := self._repeated(run, literal, in_statement):
            self._restate(known, run)
            return
        if run.names and not in_statement:
            target = self._target(run)
            earlier = list(self.equations.earlier(run, target))
            if not run.is_supposed and (fit := best_fit(earlier, target, self.sheet, self.budget)):
                self._accept(run, target, fit)
                return
            if self._is_concluded(run):
                self._accept(run, target, plain_fit(earlier[:1], target, self.sheet))
                return
        is_difference = any(name.startswith("Δ") for name in run.names)
        known = self.sheet.written("given", literal, run.results[0][1].side.line, is_difference)
        known.names, known.member = [*run.names], run.results[0][1]
        self.sheet.add(known)
        if run.names and not in_statement:
            solve_together(self.equations.stated, self.sheet, known)

    def _result(self, run: Run) -> None:
        target = self._target(run)
        own = list(self.equations.own(run, target))
        flag = self._flag(run)
        fit = None
        # A wrong result is no guide to the reading.
        if flag is None or flag.severity != "error":
            fit = best_fit([*own, *self.equations.earlier(run, target)], target, self.sheet, self.budget)
        if fit is None and not run.sums:
            literal = run.results[-1][0]
            if known := self._repeated(run, literal, False):
                self._restate(known, run)
                return
            if not literal.number or not run.names:
                return  # an equation, to be solved later
        if fit is None:
            by_name = [(one._replace(substitutions=()), name) for one, name in own] if flag else []
            fit = plain_fit([*by_name, *own], target, self.sheet)
        self._accept(run, target, fit)

    def _target(self, run: Run) -> Known:
        literal, member = run.results[-1]
        target = self.sheet.written("found", literal, member.side.line)
        if literal.unit is None or (literal.unit.dimension is NONE and not target.unit):
            target.dimension = None
        return target

    def _repeated(self, run: Run, literal: Literal, in_statement: bool) -> Known | None:
        """The quantity that a number only states again."""
        is_telling = len(literal.written.digits.rstrip("0")) > 1
        matches = []
        for known in self.sheet.recent():
            if gap_to(literal, known) is None or (is_opposite(literal, known) and run.names and known.role == "given"):
                continue
            if not literal.unit and known.unit and not set(run.names) & set(known.names) and known.role == "given":
                continue
            if set(run.names) & set(known.names):
                matches.append((0, known))
            elif known.role != "given" and (is_telling or not run.names or not known.names):
                matches.append((1, known))
            elif known.role == "given" and not (known.names and run.names) and not (in_statement and known.names):
                matches.append((2, known))
        known = min(matches, key=lambda match: match[0])[1] if matches else None
        return None if known and run.names and is_opposite(literal, known) else known

    def _restate(self, known: Known, run: Run) -> None:
        known.names += [name for name in run.names if name not in known.names]
        if known.role == "found" and known.literal is None and run.names:
            stated = self._target(run)
            known.literal, known.unit, known.part = stated.literal, stated.unit, run.part
        if run.names:
            self.sheet.current.update(dict.fromkeys(run.names, known))

    def _is_concluded(self, run: Run) -> bool:
        """Whether a value is offered as what the equations before it give."""
        statement = run.first.statement
        near = [one for one in self.equations.stated[-_NEARBY:] if one.names.intersection(run.names)]
        if _CONCLUDING.intersection(statement.lead.split()[-3:]) and (near or not statement.in_prose):
            return True
        if run.is_supposed or statement.in_prose or statement.lead:
            return False
        lacking = [{name for name in one.names if not self.sheet.named(name)} for one in near]
        return any(names <= set(run.names) for names in lacking)

    def _flag(self, run: Run) -> Finding | None:
        first, last = run.first.side.line, run.last.side.end_line
        return next((flag for flag in self.flags if flag.line <= last and first <= flag.end_line), None)

    def _accept(self, run: Run, target: Known, fit: Fit | None) -> None:
        sheet = self.sheet
        target.names, target.part = [*run.names], run.part
        if flag := self._flag(run):
            target.doubts.append(f"`grader audit` reports {flag.rule} on line {flag.line}, which may be copied here")
        if fit is None or fit.dimensions is None:
            target.role, target.dimension = "open", target.dimension or NONE
        if fit:
            self._take(target, fit)
            formula = target.equation[1] if target.equation and target.is_explicit else None
            same = sheet.all.get(formula.text) if formula and fit.agrees else None
            if same and not (same.names and run.names and same.role != "given"):  # only its unit has changed
                self._restate(same, run)
                same.unit = target.unit if same.role == "found" and target.unit else same.unit
                return
        sheet.add(target)
        if target.role == "open":
            solve_together(self.equations.stated, sheet, target)

    def _take(self, target: Known, fit: Fit) -> None:
        sheet, reading = self.sheet, fit.reading
        target.equation, target.computed, target.line = reading.equation, fit.si, reading.line
        target.is_difference = fit.is_difference
        literal = target.literal
        is_stated = literal is not None and (literal.unit is not None or not fit.agrees)
        sheet.revalue(target, target.si if is_stated and not fit.is_difference else fit.si)
        if literal and not fit.agrees and fit.dimensions is not None and not target.doubts:
            target.doubts.append("this doesn't give the result that the solution states")
        if fit.dimensions is None:
            target.doubts.append("its units don't agree")
        for key, dimension in (fit.dimensions or {}).items():
            known = sheet.all[key]
            known.dimension = dimension
            if known.role == "given" and dimension is not NONE:
                known.unit = si_name(dimension)
                known.doubts.append("the solution gives it no unit; this one makes the equation's units agree")
        for meaning in reading.meanings:
            for key in keys_in([meaning.node]):
                known = sheet.all[key]
                if meaning.name and not known.names:
                    known.names.append(meaning.name)
                sheet.add(known)
            if meaning.doubt and meaning.doubt not in target.doubts:
                target.doubts.append(meaning.doubt)
