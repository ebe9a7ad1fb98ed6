import json

import jsonschema
import pytest
from ruamel.yaml import YAML
from support import (
    EXAMPLES,
    SPECS,
    SURFACE_FLAW,
    load_text,
    problems_in,
    record_of,
    refusal,
    result_of,
    spec_text,
    values_of,
)

from fracreport.calculation import spec_schema

BAD = """\
fracreport: 1
document:
  title: Many errors
material:
  yield_strength: 530 MPa
  tensile_strength: 500 MPa
  youngs_modulus: 206 MPa
  poisons_ratio: 0.3
toughness:
  ctod: 0.068
component:
  type: centre-through
  width: 250 mm
  crack_length: 300 mm
  width: 250 mm
load:
  membrane_stress: 300 mm
assessments:
  - id: a
    method: fad
  - id: b
    method: fda
"""


def test_all_errors_come_at_once_each_with_line_key_and_mend():
    found = [(p.place.line, p.place.key, p.message, p.mend) for p in problems_in(BAD)]
    expected = [
        (4, "material.yielding", "missing", "discontinuous"),
        (6, "material.tensile_strength", "not above the yield", "swapped"),
        (7, "material.youngs_modulus", "plausible range", "off by 1000"),
        (8, "material.poisons_ratio", "not known", "poissons_ratio"),
        (10, "toughness.ctod", "no unit", "mm"),
        (11, "component.thickness", "missing", "Add `thickness:`"),
        (14, "component.crack_length", "does not fit", "full width"),
        (15, "component.width", "twice", "Keep one"),
        (17, "load.membrane_stress", "unit of length", "MPa"),
        (22, "assessments[2].method", "not one of the choices", "`fad`"),
    ]
    assert [row[:2] for row in found] == [row[:2] for row in expected]
    for (*_, message, mend), (*_, cause, cure) in zip(found, expected, strict=True):
        assert cause in message
        assert cure in mend


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"load": {"net_stress": "1 MPa"}}, "cannot be given together"),
        ({"load": {"membrane_stress": "-5 MPa"}}, "Compression"),
        ({"load": None}, "Give one of `membrane_stress`"),
        ({"toughness": {"ctod": None}}, "Give one of `ctod`"),
        ({"toughness": {"ctod": []}}, "list is empty"),
        ({"material": {"luders_strain": 2}}, "% sign"),
        ({"material": {"yielding": "continuous"}}, "contradicts"),
        ({"material": {"poissons_ratio": float("nan")}}, "not a number"),
        ({"component": {"type": "double-edge-through", "crack_length": "125 mm"}}, "Two cracks"),
        ({"component": SURFACE_FLAW | {"crack_depth": "25 mm"}}, "goes through"),
        ({"component": SURFACE_FLAW | {"type": "embedded", "ligament": "11 mm"}}, "not the nearer"),
        ({"component": {"type": "compact"}}, "does not assess"),
        ({"material": "steel"}, "A block of keys"),
        ({"fracreport": 2}, "later version"),
        ({"assessments": []}, "needed but missing"),
        ({"assessments": [{"id": "a", "method": "fad"}] * 2}, "already used"),
        ({"waivers": {"constraint-crack-lenght": "why"}}, "Did you mean `constraint-crack-length`"),
        ({"waivers": {"fracture": "why"}}, "No check that can be waived"),
        ({"waivers": {"constraint-ssy": ""}}, "needs a justification"),
        ({"document": {"logo": "none.png"}}, "no file"),
        ({"document": {"title": "a\x07b"}}, "unprintable"),
        ({"crack_length": "5 mm"}, "belongs under `component`"),
    ],
)
def test_refusals_name_their_cause(changes, cause):
    assert cause in refusal(**changes)


