"""The report's own tables. `verify` compares their rows with those of a signed report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..record import Record
from ..trace import significant
from ..trace.steps import Table
from .causes import Trial
from .cells import find_result, find_step
from .plates import CHARACTERISTIC, CriticalCtod, Plate
from .printed import LEVELS, capitalised, level_name, spec_of
from .reference_cracks import ASSESSMENT, ReferenceCrack
from .traces import MergedTrace

# The heading of a column of step numbers, which one release may count otherwise than another.
STEPS = "Steps"
_CRACKS = {
    "D.3": "through crack",
    "D.4": "through crack",
    "D.5": "through crack",
    "D.6": "surface crack",
    "D.7": "corner cracks",
}


def _number(value: float | None) -> str:
    return "–" if value is None else significant(value)


def inside_table(plates: Sequence[Plate], records: Mapping[str, Record]) -> Table:
    levels = list(dict.fromkeys(one.assessment for one in plates)) or list(LEVELS)
    rows = []
    for table in dict.fromkeys(one.table for one in plates):
        own = [one for one in plates if one.table == table]
        by_level = ([one for one in own if one.assessment == level] for level in levels)
        tested = str(len({one.plate for one in own}))
        rows.append((f"{table}, {_CRACKS[table]}", tested, *map(_inside, by_level)))
    totals = []
    for level in levels:
        judged = [one for one in plates if one.assessment == level and one.broke != "unknown"]
        totals.append(f"{sum(one.broke == 'inside' for one in judged)} of {len(judged)}")
    rows.append(("All", str(len({(one.table, one.plate) for one in plates})), *totals))
    return Table(
        ("Table", "Plates", *(capitalised(level_name(level)) for level in levels)),
        tuple(rows),
        marked=(len(rows) - 1,),
        title="Plates that broke inside the curve, where no failure is predicted",
        note="By Option 1, with the 0.2MOTE toughness and no safety factor. In brackets is the "
        "greatest ratio of predicted to measured failure load."
        + _on_plateau(plates, records)
        + _on_collapse(plates, records),
    )


def _inside(plates: Sequence[Plate]) -> str:
    if not plates:
        return "Not assessed"
    inside = [one for one in plates if one.broke == "inside"]
    unknown = [one.plate for one in plates if one.broke == "unknown"]
    parts = [f"No valid result for {', '.join(unknown)}"] if unknown else []
    if inside:
        factors = [one.load_factor for one in inside if one.load_factor is not None]
        greatest = f" ({max(factors):.3f})" if factors else ""
        parts.append(", ".join(one.plate for one in inside) + greatest)
    return "; ".join(parts) or "None"


def _on_plateau(plates: Sequence[Plate], records: Mapping[str, Record]) -> str:
    tables = []
    for one in plates:
        result = find_result(records[spec_of(one.table)], one.assessment, one.plate)
        strain = find_step(result, "eps_L")
        if strain and strain.kind != "input" and one.table not in tables:
            tables.append(one.table)
    if not tables:
        return ""
    return f" The yield plateau is assumed, and its length estimated, for {', '.join(tables)}."


def _on_collapse(plates: Sequence[Plate], records: Mapping[str, Record]) -> str:
    """Names the tables whose passes all rest on the standard's choice of reference stress."""
    tables = []
    for table in dict.fromkeys(one.table for one in plates):
        inside = {
            (p.assessment, p.plate) for p in plates if (p.table, p.broke) == (table, "inside")
        }
        doubted = {
            (result.assessment, result.case)
            for result in records[spec_of(table)].results
            if any(doubt.id == "local-collapse" for doubt in result.rests_on or ())
        }
        if inside and inside <= doubted:
            tables.append(table)
    if not tables:
        return ""
    return (
        " L_r is on the net section, as in the standard. With local collapse of the ligament, "
        f"this program's default, no plate of {' or '.join(tables)} is inside."
    )


def trials_table(trials: Sequence[Trial]) -> Table:
    rows = tuple(
        (
            one.item,
            one.change,
            significant(one.ours, 5),
            significant(one.value, 5),
            one.printed,
            "Yes" if one.reproduces else "No",
        )
        for one in trials
    )
    return Table(
        ("Cell", "Worked again with", "Ours", "Result", "Printed", "Reproduced"),
        rows,
        title=f"Tried on: {trials[0].quantity}",
    )


