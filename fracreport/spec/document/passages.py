"""The author's own sections and conclusions, with the pictures that they name."""

from __future__ import annotations

import posixpath
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

from ...errors import BadValueError, Place, quoted
from ...record import Passage
from ...record.prose import MARKUP, prose_of, tree
from ...record.prose.references import reference_in
from ...system.picture_sizes import refuse_oversized
from ...system.pictures import opened_picture
from .. import limits
from ..kinds import (
    ByShape,
    Choice,
    Entries,
    Entry,
    FileName,
    ListOf,
    Reading,
    Section,
    Text,
    Then,
    value_of,
)
from .decoding import decode

_ADDRESS = re.compile(r"[A-Za-z][\w+.-]+:|//")
_CELL_EDGE = re.compile(r"(?<!\\)\|")
# An item is a sentence, even if it starts as a list or a heading does: - 10 °C is no bullet.
_STARTS_A_BLOCK = re.compile(r"\A(\d+(?=[.)]\s)|(?=(?:[-+*]|#+)\s))")
_TEXT = Text(limits.TEXT_CHARACTERS, about="In Markdown.")
_LISTED_FAULTS = 10
_MARKUP: ContextVar[int | None] = ContextVar("markup", default=MARKUP)


@contextmanager
def by_the_first_rules() -> Iterator[None]:
    """A report that was signed when a $ was no maths must still recalculate."""
    token = _MARKUP.set(None)
    try:
        yield
    finally:
        _MARKUP.reset(token)


@dataclass(frozen=True)
class Written:
    """`quoted` has the place of each value that it asks for."""

    passage: Passage
    quoted: Mapping[str, Place]


def _written(entries: Entries, place: Place, reading: Reading) -> Written:
    folder = reading.folder
    if value_of(entries, "file", ""):
        path = entries["file"].value
        text, start = _from_a_file(path, reading)
        folder = posixpath.dirname(path.replace("\\", "/"))
    elif value_of(entries, "text", ""):
        text, start = entries["text"].value, entries["text"].place
    else:
        raise BadValueError("There is no text.", "Give `text`, or a `file` of Markdown.")
    title, where = value_of(entries, "title", "Conclusions"), value_of(entries, "place", "before")
    allowance = reading.allowance
    if allowance.exceeded:
        # The spec is refused already, and to read on would only delay that.
        return Written(Passage(title, "", where), {})
    try:
        allowance.take_text(text)
    except BadValueError as error:
        raise error.placed(entries["file" if "file" in entries else "text"].place) from None
    asked: dict[str, Place] = {}
    pictures: dict[str, str] = {}
    passage = Passage(title, text, where, pictures, _MARKUP.get())
    prose, lines = prose_of(passage), text.split("\n")

    def place_of(line: int) -> Place:
        # A spec's text may be folded, so its own lines are not the file's.
        return replace(start, line=line + 1, key=place.key) if "file" in entries else start

    for fault in prose.faults[:_LISTED_FAULTS]:
        reading.refuse(place_of(fault.line), fault.message, fault.mend)
    line = columns = 0
    for node in prose.nodes():
        if isinstance(node, tree.Value | tree.Picture | tree.Row):
            line = node.line
        try:
            allowance.take_node(node)
            if isinstance(node, tree.Value) and not reference_in(passage, node.name):
                asked.setdefault(node.name, place_of(line))
            elif isinstance(node, tree.Picture):
                allowance.take_figure()
                if node.source not in pictures:
                    pictures[node.source] = _picture(node.source, folder, reading)
            elif isinstance(node, tree.Table):
                columns = _cells(lines[node.head.line])
            elif isinstance(node, tree.Row):
                _refuse_wide(_cells(lines[line]), columns)
        except BadValueError as error:
            raise error.placed(place_of(line)) from None
    if len(pictures) > limits.PICTURES:
        raise BadValueError(
            f"There are more than {limits.PICTURES} pictures.", "Split the section."
        )
    return Written(passage, asked)


