"""The Master Curve against real tests, simulated ones and the likelihood that it maximises."""

import csv
import math

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from support import (
    SURFACE_FLAW,
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    plain_results,
    record_of,
    refusal,
    result_of,
    shared,
    values,
)

HEADER = "T [°C],B [mm],W [mm],a0 [mm],KJc [MPa√m]"


def given(service=-40, stress=100, component=None, **toughness):
    return {
        "material": {"temperature": f"{service} °C"},
        "toughness": {"ctod": None, "mean_ctod": None, "specimen_thickness": None, **toughness},
        "component": component or {},
        "load": {"membrane_stress": f"{stress} MPa"},
    }


def fit(data, service=-40, **options):
    return result_of({"m.csv": data}, **given(service, master_curve={"file": "m.csv", **options}))


def simulated(seed, conditions, t0=-60):
    random = np.random.default_rng(seed)
    return [
        (t, b, 20 + (11 + 77 * math.exp(0.019 * (t - t0))) * (25.4 / b) ** 0.25 * random.weibull(4))
        for t, b in conditions
    ]


def sheet_of(tests):
    return "\n".join([HEADER, *(f"{t},{b},{2 * b},{b},{k!r}" for t, b, k in tests)])


def lower_bound(above, length=25):
    return 20 + (11 + 77 * math.exp(0.019 * above)) * (25 / length * math.log(1 / 0.95)) ** 0.25


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 61.879),
        ({"probability": "95 %"}, 135.773),
        ({"component": {"thickness": "80 mm"}}, lower_bound(0, 80)),
        ({"t0_margin": "18 °F"}, lower_bound(-10)),
        ({"service": 100}, lower_bound(50)),
        ({"size_correction": "crack-front"}, lower_bound(0, 50)),
        ({"size_correction": "crack-front", "component": SURFACE_FLAW}, lower_bound(0, 40)),
        (
            {
                "size_correction": "crack-front",
                "component": SURFACE_FLAW | {"crack_length": "12 mm"},
            },
            61.879,
        ),
    ],
)
def test_the_curve(changes, expected):
    assert values(result_of(**given(t0="-40 °C", **changes)))["K_mat"] == pytest.approx(
        expected, abs=1e-3
    )


@pytest.mark.parametrize(
    ("sizes", "temperatures", "expected", "passes"),
    [
        (["1w"], [-91], (34, 34, -96.73, 5.05, -93.83), True),
        (["05w"], [-60], (62, 51, -86.89, 4.73, -85.10), True),
        (["05w", "1w", "2w", "4w"], [-91, -60], (236, 225, -96.45, 4.18, -91.66), False),
    ],
)
def test_the_euro_data_set(sizes, temperatures, expected, passes):
    lines = ["T [°C],B [mm],Yield [MPa],E [MPa],J [N/mm]"]
    for row in csv.DictReader(shared("data/euro_ct_jc.csv").read_text().splitlines()):
        t, b = float(row["T_C"]), {"05w": 12.5, "1w": 25, "2w": 50, "4w": 100}[row["size_key"]]
        if row["size_key"] in sizes and t in temperatures:
            lines.append(
                f"{t},{b},{421.18 + 63.9 * math.exp(-t / 91)},{206000 - 90 * t},{row['J_N_per_mm']}"
            )
    found = values(fit("\n".join(lines)))
    names = ("n_tests", "r_valid", "T0_fit", "T0_sigma", "T0_screened")
    assert [found[name] for name in names] == pytest.approx(expected, abs=0.006)
    assert found["T0"] == found["T0_fit" if passes else "T0_screened"]


def test_the_root_is_the_maximum_of_the_likelihood():
    tests = simulated(1, [(-90, 25)] * 5 + [(-30, 5)] * 6 + [(-60, 50)] * 4)

    def unlikelihood(t0):
        total = 0
        for t, b, k in tests:
            limit = math.sqrt(206_000 * b / 1000 * 530 / (30 * 0.91))
            scale = (11 + 77 * math.exp(0.019 * (t - t0))) * (25.4 / b) ** 0.25
            total += ((min(k, limit) - 20) / scale) ** 4 + 4 * math.log(scale) * (k <= limit)
        return total

    result = fit(sheet_of(tests))
    found = values(result)
    assert found["r_valid"] < 15
    assert found["T0_fit"] == pytest.approx(minimize_scalar(unlikelihood, (-90, -30)).x, abs=1e-4)
    table = result.tables[0]
    for column, total in (("u_i", "u_sum"), ("v_i", "v_sum"), ("w_i", "w_sum")):
        cells = (float(row[table.columns.index(column)]) for row in table.rows)
        assert sum(cells) == pytest.approx(found[total], rel=2e-3)
    assert found["u_sum"] == pytest.approx(found["v_sum"])
    assert_trace_holds(record_of({"m": sheet_of(tests)}, **given(master_curve="m")))


@pytest.mark.slow
def test_a_known_t0_is_recovered_within_its_uncertainty():
    conditions = [(-80, 25)] * 8 + [(-50, 50)] * 8
    sheets = ({"m.csv": sheet_of(simulated(seed, conditions))} for seed in range(60))
    spec = given(-40, master_curve={"file": "m.csv"})
    found = [values(plain_results(files, **spec)[0]) for files in sheets]
    errors = np.array([one["T0_fit"] + 60 for one in found])
    assert abs(errors.mean()) < 2
    assert 3 < errors.std() < found[0]["T0_sigma"]
    assert sum(one["T0"] != one["T0_fit"] for one in found) <= 6


