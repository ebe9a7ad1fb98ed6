"""The stored result of `fracreport beta`: plain data, with what it was made for."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace
from typing import Any

from ..errors import BadValueError
from ..trace.steps import Table
from .encoding import as_plain, digest_of
from .figures import Plot

FORMAT_VERSION = 1
_AGAIN = "Make it again with `fracreport beta`."


@dataclass(frozen=True)
class Shape:
    """Sizes in mm, with the meanings that they have in a spec."""

    type: str
    width: float
    thickness: float
    crack_length: float
    crack_depth: float = 0.0


@dataclass(frozen=True)
class Steel:
    """The flow curve is true stress against true plastic strain, from first yield."""

    youngs_modulus: float
    poissons_ratio: float
    yield_strength: float
    plastic_strain: tuple[float, ...]
    flow_stress: tuple[float, ...]


@dataclass(frozen=True)
class Subject:
    panel: Shape
    specimen: Shape
    steel: Steel

    @property
    def hash(self) -> str:
        return digest_of(as_plain(self))


@dataclass(frozen=True)
class Ratio:
    """Where `upper_bound`, the panel never reached the specimen's Weibull stress."""

    m: float
    estimate: float
    upper_bound: bool
    design: float
    governed_by: str


@dataclass(frozen=True)
class BetaRecord:
    fracreport_beta: int
    digest: str
    program: str
    subject_hash: str
    # False for a quick look on a coarse mesh, which no assessment takes.
    fine_mesh: bool
    beta: tuple[Ratio, ...]
    subject: Subject
    method: tuple[str, ...]
    tables: tuple[Table, ...]
    plots: tuple[Plot, ...]

    def sealed(self) -> BetaRecord:
        # Through the reader, so that each number has the type that it will be read with.
        typed = _typed(as_plain(self))
        return replace(typed, digest=digest_of(as_plain(typed)))

    def to_json(self) -> str:
        return json.dumps(as_plain(self), ensure_ascii=False, allow_nan=False) + "\n"

    @classmethod
    def from_json(cls, text: str) -> BetaRecord:
        try:
            data = json.loads(text)
            if data["fracreport_beta"] != FORMAT_VERSION:
                raise BadValueError("The file has a later format.", "Use a newer fracreport.")
            record = _typed(data)
            whole = record.digest == record.sealed().digest
        except (ValueError, KeyError, TypeError, RecursionError):
            raise BadValueError("This is not a result of `fracreport beta`.", _AGAIN) from None
        series = (one for plot in record.plots for one in plot.series)
        if (
            not whole
            or any(len(one.x) != len(one.y) for one in series)
            or record.subject_hash != record.subject.hash
        ):
            raise BadValueError("The file was changed after it was made.", _AGAIN)
        return record


def _typed(data: Any) -> BetaRecord:
    from pydantic import TypeAdapter

    return TypeAdapter(BetaRecord).validate_python(data)
