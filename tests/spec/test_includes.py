"""`include`: a job in several files gives what the same job gives in one."""

import hashlib
import io
import zipfile

import pytest
from support import PLATE, load_text, plain_results, problems_in, spec_text

import fracreport
from fracreport.calculation.assess import assess_for_terminal
from fracreport.catalogue import examples
from fracreport.signoff.recalculation.records import recalculate_record
from fracreport.spec import limits

STEEL = """material:
  yield_strength: 530 MPa
  tensile_strength: 646 MPa
  youngs_modulus: 206 GPa
  poissons_ratio: 0.3
  yielding: discontinuous
  luders_strain: 0.02
toughness: {ctod: 0.068 mm, mean_ctod: 0.11 mm, specimen_thickness: 25 mm}
"""
JOB = """fracreport: 1
include: [lib/steel.yaml]
document: {title: Test}
component: {type: centre-through, width: 250 mm, thickness: 25 mm, crack_length: 50 mm}
load: {membrane_stress: 300 MPa}
assessments: [{id: a, method: fad}]
"""
TABLED = STEEL.replace("ctod: 0.068 mm, mean_ctod: 0.11 mm", "ctod: {file: tests.csv}")
TESTS = "ctod [mm]\n0.068\n0.11\n0.12\n"


def record(job=JOB, steel=STEEL, files=None):
    spec = load_text(job, {"lib/steel.yaml": steel} | (files or {}))
    return assess_for_terminal(spec, cases=())


def numbers(result):
    return {key: value.value for key, value in result.values.items()}


def origins(result):
    return {step.origin.key: str(step.origin) for step in result.steps if step.origin}


def errors(job=JOB, steel=STEEL, files=None):
    return [str(one) for one in problems_in(job, {"lib/steel.yaml": steel} | (files or {}))]


def test_the_spec_wins_key_by_key_and_each_value_keeps_its_file():
    found = record(JOB + "material: {yield_strength: 500 MPa}\n")
    (result,), (whole,) = found.results, plain_results(material={"yield_strength": "500 MPa"})
    assert numbers(result) == numbers(whole)
    assert origins(result)["material.yield_strength"] == "spec.yaml, line 7"
    assert origins(result)["material.tensile_strength"] == "lib/steel.yaml, line 3"
    assert found.files[1].sha256 == hashlib.sha256(STEEL.encode()).hexdigest()
    assert found.files[1].reading.endswith("replaces or unsets them: material.yield_strength.")


def test_another_measure_replaces_the_included_one_and_the_conditions_of_its_tests():
    # The file of the replaced results is not needed.
    spec = load_text(JOB + "toughness: {k: 90 MPa√m}\n", {"lib/steel.yaml": TABLED})
    assert "toughness.ctod" not in spec.typed
    assert spec.typed["toughness.specimen_thickness"] == "25 mm"
    cold = "toughness: {t0: -60 °C}\nmaterial: {temperature: 0 °C}\n"
    typed = load_text(JOB + cold, {"lib/steel.yaml": TABLED}).typed
    assert [key for key in typed if key.startswith("toughness")] == ["toughness.t0"]


def test_loads_replace_each_other_only_on_a_type_that_cannot_take_both():
    steel = STEEL + "load: {force: 1000 kN}\n"
    assert numbers(record(steel=steel).results[0]) == numbers(plain_results()[0])
    pipe = "{type: circumferential-through, width: null, outer_diameter: 900 mm}"
    job = JOB.replace("method: fad", f"method: fad, component: {pipe}")
    assert {"load.force", "load.membrane_stress"} <= origins(record(job, steel).results[0]).keys()


def test_a_later_file_wins_and_a_shared_one_is_taken_once():
    files = {
        "lib/weak.yaml": "include: steel.yaml\nmaterial: {yield_strength: 400 MPa}",
        "firm.yaml": "include: lib/steel.yaml\ndocument: {client: Firm, title: Any}",
    }
    found = record(JOB.replace("lib/steel.yaml", "lib/weak.yaml, firm.yaml"), files=files)
    assert found.inputs["material.yield_strength"] == "400 MPa"
    assert (found.document.title, found.document.client) == ("Test", "Firm")


def test_all_but_the_version_may_come_from_an_included_file():
    whole = spec_text().replace("fracreport: 1\n", "")
    job = "fracreport: 1\ninclude: lib/steel.yaml\n"
    assert numbers(record(job, whole).results[0]) == numbers(plain_results()[0])
    assert [one.partition(":")[0] for one in errors("include: lib/steel.yaml")] == [
        f"spec.yaml, line 1, {key}" for key in ("fracreport", "assessments", "document")
    ]


def test_reasons_from_an_included_file_say_so():
    steel = STEEL + "waivers: {creep-range: Brief.}\nconfirmed: {residual-stress: No weld.}\n"
    found = record(steel=steel)
    assert found.waivers == {
        "creep-range": "Brief. (From the included file lib/steel.yaml, line 9.)"
    }
    assert found.confirmed[0].justification.endswith("lib/steel.yaml, line 10.)")
    found = record(JOB + "waivers: {creep-range: Mine.}\nconfirmed: null\n", steel)
    assert (found.waivers, found.confirmed) == ({"creep-range": "Mine."}, None)


