"""What a pass rests on. Each margin is checked by a spec that states the reverse outright."""

import csv
import json
import math

import pytest
from pytest import approx  # noqa: PT013
from support import (
    CASES,
    CONTINUOUS,
    SURFACE_FLAW,
    assert_trace_holds,
    case_results,
    command,
    doubts,
    pdf_pages,
    record_of,
    refusal,
    result_of,
    shared,
    values,
    values_of,
)

import fracreport
from fracreport.materials.toughness_bounds import tolerance_factor
from fracreport.record import digest_of
from fracreport.report import document
from fracreport.trace.evaluation import as_array
from fracreport.trace.rules import computed

EDGE = {"type": "single-edge-through"}
EMBEDDED = SURFACE_FLAW | {"type": "embedded", "crack_depth": "6 mm", "ligament": "2 mm"}
OPENED = SURFACE_FLAW | {"crack_depth": "8 mm", "crack_length": "44 mm"}
DAWES = {"method": "ctod-design-curve", "condition": "plain"}
READ = {"method": "j-design-curve", "component": {"width": "2 m", "crack_length": "18 mm"}}
AINSWORTH = {
    "method": "reference-stress-j",
    "material": {"curve": {"swift": {"uniform_elongation": 0.1}}},
}
OUTLIER = [f"{ctod} mm" for ctod in (0.06, 0.012, 0.07, 0.08, 0.09, 0.05)]
LOWEST = {"toughness": {"ctod": OUTLIER}}, {"toughness": {"ctod": "0.012 mm"}}
BENT = {"load": {"membrane_stress": "1 MPa", "bending_stress": "200 MPa"}}


def k(value, thickness="25 mm"):
    return {"toughness": {"ctod": None, "k": f"{value} MPa√m", "specimen_thickness": thickness}}


def j(k_value, thickness):
    value = k_value**2 * 0.91 / 206
    return {"toughness": {"ctod": None, "j": f"{value} kN/m", "specimen_thickness": thickness}}


def ctod(k_value, thickness):
    """With the M = 2 of ISO 27306 (A.2)."""
    value = k_value**2 * 0.91 * 500 / (530 * 206_000)
    return {"toughness": {"ctod": f"{value} mm", "specimen_thickness": thickness}}


def merged(*parts):
    whole = {}
    for key, value in (item for part in parts for item in part.items()):
        whole[key] = whole.get(key, {}) | value if isinstance(value, dict) else value
    return whole


def just_passing(changes):
    """The spec with its load raised to 99 % of the critical one."""
    loads = changes.get("load", {"membrane_stress": "100 MPa"})
    factor = 0.99 * values_of(**changes | {"load": loads})["load_factor"]
    primary = {key: text for key, text in loads.items() if text and key != "secondary_stress"}
    raised = {key: f"{float(text.split()[0]) * factor} MPa" for key, text in primary.items()}
    return changes | {"load": loads | raised}


