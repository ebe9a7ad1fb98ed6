"""What each column of a table of cases is for. None is dropped, or taken for a key, in silence."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...errors import BadValueError, Problem, quoted
from .. import positions
from ..blocks import CONTENTS, IN_HYDROGEN
from ..cases import Query
from ..document.spelling import ASKED, in_yaml
from ..kinds import Entries, Entry, Single, nearest, value_of
from ..seams import IN_SEAM, SEAM_CHARPY
from ..tables import OTHERS, Heading, Reader, Table, called, listed, names_in
from .keys import FLAW_SIZES, MARGIN, NAME, CellKeys, hinted, is_greatest, is_height

MOST_CARRIED = 3
REMARKS = (
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "location",
    "inspector",
    "date",
)

_WIDTH, _TYPE, _TEMPERATURE = "component.width", "component.type", "material.temperature"
_TOUGHNESS = {"toughness.ctod", "toughness.k", "toughness.j", "toughness.charpy"}
_SHIFT = "toughness.shift"
# Stored specs may sweep away or carry a column of such a name, and must keep their results.
_ONLY_IF_ASKED = (MARGIN, IN_SEAM, SEAM_CHARPY, CONTENTS, IN_HYDROGEN)
# Keys that an inspector's listing uses for other things.
_EVERYDAY = (
    "width",
    "type",
    "temperature",
    "ends",
    "bending",
    "force",
    "strain",
    "displacement",
    "k",
    "j",
)


@dataclass
class CaseColumns:
    by_key: dict[str, Heading] = field(default_factory=dict)
    name: list[Heading] = field(default_factory=list)
    # Names that the spec has made from columns of its choice may repeat.
    name_is_made: bool = False
    carried: list[Heading] = field(default_factory=list)
    filters: list[Heading] = field(default_factory=list)
    # By what each says of a flaw's position.
    places: dict[str, Heading] = field(default_factory=dict)
    queries: list[Query] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def used(self) -> list[Heading]:
        return [
            *self.by_key.values(),
            *self.name,
            *self.carried,
            *self.filters,
            *self.places.values(),
        ]


def mapped_names(keys: CellKeys, entries: Entries) -> dict[str, list[str]]:
    """By key, the headings that `columns` gives."""
    mapped: dict[str, list[str]] = {}
    for name, entry in value_of(entries, "columns", {}).items():
        key, names = keys.named(name), names_in(entry)
        if name in positions.COLUMNS:
            key = name
        if key is None:
            guess = keys.likely(Heading.of(0, name)) or ""
            guesses = nearest(name, [*map(keys.short, keys.kinds), *positions.COLUMNS])
            if guess in keys.kinds:
                guesses = [keys.short(guess)]
            mend = f"Did you mean `{guesses[0]}`?" if guesses else "Write `key: heading`."
            raise BadValueError(f"{quoted(name)} is no key of a spec.", mend).placed(entry.place)
        if key in mapped or not names or (len(names) > 1 and key != NAME):
            message = f"`{keys.short(key)}` takes one column."
            raise BadValueError(message, "Give one heading for it.").placed(entry.place)
        mapped[key] = names
    return mapped


def assign_columns(reader: Reader, keys: CellKeys) -> CaseColumns:
    table, entries, ignored = reader.table, reader.entries, reader.ignored
    ignore: Sequence[Entry] = value_of(entries, "ignore", ())
    names = [entry.value for entry in ignore]
    others = reader.ignores_others
    columns = _as_named(keys, table, entries, ignore)
    is_listing = any(
        key in columns.by_key and keys.of(columns.by_key[key]) != key for key in FLAW_SIZES
    )
    _take_places_by_their_names(table, columns, ignored)
    named = set(columns.by_key)
    taken = {*columns.by_key.values(), *columns.name, *columns.places.values()}
    unknown: list[Heading] = []
    swept: list[Heading] = []
    for heading in (one for one in table.headings if one.text and one not in taken | ignored):
        key = keys.of(heading)
        if _is_a_working_shift(table, heading, keys):
            key = None
        serves = heading in columns.carried or heading in columns.filters
        if key and _is_meant(
            table, heading, key, keys, others=others, listing=is_listing, serves=serves
        ):
            if key == NAME and (columns.name_is_made or (others and columns.name)):
                continue
            if not (others and key in named):
                _take(table, columns, key, heading)
        elif not any(map(heading.is_called, (*names, *REMARKS))):
            (swept if others or serves else unknown).append(heading)
    if unknown:
        columns.problems.append(_unknown(keys, table, unknown, columns, entries))
    columns.queries += _two_meanings(keys, table, columns.by_key, named, listing=is_listing)
    swept = [one for one in swept if not _is_a_working_shift(table, one, keys)]
    columns.queries += _left_unread(keys, table, swept, columns.by_key)
    return columns


def _as_named(
    keys: CellKeys, table: Table, entries: Entries, ignore: Sequence[Entry]
) -> CaseColumns:
    columns = CaseColumns()
    for key, names in mapped_names(keys, entries).items():
        headings = [_mapped(table, name, ignore, is_value=key in keys.kinds) for name in names]
        if key == NAME:
            columns.name, columns.name_is_made = headings, True
        elif key in positions.COLUMNS:
            columns.places[key] = headings[0]
        else:
            columns.by_key[key] = headings[0]
    columns.filters = [table.named(name) for name in value_of(entries, "where", {})]
    carried = (table.named(entry.value) for entry in value_of(entries, "carry", ()))
    columns.carried = list(dict.fromkeys(carried))
    if len(columns.carried) > MOST_CARRIED:
        message = f"The table of results has room for {MOST_CARRIED} such columns."
        raise BadValueError(message, "Carry fewer.").placed(entries["carry"].place)
    return columns


def _take_places_by_their_names(table: Table, columns: CaseColumns, ignored: set[Heading]) -> None:
    """A clock or a joint is an everyday heading, and so counts only beside a position."""
    taken = {*ignored, *columns.by_key.values(), *columns.places.values()}
    for names in ((positions.AXIAL, positions.LATERAL), (positions.CLOCK, positions.JOINT)):
        for name in names:
            found = [one for one in table.headings if one.is_called(name) and one not in taken]
            if found:
                columns.places.setdefault(name, found[0])
        if not columns.places:
            return


def _mapped(table: Table, name: str, ignore: Sequence[Entry], *, is_value: bool) -> Heading:
    """`ignore` may settle which of two namesakes is meant, but it drops no column that is named."""
    found = called(name, table.headings)
    singled_out = {
        alone[0]: entry
        for entry in ignore
        if len(alone := called(entry.value, table.headings)) == 1
    }
    left = [one for one in table.headings if one not in singled_out]
    rivals = [one for one in left if one.is_called(name)]
    heading = table.named(name, left if rivals and set(found) & singled_out.keys() else None)
    if is_value and heading in singled_out:
        message = f"{quoted(heading.text)} is named under `columns` too."
        raise BadValueError(message, "Remove it from one.").placed(singled_out[heading].place)
    return heading


def is_everyday(heading: Heading) -> bool:
    return any(map(heading.is_called, _EVERYDAY))


def _is_meant(
    table: Table,
    heading: Heading,
    key: str,
    keys: CellKeys,
    *,
    others: bool,
    listing: bool,
    serves: bool,
) -> bool:
    if key in _ONLY_IF_ASKED and (others or serves):
        return False
    if not listing or not is_everyday(heading):
        return True
    if key == _TYPE and (others or serves):
        return any(_is_among(keys.kinds[key], cell) for cell in set(table.cells(heading)))
    if key in _TOUGHNESS and heading.unit and _is_among(keys.kinds[key], f"100 {heading.unit}"):
        return True
    return not others and not (serves and key == _WIDTH)


def _is_a_working_shift(table: Table, heading: Heading, keys: CellKeys) -> bool:
    """An inspector's day or night. A shift of the transition has a unit of temperature."""
    if heading.unit or not heading.is_called("shift"):
        return False
    return not any(_is_among(keys.kinds[_SHIFT], cell) for cell in set(table.cells(heading)))


