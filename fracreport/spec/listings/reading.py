"""Reading cases, from a list in the spec or from a table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...record import Listing
from ...record.assessment import cut_short
from ...trace.evaluation import Array
from .. import units
from ..blocks import BLOCKS
from ..cases import ABSENT, NUMBER, CaseColumn, Cases, flatten
from ..document.spelling import ASKED, Spelling
from ..kinds import (
    ByShape,
    Entries,
    Entry,
    ListOf,
    MappingOf,
    Quantity,
    Reading,
    Section,
    Single,
    Text,
    Then,
    value_of,
)
from ..tables import (
    COLUMNS,
    FILE_KEYS,
    Cell,
    Grid,
    Header,
    Heading,
    LookAlike,
    Reader,
    Recogniser,
    Role,
    Table,
    TableKind,
    counted,
    header_by_loose_words,
    header_by_shape,
    misshapen,
    read_table,
    refuse_table_above,
    summing_up,
)
from ..tables.look_alikes import DIAMETER, EQUIVALENT_STRESS, MEAN, REQUIRED
from .columns import MOST_CARRIED, CaseColumns, assign_columns, mapped_names
from .feature_kinds import asked_for, kind_columns, rows_of_other_kinds, unasked
from .joints import Joints
from .keys import CELL_KEYS, DEPTH, FLAW_SIZES, NAME, THICKNESS, cell_kinds, key_of, likely, short

_NAME_KIND = Text(60)
_SHARE = Quantity(units.WALL_SHARE, 1e-4, 1, "Give the depth as a percentage of the wall.")
_TESTED = tuple(f"toughness.{key}" for key in ("ctod", "k", "j", "charpy"))
CARRIED = "shown beside each result"

Faults = dict[int, list[Problem]]


def _listed_cases(entries: tuple[Entry, ...], place: Place, reading: Reading) -> Cases:
    if not entries:
        raise BadValueError("The list is empty.", "Give at least one case, or remove `cases`.")
    reading.refuse_repeats((entry.value[NAME].value, entry.value[NAME].place) for entry in entries)
    overrides = [flatten(entry.value, list(BLOCKS)) for entry in entries]
    keys = dict.fromkeys(key for override in overrides for key in override)
    return Cases(
        [entry.value[NAME].value for entry in entries],
        lambda row: entries[row].place,
        {key: CaseColumn.of([override.get(key) for override in overrides]) for key in keys},
    )


def _role(key: str) -> Role:
    unlike: tuple[LookAlike, ...] = ()
    if key in FLAW_SIZES:
        unlike = (DIAMETER, MEAN) if key == DEPTH else (MEAN,)
    elif key in ("load.membrane_stress", "load.bending_stress"):
        unlike = (replace(EQUIVALENT_STRESS, may_be_named=True),)
    elif key in _TESTED:
        unlike = (MEAN, replace(REQUIRED, may_be_named=True))
    # A width of 9999 mm may be meant as no end of plate.
    return Role(key, unlike=unlike, measured=key in (*_TESTED, THICKNESS))


def _second_look(
    grids: list[Grid], found: Header | None, recognise: Recogniser, spelling: Spelling
) -> Header | None:
    def loosely(heading: Heading) -> str | None:
        key = recognise(heading) or likely(heading)
        return key if key == NAME or key in CELL_KEYS else None

    if found and set(map(recognise, found.headings)) & set(CELL_KEYS):
        return found
    return header_by_loose_words(grids, loosely, spelling) or header_by_shape(grids, spelling)


CASE_TABLE = TableKind(
    "keys such as `name` and `crack_length`",
    tuple(map(_role, (NAME, *CELL_KEYS))),
    _second_look,
    look_up=key_of,
)


def _tabled_cases(
    kinds: Mapping[str, Single], entries: Entries, place: Place, reading: Reading
) -> Cases | None:
    mapped = mapped_names(entries)
    sizes = [name for key in FLAW_SIZES for name in mapped.get(key, ())]

    def is_a_size(heading: Heading) -> bool:
        # A length alone is as likely to be the pipeline's, in a title block.
        is_key = key_of(heading) in FLAW_SIZES or any(map(heading.is_called, sizes))
        return is_key or likely(heading) == DEPTH

    with read_table(CASE_TABLE, entries, reading, mapped) as reader:
        refuse_table_above(reader.table, is_a_size)
        columns = assign_columns(reader, kinds)
        if columns.problems:
            reading.problems += columns.problems
            return None
        if not columns.by_key:
            raise BadValueError("No column gives a value.", "Add one, such as `crack_length [mm]`.")
        _note_uses(reader, columns)
        unfilled, filling = _fill(reader, columns)
        faults, selection = _choose_rows(reader, columns, unfilled)
        table, known = reader.table, len(reading.problems)
        names, repeats = _names(table, columns, faults)
        values = {}
        for key, heading in columns.by_key.items():
            try:
                values[key] = _column(reader, heading, key, kinds[key], faults)
            except BadValueError as error:
                reading.problems.append(error.at(table.place(None, heading)))
        _refuse_rivals(table, values, faults)
        others = rows_of_other_kinds(table, kind_columns(table, columns.by_key.values()))
        for row, problem in unasked(table, others, columns.filters).items():
            faults[row].insert(0, problem)
        columns.queries += asked_for(table, others, columns.filters)
        read = (
            f"{quoted(one.text)} as {key}"
            + (", a share of the wall" if values[key].of_wall else "")
            for key, one in columns.by_key.items()
            if key in values
        )
        remarks = [f"Cases: {', '.join(read)}.", *filling]
        if repeats:
            remarks.append(f"Names that repeat have their line added: {repeats}.")
        if others:
            remarks.append(f"Rows of other kinds than cracks: {len(others)}.")
        reader.account(*remarks, selection)
        listing = _listing(table, columns.carried, names, selection)
    if len(reading.problems) > known:
        return None
    return Cases(names, table.place, values, dict(faults), True, columns.queries, listing)


def _note_uses(reader: Reader, columns: CaseColumns) -> None:
    reader.uses |= dict.fromkeys(columns.carried, CARRIED) | dict.fromkeys(columns.name, NAME)
    for key, heading in columns.by_key.items():
        reader.uses[heading] = short(key)
        reader.doubt_look_alike(key, heading)


def _fill(reader: Reader, columns: CaseColumns) -> tuple[dict[int, Problem], list[str]]:
    """Gives the rows that lack a value, which the spec's must not stand in for; and remarks."""
    table, remarks = reader.table, []
    faults: dict[int, Problem] = {}
    sizes = [one for key, one in columns.by_key.items() if key in FLAW_SIZES]
    joints = cache(partial(Joints, table, sizes))
    for key, side in (("fill_down", "above"), ("fill_up", "below")):
        for heading in (table.named(one.value) for one in value_of(reader.entries, key, ())):
            unfilled = joints().fill(heading, upward=key == "fill_up")
            remarks.append(f"A blank in {quoted(heading.text)} takes the value {side}.")
            if heading in columns.by_key.values():
                faults |= unfilled
            if heading == columns.by_key.get(THICKNESS) and not joints().are_known:
                reader.warn(
                    "table-joints",
                    f"No column shows the joints, so a blank wall takes that {side}, unchecked",
                    "Give each row its joint's number or its distance, or else its wall.",
                )
    return faults, remarks


