"""The shipped tables of influence coefficients, and the command that makes them."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import command

from fracreport.coefficients.axes import ASPECT, CURVATURE, DEPTH
from fracreport.coefficients.files import FAMILIES, Node, file_of, from_csv, nodes_of, to_csv
from fracreport.coefficients.tables import table_of


def shipped(family):
    return from_csv(file_of(family).read_text(encoding="utf-8"))


@pytest.mark.parametrize("family", FAMILIES)
def test_every_node_has_its_row_and_the_spline_passes_through_it(family):
    rows = shipped(family)
    assert list(rows) == list(nodes_of(family))
    if family == "circumferential-outside":
        rows = {node: row for node, row in rows.items() if node.aspect}  # the others are raised
    depths, aspects, bores = np.array(list(rows)).T
    arguments = (depths, aspects) if family == "plate" else (depths, aspects, 1 / bores)
    g0, g1 = (table_of(family).value(column, *arguments) for column in ("A_G0", "A_G1"))
    assert g0 == pytest.approx([row["A_G0"] for row in rows.values()], rel=1e-9)
    assert g0 * g1 == pytest.approx([row["A_G1"] for row in rows.values()], rel=1e-9)


def test_between_the_nodes_it_is_scipys_spline():
    table = table_of("axial-outside")
    at = np.random.default_rng(0).uniform((0, 1 / 32, 0), (0.8, 2, 0.5), (5, 3))
    together = table.value("C_G0", *at.T)
    for (depth, aspect, curvature), found in zip(at, together, strict=True):
        values = np.log(table.at_the_nodes["C_G0"][:, 1:])
        values = CubicSpline(-np.log(1.3 - np.array(DEPTH.nodes)), values)(-np.log(1.3 - depth))
        values = CubicSpline(np.log(ASPECT.nodes[1:]), values)(np.log(aspect))
        expected = np.exp(CubicSpline(np.sqrt(CURVATURE.nodes), values)(np.sqrt(curvature)))
        alone = table.value("C_G0", *(np.array([one]) for one in (depth, aspect, curvature)))
        assert (found, alone.item()) == pytest.approx((expected, expected), rel=1e-7)


@pytest.mark.parametrize(
    "off", [(0.81, 1, 0.1), (-0.1, 1, 0.1), (0.5, 2.1, 0.1), (0.5, 1, 0.51), (np.nan, 1, 0.1)]
)
def test_off_the_table_there_is_no_value(off):
    arguments = np.array([off, (0.5, 1, 0.1)]).T
    assert np.isnan(table_of("sphere-inside").value("A_G1", *arguments)).tolist() == [True, False]


@pytest.mark.slow
@pytest.mark.thorough
def test_the_command_resumes_and_makes_the_shipped_rows_again(tmp_path):
    family, lacking = "axial-inside", (Node(0.4, 1, 4), Node(0.6, 0, 25))
    rows = shipped(family)
    kept = {node: row for node, row in rows.items() if node not in lacking}
    file_of(family, tmp_path).write_text(to_csv(family, kept))
    assert command("influence-tables", "-o", str(tmp_path), "--only", family).returncode == 0
    made = from_csv(file_of(family, tmp_path).read_text())
    assert list(made) == list(rows)
    for node in lacking:
        assert made[node] == pytest.approx(rows[node], abs=1.1e-4)


def test_another_file_is_not_overwritten(tmp_path):
    (tmp_path / "plate.csv").write_text("mine\n")
    done = command("influence-tables", "-o", str(tmp_path))
    assert (done.returncode, (tmp_path / "plate.csv").read_text()) == (2, "mine\n")
