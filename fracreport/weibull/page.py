"""What every stage of a calibration writes on, and the symbols that they share."""

from __future__ import annotations

from dataclasses import dataclass

from ..trace import (
    Sheet,
    Symbol,
    Table,
)
from ..worksheet.publications import ISO_27306
from ..worksheet.symbols import nu
from .calibration import OWN_METHOD, Calibration, n
from .job import Job, SpecimenSet
from .likelihood import SEED, SIMULATIONS, shape_limits
from .lookups import write_found

V_0 = Symbol("V_0", "V_0", "mm³", "Reference volume")
eps_min = Symbol("eps_min", "ε_min", "", "Least plastic strain in the process zone")
sigma_min = Symbol("sigma_min", "σ_min", "MPa", "Least σ_1 in the process zone")
k = Symbol("k", "k", "", "Symmetry factor on the volumes")
r_L = Symbol("r_L", "r_L", "", "Lower limit of the test ratio")
r_U = Symbol("r_U", "r_U", "", "Upper limit of the test ratio")
N_1 = Symbol("N_1", "N_1", "", "Times that the test ratio passes 1")
N_L = Symbol("N_L", "N_L", "", "Times that it passes its lower limit")
N_U = Symbol("N_U", "N_U", "", "Times that it passes its upper limit")
gap = Symbol("gap", "g", "", "Gap between the ends of the two iterations, over the greater")

B_4_5 = ISO_27306.at("B.4.5")


@dataclass(frozen=True)
class Page:
    job: Job
    sheet: Sheet
    calibration: Calibration

    def of(self, symbol: Symbol, one: SpecimenSet) -> Symbol:
        return symbol.variant(one.name[0], one.name) if self.calibration.paired else symbol

    def each(self, symbol: Symbol) -> tuple[Symbol, ...]:
        return tuple(self.of(symbol, one) for one in self.job.sets)

    @property
    def model(self) -> dict[Symbol, tuple[float, str]]:
        """The inputs on which a Weibull stress rests, each with its value and key."""
        model = self.job.model
        inputs = {
            V_0: (model.unit_volume, "reference_volume"),
            eps_min: (model.least_strain, "process_zone.plastic_strain"),
            sigma_min: (model.least_stress, "process_zone.stress"),
        }
        if model.criterion == "fracture-energy":
            inputs[nu] = model.nu, "poissons_ratio"
        return inputs

    @property
    def all_inputs(self) -> tuple[Symbol, ...]:
        return (*self.model, *self.each(k), *self.each(n))

    def give(self, symbol: Symbol, value: float, key: str) -> None:
        self.sheet.give(symbol, value, lambda _: self.job.origin(key))

    def work_limits(self, symbols: tuple[Symbol, Symbol], *, of_scales: bool) -> None:
        counts = [one.sample.ctods.size for one in self.job.sets]
        limits = self.calibration.limits if of_scales else shape_limits(sum(counts))
        for symbol, limit, point in zip(symbols, limits, ("2.5 %", "97.5 %"), strict=True):
            if of_scales:
                columns = ("Point of the F distribution", "Degrees of freedom, twice each count")
                cells: tuple[str, ...] = (point, " and ".join(str(2 * count) for count in counts))
                table = Table(columns, (cells,))
            else:
                cells = (point, str(SIMULATIONS), str(sum(counts)), str(SEED))
                headings = ("Point of fitted over true shape", "Simulated samples", "Size", "Seed")
                table = Table(headings, (cells,))
            write_found(self.sheet, symbol, limit, self.each(n), table, OWN_METHOD)
