"""Values that a spec may take from a table: toughness results and stress–strain curves."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import BadValueError, Place
from .kinds import ByShape, Entries, Entry, Kind, ListOf, Quantity, Reading, Section, Then
from .units import PLAIN, STRAIN


@dataclass(frozen=True)
class Results:
    """Test results in working units, each with its text and where that stands."""

    values: tuple[float, ...]
    typed: tuple[str, ...]
    where: tuple[str, ...]
    note: str = ""


def _listed_results(entries: tuple[Entry, ...], place: Place, reading: Reading) -> Results:
    if not entries:
        raise BadValueError("The list is empty.", "Give the test results, or one value.")
    return Results(
        tuple(entry.value for entry in entries),
        tuple(entry.typed for entry in entries),
        tuple(str(entry.origin("")) for entry in entries),
    )


def results_of(quantity: Quantity, what: str) -> Kind:
    return ByShape(
        single=quantity,
        items=Then(ListOf(quantity), _listed_results),
        about=f"{what}: a characteristic value, or the test results.",
    )


def _curve(entries: Entries, place: Place, reading: Reading) -> Entries:
    if not entries:
        raise BadValueError("The curve is empty.", "Give `file`, `ramberg_osgood` or `swift`.")
    return entries


CURVE = Then(
    Section(
        {
            "ramberg_osgood": Section(
                {
                    "alpha": Quantity(PLAIN, 0, 100),
                    "n": Quantity(PLAIN, 1, 100, "n is the exponent on stress, above 1."),
                },
                required=("alpha", "n"),
            ),
            "swift": Section(
                {"uniform_elongation": Quantity(STRAIN, 0.005, 0.9, "Give a ratio, or a % sign.")},
                required=("uniform_elongation",),
            ),
        },
        exclusive=(("ramberg_osgood", "swift"),),
    ),
    _curve,
    about="The stress–strain curve.",
)
