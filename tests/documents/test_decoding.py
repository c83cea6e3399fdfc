import pytest

from grader import limits
from grader.documents.decoding import decode
from grader.documents.load import load_bytes
from grader.errors import InputError

TEXT = "Température\nT = 20 °C ± 2 µm\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252", "mac_roman"],
)
def test_every_usual_form_gives_the_same_text(encoding, ending):
    assert decode(TEXT.replace("\n", ending).encode(encoding), "a.txt") == TEXT


@pytest.mark.parametrize("head", ['<meta charset="windows-1253">', r"\usepackage[cp1253]{inputenc}"])
def test_a_declared_code_page_is_used(head):
    assert decode(f"{head} σ = 5".encode("cp1253"), "a").endswith("σ = 5")


def test_a_stray_byte_does_not_spoil_utf8():
    assert decode("σ × 2 ".encode() + b"\xb0C", "a") == "σ × 2 °C"


@pytest.mark.parametrize(
    ("data", "name", "advice"),
    [
        (b"%PDF-1.7\n", "a.txt", "PDF"),
        (b"x = 1", "a.PDF", "OCR"),
        (b"\xff\xd8\xff\xe0", "a.md", "photo"),
        (b"\x89PNG\r\n", "a.docx", "photo"),
        (b"\xd0\xcf\x11\xe0", "a.docx", "save it as .docx"),
        (b"{\\rtf1 x}", "a.doc", "Rich Text"),
        (b"PK\x03\x04" + b"\0" * 26 + b"mimetypeapplication/vnd.oasis.opendocument.text", "a", "pandoc"),
        (b"PK\x03\x04", "a.pages", "Export"),
        (b"\x01\x00\x00\x00\x07\x03\x00", "a.txt", "not a text file"),
    ],
)
def test_other_files_get_advice(data, name, advice):
    with pytest.raises(InputError, match=advice) as caught:
        load_bytes(data, name)
    assert caught.value.path == name


def test_too_much_text_is_refused():
    with pytest.raises(InputError, match="limit of 10 MB"):
        decode(b"x" * (limits.TEXT_BYTES + 1), "a.txt")


@pytest.mark.parametrize(
    ("words", "encoding"),
    [("Найти силу", "cp1251"), ("力をもとめる", "cp932"), ("힘을 구하라", "cp949"), ("求最大应力", "gbk")],
)
def test_code_pages_of_other_scripts(words, encoding):
    text = f"{words}: T = 20°"
    assert decode(text.encode(encoding), "a.txt") == text


def test_too_many_lines_are_refused():
    with pytest.raises(InputError, match="500,000 lines"):
        load_bytes(b"\n" * (limits.LINES + 1), "a.md")
