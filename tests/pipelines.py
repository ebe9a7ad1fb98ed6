"""A pipeline to test on, and its failure pressure by formulas that use nothing of the program."""

import math

from support import load_text, record_without_plots, spec_text

import fracreport

DIAMETER, WALL, YIELD, MODULUS, ENERGY, PRESSURE = 508, 8, 359, 207_000, 40, 7
LINE = {
    "fracreport": 1,
    "document": {"title": "Test"},
    "material": {
        "temperature": "10 °C",
        "yield_strength": f"{YIELD} MPa",
        "tensile_strength": "455 MPa",
        "youngs_modulus": "207 GPa",
        "yielding": "continuous",
    },
    "toughness": {"charpy": {"energy": f"{ENERGY} J", "temperature": "0 °C", "shear": "100 %"}},
    "component": {
        "type": "axial-surface",
        "side": "outside",
        "outer_diameter": f"{DIAMETER} mm",
        "thickness": f"{WALL} mm",
        "crack_length": "100 mm",
        "crack_depth": "3 mm",
        "contents": "liquid",
    },
    "load": {"pressure": f"{PRESSURE} MPa"},
}
BURST = {"id": "today", "method": "failure-pressure", "required_margin": 1.25}
CORRODING = {
    "id": "life",
    "method": "fatigue-life",
    "growth_rate": "0.3 mm/year",
    "failure": "modified-ln-sec",
    "required_life": "5 years",
}
HEADINGS = "name,axial_position [mm],clock,crack_depth [mm],crack_length [mm]"


def burst_pressure(depth, length, *, wall=WALL, strength=YIELD, energy=ENERGY):
    """By the modified Ln-Sec, for half an ellipse."""
    c, x, flow = math.pi * length / 8, depth / wall, strength + 68.95
    z = c**2 / (DIAMETER / 2 * wall)
    folias = math.sqrt(1 + 1.255 * z - 0.0135 * z**2) if z <= 25 else 3.3 + 0.064 * z
    term = math.pi * MODULUS * 12.5 * energy / (8 * c * flow**2)
    tearing = math.acos(math.exp(-term)) / math.acos(math.exp(-term / (1 - x**0.8)))
    return 2 * wall / DIAMETER * flow * (1 - x) / (1 - x / folias) * tearing


def years_to_fail(depth, length, ratio=1, **steel):
    """At 0.3 mm a year, in depth and at each end. It ends at 80 % of the wall."""
    from scipy.optimize import brentq

    def excess(years):
        return burst_pressure(depth + 0.3 * years, length + 0.6 * years, **steel) - ratio * PRESSURE

    last = (0.8 * WALL - depth) / 0.3
    return last if excess(last) > 0 else brentq(excess, 0, last)


def in_the_line(assessment=BURST, files=None, **changes):
    """The one result of `LINE`. Names that are no blocks change the assessment; `None` removes."""
    blocks = {k: changes.pop(k) for k in list(changes) if k in (*LINE, *_OTHER_BLOCKS)}
    own = {key: value for key, value in (assessment | changes).items() if value is not None}
    (result,) = record_without_plots(files, base=LINE, assessments=[own], **blocks).results
    return result


_OTHER_BLOCKS = ("weld", "factors", "inspection", "confirmed", "waivers")


def listing_spec(rows, assessments=(BURST,), headings=HEADINGS, cases=None, **blocks):
    cases = {"file": "rows.csv", "interaction": "asme-xi", "position_of": "start"} | (cases or {})
    cases = {key: value for key, value in cases.items() if value is not None}
    text = spec_text(LINE, assessments=list(assessments), cases=cases, **blocks)
    return load_text(text, {"rows.csv": "\n".join([headings, *rows, ""])})


def listing(*arguments, **changes):
    """Its record, with no plots."""
    from fracreport.calculation.assess import assess_for_terminal

    return assess_for_terminal(listing_spec(*arguments, **changes), cases=())


def listing_refusal(*arguments, **changes):
    try:
        listing_spec(*arguments, **changes)
    except fracreport.SpecError as error:
        return str(error)
    raise AssertionError("it was not refused")


def by_case(record, assessment="today"):
    return {one.case: one for one in record.results if one.assessment == assessment}
