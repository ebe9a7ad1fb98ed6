"""Bytes to text, in whatever encoding an editor or a spreadsheet chose."""

from __future__ import annotations

import codecs
import re

from ...errors import BadValueError, quoted
from .spelling import Spelling

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF8, "utf-8-sig", "UTF-8"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
)
# What other code pages look like when read as the Western one: runs of accents, or
# symbols inside words.
_NOT_WESTERN = re.compile(r"[À-ÿ]{3}|[^\W\d][£¥¦§¨¬¯³¶¸¹¼¾¿‡ˆ˜][^\W\d]|Ã[\x80-¿]|Â[\xa0-¿]")
_SAVE_AS_UTF8 = "Save the file as UTF-8."
_NO_TEXT = "This is not a text file.", "Save it as plain text in UTF-8."
# Those of Windows, of DOS and of the old Macintosh.
_CODE_PAGES = [
    *(f"cp{page}" for page in (1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 949, 950, 850)),
    "gb18030",
    "mac_roman",
]


def decode(
    data: bytes, encoding: str | None = None, spelling: Spelling | None = None
) -> tuple[str, str]:
    """The text with plain line ends, and the name of its encoding.

    With `spelling`, the user has an option by which to name the encoding.
    """
    codec, name = (encoding, encoding) if encoding else _detect(data)
    try:
        text = data.decode(codec)
    except LookupError:
        mend = "Name one such as utf-8, cp1252, cp1251 or shift_jis."
        raise BadValueError(f"{quoted(codec)} is not a known encoding.", mend) from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if codec == "cp1252" and not encoding:
            raise _uncertain(data, line, spelling) from None
        raise BadValueError(f"The text is not valid {name}.", _SAVE_AS_UTF8, line) from None
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise BadValueError(*_NO_TEXT)
    if codec == "cp1252" and not encoding and (odd := _NOT_WESTERN.search(text)):
        raise _uncertain(data, text.count("\n", 0, odd.start()) + 1, spelling)
    return text, name


def _detect(data: bytes) -> tuple[str, str]:
    for mark, codec, name in _MARKS:
        if data.startswith(mark):
            return codec, name
    start = data[:2000]
    for offset, codec in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) * 4 > len(start):
            return codec, "UTF-16"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252", "Windows-1252"
    return "utf-8", "UTF-8"


def _uncertain(data: bytes, line: int, spelling: Spelling | None) -> BadValueError:
    if b"\x00" in data.rstrip(b"\x00"):
        return BadValueError(*_NO_TEXT)
    message, mend = "The file is in a legacy code page that cannot be told for sure", _SAVE_AS_UTF8
    likeliest, sample = _likeliest_code_page(data)
    if likeliest:
        message += f"; in {likeliest} it reads {quoted(sample)}"
    if spelling:
        option = spelling.option("encoding", likeliest or "cp1250")
        mend = f"Name the code page, as in {option}, or save the file as UTF-8."
    return BadValueError(f"{message}.", mend, line)


def _likeliest_code_page(data: bytes) -> tuple[str, str]:
    """With a sample, since the guess is often wrong. Rows of numbers would only dilute it."""
    from charset_normalizer import from_bytes

    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    best = from_bytes(b"\n".join(lines)[:100_000], cp_isolation=_CODE_PAGES).best()
    if best is None:
        return "", ""
    return best.encoding, max(str(best).splitlines(), key=lambda line: len(line.encode()))