def test_null_unsets_an_included_key_and_a_blank_does_not():
    steel = STEEL + "load: {secondary_stress: 200 MPa}\nweld: {km: 1.5}\n"
    job = JOB.replace("300 MPa", "300 MPa, secondary_stress: null") + "weld: ~\n"
    (result,) = record(job, steel).results
    assert numbers(result) == numbers(plain_results()[0])
    unset = {one.key: one.line for one in result.settings if one.words == "unset"}
    assert unset == {"load.secondary_stress": 5, "weld.km": 7}
    (error,) = errors(job.replace("null", ""), steel)
    assert error.startswith("spec.yaml, line 5, load.secondary_stress: The value is missing.")


@pytest.mark.parametrize(
    ("steel", "start"),
    [
        (STEEL.replace("646 MPa", "646"), "lib/steel.yaml, line 3, material.tensile_strength: "),
        (STEEL + "laod: {}", "lib/steel.yaml, line 9, laod: This key is not known."),
        (STEEL + "load: [", "lib/steel.yaml, line 9: This is not valid YAML"),
        (STEEL + "fracreport: 2", "lib/steel.yaml, line 9, fracreport: "),
        ("- 1", "lib/steel.yaml, line 1: A block of keys belongs here."),
        ("include: no.yaml", "lib/steel.yaml, line 1, include[1]: There is no file “lib/no.yaml”"),
        ("include: ../spec.yaml", "lib/steel.yaml, line 1, include[1]: The files include each"),
        (TABLED, "lib/steel.yaml, line 8, toughness.ctod.file: There is no file “lib/tests.csv”"),
        (STEEL.replace("  youngs", "  # "), "spec.yaml, line 1, material.youngs_modulus: Method"),
    ],
)
def test_an_error_names_its_file_and_line(steel, start):
    (error,) = errors(steel=steel)
    assert error.startswith(start)


def test_the_limits():
    def chain(depth):
        files = {f"lib/{n}.yaml": f"include: {n + 1}.yaml" for n in range(2, depth)}
        return {"steel": "include: 2.yaml", "files": files | {f"lib/{depth}.yaml": STEEL}}

    assert len(record(**chain(limits.INCLUDE_DEPTH)).files) == 1 + limits.INCLUDE_DEPTH
    assert "nested deeper" in errors(**chain(limits.INCLUDE_DEPTH + 1))[0]
    many = {f"lib/{n}.yaml": "weld: {}" for n in range(limits.INCLUDED_FILES)}
    listed = f"include: [{', '.join(name[4:] for name in many)}]"
    assert "More files are included" in errors(steel=listed, files=many)[0]
    large = {"lib/large.yaml": "#" * limits.INCLUDED_BYTES}
    assert "together are larger" in errors(steel="include: large.yaml", files=large)[0]


def test_loose_files_a_zip_and_the_attachments_give_one_record(tmp_path, monkeypatch):
    # The file with the assessments is not the spec here.
    job, _, assessments = JOB.partition("assessments")
    files = {"job.yaml": job, "lib/steel.yaml": f"{TABLED}assessments{assessments}"}
    files["lib/tests.csv"] = TESTS
    (tmp_path / "lib").mkdir()
    with zipfile.ZipFile(tmp_path / "job.zip", "w") as archive:
        for name, text in files.items():
            (tmp_path / name).write_text(text)
            archive.writestr(f"north/{name}", text)
    loose = fracreport.assess(fracreport.load(tmp_path / "job.yaml"))
    assert list(loose.contents) == list(files)
    assert fracreport.assess(fracreport.load(tmp_path / "job.zip")).digest == loose.digest
    assert not recalculate_record(loose, same_build=True).differences
    loose.contents["lib/steel.yaml"] = loose.contents["lib/steel.yaml"].replace(b"530", b"560")
    assert recalculate_record(loose, same_build=True).differences

    monkeypatch.setattr(examples, "SPECS", tmp_path)
    assert examples.example("job").keys() == files.keys()
    monkeypatch.chdir(tmp_path)
    mapping = {key: PLATE[key] for key in ("fracreport", "document", "component", "load")}
    spec = fracreport.load(mapping | {"include": [tmp_path / "lib/steel.yaml"]})
    assert list(spec.files.contents) == ["spec.yaml", "steel.yaml", "tests.csv"]
    again = fracreport.calculation.load_files("spec.yaml", spec.files.contents)
    assert again.typed == spec.typed


def test_a_zip_reaches_no_included_file_outside_it(tmp_path):
    (tmp_path / "steel.yaml").write_text(STEEL)
    for path in ("../steel.yaml", "steel.yaml", tmp_path / "steel.yaml"):
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w") as archive:
            archive.writestr("job.yaml", JOB.replace("lib/steel.yaml", str(path)))
        (tmp_path / "job.zip").write_bytes(data.getvalue())
        with pytest.raises(fracreport.SpecError, match="There is no file"):
            fracreport.load(tmp_path / "job.zip")
