"""Finding a GPS position in a photograph, and taking the camera's data out without recoding it."""

from __future__ import annotations

import re
import struct
import warnings
import zlib
from collections.abc import Iterator

from .pictures import opened_picture

_PNG_MARK, _JPEG_MARK, _EXIF_MARK = b"\x89PNG\r\n\x1a\n", b"\xff\xd8", b"Exif\0\0"
_ORIENTATION, _GPS, _LATITUDE, _LONGITUDE = 0x0112, 0x8825, 2, 4
_TURNS = range(2, 9)
_IN_XMP = re.compile(rb"G(?:PS|ps)L(?:at|ong)itude")
# The entry that points to the GPS data, in either byte order.
_GPS_ENTRY = re.compile(rb"\x88\x25\0\x04\0\0\0\x01|\x25\x88\x04\0\x01\0\0\0")
_EXIF_BYTES = 0x10000

_PNG_CHUNKS = (b"IHDR", b"PLTE", b"tRNS", b"iCCP", b"sRGB", b"gAMA", b"cHRM", b"IDAT", b"IEND")
# In compressed samples, FF is followed only by 00 or a restart.
_SEGMENT = re.compile(rb"\xff([^\x00\x01\xd0-\xd8\xff])")
_END, _SCAN, _COMMENT, _APPLICATIONS = 0xD9, 0xDA, 0xFE, range(0xE0, 0xF0)
# Those of the applications' segments that decide the colours.
_OF_COLOUR = {0xE0: b"JFIF\0", 0xE2: b"ICC_PROFILE\0", 0xEE: b"Adobe"}


def has_position(data: bytes) -> bool:
    """In EXIF or XMP. Where the EXIF is too damaged to read, any GPS entry in it counts."""
    if not data.startswith((_PNG_MARK, _JPEG_MARK)):
        return False
    try:
        with warnings.catch_warnings(action="ignore"), opened_picture(data) as picture:
            exif = picture.getexif()
            # A PNG may hold its XMP compressed.
            if _IN_XMP.search(data) or _IN_XMP.search(picture.info.get("xmp", b"")):
                return True
            if _GPS in exif:
                return not {_LATITUDE, _LONGITUDE}.isdisjoint(exif.get_ifd(_GPS))
    except Exception:  # noqa: S110 - damaged EXIF fails in many ways, and is searched below
        pass
    start = data.find(_EXIF_MARK)
    return start >= 0 and _GPS_ENTRY.search(data, start, start + _EXIF_BYTES) is not None


def without_camera_data(data: bytes) -> bytes:
    """Only the samples, the colour profile and the orientation stay.

    A position can also be in a maker's note, a preview or a film at the file's end, so all else
    goes. Done twice it changes nothing more, by which a report's own attachments give its record.
    """
    if data.startswith(_PNG_MARK):
        header, *others = _png_chunks(data)
        exif = _orientation_alone(data)
        return b"".join([_PNG_MARK, header, _png_chunk(b"eXIf", exif) if exif else b"", *others])
    if data.startswith(_JPEG_MARK):
        segments = list(_jpeg_segments(data))
        if exif := _orientation_alone(data):
            body = _EXIF_MARK + exif
            after_jfif = 1 if segments[0].startswith(b"\xff\xe0") else 0
            segments.insert(after_jfif, b"\xff\xe1" + struct.pack(">H", len(body) + 2) + body)
        return b"".join([_JPEG_MARK, *segments])
    return data


def orientation_of(data: bytes) -> int:
    """As EXIF numbers it: 1 for a picture that is shown as it is stored."""
    try:
        with warnings.catch_warnings(action="ignore"), opened_picture(data) as picture:
            turn = picture.getexif().get(_ORIENTATION)
    except Exception:  # damaged EXIF fails in many ways
        return 1
    return turn if isinstance(turn, int) and turn in _TURNS else 1


def _orientation_alone(data: bytes) -> bytes:
    """Written here and not by Pillow, so that the bytes are the same with every version of it."""
    turn = orientation_of(data)
    if turn == 1:
        return b""
    return b"MM\0*" + struct.pack(">IHHHIHHI", 8, 1, _ORIENTATION, 3, 1, turn, 0, 0)


def _png_chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def _png_chunks(data: bytes) -> Iterator[bytes]:
    start, kind = len(_PNG_MARK), b""
    while start < len(data) and kind != b"IEND":
        kind = data[start + 4 : start + 8]
        end = start + 12 + int.from_bytes(data[start : start + 4])
        if kind in _PNG_CHUNKS:
            yield data[start:end]
        start = end


def _jpeg_segments(data: bytes) -> Iterator[bytes]:
    end = len(_JPEG_MARK)
    while (found := _SEGMENT.search(data, end)) and found[1][0] != _END:
        kind, body = found[1][0], found.end() + 2
        end = found.end() + int.from_bytes(data[found.end() : body])
        if kind == _SCAN:
            following = _SEGMENT.search(data, end)
            end = following.start() if following else len(data)
        is_of_colour = kind in _OF_COLOUR and data.startswith(_OF_COLOUR[kind], body)
        if is_of_colour or (kind not in _APPLICATIONS and kind != _COMMENT):
            yield data[found.start() : end]
    yield bytes((0xFF, _END))
