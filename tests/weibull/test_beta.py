import json
import math
import subprocess
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from support import (
    FIXTURES,
    SPECS,
    assert_trace_holds,
    command,
    load_text,
    pdf_pages,
    problems_in,
    values,
)

import fracreport
from fracreport.record.beta import BetaRecord
from fracreport.report import document
from fracreport.spec.files import Files
from fracreport.weibull.ratio.definitions import Definition, Response, all_definitions
from fracreport.weibull.ratio.matching import Pair, reference_ctod
from fracreport.weibull.ratio.specs import subject_in

NAME = "surface-crack-beta.json"
SPEC = (SPECS / "weibull" / "surface-crack.yaml").read_text(encoding="utf-8")
STORED = (FIXTURES / "v1" / NAME).read_text(encoding="utf-8")


def refusal(*changes, stored=STORED, spec=SPEC):
    for old, new in changes:
        assert old in spec
        spec = spec.replace(old, new)
    return "\n".join(map(str, problems_in(spec, {NAME: stored})))


def subject(text=SPEC, files=None, **chosen):
    contents = {"spec.yaml": text.encode()} | (files or {})
    return subject_in("spec.yaml", Files(SPECS, contents), **chosen)


@pytest.mark.thorough
def test_the_command_from_spec_to_report_and_then_from_its_cache(tmp_path):
    (tmp_path / "job.yaml").write_text(SPEC, encoding="utf-8")
    common = ("beta", "job.yaml", "--coarse", "--cache", "fields")
    done = command(*common, "--m", 36, 20, "-o", NAME, "--report", ".", "--json", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    low, high = json.loads(done.stdout)["beta"]
    assert (low["m"], high["m"]) == (20, 36)
    assert 0 < high["estimate"] < low["estimate"] < low["design"] < 1
    text = " ".join(pdf_pages((tmp_path / "job-beta.pdf").read_bytes()))
    for words in ("Coarse mesh", "9.3.3", "plastic zone of the panel", "Sensitivities"):
        assert words in text
    assert "too coarse" in command("calc", "job.yaml", cwd=tmp_path).stderr

    kept = {path: path.stat().st_mtime_ns for path in (tmp_path / "fields").glob("*.npz")}
    again = command(*common, "--m", 20, "--m", 25, "--json", cwd=tmp_path)
    assert json.loads(again.stdout)["beta"][0] == low
    assert len(kept) == 2
    assert kept == {path: path.stat().st_mtime_ns for path in (tmp_path / "fields").glob("*.npz")}


@pytest.fixture(scope="module")
def specimen(tmp_path_factory):
    """The coarse table of a specimen 25 by 50 mm, and what the command printed."""
    folder = tmp_path_factory.mktemp("specimen")
    (folder / "job.yaml").write_text(SPEC, encoding="utf-8")
    options = ("--coarse", "--cache", "fields", "--ctod-mm", 0.1, "-o", "deep.csv")
    done = command("specimen-fields", "job.yaml", *options, cwd=folder)
    assert done.returncode == 0
    return SimpleNamespace(table=folder / "deep.csv", printed=done.stdout)


def weibull_of(table, *options):
    results = ", ".join(f"{ctod} mm" for ctod in (0.02, 0.03, 0.04, 0.05, 0.07, 0.08))
    deep = f"{{ctod: [{results}], fields: {table.name}}}"
    job = table.with_name("m.yaml")
    job.write_text(f"fracreport: 1\ndocument: {{title: m}}\ndeep: {deep}\n", encoding="utf-8")
    return command("weibull", job, *options)


def test_the_specimens_table_is_one_that_weibull_reads_and_flags(specimen, tmp_path):
    done = weibull_of(specimen.table, "-o", tmp_path)
    assert (done.returncode, done.stderr) == (3, "")  # six results cannot fix m
    assert "The mesh is coarse" in specimen.printed
    record = json.loads((tmp_path / "m.json").read_text(encoding="utf-8"))
    first, *others = pdf_pages((tmp_path / "m.pdf").read_bytes())
    for text in (done.stdout, " ".join(record["warnings"] + record["basis"]), first):
        assert "from a coarse mesh" in text
        assert "B × W = 25 × 50 mm" in text
    assert "Force against mouth opening" in " ".join(others)


def test_the_coarse_mark_survives_a_spreadsheet(specimen, tmp_path):
    profile, table = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", specimen.table
    for kind in ("xlsx", "csv"):
        line = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", tmp_path, table]
        subprocess.run(line, check=True, capture_output=True)
        table = tmp_path / f"deep.{kind}"
        assert "from a coarse mesh" in weibull_of(table).stdout


def test_the_specimens_force_and_opening_are_those_of_the_whole(specimen):
    rows = np.loadtxt(specimen.table, delimiter=",", skiprows=1, usecols=(0, 1, 7, 8))
    steps, ctod, force, opening = np.unique(rows, axis=0).T
    assert steps.size == np.unique(steps).size
    # Elastic: V = 24 P x V1(x) / (E' B) at x = a/W = 0.5, by Tada's handbook. The mesh is stiff.
    v_1 = 0.76 - 2.28 / 2 + 3.87 / 4 - 2.04 / 8 + 0.66 * 4
    compliance = 24_000 * 0.5 * v_1 / (206_000 / 0.91 * 25)
    assert opening[0] / force[0] == pytest.approx(compliance, rel=0.1)
    # Plastic: the clip-gauge formula, with f = 2.6625 and a hinge at 0.4 of the ligament.
    k = 1000 * force * 200 * 2.6625 / (25 * 50**1.5)
    plastic = opening - force * opening[0] / force[0]
    by_hand = k**2 * 0.91 / (2 * 530 * 206_000) + plastic * 10 / 35
    assert ctod[-1] == pytest.approx(by_hand[-1], rel=0.01)
    assert f"{force[-1]:.2f}" in specimen.printed
    assert f"{opening[-1]:.4f}" in specimen.printed


@pytest.mark.parametrize("shape", ["nan", "0", "20,36", "x"])
def test_a_bad_m_is_refused(shape):
    done = command("beta", SPECS / "weibull" / "surface-crack.yaml", "--m", shape)
    assert (done.returncode, done.stdout) == (2, "")


def test_an_assessment_takes_the_design_value_and_shows_the_evidence():
    record = fracreport.assess(load_text(SPEC, {NAME: STORED}))
    (result,) = record.results
    stored = next(one for one in json.loads(STORED)["beta"] if one["m"] == 36)
    assert values(result)["beta"] == stored["design"] > stored["estimate"]
    assert result.verdict == "acceptable"
    assert_trace_holds(record)
    page = document(record, "html").decode()
    for words in (
        "not from its figures",
        "plastic zone of the specimen",
        "Sensitivities of",
        "six published",
    ):
        assert words in page


def test_the_stored_design_values_are_not_below_those_of_d33():
    designs = {one.m: one.design for one in BetaRecord.from_json(STORED).beta}
    assert designs[20] >= 0.123
    assert designs[36] >= 0.078


def test_other_units_for_the_same_crack_are_the_same_crack():
    spec = SPEC.replace("47 mm", "1.8503937 in").replace("530 MPa", "0.53 GPa")
    assert fracreport.assess(load_text(spec, {NAME: STORED})).results[0].verdict == "acceptable"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("crack_depth: 9 mm", "crack_depth: 9.1 mm", "crack depth is 9.0 there and 9.1 here"),
        ("width: 250 mm", "width: 300 mm", "width"),
        ("centre-surface", "double-edge-surface", "type"),
        ("specimen_thickness: 25 mm", "specimen_thickness: 24 mm", "specimen's"),
        ("646 MPa", "640 MPa", "curve is another"),
        ("strain: 2 %", "strain: 1.9 %", "curve is another"),
        ("10 %", "12 %", "curve is another"),
        ("206 GPa", "210 GPa", "youngs modulus"),
        ("{swift: {uniform_elongation: 10 %}}", "{ramberg_osgood: {alpha: 1, n: 9}}", "shape of"),
        ("m: 36,", "m: 30,", "with that --m too"),
        ("crack_depth: 9 mm", "crack_depth: 9 mm\n  ends: pinned", "Bending would raise"),
        ("method: fad", "method: fad\n    find: [critical-size]", "do not search on size"),
        (
            "load:",
            "cases: [{name: a, component: {crack_depth: 9 mm}}, {name: b, component: {crack_depth: 10 mm}}]\nload:",
            "one crack",
        ),
        (f"file: {NAME}", "file: other.json", "`fracreport beta` makes this file"),
    ],
)
def test_a_beta_for_something_else_is_refused(old, new, message):
    assert message in refusal((old, new))


