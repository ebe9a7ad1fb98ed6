"""The correction for loss of constraint of ISO 27306, and the conditions for its use."""

from __future__ import annotations

from dataclasses import dataclass

from ..components.plate import flaws
from ..materials.stress_strain import FERRITIC_YIELD_RATIO, STEEL_MODULUS
from ..materials.toughness import THICKNESS_TOLERANCE
from ..materials.toughness_bounds import delta_min
from ..trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    Verification,
    between,
    equal,
    exp,
    maximum,
    minimum,
    otherwise,
    ratio,
    sqrt,
    when,
)
from ..trace.expression import Comparison, as_expr
from ..worksheet import verifications as by
from ..worksheet.publications import ISO_27306
from ..worksheet.symbols import (
    MM,
    MPA_ROOT_M,
    R_Y,
    B,
    E,
    K_mat,
    W,
    a,
    a_0,
    c,
    delta_ave,
    delta_cr,
    nu,
    sigma_b,
    sigma_s,
    sigma_Y,
    t,
)

m = Symbol("m", "m", "", "Weibull shape parameter")
m_low = Symbol("m_low", "m_II", "", "Lower-bound Weibull shape parameter")
beta0 = Symbol("beta0", "β_0", "", "Equivalent CTOD ratio for the reference crack")
beta = Symbol("beta", "β", "", "Equivalent CTOD ratio")
beta_pair = Symbol("beta_pair", "β_pair", "", "Equivalent CTOD ratio for two such cracks")
k_beta = Symbol("k_beta", "k", "", "Exponent of crack length")
a_over_t = Symbol("a_over_t", "a_t", "", "Depth over thickness")


delta_25 = Symbol("delta_25", "δ_cr,ave-25", MM, "Mean CTOD toughness at a thickness of 25 mm")
delta_SSY = Symbol("delta_SSY", "δ_SSY", MM, "CTOD at the specimen's limit of small-scale yielding")
K_SSY = Symbol("K_SSY", "K_SSY", MPA_ROOT_M, "K at the specimen's limit of small-scale yielding")
delta_WP = Symbol("delta_WP", "δ_WP,cr", MM, "Critical CTOD of the component")
delta_WP_req = Symbol("delta_WP_req", "δ_WP,req", MM, "CTOD that the component must withstand")
delta_req = Symbol("delta_req", "δ_req", MM, "Required CTOD toughness")
delta_spec = Symbol("delta_spec", "δ_spec", MM, "CTOD toughness to specify")

_iso = ISO_27306.formula
_CLAUSE_6, _CLAUSE_7 = ISO_27306.at("Clause 6"), ISO_27306.at("Clause 7")

level_1 = Formula(
    beta,
    as_expr(0.5),
    title="Equivalent CTOD ratio at level I",
    source=ISO_27306.at("8.2"),
    verified=by.ANNEX_D,
)

mean_from_characteristic = Formula(
    delta_ave,
    delta_cr,
    title="Lower bound on the mean CTOD",
    source=OWN_RULE,
    note="No mean was given. The characteristic value is no higher, so m is not overstated.",
)
mean_at_25_mm = Formula(
    delta_25,
    (
        when(equal(B, 25), delta_ave, ISO_27306.at("A.2")),
        otherwise(
            (sqrt(delta_min) + (sqrt(delta_ave) - sqrt(delta_min)) * (B / 25) ** ratio(1, 4)) ** 2,
            note="The example in D.3.2 leaves out δ_min, and so prints 0.478 mm for 0.466 mm.",
        ),
    ),
    source=_iso("A.1"),
    verified=by.ANNEX_A,
)
TOUGH_ABOVE = 0.05
lower_bound_m = Formula(
    m,
    (when(delta_25 <= TOUGH_ABOVE, 10), otherwise(20)),
    title="Weibull shape parameter at level II",
    source=_iso("3"),
    verified=by.FORMULA_3,
)
REQUIRED_TOUGHNESS_M = 10.0
# The tag and words of the steps that are worked again with that m.
FOR_THE_REQUIREMENT = "req", "for the requirement"
m_for_required_toughness = Formula(m, as_expr(REQUIRED_TOUGHNESS_M), source=_iso("4"))
depth_ratio = Formula(a_over_t, a / t, source=DEFINITION, verified=by.LINEAR_NOMOGRAPH)

component_ctod = Formula(delta_WP, delta_cr / beta, source=_iso("1"), verified=by.DAWES_WITH_BETA)
required_ctod = Formula(
    delta_req, beta * delta_WP_req, source=_iso("2"), verified=by.REQUIRED_AT_LEVEL_2
)

ssy_ctod = Formula(
    delta_SSY,
    a_0 * sigma_Y * (1 - nu**2) / (5 * E),
    source=_iso("C.1"),
    verified=by.SSY_LIMITS,
)
ssy_k = Formula(
    K_SSY,
    sqrt(a_0 * sigma_Y**2 / (2.5 * 1000)),
    source=_iso("C.2"),
    note="The factor 1000 turns mm into m.",
    verified=by.SSY_LIMITS,
)
ctod_to_specify = Formula(
    delta_spec,
    maximum(delta_req, minimum(delta_SSY, delta_WP_req)),
    source=ISO_27306.at("C.1.3").remarked("applied to Formula (2)"),
    note="β holds only beyond small-scale yielding, so a lower toughness can take no credit "
    "for it.",
    verified=by.CTOD_TO_SPECIFY,
)

