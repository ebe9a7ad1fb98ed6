"""Fatigue lives against closed forms, published cases and a second integration."""

import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import (
    PLATE_FLAWS,
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    record_of,
    refusal,
    result_of,
    values,
)

from fracreport.growth.laws import LAWS
from fracreport.spec.loads.cycles import counted_as_it_repeats

SIMPLE = 5.21e-13
WIDE = {"type": "centre-through", "width": "1e6 mm", "crack_length": "4 mm"}


def surface(a, c, t, w):
    sizes = {"crack_depth": a, "crack_length": 2 * c, "thickness": t, "width": w}
    return {"type": "centre-surface"} | {key: f"{value} mm" for key, value in sizes.items()}


def growing(component=WIDE, life=1e5, peak=80, k=2000, load=None, **more):
    """A steel that nothing breaks, unless `k` says."""
    return {
        "method": "fatigue-life",
        "law": "simplified-air",
        "required_life": f"{life} cycles",
        "component": component,
        "toughness": {"ctod": None, "k": f"{k} MPa√m", "specimen_thickness": "100 mm"},
        "load": {"membrane_stress": f"{peak} MPa"}
        | ({"membrane_range": f"{peak} MPa"} if load is None else load),
        **more,
    }


def found(*arguments, files=None, **changes):
    return values(result_of(files, **growing(*arguments, **changes)))


def closed_form(first, last, stress, coefficient=SIMPLE, m=3):
    power = 1 - m / 2
    return (last**power - first**power) / (power * coefficient * (stress * math.sqrt(math.pi)) ** m)


def by_quadrature(first, last, rate):
    edges = np.geomspace(first, last, 200_001)
    return float(np.sum(np.diff(edges) / rate(np.sqrt(np.pi * np.sqrt(edges[1:] * edges[:-1])))))


def test_a_through_crack_to_fracture():
    result = found(life=651_019.5, k=60)
    critical = 1000 / math.pi * (60 * result["f_Lr"] / 80) ** 2
    assert result["grown_crack_length"] == approx(40, rel=3e-4)
    assert result["final_crack_length"] == approx(2 * critical, rel=1e-4)
    assert result["life"] == approx(closed_form(2, critical, 80), rel=1e-4)
    assert result["life_factor"] == approx(result["life"] / 651_019.5)


@pytest.mark.parametrize(
    ("flaw", "changes", "cycles", "a", "c"),
    [
        (surface(2, 5, 10, 100), {"peak": 135}, 133_423, 8, 10.797),
        (surface(2, 5, 25, 500), {}, 1_161_050, 20, 25.727),
        (surface(2, 5, 25, 500), {"peak": 40, "law": "two-stage-air"}, 10_067_831, 20, 25.559),
        (
            surface(2, 5, 25, 500),
            {"peak": 40, "load": {"membrane_range": "40 MPa", "bending_range": "60 MPa"}},
            1_069_619,
            20,
            44.986,
        ),
        (
            surface(20, 15, 40, 200),
            {
                "peak": 100,
                "law": {
                    "coefficient": 3.88e-9 * 25.72 * 2.88**-3.07,
                    "exponent": 3.07,
                    "rate_unit": "mm/cycle",
                    "k_unit": "MPa√m",
                },
            },
            300_000,
            30.3886,
            35.1458,
        ),
    ],
)
def test_reference_lives(flaw, changes, cycles, a, c):
    result = found(flaw, cycles, **changes)
    # At these sizes an error of 0.1 % in the life would be over 0.03 % in the depth.
    assert (result["grown_crack_depth"], result["grown_crack_length"]) == approx(
        (a, 2 * c), rel=3e-4
    )


def test_virklers_panels():
    law = {"coefficient": 8.586e-11, "exponent": 2.9, "rate_unit": "m/cycle", "k_unit": "MPa√m"}
    panel = WIDE | {"width": "152.4 mm", "crack_length": "18 mm"}
    # The reference takes the plain secant, from which Tada's factor differs by 0.1 % in K.
    sooner, later = (found(panel, 241_735 * share, 48.28, law=law) for share in (1, 1.005))
    assert sooner["grown_crack_length"] < 99.6 < later["grown_crack_length"]