def _choose_rows(
    reader: Reader, columns: CaseColumns, unfilled: Mapping[int, Problem]
) -> tuple[Faults, str]:
    """The reader keeps those rows. Gives their faults, and what was left out, in words.

    A row whose cells may have shifted is kept, since the filter may have read the wrong one.
    """
    table, filters = reader.table, value_of(reader.entries, "where", {})
    sizes = [one for key, one in columns.by_key.items() if key in FLAW_SIZES]
    sized = None
    if filters:
        cells = zip(*map(table.cells, sizes or columns.by_key.values()), strict=True)
        sized = [any(cell != "" for cell in row) for row in cells]
    selection = reader.choose_rows(sized)
    unsure = misshapen(table) | selection.unclear
    rows = sorted({*selection.rows, *unsure})
    words = list(reader.left_out)
    if sized:
        left_out = {row: text for row, text in selection.left_out.items() if row not in unsure}
        with_sizes = sum(sized[row] for row in left_out) if sizes else 0
        words.insert(0, _selection(table, filters, left_out, with_sizes))
        words += selection.doubts
    problems = {**unfilled, **unsure, **summing_up(table, rows)}
    faults: Faults = defaultdict(list)
    faults.update({at: [problems[row]] for at, row in enumerate(rows) if row in problems})
    reader.table = table.only(rows)
    return faults, " ".join(words)


