"""Inspection listings as they arrive, and the ways in which a column could be lost or mistaken."""

import csv
import io
import subprocess
from pathlib import Path

import pytest
import xlsxwriter
import xlwt
from support import (
    FILES,
    SURFACE_FLAW,
    command,
    load_text,
    pdf_pages,
    record_of,
    refusal,
    spec_text,
    values,
)

import fracreport
from fracreport.catalogue.vocabulary import VOCABULARY
from fracreport.report import document
from fracreport.signoff.contents import check_contents
from fracreport.spec.survey.first_look import survey

SIZES = {"crack_depth": "Depth", "crack_length": "Length"}


def case(name):
    return fracreport.assess(fracreport.load(FILES / f"{name}.yaml"))


def margins(record):
    return [(one.verdict, round(values(one)["load_factor"], 3)) for one in record.results]


def changes(data, more=None, **keys):
    cases = {"file": "f.csv", **keys}
    return {"files": {"f.csv": data}, "component": SURFACE_FLAW, "cases": cases, **(more or {})}


def read(data, name="crack_depth", **keys):
    return [values(one).get(name) for one in record_of(**changes(data, **keys)).results]


def warnings(data, **keys):
    return " ".join(record_of(**changes(data, **keys)).results[0].warnings)


@pytest.mark.parametrize("name", ["01-ignore-drops-mapped-column", "13c-where"])
def test_a_listing_gives_what_its_flaws_give_when_typed(name):
    assert margins(case(name)) == margins(case("01-control"))
    assert margins(case(name)) == [("acceptable", 1.552), ("unacceptable", 0.593)]


@pytest.mark.parametrize(
    ("header", "keys"),
    [
        ("Depth [%],Depth [mm]", {"columns": {"crack_depth": "Depth"}, "ignore": "Depth [%]"}),
        ("Depth [%],Depth [mm]", {"columns": {"crack_depth": "Depth [mm]"}, "ignore": "Depth"}),
        ("Depth %,Depth mm", {"columns": {"crack_depth": "Depth [mm]"}, "ignore": "Depth %"}),
        ("Depth,Depth\n%,mm", {"columns": {"crack_depth": "Depth (mm)"}, "ignore": "others"}),
        ("Depth [mm],Depth [mm]", {"columns": {"crack_depth": 2}, "ignore": 1}),
        ("crack_depth [%],crack_depth [mm]", {"ignore": "crack_depth [%]"}),
        ("D [mm],d [mm]", {"columns": {"crack_depth": "d"}, "ignore": "D"}),
    ],
)
def test_ignoring_a_column_leaves_its_namesake(header, keys):
    assert read(f"{header}\n30,7", **keys) == [7]


@pytest.mark.parametrize(
    ("data", "keys", "cause"),
    [
        (
            "Depth [mm]\n7",
            {"columns": {"crack_depth": "Depth"}, "ignore": "Depth [mm]"},
            "under `columns` too",
        ),
        (
            "Depth [%],Depth [mm]\n30,7",
            {"columns": {"crack_depth": "Depth"}},
            "more than one column",
        ),
        ("Depth [mm]\n7", {"columns": {"crack_depth": "Deep"}}, "The headings are: “Depth [mm]”"),
        (
            "a [mm],b [mm]\n7,8",
            {"columns": {"crack_depth": "a", "component.crack_depth": "b"}},
            "takes one column",
        ),
        ("a [mm]\n7", {"columns": {"depth": "a"}}, "Did you mean `crack_depth`"),
        ("crack_depth [%]\n7", {"units": {"crack_depth": "mm"}}, "in %, but the spec in mm"),
        ("crack_depth %\n7", {"units": {"crack_depth": "mm"}}, "in %, but the spec in mm"),
        ("crack_depth [%]\n0.35\n0.8", {}, "fractions of the wall"),
        (
            "crack_depth [mm]\n20\n\nname,crack_depth [mm]\nA,1",
            {},
            "line 1: This line heads another",
        ),
        (
            "crack_depth [mm]  crack_length [mm]\n                  12",
            {},
            "spaces do not show which",
        ),
        ("crack_depth [%]\n0.35\n0.8\n10%", {}, "fractions of the wall"),
        (
            "event,crack_depth [mm]\nCrack,2\nevent,crack_depth [in]\nCrack,0.6",
            {"where": {"event": "Crack"}},
            "line 3: This line heads another",
        ),
        ("5,40\n6,50", {}, "one number with a decimal comma, or two"),
        ("5,40\n6,50", {"separator": "comma"}, "no line of headings"),
        ("crack_depth [mm],event\n5,Crack", {"where": {"event": "Dent"}}, "holds: “Crack” (1)"),
        ("crack_depth [mm],a,b,c,d\n5,1,2,3,4", {"carry": list("abcd")}, "room for 3"),
    ],
)
def test_what_is_unclear_is_refused(data, keys, cause):
    assert cause in refusal(**changes(data, **keys))


