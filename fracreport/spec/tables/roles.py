"""What a kind of table declares: the roles of its columns, and what is easily taken for them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ..document.spelling import Spelling
from ..kinds import Quantity
from .finding import Header, Recogniser
from .grids import Grid
from .headings import Heading
from .layouts import header_by_shape

# Given the header that its words mark, if any, a kind of table may choose another.
SecondLook = Callable[[list[Grid], Header | None, Recogniser, Spelling], Header | None]


@dataclass(frozen=True)
class LookAlike:
    """A column that is never taken unasked. Named, it is refused, or read with a warning.

    `what` completes "This is headed as", and `words` is a pattern for the heading's plain words.
    """

    words: str
    what: str
    mend: str
    may_be_named: bool = False

    def marks(self, heading: Heading) -> bool:
        return bool(re.search(self.words, heading.all_words))


@dataclass(frozen=True, eq=False)
class Role:
    """A heading has this role if it is one of `called`, holds the `words`, or passes the `test`.

    A role with no `quantity` holds text. One that is `measured` cannot be a number such as -9999,
    and one that is `counted` takes a merged cell once.
    """

    name: str
    quantity: Quantity | None = None
    called: tuple[str, ...] = ()
    words: str = ""
    test: Callable[[Heading], bool] | None = None
    unlike: tuple[LookAlike, ...] = ()
    measured: bool = True
    counted: bool = False

    def heads(self, heading: Heading) -> bool:
        if not heading.text:
            return False
        return (
            any(map(heading.is_called, self.called))
            or bool(self.words and re.search(self.words, heading.words))
            or bool(self.test and self.test(heading))
        )

    def look_alike(self, heading: Heading) -> LookAlike | None:
        return next((one for one in self.unlike if one.marks(heading)), None)


def by_words_or_shape(
    grids: list[Grid], found: Header | None, recognise: Recogniser, spelling: Spelling
) -> Header | None:
    return found or header_by_shape(grids, spelling)


@dataclass(frozen=True, eq=False)
class TableKind:
    """`wanted` completes "No header with". Of roles that a heading fits, the first has it."""

    wanted: str
    roles: tuple[Role, ...]
    second_look: SecondLook = by_words_or_shape
    # For a kind with so many roles that they are looked up, and not tried in turn.
    look_up: Recogniser | None = None

    def __getitem__(self, name: str) -> Role:
        return self._by_name[name]

    @cached_property
    def _by_name(self) -> dict[str, Role]:
        return {role.name: role for role in self.roles}

    def role_of(self, heading: Heading) -> str | None:
        if self.look_up:
            return self.look_up(heading)
        return next((role.name for role in self.roles if role.heads(heading)), None)
