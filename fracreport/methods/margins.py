"""Margins that methods share: searches on load and size, and the sensitivity of the margin."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..components import profile
from ..components.base import Component, load_factor, size_factor, trial_scale
from ..constraint import formulas as iso
from ..materials.toughness import THICKNESS_TOLERANCE
from ..record import Plot
from ..trace import (
    DEFINITION,
    Array,
    Case,
    Expr,
    Formula,
    Found,
    Mask,
    Scenario,
    Source,
    State,
    Symbol,
    Table,
    Variation,
    rounded_down,
    rounded_up,
    search,
    significant,
)
from ..worksheet import verifications as by
from ..worksheet.amounts import amount, amount_of
from ..worksheet.answers import Answer, Kind
from ..worksheet.factors import REPORTED
from ..worksheet.plotting import assessment_point, from_zero, series
from ..worksheet.sheet import InputRestriction, Worksheet
from ..worksheet.symbols import B, any_load, any_size, depth, length, p, pressure, sigma_m, t
from .base import asked_for, column
from .required_margin import what_is_unacceptable

AT_CRITICAL_LOAD = ("cr", "at the critical load")
CRITICAL_SIZE_COLUMNS = tuple(
    column(f"critical_{size.name}", size.variant("cs", "at the critical size"), "down")
    for size in (length, depth)
)

# What the searches on load and on size change.
FOR_THE_CATALOGUE = (
    Formula(
        any_load.variant("cr", "at the limit"),
        load_factor * any_load,
        source=DEFINITION,
        verified=by.EACH_LEVEL,
    ),
    Formula(
        any_size.variant("cs", "at the limit"),
        size_factor * any_size,
        source=DEFINITION,
        verified=by.ABOUT_ITS_CENTRE,
    ),
)

_TIED = {
    "beta": "β",
    "beta0": "β0",
    "cmod": "measurement",
    "effective_crack_size": "effective size",
    "gauges": "set of readings",
    "h1": "h1",
    "h1_column": "h1",
    "h1_length": "h1",
    "k_per_stress": "K per stress",
}
# With each, what stands for it once a reversal has removed the correction for constraint.
_REQUIRED = {
    "required_ctod": "",
    "required_k": "",
    "required_j": "",
    "ctod_to_specify": "required_ctod",
    "k_to_specify": "required_k",
}
_TEN_PERCENT = np.array([0.9, 1.0, 1.1])


class CriticalLoad:
    def __init__(
        self, sheet: Worksheet, variation: Variation, source: Source, *, worked: bool
    ) -> None:
        sheet.heading("Margin on load")
        self.found = sheet.solve(variation, source)
        sheet.export(load_factor=variation.factor)
        self.kind = Kind.ALLOWANCE if "critical-load" in asked_for(sheet) else Kind.RESERVE
        sheet.answer(load_factor=Answer(self.kind, "margin on load"))
        self.at_root: Mapping[Symbol, Symbol] = {}
        if worked:
            sheet.heading("Working at the critical load")
            self.at_root = sheet.rework(self.found, *AT_CRITICAL_LOAD)

    def at_the_limit(self, sheet: Worksheet) -> Mapping[Symbol, Symbol]:
        """The loads at the root, written out now if they are not yet."""
        if not self.at_root:
            self.at_root = sheet.rework(self.found, *AT_CRITICAL_LOAD, in_full=False)
        return self.at_root

    def finding(self, case: Case, event: str = "Failure is predicted") -> str:
        variation = self.found.variation
        if not any(case[load] for load in variation.changes):
            return "There is no primary load, and so no margin on it."
        if not case.has(variation.factor):
            return _no_root("load", case, self.found)
        factor = amount(case, variation.factor)
        loads = "" if pressure in variation.changes else self._loads(case)
        if case.is_limited(self.found):
            return (
                f"The load can rise to at least {factor} times its value{loads}; "
                f"the search met {case.limit(self.found)} first."
            )
        return f"{event} at {factor} times the assessed load{loads}."

    def pressure_finding(self, case: Case) -> Iterator[str]:
        critical = self.at_root.get(pressure)
        if critical is not None and case.has(critical) and case[pressure] > 0:
            others = any(case[load] for load in self.found.variation.changes if load != pressure)
            bound = "at least " if case.is_limited(self.found) else ""
            finding = f"The critical pressure is {bound}{amount(case, critical)}"
            if others:
                finding += f", with the other loads in proportion{self._loads(case)}"
            yield f"{finding}."

    def _loads(self, case: Case) -> str:
        loads = " and ".join(
            f"{load.display} = {amount(case, self.at_root[load])}"
            for load in self.found.variation.changes
            if load in self.at_root and case[load] != 0 and load not in (pressure, profile.scale)
        )
        return f" ({loads})" if loads else ""


class CriticalSize:
    """`word` is what the method calls that size. Unless `worked`, only the size is written out."""

    def __init__(
        self,
        component: Component,
        variation: Variation,
        source: Source,
        *,
        worked: bool = True,
        word: str = "critical",
    ) -> None:
        self.component, self.word, sheet = component, word, component.sheet
        sheet.heading(f"{word.capitalize()} flaw size")
        self.found = sheet.solve(variation, source)
        if worked:
            sheet.heading(f"Working at the {word} size")
        at_root = sheet.rework(self.found, "cs", f"at the {word} size", in_full=worked)
        # The answer is a flaw that may be reported, and not that flaw with its tolerances.
        reported = {size: sheet.as_reported(size) for size in (length, depth, p)}
        self.at_root = at_root | {
            size: at_root[given] for size, given in reported.items() if given in at_root
        }
        sheet.export(**{f"{word}_{size.name}": self.at_root[size] for size in component.sizes})
        for size in component.sizes:
            words = f"{word} {'depth' if size == depth else 'length'}"
            sheet.answers[f"{word}_{size.name}"] = Answer(Kind.ALLOWANCE, words, reported[size])

    @staticmethod
    def restrictions(component: Component) -> list[tuple[InputRestriction, str]]:
        """The inputs that hold for this flaw alone, and so cannot serve a search over others."""
        assessed = component.sheet.draft()
        trial = (
            component.size_variation().apply(assessed, 1.01)
            if component.sheet.restrictions
            else assessed
        )
        return [
            (restriction, moved[0])
            for restriction in component.sheet.restrictions
            if (moved := restriction.differs(assessed, trial))
        ]

    @classmethod
    def refuse_if_tied(cls, component: Component) -> None:
        for restriction, moved in cls.restrictions(component):
            message = f"This holds for one {moved}, but `critical-size` tries others."
            component.sheet.inputs.refuse((restriction.key,), message, restriction.mend)

    def finding(self, case: Case) -> str:
        if not case.has(self.found.variation.factor):
            return _no_root("size", case, self.found)
        words, sizes = {length: "long", depth: "deep"}, self.component.sizes
        size = " and ".join(f"{amount(case, self.at_root[one])} {words[one]}" for one in sizes)
        if len(sizes) > 1:
            size += ", at the same shape"
        if p in self.at_root:
            ligament = amount(case, self.at_root[p], rounded_up)
            size += f" and centre, and so with a ligament of {ligament}"
        if self.component.sheet.reported:
            size += ", as reported by the inspection"
        if case.is_limited(self.found):
            return (
                f"The {self.word} flaw is at least {size}; "
                f"the search met {case.limit(self.found)} first."
            )
        return f"The {self.word} flaw is {size}."

    def plots(self, case: Case) -> Iterator[Plot]:
        if len(self.component.sizes) > 1 and case.state != State.INVALID:
            yield tolerable_sizes(case, self.component, self.found.variation)


def answer_the_requirement(sheet: Worksheet, to_specify: Symbol) -> None:
    """Of the measures of the required toughness, a sentence names the one to specify."""
    for key, stand_in in _REQUIRED.items():
        if key in sheet.exports:
            words = "required toughness" if sheet.exports[key] == to_specify else ""
            sheet.answers[key] = Answer(Kind.DEMAND, words, stand_in=stand_in)


def beta_of_the_requirement(case: Case, ratio: Symbol | None) -> Iterator[str]:
    """At level II the requirement has a β of its own, which the table of results does not show."""
    if ratio is not None and ratio != iso.beta:
        yield (
            f"The requirement takes β = {amount(case, ratio, significant)}, "
            f"for m = {iso.REQUIRED_TOUGHNESS_M:g} by Formula (4)."
        )


def on_thin_specimens(sheet: Worksheet, case: Case) -> Iterator[str]:
    """After a required toughness, which is that of the component's own thickness."""
    if sheet.inputs.has("toughness.size_correction") or not case.has(B):
        return
    if case[B] < (1 - THICKNESS_TOLERANCE) * case[t]:
        yield "That is for the full thickness: specimens as thin as those given must show more."


