"""A job for `fracreport weibull`: its keys, and reading it with the files that it names."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import get_args

import numpy as np

from ..errors import BadValueError, Place, SpecError
from ..record import Document
from ..spec import limits
from ..spec.blocks import CTOD, PLAIN_DOCUMENT
from ..spec.constraint.fields import VOLUME
from ..spec.document.decoding import decode
from ..spec.document.yaml_tree import Node, Pairs, parse_yaml
from ..spec.files import Files
from ..spec.kinds import Choice, Entries, Entry, Quantity, Reading, Section
from ..spec.reader import document_of, refuse_other_version
from ..spec.toughness.results import BendTests, Results, results_of
from ..spec.units import PLAIN, STRAIN, STRESS
from ..trace import Origin, in_full
from .field_files import FIELDS, Fields
from .linking import History, Model, Sample
from .provenance import Provenance
from .stress import Criterion

FORMAT_VERSION = 1
_FEWEST, _MOST = 5, 1000

_SET = Section(
    {
        "ctod": results_of("ctod", CTOD, "The critical CTOD", may_repeat=True),
        "fields": FIELDS,
        "symmetry": Quantity(PLAIN, 1, 1000, about="The specimen's volume over the model's."),
    },
    required=("ctod", "fields"),
    about="Give its `ctod` results and its `fields`.",
)
_JOB = Section(
    {
        "fracreport": Choice((FORMAT_VERSION,), about="The version of the format: 1."),
        "document": PLAIN_DOCUMENT,
        "criterion": Choice(get_args(Criterion)),
        "reference_volume": Quantity(VOLUME, 1e-12, 1e6),
        "poissons_ratio": Quantity(PLAIN, 0, 0.5),
        "process_zone": Section(
            {"plastic_strain": Quantity(STRAIN, 0, 0.1), "stress": Quantity(STRESS, 0, 10_000)}
        ),
        "deep": _SET,
        "shallow": _SET,
    },
    required=("fracreport", "document", "deep"),
)
_MODEL_KEYS = {
    "criterion": "criterion",
    "reference_volume": "unit_volume",
    "poissons_ratio": "nu",
    "process_zone.plastic_strain": "least_strain",
    "process_zone.stress": "least_stress",
}


@dataclass(frozen=True)
class SpecimenSet:
    """`steps` names those of the sample's history."""

    name: str
    sample: Sample
    results: Results
    steps: tuple[str, ...]
    symmetry: float
    filtered: bool
    fields: Fields | None = None

    @property
    def provenance(self) -> Provenance:
        return self.fields.provenance if self.fields else Provenance()

    @cached_property
    def whole_zone(self) -> History:
        """The history of all that has yielded, without the thresholds."""
        if self.fields is None:
            return self.sample.history
        model = replace(self.sample.history.model, least_strain=0.0, least_stress=0.0)
        zones = (model.process_zone(frame, self.symmetry) for frame in self.fields.frames[::-1])
        filled = takewhile(lambda zone: zone.volume.size and zone.ctod, zones)
        return History(model, list(filled)[::-1])


@dataclass(frozen=True)
class Job:
    name: str
    document: Document
    model: Model
    sets: tuple[SpecimenSet, ...]
    entries: Mapping[str, Entry]
    files: Files

    def origin(self, key: str, default: str = "") -> Origin:
        return self.entries[key].origin(key) if key in self.entries else Origin(key, default)


def load_job(path: Path) -> Job:
    """Raises `SpecError` with every problem found."""
    return read_job(path.name, Files(path.parent))


def read_job(name: str, files: Files) -> Job:
    reading = Reading(files)
    try:
        text, encoding = decode(files.read(name, limits.SPEC_BYTES)[1])
        tree = parse_yaml(text)
        refuse_other_version(tree)
        top = _JOB.read(tree, Place(name, 1), reading)
    except BadValueError as error:
        raise SpecError([error.at(Place(name))], files.folder) from None
    files.note_reading(name, f"The job, in {encoding}.")
    entries = _flat(top)
    given = {field: entries[key] for key, field in _MODEL_KEYS.items() if key in entries}
    model = Model(**{field: entry.value for field, entry in given.items() if not entry.faulty})
    _check_symmetry(entries, reading)
    sets = [_read_set(one, entries, model, tree, reading) for one in ("deep", "shallow")]
    if reading.problems:
        raise SpecError(reading.problems, files.folder)
    document = document_of(top["document"].value)
    return Job(name, document, model, tuple(filter(None, sets)), entries, files)


