"""Each released commit, as `./run released` installs it."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest
from support import ROOT

RELEASES = dict(map(str.split, Path(__file__).with_name("commits.txt").read_text().splitlines()))


@dataclass(frozen=True)
class Release:
    version: str
    installed: Path
    folder: Path

    @property
    def data(self):
        """Its own `specs` and `templates`."""
        return next(self.installed.glob("lib/*/site-packages/fracreport/_data"))

    def run(self, *arguments, statuses=(0,)):
        environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        done = subprocess.run(
            [self.installed / "bin" / "fracreport", *map(str, arguments)],
            capture_output=True,
            encoding="utf-8",
            cwd=self.folder,
            env=environment | {"FRACREPORT_KEY_PASSPHRASE": "secret"},
            check=False,
        )
        assert done.returncode in statuses, done.stderr
        return done.stdout


@pytest.fixture(scope="module", params=RELEASES)
def release(request, tmp_path_factory):
    installed = ROOT / ".venv" / "releases" / request.param
    if not (installed / "installed").exists():
        pytest.skip("`./run released` installs the releases")
    release = Release(RELEASES[request.param], installed, tmp_path_factory.mktemp(request.param))
    assert release.run("--version") == f"fracreport {release.version}\n"
    return release
