import io
import zipfile

import pytest

from grader.documents.load import load_text
from grader.documents.model import Paragraph, Table

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" xmlns:o="urn:office"'
)


class View:
    """A document in brief: an inline formula is «x», a displayed one ««x»»."""

    def __init__(self, document):
        self.document = document
        blocks = [block for exercise in document.exercises for block in exercise.blocks]
        paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
        self.spans = [span for block in paragraphs for span in block.spans]
        self.paragraphs = [shown(block.spans) for block in paragraphs if block.spans]
        self.parts = [block.part for block in paragraphs if block.part]
        self.titles = [exercise.title for exercise in document.exercises]
        self.formulas = [(span.line, span.text) for span in self.spans if span.mode != "text"]
        self.notices = [(notice.line, notice.message) for notice in document.notices]
        rows = [row for block in blocks if isinstance(block, Table) for row in (block.header, *block.rows)]
        self.rows = [(row.line, [shown(cell) for cell in row.cells]) for row in rows]

    def line_of(self, fragment):
        span = next(span for span in self.spans if fragment in span.text)
        return span.line + span.text.count("\n", 0, span.text.index(fragment))


def shown(spans):
    marks = {"text": "{}", "inline": "«{}»", "display": "««{}»»"}
    return "".join(marks[span.mode].format(span.text) for span in spans)


@pytest.fixture
def view():
    return View


@pytest.fixture
def read():
    return lambda text, name="sheet.md": View(load_text(text, name))


@pytest.fixture
def docx():
    def build(body, prolog="", **parts):
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            document = f"{prolog}<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>"
            archive.writestr(zipfile.ZipInfo("word/document.xml"), document, zipfile.ZIP_DEFLATED)
            for name, inside in parts.items():
                archive.writestr(zipfile.ZipInfo(f"word/{name}.xml"), f"<w:{name} {NAMESPACES}>{inside}</w:{name}>")
        return stream.getvalue()

    return build
