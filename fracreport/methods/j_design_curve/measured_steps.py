"""The measured J, from gauges or from the crack mouth, and how it bears on the estimate."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...components.plate.component import Plate
from ...spec.gauges import SAME_POSITION, Contour, Gauge
from ...trace import (
    DEFINITION,
    Array,
    Expr,
    Formula,
    Lookup,
    Symbol,
    Table,
    in_full,
    listed_lookup,
    maximum,
    significant,
)
from ...trace.rules import computed
from ...worksheet import verifications as by
from ...worksheet.factors import WITHOUT_FACTORS, WITHOUT_TOLERANCES
from ...worksheet.sheet import InputRestriction
from ...worksheet.symbols import E, W, sigma_Y
from . import measured
from .curve import e_flaw
from .fitted_strains import FIT_KEY, Fit, J_fit, work_fitted_contour
from .measured import V_1, V_2, J_cmod, J_contour, J_est, J_meas, cmod, dy, eps_g, term

GAUGES_KEY, CMOD_KEY = "gauges", "cmod"

FOR_THE_CATALOGUE = (
    *(
        listed_lookup(
            total,
            "The sum of the terms of its gauges.",
            source=each.source,
            verified=by.UNCRACKED_BEAM,
        )
        for total, each in (
            (measured.I_DC, measured.work_density),
            (measured.I_AB, measured.work_density),
            (measured.I_CA, measured.gauge_stress),
        )
    ),
    Formula(J_meas, maximum(J_contour, J_cmod), source=DEFINITION, verified=by.MEASURED_J),
    Formula(J_meas, maximum(J_contour, J_fit, J_cmod), source=DEFINITION),
)


@dataclass(frozen=True)
class _Sum:
    """A sum over gauges, to each of which the same formulas are applied."""

    file: str
    gauges: Sequence[Gauge]
    readings: tuple[Symbol, ...]
    formulas: tuple[Formula, ...]

    def lookup(self, symbol: Symbol) -> Lookup:
        applied = "; ".join(map(measured.in_words, self.formulas))
        notes = (formula.note for formula in self.formulas if formula.note)
        return Lookup(
            symbol,
            (sigma_Y, E),
            self._total,
            self._entries,
            source=self.formulas[0].source,
            note=" ".join((f"In each row, {applied}.", *notes)),
        )

    def _rows(self, strength: Array, modulus: Array) -> Iterator[Mapping[str, Array]]:
        for gauge in self.gauges:
            read = {
                eps_g: gauge.strain,
                dy: gauge.end - gauge.start,
                V_1: gauge.v_start,
                V_2: gauge.v_end,
            }
            values = {symbol.name: np.array([read[symbol]]) for symbol in self.readings}
            values |= {sigma_Y.name: strength, E.name: modulus}
            yield computed(self.formulas, values)

    def _total(self, strength: Array, modulus: Array) -> Array:
        return np.asarray(sum(row[term.name] for row in self._rows(strength, modulus)))

    def _entries(self, strength: float, modulus: float) -> Table:
        results = [formula.symbol for formula in self.formulas]
        worked = self._rows(np.array([strength]), np.array([modulus]))
        rows = tuple(
            (
                str(gauge.line),
                *(in_full(row[symbol.name].item(), 7) for symbol in self.readings),
                *(significant(row[symbol.name].item(), 6) for symbol in results),
            )
            for gauge, row in zip(self.gauges, worked, strict=True)
        )
        headings = (
            ", ".join(filter(None, (s.display, s.unit))) for s in (*self.readings, *results)
        )
        note = f"From “{self.file}”. The result is the sum of the last column."
        return Table(("Line", *headings), rows, note=note)


def is_measured(plate: Plate) -> bool:
    return any(map(plate.sheet.inputs.has, (GAUGES_KEY, CMOD_KEY)))


def work_measured(plate: Plate) -> tuple[Fit, ...]:
    """From the estimate J_est to J. Returns the strains that were fitted, if any."""
    sheet, found = plate.sheet, {}
    fits: tuple[Fit, ...] = ()
    sheet.heading("Measured J")
    if sheet.inputs.has(GAUGES_KEY):
        _work_contour(plate, sheet.setting(GAUGES_KEY))
        found[GAUGES_KEY] = J_contour
        if sheet.setting(FIT_KEY):
            fits = work_fitted_contour(sheet, sheet.setting(GAUGES_KEY))
            found[FIT_KEY] = J_fit
    if sheet.inputs.has(CMOD_KEY):
        sheet.take(cmod, CMOD_KEY)
        sheet.work(measured.from_cmod)
        found[CMOD_KEY] = J_cmod
    sheet.export(**{symbol.name: symbol for symbol in found.values()})
    first, *others = found.values()
    sheet.work(Formula(J_meas, maximum(first, *others) if others else first, source=DEFINITION))
    # Against a factored estimate the measurement would raise J less, and so undo the factors.
    as_tested = sheet.without_allowances(J_est, (*WITHOUT_FACTORS, *WITHOUT_TOLERANCES))
    names = {J_est.name: as_tested}
    sheet.work(measured.raising if as_tested == J_est else measured.raising.renamed(names))
    sheet.work(measured.raised)
    sheet.check(measured.estimate_bounds.renamed(names))

    panel: dict[str, Expr] = {
        size.meaning.partition(",")[0].lower(): sheet.as_reported(size) for size in plate.sizes
    }
    if W in sheet:
        panel["width"] = W
    panel["load"] = e_flaw
    mend = "A measurement belongs to one panel at one load: give each its own assessment."
    sheet.restrictions += [
        InputRestriction(key, plate.type.name, panel, mend) for key in found if key != FIT_KEY
    ]
    return fits


def _work_contour(plate: Plate, contour: Contour) -> None:
    sheet = plate.sheet
    # With two crack tips, the contour round one of them follows the centre line.
    whole = plate.type.one_sided
    if plate.type.through:
        span, reach = sheet[W] if whole else sheet[W] / 2, contour.across[-1].end
        sheet.inputs.refuse(
            (GAUGES_KEY, "component.width"),
            f"The segment `across` ends at {reach:g} mm, which is not "
            + ("the width." if whole else "half the width."),
            "Take it from the cracked side to the uncracked one.",
            np.abs(span - reach) > SAME_POSITION * span,
        )
    else:
        message = "A contour on the plate's edges does not give the J of a surface flaw."
        sheet.inputs.refuse((GAUGES_KEY, "component.type"), message, "Use `cmod`.")
    along = (eps_g, dy), (measured.work_density, measured.edge_term)
    across = (eps_g, V_1, V_2), (measured.gauge_stress, measured.traction_term)
    sheet.work(
        _Sum(contour.file, contour.uncracked, *along).lookup(measured.I_DC),
        _Sum(contour.file, contour.cracked, *along).lookup(measured.I_AB),
        _Sum(contour.file, contour.across, *across).lookup(measured.I_CA),
        measured.contour,
    )
