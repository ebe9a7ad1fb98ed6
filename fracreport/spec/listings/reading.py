"""Reading cases, from a list in the spec or from a table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...record import Listing
from ...trace.evaluation import Array
from .. import units
from ..blocks import BLOCKS
from ..cases import ABSENT, NUMBER, CaseColumn, Cases, flatten
from ..document.spelling import Spelling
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
    FILE_KEYS,
    WHERE,
    Grid,
    Header,
    Heading,
    Table,
    counted,
    header_by_loose_words,
    header_by_shape,
    open_table,
    refuse_table_above,
    select,
)
from ..tables.grids import Cell
from .columns import MOST_CARRIED, OTHERS, CaseColumns, assign_columns, mapped_names
from .feature_kinds import other_kinds
from .keys import CELL_KEYS, DEPTH, FLAW_SIZES, NAME, cell_kinds, key_of, likely, short

_NAME_KIND = Text(60)
_SHARE = Quantity(units.WALL_SHARE, 1e-4, 1, "Give the depth as a percentage of the wall.")
_LONGEST_CARRIED = 40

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


def _tabled_cases(
    kinds: Mapping[str, Single], entries: Entries, place: Place, reading: Reading
) -> Cases | None:
    mapped = mapped_names(entries)

    def recognise(heading: Heading) -> str | None:
        named = (key for key, names in mapped.items() if any(map(heading.is_called, names)))
        return next(named, None) or key_of(heading)

    def loosely(heading: Heading) -> str | None:
        key = recognise(heading) or likely(heading)
        return key if key == NAME or key in CELL_KEYS else None

    def second_look(grids: list[Grid], found: Header | None, spelling: Spelling) -> Header | None:
        if found and set(map(recognise, found.headings)) - {NAME, None}:
            return found
        return header_by_loose_words(grids, loosely, spelling) or header_by_shape(grids, spelling)

    sought = "keys such as `name` and `crack_length`"
    with open_table(entries, reading, recognise, sought, second_look) as table:
        # A length alone is as likely to be the pipeline's, in a title block.
        refuse_table_above(table, lambda one: recognise(one) in FLAW_SIZES or likely(one) == DEPTH)
        columns = assign_columns(table, entries, kinds)
        if columns.problems:
            reading.problems += columns.problems
            return None
        if not columns.by_key:
            raise BadValueError("No column gives a value.", "Add one, such as `crack_length [mm]`.")
        filled = [table.named(entry.value) for entry in value_of(entries, "fill_down", ())]
        for heading in filled:
            table.fill_down(heading)
        rows, faults, selection = _chosen_rows(table, columns, value_of(entries, "where", {}))
        chosen, known = table.only(rows), len(reading.problems)
        names, repeats = _names(chosen, columns, faults)
        values = {}
        for key, heading in columns.by_key.items():
            try:
                values[key] = _column(chosen, heading, key, kinds[key], faults)
            except BadValueError as error:
                reading.problems.append(error.at(table.place(None, heading)))
        _refuse_rivals(chosen, values, faults)
        columns.queries += other_kinds(chosen, list(columns.by_key.values()))
        read = (
            f"{quoted(one.text)} as {key}" + ", a share of the wall" * values[key].of_wall
            for key, one in columns.by_key.items()
            if key in values
        )
        remarks = [
            f"Cases: {', '.join(read)}.",
            *(f"A blank in {quoted(one.text)} takes the value above." for one in filled),
            f"Names that repeat have their line added: {repeats}." * bool(repeats),
            selection,
            table.not_used(columns.used),
        ]
        reading.files.note_reading(table.file, table.reading(remarks))
        listing = _listing(chosen, columns.carried, names, selection)
    if len(reading.problems) > known:
        return None
    return Cases(names, chosen.place, values, dict(faults), True, columns.queries, listing)


def _chosen_rows(
    table: Table, columns: CaseColumns, filters: Mapping[str, Entry]
) -> tuple[Sequence[int], Faults, str]:
    """The rows, their faults by position among them, and what was left out, in words.

    A row whose cells may have shifted is kept, since the filter may have read the wrong one.
    """
    unsure, words = table.misshapen(), ""
    rows: Sequence[int] = range(len(table.rows))
    if filters:
        sizes = [one for key, one in columns.by_key.items() if key in FLAW_SIZES]
        cells = zip(*map(table.cells, sizes or columns.by_key.values()), strict=True)
        sized = [any(cell != "" for cell in row) for row in cells]
        selection = select(table, filters, sized)
        unsure |= selection.unclear
        rows = sorted({*selection.rows, *unsure})
        left_out = {row: text for row, text in selection.left_out.items() if row not in unsure}
        words = _selection(
            table, filters, left_out, sum(sized[row] for row in left_out) * bool(sizes)
        )
    problems = unsure | table.summing_up(rows)
    faults: Faults = defaultdict(list)
    faults.update({at: [problems[row]] for at, row in enumerate(rows) if row in problems})
    return rows, faults, words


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
    return words + f" A flaw's size is given in {sized} of those." * bool(sized)


def _listing(
    table: Table, carried: Sequence[Heading], names: Sequence[str], selection: str
) -> Listing | None:
    def printable(text: str) -> str:
        text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
        return text if len(text) <= _LONGEST_CARRIED else f"{text[:_LONGEST_CARRIED]}…"

    for heading in carried:
        table.calculated(heading)
    headings = tuple(
        printable(one.text if one.unit in one.text else f"{one.text} [{one.unit}]")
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


def _column(table: Table, heading: Heading, key: str, kind: Single, faults: Faults) -> CaseColumn:
    if not isinstance(kind, Quantity):
        table.calculated(heading)
        return CaseColumn.of(
            [_word(table, row, heading, kind, faults) for row in range(len(table.rows))]
        )
    aliases = key.partition(".")[2], key
    stated = table.stated_unit(heading, *aliases)
    of_wall = key == DEPTH and _is_share(table, heading, stated)
    unit, numbers, bad = table.column(heading, _SHARE if of_wall else kind, *aliases)
    if of_wall and not stated:
        _refuse_fractions(table, heading, numbers)
    for row, problem in bad.items():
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
        option = table.spelling.pairs("units", {short(DEPTH): "%"})
        raise BadValueError(
            "Most depths are 1 % or less, so these may be fractions of the wall.",
            f"If they are, head the column `depth [fraction]`; if not, state {option}.",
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
                        ByShape(single=Text(), items=ListOf(Text())),
                        about="By key, its column's heading or number; for `name`, one or more.",
                    ),
                    "ignore": ListOf(
                        Text(), about=f"Headings that are not to be read, or `{OTHERS}`."
                    ),
                    "where": WHERE,
                    "carry": ListOf(
                        Text(), about=f"Up to {MOST_CARRIED} headings to show beside each result."
                    ),
                    "fill_down": ListOf(
                        Text(), about="Headings whose blanks take the value above."
                    ),
                },
                required=("file",),
            ),
            partial(_tabled_cases, cell_kinds(blocks)),
        ),
        about="Overrides of the blocks, as a list or a table. Every assessment runs on every case.",
    )
