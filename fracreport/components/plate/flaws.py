"""The flaws in plates: how the measured size gives the sizes that formulas use.

Each `PlateFlaw` here is a value of `component.type`.
"""

from __future__ import annotations

from ...coefficients.files import PLATE
from ...trace import DEFINITION, GEOMETRY, Check, Expr, Formula, Symbol, Verification, pi
from ...worksheet import verifications as by
from ...worksheet.keys import K_PER_STRESS, LIGAMENT, REFERENCE_STRESS, THICKNESS, WIDTH
from ...worksheet.symbols import A_net, W, a, c, depth, length, p, t, xi
from .. import fitting
from ..base import Changes, Size, size_factor
from ..weighed.choice import SOLUTIONS
from ..weighed.intensity import TabulatedFront
from . import collapse, net_section, newman_raju, reference_stress, sketches, through_cracks
from .body import BENDING, ENDS
from .component import PlateFlaw
from .fronts import Elliptic, Long, Straight, embedded_front

_KEYS = (WIDTH, THICKNESS, REFERENCE_STRESS, SOLUTIONS, K_PER_STRESS)
_OPEN_SECTION = collapse.of_the_net_section(net_section.OPEN_FLAW)


def _inside(span: Expr) -> Check:
    return Check("flaw-inside-plate", "Flaw inside the width", span < W, GEOMETRY, waivable=False)


def _fraction(span: Expr) -> Formula:
    return Formula(
        xi, span / W, source=GEOMETRY, valid_for=(_inside(span),), verified=by.PLATE_GRID
    )


def _net_area(area: Expr, verified: Verification | None = None) -> Formula:
    return Formula(A_net, area, source=GEOMETRY, verified=verified)


def _corner_length(span: Expr) -> Formula:
    symbol = c.described("Length of one corner crack")
    return Formula(
        symbol, length, source=GEOMETRY, valid_for=(_inside(span),), verified=by.PLATE_GRID
    )


def about_its_centre(sizes: Changes) -> Changes:
    """The ligament shrinks as the flaw grows."""
    return sizes | {p: p - (sizes[depth] - depth) / 2} if depth in sizes else sizes


# In a search on size, and in fatigue.
FOR_THE_CATALOGUE = tuple(
    Formula(
        Symbol("any_new_ligament", unit=p.unit, meaning=f"Ligament {words}"),
        about_its_centre({depth: grown})[p],
        source=DEFINITION,
    )
    for words, grown in (
        ("of the scaled flaw", size_factor * depth),
        ("of the grown flaw", Symbol("any_grown_depth")),
    )
)


_edge_length = Formula(
    a.described("Length of one edge crack"), length, source=GEOMETRY, verified=by.PLATE_GRID
)
flaw_depth = Formula(
    a.described("Depth of the flaw"),
    depth,
    source=GEOMETRY,
    valid_for=(Check("flaw-inside-wall", "Flaw inside the wall", a < t, GEOMETRY, waivable=False),),
    verified=by.PLATE_GRID,
)
_half_length = Formula(
    c.described("Half-length of the flaw"),
    length / 2,
    source=GEOMETRY,
    valid_for=(_inside(2 * c),),
    verified=by.PLATE_GRID,
)
half_height = Formula(
    a.described("Half-height of the flaw"),
    depth / 2,
    source=GEOMETRY,
    valid_for=(Check("flaw-inside-wall", "Flaw inside the wall", p > 0, GEOMETRY, waivable=False),),
    verified=by.PLATE_GRID,
)

