"""The record of a calculation: plain, frozen data, and all that a document is made from."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, Literal

from ..errors import Place, Problem, SpecError
from ..trace.steps import CheckResult, Condition, Origin, SpareStep, Step, Table
from .columns import RowValues, Value
from .frames import results_frame, steps_frame
from .units import Shown

FORMAT_VERSION = 1
_INDENTED_RESULTS = 1000

ROLES = ("prepared", "checked", "approved")

# An unproven result is a requirement on a steel that is not yet tested. It is never a pass.
Verdict = Literal["acceptable", "unacceptable", "invalid", "unproven"]
# In the order of the states of a calculation.
VERDICTS: tuple[Verdict, ...] = ("acceptable", "unacceptable", "invalid")


@dataclass(frozen=True)
class Revision:
    revision: str
    date: str | None = None
    description: str | None = None


@dataclass(frozen=True)
class Passage:
    """The author's Markdown. `pictures` gives the file for each one that the text names."""

    title: str
    text: str
    place: Literal["before", "after"] = "before"
    pictures: Mapping[str, str] = field(default_factory=dict)
    # The rules by which it is read: none for those of the releases before 0.5.0.
    markup: int | None = None


@dataclass(frozen=True)
class Quotation:
    """A calculated value as the author's text prints it, and the number of its step."""

    text: str
    step: int | None = None
    # The value alone, where the text qualifies it or puts it into words.
    plain: str | None = None
    # Of a reference to a figure or a table, which only a report can number: its place there.
    anchor: str | None = None


@dataclass(frozen=True)
class Document:
    title: str
    number: str | None = None
    revision: str | None = None
    date: str | None = None
    client: str | None = None
    project: str | None = None
    scope: str | None = None
    assumptions: tuple[str, ...] = ()
    revisions: tuple[Revision, ...] = ()
    signoff: Mapping[str, str] = field(default_factory=dict)
    logo: str | None = None
    paper: Literal["a4", "letter"] = "a4"
    sections: tuple[Passage, ...] | None = None
    conclusions: Passage | None = None
    units: Literal["us"] | None = None
    # Where the working stands. `None` is an appendix, if the templates know of one.
    working: Literal["appendix", "separate", "inline"] | None = None
    # The file that gives the Word copy its styles, header and footer.
    word_styles: str | None = None

    @property
    def passages(self) -> tuple[Passage, ...]:
        """In the order of the pages."""
        sections = sorted(self.sections or (), key=lambda one: one.place == "after")
        return (*filter(None, [self.conclusions]), *sections)


@dataclass(frozen=True)
class SourceFile:
    """The spec, which comes first, or a file that it names."""

    name: str
    sha256: str
    reading: str


@dataclass(frozen=True)
class Reference:
    name: str
    citation: str
    secondary: bool


@dataclass(frozen=True)
class Series:
    """`style` says what the points mean; the report chooses how that looks.

    A `mesh` has two points for each edge, and an `area` four for each quadrilateral.
    """

    label: str
    style: Literal[
        "curve",
        "other",
        "path",
        "limit",
        "acceptable",
        "unacceptable",
        "critical",
        "data",
        "bound",
        "mesh",
        "area",
    ]
    x: tuple[float, ...]
    y: tuple[float, ...]
    names: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    note: str | None = None
    to_scale: bool | None = None


@dataclass(frozen=True)
class Sketch:
    """The type of component, and the label of each dimension by its key in the spec."""

    type: str
    title: str
    dimensions: Mapping[str, str]


@dataclass(frozen=True, slots=True)
class Doubt:
    """An unconfirmed assumption without which a result would not be acceptable.

    `margin` is that with the assumption reversed, if any load is then acceptable.
    """

    id: str
    text: str
    margin: float | None = None


@dataclass(frozen=True, slots=True)
class Cautious:
    """A result with all of its open `assumptions` reversed together.

    `differing` has the keys of the answers that then move by enough to change a decision.
    """

    assumptions: tuple[str, ...]
    verdict: Verdict
    values: Mapping[str, Value]
    differing: tuple[str, ...] = ()
    # Those answers in a sentence: for the cases that are worked in full, and for the worst.
    text: str | None = None


@dataclass(frozen=True)
class Confirmation:
    id: str
    text: str
    justification: str


_SHOWN_CHARACTERS = 40


