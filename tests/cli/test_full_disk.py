"""A limit on the size of files stands in for a disk that fills up."""

import os
import resource
import subprocess
import sys

import pytest
from support import SPECS

SPEC = SPECS / "centre-crack.yaml"
AMPLE = 10_000_000


def with_room(size, folder, *arguments, unbuffered=""):
    with (folder / "printed").open("w") as printed:
        return subprocess.run(
            [sys.executable, "-B", "-m", "fracreport", *arguments],
            cwd=folder,
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
            stdout=printed,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
            check=False,
        )


@pytest.mark.parametrize(
    ("arguments", "unbuffered"), [(("calc", SPEC, "--json"), "1"), (("errata",), "")]
)
def test_standard_output_that_is_cut_short_is_an_error(tmp_path, arguments, unbuffered):
    done = with_room(100, tmp_path, *arguments, unbuffered=unbuffered)
    (said,) = done.stderr.splitlines()
    assert done.returncode == 2
    assert said.startswith("Standard output cannot be written")
    assert "Make room" in said


def test_a_batch_on_a_full_disk_stops_and_later_goes_on(tmp_path):
    batch = ("report", SPEC, "--each-case", "--format=json", "-o", "out")
    done = with_room(100, tmp_path, *batch)
    assert (done.returncode, "Make room" in done.stderr) == (2, True)
    assert [path.name for path in (tmp_path / "out").glob("*.[jp]*")] == []
    assert with_room(AMPLE, tmp_path, *batch).returncode == 0
    assert "1 made" in (tmp_path / "printed").read_text()
