"""Who handed in what, from folders and zips as Canvas, Moodle and people name them."""

import os
import random
import zipfile

import pytest

import grader
from grader import limits
from tests.classroom.made_up import WRITERS, write_zip

RIGHT = "σ = F/A = 12000 N/(80 mm^2) = 150 MPa\n"
WRONG = "σ = F/A = 12000 N/(80 mm^2) = 15 MPa\n"


def graded(*paths, problem="rod", **options):
    return {result.student.id: result for result in grader.grade(problem, *paths, **options).submissions}


def reasons(result):
    return " ".join(query.reason for query in result.reviews)


@pytest.fixture(params=["folder", "zip"])
def upload(request, small_bank, write):
    def upload(files):
        if request.param == "zip":
            return write_zip("class.zip", files.items())
        for name, content in files.items():
            write(f"class/{name}", content)
        return "class"

    return upload


@pytest.mark.parametrize(
    ("name", "student"),
    [
        ("doejane_101_5001_my_work_2.md", ("101", "doejane", "canvas", False)),
        ("doejane_LATE_101_5001_17_2_work.md", ("101", "doejane", "canvas", True)),
        ("anon_101_5001_work.md", ("101", "Student 101", "canvas", False)),
        ("LATE_anon_101_5001_work.md", ("101", "Student 101", "canvas", True)),
        ("müller-öz_101_text.html", ("101", "müller-öz", "canvas", False)),
        ("Jane Doe_77_assignsubmission_file/hw_1_2_a.md", ("77", "Jane Doe", "moodle", False)),
        ("Jane Doe_77_assignsubmission_file_/work.md", ("77", "Jane Doe", "moodle", False)),
        ("Zoë_Ng_77_assignsubmission_file_work.md", ("77", "Zoë_Ng", "moodle", False)),
        ("hw/Jane Doe_77_assignsubmission_onlinetext/onlinetext.html", ("77", "Jane Doe", "moodle", False)),
        ("hw/ada.md", ("ada", "ada", "", False)),
    ],
)
def test_a_name_gives_the_student(upload, name, student):
    (result,) = graded(upload({name: f"<p>{RIGHT}</p>" if name.endswith("html") else RIGHT})).values()
    assert (result.student, result.score) == (student, 10)


def test_a_folder_a_student_and_litter_is_passed_over(upload):
    files = {"hw/ada/a.md": RIGHT, "hw/ada/notes.txt": "Sorry that it is late.", "hw/bo/b.md": WRONG}
    found = graded(upload(files | {"__MACOSX/hw/._a.md": "x", "hw/.DS_Store": "x", "hw/Thumbs.db": "x"}))
    assert list(found) == ["ada", "bo"]
    assert found["ada"].score == 10 > found["bo"].score > 0


@pytest.mark.parametrize("pattern", ["{who}/{id}.md", "{id}/{who}.md", "{who}_{id}.md", "{who}-q{place}.md"])
def test_a_file_a_problem_is_joined_by_student(write, pattern):
    for who in ("ada", "bo"):
        for place, (id, writer) in enumerate(WRITERS.items(), 1):
            write("class/" + pattern.format(who=who, id=id, place=place), writer(random.Random(1)))
    found = graded("class", problem=list(WRITERS))
    assert {id: result.score for id, result in found.items()} == {"ada": 50, "bo": 50}


def test_one_id_with_two_names_is_not_guessed(upload):
    (result,) = graded(upload({"doejane_101_1_a.md": RIGHT, "roejohn_101_2_a.md": RIGHT})).values()
    assert not result.marked
    assert "doejane, roejohn" in reasons(result)


def test_namesakes_with_their_own_ids_are_two_students(upload):
    assert list(graded(upload({"doejane_101_1_a.md": RIGHT, "doejane_102_2_a.md": RIGHT}))) == ["101", "102"]


@pytest.mark.parametrize("names", [("doe_1_5_a.md", "doe_1_6_a-1.md"), ("ada.md", "ada (1).md"), ("ada.md", "Ada.txt")])
def test_a_repeated_student_is_reported_with_what_each_file_earns(upload, names):
    (result,) = graded(upload(dict(zip(names, (RIGHT, WRONG), strict=True)))).values()
    assert not result.marked
    assert f"{names[0]}, 10" in reasons(result)


def test_the_same_file_twice_is_one_file(upload):
    (result,) = graded(upload({"doe_1_5_a.md": RIGHT, "doe_1_6_a-1.md": RIGHT})).values()
    assert (result.score, result.reviews) == (10, ())


