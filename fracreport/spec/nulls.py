"""Each `null` of a whole spec: whether it has something to unset, and where it stands."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from .cases import Cases
from .kinds import Entries, Entry, Reading, value_of
from .model import AssessmentSpec, Spec
from .unsetting import keys_given, refuse_idle_nulls, unset_by_cases


def check_nulls(
    base: Entries,
    included: Collection[str],
    assessments: Sequence[AssessmentSpec],
    cases: Cases | None,
    reading: Reading,
) -> Cases | None:
    """`included` has the keys that the base takes away. Gives the cases, if they are sound."""
    refuse_idle_nulls(base, included, reading)
    # A key that the base has unset already may be unset again.
    anywhere = set(base)
    for assessment, outer in _with_stages(assessments):
        inherited = {*base, *(key for one in outer for key in one.entries)}
        refuse_idle_nulls(assessment.entries, inherited, reading)
        sides = _by_side(assessment).values()
        for own in sides:
            refuse_idle_nulls(own, {*inherited, *assessment.entries}, reading)
        anywhere |= keys_given([assessment.entries, *sides])
    # In a grid, `null` beside other values means "and without it".
    if cases is None or cases.varied:
        return cases
    known = len(reading.problems)
    for key, _, entry in unset_by_cases(cases):
        refuse_idle_nulls({key: entry}, anywhere, reading)
    return cases if len(reading.problems) == known else None


def all_unset(spec: Spec) -> Iterator[tuple[str, str, Entry]]:
    """Each key with what it is unset for, in words."""
    yield from ((key, "the whole job", one) for key, one in spec.entries.items() if one.unset)
    for assessment, outer in _with_stages(spec.assessments):
        name = f"stage {assessment.id}" if outer else f"assessment {assessment.id}"
        yield from ((key, name, one) for key, one in assessment.entries.items() if one.unset)
        for side, own in _by_side(assessment).items():
            yield from ((key, f"{name}, {side}", one) for key, one in own.items() if one.unset)
    rows: dict[tuple[str, Entry], list[int]] = {}
    for key, row, entry in unset_by_cases(spec.cases):
        rows.setdefault((key, entry), []).append(row)
    for (key, entry), its in rows.items():
        yield key, f"{len(its)} cases" if its[1:] else f"case {spec.cases.names[its[0]]}", entry


def _by_side(assessment: AssessmentSpec) -> dict[str, Entries]:
    sides: dict[str, Entries] = value_of(assessment.entries, "sides", {})
    return sides


def _with_stages(
    assessments: Sequence[AssessmentSpec], outer: tuple[AssessmentSpec, ...] = ()
) -> Iterator[tuple[AssessmentSpec, tuple[AssessmentSpec, ...]]]:
    """Each with those that it stands in."""
    for assessment in assessments:
        yield assessment, outer
        yield from _with_stages(assessment.stages, (*outer, assessment))
