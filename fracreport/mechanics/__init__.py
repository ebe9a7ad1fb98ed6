"""Formulas by subject, each declared once. Working units: N, mm, MPa, and K in MPa√m."""

# The order of the catalogue. A module that is not named here follows these.
SUBJECTS = (
    "material",
    "toughness",
    "through_cracks",
    "newman_raju",
    "flaws",
    "reference_stress",
    "net_section",
    "secondary_stress",
    "fad_curves",
    "constraint",
    "fracture_ratio",
)
