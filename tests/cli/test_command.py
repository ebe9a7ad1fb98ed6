import json
import os
import subprocess
import sys

import pytest
from support import FIXTURES, SPECS, SURFACE_FLAW, command, shared, spec_text

import fracreport


@pytest.fixture
def write(tmp_path):
    def spec(name="plate.yaml", **changes):
        (tmp_path / name).write_text(spec_text(**changes), encoding="utf-8")
        return tmp_path / name

    return spec


def python(code):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, encoding="utf-8", check=False
    )


def test_equal_input_gives_equal_bytes_from_any_folder_at_any_time(write, tmp_path):
    spec = write()
    assert command("report", spec, "-o", tmp_path / "one").returncode == 0
    elsewhere = os.environ | {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7", "LC_ALL": "C"}
    assert command("report", spec.name, "-o", "two", cwd=tmp_path, env=elsewhere).returncode == 0
    for name in ("plate.pdf", "plate.html", "plate.json"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
    assert str(tmp_path) not in (tmp_path / "one" / "plate.json").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("changes", "flags", "status"),
    [
        ({}, ["--strict"], 0),
        ({"load": {"membrane_stress": "400 MPa"}}, [], 0),
        ({"load": {"membrane_stress": "400 MPa"}}, ["--strict"], 1),
        ({"component": SURFACE_FLAW | {"crack_length": "4 mm"}}, ["--strict"], 3),
    ],
)
def test_exit_status(write, tmp_path, changes, flags, status):
    assert (
        command(
            "report", write(**changes), "-o", tmp_path, "--format", "html,json", *flags
        ).returncode
        == status
    )
    assert (tmp_path / "plate.html").exists()


def test_a_bad_spec_writes_nothing(write, tmp_path):
    done = command("report", write("bad.yaml", component={"width": 250}), "-o", tmp_path / "out")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(
        f"{tmp_path / 'bad.yaml'}, line 17, component.width: “250” has no unit."
    )
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "arguments",
    [
        ["calc", "none.yaml"],
        ["calc", "."],
        ["report", "plate.yaml", "--format", "doc"],
        ["report", "plate.yaml", "--format", "json", "-o", "plate.yaml"],
        ["calc", "plate.yaml", "--case", "x"],
    ],
)
def test_bad_arguments_are_clear_errors(write, tmp_path, arguments):
    write()
    done = command(*arguments, cwd=tmp_path)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)


def test_a_signed_pdf_and_an_input_are_never_overwritten(tmp_path):
    from fracreport.system.output import write_files

    signed, source = tmp_path / "a.pdf", tmp_path / "a.json"
    signed.write_bytes(b"%PDF-1.7 /ByteRange [0 1 2 3]")
    source.write_bytes(b"{}")
    for path, cause in ((signed, "is signed"), (source, "is an input")):
        with pytest.raises(fracreport.FracreportError, match=cause):
            write_files({tmp_path / "a.html": b"", path: b"new"}, keep=[b"{}"])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.json", "a.pdf"]


def test_calc_prints_a_table_and_keeps_markup_as_text(write):
    done = command("calc", write(document={"title": "[bold]x[/] :smile:"}), "--case", "base")
    assert done.stdout.startswith("[bold]x[/] :smile:\n")
    assert "base acceptable 86.13 0.7075 0.7502 0.8943 1.154" in " ".join(done.stdout.split())
    assert "Lr = sigma_ref/sigma_Y = 375/530 = 0.7075" in done.stdout


def test_calc_imports_nothing_heavy():
    done = python(
        "import sys, fracreport.cli\n"
        f"sys.argv = ['', 'calc', {str(SPECS / 'centre-crack.yaml')!r}]\n"
        "try: fracreport.cli.main()\n"
        "finally: print({'matplotlib', 'pandas', 'weasyprint', 'scipy', 'jinja2'} & set(sys.modules))"
    )
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "set()")


def test_without_pango_html_works_and_pdf_says_what_to_install(write, tmp_path):
    done = python(
        "import cffi, fracreport\n"
        "def missing(*arguments): raise OSError('cannot load library')\n"
        "cffi.FFI.dlopen = missing\n"
        f"record = fracreport.assess(fracreport.load({str(write())!r}))\n"
        f"fracreport.render(record, {str(tmp_path)!r}, formats=['html', 'json'])\n"
        f"try: fracreport.render(record, {str(tmp_path)!r})\n"
        "except fracreport.RenderError as error: print(error)"
    )
    assert done.stdout.startswith("A PDF needs the Pango library")
    assert sorted(path.suffix for path in tmp_path.glob("plate.*")) == [".html", ".json", ".yaml"]


def test_init_gives_a_spec_that_runs_and_overwrites_nothing(tmp_path):
    assert command("init", "new.yaml", cwd=tmp_path).returncode == 0
    assert command("calc", "new.yaml", "--strict", cwd=tmp_path).returncode == 0
    assert command("init", "new.yaml", cwd=tmp_path).returncode == 2
    assert command("init").stdout == (tmp_path / "new.yaml").read_text(encoding="utf-8")


def test_schema_is_json():
    assert "assessments" in json.loads(command("schema").stdout)["required"]


def test_the_centre_crack_of_the_contract_runs():
    record = json.loads(command("calc", shared("specs/centre-crack.yaml"), "--json").stdout)
    assert [result["values"]["Kr"]["value"] for result in record["results"]] == pytest.approx(
        [0.75019, 0.264], abs=5e-6
    )


def test_version_1_of_spec_and_record_still_open():
    folder = FIXTURES / "v1"
    text = (folder / "record.json").read_text(encoding="utf-8")
    stored = fracreport.Record.from_json(text)
    assert stored.to_dict() == json.loads(text)
    assert b"Acceptable" in fracreport.report.document(stored, "html")
    again = fracreport.assess(fracreport.load(folder / "spec.yaml"))
    for old, new in zip(stored.results, again.results, strict=True):
        assert new.verdict == old.verdict
        assert {key: new.values[key].value for key in old.values} == pytest.approx(
            {k: v.value for k, v in old.values.items()}
        )


def test_the_public_api():
    assert set(fracreport.__all__) >= {
        "load",
        "assess",
        "render",
        "Record",
        "Spec",
        "SpecError",
        "RenderError",
        "FracreportError",
    }


def test_the_four_methods_of_the_contract_run():
    record = json.loads(command("calc", shared("specs/other-methods.yaml"), "--json").stdout)
    keys = ("a_max", "ctod_applied", "J", "J")
    found = [
        result["values"][key]["value"] for result, key in zip(record["results"], keys, strict=True)
    ]
    assert found == pytest.approx([15.272, 0.020431, 103.6, 39.70], rel=5e-4)
