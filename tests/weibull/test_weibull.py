"""Annex B against outside values, and on simulated tests whose m is known."""

import json
import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import integrate, optimize, stats
from support import FIXTURES, SPECS, assert_trace_holds, command, pdf_pages, shared

from fracreport import SpecError
from fracreport.catalogue.examples import example_names
from fracreport.weibull.calibration import Calibration
from fracreport.weibull.documents import document
from fracreport.weibull.job import load_job
from fracreport.weibull.likelihood import fitted_shape, scale_limits, shape_limits
from fracreport.weibull.linking import History, Model, Sample
from fracreport.weibull.outcome import calibrate
from fracreport.weibull.stress import Frame, effective_stress

HEADER = "step,ctod [mm],volume [mm3],sigma_1 [MPa],sigma_2 [MPa],sigma_3 [MPa],plastic_strain\n"
STEPS = np.geomspace(0.0005, 4, 24)
STRESSES, VOLUMES = np.array([1800.0, 1650, 1400, 1100]), np.array([20.0, 70, 400, 2500])

# Made-up specimens: volumes grow as the CTOD squared, and stresses are times these levels.
LEVELS = {
    "small-scale": lambda ctod: 1 + 0 * ctod,
    "rising": lambda ctod: (ctod / 0.1) ** 0.12,
    "faintly-rising": lambda ctod: (ctod / 0.1) ** 0.03,
    "relaxing": lambda ctod: (ctod / 0.1) ** -0.02,
    "shallow": lambda ctod: 0.95 - 0.02 * np.log1p(ctod / 0.1),
}
PAIR = ("small-scale", "shallow")


def hazard(kind, ctod, m):
    """(σW/σu)^m in closed form: 1 for the small-scale specimen at 0.1 mm."""
    return (ctod / 0.1) ** 2 * LEVELS[kind](ctod) ** m


def drawn(kind, m, count, chance):
    grid = np.geomspace(STEPS[0] * 1.01, STEPS[-1] * 0.99, 4000)
    targets = np.log(chance.exponential(size=count))
    return np.exp(np.interp(targets, np.log(hazard(kind, grid, m)), np.log(grid)))


def frames(kind, steps=STEPS):
    return [
        Frame(
            ctod,
            np.outer(STRESSES * LEVELS[kind](ctod), [1, 0.7, 0.5]),
            VOLUMES * ctod**2,
            np.full(4, 0.01),
        )
        for ctod in steps.tolist()
    ]


def table_of(some):
    return HEADER + "".join(
        f"{step},{frame.ctod:.9g},{volume:.9g},{a:.11g},{b:.11g},{c:.11g},{strain:.9g}\n"
        for step, frame in enumerate(some, 1)
        for (a, b, c), volume, strain in zip(
            frame.principal, frame.volume, frame.plastic_strain, strict=True
        )
    )


def write_job(folder, kinds=("rising",), count=40, m=18, more="", seed=1):
    chance, text = np.random.default_rng(seed), "fracreport: 1\ndocument: {title: Test}\n"
    for name, kind in zip(("deep", "shallow"), kinds, strict=False):
        (folder / f"{name}.csv").write_text(table_of(frames(kind)))
        results = "".join(f"{i},{x:.6f}\n" for i, x in enumerate(drawn(kind, m, count, chance)))
        (folder / f"{name}-tests.csv").write_text("specimen,CTOD [mm]\n" + results)
        text += f"{name}:\n  ctod: {{file: {name}-tests.csv}}\n  fields: {name}.csv\n"
        text += "  symmetry: 1\n" * (len(kinds) == 2)
    (folder / "job.yaml").write_text(text + more)
    return folder / "job.yaml"


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def add_columns(path, headings, cells):
    header, *rows = path.read_text().splitlines()
    path.write_text("\n".join([f"{header},{headings}", *(f"{row},{cells}" for row in rows)]))


def warned(outcome):
    return {check.id for check in outcome.checks if check.kind == "advice" and not check.passed}


def step_value(outcome, name):
    return next(step.value for step in outcome.steps if step.name == name)


def simulated(kinds, m, count, runs, seed=7):
    """Estimate and interval of each run that gives a value."""
    chance, found = np.random.default_rng(seed), []
    histories = [History(Model(), frames(kind)) for kind in kinds]
    for _ in range(runs):
        samples = (
            Sample(h, drawn(kind, m, count, chance))
            for h, kind in zip(histories, kinds, strict=True)
        )
        calibration = Calibration(tuple(samples))
        if calibration.estimate is not None:
            found.append((calibration.estimate, *calibration.interval))
    return np.array(found).reshape(-1, 3)


