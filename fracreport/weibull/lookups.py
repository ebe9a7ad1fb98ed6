"""Steps whose values were found outside the sheet."""

from __future__ import annotations

from ..trace import Lookup, Sheet, Source, Symbol, Table

USERS_DATA = Source(None, "The user's data")


def write_found(
    sheet: Sheet,
    symbol: Symbol,
    value: float,
    uses: tuple[Symbol, ...],
    table: Table,
    source: Source,
    note: str = "",
) -> None:
    sheet.work(Lookup(symbol, uses, lambda *_: value, lambda *_: table, source=source, note=note))
