"""What the longest text costs, in each field: python benchmarks/long_text.py

Prints the time of a PDF with that field at its limit, in words and as one word, against that of
a plain report in the same process.
"""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

import fracreport
from fracreport.spec.limits import TEXT_CHARACTERS
from fracreport.system.tuning import collect_garbage_rarely

PLATE = YAML(typ="safe").load(Path(__file__).with_name("plate.yaml"))
Changes = Callable[[Callable[[int], str]], dict[str, Any]]


def in_document(**keys: Any) -> dict[str, Any]:
    return {"document": PLATE["document"] | keys}


FIELDS: dict[str, Changes] = {
    "scope": lambda text: in_document(scope=text(TEXT_CHARACTERS)),
    "assumption": lambda text: in_document(assumptions=[text(TEXT_CHARACTERS)]),
    "revision": lambda text: in_document(
        revisions=[{"revision": text(20), "description": text(TEXT_CHARACTERS)}]
    ),
    "conclusions": lambda text: in_document(conclusions=text(TEXT_CHARACTERS)),
    "section": lambda text: in_document(
        sections=[{"title": text(120), "text": text(TEXT_CHARACTERS)}]
    ),
    "table cell": lambda text: in_document(
        sections=[{"title": "T", "text": f"|a|b|\n|-|-|\n|c|{text(TEXT_CHARACTERS - 20)}|"}]
    ),
    "waiver": lambda text: {"waivers": {"constraint-crack-length": text(TEXT_CHARACTERS)}},
    "confirmation": lambda text: {"confirmed": {"restrained-ends": text(TEXT_CHARACTERS)}},
    "all short fields": lambda text: {
        **in_document(
            **dict.fromkeys(("title", "client", "project"), text(300)),
            number=text(60),
            revision=text(20),
            signoff=dict.fromkeys(("prepared", "checked", "approved"), text(100)),
        ),
        "material": PLATE["material"] | {"name": text(300)},
        "assessments": [{"id": text(60), "method": "fad"}],
        "cases": [{"name": text(59) + mark} for mark in "ab"],
    },
}


def in_words(length: int) -> str:
    return ("the weld was ground flush " * length)[: length - 1] + "."


def unbroken(length: int) -> str:
    return ("weld" * length)[:length]


def seconds(changes: dict[str, Any]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        record = fracreport.assess(fracreport.load(PLATE | changes))
        fracreport.render(record, folder, formats=["pdf"])
        return time.perf_counter() - start


def main() -> None:
    collect_garbage_rarely()
    plain = sorted(seconds({}) for _ in range(4))[1]
    print("| Field | In words | As one word |\n|---|---|---|")
    for name, changes in FIELDS.items():
        ratios = (f"{seconds(changes(text)) / plain:.1f}" for text in (in_words, unbroken))
        print(f"| {name} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()
