"""The Dugdale model: what its geometries share, and its criteria."""

from __future__ import annotations

from ...trace import DEFINITION, OWN_RULE, Check, Symbol, equal
from ...worksheet.symbols import MM, K, K_mat, R_m, delta_cr, sigma_b, sigma_f, sigma_s, sigma_Y

rho = Symbol("rho", "ρ", MM, "Length of the plastic zone")
delta = Symbol("delta_app", "δ_app", MM, "Applied CTOD")
delta_gov = Symbol("delta_gov", "δ_gov", MM, "Governing applied CTOD")

below_critical_ctod = Check(
    "fracture",
    "Criterion of fracture",
    delta_gov < delta_cr,
    DEFINITION,
    kind="criterion",
)
# The conversion to CTOD knows nothing of the flow stress, and a high one could outweigh it.
below_critical_k = Check(
    "fracture-k", "Criterion of elastic fracture", K < K_mat, DEFINITION, kind="criterion"
)
attainable_flow_stress = Check(
    "flow-stress",
    "Flow stress within the tensile strength",
    sigma_f <= R_m,
    OWN_RULE,
    remedy="A higher flow stress gives a smaller CTOD, and so flatters the margin.",
)


def _absent(name: str, load: Symbol, *, waivable: bool) -> Check:
    return Check(
        f"dugdale-{name}",
        f"No {load.meaning.lower()}",
        equal(load, 0),
        OWN_RULE,
        remedy="The strip-yield solutions have no term for it: use a method that has.",
        waivable=waivable,
    )


strain = Symbol("applied_strain", "ε", "", "Applied strain")
displacement = Symbol("applied_displacement", "u", MM, "Applied displacement")

# By key of the spec. The last two may only describe the primary load again, so they can be waived.
OTHER_LOADS = {
    "load.bending_stress": _absent("bending", sigma_b, waivable=False),
    "load.secondary_stress": _absent("secondary", sigma_s, waivable=False),
    "load.strain": _absent("strain", strain, waivable=True),
    "load.displacement": _absent("displacement", displacement, waivable=True),
}
own_k = Check(
    "dugdale-own-k",
    "K from the user's analysis is given, but the model has its own",
    None,
    OWN_RULE,
    remedy="Remove `k_per_stress`, or use method `fad`.",
)


moderate_flow_stress = Check(
    attainable_flow_stress.id,
    "Flow stress near the yield strength",
    sigma_f <= 1.25 * sigma_Y,
    OWN_RULE,
    remedy="Give `tensile_strength` to show that the steel hardens so far.",
)