def test_an_edited_file_is_refused_but_a_resaved_one_is_not():
    data = json.loads(STORED)
    resaved = json.dumps(data, indent=2).replace("\n", "\r\n").encode("utf-16")
    assert fracreport.assess(load_text(SPEC, {NAME: resaved})).results[0].verdict == "acceptable"
    data["beta"][-1]["design"] = 0.01
    assert "changed after it was made" in refusal(stored=json.dumps(data))
    for junk in ("", "[]", "{}", '{"fracreport_beta": 1}', "[" * 100_000):
        assert "fracreport beta" in refusal(stored=junk)


def test_a_spec_of_several_cracks_needs_a_choice():
    cases = "cases: [{name: a}, {name: b, component: {crack_depth: 10 mm}}]\n"
    with pytest.raises(fracreport.FracreportError, match="--case"):
        subject(SPEC + cases)
    assert subject(SPEC + cases, case="b").panel.crack_depth == 10


def test_the_swift_curve_necks_at_the_tensile_strength():
    steel = subject().steel
    strains = np.linspace(0, 0.3, 3001)
    engineering = np.interp(strains, steel.plastic_strain, steel.flow_stress) / np.exp(strains)
    assert engineering.max() == pytest.approx(646, rel=1e-3)
    assert strains[engineering.argmax()] == pytest.approx(math.log(1.1), rel=0.1)
    assert engineering[strains <= 0.02] == pytest.approx(530, rel=1e-3)


