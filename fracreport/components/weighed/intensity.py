"""K at each point of a surface flaw's front, by our tables of influence coefficients."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...coefficients.files import DEEPEST, FLANKS, PLATE, SURFACE
from ...coefficients.tables import table_name
from ...trace import OWN_RULE, Formula, Symbol, minimum, pi, sin
from ...trace.expression import substitute
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, a, sigma_b, sigma_m
from .. import profile, secondary_profile
from ..front import Field, Point, Stresses
from ..local_loads import face_pressure, peak_scf
from ..plate import newman_raju
from ..plate.newman_raju import f_w
from ..profile_table import Reach
from ..secondary_stress import K_p
from ..stresses import scf
from ..weld import toe
from ..weld.toe_symbols import Mk, Mk_b
from . import lookups, opening, profiles
from .lookups import G_0, g_1, g_g, g_h, r, tau, x
from .weight_functions import AT_THE_DEEPEST, AT_THE_SURFACE, WeightFunction, on_the_flank, weighted

G_end = Symbol("G_endless", "G_∞", "", "Influence coefficient of an endless flaw of this depth")


@dataclass(frozen=True)
class Station:
    """A point of the front, with its `columns` in the tables."""

    point: Point
    columns: str
    weight_function: WeightFunction


_DEEPEST = Station(
    Point("A", "at the deepest point", depth=a, of_a_semi_ellipse="deepest"),
    DEEPEST,
    AT_THE_DEEPEST,
)
_SURFACE = Station(
    Point("C", "at the surface", depth=minimum(a, toe.SURFACE_DEPTH), of_a_semi_ellipse="end"),
    SURFACE,
    AT_THE_SURFACE,
)
_ALONE = replace(_DEEPEST, point=Point(depth=a))
_FLANKS = tuple(
    Station(
        Point(name, f"on the flank at {angle}°", depth=a * sin(angle * pi / 180), is_a_tip=False),
        name,
        on_the_flank(angle),
    )
    for name, angle in FLANKS.items()
)

_secant = substitute(newman_raju.secant, {newman_raju.x.name: x})
finite_width = Formula(
    f_w,
    minimum(_secant, G_end / _DEEPEST.point.of(G_0)),
    source=OWN_RULE,
    note="It is Newman and Raju's factor, but never takes K past that of an endless flaw.",
    valid_for=(newman_raju.wide_enough,),
)
FOR_THE_CATALOGUE = (
    replace(lookups.FOR_THE_CATALOGUE[0], symbol=G_end),
    *(toe.relative_depth(one.point.depth or a) for one in _FLANKS),
)


@dataclass(frozen=True)
class TabulatedFront:
    """Of a flaw of one `family` of the tables."""

    family: str
    endless: bool

    def work(
        self, sheet: Worksheet, stresses: Stresses, secondary: Symbol | None, *, deepest_only: bool
    ) -> list[Point]:
        """With a `secondary` stress, K_p and K_s. That takes no factor for a weld's toe."""
        field = stresses.field
        assert field is not None
        has_secondary_profile = secondary is not None and secondary_profile.is_given(sheet)
        stations = self._stations(
            field, deepest_only=deepest_only, profiled=field.profiled or has_secondary_profile
        )
        self._work_arguments(sheet)
        for station in stations:
            self._look_up(sheet, station, G_0)
        if self.family == PLATE and not self.endless:
            self._work_finite_width(sheet, stations[0].point)
        points = [station.point for station in stations]
        at_a_toe = toe.work_common(sheet, points, bent=field.bending is not None)
        k = opening.k_of_a_range if stresses.are_ranges else opening.primary_k
        if secondary is not None:
            k = k.renamed({K.name: K_p})
        for station in stations:
            self._work_primary(sheet, station, stresses, at_a_toe=at_a_toe)
            sheet.work(_here(sheet, station.point, k, opening.sigma_eq))
            if secondary is not None:
                self._work_secondary(sheet, station, secondary)
        return points

    def _stations(self, field: Field, *, deepest_only: bool, profiled: bool) -> list[Station]:
        """Where the stress changes with depth, K may be greatest between the two usual points."""
        if self.endless or deepest_only:
            return [_ALONE]
        if profiled:
            return [_DEEPEST, _SURFACE, *_FLANKS]
        if field.bending is not None:
            return [_DEEPEST, _SURFACE, *_FLANKS[1:]]
        return [_DEEPEST, _SURFACE]

    @property
    def _arguments(self) -> tuple[Formula, ...]:
        arguments = [lookups.depth_ratio]
        if not self.endless:
            arguments.append(lookups.aspect_ratio)
        if self.family != PLATE:
            arguments.append(lookups.curvature)
        return tuple(arguments)

    def _work_arguments(self, sheet: Worksheet) -> None:
        sheet.check(lookups.tabulated_depth)
        sheet.work(*self._arguments)
        if r in sheet:
            sheet.check(lookups.tabulated_aspect)
        if tau in sheet:
            sheet.check(lookups.tabulated_wall)

    def _look_up(self, sheet: Worksheet, station: Station, *symbols: Symbol) -> None:
        table = table_name(self.family, endless=self.endless)
        arguments = tuple(formula.symbol for formula in self._arguments)
        for symbol in symbols:
            if station.point.of(symbol) not in sheet:
                rule = lookups.coefficient(symbol, table, station.columns, arguments)
                # The note is the same at each point.
                rule = rule if station.columns == DEEPEST else replace(rule, note="")
                sheet.work(station.point.at(rule))

    def _work_finite_width(self, sheet: Worksheet, deepest: Point) -> None:
        endless = lookups.coefficient(G_0, table_name(PLATE, endless=True), DEEPEST, (x,))
        sheet.work(
            replace(endless, symbol=G_end, note=""),
            newman_raju.half_width,
            finite_width.renamed({_DEEPEST.point.of(G_0).name: deepest.of(G_0)}),
        )

    def _work_primary(
        self, sheet: Worksheet, station: Station, stresses: Stresses, *, at_a_toe: bool
    ) -> None:
        field, point = stresses.field, station.point
        assert field is not None
        present: dict[Symbol, Symbol | None] = {
            sigma_m: field.membrane,
            opening.any_hoop: field.hoop,
            opening.any_global: field.global_bending,
            sigma_b: field.bending,
            face_pressure: stresses.on_faces,
            **{factor: factor for factor in (scf, peak_scf) if factor in sheet},
        }
        for ratio, stress in ((g_h, field.hoop), (g_g, field.global_bending), (g_1, field.bending)):
            if stress is not None:
                self._look_up(sheet, station, ratio)
                present[ratio] = point.of(ratio)
        if at_a_toe:
            toe.work_point(sheet, point, bent=field.bending is not None)
            present |= {factor: point.of(factor) for factor in (Mk, Mk_b)}
        if field.profiled:
            function = station.weight_function
            self._look_up(sheet, station, *function.coefficients)
            present[weighted] = profiles.work_primary(sheet, point, function, Reach(a))
            present[profile.scale] = profile.scale
        if field.profiled and at_a_toe:
            sheet.work(point.at(opening.added_by_the_toe, Mk))
            present[opening.s_toe] = point.of(opening.s_toe)
        sheet.work(point.at(opening.as_loaded(opening.equivalent, present)))

    def _work_secondary(self, sheet: Worksheet, station: Station, uniform: Symbol) -> None:
        point, k = station.point, opening.secondary_k
        if not secondary_profile.is_given(sheet):
            sheet.work(_here(sheet, point, k.renamed({opening.sigma_seq.name: uniform})))
            return
        self._look_up(sheet, station, *station.weight_function.coefficients)
        from_the_profile = profiles.work_secondary(sheet, point, station.weight_function, Reach(a))
        opening.work_secondary(sheet, point, uniform, from_the_profile)
        sheet.work(_here(sheet, point, k, opening.sigma_seq))


def _here(sheet: Worksheet, point: Point, k: Formula, *local: Symbol) -> Formula:
    return point.at(k if f_w in sheet else k.without_factor(f_w), G_0, *local)