@pytest.mark.parametrize(
    ("name", "knees"),
    [
        ("two-stage-air", (363, 315, 196, 144)),
        ("two-stage-marine", (1336, 993, 1098, 748)),
        ("two-stage-850mv", (462, 434, 323, 290)),
        ("two-stage-1100mv", (576, 514, 517, 415)),
    ],
)
def test_the_constants_give_the_published_knees(name, knees):
    worked = [
        (getattr(two, line) / getattr(one, line)) ** (1 / (one.exponent - two.exponent))
        for one, two in (LAWS[name].low, LAWS[name].high)
        for line in ("mean", "upper")
    ]
    assert worked == approx(knees, rel=0.012)


@pytest.mark.parametrize("as_file", [True, False])
def test_a_spectrum_across_the_threshold_and_the_knee(as_file):
    block = {80: 1, 40: 20, 20: 300, 9: 5000}

    def rate(root):
        laws = (
            np.minimum(2.1e-17 * (s * root) ** 5.1, 1.29e-12 * (s * root) ** 2.88) * (s * root > 63)
            for s in block
        )
        return sum(n * law for n, law in zip(block.values(), laws, strict=True)) / 5321

    table = "Stress range [MPa];Cycles\n" + "\n".join(f"{s};{n}" for s, n in block.items())
    listed = [{"membrane_range": f"{s} MPa", "cycles": n} for s, n in block.items()]
    load = {"spectrum": "s.csv" if as_file else listed}
    result = found(k=60, load=load, law="two-stage-air", files={"s.csv": table})
    assert result["life"] == approx(
        by_quadrature(2, result["final_crack_length"] / 2, rate), rel=5e-4
    )


def test_rainflow_of_a_history_that_repeats():
    signal = np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2.0])
    ranges, _, counts = counted_as_it_repeats(signal)
    assert np.bincount(ranges.astype(int), counts).tolist() == [0, 0, 0, 1, 1, 0, 0, 1, 0, 1]
    data = "Time [s],Stress [MPa]\n" + "\n".join(f"{i},{10 * s}" for i, s in enumerate(signal))
    load = {"history": {"file": "h.csv", "duration": "1 day"}}
    result = found(peak=90, k=60, load=load, files={"h.csv": data})
    equivalent = ((30**3 + 40**3 + 70**3 + 90**3) / 4) ** (1 / 3)
    life = closed_form(2, result["final_crack_length"] / 2, equivalent)
    assert (result["life"], result["life_years"]) == approx((life, life / 4 / 365.25), rel=1e-4)


def test_a_point_below_the_threshold_waits():
    """Euler's rule in the depth, with K from the method `fad` in one table of sizes."""
    flaw = surface(1, 10, 25, 500)
    depths, lengths = np.geomspace(0.9, 8, 40), np.geomspace(19.9, 26, 12)
    rows = "".join(f"{a},{c}\n" for a in depths for c in lengths)
    table = {"c": f"crack_depth [mm],crack_length [mm]\n{rows}"}
    results = record_of(
        table, component=flaw, load={"membrane_stress": "40 MPa"}, cases={"file": "c"}
    ).results
    from scipy.interpolate import RectBivariateSpline

    k_a, k_c = (
        RectBivariateSpline(
            depths,
            lengths,
            np.reshape([r.values[key].value for r in results], (40, 12)) * 1000**0.5,
        )
        for key in ("K_A", "K_C")
    )
    assert k_c(1, 20) < 63 < k_a(1, 20)
    length, cycles, step = 20.0, 0.0, 1e-3
    for a in np.arange(1 + step / 2, 7, step):
        taken = step / (SIMPLE * k_a(a, length).item() ** 3)
        along = k_c(a, length).item()
        length, cycles = length + 2 * taken * SIMPLE * along**3 * (along > 63), cycles + taken
    result = found(flaw, cycles, 40)
    assert (result["grown_crack_depth"], result["grown_crack_length"]) == approx(
        (7, length), rel=5e-4
    )


