"""What a type of component declares, and what methods and searches may ask of one."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from ..record import Plot, Sketch
from ..spec.declarations import Key, Load
from ..spec.inputs import RefusedError
from ..spec.sanity import Sanity
from ..trace import Case, Expr, Symbol, Variation, in_full
from ..trace.expression import substitute
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, sigma_m, sigma_s, t
from . import profile, secondary_profile
from .drawing import Drawing
from .front import Point, Stresses
from .profile_table import Reach

TYPE_KEY = "component.type"

load_factor = Symbol("load_factor", "F_L", "", "Factor on the primary load at the limit")
size_factor = Symbol("size_factor", "F_a", "", "Factor on the flaw size at the limit")
trial_scale = Symbol("trial_scale")

Changes = dict[Symbol, Expr]


def scaled(*symbols: Symbol) -> Changes:
    """A change for a table of sensitivities."""
    return {symbol: trial_scale * symbol for symbol in symbols}


@dataclass(frozen=True, eq=False, kw_only=True)
class Body:
    """What the types of one folder have in common."""

    # As a message calls it: "A plate takes no range of pressure".
    name: str
    # The primary loads that it takes, the most usual first.
    loads: tuple[Load, ...]
    # Those that are only several ways to give the first of them, so that a spec gives just one.
    one_load: tuple[Load, ...] = ()
    # The web page shows its flaws among those of pipes, vessels and tanks.
    curved: bool = False
    # Bodies are listed by this, and then by the names of their folders.
    rank: int = 5

    def takes_as_another(self, load: Symbol) -> bool:
        """Whether this load only stands for another, as a plate's force does for its stress."""
        return any(load == one.symbol for one in self.one_load[1:])


@dataclass(frozen=True)
class Size:
    """A size that an inspector measures: `tips` times the size that formulas call `name`.

    It grows at that many tips. A surface flaw's length, 2c, has two, and its depth, a, has one.
    """

    name: str
    tips: int = 1

    @property
    def label(self) -> str:
        return self.name if self.tips == 1 else f"{self.tips}{self.name}"


@dataclass(frozen=True, eq=False, kw_only=True)
class ComponentType:
    """One value of `component.type`. The schema, the sketches and the docs follow from these."""

    name: str
    title: str
    body: Body
    # Of `crack_length` and `crack_depth`, those that it has.
    measured: Mapping[Symbol, Size]
    # The other keys under `component` that bear on it.
    keys: tuple[Key, ...]
    sanity: tuple[Sanity, ...]
    # From a label for each dimension, by its key.
    draw: Callable[[Mapping[str, str]], Drawing]
    # What else changes when the measured sizes do.
    grows: Callable[[Changes], Changes] = dict
    # The length of front along which cleavage can start.
    front_length: Expr = 2 * t

    @property
    def depth_first(self) -> list[Symbol]:
        """Its measured sizes in the order of a front's points: the deepest comes first."""
        return sorted(self.measured, key=lambda size: size != depth)


class Component(ABC):
    """A flawed body on a sheet: enough for a search on its load or its flaw."""

    sheet: Worksheet
    type: ComponentType

    @property
    @abstractmethod
    def loads(self) -> tuple[Symbol, ...]:
        """The primary loads, on which the margin is taken."""

    @abstractmethod
    def work_sizes(self) -> None: ...

    @abstractmethod
    def main_inputs(self) -> list[tuple[str, Changes]]:
        """The rows of a table of sensitivities."""

    @abstractmethod
    def sketch(self, case: Case) -> Sketch: ...

    def plots(self, case: Case) -> Iterable[Plot]:
        """Of the stresses that the user gives."""
        return ()

    @property
    def sizes(self) -> tuple[Symbol, ...]:
        return tuple(self.type.measured)

    def resized(self, sizes: Changes) -> Changes:
        """With the ligament that follows. It acts on the flaw as reported, before any tolerance."""
        changes, reported = self.type.grows(sizes), self.sheet.reported
        return {
            self.sheet.as_reported(one): substitute(to, reported) for one, to in changes.items()
        }

    def load_variation(self, *watching: Symbol) -> Variation:
        changes = {load: load_factor * load for load in self.loads}
        return Variation(load_factor, changes, watching=watching)

    def size_variation(self, *watching: Symbol) -> Variation:
        changes = self.resized({size: size_factor * size for size in self.sizes})
        return Variation(size_factor, changes, holding=(sigma_m,), watching=watching)