def test_a_flaws_width_is_not_the_plates():
    with pytest.raises(fracreport.SpecError, match="Which is meant"):
        case("02-flaw-width-taken-as-plate")
    assert [margin for _, margin in margins(case("02-control"))] == pytest.approx(
        [1.158, 1.352], abs=1.1e-3
    )
    data = "Depth [mm],Length [mm],Width [mm]\n5,40,300"
    for keys in ({"ignore": "others"}, {"ignore": "Width"}, {"carry": "Width"}):
        assert (read(data, "W", columns=SIZES, **keys), warnings(data, columns=SIZES, **keys)) == (
            [500],
            "",
        )
    named = SIZES | {"width": "Width"}
    assert (read(data, "W", columns=named), warnings(data, columns=named)) == ([300], "")


@pytest.mark.parametrize(
    ("data", "keys", "warning"),
    [
        ("crack_depth [mm],Width [mm]\n5,300", {}, "or the flaw's width, and is read as the first"),
        (
            "ctod [mm],Temperature [°C]\n0.2,20",
            {"more": {"material": {"temperature": "-40 °C"}}},
            "that of a test",
        ),
        (
            "Depth [mm],Length [mm],WT [mm]\n5,40,9",
            {"columns": SIZES, "ignore": "others"},
            "“WT [mm]” is not read",
        ),
        (
            "Depth [mm],Length [mm],Height [mm]\n2,40,9",
            {"columns": SIZES, "ignore": "others"},
            "“Height [mm]” is not",
        ),
        (
            "Depth [mm],Length [mm],Force [kN]\n2,40,9",
            {"columns": SIZES, "ignore": "others"},
            "looks like `force`",
        ),
        *(
            (
                f"Depth [mm],Length [mm],{heading}\n2,40,9",
                {"columns": SIZES, **keys},
                f"“{heading}” is not",
            )
            for heading, keys in (
                ("Max depth [mm]", {"ignore": "others"}),
                ("Wall Thk [mm]", {"ignore": "others"}),
                ("Remaining thickness (UT)", {"ignore": "others"}),
                ("WT [mm]", {"carry": "WT"}),
                ("WT [mm]", {"where": {"WT": "9 mm"}}),
            )
        ),
    ],
)
def test_a_column_that_may_matter_is_warned_of(data, keys, warning):
    assert warning in warnings(data, **keys)


def test_others_drops_no_column_that_is_headed_by_its_key():
    data = "Depth [mm],Length [mm],Type,Joint length [m],WT [mm],bending_stress [MPa]\n5,40,SCC,12,9,80"
    keys = {"columns": SIZES, "ignore": ["others", "WT"]}
    assert (read(data, "sigma_b", **keys), warnings(data, **keys)) == ([80], "")
    (result,) = record_of(**changes(data.replace("SCC", "centre-through"), **keys)).results
    assert result.sketch.type == "centre-through"


def test_one_column_may_give_two_keys():
    keys = {"columns": {"crack_depth": "Size", "crack_length": "Size"}}
    assert read("Size [mm]\n8", **keys) == read("Size [mm]\n8", "crack_length", **keys) == [8]


def test_a_name_like_a_unit_does_not_make_a_row_of_units():
    assert read("name,crack_depth\nC,9 mm\nD,2 mm") == [9, 2]


@pytest.mark.parametrize(
    "column", ["[%]\n30", "(%WT)\n30", "% of wall\n30", "%\n30", "\n30%", "[fraction]\n0.3"]
)
def test_a_share_of_the_specs_wall(column):
    assessments = [
        {"id": "a", "method": "fad"},
        {"id": "b", "method": "fad", "component": {"thickness": "1 in"}},
    ]
    first, second = record_of(
        **changes(f"crack_depth {column}", {"assessments": assessments})
    ).results
    assert [values(one)["crack_depth"] for one in (first, second)] == pytest.approx([7.5, 7.62])
    assert next(s.origin.typed for s in second.steps if s.name == "crack_depth") == "30 % of 1 in"


