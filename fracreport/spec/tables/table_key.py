"""A key of a spec that takes a table. The first look knows each one that `spec` declares."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...errors import Place
from ..kinds import ByShape, Entries, Reading
from .options import columns_key, table_file
from .reader import Reader, read_table
from .roles import TableKind


@dataclass(frozen=True, eq=False)
class TableKey:
    """`name` is the key, which stands `within` a block or by itself. `--as` takes that name too."""

    name: str
    table: TableKind
    about: str
    # It gives the key's value. Without one, that is the `Reader.complete_columns`.
    read: Callable[[Reader], Any] | None = None
    within: str = ""
    # The roles that mark a file as this kind. Without them, more than half of all its roles do.
    known_by: tuple[str, ...] = ()
    # What the first look says of where the block goes.
    placing: str = ""
    # False for a key of another job, whose columns the web page cannot choose.
    in_a_spec: bool = True

    @cached_property
    def kind(self) -> ByShape:
        """For the schema: a file's name, or a block with the common keys and `columns`."""
        roles = (role.name for role in self.table.roles)
        return table_file(self._value, columns_key(roles), about=self.about)

    @property
    def path(self) -> tuple[str, ...]:
        return (self.within, self.name) if self.within else (self.name,)

    def is_marked_by(self, roles: Collection[str | None]) -> bool:
        if self.known_by:
            return all(role in roles for role in self.known_by)
        return 2 * len(roles) > len(self.table.roles)

    def _value(self, entries: Entries, place: Place, reading: Reading) -> Any:
        with read_table(self.table, entries, reading) as reader:
            if self.read:
                return self.read(reader)
            if columns := reader.complete_columns():
                reader.account(self.about)
            return columns
