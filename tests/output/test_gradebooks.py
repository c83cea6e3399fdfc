import csv
from pathlib import Path

import pytest

import grader

RIGHT = "σ = F/A = 12000 N/(80 mm^2) = 150 MPa\n"
PDF = b"%PDF-1.4"
EXPORT = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (4710),Problem rod (4711),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,25.00,(read only)
"Doe, Jane",101,s01,jd1,A,3.00,,60
"Roe, John",102,s02,jr2,A,4.00,12.00,80
"Poe, Al",103,s03,ap3,B,,,
"Poe, Al",104,s04,ap4,B,,,
"""
GERMAN = """\
ID;"Vollständiger Name";E-Mail-Adresse;Status;Bewertung;Bestwertung;"Bewertung kann geändert werden";Feedback
Teilnehmer/in7;"Jörg Muster";jm@example.org;"Abgegeben; spät";{};20,00;Ja;"=zwei
""Zeilen\"""
Teilnehmer/in8;Bo Beispiel;bb@example.org;Abgegeben;3,00;20,00;Ja;
Teilnehmer/in77;Cy Probe;cp@example.org;Keine Abgabe;;20,00;Ja; 007
"""

pytestmark = pytest.mark.usefixtures("small_bank")


def rows(name):
    with open(f"out/{name}", encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


def test_no_mark_is_blank_and_names_stay_text(write):
    write("class/=1+1_101_1_a.md", RIGHT)
    write("class/@sum_102_2_-a.pdf", PDF)
    grader.grade("rod", "class", out="out", column="Homework 3 (4711)")
    assert rows("canvas.csv") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework 3 (4711)"],
        ["Points Possible", "", "", "", "", "10"],
        ["'=1+1", "101", "", "", "", "10"],
        ["'@sum", "102", "", "", "", ""],
    ]
    _, first, second = rows("gradebook.csv")
    assert first[:6] == ["'=1+1", "101", "10", "10", "10", "graded"]
    assert second[:6] == ["'@sum", "102", "", "", "10", "needs review"]
    assert second[7].startswith("'-a.pdf is a PDF")


def test_canvas_s_export_gives_names_the_column_and_the_scale(write):
    for name in ("doejane_101_1_a.md", "stranger_999_3_a.md", "al poe.md", "ap4.md"):
        write(f"class/{name}", RIGHT)
    write("class/roejohn_102_2_a.pdf", PDF)
    run = grader.grade("rod", "class", out="out", canvas=write("class/export.csv", EXPORT))
    assert rows("canvas.csv") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Problem rod (4711)"],
        ["Points Possible", "", "", "", "", "25"],
        ["Doe, Jane", "101", "s01", "jd1", "A", "25"],
        ["Poe, Al", "104", "s04", "ap4", "B", "25"],
    ]
    reasons = {result.student.id: query.reason for result, query in run.reviews()}
    assert (len(reasons), "in no row" in reasons["999"], "several rows" in reasons["al poe"]) == (3, True, True)


def test_two_submissions_for_one_row_are_both_held(write):
    write("class/jd1.md", RIGHT)
    write("class/s01.md", RIGHT)
    run = grader.grade("rod", "class", out="out", canvas=write("export.csv", EXPORT))
    assert ["several submissions" in query.reason for _, query in run.reviews()] == [True, True]
    assert len(rows("canvas.csv")) == 2


def test_a_mark_that_waits_is_uploaded_only_on_request(write):
    write("class/doe_101_1_a.md", RIGHT.replace("150", "15"))
    write("class/doe_101_2_b.pdf", PDF)
    score = grader.grade("rod", "class", out="out").submissions[0].score
    assert (rows("canvas.csv")[2][5], float(rows("gradebook.csv")[1][3])) == ("", score)
    grader.grade("rod", "class", out="out", provisional=True)
    assert float(rows("canvas.csv")[2][5]) == score


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_moodle_s_worksheet_changes_in_the_grade_alone(write, encoding, newline):
    def saved(grade):
        return GERMAN.format(grade).replace("\n", newline).encode(encoding)

    write("class/Jörg Muster_7_assignsubmission_file/a.md", RIGHT)
    write("class/Bo Beispiel_8_assignsubmission_file/a.pdf", PDF)
    run = grader.grade("rod", "class", out="out", moodle=write("sheet.csv", saved("")))
    assert Path("out/moodle.csv").read_bytes() == saved("20,00")
    assert "1 student in" in run.notes[0] and "Cy Probe" in run.notes[0]


@pytest.mark.parametrize(
    ("header", "row", "filled"),
    [
        ("Identifier,Status,Grade,Maximum Grade", "Participant 7,Submitted,{},100.00", "100.00"),
        ("Maximum Grade,Grade,Identifier", "30.00,{},Participant 7", "30.00"),
        ("Identifiant,Statut,Note,Note maximale", 'Participant 7,Remis,{},"100,00"', '"100,00"'),
        ("識別,ID,状態,評点,最大評点", "参加者7,123,提出,{},50.00", "50.00"),
    ],
)
def test_the_grade_column_is_found_in_any_language(write, header, row, filled):
    write("class/Participant_7_assignsubmission_file_a.md", RIGHT)
    grader.grade("rod", "class", out="out", moodle=write("sheet.csv", f"{header}\n{row.format('')}\n"))
    assert Path("out/moodle.csv").read_text("utf-8") == f"{header}\n{row.format(filled)}\n"


@pytest.mark.parametrize(
    ("option", "text", "cause"),
    [
        ("moodle", EXPORT, "not a Moodle grading worksheet"),
        ("moodle", "Identifier,Grade,Scale\nParticipant 7,,Pass\n", "points, not a scale"),
        ("moodle", "ID,Name,Notiz\nTeilnehmer 7,Bo,x\n", "Name it with --column"),
        ("moodle", 'Identifier,Grade\n"Participant 7,\n', "not closed"),
        ("canvas", EXPORT.replace("25.00", "#REF!"), "are not a number"),
        ("canvas", GERMAN, "no `Student` and `ID` columns"),
    ],
)
def test_the_wrong_sheet_is_refused_before_any_work(write, option, text, cause):
    with pytest.raises(grader.InputError, match=cause):
        grader.grade("rod", write("a.md", RIGHT), out="out", **{option: write("sheet.csv", text)})
    assert not Path("out").exists()
