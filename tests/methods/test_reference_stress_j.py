import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import (
    CONTINUOUS,
    SURFACE_FLAW,
    assert_trace_holds,
    failed,
    record_of,
    refusal,
    result_of,
    values_of,
)

STEEL = CONTINUOUS | {
    "yield_strength": "400 MPa",
    "tensile_strength": "600 MPa",
    "curve": {"ramberg_osgood": {"alpha": 1.0, "n": 8}},
}
TYPES = ("centre-through", "single-edge-through", "double-edge-through", "compact", "bend")


def panel(stress=380, **options):
    return {
        "method": "reference-stress-j",
        "material": STEEL,
        "toughness": {"ctod": None, "j": "150 kN/m"},
        "component": {"width": "200 mm", "thickness": "10 mm", "crack_length": "25 mm"},
        "load": {"membrane_stress": None, "net_stress": f"{stress} MPa"},
    } | options


def body(kind, ratio, force, **options):
    """`ratio` is the paper's a/w, in which w is the half-width of a symmetric panel."""
    length = 100 * ratio / (2 if kind.startswith("double") else 1)
    component = {
        "type": kind,
        "width": "100 mm",
        "thickness": "10 mm",
        "crack_length": f"{length} mm",
    }
    return panel(
        component=component, load={"membrane_stress": None, "force": f"{force} N"}, **options
    )


def test_reference_values():
    found = values_of(**panel())
    assert [found["K"], found["effective_size"], found["reference_stress"]] == approx(
        [66.508, 14.299, 380], abs=5e-4
    )
    assert found["J"] == approx(39.70, abs=5e-3)


def test_plane_strain():
    found = values_of(**panel(stress_state="plane-strain"))
    ratio = 380 * math.sqrt(3) / 2 / 400
    size = 12.5 + 1000 * (66.508 / 400) ** 2 / (6 * math.pi) * 7 / 9 / (1 + ratio**2)
    x = size / 100
    k_squared = (
        ((1 - 0.025 * x**2 + 0.06 * x**4) * 332.5) ** 2 * math.pi * size / math.cos(math.pi * x / 2)
    )
    assert found["J"] == approx(
        (0.91 * k_squared + 0.75 * 1000 * 66.508**2 * ratio**7) / 206000, rel=2e-5
    )


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize(("state", "factor"), [("plane-stress", 1), ("plane-strain", 0.91)])
def test_at_low_load_j_is_elastic(kind, state, factor):
    found = values_of(**body(kind, 0.5, 50, stress_state=state))
    assert found["J"] == approx(1000 * found["K"] ** 2 * factor / 206000, rel=1e-5)
    assert_trace_holds(record_of(**body(kind, 0.5, 25000, stress_state=state)))


@pytest.mark.parametrize(
    ("kind", "state", "ratio", "printed", "tolerance"),
    [
        (
            "compact",
            "plane-strain",
            0.375,
            0.221,
            0.11,
        ),  # another solution; the handbook's is lower
        ("compact", "plane-strain", 0.5, 0.118, 0.005),  # Section 2.3
        ("compact", "plane-strain", 0.75, 0.027, 0.1),
        ("compact", "plane-stress", 0.5, 0.089, 0.03),
        ("centre-through", "plane-stress", 0.125, 1.75 / 2, 1e-9),
        ("centre-through", "plane-stress", 0.5, 1.00 / 2, 1e-9),
        ("double-edge-through", "plane-strain", 0.5, 0.81, 0.01),
        ("bend", "plane-strain", 0.5, 0.088, 0.04),
    ],
)
def test_limit_loads_against_table_1(kind, state, ratio, printed, tolerance):
    assert values_of(**body(kind, ratio, 1000, stress_state=state))[
        "limit_load"
    ] / 400_000 == approx(printed, rel=tolerance)


def test_a_shallow_crack_does_not_strengthen_the_plate():
    assert values_of(**body("double-edge-through", 0.02, 1000))["limit_load"] == 400_000


@pytest.mark.parametrize(
    ("kind", "state", "ratio", "elastic"),
    [
        ("centre-through", "plane-stress", 0.25, 2.54),
        ("centre-through", "plane-strain", 0.5, 2.21),
        ("single-edge-through", "plane-stress", 0.25, 3.14),
        ("single-edge-through", "plane-strain", 0.5, 3.40),
        ("bend", "plane-stress", 0.5, 1.02),
        ("bend", "plane-strain", 0.25, 1.20),
    ],
)
def test_k_limit_load_and_length_give_the_handbooks_elastic_h1(kind, state, ratio, elastic):
    """EPRI NP-1931 found these by finite elements, to a few percent."""
    assert values_of(**body(kind, ratio, 1000, stress_state=state, h1=1))["h_elastic"] == approx(
        elastic, rel=0.04
    )


def test_kumar_shih_and_its_form_for_any_curve():
    expected = (
        values_of(**panel())["K_e"] ** 2 / 206 + 400**2 / 206000 * 12.5 * 0.875 * 4.65 * 0.95**9
    )
    assert values_of(**panel(h1=4.65))["J"] == approx(expected)
    rows = (f"{(s / 400 + (s / 400) ** 8) * 400 / 206000:.12g},{s}" for s in np.arange(0, 620, 2))
    found = values_of(
        {"c.csv": "true strain,true stress [MPa]\n" + "\n".join(rows)},
        **panel(h1=4.65, material=STEEL | {"curve": {"file": "c.csv"}}),
    )
    assert found["J"] - found["K_e"] ** 2 / 206 == approx(
        400**2 / 206000 * 12.5 * 0.875 * 4.65 * 0.95**9, rel=1e-4
    )


def test_equation_8_is_9_for_a_ratio_of_one():
    assert values_of(**panel(h1_ratio=1))["J"] == approx(39.70, abs=5e-3)
    assert values_of(**panel(h1_ratio=1.63))["J"] == approx(
        39.70 + 0.63 * 66.508**2 / 206 * 0.95**7, abs=6e-3
    )


def test_at_the_critical_load_j_is_the_toughness():
    assert values_of(**panel(380 * values_of(**panel())["load_factor"]))["J"] == approx(
        150, rel=1e-6
    )


def test_collapse_governs_a_very_tough_steel():
    assert values_of(**panel(toughness={"ctod": None, "j": "9000 kN/m"}))["load_factor"] == approx(
        600 / 380
    )


@pytest.mark.parametrize("key", ["bending_stress", "secondary_stress"])
def test_a_second_load_is_never_ignored(key):
    result = result_of(**panel(load={key: "10 MPa"}))
    assert (result.verdict, failed(result)) == ("invalid", {"single-load"})


def test_refusals():
    assert "no limit load" in refusal(**panel(component=SURFACE_FLAW))
    cases = [{"name": "a"}, {"name": "b", "component": {"crack_length": "30 mm"}}]
    assert "holds for one a/W" in refusal(**panel(h1=4.65, cases=cases))


def test_all_three_failure_curves_are_drawn_to_their_cut_offs():
    plot = result_of(**panel()).plots[1]
    ends = [min(x for x, y in zip(one.x, one.y, strict=True) if y == 0) for one in plot.series[:3]]
    assert ends == approx([1.5, 1.5, 1.25])