def test_a_noisy_test_gives_the_curve_that_it_was_made_from():
    plastic = np.linspace(0, 0.2, 3000)[1:]

    def true(strain):
        level, swift = 400 * np.exp(np.minimum(strain, 0.02)), 400 * (1 + strain / 0.02) ** 0.17
        return level + np.clip(strain / 0.02 - 1, 0, 1) * (swift - level)

    stress = np.r_[np.linspace(0, 400, 200), true(plastic) / np.exp(plastic)]
    strain = np.r_[np.zeros(200), np.expm1(plastic)] + stress / 206_000
    noisy = stress + np.random.default_rng(0).normal(0, 0.3, stress.size)
    table = "strain [-],stress [MPa]\n" + "".join(
        f"{e:.7f},{s:.2f}\n" for e, s in zip(strain, noisy, strict=True)
    )
    start, end = SPEC.index("material:"), SPEC.index("toughness:")
    spec = f"{SPEC[:start]}material: {{curve: {{file: test.csv}}}}\n{SPEC[end:]}"
    steel = subject(spec, {"test.csv": table.encode()}).steel
    assert (np.diff(steel.plastic_strain) > 0).all()
    at = np.array([0, 0.01, 0.05, 0.1, 0.5, 2])
    assert np.interp(at, steel.plastic_strain, steel.flow_stress) == pytest.approx(
        true(at), rel=0.015
    )


