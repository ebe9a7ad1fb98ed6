"""Whether a stored record is what its inputs give, or what an erratum says that they gave."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...errata import Erratum


@dataclass(frozen=True)
class Affected:
    """One result that an erratum touches. `changes` has each value then and today."""

    erratum: Erratum
    assessment: str
    case: str
    verdict: str
    today: str
    changes: Mapping[str, tuple[float, float | None]]

    @property
    def pass_lost(self) -> bool:
        return self.verdict == "acceptable" != self.today


@dataclass(frozen=True)
class Recalculation:
    """`differences` are those that no erratum explains. `notices` are what is now said too."""

    same_version: bool
    differences: tuple[str, ...] = ()
    affected: tuple[Affected, ...] = ()
    notices: tuple[str, ...] = ()

    def joined(self, other: Recalculation, name: str) -> Recalculation:
        affected = (replace(one, assessment=f"{name}/{one.assessment}") for one in other.affected)
        return Recalculation(
            self.same_version,
            (*self.differences, *(f"{name}: {one}" for one in other.differences)),
            (*self.affected, *affected),
            (*self.notices, *(f"{name}/{one}" for one in other.notices)),
        )
