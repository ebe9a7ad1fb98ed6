"""From the toughness in a spec to its characteristic value, in the measure that a method needs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..record import Plot
from ..spec.result_files import BendTests, Results
from ..spec.specimen_columns import Specimens
from ..trace import Array, Case, Lookup, Origin, Source, Symbol, Table, in_full
from ..worksheet.plotting import series
from ..worksheet.publications import ISO_27306
from ..worksheet.sheet import INPUT_KEYS, Worksheet
from ..worksheet.symbols import B, J_mat, K_mat, delta_ave, delta_cr
from . import bend_tests, specimen_conditions, toughness
from . import toughness_bounds as bounds

MEASURES = (delta_cr, K_mat, J_mat)
_LISTED = 60


class Toughness:
    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self.measure = next((symbol for symbol in MEASURES if sheet.given(symbol)), delta_cr)
        entry = sheet.inputs.entry(INPUT_KEYS[self.measure])
        listed = entry is not None and isinstance(entry.value, Results | BendTests)
        self.results: Results | BendTests | None = entry.value if entry and listed else None

    def work_characteristic(self) -> None:
        sheet, key = self.sheet, INPUT_KEYS[self.measure]
        if not sheet.given(self.measure):
            others = tuple(INPUT_KEYS[symbol] for symbol in MEASURES[1:])
            sheet.inputs.missing(key, "Give one of `ctod`, `k` or `j` under `toughness`.", others)
            sheet.take(self.measure, default=math.nan)
        elif self.results is None:
            sheet.take(self.measure)
        else:
            origin: Origin = sheet.inputs.origin(key, 0)
            sheet.give(
                toughness.n_tests, len(self.results.where), lambda row: origin, self.results.note
            )
            sheet.work(toughness.characteristic_rank)
            if isinstance(self.results, BendTests):
                bend_tests.work_characteristic_specimen(sheet, self.results)
            else:
                sheet.work(self._order_statistic(self.results))
            specimen_conditions.refuse_conflicts(sheet, self.results.specimens)
            self._check_scatter()
        specimen_conditions.check_temperature(
            sheet, self.results.specimens if self.results else Specimens()
        )
        if self.measure == delta_cr:
            sheet.export(ctod=delta_cr)

    def work_as(self, wanted: Symbol) -> None:
        """Convert by way of K, if the sheet does not have the wanted measure yet."""
        sheet = self.sheet
        if wanted in sheet:
            return
        if delta_cr in (wanted, self.measure):
            self.need_ctod_coefficient()
        if K_mat not in sheet:
            from_ctod = self.measure == delta_cr
            sheet.work(toughness.toughness_from_ctod if from_ctod else toughness.toughness_from_j)
        if wanted not in sheet:
            sheet.work(
                toughness.ctod_from_toughness if wanted == delta_cr else toughness.j_from_toughness
            )

    def need_ctod_coefficient(self) -> None:
        if toughness.M not in self.sheet:
            self.sheet.work(toughness.ctod_coefficient)

    def check_specimens(self) -> None:
        if self.sheet.given(B) or B in self.sheet:
            self.sheet.check(toughness.thin_specimen)

    @property
    def count(self) -> int:
        return len(self.results.where) if self.results else 0

    def statistic(
        self, symbol: Symbol, of_rows: Callable[..., Any], *, of_logs: bool = False
    ) -> Lookup:
        """`of_rows` is a reduction of NumPy's."""
        steel = bend_tests.STEEL if isinstance(self.results, BendTests) else ()

        def value(count: Array, *steel: Array) -> Array:
            values = self._values(*steel)
            return np.asarray(of_rows(np.log(values) if of_logs else values, axis=1))

        note = f"The logarithms are natural, of values in {self.measure.unit}." * of_logs
        source = Source(None, "The user's tests")
        return Lookup(symbol, (toughness.n_tests, *steel), value, None, source=source, note=note)

    def work_mean(self) -> bool:
        """The mean CTOD, where the spec gives it or the results for it."""
        if self.sheet.given(delta_ave):
            self.sheet.need(delta_ave)
        elif self.lists_ctod:
            self.work_listed_mean(delta_ave)
        return delta_ave in self.sheet

    @property
    def lists_ctod(self) -> bool:
        return self.results is not None and self.measure == delta_cr

    def work_listed_mean(self, symbol: Symbol) -> None:
        steel = bend_tests.STEEL if isinstance(self.results, BendTests) else ()

        def total(count: float, *steel: float) -> Table:
            return Table(
                ("Results", "Their sum, mm"),
                ((in_full(count), in_full(self._values(*steel).sum())),),
            )

        self.sheet.work(
            Lookup(
                symbol,
                (toughness.n_tests, *steel),
                lambda count, *steel: self._values(*steel).mean(axis=1),
                total,
                title="Arithmetic mean of the CTOD results",
                source=ISO_27306.at("A.2"),
            )
        )

    def plots(self, case: Case) -> Iterator[Plot]:
        if self.results is None or not case.has(self.measure):
            return
        steel = (case[symbol] for symbol in bend_tests.STEEL if case.has(symbol))
        values, rank = np.sort(self._values(*steel)[0]), int(case[toughness.rank])
        share = 100 * np.arange(1, values.size + 1) / (values.size + 1)
        yield Plot(
            "Distribution of the toughness results",
            f"Toughness, {self.measure.unit}",
            "Cumulative frequency, %",
            (
                series("Test results", "data", values, share),
                series("Characteristic value", "critical", [values[rank - 1]], [share[rank - 1]]),
            ),
            x_range=(0, float(f"{1.1 * values[-1]:.3g}")),
            y_range=(0, 100),
            note="The result of rank i among n is plotted at i/(n + 1).",
        )

    def _check_scatter(self) -> None:
        """Among many results a wide scatter is natural, and the statistical bound allows for it."""
        sheet, measure = self.sheet, self.measure
        if 3 <= self.count <= 5:
            sheet.work(self.statistic(bounds.mean(measure), np.mean))
            sheet.work(self.statistic(bounds.highest(measure), np.max))
            sheet.check(*bounds.SCATTER_OF_FEW[measure])
        elif 5 < self.count <= 15:
            sheet.work(self.statistic(bounds.lowest(measure), np.min))
            sheet.check(bounds.SCATTER_BELOW_RANK[measure])

    def _values(self, *steel: Array | float) -> Array:
        """The results as a row; for bend tests, whose CTOD depends on it, one for each steel."""
        assert self.results is not None
        if isinstance(self.results, BendTests):
            return bend_tests.ctods(self.results, *map(np.atleast_1d, steel))
        return np.array([self.results.values])

    def _order_statistic(self, results: Results) -> Lookup:
        order = sorted(range(len(results.values)), key=results.values.__getitem__)
        ranked = np.array(results.values)[order]

        def pick(rank: Array) -> Array:
            return np.asarray(ranked[rank.astype(int) - 1])

        def entries(rank: float) -> Table:
            first = max(0, int(rank) - _LISTED // 2) if len(order) > _LISTED else 0
            rows = tuple(
                (str(place), in_full(results.values[i]), results.typed[i], results.where[i])
                for place, i in enumerate(order[first : first + _LISTED], start=first + 1)
            )
            table = Table(
                ("Rank", self.measure.unit, "As typed", "From"), rows, (int(rank) - 1 - first,)
            )
            cut = f"Ranks {first + 1} to {first + len(rows)} of {len(order)} are shown."
            return replace(table, note=cut) if len(rows) < len(order) else table

        source = ISO_27306.at("D.2.2")
        return Lookup(self.measure, (toughness.rank,), pick, entries, source=source)
