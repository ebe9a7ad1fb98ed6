"""A listing's rows: of which joint each is, of which kind, and whether it is a row at all."""

import pytest
from support import record_of
from tabled import account, notices, outcome, reading, refused

from fracreport.report.csv_text import results_csv

HEADER = "No,Joint,Distance [m],Event,WT [mm],Depth [mm]"
ROWS = [
    ",10,100.0,Girth weld,25,",
    "C1,,103.0,Crack,,4",
    ",20,112.0,Girth weld,12,",
    "M1,,113.0,Metal loss,,3",
    "C2,,119.0,Crack,,5",
    ",30,124.0,Girth weld,25,",
]
COLUMNS = {"columns": {"name": "No", "thickness": "WT", "crack_depth": "Depth"}, "ignore": "others"}
CRACKS = COLUMNS | {"where": {"Event": "Crack"}}
TIDY = "name,thickness [mm],crack_depth [mm]\nC1,25,4\nC2,12,5"


def listing(rows=ROWS, header=HEADER):
    return "\n".join((header, *rows))


def without(column, rows):
    lines = [line.split(",") for line in (HEADER, *rows)]
    return "\n".join(",".join(cells[:column] + cells[column + 1 :]) for cells in lines)


def verdicts(data, **keys):
    return {case: verdict for case, (verdict, _) in outcome("cases", data, **keys).items()}


def test_a_listing_that_runs_backwards_is_filled_up():
    tidy = outcome("cases", TIDY)
    assert outcome("cases", listing(), **CRACKS, fill_down="WT") == tidy
    for data in (listing(ROWS[::-1]), without(2, ROWS[::-1])):
        assert "Write `fill_up`" in refused("cases", data, **CRACKS, fill_down="WT")
        assert outcome("cases", data, **CRACKS, fill_up="WT") == tidy
    assert "Write `fill_down`" in refused("cases", listing(), **CRACKS, fill_up="WT")


BLANK = [row.replace("weld,12", "weld,") for row in ROWS]


@pytest.mark.parametrize(
    "data",
    [
        listing(BLANK),
        without(1, BLANK),
        without(1, BLANK).replace("Girth weld", "Soudure"),
        listing([row.replace("Girth weld", "") for row in BLANK]),
        listing([ROWS[0], ROWS[1], ROWS[4], ROWS[2], ROWS[5]]),
    ],
)
def test_no_row_takes_the_wall_of_another_joint_or_of_the_spec(data):
    found = verdicts(data, **CRACKS, fill_down=["WT"])
    assert (found["C1"] != "invalid", found["C2"]) == (True, "invalid")


def test_other_words_for_the_order_and_a_listing_with_none():
    backwards = without(1, ROWS[::-1]).replace("Distance", "Abs. position")
    assert "Write `fill_up`" in refused("cases", backwards, **CRACKS, fill_down="WT")
    bare = "No,WT [mm],Depth [mm]\nC1,25,4\nC2,,5"
    assert "table-joints" in notices("cases", bare, **COLUMNS, fill_down="WT")


@pytest.mark.parametrize(
    ("heading", "kind"),
    [("Type", "GENE"), ("Anomaly class", "Ext. Loss"), ("Category", "Metal loss (no crack)")],
)
def test_other_words_for_metal_loss(heading, kind):
    assert (
        verdicts(f"No,{heading},WT [mm],Depth [mm]\nM,{kind},25,3\nC,Crack,25,3", **COLUMNS)["M"]
        == "invalid"
    )


def test_other_kinds_are_cracks_only_where_the_spec_says_so():
    data = listing(["C1,,1,Crack,25,4", "M1,,2,Metal loss,25,3", "D1,,3,Dent with crack,25,3"])
    assert [one == "invalid" for one in verdicts(data, **COLUMNS).values()] == [False, True, False]
    named = COLUMNS | {"where": {"Event": ["Crack", "Metal loss"]}}
    results = record_of({"t": data}, **reading("cases", **named)).results
    assert [one.verdict for one in results] == ["acceptable"] * 2
    assert "[`table-kinds`]" in " ".join(results[1].warnings)


@pytest.mark.parametrize(
    ("kind", "is_read"),
    [
        ("Crack.", True),
        ("crack_x000D_", True),
        ("#N/A", False),
        ("Cracks", False),
        ("Carck", False),
    ],
)
def test_where_drops_no_row_that_may_be_meant(kind, is_read):
    found = verdicts(listing(["C1,,1,Crack,25,4", f"C2,,2,{kind},25,4"]), **CRACKS)
    assert found["C2"] == (found["C1"] if is_read else "invalid")


@pytest.mark.parametrize("last", ["Total,37,9", "Total: 2 features,,", "Summe,,9"])
def test_a_row_of_totals_is_no_case_and_the_first_page_says_so(last):
    record = record_of({"t": f"{TIDY}\n{last}"}, **reading("cases"))
    assert [one.case for one in record.results] == ["C1", "C2"]
    assert record.listing.selection == "Rows of totals that are left out: 1 (line 4)."


def test_a_mark_before_a_name_is_no_comment():
    data = f"{TIDY}\n#3,25,4\n#F4,25,4\n# F5,25,4\n# end of the run"
    assert list(verdicts(data)) == ["C1", "C2", "#3", "#F4"]
    assert "2 of comment" in account("cases", data)
    results = record_of({"t": data}, **reading("cases")).results
    assert "marked as comments, and so are not read: line 6" in " ".join(results[0].warnings)


@pytest.mark.parametrize(
    "stated", [{"energy": "99 J", "temperature": "-20 °C"}, {"temperature": "-20 °C"}]
)
def test_a_charpy_energy_can_be_a_column(stated):
    def toughness(charpy, **changes):
        changes |= reading("charpy") | {
            "toughness": reading("charpy")["toughness"] | {"charpy": charpy}
        }
        files = {"t": "No,CVN [J]\nA,21\nB,48"}
        return [one.values["K_mat"].value for one in record_of(files, **changes).results]

    typed = [
        toughness({"energy": f"{energy} J", "temperature": "-20 °C"})[0] for energy in (21, 48)
    ]
    cases = {"file": "t", "columns": {"name": "No", "charpy": "CVN"}}
    assert toughness(stated, cases=cases) == typed


def test_a_carried_cell_is_whole_in_the_csv():
    note = "Found by shear wave from the north side, and confirmed by grinding"
    record = record_of(
        {"t": f'crack_depth [mm],Note\n4,"{note}"'}, **reading("cases", carry="Note")
    )
    assert note in results_csv(record).decode()
    assert record.listing.shown("line 2") == (f"{note[:40]}…",)


def test_cracks_that_a_filter_on_their_kind_leaves_out_draw_a_warning():
    listing = (
        "name,Feature type,Line,crack_depth [mm]\nA,Crack,1,3\nB,Metal loss,1,9\nC,Crack,2,4\n"
    )
    keys = {"where": {"Feature type": ["Crack"], "Line": ["1"]}}
    assert "table-cracks" not in notices("cases", listing, **keys)
    newer = listing + "D,SCC,1,20\n"
    (result,) = record_of({"t": newer}, **reading("cases", **keys)).results
    assert "cracks that are not assessed: “SCC” (1)" in " ".join(result.warnings)
