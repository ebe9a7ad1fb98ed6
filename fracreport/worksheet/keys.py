"""The sizes, choices and loads that several bodies take. A body declares any others itself."""

from __future__ import annotations

from collections.abc import Sequence

from ..spec import units
from ..spec.declarations import COMPRESSION, Key, Load, Range, a_length, a_tension
from ..spec.kinds import ByShape, Choice, Quantity, Section
from ..spec.loads.cycling_loads import BENDING, MEMBRANE
from ..trace import Symbol
from . import symbols

WIDTH = Key("component.width", a_length("The full width of the plate; W of a specimen."), symbols.W)
OUTER_DIAMETER = Key(
    "component.outer_diameter",
    a_length("Of a pipe, vessel or tank."),
    symbols.D_o,
    headings=r"(pipe|outside|outer|nominal)*(od|diameter)",
)
THICKNESS = Key(
    "component.thickness", a_length("The thickness of the plate or wall.", 2000), symbols.t
)
SIDE = Key(
    "component.side",
    Choice(
        ("inside", "outside"),
        dict.fromkeys(("internal", "int", "inner", "id"), "inside")
        | dict.fromkeys(("external", "ext", "outer", "od"), "outside"),
        about="The surface of a cylinder, `inside` or `outside`, at or near which the flaw is.",
    ),
    headings=r"(surface|wall)?(side|intext|idod|internalexternal)|surface(location|loc)",
)
CRACK_LENGTH = Key(
    "component.crack_length",
    a_length("The whole length of one crack, as an inspector measures it."),
    symbols.length,
)
CRACK_DEPTH = Key(
    "component.crack_depth",
    a_length("The depth of a surface flaw, or full height of an embedded one."),
    symbols.depth,
)
LIGAMENT = Key(
    "component.ligament", a_length("From an embedded flaw to the nearer surface."), symbols.p
)
REFERENCE_STRESS = Key(
    "component.reference_stress", Choice(("ligament", "net-section", "flat-ligament"))
)
_OWN_K = Quantity(units.ROOT_LENGTH, 1e-4, 100)
K_PER_STRESS = Key(
    "component.k_per_stress",
    ByShape(
        single=_OWN_K,
        pairs=Section(
            {
                "membrane": _OWN_K,
                "bending": Quantity(units.ROOT_LENGTH, -100, 100),
                "secondary": _OWN_K,
            },
            required=("membrane",),
        ),
        about="K per unit stress, from your own analysis; or one for each kind of stress.",
    ),
    symbols.k_sigma,
)

MEMBRANE_STRESS = Load(
    "load.membrane_stress",
    a_tension("The primary stress on the gross section."),
    symbols.sigma_m,
    headings=r"(applied|hoop|axial|membrane|primary|nominal)*(stress)?|pm",
    range=Range(
        MEMBRANE,
        units.STRESS,
        10_000,
        about="Of the membrane stress.",
        words=r"membrane|stress|spannung|contrainte|sigma|σ|^s ?(min|max|a|m|r)$",
    ),
    waivable=True,
)
NET_STRESS = Load(
    "load.net_stress",
    a_tension("The primary stress on the section that the crack leaves."),
    symbols.sigma_net,
    waivable=True,
)
FORCE = Load(
    "load.force",
    Quantity(units.FORCE, 0, 1e11, COMPRESSION, about="The force; on a cylinder, along it."),
    symbols.P,
    usual=True,
    range=Range("force_range", units.FORCE, 1e11, about="Of the force.", words="force|kraft"),
    waivable=True,
)
PRESSURE = Load(
    "load.pressure",
    Quantity(
        units.PRESSURE,
        0,
        2000,
        "Check the unit. Pressure from outside is not covered.",
        about="In a cylinder, above that outside.",
    ),
    symbols.pressure,
    usual=True,
    range=Range(
        "pressure_range",
        units.PRESSURE_DIFFERENCE,
        2000,
        about="Of the pressure.",
        words=r"pressure|druck|pression|^(d|δ|delta )?p ?(min|max|a|m)?$",
    ),
)
BENDING_STRESS = Load(
    "load.bending_stress",
    Quantity(
        units.STRESS,
        -10_000,
        10_000,
        about="The primary bending stress at the cracked surface; negative if it closes it.",
    ),
    symbols.sigma_b,
    headings=r"(primary)?bending(stress)?|pb",
    usual=True,
    range=Range(
        BENDING,
        units.STRESS,
        10_000,
        about="Of the bending stress.",
        words=r"bending|biege|^(δ|d|delta )?(σ|sigma|s|p) ?b$",
    ),
    waivable=True,
)
SECONDARY_STRESS = Key(
    "load.secondary_stress",
    Quantity(units.STRESS, -10_000, 10_000, about="A uniform residual or thermal stress."),
    symbols.sigma_s,
    headings=r"(residual|secondary|thermal)(stress)?|qm",
)

# In the order of their ranges in the schema.
CYCLING = (MEMBRANE_STRESS, BENDING_STRESS, PRESSURE, FORCE)
# A flat section takes one of these, since each gives the others.
TENSION = (MEMBRANE_STRESS, NET_STRESS, FORCE)

_SIZES = (WIDTH, OUTER_DIAMETER, THICKNESS, SIDE, CRACK_LENGTH, CRACK_DEPTH, LIGAMENT)
_STRESSES = (BENDING_STRESS, SECONDARY_STRESS)


def in_the_schema(own: Sequence[Key] = ()) -> tuple[Key, ...]:
    """All these in order, with the bodies' `own` keys in their place among them."""
    sizes, loads = _apart(own)
    return (*_SIZES, REFERENCE_STRESS, *sizes, K_PER_STRESS, *TENSION, PRESSURE, *loads, *_STRESSES)


def in_the_report(own: Sequence[Key] = ()) -> dict[Symbol, str]:
    """Likewise the numbers, by symbol. Here the loads come before the stresses that they give."""
    sizes, loads = _apart(own)
    keys = (*_SIZES, *sizes, K_PER_STRESS, PRESSURE, *loads, *TENSION, *_STRESSES)
    return {key.symbol: key.path for key in keys if key.symbol is not None}


def _apart(keys: Sequence[Key]) -> tuple[list[Key], list[Key]]:
    loads = [key for key in keys if key.path.startswith("load.")]
    return [key for key in keys if key not in loads], loads
