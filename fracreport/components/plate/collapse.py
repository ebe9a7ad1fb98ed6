"""Which reference stress a flaw in a plate takes, by how the plate is loaded and held."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...trace import Formula, Rule
from . import net_section
from . import reference_stress as solutions
from .loading import ENDS_KEY, Loading

Collapse = Callable[[Loading], Sequence[Rule]]


def of_through_cracks(loading: Loading) -> Sequence[Rule]:
    return [solutions.through_with_bending if loading.bent else net_section.mean_stress]


def of_an_edge_crack(loading: Loading) -> Sequence[Rule]:
    if loading.pinned():
        return loading.as_loaded(solutions.edge_offset_bending), solutions.edge_pinned
    if loading.bent_in_plane():
        return [solutions.edge_with_in_plane_bending]
    return of_through_cracks(loading)


def behind_an_open_flaw(cracked_fraction: Formula) -> Collapse:
    def rules(loading: Loading) -> Sequence[Rule]:
        if loading.pinned():
            offset = loading.as_loaded(solutions.offset_bending)
            return cracked_fraction, offset, solutions.surface_pinned
        restrained = solutions.surface_restrained_in_tension, solutions.surface_restrained
        return cracked_fraction, restrained[loading.bent]

    return rules


def round_an_embedded_flaw(loading: Loading) -> Sequence[Rule]:
    loading.sheet.inputs.used.add(ENDS_KEY)  # this solution holds for pinned ends too
    offset = loading.as_loaded(solutions.offset_bending)
    return solutions.embedded_fraction, offset, solutions.embedded_strength, solutions.embedded


def of_the_net_section(block: Sequence[Rule]) -> Collapse:
    """`block` is the flaw's centroid, and then what follows the line of force."""

    def rules(loading: Loading) -> Sequence[Rule]:
        pinned = loading.pinned()
        if not (pinned or loading.bent):
            return [net_section.mean_stress]
        unbent = [] if loading.bent else [net_section.no_bending]
        force = net_section.LINE_OF_FORCE[pinned]
        return *unbent, net_section.flaw_area, block[0], force, *block[1:]

    return rules