def every_flaw():
    for kind in (*PLATE_FLAWS, "long-surface"):
        flaw = surface(3, 6, 25, 300) | {"type": kind}
        flaw |= {"crack_depth": None} if "through" in kind else {}
        flaw |= {"crack_length": None} if "long" in kind else {}
        flaw |= {"ligament": "4 mm"} if kind == "embedded" else {}
        yield pytest.param(
            {
                "component": flaw,
                "load": {"membrane_stress": "120 MPa", "membrane_range": "120 MPa"},
            },
            id=kind,
        )
    for way, endless in (("axial", "long"), ("circumferential", "all-round")):
        for kind in ("surface", "embedded", "through", endless):
            load = {"pressure": "15 MPa", "pressure_range": "15 MPa"}
            load |= {"moment": "100 kN m", "moment_range": "100 kN m"} if way != "axial" else {}
            flaw = {} if kind == "through" else {"crack_depth": "4 mm"}
            yield pytest.param(in_a_pipe(f"{way}-{kind}", load, flaw), id=f"{way}-{kind}")


@pytest.mark.slow
@pytest.mark.parametrize("changes", list(every_flaw()))
def test_every_flaw_in_a_weld(changes):
    welded = {"weld": {"attachment_length": "30 mm", "offset": "1 mm"}, "residual_stress": "pwht"}
    record = record_of(**growing(life=100, k=150) | changes | welded)
    (result,) = record.results
    known = values(result)
    assert result.verdict == "acceptable"
    assert_trace_holds(record)
    # From nothing to the peak, the range of K is the diagram's primary K.
    for tag in ("_A", "_C") if "K_p_A" in known else ("",):
        assert known[f"K_range{tag}"] == approx(known[f"K_p{tag}"])
    tables = [table for table in result.tables if table.title.startswith("Increments")]
    assert sum(map(by_hand, tables, result.increments)) == approx(known["life"], rel=0.01)
    assert float(tables[0].rows[1][-2]) == approx(known["dN"], rel=1e-3)
    assert all(len(table.rows) == 21 for table in tables)


def by_hand(table, increments):
    """From the printed sizes and rates."""
    count = (len(table.columns) - 3) // 3
    formula = increments.columns[-1].branches[0].expression
    ends = [
        2 if f"{name}_0)/2" in formula else 1
        for name in ("crack_depth", "crack_length")
        if name in formula
    ]
    sizes = np.array([row[1 : 1 + count] for row in table.rows], dtype=float) / ends
    rates = np.array([row[1 + 2 * count : -2] for row in table.rows[1:]], dtype=float)
    return (np.diff(sizes.sum(axis=1)) / rates.sum(axis=1)).sum()


def test_the_end_of_life_is_where_the_diagram_says():
    flaw = surface(2, 10, 25, 500)
    result = found(flaw, peak=250, k=50, load={"membrane_range": "60 MPa"})
    final = {key: f"{result[f'final_{key}']!r} mm" for key in ("crack_depth", "crack_length")}
    there = result_of(
        component=flaw | final,
        toughness={"ctod": None, "k": "50 MPa√m"},
        load={"membrane_stress": "250 MPa"},
    )
    assert values(there)["load_factor"] == approx(1, abs=1e-5)


@pytest.mark.parametrize(("k", "words"), [(2000, "would be stable"), (24, "would not be stable")])
def test_break_through(k, words):
    result = result_of(
        **growing(surface(2, 5, 25, 500), k=k, load={"membrane_range": "80 MPa"}, peak=70)
    )
    known = values(result)
    assert (known["final_crack_depth"], result.values["life"].at_least) == (approx(25), None)
    assert "breaks through the wall" in result.findings[0]
    assert words in result.findings[-1]
    assert known["K_thr"] == approx(
        70 * math.sqrt(math.pi * (known["final_crack_length"] + 25) / 2000), rel=0.03
    )


def test_a_limit_gives_at_least():
    changes = growing() | in_a_pipe(load={"pressure": "5 MPa", "pressure_range": "5 MPa"})
    result = result_of(**changes)
    assert (result.values["life"].at_least, values(result)["final_crack_depth"]) == (
        "cylinder-depth",
        approx(16),
    )
    assert "at least" in result.findings[0]
    assert result_of(**changes | {"required_life": "1e9 cycles"}).verdict == "unacceptable"


def test_an_embedded_flaw_goes_on_at_the_surface():
    buried = surface(4, 10, 25, 500) | {"type": "embedded", "ligament": "3 mm"}
    result = found(buried)
    opened = surface(result["crack_depth_open_e"], result["crack_length_open_e"] / 2, 25, 500)
    assert result["crack_depth_open_e"] == approx(5 + result["crack_depth_e"] / 2)
    assert result["life"] == approx(result["life_e"] + found(opened | {"ends": "pinned"})["life"])


