"""The one reader of tables. It finds the column for each role, and accounts for all the rest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace.evaluation import Array
from ..document.spelling import ASKED
from ..files import Account, Notice
from ..kinds import Entries, Quantity, Reading, value_of
from .cells import is_amount
from .filters import Selection, select
from .headings import Heading, called, listed
from .odd_rows import misshapen, summing_up, totals
from .opening import Opened, open_file
from .options import OTHERS, names_in
from .roles import Role, TableKind
from .sentinels import are_sentinels, is_a_sentinel
from .table import Table

SHOWN_FAULTS = 12
CHOOSES_ROWS = "chooses the rows"


@dataclass(frozen=True)
class Column:
    """In working units, with NaN for a blank or a fault. `sentinels` are among the `faults`."""

    heading: Heading
    unit: str
    values: Array
    faults: dict[int, Problem]
    sentinels: frozenset[int] = frozenset()


@contextmanager
def read_table(
    kind: TableKind,
    entries: Entries,
    reading: Reading,
    named: Mapping[str, Sequence[str]] | None = None,
) -> Iterator[Reader]:
    """`named` stands for `columns`. A `BadValueError` raised inside is placed in the file."""
    if named is None:
        named = {role: names_in(one) for role, one in value_of(entries, "columns", {}).items()}
    named = {role: names for role, names in named.items() if names}
    filters = value_of(entries, "where", {})

    def recognise(heading: Heading) -> str | None:
        roles = (role for role, names in named.items() if any(map(heading.is_called, names)))
        role = next(roles, None) or kind.role_of(heading)
        return role or next(filter(heading.is_called, filters), None)

    options = {key: entry.value for key, entry in entries.items() if entry.value}
    try:
        name, data = reading.files.read(options.get("file", ""))
    except BadValueError as error:
        raise error.placed(entries["file"].place) from None
    try:
        names = [name for names in named.values() for name in names]
        opened = open_file(name, data, options, kind, recognise, names, reading.spelling)
        reader = Reader(kind, opened, named, entries, reading)
        reading.on_opening(reader)
        yield reader
    except BadValueError as error:
        raise error.placed(Place(name)) from None


class Reader:
    def __init__(
        self,
        kind: TableKind,
        opened: Opened,
        named: Mapping[str, Sequence[str]],
        entries: Entries,
        reading: Reading,
    ) -> None:
        self.kind, self.named, self.entries, self.reading = kind, named, entries, reading
        self.table, self._grid, self.comments = opened.table, opened.grid, opened.comments
        # By column, what it is read as.
        self.uses: dict[Heading, str] = {}
        self._remarks = [opened.description]
        self._notices: list[Notice] = []
        # In words, the rows that are left out though no filter says so.
        self.left_out: list[str] = []
        self._hidden = value_of(entries, "hidden", None)
        self.ignored = self._ignored()
        if opened.commented:
            self.warn(
                "table-comments",
                f"{self.table.file} has rows that are marked as comments, and so are not read: "
                f"{lines_in_words(opened.commented)}",
                "Take the mark away if they count, or remove them.",
            )
        if self._hidden == "skip":
            self._leave_out(self._hidden_rows(range(len(self.table.rows))), "Hidden rows")
        self.totals = self._leave_out(totals(self.table), "Rows of totals")

    # Columns

    def _ignored(self) -> set[Heading]:
        """One spec may serve several files, so it may ignore a column that this one lacks."""
        table = self.table
        names = [entry.value for entry in value_of(self.entries, "ignore", ())]
        ignored = {one for name in names for one in called(name, table.headings)}
        if absent := [
            one
            for one in names
            if one != OTHERS and not one.isdigit() and not called(one, table.headings)
        ]:
            self._remarks.append(f"`ignore` finds no column {', '.join(map(quoted, absent))}.")
        numbers = {int(name) for name in names if name.isascii() and name.isdigit()}
        table.side_notes = frozenset(number - 1 for number in numbers)
        if self._hidden == "skip":
            hidden = {one for one in table.headings if one.index in self._grid.hidden_columns}
            ignored |= hidden - set(self._named_columns())
        return ignored

    @property
    def ignores_others(self) -> bool:
        names = [entry.value for entry in value_of(self.entries, "ignore", ())]
        return OTHERS in names and not called(OTHERS, self.table.headings)

    def _named_columns(self) -> list[Heading]:
        names = [name for names in self.named.values() for name in names]
        return [one for name in names for one in called(name, self.table.headings)]

    @property
    def free(self) -> list[Heading]:
        """The columns that are neither named, ignored nor read already."""
        taken = {*self.ignored, *self._named_columns()}
        taken |= {heading for heading, use in self.uses.items() if use != CHOOSES_ROWS}
        return [one for one in self.table.headings if one.text and one not in taken]

    def candidates(self, role: str) -> list[Heading]:
        """The free columns that are headed as this role, and are no look-alikes."""
        found = (one for one in self.free if self.kind.role_of(one) == role)
        return [one for one in found if not self.kind[role].look_alike(one)]

    def as_named(self, name: str) -> Heading:
        """`ignore` may settle which of two namesakes is meant."""
        left = [one for one in self.table.headings if one not in self.ignored]
        rivals = [one for one in left if one.is_called(name)]
        is_ignored = set(called(name, self.table.headings)) & self.ignored
        return self.table.named(name, left if rivals and is_ignored else None)

    def find(self, role: str, candidates: Sequence[Heading] | None = None) -> Heading | None:
        """The column that the spec names, or else the only candidate."""
        if role in self.named:
            return self.take(role, self.as_named(self.named[role][0]))
        found = self.candidates(role) if candidates is None else candidates
        if len(found) > 1:
            raise self.which(role, f"Any of {listed(found)} may hold `{role}`.")
        return self.take(role, found[0]) if found else None

    def need(self, role: str, advice: str = "") -> Heading:
        if heading := self.find(role):
            return heading
        raise self.absent([role], advice)

    def take(self, role: str, heading: Heading) -> Heading:
        if self.uses.get(heading, CHOOSES_ROWS) not in (role, CHOOSES_ROWS):
            message = f"{quoted(heading.text)} cannot be both {self.uses[heading]} and {role}."
            raise BadValueError(message, "Name a column for each.", self.table.header_line)
        self.uses[heading] = role
        self.doubt_look_alike(role, heading)
        return heading

    def doubt_look_alike(self, role: str, heading: Heading) -> None:
        """Of a column that is read in this role, as the spec asks."""
        if unlike := self.kind[role].look_alike(heading):
            if not unlike.may_be_named:
                error = BadValueError(f"This is headed as {unlike.what}.", unlike.mend)
                raise error.placed(self.table.place(None, heading))
            text = f"{quoted(heading.text)} is read as `{role}`, but is headed as {unlike.what}"
            self.warn("table-look-alike", text, unlike.mend)

    def which(self, role: str, message: str, advice: str = "") -> BadValueError:
        """A question. No column is proposed, since a wrong one would give a wrong result."""
        option = self.table.spelling.pairs("columns", {role: ASKED})
        mend = f"Name the right one by its heading or number, as in {option}. {advice}".strip()
        return BadValueError(message, mend, self.table.header_line)

    def absent(self, roles: Sequence[str], advice: str = "") -> BadValueError:
        """For the want of any of these roles, with the reason why each look-alike is not taken."""
        table, wanted = self.table, " or ".join(f"`{role}`" for role in roles)
        if not table.headed:
            return self.which(roles[0], "The table has no line of headings.", advice)
        reasons, mends = [], []
        for heading in self.free:
            for role in (self.kind[name] for name in roles):
                unlike = role.look_alike(heading)
                if unlike and (role.heads(heading) or self.fits(role, heading)):
                    reasons.append(f"{quoted(heading.text)} is headed as {unlike.what}.")
                    mends.append(unlike.mend)
                    break
        message = f"There is no column for {wanted} among {listed(table.headings)}."
        advice = " ".join(filter(None, dict.fromkeys([*mends, advice])))
        return self.which(roles[0], " ".join([message, *reasons]), advice)

    def fits(self, role: Role, heading: Heading) -> bool:
        return bool(role.quantity and heading.unit and role.quantity.dimension.knows(heading.unit))

    def only_fit(self, roles: Sequence[str]) -> tuple[str, Heading] | None:
        """For a hint: by its unit, the one column of unknown meaning that could have a role."""
        unknown = [one for one in self.free if not self.kind.role_of(one) and self.has_amounts(one)]
        for role in (self.kind[name] for name in roles):
            found = [one for one in unknown if self.fits(role, one) and not role.look_alike(one)]
            if found:
                is_sure = len(found) == 1 and all(one.unit for one in unknown if one != unknown[0])
                return (role.name, found[0]) if is_sure else None
        return None

    def has_amounts(self, heading: Heading) -> bool:
        return any(map(is_amount, self.table.cells(heading)))

    # Rows

    def choose_rows(self, has_data: Sequence[bool] | None = None) -> Selection:
        """By `where`. Rows with no data need not be clear, or in view."""
        table = self.table
        has_data = has_data or [True] * len(table.rows)
        selection = select(table, value_of(self.entries, "where", {}), has_data)
        for heading in selection.headings:
            self.uses.setdefault(heading, CHOOSES_ROWS)
        if hidden := self._hidden_rows(row for row in selection.rows if has_data[row]):
            lines = [table.lines[row] for row in hidden]
            self._ask_of_hidden(
                f"Rows are hidden, or filtered out of view: {lines_in_words(lines)}."
            )
            self._remarks.append(f"Hidden rows that are read: {len(lines)}.")
        return selection

    def keep_chosen_rows(self) -> bool:
        """For a table that is read whole or not at all. False if a row is at fault."""
        selection = self.choose_rows()
        self._remarks += selection.remarks
        # A stray separator may have shifted the very cell that a filter reads.
        faults = selection.unclear | misshapen(self.table)
        if self.refuse(faults | summing_up(self.table, selection.rows)):
            return False
        if selection.left_out:
            self.table = self.table.only(selection.rows)
        return True

    def _hidden_rows(self, rows: Iterable[int]) -> list[int]:
        hidden, lines = self._grid.hidden_rows, self.table.lines
        return [row for row in rows if lines[row] in hidden] if hidden else []

    def _ask_of_hidden(self, message: str) -> None:
        if self._hidden is None:
            read, skip = (self.table.spelling.option("hidden", way) for way in ("read", "skip"))
            raise BadValueError(message, f"Say whether they count: {read} or {skip}.")

    def _leave_out(self, rows: Sequence[int], what: str) -> Table:
        """Gives those that are left out."""
        table, gone = self.table, set(rows)
        if len(gone) == len(table.rows):
            raise BadValueError(f"{what} are all that the table has.", "Give the rows to read.")
        if gone:
            lines = lines_in_words([table.lines[row] for row in rows])
            self.left_out.append(f"{what} that are left out: {len(gone)} ({lines}).")
            self.table = table.only([row for row in range(len(table.rows)) if row not in gone])
        return table.only(rows)

    # Values

    def column(
        self, role: str, heading: Heading, quantity: Quantity | None = None, *aliases: str
    ) -> Column:
        """`units` in the spec may call it by its role, by its heading, or by the `aliases`."""
        table, declared = self.table, self.kind[role]
        quantity = quantity or declared.quantity
        assert quantity is not None
        unit, values, faults = table.column(heading, quantity, *aliases, role)
        if declared.counted and table.filled:
            values[[(line, heading.index) in table.filled for line in table.lines]] = np.nan
        elif self._grid.merged:
            faults |= self._merged_across(heading, values)
        found: list[int] = []
        if declared.measured and quantity.dimension.knows(unit):
            found = np.flatnonzero(are_sentinels(values, quantity.dimension.unit(unit))).tolist()
        if declared.measured and unit:
            found += [row for row in faults if is_a_sentinel(table.text(row, heading))]
        for row in found:
            faults[row] = Problem(
                table.place(row, heading),
                f"{quoted(table.text(row, heading))} is what loggers and programs write for no "
                "value, and lies far from the others.",
                "Give the true value, or remove the row.",
            )
        values[found] = np.nan
        return Column(heading, unit, values, faults, frozenset(found))

    def complete_columns(self) -> dict[str, Column] | None:
        """By role, for a table that needs a number in every cell. `None` if a row is at fault."""
        headings = {role.name: self.need(role.name) for role in self.kind.roles}
        if not self.keep_chosen_rows():
            return None
        columns = {role: self.column(role, heading) for role, heading in headings.items()}
        return None if self.refuse(self.blanks_and_faults(*columns.values())) else columns

    def _merged_across(self, heading: Heading, values: Array) -> dict[int, Problem]:
        table, message = self.table, "The cell is merged with that of another column."
        return {
            row: Problem(table.place(row, heading), message, "Give each column its own value.")
            for row in np.flatnonzero(np.isnan(values)).tolist()
            if (table.lines[row], heading.index) in table.filled and not table.text(row, heading)
        }

    def blanks_and_faults(self, *columns: Column) -> dict[int, Problem]:
        """The first of them, for columns that must be complete."""
        problems: dict[int, Problem] = {}
        for column in columns:
            for row in np.flatnonzero(np.isnan(column.values))[:SHOWN_FAULTS].tolist():
                place = self.table.place(row, column.heading)
                blank = Problem(place, "The cell is blank.", "Fill it in.")
                problems.setdefault(row, column.faults.get(row, blank))
        return problems

    def refuse(self, faults: Mapping[int, Problem]) -> bool:
        self.reading.problems += [faults[row] for row in sorted(faults)[:SHOWN_FAULTS]]
        return bool(faults)

    # The account

    def warn(self, name: str, text: str, mend: str) -> None:
        """Beside each result that rests on this file."""
        block = self.entries["file"].place.key.removesuffix(".file")
        self._notices.append(Notice(name, block, text, mend))

    def account(self, *remarks: str) -> str:
        """How the file was read, for the report. Every column that is not in `uses` is named."""
        table = self.table
        self._account_for_the_sheet()
        words = list(self._remarks)
        if table.decimal_mark == ",":
            words.insert(1, "Decimal comma.")
        words += [one for one in self.left_out if one not in " ".join(remarks)]
        words += [*remarks, *(f"{notice.text}." for notice in self._notices)]
        if others := [one for one in table.headings if one.text and one not in self.uses]:
            words.append(f"Not used: {listed(others)}.")
        text = " ".join(filter(None, words))
        uses = {heading.index: use for heading, use in self.uses.items()}
        self.reading.files.note_table(table.file, Account(text, uses, tuple(self._notices)))
        return text

    def _account_for_the_sheet(self) -> None:
        table, named = self.table, self._named_columns()
        hidden = [one for one in self.uses if one.index in self._grid.hidden_columns]
        if unnamed := [one for one in hidden if one not in named]:
            self._ask_of_hidden(f"Columns that would be read are hidden: {listed(unnamed)}.")
        if hidden:
            self._remarks.append(f"Hidden columns that are read: {listed(hidden)}.")
        lines = set(table.lines) if self._grid.merged else set()
        merged = {index for line, index in self._grid.merged if line in lines}
        if columns := [one for one in self.uses if one.index in merged]:
            self._remarks.append(f"Cells are merged over several rows in {listed(columns)}.")


def lines_in_words(lines: Sequence[int]) -> str:
    words = ("lines " if lines[1:] else "line ") + ", ".join(map(str, lines[:SHOWN_FAULTS]))
    return f"{words} and more" if len(lines) > SHOWN_FAULTS else words
