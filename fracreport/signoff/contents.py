"""Whether a report, whoever signs it, is what its inputs give."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .embedded import read_embedded
from .pages import check_pages
from .recalculation import recalculate


@dataclass(frozen=True)
class Contents:
    """`named` is who is to sign in each role. `notices` are for the signer to read."""

    named: Mapping[str, str]
    faults: tuple[str, ...]
    notices: tuple[str, ...]


def check_contents(pdf: bytes, templates: Path | None) -> Contents:
    embedded = read_embedded(pdf)
    faults = list(embedded.faults)
    if invalid := sum(result.verdict == "invalid" for result in embedded.record.results):
        faults.append(
            f"{invalid} of its results are invalid. Mend their inputs, or waive the checks."
        )
    if not faults:
        faults += recalculate(embedded).differences[:10]
        faults += check_pages(pdf, embedded, templates, quick=True).faults
    return Contents(embedded.record.document.signoff, tuple(faults), ())
