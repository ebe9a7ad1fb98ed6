"""A β by finite elements, as a spec names it: `beta: {file: FILE}`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...errors import BadValueError, Place, quoted
from ...record.beta import BetaRecord
from ...trace import in_full
from .. import limits
from ..document.decoding import decode
from ..document.yaml_tree import Node, Pairs
from ..inputs import Inputs
from ..kinds import Entries, Entry, FileName, Kind, Reading, Schema, Section, Then


class ComputedRatios(dict[float, Entry]):
    """The design values by m."""

    def __init__(self, record: BetaRecord, name: str) -> None:
        super().__init__(
            {r.m: Entry(r.design, in_full(r.design), Place(name)) for r in record.beta}
        )
        self.record, self.name = record, name


BETA_KEY = "constraint.beta"


def computed_ratios(inputs: Inputs) -> ComputedRatios | None:
    entry = inputs.entry(BETA_KEY)
    return entry.value if entry and isinstance(entry.value, ComputedRatios) else None


def beta_is_own(inputs: Inputs) -> bool:
    return inputs.has(BETA_KEY) and computed_ratios(inputs) is None


def _read(entries: Entries, place: Place, reading: Reading) -> ComputedRatios:
    try:
        name, data = reading.files.read(entries["file"].value, 5 * limits.MEGABYTE)
    except BadValueError as error:
        mend = f"{error.mend} `fracreport beta` makes this file."
        raise BadValueError(error.message, mend) from None
    record = BetaRecord.from_json(decode(data)[0])
    if not record.fine_mesh:
        message = f"{quoted(name)} comes from a mesh that is too coarse for an assessment."
        raise BadValueError(message, "Make it again without --coarse.")
    reading.files.note_reading(
        name,
        f"β by finite elements, from {record.program}, for steel and geometry "
        f"{record.subject_hash}.",
    )
    return ComputedRatios(record, name)


NAMED = Section({"file": FileName()}, required=("file",), about="A result of `fracreport beta`.")
READ = Then(NAMED, _read, about=NAMED.about)


@dataclass(frozen=True, eq=False)
class OrFile(Kind):
    """`typed`, unless it is a block with the key `file`."""

    typed: Kind
    file: Kind

    @property
    def as_number(self) -> Kind:
        return self.typed

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        named = isinstance(node, Pairs) and node.get("file") is not None
        return (self.file if named else self.typed).read(node, place, reading)

    def _schema(self) -> Schema:
        return {"anyOf": [*self.typed.schema()["anyOf"], self.file.schema()]}
