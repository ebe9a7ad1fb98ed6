"""Running the whole validation, to a record that holds all that its pages say."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..annex_d import regenerate
from ..record import FORMAT_VERSION, Reference, SourceFile, as_plain, digest_of
from ..system.resources import build_hash
from ..version import __version__
from .findings import Findings, findings_of
from .first_page import FirstPage, first_page
from .running import run_specs
from .sections import Section, sections_of
from .sources import SOURCES


@dataclass(frozen=True)
class Validation:
    fracreport: int
    digest: str
    program: str
    build: str
    changes: tuple[str, ...]
    counts: Mapping[str, int]
    findings: Findings
    first_page: FirstPage
    sections: tuple[Section, ...]
    references: tuple[Reference, ...]
    files: tuple[SourceFile, ...]
    # The bytes of `files`, which the PDF carries as attachments and the JSON leaves out.
    contents: Mapping[str, bytes] = field(default_factory=dict, repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = as_plain(replace(self, contents={}))
        del data["contents"]
        return data


def validate() -> Validation:
    annex, own = regenerate(), run_specs()
    found = findings_of(annex, own)
    records = (*annex.records.values(), *own.values())
    program, build = f"fracreport {__version__}", build_hash()
    made = Validation(
        FORMAT_VERSION,
        "",
        program,
        build,
        found.changes,
        found.counts,
        found,
        first_page(found, program, build),
        tuple(sections_of(found)),
        tuple(Reference(one.name, one.citation, one.secondary) for one in SOURCES.values()),
        tuple(file for record in records for file in record.files),
        {name: data for record in records for name, data in record.contents.items()},
    )
    return replace(made, digest=digest_of(made.to_dict()))
