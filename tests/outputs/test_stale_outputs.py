"""What a run does with the files of earlier runs."""

import json
import os

import pytest
from support import command, pdf_pages, record_of, spec_text

import fracreport
from fracreport import report
from fracreport.outputs.ledger import LEDGER

OVERLOADED = {"load": {"membrane_stress": "400 MPa"}}
SIGNATURE = b"\n9 0 obj <</ByteRange [0 1 2 3]>> endobj\n"
LIST = "STALE-REPORTS.txt"


@pytest.fixture
def run(tmp_path):
    def run(formats, *options, **changes):
        (tmp_path / "plate.yaml").write_text(spec_text(**changes), encoding="utf-8")
        arguments = ("plate.yaml", "-o", "out", "--format", formats, *options)
        return command("report", *arguments, cwd=tmp_path)

    return run


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def digest(path):
    return json.loads(path.read_bytes())["digest"]


def stamps(folder, pattern="plate*"):
    return {path.name: (path.stat().st_ino, path.read_bytes()) for path in folder.glob(pattern)}


def append(path, data):
    path.write_bytes(path.read_bytes() + data)


def test_other_formats_are_made_again_but_signed_and_edited_ones_only_named(run, out):
    run("pdf,html,json,csv,xlsx")
    (out / "approved.pdf").write_bytes((out / "plate.pdf").read_bytes() + SIGNATURE)
    append(out / "plate.html", b"<p>My note</p>")
    before = stamps(out, "[ap]*")
    assert run("json").stderr == ""
    assert {name for name, _ in stamps(out, "[ap]*").items() - before.items()} == {"plate.json"}
    assert not (out / LIST).exists()

    done = run("json", **OVERLOADED)
    after = stamps(out, "[ap]*")
    assert done.returncode == 0
    assert {name for name in before if before[name] == after[name]} == {
        "approved.pdf",
        "plate.html",
    }
    assert digest(out / "plate.json") in pdf_pages(after["plate.pdf"][1])[0]
    assert b"unacceptable" in after["plate.csv"][1]
    assert "plate.pdf" in done.stdout
    for text in (done.stderr, (out / LIST).read_text()):
        signed, edited = text.splitlines()[-2:]
        assert "approved.pdf" in signed
        assert signed.endswith("it is signed.")
        assert "plate.html" in edited
        assert edited.endswith("it was edited.")

    append(out / "plate.pdf", SIGNATURE)
    signed = stamps(out)
    refused = run("pdf,json")
    assert (refused.returncode, stamps(out)) == (2, signed)
    assert all(f"plate.{kind} is stale" in refused.stderr for kind in ("pdf", "json", "csv"))
    assert "plate.html" not in refused.stderr

    # As in a folder of an earlier release, the files must speak for themselves.
    (out / LEDGER).unlink()
    assert [line.split()[0] for line in run("csv", **OVERLOADED).stderr.splitlines()] == [
        os.path.join("out", "plate.html")  # noqa: PTH118
    ]
    said = run("csv").stderr
    assert ("plate.pdf" in said, "plate.xlsx" in said, "plate.html" in said) == (True, True, False)


def test_the_reports_of_a_refused_spec_are_stale_until_it_is_mended(run, out, tmp_path):
    run("json,csv")
    before = stamps(out)
    mistyped = command("report", "elsewhere/plate.yaml", "-o", "out", cwd=tmp_path)
    for done in (mistyped, run("json", "--case", "none")):
        assert (done.returncode, "stale" in done.stderr) == (2, False)
    done = run("json", component={"width": 250})
    assert (done.returncode, done.stderr.count("is stale: its input is now refused")) == (2, 2)
    assert (stamps(out), "plate.csv" in (out / LIST).read_text()) == (before, True)
    assert (run("json").stderr, (out / LIST).exists()) == ("", False)


def test_without_a_ledger_only_a_sealed_record_is_replaced_and_no_stranger_is_named(run, out):
    run("json,csv")
    (out / LEDGER).unlink()
    for kind in ("pdf", "html"):
        (out / f"plate.{kind}").write_text("The user's own.")
    before = stamps(out)
    done = run("xlsx", **OVERLOADED)
    assert {name for name, _ in before.items() - stamps(out).items()} == {"plate.json"}
    (notice,) = done.stderr.splitlines()
    assert "plate.csv is stale" in notice


def test_new_templates_renew_a_page_and_leaving_them_out_does_not(run, out, tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "brand.css").write_text(":root { --accent: #123456; }")
    run("html")
    run("json", "--templates", "own")
    assert run("json").stderr == ""
    assert "#123456" in (out / "plate.html").read_text(encoding="utf-8")
    assert "without the templates" in run("json", **OVERLOADED).stderr


def test_render_renews_warns_and_returns_what_was_asked_for(tmp_path, monkeypatch):
    good, bad = record_of(), record_of(**OVERLOADED)
    fracreport.render(good, tmp_path, formats=["json", "csv"])
    assert fracreport.render(bad, tmp_path, formats=["csv"]) == [tmp_path / "spec.csv"]
    assert digest(tmp_path / "spec.json") == bad.digest

    def no_csv(record, name, *rest):
        if name == "csv":
            raise fracreport.RenderError("A library is missing.")
        return record.to_json().encode()

    with monkeypatch.context() as patch:
        patch.setattr(report, "document", no_csv)
        with pytest.warns(UserWarning, match=r"spec.csv is stale.*A library is missing"):
            fracreport.render(good, tmp_path, formats=["json"])
    fracreport.render(good, tmp_path, formats=["json"])
    assert b"unacceptable" not in (tmp_path / "spec.csv").read_bytes()


def test_a_tensile_test_that_is_read_anew_renews_its_other_files(tmp_path, out):
    def run(scale, formats):
        strains = [step / 10_000 for step in (*range(20), *range(20, 2000, 10))]
        stresses = [min(2e5 * e, 400 + 2000 * e - 7000 * e**2) * scale for e in strains]
        rows = (f"{e},{s}" for e, s in zip(strains, stresses, strict=True))
        (tmp_path / "test.csv").write_text("\n".join(["strain [-],stress [MPa]", *rows]))
        options = ("--values", "engineering", "-o", "out", "--format", formats)
        return command("tensile", "test.csv", *options, cwd=tmp_path)

    assert run(1, "json,csv").returncode == 0
    before = stamps(out, "*.csv")
    run(1, "json")
    assert stamps(out, "*.csv") == before
    run(1.05, "json")
    assert (out / "test-tensile.csv").read_bytes() != before["test-tensile.csv"][1]
    assert "test-tensile.csv is stale" in run(0, "json").stderr
