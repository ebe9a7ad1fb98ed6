"""What a spec asks of the correction, before any of it is worked."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..components.plate.component import Plate
from ..materials.measured_toughness import Measured
from ..spec.constraint.computed_beta import BETA_KEY, ComputedRatios, computed_ratios
from ..spec.inputs import Inputs
from ..trace import significant
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import R_Y, a, t
from . import formulas as iso
from .formulas import m


@dataclass(frozen=True)
class Request:
    plate: Plate
    # None for an order, whose steel is not yet tested.
    toughness: Measured | None
    # 0 where β is given with no level.
    level: int

    @property
    def sheet(self) -> Worksheet:
        return self.plate.sheet

    @property
    def inputs(self) -> Inputs:
        return self.plate.sheet.inputs

    @property
    def outright(self) -> bool:
        """β itself is given, and not the β_0 of a reference crack."""
        return self.inputs.has(BETA_KEY)

    @property
    def computed(self) -> ComputedRatios | None:
        return computed_ratios(self.inputs)

    @property
    def panel(self) -> iso.Panel | None:
        return iso.PANELS.get(self.plate.type)

    @property
    def run_again(self) -> str:
        return "Run `fracreport beta` with that --m too." if self.computed else ""

    def what_to_read(self, row: int, shape: float | None = None) -> str:
        sheet = self.sheet

        def shown(label: str, value: float, digits: int) -> str:
            return (
                f"your {label}" if math.isnan(value) else f"{label} = {significant(value, digits)}"
            )

        where = [shown("m", shape or sheet[m][row], 4), shown("R_Y", sheet[R_Y][row], 2)]
        if self.outright or self.panel is None:
            return f"β for {where[0]}"
        if self.panel.surface:
            where.append(shown("a/t", sheet[a][row] / sheet[t][row], 3))
        figure = f"Figure {self.panel.figure} of ISO 27306:2016 ({self.panel.name})"
        return f"β0 from {figure}, read at {', '.join(where[:-1])} and {where[-1]}"
