"""Ordinary specs whose plain answer an engineer would not sign.

A cautious value is set against the same spec with the cautious key typed, which takes no reversal.
"""

import math

import pytest
from support import (
    CASES,
    SURFACE_FLAW,
    case_results,
    doubts,
    failed,
    load_text,
    record_of,
    result_of,
    values,
)

import fracreport


def cautious(result, key):
    return result.cautious.values[key].value


def case_record(name):
    return fracreport.assess(fracreport.load(CASES / f"{name}.yaml"))


AS_WELDED = {"method: fad": "method: fad, residual_stress: as-welded"}
AT_A_TOE = {"weld: {": "weld: {attachment_length: 50 mm, "}


@pytest.mark.parametrize(
    ("name", "doubt", "typed"),
    [
        ("fatigue-toe-doubt-lost", "weld-toe", AT_A_TOE),
        ("fatigue-ends-doubt-lost", "restrained-ends", {"10 mm}": "10 mm, ends: pinned}"}),
        (
            "fatigue-embedded-residual-doubt-lost",
            "residual-stress",
            {"law:": "residual_stress: as-welded, law:"},
        ),
        (
            "as-welded-without-weld-block",
            "weld-toe",
            {"load:": "weld: {attachment_length: 50 mm}\nload:"},
        ),
    ],
)
def test_a_reversal_reaches_the_range_of_k(name, doubt, typed):
    (result,), (expected,) = case_results(name), case_results(name, **typed)
    assert expected.verdict == "unacceptable"
    assert doubts(result)[doubt] == pytest.approx(values(expected)["life_factor"], rel=1e-6)


def test_a_temperature_and_a_size_have_their_cautious_values():
    name = "critical-temperature-no-residual"
    (result,) = case_results(name)
    (typed,) = case_results(name, **AS_WELDED, **{"°C}}": "°C}, size_correction: crack-front}"})
    for key in ("critical_temperature", "critical_crack_depth"):
        assert cautious(result, key) == pytest.approx(values(typed)[key], rel=1e-6)
        assert key in result.cautious.differing
    assert (result.rests_on, round(cautious(result, "critical_temperature"))) == ((), -3)
    assert "lowest safe temperature is -3.0" in result.cautious.text


def test_the_size_of_an_assessment_that_forgot_residual_stress():
    forgot, welded = case_results("critical-size-not-doubted")
    key = "critical_crack_depth"
    assert cautious(forgot, key) == pytest.approx(values(welded)[key])
    assert values(forgot)[key] > 2 * values(welded)[key]


def test_a_life_that_rests_on_the_threshold_and_an_interval_that_is_no_life():
    (result,) = case_results("interval-rests-on-threshold")
    (typed,) = case_results("interval-rests-on-threshold", **{"law:": "threshold: none, law:"})
    assert cautious(result, "life_years") == pytest.approx(values(typed)["life_years"])
    assert values(result)["inspection_interval_years"] == values(result)["life_years"] / 2
    assert values(result)["recommended_interval_years"] == pytest.approx(10)
    findings = " ".join(result.findings)
    assert "(10 years), the required life" in findings
    assert "only cause of growth" in findings


def test_leak_before_break_at_the_worse_face():
    (result,) = case_results("leak-before-break-mean-k")
    length = values(result)["crack_length_thr"]
    direct = {
        "axial-surface": "axial-through",
        "crack_depth: 3 mm, crack_length: 30 mm, side: inside": f"crack_length: {length!r} mm",
        ", pressure_range: 100 bar": "",
        "fatigue-life, law: simplified-air, required_life: 10000 cycles": "fad",
    }
    (through,) = case_results("leak-before-break-mean-k", **direct)
    key = "through_crack_load_factor"
    assert values(result)[key] == pytest.approx(values(through)["load_factor"])
    assert cautious(result, key) == pytest.approx(doubts(through)["mean-k"])
    assert cautious(result, key) < 1 < values(result)[key]


def test_two_assumptions_that_fail_a_flaw_only_together():
    (result,) = case_results("toe-and-residual-together")
    (typed,) = case_results("toe-and-residual-together", **AS_WELDED, **AT_A_TOE)
    assert doubts(result) == {"together": pytest.approx(values(typed)["load_factor"])}
    assert result.cautious.verdict == typed.verdict == "unacceptable"


def test_a_plainly_safe_flaw_shows_no_doubt_and_no_second_value():
    (result,) = case_results(
        "toe-and-residual-together", **{"k: 55": "k: 250", "150 MPa}": "90 MPa}"}
    )
    assert (result.rests_on, result.cautious.differing, result.cautious.text) == ((), (), None)


