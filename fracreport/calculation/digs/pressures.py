"""The pressure that each line may hold, as its digs are done one after another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...trace import Mask
from ...trace.evaluation import Rows
from .plan import Outlook, Plan


@dataclass(frozen=True)
class Restriction:
    """It holds until the flaw of this case is repaired, which is due after so many days."""

    case: int
    days: float
    share: float


@dataclass(frozen=True)
class Line:
    """Its `name` is empty unless the listing has several."""

    name: str
    cases: Mask

    def restrictions(self, outlook: Outlook) -> list[Restriction]:
        """The lowest first. Each later one is for the digs that are still to come by then."""
        rows = np.flatnonzero(self.cases & (outlook.held < 1))
        held, days = outlook.held[rows], outlook.responses.days[rows]
        found: list[Restriction] = []
        for place in np.lexsort((-days, held)).tolist():
            if not found or days[place] > found[-1].days:
                found.append(Restriction(int(rows[place]), float(days[place]), float(held[place])))
        return found

    def without_a_pressure(self, outlook: Outlook) -> Rows:
        return np.flatnonzero(self.cases & np.isnan(outlook.held))


def lines_of(plan: Plan) -> Iterator[Line]:
    if plan.positions is None:
        yield Line("", np.ones(len(plan.names), dtype=bool))
        return
    names = plan.positions.places.pipeline
    for name in dict.fromkeys(names.tolist()):
        yield Line(name, names == name)