def test_no_growth_is_words_and_a_doubt():
    record = record_of(**growing(peak=24, life=1e8))
    (result,) = record.results
    assert (result.verdict, "life" in result.values) == ("acceptable", False)
    assert "does not grow" in result.findings[0]
    assert "Infinity" not in record.to_json()
    without = found(peak=24, life=1e8, threshold="none")
    assert doubts(result) == {"growth-threshold": approx(without["life_factor"])}
    assert doubts(result_of(**growing(peak=24, life=1e6))) == {}


def test_a_flaw_that_fails_as_found_has_no_life():
    result = result_of(**growing(k=5, load={"membrane_range": "1 MPa"}))
    assert (result.verdict, values(result)["life"]) == ("unacceptable", 0)


@pytest.mark.parametrize("load", [{"membrane_range": "80 MPa"}, {"history": "h"}])
def test_a_range_that_the_peak_cannot_hold(load):
    history = {"h": "Stress [MPa]\n0\n80\n0"}
    result = result_of(history, **growing(peak=10, k=15, life=6e5, load=load))
    assert doubts(result)["peak-load"] == approx(found(k=15, life=6e5)["life_factor"])
    assert "range-above-peak" in " ".join(result.warnings)


def test_the_largest_flaw_that_lasts():
    result = found(life=1e6, k=60, find="initial-size")
    assert closed_form(
        result["allowable_crack_length"] / 2, result["final_crack_length"] / 2, 80
    ) == approx(1e6, rel=1e-4)


@pytest.mark.slow
def test_flaws_on_the_curve_just_last():
    result = result_of(**growing(surface(2, 5, 25, 500), 5e5, k=60, find="initial-size"))
    (table,) = (table for table in result.tables if table.title.startswith("Largest"))
    for _, length, depth in table.rows[::5]:
        flaw = surface(float(depth), float(length) / 2, 25, 500)
        assert 1 <= found(flaw, 5e5, k=60)["life_factor"] < 1.01


@pytest.mark.slow
def test_a_case_does_not_depend_on_its_table():
    rows = (
        "crack_depth [mm],crack_length [mm],membrane_range [MPa]\n2,10,80\n1,40,30\n1,4,5\n9,30,70"
    )
    changes = growing(surface(2, 5, 25, 500), k=40, cases={"file": "c"})
    for row, result in zip(
        rows.split("\n")[1:], record_of({"c": rows}, **changes).results, strict=True
    ):
        alone = result_of({"c": rows.split("\n")[0] + "\n" + row}, **changes)
        assert {k: v.value for k, v in result.values.items()} == approx(
            {k: v.value for k, v in alone.values.items()}, rel=1e-9
        )


def test_years_and_the_interval():
    load = {"membrane_range": "80 MPa", "cycles_per_year": 50_000}
    result = found(load=load, required_life="10 years", inspection_share="25 %")
    assert result["life_factor"] == approx(result["life"] / 500_000)
    assert result["inspection_interval_years"] == approx(result["life"] / 200_000)


def test_the_ranges_of_force_and_of_a_profile():
    plate = WIDE | {"width": "400 mm"}
    profile = {"membrane_stress": None, "stress_profile": "p", "profile_range": 0.5}
    lives = [
        found(plate, load=load, files={"p": "x/t,stress [MPa]\n0,80\n1,80"})["life"]
        for load in ({"membrane_range": "40 MPa"}, {"force_range": "400 kN"}, profile)
    ]
    assert lives == approx([lives[0]] * 3)


@pytest.mark.slow
def test_the_threshold_of_unwelded_steel():
    low = {"threshold": "unwelded", "stress_ratio": 0.2, "law": "two-stage-air"}
    assert (found(**low)["dK_0"], found(**low)["m_law"]) == (approx(127.2), 8.16)
    assert found(surface(0.9, 2, 25, 500), **low)["dK_0d"] == 63


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"material": {"yield_strength": "620 MPa"}}, "growth-strength"),
        ({"material": {"youngs_modulus": "70 GPa"}}, "growth-steel"),
        ({"material": {"temperature": "30 °C"}, "law": "two-stage-marine"}, "growth-temperature"),
        ({"stress_ratio": 0.1, "load": {"membrane_range": "20 MPa"}}, "growth-ratio"),
        ({"stress_ratio": 0.4, "weld": {"km": 1}}, "growth-welded"),
    ],
)
def test_out_of_range_is_no_pass(changes, limit):
    result = result_of(**growing(**changes))
    assert (result.verdict, failed(result), "life" in result.values) == ("invalid", {limit}, False)


