"""Bytes to text, whatever the encoding, byte-order mark or line ending."""

import codecs
import re

from grader import limits
from grader.documents.foreign import refuse_foreign
from grader.errors import InputError

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARED = rb"(?i)(?:charset|encoding|coding)\s{0,3}[=:]\s{0,3}[\"']?([\w-]{2,20})|\[(\w{2,12})\]\{inputenc\}"
_CODE_PAGES = r"cp\d+|iso8859-\d+|mac-\w+|koi8-\w|shift_jis|euc_\w+|gb\w+|big5"
_TEX_ENCODINGS = {"ansinew": "cp1252", "applemac": "mac_roman"}
# A code page, a word in it, and the share of the letters beyond ASCII that such words must hold.
_SCRIPTS = (
    ("cp932", "[ぁ-ヿ]+", 0.2),
    ("cp1251", r"\b(?:[А-ЯЁ]?[а-яё]+|[А-ЯЁ])\b", 0.8),
    ("euc_kr", "[가-힣]+", 0.9),
    ("gbk", "[一-鿿]+", 0.7),
)
_CONTROLS = bytes([*range(1, 8), *range(14, 26), *range(28, 32)])
# What worked solutions hold beyond ASCII: signs, and small accented letters within words.
_LIKELY = r"[×÷°µ±·²³½¼¾√π∆Ω≈≤≥≠∞∫–—‘’“”•…€£\xa0]|(?<=[A-Za-z])[ß-öø-ÿ]|[ß-öø-ÿ](?=[a-z])"


def decode(data: bytes, name: str, limit: int = limits.TEXT_BYTES) -> str:
    """The text of a file, with `\\n` line ends and no byte-order mark. `name` is for messages."""
    check_size(len(data), limit, name)
    refuse_foreign(data, name)
    text = _as_wide(data, name)
    if text is None:
        data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
        if b"\0" in data or len(data) - len(data.translate(None, _CONTROLS)) > 2 + len(data) // 50:
            raise _not_text(name)
        text = _as_narrow(data)
    return normalise(text)


def normalise(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def check_size(size: int, limit: int, name: str) -> None:
    if size > limit:
        raise InputError(f"is over the limit of {limit // 1_000_000} MB. Split it into smaller files.", name)


def check_lines(count: int, name: str) -> None:
    if count > limits.LINES:
        raise InputError(f"is over the limit of {limits.LINES:,} lines. Split it into smaller files.", name)


def _not_text(name: str) -> InputError:
    return InputError("is not a text file, or is damaged. Save it as UTF-8 text and try again.", name)


def _as_wide(data: bytes, name: str) -> str | None:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None) or _unmarked_wide(data)
    if encoding is None:
        return None
    try:
        text = data.decode(encoding).rstrip("\0\x1a")
    except UnicodeDecodeError as error:
        raise _not_text(name) from error
    if "\0" in text:
        raise _not_text(name)
    return text


def _unmarked_wide(data: bytes) -> str | None:
    """Mostly Latin text in a wide encoding has its zero bytes in fixed places."""
    head = data[:4096]
    if b"\0" not in head:
        return None
    zeros = tuple(2 * head[at::4].count(0) > len(head[at::4]) for at in range(4))
    if len(data) % 4 == 0 and zeros in ((False, True, True, True), (True, True, True, False)):
        return "utf-32-be" if zeros[0] else "utf-32-le"
    even, odd = head[::2].count(0), head[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > max(len(head) // 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _as_narrow(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    if (declared := _declared(data)) is not None:
        return data.decode(declared, "replace")
    mixed = data.decode("utf-8", "surrogateescape")
    stray = sum(1 for _ in re.finditer("[\udc80-\udcff]", mixed))
    if len(data) - len(mixed) >= stray:
        # UTF-8 into which an older editor has put a few bytes of its own.
        return mixed.translate({0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)})
    if (text := _as_other_script(data)) is not None:
        return text
    readings = (data.decode("cp1252", "replace"), data.decode("mac_roman"))
    return max(readings, key=lambda text: len(re.findall(_LIKELY, text[:100_000])))


def _as_other_script(data: bytes) -> str | None:
    """Whole words beyond ASCII mean a code page for another script. It is the one in which they are words."""
    sample = data[:100_000]
    if 2 * sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample))) <= len(re.findall(rb"[\x80-\xff]", sample)):
        return None
    for encoding, word, share in _SCRIPTS:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        letters = re.findall(r"[^\W\0-\x7f]", text[:100_000])
        if sum(map(len, re.findall(word, text[:100_000]))) > share * len(letters):
            return text
    return None


def _declared(data: bytes) -> str | None:
    match = re.search(_DECLARED, data[:4096])
    if match is None:
        return None
    label = (match[1] or match[2]).decode()
    try:
        encoding = codecs.lookup(_TEX_ENCODINGS.get(label, label)).name
    except LookupError:
        return None
    if encoding == "iso8859-1":
        return "cp1252"
    return encoding if re.fullmatch(_CODE_PAGES, encoding) else None