requirement_beyond_ssy = Check(
    "requirement-ssy",
    "Required toughness beyond small-scale yielding",
    delta_req > delta_SSY,
    ISO_27306.at("C.1.3"),
    kind="advice",
    remedy="β does not hold at so low a toughness: the value to specify is raised to where it "
    "does, or to what the flaw needs without it.",
)

_SSY = ("constraint-ssy", "Toughness beyond small-scale yielding")
_NO_CORRECTION = "Assess without `constraint`."
ctod_beyond_ssy = Check(*_SSY, delta_cr > delta_SSY, ISO_27306.at("C.1.3"), remedy=_NO_CORRECTION)
k_beyond_ssy = Check(*_SSY, K_mat > K_SSY, ISO_27306.at("C.1.3"), remedy=_NO_CORRECTION)
same_thickness = Check(
    "constraint-specimen-thickness",
    "Specimens as thick as the plate, within 5 %",
    between(1 - THICKNESS_TOLERANCE, B / t, 1 + THICKNESS_TOLERANCE),
    _CLAUSE_7,
)
beta_range = Check(
    "constraint-beta", "Range of β", between(0, beta, 1, strict=True), ISO_27306.at("Clause 5")
)
plausible_beta = Check(
    "constraint-small-beta",
    "A plausible β",
    beta >= 0.01,
    OWN_RULE,
    remedy="A lower one raises the toughness, as K, more than tenfold. Check the value.",
)
pinned_ends = Check(
    "constraint-ends",
    "This β is for a plate whose ends stay straight, but they are pinned",
    None,
    _CLAUSE_6,
    remedy="The flaw makes such a plate bend, which raises β. Assess without `constraint`, or "
    "give a `beta` from your own analysis.",
)
yield_ratio_range = Check(
    "constraint-yield-ratio", "Range of R_Y", between(0.6, R_Y, 0.98), _CLAUSE_7
)
m_range = Check("constraint-m", "Range of m", between(10, m, 50), _CLAUSE_7)
m_within_lower_bound = Check(
    "constraint-level-2-m",
    "Stated m against the lower bound of level II",
    m <= m_low,
    _iso("3"),
    remedy="Give `mean_ctod`, remove `m`, or use level 3 for a measured m.",
)
m_within_results = Check(
    "constraint-mean",
    "m from `mean_ctod` against m from the results that are listed",
    m <= m.variant("list", ""),
    _iso("3"),
    remedy="The two disagree. Check `mean_ctod`, or remove it.",
)
deep_specimen = Check(
    "constraint-specimen-crack",
    "Deeply cracked specimens, at least as wide as thick",
    a_0 >= 0.45 * B,
    _CLAUSE_7,
)
steel_modulus = Check(
    "constraint-ferritic",
    "A modulus that ferritic steel can have",
    between(STEEL_MODULUS, E, 235_000),
    OWN_RULE,
    remedy="Clause 7 allows the correction for ferritic steel only.",
)
ferritic_yield_ratio = Check(
    steel_modulus.id,
    "A yield-to-tensile ratio that ferritic steel has",
    R_Y >= FERRITIC_YIELD_RATIO,
    OWN_RULE,
    only_if=R_Y < 0.6,
    remedy="A lower one suggests austenitic steel, and Clause 7 allows the correction for "
    "ferritic steel only.",
)
not_ferritic = Check(steel_modulus.id, "The correction is for ferritic steel only", None, _CLAUSE_7)
no_bending = Check("constraint-bending", "Tension without bending", equal(sigma_b, 0), _CLAUSE_6)
_WELD = ("constraint-weld", "Absence of secondary stress")
no_secondary_stress = Check(*_WELD, equal(sigma_s, 0), _CLAUSE_6)
welded = Check(_WELD[0], "The correction does not cover welds", None, _CLAUSE_6)
named_as_a_weld = Check(
    welded.id,
    welded.title,
    None,
    _CLAUSE_6,
    remedy="`material.name` names a weld, and Clause 6 leaves it out even with no residual "
    "stress. Remove `constraint`, or name the plate if the flaw lies there.",
)
told_of_a_weld = Check(
    "constraint-near-weld",
    "The spec tells of a weld, but the correction holds only in plain plate",
    None,
    _CLAUSE_6,
    kind="advice",
    remedy="If the flaw is in a weld or its heat-affected zone, remove `constraint`.",
)
_EMBEDDED = ("constraint-embedded", "The correction does not cover embedded flaws", None, _CLAUSE_6)
embedded_with_own_beta = Check(*_EMBEDDED)
embedded = Check(*_EMBEDDED, remedy=_NO_CORRECTION, waivable=False)
plateau = Symbol("plateau", "Δε_FE", "", "Lüders strain of the curve for which β was computed")
validated_plateau = Check(
    "constraint-computed-curve",
    "A yield plateau as long as those for which the computed β is validated",
    plateau >= 0.02,
    OWN_RULE,
    remedy="With a shorter one, or none, its design value can be under half of the standard's β, "
    "on the unsafe side. Compare it with Figures 7 to 10 of ISO 27306.",
)
shallow_flaw = Check("constraint-flaw-shape", "Shape of the surface flaw", c > a, _CLAUSE_6)


