"""The toughness to order. Its figures are worked here from ISO 27306, and are typed back."""

import csv
import io
import json
import math
import re
import zipfile
from dataclasses import replace

import pytest
from support import (
    CONTINUOUS,
    SURFACE_FLAW,
    assert_trace_holds,
    command,
    in_a_pipe,
    load_text,
    record_of,
    refusal,
    result_of,
    spec_text,
    values,
)

import fracreport
from fracreport.calculation.assess import assess_one
from fracreport.report import document
from fracreport.report.review.items import other_items
from fracreport.report.view import ReportView
from fracreport.signoff.recalculation.records import recalculate_record

COLD = {"temperature": "-100 °C"}
NO_TOUGHNESS = dict.fromkeys(("ctod", "mean_ctod", "specimen_thickness"))
# The first is an arbitrary value, and the second that of D.3.1.
LEVEL_2 = {"level": 2, "beta0": {10: 0.2, 20: 0.074}}
WELDED = {"residual_stress": "as-welded-relaxed", "component": SURFACE_FLAW}
BY_DAWES = {"by": "ctod-design-curve", "condition": "plain"}
LONGER = (50 / 13.8) ** 0.4
# Formula (D.15) as CTOD over K², for the steel of D.3.1.
CTOD_PER_K2 = 1000 * 0.91 / (1.517 * (530 / 646) ** -0.3188 * 530 * 206_000)


def ordering(material=None, **changes):
    base = {"method": "purchase-order", "toughness": None, "material": COLD | (material or {})}
    return base | changes


def order_of(**changes):
    record = record_of(**ordering(**changes))
    return record.assessments[0].order, record


def stress(value):
    return {"membrane_stress": f"{value} MPa"}


def case(name, value, **blocks):
    return {"name": name, "load": stress(value), **blocks}


def test_the_plate_of_annex_d_at_level_2():
    # K = 86.133 MPa√m and L_r = 375/530, on the curve of Formula (D.8).
    of_the_plate = 86.133**2 * (1 + (375 / 530) ** 2 / 2) * CTOD_PER_K2
    assert order_of()[0].ctod == pytest.approx(of_the_plate, rel=1e-4)

    order, record = order_of(constraint=LEVEL_2)
    assert order.ctod == pytest.approx(0.2 * LONGER * of_the_plate, rel=1e-4)
    assert (order.status, order.tests, order.temperature) == ("complete", 3, -100)
    assert order.mean_ctod is None
    for words in (
        "A set of 3 specimens from each plate",
        "at −100\xa0°C or colder",
        "full thickness (25\xa0mm)",
        "The lowest critical CTOD of each set of 3 shall exceed 0.0161\xa0mm",
        "β = 0.335 at level II, for m = 10 by Formula (4)",
    ):
        assert words in order.text
    assert_trace_holds(record)


def test_a_low_figure_is_raised_to_small_scale_yielding():
    order, record = order_of(constraint=LEVEL_2, load=stress(220))
    assert order.ctod == pytest.approx(27.5 * 530 * 0.91 / (5 * 206_000))
    assert "more than Formula (2) gives" in record.results[0].findings[1]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"constraint": {"level": 1}},
        {"constraint": LEVEL_2},
        {"constraint": {"level": 3, "m": 12, "beta0": 0.25}},
        WELDED,
        in_a_pipe(material=CONTINUOUS),
        BY_DAWES,
        BY_DAWES | {"constraint": {"level": 1}},
        BY_DAWES | {"condition": "as-welded", "component": SURFACE_FLAW},
    ],
)
def test_a_steel_that_just_meets_its_order_passes_and_one_that_misses_it_fails(changes):
    order, _ = order_of(**changes)
    forward = {**changes, "method": changes.get("by", "fad"), "by": None}
    thickness = changes.get("component", {}).get("thickness", "25 mm")
    for share, verdict in ((1.001, "acceptable"), (0.999, "unacceptable")):
        results = [f"{share * order.ctod!r} mm"] * 3
        tested = {"ctod": results, "mean_ctod": None, "specimen_thickness": thickness}
        assert result_of(**forward, toughness=tested).verdict == verdict


