"""The tested plates against what the procedure predicts of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from ..record import Record
from .cells import find_step, settled, valid_result
from .printed import MEASURED_CTOD, NET_STRESS, STATISTICS, TITLES, printed_values, spec_of

CHARACTERISTIC = "0.2MOTE"


@dataclass(frozen=True)
class Plate:
    """One test at one level. `load_factor` is the predicted failure load over that measured."""

    table: str
    plate: str
    assessment: str
    broke: Literal["inside", "outside", "unknown"]
    Lr: float | None = None
    Kr: float | None = None
    f_Lr: float | None = None
    load_factor: float | None = None
    # Where the loading path meets the curve.
    Lr_cr: float | None = None
    Kr_cr: float | None = None


@dataclass(frozen=True)
class CriticalCtod:
    """Of a wide plate, in mm: as measured, and as estimated from each statistic of toughness."""

    table: str
    plate: str
    assessment: str
    measured: float
    estimated: Mapping[str, float]


def plates_in(table: str) -> list[str]:
    return list(printed_values(table, NET_STRESS))


def _tests(records: Mapping[str, Record]) -> Iterator[tuple[str, Record, str, str]]:
    for table in TITLES:
        if record := records.get(spec_of(table)):
            for plate in plates_in(table):
                yield from ((table, record, plate, one.id) for one in record.assessments)


def plates(records: Mapping[str, Record]) -> Iterator[Plate]:
    for table, record, plate, assessment in _tests(records):
        result = valid_result(record, assessment, plate)
        if result is None or not {"Lr", "Kr", "f_Lr"} <= result.values.keys():
            yield Plate(table, plate, assessment, "unknown")
            continue
        values = {key: one.value for key, one in result.values.items()}
        found = {key: values[key] for key in ("Lr", "Kr", "f_Lr")}
        if "load_factor" in values:
            found["load_factor"] = factor = values["load_factor"]
            found["Lr_cr"] = settled(factor * values["Lr"])
            # With no secondary stress the path is straight.
            if find_step(result, "K_s") is None:
                found["Kr_cr"] = settled(factor * values["Kr"])
        inside = result.verdict == "acceptable"
        yield Plate(table, plate, assessment, "inside" if inside else "outside", **found)


def critical_ctods(records: Mapping[str, Record]) -> Iterator[CriticalCtod]:
    for table, record, plate, assessment in _tests(records):
        measured = printed_values(table, MEASURED_CTOD).get(plate)
        if measured is None:
            continue
        estimated = {}
        for statistic, case in ((CHARACTERISTIC, plate), *((one, one) for one in STATISTICS)):
            result = valid_result(record, assessment, case)
            # With no correction, the plate is taken to break at the specimen's CTOD.
            if step := find_step(result, "delta_WP") or find_step(result, "delta_cr"):
                estimated[statistic] = step.value
        yield CriticalCtod(table, plate, assessment, measured, estimated)
