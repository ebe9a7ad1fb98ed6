"""Factors, tolerances and a required margin, against closed forms and the same values typed."""

import math

import pytest
from by_hand import centre_crack_k, centre_crack_margin, critical_half_length, cycles_between
from pytest import approx  # noqa: PT013
from support import (
    CONTINUOUS,
    SURFACE_FLAW,
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    plain_results,
    record_of,
    refusal,
    result_of,
    values,
)

AS_K = {"toughness": {"ctod": None, "k": "120 MPa√m"}}
WIDE = {
    "method": "fatigue-life",
    "law": "simplified-air",
    "threshold": "none",
    "required_life": "1e5 cycles",
    "component": {"width": "1000000 mm", "crack_length": "4 mm"},
    "toughness": {"ctod": None, "k": "60 MPa√m"},
    "load": {"membrane_stress": "100 MPa", "membrane_range": "100 MPa"},
}
BURIED = {"type": "embedded", "width": "500 mm", "crack_length": "30 mm", "crack_depth": "4 mm"}


def found(**changes):
    (result,) = plain_results(**changes)
    return values(result) | {"verdict": result.verdict, "findings": " ".join(result.findings or ())}


def test_each_factor_by_hand():
    factors = {"load": 1.1, "toughness": 1.2, "strength": 1.05}
    result = found(factors=factors, **AS_K)
    assert result["load_factor"] == approx(centre_crack_margin(100, 330, strength=530 / 1.05))
    assert result["unfactored_load_factor"] == approx(centre_crack_margin(120, 300))
    assert "1.1 on the peak load" in result["findings"]


@pytest.mark.parametrize("load", [{"force": "1875 kN"}, {"net_stress": "375 MPa"}])
def test_a_load_that_stands_for_a_stress_is_factored_once(load):
    result = found(factors={"load": 1.2}, load={"membrane_stress": None, **load}, **AS_K)
    assert result["K"] == approx(centre_crack_k(360))


def test_the_critical_pressure_is_the_one_that_may_be_stated():
    plain, factored = (found(**in_a_pipe(factors=one)) for one in (None, {"load": 1.25}))
    assert factored["critical_pressure"] == approx(plain["critical_pressure"] / 1.25)


@pytest.mark.parametrize("residual", ["none", "as-welded"])
def test_the_factor_on_toughness_acts_on_a_ctod_by_its_square(residual):
    asked = {"find": ["required-toughness"], "residual_stress": residual}
    plain, factored = found(**asked), found(factors={"toughness": 1.2}, **asked)
    assert factored["required_ctod"] == approx(1.44 * plain["required_ctod"])
    typed = found(toughness={"ctod": f"{0.068 / 1.44} mm"}, residual_stress=residual)
    assert factored["Kr"] == approx(typed["Kr"])


def test_a_factor_neither_lowers_nor_relaxes_the_residual_stress():
    relaxed = {"residual_stress": "as-welded-relaxed"}
    plain, factored = found(**relaxed), found(factors={"load": 1.2, "strength": 1.4}, **relaxed)
    assert factored["sigma_res"] == approx(plain["sigma_res"])


def test_the_factor_on_secondary_stress_leaves_compression_as_it_is():
    result = found(
        factors={"secondary": 1.5}, residual_stress="pwht", load={"secondary_stress": "-50 MPa"}
    )
    assert result["sigma_sum"] == approx(1.5 * 0.2 * 530 - 50)


def test_a_factor_that_would_lift_a_limit_gives_no_pass():
    """The stated ratio is lower than the peak and the range give, until the range is factored."""
    load = {"membrane_stress": "100 MPa", "membrane_range": "70 MPa"}
    job = WIDE | {"load": load, "stress_ratio": 0.2}
    assert failed(result_of(**job)) == {"growth-ratio"}
    result = result_of(factors={"range": 1.2}, **job)
    assert (result.verdict, failed(result)) == ("invalid", {"factor-helps"})


def test_tolerances_are_added_before_the_factor_on_size():
    inspection = {"depth_tolerance": "10 %", "length_tolerance": "±10 mm"}
    result = found(component=SURFACE_FLAW, inspection=inspection, factors={"size": 1.2})
    typed = found(component=SURFACE_FLAW | {"crack_depth": "9 mm", "crack_length": "60 mm"})
    assert result["load_factor"] == approx(typed["load_factor"])
    assert "assessed as 60 mm long and 9 mm deep" in result["findings"]


def test_a_tolerance_shortens_the_ligament_and_may_leave_none():
    flaw = BURIED | {"ligament": "5 mm"}
    result = found(component=flaw, inspection={"depth_tolerance": "1 mm"}, factors={"size": 1.2})
    assert (result["crack_depth"], result["p"]) == (approx(6), approx(5 - 1 - 0.5))
    lost = result_of(component=flaw, inspection={"depth_tolerance": "5 mm"})
    assert lost.verdict == "invalid"
    assert "ligament-tolerance" in failed(lost)


@pytest.mark.parametrize("flaw", [SURFACE_FLAW, BURIED | {"ligament": "9 mm"}])
def test_a_critical_size_is_as_reported_and_typed_back_it_just_passes(flaw):
    job = {
        "inspection": {"depth_tolerance": "1 mm", "length_tolerance": "5 mm"},
        "factors": {"size": 1.1, "load": 1.1},
        "toughness": {"ctod": None, "k": "60 MPa√m"},
    }
    result = found(component=flaw, find=["critical-size"], **job)
    sizes = {key: f"{result[f'critical_{key}']} mm" for key in ("crack_length", "crack_depth")}
    if "ligament" in flaw:
        sizes["ligament"] = f"{9 - (result['critical_crack_depth'] - 4) / 2} mm"
    assert found(component=flaw | sizes, **job)["load_factor"] == approx(1, abs=1e-6)


