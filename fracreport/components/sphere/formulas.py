"""The stresses in a sphere, and K and collapse of its through cracks."""

from __future__ import annotations

from ...trace import GEOMETRY, OWN_RULE, STATICS, Check, Formula, Symbol, cos, log, sqrt
from ...worksheet import verifications as by
from ...worksheet.publications import BURDEKIN_TAYLOR
from ...worksheet.symbols import R, R_i, R_o, a, c, pressure, t
from ..cylinder.loading import LAME, sigma_h
from ..cylinder.reference_stress import M_T
from ..cylinder.thick_wall import TRESCA, sigma_hl, sigma_theta
from ..plate.through_cracks import F

z = Symbol("z_sphere", "z", "", "Square of the half-length, over mean radius times thickness")
phi = Symbol("phi_sphere", "φ_c", "", "Half of the angle that the flaw spans at the bore")

membrane_stress = Formula(
    sigma_h, pressure * R_i**2 / (R_o**2 - R_i**2), source=STATICS, verified=by.SPHERE_THROUGH
)
# By whether the flaw is inside.
AT_THE_SURFACE = {
    inside: Formula(
        sigma_theta, pressure * cubes / (2 * (R_o**3 - R_i**3)), source=LAME, verified=by.SPHERE
    )
    for inside, cubes in ((True, R_o**3 + 2 * R_i**3), (False, 3 * R_i**3))
}
at_the_limit = Formula(
    sigma_hl,
    pressure / (2 * log(R_o / R_i)),
    source=TRESCA,
    note="It reaches the yield strength when the whole wall yields.",
    verified=by.VANISHING_FLAW,
)

BULGING = (
    Formula(
        phi,
        c / R_i,
        source=GEOMETRY,
        valid_for=(
            Check(
                "sphere-crack-length",
                "Range of the angle that the flaw spans",
                phi <= 1,
                OWN_RULE,
                waivable=False,
            ),
        ),
    ),
    Formula(
        M_T,
        (1 + sqrt(1 + 8 * c**2 / (R_i * t * cos(phi) ** 2))) / 2,
        source=BURDEKIN_TAYLOR.by_name(),
        note="One public implementation was found for this.",
        verified=by.SPHERE_THROUGH,
    ),
)

thin_enough = Check(
    "sphere-wall",
    "Range of inner radius over thickness",
    R_i / t >= 10,
    OWN_RULE,
    remedy="K of a through crack was compared with published values for no thicker wall.",
)
THROUGH_FACTORS = (
    Formula(
        z,
        a**2 / (R * t),
        source=GEOMETRY,
        valid_for=(Check("sphere-bulging", "Range of the bulging factor", z <= 9.5, OWN_RULE),),
        verified=by.SPHERE_THROUGH,
    ),
    Formula(
        F,
        1.1 * sqrt(1 + 3.2 * z),
        source=OWN_RULE,
        note="It is 1.00 to 1.21 times K at the worse face in Erdogan and Kibler's table, for "
        "which one public implementation was found.",
        verified=by.SPHERE_THROUGH,
    ),
)
