"""The inherited inputs that `null` took away. A reader must see that they were left out."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

from ..record.labels import label_of
from ..spec.inputs import Inputs
from ..spec.model import Spec
from ..spec.nulls import all_unset
from ..trace.steps import Origin

_MOST_NAMED = 6


def unset_settings(inputs: Inputs, shown: Collection[str]) -> Iterator[Origin]:
    """Where a default or a test stands in for a key, that is `shown` too, in a row of its own."""
    unset = {
        f"{_told_apart(key)} as inherited" if key in shown else _told_apart(key): entry
        for key, entry in inputs.unset().items()
    }
    for stage in inputs.assessment.stages:
        own = ((key, entry) for key, entry in stage.entries.items() if entry.unset)
        unset |= {f"{_told_apart(key)} in stage {stage.id}": entry for key, entry in own}
    for name, entry in unset.items():
        yield replace(entry.origin(name), label=label_of(name), words="unset")


def unset_in_words(spec: Spec) -> Iterator[str]:
    """For the first page, since the table of inputs has only those of the worst case."""
    each = [
        f"{_named(key, spec)} in {where} ({entry.origin(key)})"
        for key, where, entry in all_unset(spec)
    ]
    if len(each) > _MOST_NAMED:
        each[_MOST_NAMED - 1 :] = [f"and {len(each) - _MOST_NAMED + 1} more"]
    if each:
        yield f"These inherited inputs are unset: {'; '.join(each)}."


def _named(key: str, spec: Spec) -> str:
    symbols = (symbol for symbol, own in spec.vocabulary.input_keys.items() if own == key)
    name = next((symbol.meaning for symbol in symbols), label_of(_told_apart(key)))
    return name if name.startswith(("Poisson", "Young", "Lüders")) else name[0].lower() + name[1:]


def _told_apart(key: str) -> str:
    """The weld metal's strengths have the names of the material's."""
    return f"{key} of the weld" if key.startswith("weld.") and key.endswith("strength") else key