def _no_root(what: str, case: Case, found: Found) -> str:
    return f"No smaller {what} was found acceptable before the search met {case.limit(found)}."


def tolerable_sizes(case: Case, component: Component, variation: Variation) -> Plot:
    """For each shape of flaw, grow the smallest valid one until it is no longer acceptable."""
    slenderness = np.geomspace(0.5, 100, 47)[:, None]
    long, deep = map(component.sheet.as_reported, (length, depth))
    depths = case[deep] * np.geomspace(1 / 64, 8, 37)
    lengths, depths = np.broadcast_arrays(slenderness * depths, depths)
    trial_length, trial_depth = Symbol("trial_length"), Symbol("trial_depth")
    grid = case.scenario.varied(
        component.resized({length: trial_length, depth: trial_depth}),
        variation.holding,
        {trial_length.name: lengths.ravel(), trial_depth.name: depths.ravel()},
    )
    valid = (grid.states != State.INVALID).reshape(depths.shape)
    shapes = np.flatnonzero(valid.any(axis=1))
    start = grid.rows(shapes * depths.shape[1] + valid.argmax(axis=1)[shapes])
    bracket = search(start, variation)
    x, y = bracket.inside * start[long], bracket.inside * start[deep]
    return depth_against_length(case, x, y, bracket.limited)


