import json
import re
import shutil

import pytest
from support import assert_trace_holds, command, pdf_pages, pdf_reader

from fracreport.annex_d import SPEC_FOLDER, annex_files, regenerate
from fracreport.annex_d.printed import printed_cells
from fracreport.annex_d.traces import MergedTrace


@pytest.fixture(scope="module")
def annex():
    return regenerate()


def test_no_difference_is_unexplained_and_no_explanation_is_idle(annex):
    assert [cell for cell in annex.cells if cell.status == "unexplained"] == []
    assert [cell.status == "differs" for cell in annex.cells] == [
        bool(cell.reason) for cell in printed_cells()
    ]
    assert all(len(annex.tables[f"D.{number}"]) >= 4 for number in range(1, 8))


def test_the_explanations_hold(annex):
    by_name = {(cell.table, cell.quantity[:9], cell.item): cell.value for cell in annex.cells}
    assert by_name["D.3", "K at frac", "UT-1"] == pytest.approx(128.7, abs=0.15)
    assert by_name["D.3", "K at frac", "UT-2"] == pytest.approx(122.8, abs=0.15)
    with_rounded_m = (
        by_name["D.4", "Toughness", "0.2MOTE"] * (1.74 / by_name["D.4", "Coefficie", ""]) ** 0.5
    )
    assert round(with_rounded_m) == 139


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
    assert all(
        text in pages[0]
        for text in (f"{annex.counts['agrees']} Agrees", "swapped", "0.478", "−0.3118")
    )
    assert any("“UT-2” at “level-3”" in page for page in pages)
    assert "table-d7.yaml" in pdf_reader(pdf).attachments
    assert set(re.findall(rb'href="#([^"]+)"', html)) <= set(re.findall(rb'id="([^"]+)"', html))
