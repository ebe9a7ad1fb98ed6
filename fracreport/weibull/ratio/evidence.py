"""What a checker needs to judge a computed β: the method in words, tables and plots."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...record import Plot, Series
from ...record.beta import Ratio, Steel
from ...trace import Array, Table, in_full, significant
from ...trace.evaluation import Rows
from ..fe.bodies import BEND, X, Y, Z
from .definitions import ESTIMATE, ONE_CHANGE, Response
from .matching import ALLOWANCE, Match, Pair

_PERCENT = f"{100 * ALLOWANCE:g} %"
_FACES = np.array(
    [[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
)


def method(pair: Pair) -> tuple[str, ...]:
    return (
        "β was computed by finite elements for this steel and this crack, under 9.3.3 of "
        "ISO 27306:2016. It was not read from the standard's figures. A bend specimen and a panel "
        "in tension, with its ends held straight, were analysed in three dimensions at finite "
        "strain. β is the ratio of their CTODs at equal Weibull stress, Formula (B.4).",
        f"The estimate is for a specimen CTOD of {significant(pair.reference, 3)} mm, at the "
        "end of "
        "small-scale yielding; as in C.1.3, it is applied at higher CTOD than the analysis "
        "reaches. "
        "It sums the greatest principal stress that each Gauss point has borne, over all that has "
        "yielded. The specimen's CTOD comes from force and mouth opening, as in a test; the "
        "panel's from a tangent to the crack's flank, at mid-thickness or at the deepest point.",
        "The design value is the highest β over every combination of the definitions in the table "
        "of sensitivities, and over all higher CTODs that were matched, with the specimen's "
        f"Weibull stress lowered by {_PERCENT}. That allowance is this program's own. It was sized "
        "on only six published values, all for one steel, and is no statistical bound.",
    )


def tables(pair: Pair, ratios: Sequence[Ratio]) -> Iterator[Table]:
    yield Table(
        ("m", "σ_W, MPa", "δ_WP, mm", "Estimate", "Design", "Design value governed by"),
        tuple(_result_row(pair, ratio) for ratio in ratios),
        title="β by finite elements",
        note="σ_W and δ_WP are those of the estimate. Where the panel never reached that Weibull "
        "stress, β is only known to be below the figure.",
    )
    changes = [(str(one), one, 0.0) for one in (ESTIMATE, *ONE_CHANGE)]
    changes.append((f"specimen's Weibull stress {_PERCENT} lower", ESTIMATE, ALLOWANCE))
    yield Table(
        ("One change at a time", *(f"m = {in_full(ratio.m)}" for ratio in ratios)),
        tuple(
            (label[0].upper() + label[1:], *(_beta(pair.match(r.m, one, cut)) for r in ratios))
            for label, one, cut in changes
        ),
        marked=(0,),
        title="Sensitivities of β",
    )
    columns = [_model(pair.specimen), _model(pair.panel)]
    yield Table(
        ("Model", "Specimen", "Panel"),
        tuple((label, *(column[label] for column in columns)) for label in columns[0]),
        title="The two models",
        note="Elements are hexahedra with 8 Gauss points and one pressure. Every step converged.",
    )


def plots(pair: Pair, ratios: Sequence[Ratio]) -> Iterator[Plot]:
    yield _flow_curve(pair.panel.analysis.steel)
    matches = {r.m: match for r in ratios if (match := pair.match(r.m))}
    m, shown = next(iter(matches.items()))
    yield _crack_plane(pair.panel)
    yield _plastic_zone("specimen", pair.specimen, shown.specimen_ctod, "the reference")
    yield _plastic_zone("panel", pair.panel, shown.panel_ctod, f"that for m = {in_full(m)}")
    for m, match in matches.items():
        yield _weibull_stresses(pair, m, match)
    yield _against_ctod(pair, ratios)


def _result_row(pair: Pair, ratio: Ratio) -> tuple[str, ...]:
    match = pair.match(ratio.m)
    assert match is not None
    bound = "" if match.reached else "> "
    panel = bound + significant(match.panel_ctod, 3)
    numbers = significant(match.weibull_stress), panel, _beta(match), in_full(ratio.design)
    return in_full(ratio.m), *numbers, ratio.governed_by


def _beta(match: Match | None) -> str:
    if not match:
        return "no zone"
    bound = "" if match.reached else "< "
    return bound + significant(match.beta, 3)


def _model(response: Response) -> dict[str, str]:
    shape, fine, found = response.analysis.shape, response.analysis.resolution, response.fields
    crack = [shape.crack_depth, shape.crack_length] if shape.crack_depth else [shape.crack_length]
    long = 4 if shape.type == BEND else 2
    return {
        "Type": shape.type,
        "Span or length × width × thickness, mm": _times(
            [long * shape.width, shape.width, shape.thickness]
        ),
        "Crack, mm": _times(crack),
        "Share that is modelled": f"1/{response.body.copies}",
        "Elements at the tip, mm": _times([fine.tip, fine.tip]),
        "Their region ahead of the tip, mm": _times([fine.tip * fine.ahead, fine.tip * fine.above]),
        "Elements": str(len(response.body.hexes)),
        "Unknowns": str(found.unknowns),
        "Load steps": str(len(found.ctod)),
        "Last CTOD, mm": significant(found.ctod[-1], 3),
        "Last force, kN": significant(found.force[-1] / 1000),
    }


def _times(sizes: Iterable[float]) -> str:
    return " × ".join(f"{size:g}" for size in sizes)


def _numbers(values: Iterable[float]) -> tuple[float, ...]:
    return tuple(float(f"{value:.5g}") for value in values)


def _flow_curve(steel: Steel) -> Plot:
    curve = Series(
        "As analysed", "curve", _numbers(steel.plastic_strain), _numbers(steel.flow_stress)
    )
    top = float(np.interp(0.5, steel.plastic_strain, steel.flow_stress))
    return Plot(
        "Flow curve of the analysis",
        "True plastic strain",
        "True stress, MPa",
        (curve,),
        (0, 0.5),
        (0, 1.15 * top),
        note="Past the uniform elongation it follows Swift's curve, Formula (B.3).",
    )


def _mesh(points: Array, quads: Rows, marked: Rows, label: str) -> tuple[Series, Series]:
    edges = np.unique(np.sort([quads, np.roll(quads, 1, axis=1)], axis=0).reshape(2, -1).T, axis=0)
    x, y = points.T
    return (
        Series(label, "area", _numbers(x[marked].flat), _numbers(y[marked].flat)),
        Series("Mesh", "mesh", _numbers(x[edges].flat), _numbers(y[edges].flat)),
    )


def _plastic_zone(name: str, response: Response, ctod: float, why: str) -> Plot:
    section, found = response.body.section, response.fields
    step = int(np.abs(np.log(found.ctod / ctod)).argmin())
    points = response.body.in_section(response.body.nodes)
    points = points - points[response.body.flank[-1]]
    yielded = (found.plastic_strain[step] > 0) & response.body.watched
    zone = section.quads[yielded[-len(section.quads) :].any(axis=1)]
    crack = -float(points[:, X].min())
    reach = min(max(1.4 * float(np.abs(points[zone]).max(initial=0)), 0.5), crack)
    near = section.quads[np.abs(points[section.quads]).max(axis=2).min(axis=1) < 1.5 * reach]
    where = "at the deepest point" if response.body.along == Z else "at mid-thickness"
    return Plot(
        f"Mesh and plastic zone of the {name}",
        "Ahead of the tip, mm",
        "Above the crack, mm",
        _mesh(points, near, zone, "Yielded"),
        (-reach, min(reach, float(points[:, X].max()))),
        (0, min(reach, float(points[:, Y].max()))),
        to_scale=True,
        note=f"The section {where}, at a CTOD of {significant(found.ctod[step], 3)} mm: the step "
        f"nearest to {why}.",
    )


def _crack_plane(response: Response) -> Plot:
    body = response.body
    faces = body.hexes[:, _FACES].reshape(-1, 4)
    faces = faces[(body.nodes[faces, Y] == 0).all(axis=1)]
    cracked = faces[~np.isin(3 * faces + Y, body.held).all(axis=1)]
    points = body.nodes[:, [X, Z]] - body.nodes[:, [X, Z]].min(axis=0)
    right = min(2 * float(points[cracked, 0].max()), float(points[:, 0].max()))
    deep = min(4 * float(points[cracked, 1].max()), float(points[:, 1].max()))
    return Plot(
        "Mesh of the panel in the plane of its crack",
        "Across the width, mm",
        "Below the surface, mm",
        _mesh(points, faces[points[faces, 0].min(axis=1) < right], cracked, "Crack"),
        (0, right),
        (0, deep),
        to_scale=True,
    )


def _weibull_stresses(pair: Pair, m: float, match: Match) -> Plot:
    series = []
    for label, response in (("Specimen", pair.specimen), ("Panel", pair.panel)):
        stresses = response.weibull_stress(ESTIMATE, m)
        shown = stresses > 0.6 * match.weibull_stress
        x, y = _numbers(response.fields.ctod[shown]), _numbers(stresses[shown])
        series.append(Series(label, "curve" if label == "Panel" else "other", x, y))
    ends, level = (match.specimen_ctod, match.panel_ctod), (match.weibull_stress,) * 2
    series.append(Series("Equal Weibull stress", "limit", _numbers(ends), _numbers(level)))
    title = f"Weibull stress against CTOD, for m = {in_full(m)}"
    return Plot(title, "CTOD, mm", "σ_W, MPa", tuple(series), log_x=True, note="With V_0 = 1 mm³.")


def _against_ctod(pair: Pair, ratios: Sequence[Ratio]) -> Plot:
    ctods, series = pair.specimen.fields.ctod, []
    for ratio in ratios:
        places = np.unique([pair.reference, *ctods[ctods > pair.reference / 3]])
        matched = [one for at in places if (one := pair.match(ratio.m, at=at)) and one.reached]
        x, y = _numbers(one.specimen_ctod for one in matched), _numbers(one.beta for one in matched)
        series.append(Series(f"m = {in_full(ratio.m)}", "other", x, y))
    at, designs = _numbers([pair.reference] * len(ratios)), tuple(ratio.design for ratio in ratios)
    names = tuple(f"m = {in_full(ratio.m)}" for ratio in ratios)
    series.append(Series("Design value", "critical", at, designs, names))
    return Plot(
        "β against the specimen's CTOD",
        "δ, mm",
        "β",
        tuple(series),
        log_x=True,
        note="By the definition of the estimate. A line ends where the panel's analysis does.",
    )
