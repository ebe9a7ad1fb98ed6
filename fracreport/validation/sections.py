"""The pages after the first, as words and tables. The template only sets them out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..trace.steps import Table
from ..worksheet.publications import AINSWORTH, ISO_27306, READ
from . import exhibits
from .claims import EXACT
from .findings import Findings
from .read import CURVE
from .sources import SOURCES


@dataclass(frozen=True)
class Section:
    """Its parts are printed in this order. One that is `minor` belongs to the one before."""

    title: str
    text: tuple[str, ...] = ()
    table: Table | None = None
    notes: tuple[str, ...] = ()
    minor: bool = False


_MEANINGS = {
    "independent": ("Agrees", "Computed, and within half a unit of the last printed digit."),
    "rough": ("Agrees, rough", "The source gives only one figure, so this proves little."),
    "repeat": ("Agrees, repeat", "The same calculation as another. It proves nothing more."),
    "constant": ("Agrees, constant", "A constant, a definition or a change of units."),
    "fitted": ("Agrees, fitted", "An input was chosen to suit the print."),
    "differs": (
        "Differs",
        "Further off. “Reworked” is what the calculation in its note gives, and that agrees.",
    ),
    "unexplained": ("Unexplained", "Further off, and no calculation of ours gives the print."),
    "input": ("Input", "A measurement or a given value of Annex D. It is not listed here."),
}
_ON_CELLS = {
    ISO_27306.name: "The cells of Annex D are those of `fracreport annex-d`, whose report has "
    "their working and what had to be inferred: Young's modulus and the widths of the plates.",
    AINSWORTH.name: "Loads, ratios of h_1 and γ come from the spec `ainsworth.yaml`. The points "
    "of the curves come from the formulas that `fad` runs.",
    READ.name: "The sizes come from the spec `read-sizes.yaml`.",
}


def sections_of(found: Findings) -> Iterator[Section]:
    if found.changes:
        yield Section("What has changed", notes=found.changes)
    yield _method(found)
    yield Section("Printed numbers")
    for source, cells in found.cells.items():
        shown = [cell for cell in cells if cell.status != "input"]
        table, notes = exhibits.cells_table(shown), tuple(exhibits.notes_of(shown))
        yield Section(source, (_ON_CELLS[source],), table, notes, minor=True)
    yield Section(
        "Printed numbers that are not regenerated",
        table=exhibits.left_out_table(found.left_out),
        minor=True,
    )
    yield from _measurements(found)
    yield from _claims(found)
    yield from _equations(found)


def _method(found: Findings) -> Section:
    text = (
        "Each of our values comes from an ordinary spec, or from the very formulas that an "
        "assessment runs. The specs are attached to the PDF, and `fracreport report` gives the "
        "working of any of them.",
        "Each known difference, each estimate of a measurement and each departure from a claim is "
        "recorded in the program. If one of them moves, if a number stops agreeing, or if the "
        "table of equations is at odds with the catalogue of formulas, the report says so on its "
        "first page and the command exits with 1.",
    )
    rows = tuple((str(count), *_MEANINGS[mark]) for mark, count in found.counts.items())
    return Section(
        "How the comparisons are made", text, Table(("Numbers", "Mark", "Meaning"), rows)
    )


def _measurements(found: Findings) -> Iterator[Section]:
    yield Section("Measurements")
    yield Section("The tested plates of Annex D", table=found.plates, minor=True)
    by_curve = [one for one in found.measurements if one.route == CURVE]
    text = (
        "These are all the readings of J that our copy has. The curve holds only for a flaw of at "
        "most 1 % of the section, and the program calls a result past that invalid. So an "
        "estimate above the measurement is no evidence for the curve, and one below it shows why "
        "that limit cannot be waived.",
        "The 1 mm edge crack is only just past the limit, and Read counts it as inside. It and the "
        "two edge cracks are among the four panels from which he drew the curve. The strain is "
        "the remote one or, at the hole, his Neuber strain. The surface crack is estimated by his "
        "three parts for such a flaw. The spec is `read-panels.yaml`.",
    )
    table = exhibits.measurements_table(by_curve)
    yield Section("Read's measurements against the design curve", text, table, minor=True)
    again = [one for one in found.measurements if one.route != CURVE]
    words = (
        "Read's appendix covers one edge crack past the limit, so three readings can be estimated "
        "again, by `read-displaced.yaml`. This is no independent test: he fitted the slope to "
        "these panels, and our term for J at yield was chosen with this one in view."
    )
    table = exhibits.measurements_table(again)
    yield Section("Three of them again, from displacement", (words,), table, minor=True)


def _claims(found: Findings) -> Iterator[Section]:
    yield Section("What the sources say of their equations")
    text = (
        "The claim for (14) is tried as it is stated. Those for (17) and (19) are stated against "
        "collocation results that are not printed. In their place stands the direct solution of "
        "the model by the paper's own (5), (12), (13) and (16), which it puts within 0.5 % or 1 % "
        "of those results. So a small excess does not show that the paper is wrong.",
        "The range is a grid of crack lengths and loads, less the points that fail the paper's "
        "limits, with its (18). The second rows leave out the short cracks, to show where the "
        "large departures lie. An assessment judges the greater of the fitted and the direct "
        "CTOD, and warns if the two plastic zones are more than 2 % apart.",
    )
    table = exhibits.claims_table([one for one in found.claims if not one.is_identity])
    yield Section("Mall and Newman's three claims of accuracy", text, table, minor=True)
    words = (
        "These catch a slip in one equation, but do not show that any is right. Each is exact, "
        f"and is taken to hold within {EXACT:g} %. Departures are in per cent."
    )
    table = exhibits.identities_table([one for one in found.claims if one.is_identity])
    yield Section("Relations between equations", (words,), table, minor=True)


def _equations(found: Findings) -> Iterator[Section]:
    words = (
        "Each step is given by its name and its file in the package. `fracreport methods` prints "
        "it in full. “Named” means that the catalogue names a test which fails if that step is "
        "3 % out; the JSON and the CSV file say which. It need not reach every branch, and "
        "it is not run for this report."
    )
    yield Section("Every numbered equation", (words,))
    for source in SOURCES.values():
        own = [one for one in found.equations if one.source == source.name]
        yield Section(
            f"Equations of {source.name}", table=exhibits.equations_table(own), minor=True
        )