def depth_against_length(case: Case, x: Array, y: Array, limited: Mask) -> Plot:
    failing = np.where(limited, np.nan, y)
    long, deep = (_as_reported(case, size) for size in (length, depth))
    drawn = (
        series("Tolerable size", "other", x, y),
        series("Verdict changes", "data", x, failing),
        series("Limit of validity comes first", "bound", x, np.where(limited, y, np.nan)),
        assessment_point(case, long, deep),
    )
    return Plot(
        "Tolerable depth against length",
        "Crack length ℓ, mm",
        "Crack depth d, mm",
        tuple(one for one in drawn if one.x),
        from_zero(long, *x),
        from_zero(deep, *y),
        note="Each mark ends a search along flaws of one shape, under the assessed gross stress. "
        "No assumption is reversed." + about_the_centre(case),
    )


def _as_reported(case: Case, size: Symbol) -> float:
    reported = size.variant(*REPORTED)
    return case[reported if reported in case.sheet else size]


def about_the_centre(case: Case) -> str:
    if not case.has(p):
        return ""
    centre = amount_of(
        case.sheet, _as_reported(case, p) + _as_reported(case, depth) / 2, p, rounded_up
    )
    return f" It holds only for flaws whose centre is {centre} below the surface."


def sensitivity(
    case: Case,
    sheet: Worksheet,
    margin: Variation,
    changes: Sequence[tuple[str, dict[Symbol, Expr]]],
) -> Table:
    """The margin with each group of inputs scaled by `scaled` in turn."""
    rows = []
    for label, change in changes:
        resizes = any(sheet.as_reported(size) in change for size in (length, depth))
        holding = (sigma_m,) if resizes else ()
        trial = case.scenario.varied(change, holding, {trial_scale.name: _TEN_PERCENT})
        bracket = search(trial, margin)
        cells = (
            _margin_cell(sheet, case.scenario, trial.rows(np.array([row])), factor, limited=limited)
            for row, (factor, limited) in enumerate(
                zip(bracket.inside, bracket.limited, strict=True)
            )
        )
        rows.append((label, *cells))
    return Table(
        ("Input", "−10 %", "As assessed", "+10 %"),
        tuple(rows),
        title=f"Sensitivity of {margin.factor.display}, the {margin.factor.meaning.lower()}",
        note=f"The whole procedure is run again for each cell. {what_is_unacceptable(case)}",
    )


def _margin_cell(
    sheet: Worksheet, assessed: Scenario, trial: Scenario, factor: float, *, limited: bool
) -> str:
    if key := sheet.broken_restrictions(assessed, trial)[0]:
        return f"needs another {_TIED.get(key, 'input')}"
    if trial.states[0] == State.INVALID:
        limit = trial.broken_limit()
        return f"past {limit.in_words}" if limit else "cannot be computed"
    if np.isnan(factor):
        return "none"
    return f"{'≥ ' if limited else ''}{rounded_down(float(factor))}"