def _selection(
    table: Table, filters: Mapping[str, Entry], left_out: Mapping[int, str], sized: int
) -> str:
    conditions = " and ".join(
        f"{quoted(name)} is {' or '.join(quoted(one.value) for one in entry.value)}"
        for name, entry in filters.items()
    )
    total = len(table.rows)
    words = f"This covers {total - len(left_out)} of the {total} rows of {table.file}: "
    words += f"those where {conditions}."
    if left_out:
        words += f" It leaves out {len(left_out)}: {counted(list(left_out.values()))}."
    return f"{words} A flaw's size is given in {sized} of those." if sized else words


def _listing(
    table: Table, carried: Sequence[Heading], names: Sequence[str], selection: str
) -> Listing | None:
    def printable(text: str) -> str:
        return " ".join("".join(c if c.isprintable() else " " for c in text).split())

    for heading in carried:
        table.calculated(heading)
    headings = tuple(
        cut_short(printable(one.text if one.unit in one.text else f"{one.text} [{one.unit}]"))
        for one in carried
    )
    cells = {
        name: tuple(printable(table.text(row, heading)) for heading in carried)
        for row, name in enumerate(names if carried else ())
    }
    return Listing(headings, cells, selection or None) if carried or selection else None


def _names(table: Table, columns: CaseColumns, faults: Faults) -> tuple[list[str], int]:
    """With how many repeat. A row with no name of its own is called by its line."""
    names: dict[str, int] = {}
    repeats = 0
    for heading in columns.name:
        table.calculated(heading)
    if len(columns.name) == 1 and (plain := _plain_names(table.cells(columns.name[0]))):
        return plain, 0
    for row, line in enumerate(table.lines):
        name = " / ".join(filter(None, [table.text(row, heading) for heading in columns.name]))
        try:
            if not (name.isalnum() and len(name) < _NAME_KIND.longest):
                name = _NAME_KIND.parse(name)
            if name in names and columns.name_is_made:
                name, repeats = f"{name} (line {line})", repeats + 1
            elif name in names:
                option = table.spelling.pairs("columns", {NAME: table.address(columns.name[0])})
                raise BadValueError(
                    f"{quoted(name)} is already used on line {names[name]}.",
                    f"Give each case a name of its own, or have the line added by {option}.",
                )
        except BadValueError as error:
            faults[row].append(error.at(table.place(row, columns.name[0])))
            name = f"{name} (line {line})" if name in names else ""
        name = name or f"line {line}"
        while name in names:
            name += "*"
        names[name] = line
    return list(names), repeats


def _plain_names(cells: Sequence[Cell]) -> list[str]:
    """The quick way for a long table: none, unless all are unlike and need no tidying."""
    names = [c for c in cells if isinstance(c, str) and c.isalnum() and len(c) < _NAME_KIND.longest]
    return names if len(set(names)) == len(cells) else []


