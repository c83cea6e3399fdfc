"""`grade`: mark a student's working, or a whole class."""

import os
from collections.abc import Callable, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

from grader.api import results_folder as names
from grader.api.faults import FAULTS, as_input_error
from grader.api.results_folder import ResultsFolder
from grader.api.submission import Job, Marker
from grader.bank.bank import Bank
from grader.classroom.assignment import Assignment, open_assignment
from grader.classroom.names import page_names
from grader.classroom.overrides import Overrides, read_overrides
from grader.classroom.results import Graded, Query, Result, Student
from grader.classroom.rosters import Roster, Seat, read_canvas, read_moodle, seat
from grader.classroom.submissions import Submission, gather, gather_one
from grader.errors import InputError
from grader.grading.feedback import LEVELS, Level
from grader.output import grade_json, gradebooks
from grader.output.wording import count
from grader.parallel import cores, ordered_map

PathLike = str | os.PathLike[str]
Progress = Callable[[int, int], None]

# Below this many submissions, starting workers costs more than it saves.
_WORTH_SHARING = 12
_MOST_AT_ONCE = 16


class Grades(Graded):
    """What `grade` returns."""

    def to_json(self) -> dict[str, object]:
        return grade_json.graded_json(self)


def grade(
    assignment: PathLike | Sequence[str],
    *paths: PathLike,
    bank: PathLike | None = None,
    feedback: Level | None = None,
    variant: str | int | None = None,
    own_variants: bool = False,
    student: str | None = None,
    out: PathLike | None = None,
    overrides: PathLike | None = None,
    canvas: PathLike | None = None,
    moodle: PathLike | None = None,
    column: str | None = None,
    provisional: bool = False,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Grades:
    """Grade files, folders and zips against a problem's id, a list of ids, or an assignment file.

    Nothing is written unless `out` names a folder. With `student`, all the files are that one student's. A submission
    that can't be marked raises nothing: it has `reviews`. `progress` is called with how many are done, and of how many.
    """
    if not paths:
        raise InputError("there is nothing to grade: give a file, a folder or a zip")
    if out is None and (canvas or moodle):
        raise InputError("a gradebook needs a folder to be written in: give --out DIR")
    opened = Bank.open(None if bank is None else Path(bank))
    setting = with_options(open_assignment(assignment, opened), opened, feedback, variant, own_variants)
    folder = None if out is None else ResultsFolder(Path(out), Path(overrides) if overrides else None)
    overrides = folder.overrides if folder else overrides
    rosters = [read_canvas(Path(canvas), setting.title, column)] if canvas else []
    rosters += [read_moodle(Path(moodle), None if canvas else column)] if moodle else []

    own_files = (out, overrides, canvas, moodle, assignment if isinstance(assignment, str | os.PathLike) else None)
    submissions, errors = _gather([os.fspath(path) for path in paths], setting, student, out, own_files)
    seats = [seat(roster, [one.student for one in submissions]) for roster in rosters]
    submissions = [_named(one, [seated[at] for seated in seats]) for at, one in enumerate(submissions)]
    students = [one.student for one in submissions]
    given = read_overrides(Path(overrides), setting, students) if overrides else Overrides()
    pages = [f"{names.PAGES}/{name}" for name in page_names(students)] if folder else []
    work = [
        Job(one, given.given.get(at, {}), _holds(one, at, seats, given), pages[at] if pages else "")
        for at, one in enumerate(submissions)
    ]

    marker = Marker(setting, opened, setting.feedback or "full")
    with folder.run(pages) if folder else nullcontext(), closing(marker.reader):
        results = _grade_all(marker, folder, work, jobs, progress)
        graded = Grades(setting, marker.level, results, (*errors, *given.errors), _notes(setting, opened))
        return _write(graded, folder, list(zip(rosters, seats, strict=True)), column, provisional) if folder else graded


def with_options(
    assignment: Assignment, bank: Bank, feedback: Level | None, variant: str | int | None, own_variants: bool
) -> Assignment:
    """What the caller asks for outranks the assignment's file."""
    if feedback is not None and feedback not in LEVELS:
        raise InputError(f"the level of feedback is one of {', '.join(LEVELS)}, not {feedback!r}")
    if variant is not None and own_variants:
        raise InputError("--variant gives everyone the same givens and --own-variants each their own. Give one.")
    assignment = replace(assignment, feedback=feedback or assignment.feedback)
    if variant is None:
        return replace(assignment, own_variants=own_variants or assignment.own_variants)
    tasks = tuple(replace(task, reference=bank.reference(task.id, str(variant))) for task in assignment.tasks)
    return replace(assignment, tasks=tasks, own_variants=False)


def _gather(
    paths: Sequence[str], setting: Assignment, student: str | None, out: PathLike | None, own: Sequence[PathLike | None]
) -> tuple[list[Submission], list[InputError]]:
    if out is not None and os.path.realpath(out) in map(os.path.realpath, paths):
        raise InputError("holds the submissions. Give the results a folder of their own.", os.fspath(out))
    if student is not None:
        return [gather_one(paths, Student(student, student))], []
    submissions, errors = gather(paths, setting, {os.path.realpath(path) for path in own if path}, out is not None)
    # Results that lack a whole zip would replace good ones.
    if errors and (out is not None or not submissions):
        raise errors[0]
    return submissions, errors


def _named(submission: Submission, seats: Sequence[Seat]) -> Submission:
    """With the name that a roster gives, which is better than one from a file's."""
    name = next((one.member.name for one in seats if one.member and one.member.name), submission.student.name)
    return submission._replace(student=submission.student._replace(name=name))


def _holds(submission: Submission, at: int, seats: Sequence[Sequence[Seat]], given: Overrides) -> tuple[Query, ...]:
    holds = []
    if seats and not any(seated[at].member for seated in seats):
        holds += [Query(submission.path, seated[at].doubt) for seated in seats]
    if error := given.doubted.get(at):
        holds.append(Query(error.path or "", f"An override for this student is wrong: {error.cause}", line=error.line))
    return tuple(holds)


def _grade_all(
    marker: Marker, folder: ResultsFolder | None, work: Sequence[Job], jobs: int | None, progress: Progress | None
) -> tuple[Result, ...]:
    jobs = min(jobs or cores(), len(work)) if len(work) >= _WORTH_SHARING else 1
    if folder:
        from grader.output.html import grades

        grades.prepare()  # once, not in every worker
    chunk = max(1, min(_MOST_AT_ONCE, len(work) // (16 * jobs)))
    results: list[Result] = []
    with closing(ordered_map(partial(_grade, marker, folder), work, jobs, chunk)) as stream:
        for result in stream:
            results.append(result)
            if progress:
                progress(len(results), len(work))
    return tuple(results)


def _grade(marker: Marker, folder: ResultsFolder | None, job: Job) -> Result:
    result, sat = marker.grade(job)
    if folder is None:
        return result
    from grader.output.html.grades import feedback_page

    try:
        page = feedback_page(marker.assignment, marker.level, result, [(one.reference, one.marked) for one in sat])
    except FAULTS as fault:
        reason = f"The working could not be shown on the feedback page. {as_input_error(fault, result.path).cause}"
        result = replace(result, holds=(*result.holds, Query(result.path, reason)))
        page = feedback_page(marker.assignment, "where", result, [(one.reference, None) for one in sat])
    folder.write(job.page, page)
    return result


def _notes(assignment: Assignment, bank: Bank) -> tuple[str, ...]:
    if assignment.own_variants and not any(bank.has_variants(task.id) for task in assignment.tasks):
        return ("No problem here has variants, so every student has the stated givens.",)
    return ()


def _write(
    graded: Grades,
    folder: ResultsFolder,
    rosters: Sequence[tuple[Roster, list[Seat]]],
    column: str | None,
    provisional: bool,
) -> Grades:
    from grader.output.html.grades import class_page

    notes = list(graded.notes)
    files: dict[str, str | bytes] = {names.GRADEBOOK: gradebooks.plain(graded)}
    systems = {result.student.system for result in graded.submissions}
    if "canvas" in systems:
        files[names.CANVAS] = gradebooks.canvas(graded, column or graded.assignment.title, provisional)
    for roster, seats in rosters:
        if roster.system == "moodle":
            files[names.MOODLE] = gradebooks.moodle(roster, seats, graded, provisional)
        else:
            files[names.CANVAS] = gradebooks.canvas_from(roster, seats, graded, provisional)
        notes += _roster_notes(roster, seats, graded.assignment)
    if "moodle" in systems and names.MOODLE not in files:
        notes.append("To get a file for Moodle, download the assignment's grading worksheet and give it with --moodle.")
    held = sum(result.marked and not gradebooks.is_released(result, provisional) for result in graded.submissions)
    if held and len(files) > 1:
        waits = count(held, "mark that a review could raise is", "marks that a review could raise are")
        notes.append(f"{waits} left out of the file to upload. Settle them in {names.OVERRIDES}, or use --provisional.")
    graded = replace(graded, notes=tuple(notes))
    folder.write(names.INDEX, class_page(graded, list(files)))
    folder.write(names.RESULTS, grade_json.pieces(graded))
    for name, content in files.items():
        folder.write(name, content)
    return replace(graded, written=tuple(str(folder.path / name) for name in (names.INDEX, *files)))


def _roster_notes(roster: Roster, seats: Sequence[Seat], assignment: Assignment) -> list[str]:
    notes = []
    taken = {one.member.row.line for one in seats if one.member}
    if absent := [member.name or member.id for member in roster.members if member.row.line not in taken]:
        some = "; ".join(absent[:10]) + ("; …" if len(absent) > 10 else ".")
        notes.append(f"No submission was matched to {count(len(absent), 'student')} in {roster.sheet.path}: {some}")
    if roster.column is None:
        notes.append(
            f"{roster.sheet.path} has no column called `{assignment.title}`, so Canvas will offer to add one. "
            "To fill a column that exists, name it with --column."
        )
    return notes
