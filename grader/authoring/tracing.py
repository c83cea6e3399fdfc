"""Following a worked solution from its givens to its results, and finding the equation behind each."""

from dataclasses import replace

from grader import limits
from grader.authoring.candidates import Equations
from grader.authoring.fitting import Budget, Fit, best_fit, plain_fit
from grader.authoring.lifting import Candidate
from grader.authoring.meanings import gap_to, is_opposite, worked_unseen
from grader.authoring.runs import Run
from grader.authoring.sheet import Known, Sheet, keys_in
from grader.authoring.systems import solve_together
from grader.bank.dimensions import si_name
from grader.bank.formulas import Units
from grader.checking.page import Page
from grader.checking.results import Finding
from grader.notation.literals import Literal
from grader.notation.tree import symbols
from grader.quantities.dimension import NONE
from grader.quantities.dimension import same as same_dimension

_CONCLUDING = frozenset({"⇒", "→", "so", "therefore", "thus", "hence", "gives", "giving", "yields", "yielding"})
_CONCLUDING |= {"get", "obtain", "find", "solving"}
_NEARBY = 6


def trace(page: Page, runs: list[Run], working_starts: int, units: Units) -> Sheet:
    """`working_starts` is the first block that is not part of the problem's statement."""
    tracer = _Tracer(
        [finding for finding in page.ledger.findings() if finding.is_flag], Sheet(working_starts > 0, units)
    )
    for run in runs:
        if tracer.results >= limits.DRAFT_RESULTS:
            tracer.sheet.stops_at = run.first.side.line
            break
        tracer.follow(run, run.first.block < working_starts)
    if not any(known.role == "found" for known in tracer.sheet.listed):
        tracer.take_last_formula()
    return tracer.sheet


class _Tracer:
    def __init__(self, flags: list[Finding], sheet: Sheet) -> None:
        self.flags = flags
        self.sheet = sheet
        self.results = 0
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

    def take_last_formula(self) -> None:
        """For a solution that works nothing out: its last formula, in the values that it states or else in symbols."""
        if not (last := self.equations.last_formula()):
            return
        name, formula, line = last
        for index, other in enumerate(sorted(symbols(formula))):
            if not self.sheet.named(other) and other != "e":
                free = self.sheet.propose("free", 2.0 - 0.07 * index, NONE, line)  # any value will do
                free.names.append(other)
                self.sheet.add(free)
        target = self.sheet.propose("found", 0.0, None, line)
        if fit := plain_fit([(Candidate(target.node, formula, line), "")], target, self.sheet):
            target.names, target.role = [name], "open" if fit.dimensions is None else "found"
            self._take(target, fit)
            self.sheet.add(target)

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
                solve_together(self.equations.stated, self.sheet, target)
                return
            if self._is_concluded(run):
                self._accept(run, target, plain_fit(earlier[:1], target, self.sheet))
                return
            name = run.names[0]
            unseen = worked_unseen(literal, name, target.line, self.sheet) if name.startswith(("r", "Δ")) else ()
            for meaning in unseen:
                self.sheet.add(self.sheet.all[meaning.node.text])
                self._restate(self.sheet.listed[-1], run)
                return
        elif literal.unit and literal.number and not in_statement:
            target = self._target(run)
            for candidate, name in self.equations.wanting(target):
                fit = best_fit([(candidate, name)], target, self.sheet, self.budget)
                if fit and not fit.reading.has_guess:
                    self._accept(replace(run, names=(name,)), target, fit)
                    return
        self._given(run, in_statement)

    def _given(self, run: Run, in_statement: bool) -> None:
        literal = run.results[0][0]
        is_difference = any(name.startswith("Δ") for name in run.names)
        known = self.sheet.written("given", literal, run.results[0][1].side.line, is_difference)
        known.names, known.member = [*run.names], run.results[0][1]
        self.sheet.add(known)
        if run.names and not in_statement:
            solve_together(self.equations.stated, self.sheet, known)

    def _result(self, run: Run) -> None:
        if not run.names and not run.results[-1][0].number:
            return  # a balance, to be solved later
        if again := self._found_before(run):
            self._restate(again, run)
            again.unit = self._target(run).unit or again.unit
            self.sheet.last_result = again
            return
        target = self._target(run)
        own = list(self.equations.own(run, target))
        flag = self._flag(run)
        fit = None
        # A wrong result is no guide to the reading.
        if flag is None or flag.severity != "error":
            fit = best_fit([*own, *self.equations.earlier(run, target)], target, self.sheet, self.budget)
        # A formula set equal to a known value is an equation to solve later, not a result to explain by guesses.
        is_known = not run.names or self._repeated(run, run.results[-1][0], False) is not None
        if fit and fit.reading.has_guess and is_known and not run.sums:
            fit = None
        if fit is None and not run.sums:
            literal = run.results[-1][0]
            if known := self._repeated(run, literal, False):
                self._restate(known, run)
                return
            if not literal.number or not run.names:
                return  # an equation, to be solved later
            if any(one.role == "given" and gap_to(literal, one) == 0 for one in self.sheet.recent()):
                self._given(run, False)  # with its sign changed, or under another name
                return
        if fit is None:
            by_name = [(one._replace(substitutions=()), name) for one, name in own] if flag else []
            fit = plain_fit([*by_name, *own], target, self.sheet)
        self._accept(run, target, fit)

    def _found_before(self, run: Run) -> Known | None:
        """The result that this part has already had under this name, and now reaches another way or in another unit."""
        literal = run.results[-1][0]
        for known in filter(None, map(self.sheet.current.get, run.names)):
            is_same = gap_to(literal, known) is not None and not is_opposite(literal, known)
            if is_same and known.role == "found" and known.part == run.part:
                return known
        return None

    def _target(self, run: Run) -> Known:
        literal, member = run.results[-1]
        target = self.sheet.written("found", literal, member.side.line)
        if literal.unit is None or (literal.unit.dimension == NONE and not target.unit):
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
        best = min(matches, key=lambda match: match[0])[1] if matches else None
        return None if best and run.names and is_opposite(literal, best) else best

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
        is_determined = 0 < len(set().union(*lacking)) <= len({one.line for one in near})
        return is_determined or any(names <= set(run.names) for names in lacking)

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
        self.results += 1
        sheet.last_result = target if target.literal else sheet.last_result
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
            if known.role == "given" and not same_dimension(dimension, NONE):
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
