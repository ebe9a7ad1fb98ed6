"""`null` takes away an inherited key, and a blank never does."""

import math

import jsonschema
import pytest
from support import PLATE, in_a_pipe, load_text, plain_results, problems_in, spec_text

import fracreport
from fracreport.calculation import spec_schema
from fracreport.calculation.assess import assess_for_terminal
from fracreport.record.amounts import Amounts
from fracreport.record.stated_inputs import stated_inputs
from fracreport.spec.document.in_memory import with_a_frame

SECONDARY = {"secondary_stress": "200 MPa"}
BASE = spec_text(load=SECONDARY, assessments=None)
LINE = BASE.count("\n") + 1


def record(more, base=BASE, files=None):
    return assess_for_terminal(load_text(base + more, files), cases=())


def overriding(text):
    return f"assessments: [{{id: a, method: fad, {text}}}]\n"


def margin(result):
    return result.values["load_factor"].value


@pytest.mark.parametrize("null", ["null", "~"])
def test_an_assessment_unsets_a_key_and_the_report_says_so(null):
    found = record(overriding(f"load: {{secondary_stress: {null}}}"))
    (result,) = found.results
    assert margin(result) == margin(plain_results()[0]) > margin(plain_results(load=SECONDARY)[0])
    inputs = stated_inputs(result, Amounts(found.assessments[0], None))
    assert ("Secondary stress", "unset") in [(one.name, one.value) for one in inputs]
    assert f"secondary stress in assessment a (spec.yaml, line {LINE})" in found.basis[-1]


def test_a_case_unsets_a_key_for_itself_alone():
    cases = "cases: [{name: with}, {name: without, load: {secondary_stress: null}}]\n"
    found = record(cases + overriding("load: {secondary_stress: 100 MPa}"))
    expected = (*plain_results(load={"secondary_stress": "100 MPa"}), *plain_results())
    assert list(map(margin, found.results)) == list(map(margin, expected))
    assert "in case without" in found.basis[-1]


def test_a_side_unsets_a_key():
    pipe = spec_text(**in_a_pipe(weld={"km": 1.5}), assessments=None)
    found = record(overriding("sides: {inside: {weld: {km: null}}}"), pipe)
    assert margin(found.results[0]) == margin(plain_results(**in_a_pipe())[0])
    assert "in assessment a, inside" in found.basis[-1]
    (problem,) = problems_in(pipe + overriding("sides: {inside: {material: {temperature: null}}}"))
    assert "nothing is inherited" in problem.mend


def test_a_stage_unsets_a_key_for_itself_alone():
    stages = "{id: one, method: fad, load: {secondary_stress: null}}, {id: two, method: fad}"
    found = record(f"assessments: [{{id: a, method: stages, stages: [{stages}]}}]")
    (result,) = found.results
    assert result.values["load_factor_s1"].value == margin(plain_results()[0])
    assert result.values["load_factor_s2"].value == margin(plain_results(load=SECONDARY)[0])
    assert "secondary stress in stage one" in found.basis[-1]
    unset = [one.label for one in result.settings if one.words == "unset"]
    assert unset == ["Secondary stress in stage one"]


def test_a_default_that_stands_in_is_shown_beside_it():
    (result,) = record(overriding("material: {poissons_ratio: null}")).results
    assert [one.typed for one in result.settings if one.words == "unset"] == ["null"]
    assert all(one.key != "material.poissons_ratio" for one in result.settings)


def test_the_conditions_of_the_old_tests_do_not_pass_to_the_new():
    cold = "material: {temperature: 0 °C}, toughness: {t0: -60 °C, mean_ctod: null"
    (replaced,) = record(overriding(cold + "}")).results
    (unset,) = record(overriding(cold + ", ctod: null}")).results
    assert margin(unset) == margin(replaced)
    assert "toughness.specimen_thickness" not in (unset.unused or ())


def test_bending_alone_is_meant_where_the_membrane_stress_is_unset():
    (result,) = record(overriding("load: {membrane_stress: null, bending_stress: 99 MPa}")).results
    load = SECONDARY | {"membrane_stress": None, "bending_stress": "99 MPa"}
    assert margin(result) == margin(plain_results(load=load)[0])


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (overriding("load: {secondary_stress: }"), "secondary_stress: The value is missing."),
        (overriding("load: {secondary_stress: 'null'}"), "secondary_stress: "),
        (overriding("load: {bending_stress: null}"), "nothing is inherited"),
        (overriding("") + "weld: {km: null}", "nothing is inherited"),
        (overriding("") + "cases: [{name: x, load: {secondary_stress: }}]", "value is missing"),
        (overriding("") + "cases: [{name: x, load: {scf: ~}}]", "nothing is inherited"),
        (overriding("material: {yield_strength: null}"), "needs this, but it is missing"),
    ],
)
def test_what_is_refused(more, words):
    (problem,) = problems_in(BASE + more)
    assert words in str(problem)


def test_a_whole_block_of_null_overrides_nothing_as_in_earlier_releases():
    (result,) = record(overriding("load: null")).results
    assert margin(result) == margin(plain_results(load=SECONDARY)[0])


def test_the_schema_for_an_editor_takes_null_and_a_grid():
    validator = jsonschema.Draft202012Validator(spec_schema())
    unset = {"material": {"yielding": None, "curve": None}, "load": {"scf": None}}
    spec = PLATE | {"assessments": [{"id": "a", "method": "fad", **unset}]}
    assert validator.is_valid(spec | {"include": ["a.yaml"], "cases": {"grid": {"load.scf": [2]}}})
    assert not validator.is_valid(spec | {"load": {"scf": True}})


def test_in_a_mapping_none_unsets_and_nan_does_not():
    def loaded(value):
        assessment = {"id": "a", "method": "fad", "load": {"secondary_stress": value}}
        return fracreport.load(
            PLATE | {"load": PLATE["load"] | SECONDARY, "assessments": [assessment]}
        )

    assert loaded(None).typed["a: load.secondary_stress"] == "null"
    with pytest.raises(fracreport.SpecError, match="The value is missing"):
        loaded(math.nan)


def test_a_spec_that_is_written_again_for_a_frame_keeps_null_and_blank_apart():
    frame = pytest.importorskip("pandas").DataFrame({"crack_length [mm]": [40]})
    spec = BASE + "cases: {file: x.csv}\n" + overriding("load: {secondary_stress: null, scf: }")
    lines = [line.strip() for line in with_a_frame(spec.encode(), frame)[0].decode().split("\n")]
    assert {"secondary_stress: null", "scf:"} <= set(lines)
