"""A first look at a table: what each column is likely to be, and the block that reads it so."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...errors import BadValueError, Place, SpecError
from ..curves.columns import LOADS, STRETCHES, CurveColumns, role_of
from ..document.spelling import AS_FLAGS, Spelling, Value, in_yaml
from ..document.yaml_tree import as_node, parse_yaml
from ..files import Files
from ..kinds import Quantity, Reading, Section, value_of
from ..listings.columns import MOST_CARRIED, OTHERS, is_everyday
from ..listings.keys import (
    CELL_KEYS,
    DEPTH,
    FLAW_SIZES,
    KIND,
    POSITION,
    key_of,
    likeliest,
    likely,
    short,
)
from ..listings.reading import cases_kind
from ..tables import (
    FILE_KEYS,
    Grid,
    Header,
    Heading,
    Table,
    header_across,
    header_by_loose_words,
    header_by_shape,
    is_number,
    open_table,
)
from ..toughness.result_columns import Wanted, is_charpy
from ..toughness.results import USUAL_HEADINGS
from ..toughness.specimens import is_temperature

_MEASURES = [Wanted(measure, Quantity(), names) for measure, names in USUAL_HEADINGS.items()]
_MOST_KINDS, _SHOWN_FAULTS = 30, 5
_NOT_READ = "not read"


@dataclass
class _Proposal:
    """`path` leads to the block in a spec; `uses` says what becomes of each column."""

    path: tuple[str, ...]
    keys: dict[str, Value] = field(default_factory=dict)
    uses: dict[Heading, str] = field(default_factory=dict)

    @property
    def named(self) -> set[str]:
        return {use.partition(",")[0] for use in self.uses.values()}

    def block(self, file: str, options: Mapping[str, str]) -> str:
        lines = [f"{'  ' * depth}{key}:" for depth, key in enumerate(self.path)]
        keys = {"file": file, **options, **self.keys}
        lines += [f"{'  ' * len(self.path)}{key}: {in_yaml(value)}" for key, value in keys.items()]
        return "\n".join(lines) + "\n"


@dataclass(frozen=True)
class Survey:
    """`columns` has each heading, a cell of it and its use. `findings` are from a trial reading."""

    columns: list[tuple[str, str, str]]
    findings: list[str]
    block: str
    purpose: str
    # Of each column: what names it in a spec, and the key that its heading is, if any.
    names: list[tuple[str, str]]


def survey(
    file: Path,
    name: str,
    options: Mapping[str, str],
    purpose: str | None,
    blocks: Mapping[str, Section],
    supplied: Mapping[str, bytes] | None = None,
) -> Survey:
    """`name` is the file as the spec is to name it. `options` are among `FILE_KEYS`."""
    folder, place = file.parent, Place(file.name)
    reading = Reading(Files(folder, supplied), spelling=AS_FLAGS)
    entries = Section(FILE_KEYS).read(as_node({"file": file.name, **options}), place, reading)
    if reading.problems:
        raise SpecError(reading.problems, folder)
    try:
        with open_table(entries, reading, _recognise, "any headings", _second_look) as table:
            purpose = purpose or _purpose(table)
            proposal = PURPOSES[purpose](table)
    except BadValueError as error:
        raise SpecError([error.at(place)], folder) from None
    findings, read = _tried(proposal.block(file.name, options), Files(folder, supplied), blocks)
    # A heading that is a key may be read unasked, and must then not be shown as left out.
    for heading in table.headings:
        key, use = key_of(heading), proposal.uses.get(heading, _NOT_READ)
        if key in read and short(key or "") not in proposal.named and use.startswith(_NOT_READ):
            proposal.uses[heading] = short(key or "")
    columns = [
        (one.text, _sample(table, one), proposal.uses.get(one, _NOT_READ))
        for one in table.headings
        if one.text
    ]
    return Survey(
        columns,
        findings,
        proposal.block(name, options),
        purpose,
        [(table.address(one), short(key_of(one) or "")) for one in table.headings if one.text],
    )


def _recognise(heading: Heading) -> str | None:
    measure = next((one.key for one in _MEASURES if one.is_headed(heading)), None)
    return measure or key_of(heading) or role_of(heading) or likely(heading)


def _holds_results(heading: Heading) -> bool:
    return any(one.is_headed(heading) for one in _MEASURES)


def _second_look(grids: list[Grid], _: Header | None, spelling: Spelling) -> Header | None:
    found = header_by_loose_words(grids, _recognise, spelling)
    if found and (found.recognised > 1 or any(map(_holds_results, found.headings))):
        return found
    return (
        header_across(grids, _holds_results, spelling) or header_by_shape(grids, spelling) or found
    )


def _purpose(table: Table) -> str:
    uses = {key_of(one) or likely(one) for one in table.headings}
    if DEPTH not in {likely(one) for one in table.headings if len(one.name) > 1} and any(
        _holds_results(one) or is_charpy(one) for one in table.headings
    ):
        return "toughness"
    roles = set(map(role_of, table.headings))
    measured = all(map(is_number, table.rows[0])) and not uses & set(CELL_KEYS)
    is_curve = measured or (roles & {*LOADS} and roles & {*STRETCHES, "crosshead"})
    return "tensile" if is_curve and not uses & {*FLAW_SIZES} else "cases"


def _sample(table: Table, heading: Heading) -> str:
    return next(filter(None, (table.text(row, heading) for row in range(len(table.rows)))), "")


def _tensile(table: Table) -> _Proposal:
    columns = CurveColumns(table, {})
    chosen: dict[str, Heading] = {}
    for roles in (LOADS, STRETCHES):
        try:
            chosen.update([columns.choose(*roles)])
        except BadValueError:
            continue  # the trial reading says what is lacking, and offers a guess
    keys: dict[str, Value] = {"columns": {role: table.address(one) for role, one in chosen.items()}}
    uses = {heading: role for role, heading in chosen.items()}
    return _Proposal(("material", "curve"), keys if chosen else {}, uses)


def _toughness(table: Table) -> _Proposal:
    found = {one.key: [h for h in table.headings if one.is_headed(h)] for one in _MEASURES}
    measure = next((key for key, headings in found.items() if headings), "ctod")
    uses = dict.fromkeys(found[measure], measure)
    uses |= dict.fromkeys(filter(is_temperature, table.headings), "the tests' temperature")
    if measure == "charpy":
        uses |= {one: "the specimens' size" for one in table.headings if "size" in one.words}
    varying = any(len(set(table.cells(one))) > 1 for one in filter(is_temperature, table.headings))
    if varying and measure in ("j", "k"):
        uses = dict.fromkeys(table.headings, "see the reading below") | uses
        return _Proposal(("toughness", "master_curve"), {}, uses)
    return _Proposal(("toughness", measure), {}, uses)


def _cases(table: Table) -> _Proposal:
    proposal, headings = _Proposal(("cases",)), [one for one in table.headings if one.text]
    by_key = {key: one for one in headings if (key := key_of(one))}
    if not by_key.keys() & FLAW_SIZES:
        # In an inspector's listing, width and type are the flaw's.
        by_key = {
            key: one for key, one in by_key.items() if likely(one) == key or not is_everyday(one)
        }
    guesses = likeliest(one for one in headings if one not in by_key.values())
    by_key = dict(sorted((guesses | by_key).items(), key=lambda item: item[1].index))
    positions = [one for one in headings if likely(one) == POSITION][:MOST_CARRIED]
    proposal.uses = dict.fromkeys(positions, "shown beside each result")
    for key, heading in by_key.items():
        share = key == DEPTH and "%" in heading.unit + _sample(table, heading)
        proposal.uses[heading] = short(key) + ", as a share of the wall" * share
    for heading in headings:
        if heading not in proposal.uses and (key := likely(heading)) in by_key:
            proposal.uses[heading] = f"{_NOT_READ}; or else this is {short(key or '')}"
    if by_key:
        proposal.keys["columns"] = {short(key): table.address(one) for key, one in by_key.items()}
    sizes = [one for key, one in by_key.items() if key in FLAW_SIZES]
    flaws = [row for row in range(len(table.rows)) if any(table.text(row, one) for one in sizes)]
    _choose_flaws(table, proposal, flaws)
    if positions:
        proposal.keys["carry"] = [table.address(one) for one in positions]
    if any(proposal.uses.get(one, _NOT_READ).startswith(_NOT_READ) for one in headings):
        proposal.keys["ignore"] = OTHERS
    return proposal


def _choose_flaws(table: Table, proposal: _Proposal, flaws: list[int]) -> None:
    """A filter is offered only if it leaves out no row that has a size."""
    if len(flaws) in (0, len(table.rows)):
        return
    for heading in (one for one in table.headings if likely(one) == KIND):
        kinds = list(dict.fromkeys(table.text(row, heading) for row in flaws))
        kept = sum(table.text(row, heading) in kinds for row in range(len(table.rows)))
        if heading not in proposal.uses and len(kinds) <= _MOST_KINDS and kept < len(table.rows):
            proposal.keys["where"] = {table.address(heading): kinds}
            proposal.uses[heading] = "chooses the rows that have a size"
            return


def _tried(block: str, files: Files, blocks: Mapping[str, Section]) -> tuple[list[str], set[str]]:
    """What a reading by the block finds, and the keys that its cases then have."""
    reading = Reading(files)
    keys = Section({"cases": cases_kind(blocks), **blocks})
    cases = value_of(keys.read(parse_yaml(block), Place("the block"), reading), "cases", None)
    found = [text for texts in reading.files.readings.values() for text in texts]
    doubts = [f"{query.text}. {query.mend}" for query in cases.queries] if cases else []
    faults = [problems[0] for problems in cases.faults.values()][:_SHOWN_FAULTS] if cases else []
    found += [f"Still to settle: {one}" for one in (*reading.problems, *doubts, *faults)]
    return found, set(cases.columns if cases else ())


PURPOSES: dict[str, Callable[[Table], _Proposal]] = {
    "cases": _cases,
    "toughness": _toughness,
    "tensile": _tensile,
}