def test_two_steels_in_one_set_get_the_warmer_t0():
    result = fit(
        sheet_of(simulated(2, [(-60, 50)] * 15, -100) + simulated(3, [(-60, 50)] * 15, -40))
    )
    assert values(result)["T0"] > values(result)["T0_fit"] + 15
    assert "master-curve-homogeneity" in " ".join(result.warnings)


def test_tests_far_from_t0_are_left_out():
    near = simulated(4, [(-60, 25)] * 8)
    alone, among = (
        values(fit(sheet_of(one))) for one in (near, [(-190, 25, 30.0), *near, (20, 100, 400.0)])
    )
    assert (among["T0_fit"], among["r_valid"]) == (pytest.approx(alone["T0_fit"]), 8)


def test_a_brittle_test_that_is_left_out_is_no_pass():
    tests = [*simulated(4, [(-90, 25)] * 8, -100), (-10, 25, 55.0)]
    assert failed(fit(sheet_of(tests), service=-10)) == {"master-curve-outliers"}


def test_a_test_that_did_not_cleave_is_a_lower_bound():
    data = (
        "T [°C],B [mm],K [MPa√m],Censored\n" + "-60,25.4,108,no\n" * 6 + "-60,25.4,108,yes\n" * 10
    )
    scale = 88 * (16 / 6) ** 0.25
    assert values(fit(data))["T0_fit"] == pytest.approx(-60 - math.log((scale - 11) / 77) / 0.019)


@pytest.mark.parametrize(
    "tests",
    [[(-60, 25, 100.0)] * 5, [(-60, 25, 65.0)] * 7, [(-60, 2, 300.0)] * 9, [(-60, 25, 35.0)] * 9],
)
def test_too_few_results_are_no_pass(tests):
    assert fit(sheet_of(tests), service=0).verdict == "invalid"


def test_limits_of_the_curve():
    assert failed(result_of(**given(-91, t0="-40 °C"))) == {"master-curve-range"}
    weak = given(t0="-40 °C")
    weak["material"] |= {"yield_strength": "235 MPa", "tensile_strength": "360 MPa"}
    assert failed(result_of(**weak)) == {"master-curve-strength"}


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ("K [MPa√m],B [mm]\n90,25", {}, "specimens' temperature"),
        ("K [MPa√m],T [°C]\n90,0", {}, "specimens' thickness"),
        ("CTOD [mm],T [°C],B [mm]\n0.1,0,25", {}, "no column for `k` or `j`"),
        ("K [MPa√m],T,B [mm]\n90,0,25", {}, "no unit"),
        (f"{HEADER}\n,25,50,25,90", {}, "line 2, column “T [°C]”: The cell is blank"),
        (f"{HEADER}\n0,25,50,25,>90", {}, "not a number"),
        (f"{HEADER}\n0,25,50,5,90", {}, "a/W = 0.1"),
        (f"{HEADER},Valid\n0,25,50,25,90,no", {}, "did not end in cleavage"),
        (f"{HEADER}\n0,25,50,25,90", {"specimens": {"thickness": "50 mm"}}, "gives this too"),
        ("K [MPa√m],T [°C],B [mm],a0 [mm]\n90,0,25,55", {}, "a/W = 1.1"),
        ("K [MPa√m],T [°C],B [mm],a/W\n90,0,25,0.1", {}, "a/W = 0.1"),
        (
            "Test temperature: 0 °C\nK [MPa√m],B [mm]\n90,25",
            {"specimens": {"temperature": "-90 °C"}},
            "not the only",
        ),
        (HEADER + "\n0,25,50,25,90" * 1001, {}, "1 to 1000"),
    ],
    ids=range(13),
)
def test_what_is_unclear_is_refused(data, options, cause):
    assert cause in refusal({"m": data}, **given(master_curve={"file": "m", **options}))


def test_doubts_give_what_their_remedies_give():
    near = {"t0": "-40 °C", "stress": 200}
    found = doubts(result_of(**given(**near)))
    margin = f"{1.645 * math.sqrt(18**2 / 6 + 16)} K"
    for name, remedy in (
        ("t0-uncertainty", {"t0_margin": margin}),
        ("crack-front", {"size_correction": "crack-front"}),
    ):
        assert found[name] == pytest.approx(
            values(result_of(**given(**near, **remedy)))["load_factor"]
        )


@pytest.mark.parametrize("service", [-60, 0])
def test_the_critical_temperature_inverts_the_curve(service):
    result = result_of(**given(service, 200, t0="-40 °C"), find="critical-temperature")
    found = values(result)
    needed = (found["K"] / found["f_Lr"] - 20) / math.log(1 / 0.95) ** 0.25
    lowest = -40 + math.log((needed - 11) / 77) / 0.019
    assert found["critical_temperature"] == pytest.approx(lowest, abs=1e-4)
    assert "Strength is held as given" in " ".join(result.findings)


def test_the_critical_temperature_stays_within_the_data():
    low = result_of(**given(stress=20, t0="-40 °C"), find="critical-temperature")
    assert values(low)["critical_temperature"] == pytest.approx(-90)
    assert "at least" in low.findings[1]
    high = result_of(**given(stress=520, t0="-40 °C"), find="critical-temperature")
    assert "critical_temperature" not in high.values
    assert "follows the temperature" in refusal(find="critical-temperature")


def test_the_allowable_pressure_is_that_of_a_run_at_each_temperature():
    def run(service):
        return result_of(**given(service, t0="-40 °C") | in_a_pipe(), find="critical-temperature")

    (plot,) = (plot for plot in run(-40).plots if plot.title.startswith("Allowable pressure"))
    curve = plot.series[0]
    for service, pressure in list(zip(curve.x, curve.y, strict=True))[1::30]:
        assert pressure == pytest.approx(values(run(service))["critical_pressure"], rel=1e-4)