@pytest.mark.parametrize("secondary", ["0 MPa", "20 MPa"])
def test_a_secondary_stress_does_not_settle_the_residual_one(secondary):
    given = {"secondary_stress: 20 MPa": f"secondary_stress: {secondary}"}
    (result,) = case_results("secondary-silences-residual", **given)
    assert doubts(result)["residual-stress"] < 0.19


def test_a_weld_in_one_assessment_is_known_to_the_other_and_their_bases_are_told_apart():
    record = case_record("second-assessment-forgets-residual")
    _, life = record.results
    typed = {"    law:": "    residual_stress: as-welded\n    law:"}
    _, welded = case_results("second-assessment-forgets-residual", **typed)
    assert doubts(life)["residual-stress"] == pytest.approx(values(welded)["life_factor"])
    assert record.basis == (
        "Residual stress from welding is included in fad (as welded), but not in life.",
        "The assessments fad and life are of one flaw, but differ in residual stress.",
    )


@pytest.mark.parametrize(
    ("name", "known"),
    [
        *((name, True) for name in ("Girthweld", "CGHAZ", "ERW pipe", "Fusion line", "weld_metal")),
        *((name, False) for name in ("Plate, away from the weld", "Seamless", "Weldable steel")),
    ],
)
def test_the_name_of_the_material_can_tell_of_a_weld(name, known):
    changes = {"C-Mn steel": f'"{name}"', "weld: {attachment_length: 25 mm}\n": ""}
    (result,) = case_results("secondary-silences-residual", **changes)
    assert ("residual-stress" in doubts(result)) == known


def test_a_specimen_that_broke_below_the_applied_k():
    (result,) = case_results("mc-low-result")
    assert "`master-curve-low-result`" in " ".join(result.warnings)
    # The specimen is of the plate's thickness, at the service temperature: 46 over 50.2, less
    # the little that plasticity takes.
    assert 0.85 < doubts(result)["master-curve-low-result"] < 46 / 50.2


def test_a_toughness_above_all_evidence_of_the_upper_shelf():
    assert "`master-curve-tearing`" in " ".join(
        case_results("master-curve-no-tearing-cap")[0].warnings
    )


def test_charpy_tests_that_belie_the_stated_transition_are_used_in_its_place():
    (result,) = case_results("t27j-overrides-tests")
    (tests_alone,) = case_results("t27j-overrides-tests", **{" t27j: -40 °C,": ""})
    assert "`charpy-belies-t27j`" in " ".join(result.warnings)
    assert result.verdict == "unacceptable"
    for key in ("load_factor", "critical_temperature"):
        assert values(result)[key] == pytest.approx(values(tests_alone)[key], rel=1e-6)


def test_hoop_stress_does_not_relax_the_residual_stress_across_a_girth_weld():
    (pressed,) = case_results("hoop-relaxes-girth-residual")
    (pulled,) = case_results("hoop-relaxes-girth-residual-as-force")
    assert (pressed.verdict, pulled.verdict) == ("unacceptable", "unacceptable")
    assert values(pressed)["sigma_res"] == pytest.approx(values(pulled)["sigma_res"], rel=1e-3)


def test_neither_misalignment_nor_a_force_along_the_flaw_saves_it():
    as_is, *worse = map(values, results := case_results("relaxation-rewards-worse-input"))
    assert {result.verdict for result in results} == {"unacceptable"}
    for one in worse:
        assert one["sigma_res"] == pytest.approx(as_is["sigma_res"])
        assert one["load_factor"] < as_is["load_factor"]


def test_only_the_nominal_stress_relaxes_the_residual_one():
    found = values(result_of(load={"scf": 1.2}, residual_stress="as-welded-relaxed"))
    net, flow = 300 / (1 - 50 / 250), (530 + 646) / 2
    assert found["sigma_ref"] == pytest.approx(1.2 * net)
    assert found["sigma_res"] == pytest.approx((1.4 - net / flow) * 530)
    assert found["F_relax"] == pytest.approx(0.4 * flow / net)


def test_the_ligament_in_a_large_tank_is_doubted_as_that_of_a_plate():
    (tank,) = case_results("tank-ligament")
    flat = {"side: inside": "side: inside, reference_stress: flat-ligament"}
    (typed,) = case_results("tank-ligament", **flat)
    # Willoughby and Davey: the cracked fraction is (a/t)/(1 + t/c).
    assert values(typed)["Lr"] == pytest.approx(200 / (1 - 0.7 / (1 + 20 / 150)) / 355, rel=1e-3)
    assert doubts(tank)["local-collapse"] == pytest.approx(values(typed)["load_factor"])


