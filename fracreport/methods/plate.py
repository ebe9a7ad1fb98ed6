"""The steps that methods share for a flaw in a plate: sizes, gross stress, reference stress, K."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from ..mechanics import flaws, net_section, newman_raju, reference_stress, through_cracks
from ..mechanics.fracture_ratio import k_from_own_analysis
from ..mechanics.secondary_stress import K_p, K_s
from ..mechanics.symbols import (
    K,
    P,
    W,
    a,
    c,
    depth,
    k_sigma,
    length,
    p,
    sigma_b,
    sigma_m,
    sigma_net,
    sigma_s,
    t,
)
from ..record import Sketch
from ..spec.inputs import RefusedError
from ..trace import DEFINITION, Case, Expr, Formula, Rule, Symbol, Variation, in_full, maximum
from .not_covered import LOCAL_COLLAPSE, in_a_plate
from .worksheet import INPUT_KEYS, Tie, Worksheet

AnyRule = TypeVar("AnyRule", bound=Rule)

load_factor = Symbol("load_factor", "F_L", "", "Factor on the primary load at the limit")
size_factor = Symbol("size_factor", "F_a", "", "Factor on the flaw size at the limit")
trial_scale = Symbol("trial_scale")

_PRIMARY = (sigma_m, sigma_net, P)
SECTION_KEY = "component.reference_stress"
ENDS_KEY, BENDING_KEY = "component.ends", "component.bending"


def scaled(*symbols: Symbol) -> dict[Symbol, Expr]:
    """A change for a table of sensitivities."""
    return {symbol: trial_scale * symbol for symbol in symbols}


@dataclass(frozen=True)
class Point:
    """A place on the crack front. Where there is only one, symbols carry no tag."""

    tag: str = ""
    qualifier: str = ""
    angle: Formula | None = None

    def of(self, symbol: Symbol) -> Symbol:
        return symbol.variant(self.tag, self.qualifier) if self.tag else symbol

    def at(self, rule: AnyRule, *local: Symbol) -> AnyRule:
        """The rule here: its result, and the `local` operands, are this point's own."""
        placed = rule.renamed({symbol.name: self.of(symbol) for symbol in (rule.symbol, *local)})
        return (
            replace(placed, title=f"{rule.title}, {self.qualifier}")
            if self.tag and rule.title
            else placed
        )


def greatest(symbol: Symbol, points: Sequence[Point]) -> Formula:
    title = f"{symbol.meaning}, at the point that governs"
    return Formula(symbol, maximum(*(p.of(symbol) for p in points)), title=title, source=DEFINITION)