def test_a_wall_that_stands_only_on_the_row_of_each_weld():
    data = "joint,event,Depth [%],Length [mm],WT [mm]\n10,Weld,,,20\n,Crack,25,40,\n20,Weld,,,12\n,Crack,50,30,\n,Crack,10,30,"
    keys = {
        "columns": SIZES | {"thickness": "WT", "name": ["joint", "event"]},
        "where": {"event": "crack"},
    }
    record = record_of(**changes(data, fill_down=["WT", "joint"], **keys))
    assert {one.case: values(one)["crack_depth"] for one in record.results} == pytest.approx(
        {"10 / Crack": 5, "20 / Crack": 6, "20 / Crack (line 6)": 1.2}
    )
    assert "blank in the table" in warnings(data, **keys)
    alone = fracreport.calculation.assess_one(
        load_text(
            spec_text(
                component=SURFACE_FLAW,
                cases={"file": "f.csv", "fill_down": ["WT", "joint"], **keys},
            ),
            {"f.csv": data},
        ),
        "20 / Crack",
    )
    assert values(alone.results[0])["crack_depth"] == 6


def test_the_filter_loses_no_flaw_in_silence():
    data = "event,crack_depth [mm]\nCrack,5\nCrack-like,20\n,21\nWeld,\n,\nNote,1,Crack"
    record = record_of(**changes(data, where={"event": "Crack"}))
    assert [(one.case, one.verdict) for one in record.results] == [
        ("line 2", "acceptable"),
        ("line 4", "invalid"),
        ("line 7", "invalid"),
    ]
    assert record.listing.selection == (
        "This covers 3 of the 5 rows of f.csv: those where “event” is “Crack”. It leaves out 2: "
        "“Crack-like” (1), “Weld” (1). A flaw's size is given in 1 of those. "
        "Rows that the filter cannot place: 1."
    )
    assert read(data.rpartition("\n")[0], where={"event": ["Crack", ""]}) == [5, 21]


@pytest.mark.slow
def test_carried_cells_and_the_rows_left_out_reach_every_document():
    data = "event,Dist,verdict,crack_depth [mm]\n,m,,\nCrack,1203.25,=<b>dig</b> now,5\nWeld,1210,,\nCrack,1215.5,,24"
    record = record_of(**changes(data, where={"event": "Crack"}, carry=["Dist", "verdict"]))
    rows = list(csv.DictReader(io.StringIO(document(record, "csv").decode("utf-8-sig"))))
    assert [rows[0][key] for key in ("Dist [m]", "verdict (listed)", "verdict")] == [
        "1203.25",
        "'=<b>dig</b> now",
        "acceptable",
    ]
    assert b"&lt;b&gt;dig" in document(record, "html")
    pdf = document(record, "pdf")
    pages = pdf_pages(pdf)
    assert "It leaves out 1: “Weld” (1)." in pages[0]
    assert "line 3 1203.25 =<b>dig</b> now 5 " in " ".join(pages)
    assert check_contents(pdf, None).faults == []
    assert fracreport.Record.from_json(record.to_json()).listing == record.listing


def test_common_headings_are_offered_as_keys_in_one_message():
    with pytest.raises(fracreport.SpecError) as caught:
        case("13a-tally-as-is")
    (problem,) = caught.value.problems
    assert (
        '{crack_depth: "depth [%]", crack_length: "length [mm]", thickness: "wall [mm]"}'
        in problem.mend
    )
    data = "No.,Depth (mm),Height (mm),Joint length (m),Length (mm),WT (mm)\n1,9,3,12,40,25"
    assert (
        '{name: No., crack_depth: "Height (mm)", crack_length: "Length (mm)", thickness: "WT (mm)"}'
        in refusal(**changes(data))
    )


def scripted(formula_column, **options):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["crack_depth [mm]", formula_column])
        sheet.write(1, 0, 5)
        sheet.write_formula(1, 1, "=A2*50", **options)
    return output.getvalue()


def test_a_formula_that_a_script_left_at_zero(tmp_path):
    with pytest.raises(fracreport.SpecError, match="C2 holds a formula that was never calculated"):
        case("05-uncalculated")
    assert read(scripted("notes")) == [5]
    assert read(scripted("bending_stress [MPa]", value=250), "sigma_b") == [250]
    assert "never calculated" in refusal(**changes(scripted("event"), where={"event": 0}))
    (tmp_path / "a.xlsx").write_bytes(scripted("bending_stress [MPa]"))
    line = f"soffice -env:UserInstallation={tmp_path.as_uri()}/user --headless --convert-to xlsx --outdir saved a.xlsx"
    subprocess.run(line.split(), cwd=tmp_path, check=True, capture_output=True)
    saved = (tmp_path / "saved" / "a.xlsx").read_bytes()
    assert "never calculated" in refusal(**changes(saved))


