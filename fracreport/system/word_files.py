"""Whether some bytes are a Word document that is small enough to open."""

from __future__ import annotations

import io
import re
import zipfile

from ..errors import BadValueError

UNPACKED_BYTES = 50_000_000

_TYPES = "[Content_Types].xml"
_DOCUMENT, _TEMPLATE = b"wordprocessingml.document.main+xml", b"wordprocessingml.template.main+xml"
_TEXT_PART = re.compile(r"word/(document|comments|footnotes|endnotes)\d*\.xml")
_TEXT = re.compile(rb">([^<]*)</w:(?:t|delText)>")
_MEND = "Save it from Word as .docx or .dotx, with no password and no macros."


def as_a_document(data: bytes) -> bytes:
    """A .dotx differs from a .docx only in the type that it declares."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as source:
            # zipfile never reads past the size that an entry declares.
            if sum(entry.file_size for entry in source.infolist()) > UNPACKED_BYTES:
                raise BadValueError(
                    f"It unpacks to more than the limit of {UNPACKED_BYTES // 10**6} MB.",
                    "Delete its text and pictures: only its styles, header and footer are used.",
                )
            parts = {name: source.read(name) for name in source.namelist()}
    except BadValueError:
        raise
    except Exception:  # a damaged archive fails in many ways
        raise BadValueError("This is no Word document, or it is damaged.", _MEND) from None
    parts[_TYPES] = parts.get(_TYPES, b"").replace(_TEMPLATE, _DOCUMENT)
    if _DOCUMENT not in parts[_TYPES]:
        raise BadValueError("This is no Word document.", _MEND)
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as target:
        for name, part in parts.items():
            target.writestr(name, part)
    return output.getvalue()


def letters_in_its_text(document: bytes) -> int:
    """With those of its comments, notes and tracked deletions, but not of its margins."""
    with zipfile.ZipFile(io.BytesIO(document)) as source:
        parts = [source.read(name) for name in source.namelist() if _TEXT_PART.fullmatch(name)]
    return sum(len(text) for part in parts for text in _TEXT.findall(part))
