"""A teacher's CSV file, read so that cells can be filled in and every other byte kept."""

import codecs
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from grader.documents.decoding import decode
from grader.documents.load import read_file
from grader.errors import InputError

_WIDE = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_DELIMITERS = ",;\t"


class Cell(NamedTuple):
    text: str
    start: int
    end: int


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    def at(self, column: int | None) -> str:
        return self.cells[column].text if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Sheet:
    path: str
    source: str
    """Decoded so that `encoding` gives the same bytes back. A byte that is not UTF-8 is held as a surrogate."""
    encoding: str
    delimiter: str
    rows: tuple[Row, ...]
    """Those that are not blank."""

    def filled(self, column: int, values: Mapping[int, str]) -> bytes:
        """The file, with that column's cell replaced in the rows that start on the given lines."""
        pieces, at = [], 0
        for row in self.rows:
            if row.line in values:
                cell, value = row.cells[column], values[row.line]
                is_quoted = self.delimiter in value or self.source.startswith('"', cell.start)
                pieces += [self.source[at : cell.start], f'"{value}"' if is_quoted else value]
                at = cell.end
        return "".join([*pieces, self.source[at:]]).encode(self.encoding, "surrogateescape")


def read_sheet(path: Path) -> Sheet:
    data = read_file(path)
    legible = decode(data, str(path))
    unmarked = "utf-16-le" if data[1:2] == b"\0" else "utf-16-be" if data[:1] == b"\0" else "utf-8"
    encoding = _WIDE.get(data[:2], unmarked)
    try:
        source = data.decode(encoding, "surrogateescape")
    except UnicodeDecodeError:
        source = "\0"
    if "\0" in source:
        raise InputError("is not a CSV file that Grader can fill in. Save it as CSV in UTF-8.", str(path))
    head = re.sub(r'"[^"]*"', "", legible[:20_000]).split("\n")[:6]
    delimiter = max(_DELIMITERS, key=lambda mark: max(line.count(mark) for line in head))
    places, texts = list(_rows(source, delimiter, str(path))), list(_rows(legible, delimiter, str(path)))
    if [len(row.cells) for row in places] != [len(row.cells) for row in texts]:
        raise InputError("is in an encoding that Grader can't fill in. Save it as CSV in UTF-8.", str(path))
    rows = tuple(
        Row(place.line, tuple(at._replace(text=cell.text) for at, cell in zip(place.cells, row.cells, strict=True)))
        for place, row in zip(places, texts, strict=True)
    )
    if not rows:
        raise InputError("is empty.", str(path))
    return Sheet(str(path), source, encoding, delimiter, rows)


def number(text: str) -> float | None:
    is_number = re.fullmatch(r"[-+]?\d{1,9}(?:[.,]\d+)?(?:[eE][-+]?0*\d)?", text)
    return float(text.replace(",", ".")) if is_number else None


def _rows(text: str, delimiter: str, path: str) -> Iterator[Row]:
    cell = re.compile(rf' *("(?:[^"]|"")*+") *|(?! *")[^{delimiter}\r\n]*')
    at, line = int(text.startswith("\ufeff")), 1
    while at < len(text):
        cells, start = [], at
        while True:
            match = cell.match(text, at)
            if match is None or text[match.end() : match.end() + 1] not in (delimiter, "\r", "\n", ""):
                raise InputError("has a quotation mark that is not closed. Download the file again.", path, line)
            value = match[1][1:-1].replace('""', '"') if match[1] else match[0]
            cells.append(Cell(value.strip().strip("\x1a"), at, match.end()))
            at = match.end() + 1
            if text[match.end() : at] != delimiter:
                break
        at += text.startswith("\r\n", at - 1)
        if any(one.text for one in cells):
            yield Row(line, tuple(cells))
        line += len(re.findall(r"\r\n?|\n", text[start:at]))