def _from_a_file(path: str, reading: Reading) -> tuple[str, Place]:
    name, data = reading.files.read(path, limits.MEGABYTE)
    try:
        text, encoding = decode(data)
        reading.files.note_reading(name, f"Markdown, in {encoding}.")
        return Text(limits.MARKDOWN_CHARACTERS).whole(text), Place(name)
    except BadValueError as error:
        raise error.placed(Place(name)) from None


def _cells(line: str) -> int:
    return len(_CELL_EDGE.split(line.strip().removeprefix("|").removesuffix("|")))


def _refuse_wide(cells: int, columns: int) -> None:
    if cells > min(columns, limits.MARKDOWN_COLUMNS):
        raise BadValueError(
            f"A row has more cells than its table has headings, or than {limits.MARKDOWN_COLUMNS}.",
            "Write a bar inside a cell as \\|, or split the table.",
        )


@contextmanager
def _whole_pictures_only() -> Iterator[None]:
    """Once WeasyPrint is imported, Pillow fills in what a cut file lacks."""
    from PIL import ImageFile

    before, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        yield
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _picture(source: str, folder: str, reading: Reading) -> str:
    from PIL import Image

    if _ADDRESS.match(source) or not source:
        message = f"{quoted(source)} is no file, and an address is never fetched."
        raise BadValueError(message, "Save the picture beside the text, and give its name.")
    name, data = reading.files.read(posixpath.join(folder, source), limits.PICTURE_BYTES)
    if limits.all_apply():
        reading.allowance.take_pixels(refuse_oversized(data, name, limits.PICTURE_PIXELS).pixels)
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            _whole_pictures_only(),
            opened_picture(data, ("PNG", "JPEG")) as picture,
        ):
            width, height = picture.size
            if width * height > limits.PICTURE_PIXELS:
                raise Image.DecompressionBombError
            picture.draft(None, (1, 1))
            picture.load()
    except Image.DecompressionBombError:
        message = f"{quoted(name)} has more than {limits.PICTURE_PIXELS // 10**6} million pixels."
        raise BadValueError(message, "Make it smaller.") from None
    except (OSError, ValueError, SyntaxError):
        message = f"{quoted(name)} is no PNG or JPEG picture, or is damaged."
        raise BadValueError(message, "Save it again as one of those.") from None
    reading.files.note_reading(name, f"A picture of {width} × {height} pixels.")
    return name


def _at_most(entries: tuple[Entry, ...], place: Place, reading: Reading) -> tuple[Entry, ...]:
    if len(entries) > limits.SECTIONS:
        raise BadValueError(f"There are more than {limits.SECTIONS} sections.", "Merge some.")
    return entries


_SOURCES = {"text": _TEXT, "file": FileName(about="A file of Markdown, relative to the spec.")}
_PLACE = Choice(("before", "after"), about="To the calculation; before if not given.")
SECTIONS = Then(
    ListOf(
        Then(
            Section(
                {"title": Text(120), **_SOURCES, "place": _PLACE}, ("title",), (tuple(_SOURCES),)
            ),
            _written,
        )
    ),
    _at_most,
    about="Your own sections, such as the background and the inspection's findings.",
)


def _typed(text: str, place: Place, reading: Reading) -> Written | None:
    return _written({"text": Entry(text, text, place)}, place, reading) if text else None


def _as_a_list(items: tuple[Entry, ...], place: Place, reading: Reading) -> Written | None:
    texts = (_STARTS_A_BLOCK.sub(r"\1\\", item.value).replace("\n", "\n    ") for item in items)
    numbered = (f"{n}. {text}" for n, text in enumerate(texts, 1))
    return _typed("\n".join(numbered), place, reading)


CONCLUSIONS = ByShape(
    single=Then(_TEXT, _typed),
    items=Then(ListOf(_TEXT), _as_a_list),
    pairs=Then(Section(_SOURCES, exclusive=(tuple(_SOURCES),)), _written),
    about="For the first page, in Markdown. [[assessment/value]] prints a calculated value.",
)