def test_a_flaw_that_opens_has_its_tolerance_once():
    job = {"toughness": {"ctod": None, "k": "60 MPa√m"}, "find": ["critical-size"]}
    near = BURIED | {"ligament": "3 mm"}
    result = result_of(component=near, inspection={"depth_tolerance": "1 mm"}, **job)
    typed = result_of(component=near | {"crack_depth": "5 mm", "ligament": "2 mm"}, **job)
    assert result.cautious.values["load_factor"].value == approx(
        typed.cautious.values["load_factor"].value
    )


@pytest.mark.parametrize(("share", "verdict"), [(0.999, "acceptable"), (1.001, "unacceptable")])
def test_a_required_margin_applies_on_top_and_leaves_the_margin_as_it_is(share, verdict):
    margin = centre_crack_margin(120, 315)
    result = found(factors={"load": 1.05}, required_margin=share * margin, **AS_K)
    assert (result["verdict"], result["load_factor"]) == (verdict, approx(margin))


@pytest.mark.parametrize("residual", ["none", "as-welded"])
def test_sizes_and_toughness_meet_the_required_margin(residual):
    asked = {"find": ["critical-size", "required-toughness"], "residual_stress": residual}
    asked["toughness"] = {"ctod": "0.5 mm"}
    result = found(required_margin=1.2, **asked)
    typed = found(load={"membrane_stress": "360 MPa"}, **asked)
    for key in ("critical_crack_length", "required_k"):
        assert result[key] == approx(typed[key])


def test_a_life_by_hand_with_every_factor():
    factors = {"load": 1.2, "range": 1.1, "size": 1.5, "life": 3, "toughness": 1.25}
    result = found(factors=factors, inspection={"length_tolerance": "2 mm"}, **WIDE)
    life = cycles_between(4.5, critical_half_length(48, 120), [(110, 1)])
    assert result["life"] == approx(life, rel=1e-3)
    assert result["life_factor"] == approx(life / 3e5, rel=1e-3)
    assert result["inspection_interval"] == approx(life / 6, rel=1e-3)
    assert "together, the life over 6" in result["findings"]
    unfactored = cycles_between(3, critical_half_length(60, 100), [(100, 1)])
    assert result["unfactored_life_factor"] == approx(unfactored / 1e5, rel=1e-3)


def test_a_factor_on_the_ranges_of_a_spectrum_raises_no_doubt_on_the_peak():
    rows = [{"force_range": f"{force} kN", "cycles": 1} for force in (2.5e6, 1.25e6)]
    load = {"membrane_stress": "100 MPa", "spectrum": rows}
    result = result_of(factors={"range": 1.1}, **WIDE | {"load": load})
    life = cycles_between(2, critical_half_length(60, 100), [(110, 1), (55, 1)])
    assert values(result)["life"] == approx(life, rel=1e-3)
    assert "range-above-peak" not in " ".join(result.warnings)
    assert not doubts(result)


def test_a_life_must_have_the_required_margin():
    margin = cycles_between(2, critical_half_length(60, 100), [(100, 1)]) / 1e5
    verdicts = [found(required_margin=share * margin, **WIDE)["verdict"] for share in (0.99, 1.01)]
    assert verdicts == ["acceptable", "unacceptable"]


def test_an_embedded_flaw_grows_and_opens_as_if_its_factored_values_were_typed():
    job = WIDE | {"material": CONTINUOUS, "toughness": {"ctod": None, "k": "200 MPa√m"}}
    flaw = BURIED | {"ligament": "3 mm"}
    factors = {"load": 1.2, "range": 1.1, "toughness": 1.25}
    record = record_of(
        **job
        | {
            "component": flaw,
            "load": {"membrane_stress": None, "force": "1250 kN", "force_range": "1000 kN"},
        },
        factors=factors,
        inspection={"depth_tolerance": "1 mm"},
    )
    assert_trace_holds(record)
    typed = found(
        **job
        | {
            "component": flaw | {"crack_depth": "5 mm", "ligament": "2 mm"},
            "load": {"membrane_stress": "120 MPa", "membrane_range": "88 MPa"},
            "toughness": {"ctod": None, "k": "160 MPa√m"},
        }
    )
    result = values(record.results[0])
    for key in ("life", "final_crack_length", "through_crack_load_factor"):
        assert result[key] == approx(typed[key], rel=1e-6)
    assert not math.isnan(result["life_e"])


def test_a_factor_below_one_is_refused():
    assert "A factor is 1 or more" in refusal(factors={"toughness": 0.8})


def test_a_listing_gives_a_factor_or_a_tolerance_only_where_it_is_named():
    table = "name,crack_length [mm],Size,Length tolerance [mm]\nA,40,2,10\n"
    cases = {
        "file": "f.csv",
        "ignore": ["Size"],
        "columns": {"length_tolerance": "Length tolerance"},
    }
    assert found(files={"f.csv": table}, cases=cases, **AS_K)["K"] == approx(centre_crack_k(300))
