"""Run by check-lower-bounds, in an empty folder, with the checkout as its argument."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from contextlib import closing
from http.client import HTTPConnection
from importlib import metadata
from pathlib import Path

from distributed import LocalCluster
from packaging.requirements import Requirement
from packaging.version import Version
from PIL import Image, ImageCms
from urllib3 import encode_multipart_formdata

PROGRAM = (sys.executable, "-m", "fracreport")
SPEC = Path("specs/centre-crack.yaml")


def fracreport(*arguments: object, status: int = 0) -> str:
    words = list(map(str, arguments))
    print("fracreport", *words, flush=True)
    done = subprocess.run([*PROGRAM, *words], capture_output=True, text=True, check=False)  # noqa: S603
    if done.returncode != status or "Traceback" in done.stderr:
        sys.exit(f"{done.stdout}{done.stderr}That failed. Raise the bound of the package at fault.")
    return done.stdout


def check_bounds_are_installed(checkout: Path) -> None:
    """A bound below what another package needs is passed over by the resolver, and never tried."""
    project = tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    untried = []
    for needed in map(Requirement, (*project["dependencies"], *extras["dask"], *extras["fe"])):
        if needed.marker is None or needed.marker.evaluate():
            installed = Version(metadata.version(needed.name))
            bounds = [Version(one.version) for one in needed.specifier if one.operator == ">="]
            if bounds != [installed]:
                untried.append(f"{needed}: the lowest that installs is {installed}. State that.")
    if untried:
        sys.exit("\n".join(untried))


def use_reports() -> None:
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    for mode in ("RGBA", "I;16"):
        Path(mode[0]).mkdir()
        Image.new(mode, (8, 8)).save(f"{mode[0]}/logo.png", icc_profile=profile)
    assert "report" in fracreport("--help")
    assert json.loads(fracreport("calc", SPEC, "--json"))["results"]
    fracreport("report", SPEC, "-o", "out", "--format", "pdf,html,json,docx,xlsx,csv")
    # The searches of these take long, and use no package that the others do not.
    slow = ("girth-criteria", "dig-list", "fatigue-embedded", "fatigue-toe")
    examples = sorted(path for path in Path("specs").glob("*.yaml") if path.stem not in slow)
    # One example shows an invalid case.
    fracreport("report", *examples, "-o", "all", "--format", "json", "--jobs", 2)
    fracreport(
        "tensile", "specs/tensile-test.csv", "--area", "78.54 mm²", "-o", "out", "--templates", "R"
    )
    fracreport("weibull", "specs/weibull/two-sets.yaml", "-o", "out", "--templates", "I")
    fracreport(
        "beta",
        "specs/weibull/surface-crack.yaml",
        "--coarse",
        "--m",
        20,
        "--cache",
        "fields",
        "--report",
        "out",
    )


def use_spreadsheet_input() -> None:
    from xlsxwriter import Workbook

    with Workbook("flaws.xlsx") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate((("name", "crack_length [mm]"), ("A", 20), ("B", 30))):
            sheet.write_row(line, 0, row)
    text = Path("specs/starter.yaml").read_text(encoding="utf-8")
    Path("tabled.yaml").write_text(f"{text}\ncases: {{file: flaws.xlsx}}\n", encoding="utf-8")
    results = json.loads(fracreport("calc", "tabled.yaml", "--json"))["results"]
    assert {result["case"] for result in results} == {"A", "B"}
    old = json.loads(
        fracreport("tensile", Path(sys.argv[1]) / "tests/cases/files/12-old-excel.xls", "--json")
    )
    assert round(old["tensile_strength"]["value"]) == 520


def use_frames_and_own_text(checkout: Path) -> None:
    subprocess.run([sys.executable, checkout / "examples/notebook.py", "out"], check=True)  # noqa: S603
    fracreport("report", "specs/pipeline.yaml", "-o", "out", "--format", "html")


def use_cluster() -> None:
    with LocalCluster(n_workers=1, dashboard_address=None, host="127.0.0.1") as cluster:  # type: ignore[no-untyped-call]
        options = ("--format", "json", "--scheduler", cluster.scheduler_address)
        assert "2 made" in fracreport(
            "report", "tabled.yaml", "--each-case", "-o", "dask", *options
        )


def use_signatures() -> None:
    os.environ["FRACREPORT_KEY_PASSPHRASE"] = "for this trial only"  # noqa: S105
    fracreport("report", "specs/starter.yaml", "-o", "out", "--format", "pdf")
    fracreport("trial-key", "A. Preparer", "-o", "key.p12")
    fracreport(
        "sign", "out/starter.pdf", "--role", "prepared", "--key", "key.p12", "-o", "signed.pdf"
    )
    assert json.loads(fracreport("verify", "signed.pdf", "--trust", "key.pem", "--json"))["ok"]


def ask(port: int, route: str, expected: int = 200, **files: Path) -> bytes:
    print("service", route, flush=True)
    with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        if files:
            parts = {name: (path.name, path.read_bytes()) for name, path in files.items()}
            body, kind = encode_multipart_formdata(parts)
            connection.request("POST", route, body, {"Content-Type": kind})
        else:
            connection.request("GET", route)
        answer = connection.getresponse()
        if answer.status != expected:
            sys.exit(f"That gave {answer.status}. Raise the bound of the package at fault.")
        return answer.read()


def use_service() -> None:
    line = [*PROGRAM, "serve", "--port=0", "--workers=1"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:  # noqa: S603
        try:
            assert process.stdout is not None
            port = int(re.findall(r"127\.0\.0\.1:(\d+)", process.stdout.readline())[0])
            for route in ("/", "/openapi.json", "/api/v1/health", "/api/v1/schema"):
                ask(port, route)
            ask(port, "/api/v1/validate", spec=SPEC)
            ask(port, "/api/v1/validate", 422, spec=Path("key.pem"))
            record = json.loads(ask(port, "/api/v1/calculate", spec=SPEC))
            assert record == json.loads(Path("out/centre-crack.json").read_bytes())
            pdf = ask(port, "/api/v1/render?format=pdf", spec=SPEC)
            assert pdf == Path("out/centre-crack.pdf").read_bytes()
            verdict = ask(port, "/api/v1/verify", pdf=Path("signed.pdf"), trust=Path("key.pem"))
            assert json.loads(verdict)["ok"]
        finally:
            process.terminate()


if __name__ == "__main__":
    check_bounds_are_installed(Path(sys.argv[1]))
    shutil.copytree(Path(sys.argv[1]) / "specs", "specs")
    use_reports()
    use_spreadsheet_input()
    use_frames_and_own_text(Path(sys.argv[1]))
    use_cluster()
    use_signatures()
    use_service()
