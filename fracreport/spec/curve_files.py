"""A stress–strain curve from a testing machine's export, or from two clean columns."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..errors import BadValueError, Problem, quoted
from ..tensile import TensileTest, analyse
from ..trace.evaluation import Array
from . import units
from .kinds import Choice, Entries, Kind, Quantity, Reading, Section, Text
from .tables import FILE_KEYS, Heading, Table, open_table, plain_name

_BOUND = 1e12
_QUANTITIES = {
    "stress": Quantity(units.STRESS, -_BOUND, _BOUND),
    "force": Quantity(units.FORCE, -_BOUND, _BOUND),
    "strain": Quantity(units.STRAIN, -500, 500),
    "extension": Quantity(units.LENGTH, -_BOUND, _BOUND),
}
# In English, German and French, without case or accents. The first that matches decides.
_WORDS = {
    "": r"sollwert|setpoint|command|rate|speed|geschwindigkeit|transverse|lateral|^quer|plasti",
    "crosshead": r"crosshead|xhead|travers|stroke|actuator|kolben|nominalstrain|nominelledehnung",
    "stress": r"stress|spannung|contrainte|^sigma|^σ",
    "force": r"force|load|kraft|charge",
    "strain": r"strain|dehnung|deformation|^eps|^ε|^e(true|eng)?$",
    "extension": r"extens|elongation|verlangerung|allongement|langenanderung",
    "travel": r"displacement|position|travel|weg$|deplacement",
}
_TRUE = re.compile(r"true|wahr|vraie")
_SHOWN_FAULTS = 10

CURVE_FILE_KEYS: dict[str, Kind] = FILE_KEYS | {
    "area": Quantity(
        units.AREA, 0.001, 1e6, about="The test piece's section, for a file of forces."
    ),
    "gauge_length": Quantity(units.LENGTH, 0.1, 1e4, about="For a file of extensions."),
    "columns": Section(
        dict.fromkeys(_QUANTITIES, Text()), exclusive=(("stress", "force"), ("strain", "extension"))
    ),
    "values": Choice(
        ("engineering", "true"), about="If the headings do not say; else engineering."
    ),
}


@dataclass(frozen=True)
class CurveFile:
    name: str
    test: TensileTest
    reading: str


def read_curve(entries: Entries, reading: Reading) -> CurveFile | None:
    options = {key: entry.value for key, entry in entries.items()}
    named = {role: entry.value for role, entry in options.get("columns", {}).items()}

    def recognise(heading: Heading) -> str | None:
        return next(
            (role for role, name in named.items() if heading.is_called(name)), None
        ) or _role(heading)

    with open_table(
        entries, reading, recognise, "columns of force or stress, and of strain"
    ) as table:
        columns = _Columns(table, named)
        load, load_heading = columns.choose(
            *(("force", "stress") if "area" in options else ("stress", "force"))
        )
        stress = columns.read(load, load_heading)
        if np.isfinite(stress).any() and -np.nanmin(stress) > np.nanmax(stress):
            raise BadValueError(
                f"The {load} in {quoted(load_heading.text)} is negative: this is a compression "
                "test.",
                "Give a tensile test.",
                table.lines[int(np.nanargmin(stress))],
            )
        stretch, stretch_heading = columns.choose("strain", "extension")
        strain = columns.read(stretch, stretch_heading)
        columns.refuse_gaps(stress, strain, load_heading)
        if columns.faults:
            reading.problems += [
                columns.faults[row] for row in sorted(columns.faults)[:_SHOWN_FAULTS]
            ]
            return None
        stress = stress / _size(options, "area", table) if load == "force" else stress
        strain = (
            strain / _size(options, "gauge_length", table) if stretch == "extension" else strain
        )
        true = _holds_true_values(options.get("values"), (load_heading, stretch_heading), table)
        read = ~np.isnan(stress)
        with np.errstate(all="ignore"):
            test = analyse(strain[read], stress[read], np.array(table.lines)[read], true=true)
        if stretch == "strain" and not columns.units["strain"] and test.line.modulus < 10_000:
            raise BadValueError(
                f"{quoted(stretch_heading.text)} has no unit, and is too large to be a ratio.",
                "If it is in percent, head it `strain [%]` or give the unit under `units`.",
                table.header_line,
            )
        remarks = [
            f"{role.capitalize()} from {quoted(heading.text)}" + f" in {unit}" * bool(unit) + "."
            for role, heading in ((load, load_heading), (stretch, stretch_heading))
            for unit in (columns.units[role],)
        ]
        remarks.append(f"Read as {'true' if true else 'engineering'} values.")
        remarks.append(f"{np.count_nonzero(~read)} rows have neither." * (not read.all()))
        described = table.reading(remarks)
        reading.files.note_reading(table.file, described)
    return CurveFile(table.file, test, described)


def _role(heading: Heading) -> str | None:
    """By its words, corrected by its unit: machines also call a stress `load`."""
    names = plain_name(heading.name), plain_name(heading.text)
    role = next((r for r, words in _WORDS.items() if any(re.search(words, n) for n in names)), "")
    for pair in (("stress", "force"), ("strain", "extension")):
        if role in pair and heading.unit:
            return next(
                (one for one in pair if _QUANTITIES[one].dimension.knows(heading.unit)), role
            )
    return "crosshead" if role == "travel" else role or None


class _Columns:
    def __init__(self, table: Table, named: dict[str, str]) -> None:
        self.table, self.named = table, named
        self.faults: dict[int, Problem] = table.misshapen()
        self.units: dict[str, str] = {}

    def choose(self, *roles: str) -> tuple[str, Heading]:
        table = self.table
        for role in roles:
            if role in self.named:
                return role, table.named(self.named[role])
        for role in roles:
            found = [heading for heading in table.headings if _role(heading) == role]
            found = [one for one in found if not _TRUE.search(plain_name(one.text))] or found
            if len(found) > 1:
                raise BadValueError(
                    f"Any of {', '.join(quoted(one.text) for one in found)} may be the {role}.",
                    f"Name one, as `columns: {{{role}: ...}}` in a spec or `--column {role}=...`.",
                    table.header_line,
                )
            if found:
                return role, found[0]
        travel = [
            quoted(heading.text) for heading in table.headings if _role(heading) == "crosshead"
        ]
        if "strain" in roles and travel:
            raise BadValueError(
                f"There is only the travel of the crosshead ({travel[0]}). That is not strain: "
                "it includes the give of the machine and its grips.",
                "Export the extensometer's channel too; if this is one, name it as `extension` "
                "under `columns`.",
                table.header_line,
            )
        listed = ", ".join(quoted(heading.text) for heading in table.headings)
        message = f"None of {listed} is {' or '.join(roles)}. A strain must be the total strain."
        raise BadValueError(message, "Name the column under `columns`.", table.header_line)

    def read(self, role: str, heading: Heading) -> Array:
        self.units[role], values, faults = self.table.column(heading, _QUANTITIES[role], role)
        self.faults = faults | self.faults
        return values

    def refuse_gaps(self, stress: Array, strain: Array, heading: Heading) -> None:
        for row in np.flatnonzero(np.isnan(stress) & ~np.isnan(strain))[:_SHOWN_FAULTS].tolist():
            gap = Problem(
                self.table.place(row, heading),
                "The cell is blank.",
                "Fill it in, or remove the row.",
            )
            self.faults.setdefault(row, gap)


def _size(options: dict[str, float], key: str, table: Table) -> float:
    if key not in options:
        raise BadValueError(
            f"The file gives {'force' if key == 'area' else 'extension'}, so the "
            f"{key.replace('_', ' ')} is needed.",
            f"Give `{key}` beside `file` in a spec, or `--{key.replace('_', '-')}`.",
            table.header_line,
        )
    return options[key]


def _holds_true_values(stated: str | None, headings: tuple[Heading, Heading], table: Table) -> bool:
    marked = {bool(_TRUE.search(plain_name(heading.text))) for heading in headings}
    if stated is None and len(marked) > 1:
        message = "One column is headed as a true value, and the other is not."
        raise BadValueError(
            message, "State `values: true` or `values: engineering`.", table.header_line
        )
    return stated == "true" if stated else marked.pop()
