"""A first look at a table: what each column is likely to be, and the block that reads it so."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...errors import BadValueError, Place, SpecError
from ..constraint.fields import FIELD_KEYS, FIELD_TABLE, field_columns
from ..constraint.nomographs import NOMOGRAPH
from ..curves.columns import CURVE_TABLE, QUANTITIES
from ..document.spelling import AS_FLAGS
from ..document.yaml_tree import as_node, parse_yaml
from ..files import Files
from ..gauges import GAUGES
from ..kinds import Entries, Kind, Reading, Section, value_of
from ..listings.keys import key_of, short
from ..listings.reading import cases_kind
from ..loads.histories import HISTORY
from ..loads.profiles import PROFILE
from ..loads.spectra import SPECTRUM
from ..tables import FILE_KEYS, read_table, table_file
from ..tables.options import roles_of
from ..toughness.master_curve import MASTER_CURVE
from .proposals import NOT_READ, PROPOSALS, sample
from .purposes import ANY_TABLE, purpose_of

PURPOSES = tuple(PROPOSALS)

_SHOWN_FAULTS = 5
_ROLES = {
    "master-curve": roles_of(MASTER_CURVE),
    "tensile": list(QUANTITIES),
    "spectrum": roles_of(SPECTRUM),
    "history": roles_of(HISTORY),
    "profile": roles_of(PROFILE),
    "nomograph": roles_of(NOMOGRAPH),
    "gauges": roles_of(GAUGES),
}
_PLACES = {
    "nomograph": "The block goes into an assessment, beside the `level` of its constraint.",
    "gauges": "The block goes into an assessment by `j-design-curve`.",
    "fields": "The block goes into a set of specimens, in a job for `fracreport weibull`.",
}


@dataclass(frozen=True)
class Survey:
    """`columns` has each heading, a cell of it and its use. `findings` are from a trial reading."""

    columns: list[tuple[str, str, str]]
    findings: list[str]
    block: str
    purpose: str
    # Of each column: what names it in a spec, and the key that its heading is, if any.
    names: list[tuple[str, str]]

    @property
    def roles(self) -> list[str]:
        """What `columns` can name, for a kind of table whose roles are few."""
        return _ROLES.get(self.purpose, [])


def survey(
    file: Path,
    name: str,
    options: Mapping[str, str],
    purpose: str | None,
    blocks: Mapping[str, Section],
    supplied: Mapping[str, bytes] | None = None,
) -> Survey:
    """`name` is the file as the spec is to name it. `options` are among `FILE_KEYS`."""
    folder, place = file.parent, Place(file.name)
    reading = Reading(Files(folder, supplied), spelling=AS_FLAGS)
    entries = Section(FILE_KEYS).read(as_node({"file": file.name, **options}), place, reading)
    if reading.problems:
        raise SpecError(reading.problems, folder)
    try:
        with read_table(ANY_TABLE, entries, reading) as reader:
            table, reader.kind = reader.table, CURVE_TABLE
            purpose = purpose or purpose_of(table)
            proposal = PROPOSALS[purpose](reader)
    except BadValueError as error:
        raise SpecError([error.at(place)], folder) from None
    findings, read = _tried(proposal.block(file.name, options), Files(folder, supplied), blocks)
    headings = [one for one in table.headings if one.text]
    columns = []
    for heading in headings:
        # What the reader did counts; what was meant may say it more fully.
        meant = proposal.uses.get(heading, NOT_READ)
        done = meant if read is None else read.get(heading.index, NOT_READ)
        columns.append(
            (heading.text, sample(table, heading), meant if meant.startswith(done) else done)
        )
    return Survey(
        columns,
        [*findings, *filter(None, [_PLACES.get(purpose)])],
        proposal.block(name, options),
        purpose,
        [(table.address(one), short(key_of(one) or "")) for one in headings],
    )


def _fields(entries: Entries, place: Place, reading: Reading) -> None:
    with read_table(FIELD_TABLE, entries, reading) as reader:
        if field_columns(reader):
            reader.account("Stress fields.")


def _tried(
    block: str, files: Files, blocks: Mapping[str, Section]
) -> tuple[list[str], Mapping[int, str] | None]:
    """What a reading by the block finds and, if it gets so far, its use of each column."""
    reading = Reading(files)
    keys: dict[str, Kind] = {
        **blocks,
        "cases": cases_kind(blocks),
        "constraint": Section({"nomograph": NOMOGRAPH}),
        "gauges": GAUGES,
        "fields": table_file(_fields, FIELD_KEYS, about=""),
    }
    entries = Section(keys).read(parse_yaml(block), Place("the block"), reading)
    cases = value_of(entries, "cases", None)
    doubts = [f"{one.text}. {one.mend}" for account in files.accounts for one in account.notices]
    if cases:
        doubts += [f"{query.text}. {query.mend}" for query in cases.queries]
        doubts += [str(problems[0]) for problems in cases.faults.values()][:_SHOWN_FAULTS]
    found = [account.text for account in files.accounts]
    found += [f"Still to settle: {one}" for one in (*reading.problems, *doubts)]
    return found, files.accounts[0].uses if files.accounts else None
