"""The case that stands for flaws that have joined: its name, its sizes, and its other values."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..components.base import TYPE_KEY
from ..errors import Problem
from ..spec import units
from ..spec.cases import ABSENT, NUMBER, CaseColumn, Cases
from ..spec.kinds import Entry
from ..spec.seams import IN_SEAM
from ..trace import Array, Mask
from ..trace.evaluation import Rows
from ..worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, SIDE
from .boxes import Boxes
from .clusters import Clusters, first_by

MOST_NAMED = 6
_OF_THE_LEAD = (TYPE_KEY, *(key.path for key in (SIDE, LIGAMENT, CRACK_DEPTH, CRACK_LENGTH)))
# Where the members differ in one of these, the joined flaw has the worse value.
_WORSE_IF_LOWER = re.compile(
    r"component\.(thickness|width)|(material|weld)\.(yield|tensile)_strength"
    r"|toughness\.(k|j|ctod|charpy|seam_charpy)"
)
_WORSE_IF_HIGHER = re.compile(
    r"required_margin|(load|factors)\..+|inspection\..+_tolerance|weld\.(offset|peak|km)"
    r"|component\.outer_diameter"
)


def joined_cases(cases: Cases, listed: Boxes, clusters: Clusters) -> Cases:
    labels, leads = clusters.labels, clusters.leads
    is_joined = np.bincount(labels) > 1
    if not is_joined.any():
        return cases
    faults = {int(labels[row]): problems for row, problems in cases.faults.items()}

    def refuse(where: Mask, message: str, mend: str) -> None:
        for case in np.flatnonzero(where & is_joined).tolist():
            faults.setdefault(case, [Problem(cases.place(int(leads[case])), message, mend)])

    columns = {}
    for key, column in cases.columns.items():
        donors, clash = (leads, None) if key in _OF_THE_LEAD else _worst_of(key, column, labels)
        columns[key] = column.picked(donors)
        if clash is not None:
            refuse(clash, f"The flaws that join here differ in `{key}`.", "Give them one value.")
    whole, lead = clusters.boxes, listed.of(leads)
    sizes = {
        CRACK_LENGTH.path: (whole.length, lead.length),
        CRACK_DEPTH.path: (np.where(whole.is_through, lead.height, whole.height), lead.height),
    }
    for key, (size, of_the_lead) in sizes.items():
        is_new = is_joined & ((np.abs(size - of_the_lead) > 1e-9) | (whole.wall != lead.wall))
        if key == CRACK_DEPTH.path:
            is_new &= ~whole.is_through
        if key in columns:
            columns[key] = _resized(cases, columns[key], is_new, size, whole.wall, leads)
        else:
            refuse(is_new, f"Flaws join here, but no column gives `{key}`.", "Add one.")

    firsts = first_by(labels, listed.start)
    names = _names(cases, labels, is_joined)
    listing = cases.listing
    if listing is not None and listing.headings:
        cells = (listing.of(cases.names[row]) for row in firsts.tolist())
        listing = replace(listing, cells=dict(zip(names, cells, strict=True)))
    return replace(
        cases,
        names=names,
        place=lambda case: cases.place(int(leads[case])),
        columns=columns,
        faults=faults,
        listing=listing,
        positions=cases.positions and cases.positions.of(firsts),
    )


def _worst_of(key: str, column: CaseColumn, labels: Rows) -> tuple[Rows, Mask | None]:
    """By cluster, the row whose value it takes, and whether no value can be called the worst."""
    if key == IN_SEAM:
        # One that may be in the seam comes between one that is and one that is not.
        shapes, rows = np.unique(column.shapes, return_index=True)
        ranks = [
            1 if shape == ABSENT else 0 if column.entry(row).value else 2
            for shape, row in zip(shapes.tolist(), rows.tolist(), strict=True)
        ]
        return first_by(
            labels, np.array(ranks, float)[np.searchsorted(shapes, column.shapes)]
        ), None
    numbers, shapes = np.nan_to_num(column.numbers), column.shapes.astype(float)
    lowest, highest = first_by(labels, numbers, shapes), first_by(labels, -numbers, -shapes)
    clash = shapes[lowest] != shapes[highest]
    if _WORSE_IF_HIGHER.fullmatch(key):
        return highest, clash
    if not _WORSE_IF_LOWER.fullmatch(key):
        clash |= numbers[lowest] != numbers[highest]
    return lowest, clash


def _resized(
    cases: Cases, column: CaseColumn, is_new: Mask, sizes: Array, walls: Array, leads: Rows
) -> CaseColumn:
    # Positions along a line are so large that a difference of two has lost its last digits.
    numbers = np.where(
        is_new, np.round(sizes / walls if column.of_wall else sizes, 6), column.numbers
    )

    def entry(case: int) -> Entry:
        if not is_new[case]:
            return column.entry(case)
        number, place = float(numbers[case]), cases.place(int(leads[case]))
        if column.of_wall:
            return Entry(number, f"{100 * number:.6g} %", place)
        typed = "" if column.shapes[case] == ABSENT else column.entry(case).typed
        unit = re.sub(r"^.*\d\s*", "", typed)
        unit = unit if units.LENGTH.knows(unit) else "mm"
        return Entry(number, f"{number / float(units.LENGTH.unit(unit).factor):.6g} {unit}", place)

    return replace(
        column, numbers=numbers, shapes=np.where(is_new, NUMBER, column.shapes), entry=entry
    )


def _names(cases: Cases, labels: Rows, is_joined: Mask) -> list[str]:
    members: dict[int, list[str]] = {}
    for row in np.flatnonzero(is_joined[labels]).tolist():
        members.setdefault(int(labels[row]), []).append(cases.names[row])
    names = [cases.names[row] for row in first_by(labels).tolist()]
    taken = set(cases.names)
    for case, own in members.items():
        name = _name_of(own, len(cases.varied))
        while name in taken:
            name += "*"
        names[case] = name
        taken.add(name)
    return names


def _name_of(members: Sequence[str], varied: int) -> str:
    """In a grid, each name ends with the values of the same combination."""
    own = [name.rsplit(", ", varied)[0] for name in members]
    combination = members[0].removeprefix(own[0])
    if len(own) > MOST_NAMED:
        return f"{own[0]}+…+{own[-1]} ({len(own)} flaws){combination}"
    return "+".join(own) + combination
