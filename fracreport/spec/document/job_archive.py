"""A job as one zip: a spec, and its data at the paths that it names. Nothing reaches the disk."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ...errors import BadValueError, Place, SpecError, quoted
from .. import limits
from ..files import Files
from .decoding import decode
from .included_files import included_by
from .zip_entries import read_entries

_YAML = (".yaml", ".yml")
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
# What only a workbook or another office document has at its top.
_OF_OFFICE_FILES = ("[Content_Types].xml", "META-INF/manifest.xml")
_MOST_NAMED = 5


def is_archive(name: str, data: bytes) -> bool:
    """By its name or its first bytes, so that a cut or renamed zip is not read as YAML."""
    return name.lower().endswith(".zip") or data.startswith(_ZIP_STARTS)


def unpack_job(
    name: str, data: bytes, most_bytes: int = limits.ALL_FILE_BYTES
) -> tuple[str, dict[str, bytes]]:
    """The spec's name, and all files by their path from the spec, which is the first of them.

    `most_bytes` lowers the limit on the unpacked size. Raises `SpecError`.
    """
    path, contents = _unpacked(name, data, most_bytes)
    return posixpath.basename(path), contents


def open_job(path: Path) -> tuple[str, Files]:
    """The spec's name and the files that it can reach, whether `path` is a spec or a zip."""
    if not is_archive(path.name, _first_bytes(path)):
        return path.name, Files(path.parent)
    try:
        data = Files(path.parent).read(path.name, limits.ALL_FILE_BYTES)[1]
        spec, contents = _unpacked(str(path), data, limits.ALL_FILE_BYTES)
        # As job.json or job.pdf, it would have the name of its own report.
        if not path.name.lower().endswith(".zip"):
            raise BadValueError("This is a zip under another name.", "Give it the ending .zip.")
    except BadValueError as error:
        raise SpecError([error.at(Place(str(path)))]) from None
    # Errors then name a file as job.zip/folder/spec.yaml.
    folder, name = posixpath.split(spec)
    return name, Files(path / folder, contents, archive=data)


def _first_bytes(path: Path) -> bytes:
    """Why a file cannot be read is told when it is read in full."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(4)
    return b""


def _unpacked(name: str, data: bytes, most_bytes: int) -> tuple[str, dict[str, bytes]]:
    """As `unpack_job`, but with the spec's whole path in the zip."""
    try:
        entries = read_entries(data, min(most_bytes, limits.ALL_FILE_BYTES))
        spec = _spec_among(entries)
    except BadValueError as error:
        raise SpecError([error.at(Place(name))]) from None
    folder = "/" + posixpath.dirname(spec)
    return spec, {posixpath.relpath(f"/{path}", folder): entries[path] for path in (spec, *entries)}


def _spec_among(entries: Mapping[str, bytes]) -> str:
    if any(name in entries for name in _OF_OFFICE_FILES):
        raise BadValueError(
            "This is a workbook or another office document, and not a job.",
            "Give the spec, or a zip of the spec and its data. A spec names its tables.",
        )
    texts = {
        path: _start_of(data)
        for path, data in entries.items()
        if path.lower().endswith((*_YAML, ".json"))
    }
    # A record has assessments too, and is often left beside its spec.
    possible = [path for path, text in texts.items() if not _is_record(path, text)]
    if len(possible) > 1:
        included = {name for path in possible for name in included_by(path, texts[path])}
        # If all are included, they go round in a circle, which reading them will tell.
        possible = [path for path in possible if path not in included] or possible
    specs = [path for path in possible if _has_key(texts[path], "assessments")]
    # An unfinished spec is still the spec, so that the user is told what it lacks.
    specs = specs or [path for path in possible if _has_key(texts[path], "document")]
    specs = specs or [path for path in possible if path.lower().endswith(_YAML)] or possible
    if not specs:
        raise BadValueError(
            "The zip holds no spec.",
            "Zip the spec (a .yaml, .yml or .json file) together with its data files.",
        )
    if len(specs) > 1:
        named = ", ".join(quoted(path) for path in specs[:_MOST_NAMED])
        raise BadValueError(
            f"The zip holds {len(specs)} files that could be the spec, such as {named}.",
            "Keep one spec in each zip.",
        )
    return specs[0]


def _start_of(data: bytes) -> str:
    """Keys are sought in the text, since a spec with a slip in it cannot be parsed."""
    start = data[: limits.SPEC_BYTES]
    if b"\0" in start:
        with suppress(BadValueError):
            return decode(start)[0]  # UTF-16 or UTF-32
    return start.decode("utf-8-sig", "replace")


def _has_key(text: str, key: str) -> bool:
    return re.search(rf"""(?m)(^[ \t]*|["'{{,] ?){key}["']? ?:""", text) is not None


def _is_record(path: str, text: str) -> bool:
    return path.lower().endswith(".json") and _has_key(text, "digest")
