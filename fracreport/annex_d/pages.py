"""What the report shows beside the cells: its own tables, its figures and its traces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from ..record import Plot, Record
from ..trace.steps import Table
from . import exhibits, reference_cracks
from .cells import Cell
from .figures import plots_of
from .findings import Findings
from .printed import TITLES, spec_of
from .traces import MergedTrace, Place


@dataclass(frozen=True)
class Section:
    """One table of the standard. `trials` bear out its `reasons`; `results` are of its plates."""

    id: str
    title: str
    cells: list[Cell]
    reasons: list[str]
    trials: list[Table]
    results: list[Table]
    plots: list[Plot]

    @property
    def name(self) -> str:
        return self.title if self.id == "text" else f"Table {self.id}: {self.title}"

    @property
    def spec(self) -> str:
        return spec_of(self.id)


class Pages:
    def __init__(
        self, records: Mapping[str, Record], cells: Sequence[Cell], findings: Findings
    ) -> None:
        self._records, self._findings, self._figure_numbers = records, findings, count(1)
        self.traces = {
            name: MergedTrace(
                record, (cell for cell in cells if cell.spec == name), self._traced(name), name
            )
            for name, record in records.items()
        }
        self.inside = exhibits.inside_table(findings.plates, records)
        self.sections = [
            self._section(table, [cell for cell in cells if cell.table == table])
            for table in TITLES
        ]
        self.reference_cracks: Table | None = None
        self.reference_summary: str | None = None
        if findings.reference_cracks:
            self.reference_summary = exhibits.reference_summary(findings.reference_cracks)
            trace = self.traces[reference_cracks.SPEC]
            self.reference_cracks = exhibits.reference_table(findings.reference_cracks, trace)

    @property
    def tables(self) -> list[Table]:
        own = [one for section in self.sections for one in (*section.trials, *section.results)]
        return [self.inside, *own, *filter(None, [self.reference_cracks])]

    @property
    def words(self) -> list[str]:
        """What the pages say that no record or table does. `verify` reads it from the JSON."""
        words: list[str | None] = [self.reference_summary]
        for plot in (plot for section in self.sections for plot in section.plots):
            words += [plot.title, plot.note, plot.x_label, plot.y_label]
            words += [one.label for one in plot.series]
        for step in (step for trace in self.traces.values() for step in trace.steps):
            words += [step.title, step.note, None if step.kind == "input" else step.section]
        return list(dict.fromkeys(filter(None, words)))

    def _traced(self, spec: str) -> Iterator[Place]:
        """The curve at each plate, and at each level the failure load of the first."""
        if spec == reference_cracks.SPEC:
            for crack in self._findings.reference_cracks:
                yield reference_cracks.ASSESSMENT, crack.panel, "K"
        plates = [one for one in self._findings.plates if spec_of(one.table) == spec]
        for one in plates:
            yield one.assessment, one.plate, "f_Lr"
            if one.plate == plates[0].plate:
                yield one.assessment, one.plate, "load_factor"
                yield one.assessment, one.plate, "delta_WP"

    def _section(self, table: str, cells: list[Cell]) -> Section:
        found = self._findings
        reasons = list(dict.fromkeys(cell.reason for cell in cells if cell.reason))
        tried = [one for one in found.trials if one.table == table]
        trials = [
            exhibits.trials_table([one for one in tried if one.cause == cause])
            for cause in dict.fromkeys(one.cause for one in tried)
        ]
        plates = [one for one in found.plates if one.table == table]
        ctods = [one for one in found.critical_ctods if one.table == table]
        results, plots = [], []
        if plates:
            trace = self.traces[spec_of(table)]
            results = [exhibits.points_table(plates, trace), exhibits.failure_table(plates, trace)]
            plots = [
                replace(plot, title=f"Figure {next(self._figure_numbers)}. {plot.title}")
                for plot in plots_of(self._records[spec_of(table)], plates, ctods)
            ]
        if ctods:
            results.append(exhibits.ctod_table(ctods))
        return Section(table, TITLES[table], cells, reasons, trials, results, plots)
