"""What must be known of an xlsx sheet before its rows are read, found by searching its XML.

A tag may have any prefix, and an attribute either quote. Most patterns start with the tag's
name and look back for its bracket, which is many times quicker than to try each bracket.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import compress, islice

from .. import limits
from .grids import too_many
from .merged_cells import Area
from .xlsx_package import TRUE

LAST_COLUMN = 2**14 - 1

_PREFIX = rb"(?:[^\s<>:/]+:)?"
_ATTRIBUTES = rb"""((?:\s+[^\s<>=]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*+)\s*"""
_ATTRIBUTE = re.compile(r"""([^\s=]+)\s*=\s*["']([^"']*)""")
_CELL = re.compile(rb"<%bc[\s/>]" % _PREFIX)
_FAR_ROW = re.compile(rb"""row(?<=[<:]row)[^<>]*?\sr\s*=\s*["'](?:[1-9]\d{7}|[2-9]\d{6})""")
_ROW = re.compile(rb"<%brow%b(?:/>|>\s*(<(?!/))?)" % (_PREFIX, _ATTRIBUTES))
_HIDDEN = re.compile(rb"""hidden\s*=\s*["']\s*(?:1|true)""")
_FLAT = re.compile(rb"""ht(?<=\sht)\s*=\s*["']\s*0""")
_LINE = re.compile(rb"""\sr\s*=\s*["']([^"']*)""")
_COLUMNS = re.compile(rb"col(?<=[<:]col)%b/?>" % _ATTRIBUTES)
_MERGE = re.compile(rb"mergeCell(?<=[<:]mergeCell)%b/?>" % _ATTRIBUTES)
_RESULT = re.compile(
    rb"(?:</%bf\s*>|<%bf(?:\s[^<>]*)?/>)\s*<%bv(?:\s[^<>]*)?>([^<]*)" % ((_PREFIX,) * 3)
)
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d*)|\$?(\d+)")


def refuse_too_large(content: bytes) -> None:
    most = limits.TABLE_CELLS
    if content.count(b"<") > most and any(islice(_CELL.finditer(content), most, None)):
        raise too_many("cells", most)
    if _FAR_ROW.search(content):
        raise too_many("rows", limits.TABLE_ROWS)


def formula_results(content: bytes) -> Iterator[bytes]:
    return (match[1].strip() for match in _RESULT.finditer(content))


def hidden_rows(content: bytes) -> frozenset[int]:
    """Of those that have cells. A filter or a collapsed group marks its rows as hidden too."""
    if not _HIDDEN.search(content) and not _FLAT.search(content):
        return frozenset()
    line, found = 0, []
    for row in _ROW.finditer(content):
        stated = _LINE.search(row[1])
        line = int(float(stated[1])) if stated else line + 1
        if row[2] and (
            _HIDDEN.search(row[1]) or (_FLAT.search(row[1]) and _is_zero(_attributes(row)["ht"]))
        ):
            found.append(line)
    return frozenset(found)


def hidden_columns(content: bytes) -> frozenset[int]:
    hidden = bytearray(LAST_COLUMN + 1)
    for columns in map(_attributes, _COLUMNS.finditer(content)):
        if columns.get("hidden") in TRUE or _is_zero(columns.get("width", "")):
            first = max(int(columns["min"]) - 1, 0)
            last = min(int(columns.get("max", first + 1)), len(hidden))
            hidden[first:last] = b"\1" * (last - first)
    return frozenset(compress(range(len(hidden)), hidden))


def merged_areas(content: bytes) -> list[Area]:
    return [area_of(_attributes(merge)["ref"]) for merge in _MERGE.finditer(content)]


def area_of(reference: str) -> Area:
    """Of B2:C3, B2, B:C or 2:3."""
    first, _, last = reference.upper().partition(":")
    top, left = _corner(first, 1, 0)
    bottom, right = _corner(last or first, limits.TABLE_ROWS, LAST_COLUMN)
    return Area(min(top, bottom), max(top, bottom), min(left, right), max(left, right))


def column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    if not re.fullmatch("[A-Z]+", letters) or number > LAST_COLUMN + 1:
        raise ValueError(f"no column {letters}")
    return number - 1


def _corner(reference: str, line: int, column: int) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if not match:
        raise ValueError(f"no cell {reference}")
    return int(match[2] or match[3] or line), column_index(match[1]) if match[1] else column


def _attributes(tag: re.Match[bytes]) -> dict[str, str]:
    return {name: value.strip() for name, value in _ATTRIBUTE.findall(tag[1].decode("latin-1"))}


def _is_zero(size: str) -> bool:
    return re.fullmatch(r"0+(\.0*)?", size) is not None
