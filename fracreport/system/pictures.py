"""Opening a picture whose EXIF may be damaged."""

from __future__ import annotations

import io
import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL import Image

_JPEG_MARK, _EXIF_MARK = b"\xff\xd8", b"Exif\0\0"


def opened_picture(data: bytes, formats: tuple[str, ...] | None = None) -> Image.Image:
    """Some faults in EXIF make Pillow disown a JPEG. Under another mark, it is passed over."""
    from PIL import Image, UnidentifiedImageError

    with warnings.catch_warnings(action="ignore", category=UserWarning):
        try:
            return Image.open(io.BytesIO(data), formats=formats)
        except UnidentifiedImageError:
            if not data.startswith(_JPEG_MARK):
                raise
            unmarked = data.replace(_EXIF_MARK, bytes(len(_EXIF_MARK)), 1)
            return Image.open(io.BytesIO(unmarked), formats=formats)
