import pytest

from grader.documents.load import find_files, load
from grader.errors import InputError


def test_folders_are_expanded_in_order(tmp_path):
    for name in ("s10.md", "s2.TEX", "sub/a.docx", ".hidden.md", ".git/a.md", "~$a.docx", "LICENSE.txt", "a.png"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    found = find_files([tmp_path, tmp_path / "s10.md", tmp_path / "gone.md"])
    assert [path.relative_to(tmp_path).as_posix() for path in found] == ["s2.TEX", "s10.md", "sub/a.docx", "gone.md"]


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match=r"gone\.md: no such file"):
        load(tmp_path / "gone.md")


@pytest.mark.parametrize(
    "text", ["\\documentclass{article}\n\\begin{document}x~= 1 % no\n\\end{document}", "<p>x = <b>1</b></p>", "*x* = 1"]
)
def test_the_format_is_told_from_the_text(read, text):
    assert read(text, "<stdin>").paragraphs == ["x = 1"]


def test_an_empty_file_has_no_exercise(read):
    assert read(" \n").titles == []
