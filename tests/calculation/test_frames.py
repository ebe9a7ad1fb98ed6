"""Mappings and DataFrames in, DataFrames and a notebook's display out."""

import datetime
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from support import PLATE, ROOT, SPECS, record_of, spec_text

import fracreport
from fracreport.signoff.contents import check_contents

SPEC = PLATE | {"assessments": [{"id": "a", "method": "fad"}]}
FRAME = pd.DataFrame(
    {"name": ["A", "B"], "crack_length [mm]": [50, 1.234], "membrane_stress [MPa]": [300, np.nan]}
)


def margins(record):
    return [
        (one.case, one.verdict, one.values["load_factor"].value, one.warnings)
        for one in record.results
    ]


@pytest.fixture(scope="module")
def from_a_file():
    table = "name,crack_length [mm],membrane_stress [MPa]\nA,50,300\nB,1.234,"
    return record_of({"c": table}, cases={"file": "c"})


@pytest.mark.parametrize(
    "frame", [FRAME, FRAME.set_index("name"), FRAME.set_index("name").rename_axis(None)]
)
def test_a_frame_gives_what_its_file_gives(frame, from_a_file):
    assert margins(fracreport.assess(fracreport.load(SPEC, cases=frame))) == margins(from_a_file)


@pytest.mark.parametrize("own", [None, [{"name": "old"}], {"file": "gone.xlsx", "sheet": "x"}])
def test_a_frame_takes_the_place_of_a_specs_own_cases(tmp_path, own, from_a_file):
    (tmp_path / "s.yaml").write_text(spec_text(cases=own))
    assert margins(fracreport.assess(fracreport.load(tmp_path / "s.yaml", cases=FRAME))) == margins(
        from_a_file
    )


def test_a_mapping_takes_pythons_and_numpys_values():
    spec = SPEC | {
        "document": {"title": "no", "date": datetime.date(2026, 12, 20), "revision": "1.10"}
    }
    spec["material"] = PLATE["material"] | {"poissons_ratio": np.float64(0.3)}
    spec["toughness"] = {"ctod": np.array(["0.068 mm", "0.1 mm", "0.09 mm"])}
    record = fracreport.assess(fracreport.load(spec | {"cases": FRAME}))
    assert (record.document.title, record.document.date, record.document.revision) == (
        "no",
        "2026-12-20",
        "1.10",
    )
    assert record.results[0].values["ctod"].value == 0.068


def test_errors_are_those_of_a_file():
    with pytest.raises(
        fracreport.SpecError, match=r"cases.csv, line 1.*Did you mean `crack_length`"
    ):
        fracreport.load(SPEC, cases=pd.DataFrame({"name": ["A"], "crack_lenght [mm]": [5]}))
    with pytest.raises(fracreport.SpecError, match=r"component.width.*has no unit"):
        fracreport.load(SPEC | {"component": PLATE["component"] | {"width": 250}})
    with pytest.raises(fracreport.FracreportError, match="to `load`"):
        fracreport.assess(fracreport.load(SPEC), cases=FRAME)


def test_frames_of_results_and_steps():
    record = fracreport.assess(
        fracreport.load(
            SPEC, cases=pd.DataFrame({"name": ["A", "B"], "crack_length [mm]": [50, 900]})
        )
    )
    frame = record.to_frame()
    assert list(frame.columns[:3]) == ["assessment", "case", "verdict"]
    assert (list(frame.verdict), frame.attrs["units"]["K"]) == (["acceptable", "invalid"], "MPa√m")
    assert frame.Lr[0] == pytest.approx(375 / 530)
    assert np.isnan(frame.Lr[1])
    steps = record.results[0].to_frame().set_index("name")
    assert (steps.value["sigma_ref"], steps.expression["Lr"]) == (375, "sigma_ref/sigma_Y")


def test_a_notebook_shows_the_verdict_and_the_diagram():
    shown = record_of(document={"title": "<b>Mine"})._repr_html_()
    assert all(part in shown for part in (">Acceptable<", "<svg", "&lt;b&gt;Mine"))


@pytest.mark.slow
def test_annex_d_as_frames():
    frame = fracreport.annex_d_frames()["D.2"]
    assert {"printed", "ours", "status"} <= set(frame.columns)
    assert "unexplained" not in set(frame.status)


@pytest.mark.slow
@pytest.mark.thorough
def test_the_example_makes_a_report_that_verifies(tmp_path):
    subprocess.run(
        [sys.executable, ROOT / "examples" / "notebook.py", tmp_path],
        check=True,
        capture_output=True,
    )
    contents = check_contents((tmp_path / "spec.pdf").read_bytes(), None)
    assert (contents.faults, list(contents.report.contents)) == ([], ["spec.yaml", "cases.csv"])


def test_pandas_is_imported_only_for_frames():
    program = "import sys, fracreport as f; f.assess(f.load(sys.argv[1])); sys.exit('pandas' in sys.modules)"
    assert (
        subprocess.run(
            [sys.executable, "-c", program, SPECS / "starter.yaml"], check=False
        ).returncode
        == 0
    )


def thicknesses(frame, **options):
    record = fracreport.assess(fracreport.load(SPEC | {"cases": options}, cases=frame))
    return [
        next((step.value for step in one.steps or () if step.name == "t"), one.reasons)
        for one in record.results
    ]


def test_text_in_a_frame_is_read_as_in_a_file():
    def frame(*cells, **more):
        return pd.DataFrame({"thickness [mm]": cells, **more})

    assert thicknesses(frame("1,5", "1,600")) == [1.5, 1.6]
    assert thicknesses(frame("1,600", 1.234), decimal="comma") == [1.6, 1.234]
    assert thicknesses(frame(1.234, 25.0), decimal="comma") == [1.234, 25]
    assert thicknesses(frame(1.234, 25.5, **{"crack_length [mm]": ["50,5", "5"]})) == [1.234, 25.5]
    assert thicknesses(frame("1,600"), decimal="point") == [1600]
    assert "ambiguous" in thicknesses(frame("25,5", "1.500"))[1][0]
    # That pandas writes 50.0 says nothing of the comma in a cell of text.
    with pytest.raises(fracreport.SpecError, match="ambiguous"):
        thicknesses(frame("1,600", **{"crack_length [mm]": [50.0]}))


def test_no_level_of_an_index_is_lost():
    frame = pd.DataFrame({"name": ["A"], "thickness [mm]": [12], "crack_length [mm]": [50]})
    indexed = frame.set_index("thickness [mm]").set_index("name", drop=False, append=True)
    assert thicknesses(indexed) == [12]
    with pytest.raises(fracreport.SpecError, match="both give"):
        thicknesses(frame.set_index(pd.Index([5], name="thickness [mm]")))
    named = frame.drop(columns="name").set_index(pd.CategoricalIndex(["B"]))
    assert fracreport.assess(fracreport.load(SPEC, cases=named)).results[0].case == "B"
