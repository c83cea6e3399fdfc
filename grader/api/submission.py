"""Grading one student's submission, in whichever process has it. Nothing in it can stop the rest of the class."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.api.faults import FAULTS, as_input_error
from grader.bank.bank import Bank
from grader.bank.reference import Reference
from grader.classroom.allotting import Allotted, allot, allot_one
from grader.classroom.assignment import Assignment, Task
from grader.classroom.evidence import Evidence
from grader.classroom.loading import load_work
from grader.classroom.names import Labels, stem
from grader.classroom.overrides import TOTAL
from grader.classroom.results import Detail, Override, Query, Result, Work
from grader.classroom.submissions import Submission
from grader.classroom.uploads import Reader, Upload
from grader.documents.model import Document
from grader.grading.feedback import Level, at_level
from grader.grading.marking import mark
from grader.grading.marks import Marked
from grader.output.grade_text import points

_VERSIONS_TRIED = 5


class Job(NamedTuple):
    submission: Submission
    overrides: Mapping[str, Override] = {}
    holds: tuple[Query, ...] = ()
    """What is already known to need review, such as a row missing from the roster."""
    page: str = ""


class Sat(NamedTuple):
    """One problem's result, with what its page is made from."""

    work: Work
    reference: Reference
    marked: Marked | None = None


class Marker:
    def __init__(self, assignment: Assignment, bank: Bank, level: Level) -> None:
        self.assignment = assignment
        self.level = level
        self.reader = Reader()
        self._bank = bank
        self._labels = Labels(assignment.tasks)

    def grade(self, job: Job) -> tuple[Result, list[Sat]]:
        submission, tasks = job.submission, self.assignment.tasks
        try:
            sat, queries = self._mark(submission)
        except FAULTS as fault:
            sat, queries = [_unmarked(task) for task in tasks], [_failure(fault, submission.path)]
        sat = [one._replace(work=replace(one.work, override=job.overrides.get(one.work.problem))) for one in sat]
        files, works = tuple(upload.path for upload in submission.uploads), tuple(one.work for one in sat)
        result = Result(
            submission.student,
            submission.path,
            files,
            works,
            tuple(queries),
            job.holds,
            job.overrides.get(TOTAL),
            job.page,
        )
        return result, sat

    def _mark(self, submission: Submission) -> tuple[list[Sat], list[Query]]:
        tasks: Sequence[Task] = self.assignment.tasks
        if submission.doubt:
            return [_unmarked(task) for task in tasks], [Query(submission.path, submission.doubt)]
        if self.assignment.own_variants:
            tasks = [replace(task, reference=self._bank.reference(task.id, submission.student.id)) for task in tasks]
        files, queries = self._read(submission.uploads)
        if len(tasks) == 1:
            allotted = allot_one([document for _, document in files], tasks[0].id, self._labels)
        else:
            allotted = allot(files, self._labels, Evidence({task.id: task.reference for task in tasks}))
        queries += allotted.queries
        if not (allotted.work or queries):
            queries.append(Query(submission.path, "No work on any of the problems was found."))
        return [self._task(task, allotted, bool(queries), submission.path) for task in tasks], queries

    def _read(self, uploads: Sequence[Upload]) -> tuple[list[tuple[str, Document]], list[Query]]:
        """A second copy of a file, and the PDF that was printed from one, are passed over."""
        files: dict[str, tuple[str, Document]] = {}
        failed = []
        for upload in uploads:
            try:
                document = load_work(self.reader.read(upload), upload.path)
            except FAULTS as fault:
                failed.append((upload.name, _failure(fault, upload.path, upload.name or upload.parts[-1])))
                continue
            if document.exercises:
                files.setdefault(document.text, (upload.name, document))
            else:
                failed.append(("", Query(upload.path, f"{upload.name or upload.parts[-1]} is empty.")))
        prints = {f"{stem(name)}.pdf" for name, _ in files.values() if name.endswith((".tex", ".docx", ".ipynb"))}
        return list(files.values()), [query for name, query in failed if name not in prints]

    def _task(self, task: Task, allotted: Allotted, in_doubt: bool, path: str) -> Sat:
        documents = allotted.work.get(task.id, [])
        if len(documents) == 1:
            return self._document(task, documents[0])
        if documents:
            tried = [self._document(task, document).work for document in documents[:_VERSIONS_TRIED]]
            marks = "; ".join(f"{one.path}, {'no mark' if one.earned is None else points(one.earned)}" for one in tried)
            reason = f"{len(documents)} files hold work on problem {task.id}. Each alone would earn: {marks}."
            return _unmarked(task, Query(documents[0].path, reason, task.id))
        if in_doubt:
            return _unmarked(task)
        if task.id in allotted.suspected:
            reason = f"No work is headed as problem {task.id}, but its numbers turn up under another problem."
            return _unmarked(task, Query(path, reason, task.id))
        return Sat(Work(task.id, task.weight, 0.0, variant=task.reference.variant), task.reference)

    def _document(self, task: Task, document: Document) -> Sat:
        try:
            whole = mark(document, task.reference)
            marked = _weighted(at_level(whole, self.level), task.weight)
        except FAULTS as fault:
            return _unmarked(task, _failure(fault, document.path)._replace(problem=task.id), document.path)
        reviews = [Query(document.path, review.reason, task.id, review.line or None) for review in marked.reviews]
        if whole.score < whole.max_score:
            reviews += [Query(document.path, notice.message, task.id, notice.line) for notice in document.notices[:5]]
        # With nothing decided, a zero would only say that we could not read it.
        is_blank = reviews and not whole.score and all(step.verdict == "unchecked" for step in whole.result.steps)
        earned = None if is_blank else round(whole.score * task.weight / (whole.max_score or 1), 4)
        slips = tuple((slip.quantity, slip.rule) for slip in whole.slips)
        work = Work(task.id, task.weight, earned, document.path, marked.variant, tuple(reviews), slips)
        return Sat(replace(work, packed=_detail(marked).packed()), task.reference, marked)


def _unmarked(task: Task, query: Query | None = None, path: str = "") -> Sat:
    work = Work(task.id, task.weight, None, path, task.reference.variant, (query,) if query else ())
    return Sat(work, task.reference)


def _failure(fault: BaseException, path: str, name: str = "") -> Query:
    error = as_input_error(fault, path)
    if error.path != path:
        return Query(path, str(error), unreadable=True)
    # Most causes are written to follow the name of their file.
    follows = error.cause.startswith(("is ", "has ", "holds ", "could ", "was ", "needs "))
    lead = f"{name or 'It'} " if follows else f"{name}: " if name else ""
    return Query(path, lead + error.cause, line=error.line, unreadable=True)


def _weighted(marked: Marked, weight: float) -> Marked:
    scale = weight / (marked.max_score or 1)
    marks = (replace(m, earned=round(m.earned * scale, 4), possible=round(m.possible * scale, 4)) for m in marked.marks)
    return replace(marked, marks=tuple(marks))


def _detail(marked: Marked) -> Detail:
    """Without the expression trees, which are most of its size."""
    findings = (replace(f, repair=replace(f.repair, sides=())) if f.repair else f for f in marked.result.findings)
    steps = (replace(step, finding=None) if step.finding else step for step in marked.result.steps)
    return Detail(tuple(steps), tuple(findings), marked.marks)