class Structure(Component):
    """A component in service, with all that the failure assessment diagram needs."""

    type: Flaw
    # Once the diagram has worked them.
    stresses: Stresses
    # Its membrane stress is sure to act, and is no cautious estimate of a local one.
    has_a_nominal_stress: ClassVar[bool] = True

    @abstractmethod
    def work_stresses(self) -> Stresses:
        """From the loads as they are given, with their concentration and any misalignment."""

    @abstractmethod
    def work_reference_stress(self, stresses: Stresses) -> None: ...

    @abstractmethod
    def work_front(
        self, stresses: Stresses, secondary: Symbol | None = None, *, deepest_only: bool = False
    ) -> list[Point]:
        """K at each point of the front or, with a `secondary` stress, K_p and K_s."""

    @property
    def weighs_profiles(self) -> bool:
        """Whether `work_front` itself adds any secondary profile to the uniform stress."""
        return self.stresses.field is not None

    @abstractmethod
    def reversals(self) -> Iterable[Reversal]: ...

    @abstractmethod
    def not_covered(self, *, welded: bool) -> Iterable[str]: ...

    def basis(self) -> Iterable[str]:
        """How far its solutions have been checked, where a signer should know."""
        return ()

    def plots(self, case: Case) -> Iterator[Plot]:
        yield from profile.plots(self.sheet, case, self.type.reach)
        yield from secondary_profile.plots(self.sheet, case, self.type.reach)

    def remarks(self, case: Case, *, takes_own_k: bool) -> Iterable[str]:
        """What the reader of a finding must know about the solutions behind it."""
        return ()

    def main_inputs(self) -> list[tuple[str, Changes]]:
        changes = [("Primary load", scaled(*self.loads))]
        if sigma_s in self.sheet:
            changes.append(("Secondary stress", scaled(sigma_s)))
        return changes + [
            (size.meaning.partition(",")[0], self.resized(scaled(size))) for size in self.sizes
        ]


@dataclass(frozen=True, eq=False, kw_only=True)
class Flaw(ComponentType, ABC):
    """The type of a `Structure`."""

    # What it becomes if its ligament gives way: once embedded, and once open to a surface.
    opens_to: Flaw | None = None
    breaks_to: Flaw | None = None

    @property
    def reach(self) -> Reach | None:
        """The part of a profile that it meets. A through crack meets all."""
        return None

    @property
    def orientation(self) -> str | None:
        """In a cylinder: axial or circumferential."""
        return None

    @abstractmethod
    def on(self, sheet: Worksheet) -> Structure: ...


Known = TypeVar("Known", bound=ComponentType)


def type_among(sheet: Worksheet, known: Collection[Known], message: str, mend: str) -> Known:
    """The spec's type, if the method has a solution for it.

    `message` may hold {method} and {type}, and `mend` the list of {known} types.
    """
    by_name = {one.name: one for one in known}
    name = sheet.setting(TYPE_KEY, stand_in=next(iter(by_name)))
    if name not in by_name:
        words = {
            "method": sheet.inputs.assessment.method,
            "type": name,
            "known": ", ".join(by_name),
        }
        sheet.inputs.refuse((TYPE_KEY,), message.format(**words), mend.format(**words))
        raise RefusedError
    return by_name[name]


def dimensions(
    case: Case, kind: ComponentType, keys: Iterable[Key], words: Mapping[Key, str] | None = None
) -> dict[str, str]:
    """The labels of a sketch, for those of these sizes that the case has.

    They stand in sentences too, so a size whose symbol has a subscript goes by its `words`.
    """
    labels = {}
    for key in keys:
        if key.symbol is not None and case.has(key.symbol):
            names = [(words or {}).get(key, key.symbol.display)]
            if key.symbol in kind.measured:
                names.append(kind.measured[key.symbol].label)
            labels[key.name] = f"{' = '.join(names)} = {in_full(case[key.symbol])} mm"
    return labels
