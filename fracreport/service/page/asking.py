"""What the form is to ask for each method and flaw, found by running them on an empty spec."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ...calculation.dates import DATE_KEY
from ...calculation.procedure import work_method
from ...catalogue.vocabulary import VOCABULARY
from ...components.base import TYPE_KEY, Body, ComponentType, Flaw
from ...components.types import FLAWS, TYPES
from ...components.weighed.choice import FINITE_ELEMENT, SOLUTIONS
from ...methods import METHODS
from ...record.labels import CHOICES
from ...spec import dig_rules
from ...spec.blocks import CONTENTS, TOUGHNESS
from ...spec.declarations import Load
from ...spec.files import Files
from ...spec.inputs import Inputs, RefusedError
from ...spec.model import STAGES_KEY
from ...spec.reader import read_spec
from ...spec.seams import IN_SEAM
from ...spec.stages import stages_among
from ...worksheet.sheet import Worksheet

# A weld's residual stress is taken until the user says that there is none.
_WELDED = {"residual_stress": "as-welded"}
QUESTIONS = (
    ("Is it safe?", {"method": "fad", **_WELDED}),
    ("How large may it be?", {"method": "fad", "find": ["critical-size"], **_WELDED}),
    ("How cold may it be?", {"method": "fad", "find": ["critical-temperature"], **_WELDED}),
    ("How long will it last?", {"method": "fatigue-life", **_WELDED}),
    ("What toughness must be ordered?", {"method": "purchase-order", **_WELDED}),
)
_ON_THE_DIAGRAM = ("fad", "fatigue-life", "stages", "purchase-order")
# Not needed, but too often given, or too weighty, to be tucked away.
_USUAL = {
    *(f"document.{key}" for key in ("title", "number")),
    "material.temperature",
    "toughness.temperature",
    "toughness.specimen_thickness",
    "weld.attachment_length",
    "weld.offset",
    *(key.path for key in VOCABULARY.keys if key.usual),
    # The range of each body's most usual load.
    *(cycles.path for flaw in FLAWS if (cycles := flaw.body.loads[0].range)),
    "load.cycles_per_year",
    "load.history.duration",
    "load.spectrum.duration",
    *(f"toughness.charpy.{key}" for key in ("energy", "temperature", "thickness")),
    *(f"load.proof.{key}" for key in ("pressure", "date", "temperature")),
    "find",
    "residual_stress",
}
_MEASURES = [
    f"toughness.{key}" for key in dict.fromkeys(k for group in TOUGHNESS.exclusive for k in group)
]
_ALL_KEYS = [f"{name}.{key}" for name, block in VOCABULARY.blocks.items() for key in block.keys]


def form_fields() -> dict[str, Any]:
    commonest_first = sorted(TYPES.items(), key=lambda item: -len(item[1].measured))
    return {
        "questions": [{"text": text, "assessment": assessment} for text, assessment in QUESTIONS],
        "types": {
            name: {"title": kind.title, "curved": kind.body.curved}
            for name, kind in commonest_first
        },
        "words": {**CHOICES, "true": "yes", "false": "no"} | {n: k.title for n, k in TYPES.items()},
        "known": _ALL_KEYS,
        "usual": sorted(_USUAL),
        "solutions": dict.fromkeys(_ON_THE_DIAGRAM, FINITE_ELEMENT),
        "reads": {method: dict(_reads(method)) for method in METHODS},
    }


def _reads(method: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """A chain reads what its stages do. Any stage may give the load, so the top need not."""
    stages = stages_among(METHODS[method].options)
    if stages is None:
        yield from _by_type(method)
        return
    of_stages = [dict(_by_type(one)) for one in stages.methods]
    for name, first in of_stages[0].items():
        keys = {key for by_type in of_stages for key in by_type[name]["keys"]}
        needed = [STAGES_KEY, *(key for key in first["needed"] if not key.startswith("load."))]
        yield name, {"keys": sorted(keys), "needed": needed, "either": [_MEASURES, []]}


def _by_type(method: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for name, kind in TYPES.items():
        inputs = _tried(method, name)
        if any(problem.place.key == TYPE_KEY for problem in inputs.refusals.of_spec):
            continue
        keys = {key for key in _ALL_KEYS if _applies(key, kind, inputs)}
        loads = [load.path for load in kind.body.one_load if load.path in keys]
        # Any range will do, so none is needed.
        needed = inputs.lacking - set(VOCABULARY.cycling.paths) | {
            key for key in ("law", "required_life") if METHODS[method].cyclic
        }
        # A method that can pass no flaw judges no toughness, so the form does not ask for one.
        measures = _MEASURES if "acceptable" in METHODS[method].verdicts else []
        yield name, {"keys": sorted(keys), "needed": sorted(needed), "either": [measures, loads]}


def _tried(method: str, kind: str) -> Inputs:
    spec = {"component": {"type": kind}, "assessments": [{"id": "a", "method": method}]}
    read = read_spec("s", Files(Path(), {"s": json.dumps(spec).encode()}), VOCABULARY)[0]
    inputs = Inputs(read, read.assessments[0], np.array([0]))
    with suppress(RefusedError):
        work_method(Worksheet(inputs))
    return inputs


def _applies(key: str, kind: ComponentType, inputs: Inputs) -> bool:
    block = key.partition(".")[0]
    sought, cyclic = inputs.sought | inputs.used, METHODS[inputs.assessment.method].cyclic
    if key == SOLUTIONS.path:
        return key in sought
    if key in (CONTENTS, IN_SEAM):
        return kind.body.curved
    if key == DATE_KEY and dig_rules.KEY in METHODS[inputs.assessment.method].options.keys:
        return True
    if block == "component":
        sizes = map(inputs.key_of, kind.measured)
        return key in (TYPE_KEY, *sizes, *(one.path for one in kind.keys))
    if block in ("material", "toughness"):
        return True
    if block == "factors":
        return cyclic or key not in ("factors.range", "factors.life")
    if block == "weld":
        return "weld.flaw_direction" in sought
    if isinstance(kind, Flaw) and key in _loads_of_others(kind.body):
        return False
    return cyclic if key in VOCABULARY.cycling.paths else key in sought


@cache
def _loads_of_others(body: Body) -> set[str]:
    """With their ranges. A body may look for these, but only to refuse them."""
    others = [one for one in VOCABULARY.keys if isinstance(one, Load) and one not in body.loads]
    return {load.path for load in others} | {load.range.path for load in others if load.range}
