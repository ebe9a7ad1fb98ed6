import json
import math
import re
import shutil
from dataclasses import replace

import pytest
from support import assert_trace_holds, command, pdf_pages, pdf_reader

import fracreport
from fracreport.annex_d import SPEC_FOLDER, annex_files, regenerate
from fracreport.annex_d.causes import CAUSES, Change
from fracreport.annex_d.comparison import marked
from fracreport.annex_d.printed import printed_cells, spec_of
from fracreport.annex_d.traces import MergedTrace
from fracreport.calculation import load_files
from fracreport.signoff.reports import read_report


@pytest.fixture(scope="module")
def annex():
    return regenerate()


def changed(annex, name, old, new):
    """The annex with one spec edited. The others are not run again."""
    text = (SPEC_FOLDER / f"{name}.yaml").read_text(encoding="utf-8")
    assert old in text
    spec = load_files(f"{name}.yaml", {f"{name}.yaml": text.replace(old, new).encode()})
    return marked({**annex.records, name: fracreport.assess(spec)})


def inside(annex, level):
    plates = annex.findings.plates
    return [f"{p.table} {p.plate}" for p in plates if (p.assessment, p.broke) == (level, "inside")]


def test_no_difference_is_unexplained_and_no_explanation_is_idle(annex):
    """But for one, which the report owns to."""
    (unexplained,) = (cell for cell in annex.cells if cell.status == "unexplained")
    assert (unexplained.table, unexplained.printed, annex.unexpected) == ("D.4", "91.8", 0)
    assert [cell.status in ("differs", "unexplained") for cell in annex.cells] == [
        bool(cell.explained_value) for cell in printed_cells()
    ]
    assert all(len(annex.tables[f"D.{number}"]) >= 4 for number in range(1, 8))


def test_the_count_is_honest(annex):
    assert annex.counts == {"input": 70, "agrees": 61, "differs": 9, "unexplained": 1}
    assert annex.agreements == {"independent": 37, "constant": 5, "fitted": 5, "repeat": 14}
    seen = set()
    for cell in annex.cells:
        # Level II's m is 20 for each steel, but a repeat only where the steel is the same.
        if cell.evidence in ("independent", "repeat") and "Weibull" not in cell.quantity:
            # Table D.7 has m = 20 at level III too.
            item = cell.item.replace("level III", "level II")
            key = cell.quantity, item, cell.value
            assert (key in seen) == (cell.evidence == "repeat"), cell
            seen.add(key)


def test_each_reason_gives_the_printed_value(annex):
    def k_mat(m, strength, ctod, modulus):
        return math.sqrt(m * strength * ctod * modulus / 0.91 / 1000)

    def secant_k(net):
        return 0.8 * net * math.sqrt(math.pi * 0.025 / math.cos(math.pi * 0.1))

    k_of_ut_2 = secant_k(534) * (1 - 0.025 * 0.2**2 + 0.06 * 0.2**4)
    by_hand = {
        "0.75": k_of_ut_2 * math.sqrt(0.5) / k_mat(1.62, 530, 0.068, 206000),
        "0.37": k_of_ut_2 * math.sqrt(0.12) / k_mat(1.62, 530, 0.068, 206000),
        "122.8": secant_k(534),
        "128.7": secant_k(560),
        "139": k_mat(1.74, 410, 0.118, 210000),
        "57.0": 410 * 357.6 / 2570,
        "1.614": 1.517 * (530 / 646) ** -0.3118,
        "0.478": 0.338 * math.sqrt(2),
    }
    found = {cell.printed: cell.reproduced for cell in annex.cells if cell.status == "differs"}
    assert found == pytest.approx(by_hand, rel=1e-6)
    (failed,) = (one for one in annex.findings.trials if not one.reproduces)
    assert (failed.change, failed.value) == ("W = 1 m", pytest.approx(88.7, abs=0.05))


