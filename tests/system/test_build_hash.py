import shutil
import subprocess

import pytest
from support import ROOT, record_of

from fracreport.report import document
from fracreport.system import resources

FOLDERS = ("fracreport", "templates", "specs/annex-d")
STRAYS = (
    "fracreport/.DS_Store",
    "fracreport/scratch.py",
    "fracreport/record (copy).py",
    "fracreport/record.py~",
    "fracreport/record.py.orig",
    "fracreport/#record.py#",
    "fracreport/report/try_this.py",
    "fracreport/report copy/notes.txt",
    "fracreport/.mypy_cache/3.11/record.data.json",
    "fracreport/methods/fad (copy).py",
    "fracreport/methods/._fad.py",
    "fracreport/annex_d/printed copy.csv",
    "templates/.report.css.swp",
    "templates/report.css.bak",
    "templates/report.old.css",
    "templates/report_BACKUP_4711.css",
    "templates/Thumbs.db",
    "templates/scratch.py",
)


@pytest.fixture
def checkout(tmp_path):
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    return tmp_path


def hash_of(root):
    """By the copy's own `resources`, which finds its folders from where it lies."""
    path = root / "fracreport" / "system" / "resources.py"
    module = {"__file__": str(path), "__package__": "fracreport.system"}
    exec(path.read_text(encoding="utf-8"), module)
    return module["build_hash"]()


def add(path, data=b"# more\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("ab") as file:
        file.write(data)


def with_crlf(folder):
    for path in folder.rglob("*"):
        # Git's own test for text.
        if path.is_file() and b"\0" not in (data := path.read_bytes()):
            path.write_bytes(data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_every_tracked_file_counts():
    listed = subprocess.check_output(["git", "ls-files", "-z", *FOLDERS], cwd=ROOT, text=True)
    tracked = {name for name in listed.split("\0") if (ROOT / name).is_file()}
    left_out = tracked - set(resources.files_of_build()) - {"fracreport/py.typed"}
    assert not left_out, "Import these, or see that build_files.py knows their kind."


def test_line_ends_and_stray_files_do_not_count(checkout):
    with_crlf(checkout)
    for name in STRAYS:
        add(checkout / name)
    assert hash_of(checkout) == resources.build_hash()


def test_the_layout_of_a_wheel_does_not_count(checkout):
    for folder in ("templates", "specs"):
        shutil.move(checkout / folder, checkout / "fracreport" / "_data" / folder)
    assert hash_of(checkout) == resources.build_hash()


def test_each_real_change_counts(checkout):
    hashes = [hash_of(checkout)]
    for name, data in (
        ("fracreport/weibull/fe/solver.py", b"# more\n"),
        ("fracreport/annex_d/printed.csv", b"1\n"),
        ("fracreport/components/shaft/flaws.py", b""),
        ("fracreport/growth/laws/made_up.py", b""),
        ("fracreport/new.toml", b"a = 1\n"),
        ("fracreport/releases/0.1.0.txt", b"words\n"),
        (
            "fracreport/methods/new.py",
            b"def f():\n    from ..later import (  # (why)\n        deep as d,\n    )\n",
        ),
        ("fracreport/later/__init__.py", b""),
        ("fracreport/later/deep.py", b"import os, fracreport.last\n"),
        ("fracreport/last.py", b""),
        ("templates/service/page.js", b";"),
        ("templates/fonts/SourceSans3-Regular.ttf", b"\0"),
        ("specs/annex-d/table-d3.yaml", b"# more\n"),
    ):
        add(checkout / name, data)
        hashes.append(hash_of(checkout))
        assert hashes[-1] not in hashes[:-1], name
    (checkout / "templates" / "scope.html").rename(checkout / "templates" / "scopes.html")
    assert hash_of(checkout) not in hashes


def test_line_ends_of_templates_do_not_reach_a_report(checkout):
    record, templates = record_of(), checkout / "templates"
    before = document(record, "html", templates)
    with_crlf(templates)
    assert document(record, "html", templates) == before
