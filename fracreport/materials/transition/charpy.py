"""Toughness from Charpy energy."""

from __future__ import annotations

from dataclasses import replace

from ...spec.toughness.charpy import FULL_SIZE
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Formula,
    Symbol,
    at_edge,
    between,
    log,
    maximum,
    minimum,
    otherwise,
    ratio,
    sqrt,
    when,
)
from ...trace.evaluation import as_array
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.symbols import MM, MPA_ROOT_M, K_mat, T, T_test, sigma_Y, t
from ..toughness import ROUNDING
from .master_curve import (
    ASTM,
    BS,
    DEGREES,
    KELVINS,
    ONE_SOURCE,
    T0,
    T_K,
    K_mc,
    above_reference,
    not_too_cold,
)

TRANSITION_ENERGY = 27

energy = Symbol("Cv_test", "C_V,test", "J", "Charpy energy")
thickness = Symbol("B_Cv", "B_Cv", MM, "Thickness of the Charpy specimens")
Cv = Symbol("Cv", "C_V", "J", "Charpy energy at full size")
shift = Symbol("T_shift", "ΔT_ss", KELVINS, "Shift for a sub-size specimen")
T_Cv = Symbol(
    "T_Cv", "T_Cv", DEGREES, "Temperature at which a full-size specimen takes that energy"
)
T_27J = Symbol("T_27J", "T_27J", DEGREES, "Temperature for 27 J")
Cv_known = Symbol("Cv_known", "C_V,T", "J", "Energy that is known for the service temperature")
K_shelf = Symbol("K_shelf", "K_shelf", MPA_ROOT_M, "Toughness on the lower shelf")
K_cap = Symbol("K_cap", "K_cap", MPA_ROOT_M, "Cap on the toughness, against tearing")

is_brittle = Cv < TRANSITION_ENERGY
is_tough = Cv >= TRANSITION_ENERGY
_COLD_ENOUGH = T_Cv <= T + ROUNDING
_STRONGEST = 825

correlated = Check(
    "charpy-correlation",
    "The toughness is a correlation with Charpy energy, and was not measured",
    None,
    BS,
    kind="advice",
    remedy="It is meant to be cautious, if the specimens stand for the steel at the flaw. "
    "Fracture toughness tests would settle it.",
)
strength_range = Check(
    "charpy-strength",
    "Range of yield strength of the Charpy correlations",
    sigma_Y <= _STRONGEST,
    ASTM,
    remedy="The Master Curve holds for no stronger steel. Give a measured toughness.",
)
brittle_when_warmer = Check(
    "charpy-temperature",
    "A brittle Charpy result from a test no warmer than the service",
    _COLD_ENOUGH,
    OWN_RULE,
    only_if=is_brittle,
    remedy="Test Charpy specimens at the service temperature, or warmer until they take 27 J.",
    waivable=False,
)
measurable = Check(
    "charpy-energy",
    "An energy for which the relation is above its threshold",
    Cv >= 3,
    OWN_RULE,
    remedy="Give a measured toughness.",
    waivable=False,
)
agrees_with_t27j = Check(
    "charpy-t27j",
    "Less than 27 J only below the temperature for 27 J",
    T_Cv < T_27J,
    OWN_RULE,
    only_if=is_brittle,
    remedy="The two contradict each other. Remove `t27j`.",
    waivable=False,
)
# Half a joule for each degree is a far slower rise than steels show. Ten degrees are for scatter.
_BELIES_T27J = between(
    TRANSITION_ENERGY,
    Cv,
    minimum(TRANSITION_ENERGY + 0.5 * (T_Cv - T_27J - 10), 2 * TRANSITION_ENERGY),
)
belied_t27j = Check(
    "charpy-belies-t27j",
    "The Charpy tests take too little energy, so far above `t27j`, for that to be right",
    None,
    OWN_RULE,
    kind="advice",
    only_if=_BELIES_T27J,
    remedy="The tests are used in its place. Find out which of the two is of this steel.",
)
within_reach = replace(
    not_too_cold,
    remedy="So far below the temperature for 27 J, the steel is on its lower shelf. Test Charpy "
    "specimens at the service temperature.",
)