def test_a_reason_that_fails_on_any_cell_of_its_table_explains_none(annex, monkeypatch):
    # This M gives the 139 of Table D.4, but not its 414.
    wrong = replace(CAUSES["rounded-m"], change=lambda _: Change("M", {"M": 1.73}))
    monkeypatch.setitem(CAUSES, "rounded-m", wrong)
    again = marked(annex.records)
    marks = [(cell.status, cell.reason) for cell in again.cells if cell.printed == "139"]
    assert (marks, again.unexpected) == ([("unexplained", None)] * 2, 2)


def test_another_k_in_table_d4_is_not_the_known_difference(annex):
    assert changed(annex, "table-d4", "width: 100 m", "width: 1 m").unexpected == 1


def test_the_plates_that_broke_inside_the_curve(annex):
    surface = [f"D.6 US-{number}" for number in (1, 2, 3)]
    corner = [f"D.7 US-{number}" for number in range(2, 7)]
    assert inside(annex, "no-correction") == surface
    assert inside(annex, "level-1") == [*surface, *corner]
    assert inside(annex, "level-2") == ["D.4 TP-1", *surface, *corner]
    assert inside(annex, "level-3") == ["D.3 UT-2", *surface, *corner]
    assert annex.pages.inside.rows[-1] == ("All", "13", "3 of 13", "8 of 13", "9 of 13", "9 of 11")


@pytest.mark.parametrize("table", ["D.6", "D.7"])
def test_the_note_on_local_collapse_is_true(annex, table):
    assert "no plate of D.6 or D.7 is inside" in annex.pages.inside.note
    again = changed(annex, spec_of(table), "stress: net-section", "stress: ligament")
    assert {one.broke for one in again.findings.plates if one.table == table} == {"outside"}


def test_an_invalid_result_is_not_counted_as_outside(annex):
    again = changed(annex, "table-d5", "specimen_thickness: 50 mm", "specimen_thickness: 10 mm")
    assert again.pages.inside.rows[2][3] == "No valid result for TP-1"
    assert again.pages.inside.rows[-1][3] == "8 of 12"


def test_the_failure_loads_and_the_curve_are_traced(annex):
    loads = [one.Lr_cr for one in annex.findings.plates if one.plate == "UT-1"]
    assert loads == pytest.approx([0.8167, 1, 1, 1.0211], abs=5e-5)
    steps = annex.pages.traces["table-d3"].steps
    assert sum(step.name == "load_factor" for step in steps) == 4
    assert [step.value for step in steps if step.name == "f_1"] == pytest.approx([0.3365], abs=5e-5)


def test_the_reference_cracks_of_table_c1(annex):
    cracks = annex.findings.reference_cracks
    assert [one.half_length for one in cracks] == pytest.approx([6.87, 6.85, 6.9, 6.92], abs=0.005)
    assert [one.panel for one in cracks if not one.agrees] == ["ESCP"]
    assert changed(annex, "table-c1", "crack_length: 15 mm", "crack_length: 20 mm").unexpected == 1


def test_measured_ctod_beside_that_estimated(annex):
    found = {(c.table, c.plate, c.assessment): c for c in annex.findings.critical_ctods}
    one = found["D.6", "US-2", "level-3"]
    assert (one.measured, one.estimated["0.2MOTE"]) == (0.64, pytest.approx(0.068 / 0.078))
    assert found["D.7", "US-1", "level-1"].estimated["mean"] == pytest.approx(0.062 / 0.5)
    assert {table for table, _, _ in found} == {"D.3", "D.6", "D.7"}


def test_inputs_have_their_own_names_and_their_true_origin(annex):
    for trace in annex.pages.traces.values():
        titles = [step.title for step in trace.steps if step.kind == "input"]
        assert len(set(titles)) == len(titles)
    assert [words for words in annex.pages.words if "user" in words] == []
    steps = changed(annex, "table-d4", "beta: 0.15", "beta: 0.2").pages.traces["table-d4"].steps
    assert any("user's own analysis" in (step.note or "") for step in steps)


