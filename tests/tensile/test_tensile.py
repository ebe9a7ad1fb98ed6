"""Tensile tests of known properties, with the faults of real ones put in; and real files."""

import json

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.optimize import minimize_scalar
from support import SPECS, command, pdf_pages, refusal, result_of, shared, values

from fracreport.tensile import analyse

E, ALPHA, N = 205_000, 0.012, 0.17


def flow(plastic, plateau):
    """Engineering stress: level to the end of the plateau, then Swift's law."""
    true = np.log1p(np.maximum(plastic, plateau)) - np.log1p(plateau)
    return 400 * (1 + true / ALPHA) ** N * (1 + plateau) / (1 + np.maximum(plastic, plateau))


def steel(plateau=0.0, upper=400, points=3000):
    plastic = np.r_[np.zeros(points // 10), np.linspace(0, 1, points)[1:] ** 2 * 0.24]
    stress = np.r_[np.linspace(0, upper, points // 10), flow(plastic[points // 10 :], plateau)]
    return plastic + stress / E, stress


def run(strain, stress, **options):
    return analyse(strain, stress, np.arange(stress.size), **options)


def with_faults(strain, stress, seed=1):
    noise = np.random.default_rng(seed).normal(size=(2, stress.size))
    toe = 4e-4 * (1 - np.exp(-stress / 15))
    return strain + 0.003 + toe + 4e-6 * noise[0], stress + 0.6 * noise[1]


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
def test_a_steel_that_yields_continuously(seed):
    test = run(*(with_faults(*steel(), seed) if seed else steel()))
    peak = minimize_scalar(lambda e: -flow(e, 0), bounds=(0.05, 0.24)).x
    assert test.plateau is None
    assert test.line.modulus == approx(E, rel=0.02)
    assert (test.yield_strength, test.tensile_strength) == approx(
        (flow(0.002, 0), flow(peak, 0)), rel=0.005
    )
    assert test.uniform_elongation == approx(peak + flow(peak, 0) / E, rel=0.02)
    assert (test.swift.n, test.swift.stress(0.1)) == approx(
        (N, 400 * (1 + 0.1 / ALPHA) ** N), rel=0.03
    )
    assert test.true_stress[-1] == approx(
        400 * (1 + test.true_plastic_strain[-1] / ALPHA) ** N, rel=0.005
    )


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
@pytest.mark.parametrize("upper", [400, 430])
def test_a_steel_with_a_plateau(seed, upper):
    clean = steel(0.018, upper)
    plateau = run(*(with_faults(*clean, seed) if seed else clean)).plateau
    assert plateau.lower_yield == approx(400, rel=0.005)
    assert plateau.luders_strain == approx(0.018, rel=0.03)
    assert plateau.upper_yield == (approx(430, rel=0.005) if upper > 400 else None)


@pytest.mark.parametrize("after", ["blank", "frozen", "frozen with noise", "zero", "jerked"])
def test_an_extensometer_that_is_taken_off(after):
    strain, stress = with_faults(*steel())
    off = int(np.argmax(strain > 0.025))
    rest = {"blank": np.nan, "frozen": strain[off], "zero": 0, "jerked": 0}
    strain[off:] = rest.get(
        after, strain[off] + np.random.default_rng(0).normal(0, 4e-6, strain.size - off)
    )
    strain[off] = 0.2 if after == "jerked" else strain[off]
    test = run(strain, stress)
    assert (test.uniform_elongation, test.swift) == (None, None)
    assert test.tensile_strength == approx(steel()[1].max(), rel=0.005)
    assert test.curve.strain[-1] == approx(0.0214, abs=5e-4)
    assert test.curve.stress[-1] == approx(400 * (1 + 0.0191 / ALPHA) ** N, rel=0.01)
    assert "strain readings end" in test.warnings()[0]


def test_a_test_that_stops_early_gives_no_tensile_strength_to_a_spec():
    strain, stress = steel(points=300)
    rows = "strain,stress [MPa]\n" + "\n".join(
        f"{e:.8f},{s:.4f}" for e, s in zip(strain[:150], stress, strict=False)
    )
    assert "tensile_strength" in refusal(
        {"t.csv": rows}, material={"tensile_strength": None, "curve": {"file": "t.csv"}}
    )


def unloaded(strain, stress, to=0.0):
    """Back along the elastic line."""
    falling = np.linspace(stress[-1], to * stress[-1], 30)[1:]
    return np.r_[strain, strain[-1] - (stress[-1] - falling) / E], np.r_[stress, falling]


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize("plateau", [0, 0.018])
@pytest.mark.parametrize("stop", [0.01, 0.03, 0.08])
def test_unloading_is_no_peak(seed, plateau, stop):
    strain, stress = steel(plateau)
    readings = unloaded(strain[strain < stop], stress[strain < stop])
    test = run(*(with_faults(*readings, seed) if seed else readings))
    assert (test.peak_reached, test.uniform_elongation, test.swift) == (False, None, None)


def test_relaxing_while_held_is_no_peak():
    strain, stress = (one[:1500] for one in steel())
    held = np.linspace(stress[-1], 0.96 * stress[-1], 20)
    assert not run(np.r_[strain, np.full(20, strain[-1])], np.r_[stress, held]).peak_reached


def test_a_neck_outside_the_gauge_and_a_sudden_break_still_give_the_strength():
    strain, stress = steel()
    top = int(stress.argmax()) + 1
    assert run(*with_faults(*unloaded(strain[:top], stress[:top], to=0.7))).peak_reached
    assert run(np.r_[strain[:1500], strain[1499]], np.r_[stress[:1500], 0]).peak_reached


def test_a_swift_fit_that_runs_to_its_bound_is_not_given():
    plastic = np.linspace(0, 0.05, 200)
    stress = np.r_[np.linspace(0, 400, 50)[:-1], 400 + 2000 * plastic + 9000 * plastic**2]
    strain = np.r_[np.zeros(49), plastic] + stress / E
    test = run(np.r_[strain, 1.2 * strain[-1]], np.r_[stress, 0.9 * stress[-1]])
    assert (test.peak_reached, test.swift) == (True, None)


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
@pytest.mark.parametrize("at", [0.003, 0.006])
def test_a_rounded_upper_yield_point_that_comes_late(seed, at):
    strain, stress = steel(0.025)
    plastic = strain - stress / E
    early = np.interp(plastic, [0, 0.002, at, at + 0.002], [370, 392, 410, 400])
    stress = np.where(plastic > at + 0.002, stress, np.where(plastic > 1e-9, early, 0.925 * stress))
    readings = plastic + stress / E, stress
    plateau = run(*(with_faults(*readings, seed) if seed else readings)).plateau
    assert (plateau.upper_yield, plateau.lower_yield) == approx((410, 400), rel=0.005)
    assert plateau.luders_strain == approx(0.025, rel=0.03)


FILES = {"t.csv": (SPECS / "tensile-test.csv").read_bytes()}
CURVE = {"curve": {"file": "t.csv", "area": "78.54 mm²"}}


def test_a_spec_takes_what_it_does_not_state_from_the_test():
    unstated = dict.fromkeys(("yield_strength", "tensile_strength", "yielding", "luders_strain"))
    result = result_of(FILES, material=unstated | CURVE, load={"membrane_stress": "200 MPa"})
    assert (values(result)["sigma_Y"], values(result)["eps_L"]) == approx((372, 0.016), rel=0.02)
    assert (result.steps[0].reference, result.warnings) == ("t.csv", ())
    assert [plot.title for plot in result.plots][1] == "Tensile test: yielding"


def test_stated_strengths_win_with_a_warning():
    result = result_of(FILES, material=CURVE)
    assert values(result)["sigma_Y"] == 530
    assert [warning.partition(" against")[0] for warning in result.warnings] == [
        "Yield strength",
        "Tensile strength",
    ]


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("Crosshead [mm],Force [kN]", "That is not strain"),
        ("Strain [%],Force [kN],Load [kN]", "Any of “Force [kN]”, “Load [kN]”"),
        ("Strain [%],Force [kN]", "area is needed"),
        ("Extension [mm],Stress [MPa]", "gauge length is needed"),
        ("Strain,Stress [MPa]", "too large to be a ratio"),
        ("True strain [%],Stress [MPa]", "State `values"),
        ("Strain [%],Stress", "no unit anywhere"),
    ],
)
def test_what_cannot_be_a_curve(header, cause):
    columns = header.count(",")
    rows = (
        ",".join([f"{100 * e:.5f}"] + [f"{s:.2f}"] * columns)
        for e, s in zip(*steel(points=200), strict=True)
    )
    assert cause in refusal(
        {"t.csv": "\n".join([header, *rows])}, material={"curve": {"file": "t.csv"}}
    )


def test_extension_and_gauge_length(tmp_path):
    rows = (
        f"{50 * e / 25.4:.7f},{s * 20 / 4448.2216:.6f}"
        for e, s in zip(*steel(points=400), strict=True)
    )
    (tmp_path / "a  b.csv").write_text("\n".join(["x (in),y (kip)", *rows]))
    done = command(
        "tensile",
        tmp_path / "a  b.csv",
        "--area",
        "20 mm2",
        "--gauge-length",
        "50 mm",
        "--column",
        "force=y",
        "--column",
        "extension=x",
        "--json",
        "-o",
        tmp_path,
    )
    assert json.loads(done.stdout)["youngs_modulus"] == {
        "value": approx(E, rel=1e-3),
        "unit": "MPa",
    }
    assert "0.2 % offset" in pdf_pages((tmp_path / "a  b-tensile.pdf").read_bytes())[0]


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        (
            "bam_S355_Zx1.csv",
            ["--area", "120.636 mm²"],
            {
                "upper_yield_strength": 380,
                "proof_strength": 375,
                "tensile_strength": 514,
                "youngs_modulus": 194_000,
            },
        ),
        (
            "rlmtp_true_curve.csv",
            ["--unit", "stress=MPa"],
            {"youngs_modulus": 205_900, "yield_strength": 316.58},
        ),
        ("zwick_style_thinned.txt", ["--area", "2.28 mm²"], {"tensile_strength": 37.95}),
    ],
)
def test_real_files_against_their_laboratories(name, options, expected):
    """0.4 % covers the laboratories' rounding, and true against engineering stress at yield."""
    found = json.loads(command("tensile", shared(f"data/{name}"), *options, "--json").stdout)
    assert {key: found[key]["value"] for key in expected} == approx(expected, rel=0.004)


def test_a_real_compression_test_is_refused():
    done = command("tensile", shared("data/mts793_german.csv"))
    assert (done.returncode, "compression test" in done.stderr) == (2, True)
