import pint
import pytest

from fracreport.errors import BadValueError
from fracreport.spec import units
from fracreport.spec.document.dates import read_date

ORACLE = pint.UnitRegistry()
WORKING = {
    units.STRESS: "MPa",
    units.LENGTH: "mm",
    units.AREA: "mm**2",
    units.FORCE: "N",
    units.STRESS_INTENSITY: "MPa*m**0.5",
    units.ENERGY_RELEASE: "kN/m",
    units.ROOT_LENGTH: "m**0.5",
    units.TEMPERATURE: "degC",
    units.STRAIN: "",
    units.WALL_SHARE: "",
    units.PRESSURE: "MPa",
    units.MOMENT: "N*mm",
    units.ENERGY: "J",
}
PINT_NAMES = {
    "fraction": "dimensionless",
    "Msi": "Mpsi",
    "mil": "thou",
    "kip": "1000*lbf",
    "kip/in": "1000*lbf/in",
}


def pint_name(unit):
    name = PINT_NAMES.get(unit, unit).replace("^", "**").replace("·", "*")
    before, root, after = name.partition("√")
    return f"{before or 1}*{after}**0.5" if root else name


@pytest.mark.parametrize(
    ("dimension", "unit"),
    [(d, u) for d in units.DIMENSIONS for u in d.usual_units],
    ids=lambda v: getattr(v, "name", v),
)
def test_each_factor_agrees_with_pint(dimension, unit):
    if dimension is units.TEMPERATURE:
        expected = ORACLE.Quantity(7, unit)
    else:
        expected = ORACLE.Quantity(7) * ORACLE(pint_name(unit))
    assert dimension.read(f"7 {unit}") == pytest.approx(
        expected.to(WORKING[dimension]).magnitude, rel=1e-12
    )


@pytest.mark.parametrize(
    ("dimension", "value", "spellings"),
    [
        (
            units.STRESS,
            250,
            "250MPa|250 N/mm²|250 N/mm2|250 n/mm^2|250 Mpa|0,25 GPa|2.5e2 MPa|250\xa0MPa|+250 MPa|250 N·mm⁻²|2.5×10⁸ Pa|2.5 x 10^5 kPa",
        ),
        (
            units.STRESS,
            206000,
            "206 000 MPa|206'000 MPa|206,000.0 MPa|206.000,0 MPa|206,000,000 kPa|206\u202f000 MPa",
        ),
        (
            units.STRESS_INTENSITY,
            90,
            "90 MPa√m|90 MPa m^0.5|90 MPa·m^(1/2)|90 MPa*sqrt(m)|90 MPa m½|90 MPa.m0.5|90MPa√(m)|90 MN/m^(3/2)|90 MPa-m^1/2|90 MPa m**0.5|90 MPam0,5",
        ),
        (
            units.LENGTH,
            1.5,
            "1,5 mm|1.5mm|1500 µm|1500 um|0.0015 m|1.5 MM|1500,000 μm|1½ mm|1,50 mm",
        ),
        (units.LENGTH, 38.1, '1 1/2 in|1-1/2"|1.5 inches|1.5 in.|3/2 in'),
        (units.LENGTH, 0.068, "0,068 mm|.068 mm|68e-3 mm"),
        (units.TEMPERATURE, -40, "−40 °C|–40 C|-40℃|-40 ºC|-40 °F|233.15 K|- 40 deg C"),
        (units.STRAIN, 0.02, "0.02|2 %|2%|2e-2|20000 microstrain|0,02 mm/mm"),
    ],
)
def test_spellings_that_people_type(dimension, value, spellings):
    assert {text: dimension.read(text) for text in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), value
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,234 MPa", "ambiguous"),
        ("250", "no unit"),
        ("250 mm", "a unit of length, not of stress"),
        ("250 mPa", "not a known unit"),
        ("250 MPa√m", "stress intensity"),
        ("nan MPa", "not a number"),
        ("inf MPa", "not a number"),
        ("1e999 MPa", "out of all range"),
        ("1.2.3 MPa", "not a number"),
        ("1/0 MPa", "not a number"),
        ("250-300 MPa", "not a known unit"),
        ("25 0 MPa", "not a known unit"),
        ("10³ MPa", "not a known unit"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(text, cause):
    with pytest.raises(BadValueError) as caught:
        units.STRESS.read(text)
    assert cause in caught.value.message


@pytest.mark.parametrize(
    "text",
    [
        "2026-12-20",
        "20.12.2026",
        "12/20/2026",
        "20 Dec 2026",
        "December 20th, 2026",
        "2026/12/20",
        "20261220",
        "2026-12-20T10:00:00Z",
        "20-Dec-2026",
    ],
)
def test_dates(text):
    assert read_date(text) == "2026-12-20"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("01/02/2026", "ambiguous"), ("20/12/26", "four-digit"), ("2026-02-30", "not a date")],
)
def test_unclear_dates(text, cause):
    with pytest.raises(BadValueError) as caught:
        read_date(text)
    assert cause in caught.value.message
