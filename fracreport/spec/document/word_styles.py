"""The firm's Word document that a spec names."""

from __future__ import annotations

from ...errors import BadValueError, Place, quoted
from ...system.word_files import as_a_document, letters_in_its_text
from ..kinds import FileName, Reading, Then

# More than a letterhead has.
_MOST_LETTERS = 500


def _read(path: str, place: Place, reading: Reading) -> str:
    if not path:
        return ""
    name, data = reading.files.read(path)
    if letters_in_its_text(as_a_document(data)) > _MOST_LETTERS:
        raise BadValueError(
            f"{quoted(name)} has text of its own, and the PDF would carry that to its readers.",
            "Delete the text, and keep the styles, header and footer.",
        )
    reading.files.note_reading(name, "Styles, header and footer of the Word copy.")
    return name


WORD_STYLES = Then(
    FileName(), _read, about="A .docx or .dotx whose styles, header and footer the Word copy takes."
)
