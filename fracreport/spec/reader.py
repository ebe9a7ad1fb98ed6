"""The top level of a spec: its schema, and reading it."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from ..errors import BadValueError, Place, Problem, SpecError
from ..record import Document, Revision
from . import limits
from .blocks import BLOCK_NAMES, DOCUMENT, LONG_TEXT
from .cases import Cases, flatten
from .document.decoding import decode
from .document.positions import settle_positions
from .document.yaml_tree import Node, Pairs, Scalar, parse_yaml
from .files import Files
from .kinds import (
    Choice,
    Entries,
    Entry,
    Kind,
    ListOf,
    MappingOf,
    Reading,
    Schema,
    Section,
    Text,
    suggestion,
    value_of,
)
from .listings.reading import cases_kind
from .model import AssessmentSpec, Spec
from .vocabulary import Vocabulary

FORMAT_VERSION = 1
BASE_CASE = "base"


@dataclass(frozen=True, eq=False)
class _Assessment(Kind):
    """A block whose keys depend on the method that it names."""

    vocabulary: Vocabulary

    def _section(self, method: str) -> Section:
        head = {
            "id": Text(60, about="A name for this assessment."),
            "title": Text(80, about="What the report calls this assessment."),
            "method": Choice((method,)),
        }
        options = self.vocabulary.options(method)
        return Section(
            {**head, **options.keys, **self.vocabulary.blocks}, ("id", "method"), options.exclusive
        )

    def read(self, node: Node, place: Place, reading: Reading) -> AssessmentSpec | None:
        methods = self.vocabulary.methods
        named = node.get("method") if isinstance(node, Pairs) else None
        if named is None:
            mend = f"Give `id:`, and `method:` as one of: {', '.join(methods)}."
            raise BadValueError("The assessment names no method.", mend)
        method = Choice(methods).entry(named, place.child("method", named.line), reading)
        if method.faulty:
            return None
        entries = self._section(method.value).read(node, place, reading)
        options = {
            key: entries[key]
            for key in self.vocabulary.options(method.value).keys
            if key in entries
        }
        overrides = flatten(entries, BLOCK_NAMES)
        name, title = entries["id"].value or "", value_of(entries, "title", None) or None
        return AssessmentSpec(name, method.value, place, options | overrides, title)

    def _schema(self) -> Schema:
        return {"oneOf": [self._section(method).schema() for method in self.vocabulary.methods]}


@dataclass(frozen=True, eq=False)
class _Assessments(ListOf):
    """Keeps the sound assessments, so that their errors are found beside those of the others."""

    def read(self, node: Node, place: Place, reading: Reading) -> tuple[Entry, ...] | None:
        entries = self.entries(node, place, reading)
        if len(entries) > limits.ASSESSMENTS:
            message = f"There are more than the limit of {limits.ASSESSMENTS} assessments."
            raise BadValueError(message, "Use `cases` for many flaws or loads.")
        return tuple(entry for entry in entries if not entry.faulty) or (None if entries else ())


def spec_section(vocabulary: Vocabulary) -> Section:
    keys: dict[str, Kind] = {
        "fracreport": Choice((FORMAT_VERSION,), about="The version of the format: 1."),
        "document": DOCUMENT,
        **vocabulary.blocks,
        "cases": cases_kind(vocabulary),
        "assessments": _Assessments(_Assessment(vocabulary), about="Each has an id and a method."),
        "waivers": MappingOf(
            Text(), LONG_TEXT, about="By id of a check: why the result may stand outside its range."
        ),
        "confirmed": MappingOf(
            Text(), LONG_TEXT, about="By id of an assumption: how it is known to hold."
        ),
    }
    return Section(keys, required=("fracreport", "document", "assessments"))


def json_schema(vocabulary: Vocabulary) -> Schema:
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "fracreport spec"}
    by_pair: dict[tuple[str, str], list[str]] = {}
    for name in vocabulary.types:
        for pair in vocabulary.rival_loads(name):
            by_pair.setdefault(pair, []).append(name)
    rules = [_not_together(pair, types) for pair, types in by_pair.items()]
    one_load = rules[0] if len(rules) == 1 else {"allOf": rules}
    return head | spec_section(vocabulary).schema() | one_load


def _not_together(loads: tuple[str, str], types: list[str]) -> Schema:
    typed = {"properties": {"type": {"enum": types}}, "required": ["type"]}
    return {
        "if": {"properties": {"component": typed}, "required": ["component"]},
        "then": {"properties": {"load": {"not": {"required": list(loads)}}}},
    }


def read_spec(name: str, files: Files, vocabulary: Vocabulary) -> tuple[Spec, list[Problem]]:
    """The spec, as far as it could be read, and what is wrong with it."""
    reading, top = Reading(files), Place(name, 1)
    try:
        text, encoding = decode(files.read(name, limits.SPEC_BYTES)[1])
        tree = parse_yaml(text)
        refuse_other_version(tree)
        entries = spec_section(vocabulary).read(tree, top, reading)
    except BadValueError as error:
        raise SpecError([error.at(Place(name))], files.folder) from None
    files.note_reading(name, f"The spec, in {encoding}.")
    assessments = tuple(entry.value for entry in value_of(entries, "assessments", ()))
    reading.refuse_repeats((one.id, one.place.child("id")) for one in assessments if one.id)
    reading.refuse_repeats(
        (one.title, one.place.child("title")) for one in assessments if one.title
    )
    cases = value_of(
        entries, "cases", None if "cases" in entries else Cases([BASE_CASE], lambda _: top)
    )
    if cases is not None and len(cases.names) * len(assessments) > limits.RESULTS:
        message = f"Cases times assessments is more than the limit of {limits.RESULTS} results."
        reading.refuse(entries["cases"].place, message, "Split the table.")
        cases = None
    stated = flatten(entries, BLOCK_NAMES)
    if cases is not None:
        cases = _queried(
            cases, {*stated, *(k for one in assessments for k in one.entries)}, reading
        )
    waivers = value_of(entries, "waivers", {})
    _check_reasons(waivers, vocabulary.waivable, reading, _WAIVER)
    confirmed = value_of(entries, "confirmed", {})
    _check_reasons(confirmed, vocabulary.assumptions, reading, _CONFIRMATION)
    of_the_document = value_of(entries, "document", {})
    document = document_of(of_the_document)
    positions = value_of(of_the_document, "gps_positions", "")
    spec = Spec(
        name=name,
        document=document,
        entries=stated,
        block_places={block: entries[block].place for block in BLOCK_NAMES if block in entries},
        assessments=assessments,
        # With no cases that can be read, what the assessments lack cannot be told.
        cases=cases or Cases([], lambda _: top),
        waivers=waivers,
        confirmed=confirmed,
        files=files,
        vocabulary=vocabulary,
        typed_cases=entries["cases"].typed if "cases" in entries else "",
        quoted=_quoted_in(of_the_document),
        position_warning=settle_positions(document, positions, files),
    )
    return spec, reading.problems


def _queried(cases: Cases, stated: Collection[str], reading: Reading) -> Cases:
    """The queries that remain are warnings."""
    warnings = []
    for query in cases.queries:
        weight = query.if_stated if query.key in stated else query.if_unstated
        if weight == "refuse":
            reading.refuse(query.place, f"{query.text}. Which is meant?", query.mend)
        elif weight:
            warnings.append(query)
    return replace(cases, queries=warnings)


def refuse_other_version(tree: Node) -> None:
    version = tree.get("fracreport") if isinstance(tree, Pairs) else None
    if isinstance(version, Scalar) and re.fullmatch(r"[2-9]|[1-9][0-9]{1,8}", version.text):
        raise BadValueError(
            f"`fracreport: {version.text}` is a later version than this release reads.",
            f"Use a newer fracreport, or write `fracreport: {FORMAT_VERSION}`.",
            version.line,
        )


_WAIVER = "check that can be waived", "waiver", "why the result can stand outside the range"
_CONFIRMATION = "assumption", "confirmation", "how the assumption is known to hold"


def _check_reasons(
    reasons: Entries, known: Collection[str], reading: Reading, words: tuple[str, str, str]
) -> None:
    subject, act, content = words
    for name, entry in reasons.items():
        if name not in known:
            message = f"No {subject} has this id."
            reading.refuse(entry.place, message, suggestion(name, sorted(known)))
        elif not entry.value:
            reading.refuse(entry.place, f"A {act} needs a justification.", f"Write {content}.")


def _filled(entries: Entries) -> dict[str, Any]:
    return {key: entry.value for key, entry in entries.items() if entry.value}


def document_of(entries: Entries) -> Document:
    given: dict[str, Any] = {"title": ""} | _filled(entries)
    # It shows in the files, and so needs no place in the record.
    given.pop("gps_positions", None)
    lists: dict[str, Any] = {
        "assumptions": tuple(
            item.value for item in value_of(entries, "assumptions", ()) if item.value
        ),
        "revisions": tuple(
            Revision(**{"revision": ""} | _filled(item.value))
            for item in value_of(entries, "revisions", ())
        ),
        "signoff": _filled(value_of(entries, "signoff", {})),
        "sections": tuple(one.value.passage for one in value_of(entries, "sections", ())) or None,
        "conclusions": given["conclusions"].passage if "conclusions" in given else None,
        "units": "us" if given.get("units") == "us" else None,
    }
    return Document(**given | lists)


def _quoted_in(entries: Entries) -> dict[str, Place]:
    written = [*value_of(entries, "sections", ()), entries.get("conclusions")]
    return {
        name: place
        for one in written
        if one and one.value
        for name, place in one.value.quoted.items()
    }