def test_the_published_frame_through_the_table_reader(tmp_path):
    rows = np.loadtxt(shared("data/fe_ct91_frame10.txt"), skiprows=1)
    twice = [Frame(ctod, rows[:, 5:8], rows[:, 4], rows[:, 11]) for ctod in (0.001, 2)]
    more = (
        f"reference_volume: {4 / 3 * math.pi * 1e-6:.12g} mm3\n"
        "process_zone: {plastic_strain: 0.002, stress: 1189.76 MPa}\n"
    )
    job = write_job(tmp_path, more=more)
    (tmp_path / "deep.csv").write_text(table_of(twice))
    history = load_job(job).sets[0].sample.history
    assert history.zones[0].volume.size == 389
    assert history.stresses(10)[0] == pytest.approx(3746.79, abs=0.005)
    assert history.stresses(20)[0] == pytest.approx(2467.00, abs=0.005)


@pytest.mark.parametrize("m", [4, 20])
@pytest.mark.parametrize("principal", [(1500, 1130, 770), (900, 0, 0), (400, -130, -610)])
def test_type_2_is_the_integral_of_table_b3(principal, m):
    stress = np.array(principal) / 1000

    def integrand(theta, phi):
        sine = math.sin(theta)
        squares = np.array([math.cos(theta), sine * math.cos(phi), sine * math.sin(phi)]) ** 2
        normal = stress @ squares
        return (normal**2 + 4 / 1.7**2 * (stress**2 @ squares - normal**2)) ** (m / 2) * sine

    total = integrate.dblquad(integrand, 0, math.pi, 0, math.pi, epsabs=0, epsrel=1e-6)[0]
    found = effective_stress(np.array([principal]), "fracture-energy", m, 0.3)
    # The program interpolates in a table of stress ratios.
    assert found[0] == pytest.approx(1000 * (total / (2 * math.pi)) ** (1 / m), rel=2e-4)


@pytest.mark.parametrize(("shape", "count"), [(0.7, 5), (2, 30), (25, 200)])
def test_the_fit_agrees_with_scipy(shape, count):
    values = np.random.default_rng(3).weibull(shape, count)
    expected = stats.weibull_min.fit(values, floc=0)[0]
    assert fitted_shape(2000 * values) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize("counts", [(5, 5), (30, 45), (1000, 5), (1000, 1000)])
def test_the_limits_for_two_sets_are_those_of_f(counts):
    expected = stats.f.ppf([0.025, 0.975], 2 * counts[0], 2 * counts[1])
    assert scale_limits(*counts) == pytest.approx(expected, rel=1e-7)


def test_the_limits_for_one_set_near_the_large_sample_ones():
    low, high = shape_limits(300)
    assert math.log(high / low) == pytest.approx(2 * 1.96 * math.sqrt(6 / 300) / math.pi, rel=0.04)


def test_one_set_gives_the_closed_form(tmp_path):
    """σW^m goes as the CTOD to the power 2 + 0.12 m, which must be the shape of the CTODs."""
    job = load_job(write_job(tmp_path))
    shape = stats.weibull_min.fit(job.sets[0].sample.ctods, floc=0)[0]
    outcome = calibrate(job)
    low, high = shape_limits(40)
    for key, ratio in (("m", 1), ("m_lower", high), ("m_upper", low)):
        assert outcome.values[key].value == pytest.approx((shape / ratio - 2) / 0.12, rel=1e-3)
    assert warned(outcome) == {"one-set", "constraint-m"}
    assert "Never raise m" in outcome.warnings[-1]
    assert_trace_holds(as_results(outcome))


def test_two_sets_give_the_root_found_by_scipy(tmp_path):
    kinds = ("small-scale", "shallow")
    job = load_job(write_job(tmp_path, kinds))

    def excess(m):
        deep, shallow = (
            hazard(kind, one.sample.ctods, m).mean()
            for kind, one in zip(kinds, job.sets, strict=True)
        )
        return deep - shallow

    outcome = calibrate(job)
    # Apart from interpolation between the steps.
    assert outcome.values["m"].value == pytest.approx(optimize.brentq(excess, 2, 80), rel=3e-3)
    assert_trace_holds(as_results(outcome))


def as_results(outcome):
    return SimpleNamespace(to_json=lambda: json.dumps({"results": [outcome.to_dict()]}))