def test_a_figure_within_small_scale_yielding_is_not_said_to_rest_on_beta():
    light = {"load": stress(120)}
    order, _ = order_of(**light, constraint={"level": 1})
    assert order.ctod == order_of(**light)[0].ctod
    assert "rests on β" not in order.text
    assert "assess it without the correction" in order.text
    just_met = {"ctod": f"{1.001 * order.ctod!r} mm", "mean_ctod": None}
    assert result_of(**light, toughness=just_met).verdict == "acceptable"
    assert result_of(**light, toughness=just_met, constraint={"level": 1}).verdict == "invalid"

    # The thick plate governs without β, but the thin one is covered only with it.
    thick, thin = ({"thickness": f"{size} mm"} for size in (60, 15))
    cases = [case("thick", 200, component=thick), case("thin", 220, component=thin)]
    order, _ = order_of(cases=cases, constraint={"level": 1})
    assert "It rests on β = 0.5 at level I. β is of no help to case “thick”" in order.text


@pytest.mark.parametrize(
    ("changes", "strength"),
    [({"load": stress(400)}, 510), ({"residual_stress": "as-welded", "load": stress(100)}, 580)],
)
def test_the_order_says_that_steel_of_another_strength_can_need_more(changes, strength):
    order, _ = order_of(**changes)
    just_met = {"ctod": f"{1.001 * order.ctod!r} mm", "mean_ctod": None}
    steel = {"yield_strength": f"{strength} MPa"}
    assert result_of(**changes, toughness=just_met, material=steel).verdict == "unacceptable"
    assert "a weaker or a stronger steel can need more" in order.text


def test_the_order_says_that_a_result_may_be_below_it():
    order, _ = order_of(tests=6)
    results = [f"{share * order.ctod!r} mm" for share in (0.8, 1.01, 1.1, 1.1, 1.2, 1.2)]
    delivered = result_of(toughness={"ctod": results, "mean_ctod": None})
    assert [one.id for one in delivered.rests_on] == ["lowest-toughness"]
    assert "Any result below that figure shall be reported" in order.clauses[2]
    assert "may then be in doubt" in order.text
    assert "in doubt" not in order_of(tests=5)[0].text


def test_an_order_does_not_cover_fatigue_even_beside_a_life():
    life = {"law": "simplified-air", "required_life": "1000 cycles", "threshold": "none"}
    assessments = [
        {"id": "order", "method": "purchase-order"},
        {"id": "life", "method": "fatigue-life", "load": {"membrane_range": "50 MPa"}, **life},
    ]
    order = record_of(material=COLD, assessments=assessments).assessments[0]
    assert "in service by fatigue" in " ".join(order.not_covered)


def test_m_of_20_puts_the_mean_into_the_order():
    thick = {"component": {"thickness": "50 mm"}, "load": stress(420), "constraint": LEVEL_2}
    order, record = order_of(**thick, estimated_mean_ctod="0.2 mm")
    root_min = math.sqrt(500 * 0.91 / (530 * 206_000) * 20**2)
    mean = (root_min + (math.sqrt(0.05) - root_min) / 2**0.25) ** 2
    assert (values(record.results[0])["m"], order.mean_ctod) == (20, pytest.approx(mean))
    assert "mean of each set shall exceed 0.0379\xa0mm" in order.text
    assert order.ctod < mean

    def delivered(*results):
        ctod = [f"{1.001 * one!r} mm" for one in results]
        tested = {"ctod": ctod, "mean_ctod": None, "specimen_thickness": "50 mm"}
        return result_of(**thick, toughness=tested).verdict

    others = (3 * mean - order.ctod) / 2
    assert delivered(order.ctod, others, others) == "acceptable"
    assert delivered(*[order.ctod] * 3) == "unacceptable"


def test_a_low_estimate_gives_m_of_10_and_no_mean():
    order, _ = order_of(constraint=LEVEL_2, estimated_mean_ctod="0.05 mm")
    assert (order.ctod, order.mean_ctod) == (order_of(constraint=LEVEL_2)[0].ctod, None)


@pytest.mark.parametrize(("energy", "m"), [(150, 20), (27, 10)])
def test_m_may_be_chosen_from_charpy_energy(energy, m):
    steel = {"temperature": "0 °C", "yield_strength": "400 MPa", "tensile_strength": "520 MPa"}
    charpy = NO_TOUGHNESS | {"charpy": {"energy": f"{energy} J", "temperature": "-60 °C"}}
    changes = {"constraint": LEVEL_2, "estimate_from": "charpy", "toughness": charpy}
    order, record = order_of(material=steel, **changes)
    assert (values(record.results[0])["m"], order.mean_ctod is not None) == (m, m == 20)


