"""Flaws in cylinders, against values worked by hand and those of other programs."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from support import (
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

from fracreport.components.cylinder.component import CylinderFlaw
from fracreport.components.types import FLAWS

KINDS = [flaw.name for flaw in FLAWS if isinstance(flaw, CylinderFlaw)]
AREA, MODULUS = math.pi * (220**2 - 200**2), math.pi * (220**4 - 200**4) / (4 * 220)
OUTSIDE = {"side": "outside"}
PULL = {"force": f"{100 * AREA} N"}


def bent(stress):
    return {"moment": f"{stress * MODULUS} N·mm"}


def pipe(*arguments, **changes):
    return values_of(**in_a_pipe(*arguments, **changes))


def test_the_stresses_are_lames_and_those_of_statics():
    found = pipe()
    bore, outside = (10 * 200**2 / (220**2 - 200**2) * (1 + 220**2 / r**2) for r in (200, 220))
    assert (found["sigma_h"], found["sigma_hb"]) == approx((100, (bore - outside) / 2))
    loads = {"pressure": "100 bar"} | PULL | bent(70)
    for caps, axial in ((True, 147.619), (False, 100)):
        found = pipe("circumferential-surface", loads, {"end_caps": caps})
        assert (found["sigma_a"], found["sigma_g"], found["P_m"]) == approx(
            (axial, 70, axial + 70), rel=1e-5
        )


@pytest.mark.parametrize(
    ("kind", "load", "flaw", "expected"),
    [
        ("axial-surface", None, {}, {"K_A": 24.2721, "K_C": 14.2253, "sigma_ref": 138.484}),
        ("axial-surface", None, {"bulging": False}, {"K_A": 22.0409, "K_C": 12.9177}),
        ("axial-surface", None, OUTSIDE, {"K_A": 20.9594, "K_C": 11.9184}),
        ("axial-long", None, {}, {"K": 35.0787, "sigma_ref": 200 + 10 / 3 / 0.36}),
        (
            "axial-through",
            None,
            {"crack_length": "100 mm"},
            {"K": 58.1476, "sigma_ref": 169.706 + 10 / 3},
        ),
        (
            "circumferential-surface",
            PULL,
            {},
            {"K_A": 19.5589, "K_C": 11.3050, "sigma_ref": 108.982},
        ),
        ("circumferential-surface", bent(100), OUTSIDE, {"K_A": 19.5589, "K_C": 11.3050}),
        (
            "circumferential-surface",
            PULL | {"bending_stress": "30 MPa"},
            {},
            {"sigma_ref": 144.176},
        ),
        ("circumferential-all-round", PULL, {}, {"sigma_ref": 100 / 0.6}),
        ("circumferential-through", PULL, {"crack_length": "200 mm"}, {"sigma_ref": 145.616}),
        ("circumferential-through", bent(100), {"crack_length": "200 mm"}, {"sigma_ref": 146.841}),
    ],
)
def test_values_worked_by_hand(kind, load, flaw, expected):
    found = pipe(kind, load, flaw)
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-5)


def test_a_through_crack_round_the_pipe_against_ffseval():
    """That has 18.73 where Zahoor has 18.773."""
    crack, thin_wall = {"crack_length": "210 mm"}, {"moment": f"{100 * math.pi * 210**2 * 20} N·mm"}
    found = [pipe("circumferential-through", load, crack)["K"] for load in (PULL, thin_wall)]
    assert found == approx([78.243, 75.044], rel=5e-5)


@pytest.mark.parametrize(("kind", "expected"), [("surface", 122.423), ("through", 158.595)])
def test_collapse_of_the_net_section_against_ffseval(kind, expected):
    flaw = {"crack_length": "200 mm", "reference_stress": "net-section"}
    found = pipe(f"circumferential-{kind}", {"membrane_stress": "50 MPa"} | bent(100), flaw)
    assert found["sigma_ref"] == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("membrane", "moment"), [(50, 100), (80, 0), (0, 90)])
@pytest.mark.parametrize(("kind", "angle"), [("surface", 0.8), ("all-round", math.pi)])
def test_the_net_section_against_a_stress_block_summed_round_it(kind, angle, membrane, moment):
    """The flaw takes away steel in tension, and all round it takes none in compression."""
    turns = (np.arange(200_000) + 0.5) * math.pi / 200_000

    def carried(axis):
        stress = np.where(turns < axis, np.where(turns < angle, 0.6, 1), -1)
        return stress.mean(), 2 * (stress * np.cos(turns)).mean()

    axis = (
        brentq(lambda x: moment * carried(x)[0] - membrane * carried(x)[1], 1, math.pi)
        if moment or angle < 3
        else math.pi
    )
    load = {"membrane_stress": f"{membrane} MPa"} | (bent(moment) if moment else {})
    flaw = {"reference_stress": "net-section"} | ({"crack_length": "320 mm"} if angle < 3 else {})
    found = pipe(f"circumferential-{kind}", load, flaw)["sigma_ref"]
    assert found == approx((membrane + moment) / sum(carried(axis)), rel=1e-4)


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    "row",
    rows_of(Path(__file__).with_name("through_cracks_by_zang.csv")),
    ids=lambda row: " ".join(list(row.values())[:4]),
)
def test_through_cracks_against_zang(row):
    """Our K is the mean through the wall, and the doubt covers the worse face.

    The values are K/σ√(πc) from W. Zang, report SINTAP/SAQ/02 (1997), as ffseval 1.4.1 gives them.
    """
    bore, c = 20 * float(row["Ri/t"]), 20 * float(row["c/t"])
    modulus = math.pi * ((bore + 20) ** 4 - bore**4) / (4 * (bore + 20))
    load = (
        {"moment": f"{modulus} N·mm"} if row["load"] == "moment" else {"membrane_stress": "1 MPa"}
    )
    flaw = {"outer_diameter": f"{2 * bore + 40} mm", "crack_length": f"{2 * c} mm"}
    found = pipe(f"{row['kind']}-through", load, flaw)["K"] / math.sqrt(math.pi * c / 1000)
    faces = float(row["inside"]), float(row["outside"])
    assert 0.95 < found / np.mean(faces) < 1.4
    assert found * {"axial": 1.12, "circumferential": 1.16}[row["kind"]] > 0.99 * max(faces)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_every_search_with_every_load_is_traced(kind):
    load = {"pressure": "8 MPa", "force": "100 kN", "moment": "30 kN·m", "membrane_stress": "5 MPa"}
    load |= {"bending_stress": "-10 MPa", "secondary_stress": "50 MPa", "scf": 1.1}
    weld = {"attachment_length": "30 mm", "offset": "1 mm", "peak": "2 mm", "span": "300 mm"}
    finds = ["critical-load", "critical-size", "required-toughness"]
    changes = in_a_pipe(
        kind, load, weld=weld, find=finds, residual_stress="pwht", toughness={"ctod": "0.3 mm"}
    )
    record = record_of(**changes)
    assert_trace_holds(record)
    (result,) = record.results
    found = values(result)
    assert (result.verdict, [w for w in result.warnings if "unused" in w]) == ("acceptable", [])
    assert found["critical_pressure"] == approx(8 * found["load_factor"])
    assert "with the other loads in proportion" in " ".join(result.findings)
    for factor, verdict in ((0.999, "acceptable"), (1.001, "unacceptable")):
        scaled = {
            key: f"{float(text.split()[0]) * factor * found['load_factor']} {text.split()[1]}"
            for key, text in load.items()
            if key not in ("secondary_stress", "scf")
        }
        assert result_of(**changes | {"load": load | scaled}).verdict == verdict


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("ratio", [20, 60, 600])
def test_pipelines_and_tanks_are_in_range(kind, ratio):
    flaw = {"outer_diameter": f"{40 * ratio + 20} mm"}
    result = result_of(**in_a_pipe(kind, {"pressure": f"{100 / ratio} MPa"}, flaw))
    assert (result.verdict, result.warnings) == ("acceptable", ())


@pytest.mark.parametrize("kind", ["surface", "embedded", "through"])
@pytest.mark.parametrize("direction", ["axial", "circumferential"])
def test_a_cylinder_without_curvature_has_the_k_of_a_plate(direction, kind):
    load = {"membrane_stress": "100 MPa", "bending_stress": "40 MPa"}
    changes = in_a_pipe(f"{direction}-{kind}", load, {"outer_diameter": "1000 m"})
    flat = {
        "type": kind if kind == "embedded" else f"centre-{kind}",
        "width": "1000 m",
        "outer_diameter": None,
        "side": None,
    }
    plate = values_of(component=changes["component"] | flat, load=load)
    allowance = 5**0.1 if (direction, kind) == ("circumferential", "through") else 1
    assert values_of(**changes)["K"] == approx(plate["K"] * allowance, rel=2e-3)


def test_the_wall_may_yield_before_the_flaw_does():
    small = {"crack_depth": "1 mm", "crack_length": "4 mm"}
    assert pipe("circumferential-surface", None, small)["sigma_ref"] == approx(105)
    found = pipe(
        "circumferential-surface", {"pressure": "10 MPa"} | bent(100), small | {"end_caps": False}
    )
    assert found["sigma_ref"] == approx(math.sqrt(105**2 + 105 * 100 + 100**2))
    assert pipe("axial-surface", {"pressure": "1 MPa"} | PULL, small)["sigma_ref"] == approx(
        104.762, rel=1e-5
    )


def test_a_force_in_a_case_adds_to_the_specs_local_stress():
    changes = in_a_pipe(
        "circumferential-surface",
        {"membrane_stress": "30 MPa"},
        cases=[{"name": "a", "load": PULL}],
    )
    assert values_of(**changes)["P_m"] == approx(130)


@pytest.mark.parametrize(
    ("kind", "flaw", "check"),
    [
        ("axial-surface", {"outer_diameter": "230 mm"}, "cylinder-wall"),
        ("axial-long", {"crack_depth": "16.5 mm"}, "cylinder-depth"),
        ("axial-surface", {"bulging": False, "crack_length": "130 mm"}, "cylinder-without-bulging"),
        ("axial-through", {"crack_length": "660 mm"}, "cylinder-crack-length"),
        ("circumferential-through", {"crack_length": "320 mm"}, "cylinder-crack-length"),
        ("circumferential-surface", {"crack_length": "1010 mm"}, "cylinder-crack-length"),
    ],
)
def test_ranges(kind, flaw, check):
    result = result_of(**in_a_pipe(kind, {"pressure": "1 MPa"}, flaw))
    assert (result.verdict, failed(result)) == ("invalid", {check})


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (in_a_pipe(flaw={"side": None}), "as inside or outside"),
        (in_a_pipe(flaw={"outer_diameter": "40 mm"}), "leaves no bore"),
        (in_a_pipe(flaw=OUTSIDE | {"bulging": False}), "a quarter too low"),
        (in_a_pipe(load=PULL), "what opens this flaw"),
        (in_a_pipe(load={"net_stress": "5 MPa"}), "no net stress"),
        (in_a_pipe(load={"pressure": "-1 bar"}), "from outside is not covered"),
        (in_a_pipe(constraint={"level": 1}), "flat, unwelded plate"),
        (in_a_pipe(method="ctod-design-curve", condition="plain"), "Use `fad`"),
        (in_a_pipe("circumferential-surface", flaw={"crack_length": "1.4 m"}), "goes all round"),
        ({"load": {"pressure": "5 MPa"}}, "does not take this for the type `centre-through`"),
        ({"load": {"force": "5 kN"}}, "cannot be given together"),
    ],
)
def test_refusals(changes, cause):
    assert cause in refusal(**changes)


def test_a_blank_load_is_not_taken_for_none():
    table = "pressure [bar],moment [kN·m]\n10,5\n,5\n10,"
    record = record_of(
        {"t": table}, **in_a_pipe("circumferential-surface", {}, cases={"file": "t"})
    )
    assert [result.verdict for result in record.results] == ["acceptable", "invalid", "invalid"]


def near_the_limit(changes):
    """The same spec with its loads at 97 % of the critical ones."""
    share = 0.97 * values_of(**changes)["load_factor"]
    loads = {
        k: v and f"{float(v.split()[0]) * share} {v.split()[1]}" for k, v in changes["load"].items()
    }
    return result_of(**changes | {"load": loads})


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        (in_a_pipe("axial-through", toughness={"ctod": "0.02 mm"}), "mean-k"),
        (in_a_pipe("circumferential-through", PULL, toughness={"ctod": "0.02 mm"}), "mean-k"),
        (in_a_pipe("axial-embedded"), "embedded-ligament"),
        (
            in_a_pipe("circumferential-embedded", PULL, toughness={"ctod": "0.02 mm"}),
            "embedded-ligament",
        ),
        (
            in_a_pipe(
                "axial-surface", {"pressure": "10 MPa"} | bent(80), toughness={"ctod": "2 mm"}
            ),
            "end-caps",
        ),
        (
            in_a_pipe("circumferential-surface", bent(100), {"reference_stress": "net-section"}),
            "local-collapse",
        ),
    ],
)
def test_what_a_pass_rests_on(changes, doubt):
    assert doubts(result_of(**changes)) == {}
    assert doubts(near_the_limit(changes))[doubt] < 1


def test_the_reader_is_told_where_k_is_a_mean_or_cautious():
    assert "mean through the wall" in " ".join(result_of(**in_a_pipe("axial-through")).findings)
    deep = in_a_pipe(
        load={"pressure": "12 MPa"}, flaw={"crack_depth": "15 mm", "crack_length": "200 mm"}
    )
    assert "K is cautious here" in " ".join(result_of(**deep).findings)
    collapsing = result_of(**deep | {"load": {"membrane_stress": None, "pressure": "30 MPa"}})
    assert "plastic collapse" in collapsing.reasons[0]
    assert "k_per_stress" not in " ".join(collapsing.findings)
    assert result_of(**in_a_pipe()).findings[1].startswith("The critical pressure is 3")
