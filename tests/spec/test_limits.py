"""Past a limit the refusal is clear, and fits in 1 GB of address space."""

import io
import os
import subprocess
import sys
import zipfile

import pytest
from saving import workbook
from support import spec_text

resource = pytest.importorskip("resource", reason="memory cannot be capped on this system")

TABLE_SPEC = spec_text(cases={"file": "data"})


def swollen_workbook(part, filler, size):
    output, source = (
        io.BytesIO(),
        zipfile.ZipFile(io.BytesIO(workbook([["name", "width [mm]"], ["a", "99"]]))),
    )
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(
                name, filler(source.read(name), size) if name.endswith(part) else source.read(name)
            )
    return output.getvalue()


def padded(data, size):
    return data + b" " * size


def with_entities(data, size):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10 if n else "x"}">' for n in range(size))
    return f"<!DOCTYPE s [{entities}]><sst><si><t>&e{size - 1};</t></si></sst>".encode()


def far_row(data, size):
    return data.replace(b'<row r="2"', f'<row r="{size}"'.encode())


INPUTS = {
    "large spec": (lambda: ("# " + "x" * 3_000_000, b""), "limit of 2 MB"),
    "deep nesting": (lambda: ("a: " + "[" * 100_000, b""), "limit of 20 levels"),
    "aliases": (
        lambda: (
            "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9 if n else ''}x]\n" for n in range(15)),
            b"",
        ),
        "aliases expanded",
    ),
    "large file": (lambda: (TABLE_SPEC, b"x" * 51_000_000), "limit of 50 MB"),
    "many rows": (
        lambda: (TABLE_SPEC, b"name,width [mm]\n" + b"a,99\n" * 1_100_000),
        "1048576 rows",
    ),
    "many cases": (lambda: (TABLE_SPEC, b"width [mm]\n" + b"99\n" * 260_000), "250000"),
    "many columns": (lambda: (TABLE_SPEC, b"name" + b",x" * 600 + b"\n"), "500 columns"),
    "one long line": (lambda: (TABLE_SPEC, b"," * 40_000_000), "characters on a line"),
    "swollen sheet": (
        lambda: (TABLE_SPEC, swollen_workbook("sheet1.xml", padded, 210_000_000)),
        "expands past",
    ),
    "swollen strings": (
        lambda: (TABLE_SPEC, swollen_workbook("Strings.xml", padded, 40_000_000)),
        "expands past",
    ),
    "entities": (
        lambda: (TABLE_SPEC, swollen_workbook("Strings.xml", with_entities, 12)),
        "damaged",
    ),
    "far row": (
        lambda: (TABLE_SPEC, swollen_workbook("sheet1.xml", far_row, 2_000_000_000)),
        "rows",
    ),
}


@pytest.mark.parametrize("name", INPUTS)
@pytest.mark.slow
def test_refusal(name, tmp_path):
    make, cause = INPUTS[name]
    spec, data = make()
    (tmp_path / "spec.yaml").write_text(spec, encoding="utf-8")
    (tmp_path / "data").write_bytes(data)
    done = subprocess.run(
        [sys.executable, "-m", "fracreport", "calc", tmp_path / "spec.yaml"],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)),
        check=False,
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
    assert cause in done.stderr
