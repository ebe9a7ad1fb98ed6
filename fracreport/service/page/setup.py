"""All that the page knows of methods, keys and examples. It is asked for once."""

from __future__ import annotations

from typing import Any

from ...catalogue.declared import all_modules, declared_in
from ...catalogue.examples import example, example_names
from ...catalogue.vocabulary import ASSUMPTIONS, VOCABULARY
from ...components.types import TYPES
from ...methods import METHODS
from ...record import Sketch
from ...report import sketches
from ...spec import positions
from ...spec.kinds import Choice
from ...spec.reader import json_schema
from ...spec.shared_schemas import with_shared_parts
from ...spec.tables import FILE_KEYS
from ...trace import Check
from ...worksheet.keys import SIDE
from ..replies import Reply, data_reply
from .asking import form_fields
from .opening import as_a_job

_SIDE_LABELS = {"inside": "at the inside", "outside": "at the outside", "": "side not yet given"}


def setup() -> Reply:
    sides = SIDE.kind
    assert isinstance(sides, Choice)
    return data_reply(
        {
            "schema": with_shared_parts(json_schema(VOCABULARY), "assessments"),
            "methods": {name: method.title for name, method in METHODS.items()},
            "examples": _examples(),
            "fields": form_fields(),
            "thumbnails": {
                name: sketches.draw(Sketch(name, kind.title, {})) for name, kind in TYPES.items()
            },
            "sketches": {name: _sketches_by_side(name) for name in TYPES},
            "sides": dict(sides.aliases) | {side: side for side in sides.choices},
            "cellKeys": [
                *map(VOCABULARY.cell_keys.short, VOCABULARY.cell_keys.kinds),
                *positions.COLUMNS,
            ],
            "fileKeys": [*FILE_KEYS, "column", "columns", "unit"],
            "named": {"confirmed": _assumptions(), "waivers": _limits()},
        }
    )


def _examples() -> list[dict[str, Any]]:
    """They come ready to open, so that picking one needs no request."""
    examples = []
    for name in example_names():
        files, spec = example(name), f"{name}.yaml"
        # A folder of specs is no single example.
        if spec in files:
            examples.append(as_a_job(spec, files))
    return examples


def _sketches_by_side(name: str) -> dict[str, str]:
    labels = {key: key.replace("_", " ") for key in VOCABULARY.blocks["component"].keys}
    sides = _SIDE_LABELS if SIDE in TYPES[name].keys else {"": ""}
    title = f"Sizes of type {name}"
    return {
        side: sketches.draw(Sketch(name, title, labels | {"side": label}))
        for side, label in sides.items()
    }


def _assumptions() -> dict[str, str]:
    return {name: f"That {one.taken}" for name, one in ASSUMPTIONS.items()}


def _limits() -> dict[str, str]:
    seen: set[int] = set()
    declared = (one for module in all_modules() for one in declared_in(module, seen))
    titles = {one.id: one.title for one in declared if isinstance(one, Check)}
    return {
        name: titles.get(name, name.replace("-", " ").replace("_", " ").capitalize())
        for name in VOCABULARY.waivable
    }
