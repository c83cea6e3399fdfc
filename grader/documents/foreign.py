"""Files that can't be read as they are, and how to convert each kind."""

import re
from typing import NamedTuple

from grader.errors import InputError


class _Kind(NamedTuple):
    suffixes: str
    signature: bytes | None
    message: str


_TRANSCRIBE = "Markdown or LaTeX with a maths OCR tool (such as Mathpix or Marker)"
_KINDS = (
    _Kind(
        ".pdf .ps .dvi .djvu .xps",
        rb"(?:\xef\xbb\xbf)?\s{0,20}%(?:PDF-\d|!PS-Adobe)|AT&TFORM",
        "is a PDF or another printed page, which keeps no formulas. "
        f"Use the .tex or .docx file that it was made from, or convert it to {_TRANSCRIBE}.",
    ),
    _Kind(
        ".jpg .jpeg .png .gif .bmp .tif .tiff .heic .heif .webp .avif .svg",
        rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|\0...ftyp(?:hei|mif|avi)|BM....\0\0\0\0",
        f"is a photo or a scan. Type the working into a text file, or convert the picture to {_TRANSCRIBE}.",
    ),
    _Kind(
        ".odt .ott .fodt",
        rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis\.opendocument\.text",
        "is an OpenDocument file. Save it as Word (.docx), or run: pandoc FILE.odt -o FILE.md",
    ),
    _Kind(".rtf", rb"\{\\rtf\d", "is a Rich Text file. Open it in Word or LibreOffice and save it as .docx."),
    _Kind(".pages", None, "is a Pages file. In Pages, choose File > Export To > Word, and use the .docx file."),
    _Kind(
        ".xls .xlsx .xlsm .ods .numbers",
        None,
        "is a spreadsheet. Save a table of marks as CSV; copy working into a text or Word (.docx) file.",
    ),
    _Kind(".ppt .pptx .odp .key .one", None, "holds slides or notes. Copy the working into a Word (.docx) file."),
    _Kind(".lyx", rb"#LyX \d", "is a LyX file. In LyX, choose File > Export > LaTeX, and use the .tex file."),
    _Kind(".gdoc", None, "is a link to a Google document. There, choose File > Download > Microsoft Word (.docx)."),
    _Kind(
        ".doc .dot .wps",
        rb"\xd0\xcf\x11\xe0",
        "is an old or password-protected Office file. Open it and save it as .docx with no password "
        "(in Word, File > Info > Convert also updates its equations).",
    ),
    _Kind(
        ".zip .7z .rar .gz .tgz .tar .bz2 .xz .epub",
        rb"PK\x03\x04|PK\x05\x06|7z\xbc\xaf|Rar!\x1a|\x1f\x8b|\xfd7zXZ",
        "is an archive, not a text file. Unpack it, and use the files inside.",
    ),
)
_BY_SUFFIX = {suffix: kind for kind in _KINDS for suffix in kind.suffixes.split()}
_SIGNATURES = re.compile(b"|".join(b"(%s)" % (kind.signature or b"(?!)") for kind in _KINDS), re.DOTALL)


def suffix_of(name: str) -> str:
    _, dot, suffix = name.rpartition(".")
    return f".{suffix.lower()}" if dot else ""


def refuse_foreign(data: bytes, name: str) -> None:
    """Raise InputError for a kind of file that must be converted first. Content outranks the name."""
    kind = _BY_SUFFIX.get(suffix_of(name))
    if (match := _SIGNATURES.match(data)) and match.lastindex:
        # Many formats are zip or OLE containers, and there only the name tells them apart.
        is_container = data.startswith((b"PK", b"\xd0"))
        kind = kind if kind and is_container else _KINDS[match.lastindex - 1]
    if kind:
        raise InputError(kind.message, name)
