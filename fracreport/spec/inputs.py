"""What one assessment sees of a group of cases: base, then its overrides, then the cases'."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..errors import Place, Problem
from ..trace import Symbol
from ..trace.evaluation import Array, Mask, Rows, Values, as_array, take
from ..trace.steps import Origin
from .blocks import BLOCK_NAMES, TOUGHNESS_MEASURES
from .cases import ABSENT, NUMBER, CaseColumn
from .kinds import Entries, Entry
from .layers import OF_THE_TESTS, by_file, laid_over, rivals_on
from .listings.keys import CHARPY, MARGIN, THICKNESS
from .measured import measured_properties, tested_conditions
from .model import AssessmentSpec, Spec
from .seams import IN_SEAM, SEAM_CHARPY


def _of_its_side(layers: Sequence[Entries], assessment: Entries) -> Entries:
    """What an assessment gives under `sides`, for the side on which these flaws are."""
    sides = assessment.get("sides")
    given = [layer["component.side"].value for layer in layers if "component.side" in layer]
    if sides is None or sides.faulty or not given:
        return {}
    own: Entries = sides.value.get(given[-1], {})
    return own


def _leaves_the_margin_to_others(spec: Spec, assessment: AssessmentSpec) -> bool:
    """A margin that the cases give is on load, unless the spec assesses nothing but lives."""
    if MARGIN not in spec.cases.columns or "required_life" not in assessment.entries:
        return False
    return not all("required_life" in one.entries for one in spec.assessments)


class RefusedError(Exception):
    """A procedure cannot go on; `Inputs.refusals` says why."""


@dataclass
class Refusals:
    """Problems of the spec itself stop everything. Those of one case make only it invalid."""

    of_spec: list[Problem] = field(default_factory=list)
    of_cases: dict[int, list[Problem]] = field(default_factory=dict)


@dataclass(frozen=True)
class Supposition:
    """Other keys, of which `None` removes one, and other values of steps. An array is by case."""

    keys: Mapping[str, Any]
    steps: Values = field(default_factory=dict)
    # The scope of the one stage in which it holds, if not in all.
    place: str = ""

    def of(self, rows: Rows) -> Supposition:
        keys = {
            key: take(value, rows) if isinstance(value, np.ndarray) else value
            for key, value in self.keys.items()
        }
        steps = {name: take(values, rows) for name, values in self.steps.items()}
        return Supposition(keys, steps, self.place)


class Inputs:
    def __init__(
        self, spec: Spec, assessment: AssessmentSpec, rows: Rows, *, in_the_body: bool = False
    ) -> None:
        of_the_chain = assessment.inherited
        self.spec, self.assessment, self.rows = spec, assessment, rows
        self.size, self._with_every_column = len(rows), spec
        self.refusals = Refusals()
        self.used: set[str] = set()
        # The keys that a procedure looked for, and those that it cannot do without.
        self.sought: set[str] = set()
        self.lacking: set[str] = set()
        # By the name of a step, the value that a supposition puts in its place.
        self.replaced: dict[str, Array] = {}
        self._supposed: list[Supposition] = []
        first = int(rows[0])
        self._columns = {k: c for k, c in spec.cases.columns.items() if c.shapes[first] != ABSENT}
        if _leaves_the_margin_to_others(spec, assessment):
            self._columns.pop(MARGIN, None)
            self.spec = replace(spec, cases=spec.cases.without(MARGIN))
        self._entries: Entries = {}
        from_cases = {key: column.entry(first) for key, column in self._columns.items()}
        layers = (spec.entries, of_the_chain or {}, assessment.entries, from_cases)
        types = [layer["component.type"] for layer in layers if "component.type" in layer]
        type_name = types[-1].value if types and not types[-1].unset else None
        self._rivals = rivals_on(spec.vocabulary, type_name)
        for layer in by_file(spec.entries):
            self._lay(layer)
        self._lay(of_the_chain or {})
        self._lay(_of_its_side(layers, of_the_chain or {}))
        self._lay(assessment.entries)
        self._lay(_of_its_side(layers, assessment.entries))
        self.has_the_seams_energy = not in_the_body and self._lay_the_seams_energy(from_cases)
        conditions = self._of_charpy_tests(from_cases)
        self._lay(from_cases)
        self._unset = {key: entry for key, entry in self._entries.items() if entry.unset}
        self._entries = {k: e for k, e in (conditions | self._entries).items() if not e.unset}
        self._columns = {k: c for k, c in self._columns.items() if k not in self._unset}
        for pair in spec.vocabulary.rival_loads(type_name):
            self._refuse_together([f"load.{name}" for name in pair])
        for key in [key for key, column in self._columns.items() if column.of_wall]:
            self._columns[key] = self._times_wall(self._columns[key])
        measured = self.entry("material.curve.file")
        if measured is not None:
            self._entries = measured_properties(measured, self._entries) | self._entries
        for measure in TOUGHNESS_MEASURES:
            self._entries = tested_conditions(self.entry(f"toughness.{measure}")) | self._entries

    def supposing(self, rows: Rows, *suppositions: Supposition) -> Inputs:
        """Some of these cases, with more supposed of them. An array has a value for each row."""
        other = copy.copy(self)
        other.rows, other.size, other.refusals = self.rows[rows], len(rows), Refusals()
        other.used, other.sought, other.lacking = set(), set(), set()
        other._entries, other._columns = dict(self._entries), dict(self._columns)
        other.replaced = {name: take(values, rows) for name, values in self.replaced.items()}
        other._supposed = [*(one.of(rows) for one in self._supposed), *suppositions]
        for supposition in suppositions:
            if not supposition.place:
                other._suppose(supposition)
        return other

    @property
    def is_supposed(self) -> bool:
        """Whether these are of a trial, and not as the spec gives them."""
        return bool(self._supposed)

    def in_the_body(self) -> Inputs:
        """Of flaws in a pipe's seam, with the toughness of its body."""
        return Inputs(self._with_every_column, self.assessment, self.rows, in_the_body=True)

    def of_stage(self, stage: AssessmentSpec, place: str) -> Inputs:
        """With all that is supposed of the whole chain, or of the stage's scope at this `place`."""
        other = Inputs(self.spec, stage, self.rows)
        for supposition in self._supposed:
            if supposition.place in ("", place):
                other._suppose(supposition)
        return other

    def _suppose(self, supposition: Supposition) -> None:
        cases = self.spec.cases
        self.replaced |= supposition.steps
        for key, value in supposition.keys.items():
            entry = Entry(value, "", self.assessment.place)
            self._lay({key: entry})
            for rival in self._rivals.get(key, (key,)):
                self._columns.pop(rival, None)
            if value is None:
                del self._entries[key]
                if key in cases.columns:
                    # What is removed here is no blank cell.
                    self.spec = replace(self.spec, cases=replace(cases, tabled=False))
            elif isinstance(value, np.ndarray):
                numbers = np.full(len(cases.names), np.nan)
                numbers[self.rows] = value
                self._columns[key] = CaseColumn.supposed(numbers, entry)

    def _refuse_together(self, keys: list[str]) -> None:
        given = tuple(key for key in self._entries if key in keys)
        # A block that is faulty has every key, and gives none.
        if all(map(self.has, keys)) and given:
            names = " and ".join(key.partition(".")[2] for key in given)
            self.refuse(given[::-1], f"{names} cannot be given together.", "Keep one of them.")

    def _lay_the_seams_energy(self, from_cases: Entries) -> bool:
        """For a flaw in the seam it is the Charpy energy, unless the case has tests of its own.

        A table's column of energies is not such tests, but the body's, as from mill certificates.
        """
        known = self._entries | from_cases
        place, energy = known.get(IN_SEAM), known.get(SEAM_CHARPY)
        if place is None or place.value is not True or energy is None or energy.unset:
            return False
        if self.spec.cases.tabled and CHARPY in from_cases:
            for key in from_cases.keys() & {CHARPY, *OF_THE_TESTS}:
                del from_cases[key], self._columns[key]
                self.spec = replace(self.spec, cases=self.spec.cases.without(key))
        if not self._rivals[CHARPY].isdisjoint(from_cases):
            return False
        # What is said of the body's tests does not hold for the seam's.
        of_the_body = (*OF_THE_TESTS, SEAM_CHARPY)
        self._entries = {k: e for k, e in self._entries.items() if k not in of_the_body}
        self._lay({CHARPY: energy})
        if SEAM_CHARPY in self._columns:
            self._columns[CHARPY] = self._columns.pop(SEAM_CHARPY)
            del from_cases[SEAM_CHARPY]
        return True

    def _of_charpy_tests(self, from_cases: Entries) -> Entries:
        """A column of energies is at the temperature and size that the spec's `charpy` states."""
        block = self._entries.get(CHARPY)
        if not self.spec.cases.tabled or CHARPY not in from_cases or block is None:
            return {}
        stated = block.value if isinstance(block.value, dict) and "file" not in block.value else {}
        keys = zip(OF_THE_TESTS, ("temperature", "thickness"), strict=True)
        conditions = {key: stated[name] for key, name in keys if name in stated}
        # Beside an energy of its own, the block's shear is that of other specimens.
        if "shear" in stated and "energy" not in stated:
            conditions[f"{CHARPY}.shear"] = stated["shear"]
        return conditions

    def _times_wall(self, shares: CaseColumn) -> CaseColumn:
        walls = np.full(shares.numbers.size, np.nan)
        walls[self.rows] = self.numbers(THICKNESS)
        own, stated = self._columns.get(THICKNESS), self.typed(THICKNESS) or "the wall"
        return shares.times_wall(walls, lambda row: own.entry(row).typed if own else stated)

    def _lay(self, layer: Entries) -> None:
        self._entries = laid_over(self._entries, layer, self._rivals)

    def unset(self) -> Entries:
        """The inherited keys that `null` takes away."""
        return self._unset

    def keys(self) -> list[str]:
        return list(self._entries)

    def key_of(self, symbol: Symbol) -> str:
        return self.spec.vocabulary.input_keys[symbol]

    def entry(self, key: str, row: int = 0) -> Entry | None:
        """A key inside a faulty block is itself faulty, not missing."""
        if key in self._columns:
            return self._columns[key].entry(int(self.rows[row]))
        if key in self._entries:
            return self._entries[key]
        outer, _, inner = key.rpartition(".")
        block = self.entry(outer, row) if outer else None
        if block is None or block.faulty:
            return block
        return block.value.get(inner) if isinstance(block.value, dict) else None

    def is_by_case(self, key: str) -> bool:
        return key in self._columns

    def is_replaced_by_a_case(self, key: str) -> bool:
        return any(rival in self._columns for rival in self._rivals.get(key, (key,)))

    def has(self, key: str) -> bool:
        self.sought.add(key)
        return self.entry(key) is not None

    def value(self, key: str, default: Any = None) -> Any:
        """A value that the whole group shares. Stops the procedure at a faulty one."""
        entry = self.entry(key)
        self.used.add(key)
        if entry is not None and entry.faulty:
            raise RefusedError
        return default if entry is None else entry.value

    def numbers(self, key: str) -> Array:
        """NaN for a value that is missing, faulty or not a single number."""
        column = self._columns.get(key)
        if column is not None and column.shapes[self.rows[0]] == NUMBER:
            return column.numbers[self.rows]
        entry = self.entry(key)
        return as_array(entry.value if entry and isinstance(entry.value, float) else np.nan)

    def typed(self, key: str, row: int = 0) -> str:
        entry = self.entry(key, row)
        return entry.typed if entry else ""

    def origin(self, key: str, row: int) -> Origin:
        entry = self.entry(key, row)
        assert entry is not None
        return entry.origin(key)

    def is_blank(self, key: str) -> bool:
        """A table has a column for it, but these cases have no value from anywhere."""
        cases = self.spec.cases
        is_tabled = cases.tabled and key in cases.columns and key not in cases.varied
        return is_tabled and not self.has(key)

    def missing(self, key: str, mend: str = "", alternatives: tuple[str, ...] = ()) -> None:
        self.lacking.add(key)
        block, _, name = key.partition(".")
        if self.spec.cases.tabled and key in self.spec.cases.columns:
            mend = "Fill in the cell, or leave out such rows with `where`."
        elif not mend and block in BLOCK_NAMES:
            about = self.spec.vocabulary.blocks[block].keys[name].about
            mend = f"Add `{name}:` under `{block}`. {about}"
        message = f"Method `{self.assessment.method}` needs this, but it is missing."
        if key == "material.tensile_strength" and self.has("material.curve.file"):
            message += (
                " The tensile test ends before the greatest force, so it gives a lower bound only."
            )
        self.refuse((key, *alternatives), message, mend)

    def refuse(
        self,
        keys: tuple[str, ...],
        message: str | Callable[[int], str],
        mend: str,
        where: Mask | None = None,
    ) -> None:
        """Record a problem among `keys`, at the one that a case gives or else at the first."""
        rows = np.flatnonzero(np.broadcast_to(True if where is None else where, self.size))
        by_case = [key for key in keys if key in self.spec.cases.columns]
        given = [key for key in keys if key in self._columns]
        if not given and self.has(keys[0]):
            by_case = []
        for row in map(int, rows if by_case else rows[:1]):
            key = (given or keys)[0]
            place = self._place(key, row) if given or not by_case else self._case_place(key, row)
            problem = Problem(place, message if isinstance(message, str) else message(row), mend)
            if by_case:
                self.refusals.of_cases.setdefault(int(self.rows[row]), []).append(problem)
            else:
                self.refusals.of_spec.append(problem)

    def _case_place(self, key: str, row: int) -> Place:
        place = self.spec.cases.place(int(self.rows[row]))
        return Place(place.file, place.line, key)

    def _place(self, key: str, row: int) -> Place:
        entry = self.entry(key, row)
        if entry is not None:
            return entry.place
        outer, _, inner = key.rpartition(".")
        # Stages share their steel and their body, but each has its own loads.
        is_of_the_stage = self.assessment.inherited is not None and outer == "load"
        if outer in self.spec.block_places and not is_of_the_stage:
            return self.spec.block_places[outer].child(inner)
        return (self._place(outer, row) if outer else self.assessment.place).child(inner)
