"""Warnings of what can make m too high, although the fit is good and its interval closed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from math import gcd, isclose

import numpy as np

from ..trace import (
    OWN_RULE,
    Check,
    Sheet,
    Source,
    Symbol,
    Table,
    in_full,
    rounded_down,
    significant,
)
from ..worksheet.publications import ISO_27306
from .calibration import LEAST, OWN_METHOD, Calibration
from .job import SpecimenSet
from .likelihood import fitted_shape
from .linking import History, Sample
from .lookups import USERS_DATA, write_found

SMALL_SCALE_SHAPE = 2  # of the CTOD results, by B.2, Note 3
# Below 2, the least error that a forgotten plane of symmetry makes.
VOLUME_RATIO = 1.8
THRESHOLD_GAIN = 1.05
_DEEP_CRACK = (0.45, 0.55)  # a/W, by B.2
_ROUNDING = 1e-3

b = Symbol("b", "b", "", "Weibull shape of the CTOD results")
v = Symbol("v", "v", "", "Greater over lesser plastic zone of the two specimens, at one CTOD")
m_whole = Symbol("m_whole", "m_whole", "", "Lower end of the interval, without the thresholds")

_NOTE_3 = ISO_27306.at("B.2, Note 3")


def _fact(name: str, title: str, source: Source, remedy: str) -> Check:
    return Check(name, title, None, source, "advice", remedy=remedy)


def of_inputs(sets: Sequence[SpecimenSet]) -> Iterator[Check]:
    """Those that the tables and the results show before any fit. Each has failed."""
    for one in sets:
        if one.provenance.mesh == "coarse":
            yield _fact(
                f"{one.name}-mesh",
                f"The {one.name} fields are from a coarse mesh",
                ISO_27306.at("B.3.3, Table B.2"),
                "It does not resolve the crack tip. Make the table again without `--coarse`.",
            )
        if (times := gcd(*Counter(one.results.values).values())) > 1:
            yield _fact(
                f"{one.name}-repeats",
                f"The {one.name} results are the same list {times} times over",
                OWN_RULE,
                "That narrows the interval and raises its lower end. List each test once.",
            )
    ratio, (least, most) = sets[0].provenance.crack_ratio, _DEEP_CRACK
    if ratio is not None and not least <= ratio <= most:
        yield _fact(
            "deep-crack",
            f"The deep fields are for a/W = {ratio:g}, outside {least} to {most}",
            ISO_27306.at("B.2"),
            "Check that each set names its own table.",
        )
    if len(sets) == 2:
        yield from _of_pair(*sets)


def _of_pair(deep: SpecimenSet, shallow: SpecimenSet) -> Iterator[Check]:
    first, second = (one.sample.history.stresses(LEAST) for one in (deep, shallow))
    one_table = np.array_equal(first, second)
    if one_table or (shallow.provenance.crack_ratio or 0) >= _DEEP_CRACK[0]:
        yield _fact(
            "shallow-crack",
            "The shallow fields are those of a deep crack",
            _NOTE_3,
            "Two sets of one constraint say no more than one. Analyse the shallow specimen with "
            "its own crack, as by `--crack-ratio`.",
        )
    strengths = [found for one in (deep, shallow) if (found := one.provenance.yield_strength)]
    if len(strengths) == 2 and not isclose(*strengths, rel_tol=_ROUNDING):
        yield _fact(
            "one-steel",
            f"The two tables are for yield strengths of {strengths[0]:g} and {strengths[1]:g} MPa",
            OWN_RULE,
            "That would be taken for constraint. Analyse one steel at one temperature.",
        )


def work_one_set(sheet: Sheet, sample: Sample, count: Symbol, upper_limit: Symbol) -> None:
    sheet.heading("Whether one set can be trusted")
    sheet.check(
        _fact(
            "one-set",
            "One set alone cannot confirm m",
            _NOTE_3,
            "It finds m from how σ_W grows with the load, which depends on the mesh, even a fine "
            "one. The value and its lower end can both be far too high, which is the unsafe side. "
            "Test shallow-cracked specimens too, and add them under `shallow`.",
        )
    )
    table = Table(("CTOD results fitted by maximum likelihood",), ((str(sample.ctods.size),),))
    write_found(sheet, b, fitted_shape(sample.ctods), (count,), table, OWN_METHOD)
    sheet.check(
        Check(
            "small-scale-scatter",
            "Scatter of the CTOD against that of small-scale yielding",
            b / SMALL_SCALE_SHAPE > upper_limit,
            _NOTE_3.remarked("with this program's limit"),
            "advice",
            remedy="Small-scale yielding can give this much scatter, whatever m is.",
        )
    )


def work_volumes(sheet: Sheet, sets: Sequence[SpecimenSet], factors: tuple[Symbol, ...]) -> None:
    """At a low load the depth of a crack hardly changes its plastic zone; a wrong factor does."""
    histories = [one.whole_zone for one in sets]
    ctod = max(float(history.ctods[0]) for history in histories)
    if any(history.ctods[-1] < ctod for history in histories):
        title = "The two tables share no CTOD, so their volumes cannot be compared"
        sheet.check(_fact("volumes", title, OWN_RULE, "Start both at a low load."))
        return
    sheet.heading("The volumes of the two models")
    volumes = [_volume_at(history, ctod) for history in histories]
    columns = ("Least CTOD of both tables, mm", "Deep, mm³", "Shallow, mm³")
    table = Table(columns, ((in_full(ctod), *map(significant, volumes)),))
    write_found(sheet, v, max(volumes) / min(volumes), factors, table, USERS_DATA)
    sheet.check(
        Check(
            "volumes",
            "Agreement of the two plastic zones at a low load",
            v <= VOLUME_RATIO,
            OWN_RULE,
            "advice",
            remedy="Unless their thickness or a high first load step explains it, a `symmetry` or "
            "a volume is wrong, and so is m.",
        )
    )


def _volume_at(history: History, ctod: float) -> float:
    volumes = np.log([zone.volume.sum() for zone in history.zones])
    return float(np.exp(np.interp(np.log(ctod), np.log(history.ctods), volumes)))


def work_thresholds(
    sheet: Sheet, sets: Sequence[SpecimenSet], lower_end: Symbol, inputs: tuple[Symbol, ...]
) -> None:
    """B.4.2 has the process zone as almost the plastic zone, so m must not rest on a cut."""
    if not any(map(_is_cut, sets)):
        return
    sheet.heading("The effect of the thresholds")
    whole = Calibration(tuple(Sample(one.whole_zone, one.sample.ctods) for one in sets))
    mend = "Remove `process_zone`, or justify it."
    if whole.estimate is None or whole.interval is None:
        title = "Without the thresholds of the process zone there is no value of m"
        sheet.check(_fact("thresholds", title, OWN_RULE, mend))
        return
    low, high = whole.interval
    cells = tuple(map(significant, (whole.estimate, low, high)))
    table = Table(("m from all that has yielded", "Lower end", "Upper end"), (cells,))
    write_found(sheet, m_whole, low, inputs, table, OWN_METHOD)
    sheet.check(
        Check(
            "thresholds",
            "Rise of m from the thresholds of the process zone",
            lower_end / m_whole <= THRESHOLD_GAIN,
            OWN_RULE,
            "advice",
            remedy=f"The whole plastic zone gives a lower end of {rounded_down(low)}. {mend}",
        )
    )


def _is_cut(one: SpecimenSet) -> bool:
    pairs = zip(reversed(one.sample.history.zones), reversed(one.whole_zone.zones), strict=False)
    return any(cut.volume.size < whole.volume.size for cut, whole in pairs)