def test_a_figure_below_that_of_27_joules_draws_a_warning():
    thick = {"thickness": "50 mm"}
    low = result_of(**ordering(load=stress(150), component=thick))
    limit = (20 + (12 * math.sqrt(27) - 20) / 2**0.25) ** 2 * CTOD_PER_K2
    assert values(low)["ctod_at_27_joules"] == pytest.approx(limit)
    assert "order-brittle-plate" in " ".join(low.warnings)
    # A light case does no harm beside one that asks for more.
    _, record = order_of(cases=[case("light", 150), case("heavy", 300)])
    assert [one.warnings for one in record.results] == [(), ()]


def test_the_envelope_takes_the_most_of_each_and_names_its_cases():
    warm = {"material": {"temperature": "0 °C"}, "component": {"thickness": "30 mm"}}
    order, record = order_of(cases=[case("cold", 200), case("heavy", 300, **warm)], tests=6)
    assert (order.governing, record.assessments[0].governing) == ("heavy", "heavy")
    assert (order.ctod, order.temperature) == (pytest.approx(0.04785, rel=1e-3), -100)
    for words in ("“heavy” governs", "that of “cold”", "25\xa0mm to 30\xa0mm", "second lowest"):
        assert words in order.text


@pytest.mark.parametrize(
    ("odd", "verdict", "words"),
    [
        (case("odd", 500), "unacceptable", "No toughness is enough for case “odd”"),
        (case("odd", 9, component={"crack_length": "60 mm"}), "invalid", "result for case “odd”"),
        (case("odd", 9, component={"crack_length": "1 m"}), "invalid", "result for case “odd”"),
    ],
)
def test_a_case_with_no_figure_withholds_the_order(odd, verdict, words):
    order, record = order_of(cases=[case("sound", 300), odd], constraint={"level": 1})
    assert [one.verdict for one in record.results] == ["unproven", verdict]
    assert (order.status, order.clauses, order.ctod) == ("withheld", (), None)
    assert words in order.text
    assert "ctod_to_order" not in record.results[1].values


@pytest.mark.parametrize(
    ("changes", "load"),
    [(WELDED, 600), (BY_DAWES, 450), (BY_DAWES | {"component": SURFACE_FLAW}, 500)],
)
def test_collapse_is_unacceptable_by_each_method(changes, load):
    order, record = order_of(**changes, load=stress(load))
    assert (record.results[0].verdict, order.status) == ("unacceptable", "withheld")


def test_the_report_on_one_case_of_several_has_no_order():
    spec = load_text(spec_text(**ordering(cases=[case("light", 150), case("heavy", 300)])))
    assert assess_one(spec, "light").assessments[0].order.status == "withheld"


def test_an_order_on_an_open_assumption_is_a_draft():
    order, _ = order_of(constraint={"beta": 0.3})
    assert (order.status, order.title[:5]) == ("in doubt", "Draft")
    assert "this flaw needs 0.0240\xa0mm" in order.text  # Half of 0.04785, at level I.
    confirmed = {"own-beta": "Checked."}
    assert order_of(constraint={"beta": 0.3}, confirmed=confirmed)[0].status == "complete"

    welded, _ = order_of(material={"name": "Weld metal"})
    assert welded.status == "in doubt"
    assert "heat-affected zone" in welded.clauses[0]


@pytest.mark.parametrize("route", [{"residual_stress": "none"}, BY_DAWES])
def test_an_order_for_a_weld_takes_no_beta(route):
    order, record = order_of(**route, material={"name": "Weld metal"}, constraint={"level": 1})
    assert (order.status, order.clauses) == ("withheld", ())
    assert "constraint-weld" in " ".join(record.results[0].reasons)
    assert order.notes == ("There is no valid result for this flaw.",)


def test_no_typed_toughness_makes_an_order_a_pass():
    result = result_of(method="purchase-order", material=COLD)
    assert result.verdict == "unproven"
    assert "toughness.ctod" in result.unused


