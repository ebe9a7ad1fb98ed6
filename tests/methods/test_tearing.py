"""Ductile tearing, against an exact solution and values that were worked separately."""

import math

import numpy as np
import pytest
from by_tearing import extension_at, option_1, resistance, stress_at, tearing
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from support import (
    PIPE,
    SURFACE_FLAW,
    assert_trace_holds,
    doubts,
    failed,
    plain_results,
    record_of,
    record_without_plots,
    refusal,
    result_of,
    values,
    values_of,
)

from fracreport.methods.tearing.locus import Points, come_to_rest

POINTS = "Δa [mm],J [kJ/m²]\n0.05,20\n0.25,100\n0.5,150\n1,200\n2,290\n4,400\n"
BY_FILE = {"coefficient": None, "exponent": None, "tested_extension": None, "file": "t"}


@pytest.mark.parametrize("exponent", [0.2, 0.5, 0.7])
def test_the_solver_finds_the_exact_instability(exponent):
    """With K = σ√(πa) and a level curve, it is at Δa = n a₀/(1 − n)."""
    exact = exponent * 10 / (1 - exponent)
    critical = exact**exponent / (10 + exact)
    loads = critical * np.array([0.5, 1 - 1e-6, 1 + 1e-6, 1.5])

    def points_at(rows, extensions):
        excess = loads[rows, None] * (10 + extensions) / extensions**exponent
        return Points(excess > 0, excess < 1, excess)

    rest = come_to_rest(points_at, np.full(4, 50.0))
    assert rest.stable.tolist() == [True, True, False, False]
    assert rest.extension[1:] == approx(exact, rel=5e-3)
    at_half = brentq(lambda da: loads[0] * (10 + da) - da**exponent, 0, exact)
    assert rest.extension[0] == approx(at_half, rel=1e-5, abs=1e-7)


def test_a_centre_crack_to_instability():
    """The worked values have the plain secant, which is 0.1 % above Tada's factor."""
    record = record_of(**tearing(250))
    (result,) = record.results
    found = values(result)
    assert 250 * found["load_factor"] == approx(295.399, rel=2e-4)
    assert found["tearing_at_the_limit"] == approx(6.461, rel=3e-3)
    assert found["tearing"] == approx(extension_at(250), rel=1e-6)
    assert 250 * found["uncredited_load_factor"] == approx(248.931, rel=1e-3)
    assert "the tearing becomes unstable at 1.181 times" in result.findings[0]
    assert (result.verdict, doubts(result), found["limited_by_the_data"]) == ("acceptable", {}, 0)
    rows = next(one for one in result.tables if "locus" in one.title).rows
    carried = {float(row[0]): 250 * float(row[-1]) for row in rows}
    assert [carried[one] for one in (0.2, 1, 2)] == approx([248.931, 284.113, 290.011], rel=1.2e-3)
    assert_trace_holds(record)


@pytest.mark.parametrize(
    ("tested", "limit", "words"),
    [(1, 5, "limited by the data"), (1, 1, "limited by the data"), (5, 1, "its limit of 1 mm")],
)
def test_the_curve_is_not_followed_past_the_tests(tested, limit, words):
    changes = tearing(290, {"tested_extension": f"{tested} mm"}, tearing_limit=f"{limit} mm")
    (result,) = plain_results(**changes)
    assert 290 * values(result)["load_factor"] == approx(stress_at(1), rel=1e-6)
    assert (result.verdict, "tearing" in result.values) == ("unacceptable", False)
    assert words in result.findings[0]
    assert "not shown to come to rest within 1 mm" in result.findings[1]


def test_a_surface_flaw_tears_in_depth_and_length():
    flaw = SURFACE_FLAW | {"crack_depth": "12 mm", "crack_length": "90 mm"}
    more = {"residual_stress": "as-welded-relaxed", "tearing_limit": "3 mm"}
    found = values(plain_results(**tearing(225, component=flaw, **more))[0])
    torn = found["tearing"]
    assert torn > 0.3
    sizes = found["torn_crack_depth"], found["torn_crack_length"]
    assert sizes == approx((12 + torn, 90 + 2 * torn))
    # That flaw, with the toughness of that extension, is just on the diagram's curve.
    flaw |= {"crack_depth": f"{sizes[0]} mm", "crack_length": f"{sizes[1]} mm"}
    toughness = {"j_r": None, "k": f"{resistance(torn)} MPa√m"}
    more |= {"method": "fad", "tearing_limit": None, "confirmed": None}
    static = values_of(**tearing(225, component=flaw, toughness=toughness, **more))
    assert (static["load_factor"], static["Kr"]) == approx((1, found["Kr"]), rel=1e-5)


