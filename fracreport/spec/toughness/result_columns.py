"""Which columns of a laboratory's sheet hold the results."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...trace.evaluation import Array
from ..document.spelling import in_yaml
from ..kinds import Quantity
from ..tables import Heading, Table, called, is_number, listed
from ..units import not_charpy

_FEWEST_POINTS = 4
_CHARPY = re.compile(r"\b(kc?[uv]\d?|cvn|cv|charpy|impact|kerbschlag\w*|resilience)\b")
_EXTENSION = re.compile(
    r"(?i)(d|δ|∆|delta)[ _]?a[ _]?[bp]?|.*(crack|stable|ductile) ?(extension|growth|advance).*"
    r"|.*(tearing|rissfortschritt|risswachstum).*"
)
# As in CTOD 2 and CTOD #2; but K1 and J0.2 are quantities of their own.
_NUMBERED = re.compile(
    r"(?i)(.+?)(?:[\s_#.-]+(?:no\.?\s*)?|(?<=ctod)|(?<=kv)|(?<=cv)|(?<=cvn))(\d{1,2})"
)


@dataclass(frozen=True)
class Wanted:
    """`names` are the usual headings or, if `named`, those that the spec gives."""

    key: str
    quantity: Quantity
    names: tuple[str, ...]
    named: bool = False

    def is_headed(self, heading: Heading) -> bool:
        forms = (heading, _unnumbered(heading))
        return any(form.is_called(name) for form in forms for name in self.names)

    def alone(self, table: Table) -> Heading:
        """The one column of a bend test's reading."""
        found = [one for one in table.headings if any(map(one.is_called, self.names))]
        if len(found) > 1:
            message = f"Any of {listed(found)} may hold `{self.key}`."
            raise BadValueError(message, "Rename the others.", table.header_line)
        if not found:
            mend = "The opening must be its plastic part alone." * (self.key == "plastic_opening")
            raise BadValueError(
                f"There is no column for `{self.key}` among {listed(table.headings)}.",
                f"Head one `{self.names[0]}`. "
                f"{mend or 'A size may stand under `bend_specimen` instead.'}",
                table.header_line,
            )
        return found[0]

    def across(self, table: Table) -> list[Heading]:
        """One column, or several if a row has the results of several specimens."""
        if self.named and len(self.names) > 1:
            return list(dict.fromkeys(map(table.named, self.names)))
        found = [one for one in table.headings if self.is_headed(one)]
        # δ5 is a quantity of its own.
        if [number for one in found if (number := _number(one))] == [5] and len(found) > 1:
            found = [one for one in found if not _number(one)]
        if self.named:
            exact = called(self.names[0], table.headings)
            # CTOD names all of CTOD 1, CTOD 2 and CTOD 3, but not those beside a plain CTOD.
            numbered = all(_unnumbered(one) != one for one in found)
            found = found if found and numbered else exact
        if not found:
            raise self._absent(table)
        if len(found) > 1:
            self._refuse_unlike(table, found)
        return found

    def _absent(self, table: Table) -> BadValueError:
        unit = self.quantity.dimension.knows
        numeric = [one for one in table.headings if any(map(is_number, table.cells(one)))]
        fitting = [one for one in numeric if one.unit and unit(one.unit)]
        if (
            not fitting
            and self.key != "charpy"
            and (charpy := next(filter(is_charpy, numeric), None))
        ):
            return not_charpy(charpy.text).placed(table.place(None, charpy))
        likeliest = (fitting or numeric or table.headings)[-1]
        there = f"the headings are {listed(table.headings)}"
        there = there if table.headed else "the table has no line of headings"
        return BadValueError(
            f"There is no column {quoted(self.names[0])}; {there}.",
            f"Name that of the results, as in `column: {in_yaml(table.address(likeliest))}`.",
            table.header_line,
        )

    def _refuse_unlike(self, table: Table, found: list[Heading]) -> None:
        """Like columns stand side by side, and under one label if there are labels above them."""
        names = {(_unnumbered(one).words, one.stated, _unnumbered(one) == one) for one in found}
        adjacent = found[-1].index - found[0].index == len(found) - 1
        above = next((cells for _, cells in reversed(table.preamble) if any(cells)), [])
        labels = {above[one.index] for one in found if one.index < len(above)} - {""}
        grouped = not table.turned and len(labels) > 1 and not _counts_up(above, found)
        # Numbers that do not count up may be temperatures.
        numbers = [number for one in found if (number := _number(one)) is not None]
        counting = all(second == first + 1 for first, second in pairwise(numbers))
        if len(names) > 1 or not adjacent or grouped or not counting:
            addresses = [table.address(one) for one in found]
            raise BadValueError(
                f"Any of {listed(found)} may hold `{self.key}`.",
                f"Name one with `column`, as in `column: {in_yaml(addresses[0])}`; or, if they are "
                f"like specimens at one temperature, all: `column: {in_yaml(addresses)}`.",
                table.header_line,
            )