@pytest.mark.parametrize("kinds", [("rising",), ("small-scale", "shallow")])
def test_a_known_m_is_recovered_and_covered(kinds):
    estimate, low, high = simulated(kinds, 18, 50, runs=100).T
    assert estimate.size >= 90
    assert np.median(estimate) == pytest.approx(18, rel=0.08)
    # Three standard errors below 95 %.
    assert np.mean((low <= 18) & (18 <= high)) >= 0.88


def test_small_scale_yielding_never_gives_a_value():
    assert simulated(("small-scale",), 18, 30, runs=30).size == 0


def test_meeting_b5_at_every_m_is_no_result(tmp_path):
    job = write_job(tmp_path, ("small-scale",))
    ctods = np.random.default_rng(2).weibull(2, 40)
    ctods = 0.1 * ctods ** (stats.weibull_min.fit(ctods, floc=0)[0] / 2)
    (tmp_path / "deep-tests.csv").write_text("CTOD [mm]\n" + "\n".join(map(str, ctods)))
    done = command("weibull", job, "--json")
    record = json.loads(done.stdout)
    passed = {check["id"]: check["passed"] for check in record["checks"]}
    assert passed["from-below"]
    assert passed["from-above"]
    assert (done.returncode, record["determined"], record["values"]) == (3, False, {})
    assert "m" not in {step["name"] for step in record["steps"]}
    assert "`shallow`" in record["findings"][-1]


def test_starts_that_part_give_no_value_though_the_interval_is_closed(tmp_path):
    outcome = calibrate(load_job(write_job(tmp_path, ("relaxing",), count=400, m=35)))
    passed = {check.id: check.passed for check in outcome.checks}
    assert (passed["closed-interval"], passed["same-value"], outcome.values) == (True, False, {})


def test_two_sets_of_one_constraint_give_no_value(tmp_path):
    assert not calibrate(load_job(write_job(tmp_path, ("small-scale",) * 2))).values


def test_a_falling_weibull_stress_gives_no_value(tmp_path):
    job, some = write_job(tmp_path), frames("rising")
    some[2].principal[:] *= 0.5
    (tmp_path / "deep.csv").write_text(table_of(some))
    outcome = calibrate(load_job(job))
    assert not outcome.values
    assert "falls" in outcome.headline


def test_volume_and_symmetry_scale_the_stress_and_leave_m(tmp_path):
    plain = calibrate(load_job(write_job(tmp_path))).values
    more = "  symmetry: 4\nreference_volume: 0.002 cm3\n"
    other = calibrate(load_job(write_job(tmp_path, more=more))).values
    assert other["m"].value == pytest.approx(plain["m"].value)
    factor = 2 ** (1 / plain["m"].value)
    assert other["sigma_u"].value == pytest.approx(factor * plain["sigma_u"].value)


def test_few_blank_and_filtered_results_are_warned_of(tmp_path):
    job = write_job(tmp_path, count=29)
    results = tmp_path / "deep-tests.csv"
    rows = [f"{line},c" for line in results.read_text().splitlines()[1:]]
    results.write_text("\n".join(["specimen,CTOD [mm],type", *rows, "30,,c", "31,0.9,m"]))
    edit(job, "deep-tests.csv", "deep-tests.csv, where: {type: c}")
    few, *_, blank, filtered = calibrate(load_job(job)).warnings
    assert "30 tests" in few
    assert "line 31" in blank
    assert "`where`" in filtered


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("deep-tests.csv", "\n3,", "\n98,4.5\n99,0.0002\n3,", "4.5 mm (deep-tests.csv, line 5); 0.0002 mm"),
        ("deep-tests.csv", "\n3,", "\n3,>", "line 5"),
        ("deep.csv", ",0.01\n", ",\n", "line 2, column “plastic_strain”: The cell is blank"),
        ("deep.csv", ",0.01\n", ",nan\n", "not a number"),
        ("deep.csv", ",0.01\n", ",0.01,7\n", "under no heading"),
        ("deep.csv", "\n1,0.0005,", "\n1,0.0005,-", "plausible range"),
        ("deep.csv", "\n1,0.0005,", "\n1,0.0004,", "another CTOD"),
        ("deep.csv", "\n1,0.0005,", "\n99,0.0005,", "no greater than"),
        ("deep.csv", "volume [mm3]", "volume", "no unit"),
        ("deep.csv", "[mm3]", "[mm2]", "unit of area"),
        ("deep.csv", "sigma_2", "other", "no column for `sigma_2`"),
        ("job.yaml", "{file: deep-tests.csv}", "0.1 mm", "at least 5"),
        ("job.yaml", "deep:", "process_zone: {stress: 9000 MPa}\ndeep:", "Fewer than two"),
        ("job.yaml", "deep:", "criterium: x\ndeep:", "line 3, criterium: This key is not known"),
        ("job.yaml", "deep:", "shallow:", "deep: This key is needed"),
        ("job.yaml", "deep:", "shallow:\ndeep:", "shallow.ctod: This key is needed"),
        ("job.yaml", "fields: deep.csv", "fields:", "fields"),
        ("job.yaml", "fracreport: 1", "fracreport: 2", "later version"),
    ],
)  # fmt: skip
def test_bad_input_is_refused(tmp_path, file, old, new, words):
    job = write_job(tmp_path)
    edit(tmp_path / file, old, new)
    with pytest.raises(SpecError) as caught:
        load_job(job)
    assert words in str(caught.value)


