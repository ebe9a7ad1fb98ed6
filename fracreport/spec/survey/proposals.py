"""The block of a spec that would read a table, for each kind of table."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from ...errors import BadValueError
from ..curves.columns import LOADS, STRETCHES, CurveColumns
from ..document.spelling import Value, in_yaml
from ..listings.columns import MOST_CARRIED, is_everyday
from ..listings.feature_kinds import kind_columns, rows_of_other_kinds, seam_columns
from ..listings.keys import DEPTH, FLAW_SIZES, POSITION, CellKeys
from ..listings.reading import CARRIED
from ..seams import IN_SEAM
from ..tables import OTHERS, Heading, Reader, Table
from ..toughness.master_curve import CLEAVAGE_TABLE
from ..toughness.specimens import is_temperature
from .declared import TABLE_KEYS
from .purposes import measure_of

NOT_READ = "not read"
_MOST_KINDS = 30


@dataclass
class Proposal:
    """`path` leads to the block in a spec; `uses` says what is meant to become of each column."""

    path: tuple[str, ...]
    keys: dict[str, Value] = field(default_factory=dict)
    uses: dict[Heading, str] = field(default_factory=dict)

    def block(self, file: str, options: Mapping[str, Value]) -> str:
        lines = [f"{'  ' * depth}{key}:" for depth, key in enumerate(self.path)]
        keys = {"file": file, **options, **self.keys}
        lines += [f"{'  ' * len(self.path)}{key}: {in_yaml(value)}" for key, value in keys.items()]
        return "\n".join(lines) + "\n"


def _tensile(reader: Reader, _: CellKeys) -> Proposal:
    columns, table = CurveColumns(reader), reader.table
    chosen: dict[str, Heading] = {}
    for roles in (LOADS, STRETCHES):
        # The trial reading says what is lacking.
        with suppress(BadValueError):
            chosen.update([columns.choose(*roles)])
    keys: dict[str, Value] = {"columns": {role: table.address(one) for role, one in chosen.items()}}
    uses = {heading: role for role, heading in chosen.items()}
    return Proposal(("material", "curve"), keys if chosen else {}, uses)


def _toughness(reader: Reader, _: CellKeys) -> Proposal:
    table = reader.table
    measure = measure_of(table) or "ctod"
    temperatures = list(filter(is_temperature, table.headings))
    varying = any(len(set(table.cells(one))) > 1 for one in temperatures)
    # Only a Master Curve takes values that are already those of 25 mm.
    adjusted = "k_1t" in map(CLEAVAGE_TABLE.role_of, table.headings)
    key = "master_curve" if adjusted or (varying and measure in ("j", "k")) else measure
    return Proposal(("toughness", key), uses=dict.fromkeys(temperatures, "temperature"))


def _cases(reader: Reader, keys: CellKeys) -> Proposal:
    table = reader.table
    proposal, headings = Proposal(("cases",)), [one for one in table.headings if one.text]
    by_key = {key: one for one in headings if (key := keys.of(one))}
    if not by_key.keys() & FLAW_SIZES:
        # In an inspector's listing, width and type are the flaw's.
        by_key = {
            key: one
            for key, one in by_key.items()
            if keys.likely(one) == key or not is_everyday(one)
        }
    guesses = keys.likeliest(table, (one for one in headings if one not in by_key.values()))
    by_key = {key: found[0] for key, found in guesses.items()} | by_key
    for heading in seam_columns(table, [*by_key.values(), *kind_columns(table)])[:1]:
        by_key.setdefault(IN_SEAM, heading)
    by_key = dict(sorted(by_key.items(), key=lambda item: item[1].index))
    unread = (one for one in headings if one != by_key.get(IN_SEAM))
    positions = [one for one in unread if keys.likely(one) == POSITION][:MOST_CARRIED]
    proposal.uses = dict.fromkeys(positions, CARRIED)
    for key, heading in by_key.items():
        proposal.uses[heading] = keys.short(key)
        if key == DEPTH and "%" in heading.unit + sample(table, heading):
            proposal.uses[heading] += ", as a share of the wall"
    for heading in headings:
        rival = keys.likely(heading)
        if heading not in proposal.uses and rival in by_key and keys.likeliest(table, [heading]):
            proposal.uses[heading] = f"{NOT_READ}; or else this is {keys.short(rival or '')}"
    if by_key:
        proposal.keys["columns"] = {
            keys.short(key): table.address(one) for key, one in by_key.items()
        }
    _choose_cracks(table, proposal, [one for key, one in by_key.items() if key in FLAW_SIZES])
    if positions:
        proposal.keys["carry"] = [table.address(one) for one in positions]
    if any(proposal.uses.get(one, NOT_READ).startswith(NOT_READ) for one in headings):
        proposal.keys["ignore"] = OTHERS
    return proposal


def _choose_cracks(table: Table, proposal: Proposal, sizes: list[Heading]) -> None:
    """A filter is offered only if it leaves out no row that has a size and may be a crack."""
    rows, columns = range(len(table.rows)), kind_columns(table, proposal.uses)
    others = rows_of_other_kinds(table, columns)
    sized = [row for row in rows if any(table.text(row, one) for one in sizes)]
    cracks = [row for row in sized if row not in others]
    best = len(rows)
    for heading in columns if cracks else ():
        kinds = list(dict.fromkeys(table.text(row, heading) for row in cracks))
        kept = [row for row in rows if table.text(row, heading) in kinds]
        # Naming a kind says that it is a crack, so a kind that mixes them is not named.
        is_clean = not any(others.get(row) == heading for row in kept)
        if len(kinds) <= _MOST_KINDS and len(kept) < best and is_clean:
            best, proposal.keys["where"] = len(kept), {table.address(heading): kinds}


def _at(*path: str) -> Callable[[Reader, CellKeys], Proposal]:
    return lambda reader, keys: Proposal(path)


def sample(table: Table, heading: Heading) -> str:
    return next(filter(None, (table.text(row, heading) for row in range(len(table.rows)))), "")


PROPOSALS: dict[str, Callable[[Reader, CellKeys], Proposal]] = {
    "cases": _cases,
    "toughness": _toughness,
    "master-curve": _at("toughness", "master_curve"),
    "tensile": _tensile,
    "spectrum": _at("load", "spectrum"),
    "history": _at("load", "history"),
    "profile": _at("load", "stress_profile"),
    "secondary-profile": _at("load", "secondary_profile"),
    **{one.name: _at(*one.path) for one in reversed(TABLE_KEYS)},
}
