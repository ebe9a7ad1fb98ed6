"""Which law a flaw grows by, where the spec gives one for each place in the wall."""

from __future__ import annotations

from ..components.base import Flaw
from ..spec.inputs import Inputs, RefusedError
from ..worksheet.keys import SIDE

KEY = "law"
EMBEDDED, SURFACE = "embedded", "surface"
# `surface` serves any flaw that is open, unless its side has a law of its own.
PLACES = (EMBEDDED, SURFACE, "inside", "outside")


def is_by_place(inputs: Inputs) -> bool:
    given = inputs.value(KEY)
    return isinstance(given, dict) and not given.keys().isdisjoint(PLACES)


def key_of_the_law(inputs: Inputs, kind: Flaw) -> str:
    if not is_by_place(inputs):
        return KEY
    places = [SURFACE]
    if kind.opens_to is not None:
        places = [EMBEDDED]
    elif SIDE in kind.keys and inputs.has(SIDE.path):
        places = [inputs.value(SIDE.path), SURFACE]
    for place in places:
        if inputs.has(f"{KEY}.{place}"):
            return f"{KEY}.{place}"
    flaw = "an embedded flaw" if places == [EMBEDDED] else f"a flaw that is open to the {places[0]}"
    mend = f"Add `{places[0]}:` under `{KEY}`. An embedded flaw needs its surface's law too."
    inputs.refuse((KEY,), f"There is no law for {flaw}.", mend)
    raise RefusedError
