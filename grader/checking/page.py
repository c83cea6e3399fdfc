"""Checking one exercise from its page alone."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from grader.checking.budget import limited_to
from grader.checking.chains import Chain, Member, join
from grader.checking.equations import Equations
from grader.checking.formulas import Formulas
from grader.checking.ledger import Ledger
from grader.checking.links import LinkChecker
from grader.checking.patterns import check_patterns
from grader.checking.scope import Claim, Scope
from grader.checking.strays import check_strays
from grader.checking.tables import TableChecker
from grader.documents.model import Block, Exercise, Paragraph, Table
from grader.limits import EXERCISE_WORK, STATEMENT_WORK
from grader.notation.finder import scan
from grader.notation.lexer import has_mathematics, lex
from grader.notation.statement import Span, Statement, Vocabulary
from grader.notation.tree import Node
from grader.notation.vocabulary import learn


@dataclass(frozen=True, slots=True)
class Context:
    """What a spec adds to the page."""

    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    givens: Mapping[str, Node] = field(default_factory=dict)
    is_reference: Callable[[Sequence[str], Node], bool] = lambda names, value: False


@dataclass(frozen=True, slots=True)
class Page:
    """An exercise that has been checked, with all that was learnt on the way."""

    exercise: Exercise
    statements: list[tuple[int, Statement]]
    chains: list[Chain]
    scope: Scope
    ledger: Ledger
    equations: Equations


def check_page(exercise: Exercise, context: Context, habits: frozenset[str] = frozenset()) -> Page:
    lexed = {index: lex(spans) for index, spans in enumerate(map(_spans, exercise.blocks)) if has_mathematics(spans)}
    vocabulary = learn((paragraph.tokens for paragraph in lexed.values()), context.vocabulary)
    passages = {index: scan(paragraph, vocabulary) for index, paragraph in lexed.items()}
    statements = [(index, statement) for index, passage in passages.items() for statement in passage.statements]
    parts, part = [], 0
    for block in exercise.blocks:
        part += isinstance(block, Paragraph) and bool(block.part)
        parts.append(part)
    chains = join(statements, parts)

    scope, ledger = Scope(context.givens, _restated(chains)), Ledger()
    ledger.habits = habits
    equations = Equations(scope, ledger, context.is_reference)
    checker = LinkChecker(scope, ledger, Formulas(scope, ledger, equations, chains), equations)
    events: list[tuple[int, int, Chain | Statement | Table]] = [
        *((chain.members[0].block, chain.members[0].side.start, chain) for chain in chains),
        *((index, mention.sides[0].start, mention) for index, found in passages.items() for mention in found.mentions),
        *((index, 0, block) for index, block in enumerate(exercise.blocks) if isinstance(block, Table)),
    ]
    number = -1
    with limited_to(EXERCISE_WORK + STATEMENT_WORK * len(statements)):
        for block_index, _, event in sorted(events, key=lambda event: event[:2]):
            if isinstance(event, Chain):
                checker.check(event)
                check_patterns(event, chains, scope, ledger)
                number = event.members[-1].number
            elif isinstance(event, Table):
                _check_table(TableChecker(event, block_index, scope, ledger, vocabulary), equations)
            else:
                _mention(Member(event.sides[0], event, block_index, number, -1, ""), parts[block_index], scope)
    check_strays(chains, scope, ledger)
    return Page(exercise, statements, chains, scope, ledger, equations)


def _spans(block: Block) -> Sequence[Span]:
    """A paragraph's text; or the cells of a table that hold working of their own, each as a sentence."""
    if isinstance(block, Paragraph):
        return block.spans
    cells = [(row.line, cell) for row in block.rows for cell in row.cells if any("=" in span.text for span in cell)]
    return [span for line, cell in cells for span in (*cell, Span("; ", "text", line))]


def _restated(chains: list[Chain]) -> frozenset[str]:
    """The symbols that are given more than one value."""
    values: dict[str, list[float]] = defaultdict(list)
    for chain in chains:
        last = next((literal for m in chain.members[::-1] if m.is_read and (literal := m.literal)), None)
        for member in chain.members if last else ():
            if member.name and last:
                values[member.name].append(last.si)
    return frozenset(name for name, sizes in values.items() if max(sizes) - min(sizes) > 0.004 * abs(sizes[0]))


def _mention(member: Member, part: int, scope: Scope) -> None:
    """A number in the prose. One that repeats an earlier value stands for that value."""
    literal = member.literal
    if literal is None:
        return
    claim = Claim(member.node, literal, member, part, is_mention=True)
    source = scope.copied_from(literal)
    if source is None:
        scope.add(claim)
    else:
        claim.cause, claim.sources = source.cause, {literal.digits.start: source}
        scope.claims.append(claim)


def _check_table(checker: TableChecker, equations: Equations) -> None:
    scope, ledger = checker.scope, checker.ledger
    total = checker.check()
    for equation in equations.all[-40:]:
        if equation.right in checker.used and ledger.steps[equation.step].verdict == "unchecked":
            ledger.settle(equation.step, "ok", f"gives a column of the table on line {checker.table.header.line}")
    scope.values.pop("Σ", None)
    scope.total = total
