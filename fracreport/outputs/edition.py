"""What a set of files is made from."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import FracreportError

_TEMPLATE_KINDS = (".html", ".css", ".js", ".svg", ".png", ".jpg", ".docx", ".dotx")
# What follows the stem in the name of a report's second volume.
WORKING = "working.pdf"
_PAGES = (".pdf", ".html", ".docx")


@dataclass(frozen=True)
class Edition:
    """`extras` has hashes of what shapes the pages but is no part of the record."""

    source: str
    digest: str
    inputs: str = ""
    extras: Mapping[str, str] = field(default_factory=dict)

    def extras_in(self, name: str) -> dict[str, str]:
        return dict(self.extras) if name.endswith(_PAGES) else {}


def source_of(command: str, path: str | Path) -> str:
    """Without the folder, so that a job may be moved."""
    return f"{command} {Path(path).name}"


def inputs_of(hashes: Iterable[str]) -> str:
    return sha256(" ".join(sorted(set(hashes))).encode())


def extras_of(
    templates: Path | Mapping[str, bytes] | None, review: bytes | None = None
) -> dict[str, str]:
    extras = {}
    # A folder that is not there is refused by the formats that need it.
    if isinstance(templates, Path):
        templates = template_files(templates) if templates.is_dir() else None
    if templates is not None:
        extras["templates"] = inputs_of(name + sha256(data) for name, data in templates.items())
    if review is not None:
        extras["review"] = sha256(review)
    return extras


def template_files(folder: Path) -> dict[str, bytes]:
    if not folder.is_dir():
        raise FracreportError(f"{folder}: there is no such folder of templates. Check the path.")
    try:
        return {
            path.relative_to(folder).as_posix(): path.read_bytes()
            for path in sorted(folder.rglob("*"))
            if path.suffix in _TEMPLATE_KINDS and path.is_file()
        }
    except OSError as error:
        raise FracreportError(
            f"{error.filename} cannot be read: {error.strerror}. Check its permissions."
        ) from None


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
