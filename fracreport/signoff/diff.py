"""What changed between two revisions."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import unified_diff
from pathlib import Path
from typing import Any

from ..calculation import assess, load
from ..errors import Place, SpecError
from ..record import Record, Result, as_plain
from ..trace.rounding import terms_for

_SAME = 1e-9
KINDS = {
    "verdict": "Verdicts",
    "document": "Document, files and waivers",
    "input": "Inputs",
    "step": "Steps and values",
}


@dataclass(frozen=True)
class Change:
    """`old` or `new` is `None` for what is only in the other revision."""

    kind: str
    name: str
    old: float | str | None
    new: float | str | None
    assessment: str | None = None
    case: str | None = None
    unit: str = ""

    @property
    def percent(self) -> float | None:
        if isinstance(self.old, float) and isinstance(self.new, float) and self.old:
            return 100 * (self.new - self.old) / abs(self.old)
        return None

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"percent": self.percent}

    def __str__(self) -> str:
        sides = [
            "(none)" if v is None else f"{v:.5g}" if isinstance(v, float) else v
            for v in (self.old, self.new)
        ]
        if isinstance(self.old, float) and isinstance(self.new, float):
            sides = terms_for([self.old, self.new], ["=="])
        where = f"{self.assessment}/{self.case} " if self.assessment else ""
        moved = "" if self.percent is None else f" ({self.percent:+.3g} %)"
        return f"{where}{self.name}: {' → '.join(sides)} {self.unit}".rstrip() + moved


def open_revision(path: Path) -> Record:
    """A spec, a record or a report's PDF, told apart by content."""
    from .embedded import NotAReportError, read_file
    from .reports import AssessmentReport, read_report

    data = read_file(path)
    try:
        if data.startswith(b"%PDF"):
            report = read_report(data)
            if not isinstance(report, AssessmentReport):
                raise NotAReportError("Only the reports of assessments can be compared.")
            return report.record
        text = data.decode(json.detect_encoding(data), "replace")
        if re.match(r"\s*\{", text) and '"results"' in text and '"digest"' in text:
            return Record.from_json(text)
    except NotAReportError as error:
        raise NotAReportError(f"{path}: {error}") from None
    except SpecError as error:
        raise SpecError(replace(one, place=Place(str(path))) for one in error.problems) from None
    return assess(load(path))


def changes(old: Record, new: Record) -> list[Change]:
    found = list(map(_in_brief, _changed("document", _about(old), _about(new))))
    before, after = ({(r.assessment, r.case): r for r in record.results} for record in (old, new))
    both_cautious = all(record.assessments[0].answers is not None for record in (old, new))
    for assessment, case in before | after:
        one, other = before.get((assessment, case)), after.get((assessment, case))
        own = (
            _between(one, other, cautious=both_cautious)
            if one and other
            else [
                Change(
                    "verdict",
                    "verdict",
                    one.verdict if one else None,
                    other.verdict if other else None,
                )
            ]
        )
        found += [replace(change, assessment=assessment, case=case) for change in own]
    return sorted(found, key=lambda change: list(KINDS).index(change.kind))


def _in_brief(change: Change) -> Change:
    """Of a long text, the lines that differ."""
    if not (
        change.name.startswith("text “")
        and isinstance(change.old, str)
        and isinstance(change.new, str)
    ):
        return change
    lines = list(unified_diff(change.old.split("\n"), change.new.split("\n"), n=0))[2:]
    old, new = (" ".join(line[1:] for line in lines if line[0] == sign) for sign in "-+")
    return replace(change, old=old or None, new=new or None)


Items = Mapping[str, tuple[float | str, str]]


def _about(record: Record) -> Items:
    items = {
        key: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for key, value in as_plain(
            replace(record.document, sections=None, conclusions=None)
        ).items()
    }
    for index, passage in enumerate(record.document.passages):
        earlier = sum(one.title == passage.title for one in record.document.passages[:index])
        name = f"text “{passage.title}”"
        if earlier:
            name += f" ({earlier + 1})"
        items |= {name: passage.text, f"{name}, place": passage.place}
    items |= {f"[[{name}]]": one.text for name, one in (record.quotations or {}).items()}
    items |= {f"order of {one.id}": one.order.text for one in record.assessments if one.order}
    for one in record.assessments:
        for index, action in enumerate(one.digs.actions if one.digs else (), start=1):
            items[f"digs of {one.id}, action {index}"] = action
        for table in one.all_tables:
            for index, row in enumerate(table.rows, start=1):
                items[f"{table.title} of {one.id}, row {index}"] = " | ".join(row)
    items |= {f"waiver {check}": why for check, why in record.waivers.items()}
    items |= {f"confirmed {one.id}": one.justification for one in record.confirmed or ()}
    items |= {f"file {file.name}": file.sha256[:12] for file in record.files[1:]}
    return {key: (value, "") for key, value in (items | {"program": record.program}).items()}


def _between(old: Result, new: Result, *, cautious: bool) -> Iterator[Change]:
    yield from _changed("verdict", {"verdict": (old.verdict, "")}, {"verdict": (new.verdict, "")})
    governs = ({"governing stage": (one.governing_stage or "", "")} for one in (old, new))
    yield from _changed("verdict", *governs)
    if old.rests_on is not None and new.rests_on is not None:
        yield from _changed("verdict", _doubts(old), _doubts(new))
    if cautious:
        yield from _changed("verdict", _cautious(old), _cautious(new))
    if old.steps and new.steps:
        yield from _changed("input", _inputs(old), _inputs(new))
        yield from _changed("step", _worked(old), _worked(new))
    else:
        before, after = (
            {key: (v.value, v.unit) for key, v in one.values.items()} for one in (old, new)
        )
        yield from _changed("step", before, after)


def _doubts(result: Result) -> Items:
    ids = ", ".join(doubt.id for doubt in result.rests_on or ())
    return {"rests on": (ids, "")} if ids else {}


def _cautious(result: Result) -> Items:
    """The answers that the report gives in brackets."""
    if result.cautious is None:
        return {}
    values = result.cautious.values
    return {
        f"cautious {key}": (values[key].value, values[key].unit) if key in values else ("none", "")
        for key in result.cautious.differing
    }


def _inputs(result: Result) -> Items:
    given = {}
    for step in result.steps or ():
        if step.origin:
            key = f"{step.origin.key} (count)" if step.name == "n_tests" else step.origin.key
            if of_a_stage := re.search(r"_s(\d+)o?$", step.name):
                key = f"stages[{of_a_stage[1]}].{key}"
            given[key] = (step.value, step.unit)
    lists = {
        s.origin.key: (s.origin.typed, "")
        for s in result.steps or ()
        if s.origin and s.name == "n_tests"
    }
    return {
        **given,
        **lists,
        **{origin.key: (origin.typed, "") for origin in result.settings or ()},
    }


def _worked(result: Result) -> Items:
    return {step.name: (step.value, step.unit) for step in result.steps or () if not step.origin}


def _changed(kind: str, old: Items, new: Items) -> Iterator[Change]:
    for name in {**old, **new}:
        one, other = (items[name][0] if name in items else None for items in (old, new))
        close = (
            isinstance(one, float)
            and isinstance(other, float)
            and math.isclose(one, other, rel_tol=_SAME)
        )
        if one != other and not close:
            yield Change(kind, name, one, other, unit=(new.get(name) or old[name])[1])