CENTRE_THROUGH = PlateFlaw(
    name="centre-through",
    title="Centre through crack",
    measured={length: Size("a", tips=2)},
    keys=_KEYS,
    sanity=(fitting.ONE_CRACK,),
    sizes=(
        Formula(
            a.described("Half-length of the crack"),
            length / 2,
            source=GEOMETRY,
            verified=by.PLATE_GRID,
        ),
        _fraction(2 * a),
    ),
    net_area=_net_area((W - 2 * a) * t, by.TADA),
    front=Straight((through_cracks.centre_factor,)),
    collapse=collapse.of_through_cracks,
    symmetric=True,
    draw=sketches.through(sketches.CENTRE),
)
SINGLE_EDGE_THROUGH = PlateFlaw(
    name="single-edge-through",
    title="Single edge crack",
    measured={length: Size("a")},
    keys=(*_KEYS, ENDS, BENDING),
    sanity=(fitting.ONE_CRACK,),
    sizes=(_edge_length, _fraction(a)),
    net_area=_net_area((W - a) * t, by.TADA),
    front=Straight(through_cracks.single_edge_factors, through_cracks.single_edge_bending_factor),
    collapse=collapse.of_an_edge_crack,
    one_sided=True,
    front_length=t,
    draw=sketches.through(sketches.ONE_EDGE),
)
DOUBLE_EDGE_THROUGH = PlateFlaw(
    name="double-edge-through",
    title="Two edge cracks",
    measured={length: Size("a")},
    keys=_KEYS,
    sanity=(fitting.TWO_CRACKS,),
    sizes=(_edge_length, _fraction(2 * a)),
    net_area=_net_area((W - 2 * a) * t, by.TADA),
    front=Straight((through_cracks.double_edge_factor,)),
    collapse=collapse.of_through_cracks,
    symmetric=True,
    draw=sketches.through(sketches.BOTH_EDGES),
)
CENTRE_SURFACE = PlateFlaw(
    name="centre-surface",
    title="Semi-elliptical surface flaw",
    measured={length: Size("c", tips=2), depth: Size("a")},
    keys=(*_KEYS, ENDS),
    sanity=fitting.at_the_surface(fitting.ONE_CRACK),
    sizes=(flaw_depth, _half_length),
    net_area=_net_area(W * t - pi * a * c / 2, by.ANNEX_D),
    front=Elliptic(newman_raju.SURFACE, is_a_semi_ellipse=True),
    tabulated=TabulatedFront(PLATE, endless=False),
    collapse=collapse.behind_an_open_flaw(reference_stress.surface_fraction),
    whole_section=_OPEN_SECTION,
    front_length=length,
    breaks_to=CENTRE_THROUGH,
    draw=sketches.surface,
)
SINGLE_EDGE_SURFACE = PlateFlaw(
    name="single-edge-surface",
    title="Single corner crack",
    measured={length: Size("c"), depth: Size("a")},
    keys=(*_KEYS, ENDS),
    sanity=fitting.at_the_surface(fitting.ONE_CRACK),
    sizes=(flaw_depth, _corner_length(c)),
    net_area=_net_area(W * t - pi * a * c / 4, by.STRIPS),
    front=Elliptic(newman_raju.SINGLE_CORNER),
    collapse=collapse.behind_an_open_flaw(reference_stress.single_corner_fraction),
    whole_section=_OPEN_SECTION,
    one_sided=True,
    front_length=length,
    breaks_to=SINGLE_EDGE_THROUGH,
    draw=sketches.corners(sketches.ONE_EDGE),
)
DOUBLE_EDGE_SURFACE = PlateFlaw(
    name="double-edge-surface",
    title="Two corner cracks",
    measured={length: Size("c"), depth: Size("a")},
    keys=(*_KEYS, ENDS),
    sanity=fitting.at_the_surface(fitting.TWO_CRACKS),
    sizes=(flaw_depth, _corner_length(2 * c)),
    net_area=_net_area(W * t - pi * a * c / 2, by.STRIPS),
    front=Elliptic(newman_raju.DOUBLE_CORNER),
    collapse=collapse.behind_an_open_flaw(reference_stress.double_corner_fraction),
    whole_section=_OPEN_SECTION,
    front_length=2 * length,
    breaks_to=DOUBLE_EDGE_THROUGH,
    draw=sketches.corners(sketches.BOTH_EDGES),
)
EMBEDDED = PlateFlaw(
    name="embedded",
    title="Elliptical embedded flaw",
    measured={length: Size("c", tips=2), depth: Size("a", tips=2)},
    keys=(*_KEYS, ENDS, LIGAMENT),
    sanity=(fitting.ONE_CRACK, fitting.IN_THE_WALL, fitting.NEARER_LIGAMENT),
    sizes=(half_height, _half_length),
    net_area=_net_area(W * t - pi * a * c, by.STRIPS),
    front=embedded_front(newman_raju.EMBEDDED),
    collapse=collapse.round_an_embedded_flaw,
    whole_section=collapse.of_the_net_section(net_section.EMBEDDED_FLAW),
    grows=about_its_centre,
    opens_to=CENTRE_SURFACE,
    front_length=2 * length,
    draw=sketches.embedded,
)
LONG_SURFACE = PlateFlaw(
    name="long-surface",
    title="Surface flaw across the whole width",
    measured={depth: Size("a")},
    keys=(*_KEYS, ENDS),
    sanity=(fitting.IN_THE_WALL,),
    sizes=(flaw_depth,),
    net_area=_net_area(W * (t - a)),
    front=Long(),
    tabulated=TabulatedFront(PLATE, endless=True),
    collapse=collapse.behind_an_open_flaw(reference_stress.long_flaw_fraction),
    # With restrained ends, a real plate that broke comes out acceptable.
    usual_ends="pinned",
    draw=sketches.long_surface,
)
