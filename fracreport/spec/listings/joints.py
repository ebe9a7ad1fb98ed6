"""`fill_down` and `fill_up`: a value that a listing gives once for each joint of pipe."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...trace.evaluation import Array, Mask
from ..document.numerals import split_number
from ..tables import Cell, Heading, Table
from .feature_kinds import kind_columns

_JOINT = re.compile(
    r"((upstream|us|u s|pipe|line) )*(joint|jt|spool|pipe|tube|rohr|(girth ?)?weld"
    r"|gwd?|g w|naht|j(?=.))( ?(no|nr|number|nummer|num|id|ref))?"
)
_WELD = re.compile(
    r"(?i)((girth|circ\w*|field)\W?)?weld\W*(girth|begin|start)?\W*"
    r"|girth|g\W?wd?|rundnaht|schweissnaht"
)
_DISTANCE = re.compile(
    r"dist|chainage|odo|station|position|wheel|entfernung|\b(kp|mp|km|measure|milepost)\b"
)
_NOT_ALONG_THE_LINE = re.compile(
    r"weld|clock|radial|circ|angul|\b(gw|rel\w*|joint|marker|agm|u s|d s|us|ds)\b|(up|down)stream$"
)
# Of a joint's length: a feature at a weld may be listed a little before it.
_AT_THE_WELD = 0.02


class Joints:
    """Where each joint of a listing starts, and the order in which its rows lie along the line."""

    def __init__(self, table: Table, sizes: Sequence[Heading]) -> None:
        self.table, self.sizes = table, sizes
        self.numbers = [one for one in table.headings if _JOINT.fullmatch(one.all_words)]
        self.numbered = [table.cells(one) for one in self.numbers]
        self.welds = np.zeros(len(table.rows), dtype=bool)
        for cells in map(table.cells, kind_columns(table)):
            kinds = {cell for cell in set(cells) if _WELD.fullmatch(str(cell))}
            self.welds |= np.array([cell in kinds for cell in cells])
        self.along, self.distances = self._distances()

    def fill(self, heading: Heading, *, upward: bool) -> dict[int, Problem]:
        """Gives the rows that stay blank since the value at hand is another joint's."""
        table, cells = self.table, self.table.calculated(heading)
        order = range(len(cells))[::-1] if upward else range(len(cells))
        given = np.array([cell != "" for cell in cells])
        if not given.all():
            self._refuse_the_wrong_way(given, upward=upward)
        starts, strays = self._starts(order, given), self._strays(order, given)
        faults, source, crossed = {}, None, False
        for row in order:
            crossed = not given[row] and (crossed or row in starts)
            if given[row]:
                source = row
            elif source is not None and (crossed or row in strays):
                faults[row] = self._of_another_joint(row, source, heading)
            elif source is not None:
                table.rows[row].extend([""] * (heading.index + 1 - len(table.rows[row])))
                table.rows[row][heading.index] = cells[source]
                table.filled[table.lines[row], heading.index] = table.lines[source]
        return faults

    @property
    def are_known(self) -> bool:
        return bool(self.along or self.numbers or self.welds.any())

    def _starts(self, order: Sequence[int], given: Mask) -> set[int]:
        table, starts = self.table, set(np.flatnonzero(self.welds).tolist())
        if not starts and self.sizes:
            # Whatever a weld is called here, it is the kind of row that has the value, and no flaw.
            rows = np.flatnonzero(given).tolist()
            marks = [row for row in rows if not any(table.text(row, one) for one in self.sizes)]
            for cells in map(table.cells, kind_columns(table)):
                kinds = {cells[row] for row in marks} - {""}
                starts |= {row for row, cell in enumerate(cells) if cell in kinds}
        for cells in self.numbered:
            last: Cell = ""
            for row in (row for row in order if cells[row] != ""):
                if cells[row] != last:
                    starts.add(row)
                last = cells[row]
        return starts

    def _distances(self) -> tuple[Heading | None, Array]:
        """From the start of the line; failing that, the numbers of the joints."""
        table = self.table
        headings = [
            one
            for one in table.headings
            if _DISTANCE.search(one.words) and not _NOT_ALONG_THE_LINE.search(one.words)
        ]
        found: list[tuple[Heading | None, Array]] = []
        for heading in (*headings, *self.numbers):
            cells = table.cells(heading)
            known = {cell: self._number(cell) for cell in set(cells)}
            values = np.array([known[cell] for cell in cells])
            steps = np.diff(values[~np.isnan(values)])
            is_sure = heading not in headings or re.search("dist|chainage|odo", heading.words)
            # A position may be round the pipe, and then it runs in no order.
            if steps.size and (is_sure or not steps.min() < 0 < steps.max()):
                found.append((heading, values))
        return found[0] if found else (None, np.full(len(table.rows), np.nan))

    def _number(self, cell: Cell) -> float:
        """A station such as 147+60 is 14760."""
        if isinstance(cell, float):
            return cell
        if ":" in cell:
            return np.nan  # o'clock
        with suppress(BadValueError):
            return float(split_number(cell.replace("+", ""), self.table.decimal_mark or ".")[0])
        return np.nan

    def _is_numbered_throughout(self) -> bool:
        return any("" not in cells for cells in self.numbered)

    def _refuse_the_wrong_way(self, given: Mask, *, upward: bool) -> None:
        """A joint's values stand at its upstream weld, which a listing in reverse has below it."""
        steps = np.diff(self.distances[~np.isnan(self.distances)])
        rising, falling = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
        against, along = (rising, falling) if upward else (falling, rising)
        if self.along and against and not along and not self._is_numbered_throughout():
            way, other = ("rise", "fill_down") if upward else ("fall", "fill_up")
            raise BadValueError(
                f"These {way} down the table, so a blank would take the value of the next joint.",
                f"Write `{other}` in place of `{'fill_up' if upward else 'fill_down'}`, or sort "
                "the rows the other way.",
            ).placed(self.table.place(None, self.along))

    def _strays(self, order: Sequence[int], given: Mask) -> set[int]:
        """Rows that do not lie between the row that they would take from and the next such one."""
        if self._is_numbered_throughout():
            return set()
        distances, given = self.distances[order], given[order]
        sources = distances[given]
        lengths = np.diff(sources)
        slack = _AT_THE_WELD * np.median(lengths[lengths > 0]) if (lengths > 0).any() else 0
        # Where the distance starts again, another line begins.
        ends = np.r_[np.where(lengths > 0, sources[1:], np.inf), np.inf, np.inf]
        source = np.cumsum(given) - 1
        before = distances < np.r_[sources, np.nan][source] - slack
        outside = (before | (distances > ends[source] + slack)) & (source >= 0)
        return {order[at] for at in np.flatnonzero(outside).tolist()}

    def _of_another_joint(self, row: int, source: int, heading: Heading) -> Problem:
        table = self.table
        return Problem(
            table.place(row, heading),
            f"The cell is blank, and {quoted(table.text(source, heading))} on line "
            f"{table.lines[source]} is of another joint.",
            "Give the value for this joint, and keep the rows in their order along the line.",
        )
