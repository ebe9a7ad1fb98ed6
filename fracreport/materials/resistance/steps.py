"""From a resistance curve to the toughness at the start of tearing."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...components import types
from ...components.base import TYPE_KEY, Flaw
from ...errors import quoted
from ...record import Plot
from ...spec.tables import SAME_TEMPERATURE
from ...spec.toughness.resistance import SINGLE_EDGE_TENSION, TearingPoints
from ...trace import OWN_RULE, Case, Expr, Lookup, Symbol, Table, in_full
from ...worksheet.assumptions import NOT_SHOWN, Assumption, Reversal
from ...worksheet.plotting import from_zero, series
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import B, J_mat, T, T_test, delta_cr, t
from .. import toughness
from ..toughness_steps import Toughness
from ..transition import embrittlement
from . import formulas
from .formulas import exponent, extension, n_points, tested

KEYS = {J_mat: "toughness.j_r", delta_cr: "toughness.ctod_r"}
_LISTED = 30

NO_CLEAVAGE = Assumption(
    "no-cleavage",
    "no specimen of the resistance curve cleaved or popped in, and the steel at the flaw will not",
    "Assess it by `fad`, with the results at fracture",
)
NOT_AT_FRACTURE = Assumption(
    "toughness-at-fracture",
    "the other toughness that is given does not tell of cleavage in service",
    "Assess it by `fad`",
)
THICK_ENOUGH = Assumption(
    "resistance-thickness",
    "the wall tears as the thinner specimens did, and does not cleave",
    "Use specimens of the full thickness",
)
AS_CONSTRAINED = Assumption(
    "resistance-specimen",
    "the specimens held their cracks as tightly as the component does, which single-edge tension "
    "ones do only for a girth flaw",
    "Use bend or compact specimens, state which under `specimen`",
)
AT_ONE_MILLIMETRE = Assumption(
    "resistance-unit",
    "the curve's coefficient is its value at 1 mm of tearing, though its unit has inches",
    "Give it in SI units",
)
_IN_INCHES = re.compile(r"(?i)in\b|in²|inch|mil|[kp]si|\"")
_UNKNOWN = {NOT_SHOWN: True}


class Resistance(Toughness):
    keys = tuple(KEYS.values())
    qualifier = ", at the start of tearing"

    def __init__(self, sheet: Worksheet, front_length: Expr, *, is_alone: bool = True) -> None:
        """Unless it `is_alone`, the spec has other tests too, with conditions of their own."""
        super().__init__(sheet, front_length)
        self.measure = next((one for one, key in KEYS.items() if sheet.inputs.has(key)), J_mat)
        self.key, self.given = KEYS[self.measure], formulas.COEFFICIENTS[self.measure]
        self.is_alone = is_alone
        self.points: TearingPoints | None = None

    def work(self, wanted: Symbol) -> None:
        sheet = self.sheet
        embrittlement.refuse_a_shift(
            sheet.inputs,
            "A resistance curve has no transition to shift.",
            "Give a curve of the embrittled steel, and remove `shift`.",
        )
        if sheet.inputs.value(self.key) is None:
            sheet.inputs.missing(self.key, "Give `j_r` or `ctod_r` under `toughness`.")
            # The work goes on, to find the other errors too.
            for symbol in (wanted, tested, extension):
                sheet.take(symbol, self.key, np.nan)
            return
        self.points = sheet.inputs.value(f"{self.key}.file")
        if self.points is None:
            sheet.take(self.given, f"{self.key}.coefficient")
            sheet.take(exponent, f"{self.key}.exponent")
            sheet.take(tested, f"{self.key}.tested_extension")
        else:
            self._work_fit(self.points)
        self._take_conditions()
        sheet.work(formulas.at_initiation, formulas.POWER_LAWS[self.measure])
        self.work_as(wanted)

    def _work_fit(self, points: TearingPoints) -> None:
        sheet, torn = self.sheet, points.extensions
        origin = sheet.inputs.origin(f"{self.key}.file", 0)
        sheet.give(n_points, torn.size, lambda row: origin)
        sheet.setting(f"{self.key}.tested_extension")
        slope = float(np.polyfit(np.log(torn), np.log(points.resistances), 1)[0])
        at_1_mm = points.resistances / torn**slope

        def entries(count: float) -> Table:
            spread = np.linspace(0, torn.size - 1, min(torn.size, _LISTED)).round().astype(int)
            rows = sorted({*spread.tolist(), int(at_1_mm.argmin())})
            numbers = np.column_stack([torn, points.resistances, at_1_mm]).tolist()
            unit = self.measure.unit
            return Table(
                ("Line", "Δa, mm", f"Measured, {unit}", f"Scaled to 1 mm, {unit}"),
                tuple((str(points.lines[r]), *(in_full(n, 5) for n in numbers[r])) for r in rows),
                (rows.index(int(at_1_mm.argmin())),),
                note=f"From “{points.file}”: {len(rows)} of its {torn.size} points in the fit.",
            )

        def fitted(symbol: Symbol, value: float) -> Lookup:
            table = entries if symbol == self.given else None
            how = formulas.HOW_FITTED[symbol]
            return Lookup(symbol, (n_points,), lambda _: value, table, source=OWN_RULE, note=how)

        sheet.work(
            fitted(exponent, slope),
            fitted(self.given, float(at_1_mm.min())),
            fitted(tested, float(torn.max())),
            fitted(formulas.least_tested, float(torn.min())),
        )
        sheet.check(formulas.starts_early)

    def _take_conditions(self) -> None:
        sheet, inputs = self.sheet, self.sheet.inputs
        for symbol, name, tolerance in (
            (T_test, "temperature", SAME_TEMPERATURE),
            (B, "thickness", 0.2),
        ):
            key, shared = f"{self.key}.{name}", INPUT_KEYS[symbol]
            if inputs.has(key) and self.is_alone:
                differs = np.abs(inputs.numbers(key) - inputs.numbers(shared)) > tolerance
                message = f"The resistance curve gives {quoted(inputs.typed(key))}."
                inputs.refuse((shared,), message, "Keep one of the two.", differs)
            elif not inputs.has(key) and inputs.has(shared):
                key = shared
            mend = (
                f"Give the {name} of the tests, as `{name}` under `{self.key.partition('.')[2]}`."
            )
            if inputs.has(key):
                message = f"{quoted(inputs.typed(key))} is no {name}."
                inputs.value(key)
                inputs.refuse((key,), message, mend, np.isnan(inputs.numbers(key)))
            else:
                inputs.missing(shared, f"A resistance curve does not exclude cleavage. {mend}")
            sheet.take(symbol, key, np.nan)
        sheet.setting(f"{self.key}.specimen")
        if sheet.given(T):
            sheet.check(toughness.tested_cold_enough, formulas.not_far_warmer)
        else:
            sheet.check(toughness.service_temperature_unknown)
        sheet.need(t)

    def reversals(self) -> Iterator[Reversal]:
        inputs = self.sheet.inputs
        yield Reversal(NO_CLEAVAGE, "If it can cleave", keys=_UNKNOWN)
        is_thin = B / t < 1 - toughness.THICKNESS_TOLERANCE
        yield Reversal(THICK_ENOUGH, "If it does not", keys=_UNKNOWN, only_if=is_thin)
        if _IN_INCHES.search(inputs.typed(f"{self.key}.coefficient")):
            step = formulas.IF_PER_INCH[self.measure]
            values = {self.given: step.symbol}
            yield Reversal(
                AT_ONE_MILLIMETRE, "Were it that at 1 in", values=values, working=(step,)
            )
        if not self.is_alone:
            yield Reversal(NOT_AT_FRACTURE, "If it does", keys=_UNKNOWN)
        kind = types.TYPES[inputs.value(TYPE_KEY)]
        is_at_a_girth = isinstance(kind, Flaw) and kind.orientation == "circumferential"
        specimen = inputs.value(f"{self.key}.specimen", SINGLE_EDGE_TENSION)
        if specimen == SINGLE_EDGE_TENSION and not is_at_a_girth:
            yield Reversal(AS_CONSTRAINED, "If they did not", keys=_UNKNOWN)

    def conditions(self) -> Iterator[str]:
        yield (
            "The resistance curve is taken to be a lower bound for the steel at the flaw, in its "
            "direction of cracking and loaded slowly. It is never followed past the tested "
            "extension, and it does not exclude cleavage."
        )

    def plots(self, case: Case) -> Iterator[Plot]:
        if not case.has(self.measure):
            return
        torn = case[tested] * np.linspace(0, 1, 61) ** 2
        curve = formulas.POWER_LAWS[self.measure].compute({**case.values, extension.name: torn})
        drawn = [series("As used, to the tested extension", "curve", torn, curve)]
        if self.points is not None:
            every = max(self.points.extensions.size // 200, 1)
            measured = self.points.extensions[::every], self.points.resistances[::every]
            drawn.append(series("Tests", "data", *measured))
        name = "J" if self.measure == J_mat else "CTOD"
        yield Plot(
            "Resistance to tearing",
            "Crack extension Δa, mm",
            f"{name}, {self.measure.unit}",
            tuple(drawn),
            from_zero(case[tested]),
            from_zero(*(max(one.y) for one in drawn)),
        )
