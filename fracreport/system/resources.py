"""Where the templates and example specs are: inside the wheel, or beside a checkout."""

from __future__ import annotations

import hashlib
from functools import cache
from pathlib import Path

from . import build_files

_PACKAGE = Path(__file__).parent.parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
SPECS = _ROOT / "specs"


@cache
def build_hash() -> str:
    """Of code, templates and data, since an install from git can change under one version."""
    digest = hashlib.sha256()
    for name, path in sorted(files_of_build().items()):
        digest.update(name.encode() + b"\0" + hashlib.sha256(build_files.content(path)).digest())
    return digest.hexdigest()[:16]


def files_of_build() -> dict[str, Path]:
    """By their path in a checkout. The example specs are inputs, and no part of it."""
    inside = (*build_files.modules(_PACKAGE), *build_files.data_files(_PACKAGE))
    beside = (*build_files.data_files(TEMPLATES), *build_files.data_files(SPECS / "annex-d"))
    return {
        path.relative_to(root).as_posix(): path
        for root, paths in ((_PACKAGE.parent, inside), (_ROOT, beside))
        for path in paths
    }
