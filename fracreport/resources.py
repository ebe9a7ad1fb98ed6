"""Where the templates and example specs are: inside the wheel, or beside a checkout."""

from __future__ import annotations

import hashlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
SPECS = _ROOT / "specs"


@cache
def build_hash() -> str:
    """Of code and templates, since an install from git can change under one version number."""
    files = (*_PACKAGE.rglob("*.py"), *TEMPLATES.glob("*.*"))
    hashes = sorted(hashlib.sha256(path.read_bytes()).digest() for path in files)
    return hashlib.sha256(b"".join(hashes)).hexdigest()[:16]
