"""A plate that tears, for the tests of the method and of its stages."""

import math

from scipy.optimize import brentq

STEEL = {
    "yield_strength": "355 MPa",
    "tensile_strength": "490 MPa",
    "youngs_modulus": "207 GPa",
    "yielding": "continuous",
    "luders_strain": None,
    "temperature": "20 °C",
}
CURVE = {
    "coefficient": "200 kN/m",
    "exponent": 0.5,
    "tested_extension": "10 mm",
    "specimen": "bend",
}
TESTS = {"ctod": None, "mean_ctod": None, "temperature": "20 °C"}
NO_CLEAVAGE = {"no-cleavage": "None did."}


def tearing(stress=250, curve=None, **changes):
    """A centre crack 100 mm long, in a plate 500 mm wide."""
    curve = {key: value for key, value in (CURVE | (curve or {})).items() if value is not None}
    return {
        "material": STEEL | changes.pop("material", {}),
        "toughness": TESTS | {"j_r": curve} | changes.pop("toughness", {}),
        "component": {"width": "500 mm", "crack_length": "100 mm"} | changes.pop("component", {}),
        "load": {"membrane_stress": f"{stress} MPa"},
        "method": "tearing",
        "tearing_limit": "10 mm",
        "required_margin": 1,
        "confirmed": NO_CLEAVAGE,
        **changes,
    }


def resistance(extension):
    return math.sqrt(207 * 200 * extension**0.5 / 0.91)


def option_1(lr):
    below = (1 + min(lr, 1) ** 2 / 2) ** -0.5 * (0.3 + 0.7 * math.exp(-207 / 355 * min(lr, 1) ** 6))
    hardening = 0.3 * (1 - 355 / 490)
    return below * max(lr, 1) ** ((hardening - 1) / (2 * hardening))


def reserve(stress, length, extension):
    """How far the point is below the curve, by Tada's factor and the net section."""
    torn = length + 2 * extension
    x = torn / 500
    k = stress * math.sqrt(math.pi * torn / 2000 / math.cos(math.pi * x / 2))
    k *= 1 - 0.025 * x**2 + 0.06 * x**4
    return option_1(stress / (1 - x) / 355) - k / resistance(extension)


def extension_at(stress, length=100):
    return brentq(lambda extension: reserve(stress, length, extension), 1e-9, 5, xtol=1e-12)


def stress_at(extension, length=100):
    return brentq(reserve, 1, 400, args=(length, extension))
