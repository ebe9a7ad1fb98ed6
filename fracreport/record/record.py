"""The record of a calculation: plain, frozen data, and all that a document is made from."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ..errors import Place, Problem, SpecError
from .assessment import Assessment, Listing
from .document import Confirmation, Document, Quotation, Reference, SourceFile
from .encoding import (
    Encoder,
    as_plain,
    canonical,
    compact,
    digest_of,
    encoded_results,
    json_object,
    sha256,
)
from .frames import results_frame, table_frames
from .result import Result

FORMAT_VERSION = 1
_INDENTED_RESULTS = 1000


@dataclass(frozen=True)
class _Stored:
    """A record's JSON, and the parts that were read from it.

    Reading turns 1 into 1.0, fills in defaults and drops the keys of later releases. The digest
    covers all of these, so only the JSON itself can be written again under it.
    """

    text: str | bytes
    parts: Mapping[str, Any]


@dataclass(frozen=True)
class Record:
    fracreport: int
    digest: str
    program: str
    document: Document
    files: tuple[SourceFile, ...]
    waivers: Mapping[str, str]
    asked_cases: tuple[str, ...]
    references: tuple[Reference, ...]
    assessments: tuple[Assessment, ...]
    results: tuple[Result, ...]
    # Set in the record of one case alone, out of those that the spec has.
    only_case: str | None = None
    # The bytes of `files`, which a PDF carries as attachments and the JSON leaves out.
    contents: Mapping[str, bytes] = field(default_factory=dict, repr=False, compare=False)
    confirmed: tuple[Confirmation, ...] | None = None
    listing: Listing | None = None
    # By what stands between double brackets in the author's text.
    quotations: Mapping[str, Quotation] | None = None
    # Sentences on whether residual stress is included, and on where the assessments differ.
    basis: tuple[str, ...] | None = None
    # Each key of the spec's blocks, cases and assessments, as it was typed.
    inputs: Mapping[str, str] | None = None
    _stored: _Stored | None = field(default=None, repr=False, compare=False)

    def has_in_a_dig_list(self, assessment: Assessment) -> bool:
        """The body then has its cases there, and not in a table of their own."""
        lives = (name for one in self.assessments if one.digs for name in one.digs.lives)
        return assessment.digs is not None or assessment.id in lives

    def to_dict(self) -> dict[str, Any]:
        if text := self._stored_text():
            return dict(json.loads(text))
        return {key: as_plain(value) for key, value in self._parts().items() if value is not None}

    def to_frame(self) -> Any:
        """A DataFrame with a row for each result. Values are in working units: see its `attrs`."""
        return results_frame(self)

    def table_frames(self) -> dict[tuple[str, str], Any]:
        """By assessment and title, each table of a whole assessment as a DataFrame, as printed."""
        return table_frames(self)

    def to_json(self) -> str:
        """Keys keep their order, which is that of sizes and waivers on the pages."""
        if len(self.results) <= _INDENTED_RESULTS:
            return json.dumps(self.to_dict(), ensure_ascii=False, allow_nan=False, indent=1) + "\n"
        # Nobody reads so large a table by eye, and this form is much the quicker.
        if self._stored_text():
            return compact(self.to_dict()) + "\n"
        return json_object(self._encoded_parts(compact).items()) + "\n"

    @classmethod
    def from_json(cls, text: str | bytes, contents: Mapping[str, bytes] | None = None) -> Record:
        """Open a stored record. A PDF or a logo also needs the `contents` of its files."""
        from pydantic import TypeAdapter, ValidationError

        try:
            data = json.loads(text)
            if data["fracreport"] != FORMAT_VERSION:
                raise _unreadable(f"has format {data['fracreport']!r}", "Use a newer fracreport.")
            record = TypeAdapter(cls).validate_python(data | {"_stored": None})
        except (ValidationError, json.JSONDecodeError, UnicodeError, KeyError, TypeError) as error:
            mend = "Make it again with `fracreport calc --json`."
            raise _unreadable("is not a record of fracreport", mend) from error
        if digest_of(data) != record.digest:
            raise _unreadable("does not match its digest", "Calculate it again from its spec.")
        return replace(
            record, contents=dict(contents or {}), _stored=_Stored(text, record._parts())
        )

    def sealed(self) -> Record:
        if self._stored_text():
            return self
        parts = self._encoded_parts(canonical)
        del parts["digest"]
        return replace(self, digest=sha256(json_object(sorted(parts.items()))), _stored=None)

    def _parts(self) -> dict[str, Any]:
        names = (one.name for one in fields(self) if one.compare)
        return {name: getattr(self, name) for name in names}

    def _stored_text(self) -> str | bytes | None:
        """The JSON from which it was read, unless a part has been replaced since."""
        stored = self._stored
        if stored and all(part is stored.parts[key] for key, part in self._parts().items()):
            return stored.text
        return None

    def _encoded_parts(self, encode: Encoder) -> dict[str, str]:
        plain = replace(self, results=(), _stored=None).to_dict()
        parts = {key: encode(value) for key, value in plain.items()}
        parts["results"] = f"[{','.join(encoded_results(self.results, encode))}]"
        return parts


def _unreadable(message: str, mend: str) -> SpecError:
    return SpecError([Problem(Place("record"), f"The file {message}.", mend)])
