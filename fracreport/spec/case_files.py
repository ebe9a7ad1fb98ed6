"""Reading cases, from a list in the spec or from a table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ..errors import BadValueError, Place, Problem, quoted
from .blocks import BLOCKS
from .cases import ABSENT, NUMBER, CaseColumn, Cases, flatten
from .kinds import (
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
    nearest,
)
from .tables import FILE_KEYS, Heading, Table, open_table, plain_name

NAME = "name"
_NAME_KIND = Text(60)

# A cell holds one value, so a key that may also be a list is read as that.
_KINDS: dict[str, Single] = {
    f"{block}.{key}": single
    for block, section in BLOCKS.items()
    for key, kind in section.keys.items()
    if isinstance(single := kind.single if isinstance(kind, ByShape) else kind, Single)
}
_KEYS = (
    # A bare name that two blocks have, as `temperature`, is the earlier block's.
    {plain_name(key.partition(".")[2]): key for key in reversed(_KINDS)}
    | {plain_name(key): key for key in _KINDS}
    | dict.fromkeys((NAME, "id", "case", "casename", "flaw", "flawid", "flawname"), NAME)
)
_REMARKS = (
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


def _tabled_cases(entries: Entries, place: Place, reading: Reading) -> Cases | None:
    named = _named_columns(entries)

    def recognise(heading: Heading) -> str | None:
        key = next((key for name, key in named.items() if heading.is_called(name)), None)
        return key or _KEYS.get(plain_name(heading.text)) or _KEYS.get(plain_name(heading.name))

    known = len(reading.problems)
    with open_table(entries, reading, recognise, "keys such as `name` and `crack_length`") as table:
        ignored = [entry.value for entry in entries["ignore"].value] if "ignore" in entries else []
        for name in named:
            table.named(name)
        headings: dict[str, Heading] = {}
        passed_over = []
        for heading in (heading for heading in table.headings if heading.text):
            key = recognise(heading)
            if any(map(heading.is_called, ignored if key else [*ignored, *_REMARKS])):
                passed_over.append(quoted(heading.text))
            elif key is None:
                reading.refuse(
                    table.place(None, heading), "This is no key of a spec.", _mend(heading)
                )
            elif headings.setdefault(key, heading) is not heading:
                message = f"This and {quoted(headings[key].text)} both give `{key}`."
                reading.refuse(table.place(None, heading), message, "List one under `ignore`.")
        faults: dict[int, list[Problem]] = defaultdict(list)
        for row, problem in (table.misshapen() | table.summing_up(range(len(table.rows)))).items():
            faults[row].append(problem)
        names = _names(table, headings.pop(NAME, None), faults)
        columns = {}
        for key, heading in headings.items():
            try:
                columns[key] = _column(table, heading, key, faults)
            except BadValueError as error:
                reading.problems.append(error.at(table.place(None, heading)))
        if not headings:
            raise BadValueError("No column gives a value.", "Add one, such as `crack_length [mm]`.")
        _refuse_rivals(table, columns, faults)
        used = ", ".join(f"{quoted(heading.text)} as {key}" for key, heading in headings.items())
        unused = f"Not used: {', '.join(passed_over)}." if passed_over else ""
        reading.files.note_reading(table.file, table.reading([f"Cases: {used}.", unused]))
    sound = len(reading.problems) == known
    return Cases(names, table.place, columns, dict(faults), tabled=True) if sound else None


def _named_columns(entries: Entries) -> dict[str, str]:
    named = {}
    for key, entry in (entries["columns"].value if "columns" in entries else {}).items():
        if plain_name(key) not in _KEYS:
            raise BadValueError(
                f"{quoted(key)} is no key of a spec.", _mend(Heading.of(0, key))
            ).placed(entry.place)
        named[entry.value] = _KEYS[plain_name(key)]
    return named


def _mend(heading: Heading) -> str:
    short = [key.partition(".")[2] for key in _KINDS]
    guess = [key for key in short if key.endswith(f"_{plain_name(heading.name)}")] or nearest(
        heading.name, short
    )
    hint = f"Did you mean `{guess[0]}`? " if guess else ""
    return hint + "Rename it, give its key under `columns`, or list it under `ignore`."


def _names(table: Table, heading: Heading | None, faults: dict[int, list[Problem]]) -> list[str]:
    """A row with no name of its own is called by its line, so that it is still reported."""
    names: dict[str, int] = {}
    for row, line in enumerate(table.lines):
        name = table.text(row, heading) if heading else ""
        try:
            name = (
                name
                if name.isalnum() and len(name) < _NAME_KIND.longest
                else _NAME_KIND.parse(name)
            )
            if name in names:
                message = f"{quoted(name)} is already used on line {names[name]}."
                raise BadValueError(message, "Give each case a name of its own.")
        except BadValueError as error:
            faults[row].append(error.at(table.place(row, heading)))
            name = f"{name} (line {line})" if name in names else ""
        name = name or f"line {line}"
        while name in names:
            name += "*"
        names[name] = line
    return list(names)


def _column(
    table: Table, heading: Heading, key: str, faults: dict[int, list[Problem]]
) -> CaseColumn:
    kind = _KINDS[key]
    if not isinstance(kind, Quantity):
        return CaseColumn.of(
            [_word(table, row, heading, kind, faults) for row in range(len(table.rows))]
        )
    unit, numbers, bad = table.column(heading, kind, key.partition(".")[2], key)
    for row, problem in bad.items():
        faults[row].append(problem)

    def entry(row: int) -> Entry:
        return Entry(
            float(numbers[row]), table.typed(row, heading, unit), table.place(row, heading)
        )

    return CaseColumn(numbers, np.where(np.isnan(numbers), ABSENT, NUMBER), entry)


def _word(
    table: Table, row: int, heading: Heading, kind: Single, faults: dict[int, list[Problem]]
) -> Entry | None:
    text, place = table.text(row, heading), table.place(row, heading)
    try:
        return Entry(kind.parse(text), text, place) if text else None
    except BadValueError as error:
        faults[row].append(error.at(place))
        return None


def _refuse_rivals(
    table: Table, columns: Mapping[str, CaseColumn], faults: dict[int, list[Problem]]
) -> None:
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


CASES = ByShape(
    items=Then(ListOf(Section({NAME: _NAME_KIND, **BLOCKS}, required=(NAME,))), _listed_cases),
    pairs=Then(
        Section(
            FILE_KEYS
            | {
                "columns": MappingOf(Text(), Text(), about="By key, the heading of its column."),
                "ignore": ListOf(Text(), about="Headings of columns that are not to be read."),
            },
            required=("file",),
        ),
        _tabled_cases,
    ),
    about="Overrides of the blocks, as a list or a table. Every assessment runs on every case.",
)
