"""Which kind of table a file holds, by the roles that each kind declares."""

from __future__ import annotations

import re

from ..curves.columns import CURVE_TABLE, LOADS, STRETCHES
from ..document.spelling import Spelling
from ..kinds import Quantity
from ..listings.keys import DEPTH, FLAW_SIZES, NAME
from ..listings.reading import case_table
from ..loads.history_columns import DATE, TIME, history_table, load_roles
from ..loads.profiles import PROFILE_TABLE
from ..loads.spectra import spectrum_table
from ..loads.spectrum_columns import size_roles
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
from ..vocabulary import Vocabulary
from .declared import TABLE_KEYS

_RESULTS = TableKind("results", tuple(result_role(one, Quantity()) for one in USUAL_HEADINGS))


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


def any_table(vocabulary: Vocabulary) -> TableKind:
    """It has the roles of a curve, whose columns are proposed one by one."""
    kinds = (
        _RESULTS,
        case_table(vocabulary.cell_keys),
        CURVE_TABLE,
        spectrum_table(vocabulary.cycling),
        history_table(vocabulary.cycling),
        *(one.table for one in TABLE_KEYS),
    )

    def recognise(heading: Heading) -> str | None:
        roles = (kind.role_of(heading) for kind in kinds)
        return next(filter(None, roles), None) or vocabulary.cell_keys.likely(heading)

    return TableKind("any headings", CURVE_TABLE.roles, _second_look, look_up=recognise)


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


_SECONDARY = re.compile(r"\b(thermal|residual|secondary) ?stress")


def _roles(table: Table, kind: TableKind) -> set[str | None]:
    return set(map(kind.role_of, table.headings)) - {None}


def purpose_of(table: Table, vocabulary: Vocabulary) -> str:
    """The kinds that are surest of their headings are asked first."""
    for declared in TABLE_KEYS:
        if declared.is_marked_by(_roles(table, declared.table)):
            return declared.name
    cell_keys, loads = vocabulary.cell_keys, vocabulary.cycling
    uses = {cell_keys.of(one) or cell_keys.likely(one) for one in table.headings}
    keys = {cell_keys.of(one) for one in table.headings}
    has_depths = DEPTH in {cell_keys.likely(one) for one in table.headings if len(one.name) > 1}
    has_specimens = any(re.match("specimen|probe", one.words) for one in table.headings)
    if measure_of(table) and (has_specimens or not has_depths):
        return "toughness"
    if _is_a_profile(table):
        is_secondary = any(_SECONDARY.search(one.words) for one in table.headings)
        return "secondary-profile" if is_secondary else "profile"
    if DEPTH in uses or keys & {*FLAW_SIZES}:
        return "cases"
    cycles, curve, logged = (
        _roles(table, one) for one in (spectrum_table(loads), CURVE_TABLE, history_table(loads))
    )
    is_counted = cycles & {role.name for role in COUNT_ROLES}
    # With any other key, each row is a case that has a range and cycles of its own.
    is_a_block = keys <= {None, NAME, *loads.paths}
    if is_counted and is_a_block and cycles & {role.name for role in size_roles(loads)}:
        return "spectrum"
    if curve & {*LOADS} and curve & {*STRETCHES, "crosshead"}:
        return "tensile"
    is_timed = logged & {TIME, DATE} or any(map(is_a_stamp, table.rows[0]))
    is_alone = len(table.headings) == 1 and not keys & cell_keys.kinds.keys()
    if NAME not in keys and (
        is_timed or (is_alone and (logged & {*load_roles(loads)} or not table.headed))
    ):
        return "history"
    if (
        is_timed
        and logged & {*load_roles(loads)}
        and keys <= {None, NAME, "load.pressure", "load.force"}
    ):
        return "history"
    measured = all(map(is_number, table.rows[0])) and not uses & cell_keys.kinds.keys()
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