@dataclass(frozen=True)
class Panel:
    """A component of Clause 6: the figure for its β_0, its β, its ranges and Table 1's advice."""

    name: str
    figure: int
    surface: bool
    formulas: tuple[Formula, ...]
    ranges: tuple[Check, ...]
    level_1_advice: Check
    level_2_advice: Check
    width_advice: Check


def _panel(name: str, figure: int, size: Comparison, cracked: Expr, *formulas: Formula) -> Panel:
    surface = name.endswith("SCP")
    span, long = (2 * c, 50) if surface else (2 * a, 25)
    ranges = [Check("constraint-crack-length", f"Range of crack length, {name}", size, _CLAUSE_7)]
    if surface:
        ranges += [
            Check("constraint-crack-depth", "Range of a/t", between(0.04, a / t, 0.24), _CLAUSE_7),
            Check("constraint-thickness", "Range of thickness", between(12.5, t, 50), _CLAUSE_7),
        ]
    table_1 = ISO_27306.at("Table 1")
    return Panel(
        name,
        figure,
        surface,
        formulas,
        tuple(ranges),
        Check(
            "level-1-long-crack",
            "Crack length at level I",
            span <= long,
            table_1,
            kind="advice",
            remedy="β may exceed 0.5: the standard recommends level II.",
        ),
        Check(
            "level-2-long-crack",
            "Crack length at level II, with R_Y below 0.8",
            span <= long,
            table_1,
            kind="advice",
            only_if=R_Y < 0.8,
            remedy="β may be much overestimated: the standard recommends level III.",
        ),
        Check(
            "constraint-wide-plate",
            "Crack over width, against the example in D.3.1",
            cracked / W <= 0.2,
            OWN_RULE,
            kind="advice",
            remedy="Clause 6 asks that width have a negligible effect on K, and sets no number.",
        ),
    )


def _surface_formulas(
    label: str, middle: int, reference: int, result: Symbol, verified: Verification | None = None
) -> tuple[Formula, ...]:
    source = _iso(label)
    return (
        Formula(k_beta, 1 / (exp(0.1 * (m - middle)) + 1), source=source, verified=verified),
        Formula(
            result,
            beta0 * sqrt(25 / t) * (2 * c / reference) ** (k_beta / 2),
            source=source,
            verified=verified,
        ),
    )


def _edge_formulas(result: Symbol) -> tuple[Formula, ...]:
    return (
        Formula(
            k_beta,
            (-0.57 + 3.1 * R_Y - 1.45 * R_Y**2) / (exp(-0.35 * (m - 10)) + 1),
            source=_iso("9"),
            verified=by.FORMULAE_9_AND_10,
        ),
        Formula(
            result, beta0 * (2 * a / 11) ** k_beta, source=_iso("9"), verified=by.FORMULAE_9_AND_10
        ),
    )


_ETCP_SIZE, _ESCP_SIZE = between(5, 2 * a, 30), 2 * c >= 24

PANELS = {
    flaws.CENTRE_THROUGH: _panel(
        "CTCP",
        9,
        between(5, 2 * a, 50),
        2 * a,
        Formula(beta, beta0 * (2 * a / 13.8) ** 0.4, source=_iso("8"), verified=by.ANNEX_D),
    ),
    flaws.DOUBLE_EDGE_THROUGH: _panel("ETCP", 10, _ETCP_SIZE, 2 * a, *_edge_formulas(beta)),
    flaws.SINGLE_EDGE_THROUGH: _panel(
        "ETCP",
        10,
        _ETCP_SIZE,
        a,
        *_edge_formulas(beta_pair),
        Formula(beta, beta_pair / sqrt(2), source=_iso("10"), verified=by.FORMULAE_9_AND_10),
    ),
    flaws.CENTRE_SURFACE: _panel(
        "CSCP",
        7,
        2 * c >= 16,
        2 * c,
        *_surface_formulas("5", 33, 40, beta, verified=by.FORMULAE_5_TO_7),
    ),
    flaws.DOUBLE_EDGE_SURFACE: _panel(
        "ESCP",
        8,
        _ESCP_SIZE,
        2 * c,
        *_surface_formulas("6", 40, 30, beta, verified=by.FORMULAE_5_TO_7),
    ),
    flaws.SINGLE_EDGE_SURFACE: _panel(
        "ESCP",
        8,
        _ESCP_SIZE,
        c,
        *_surface_formulas("6", 40, 30, beta_pair, verified=by.FORMULAE_5_TO_7),
        Formula(
            beta,
            beta_pair * ratio(1, 2) ** (k_beta / 2),
            source=_iso("7"),
            verified=by.FORMULAE_5_TO_7,
        ),
    ),
}
