"""The web page keeps a job's included files, its grid and its `null`s."""

import io
import zipfile

from browsing import downloaded, drop, field, headline, opened, spec_on, unzipped
from playwright.sync_api import expect

from fracreport.calculation import load_files

STEEL = """material: {yield_strength: 530 MPa, tensile_strength: 646 MPa, youngs_modulus: 206 GPa, yielding: continuous}
toughness: {ctod: {file: tests.csv}, specimen_thickness: 25 mm}
component: {type: centre-through}
load: {secondary_stress: 200 MPa, bending_stress: 10 MPa}
"""
JOB = """fracreport: 1
include: [lib/steel.yaml]
document: {title: Test}
component: {width: 250 mm, thickness: 25 mm, crack_length: 50 mm}
load:
  secondary_stress: null
cases:
  grid:
    load.membrane_stress: [50 MPa, 60 MPa]
assessments: [{id: a, method: fad}]
"""
TESTS = b"ctod [mm]\n0.068\n0.11\n0.12\n"
FILES = {"job.yaml": JOB.encode(), "lib/steel.yaml": STEEL.encode(), "lib/tests.csv": TESTS}


def test_a_job_is_opened_changed_and_saved(page):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in FILES.items():
            archive.writestr(name, content)
    drop(page, {"job.zip": data.getvalue()})
    assert "cceptable" in headline(page)
    strength = page.locator('[data-key="material.yield_strength"]')
    expect(strength).to_contain_text("From lib/steel.yaml, line 1: 530 MPa.")
    asked = page.locator("[aria-required]").evaluate_all(
        "boxes => boxes.filter(box => !box.value).map(box => box.dataset.control)"
    )
    assert asked == []
    expect(page.locator("#files")).not_to_contain_text("not used")

    field(page, "material.yield_strength").fill("5")
    expect(strength).not_to_contain_text("From lib")
    page.keyboard.type("00")
    assert "cceptable" in headline(page)
    saved = unzipped(downloaded(page, "#save"))
    assert saved | {"job.yaml": FILES["job.yaml"]} == FILES
    changed = {"material.yield_strength": "500 MPa"}
    assert load_files("job.yaml", saved).typed == load_files("job.yaml", FILES).typed | changed


def test_loose_files_are_sorted_and_a_blank_stays_a_blank(page):
    job = JOB.replace("method: fad", "method: fad, load: {bending_stress: }")
    opened(page, "job.yaml", job, {"steel.yaml": STEEL.encode(), "tests.csv": TESTS})
    field(page, "document.title").fill("Another")
    assert headline(page) == "No verdict"
    assert spec_on(page).count("null") == 1
    drop(page, {"steel.yaml": STEEL.replace("530", "510").encode()})
    expect(page.locator('[data-key="material.yield_strength"]')).to_contain_text("510 MPa")
