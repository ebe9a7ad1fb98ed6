"""All that is worked out from the records, beside the cells themselves."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..record import Record
from .causes import Trial, trials
from .plates import CriticalCtod, Plate, critical_ctods, plates
from .reference_cracks import ReferenceCrack, reference_cracks


@dataclass(frozen=True)
class Findings:
    trials: tuple[Trial, ...]
    plates: tuple[Plate, ...]
    critical_ctods: tuple[CriticalCtod, ...]
    reference_cracks: tuple[ReferenceCrack, ...]


def findings_of(records: Mapping[str, Record]) -> Findings:
    return Findings(
        tuple(trials(records)),
        tuple(plates(records)),
        tuple(critical_ctods(records)),
        tuple(reference_cracks(records)),
    )