def test_a_measured_m_must_be_shown_of_the_steel():
    order, _ = order_of(constraint={"level": 3, "m": 36, "beta0": 0.04})
    assert "shown to be 36 or more" in order.clauses[-1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"constraint": {"level": 2, "beta0": 0.074}}, "not clear which m"),
        ({"constraint": {"level": 2, "beta0": {20: 0.074}}}, "read at m = 10"),
        ({"constraint": LEVEL_2 | {"m": 20}}, "an order takes m = 10"),
        ({"estimated_mean_ctod": "0.2 mm"}, "only chooses m at level II"),
        ({"constraint": LEVEL_2, "estimate_from": "charpy"}, "no Charpy energy"),
        ({"condition": "as-welded"}, "an option of `ctod-design-curve`"),
        (BY_DAWES | {"residual_stress": "as-welded"}, "an option of `fad`"),
        ({"curve": "1974"}, "no curve of `fad`"),
        ({"tests": 3.5}, "no whole number"),
        ({"material": {"temperature": None}}, "material.temperature"),
    ],
)
def test_refusals(changes, words):
    assert words in refusal(**ordering(**changes))


def test_an_assessment_still_needs_its_toughness_and_names_the_beta_of_its_requirement():
    assert "method: purchase-order" in refusal(toughness=None, find=["required-toughness"])
    for method in ({}, {"method": "ctod-design-curve", "condition": "plain"}):
        result = result_of(**method, constraint=LEVEL_2, find=["required-toughness"])
        assert f"takes β = {0.2 * LONGER:.4f}, for m = 10" in " ".join(result.findings)


def test_every_format_has_the_order_and_none_says_acceptable(tmp_path):
    order, record = order_of(constraint=LEVEL_2)
    clause, passed = "Every valid result counts", re.compile(r"\b[Aa]cceptable\b")
    assert ReportView(record, None).headline == "A requirement, not a pass"
    assert fracreport.Record.from_json(record.to_json()).assessments[0].order == order
    assert record.to_frame().loc[0, "purchase_order"] == order.text
    assert order.text in [item.content for item in other_items(record)]

    (tmp_path / "order.yaml").write_text(spec_text(**ordering(constraint=LEVEL_2)), "utf-8")
    run = command("calc", tmp_path / "order.yaml", "--strict")
    assert run.returncode == 1
    texts = [run.stdout, json.dumps(record.to_dict()), document(record, "csv").decode()]
    texts += [document(record, "html").decode(), record._repr_html_()]
    for kind, part in (("docx", "word/document.xml"), ("xlsx", "xl/")):
        with zipfile.ZipFile(io.BytesIO(document(record, kind))) as file:
            names = [name for name in file.namelist() if name.startswith(part)]
            texts.append(" ".join(file.read(name).decode() for name in names))
    for text in texts:
        assert clause in text
        shown = re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", text)
        assert not passed.search(shown), shown[passed.search(shown).start() - 99 :][:200]


def test_a_batch_and_the_report_command_tell_an_order_from_a_margin_and_from_a_draft(tmp_path):
    orders = {
        "complete": {},
        "draft": {"constraint": {"beta": 0.3}},
        "none": {"load": stress(500)},
    }
    for name, changes in orders.items():
        (tmp_path / f"{name}.yaml").write_text(spec_text(**ordering(**changes)), "utf-8")
    quick = ("-o", "out", "--format", "json")
    command("report", *(f"{name}.yaml" for name in orders), *quick, "--jobs", "1", cwd=tmp_path)
    with (tmp_path / "out" / "index.csv").open(encoding="utf-8-sig", newline="") as file:
        complete, draft, withheld = (row["margins"] for row in csv.DictReader(file))
    assert (complete, withheld) == ("a needs a CTOD of 0.04785 mm", "a is withheld")
    assert draft.endswith(" mm, as a draft")
    assert "a: Draft purchase order" in command("report", "draft.yaml", *quick, cwd=tmp_path).stdout


def test_verify_finds_an_order_that_was_lowered_in_the_record():
    order, record = order_of()
    clauses = tuple(clause.replace("0.0479", "0.0279") for clause in order.clauses)
    summary = replace(record.assessments[0], order=replace(order, clauses=clauses))
    forged = replace(record, assessments=(summary,)).sealed()
    assert not recalculate_record(record, same_build=False).differences
    assert "0.0279" in " ".join(recalculate_record(forged, same_build=False).differences)


def test_an_order_with_no_stress_is_withheld():
    order, _ = order_of(load={"membrane_stress": "0 MPa"})
    assert (order.status, order.clauses) == ("withheld", ())
    assert "Check the loads" in order.notes[0]
