"""The XML parts of a .docx file, read within limits."""

import io
import lzma
import zipfile
import zlib
from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from grader import limits
from grader.errors import InputError

# Word writes many more, and keeping them would double the memory that a long file takes.
_ATTRIBUTES = ("val", "styleId", "abstractNumId", "numId", "ilvl", "font", "char", "ascii", "hr", "ProgID")
_DAMAGED = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError, OverflowError, RuntimeError)


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        try:
            self.archive = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGED as error:
            raise self._damaged() from error

    def body(self) -> Element:
        # Word on the web calls it document2.xml.
        for member in ("word/document.xml", "word/document2.xml"):
            if (root := self.part(member)) is not None:
                return root
        raise InputError("is not a Word document. Open it and save it as .docx.", self.name)

    def part(self, member: str) -> Element | None:
        """Tags lose their namespace, except that those of equations start with `m:`."""
        try:
            entry = self.archive.getinfo(member)
        except KeyError:
            return None
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise self._damaged()
        try:
            # The size that a zip declares can be false, so the reading itself is bounded.
            with self.archive.open(entry) as stream:
                data = stream.read(limits.WORD_XML_BYTES + 1)
        except _DAMAGED as error:
            raise self._damaged() from error
        if len(data) > limits.WORD_XML_BYTES:
            raise self._too_large(f"its text expands to over {limits.WORD_XML_BYTES // 1_000_000} MB")
        if data.count(b"<") > limits.WORD_XML_TAGS:
            raise self._too_large(f"it has over {limits.WORD_XML_TAGS:,} XML tags")
        return self._parse(data)

    def _parse(self, data: bytes) -> Element:
        builder, depth = TreeBuilder(), 0

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            depth += 1
            if depth > limits.MARKUP_DEPTH:
                raise InputError(f"has XML nested over {limits.MARKUP_DEPTH} deep, which is past the limit.", self.name)
            builder.start(_short(tag), {kept: value for key, value in attributes.items() if (kept := _kept(key))})

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            builder.end(_short(tag))

        def refuse_doctype(*_: object) -> None:
            # Word never writes one, and its entities could expand without bound.
            raise self._damaged()

        parser = expat.ParserCreate(namespace_separator="|")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = builder.data
        parser.StartDoctypeDeclHandler = refuse_doctype
        try:
            parser.Parse(data, True)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise self._damaged() from error
        return builder.close()

    def _damaged(self) -> InputError:
        return InputError("is a damaged Word file. Open it in Word and save it again as .docx.", self.name)

    def _too_large(self, cause: str) -> InputError:
        return InputError(f"is too large: {cause}. Split it into smaller files.", self.name)


@lru_cache(maxsize=1024)
def _short(tag: str) -> str:
    namespace, _, name = tag.rpartition("|")
    return f"m:{name}" if namespace.endswith("/math") else name


@lru_cache(maxsize=1024)
def _kept(attribute: str) -> str | None:
    name = attribute.rpartition("|")[2]
    return name if name in _ATTRIBUTES else None


def child(element: Element | None, *path: str) -> Element | None:
    for tag in path:
        element = None if element is None else next((each for each in element if each.tag == tag), None)
    return element


def setting(element: Element | None, *path: str, default: str = "") -> str:
    """The `val` of a property. One that is present with no `val` is switched on."""
    found = child(element, *path)
    return default if found is None else found.get("val", "1")


def is_on(element: Element | None, *path: str) -> bool:
    return setting(element, *path) in ("1", "on", "true")
