"""What a quality manager reads first: what was validated, with what result, and what was not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..trace import significant
from ..trace.steps import Table
from ..worksheet.publications import DAWES
from .equations import IN_USE
from .findings import WEAK, Findings, counted
from .mall_newman import AS_STATED
from .read import CURVE
from .sources import SOURCES

_METHODS = {
    "iso": "`fad`, constraint",
    "dawes": "`ctod-design-curve`",
    "ainsworth": "`reference-stress-j`",
    "mall-newman": "`dugdale`",
    "read": "`j-design-curve`",
}
_NOT_VALIDATED = (
    "Any verdict or margin as a whole. Outside its figures, no source prints a point of the "
    "Option 1 or Option 2 curve, a J by Ainsworth's scheme, an allowable size by Dawes or a CTOD "
    "by Dugdale's model.",
    "Cylinders, misalignment and weld toes, secondary stress, the Master Curve, Charpy energy, "
    "fatigue, m and β by finite elements, and the reading of files. These rest on the program's "
    "tests, which are not run for this report.",
    "Relations from BS 7910 and the handbooks, which were not read, beyond their part in the "
    "numbers above. The figures of all five sources, which our copies lack.",
    "Fitness for your own use. The program and this report were written by language models, and "
    "no outside body has reviewed them.",
)


@dataclass(frozen=True)
class FirstPage:
    headline: str
    identity: str
    counts: Table
    findings: tuple[str, ...]
    not_validated: tuple[str, ...]


def first_page(found: Findings, program: str, build: str) -> FirstPage:
    identity = f"This report holds for {program}, build {build}, alone. "
    if found.changes:
        identity += "Do not rely on this installation: the next page lists what has changed."
    else:
        identity += "Every comparison came out as recorded for this version."
    return FirstPage(
        headline(found), identity, _counts(found), tuple(in_brief(found)), _NOT_VALIDATED
    )


def headline(found: Findings) -> str:
    if len(found.changes) == 1:
        return "Failed: 1 comparison has changed"
    if found.changes:
        return f"Failed: {len(found.changes)} comparisons have changed"
    counts = found.counts
    return (
        f"{counts['independent']} printed numbers agree, {counts['differs']} differ for a shown "
        f"cause, {counts['unexplained']} are unexplained"
    )


def _counts(found: Findings) -> Table:
    def numbers(counts: Mapping[str, int]) -> tuple[str, ...]:
        weak = sum(counts[kind] for kind in WEAK)
        shown = (counts["independent"], weak, counts["differs"], counts["unexplained"])
        return tuple(map(str, (*shown, counts["input"])))

    rows = [
        (source.name, _METHODS[key], *numbers(counted(found.cells.get(source.name, ()))))
        for key, source in SOURCES.items()
    ]
    return Table(
        ("Source", "Method", "Agree", "Agree weakly", "Differ", "Unexplained", "Inputs"),
        (*rows, ("All", "", *numbers(found.counts))),
        marked=(len(rows),),
        note="Only the first count is evidence. A weak agreement is a repeat, a constant, a fit or "
        "a number of one figure. Dawes, and Mall and Newman, print no worked number outside "
        "their figures.",
    )


def _percentages(values: Sequence[float | None]) -> str:
    *first, last = (
        "an unknown share" if one is None else f"{significant(one, 2)} %" for one in values
    )
    return f"{', '.join(first)} and {last}"


def in_brief(found: Findings) -> Iterator[str]:
    """A sentence or two on each part that is not a count of printed numbers."""
    levels = zip(found.plates.columns[2:], found.plates.rows[-1][2:], strict=True)
    inside = ", ".join(f"{count} ({level[0].lower()}{level[1:]})" for level, count in levels)
    yield (
        "With the standard's reference stress and no safety factor, plates of Annex D broke where "
        f"no failure is predicted: {inside}."
    )

    by_curve = [one for one in found.measurements if one.route == CURVE]
    outside = sum(bool(one.outside) for one in by_curve)
    low = [one for one in by_curve if one.underestimated]
    yield (
        f"Our copy of Read has {len(by_curve)} of his readings of J. Of these, {outside} are "
        f"outside the range of his design curve, which underestimates {len(low)}. They do not "
        "validate the curve."
    )

    stated = [one for one in found.claims if one.scope == AS_STATED]
    claimed = _percentages([one.claimed for one in stated])
    worst = _percentages([one.worst for one in stated])
    yield (
        f"Mall and Newman claim {claimed} for their fitted opening, plastic zone and CTOD. "
        f"Against our direct solution they are out by up to {worst}. An assessment judges the "
        "greater of the fitted and the direct CTOD."
    )

    own = [one for one in found.claims if one.source == DAWES.name]
    yield (
        f"Of {len(own)} relations that Dawes states between his equations, "
        f"{sum(one.holds for one in own)} hold in ours."
    )

    standings = Counter(one.standing for one in found.equations)
    used = sum(standings[one] for one in IN_USE)
    yield (
        f"Of {len(found.equations)} numbered equations, {used} are implemented. Of the others, "
        f"{standings['derivation']} are steps of a derivation, {standings['repeat']} are repeats, "
        f"{standings['not-used']} are not used and {standings['lost']} is lost in our copy."
    )
