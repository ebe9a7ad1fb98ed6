"""The flaw that passes from one stage to the next. It is made of steps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import add
from typing import Any

from ..components.base import ComponentType
from ..trace import DEFINITION, Expr, Formula, Symbol, equal, otherwise, when
from ..trace.scopes import Naming, Scope
from ..worksheet.sheet import Worksheet

is_handed_on = Symbol("n_next", "n", "", "1 if the flaw comes through, and 0 if not")


@dataclass(frozen=True)
class HandedOn:
    """One type that the flaw may have. Which it has can differ by case, and moves in a search."""

    type: ComponentType
    # By each of its sizes, and its ligament if it has one, the step that gives it.
    sizes: Mapping[Symbol, Symbol]
    # A step that is 1 in the cases that have this type. In others it is 0, and the sizes are NaN.
    only_if: Symbol | None = None
    # What else holds of it, unless the spec says otherwise.
    defaults: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def as_it_is(cls, kind: ComponentType) -> HandedOn:
        sizes = kind.grows({size: size for size in kind.measured})
        return cls(kind, {size: size for size in sizes})

    def seen_from_outside(self, scope: Scope, taken: HandedOn) -> HandedOn:
        """From the stage that has this scope, and had `taken` that flaw."""
        return replace(
            self,
            sizes={size: scope[step] for size, step in self.sizes.items()},
            only_if=taken.only_if if self.only_if is None else scope[self.only_if],
            defaults={**taken.defaults, **self.defaults},
        )


def one_of_each_type(sheet: Worksheet, flaws: Iterable[HandedOn], naming: Naming) -> list[HandedOn]:
    """A surface flaw may have opened in this stage, or in any before it."""
    by_type: dict[ComponentType, list[HandedOn]] = {}
    for flaw in flaws:
        by_type.setdefault(flaw.type, []).append(flaw)
    return [
        alike[0] if len(alike) == 1 else _whichever(sheet, alike, naming)
        for alike in by_type.values()
    ]


def _whichever(sheet: Worksheet, flaws: Sequence[HandedOn], naming: Naming) -> HandedOn:
    *others, last = flaws
    marks: list[Expr] = [flaw.only_if for flaw in flaws if flaw.only_if is not None]
    sheet.work(Formula(naming(is_handed_on), reduce(add, marks), source=DEFINITION))
    for size, step in last.sizes.items():
        pairs = zip(marks, others, strict=False)
        branches = (
            *(when(equal(mark, 1), one.sizes[size]) for mark, one in pairs),
            otherwise(step),
        )
        sheet.work(Formula(naming(size), branches, source=DEFINITION), if_needed=True)
    defaults = {key: value for flaw in flaws for key, value in flaw.defaults.items()}
    sizes = {size: naming(size) for size in last.sizes}
    return HandedOn(last.type, sizes, naming(is_handed_on), defaults)
