"""A problem, derived once in symbols, and then solved for any variant's values."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from grader import limits
from grader.bank import wording, yaml_tree
from grader.bank.derivation import derive
from grader.bank.elimination import steps_for
from grader.bank.evaluation import Ambiguous, Budget, Exhausted, Found, cost, likeliest, take
from grader.bank.givens import Amount, amount_has_unit, read_amount
from grader.bank.library import Library
from grader.bank.measures import Measure, measures
from grader.bank.model import assemble
from grader.bank.reference import Breach, Equation, Quantity, Reference
from grader.bank.spec import read_spec
from grader.bank.steps import Condition, Step, Value
from grader.bank.symbolic import closed_forms
from grader.bank.values import Uneven, Values, balances, holds
from grader.bank.yaml_tree import Entry
from grader.notation.compute import Undefined
from grader.notation.tree import shape, symbols
from grader.quantities.dimension import same
from grader.quantities.precision import show

_AGREEMENT = 5e-3  # a spare equation may rest on givens rounded to three figures


@dataclass(slots=True)
class _Run:
    """One pass through the steps."""

    amounts: dict[str, Amount]
    values: dict[str, Value]
    steps: list[Step] = field(default_factory=list)
    found: dict[str, Found] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)


class Problem:
    def __init__(self, id: str, text: str, path: str, library: Library) -> None:
        self.units = library.units
        self.model = assemble(read_spec(id, yaml_tree.parse(text, path), self.units), library)
        self.stated = self._amounts({})
        self.steps, self.spare = derive(self.model)
        wording.check_shown(self.model)
        for name, options in self.model.spec.options.items():
            if isinstance(self.stated[name].si, tuple):
                options.source.fail(f"`{name}` is a column, and only a single number can vary")
            for text in options.listed or (options.pick(id, "", 0),):
                if not same(self._amounts({name: text})[name].unit.dimension, self.stated[name].unit.dimension):
                    options.source.fail(f"`{name}` is given in {self.stated[name].unit_text}, so it can't be {text}")

    def solve(self, variant: str | None = None) -> Reference:
        budget = Budget()
        spec = self.model.spec
        if variant is None or not spec.options:
            return self._reference(self._run(self.stated, budget), None)
        for attempt in range(limits.VARIANT_ATTEMPTS):
            amounts = self._amounts({name: one.pick(spec.id, variant, attempt) for name, one in spec.options.items()})
            values = {name: amount.si for name, amount in amounts.items()}
            unmet = [entry for entry, c in self.model.constraints if c.names <= values.keys() and not _holds(c, values)]
            if not unmet:
                run = self._run(amounts, budget)
                unmet = [entry for entry, condition in self.model.constraints if not _holds(condition, run.values)]
                if not unmet:
                    return self._reference(run, variant)
        return unmet[0].fail(f"no values that meet this constraint turned up in {attempt + 1} tries; widen the ranges")

    def _amounts(self, picked: Mapping[str, str]) -> dict[str, Amount]:
        amounts: dict[str, Amount] = {}
        values: dict[str, Value] = {}
        # A unit may hold another given as its exponent, so such units are read last.
        for name, entry in sorted(self.model.givens.items(), key=lambda pair: "{{" in str(pair[1].value)):
            if name in picked:
                source, text = self.model.spec.options[name].source, picked[name]
                if not amount_has_unit(source, text, self.units):
                    stated = entry.text().removeprefix(self.stated[name].written[0])
                    text += " " + stated.strip()
                entry = Entry(text, source.path, source.line)
            amounts[name] = read_amount(entry, self.model.symbol(name), values, self.units)
            values[name] = amounts[name].si
        return {name: amounts[name] for name in self.model.givens}

    def _run(self, amounts: dict[str, Amount], budget: Budget) -> _Run:
        run = _Run(amounts, {name: amount.si for name, amount in amounts.items()})
        for step in self.steps:
            if not self._take(step, run, budget):
                self._explain(step, run, budget)
            run.steps.append(step._replace(only_root=step.names[0] in run.found and run.found[step.names[0]].only_root))
        return run

    def _take(self, step: Step, run: _Run, budget: Budget) -> bool:
        where = self.model.at(step.source.line)
        try:
            budget.spend(cost([node for relation in step.relations for node in relation.nodes], run.values))
            found = take(step, run.values, budget, {})
        except Exhausted:
            where.fail(
                f"finding `{step.names[0]}` takes too much work; narrow the search with `where:`, or use fewer rows"
            )
        except Uneven as error:
            where.fail(f"this can't be worked out row by row, as {error}")
        except Ambiguous as error:
            roots = ", ".join(show(root) for root in error.roots[:4]) + ", …" * (len(error.roots) > 4)
            where.fail(
                f"`{step.names[0]}` has several solutions ({roots}, in SI units); under `unknowns:`, give it "
                f"`root: smallest`, `root: largest`, or a condition such as `where: {step.names[0]} > 0`"
            )
        except Undefined as error:
            lacking = sorted(step.inputs & run.failures.keys())
            why = f"It depends on {lacking[0]}, which has none." if lacking else f"{error}.".capitalize()
            if lacking or step.inputs <= run.values.keys():
                run.failures |= dict.fromkeys(step.names, why)
            return False
        run.values.update(zip(step.names, found.values, strict=True))
        run.found |= dict.fromkeys(step.names, found)
        return True

    def _explain(self, step: Step, run: _Run, budget: Budget) -> None:
        """Where a law knows why there is no answer, work out the limit that was passed."""
        for quantity, limit, relation, when, message in self.model.impasses:
            is_its_own = quantity in step.names and quantity in run.failures and relation.line == step.source.line
            if is_its_own and limit.name not in {*self.model.names, *run.values}:
                extra = steps_for(self.model, [relation], relation.names - {limit.name} | set(run.values))[0]
                with contextlib.suppress(Undefined, Exhausted):
                    found = take(extra, run.values, budget, {})
                    if holds(when, {**run.values, limit.name: found.values[0]}):
                        run.values[limit.name], run.found[limit.name] = found.values[0], found
                        run.steps.append(extra)
                        run.failures[quantity] = message

    def _reference(self, run: _Run, variant: str | None) -> Reference:
        limits_used = {one.limit.name: one.limit for one in self.model.impasses if one.limit.name in run.found}
        model = replace(self.model, symbols=limits_used | self.model.symbols)
        spec = model.spec
        shown = measures(model, run.steps, run.amounts, run.values, self.units)
        self._check_spare(run.values)
        quantities = {name: self._quantity(name, shown[name], run, None) for name in (*run.amounts, *spec.free)}
        for step in run.steps:
            quantities |= {name: self._quantity(name, shown[name], run, step) for name in step.names}
        for name, limit in limits_used.items():
            quantities[name] = replace(quantities[name], meaning=quantities[name].meaning or limit.meaning)
        for name, why in run.failures.items():
            quantities[name] = replace(quantities[name], no_answer=wording.with_values(why, quantities))
        if spec.free:
            quantities |= closed_forms(model, run.steps, run.values, quantities)
        breaches = [
            Breach(law.text(), tuple(sorted(when.names)), wording.with_values(message, quantities))
            for law, (when, message) in model.valid
            if when.names <= run.values.keys() and not _holds(when, run.values)
        ]
        asked = [
            replace(one, question=wording.filled(replace(entry, value=one.question), run.amounts, self.units))
            for entry, one in spec.asked
        ]
        return Reference(
            id=spec.id,
            title=spec.title,
            statement=wording.statement_of(model, run.amounts, self.units),
            assumptions=tuple(wording.filled(entry, run.amounts, self.units) for entry in spec.assumptions),
            quantities=tuple(quantities.values()),
            equations=self._equations(run.values),
            asked=tuple(asked),
            rubric=spec.rubric,
            confusions=tuple({(c.rule, c.quantity, shape(c.instead)): c for _, c in model.confusions}.values()),
            breaches=tuple(dict.fromkeys(breaches)),
            units=dict(self.units),
            plots=() if spec.free else tuple(wording.labelled(plot, quantities) for plot in model.plots.values()),
            variant=variant,
            steps=tuple(run.steps),
        )

    def _quantity(self, name: str, measure: Measure, run: _Run, step: Step | None) -> Quantity:
        symbol, value = self.model.symbol(name), run.values.get(name)
        quantity = Quantity(
            name=name,
            aliases=tuple(alias for alias in symbol.aliases if alias != name),
            meaning=symbol.meaning,
            unit_text=measure.text,
            unit=measure.unit,
            method="given",
            si=None if isinstance(value, tuple) else value,
            column=value if isinstance(value, tuple) else (),
            plausible=symbol.plausible,
            unit_powers=measure.powers,
        )
        if step is None:
            return quantity
        if step.call:
            return replace(quantity, method="procedure", inputs=step.call.inputs, law=step.call.law)
        relation = step.relations[step.names.index(name)]
        index = run.found[name].case if name in run.found and step.rearranged else likeliest(relation, run.values)
        formulas = step.rearranged[index].formulas if step.rearranged else ()
        formula = run.found[name].formula if name in run.found else next(iter(formulas), None)
        used = symbols(formula) if formula else frozenset().union(*(one.names for one in step.relations))
        return replace(
            quantity,
            method="formula" if formula else "root",
            formula=formula,
            equation=relation.cases[index][:2],
            inputs=tuple(sorted(used - set(step.names))),
            law=relation.law,
        )

    def _check_spare(self, values: Values) -> None:
        for relation in self.spare:
            left, right, _ = relation.cases[likeliest(relation, values)]
            with contextlib.suppress(Undefined):
                if not balances(left, right, values, _AGREEMENT):
                    self.model.at(relation.line).fail(
                        f"too many equations: {', '.join(sorted(relation.names))} all have values without this one, "
                        "and don't satisfy it. Remove an equation or a given, or rename a symbol that is used twice"
                    )

    def _equations(self, values: Values) -> tuple[Equation, ...]:
        equations = [relation.cases[likeliest(relation, values)][:2] for relation in self.model.relations]
        for left, right in self.model.general:
            try:
                is_false = not balances(left, right, values)  # the problem means something else by one of its symbols
            except Undefined:
                is_false = False
            if not is_false:
                equations.append((left, right))
        return tuple({(shape(left), shape(right)): (left, right) for left, right in equations}.values())


def _holds(condition: Condition, values: Values) -> bool:
    try:
        return holds(condition, values)
    except Undefined:
        return False