def _flat(top: Entries) -> Entries:
    return top | {
        f"{block}.{key}": entry
        for block in ("process_zone", "deep", "shallow")
        if block in top
        for key, entry in (top[block].value or {}).items()
    }


def _check_symmetry(entries: Entries, reading: Reading) -> None:
    for name in ("deep", "shallow"):
        given, fields = entries.get(f"{name}.symmetry"), entries.get(f"{name}.fields")
        if fields is None:
            continue
        stated = None if fields.faulty else fields.value.provenance.symmetry
        if given is None and {"deep", "shallow"} <= entries.keys():
            reading.refuse(
                entries[name].place.child("symmetry"),
                "With two sets this key is needed, since m depends on both factors.",
                "Add `symmetry:`, the specimen's volume over the model's: 4 for a quarter model, "
                "and 1 for a whole one or a table from `specimen-fields`.",
            )
        elif given and not given.faulty and stated not in (None, given.value):
            reading.refuse(
                given.place,
                f"The column `symmetry` of {fields.value.file} gives {stated:g}.",
                f"Write `symmetry: {stated:g}`, or name the table that was meant.",
            )


def _read_set(
    name: str, entries: Entries, model: Model, tree: Node, reading: Reading
) -> SpecimenSet | None:
    ctod, fields = entries.get(f"{name}.ctod"), entries.get(f"{name}.fields")
    symmetry = getattr(entries.get(f"{name}.symmetry"), "value", None) or 1.0
    results = _results(ctod, reading) if ctod and not ctod.faulty else None
    history = _history(fields, model, symmetry, reading) if fields and not fields.faulty else None
    if not (ctod and fields and results and history):
        return None
    least, most = history.ctods[[0, -1]].tolist()
    outside = [
        f"{typed} ({where})"
        for value, typed, where in zip(results.values, results.typed, results.where, strict=True)
        if not least <= value <= most
    ]
    if outside:
        reading.refuse(
            ctod.place,
            f"The steps of {fields.value.file} that have a process zone run from a CTOD of "
            f"{in_full(least)} to {in_full(most)} mm, and nothing is extrapolated. "
            f"These results lie outside: {'; '.join(outside)}.",
            "Analyse further load steps. Leaving the results out would bias m.",
        )
        return None
    steps = fields.value.steps[-len(history.zones) :]
    sample = Sample(history, np.array(results.values))
    filtered = _has(tree, name, "ctod", "where")
    return SpecimenSet(name, sample, results, steps, symmetry, filtered, fields.value)


def _has(node: Node | None, *keys: str) -> bool:
    for key in keys:
        node = node.get(key) if isinstance(node, Pairs) else None
    return node is not None


def _results(entry: Entry, reading: Reading) -> Results | None:
    results = entry.value
    if isinstance(results, BendTests):
        mend = "Give a column of CTOD, worked out as the analysis works out its own."
        reading.refuse(entry.place, "`bend_specimen` cannot be used here.", mend)
    elif not isinstance(results, Results) or len(set(results.values)) < _FEWEST:
        message = f"A fit needs at least {_FEWEST} different results."
        reading.refuse(entry.place, message, "List every test; 30 or more are recommended.")
    elif len(results.values) > _MOST:
        message = f"There are more than the limit of {_MOST} results."
        reading.refuse(entry.place, message, "Give one kind of specimen at one temperature.")
    else:
        return results
    return None


def _history(entry: Entry, model: Model, symmetry: float, reading: Reading) -> History | None:
    """From the first step that has a process zone."""
    fields: Fields = entry.value
    zones = [model.process_zone(frame, symmetry) for frame in fields.frames]
    filled = [index for index, zone in enumerate(zones) if zone.volume.size]
    mend = "Check the stresses and strains, their units, and `process_zone`."
    if len(filled) < 2:
        reading.refuse(entry.place, "Fewer than two load steps have a process zone.", mend)
    elif empty := [index for index in range(filled[0], len(zones)) if index not in filled]:
        message = f"Step {fields.steps[empty[0]]} has no process zone, though an earlier one has."
        reading.refuse(Place(fields.file, fields.lines[empty[0]]), message, mend)
    elif zones[filled[0]].ctod == 0:
        place = Place(fields.file, fields.lines[filled[0]])
        reading.refuse(place, "This step has a process zone at a CTOD of 0.", "Check its CTOD.")
    else:
        return History(model, zones[filled[0] :])
    return None
