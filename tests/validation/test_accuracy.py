"""The page on accuracy has today's figures, and those meet what is asked of them."""

import pytest
from support import ROOT, command, shared

from fracreport.validation.accuracy import page, published, wide_plates

PAGE = (ROOT / "docs" / "quality" / page.PAGE).read_text(encoding="utf-8")
pytestmark = pytest.mark.slow


def test_k_in_cylinders_against_every_published_value():
    values = published.published_values(shared("data"))
    tabulated, closed = (
        published.compared(values, one) for one in ("finite-element", "closed-form")
    )
    for one in tabulated:
        least = 0.94 if one.published.surface > one.published.deepest else 0.96
        assert least <= one.governing <= 1.12, one
    assert min(one.governing for one in closed) > 0.95
    assert page.table_of_ratios(tabulated, closed) in PAGE


@pytest.mark.parametrize("solutions", ["closed-form", "finite-element"])
def test_no_plate_that_broke_is_acceptable(solutions):
    groups = wide_plates.assessed_plates(shared("data"), solutions).values()
    assert [result.verdict for group in groups for result in group] == ["unacceptable"] * 20


def test_the_page_has_the_margins_of_the_plates():
    assert page.table_of_plates(shared("data")) in PAGE


def test_the_page_has_the_ratios_of_collapse():
    assert page.table_of_collapse() in PAGE


def test_a_folder_without_the_data_is_refused_at_once(tmp_path):
    done = command("validate-k", "--data", str(tmp_path), "-o", str(tmp_path))
    assert (done.returncode, "--data" in done.stderr) == (2, True)


@pytest.mark.parametrize("solutions", ["closed-form", "finite-element"])
@pytest.mark.parametrize("profile", [None, "branch", "plate-butt"])
def test_nor_is_any_with_the_credits_that_its_data_allow(solutions, profile):
    """They have no Charpy energy, resistance curve or proof test."""
    rows = wide_plates.rows_of(shared("data") / "wide_plate_tests.csv")
    cases = [wide_plates.case_of(row, solutions) for row in rows if row["weld"] == "as-welded"]
    for case in cases:
        case["weld"]["magnification"] = "3d"
        if profile:
            case["load"]["secondary_profile"] = {"named": profile}
    stress = "as-welded" if profile else "as-welded-relaxed"
    results = wide_plates.results_of(
        cases,
        waivers={"flaw-width": "The strips were narrow."},
        assessments=[{"id": "a", "method": "fad", "residual_stress": stress}],
    )
    assert [one.verdict for one in results] == ["unacceptable"] * 4