def _is_among(kind: Single, cell: str | float) -> bool:
    try:
        return bool(kind.parse(str(cell)))
    except BadValueError:
        return False


def _take(table: Table, columns: CaseColumns, key: str, heading: Heading) -> None:
    if key == NAME:
        columns.name = columns.name or [heading]
    first = columns.name[0] if key == NAME else columns.by_key.setdefault(key, heading)
    if first is not heading:
        message = f"This and {quoted(first.text)} both give `{key}`."
        mend = f"List the other under `ignore`, as in `ignore: [{ASKED}]`."
        columns.problems.append(Problem(table.place(None, heading), message, mend))


def _unknown(
    keys: CellKeys, table: Table, unknown: list[Heading], columns: CaseColumns, entries: Entries
) -> Problem:
    taken = set(columns.by_key)
    if columns.name:
        taken.add(NAME)
    guesses = {key: one for key, one in keys.likeliest(table, unknown).items() if key not in taken}
    mapped = {
        keys.short(key): n[0] if len(n) == 1 else n
        for key, n in mapped_names(keys, entries).items()
    }
    rivals = {key: found for key, found in guesses.items() if len(found) > 1 and key != NAME}
    offered = mapped | {
        keys.short(key): ASKED if key in rivals else table.address(found[0])
        for key, found in guesses.items()
    }
    slips = [
        f"Did you mean `{keys.short(key)}`?" for one in unknown if (key := keys.misspelt(one.name))
    ]
    mend = [
        *slips[:1],
        f"They are likely to be read by `columns: {in_yaml(offered)}`."
        if guesses
        else "Give a column's key under `columns`.",
        *(f"Choose `{keys.short(key)}` from {listed(found)}." for key, found in rivals.items()),
        f"List what is not needed under `ignore`, or write `ignore: {OTHERS}`.",
    ]
    if len(unknown) == 1:
        place, message = table.place(None, unknown[0]), "This is no key of a spec."
    else:
        place, message = table.place(), f"These columns are no keys of a spec: {listed(unknown)}."
    message = (
        message if table.headed else "The table has no line of headings; its columns go by number."
    )
    return Problem(place, message, " ".join(filter(None, mend)))