@pytest.mark.parametrize(
    ("changes", "data", "cause"),
    [
        ({"load": {}}, "", "load.membrane_range"),
        ({"law": None}, "", "Add `law:`"),
        ({"required_life": None}, "", "Add `required_life:`"),
        ({"required_life": 25}, "", "neither cycles nor a time"),
        ({"required_life": "25 years"}, "", "cycles_per_year"),
        ({"law": {"coefficient": 1e-11, "exponent": 3}}, "", "rate_unit"),
        ({"load": {"pressure_range": "5 MPa"}}, "", "A plate takes no range"),
        ({"component": WIDE | {"k_per_stress": "0.1 √m"}}, "", "the flaw grows"),
        (
            {"load": {"stress_profile": "c", "membrane_range": "9 MPa"}},
            "x/t,stress [MPa]\n0,8\n1,8",
            "profile_range",
        ),
        ({"load": {"spectrum": "c", "membrane_range": "9 MPa"}}, "Range [MPa],n\n9,9", "left out"),
        ({"load": {"spectrum": "c"}}, "Range [MPa],Cumulative cycles\n9,9", "running total"),
        ({"load": {"spectrum": "c"}}, "Range [MPa],Cycles\n9,\n8,1", "line 2, column “Cycles”"),
        ({"load": {"spectrum": "c"}}, "Mean stress [MPa],Cycles\n9,9", "not headed as a range"),
        ({"load": {"spectrum": "c"}}, "Range [MPa],Cycles per year [x1000]\n9,9", "scaled"),
        (
            {"load": {"spectrum": {"file": "c", "duration": "1 year"}}},
            "Range [MPa],Cycles per day\n9,9",
            "already gives",
        ),
        ({"load": {"history": "c"}}, "Stress range [MPa],Cycles\n9,9\n5,1", "as `spectrum`"),
        ({"load": {"history": "c"}}, "Stress [MPa]\n9\n9", "no cycle"),
        ({"load": {"history": "c"}}, "Stress [MPa],Force [kN]\n9,1\n1,2", "of one load"),
    ],
)
def test_refusals(changes, data, cause):
    assert cause in refusal({"c": data}, **growing(**changes))


def test_a_bare_range_on_a_pipe_could_be_its_pressure():
    changes = growing() | in_a_pipe(load={"pressure": "9 MPa", "spectrum": "c"})
    assert "could be a stress or the pressure" in refusal({"c": "Range [MPa],n\n9,9"}, **changes)
    assert values(result_of({"c": "Range [bar],n\n90,9"}, **changes))["dpressure"] == 9


def test_beside_it_the_diagram_neither_warns_of_ranges_nor_disowns_fatigue():
    life = {
        "id": "b",
        "method": "fatigue-life",
        "law": "simplified-air",
        "required_life": "9 cycles",
    }
    record = record_of(
        load={"membrane_range": "50 MPa"}, assessments=[{"id": "a", "method": "fad"}, life]
    )
    assert record.results[0].warnings == ()
    assert "by fatigue" not in " ".join(record.assessments[0].not_covered)
    assert "does not use it" in result_of(load={"membrane_range": "50 MPa"}).reasons[0]


@pytest.mark.parametrize(
    ("kind", "data", "name", "expected"),
    [
        ("spectrum", "Bin number,Stress range [MPa],Frequency\n1,80,700", "n_block", 700),
        ("spectrum", "Δσ [MPa],Cycles per day\n80,2", "n_year", 730.5),
        ("history", "Time [s],Bending stress [MPa]\n0,-30\n1,50", "dsigma_b", 80),
    ],
)
def test_headings_of_cycles(kind, data, name, expected):
    assert found(k=60, load={kind: "c"}, files={"c": data})[name] == approx(expected)


def test_a_compressive_profile_that_cycles_is_no_pass():
    load = {"stress_profile": "p", "profile_range": 1}
    result = result_of(
        {"p": "x/t,stress [MPa]\n0,-120\n1,120"}, **growing(surface(2, 5, 25, 500), load=load)
    )
    assert (result.verdict, failed(result)) == ("invalid", {"profile-range", "profile-range-deep"})


