"""Reading a table by one block of a spec, to see what becomes of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ...errors import BadValueError, Place, Problem
from ..document.yaml_tree import parse_yaml
from ..files import Files
from ..kinds import Kind, Reading, Section, value_of
from ..listings.reading import cases_kind
from ..tables import Reader, Table
from ..vocabulary import Vocabulary
from .declared import TABLE_KEYS

_SHOWN_FAULTS = 5


@dataclass(frozen=True)
class Trial:
    """`table` has all the rows, chosen or not. `uses` are by index, as far as the reading got."""

    table: Table | None
    uses: Mapping[int, str]
    accounts: list[str]
    doubts: list[str]
    problems: list[Problem]


def try_block(block: str, files: Files, vocabulary: Vocabulary) -> Trial:
    opened: list[tuple[Table, Reader]] = []
    reading = Reading(files, on_opening=lambda reader: opened.append((reader.table, reader)))
    place = Place("the block")
    try:
        entries = _keys_with_tables(vocabulary).read(parse_yaml(block), place, reading)
    except BadValueError as error:
        return Trial(None, {}, [], [], [error.at(place)])
    doubts = [f"{one.text}. {one.mend}" for account in files.accounts for one in account.notices]
    if cases := value_of(entries, "cases", None):
        doubts += [f"{query.text}. {query.mend}" for query in cases.queries]
        doubts += [str(problems[0]) for problems in cases.faults.values()][:_SHOWN_FAULTS]
    accounts = [account.text for account in files.accounts]
    if not opened:
        return Trial(None, {}, accounts, doubts, reading.problems)
    table, reader = opened[0]
    uses = {heading.index: use for heading, use in reader.uses.items()}
    return Trial(table, uses, accounts, doubts, reading.problems)


def _keys_with_tables(vocabulary: Vocabulary) -> Section:
    """The spec's own blocks, and the keys that stand elsewhere, as in an assessment."""
    blocks = vocabulary.blocks
    keys: dict[str, Kind] = {**blocks, "cases": cases_kind(vocabulary)}
    for one in reversed(TABLE_KEYS):
        if not one.within:
            keys[one.name] = one.kind
        elif one.within not in blocks:
            beside = {other.name: other.kind for other in TABLE_KEYS if other.within == one.within}
            keys[one.within] = Section(beside)
    return Section(keys)
