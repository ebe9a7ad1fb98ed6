"""The finite-element analyses behind our own charts of β_0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from ...constraint.charts import scope
from ...constraint.charts.points import AnalysedPoint
from ...record.beta import Shape, Subject
from ...trace import rounded_up
from ..fe.fields import Analysis
from ..fe.running import Progress, fields_of, make_ahead
from .computing import FINE, analyses_of
from .definitions import ESTIMATE, ONE_CHANGE, Response
from .matching import Match, Pair, reference_ctod
from .panels import subject_with_swift_curve

# The tip is meshed as ever. Fewer slices round a surface crack, and longer load steps, make the
# 135 analyses affordable. They lower β by up to 10 %, which the charts' allowance gives back.
FOR_CHARTS = replace(FINE, sectors=8, stride=1.3)
# In mm. A panel that has not matched the specimen by then gives an upper bound, of about 0.04.
_LAST_PANEL_CTOD = 0.25
# Once the whole plate yields, its volume would decide β at m = 10, and that volume is arbitrary.
_NEAR_THE_TIP = replace(ESTIMATE, threshold=2.0)


@dataclass(frozen=True)
class ReferenceCrack:
    """One of Table C.1 of ISO 27306, at one of the depths of its figures."""

    panel: str
    depth_ratio: float
    shape: Shape


def _reference_cracks() -> Iterator[ReferenceCrack]:
    plate = scope.WIDTH, scope.THICKNESS
    for ratio in scope.DEPTH_RATIOS:
        depth = ratio * scope.THICKNESS
        yield ReferenceCrack("CSCP", ratio, Shape("centre-surface", *plate, 40, depth))
        yield ReferenceCrack("ESCP", ratio, Shape("double-edge-surface", *plate, 15, depth))
    yield ReferenceCrack("CTCP", 1.0, Shape("centre-through", *plate, 13.8))
    yield ReferenceCrack("ETCP", 1.0, Shape("double-edge-through", *plate, 5.5))


REFERENCE_CRACKS = tuple(_reference_cracks())


def lacking_points(
    made: Sequence[AnalysedPoint], cache: Path, progress: Progress
) -> Iterator[list[AnalysedPoint]]:
    """Those that are not yet among `made`, a crack and steel at a time."""
    done = {(one.panel, one.depth_ratio, one.yield_ratio, one.curve) for one in made}
    for curve, ratio in product(scope.CURVES, scope.YIELD_RATIOS):
        cracks = [
            crack
            for crack in REFERENCE_CRACKS
            if (crack.panel, crack.depth_ratio, ratio, curve.name) not in done
        ]
        wanted = (_analyses(_subject(crack, ratio, curve)) for crack in cracks)
        make_ahead(list(dict.fromkeys(one for pair in wanted for one in pair)), cache, progress)
        for crack in cracks:
            yield points_of(crack, ratio, curve, cache, progress)


def points_of(
    crack: ReferenceCrack, yield_ratio: float, curve: scope.Curve, cache: Path, progress: Progress
) -> list[AnalysedPoint]:
    """One for each m."""
    subject = _subject(crack, yield_ratio, curve)
    analyses = _analyses(subject)
    panel, specimen = map(Response, analyses, fields_of(analyses, cache, progress))
    pair, points = Pair(specimen, panel, reference_ctod(subject)), []
    for m in scope.ANALYSED_SHAPE_PARAMETERS:
        found = dict(_variations(pair, m))
        cause = max(found, key=lambda name: found[name].beta)
        estimate, highest = (float(rounded_up(found[name].beta)) for name in (str(ESTIMATE), cause))
        if not found[cause].reached:
            cause += "; an upper bound"
        place = m, crack.depth_ratio, yield_ratio
        points.append(AnalysedPoint(crack.panel, *place, curve.name, estimate, highest, cause))
    return points


def _variations(pair: Pair, m: float) -> Iterator[tuple[str, Match]]:
    """The estimate; each choice that the standard leaves open, made otherwise; higher loads."""
    for definition in (ESTIMATE, *ONE_CHANGE):
        match = pair.match(m, definition)
        if match is not None:
            yield str(definition), match
    along_the_load = pair.along_the_load(m, _NEAR_THE_TIP)
    if along_the_load:
        yield "a higher load", max(along_the_load, key=lambda match: match.beta)


def _subject(crack: ReferenceCrack, yield_ratio: float, curve: scope.Curve) -> Subject:
    tensile = scope.STRENGTH_PER_YIELD_RATIO * yield_ratio
    strengths = round(yield_ratio * tensile, 6), tensile
    return subject_with_swift_curve(
        crack.shape, scope.THICKNESS, strengths, curve.uniform_elongation, curve.luders_strain
    )


def _analyses(subject: Subject) -> tuple[Analysis, Analysis]:
    panel, specimen = analyses_of(subject, FOR_CHARTS)
    # For a shallow crack β nears 1, so the panel's steps must be short from an earlier CTOD on.
    first = reference_ctod(subject)
    return replace(panel, first_ctod=first, last_ctod=_LAST_PANEL_CTOD), specimen
