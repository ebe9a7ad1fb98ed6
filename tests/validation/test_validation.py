"""The report of validation: its numbers, that it notices a change, and that it can be signed."""

import csv
import json
import math
import sys
from dataclasses import replace

import pytest
from certificates import authority, signer
from pytest import approx  # noqa: PT013
from scipy.integrate import quad
from scipy.optimize import brentq
from support import pdf_pages

import fracreport
from fracreport import cli
from fracreport.annex_d import regenerate
from fracreport.methods.dugdale import compact
from fracreport.methods.fad import curves
from fracreport.methods.j_design_curve import curve
from fracreport.record import digest_of
from fracreport.signoff import page_text
from fracreport.signoff.reports import read_report
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify
from fracreport.validation import validate, validating, validation_makers
from fracreport.validation.marking import Difference, Number, has_changed

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def annex():
    return regenerate()


@pytest.fixture(scope="module", autouse=True)
def _annex_once(annex):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(validating, "regenerate", lambda: annex)
        yield


@pytest.fixture(scope="module")
def made():
    return validate()


def scaled(formula, factor):
    branches = tuple(replace(one, expression=factor * one.expression) for one in formula.branches)
    return replace(formula, body=branches)


def run(monkeypatch, capsys, *arguments):
    monkeypatch.setattr(sys, "argv", ["fracreport", "validation", *map(str, arguments)])
    with pytest.raises(SystemExit) as exit_:
        cli.main()
    return exit_.value.code, capsys.readouterr().out


def test_nothing_has_changed(made):
    assert made.changes == ()


def test_the_cells_of_annex_d_keep_their_marks(made, annex):
    ours = [one for one in made.findings.cells["ISO 27306:2016"] if "C.1" not in one.table]
    assert [(one.printed, one.status, one.evidence) for one in ours] == [
        (one.printed, one.status, one.evidence) for one in annex.cells
    ]


def test_only_a_reproduced_difference_is_called_explained(made):
    cells = [one for name in ("Ainsworth", "Read") for one in made.findings.cells[name]]
    assert {one.printed for one in cells if one.status == "unexplained"} == {
        *("0.088", "1.74", "1.63"),
        *("1.6", "0.071", "6"),
    }
    explained = {one.printed: one.reproduced for one in cells if one.status == "differs"}
    assert list(explained) == ["0.221", "0.129", "0.027", "0.089", "0.28"]
    for printed, reproduced in explained.items():
        assert f"{reproduced:.{len(printed) - 2}f}" == printed


@pytest.mark.parametrize(
    ("ours", "difference", "status", "changed"),
    [
        (1.04, None, "agrees", False),
        (1.06, None, "unexplained", True),
        (math.nan, Difference("1.2", "Why"), "unexplained", True),
        (1.2, Difference("1.2", "Why"), "unexplained", False),
        (1.3, Difference("1.2", "Why"), "unexplained", True),
        (1.2, Difference("1.2", "Why", 1.01), "differs", False),
        (1.2, Difference("1.2", "Why", 1.1), "unexplained", True),
        (1.2, Difference("1.2", "Why", math.nan), "unexplained", True),
        (1.3, Difference("1.2", "Why", 1.01), "unexplained", True),
    ],
)
def test_a_reason_covers_one_difference_and_must_give_the_print(ours, difference, status, changed):
    cell = Number("1", "x", "", "1.0").against(ours, difference)
    assert (cell.status, has_changed(cell)) == (status, changed)


def test_reads_measurements_are_outside_the_range_and_not_counted(made):
    by_curve = [one for one in made.findings.measurements if one.route == "curve"]
    assert [one.outside for one in by_curve] == [("one-percent-gate",)] * 20
    sizes = {20: 4, 21: 4, 22: 2, 23: 2, 24: 2, 27: 1}
    for one in by_curve:
        if one.figure in sizes:
            e = one.load * 206000 / 933
            j = 2 * e**2 if e <= 1 else 2 + 4 * (e - 1)
            assert one.estimated == approx(j * math.pi * sizes[one.figure] * 933**2 / 206000)
    low = [int(one.measured) for one in by_curve if one.underestimated]
    assert low == [195, 455, 87, 632, 1520, 134, 249, 132, 712, 628]
    assert not any(one.evidence == "independent" for one in made.findings.cells["Read"])


def pin(x):
    return (2 + x) * (0.886 + 4.64 * x - 13.32 * x**2 + 14.72 * x**3 - 5.6 * x**4) / (1 - x) ** 1.5


def force(x, b):
    """Mall and Newman's (6) to (9), for a unit force and width."""
    d = b / (1 - x + b)
    first, second = 3.57 + 12.5 * (1 - x) ** 8, 5.1 - 15.32 * x + 16.58 * x**2 - 5.97 * x**3
    return 2 * (1 + first * d + second * d**2) / (1 - d) ** 1.5 / math.sqrt(2 * math.pi * b)


def pressure(x, length):
    return quad(lambda u: 2 * u * force(x, u * u), 0, math.sqrt(length))[0]


def displacement(k, start, end):
    """Their (2), with a unit modulus."""
    grown = lambda u: 2 * u * k(start + u * u) * force(start + u * u, u * u)  # noqa: E731
    return quad(grown, 0, math.sqrt(end - start))[0]


