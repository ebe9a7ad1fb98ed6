"""The fit of a file of specimens on the sheet: one of them in full, and all of them as rows."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from ...record import Series
from ...spec.inputs import RefusedError
from ...spec.toughness.master_curve import CleavageTests
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Array,
    Case,
    Check,
    Formula,
    Lookup,
    Rule,
    Source,
    Symbol,
    Table,
    in_full,
    listed_lookup,
    significant,
)
from ...trace.expression import as_expr
from ...trace.rules import computed
from ...worksheet import strength_tables
from ...worksheet import verifications as by
from ...worksheet.plotting import series
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import B, E, T_test, nu, sigma_Y
from ..toughness import n_tests
from . import contrary_evidence as contrary
from . import master_curve as mc
from .fit import SETTLED, Fit, fitted

KEY = "toughness.master_curve"

_TESTS = Source(None, "The user's tests")
_READINGS = {
    "j": mc.J_c,
    "k": mc.K_Jc,
    "k_1t": mc.K_1T_given,
    "temperature": mc.T_i,
    "thickness": mc.B_i,
    "width": mc.W_i,
    "crack_length": mc.a_i,
    "crack_ratio": mc.crack_ratio,
    "youngs_modulus": mc.E_i,
    "yield_strength": mc.sigma_i,
    "censored": mc.stopped,
}
_TO_K = {"j": mc.from_j, "k_1t": mc.as_measured}
_IN_SERVICE = "The file gives none, so that in service is taken."
_OTHERWISE = {
    "temperature": Formula(mc.T_i, T_test, source=DEFINITION),
    "thickness": Formula(mc.B_i, B, source=DEFINITION),
    "width": mc.usual_width,
    "crack_length": mc.usual_crack,
    "youngs_modulus": Formula(mc.E_i, E, source=OWN_RULE, note=_IN_SERVICE, verified=by.LIKELIHOOD),
    "yield_strength": Formula(
        mc.sigma_i, sigma_Y, source=OWN_RULE, note=_IN_SERVICE, verified=by.LIKELIHOOD
    ),
    "censored": Formula(mc.stopped, as_expr(0), source=DEFINITION, verified=by.LIKELIHOOD),
}
specimen = Symbol("specimen", "i", "", "Number of the specimen that is worked in full")
supposed_ligament = Check(
    "master-curve-ligament",
    "The specimens' width or crack length is not given, so a standard specimen's is taken",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Narrower specimens would be censored sooner. Give both, as columns or under "
    "`specimens`.",
)

_TERM_OF_SUM = {
    mc.left_sum: mc.left,
    mc.right_sum: mc.right,
    mc.weight_sum: mc.weight,
    mc.count: mc.uncensored,
}
_SUM = "The sum of {} in the table of specimens."
_ROOT = (
    f"The root of {mc.left_sum.display} = {mc.right_sum.display}, whose terms follow; it is the "
    f"maximum of the likelihood. Tests more than {mc.WINDOW} °C from it are left out, and it is "
    "found again."
)
_SCREENING = (
    "Each result above the median curve is censored at it and the fit repeated, until "
    f"T_0 rises by less than {SETTLED} °C. The highest counts."
)
_OUTLIERS = (
    f"Uncensored, more than {mc.WINDOW} °C above the fitted T_0, and below even the "
    f"{100 * mc.OUTLYING:g} % curve at the end of its range."
)
_FROM_THE_FILE = (specimen, *_READINGS.values(), contrary.K_low, contrary.T_low, contrary.K_high)
FOR_THE_CATALOGUE = (
    *(listed_lookup(symbol, "", source=_TESTS) for symbol in _FROM_THE_FILE),
    listed_lookup(mc.T0_fit, _ROOT, source=mc.ASTM, verified=by.LIKELIHOOD),
    *(
        listed_lookup(total, _SUM.format(term.display), source=mc.ASTM)
        for total, term in _TERM_OF_SUM.items()
    ),
    listed_lookup(
        mc.K_med_mean,
        "The mean over the uncensored results.",
        source=mc.ASTM,
        verified=by.EQUAL_RESULTS,
    ),
    listed_lookup(mc.T0_screened, _SCREENING, source=OWN_RULE),
    listed_lookup(mc.outliers, _OUTLIERS, source=OWN_RULE),
)


class Specimens:
    """Where the file lacks a column the fit rests on the spec, and so may differ by case."""

    def __init__(self, sheet: Worksheet, tests: CleavageTests) -> None:
        self.sheet, self.tests = sheet, tests
        lacking: list[Rule] = [
            rule for key, rule in _OTHERWISE.items() if key not in tests.readings
        ]
        if "crack_ratio" in tests.readings:
            lacking = [mc.crack_by_ratio if one is mc.usual_crack else one for one in lacking]
        if "yield_strength" not in tests.readings:
            in_service = _OTHERWISE["yield_strength"]
            lacking = [self._test_strength() if one is in_service else one for one in lacking]
        to_k = [rule for key, rule in _TO_K.items() if key in tests.readings]
        self.rules = (*lacking, *to_k, *mc.TO_ONE_INCH)
        read = {name for rule in self.rules for name in rule.operands}
        self.steel = (n_tests, *(one for one in (T_test, B, E, sigma_Y, nu) if one.name in read))
        self._fit = cache(self._fitted)

    def _test_strength(self) -> Rule:
        """At each specimen's own temperature, or the fit would move with that of the service."""
        inputs, key = self.sheet.inputs, strength_tables.YIELD_KEY
        tables = strength_tables.tables_of(inputs)
        if tables.keys().isdisjoint((key, strength_tables.WELD_YIELD_KEY)):
            return _OTHERWISE["yield_strength"]
        mend = "Give their `yield_strength`, as a column or under `specimens`."
        if inputs.has(strength_tables.WELD_YIELD_KEY):
            inputs.refuse((KEY,), "The specimens may be of the weld or of the parent metal.", mend)
            raise RefusedError
        tested = self.tests.readings.get("temperature", inputs.numbers(INPUT_KEYS[T_test]))
        coldest, warmest = strength_tables.reach(tables[key])
        if ((tested < coldest) | (tested > warmest)).any():
            span = f"{in_full(tested.min(), 4)} to {in_full(tested.max(), 4)} °C"
            message = f"The yield strength is not given for all the tests, which are at {span}."
            inputs.refuse((KEY, key), message, f"{mend} Or add those temperatures to `{key}`.")
            raise RefusedError
        return strength_tables.look_up(mc.sigma_i, key, tables[key], mc.T_i)

    def work(self) -> None:
        sheet, readings = self.sheet, self.tests.readings
        self._refuse_what_is_lacking()
        origin = sheet.inputs.origin(KEY, 0)
        sheet.give(n_tests, len(self.tests.lines), lambda row: origin)
        if any(one in self.rules for one in (mc.usual_width, mc.usual_crack)):
            sheet.check(supposed_ligament)
        sheet.work(self._found(specimen, lambda fit: int(fit.used.argmax()) + 1, _TESTS))
        for key in readings:
            value, where = partial(_reading, readings[key]), partial(self._where, key)
            sheet.work(Lookup(_READINGS[key], (specimen,), value, where, source=_TESTS))
        sheet.work(*self.rules)
        sheet.work(self._root(), *mc.TERMS, *mc.STANDING)
        for total, term in _TERM_OF_SUM.items():
            note = _SUM.format(term.display)
            sheet.work(self._found(total, partial(Fit.total, symbol=term), mc.ASTM, note=note))
        mean = partial(Fit.uncensored_mean, symbol=mc.K_med)
        sheet.work(self._found(mc.K_med_mean, mean, mc.ASTM), *mc.UNCERTAINTY)
        sheet.work(self._screen(), mc.screened_or_fitted)
        sheet.work(self._found(mc.outliers, Fit.outliers, OWN_RULE, note=_OUTLIERS))
        sheet.check(mc.no_brittle_outlier)
        self._work_extremes()
        sheet.export(T0_fit=mc.T0_fit, T0_screened=mc.T0_screened, T0_sigma=mc.sigma_T0)

    def _work_extremes(self) -> None:
        least_likely = (
            self._found(symbol, partial(Fit.of_the_least_likely, symbol=column), _TESTS)
            for symbol, column in ((contrary.K_low, mc.K_1T), (contrary.T_low, mc.T_i))
        )
        highest = self._found(contrary.K_high, Fit.highest_result, _TESTS)
        self.sheet.work(*least_likely, contrary.chance_of_the_lowest, highest, if_needed=True)
        self.sheet.check(contrary.no_low_result)

    def table(self, case: Case) -> Table:
        fit = self._of(case)
        given = [mc.T_i, mc.B_i, mc.W_i, mc.a_i, mc.E_i, mc.sigma_i]
        # What all specimens share is in the steps.
        given = [one for one in given if one in (mc.T_i, mc.B_i) or np.ptp(fit.of(one))]
        given += [_READINGS[key] for key in _TO_K if key in self.tests.readings]
        worked, terms = (mc.K_Jc, mc.K_lim, mc.uncensored, mc.K_1T), (mc.left, mc.right, mc.weight)
        rows = tuple(
            (
                str(line),
                *(in_full(fit.of(one)[i], 4) for one in given),
                *(significant(fit.of(one)[i]) for one in worked),
                *(
                    f"{fit.of(one)[i]:.{3 if one == mc.weight else 6}f}" if fit.used[i] else "–"
                    for one in terms
                ),
            )
            for i, line in enumerate(self.tests.lines)
        )
        return Table(
            ("Line", *(one.display for one in (*given, *worked, *terms))),
            rows,
            (int(fit.used.argmax()),),
            "Specimens of the Master Curve",
            "Each row follows the steps of the marked one, in their units. A dash marks a test "
            f"more than {mc.WINDOW} °C from the fitted T_0, which is left out.",
        )

    def points(self, case: Case) -> Iterator[Series]:
        fit = self._of(case)
        counted = fit.of(mc.uncensored) == 1
        for label, style, shown in (
            ("Results", "data", fit.used & counted),
            ("Censored results", "bound", fit.used & ~counted),
            ("Results left out", "data", ~fit.used),
        ):
            if shown.any():
                yield series(label, style, fit.of(mc.T_i)[shown], fit.of(mc.K_1T)[shown])

    def _refuse_what_is_lacking(self) -> None:
        needed = {"temperature": T_test, "thickness": B}
        lacking = [
            key for key, one in needed.items() if one in self.steel and not self.sheet.given(one)
        ]
        for key in lacking:
            message = f"The file has no column for the specimens' {key}."
            mend = f"Name it under `columns`, or give one `{key}` for all under `specimens`."
            self.sheet.inputs.refuse((KEY,), message, mend)
        for key, symbol in needed.items():
            if key in self.tests.readings and self.sheet.given(symbol):
                message = f"The Master Curve's own specimens have their {key}."
                self.sheet.inputs.refuse((INPUT_KEYS[symbol],), message, "Remove this key.")
        if lacking:
            raise RefusedError

    def _fitted(self, *steel: float) -> Fit:
        values = {_READINGS[key].name: one for key, one in self.tests.readings.items()}
        size = len(self.tests.lines)
        values |= {one.name: np.full(size, v) for one, v in zip(self.steel, steel, strict=True)}
        return fitted(computed(self.rules, values))

    def _of(self, case: Case) -> Fit:
        return self._fit(*(case[symbol] for symbol in self.steel))

    def _found(
        self,
        symbol: Symbol,
        pick: Callable[[Fit], float],
        source: Source,
        show: Callable[[Fit], Table] | None = None,
        note: str = "",
    ) -> Lookup:
        def value(*steel: Array) -> Array:
            distinct, which = np.unique(np.column_stack(steel), axis=0, return_inverse=True)
            return np.array([pick(self._fit(*one)) for one in distinct.tolist()], dtype=float)[
                which.ravel()
            ]

        entries = None if show is None else lambda *steel: show(self._fit(*steel))
        return Lookup(symbol, self.steel, value, entries, source=source, note=note)

    def _root(self) -> Lookup:
        def sides(fit: Fit) -> Table:
            totals = (significant(fit.total(term), 7) for term in (mc.left, mc.right))
            headings = ("Results in the fit", mc.left_sum.display, mc.right_sum.display)
            return Table(headings, ((str(fit.used.sum()), *totals),))

        return self._found(mc.T0_fit, lambda fit: fit.temperature, mc.ASTM, sides, _ROOT)

    def _screen(self) -> Lookup:
        def rounds(fit: Fit) -> Table:
            rows = tuple((str(n), significant(one)) for n, one in enumerate(fit.screened))
            return Table(("Round", "T_0, °C"), rows, (int(np.argmax(fit.screened)),))

        return self._found(
            mc.T0_screened, lambda fit: max(fit.screened), OWN_RULE, rounds, _SCREENING
        )

    def _where(self, key: str, number: float) -> Table:
        source = self.tests.sources[key]
        line = f", line {self.tests.lines[int(number) - 1]}" if "column" in source else ""
        return Table(("From",), ((source + line,),))


def _reading(readings: Array, number: Array) -> Array:
    return np.asarray(readings[np.nan_to_num(number).astype(int) - 1])