def test_tearing_stops_where_the_solution_does():
    """The tables end at 0.8 of the wall."""
    flaw = SURFACE_FLAW | {"crack_depth": "19.5 mm", "crack_length": "60 mm", "solutions": "fe"}
    (result,) = plain_results(**tearing(100, {"coefficient": "20 kN/m"}, component=flaw))
    assert values(result)["tearing_at_the_limit"] == approx(0.5, rel=2e-3)
    assert "the end of its solution" in result.findings[0]
    (past,) = plain_results(**tearing(100, component=flaw | {"crack_depth": "21 mm"}))
    assert (past.verdict, "needs" in past.reasons[0], "torn" in past.reasons[0]) == (
        "invalid",
        True,
        False,
    )


def test_collapse_ends_the_tearing_of_a_very_tough_steel():
    (result,) = plain_results(**tearing(250, {"coefficient": "20000 kN/m"}))
    assert 250 * values(result)["load_factor"] == approx(0.8 * 422.5, rel=1e-3)
    assert "the section collapses" in result.findings[0]


def test_the_required_margin_and_the_factors():
    assert plain_results(**tearing(250, required_margin=1.18))[0].verdict == "acceptable"
    assert plain_results(**tearing(250, required_margin=1.19))[0].verdict == "unacceptable"
    factored = values_of(**tearing(200, factors={"load": 1.25}))
    assert factored["tearing"] == approx(extension_at(250), rel=1e-6)
    on_k = values_of(**tearing(200, factors={"toughness": 2}))
    on_j = values_of(**tearing(200, {"coefficient": "50 kN/m"}))
    assert on_k["load_factor"] == approx(on_j["load_factor"])


def test_a_curve_of_ctod():
    m = 1.517 * (355 / 490) ** -0.3188
    curve = {"coefficient": f"{200 / 355 / m} mm", "exponent": 0.5, "tested_extension": "2 mm"}
    found = values_of(**tearing(toughness={"j_r": None, "ctod_r": curve}))
    assert 250 * found["load_factor"] == approx(stress_at(2), rel=1e-6)


def test_each_case_of_a_table_is_as_it_would_be_alone():
    stresses = np.linspace(150, 310, 130)
    table = "membrane_stress [MPa]\n" + "\n".join(map(str, stresses))
    results = plain_results({"c": table}, **tearing(cases={"file": "c"}))
    carried = [one.values["load_factor"].value for one in results] * stresses
    assert carried == approx(295.399, rel=2e-4)
    assert [one.verdict == "acceptable" for one in results] == (stresses < 295.42).tolist()


def test_another_method_takes_the_start_of_tearing():
    result = result_of(**tearing(200, method="fad", tearing_limit=None, confirmed=None))
    assert values(result)["K_mat"] == approx(resistance(0.2))
    assert values(result)["f_Lr"] == approx(option_1(250 / 355))
    assert "no-cleavage" in doubts(result)


def test_a_toughness_at_fracture_is_not_dropped_in_silence():
    both = {"k": "60 MPa√m"}
    assert "toughness at fracture too" in result_of(**tearing(toughness=both)).warnings[0]
    by_fad = tearing(100, toughness=both, method="fad", tearing_limit=None)
    assert values_of(**by_fad)["K_mat"] == 60


def test_a_fit_lies_below_every_point():
    result = result_of({"t": POINTS}, **tearing(200, BY_FILE))
    x, y = np.log([0.25, 0.5, 1, 2, 4]), np.log([100, 150, 200, 290, 400])
    slope = ((x - x.mean()) * y).sum() / ((x - x.mean()) ** 2).sum()
    found = values(result)
    assert (found["n_R"], found["da_tested"]) == approx((slope, 4))
    assert found["C_JR"] == approx(math.exp((y - slope * x).min()))
    assert (
        values_of({"t": POINTS}, **tearing(200, BY_FILE | {"tested_extension": "3 mm"}))[
            "da_tested"
        ]
        == 2
    )


