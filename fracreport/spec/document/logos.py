"""The logo that a spec names."""

from __future__ import annotations

from ...errors import BadValueError, Place, quoted
from ...system.picture_sizes import LOGO_BYTES, refuse_oversized
from .. import limits
from ..kinds import Reading


def read_logo(path: str, place: Place, reading: Reading) -> str:
    if not path:
        return ""
    name, data = reading.files.read(path, LOGO_BYTES)
    if not (data.startswith((b"\x89PNG", b"\xff\xd8")) or b"<svg" in data[:4096]):
        raise BadValueError(f"{quoted(name)} is not a picture.", "Use a PNG, JPEG or SVG file.")
    if limits.all_apply():
        refuse_oversized(data, name)
    reading.files.note_reading(name, "Logo.")
    return name