def points_table(plates: Sequence[Plate], trace: MergedTrace) -> Table:
    levels = list(dict.fromkeys(one.assessment for one in plates))
    rows = []
    for name in dict.fromkeys(one.plate for one in plates):
        own = [one for one in plates if one.plate == name]
        first = next((one for one in own if one.broke != "unknown"), own[0])
        ratios = (_number(one.Kr) + (" inside" if one.broke == "inside" else "") for one in own)
        steps = trace.numbers(first.assessment, name, ("Lr", "f_Lr"))
        rows.append((name, _number(first.Lr), _number(first.f_Lr), *ratios, steps))
    return Table(
        ("Plate", "L_r", "f(L_r)", *(f"K_r, {level_name(level)}" for level in levels), STEPS),
        tuple(rows),
        title="Each plate at fracture, against the curve (D.2.4.1)",
    )


def failure_table(plates: Sequence[Plate], trace: MergedTrace) -> Table:
    first = plates[0].plate
    rows = tuple(
        (
            capitalised(level_name(one.assessment)),
            _number(one.load_factor),
            "–" if one.Lr_cr is None else f"{one.Lr_cr:.4f}",
            _number(one.Kr_cr),
            _meeting(one),
            trace.numbers(one.assessment, first, ("Kr", "load_factor")),
        )
        for one in plates
        if one.plate == first
    )
    return Table(
        ("Level", f"Factor on {first}", "L_r,cr", "K_r,cr", "The path meets the curve", STEPS),
        rows,
        title="Predicted failure loads (D.2.4.5)",
        note=f"L_r,cr and K_r,cr are the factor times the L_r and K_r of {first}. The standard "
        "shows these loads only in figures, so there is no printed value to compare.",
    )


def _meeting(plate: Plate) -> str:
    if plate.Lr_cr is None:
        return "–"
    if round(plate.Lr_cr, 4) == 1:
        return "At yield"
    return "Below yield" if plate.Lr_cr < 1 else "Above yield"


def ctod_table(ctods: Sequence[CriticalCtod]) -> Table:
    statistics = ("lowest", CHARACTERISTIC, "mean", "highest")
    rows = []
    for level in dict.fromkeys(one.assessment for one in ctods):
        own = [one for one in ctods if one.assessment == level]
        estimates = (_number(own[0].estimated.get(statistic)) for statistic in statistics)
        judged = [one for one in own if CHARACTERISTIC in one.estimated]
        lower = [one.plate for one in judged if one.measured < one.estimated[CHARACTERISTIC]]
        named = ", ".join(lower) or ("None" if len(judged) == len(own) else "–")
        rows.append((capitalised(level_name(level)), *estimates, named))
    measured = ", ".join(dict.fromkeys(f"{one.plate} {one.measured:.2f}" for one in ctods))
    return Table(
        ("Level", *map(capitalised, statistics), "Broke below the 0.2MOTE estimate"),
        tuple(rows),
        title="Critical CTOD of the wide plate in mm, estimated as δ_cr/β by Formula (1)",
        note=f"Measured, in mm: {measured}.",
    )


def reference_summary(cracks: Sequence[ReferenceCrack]) -> str:
    agreeing = sum(one.agrees for one in cracks)
    summary = f"Table C.1 is counted apart: {agreeing} of its 4 cracks agree."
    for one in cracks:
        if not one.agrees:
            summary += (
                f" {one.panel} is unexplained: {_number(one.half_length)} mm for {one.printed}."
            )
    return summary


def reference_table(cracks: Sequence[ReferenceCrack], trace: MergedTrace) -> Table:
    rows = tuple(
        (
            one.panel,
            one.crack,
            _number(one.stress),
            _number(one.K),
            _number(one.half_length),
            one.printed,
            "Agrees" if one.agrees else "Unexplained",
            trace.numbers(ASSESSMENT, one.panel, ("K",)),
        )
        for one in cracks
    )
    return Table(
        ("Panel", "Crack", "σ, MPa", "K, MPa√m", "Ours, mm", "Printed, mm", "Mark", STEPS),
        rows,
        note="Ours is (K/σ)²/π, the half-length of a centre crack with the same K in an infinite "
        "plate. A surface crack is taken at its deepest point. These four are not in the count of "
        "the cells of Annex D.",
    )
