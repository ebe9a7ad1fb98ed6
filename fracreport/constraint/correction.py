"""The equivalent CTOD ratio of ISO 27306 for an assessment, and in the reverse procedure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..components import profile, secondary_profile
from ..components.base import Structure
from ..components.local_loads import FACE_PRESSURE, PEAK_KEY
from ..components.plate.component import Plate
from ..components.stresses import SCF_KEY
from ..components.weld.metal import is_welded
from ..materials.measured_toughness import Measured
from ..materials.toughness_steps import Toughness
from ..spec.constraint.computed_beta import BETA_KEY
from ..spec.inputs import RefusedError
from ..trace import Symbol
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import delta_cr, length
from . import formulas as iso
from .charts import steps as charts
from .conditions import CONDITIONS_OF_USE, check_conditions
from .formulas import beta, beta0, m
from .options import BETA0_KEY, LEVEL_KEY, TABLE_KEY
from .ratio_steps import work_ratio
from .request import Request

OWN_BETA = Assumption(
    "own-beta",
    "the β from an analysis is right for this crack and steel",
    "Use `constraint: {level: 1}`",
)


def work_constraint(
    component: Structure, toughness: Toughness, *, welded: bool
) -> Constraint | None:
    """The correction, if the assessment asks for one and there is a β to apply."""
    sheet = component.sheet
    asked = request_of(component, toughness) if sheet.inputs.has("constraint") else None
    if asked is not None and asked.panel is None:
        sheet.check(iso.embedded_with_own_beta if asked.outright else iso.embedded)
    if asked is None or (asked.panel is None and not asked.outright):
        toughness.check_specimens()
        return None
    work_ratio(asked)
    check_conditions(asked, welded=welded)
    if delta_cr in sheet:
        sheet.work(iso.component_ctod)
    sheet.export(**{symbol.name: symbol for symbol in (m, beta0, beta) if symbol in sheet})
    return Constraint(asked)


def _is_uniform(sheet: Worksheet) -> bool:
    local = (SCF_KEY, PEAK_KEY, FACE_PRESSURE.path, secondary_profile.KEY)
    return not (is_welded(sheet) or any(map(sheet.inputs.has, local)) or profile.scale in sheet)


def request_of(component: Structure, toughness: Toughness | None) -> Request:
    if (
        not isinstance(component, Plate)
        or length not in component.sizes
        or not _is_uniform(component.sheet)
    ):
        component.sheet.inputs.refuse(
            ("constraint",),
            "The correction holds for a flaw of finite length in a flat, unwelded plate under "
            "uniform stress.",
            "Remove `constraint`.",
        )
        raise RefusedError
    if toughness is not None and (not isinstance(toughness, Measured) or toughness.sized_to):
        component.sheet.inputs.refuse(
            ("constraint",),
            "The correction needs a measured toughness, as tested. One from Charpy energy, the "
            "Master Curve or a resistance curve, or corrected for size, has no β.",
            "Remove `constraint`, or give the CTOD tests.",
        )
        raise RefusedError
    sheet, mend = component.sheet, "Add `level:` as 1, 2 or 3."
    sheet.heading("Correction for loss of constraint")
    level = sheet.setting(LEVEL_KEY, stand_in=None if sheet.inputs.has(BETA_KEY) else 1, mend=mend)
    return Request(component, toughness, level or 0)


@dataclass(frozen=True)
class Constraint:
    """A correction that is on the sheet."""

    asked: Request

    @property
    def label(self) -> str:
        level = f" at level {'I' * self.asked.level}" if self.asked.level else ""
        if self.asked.charted:
            return f"constraint correction{level} with this program's own chart of β0"
        own = " with β by finite elements" if self.asked.computed else " with the user's β"
        return f"constraint correction{level}" + (own if self.asked.outright else "")

    @property
    def conditions(self) -> tuple[str, ...]:
        if self.asked.charted:
            return CONDITIONS_OF_USE, charts.CONDITIONS
        return CONDITIONS_OF_USE, *(
            self.asked.computed.record.method if self.asked.computed else ()
        )

    def reversals(self) -> Iterator[Reversal]:
        words, level_1 = "With the β of level I", iso.level_1.branches[0].expression
        if self.asked.charted:
            # This β changes with the flaw's size, and may cross 0.5 as it grows or in a search.
            yield Reversal(OWN_BETA, words, values={beta: level_1}, may_help=True)
        elif self.asked.outright and self.asked.level != 1:
            # At level II a required toughness takes the β for m = 10, which may be above 0.5.
            yield Reversal(
                OWN_BETA,
                words,
                values={beta: level_1},
                only_if=beta < level_1,
                may_help=self.asked.level == 2,
            )

    def refuse_without_beta_for_requirement(self) -> None:
        """The reverse procedure at level II takes m = 10, whatever m the assessment took."""
        if self.asked.level != 2 or self.asked.charted:
            return
        self._refuse_short_nomograph()
        key, wanted = (BETA_KEY if self.asked.outright else BETA0_KEY), iso.REQUIRED_TOUGHNESS_M
        entry = self.asked.inputs.entry(key)
        if entry is None or entry.faulty:
            return
        lacking = (
            wanted not in entry.value
            if isinstance(entry.value, dict)
            else self.asked.sheet[m] > wanted
        )
        name = key.partition(".")[2]
        self.asked.inputs.refuse(
            (key,),
            partial(self._lacks_for_requirement, wanted),
            self.asked.run_again
            or f"Give one value for each m, as `{name}: {{10: ..., 20: ...}}`.",
            np.asarray(lacking),
        )

    def beta_for_requirement(self) -> Symbol:
        if self.asked.level != 2:
            return beta
        leading = self.asked.sheet.scenario.leading_to(beta, [m])
        names = self.asked.sheet.restate(
            [iso.m_for_required_toughness], leading, *iso.FOR_THE_REQUIREMENT
        )
        ratio = names.get(beta, beta)
        if self.asked.charted:
            self.asked.sheet.check(charts.better_than_level_1(ratio))
        return ratio

    def work_required_ctod(self, ratio: Symbol) -> None:
        """Formula (2) with this β, and the CTOD to specify, once δ_WP,req is on the sheet."""
        sheet = self.asked.sheet
        sheet.work(iso.required_ctod.renamed({beta.name: ratio}))
        if iso.delta_SSY not in sheet:
            sheet.work(iso.ssy_ctod)
        sheet.work(iso.ctod_to_specify)
        sheet.check(iso.requirement_beyond_ssy)
        sheet.export(ctod_to_specify=iso.delta_spec)

    def _refuse_short_nomograph(self) -> None:
        if self.asked.inputs.has(TABLE_KEY):
            wanted = iso.REQUIRED_TOUGHNESS_M
            at_wanted = self.asked.sheet.draft().varied({m: np.array([wanted])})[beta0]
            self.asked.inputs.refuse(
                (TABLE_KEY,),
                partial(self._lacks_for_requirement, wanted),
                "Add those readings to the table.",
                np.isnan(at_wanted) & ~np.isnan(self.asked.sheet[beta0]),
            )

    def _lacks_for_requirement(self, shape: float, row: int) -> str:
        return (
            "The required toughness at level II takes m = 10 (Formula (4)), "
            f"and needs {self.asked.what_to_read(row, shape)}."
        )
