"""Tables in the web page: the panel that reads one, and the table of all cases."""

import csv
import io

from browsing import downloaded, drop, example, field, headline, opened, tree_on
from openpyxl import Workbook
from playwright.sync_api import expect
from support import SURFACE_FLAW, pdf_pages, spec_text
from tabled import reading

LOGGED = b"Time [h],Stress [MPa],SG 2\n0,50,10 MPa\n1,150,187 MPa\n2,20,20 MPa\n"


def workbook(hidden=(), **sheets):
    book, saved = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for line in hidden:
            sheet.row_dimensions[line].hidden = True
    book.save(saved)
    return saved.getvalue()


def cases_shown(page):
    headline(page)
    return page.locator("#results .cases tbody td:first-child").all_inner_texts()


def test_a_dropped_table_shows_its_columns_and_lets_them_be_changed(page):
    opened(page, "spec.yaml", spec_text(component=SURFACE_FLAW))
    drop(page, {"dig.csv": b"No,Depth [mm],By hand [mm],Length [mm]\nA,3,20,40\n"})
    expect(page.locator("#tables")).to_contain_text("crack depth")
    page.get_by_role("button", name="Use it so").click()
    expect(page.get_by_label("Depth [mm] is read as")).to_have_value("crack_depth")
    expect(page.locator("#tables")).to_contain_text("“Depth [mm]” as component.crack_depth")
    page.get_by_label("By hand [mm] is read as").select_option("crack_depth")
    expect(page.get_by_label("Depth [mm] is read as")).to_have_value("not read")
    expect(page.locator("#results")).to_contain_text("20 mm")
    depth = page.locator('[data-key="component.crack_depth"]')
    expect(depth).to_contain_text("cases give their own")
    # The panel follows the form, in which a column may go by its number.
    field(page, "cases.columns.crack_length").fill("2")
    expect(page.get_by_label("Depth [mm] is read as")).to_have_value("crack_length")


def test_a_history_is_offered_as_one_and_its_duration_is_in_view(page):
    changes = reading("history") | {"load": {"membrane_stress": "200 MPa"}}
    opened(page, "spec.yaml", spec_text(**changes), {"log.csv": LOGGED})
    expect(page.get_by_label("log.csv holds")).to_have_value("history")
    page.get_by_role("button", name="Use it so").click()
    expect(page.get_by_label("Stress [MPa] is read as")).to_have_value("membrane_stress")
    page.get_by_label("SG 2 is read as").select_option("bending_stress")
    expect(page.locator("#tables")).to_contain_text("“SG 2” as bending_stress")
    expect(field(page, "load.history.duration")).to_be_visible()


def test_a_file_that_is_named_alone_has_a_panel_and_keeps_its_name(page):
    changes = reading("history") | {"load": {"membrane_stress": "200 MPa", "history": "log.csv"}}
    opened(page, "spec.yaml", spec_text(**changes), {"log.csv": LOGGED})
    page.click("text=How log.csv is read")
    expect(page.get_by_label("Time [h] is read as")).to_have_value("time")
    field(page, "load.history.duration").fill("2 hours")
    assert tree_on(page)["load"]["history"] == {"file": "log.csv", "duration": "2 hours"}


def test_the_user_picks_the_sheet_and_the_kinds_and_typed_cases_are_not_lost(page, tmp_path):
    typed = [{"name": "mine", "component": {"crack_depth": "4 mm"}}]
    head = ["No", "Feature type", "Depth [mm]", "Length [mm]"]
    features = [["A", "Crack", 3, 40], ["B", "Metal loss", 9, 60], ["C", "Crack-like", 5, 40]]
    book = workbook(Summary=[head, ["Worst", "Crack", 5, 40]], Features=[head, *features])
    opened(page, "spec.yaml", spec_text(component=SURFACE_FLAW, cases=typed), {"ili.xlsx": book})
    expect(page.locator("#tables .error")).to_contain_text("Name the right one under Sheet.")
    page.get_by_label("Sheet of ili.xlsx").select_option("Features")
    expect(page.locator("#tables")).to_contain_text("covers 2 of the 3 rows")
    page.get_by_role("button", name="Use it in place of what is given for Cases").click()
    assert cases_shown(page) == ["C", "A"]
    expect(page.get_by_label("Metal loss (1) not a crack")).not_to_be_checked()
    page.screenshot(path=tmp_path / "panel.png")
    page.get_by_label("Metal loss (1)").check()
    page.get_by_label("Crack (1)", exact=True).uncheck()
    assert cases_shown(page) == ["B", "C"]
    assert "names other kinds of feature" in page.inner_text("#results")
    page.get_by_label("Do not choose rows by Feature type").click()
    assert headline(page) == "Not all valid"
    page.get_by_label("Choose rows of ili.xlsx by").select_option("Feature type")
    assert cases_shown(page) == ["C", "A"]
    page.get_by_label("Cases is given as").select_option("a list")
    assert tree_on(page)["cases"] == typed


def test_all_cases_are_sorted_filtered_downloaded_and_reported(page, tmp_path):
    rows = [f"F{n},{1 + n / 5:g},{40 + n},{'=north' if n % 2 else 'south'}" for n in range(60)]
    table = "\n".join(["name,crack_depth [mm],crack_length [mm],Place", *rows]).encode()
    cases = {"file": "t.csv", "carry": ["Place"]}
    opened(page, "job.yaml", spec_text(component=SURFACE_FLAW, cases=cases), {"t.csv": table})
    # The deepest and longest is the worst.
    assert cases_shown(page) == [f"F{n}" for n in range(59, 34, -1)]
    page.get_by_label("Sort by Crack depth").click()
    page.get_by_role("button", name="Show more").click()
    assert cases_shown(page) == [f"F{n}" for n in range(60)]
    page.get_by_placeholder("Filter").fill("north")
    page.screenshot(path=tmp_path / "cases.png")
    saved = downloaded(page, "text=Download these 30").decode("utf-8-sig")
    listed = list(csv.DictReader(io.StringIO(saved)))
    assert [row["case"] for row in listed] == [f"F{n}" for n in range(1, 60, 2)]
    assert (listed[1]["component.crack_depth as given"], listed[1]["Place"]) == (
        "1.6 mm",
        "'=north",
    )
    page.get_by_label("Open case F7", exact=True).click()
    expect(page.locator("#case .sketch")).to_contain_text("2.4 mm")
    page.screenshot(path=tmp_path / "case.png")
    assert "F7" in pdf_pages(downloaded(page, "[data-case-format=pdf]"))[0]


def test_a_file_of_an_example_opens_in_its_panel(page):
    example(page, "laboratory-files")
    for summary in page.locator("#tables summary").all():
        summary.click()
    expect(page.locator("#tables table")).to_have_count(2)
    assert page.locator("#tables .error").count() == 0


def test_a_question_on_a_file_is_answered_in_its_panel(page):
    book = workbook([3], Flaws=[["name", "crack_depth [mm]"], ["A", 3], ["B", 4]])
    spec = spec_text(component=SURFACE_FLAW, cases={"file": "t.xlsx"})
    opened(page, "s.yaml", spec, {"t.xlsx": book})
    page.get_by_role("button", name="Go to how t.xlsx is read").click()
    page.get_by_role("button", name="Hidden: read").click()
    assert cases_shown(page) == ["B", "A"]