def fitted_opening(x, behind):
    first = -1.25 + 9.76 * x - 20.15 * x**2 + 16.62 * x**3
    second = 0.64 - 4.34 * x + 10.24 * x**2 - 8.46 * x**3
    shape = 1 + first * behind / x + second * (behind / x) ** 2
    return 4 * math.sqrt(behind / (2 * math.pi)) * shape * pin(x)


def test_the_worst_departures_from_the_three_claims_by_a_separate_solution(made):
    opening, zone, _, ctod, _ = made.findings.claims[:5]
    assert not any(one.holds for one in (opening, zone, ctod))
    by_14 = fitted_opening(0.8, 0.12) / displacement(pin, 0.68, 0.8)
    assert opening.least == approx(100 * (by_14 - 1), abs=0.01)

    x, end = 0.2, 0.2 + 0.33 * 0.8
    p = brentq(lambda p: p * pin(end) - pressure(end, end - x), 0, 1)
    correction = 1 + (0.167 / x**2 - 2.687 * (1 - x)) * p - (2.48 + 0.039 / (1 - x) ** 6) * p**2
    rho = math.pi / 8 * (p * pin(x)) ** 2 * correction
    assert zone.greatest == approx(100 * (rho / (end - x) - 1), abs=0.01)

    direct = 2 * displacement(lambda at: p * pin(at) - pressure(at, at - x), x, end)
    lam, gamma = x + rho, rho / (x + rho)
    first, second = 0.666 + 0.796 * lam**2 + 12.36 * lam**4, 0.084 + 2.62 * lam**2 - 14.08 * lam**4
    closing = math.sqrt(8 * math.pi) * pressure(lam, rho) * (1 + first * gamma + second * gamma**2)
    by_19 = 2 * p * fitted_opening(lam, rho) - math.sqrt(rho) * closing / math.pi
    assert ctod.least == approx(100 * (by_19 / direct - 1), abs=0.01)


def test_a_slip_in_a_formula_fails_the_command(monkeypatch, capsys, tmp_path):
    load, height = curves.strip_yield
    monkeypatch.setattr(curves, "strip_yield", (load, scaled(height, 1.03)))
    monkeypatch.setattr(curve, "design_curve", scaled(curve.design_curve, 0.99))
    *terms, ctod = compact.fitted_ctod
    monkeypatch.setattr(compact, "fitted_ctod", (*terms, scaled(ctod, 1.01)))
    status, said = run(monkeypatch, capsys, "-o", tmp_path, "--format", "html")
    assert status == 1
    for change in ("0.54 is printed", "1.6 is printed", "27.5 kN/m", "CTOD by (19)"):
        assert change in said
    page = (tmp_path / "validation.html").read_text("utf-8")
    assert "Failed:" in page
    assert "What has changed" in page


def test_a_change_in_annex_d_or_the_equations_is_a_change(made):
    found = made.findings
    plates = replace(found.plates, rows=(("All", "13", *["0 of 13"] * 4),))
    cells = {"ISO": (replace(found.cells["ISO 27306:2016"][-1], status="unexplained"),)}
    for changes in ({"plates": plates}, {"cells": cells}, {"faults_of_equations": ("A gap.",)}):
        assert len(replace(found, **changes).changes) == 1


def test_the_command_and_the_frames_give_the_same(monkeypatch, capsys, tmp_path, made):
    status, said = run(monkeypatch, capsys, "-o", tmp_path, "--format", "json", "--format", "csv")
    assert status == 0
    assert f"{made.program}, build {made.build}" in said
    data = json.loads((tmp_path / "validation.json").read_text("utf-8"))
    assert data["digest"] == digest_of(data) == made.digest
    for name, frame in fracreport.validation_frames().items():
        with (tmp_path / f"validation-{name}.csv").open(encoding="utf-8-sig") as file:
            heading, *rows = csv.reader(file)
        assert (heading, len(rows)) == (list(frame.columns), len(frame))


@pytest.fixture(scope="module")
def pdf(made):
    return validation_makers(made, None)["validation.pdf"]()


def test_the_first_page_claims_no_more_than_our_copies_show(pdf):
    first = pdf_pages(pdf)[0]
    assert "Outside its figures, no source prints" in first
    assert "Our copy of Read has 20 of his readings" in first
    assert "judges the greater of the fitted and the direct CTOD" in first
    assert "Approved" in first


def test_it_is_signed_and_verified(pdf):
    found = verify(sign(pdf, "prepared", signer("x")), authority()).to_dict()
    assert (found["faults"], found["recalculates"]) == ([], True)
    assert page_text.text_faults(pdf, read_report(pdf), None) == []


def test_a_record_with_a_better_mark_does_not_verify(pdf):
    report = read_report(pdf)
    stored = report.stored
    cells = {
        source: tuple(replace(one, status="agrees") if one.known else one for one in own)
        for source, own in stored.findings.cells.items()
    }
    report.stored = replace(stored, build="another", findings=replace(stored.findings, cells=cells))
    assert "91.8" in " ".join(report.recalculate().differences)


def test_the_report_of_another_build_verifies_and_says_that_it_is_of_that_build(pdf):
    report = read_report(pdf)
    report.stored = replace(report.stored, build="another")
    again = report.recalculate()
    assert again.differences == ()
    assert "build another" in again.notices[0]


def test_one_with_a_change_cannot_be_signed(pdf):
    report = read_report(pdf)
    assert report.unfit is None
    report.stored = replace(report.stored, changes=("A gap.",))
    assert "changed" in report.unfit