def test_an_old_workbook_keeps_percentages_and_hides_its_hidden_sheets():
    book, output = xlwt.Workbook(), io.BytesIO()
    for title, share in (("Now", 0.3), ("Before", 0.1)):
        sheet = book.add_sheet(title)
        sheet.visibility = int(title == "Before")
        sheet.write(0, 0, "crack_depth")
        sheet.write(1, 0, share, xlwt.easyxf(num_format_str="0%"))
    book.save(output)
    assert read(output.getvalue()) + read(output.getvalue(), sheet="before") == pytest.approx(
        [7.5, 2.5]
    )


def test_the_block_that_init_writes_reads_the_listing(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "tally.csv").write_bytes((FILES / "13-tally.csv").read_bytes())
    done = command("init", "--from", "in/tally.csv", "specs/block.yaml", cwd=tmp_path)
    assert "crack_depth, as a share of the wall" in done.stdout
    spec = (FILES / "13a-tally-as-is.yaml").read_text().replace("cases: {file: 13-tally.csv}\n", "")
    block = tmp_path / "specs" / "block.yaml"
    block.write_text(spec + block.read_text("utf-8"), "utf-8")
    record = fracreport.assess(fracreport.load(block))
    assert margins(record) == margins(case("01-control"))
    assert record.listing.of("line 4") == ("3.2", "09:00")
    assert "already exists" in command("init", "--from", "in/tally.csv", block, cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("02-flaw-width.csv", 'crack_length: "Length [mm]"}\n  ignore: others'),
        ("01-two-depths.csv", "not read; or else this is crack_depth"),
        ("07-standard-travel.TRA", "columns: {force: Standard force, extension: Standard travel}"),
        ("09-no-header.csv", "Still to settle: 09-no-header.csv, line 1: The table has no line"),
        ("14-ctod-across.csv", "toughness:\n  ctod:\n    file: 14-ctod-across.csv"),
        ("15-charpy.csv", "toughness:\n  charpy:"),
        ("10-polish.csv", "`--encoding cp1250`"),
    ],
)
@pytest.mark.slow
def test_init_looks_at_each_kind_of_table(name, expected):
    done = command("init", "--from", name, cwd=FILES)
    assert expected in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("data", "keys", "depths"),
    [
        ("Pipeline,Length,Diameter\nLine 4,1200,610\n\nname,crack_depth [mm]\nB,2", {}, [2]),
        (
            "F1,7\nF2,2",
            {"columns": {"name": 1, "crack_depth": 2}, "units": {"crack_depth": "mm"}},
            [7, 2],
        ),
        (
            "F1,>7\nF2,2",
            {"columns": {"name": 1, "crack_depth": 2}, "units": {"crack_depth": "mm"}},
            [None, 2],
        ),
        ("e,crack_depth [mm]\nC,7\ne,crack_depth [mm]\nC,2", {"where": {"e": "C"}}, [7, 2]),
    ],
)
def test_no_row_is_lost_to_a_header(data, keys, depths):
    assert read(data, **keys) == depths


def test_others_keeps_a_toughness():
    data = "Depth [mm],Length [mm],K [MPa√m]\n5,40,20"
    assert read(data, "K_mat", columns=SIZES, ignore="others") == [20]


def test_a_record_with_carried_columns_and_no_filter_opens_again():
    table = {"c": "name,crack_length [mm],Joint\nA,12,7"}
    record = record_of(table, cases={"file": "c", "carry": ["Joint"]})
    assert fracreport.Record.from_json(record.to_json()).listing.of("A") == ("7",)


@pytest.mark.parametrize(
    ("heading", "cell", "use"),
    [
        ("Pressure [bar]", "20", "pressure"),
        ("J [kN/m]", "90", "j"),
        ("Width [mm]", "9", "not read"),
    ],
)
def test_the_first_look_says_what_will_really_be_read(heading, cell, use):
    table = f"No,Depth [mm],Length [mm],Notes by,{heading}\nA,5,40,me,{cell}".encode()
    found = survey(Path("d.csv"), "d.csv", {}, "cases", VOCABULARY, {"d.csv": table})
    assert found.columns[-1] == (heading, cell, use)
    assert (f"“{heading}” as" in " ".join(found.findings)) == (use != "not read")