@pytest.mark.parametrize(("other", "by_a_ring_analysis"), [(30, 0.432), (40, 0.355)])
def test_the_thinner_wall_at_a_seam_takes_at_least_its_share(other, by_a_ring_analysis):
    thicker = {"other_thickness: 30": f"other_thickness: {other}"}
    (result,) = case_results("seam-unequal-walls", **thicker)
    share = values(result)["k_offset"] / (6 * 5 / 20)
    assert by_a_ring_analysis <= share < 1.15 * by_a_ring_analysis


def test_a_profile_in_the_bore_is_told_that_no_pressure_acts_on_the_faces():
    assert "`face-pressure`" in " ".join(case_results("profile-without-face-pressure")[0].warnings)


def test_a_cycle_is_checked_at_the_end_that_opens_the_flaw():
    (result,) = case_results("negative-bending-peak")
    (typed,) = case_results("negative-bending-peak", **{"-120 MPa": "0 MPa"})
    assert result.verdict == "unacceptable"
    assert values(result)["life"] == pytest.approx(values(typed)["life"], rel=1e-3)


def test_the_open_end_of_a_cycle_is_its_range_above_the_other():
    (result,) = case_results("negative-bending-peak", **{"range: 120 MPa": "range: 150 MPa"})
    assert values(result)["sigma_b_oe"] == pytest.approx(-120 + 150)


def test_a_block_that_would_last_centuries():
    (result,) = case_results("spectrum-cycles-per-year")
    assert "`spectrum-years`" in " ".join(result.warnings)
    yearly = values(result)["life"] / (365 + 200_000)
    assert doubts(result)["block-duration"] == pytest.approx(yearly / 25, rel=1e-4)


def test_a_normalising_load_does_not_move_collapse():
    without, with_it = case_results("normalising-load-moves-collapse")
    for result in (without, with_it):
        assert result.verdict == "unacceptable"
    assert values(with_it)["load_factor"] == pytest.approx(values(without)["load_factor"])
    assert values(with_it)["load_factor"] * 65_000 == pytest.approx(59_100, rel=1e-3)
    assert "`h1-ratio-load`" in " ".join(without.warnings)


def test_milnes_curve_is_refused_for_a_steel_that_hardens_slowly():
    milne, own = case_results("milne-slow-hardening")
    assert (failed(milne), own.verdict) == ({"milne-hardening"}, "acceptable")
    # Ramberg and Osgood at 390 MPa, three tenths of the way from yield to the tensile strength.
    strain_ratio = 205_000 * values(milne)["eps_early"] / 390
    assert strain_ratio == pytest.approx(1 + 1.37 * math.pow(1.3, 6))


@pytest.mark.parametrize("check", ["unused-strain", "creep-range"])
def test_what_no_method_covers_is_invalid_unless_waived(check):
    name = {"unused-strain": "strain-ignored"}.get(check, check)
    (result,) = case_results(name)
    (waived,) = case_results(name, f"waivers: {{{check}: Assessed elsewhere.}}\n")
    assert (result.verdict, failed(result)) == ("invalid", {check})
    assert (waived.verdict, waived.waived) == ("acceptable", (check,))


def test_a_stress_ratio_that_does_nothing_says_so():
    plain, with_ratio, _ = case_results("stress-ratio-ignored")
    assert values(with_ratio)["life"] == values(plain)["life"]
    assert "`unused-stress_ratio`" in " ".join(with_ratio.warnings)


def test_a_resistance_curve_is_no_set_of_tests():
    with pytest.raises(fracreport.SpecError, match="resistance curve"):
        case_results("j-r-read-as-tests")


def test_flaws_that_fail_at_any_load_are_ranked_and_other_features_are_named():
    *sound, metal_loss = case_record("worst-is-first-row").results
    by_distance = sorted(sound, key=lambda one: -values(one)["Kr"])
    assert sorted(sound, key=lambda one: -one.outside) == by_distance
    assert (metal_loss.verdict, "is no crack" in metal_loss.reasons[0]) == ("invalid", True)
    cracks = (
        (CASES / "worst-is-first-row.yaml")
        .read_text("utf-8")
        .replace("  ignore:", "  where: {Feature type: Crack}\n  ignore:")
    )
    files = {"worst-is-first-row.csv": (CASES / "worst-is-first-row.csv").read_bytes()}
    record = fracreport.assess(load_text(cracks, files))
    assert (record.assessments[0].governing, record.results[0].warnings) == ("F2", ())