def test_the_example_makes_its_report(tmp_path):
    done = command("weibull", SPECS / "weibull" / "two-sets.yaml", "-o", tmp_path)
    assert done.returncode == 0
    values = json.loads((tmp_path / "two-sets.json").read_text())["values"]
    assert values["m_lower"]["value"] < 18 < values["m_upper"]["value"]
    first, *others = pdf_pages((tmp_path / "two-sets.pdf").read_bytes())
    assert "take the lower end" in first
    assert "not from the standard" in " ".join(others)
    assert "weibull" not in example_names()


def test_one_set_is_warned_of_in_every_output(tmp_path):
    done = command("weibull", write_job(tmp_path, count=100, m=30), "-o", tmp_path)
    record = json.loads((tmp_path / "job.json").read_text())
    page = (tmp_path / "job.html").read_text(encoding="utf-8")
    assert (done.returncode, record["determined"]) == (0, True)
    (warning,) = record["warnings"]
    assert "verdict-box invalid" in page
    for text in (
        done.stdout,
        " ".join([*record["findings"], warning]),
        pdf_pages((tmp_path / "job.pdf").read_bytes())[0],
        page[: page.index('id="method"')],
    ):
        assert "One set alone cannot confirm m" in text
        assert "Do not use this m" in text
        assert "For an assessment, take" not in text


def test_small_scale_scatter_on_fields_that_drift_is_named(tmp_path):
    """The volumes grow as the CTOD, so the shape 1 + 0.03 m is 2 at an m that no steel set."""
    job, some = write_job(tmp_path, ("small-scale",)), frames("faintly-rising")
    for frame in some:
        frame.volume[:] /= frame.ctod
    (tmp_path / "deep.csv").write_text(table_of(some))
    ctods = stats.weibull_min.ppf((np.arange(40) + 0.5) / 40, 2, scale=0.1)
    (tmp_path / "deep-tests.csv").write_text("CTOD [mm]\n" + "\n".join(map(str, ctods)))
    outcome, shape = calibrate(load_job(job)), stats.weibull_min.fit(ctods, floc=0)[0]
    assert outcome.values["m"].value == pytest.approx((shape - 1) / 0.03, rel=1e-3)
    assert warned(outcome) == {"one-set", "small-scale-scatter"}


def test_two_sound_sets_are_recommended_without_a_warning(tmp_path):
    outcome = calibrate(load_job(write_job(tmp_path, PAIR, count=100, m=25)))
    assert outcome.warnings == ()
    assert outcome.findings[0].startswith("For an assessment, take the lower end")
    assert "mesh not stated" in outcome.basis[0]


@pytest.mark.parametrize(("name", "line"), [("deep", 3), ("shallow", 7)])
def test_two_sets_need_both_symmetries(tmp_path, name, line):
    job = write_job(tmp_path, PAIR)
    edit(job, f"{name}.csv\n  symmetry: 1\n", f"{name}.csv\n")
    with pytest.raises(SpecError) as caught:
        load_job(job)
    (problem,) = caught.value.problems
    assert f"job.yaml, line {line}, {name}.symmetry: With two sets" in str(problem)
    assert "Add `symmetry:`" in problem.mend


def test_a_symmetry_that_the_table_denies_is_refused(tmp_path):
    job = write_job(tmp_path, more="  symmetry: 4\n")
    add_columns(tmp_path / "deep.csv", "symmetry", 1)
    with pytest.raises(SpecError, match=r"line 6, deep\.symmetry: .* Write `symmetry: 1`"):
        load_job(job)


@pytest.mark.parametrize("name", ["deep", "shallow"])
def test_one_wrong_plane_of_symmetry_shows_in_the_volumes(tmp_path, name):
    job = write_job(tmp_path, PAIR)
    edit(job, f"{name}.csv\n  symmetry: 1", f"{name}.csv\n  symmetry: 2")
    outcome = calibrate(load_job(job))
    assert step_value(outcome, "v") == pytest.approx(2)
    assert "volumes" in warned(outcome)


