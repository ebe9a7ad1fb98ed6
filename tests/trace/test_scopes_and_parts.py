"""Steps in other circumstances, and steps that run a part of the graph many times."""

import numpy as np
from pytest import approx  # noqa: PT013

from fracreport.trace import (
    DEFINITION,
    Case,
    Check,
    Formula,
    Origin,
    Sheet,
    Symbol,
    Variation,
    otherwise,
    search,
    sin,
    when,
)
from fracreport.trace.narration import Narration
from fracreport.trace.parts import Part, Run
from fracreport.trace.scopes import tagged

load, width, x, area, stress, peak, factor = (
    Symbol(name, name) for name in ("load", "width", "x", "area", "stress", "peak", "factor")
)


def sheet_with(**inputs):
    sheet = Sheet(1)
    for name, value in inputs.items():
        sheet.give(Symbol(name, name), value, lambda row: Origin("key", ""))
    return sheet


def step(symbol, body):
    return Formula(symbol, body, source=DEFINITION)


def criterion(comparison):
    return Check("limit", "Limit", comparison, DEFINITION, kind="criterion")


def test_a_factor_is_a_step_so_that_a_search_finds_the_unfactored_load():
    plain = sheet_with(load=10, width=2)
    plain.work(step(area, width**2), step(stress, load / area))
    sheet, factored = sheet_with(load=10, width=2), load.variant("d", "factored")
    sheet.work(step(factored, 1.25 * load), step(area, width**2))
    scope = sheet.scope(tagged("d", "factored"), {load: factored})
    sheet.work_in(scope, plain.worked_lines())
    sheet.check(scope.check(criterion(stress <= 5)))
    assert list(sheet.values) == ["load", "width", "load_d", "area", "stress_d"]
    found = search(sheet.conclude(), Variation(factor, {load: factor * load}))
    assert 10 * found.inside == approx(5 * 4 / 1.25)


def test_a_search_passes_through_a_maximum_over_a_part_with_branches():
    """The stress rises to `load` × `width` at x = `width`, and falls beyond."""
    sheet = sheet_with(load=3, width=2, x=0)
    sheet.work(step(stress, (when(x < width, load * x), otherwise(load * (2 * width - x)))))
    part = Part.of(sheet.worked_lines(), [x])

    def scanned(values):
        trials = np.linspace(0, 4, 41)
        each = [part.completed({**values, "x": np.array([one])})["stress"] for one in trials]
        return np.max(each, axis=0), trials[np.argmax(each, axis=0)]

    run = Run(part.arguments, scanned)
    sheet.work(run.step(peak, lambda found: found[0], source=DEFINITION))
    sheet.work(run.step(Symbol("at"), lambda found: found[1], source=DEFINITION, after=peak))
    sheet.check(criterion(peak <= 9))
    assert (sheet[peak], sheet[Symbol("at")]) == (approx(6), approx(2))
    assert search(sheet.conclude(), Variation(factor, {load: factor * load})).inside == approx(1.5)
    *_, greatest, place = Narration(Case(sheet, 0)).steps
    assert (set(greatest.operands), set(place.operands)) == ({"x", "width", "load"}, {"peak"})


def test_a_search_upward_stops_at_the_first_of_several_failures():
    sheet = sheet_with(x=0.1)
    sheet.check(criterion(sin(x) <= 0.5))
    found = search(sheet.conclude(), Variation(factor, {x: factor * x}))
    assert 0.1 * found.inside == approx(np.pi / 6)