def test_the_advice_for_an_embedded_flaw_names_a_type_of_its_own_body():
    results = case_results("embedded-advice-names-a-plate")
    texts = [one.text for r in results for one in r.rests_on if one.id == "embedded-ligament"]
    assert texts
    assert all("`type: circumferential-surface`" in text for text in texts)


def test_a_life_with_relaxed_residual_stress_is_longer_than_with_the_whole():
    name = "fatigue-toe-doubt-lost"
    brittle = {"k: 150": "k: 70", "membrane_stress: 150": "membrane_stress: 220"}
    (whole,) = case_results(name, **brittle)
    (relaxed,) = case_results(name, **brittle, **{"as-welded": "as-welded-relaxed"})
    assert values(relaxed)["life"] > values(whole)["life"]


@pytest.mark.parametrize(
    "sign",
    [
        {"document": {"title": "Toe crack at girth weld W-12"}},
        {"cases": [{"name": "true"}, {"name": "misaligned", "weld": {"offset": "1 mm"}}]},
        {"cases": {"file": "t.csv", "carry": ["Place"]}},
    ],
)
def test_a_weld_is_known_from_the_title_another_case_or_the_listing(sign):
    files = {"t.csv": "name,crack_length [mm],Place\nA,50,Seam weld\n"}
    assert "residual-stress" in doubts(record_of(files, **sign).results[0])


def test_dawess_plain_condition_is_doubted_in_a_weld():
    spec = {"method": "ctod-design-curve", "toughness": {"ctod": "0.3 mm"}, "ferritic": None}
    spec |= {"material": {"name": "As-welded butt weld"}, "component": {"crack_length": "30 mm"}}
    plain, welded = (result_of(**spec, condition=one) for one in ("plain", "as-welded"))
    assert (plain.verdict, welded.verdict) == ("acceptable", "unacceptable")
    assert "residual-stress" in doubts(plain)


def test_a_static_assessment_is_doubted_where_the_cycles_go_beyond_its_load():
    name = "peak-below-the-cycles"
    typed = case_results(name, **{"pressure: 60": "pressure: 110"})[0]
    expected = {"peak-load": pytest.approx(values(typed)["load_factor"])}
    assert doubts(case_results(name)[0]) == expected
    cold_start = {"method: fad}": "method: fad, load: {pressure: 50 bar}}"}
    assert doubts(case_results(name, **cold_start)[0]) == {}


def under_closing_bending(files=None, **load):
    return result_of(
        files,
        component=SURFACE_FLAW | {"ends": "restrained"},
        toughness={"ctod": None, "mean_ctod": None, "k": "27 MPa√m"},
        load={"membrane_stress": "150 MPa", "bending_stress": "-100 MPa"} | load,
        method="fatigue-life",
        law="simplified-air",
        threshold="none",
        required_life="1000 cycles",
    )


def test_a_history_of_bending_that_rises_above_a_closing_stress():
    files = {"h.csv": "Reading,Bending stress [MPa]\n" + "1,40\n2,80\n" * 5}
    history = {"history": {"file": "h.csv"}}
    assert (
        under_closing_bending(files, **history, bending_stress="80 MPa").verdict == "unacceptable"
    )
    assert "peak-load" in doubts(under_closing_bending(files, **history))


def test_a_higher_peak_of_one_load_leaves_a_closing_stress_as_it_is():
    ranges = {"membrane_range": "152 MPa", "bending_range": "10 MPa"}
    typed = under_closing_bending(**ranges, membrane_stress="152 MPa")
    assert cautious(under_closing_bending(**ranges), "life") == pytest.approx(values(typed)["life"])


def test_a_concentration_that_only_one_method_has_is_a_difference_of_basis():
    dawes = {"id": "b", "method": "ctod-design-curve", "condition": "plain", "scf": 3}
    record = record_of(assessments=[{"id": "a", "method": "fad"}, dawes])
    assert "of one flaw, but differ in" in record.basis[-1]


def test_a_required_toughness_says_that_thin_specimens_must_show_more():
    thin = result_of(toughness={"specimen_thickness": "10 mm"}, find=["required-toughness"])
    assert "must show more" in thin.findings[-1]
    assert "must show more" not in result_of(find=["required-toughness"]).findings[-1]