@pytest.mark.parametrize(
    "text",
    [
        "Crack extension [mm];J [N/mm];Remark\n0,25;100;no pop-in\n1;200;\n4;400;\n2,25;300;\n",
        "Test temperature: 20 °C\nJ,da,B\nMJ/m²,µm,mm\n0.1,250,25\n0.2,1000,25\n0.3,2250,25\n0.4,4000,25",
        "Δa [mm]\tJ-integral [kN/m]\tPop-in\n0.25\t100\tno\n1\t200\tno\n2.25\t300\tno\n4\t400\tno\n",
    ],
)
def test_a_laboratorys_file_as_it_comes(text):
    found = values(plain_results({"t": text}, **tearing(200, BY_FILE))[0])
    assert (found["C_JR"], found["n_R"]) == approx((200, 0.5))


def _with_a_column(heading, *cells):
    header, *rows = POINTS.splitlines()
    cells = (*cells, *[cells[-1]] * len(rows))
    return "\n".join([f"{header},{heading}", *map(",".join, zip(rows, cells, strict=False))])


@pytest.mark.parametrize(
    ("text", "changes", "cause"),
    [
        (
            _with_a_column("Note", "", "", "Pop-in", ""),
            tearing(200, BY_FILE),
            "cleaved or popped in",
        ),
        (
            _with_a_column("Cleavage", "no", "yes", "no"),
            tearing(200, BY_FILE),
            "cleaved or popped in",
        ),
        (_with_a_column("T [°C]", "0", "0", "-40"), tearing(200, BY_FILE), "several temperatures"),
        (_with_a_column("T [°C]", "60"), tearing(200, BY_FILE), "The resistance curve gives"),
        (
            _with_a_column("B [mm]", "10"),
            tearing(200, BY_FILE | {"thickness": "25 mm"}),
            "The file gives",
        ),
        (POINTS.partition("2,290")[0], tearing(200, BY_FILE), "A fit needs 4 points"),
        (_with_a_column("Valid", "yes", "no", "yes"), tearing(200, BY_FILE), "is not valid"),
        (_with_a_column("Note", "", "not valid", ""), tearing(200, BY_FILE), "is not valid"),
        (_with_a_column("Type", "SE(T)"), tearing(200, BY_FILE), "`specimen: sent`"),
        ("", tearing(toughness={"temperature": None}), "does not exclude cleavage"),
        ("", tearing(toughness={"specimen_thickness": None}), "thickness of the tests"),
        ("", tearing(curve={"tested_extension": None}), "tested_extension"),
        ("", tearing(curve={"coefficient": 200}), "unit"),
        ("", tearing(tearing_limit=None), "Add `tearing_limit:`"),
        ("", tearing(required_margin=None), "Add `required_margin:`"),
        ("", tearing(toughness={"j_r": None, "k": "90 MPa√m"}), "Give `j_r` or `ctod_r`"),
        ("", tearing(toughness={"shift": "20 K"}), "no transition to shift"),
        ("", tearing(constraint={"level": 1}), "has no β"),
        ("", tearing(component={"k_per_stress": "0.4 √m"}), "but the flaw tears"),
    ],
)
def test_what_the_evidence_cannot_support_is_refused(text, changes, cause):
    assert cause in refusal({"t": text}, **changes)


def test_a_fit_to_the_flat_end_of_a_curve_is_no_pass():
    late = "Δa [mm],J [kJ/m²]\n2,400\n2.5,415\n3,425\n4,440\n"
    (result,) = plain_results({"t": late}, **tearing(200, BY_FILE))
    assert (result.verdict, failed(result)) == ("invalid", {"resistance-start"})


def test_tests_warmer_than_the_service_are_no_pass():
    result = result_of(**tearing(material={"temperature": "-10 °C"}))
    assert (result.verdict, failed(result)) == ("invalid", {"toughness-temperature"})


GIRTH = PIPE | {"type": "circumferential-surface", "thickness": "25 mm"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (tearing(100, confirmed=None), {"no-cleavage"}),
        (tearing(100, toughness={"specimen_thickness": "12 mm"}), {"resistance-thickness"}),
        (tearing(100, {"specimen": "SENT"}), {"resistance-specimen"}),
        (tearing(100, toughness={"k": "35 MPa√m"}), {"toughness-at-fracture"}),
        (tearing(280, {"coefficient": "1200 lbf/in"}), {"resistance-unit"}),
        (tearing(100, {"specimen": None}), {"resistance-specimen"}),
        (
            tearing(100, {"specimen": "sent"}, component=GIRTH | {"type": "axial-surface"}),
            {"resistance-specimen"},
        ),
        (tearing(100, {"specimen": "sent"}, component=GIRTH), set()),
    ],
)
def test_what_a_pass_rests_on(changes, expected):
    (result,) = record_without_plots(**changes).results
    assert (result.verdict, set(doubts(result))) == ("acceptable", expected)