@dataclass(frozen=True)
class ResultColumn:
    key: str
    heading: Heading
    unit: str
    values: Array
    faults: dict[int, Problem]

    @classmethod
    def read(cls, table: Table, heading: Heading, wanted: Wanted) -> ResultColumn:
        if is_charpy(heading) and wanted.key != "charpy":
            raise not_charpy(heading.text).placed(table.place(None, heading))
        return cls(wanted.key, heading, *table.column(heading, wanted.quantity, wanted.key))

    @property
    def remark(self) -> str:
        unit = f", in {self.unit}" * bool(self.unit)
        return f"{quoted(self.heading.text)} as {self.key}{unit}."


def is_charpy(heading: Heading) -> bool:
    """Precracked Charpy specimens do give a K or a J, and their heading then says which."""
    words = heading.words
    return bool(_CHARPY.search(words)) and not re.search(r"\b(ctod|[kj][ij1]?[cdq]|k)\b", words)


def refuse_u_notches(table: Table, rows: Sequence[int], energies: Sequence[Heading]) -> None:
    notches = [one for one in table.headings if re.search("notch|kerb|type", one.words)]
    for heading in (*energies, *notches):
        texts = (
            [heading.words] if heading in energies else [table.text(row, heading) for row in rows]
        )
        if any(re.search(r"(?i)\b(kc?)?u\d?\b", text) for text in texts):
            message = "These are U-notch tests, which take more energy than V-notch ones."
            raise BadValueError(message, "Give V-notch tests.").placed(table.place(None, heading))


def refuse_a_resistance_curve(
    table: Table, rows: Sequence[int], results: Sequence[ResultColumn], others: Sequence[Heading]
) -> None:
    """Its points rise with the tearing. They are no tests of one toughness, whose lowest counts."""
    for heading in (one for one in others if _EXTENSION.fullmatch(one.name.strip())):
        cells = table.cells(heading)
        torn = [row for row in rows if is_number(cells[row])]
        if len(torn) < _FEWEST_POINTS:
            continue
        # Only their order counts, and so not their unit.
        extensions = np.array([_leading_number(cells[row]) for row in torn])
        if any(_rises_with(extensions, column.values[torn]) for column in results):
            raise BadValueError(
                "The results rise with this extension of the crack, so they are the points of a "
                "resistance curve, and not tests to fracture.",
                "Give the toughness at the start of tearing, such as that at 0.2 mm, as one value. "
                f"If each row is a test, add `ignore: {in_yaml([table.address(heading)])}`.",
            ).placed(table.place(None, heading))


def _leading_number(cell: str | float) -> float:
    found = re.search(r"-?\d*\.?\d+(e[-+]?\d+)?", str(cell).lower().replace(",", "."))
    return float(found[0]) if found else np.nan


def _rises_with(extensions: Array, results: Array) -> bool:
    """By the correlation of their ranks, since a measured curve is noisy."""
    if not np.nanmax(extensions) > np.nanmin(extensions):
        return False
    ranks = [values.argsort(kind="stable").argsort() for values in (extensions, results)]
    return bool(np.corrcoef(np.array(ranks, dtype=float))[0, 1] > 0.9)


def _numbered(heading: Heading) -> re.Match[str] | None:
    # A closing 1 has been taken for the unit of a ratio.
    return _NUMBERED.fullmatch(heading.text if heading.implied == "1" else heading.name)


def _number(heading: Heading) -> int | None:
    return int(match[2]) if (match := _numbered(heading)) else None


def _unnumbered(heading: Heading) -> Heading:
    match = _numbered(heading)
    return replace(heading, text=match[1], name=match[1]) if match else heading


def _counts_up(above: list[str | float], found: list[Heading]) -> bool:
    numbers = [str(above[one.index]).removesuffix(".0") for one in found if one.index < len(above)]
    return numbers == [str(number) for number in range(1, len(found) + 1)]
