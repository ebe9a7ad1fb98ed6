"""The values of many cases, held by column, so that a large table needs no object for each."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, slots=True)
class Value:
    """`at_least` names what stopped a search short of failure: the value is then a lower bound."""

    value: float
    unit: str
    step: str | None = None
    at_least: str | None = None


@dataclass(frozen=True)
class ValueColumn:
    """`None` where a case has no value. `limits` are those of `Value.at_least`."""

    numbers: Sequence[float | None]
    unit: str
    limits: Sequence[str | None]

    @classmethod
    def of(
        cls, values: NDArray[np.float64], unit: str, limits: Sequence[str | None]
    ) -> ValueColumn:
        """From NaN for no value."""
        numbers = values.tolist()
        for row in np.flatnonzero(np.isnan(values)).tolist():
            numbers[row] = None
        return cls(numbers, unit, limits)


@dataclass(frozen=True)
class ValueTable:
    columns: Mapping[str, ValueColumn]

    @cached_property
    def canonical_rows(self) -> list[str]:
        """Each row's values as the JSON over which the digest is taken."""
        rendered = []
        for key, column in sorted(self.columns.items()):
            unit = f'"unit":{json.dumps(column.unit)},"value":'
            bounds = {limit: f'"at_least":{json.dumps(limit)},' for limit in set(column.limits)} | {
                None: ""
            }
            heads = {limit: f"{json.dumps(key)}:{{{bound}{unit}" for limit, bound in bounds.items()}
            pairs = zip(column.numbers, column.limits, strict=True)
            rendered.append(["" if n is None else f"{heads[limit]}{n!r}}}" for n, limit in pairs])
        return ["{" + ",".join(filter(None, row)) + "}" for row in zip(*rendered, strict=True)]


class RowValues(Mapping[str, Value]):
    __slots__ = ("row", "table")

    def __init__(self, table: ValueTable, row: int) -> None:
        self.table, self.row = table, row

    @property
    def canonical(self) -> str:
        return self.table.canonical_rows[self.row]

    def __getitem__(self, key: str) -> Value:
        column = self.table.columns[key]
        number = column.numbers[self.row]
        if number is None:
            raise KeyError(key)
        return Value(number, column.unit, None, column.limits[self.row])

    def __iter__(self) -> Iterator[str]:
        columns = self.table.columns
        return (key for key, column in columns.items() if column.numbers[self.row] is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


def number_in(values: Mapping[str, Value], key: str) -> float | None:
    """Quick for the rows of a table."""
    if type(values) is RowValues:
        column = values.table.columns.get(key)
        return column.numbers[values.row] if column else None
    return values[key].value if key in values else None
