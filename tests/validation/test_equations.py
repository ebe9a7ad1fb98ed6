"""The table of equations is complete against the catalogue, and the check of that can fail."""

import re
from dataclasses import replace

import pytest
from support import ROOT, shared

from fracreport.validation.citations import Entry, catalogue_entries, numbers_in
from fracreport.validation.equations import IN_USE, equation_of, faults_of, table_rows
from fracreport.validation.sources import APPENDIX, NUMBERING

ROWS, ENTRIES = table_rows(), catalogue_entries()


def with_row(source, number, /, **changes):
    return [
        replace(row, **changes) if (row.source, row.number) == (source, number) else row
        for row in ROWS
    ]


def without_row(source, number):
    return [row for row in ROWS if (row.source, row.number) != (source, number)]


def citing(source, number, **more):
    return [*ENTRIES, Entry("methods.new", "x", "New", frozenset({(source, number)}), **more)]


def test_the_table_is_complete_against_the_catalogue():
    """If this fails after a change to a formula, mend `validation/equations.csv`."""
    assert faults_of(ROWS, ENTRIES) == []


def test_each_implemented_equation_names_a_file_that_exists():
    for row in ROWS:
        if row.standing in IN_USE:
            assert (ROOT / "fracreport" / equation_of(row, ENTRIES).file).is_file(), row


def test_no_row_can_be_lost():
    assert sorted(faults_of([], [])) == sorted(f"{row.label} has no row." for row in ROWS)
    gap = faults_of(without_row("mall-newman", "21"), ENTRIES)
    assert gap == ["Mall and Newman (21) has no row."]


@pytest.mark.parametrize(
    ("rows", "entries", "fault"),
    [
        (ROWS, citing("read", "21"), "`x` cites Read (21), which has no row"),
        (without_row("iso", "D.4"), ENTRIES, "`f_Lr` cites ISO 27306:2016 (D.4), which has no row"),
        (ROWS, citing("ainsworth", "19"), "“not-used”, but the formula `x` cites it"),
        (ROWS, citing("dawes", "7", is_check=True), "the check `x`, which its row does not name"),
        (with_row("dawes", "10c", standing="lost"), ENTRIES, "“lost”, but the formula `a_curve`"),
        (with_row("read", "Appendix 3", step="J"), ENTRIES, "has no such step"),
        (with_row("iso", "C.3", standing="implemented", step="M"), ENTRIES, "has no such step"),
        (with_row("iso", "C.3", standing="implemented"), ENTRIES, "has no such step"),
        (ROWS, [one for one in ENTRIES if one.name != "K_SSY"], "(C.2) is said to be `K_SSY`"),
        (with_row("read", "15b", step="components.plate.flaws:Q"), ENTRIES, "has no such step"),
        (with_row("iso", "B.4", step="weibull.likelihood"), ENTRIES, "which does not cite it"),
        (with_row("iso", "C.3", remark=""), ENTRIES, "does not say why"),
        (with_row("iso", "C.3", standing="done"), ENTRIES, "unknown standing"),
        (with_row("iso", "C.3", number="C.4"), ENTRIES, "the source has no such equation"),
        ([*ROWS, ROWS[0]], ENTRIES, "more than one row"),
    ],
)
def test_a_table_that_is_at_odds_with_the_catalogue_is_caught(rows, entries, fault):
    assert fault in " ".join(faults_of(rows, entries))


def test_a_branch_that_is_taken_out_is_not_covered_by_its_formula():
    entries = [replace(one, cites=one.cites - {("read", "13b")}) for one in ENTRIES]
    assert faults_of(ROWS, entries) == [
        "Read (13b) is said to be `j`, but the catalogue has no such step for it."
    ]


@pytest.mark.parametrize(
    ("place", "numbers"),
    [
        ("Formulae (D.8) to (D.11)", {"D.8", "D.9", "D.10", "D.11"}),
        ("Eqs. (18) and (13b)", {"18", "13b"}),
        ("Appendix, Eqs. (4) and (7)", {"Appendix 4", "Appendix 7"}),
        ("C.1.3, applied to Formula (2)", {"2"}),
        ("D.2.4.3", set()),
    ],
)
def test_citations_are_read(place, numbers):
    assert numbers_in(place) == numbers


def test_what_weibull_cites_is_listed_as_implemented():
    code = "".join(path.read_text("utf-8") for path in ROOT.glob("fracreport/weibull/**/*.py"))
    cited = set(re.findall(r'ISO_27306\.formula\("([^"]+)"\)', code))
    in_use = {row.number for row in ROWS if row.source == "iso" and row.standing in IN_USE}
    assert {"B.4", "B.5"} <= cited <= in_use


def numbers_set_beside_equations(text):
    number = r"((?:[A-D]\.)?\d\d?[a-g]?)"
    text = re.sub(r"\\text\{([A-D]\.\d+)\}", r"\1", text)
    beside = (
        rf"(?m)(?:\\tag\{{{number}\}}|(?:quad|^|, |\. | {{2}}|\$ )\s*\({number}\)(?:\$\$)?\s*$)"
    )
    return {tag or plain for tag, plain in re.findall(beside, text)}


@pytest.mark.parametrize(
    ("source", "file", "unnumbered_in_our_copy"),
    [
        ("iso", "iso-27306-2016", set()),
        ("dawes", "dawes-ctod-design-curve", set()),
        ("ainsworth", "ainsworth-reference-stress", set()),
        ("mall-newman", "mall-newman-dugdale-compact", {"22"}),
        ("read", "read-applied-j", {"15e"}),
    ],
)
def test_the_numbering_is_that_of_the_source(source, file, unnumbered_in_our_copy):
    text = shared(f"sources/{file}.txt").read_text("utf-8")
    body, _, appendix = text.partition("\nAPPLIED J-INTEGRAL VALUES IN TENSILE PANELS\n")
    found = numbers_set_beside_equations(body)
    found |= {APPENDIX + number for number in numbers_set_beside_equations(appendix)}
    assert found == set(NUMBERING[source]) - unnumbered_in_our_copy