def test_the_reference_ctod_is_never_past_small_scale_yielding():
    strong = subject()
    assert reference_ctod(strong) == pytest.approx(0.01)
    mild = replace(strong, steel=replace(strong.steel, yield_strength=300))
    assert reference_ctod(mild) == pytest.approx(25 * 300 * 0.91 / (5 * 206_000))


def body_with(scale, last):
    """Small-scale yielding: σW^m is in proportion to the square of the CTOD."""
    ctods = np.geomspace(1e-4, last, 400)
    return SimpleNamespace(
        fields=SimpleNamespace(ctod=ctods),
        ctod=lambda opening: ctods * (0.8 if opening == "intercept" else 1),
        weibull_stress=lambda definition, m: 1000 * (scale * ctods) ** (2 / m),
    )


def test_beta_and_its_design_value_where_both_are_known_in_closed_form():
    ratio = Pair(body_with(1, 0.1), body_with(0.2, 1), 0.01).ratio(20)
    assert (ratio.estimate, ratio.upper_bound) == (pytest.approx(0.2, rel=1e-4), False)
    assert ratio.design == pytest.approx(0.2 / 0.8 / 0.99**10, rel=1e-3)
    assert "90° intercept" in ratio.governed_by


def test_a_panel_that_never_gets_there_gives_only_a_bound():
    ratio = Pair(body_with(1, 0.1), body_with(0.001, 0.5), 0.01).ratio(20)
    assert (ratio.estimate, ratio.upper_bound) == (pytest.approx(0.02), True)
    assert ratio.design == pytest.approx(0.025, rel=1e-3)


def test_each_definition_of_the_weibull_stress_on_one_element():
    response = Response.__new__(Response)
    stresses = np.zeros((3, 1, 8, 3))
    stresses[:, 0, :2, 2] = [[900, 0], [1200, 800], [1100, 1100]]
    plastic = np.zeros((3, 1, 8))
    plastic[1:, 0, :2] = 0.01
    vars(response).update(
        analysis=SimpleNamespace(steel=SimpleNamespace(poissons_ratio=0.3, yield_strength=500)),
        fields=SimpleNamespace(ctod=np.arange(3), principal=stresses, plastic_strain=plastic),
        body=SimpleNamespace(watched=True),
        volumes=np.ones((1, 8)),
        _curves={},
    )
    expected = {
        Definition(): [0, math.hypot(1200, 800), math.hypot(1200, 1100)],
        Definition(history=False): [0, math.hypot(1200, 800), math.hypot(1100, 1100)],
        Definition(threshold=2.0): [0, 1200, math.hypot(1200, 1100)],
        Definition(element_means=True): [0, 250 * 8**0.5, 275 * 8**0.5],
    }
    for definition, curve in expected.items():
        assert response.weibull_stress(definition, 2) == pytest.approx(curve)
    assert len(set(all_definitions())) == 48


def test_a_steel_without_a_plateau_needs_a_waiver():
    smooth = SPEC.replace("discontinuous", "continuous").replace("  luders_strain: 2 %\n", "")
    wanted = subject(smooth)
    made = replace(BetaRecord.from_json(STORED), subject=wanted, subject_hash=wanted.hash).sealed()
    for spec, stored, broken in (
        (smooth, made.to_json(), {"constraint-computed-curve"}),
        (SPEC, STORED, set()),
    ):
        (result,) = fracreport.assess(load_text(spec, {NAME: stored})).results
        assert {check.id for check in result.checks if not check.passed} == broken
        assert (result.verdict == "invalid") == bool(broken)


def test_a_computed_beta_does_not_serve_another_curve_in_the_sensitivities():
    (result,) = fracreport.assess(load_text(SPEC, {NAME: STORED})).results
    rows = {row[0]: row[1:] for row in result.tables[0].rows}
    assert rows["Yield and tensile strength together"][::2] == ("needs another β",) * 2
