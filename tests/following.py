"""Doing what a page of the manual tells its reader to do.

`python tests/following.py` renews the manual's pictures of first pages.
"""

import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

from PIL import Image
from support import ROOT, command, pdf_pages

DOCS = ROOT / "docs"
PICTURED = [DOCS / "tutorial.md", *sorted((DOCS / "jobs").glob("*.md"))]
_PARTS = re.compile(r"^```(sh|yaml)\n(.*?)^```|^> ([^\n]*)", re.MULTILINE | re.DOTALL)


def follow(page, folder):
    """Saves each spec and runs each command. Yields each quotation, with what it should be from."""
    shown = ""
    for language, block, quotation in _PARTS.findall(page.read_text(encoding="utf-8")):
        if quotation:
            yield quotation, shown
        elif language == "yaml":
            # Its first line names the file that it starts, or adds to.
            with (folder / block.splitlines()[0].split()[-1]).open("a", encoding="utf-8") as spec:
                spec.write(block)
        else:
            for program, *arguments in (shlex.split(one, True) for one in block.splitlines()):
                if program == "fracreport":
                    shown = _shown_by(arguments, folder)


def _shown_by(arguments, folder):
    done = command(*arguments, cwd=folder, env=os.environ | {"FRACREPORT_KEY_PASSPHRASE": "secret"})
    assert done.returncode == 0, (arguments, done.stdout, done.stderr)
    if arguments[0] == "report":
        return pdf_pages(_report_in(folder).read_bytes())[0]
    return " ".join(done.stdout.split())


def _report_in(folder):
    (pdf,) = (folder / "out").glob("*.pdf")
    return pdf


def _renew_picture(page):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        list(follow(page, folder))
        first_page = ["pdftoppm", "-png", "-singlefile", "-r", "90", _report_in(folder), "page"]
        subprocess.run(first_page, cwd=folder, check=True)
        with Image.open(folder / "page.png") as picture:
            picture.quantize(64).save(DOCS / "pictures" / f"{page.stem}.png", optimize=True)


if __name__ == "__main__":
    for one in PICTURED:
        _renew_picture(one)