at_full_size = Formula(
    Cv,
    energy * FULL_SIZE / thickness,
    source=BS,
    note="Scaled by the area.",
    verified=by.CHARPY_EXAMPLE,
)
TEMPERATURE_AT_FULL_SIZE = (
    Formula(
        shift,
        -51.4 * log(2 * (thickness / FULL_SIZE) ** ratio(1, 4) - 1),
        source=BS,
        verified=by.SUB_SIZE,
    ),
    Formula(T_Cv, T_test + shift, source=DEFINITION, verified=by.CHARPY_EXAMPLE),
)
at_the_test = Formula(
    T_27J,
    T_Cv,
    source=OWN_RULE,
    note="The steel takes 27 J or more here. No credit is taken for more, since no source was "
    "found for that and the rules in use differ twofold.",
    verified=by.CHARPY_EXAMPLE,
)
reference = Formula(
    T0, T_27J - 18, source=BS, note="Its standard deviation is 15 °C.", verified=by.CHARPY_EXAMPLE
)
reference_by_either = replace(
    reference,
    body=(
        at_edge(
            _BELIES_T27J,
            reference.renamed({T_27J.name: T_Cv}).branches[0].expression,
            OWN_RULE,
            "The tests contradict the temperature for 27 J, so their own is taken for it.",
        ),
        *reference.branches,
    ),
)
margin = Formula(
    T_K,
    as_expr(25),
    source=BS,
    note="For the scatter of the correlation.",
    verified=by.CHARPY_EXAMPLE,
)
above_the_reference = replace(above_reference, valid_for=(), verified=by.CHARPY_EXAMPLE)
lower_shelf = Formula(
    K_shelf,
    20 + (12 * sqrt(Cv) - 20) * (25 / t) ** ratio(1, 4),
    source=BS,
    note=f"For less than 27 J, at or below the service temperature. {ONE_SOURCE}",
    valid_for=(measurable, brittle_when_warmer),
    verified=by.CHARPY_RELATIONS,
)
_ON_THE_SHELF = lower_shelf.branches[0].expression
no_tougher_than_at_27_j = replace(
    lower_shelf,
    body=(
        at_edge(
            _ON_THE_SHELF > K_mc,
            K_mc,
            OWN_RULE,
            "Less energy must not give more toughness, so that for 27 J is taken.",
        ),
        *lower_shelf.branches,
    ),
    verified=by.CHARPY_RELATIONS,
)
_ONLY_27 = "No energy is known at or below the service temperature, so 27 J is taken."
known_from_the_test = Formula(
    Cv_known,
    (when(_COLD_ENOUGH, Cv), otherwise(TRANSITION_ENERGY, note=_ONLY_27)),
    source=OWN_RULE,
    verified=by.CHARPY_EXAMPLE,
)
known_from_either = replace(
    known_from_the_test,
    body=(
        when(_COLD_ENOUGH, maximum(Cv, TRANSITION_ENERGY)),
        known_from_the_test.branches[-1],
    ),
    verified=by.CHARPY_RELATIONS,
)
known_from_t27j = Formula(
    Cv_known,
    as_expr(TRANSITION_ENERGY),
    source=OWN_RULE,
    note=_ONLY_27,
    verified=by.CHARPY_RELATIONS,
)
cap = Formula(
    K_cap, 0.54 * Cv_known + 55, source=BS, valid_for=(strength_range,), verified=by.CHARPY_EXAMPLE
)
# What a steel that takes 27 J is credited with, when nothing else is known of its upper shelf.
LEAST_CAP = round(float(cap.compute({Cv_known.name: as_array(TRANSITION_ENERGY)})[0]), 2)
in_transition = Formula(
    K_mat,
    minimum(K_mc, K_cap),
    title="Toughness from Charpy energy",
    source=BS,
    verified=by.CHARPY_RELATIONS,
)
by_the_energy = replace(
    in_transition,
    body=(
        when(
            is_brittle, minimum(K_shelf, K_cap), note="The relation for the lower shelf is chosen."
        ),
        otherwise(minimum(K_mc, K_cap), note="The relation for the transition is chosen."),
    ),
    verified=by.CHARPY_RELATIONS,
)
by_either = replace(
    in_transition,
    body=(
        when(is_tough, minimum(K_mc, K_cap)),
        when(T >= T_27J, minimum(K_mc, K_cap)),
        otherwise(
            minimum(K_mc, K_shelf, K_cap),
            OWN_RULE,
            "Below the temperature for 27 J, the brittle result counts too.",
        ),
    ),
    verified=by.CHARPY_RELATIONS,
)

lowest_of_three = Formula(
    energy.variant("low", "the lowest that a certificate allows"),
    0.7 * energy,
    source=OWN_RULE,
    note="A certificate often gives the mean of three.",
    verified=by.LOWER_SHELF,
)
largest_that_fits = Formula(
    thickness.variant("fit", "the largest that the wall gives"),
    (when(t > 7.5, 7.5), when(t > 5, 5), otherwise(2.5)),
    source=OWN_RULE,
)