SIZED = 20 + 40 * (10 / 25) ** 0.25
REVERSALS = {
    "ends, edge": (
        "restrained-ends",
        {"component": EDGE} | k(500),
        {"component": {"ends": "pinned"}},
    ),
    "ends, surface": (
        "restrained-ends",
        {"component": SURFACE_FLAW},
        {"component": {"ends": "pinned"}},
    ),
    "ends, with β0": (
        "restrained-ends",
        {"component": SURFACE_FLAW, "constraint": {"level": 1}},
        {"component": {"ends": "pinned"}, "constraint": None},
    ),
    "plane of bending": (
        "bending-plane",
        {"component": EDGE | {"ends": "restrained"}} | BENT | k(60),
        {"component": {"bending": "through-wall"}},
    ),
    "ligament": ("embedded-ligament", {"component": EMBEDDED} | k(40), {"component": OPENED}),
    "ligament, Dawes": (
        "embedded-ligament",
        {"component": EMBEDDED} | DAWES,
        {"component": OPENED},
    ),
    "ligament, pinned": (
        "embedded-ligament",
        {"component": EMBEDDED | {"crack_length": "200 mm", "crack_depth": "10 mm"}} | k(900),
        {
            "component": OPENED
            | {"crack_length": "204 mm", "crack_depth": "12 mm", "ends": "pinned"}
        },
    ),
    "local collapse": (
        "local-collapse",
        {"component": SURFACE_FLAW | {"reference_stress": "net-section", "ends": "restrained"}},
        {"component": {"reference_stress": "ligament"}},
    ),
    "lowest": ("lowest-toughness", *LOWEST),
    "lowest, Dawes": ("lowest-toughness", LOWEST[0] | DAWES, LOWEST[1]),
    "lowest, Dugdale": (
        "lowest-toughness",
        LOWEST[0] | {"method": "dugdale", "flow_stress": "530 MPa"},
        LOWEST[1],
    ),
    "lowest, Read": ("lowest-toughness", LOWEST[0] | READ, LOWEST[1]),
    "lowest, Ainsworth": ("lowest-toughness", LOWEST[0] | AINSWORTH, LOWEST[1]),
    "size": ("specimen-size", k(60, "10 mm"), k(SIZED)),
    "size, J": ("specimen-size", j(60, "10 mm") | READ, j(SIZED, "25 mm")),
    "size, CTOD": ("specimen-size", ctod(60, "10 mm") | DAWES, ctod(SIZED, "25 mm")),
    "no size": (
        "full-thickness",
        k(60, None) | {"component": {"thickness": "62.5 mm"}},
        k(SIZED, "62.5 mm"),
    ),
    "β": (
        "own-beta",
        {"constraint": {"beta": 0.1}, "material": CONTINUOUS},
        {"constraint": {"beta": 0.5}},
    ),
    "β, Dawes": (
        "own-beta",
        {"constraint": {"beta": 0.3}} | DAWES | ctod(70, "25 mm"),
        {"constraint": {"beta": 0.5}},
    ),
    "strip-yield": ("assessment-curve", {"curve": "strip-yield"} | k(200), {"curve": "option-1"}),
    "Milne": ("assessment-curve", {"curve": "milne"} | k(200), {"curve": "option-1"}),
    "Milne, yielding unsaid": (
        "assessment-curve",
        {"curve": "milne", "material": {"yielding": None, "luders_strain": None}},
        {"curve": "option-1", "material": {"yielding": "continuous"}},
    ),
    "compression": (
        "compressive-secondary",
        {
            "residual_stress": "as-welded",
            "load": {"membrane_stress": "100 MPa", "secondary_stress": "-50 MPa"},
        }
        | k(220),
        {"load": {"secondary_stress": "0 MPa"}},
    ),
    "ferritic": (
        "ferritic-weld",
        DAWES | {"condition": "pwht"} | ctod(260, "25 mm"),
        {"ferritic": False},
    ),
    "flow stress": (
        "flow-stress",
        {"method": "dugdale"} | ctod(60, "25 mm"),
        {"flow_stress": "530 MPa"},
    ),
}


@pytest.mark.parametrize(("name", "changes", "reverse"), REVERSALS.values(), ids=REVERSALS)
def test_the_margin_is_that_of_the_reversed_spec(name, changes, reverse):
    changes = just_passing(changes)
    record = record_of(**changes)
    (result,), reversed_ = record.results, result_of(**merged(changes, reverse))
    assert (result.verdict, reversed_.verdict) == ("acceptable", "unacceptable")
    assert doubts(result) == approx({name: values(reversed_)["load_factor"]}, rel=1e-6)
    assert_trace_holds(record)


@pytest.mark.parametrize("changes", [one[1] for one in REVERSALS.values()], ids=REVERSALS)
def test_a_plainly_safe_flaw_shows_nothing(changes):
    result = result_of(
        **merged(changes, {"load": {"membrane_stress": "10 MPa", "bending_stress": None}})
    )
    assert (result.verdict, result.rests_on) == ("acceptable", ())
    assert not any("reversed" in step.section for step in result.steps)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("embedded-near-surface", {"embedded-ligament": 0.96}),
        ("long-surface-flaw", {"restrained-ends": 0.64}),
        ("embedded-near-surface-recat", {}),
    ],
)
def test_ordinary_specs(name, expected):
    assert doubts(case_results(name)[0]) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    "changes",
    [
        {"curve": "strip-yield", "material": {"youngs_modulus": None}} | k(400),
        {
            "curve": "milne",
            "material": {
                "yield_strength": "1100 MPa",
                "tensile_strength": "1200 MPa",
                "luders_strain": None,
            },
        }
        | k(400),
        {"component": EMBEDDED | {"thickness": "100 mm", "ligament": "45 mm"}} | k(50, "100 mm"),
    ],
)
def test_no_doubt_where_the_reverse_is_only_awkward(changes):
    result = result_of(**changes)
    assert (result.verdict, result.rests_on) == ("acceptable", ())


