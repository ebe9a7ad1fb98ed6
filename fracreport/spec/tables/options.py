"""What a spec can say about a table's file. These keys mean the same for every kind of table."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ...errors import Place
from ..kinds import (
    ByShape,
    Choice,
    Entries,
    Entry,
    FileName,
    Kind,
    ListOf,
    MappingOf,
    Reading,
    Section,
    Text,
    Then,
)
from .grids import SEPARATORS

OTHERS = "others"

FILE_KEYS: dict[str, Kind] = {
    "file": FileName(about="A CSV, text, xlsx or xls file, relative to the spec."),
    "sheet": Text(about="The sheet of a workbook."),
    "encoding": Text(40, about="The code page of a text file, such as cp1251."),
    "separator": Choice(tuple(SEPARATORS)),
    "decimal": Choice(("point", "comma"), {".": "point", ",": "comma"}),
    "units": MappingOf(Text(), Text(40), about="By column, the unit that the file does not give."),
    "where": MappingOf(Text(), ListOf(Text()), about="By heading, the values of the rows to take."),
    "ignore": ListOf(Text(), about=f"Headings that are not to be read, or `{OTHERS}`."),
    "hidden": Choice(("read", "skip"), about="What becomes of a sheet's hidden rows and columns."),
}
COLUMN = Text(about="The heading or number of its column.")
COLUMNS = ByShape(single=Text(), items=ListOf(Text()))


def columns_key(roles: Iterable[str], *exclusive: tuple[str, ...]) -> dict[str, Kind]:
    return {"columns": Section(dict.fromkeys(roles, COLUMN), exclusive=exclusive)}


def table_file(
    read: Callable[[Entries, Place, Reading], Any],
    keys: Mapping[str, Kind],
    *,
    about: str,
    items: Kind | None = None,
) -> ByShape:
    """A file's name alone, or a block with the common `FILE_KEYS` and these `keys`."""

    def by_name(name: str, place: Place, reading: Reading) -> Any:
        return read({"file": Entry(name, name, place)}, place, reading)

    block = Section({**FILE_KEYS, **keys}, required=("file",))
    return ByShape(Then(FileName(), by_name), items, Then(block, read), about=about)


def names_in(entry: Entry) -> list[str]:
    """Of a key that takes one heading, or a list of them."""
    names = [entry.value] if isinstance(entry.value, str) else [one.value for one in entry.value]
    return list(filter(None, names))


def roles_of(kind: ByShape) -> list[str]:
    """Those that `columns` takes, in a kind that `table_file` made."""
    assert isinstance(kind.pairs, Then)
    assert isinstance(kind.pairs.kind, Section)
    columns = kind.pairs.kind.keys["columns"]
    assert isinstance(columns, Section)
    return list(columns.keys)