def test_unlike_symmetries_that_are_right_change_nothing(tmp_path):
    job, half = write_job(tmp_path, PAIR), frames("shallow")
    before = calibrate(load_job(job))
    for frame in half:
        frame.volume[:] /= 2
    (tmp_path / "shallow.csv").write_text(table_of(half))
    edit(job, "shallow.csv\n  symmetry: 1", "shallow.csv\n  symmetry: 2")
    after = calibrate(load_job(job))
    assert after.values["m"].value == pytest.approx(before.values["m"].value)
    assert warned(after) == warned(before)


@pytest.mark.parametrize(("point", "raised"), [(1, True), (3, False)])
def test_a_threshold_that_raises_m_is_warned_of(tmp_path, point, raised):
    """It cuts one point from the deep zone: one of high stress, or one that hardly counts."""
    job, some = write_job(tmp_path, PAIR, count=100, m=25), frames("small-scale")
    for frame in some:
        frame.plastic_strain[point] = 0.001
    (tmp_path / "deep.csv").write_text(table_of(some))
    whole = calibrate(load_job(job)).values["m_lower"].value
    edit(job, "deep:", "process_zone: {plastic_strain: 0.2 %}\ndeep:")
    outcome = calibrate(load_job(job))
    assert (outcome.values["m_lower"].value > 1.05 * whole) == raised
    assert warned(outcome) == ({"thresholds"} if raised else set())
    assert ("Settle the warnings first" in outcome.findings[0]) == raised
    assert step_value(outcome, "m_whole") == pytest.approx(whole)
    assert_trace_holds(as_results(outcome))


def test_results_listed_twice_are_warned_of(tmp_path):
    job, results = write_job(tmp_path, PAIR), tmp_path / "deep-tests.csv"
    header, *rows = results.read_text().splitlines()
    results.write_text("\n".join([header, *rows, *rows]))
    assert "deep-repeats" in warned(calibrate(load_job(job)))


@pytest.mark.parametrize(
    ("deep", "shallow", "expected"),
    [
        ("fine,50,25,530", "fine,50,7.5,530", set()),
        ("fine,50,25,530", "Coarse,50,7.5,530", {"shallow-mesh"}),
        ("fine,50,25,530", "fine,50,25,530", {"shallow-crack"}),
        ("fine,50,7.5,530", "fine,50,7.5,530", {"deep-crack"}),
        ("fine,50,25,530", "fine,50,7.5,560", {"one-steel"}),
    ],
)
def test_what_the_tables_say_of_their_models(tmp_path, deep, shallow, expected):
    job = write_job(tmp_path, PAIR, count=100, m=25)
    headings = "mesh,specimen_width [mm],crack_length [mm],yield_strength [MPa]"
    add_columns(tmp_path / "deep.csv", headings, deep)
    add_columns(tmp_path / "shallow.csv", headings, shallow)
    outcome = calibrate(load_job(job))
    assert warned(outcome) == expected
    assert ("Do not use this m" in outcome.findings[0]) == ("shallow-mesh" in expected)


def test_one_table_for_both_sets_is_warned_of(tmp_path):
    job = write_job(tmp_path, PAIR)
    edit(job, "fields: shallow.csv", "fields: deep.csv")
    assert "shallow-crack" in warned(calibrate(load_job(job)))


def test_another_solvers_columns_of_the_same_names_do_not_stop_the_job(tmp_path):
    job = write_job(tmp_path)
    before = calibrate(load_job(job))
    add_columns(tmp_path / "deep.csv", "mesh,force,mouth_opening", "part-1,7,n/a")
    after = calibrate(load_job(job))
    assert after.values == before.values
    assert "deep.csv, line 1, column “force”: The column has no unit" in after.warnings[-1]


def test_a_report_without_a_value_says_so(tmp_path):
    job = load_job(write_job(tmp_path, ("small-scale",)))
    assert b"no unique solution" in document(calibrate(job), "html", job.files.contents)


def test_version_1_of_the_job_still_reads():
    """Its σW^m goes as the CTOD to the power 2 + 0.12 m."""
    job = load_job(FIXTURES / "v1" / "weibull.yaml")
    assert job.model == Model("fracture-energy", 1.0, 0.3, 0.002, 500.0)
    sample = job.sets[0].sample
    slope = np.polyfit(np.log(sample.ctods), 20 * np.log(sample.stresses(20)), 1)[0]
    assert slope == pytest.approx(4.4, rel=1e-4)
