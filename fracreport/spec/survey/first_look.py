"""A first look at a table: what each column is likely to be, and the block that reads it so."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...errors import BadValueError, Place, SpecError
from ..curves.columns import CURVE_TABLE, QUANTITIES
from ..document.spelling import AS_FLAGS, Spelling
from ..document.yaml_tree import as_node
from ..files import Files
from ..kinds import Reading, Section
from ..loads.histories import history_kind
from ..loads.profiles import PROFILE
from ..loads.spectra import spectrum_kind
from ..tables import FILE_KEYS, read_table
from ..tables.options import roles_of
from ..toughness.master_curve import MASTER_CURVE
from ..vocabulary import Vocabulary
from .declared import TABLE_KEYS
from .proposals import NOT_READ, PROPOSALS, sample
from .purposes import any_table, purpose_of
from .trial import try_block

PURPOSES = tuple(PROPOSALS)

_PLACES = {one.name: one.placing for one in TABLE_KEYS}


@dataclass(frozen=True)
class Survey:
    """`columns` has each heading, a cell of it and its use. `findings` are from a trial reading."""

    columns: list[tuple[str, str, str]]
    findings: list[str]
    block: str
    purpose: str


def roles_by_purpose(vocabulary: Vocabulary) -> dict[str, list[str]]:
    """What `columns` can name, for the kinds of table whose roles are few."""
    return {
        "master-curve": roles_of(MASTER_CURVE),
        "tensile": list(QUANTITIES),
        "spectrum": roles_of(spectrum_kind(vocabulary.cycling)),
        "history": roles_of(history_kind(vocabulary.cycling)),
        "profile": roles_of(PROFILE),
        "secondary-profile": roles_of(PROFILE),
        **{one.name: roles_of(one.kind) for one in TABLE_KEYS if one.in_a_spec},
    }


def survey(
    file: Path,
    name: str,
    options: Mapping[str, str],
    purpose: str | None,
    vocabulary: Vocabulary,
    supplied: Mapping[str, bytes] | None = None,
    spelling: Spelling = AS_FLAGS,
) -> Survey:
    """`name` is the file as the spec is to name it. `options` are among `FILE_KEYS`."""
    folder, place = file.parent, Place(file.name)
    reading = Reading(Files(folder, supplied), spelling=spelling)
    entries = Section(FILE_KEYS).read(as_node({"file": file.name, **options}), place, reading)
    if reading.problems:
        raise SpecError(reading.problems, folder)
    try:
        with read_table(any_table(vocabulary), entries, reading) as reader:
            table, reader.kind = reader.table, CURVE_TABLE
            purpose = purpose or purpose_of(table, vocabulary)
            proposal = PROPOSALS[purpose](reader, vocabulary.cell_keys)
    except BadValueError as error:
        raise SpecError([error.at(place)], folder) from None
    trial = try_block(proposal.block(file.name, options), Files(folder, supplied), vocabulary)
    findings = [*trial.accounts]
    findings += [f"Still to settle: {one}" for one in (*trial.problems, *trial.doubts)]
    headings = [one for one in table.headings if one.text]
    columns = []
    for heading in headings:
        # What the reader did counts; what was meant may say it more fully.
        meant = proposal.uses.get(heading, NOT_READ)
        done = trial.uses.get(heading.index, NOT_READ) if trial.accounts else meant
        columns.append(
            (heading.text, sample(table, heading), meant if meant.startswith(done) else done)
        )
    return Survey(
        columns,
        [*findings, *filter(None, [_PLACES.get(purpose)])],
        proposal.block(name, options),
        purpose,
    )
