"""What becomes of the GPS position in a photograph, since a PDF carries each picture's file."""

from __future__ import annotations

from ...errors import quoted
from ...record import Document
from ...system.camera_data import has_position, without_camera_data
from ..files import Files
from ..kinds import Choice

GPS_POSITIONS = Choice(
    ("keep", "remove"),
    about="Of the photographs that the PDF carries. If not given, they are kept with a warning.",
)
_NAMED = 3


def settle_positions(document: Document, choice: str, files: Files) -> str:
    """Takes them out of the files if that is the choice. With no choice, gives the warning."""
    pictures = [name for passage in document.passages for name in passage.pictures.values()]
    names = [name for name in dict.fromkeys([document.logo, *pictures]) if name]
    if choice == "remove":
        for name in names:
            if files.contents[name].startswith((b"\x89PNG", b"\xff\xd8")):
                files.contents[name] = without_camera_data(files.contents[name])
                files.note_reading(name, "Attached, and hashed, without any data of the camera.")
        return ""
    located = [name for name in names if has_position(files.contents[name])]
    for name in located:
        files.note_reading(name, "It carries a GPS position.")
    if choice or not located:
        return ""
    listed = ", ".join(map(quoted, located[:_NAMED]))
    if len(located) > _NAMED:
        listed += f" and {len(located) - _NAMED} more"
    return f"Whoever has the PDF can read a GPS position in the attached {listed}"