class Plate:
    def __init__(self, sheet: Worksheet, *, with_bending: bool = True) -> None:
        self.sheet = sheet
        self.type: str = sheet.setting("component.type", stand_in="centre-through")
        if self.type not in flaws.FLAWS:
            method = sheet.inputs.assessment.method
            sheet.inputs.refuse(
                ("component.type",),
                f"Method `{method}` does not assess a {self.type} specimen.",
                f"Use one of: {', '.join(flaws.FLAWS)}.",
            )
            raise RefusedError
        self.flaw = flaws.FLAWS[self.type]
        self.load = next((symbol for symbol in _PRIMARY if sheet.given(symbol)), sigma_m)
        self.bent = with_bending and sheet.given(sigma_b)

    @property
    def sizes(self) -> tuple[Symbol, ...]:
        return (length,) if self.flaw.through else (length, depth)

    @property
    def loads(self) -> tuple[Symbol, ...]:
        return (self.load, sigma_b) if self.bent else (self.load,)

    def work_sizes(self) -> None:
        self.sheet.need(W, t)
        self.sheet.work(*self.flaw.sizes)
        self.sheet.work(self.flaw.net_area, if_needed=True)

    def without_membrane_stress(self) -> bool:
        """Whether the spec means there to be none, and has not merely left it out."""
        spec = self.sheet.inputs.spec
        given = {
            *spec.cases.columns,
            *spec.entries,
            *(k for a in spec.assessments for k in a.entries),
        }
        in_its_place = {
            *(INPUT_KEYS[symbol] for symbol in _PRIMARY),
            "load.strain",
            "load.displacement",
        }
        return (self.bent or self.sheet.given(sigma_s)) and given.isdisjoint(in_its_place)

    def work_gross_stress(self) -> None:
        sheet = self.sheet
        if not sheet.given(self.load):
            keys = tuple(INPUT_KEYS[symbol] for symbol in _PRIMARY)
            if not self.without_membrane_stress():
                mend = "Give one of `membrane_stress`, `net_stress` or `force` under `load`"
                sheet.inputs.missing(keys[0], f"{mend}; 0 if there is none.", keys[1:])
            sheet.take(sigma_m, default=0)
            sheet.check(flaws.no_membrane_stress)
        elif self.load == sigma_m:
            sheet.take(sigma_m)
        else:
            sheet.work(flaws.stress_from_force if self.load == P else flaws.stress_from_net)

    def work_reference_stress(self) -> None:
        solutions, sheet = reference_stress, self.sheet
        choice = sheet.setting(SECTION_KEY, "ligament")
        if self.type == "single-edge-through" and self.pinned():
            sheet.work(self._as_loaded(solutions.edge_offset_bending), solutions.edge_pinned)
        elif self._bent_in_plane():
            sheet.work(solutions.edge_with_in_plane_bending)
        elif self.flaw.through:
            sheet.work(solutions.through_with_bending if self.bent else net_section.mean_stress)
        elif choice == "net-section":
            self._work_net_section()
        elif self.type == "embedded":
            sheet.inputs.used.add(ENDS_KEY)  # this solution holds for pinned ends too
            sheet.work(solutions.embedded_fraction, self._as_loaded(solutions.offset_bending))
            sheet.work(solutions.embedded_strength, solutions.embedded)
        else:
            sheet.work(solutions.CRACKED_FRACTION[self.type])
            if self.pinned():
                sheet.work(self._as_loaded(solutions.offset_bending), solutions.surface_pinned)
            else:
                restrained = (solutions.surface_restrained_in_tension, solutions.surface_restrained)
                sheet.work(restrained[self.bent])

    def pinned(self) -> bool:
        """Whether the flaw can make the plate bend. One in its plane of symmetry cannot."""
        if self.type in flaws.SYMMETRIC:
            return False
        return bool(self.sheet.setting(ENDS_KEY, "restrained") == "pinned")

    def not_covered(self, *, welded: bool, factor: Symbol | None = None) -> Iterator[str]:
        """`factor` is the method's stress concentration factor."""
        sheet = self.sheet
        yield from in_a_plate(
            welded=welded,
            secondary=sigma_s in sheet and bool((sheet[sigma_s] > 0).any()),
            concentrated=factor is not None and factor in sheet and bool((sheet[factor] > 1).all()),
            own_k=k_sigma in sheet,
        )
        yield from [LOCAL_COLLAPSE] * self.by_net_section()

    def by_net_section(self) -> bool:
        chosen = SECTION_KEY in self.sheet.settings and self.sheet.inputs.value(SECTION_KEY)
        return chosen == "net-section" and not self.flaw.through

    def work_k(self, secondary: Symbol | None = None, *, deepest_only: bool = False) -> list[Point]:
        """K at each point of the front or, with a `secondary` stress, K_p and K_s."""
        if self.sheet.given(k_sigma):
            return self._work_own_k(secondary)
        solution = self.flaw.solution
        if solution is None:
            primary, tension = self._work_through_factors(), through_cracks.k_in_tension
            points = [Point()]
        else:
            primary, tension = self._work_front_factors(solution), newman_raju.k_in_tension
            points = self._points(deepest_only=deepest_only)
        for point in points:
            local = self._work_point(point, solution) if solution else ()
            if secondary is None:
                self.sheet.work(point.at(primary, *local))
            else:
                from_secondary = tension.renamed({K.name: K_s, sigma_m.name: secondary})
                self.sheet.work(point.at(primary.renamed({K.name: K_p}), *local))
                self.sheet.work(point.at(from_secondary, *local))
        return points

    def work_tension_factors(self) -> list[Point]:
        """The geometry factor for tension at each point of the front, without K itself."""
        solution = self.flaw.solution
        if solution is None:
            self.sheet.work(*self.flaw.factors)
            return [Point()]
        self.sheet.work(newman_raju.inverse_aspect, if_needed=True)
        self.sheet.work(*solution.common)
        points = self._points(deepest_only=False)
        for point in points:
            self._work_point(point, replace(solution, bending=()))
        return points

    def main_inputs(self) -> list[tuple[str, dict[Symbol, Expr]]]:
        changes = [("Primary load", scaled(*self.loads))]
        if sigma_s in self.sheet:
            changes.append(("Secondary stress", scaled(sigma_s)))
        return changes + [
            (size.meaning.partition(",")[0], self.resized(scaled(size))) for size in self.sizes
        ]

    def load_variation(self, *watching: Symbol) -> Variation:
        changes = {load: load_factor * load for load in self.loads}
        return Variation(load_factor, changes, watching=watching)

    def size_variation(self, *watching: Symbol) -> Variation:
        changes = self.resized({size: size_factor * size for size in self.sizes})
        return Variation(size_factor, changes, holding=(sigma_m,), watching=watching)

    def resized(self, sizes: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        """An embedded flaw grows about its centre, so its ligament shrinks."""
        if self.type == "embedded" and depth in sizes:
            return sizes | {p: p - (sizes[depth] - depth) / 2}
        return sizes

    def sketch(self, case: Case) -> Sketch:
        labels = {}
        for symbol in (W, t, length, depth, p):
            if case.has(symbol):
                names = (symbol.display, self.flaw.measured.get(symbol.name))
                key = INPUT_KEYS[symbol].partition(".")[2]
                labels[key] = f"{' = '.join(filter(None, names))} = {in_full(case[symbol])} mm"
        return Sketch(self.type, self.flaw.title, labels)

    def _bent_in_plane(self) -> bool:
        if self.type != "single-edge-through" or not self.bent:
            return False
        return bool(self.sheet.setting(BENDING_KEY, "in-plane") == "in-plane")

    def _work_net_section(self) -> None:
        pinned = self.pinned()
        if not (pinned or self.bent):
            self.sheet.work(net_section.mean_stress)
            return
        if not self.bent:
            self.sheet.work(net_section.no_bending)
        block = net_section.EMBEDDED_FLAW if self.type == "embedded" else net_section.OPEN_FLAW
        force = net_section.LINE_OF_FORCE[pinned]
        self.sheet.work(net_section.flaw_area, block[0], force, *block[1:])

    def _as_loaded(self, formula: Formula) -> Formula:
        return formula if self.bent else formula.without(sigma_b)

    def _work_through_factors(self) -> Formula:
        self.sheet.work(*self.flaw.factors)
        if self._bent_in_plane():
            self.sheet.work(through_cracks.single_edge_bending_factor)
            return through_cracks.k_with_in_plane_bending
        return (
            through_cracks.k_with_through_wall_bending if self.bent else through_cracks.k_in_tension
        )

    def _work_front_factors(self, solution: newman_raju.Solution) -> Formula:
        self.sheet.work(newman_raju.inverse_aspect, if_needed=True)
        self.sheet.work(*solution.common)
        if not self.bent:
            return newman_raju.k_in_tension
        self.sheet.work(*solution.bending)
        return (
            newman_raju.k_with_bending
            if solution.bending
            else newman_raju.k_with_bending_as_tension
        )

    def _points(self, *, deepest_only: bool) -> list[Point]:
        at_depth, at_length = "at the deepest point", "at the surface"
        if self.type == "embedded":
            at_depth, at_length = "nearest the surface", "at the ends"
        if deepest_only:
            return [Point("", at_depth, newman_raju.angle_at_depth)]
        return [
            Point("A", at_depth, newman_raju.angle_at_depth),
            Point("C", at_length, newman_raju.angle_at_length),
        ]

    def _work_point(self, point: Point, solution: newman_raju.Solution) -> tuple[Symbol, ...]:
        assert point.angle is not None
        rules = [point.angle, *solution.at_point]
        if not point.tag:
            rules[0] = replace(point.angle, title=f"{point.angle.heading}, {point.qualifier}")
        if self.bent and solution.bending:
            rules.append(newman_raju.bending_multiplier)
        local = tuple(rule.symbol for rule in rules)
        self.sheet.work(*(point.at(rule, *local) for rule in rules))
        return local

    def _work_own_k(self, secondary: Symbol | None) -> list[Point]:
        sheet, key = self.sheet, INPUT_KEYS[k_sigma]
        for stress in filter(None, (sigma_b if self.bent else None, secondary)):
            sheet.need(stress)
            sheet.inputs.refuse(
                (key, INPUT_KEYS.get(stress, key)),
                f"One K per stress cannot also give K for this load: {stress.meaning.lower()}.",
                "Remove that load, or remove `k_per_stress`.",
                sheet[stress] != 0,
            )
        applied = sigma_net if self.load == sigma_net else sigma_m
        formula = k_from_own_analysis.renamed({sigma_m.name: applied})
        if secondary is None:
            sheet.work(formula)
        else:
            sheet.work(formula.renamed({K.name: K_p}))
            sheet.work(k_from_own_analysis.renamed({K.name: K_s, sigma_m.name: secondary}))
        geometry: dict[str, Expr] = {"crack size": a, "width": W, "thickness": t}
        if not self.flaw.through:
            geometry["crack length"] = c
        mend = "Give `k_per_stress` for each case, and do not search on size."
        sheet.ties.append(Tie(key, f"{self.type} under {applied.name}", geometry, mend))
        return [Point()]
