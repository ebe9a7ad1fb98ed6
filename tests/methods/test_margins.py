"""Characteristic toughness, critical size and sensitivity, each checked by assessing again."""

import pytest
from pytest import approx  # noqa: PT013
from support import SURFACE_FLAW, failed, result_of, values, values_of

SIZE = ["critical-size"]


@pytest.mark.parametrize(
    ("count", "rank"),
    [(3, 1), (5, 1), (6, 2), (10, 2), (11, 3), (15, 3), (16, 4), (25, 5), (26, 6)],
)
def test_characteristic_rank(count, rank):
    result = result_of(toughness={"ctod": [f"{n / 100} mm" for n in range(count, 0, -1)]})
    assert values(result)["ctod"] == rank / 100
    assert any("extends the rule" in (step.note or "") for step in result.steps) == (count > 15)
    assert len(result.plots[-1].series[0].x) == count


def test_two_results_are_too_few():
    assert failed(result_of(toughness={"ctod": ["0.1 mm", "0.2 mm"]})) == {"toughness-count"}


def test_m_comes_from_the_mean_of_the_results():
    toughness = {"ctod": ["0.02 mm", "0.04 mm", "0.12 mm"], "mean_ctod": None}
    found = values_of(toughness=toughness, constraint={"level": 2, "beta0": 0.074})
    assert (found["delta_ave"], found["m"]) == approx((0.06, 20))


@pytest.mark.parametrize("stress", [250, 400])
@pytest.mark.parametrize(
    "flaw",
    [
        {},
        {"type": "single-edge-through", "crack_length": "9 mm"},
        SURFACE_FLAW | {"crack_length": "50 mm"},
    ],
)
def test_the_verdict_changes_at_the_critical_size(flaw, stress):
    changes = {"load": {"membrane_stress": f"{stress} MPa"}, "toughness": {"ctod": "0.02 mm"}}
    result = result_of(component=flaw, find=SIZE, **changes)
    critical = {
        key.removeprefix("critical_"): v
        for key, v in result.values.items()
        if key.startswith("critical_")
    }
    assert not any(value.at_least for value in critical.values())
    sized = [
        flaw | {key: f"{v.value * k} mm" for key, v in critical.items()} for k in (1, 1.000001)
    ]
    assert [result_of(component=one, **changes).verdict for one in sized] == [
        "acceptable",
        "unacceptable",
    ]


def test_a_growing_crack_keeps_the_gross_stress_not_the_net():
    by_net = values_of(load={"membrane_stress": None, "net_stress": "375 MPa"}, find=SIZE)
    assert by_net["critical_crack_length"] == approx(values_of(find=SIZE)["critical_crack_length"])


def test_an_embedded_flaw_grows_about_its_centre():
    found = values_of(component=SURFACE_FLAW | {"type": "embedded", "ligament": "6 mm"}, find=SIZE)
    assert found["p_cs"] + found["critical_crack_depth"] / 2 == approx(8.5)


def test_a_limit_before_failure_gives_at_least_and_its_name():
    result = result_of(
        component={"crack_length": "20 mm"}, constraint={"level": 2, "beta0": 0.074}, find=SIZE
    )
    size = result.values["critical_crack_length"]
    assert (size.value, size.at_least) == (approx(50, rel=1e-7), "constraint-crack-length")
    assert "at least 50 mm long" in result.findings[1]
    assert "the limit on the range of crack length" in result.findings[1]


def test_no_size_is_given_where_none_is_acceptable():
    result = result_of(load={"membrane_stress": "600 MPa"}, find=SIZE)
    assert "critical_crack_length" not in result.values
    assert result.findings[1].startswith("No smaller size")


def test_the_curve_of_tolerable_sizes_lies_on_the_boundary():
    changes = {"toughness": {"ctod": "0.02 mm"}}
    (plot,) = [
        p
        for p in result_of(component=SURFACE_FLAW, find=SIZE, **changes).plots
        if p.title.startswith("Tolerable")
    ]
    (failure,) = [series for series in plot.series if series.label == "Verdict changes"]
    assert len(failure.x) > 10
    for length, depth in list(zip(failure.x, failure.y, strict=True))[::8]:
        flaw = SURFACE_FLAW | {"crack_length": f"{length} mm", "crack_depth": f"{depth} mm"}
        assert values_of(component=flaw, **changes)["load_factor"] == approx(1, abs=1e-4)


def test_sensitivity_equals_a_fresh_assessment():
    rows = {row[0]: [float(cell) for cell in row[1:]] for row in result_of().tables[0].rows}
    changed = {
        "Primary load": {"load": {"membrane_stress": "330 MPa"}},
        "Crack length": {"component": {"crack_length": "55 mm"}},
        "Characteristic toughness": {"toughness": {"ctod": "0.0748 mm"}},
        "Yield and tensile strength together": {
            "material": {"yield_strength": "583 MPa", "tensile_strength": "710.6 MPa"}
        },
    }
    assert {label: row[2] for label, row in rows.items()} == approx(
        {label: values_of(**c)["load_factor"] for label, c in changed.items()}, abs=1e-3
    )