@dataclass(frozen=True)
class Listing:
    """Of a table of cases: which of its rows are assessed, and the cells that go with each case."""

    headings: tuple[str, ...]
    cells: Mapping[str, tuple[str, ...]]
    selection: str | None = None

    def of(self, case: str) -> tuple[str, ...]:
        return self.cells.get(case, ())

    def shown(self, case: str) -> tuple[str, ...]:
        """Cut to the width of a column on a page."""
        return tuple(map(cut_short, self.of(case)))


def cut_short(text: str, most: int = _SHOWN_CHARACTERS) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


NO_LISTING = Listing((), {})


@dataclass(frozen=True)
class Increments:
    """Steps that are worked once for each row. The last column is summed.

    A column with no formula holds data, which rest on the names that `reads` gives for it.
    Any name that is no column is one of the result's inputs.
    """

    title: str
    columns: tuple[SpareStep, ...]
    rows: tuple[tuple[float, ...], ...]
    reads: Mapping[str, tuple[str, ...]]
    # The names of the columns that come first.
    shown: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Result:
    """One assessment of one case. In a large table most have no steps, checks or findings."""

    assessment: str
    case: str
    verdict: Verdict
    reasons: tuple[str, ...]
    values: Mapping[str, Value]
    warnings: tuple[str, ...] = ()
    waived: tuple[str, ...] = ()
    findings: tuple[str, ...] | None = None
    settings: tuple[Origin, ...] | None = None
    sketch: Sketch | None = None
    steps: tuple[Step, ...] | None = None
    checks: tuple[CheckResult, ...] | None = None
    # With the steps, these are the whole procedure, from which a workbook is made.
    spare_steps: tuple[SpareStep, ...] | None = None
    conditions: tuple[Condition, ...] | None = None
    plots: tuple[Plot, ...] | None = None
    tables: tuple[Table, ...] | None = None
    # `None` in a record from before assumptions were reversed.
    rests_on: tuple[Doubt, ...] | None = None
    increments: tuple[Increments, ...] | None = None
    cautious: Cautious | None = None
    # Of a failure that has no margin to rank it: by what factor it lies beyond the limit.
    outside: float | None = None
    # With the trace: the keys that the spec gives, but on which nothing here rests.
    unused: tuple[str, ...] | None = None

    def to_frame(self) -> Any:
        """A DataFrame with a row for each step."""
        return steps_frame(self)


@dataclass(frozen=True)
class Column:
    """A value that the summary of an assessment shows for each case."""

    key: str
    symbol: str
    unit: str
    meaning: str
    # The side to which printing rounds, so that it never flatters.
    rounding: Literal["nearest", "down", "up"] = "nearest"


@dataclass(frozen=True)
class Given:
    """An input that a table of cases shows: in working units or in words, for each case in turn."""

    key: str
    meaning: str
    unit: str
    values: tuple[float | str | None, ...]


@dataclass(frozen=True)
class Order:
    """What to buy, so that every case of an assessment holds. Numbers are in working units.

    One that is `withheld` has no clauses and no figures, and its notes say why.
    """

    status: Literal["complete", "in doubt", "withheld"]
    title: str
    # For the supplier, and then for the buyer.
    clauses: tuple[str, ...]
    notes: tuple[str, ...]
    governing: str | None = None
    ctod: float | None = None
    mean_ctod: float | None = None
    temperature: float | None = None
    tests: int | None = None

    @classmethod
    def withheld(cls, *notes: str) -> Order:
        return cls("withheld", "No purchase order can be written", (), notes)

    @property
    def text(self) -> str:
        return " ".join([f"{self.title}.", *self.clauses, *self.notes])


