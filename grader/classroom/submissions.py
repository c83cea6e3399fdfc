"""From the files, folders and zips that were named to one submission a student."""

import os
import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from grader import limits
from grader.classroom.assignment import Assignment
from grader.classroom.names import Labels, folded, from_system, legible, stem
from grader.classroom.results import Student
from grader.classroom.uploads import Upload, in_folder, in_zip
from grader.errors import InputError


class Submission(NamedTuple):
    student: Student
    uploads: tuple[Upload, ...]
    doubt: str = ""
    """Why it can't be marked as one student's."""

    @property
    def path(self) -> str:
        return self.uploads[0].path


_Owned = tuple[Student, Upload]


def gather(
    arguments: Sequence[str], assignment: Assignment, skipped: Collection[str] = (), as_class: bool = False
) -> tuple[list[Submission], list[InputError]]:
    """A file that is named by itself is one submission. `as_class`, those that name the same student are joined."""
    labels = Labels(assignment.tasks) if len(assignment.tasks) > 1 else None
    arguments = list(dict.fromkeys(arguments))
    loose = _loose([argument for argument in arguments if not _holds_files(argument)], labels)
    groups: dict[Hashable, list[_Owned]] = {}
    errors = []
    for argument in arguments:
        try:
            owned = [loose[argument]] if argument in loose else _owners(_listed(argument, skipped), argument, labels)
        except InputError as error:
            errors.append(error)
            continue
        for student, upload in owned:
            is_alone = argument in loose and not (as_class or labels)
            groups.setdefault(argument if is_alone else (student.system, folded(student.id)), []).append(
                (student, upload)
            )
    return [_submission(group) for group in groups.values()], errors


def gather_one(arguments: Sequence[str], student: Student) -> Submission:
    """Everything that is named, as the work of one student."""
    uploads: list[Upload] = []
    for argument in arguments:
        try:
            uploads += _listed(argument, ()) if _holds_files(argument) else [_file(argument)]
        except InputError as error:
            uploads.append(_file(argument)._replace(refusal=error.cause))
    return _submission([(student, upload._replace(name="/".join(upload.parts))) for upload in uploads])


def _holds_files(argument: str) -> bool:
    return os.path.isdir(argument) or argument.lower().endswith(".zip")


def _file(path: str) -> Upload:
    return Upload(path, (legible(os.path.basename(path)),))


def _last_name(path: str) -> str:
    return legible(os.path.basename(os.path.abspath(path)))


def _listed(argument: str, skipped: Collection[str]) -> list[Upload]:
    uploads = list(in_folder(argument, skipped)) if os.path.isdir(argument) else in_zip(argument)
    if not uploads:
        raise InputError("holds no file.", argument)
    uploads = [upload._replace(parts=tuple(map(legible, upload.parts))) for upload in uploads]
    return sorted(uploads, key=lambda upload: (_as_people_count("/".join(upload.parts)), upload.path, upload.member))


def _as_people_count(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), folded(name))


def _loose(paths: Sequence[str], labels: Labels | None) -> dict[str, _Owned]:
    """Files named one by one. Each is known by its stem, or by its path if another file has that stem too."""
    stems = Counter(folded(stem(_file(path).parts[0])) for path in paths)
    is_labelled = _is_labelled([os.path.basename(path) for path in paths], labels)
    owned = {}
    for path in paths:
        upload, folder = _file(path), _last_name(os.path.dirname(path))
        name = stem(upload.parts[0])
        if labels and is_labelled:
            name = labels.without(name) or folder
        elif stems[folded(name)] > 1:
            name = path
        student, own_name = from_system((folder,) * ("_assignsubmission_" in folder) + upload.parts) or (
            Student(name or path, name or path),
            upload.parts[0],
        )
        owned[path] = student, upload._replace(name=own_name)
    return owned


def _owners(uploads: Sequence[Upload], argument: str, labels: Labels | None) -> list[_Owned]:
    owned, plain = [], []
    for upload in uploads:
        if named := from_system(upload.parts):
            owned.append((named[0], upload._replace(name=named[1])))
        else:
            plain.append(upload)
    wrapper = _wrapper([upload for upload in uploads if not upload.refusal] or uploads)
    return [*owned, *_plain_owners(plain, wrapper, stem(_last_name(argument)), labels)]


def _wrapper(uploads: Sequence[Upload]) -> tuple[str, ...]:
    """The folders that hold everything, and so name no student."""
    levels = zip(*(upload.parts[:-1] for upload in uploads), strict=False)
    return tuple(names[0] for names in takewhile(lambda names: len(set(names)) == 1, levels))


def _plain_owners(
    uploads: Sequence[Upload], wrapper: tuple[str, ...], top: str, labels: Labels | None
) -> Iterator[_Owned]:
    """The student is the first name in the path that is more than a problem's: `ada/1.md`, `1/ada.md`, `ada-q1.md`."""
    paths = [upload.parts[len(wrapper) if upload.parts[: len(wrapper)] == wrapper else 0 :] for upload in uploads]
    is_labelled = _is_labelled([parts[0] for parts in paths], labels)
    names = []
    for *folders, file in paths:
        words = [labels.without(word) if labels and is_labelled else word for word in (*folders, stem(file))]
        names.append(next(filter(None, words), (top, *wrapper)[-1]))
    known = set(map(folded, names))
    for name, parts, upload in zip(names, paths, uploads, strict=True):
        # A browser saves a second download as `ada (1)`.
        first = re.sub(r" ?\(\d\)$|(?: -)? [Cc]opy$", "", name)
        name = first if folded(first) in known else name
        yield Student(name, name), upload._replace(name="/".join(parts if is_labelled else parts[1:]))


def _is_labelled(names: Sequence[str], labels: Labels | None) -> bool:
    """Whether files are named for problems. If only a few seem so, they are students: `student-13`, `student-14`."""
    distinct = set(map(stem, names))
    return labels is not None and 2 * sum(bool(labels.named(name)) for name in distinct) > len(distinct)


def _submission(group: Sequence[_Owned]) -> Submission:
    uploads = tuple({(one.path, one.member): one for _, one in group if not one.is_folder}.values()) or (group[0][1],)
    student = group[0][0]._replace(late=any(student.late for student, _ in group))
    names = list({folded(student.name): student.name for student, _ in group}.values())
    if len(names) > 1:
        return Submission(student, uploads, f"The id {student.id} comes with several names: {', '.join(names[:5])}.")
    if len(uploads) > limits.SUBMISSION_FILES:
        return Submission(student, uploads, f"It is over the limit of {limits.SUBMISSION_FILES} files a student.")
    return Submission(student, uploads)