def _column(reader: Reader, heading: Heading, key: str, kind: Single, faults: Faults) -> CaseColumn:
    table = reader.table
    if not isinstance(kind, Quantity):
        table.calculated(heading)
        return CaseColumn.of(
            [_word(table, row, heading, kind, faults) for row in range(len(table.rows))]
        )
    aliases = key.partition(".")[2], key
    stated = table.stated_unit(heading, *aliases)
    of_wall = key == DEPTH and _is_share(table, heading, stated)
    column = reader.column(key, heading, _SHARE if of_wall else kind, *aliases)
    unit, numbers = column.unit, column.values
    if of_wall and not stated:
        _refuse_fractions(table, heading, numbers)
    for row, problem in column.faults.items():
        faults[row].append(problem)

    def entry(row: int) -> Entry:
        number = float(numbers[row])
        typed = f"{100 * number:.10g} %" if of_wall else table.typed(row, heading, unit)
        return Entry(number, typed, table.place(row, heading))

    return CaseColumn(numbers, np.where(np.isnan(numbers), ABSENT, NUMBER), entry, of_wall)


def _is_share(table: Table, heading: Heading, stated: str) -> bool:
    if unit := stated or heading.unit:
        return units.WALL_SHARE.knows(unit)
    cells = [cell for cell in table.cells(heading) if cell != ""]
    return bool(cells) and all(str(cell).endswith("%") for cell in cells)


def _refuse_fractions(table: Table, heading: Heading, shares: Array) -> None:
    """A spreadsheet that shows 35 % may export 0.35, which would be a flaw a hundredth as deep."""
    bare = shares[[not str(cell).endswith("%") for cell in table.cells(heading)]]
    if np.count_nonzero(bare <= 0.01) > np.count_nonzero(bare > 0.01):
        option = table.spelling.pairs("units", {short(DEPTH): ASKED})
        raise BadValueError(
            "Most depths are 1 % or less, so these may be fractions of the wall.",
            f"If they are, head the column `depth [fraction]`; if not, state % in {option}.",
        )


def _word(table: Table, row: int, heading: Heading, kind: Single, faults: Faults) -> Entry | None:
    text, place = table.text(row, heading), table.place(row, heading)
    try:
        return Entry(kind.parse(text), text, place) if text else None
    except BadValueError as error:
        faults[row].append(error.at(place))
        return None


def _refuse_rivals(table: Table, columns: Mapping[str, CaseColumn], faults: Faults) -> None:
    for block, section in BLOCKS.items():
        for group in section.exclusive:
            given = [
                columns[key].shapes != ABSENT
                for name in group
                if (key := f"{block}.{name}") in columns
            ]
            for row in np.flatnonzero(np.sum(given, axis=0) > 1).tolist():
                message = f"The row gives more than one of {', '.join(group)}."
                faults[row].append(Problem(table.place(row), message, "Keep one of them."))


def cases_kind(blocks: Mapping[str, Section]) -> ByShape:
    return ByShape(
        items=Then(ListOf(Section({NAME: _NAME_KIND, **blocks}, required=(NAME,))), _listed_cases),
        pairs=Then(
            Section(
                FILE_KEYS
                | {
                    "columns": MappingOf(
                        Text(),
                        COLUMNS,
                        about="By key, its column's heading or number; for `name`, one or more.",
                    ),
                    "carry": ListOf(
                        Text(), about=f"Up to {MOST_CARRIED} headings to show beside each result."
                    ),
                    "fill_down": ListOf(
                        Text(), about="Headings whose blanks take the value above, within a joint."
                    ),
                    "fill_up": ListOf(Text(), about="Likewise, for a listing that runs backwards."),
                },
                required=("file",),
            ),
            partial(_tabled_cases, cell_kinds(blocks)),
        ),
        about="Overrides of the blocks, as a list or a table. Every assessment runs on every case.",
    )
