"""How one set of keys is laid over another: a spec over what it includes, a case over the spec."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import groupby

from .blocks import RESISTANCE_CURVES, TOUGHNESS_MEASURES
from .kinds import Entries
from .vocabulary import Vocabulary

# By key, those that it replaces, itself among them.
Rivals = Mapping[str, set[str]]

OF_THE_TESTS = ("toughness.temperature", "toughness.specimen_thickness")
_IN_TRANSITION = ("charpy", "t27j", "t0", "master_curve")
_OF_THEIR_OWN_KIND = {f"toughness.{key}" for key in (*_IN_TRANSITION, *RESISTANCE_CURVES)}


@cache
def rivals_on(vocabulary: Vocabulary, type_name: str | None) -> Rivals:
    """With the loads that are only several ways to give one, on this type of component."""
    return _rivals(vocabulary, [("load", pair) for pair in vocabulary.rival_loads(type_name)])


def rivals_on_any_type(vocabulary: Vocabulary) -> Rivals:
    return _rivals(vocabulary, [])


def _rivals(vocabulary: Vocabulary, groups: list[tuple[str, tuple[str, ...]]]) -> Rivals:
    # These may stand together, but an override of one is of other tests than the base's.
    other_tests = [("toughness", ("charpy", "t27j"))]
    other_tests += [
        ("toughness", (curve, other))
        for curve in RESISTANCE_CURVES
        for other in (*TOUGHNESS_MEASURES, *_IN_TRANSITION)
    ]
    exclusive = [
        (block, g) for block, section in vocabulary.blocks.items() for g in section.exclusive
    ]
    rivals: dict[str, set[str]] = {}
    for block, names in (*groups, *other_tests, *exclusive):
        keys = [f"{block}.{name}" for name in names]
        for key in keys:
            rivals.setdefault(key, set()).update(keys)
    return rivals


def laid_over(beneath: Entries, layer: Entries, rivals: Rivals) -> Entries:
    """A key that is unset takes the place of that key alone, and stays as a mark."""
    entries = dict(beneath)
    given = [key for key, entry in layer.items() if not entry.unset]
    for key in given:
        for replaced in rivals.get(key, ()):
            gone = entries.pop(replaced, None) and replaced not in given
            # What was said of one kind of test does not pass to another.
            if gone and {key, replaced} & _OF_THEIR_OWN_KIND:
                entries = {k: v for k, v in entries.items() if k not in OF_THE_TESTS}
    return entries | layer


def by_file(entries: Entries) -> Iterator[Entries]:
    """Within each block, the keys of an included file come before those that may replace them."""
    return (dict(run) for _, run in groupby(entries.items(), lambda item: item[1].place.file))