def test_a_photo_beside_wrong_work_holds_the_mark_but_a_printed_copy_does_not(upload):
    files = {"ada/a.md": WRONG, "ada/a.jpg": b"\xff\xd8\xff", "bo/b.tex": WRONG, "bo/b.pdf": b"%PDF-1.4"}
    found = graded(upload(files))
    assert (found["ada"].marked, found["ada"].final, found["bo"].final) == (True, False, True)


def test_an_empty_folder_is_reported(small_bank, write):
    write("class/Bo_8_assignsubmission_file/a.md", RIGHT)
    os.mkdir("class/Ada_7_assignsubmission_file")
    assert "empty folder" in reasons(graded("class")["7"])


def test_files_named_one_by_one_stay_apart(small_bank, write):
    paths = ["./a/work.md", "b/work.md", "s_1_1_a.md", "s_1_1_b.md"]
    for path in paths:
        write(path, RIGHT)
    assert [(one.path, one.score) for one in grader.grade("rod", *paths).submissions] == [(p, 10) for p in paths]


def test_nothing_outside_the_folder_or_a_classmate_s_file_is_read(small_bank, write):
    write("class/ada.tex", "$" + RIGHT.strip() + "$")
    write("class/bo.tex", r"\input{ada.tex}")
    os.symlink(small_bank / "solutions/rod.md", "class/cy.md")
    found = graded("class")
    assert [result.marked for result in found.values()] == [True, False, False]
    assert "outside the folder" in reasons(found["cy"])


@pytest.mark.parametrize("name", ["../bo.md", "/bo.md", "..\\bo.md", "C:/bo.md", "link"])
def test_a_member_that_reaches_outside_is_refused_alone(small_bank, name):
    member = zipfile.ZipInfo(name)
    member.external_attr = (0o120777 if name == "link" else 0o100644) << 16
    ada, other = sorted(graded(write_zip("c.zip", [("ada.md", RIGHT), (member, RIGHT)])).values(), key=reasons)
    assert (ada.score, other.marked) == (10, False)
    assert "outside the zip" in reasons(other)


def test_too_many_members(small_bank, monkeypatch):
    write_zip("c.zip", [(f"{n}.md", RIGHT) for n in range(30)])
    for most in (29, 2):  # counted, and refused by the size of the index
        monkeypatch.setattr(limits, "ZIP_MEMBERS", most)
        with pytest.raises(grader.InputError, match=f"limit of {most} files"):
            graded("c.zip")


@pytest.mark.parametrize("limit", ["ZIP_BYTES", "FILE_BYTES"])
def test_a_huge_member_costs_no_one_else(small_bank, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1_000_000)
    found = graded(write_zip("c.zip", [("ada.md", " " * 2_000_000), ("bo.md", RIGHT)]))
    assert "limit of 1 MB" in reasons(found["ada"])
    assert found["bo"].score == 10


def test_a_damaged_member_and_one_that_could_expand_without_bound(small_bank):
    with zipfile.ZipFile("c.zip", "w") as archive:
        archive.writestr("ada.md", WRONG)
        archive.writestr("bo.md", RIGHT, zipfile.ZIP_BZIP2)
        archive.writestr("cy.md", RIGHT)
    path = small_bank / "c.zip"
    path.write_bytes(path.read_bytes().replace(b"15 MPa", b"16 MPa"))
    found = graded("c.zip")
    assert "damaged in the zip" in reasons(found["ada"])
    assert "compressed in a way" in reasons(found["bo"])
    assert found["cy"].score == 10


def test_a_broken_zip_does_not_stop_the_other_files(small_bank, write):
    run = grader.grade("rod", write("c.zip", b"PK\3\4 cut short"), write("ada.md", RIGHT))
    assert (run.status, run.submissions[0].score) == (2, 10)
    assert "c.zip: could not be opened" in str(run.errors[0])


def test_a_very_long_file_is_refused_but_one_with_a_large_picture_is_not(upload):
    picture = f"![](data:image/png;base64,{'QUJD' * 700_000})\n\n"
    found = graded(upload({"ada.md": "word " * 50_000, "bo.md": RIGHT * 60_000, "cy.md": picture + RIGHT}))
    assert "limit of 200,000 characters" in reasons(found["ada"])
    assert "limit of 2 MB" in reasons(found["bo"])
    assert found["cy"].score == 10
