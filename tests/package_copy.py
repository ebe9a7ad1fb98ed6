"""A copy of the package, to which a test adds files that the product does not ship."""

import json
import os
import shutil
import subprocess
import sys

from support import ROOT


def copy_package(folder):
    for name in ("fracreport", "templates", "specs"):
        shutil.copytree(ROOT / name, folder / name)


def run_in_copy(folder, script, *arguments):
    """The JSON that `script` prints when it imports the copy in `folder`."""
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(folder)},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