def _two_meanings(
    keys: CellKeys, table: Table, by_key: Mapping[str, Heading], named: set[str], *, listing: bool
) -> Iterator[Query]:
    def query(key: str, taken: str, other: str, *, refused: bool = False) -> Query:
        heading = by_key[key]
        address = table.address(heading)
        return Query(
            f"table-{keys.short(key)}",
            key,
            table.place(None, heading),
            f"The column {quoted(heading.text)} could be {taken} or {other}",
            f"For the first, add `{keys.short(key)}: {in_yaml(address)}` under `columns`; for the "
            f"second, add {in_yaml(address)} to `ignore`.",
            "refuse" if refused else "warn",
            if_unstated="warn" if refused else None,
            meanwhile=", and is read as the first",
        )

    bare = {
        key for key, one in by_key.items() if key not in named and one.is_called(keys.short(key))
    }
    if _WIDTH in bare and by_key.keys() & FLAW_SIZES:
        yield query(_WIDTH, "the plate's full width", "the flaw's width", refused=listing)
    if _TEMPERATURE in bare and (listing or by_key.keys() & _TOUGHNESS):
        yield query(_TEMPERATURE, "the service temperature", "that of a test or an inspection")


def _left_unread(
    keys: CellKeys, table: Table, swept: list[Heading], by_key: Mapping[str, Heading]
) -> Iterator[Query]:
    """What is swept away by `ignore: others`, or only carried, may be a size or a load."""
    guesses = {key: one for one in reversed(swept) if (key := hinted(one))}
    guesses |= {key: found[0] for key, found in keys.likeliest(table, swept).items()}
    guesses |= {
        key: one
        for one in swept
        if (key := keys.of(one) or "").startswith(
            ("load.", "material.", "toughness.", MARGIN, IN_SEAM)
        )
    }
    for key, heading in guesses.items():
        rival = key in FLAW_SIZES and any(
            outranks(heading) and not outranks(by_key.get(key, heading))
            for outranks in (is_height, is_greatest)
        )
        if key != NAME and (key not in by_key or rival):
            name = keys.short(key)
            yield Query(
                f"unread-{name}",
                key,
                table.place(None, heading),
                f"The column {quoted(heading.text)} is not read, but looks like `{name}`",
                "Give it under `columns`, or list it by name under `ignore`.",
                "warn",
                "warn",
            )