@dataclass(frozen=True)
class Assessment:
    """`title` is the method's, with its options. `heading` is the title that the author gave."""

    id: str
    method: str
    title: str
    description: tuple[str, ...]
    not_covered: tuple[str, ...]
    screening: bool
    columns: tuple[Column, ...]
    margin: Column
    margin_on: str
    governing: str
    worked: tuple[str, ...]
    plots: tuple[Plot, ...] = ()
    # The keys of the values on which someone will act.
    answers: tuple[str, ...] | None = None
    heading: str | None = None
    # The flaw's sizes, wall and side, and any other number that the cases give.
    given: tuple[Given, ...] | None = None
    # By key of the spec, the unit in which it was typed.
    typed_units: Mapping[str, Shown] | None = None
    order: Order | None = None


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

    def to_dict(self) -> dict[str, Any]:
        if text := self._stored_text():
            return dict(json.loads(text))
        return {key: as_plain(value) for key, value in self._parts().items() if value is not None}

    def to_frame(self) -> Any:
        """A DataFrame with a row for each result. Values are in working units: see its `attrs`."""
        return results_frame(self)

    def to_json(self) -> str:
        """Keys keep their order, which is that of sizes and waivers on the pages."""
        if len(self.results) <= _INDENTED_RESULTS:
            return json.dumps(self.to_dict(), ensure_ascii=False, allow_nan=False, indent=1) + "\n"
        # Nobody reads so large a table by eye, and this form is much the quicker.
        if self._stored_text():
            return _compact(self.to_dict()) + "\n"
        return _json_object(self._encoded_parts(_compact).items()) + "\n"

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
        parts = self._encoded_parts(_canonical)
        del parts["digest"]
        return replace(self, digest=_sha256(_json_object(sorted(parts.items()))), _stored=None)

    def _parts(self) -> dict[str, Any]:
        names = (one.name for one in fields(self) if one.compare)
        return {name: getattr(self, name) for name in names}

    def _stored_text(self) -> str | bytes | None:
        """The JSON from which it was read, unless a part has been replaced since."""
        stored = self._stored
        if stored and all(part is stored.parts[key] for key, part in self._parts().items()):
            return stored.text
        return None

    def _encoded_parts(self, encode: _Encoder) -> dict[str, str]:
        plain = replace(self, results=(), _stored=None).to_dict()
        parts = {key: encode(value) for key, value in plain.items()}
        parts["results"] = f"[{','.join(_encoded_results(self.results, encode))}]"
        return parts


def digest_of(data: Mapping[str, Any]) -> str:
    """SHA-256 of the JSON without its digest: keys sorted, no spaces, ASCII escapes."""
    return _sha256(_canonical({key: value for key, value in data.items() if key != "digest"}))


def _sha256(text: str) -> str:
    return "sha256:" + hashlib.sha256(text.encode()).hexdigest()


_Encoder = Callable[[Any], str]
_canonical = json.JSONEncoder(sort_keys=True, separators=(",", ":"), allow_nan=False).encode
_compact = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


def _json_object(parts: Iterable[tuple[str, str]]) -> str:
    return "{" + ",".join(f'"{key}":{part}' for key, part in parts) + "}"


def _encoded_results(results: Iterable[Result], encode: _Encoder) -> Iterator[str]:
    """Rows of a table differ in a few keys only, so the rest is written once.

    A row's keys are always sorted, since no page depends on their order.
    """
    frames: dict[tuple[object, ...], str] = {}
    for result in results:
        values, cautious = result.values, result.cautious
        if type(values) is not RowValues or result.steps or (cautious and cautious.text):
            yield encode(as_plain(result))
            continue
        alike = (
            *(result.assessment, result.verdict, result.reasons, result.warnings, result.waived),
            cautious and (cautious.assumptions, cautious.verdict, cautious.differing),
            result.outside is None,
        )
        if alike not in frames:
            frames[alike] = _frame(result)
        # In the order of the alphabet, as their keys are.
        own = [_canonical(result.case)]
        if cautious is not None:
            assert type(cautious.values) is RowValues
            own.append(cautious.values.canonical)
        if result.outside is not None:
            own.append(repr(result.outside))
        own.append(_canonical(as_plain(result.rests_on)) if result.rests_on else "[]")
        yield frames[alike] % (*own, values.canonical)


def _frame(result: Result) -> str:
    """Its JSON, with `%s` for each part that is its own."""
    plain = as_plain(result) | dict.fromkeys(("case", "rests_on", "values"))
    if result.cautious is not None:
        plain["cautious"]["values"] = None
    if result.outside is not None:
        plain["outside"] = None
    text = _canonical(plain).replace("%", "%%")
    return re.sub(r'(,"(?:case|outside|rests_on|values)":)null', r"\1%s", text)


def as_plain(value: Any) -> Any:
    if value is None or isinstance(value, str | float | int):
        return value
    if isinstance(value, tuple | list):
        return [as_plain(item) for item in value]
    if is_dataclass(value):
        pairs = ((name, getattr(value, name)) for name in value.__dataclass_fields__)
        return {name: as_plain(item) for name, item in pairs if item is not None}
    return {key: as_plain(item) for key, item in value.items()}


def _unreadable(message: str, mend: str) -> SpecError:
    return SpecError([Problem(Place("record"), f"The file {message}.", mend)])
