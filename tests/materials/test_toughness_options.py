"""The correction for size and the statistical bound, as options."""

import csv

import pytest
from support import doubts, options, refusal, result_of, shared, values, values_of

THICK = {"thickness": "100 mm"}
MEASURES = [
    {"ctod": "0.068 mm"},
    {"ctod": None, "k": "100 MPa√m"},
    {"ctod": None, "j": ["50 kN/m", "60 kN/m", "55 kN/m"]},
]


@pytest.mark.parametrize(("to", "length"), [("thickness", 100), ("crack-front", 200)])
def test_the_size_correction(to, length):
    found = values_of(toughness=MEASURES[1] | {"size_correction": to}, component=THICK)
    assert found["K_mat"] == pytest.approx(20 + 80 * (25 / length) ** 0.25)


def test_it_never_raises_a_measured_toughness():
    toughness = MEASURES[1] | {"size_correction": "thickness"}
    assert values_of(toughness=toughness, component={"thickness": "10 mm"})["K_mat"] == 100


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("method", ["fad", "dugdale", "ctod-design-curve"])
def test_the_option_gives_the_margin_of_the_doubt(method, measure):
    changes = {"component": THICK, **options(method)}
    limit = 300 * values_of(toughness=measure, **changes)["load_factor"]
    changes["load"] = {"membrane_stress": f"{0.99 * limit} MPa"}
    sized = result_of(toughness=measure | {"size_correction": "thickness"}, **changes)
    assert (sized.verdict, sized.warnings) == ("unacceptable", ())
    doubted = doubts(result_of(toughness=measure, **changes))["specimen-size"]
    assert values(sized)["load_factor"] == pytest.approx(doubted)


def test_the_statistical_bound_of_real_tests():
    rows = csv.DictReader(shared("data/euro_ct_jc.csv").read_text().splitlines())
    chosen = [row for row in rows if (row["size_key"], row["T_C"]) == ("1w", "-91")]
    results = [f"{row['J_N_per_mm']} N/mm" for row in chosen]
    toughness = {"ctod": None, "j": results, "statistics": "lognormal"}
    found = values_of(toughness=toughness, material={"youngs_modulus": "214190 MPa"})
    assert found["K_mat"] == pytest.approx(75.95, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"toughness": {"statistics": "lognormal"}}, "more than 15"),
        (
            {"toughness": {"size_correction": "thickness", "specimen_thickness": None}},
            "specimen_thickness",
        ),
        ({"toughness": {"size_correction": "thickness"}, "constraint": {"level": 1}}, "as tested"),
    ],
)
def test_refusals(changes, cause):
    assert cause in refusal(**changes)


def test_a_probability_that_is_not_used_is_warned_of():
    assert "does not use it" in result_of(toughness={"probability": 0.01}).warnings[0]
