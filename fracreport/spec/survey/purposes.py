"""Which kind of table a file holds, by the roles that each kind declares."""

from __future__ import annotations

import re

from ..curves.columns import CURVE_TABLE, LOADS, STRETCHES
from ..document.spelling import Spelling
from ..kinds import Quantity
from ..listings.keys import CELL_KEYS, DEPTH, FLAW_SIZES, NAME, key_of, likely
from ..listings.reading import CASE_TABLE
from ..loads.cycles import CYCLIC_KEYS
from ..loads.history_columns import DATE, HISTORY_TABLE, LOAD_ROLES, TIME
from ..loads.profiles import PROFILE_TABLE
from ..loads.spectra import SPECTRUM_TABLE
from ..loads.spectrum_columns import SIZE_ROLES
from ..loads.spectrum_counts import COUNT_ROLES
from ..loads.timestamps import is_a_stamp
from ..tables import (
    Grid,
    Header,
    Heading,
    Recogniser,
    Table,
    TableKind,
    header_across,
    header_by_loose_words,
    header_by_shape,
    is_number,
)
from ..tables.headings import is_unit
from ..toughness.master_curve import CLEAVAGE_TABLE
from ..toughness.result_columns import USUAL_HEADINGS, is_charpy, result_role
from ..units import STRESS
from .declared import TABLE_KEYS

_RESULTS = TableKind("results", tuple(result_role(one, Quantity()) for one in USUAL_HEADINGS))


def _recognise(heading: Heading) -> str | None:
    kinds = (
        _RESULTS,
        CASE_TABLE,
        CURVE_TABLE,
        SPECTRUM_TABLE,
        HISTORY_TABLE,
        *(one.table for one in TABLE_KEYS),
    )
    roles = (kind.role_of(heading) for kind in kinds)
    return next(filter(None, roles), None) or likely(heading)


def _holds_results(heading: Heading) -> bool:
    return _RESULTS.role_of(heading) is not None


def _second_look(
    grids: list[Grid], _: Header | None, recognise: Recogniser, spelling: Spelling
) -> Header | None:
    found = header_by_loose_words(grids, recognise, spelling)
    if found and (found.recognised > 1 or any(map(_holds_results, found.headings))):
        return found
    return (
        header_across(grids, _holds_results, spelling) or header_by_shape(grids, spelling) or found
    )


# It has the roles of a curve, whose columns are proposed one by one.
ANY_TABLE = TableKind("any headings", CURVE_TABLE.roles, _second_look, look_up=_recognise)


def measure_of(table: Table) -> str | None:
    # An energy in kWh is a pump's.
    plain = [
        one for one in table.headings if not one.unit or is_unit(one.unit) or one.words != "energy"
    ]
    headed = set(map(_RESULTS.role_of, plain))
    if "k_1t" in _roles(table, CLEAVAGE_TABLE):
        headed.add("k")
    if any(is_charpy(one) or one.unit == "J" for one in table.headings):
        headed.add("charpy")
    return next((measure for measure in USUAL_HEADINGS if measure in headed), None)


def _roles(table: Table, kind: TableKind) -> set[str | None]:
    return set(map(kind.role_of, table.headings)) - {None}


def purpose_of(table: Table) -> str:
    """The kinds that are surest of their headings are asked first."""
    for declared in TABLE_KEYS:
        if declared.is_marked_by(_roles(table, declared.table)):
            return declared.name
    uses = {key_of(one) or likely(one) for one in table.headings}
    keys = {key_of(one) for one in table.headings}
    has_depths = DEPTH in {likely(one) for one in table.headings if len(one.name) > 1}
    has_specimens = any(re.match("specimen|probe", one.words) for one in table.headings)
    if measure_of(table) and (has_specimens or not has_depths):
        return "toughness"
    if _is_a_profile(table):
        return "profile"
    if DEPTH in uses or keys & {*FLAW_SIZES}:
        return "cases"
    cycles, curve, logged = (
        _roles(table, one) for one in (SPECTRUM_TABLE, CURVE_TABLE, HISTORY_TABLE)
    )
    is_counted = cycles & {role.name for role in COUNT_ROLES}
    # With any other key, each row is a case that has a range and cycles of its own.
    is_a_block = keys <= {None, NAME, *CYCLIC_KEYS}
    if is_counted and is_a_block and cycles & {role.name for role in SIZE_ROLES}:
        return "spectrum"
    if curve & {*LOADS} and curve & {*STRETCHES, "crosshead"}:
        return "tensile"
    is_timed = logged & {TIME, DATE} or any(map(is_a_stamp, table.rows[0]))
    is_alone = len(table.headings) == 1 and not keys & set(CELL_KEYS)
    if NAME not in keys and (
        is_timed or (is_alone and (logged & {*LOAD_ROLES} or not table.headed))
    ):
        return "history"
    if is_timed and logged & {*LOAD_ROLES} and keys <= {None, NAME, "load.pressure", "load.force"}:
        return "history"
    measured = all(map(is_number, table.rows[0])) and not uses & set(CELL_KEYS)
    return "tensile" if measured else "cases"


def _is_a_profile(table: Table) -> bool:
    """Its depths start at the surface, as those of flaws never do."""
    stresses = [
        one
        for one in table.headings
        if STRESS.knows(one.unit) or PROFILE_TABLE.role_of(one) == "stress"
    ]
    depths = [one for one in table.headings if PROFILE_TABLE.role_of(one) == "depth"]
    if not stresses or not depths or _roles(table, CURVE_TABLE) & {"strain"}:
        return False
    ends = table.text(0, depths[0]), table.text(len(table.rows) - 1, depths[0])
    return any(re.fullmatch(r"0([.,]0*)?([eE].*)?( ?\D+)?", end) for end in ends)