def test_an_empty_load_is_an_error_not_a_zero():
    (problem,) = problems_in(spec_text().replace("load:", "load:\n  bending_stress:"))
    assert (problem.place.key, problem.message) == ("load.bending_stress", "The value is missing.")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("a: [1\nb: 2", 2, "not valid YAML"),
        ("a: 1\n---\nb: 2", 3, "second document"),
        ("a: !!python/object/apply:os.getcwd []", 1, "tag"),
        ("a: *b", 1, "no anchor"),
        ("a: &a [*a]", 1, "no anchor"),
        ("a:\n  b: {beta0: 0,074}", 2, "decimal mark"),
    ],
)
def test_bad_yaml(text, line, cause):
    (problem,) = problems_in(text)
    assert problem.place.line == line
    assert cause in problem.message


def test_a_title_is_not_cut_short_at_a_number_sign():
    (problem,) = problems_in(spec_text().replace("title: Test", "title: Weld #3"))
    assert "quotes" in problem.mend


@pytest.mark.parametrize("revision", ["01", "1.10", "1e3", "no"])
def test_text_is_kept_as_typed(revision):
    text = spec_text().replace("title: Test", f"title: Test\n  revision: {revision}")
    assert load_text(text).document.revision == revision


def test_anchors_and_merges_work():
    text = spec_text().replace("- id: a\n", "- &first\n  id: a\n") + "- {<<: *first, id: b}\n"
    assert [(one.id, one.method) for one in load_text(text).assessments] == [
        ("a", "fad"),
        ("b", "fad"),
    ]


def test_an_assessment_overrides_key_by_key_and_replaces_a_rival_key():
    overriding = [
        {
            "id": "a",
            "method": "fad",
            "load": {"net_stress": "400 MPa"},
            "toughness": {"k": "100 MPa√m"},
        }
    ]
    found = values_of(assessments=overriding)
    assert (found["sigma_m"], found["K_mat"], found["B"]) == (320, 100, 25)


def test_inputs_keep_their_text_and_line_and_defaults_are_marked():
    text = spec_text(material={"poissons_ratio": None})
    steps = {step.name: step for step in result_of(material={"poissons_ratio": None}).steps}
    assert steps["E"].origin.typed == "206 GPa"
    assert "youngs_modulus" in text.splitlines()[steps["E"].origin.line - 1]
    assert (steps["nu"].value, steps["nu"].reference) == (0.3, "Default")


def test_a_load_that_the_method_does_not_use_voids_the_result_unless_it_is_nil_or_waived():
    (result,) = record_of(load={"strain": 0.01}).results
    assert (result.verdict, "`load.strain` is given, but" in result.reasons[0]) == ("invalid", True)
    assert record_of(load={"strain": 0}).results[0].verdict == "acceptable"
    (waived,) = record_of(load={"strain": 0.01}, waivers={"unused-strain": "Why."}).results
    assert (waived.verdict, waived.waived) == ("acceptable", ("unused-strain",))


def plain(path):
    return json.loads(json.dumps(YAML(typ="safe").load(path), default=str))


@pytest.fixture(scope="module")
def validator():
    kind = jsonschema.validators.validator_for(spec_schema())
    kind.check_schema(spec_schema())
    return kind(spec_schema())


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_json_schema_accepts_the_examples(validator, path):
    validator.validate(plain(path))


@pytest.mark.parametrize(
    "changes",
    [
        {"load": {"force": "1 kN"}},
        {"component": {"width": 250}},
        {"material": {"colour": "red"}},
        {"curve": "option-9"},
    ],
)
def test_the_json_schema_rejects_errors(validator, changes):
    with pytest.raises(jsonschema.ValidationError):
        validator.validate(plain(spec_text(**changes)))


def test_a_load_under_its_longer_name_is_pointed_to_its_key():
    assert "Did you mean `moment`?" in refusal(load={"bending_moment": "5 kN·m"})


def test_the_json_schema_writes_a_repeated_block_once_and_still_checks_it(validator):
    assert len(json.dumps(spec_schema())) < 1_000_000
    spec = plain(SPECS / "girth-criteria.yaml")
    spec["assessments"][0]["stages"][0]["load"]["colour"] = "red"
    assert not validator.is_valid(spec)
