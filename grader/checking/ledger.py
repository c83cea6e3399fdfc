"""The steps and findings of one exercise, while it is being checked."""

from grader.checking.chains import Member
from grader.checking.results import Finding, Repair, Severity, Step, Verdict
from grader.notation.printing import to_text
from grader.notation.readings import DOUBTS
from grader.notation.tree import Node

HOLDING: tuple[Verdict, ...] = ("ok", "drift", "carried")
_SEVERITIES: dict[Verdict, Severity] = {"error": "error", "misprint": "warning"}
_WIDEST = 8  # lines; a wider finding locates nothing


class Ledger:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.loose_findings: list[Finding] = []
        """Findings that belong to no step."""
        self.habits: frozenset[str] = frozenset()
        """The less usual readings that this document has needed so far."""

    def add(self, start: Member, end: Member, verdict: Verdict, reason: str = "") -> int:
        """Record the step that goes from one side to another, and return its index."""
        line = start.side.line if end.side.end_line - start.side.line < _WIDEST else end.side.line
        step = Step(line, end.side.end_line, verdict, end.block, end.number, end.position, None, reason)
        self.steps.append(step)
        return len(self.steps) - 1

    def step_for(self, member: Member) -> int:
        """The step that arrives at a side, if it has no finding yet; else a new one."""
        place = member.number, member.position
        free = (
            index for index, step in enumerate(self.steps) if (step.statement, step.side) == place and not step.finding
        )
        found = next(free, None)
        return self.add(member, member, "unchecked") if found is None else found

    def accept(self, index: int, reading: frozenset[str]) -> None:
        """A step holds, under a reading that the document may then be in the habit of."""
        self.habits |= reading
        said = "; ".join(DOUBTS[doubt] for doubt in sorted(reading) if doubt in DOUBTS)
        self._change(index, "ok", reading=said)

    def settle(self, index: int, verdict: Verdict, reason: str = "") -> None:
        """Give a step another verdict, and no finding."""
        self._change(index, verdict, reason)

    def _change(
        self,
        index: int,
        verdict: Verdict,
        reason: str = "",
        reading: str = "",
        finding: Finding | None = None,
        cause: int | None = None,
    ) -> None:
        old = self.steps[index]
        place = old.block, old.statement, old.side, old.cell
        self.steps[index] = Step(
            old.line, old.end_line, verdict, *place, reason, reading or old.reading, finding, cause
        )

    def report(
        self,
        index: int,
        verdict: Verdict,
        rule: str,
        message: str,
        written: str,
        repair: Repair | None = None,
        severity: Severity | None = None,
    ) -> Finding:
        step = self.steps[index]
        severity = severity or _SEVERITIES.get(verdict, "note")
        finding = Finding(step.line, step.end_line, severity, rule, message, written, repair)
        self._change(index, verdict, finding=finding)
        return finding

    def carry(self, index: int, cause: int, written: str = "") -> None:
        """Mark right work on a wrong value. With `written`, it gets a note too."""
        step = self.steps[index]
        message = f"The work is right, but it uses the wrong value from line {cause}."
        note = Finding(step.line, step.end_line, "note", "carried", message, written, None, cause) if written else None
        self._change(index, "carried", finding=note, cause=cause)

    def findings(self) -> list[Finding]:
        found = [step.finding for step in self.steps if step.finding] + self.loose_findings
        return sorted(found, key=lambda finding: finding.line)


def equation_text(*sides: Node | None) -> str:
    return " = ".join(to_text(side) for side in sides if side is not None)