def test_figures_are_numbered_and_their_legends_are_words(annex):
    plots = [plot for section in annex.pages.sections for plot in section.plots]
    assert [plot.title.split(".")[0] for plot in plots] == [f"Figure {n}" for n in range(1, 12)]
    assert not any("-" in one.label for plot in plots for one in plot.series)


def test_each_cell_leads_to_a_step_with_its_value(annex):
    for name, record in annex.records.items():
        assert_trace_holds(record)
        cells = [cell for cell in annex.cells if cell.spec == name]
        merged = MergedTrace(record, cells)
        steps = {step.id: step for step in merged.steps}
        assert [steps[merged.step_of[cell]].value for cell in cells] == [
            cell.value for cell in cells
        ]
        for step in merged.steps:
            for operand, shown in (step.numbers or {}).items():
                used = steps[step.operands[operand]]
                assert (used.name, used.value) == (operand, pytest.approx(float(shown), rel=1e-4))


@pytest.mark.thorough
def test_the_tables_follow_a_changed_spec(tmp_path):
    assert command("init", tmp_path / "specs", "--example", "annex-d").returncode == 0
    spec = tmp_path / "specs" / "table-d3.yaml"
    spec.write_bytes(
        spec.read_bytes()
        .replace(b"ctod: 0.068 mm", b"ctod: 0.272 mm")
        .replace(b"560 MPa", b"500 MPa")
    )
    done = command(
        "annex-d", "--specs", spec.parent, "-o", tmp_path, "--format", "json,csv", "--strict"
    )
    assert done.returncode == 1
    table = json.loads((tmp_path / "annex-d.json").read_bytes())["tables"][2]["cells"]
    cells = {(cell["quantity"][:9], cell["item"]): cell for cell in table}
    assert cells["Toughness", "0.2MOTE"]["value"] == pytest.approx(2 * 114.815, abs=1e-3)
    assert cells["K at frac", "UT-1"]["status"] == "unexplained"
    assert len(list(tmp_path.glob("table-D.?.csv"))) == 7


def test_a_copy_from_an_earlier_release_passes_strictly(tmp_path):
    shutil.copytree(SPEC_FOLDER, tmp_path / "specs", ignore=shutil.ignore_patterns("table-c1.*"))
    done = command(
        "annex-d", "--specs", tmp_path / "specs", "-o", tmp_path, "--format", "csv", "--strict"
    )
    assert (done.returncode, "1 unexplained" in done.stdout) == (0, True)
    assert "D.3,UT-2,level-3,inside" in (tmp_path / "plates.csv").read_text(encoding="utf-8")


def test_a_missing_spec_is_named(tmp_path):
    shutil.copytree(SPEC_FOLDER, tmp_path / "specs")
    (tmp_path / "specs" / "table-d6.yaml").unlink()
    done = command("annex-d", "--specs", tmp_path / "specs", "-o", tmp_path / "out")
    assert (done.returncode, "table-d6.yaml" in done.stderr, (tmp_path / "out").exists()) == (
        2,
        True,
        False,
    )


def test_the_documents(annex, tmp_path):
    pdf, html = annex_files(annex, tmp_path, ["pdf", "html"]).values()
    pages = pdf_pages(pdf)
    for text in ("1 difference is unexplained", "UT-2 (1.013)", "37 Agrees", "70 Input", "6.846"):
        assert text in pages[0]
    assert all(text in pages[1] for text in ("swapped", "0.478", "−0.3118"))
    report = read_report(pdf)
    report.data["findings"]["plates"][0]["broke"] = "inside"
    report.data["pages"]["tables"][0]["rows"][0][-1] = "None"
    differences = " ".join(report.recalculate().differences)
    assert ("“findings”" in differences, "The rows" in differences) == (True, True)
    assert "table-d7.yaml" in pdf_reader(pdf).attachments
    assert set(re.findall(rb'href="#([^"]+)"', html)) <= set(re.findall(rb'id="([^"]+)"', html))
