"""The parts of an xlsx archive that its sheets share: their list, the strings and the formats.

Names are compared without their namespace, in which alone strict OOXML differs here.
"""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote
from xml.parsers import expat

from ...errors import BadValueError
from .. import limits
from .cell_formats import BUILT_IN_FORMATS, Shown, shown_by

TRUE = ("1", "true")
# What is kept whole, rather than read row by row, is held to a tighter limit.
_PART_BYTES = 30 * limits.MEGABYTE
_DEEPEST = 100
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")

Attributes = dict[str, str]


@dataclass(frozen=True)
class SheetEntry:
    part: str
    visible: bool


class Package:
    """Within limits on the sizes that the archive declares; `zipfile` never reads past those."""

    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        parts = self._archive.infolist()
        if sum(part.file_size for part in parts) > limits.XLSX_EXPANDED_BYTES:
            raise _too_large()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        book = self._part_of_kind(self._relations(""), "officeDocument", "xl/workbook.xml")
        relations = self._relations(book)
        self.sheets: dict[str, SheetEntry] = {}
        self.asks_for_calculation = self.names_its_program = from_1904 = False
        for _, name, attributes in self._elements(book):
            if name == "sheet":
                self._add_sheet(attributes, relations)
            elif name == "workbookPr":
                from_1904 |= attributes.get("date1904") in TRUE
            elif name == "calcPr":
                self.asks_for_calculation = attributes.get("fullCalcOnLoad") in TRUE
            elif name == "fileVersion":
                self.names_its_program = True
        self._of_strings = self._part_of_kind(relations, "sharedStrings", "xl/sharedstrings.xml")
        self._of_styles = self._part_of_kind(relations, "styles", "xl/styles.xml")
        self.strings = self._strings(self._of_strings)
        self.styles = self._styles(self._of_styles, from_1904)

    def has_special_codes(self, sheet: bytes) -> bool:
        """Escapes, durations, or a % that only pads. An erratum knows such a workbook by this."""
        texts = sheet, self._small_part(self._of_strings)
        formats = re.search(rb'[_*]%|\[h+\]|numFmtId="46"', self._small_part(self._of_styles))
        return bool(formats) or any(re.search(rb"_x00[0-9A-Fa-f]{2}_", text) for text in texts)

    @cached_property
    def saved_by_libreoffice(self) -> bool:
        return b"LibreOffice" in self._small_part("docprops/app.xml")

    def stream(self, part: str) -> io.BufferedIOBase:
        stream = self._archive.open(self._parts[part])
        assert isinstance(stream, io.BufferedIOBase)
        return stream

    def content(self, part: str) -> bytes:
        """In an encoding in which markup is ASCII, so that it can be searched."""
        content = self._archive.read(self._parts[part])
        if b"\0" in content[:4]:
            big_endian = content.startswith((b"\xfe\xff", b"\0"))
            return content.decode("utf-16-be" if big_endian else "utf-16-le").encode()
        return content

    def _small_part(self, part: str) -> bytes:
        if part not in self._parts:
            return b""
        if self._parts[part].file_size > _PART_BYTES:
            raise _too_large()
        return self._archive.read(self._parts[part])

    def _elements(self, part: str) -> Iterator[tuple[str, str, Attributes]]:
        """Each with the name of its parent."""
        found: list[tuple[str, str, Attributes]] = []
        parents = [""]

        def start(tag: str, attributes: Attributes) -> None:
            if len(parents) > _DEEPEST:
                raise ValueError("nested too deeply")
            found.append((parents[-1], local_name(tag), attributes))
            parents.append(found[-1][1])

        parser = xml_parser(start, lambda tag: parents.pop(), None)
        content = self._small_part(part)
        stream = io.BytesIO(content)
        while content and fed(parser, stream):
            yield from found
            found.clear()
        yield from found

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """By its id, the kind and the part of each."""
        folder, file = posixpath.split(part)
        found = {}
        for _, name, attributes in self._elements(posixpath.join(folder, "_rels", f"{file}.rels")):
            if name == "Relationship":
                target = posixpath.join("/", folder, attributes["Target"].replace("\\", "/"))
                target = posixpath.normpath(target).lstrip("/").lower()
                kind = posixpath.basename(attributes["Type"])
                found[attributes["Id"]] = kind, target if target in self._parts else unquote(target)
        return found

    def _part_of_kind(self, relations: dict[str, tuple[str, str]], kind: str, usual: str) -> str:
        parts = (part for its_kind, part in relations.values() if its_kind == kind)
        return next((part for part in parts if part in self._parts), usual)

    def _add_sheet(self, attributes: Attributes, relations: dict[str, tuple[str, str]]) -> None:
        """Charts and macros have sheets too, and some of those have no part."""
        key = next((value for name, value in attributes.items() if name.endswith(":id")), "")
        if key and relations[key][0] == "worksheet":
            visible = attributes.get("state", "visible") == "visible"
            self.sheets[unescaped(attributes["name"])] = SheetEntry(relations[key][1], visible)

    def _strings(self, part: str) -> list[str]:
        strings: list[str] = []
        texts: list[str] = []
        pieces: list[str] = []
        phonetic = False

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal phonetic
            phonetic |= local_name(tag) == "rPh"
            pieces.clear()

        def end(tag: str) -> None:
            nonlocal phonetic
            name = local_name(tag)
            if name == "t" and not phonetic:
                texts.extend(pieces)
            elif name == "rPh":
                phonetic = False
            elif name == "si":
                strings.append(unescaped("".join(texts)).strip())
                texts.clear()

        if content := self._small_part(part):
            xml_parser(start, end, pieces.append).Parse(content, True)
        return strings

    def _styles(self, part: str, from_1904: bool) -> dict[str, Shown]:
        """By the number of each, as a cell writes it."""
        codes, used = dict(BUILT_IN_FORMATS), []
        for parent, name, attributes in self._elements(part):
            if (parent, name) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
            elif (parent, name) == ("cellXfs", "xf"):
                used.append(int(attributes.get("numFmtId", 0)))
        shown = {key: shown_by(codes.get(key, ""), from_1904=from_1904) for key in set(used)}
        return {str(style): shown[key] for style, key in enumerate(used)}


def xml_parser(
    start: Callable[[str, Attributes], object],
    end: Callable[[str], object],
    text: Callable[[str], object] | None,
) -> expat.XMLParserType:
    """It refuses a document type, in which entities could be declared that expand without end."""

    def refuse(*declaration: object) -> None:
        raise ValueError("a document type is declared")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = text
    return parser


def fed(parser: expat.XMLParserType, stream: io.BufferedIOBase) -> bool:
    """Parses the next stretch; false once the document has ended."""
    stretch = stream.read(2**15)
    parser.Parse(stretch, not stretch)
    return bool(stretch)


def local_name(tag: str) -> str:
    return tag.rpartition(":")[2]


def unescaped(text: str) -> str:
    """`_x000D_` is a carriage return, and `_x005F_x000D_` the text `_x000D_`."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    # A character may be escaped as two halves; one half alone could not be stored.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _too_large() -> BadValueError:
    return BadValueError(
        "The workbook expands past the limit of "
        f"{limits.XLSX_EXPANDED_BYTES // limits.MEGABYTE} MB, "
        f"or {_PART_BYTES // limits.MEGABYTE} MB of text or styles.",
        "Save the one sheet as CSV.",
    )
