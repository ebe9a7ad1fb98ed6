"""The steps to the applied J in each regime. Each returns the last formula, not yet worked."""

from __future__ import annotations

from ...components.front import greatest
from ...components.plate import newman_raju, through_cracks
from ...components.plate.component import Plate
from ...trace import Formula
from ...worksheet.factors import FACTORED, STRENGTH
from ...worksheet.sheet import INPUT_KEYS, InputRestriction
from ...worksheet.symbols import K, a, c, depth, length, sigma_m, sigma_Y, t
from . import curve
from . import net_section as net
from . import surface_flaws as surface
from .curve import J

EFFECTIVE_SIZE = "effective_crack_size"


def work_through(plate: Plate) -> Formula:
    plate.sheet.heading("Applied J")
    plate.sheet.work(curve.design_curve)
    return curve.applied_j


def work_displaced_panel(plate: Plate) -> Formula:
    """Both regimes are written, since a search on size crosses from one to the other."""
    sheet = plate.sheet
    sheet.heading("Applied J")
    sheet.work(
        curve.design_curve,
        curve.applied_j.renamed({J.name: net.J_curve}),
        net.limit_stress,
        if_needed=True,
    )
    with sheet.weakened(sigma_Y):
        sheet.work(net.yield_displacement, if_needed=True)
    sheet.work(
        net.stress,
        *through_cracks.single_edge_factors,
        through_cracks.k_in_tension.renamed({sigma_m.name: net.sigma_V}),
        curve.linear_j,
        net.slope,
        net.from_displacement,
        if_needed=True,
    )
    tolerated = sheet.setting("net_section_yielding", "rejected") == "tolerated"
    sheet.check(net.long_gauge, net.net_yield_tolerated if tolerated else net.no_net_yield)
    return net.by_regime


def work_surface(plate: Plate) -> Formula:
    sheet = plate.sheet
    sheet.heading("Contained yielding")
    sheet.work(surface.stress_at_flaw)
    points = plate.work_tension_factors()
    intensity = newman_raju.k_in_tension.renamed({sigma_m.name: surface.sigma})
    sheet.work(*(point.at(intensity, through_cracks.F) for point in points))
    sheet.work(greatest(K, points))
    sheet.work(curve.linear_j, surface.onset, surface.contained)
    with sheet.weakened(sigma_Y):
        sheet.work(surface.small_scale)

    sheet.heading("Ligament yielding")
    _work_ligament(plate)

    sheet.heading("Gross-section yielding")
    _work_effective_size(plate)
    sheet.work(surface.gross_rise, surface.gross)

    sheet.heading("Applied J")
    return surface.total


def _work_ligament(plate: Plate) -> None:
    """A factor on strength brings the ligament nearer to yield, but the stress still ends there."""
    sheet, index, ctod = plate.sheet, surface.yielding_index, surface.ligament_ctod
    if sheet.has_factor(STRENGTH):
        names = {surface.sigma.name: surface.sigma.variant(*FACTORED)}
        with sheet.nearer_to_yield(curve.e_flaw):
            sheet.work(surface.stress_at_flaw.renamed(names))
        index, ctod = index.renamed(names), ctod.renamed(names)
    sheet.work(index)
    sheet.work(surface.plastic_zone, if_needed=True)
    sheet.work(ctod, surface.ligament)


def _work_effective_size(plate: Plate) -> None:
    sheet = plate.sheet
    if not sheet.inputs.has(EFFECTIVE_SIZE):
        sheet.work(surface.size_bound)
        return
    sheet.take(surface.a_own, EFFECTIVE_SIZE)
    sheet.inputs.refuse(
        (EFFECTIVE_SIZE, INPUT_KEYS[length], INPUT_KEYS[depth]),
        "The effective size is above both the depth and the half-length of the flaw.",
        "Check it, or remove it to use the greater of those two.",
        sheet[surface.a_own] > surface.size_bound.compute(sheet.values),
    )
    sheet.work(surface.found_depth, surface.own_size)
    sheet.check(surface.plausible_size)
    flaw = {"crack depth": a, "crack length": c, "thickness": t}
    mend = "Remove it, or give each flaw its own assessment."
    sheet.restrictions.append(InputRestriction(EFFECTIVE_SIZE, plate.type.name, flaw, mend))
