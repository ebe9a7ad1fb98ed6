"""The toughness to order, the tests that show it, and the level below which plate is brittle."""

from __future__ import annotations

from dataclasses import replace

from ...constraint import formulas as iso
from ...materials import toughness
from ...materials.toughness_bounds import CTOD_FROM_B_TO_T
from ...materials.transition import charpy
from ...trace import OWN_RULE, Formula, Symbol
from ...trace.expression import as_expr, substitute
from ...worksheet import verifications as by
from ...worksheet.publications import ISO_27306
from ...worksheet.symbols import MM, MPA_ROOT_M, B, a_0, delta_ave, delta_cr, t

USUAL_TESTS = 3

delta_order = Symbol("delta_order", "δ_order", MM, "CTOD to order")
mean_order = Symbol("mean_order", "δ_ave,order", MM, "Mean CTOD to order")
n_order = Symbol("n_order", "n_order", "", "Number of tests to order")
estimated_mean = delta_ave.described("Estimated mean CTOD, at the full thickness")
delta_class = Symbol("delta_class", "δ_m", MM, "Mean CTOD at 25 mm above which m is 20")
Cv_27 = Symbol("Cv_27", "C_V,27", "J", "Charpy energy below which plate counts as brittle")
K_27 = Symbol("K_27", "K_27J", MPA_ROOT_M, "Toughness that is credited to plate of 27 J")
delta_27 = Symbol("delta_27", "δ_27J", MM, "CTOD that is credited to plate of 27 J")

rank = toughness.characteristic_rank.renamed({toughness.n_tests.name: n_order})

deepest_crack = Formula(
    a_0,
    0.55 * (2 * t),
    title="Crack length of the specimens",
    source=ISO_27306.at("Clause 7").remarked("for a B × 2B specimen"),
    note="The deepest crack that the order allows, since it has the highest limit of small-scale "
    "yielding.",
    verified=by.ORDER_AT_LOW_LOAD,
)
with_beta = iso.ctod_to_specify.renamed({iso.delta_spec.name: delta_order})

mean_from_charpy = replace(
    iso.mean_from_characteristic,
    note="The correlation gives a low value and not the mean, so m is not overstated.",
)
mean_at_25_mm = iso.mean_at_25_mm.renamed({B.name: t})
border_of_the_classes = Formula(
    delta_class, as_expr(iso.TOUGH_ABOVE), source=ISO_27306.formula("3"), verified=by.ORDERED_MEAN
)
mean_to_order = Formula(
    mean_order,
    substitute(CTOD_FROM_B_TO_T, {delta_cr.name: delta_class, B.name: as_expr(25)}),
    source=ISO_27306.formula("A.1").remarked("from 25 mm to this thickness"),
    note="m = 20 rests on an estimate. Plate with a lower mean would have m = 10, and so a "
    "higher β: the order must exclude it.",
    verified=by.ORDERED_MEAN,
)

brittle_energy = Formula(
    Cv_27,
    as_expr(charpy.TRANSITION_ENERGY),
    source=OWN_RULE,
    note="The Charpy correlations take a steel below this energy to be on its lower shelf.",
    verified=by.BRITTLE_PLATE,
)
brittle_toughness = replace(
    charpy.lower_shelf.renamed({charpy.Cv.name: Cv_27, charpy.K_shelf.name: K_27}),
    valid_for=(),
    note="The relation for the lower shelf, at its upper end.",
    verified=by.BRITTLE_PLATE,
)
