"""The equivalent CTOD ratio of ISO 27306 for an assessment, with its conditions of use."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ..mechanics import constraint as iso
from ..mechanics.constraint import beta, beta0, m
from ..mechanics.publications import ISO_27306
from ..mechanics.symbols import R_Y, B, W, a, a_0, c, delta_ave, delta_cr, sigma_s, sigma_Y, t
from ..spec import beta_files
from ..spec.beta_files import BETA_KEY, OrFile, beta_is_own, computed_ratios
from ..spec.kinds import ByShape, Choice, Entry, MappingOf, Quantity, Section
from ..spec.nomograph_files import NOMOGRAPH
from ..spec.units import PLAIN
from ..trace import OWN_RULE, Array, Expr, Formula, Lookup, Symbol, Table, in_full, significant
from .assumptions import OWN_BETA, Reversal
from .beta_subject import refuse_other_subject, work_plateau
from .nomograph import work_nomograph
from .plate import Plate
from .toughness_steps import Toughness
from .worksheet import Tie

_M = Quantity(PLAIN, 1, 200, about="The Weibull shape parameter.")
_LEVEL, _M_KEY = "constraint.level", "constraint.m"
_BETA0, _BETA, _TABLE = "constraint.beta0", BETA_KEY, "constraint.nomograph"


def _ratio(about: str) -> ByShape:
    value = Quantity(PLAIN, 1e-6, 100)
    return ByShape(value, pairs=MappingOf(_M, value), about=f"{about}, or one for each m.")


_OWN_BETA = _ratio("β from your own analysis")
CONSTRAINT = Section(
    {
        "level": Choice((1, 2, 3), {"i": 1, "ii": 2, "iii": 3}),
        "m": _M,
        "beta0": _ratio("β0 as read from Figures 7 to 10 of ISO 27306"),
        "beta": OrFile(_OWN_BETA, beta_files.READ, about=_OWN_BETA.about),
        "nomograph": NOMOGRAPH,
    },
    exclusive=(("beta0", "beta", "nomograph"),),
    about="The correction for loss of constraint of ISO 27306.",
)

CONSTRAINT_BEFORE_ANALYSIS = replace(
    CONSTRAINT, keys={**CONSTRAINT.keys, "beta": OrFile(_OWN_BETA, beta_files.NAMED)}
)

CONDITIONS_OF_USE = (
    "The toughness is corrected for loss of constraint by the equivalent CTOD ratio β of "
    "ISO 27306:2016. The correction rests on conditions that this program cannot check: the steel "
    "is ferritic and unwelded, of even toughness through its thickness; the load is uniaxial and "
    "normal to the crack; fracture is by cleavage without much stable growth; and the toughness "
    "comes from deeply cracked standard specimens at the temperature of the assessment."
)

standard_specimen = Formula(
    a_0,
    B,
    source=OWN_RULE,
    note="None was given: a standard B × 2B specimen, cracked to half its width, is assumed.",
)

_ORIGINS = {
    beta0: "Read by the user from Figure {figure} of ISO 27306:2016; this program cannot check it.",
    beta: "From the user's own analysis, under 9.3.3 of ISO 27306:2016; not from its figures.",
}
_COMPUTED = (
    "The design value from a finite-element analysis of this crack and steel, under 9.3.3 of "
    "ISO 27306:2016; not from its figures."
)


class Constraint:
    def __init__(self, plate: Plate, toughness: Toughness) -> None:
        self.plate, self.toughness, self.sheet = plate, toughness, plate.sheet
        self.inputs = plate.sheet.inputs
        self.outright = self.inputs.has(_BETA)
        self.computed = computed_ratios(self.inputs)
        mend = "Add `level:` as 1, 2 or 3."
        self.level = self.sheet.setting(_LEVEL, stand_in=None if self.outright else 1, mend=mend)
        self.panel = iso.PANELS.get(plate.type)
        self._mean_known = True

    @classmethod
    def of(cls, plate: Plate, toughness: Toughness, *, welded: bool) -> Constraint | None:
        """Work the correction, if the assessment asks for one and there is a β to apply."""
        if plate.sheet.inputs.has("constraint"):
            plate.sheet.heading("Correction for loss of constraint")
            constraint = cls(plate, toughness)
            if constraint._work(welded=welded):
                return constraint
        toughness.check_specimens()
        return None

    @property
    def label(self) -> str:
        level = f" at level {'I' * self.level}" if self.level else ""
        own = " with β by finite elements" if self.computed else " with the user's β"
        return f"constraint correction{level}" + (own if self.outright else "")

    @property
    def conditions(self) -> tuple[str, ...]:
        return CONDITIONS_OF_USE, *(self.computed.record.method if self.computed else ())

    def reversals(self) -> Iterator[Reversal]:
        if self.outright and self.level != 1:
            cautious = {beta: iso.level_1.branches[0].expression}
            yield Reversal(OWN_BETA, "With the β of level I", values=cautious)

    def _work(self, *, welded: bool) -> bool:
        sheet = self.sheet
        if self.panel is None:
            sheet.check(iso.embedded_with_own_beta if self.outright else iso.embedded)
            if not self.outright:
                return False
        if self.level == 1:
            self._refuse_at_level_1()
            sheet.work(iso.level_1)
        else:
            self._work_m()
            self._work_outright() if self.outright else self._work_from_reference_crack()
        self._check_conditions(welded=welded)
        if delta_cr in sheet:
            sheet.work(iso.component_ctod)
        sheet.export(**{symbol.name: symbol for symbol in (m, beta0, beta) if symbol in sheet})
        return True

    def refuse_without_beta_for_requirement(self) -> None:
        """The reverse procedure at level II takes m = 10, whatever m the assessment took."""
        if self.level != 2:
            return
        self._refuse_short_nomograph()
        key, wanted = (_BETA if self.outright else _BETA0), iso.REQUIRED_TOUGHNESS_M
        entry = self.inputs.entry(key)
        if entry is None or entry.faulty:
            return
        lacking = (
            wanted not in entry.value if isinstance(entry.value, dict) else self.sheet[m] > wanted
        )
        name = key.partition(".")[2]
        self.inputs.refuse(
            (key,),
            partial(self._lacks_for_requirement, wanted),
            self._run_again or f"Give one value for each m, as `{name}: {{10: ..., 20: ...}}`.",
            np.asarray(lacking),
        )

    @property
    def _run_again(self) -> str:
        return "Run `fracreport beta` with that --m too." if self.computed else ""

    def _refuse_short_nomograph(self) -> None:
        if self.inputs.has(_TABLE):
            wanted = iso.REQUIRED_TOUGHNESS_M
            at_wanted = self.sheet.draft().varied({m: np.array([wanted])})[beta0]
            self.inputs.refuse(
                (_TABLE,),
                partial(self._lacks_for_requirement, wanted),
                "Add those readings to the table.",
                np.isnan(at_wanted) & ~np.isnan(self.sheet[beta0]),
            )

    def _lacks_for_requirement(self, shape: float, row: int) -> str:
        return (
            "The required toughness at level II takes m = 10 (Formula (4)), "
            f"and needs {self._what_to_read(row, shape)}."
        )

    def beta_for_requirement(self) -> Symbol:
        if self.level != 2:
            return beta
        leading = self.sheet.scenario.leading_to(beta, [m])
        names = self.sheet.restate(
            [iso.m_for_required_toughness], leading, "req", "for the requirement"
        )
        return names.get(beta, beta)

    def work_required_ctod(self, ratio: Symbol) -> None:
        """Formula (2) with this β, and the CTOD to specify, once δ_WP,req is on the sheet."""
        sheet = self.sheet
        sheet.work(iso.required_ctod.renamed({beta.name: ratio}))
        if iso.delta_SSY not in sheet:
            sheet.work(iso.ssy_ctod)
        sheet.work(iso.ctod_to_specify)
        sheet.check(iso.requirement_beyond_ssy)
        sheet.export(ctod_to_specify=iso.delta_spec)

    def _refuse_at_level_1(self) -> None:
        for key in (_M_KEY, _BETA0, _BETA, _TABLE):
            if self.inputs.has(key) and self.inputs.has(_LEVEL):
                message = "Level I always takes β = 0.5, so this would not be used."
                self.inputs.refuse((key,), message, "Remove it, or choose level 2 or 3.")

    def _work_m(self) -> None:
        sheet, stated = self.sheet, self.inputs.has(_M_KEY)
        per_m = isinstance(self.inputs.value(_BETA), dict)
        if stated:
            sheet.take(m, _M_KEY)
        elif self.level != 2 and (per_m or not self.outright):
            self.inputs.missing(
                _M_KEY, "Add `m:`, as determined from tests by Annex B of ISO 27306."
            )
            sheet.take(m, _M_KEY, math.nan)
        if self.level != 2:
            return
        self._mean_known = self.toughness.work_mean()
        if not self._mean_known:
            self.toughness.work_as(delta_cr)
            sheet.work(iso.mean_from_characteristic)
        sheet.work(*iso.thickness_threshold, if_needed=True)
        sheet.work(iso.mean_at_25_mm)
        if stated:
            sheet.work(iso.lower_bound_m.renamed({m.name: iso.m_low}))
            sheet.check(iso.m_within_lower_bound)
        else:
            sheet.work(iso.lower_bound_m)
        if sheet.given(delta_ave) and self.toughness.lists_ctod:
            bound = iso.m_low if stated else m
            lines = sheet.draft().leading_to(bound, [delta_ave])
            listed = delta_ave.variant("list", "of the listed results")
            self.toughness.work_listed_mean(listed)
            again = sheet.restate([], lines, "list", "by the listed results", {delta_ave: listed})
            sheet.check(replace(iso.m_within_results, comparison=m <= again[bound]))

    def _work_outright(self) -> None:
        geometry: dict[str, Expr] = {"crack size": a, "thickness": t, "width": W}
        if not self.plate.flaw.through:
            geometry["crack length"] = c
        mend = "Make one assessment for each flaw, each with its own β, and do not search on size."
        if self.computed:
            refuse_other_subject(self.inputs, _BETA, self.computed)
            geometry["stress–strain curve"] = sigma_Y
            work_plateau(self.sheet)
            self.sheet.check(iso.validated_plateau)
        self._work_given(beta, _BETA, geometry, self.plate.type, mend)

    def _work_from_reference_crack(self) -> None:
        sheet, panel = self.sheet, self.panel
        assert panel is not None
        if self.inputs.has(_TABLE):
            work_nomograph(sheet, panel)
        elif self.inputs.has(_BETA0):
            mend = "Give a `nomograph` table; `fracreport init --nomograph` prints one to fill in."
            self._work_given(
                beta0, _BETA0, {"a/t": a / t} if panel.surface else {}, panel.name, mend
            )
        else:
            sheet.need(R_Y)
            self.inputs.refuse(
                (_BETA0,),
                lambda row: f"Level {'I' * self.level} needs {self._what_to_read(row)}.",
                "Give it as `beta0`, or give a `nomograph` table or your own `beta`.",
            )
            sheet.take(beta0, _BETA0, math.nan)
        sheet.work(*panel.formulas)

    def _work_given(
        self, symbol: Symbol, key: str, circumstances: dict[str, Expr], kind: str, mend: str
    ) -> None:
        sheet, given = self.sheet, self.inputs.value(key)
        sheet.need(R_Y)
        circumstances = circumstances | {"R_Y": R_Y}
        note = _ORIGINS[symbol].format(figure=self.panel.figure if self.panel else "")
        if isinstance(given, dict):
            sheet.setting(key)
            sheet.work(_for_each_m(symbol, given, _COMPUTED if self.computed else note))
            by_m = [given[shape].value for shape in sorted(given)]
            if by_m != sorted(by_m, reverse=True) and not self.computed:
                self.inputs.refuse(
                    (key,),
                    "The values rise with m, but β falls as m rises.",
                    "Check whether they are swapped.",
                )
            self.inputs.refuse(
                (key,),
                lambda row: f"The assessment needs {self._what_to_read(row)}.",
                self._run_again or "Add the value for that m.",
                np.isnan(sheet[symbol]) & ~np.isnan(sheet[m]),
            )
        else:
            sheet.take(symbol, key, note=note)
            circumstances |= {"m": m} if m in sheet else {}
            if not self._mean_known and not self.inputs.has(_M_KEY):
                self.inputs.refuse(
                    (key,),
                    "It is not clear which m this value is for: Formula (3) needs the mean CTOD.",
                    "Give `toughness.mean_ctod`, or state `m: 10` if the value is for that.",
                    sheet[m] == iso.REQUIRED_TOUGHNESS_M,
                )
        sheet.ties.append(Tie(key, kind, circumstances, mend))

    def _what_to_read(self, row: int, shape: float | None = None) -> str:
        sheet = self.sheet

        def shown(label: str, value: float, digits: int) -> str:
            return (
                f"your {label}" if math.isnan(value) else f"{label} = {significant(value, digits)}"
            )

        where = [shown("m", shape or sheet[m][row], 4), shown("R_Y", sheet[R_Y][row], 2)]
        if self.outright or self.panel is None:
            return f"β for {where[0]}"
        if self.panel.surface:
            where.append(shown("a/t", sheet[a][row] / sheet[t][row], 3))
        figure = f"Figure {self.panel.figure} of ISO 27306:2016 ({self.panel.name})"
        return f"β0 from {figure}, read at {', '.join(where[:-1])} and {where[-1]}"

    def _check_conditions(self, *, welded: bool) -> None:
        sheet, panel = self.sheet, self.panel
        sheet.check(iso.beta_range, iso.same_thickness)
        sheet.check(iso.steel_modulus, iso.ferritic_yield_ratio)
        if self.level != 1:
            sheet.check(iso.plausible_beta)
        if not beta_is_own(self.inputs) and self.plate.pinned():
            sheet.check(iso.pinned_ends)
        if sheet.given(a_0):
            sheet.check(iso.deep_specimen)
        elif a_0 not in sheet:
            sheet.work(standard_specimen)
        in_ctod = self.toughness.measure == delta_cr
        sheet.work(iso.ssy_ctod if in_ctod else iso.ssy_k)
        sheet.check(iso.ctod_beyond_ssy if in_ctod else iso.k_beyond_ssy)
        if self.plate.bent:
            sheet.check(iso.no_bending)
        if sheet.given(sigma_s):
            sheet.check(iso.no_secondary_stress)
        if welded:
            sheet.check(iso.welded)
        if panel is not None and panel.surface:
            sheet.check(iso.shallow_flaw)
        if panel is not None and not self.outright:
            sheet.check(iso.yield_ratio_range, *panel.ranges, panel.width_advice)
            if self.level > 1:
                sheet.check(iso.m_range)
            if self.level < 3:
                sheet.check(panel.level_1_advice if self.level == 1 else panel.level_2_advice)


def _for_each_m(symbol: Symbol, given: dict[float, Entry], note: str) -> Lookup:
    def pick(shape: Array) -> Array:
        matches = [shape == known for known in given]
        return (
            np.select(matches, [entry.value for entry in given.values()], np.nan)
            if given
            else shape * np.nan
        )

    def entries(shape: float) -> Table:
        rows = tuple((in_full(k), e.typed, str(e.origin(""))) for k, e in given.items())
        return Table((m.display, symbol.display, "From"), rows, (list(given).index(shape),))

    source = ISO_27306.at("9.3")
    return Lookup(symbol, (m,), pick, entries, source=source, note=note)
