"""The fronts of flaws in cylinders: a plate's with further factors, or a shell's own."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import mul

from ...trace import Formula, Symbol, otherwise, when
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.keys import SIDE
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import pressure, sigma_b
from ..front import Front, Point, Stresses
from ..local_loads import peak_scf, peaked
from ..plate import newman_raju, through_cracks
from ..plate.fronts import Elliptic, Long, embedded_front
from ..stresses import is_plain
from . import intensity
from .body import BULGING
from .loading import LOADS, is_inside

# No spec has this key. Leak before break supposes it.
WORSE_FACE_KEY = "at-the-worse-face"

_SURFACE = Elliptic(intensity.SURFACE, is_a_semi_ellipse=True)
_NO_ALLOWANCE = replace(
    intensity.axial_outside, body=intensity.no_edge.body, note="", verified=by.PIPE_VALUES
)


@dataclass(frozen=True)
class Curved:
    """K in a plate, times the last of `factors`, and an allowance at the points that have one."""

    flat: Front
    factors: tuple[Formula, ...] = ()
    allowances: Mapping[str, Formula] = field(default_factory=dict)

    @property
    def k_in_tension(self) -> Formula:
        return self._times_factors(self.flat.k_in_tension)

    def points(self, *, deepest_only: bool = False) -> list[Point]:
        return self.flat.points(deepest_only=deepest_only)

    def work_common(self, sheet: Worksheet) -> None:
        self.flat.work_common(sheet)
        sheet.work(*self.factors)

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        return self._times_factors(self.flat.work_primary(sheet, stresses))

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        local = self.flat.work_point(sheet, point, bent=bent)
        if not self.allowances:
            return local
        sheet.work(point.at(self.allowances.get(point.tag, _NO_ALLOWANCE)))
        return *local, intensity.f_a

    def _times_factors(self, k: Formula) -> Formula:
        factors = [rule.symbol for rule in (*self.factors[-1:], *self.allowances.values())]
        return _times(k, *factors)


def _times(k: Formula, *factors: Symbol) -> Formula:
    return replace(k, body=reduce(mul, factors, k.branches[0].expression), verified=by.PIPE_VALUES)


@dataclass(frozen=True)
class LongUnderPressure(Long):
    """Zahoor's fit in its range, and the edge crack beyond it."""

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        flat = super().work_primary(sheet, stresses)
        sheet.work(intensity.long_flaw_radius_factor, if_needed=True)
        return _zahoor_or(flat)


def _zahoor_or(flat: Formula) -> Formula:
    own = intensity.long_flaw_under_pressure
    beyond = (
        when(condition, flat.branches[0].expression, flat.source, flat.note)
        for condition in intensity.BEYOND_ZAHOOR
    )
    within = otherwise(own.branches[0].expression, own.source, own.note)
    return replace(own, body=(*beyond, within), note="", verified=by.PIPE_VALUES)


@dataclass(frozen=True)
class Through:
    """`k` has a term for each stress that may arise. At the worse face it is `face` times more."""

    factors: tuple[Formula, ...]
    k: Formula
    face: float

    @property
    def k_in_tension(self) -> Formula:
        return self._without(self.k, sigma_b, intensity.sigma_thin)

    def points(self, *, deepest_only: bool = False) -> list[Point]:
        return [Point()]

    def work_common(self, sheet: Worksheet) -> None:
        at_a_face = sheet.inputs.value(WORSE_FACE_KEY)
        sheet.work(*self.factors)
        sheet.work(_at_the_worse_face(self.face) if at_a_face else intensity.mean_through_the_wall)

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        k = self.k if stresses.opening.bending else self._without(self.k, sigma_b)
        if stresses.global_bending is None:
            return self._without(k, intensity.sigma_thin)
        sheet.work(intensity.for_global_bending)
        if peak_scf in sheet:
            return k.renamed({intensity.sigma_thin.name: peaked(sheet, intensity.sigma_thin)})
        return k

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        return ()

    @staticmethod
    def _without(k: Formula, *stresses: Symbol) -> Formula:
        return reduce(Formula.without, (one for one in stresses if one.name in k.operands), k)


def _at_the_worse_face(factor: float) -> Formula:
    note = "The most by which K at a face exceeds ours, in Zang's tables."
    return replace(intensity.mean_through_the_wall, body=as_expr(factor), note=note)


def of_axial_surface(sheet: Worksheet) -> Front:
    inside = is_inside(sheet)
    if sheet.setting(BULGING.path) is not False:
        return Curved(_SURFACE, intensity.BULGING, {} if inside else {"C": intensity.axial_outside})
    if not inside:
        message = "Outside, K without bulging is up to a quarter too low."
        sheet.inputs.refuse((BULGING.path, SIDE.path), message, "Remove it.")
    sheet.check(*intensity.WITHOUT_BULGING)
    return _SURFACE


def of_circumferential_surface(sheet: Worksheet) -> Front:
    return Curved(
        _SURFACE, (), {} if is_inside(sheet) else {"A": intensity.circumferential_outside}
    )


def of_axial_long(sheet: Worksheet) -> Front:
    alone = [load for load in LOADS if load in sheet] == [pressure] and is_plain(sheet)
    return LongUnderPressure() if alone and is_inside(sheet) else Long()


EMBEDDED = embedded_front(intensity.EMBEDDED)
AXIAL_THROUGH = Through(
    (replace(intensity.BULGING[0], valid_for=(intensity.short_enough,), verified=by.ZANG),),
    intensity.axial_through,
    intensity.AXIAL_FACE,
)
CIRCUMFERENTIAL_THROUGH = Through(
    intensity.CIRCUMFERENTIAL_FACTORS,
    intensity.circumferential_through,
    intensity.CIRCUMFERENTIAL_FACE,
)


# The faces of through cracks, a surface flaw with every factor, and a long one under pressure.
FOR_THE_CATALOGUE = (
    *(_at_the_worse_face(one.face) for one in (AXIAL_THROUGH, CIRCUMFERENTIAL_THROUGH)),
    _times(newman_raju.k_in_tension, intensity.M_s, intensity.f_a),
    _times(newman_raju.k_with_bending, intensity.M_s, intensity.f_a),
    _zahoor_or(through_cracks.k_with_in_plane_bending),
)
