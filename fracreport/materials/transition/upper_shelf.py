"""Toughness on the upper shelf, and the evidence that the steel is on it."""

from __future__ import annotations

from dataclasses import replace

from ...trace import OWN_RULE, Check, Formula, Symbol, at_edge, equal, minimum, otherwise, when
from ...worksheet import verifications as by
from ...worksheet.symbols import KN_PER_M, MPA_ROOT_M, J_mat, K_mat, T, sigma_Y, t
from ..toughness import ROUNDING, toughness_from_j
from . import charpy, embrittlement
from .charpy import T_27J, Cv, Cv_known, T_Cv
from .master_curve import BS, ONE_SOURCE

# Rules of our own. A Charpy bar is less constrained than a thick wall, and so is ductile sooner.
FULLY_DUCTILE, THICKEST = 0.95, 25.4
_LEAST_ENERGY, _MOST_ENERGY = 20, 300
_WARMEST = 100
# BS 7910's cap holds below this yield strength.
STRONG = 480

shear = Symbol("shear", "S_A", "", "Shear area of the Charpy specimens, the least")
ductile_tests = Symbol("n_shear", "n_S", "", "1 if the specimens would be fully ductile in service")
ductile_wall = Symbol("n_ductile", "n_W", "", "1 if the wall too is taken to be on the upper shelf")
Cv_shelf = Symbol("Cv_US", "C_V,US", "J", "Energy on the upper shelf")
J_1 = Symbol("J_1mm", "J_1mm", KN_PER_M, "J at 1 mm of tearing, a lower bound")
J_i = Symbol("J_US", "J_0.2", KN_PER_M, "J at initiation, which is 0.2 mm of tearing")
K_us = Symbol("K_US", "K_US", MPA_ROOT_M, "Toughness at initiation on the upper shelf")

NOT_IN_SHEAR = when(shear < FULLY_DUCTILE, 0, note="The specimens did not break wholly in shear.")
TOO_WARM = when(T_Cv > T + ROUNDING, 0, note="The tests stand for a warmer steel than this.")
TOO_THICK = when(
    t > THICKEST, 0, note="So thick a wall may cleave where a Charpy specimen does not."
)

evidence = Formula(
    ductile_tests,
    (NOT_IN_SHEAR, TOO_WARM, otherwise(1)),
    source=OWN_RULE,
    verified=by.SHELF_EVIDENCE,
)
_EMBRITTLED = when(embrittlement.shift > 0, 0, note="Embrittlement lowers the upper shelf too.")
_BELIED = when(T_Cv < T_27J, 0, note="The stated temperature for 27 J contradicts the tests.")


def evidence_beside(*, shift: bool, t27j: bool) -> Formula:
    against = [branch for branch, given in ((_EMBRITTLED, shift), (_BELIED, t27j)) if given]
    return replace(evidence, body=(*against, *evidence.branches)) if against else evidence


of_the_wall = Formula(
    ductile_wall,
    (
        TOO_THICK,
        when(Cv < _LEAST_ENERGY, 0, note="So little energy is no sign of a ductile wall."),
        otherwise(ductile_tests),
    ),
    source=OWN_RULE,
    verified=by.SHELF_EVIDENCE,
)
INITIATION = (
    Formula(
        Cv_shelf,
        minimum(Cv_known, _MOST_ENERGY),
        source=OWN_RULE,
        note=f"No credit is taken for more than {_MOST_ENERGY} J.",
        verified=by.UPPER_SHELF,
    ),
    Formula(J_1, 0.53 * Cv_shelf**1.28, source=BS, verified=by.UPPER_SHELF),
    Formula(
        J_i,
        J_1 * 0.2 ** (0.133 * Cv_shelf**0.256),
        source=BS,
        note=ONE_SOURCE,
        verified=by.UPPER_SHELF,
    ),
    replace(toughness_from_j.renamed({K_mat.name: K_us, J_mat.name: J_i}), title=""),
)

cap = replace(
    charpy.cap,
    body=(
        at_edge(
            sigma_Y >= STRONG,
            minimum(charpy.cap.branches[0].expression, K_us),
            OWN_RULE,
            f"BS 7910's cap is for a yield strength under {STRONG} MPa, so the toughness at "
            "initiation limits it too.",
        ),
        *charpy.cap.branches,
    ),
    verified=by.CHARPY_EXAMPLE,
)
lifted_cap = replace(
    cap,
    body=(
        at_edge(equal(ductile_tests, 1), K_us, OWN_RULE, "The energy is that of the upper shelf."),
        *cap.branches,
    ),
    verified=by.SHELF_EVIDENCE,
)


def as_tested(known: Formula) -> Formula:
    """Specimens that are ductile at less than 27 J never take more."""
    return replace(known, body=(at_edge(equal(ductile_tests, 1), Cv), *known.branches))


def or_on_the_shelf(toughness: Formula) -> Formula:
    shown = at_edge(
        equal(ductile_wall, 1), K_us, BS, "The steel is shown to be on its upper shelf."
    )
    return replace(toughness, body=(shown, *toughness.branches))


FOR_THE_CATALOGUE = (
    evidence_beside(shift=True, t27j=True),
    *map(as_tested, (charpy.known_from_the_test, charpy.known_from_either)),
    *map(or_on_the_shelf, (charpy.by_the_energy, charpy.by_either)),
)

not_hot = Check(
    "shelf-warm",
    "A service that is not hot, for toughness from the upper shelf",
    T <= _WARMEST,
    OWN_RULE,
    kind="advice",
    only_if=equal(ductile_tests, 1),
    remedy="Resistance to tearing falls as steel warms, and that is not allowed for. Measure it at "
    "the service temperature.",
)
_NO_CREDIT = "So no credit is taken for the upper shelf."
agrees_with_t27j = Check(
    "shelf-t27j",
    "Ductile Charpy tests that are no colder than the stated temperature for 27 J",
    T_Cv >= T_27J,
    OWN_RULE,
    kind="advice",
    only_if=shear >= FULLY_DUCTILE,
    remedy=f"{_NO_CREDIT} Remove `t27j` if it is only the grade's guarantee.",
)
earns_no_credit = (
    Check(
        "shelf-shear",
        "Charpy specimens that broke wholly in shear",
        shear >= FULLY_DUCTILE,
        OWN_RULE,
        kind="advice",
        remedy=_NO_CREDIT,
    ),
    Check(
        "shelf-temperature",
        "Charpy tests that stand for steel no warmer than the service",
        T_Cv <= T + ROUNDING,
        OWN_RULE,
        kind="advice",
        only_if=shear >= FULLY_DUCTILE,
        remedy=_NO_CREDIT,
    ),
)
