"""Each released commit, as `./run released` installs it."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
from support import ROOT, Commands

RELEASES = dict(map(str.split, Path(__file__).with_name("commits.txt").read_text().splitlines()))
# uv compiles nothing, so without bytecode each command would compile all that it imports.
_ENVIRONMENT = {
    key: value
    for key, value in os.environ.items()
    if key not in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
} | {"FRACREPORT_KEY_PASSPHRASE": "secret"}


@cache
def _commands_of(installed):
    return Commands(installed / "bin" / "python", _ENVIRONMENT)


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
        done = _commands_of(self.installed).run(
            list(map(str, arguments)), self.folder, _ENVIRONMENT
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


def pytest_collection_modifyitems(items):
    """A release takes minutes to issue its signed reports, and CI has the fixtures of those."""
    for item in items:
        if {"release", "issued"} <= set(item.fixturenames):
            item.add_marker(pytest.mark.thorough)
