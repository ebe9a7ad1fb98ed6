"""The analyses behind `beta0: computed`."""

import pytest
from support import ROOT, command

from fracreport.constraint.charts.points import shipped_points, to_csv
from fracreport.weibull.ratio import chart_making
from fracreport.weibull.ratio.computing import COARSE

SHIPPED = ROOT / "fracreport" / "constraint" / "charts" / "points.csv"


def is_the_sample(point):
    return (point.panel, point.yield_ratio, point.curve) == ("CTCP", 0.7, "late hardening")


@pytest.mark.thorough
def test_a_stopped_run_resumes_and_a_coarse_mesh_comes_near_the_shipped_point(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(chart_making, "FOR_CHARTS", COARSE)
    others = [point for point in shipped_points() if not is_the_sample(point)]
    (remade,) = chart_making.lacking_points(others, tmp_path, lambda *_: None)
    shipped = sorted(filter(is_the_sample, shipped_points()))
    assert [point.m for point in remade] == [point.m for point in shipped] == [10, 20, 35, 50]
    # Its tip elements are nearly three times as large.
    for coarse, fine in zip(remade[:2], shipped[:2], strict=True):
        assert coarse.estimate == pytest.approx(fine.estimate, rel=0.35)


def test_the_command_leaves_a_whole_file_alone_and_refuses_another(tmp_path):
    (tmp_path / "points.csv").write_bytes(SHIPPED.read_bytes())
    done = command("beta-charts", "-o", "points.csv", "--cache", "fields", cwd=tmp_path)
    assert done.stdout == "points.csv has all 480 points.\n"
    assert to_csv(shipped_points()) == SHIPPED.read_text(encoding="utf-8")

    (tmp_path / "mine.csv").write_text("a,b\n1,2\n")
    done = command("beta-charts", "-o", "mine.csv", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "mine.csv").read_text()) == (2, "a,b\n1,2\n")
    assert "not a file that `beta-charts` wrote" in done.stderr
