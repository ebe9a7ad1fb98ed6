"""The columns of a solver's stresses, volumes and plastic strains by load step."""

from __future__ import annotations

from fractions import Fraction

from ..kinds import Quantity
from ..tables import Role, TableKey, TableKind, columns_key
from ..units import LENGTH, PLAIN, STRAIN, STRESS, Dimension

VOLUME = Dimension(
    "volume",
    "mm³",
    {
        "mm³": 1,
        "cm³": 1000,
        "m³": 10**9,
        "µm³|um³": Fraction(1, 10**9),
        "in³": Fraction("25.4") ** 3,
    },
)

PRINCIPAL = ("sigma_1", "sigma_2", "sigma_3")
_COLUMNS = {
    "step": Quantity(PLAIN, 0, 1e9),
    "ctod": Quantity(LENGTH, 0, 20),
    "volume": Quantity(VOLUME, 1e-18, 1e9),
    **dict.fromkeys(PRINCIPAL, Quantity(STRESS, -50_000, 50_000)),
    "plastic_strain": Quantity(STRAIN, 0, 1000),
}
FIELD_TABLE = TableKind(
    f"the columns {', '.join(_COLUMNS)}",
    tuple(
        Role(name, quantity, called=(name,), measured=name != "step")
        for name, quantity in _COLUMNS.items()
    ),
)

FIELD_KEYS = columns_key(_COLUMNS)

# For the first look, which need not make fields of the columns as a Weibull job does.
FIELD_COLUMNS = TableKey(
    "fields",
    FIELD_TABLE,
    "Stress fields.",
    placing="The block goes into a set of specimens, in a job for `fracreport weibull`.",
    in_a_spec=False,
)
