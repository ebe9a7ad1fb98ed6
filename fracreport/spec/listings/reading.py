"""Reading cases, from a list in the spec or from a table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from ...errors import BadValueError, Place, Problem, quoted
from ...record import Listing
from ...record.assessment import cut_short
from ..allowances import REQUIRED_MARGIN
from ..blocks import BLOCK_NAMES
from ..cases import CaseColumn, Cases, flatten
from ..document.spelling import Spelling
from ..kinds import (
    ByShape,
    Entries,
    Entry,
    ListOf,
    MappingOf,
    Reading,
    Section,
    Text,
    Then,
    value_of,
)
from ..positions import OPTIONS as OF_POSITIONS
from ..tables import (
    COLUMNS,
    FILE_KEYS,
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
from ..vocabulary import Vocabulary
from .cells import NAME_KIND, Faults, case_column, case_names, printable, refuse_rivals
from .columns import MOST_CARRIED, CaseColumns, assign_columns, mapped_names
from .feature_kinds import (
    asked_for,
    cracks_left_out,
    kind_columns,
    rows_of_other_kinds,
    seam_columns,
    unasked,
)
from .grid import TableOrGrid
from .joints import Joints
from .keys import DEPTH, FLAW_SIZES, MARGIN, NAME, THICKNESS, CellKeys
from .places import read_positions

_TESTED = tuple(f"toughness.{key}" for key in ("ctod", "k", "j", "charpy"))
CARRIED = "shown beside each result"


def _listed_cases(entries: tuple[Entry, ...], place: Place, reading: Reading) -> Cases:
    if not entries:
        raise BadValueError("The list is empty.", "Give at least one case, or remove `cases`.")
    reading.refuse_repeats((entry.value[NAME].value, entry.value[NAME].place) for entry in entries)
    overrides = [flatten(entry.value, BLOCK_NAMES) for entry in entries]
    for override, entry in zip(overrides, entries, strict=True):
        if MARGIN in entry.value:
            override[MARGIN] = entry.value[MARGIN]
    given = dict.fromkeys(key for override in overrides for key in override)
    return Cases(
        [entry.value[NAME].value for entry in entries],
        lambda row: entries[row].place,
        {key: CaseColumn.of([override.get(key) for override in overrides]) for key in given},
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
    keys: CellKeys,
    grids: list[Grid],
    found: Header | None,
    recognise: Recogniser,
    spelling: Spelling,
) -> Header | None:
    def loosely(heading: Heading) -> str | None:
        key = recognise(heading) or keys.likely(heading)
        return key if key == NAME or key in keys.kinds else None

    if found and set(map(recognise, found.headings)) & set(keys.kinds):
        return found
    return header_by_loose_words(grids, loosely, spelling) or header_by_shape(grids, spelling)


def case_table(keys: CellKeys) -> TableKind:
    roles = tuple(map(_role, (NAME, *keys.kinds)))
    wanted = "keys such as `name` and `crack_length`"
    return TableKind(wanted, roles, partial(_second_look, keys), look_up=keys.of)


def _tabled_cases(
    vocabulary: Vocabulary, entries: Entries, place: Place, reading: Reading
) -> Cases | None:
    keys = vocabulary.cell_keys
    mapped = mapped_names(keys, entries)
    sizes = [name for key in FLAW_SIZES for name in mapped.get(key, ())]

    def is_a_size(heading: Heading) -> bool:
        # A length alone is as likely to be the pipeline's, in a title block.
        is_key = keys.of(heading) in FLAW_SIZES or any(map(heading.is_called, sizes))
        return is_key or keys.likely(heading) == DEPTH

    with read_table(case_table(keys), entries, reading, mapped) as reader:
        refuse_table_above(reader.table, is_a_size)
        columns = assign_columns(reader, keys)
        if columns.problems:
            reading.problems += columns.problems
            return None
        if not columns.by_key:
            raise BadValueError("No column gives a value.", "Add one, such as `crack_length [mm]`.")
        _note_uses(reader, keys, columns)
        unfilled, filling = _fill(reader, columns)
        whole = reader.table
        faults, selection = _choose_rows(reader, columns, unfilled)
        table, known = reader.table, len(reading.problems)
        names, repeats = case_names(table, columns, faults)
        values = {}
        for key, heading in columns.by_key.items():
            try:
                values[key] = case_column(reader, heading, key, keys.kinds[key], faults)
            except BadValueError as error:
                reading.problems.append(error.at(table.place(None, heading)))
        refuse_rivals(table, vocabulary.blocks, values, faults)
        positions = read_positions(reader, whole, columns, faults)
        of_kinds = kind_columns(table, columns.by_key.values())
        others = rows_of_other_kinds(table, of_kinds)
        for row, problem in unasked(table, others, columns.filters).items():
            faults[row].insert(0, problem)
        columns.queries += asked_for(table, others, columns.filters)
        read = (
            f"{quoted(one.text)} as {key}"
            + (", a share of the wall" if values[key].of_wall else "")
            for key, one in columns.by_key.items()
            if key in values
        )
        placing = (f"{quoted(one.text)} as {name}" for name, one in columns.places.items())
        remarks = [f"Cases: {', '.join([*read, *placing])}.", *filling]
        if repeats:
            remarks.append(f"Names that repeat have their line added: {repeats}.")
        if others:
            remarks.append(f"Rows of other kinds than cracks: {len(others)}.")
        reader.account(*remarks, selection)
        listing = _listing(table, columns.carried, names, selection)
    if len(reading.problems) > known:
        return None
    kinds = {str(cell) for heading in of_kinds for cell in table.cells(heading)}
    if seam_columns(table, [*columns.by_key.values(), *columns.name, *columns.places.values()]):
        kinds.add("seam weld")
    return Cases(
        names,
        table.place,
        values,
        dict(faults),
        True,
        columns.queries,
        listing,
        (),
        "\n".join(kinds),
        positions,
    )


def _note_uses(reader: Reader, keys: CellKeys, columns: CaseColumns) -> None:
    reader.uses |= dict.fromkeys(columns.carried, CARRIED) | dict.fromkeys(columns.name, NAME)
    for key, heading in columns.by_key.items():
        reader.uses[heading] = keys.short(key)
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
        if cracks := cracks_left_out(table, selection, [row for row in left_out if sized[row]]):
            reader.warn(
                "table-cracks",
                f"{table.file} has cracks that are not assessed: {counted(cracks)}",
                "List those kinds under `where` too, unless they are assessed elsewhere.",
            )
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


def cases_kind(vocabulary: Vocabulary) -> ByShape:
    blocks = vocabulary.blocks
    table = Then(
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
                **OF_POSITIONS,
            },
            required=("file",),
        ),
        partial(_tabled_cases, vocabulary),
    )
    return ByShape(
        items=Then(
            ListOf(Section({NAME: NAME_KIND, MARGIN: REQUIRED_MARGIN, **blocks}, required=(NAME,))),
            _listed_cases,
        ),
        pairs=TableOrGrid(table, blocks),
        about="Overrides of the blocks, as a list, a table or a grid. "
        "Every assessment runs on every case.",
    )