def test_the_size_correction_is_traced():
    (result,) = case_results("thin-specimen")
    found = values(result)
    assert (found["K_mat_size"], found["K"] / found["K_mat_size"]) == approx((53.7, 1.14), rel=5e-3)
    assert "full thickness" in case_results("no-specimen")[0].rests_on[0].text


@pytest.mark.parametrize("name", ["outlier", "scatter3"])
def test_wide_scatter_is_warned_of(name):
    assert "toughness-scatter" in case_results(name)[0].warnings[0]


def test_the_tolerance_factor():
    found = computed(tolerance_factor, {"n_tests": as_array([3, 10, 15, 20])})
    assert found["k_tolerance"] == approx([3.039, 1.474, 1.320, 1.240], abs=1e-3)


def test_the_statistical_bound_of_real_results():
    table = {
        "file": "e.csv",
        "column": "J_N_per_mm",
        "where": {"size_key": "1w", "T_C": -91},
    }
    result = result_of(
        {"e.csv": shared("data/euro_ct_jc.csv").read_bytes()},
        toughness={"ctod": None, "j": table},
        material={"youngs_modulus": "214190 MPa"},
        load={"membrane_stress": "255 MPa"},
    )
    bound = math.sqrt(values(result)["J_mat_stat"] * 214_190 / 910)
    assert (values(result)["K_mat"], bound) == approx((80.75, 75.95), abs=0.01)
    assert doubts(result).keys() == {"lowest-toughness", "toughness-statistics"}


def test_the_statistical_bound_of_sixteen_results():
    logs = [3.9] * 3 + [4.6] * 7 + [5.3] * 6
    mean = sum(logs) / 16
    deviation = math.sqrt(sum((one - mean) ** 2 for one in logs) / 15)
    results = [f"{math.exp(one)} MPa√m" for one in logs]
    found = values(result_of(toughness={"ctod": None, "k": results}))
    assert 1.24 < (mean - math.log(found["K_mat_stat"])) / deviation < 1.32


def test_a_reversal_that_cannot_be_assessed_is_a_doubt_with_no_margin():
    flaw = EMBEDDED | {"k_per_stress": "0.1 √m"}
    (doubt,) = result_of(component=flaw, load={"membrane_stress": "10 MPa"}).rests_on
    assert (doubt.margin, "without another `k_per_stress`" in doubt.text) == (None, True)
    (doubt,) = result_of(
        toughness={"ctod": ["0.002 mm", *OUTLIER[2:], "0.1 mm"]}, constraint={"level": 1}
    ).rests_on
    assert (doubt.margin, "beyond small-scale yielding" in doubt.text) == (None, True)


def test_stating_or_confirming_settles_a_doubt():
    stated = case_results("long-surface-flaw", **{"11 mm}": "11 mm, ends: restrained}"})
    confirmed = case_results("long-surface-flaw", "confirmed: {restrained-ends: Welded in.}")
    assert [(r.verdict, r.rests_on) for r in (*stated, *confirmed)] == [("acceptable", ())] * 2
    page = document(record_of(confirmed={"own-beta": "By <b>FE</b>."}), "html").decode()
    assert "By &lt;b&gt;FE&lt;/b&gt;." in page
    assert "Did you mean `own-beta`" in refusal(confirmed={"own-betta": "Why."})
    assert "needs a justification" in refusal(confirmed={"own-beta": ""})