def test_a_waiver_lapses_once_its_check_is_met():
    shallow = growing(surface(0.9, 10, 25, 500), k=150, constraint={"level": 1})
    shallow["toughness"]["specimen_thickness"] = "25 mm"
    (limit,) = failed(result_of(**shallow))
    result = result_of(**shallow, waivers={limit: "Known."})
    assert (result.values["life"].at_least, values(result)["final_crack_depth"]) == (
        limit,
        approx(6),
    )


def test_a_low_stress_ratio_under_a_spectrum_is_a_doubt():
    block = [
        {"membrane_range": "150 MPa", "cycles": 1},
        {"membrane_range": "40 MPa", "cycles": 1000},
    ]
    changes = growing(life=2e7, peak=150, k=100, load={"spectrum": block}, law="two-stage-air")
    high = values(result_of(**changes))["life_factor"]
    assert doubts(result_of(**changes, stress_ratio=0))["stress-ratio"] == approx(high)


def test_a_life_that_is_spent_at_high_ranges_of_k_is_warned_of():
    long_crack = WIDE | {"crack_length": "30 mm"}
    life = found(long_crack, peak=200, k=200)["life"]
    warned = [
        " ".join(result_of(**growing(long_crack, life * share, 200, 200)).warnings)
        for share in (0.7, 0.2)
    ]
    assert ["growth-rapid" in one for one in warned] == [True, False]


def test_a_range_that_does_not_open_the_flaw_is_warned_of():
    load, flaw = (
        {"pressure": "9 MPa", "pressure_range": "9 MPa"},
        {"side": "outside", "end_caps": False},
    )
    result = result_of(**growing() | in_a_pipe("circumferential-surface", load, flaw))
    assert "does not open this flaw" in " ".join(result.warnings)


def brittle(component, **toughness):
    """A life that ends in fracture, so that it follows the toughness."""
    changes = growing(component, peak=220, material={"temperature": "-60 °C"})
    return changes | {
        "toughness": {"ctod": None, "mean_ctod": None, "specimen_thickness": None} | toughness
    }


def just_lasting(changes):
    life = values(result_of(**changes))["life"]
    return changes | {"required_life": f"{0.999 * life} cycles"}


def test_the_doubt_on_the_cracks_front_follows_it_as_it_grows():
    changes = just_lasting(brittle(surface(3, 6, 25, 500), t0="-10 °C"))
    sized = changes["toughness"] | {"size_correction": "crack-front"}
    margin = values(result_of(**changes | {"toughness": sized}))["life_factor"]
    assert doubts(result_of(**changes))["crack-front"] == approx(margin)


def test_a_doubt_on_the_toughness_outlasts_the_opening_of_an_embedded_flaw():
    buried = surface(4, 10, 25, 500) | {"type": "embedded", "ligament": "3 mm"}
    sized = {"size_correction": "crack-front", "specimen_thickness": "25 mm"}
    results = [f"{k} MPa√m" for k in (48, 60, 62, 64, 66, 68)]
    changes = just_lasting(brittle(buried, k=results, **sized))
    lowest = values(result_of(**changes | {"toughness": changes["toughness"] | {"k": results[0]}}))
    assert lowest["life"] > lowest["life_e"]
    assert doubts(result_of(**changes))["lowest-toughness"] == approx(lowest["life_factor"])


@pytest.mark.parametrize("correction", ["thickness", "crack-front"])
def test_no_row_of_the_sensitivities_says_that_a_brittle_life_ignores_toughness(correction):
    changes = brittle(surface(3, 6, 25, 500), t0="-10 °C", size_correction=correction)
    rows = {row[0]: row[1:] for row in result_of(**changes).tables[-1].rows}
    assert ("Characteristic toughness" in rows) == (correction == "thickness")
    assert all(len(set(cells)) == 3 for cells in rows.values()), rows


def test_a_step_of_a_branch_that_is_not_taken_is_not_printed():
    load = {"pressure": "10 MPa", "pressure_range": "5 MPa", "moment": "50 kN·m"}
    pipe = in_a_pipe("circumferential-surface", load)
    result = result_of(**growing(residual_stress="as-welded") | pipe)
    assert "life" in result.values
    assert [step.name for step in result.steps if step.name.endswith("_sec")] == []
