"""How many drafts of published worked examples solve, unedited, to the book's final answer.

    python tests/benchmarks/drafts.py FOLDER [-v]

Each Markdown file under FOLDER is one example. Its statement ends at "Strategy" or "Solution", and its working at
"Discussion", "Significance" or "Check Your Learning". The rules below use Grader's reader, but nothing of `draft`.

- The book's final answer is the last number in the working that ends an equation, and is not in the statement.
- An example states its givens and formulas if it has such an answer, a number in its statement, and, before the
  answer, an equation between symbols.
- A draft succeeds if its YAML, unedited, solves, and one of the quantities that it asks for has the answer's dimension
  and is within 2 % of it, or within a unit of its last figure.
- It fails all the same if it leaks: if a given, or a number in an equation, repeats to three figures or more a result
  that the book has worked out and that is not in the statement.
"""

import argparse
import re
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import grader
from grader.bank.bank import reference_from_text
from grader.checking.page import Context, check_page
from grader.documents.load import load
from grader.notation.literals import as_literal, literals
from grader.notation.tree import symbols
from grader.quantities.dimension import NONE, same

STATEMENT_ENDS = re.compile(r"[#*\s]*(Strategy|Solution)")
WORKING_ENDS = re.compile(r"[#*\s]*(Discussion|Significance|Check Your (Learning|Understanding))")


def read_example(path):
    """The final answer, whether the example states its givens and formulas, and its worked results."""
    (document,) = load(path)
    lines = list(enumerate(document.text.split("\n"), 1))
    start = next((number for number, line in lines if STATEMENT_ENDS.match(line)), 1)
    solution = max((number for number, line in lines if re.match(r"[#*\s]*Solution", line)), default=start)
    end = next((number for number, line in lines if number > solution and WORKING_ENDS.match(line)), len(lines) + 1)
    pages = [check_page(exercise, Context()) for exercise in document.exercises]
    claims = [claim for page in pages for claim in page.scope.claims if claim.literal]
    stated = [claim.literal for claim in claims if claim.line < start]
    chains = [chain.members for page in pages for chain in page.chains if len(chain.members) > 1]

    def is_new(literal):
        return literal.number and not any(is_same(literal, given.si, given.unit, 1e-3) for given in stated)

    ends = [
        (last.side.line, literal)
        for *_, last in chains
        if start <= last.side.line < end and last.is_read and last.relation in "=≈"
        if (literal := as_literal(last.node)) and is_new(literal)
    ]
    worked = [c.literal for c in claims if c.work and is_calculated(c) and c.line < end and is_new(c.literal)]
    if not ends:
        return None, False, worked
    line, answer = ends[-1]
    has_formula = any(
        members[0].side.line <= line and len(set().union(*(symbols(m.node) for m in members if m.is_read))) > 1
        for members in chains
    )
    return answer, bool(stated) and has_formula, worked


def is_calculated(claim):
    """Not merely put into another unit."""
    return claim.solves_for or (claim.work_member and not as_literal(claim.work.left))


def is_same(literal, si, unit, share, figures=0.0):
    dimension = unit.dimension if unit else NONE
    if literal.unit and literal.unit.dimension is not NONE and not same(literal.unit.dimension, dimension):
        return False
    reach = max(share * abs(literal.number), figures * literal.tolerance) * literal.scale
    return any(abs(si - value) <= reach for value in (literal.si, literal.number * literal.scale))


def leaks(reference, worked):
    numbers = [(one.si, one.unit) for one in reference.quantities if one.method == "given"]
    sides = [side for equation in reference.equations for side in equation]
    numbers += [(literal.si, literal.unit) for side in sides for literal in literals(side)]
    telling = [result for result in worked if len(result.written.digits.rstrip("0")) > 2]
    return any(is_same(result, si, unit, 1e-4) for result in telling for si, unit in numbers)


def judge(path):
    answer, is_stated, worked = read_example(path)
    if answer is None:
        return is_stated, "no final number"
    try:
        drafts = grader.draft(path)
    except grader.InputError:
        return is_stated, "no draft"
    outcome = "doesn't solve"
    for draft in drafts:
        try:
            reference = reference_from_text(draft.spec, draft.id)
        except grader.InputError:
            continue
        wanted = {asked.quantity for asked in reference.asked}
        asked = [one for one in reference.quantities if one.name in wanted and one.si is not None]
        if any(is_same(answer, one.si, one.unit, 0.02, 1.0) for one in asked):
            return is_stated, "leaks a result" if leaks(reference, worked) else "solves to the answer"
        outcome = "solves, but not to the answer"
    return is_stated, outcome


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("-v", "--verbose", action="store_true", help="list each example's outcome")
    arguments = parser.parse_args()
    paths = sorted(arguments.folder.rglob("*.md"))
    if not paths:
        parser.error(f"there is no .md file under {arguments.folder}")
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(judge, paths, chunksize=8))
    for path, (is_stated, outcome) in zip(paths, results, strict=True) if arguments.verbose else ():
        print(f"{path}\t{'stated' if is_stated else 'other'}\t{outcome}")
    for title, chosen in (("state their givens and formulas", [r for r in results if r[0]]), ("in all", results)):
        print(f"{len(chosen)} examples {title}")
        for outcome, count in Counter(outcome for _, outcome in chosen).most_common():
            print(f"  {count:5}  {count / len(chosen):6.1%}  {outcome}")


if __name__ == "__main__":
    main()