def test_every_case_of_a_table_is_doubted_as_it_is_alone():
    rows = [(f"F{n}", 1 + n % 7, 200 + 4 * n) for n in range(70)]
    table = "name,ligament [mm],net_stress [MPa]\n" + "".join(f"{a},{b},{c}\n" for a, b, c in rows)
    changes = {"component": EMBEDDED} | k(60, "12 mm")
    record = record_of({"c.csv": table}, cases={"file": "c.csv"}, **changes)
    assert len({tuple(doubts(result)) for result in record.results}) > 2
    for (_, ligament, stress), result in list(zip(rows, record.results, strict=True))[::9]:
        own = {
            "component": {"ligament": f"{ligament} mm"},
            "load": {"membrane_stress": None, "net_stress": f"{stress} MPa"},
        }
        assert result.rests_on == result_of(**merged(changes, own)).rests_on
    assert digest_of(record.to_dict()) == record.digest


@pytest.mark.slow
def test_a_doubt_is_wherever_the_verdict_is_but_does_not_change_it(tmp_path):
    spec, words = CASES / "long-surface-flaw.yaml", "With pinned ends, the margin would be 0.64"
    made = command("report", spec, "-o", tmp_path, "--strict", "--format", "pdf,html,json,csv")
    printed = command("calc", spec, "--strict")
    assert (made.returncode, printed.returncode) == (0, 0)
    files = {path.suffix: path.read_bytes() for path in tmp_path.iterdir()}
    first_page = pdf_pages(files[".pdf"])[0]
    for text in (
        made.stdout,
        printed.stdout,
        first_page,
        files[".html"].decode(),
        files[".csv"].decode(),
    ):
        assert words in text
    assert "Acceptable, on unconfirmed assumptions" in first_page
    (doubt,) = json.loads(files[".json"])["results"][0]["rests_on"]
    assert doubt.keys() == {"id", "text", "margin"}
    assert (
        fracreport.Record.from_json(files[".json"]).results[0].rests_on[0].id == "restrained-ends"
    )


def plates_that_broke():
    """Each as near as a flat plate comes, in the way that flatters it most."""
    with shared("data/wide_plate_tests.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            a, thickness, width = (float(row[key]) for key in ("a_mm", "B_mm", "W_mm"))
            kind, sizes = "centre-through", {"width": width, "thickness": thickness}
            if row["flaw"] == "through":
                sizes["crack_length"] = 2 * a
            elif "hole" in row["flaw"]:
                sizes["crack_length"] = 200 + 2 * a
            elif row["flaw"] == "surface":
                kind = "centre-surface"
                sizes |= {"crack_length": 2 * float(row["c_mm"]), "crack_depth": a}
            else:
                kind = "single-edge-through"
                sizes = {"width": thickness, "thickness": width, "crack_length": a}
            results = [f"{ctod} mm" for ctod in row["ctod_mm"].split()]
            stress = float(row["gross_stress_MPa"]) * float(row["scf"])
            yield (
                row["id"],
                {
                    "material": {
                        "yield_strength": f"{row['yield_MPa']} MPa",
                        "tensile_strength": f"{row['uts_MPa']} MPa",
                        "youngs_modulus": f"{row['E_MPa']} MPa",
                    },
                    "toughness": {
                        "ctod": results if len(results) > 1 else results[0],
                        "specimen_thickness": f"{sizes['thickness']} mm",
                    },
                    "component": {"type": kind}
                    | {key: f"{size} mm" for key, size in sizes.items()},
                    "load": {"membrane_stress": f"{stress} MPa"},
                },
            )


@pytest.mark.parametrize("yielding", ["continuous", "discontinuous"])
@pytest.mark.slow
def test_no_plate_that_broke_passes_in_silence(yielding):
    plates = dict(plates_that_broke())
    curves = ("option-1", "strip-yield", "milne")
    record = record_of(
        material={"yielding": yielding, "luders_strain": None},
        waivers={"flaw-width": "To get a verdict."},
        cases=[{"name": name, **one} for name, one in plates.items()],
        assessments=[{"id": curve, "method": "fad", "curve": curve} for curve in curves],
    )
    verdicts = [result.verdict for result in record.results]
    assert (len(plates), verdicts.count("invalid")) == (20, 0)
    assert [r.case for r in record.results if r.verdict == "acceptable" and not r.rests_on] == []
