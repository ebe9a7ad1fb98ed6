"""Pictures in 8-bit sRGB, which is the PDF's output intent.

WeasyPrint copies a picture's samples and drops its colour profile. PDF/A forbids CMYK samples
under that intent, and those of any other profile would show in the wrong colours.
"""

from __future__ import annotations

import contextlib
import io
import warnings

from PIL import Image, ImageOps, UnidentifiedImageError

from ..system.camera_data import orientation_of
from ..system.pictures import opened_picture

_PASSED_ON = ("1", "L", "LA", "P", "RGB", "RGBA")
_MODE_OF_PROFILE = {"CMYK": "CMYK", "GRAY": "L", "RGB ": "RGB"}
_LARGEST_16_BIT = 0xFFFF
_PIXELS_PER_MM = 240 / 25.4
_ON_ITS_SIDE = (5, 6, 7, 8)


def in_srgb(data: bytes) -> bytes:
    """A PNG of the picture. What needs no change, or is no bitmap, comes back as it is."""
    try:
        opened = opened_picture(data)
    except UnidentifiedImageError:
        return data
    profile = opened.info.get("icc_profile")
    if opened.mode in _PASSED_ON and not profile and not _has_damaged_exif(data):
        return data
    output = io.BytesIO()
    # WeasyPrint compresses it again.
    _converted(_with_plain_samples(upright(opened)), profile).save(output, "PNG", compress_level=0)
    return output.getvalue()


def for_the_page(data: bytes, room: tuple[float, float]) -> bytes:
    """The author's picture: upright, in sRGB, no larger than a page needs, with no camera's data.

    `room` is the most that it can take of a page, in mm across and down.
    It is shrunk first, since all else costs by the pixel.
    """
    opened = opened_picture(data)
    profile = opened.info.get("icc_profile")
    across, down = reversed(room) if orientation_of(data) in _ON_ITS_SIDE else room
    scale = min(_PIXELS_PER_MM * min(across / opened.width, down / opened.height), 1)
    size = max(round(opened.width * scale), 1), max(round(opened.height * scale), 1)
    # A JPEG can be decoded at a half, a quarter or an eighth of its size.
    opened.draft(None, size)
    opened.load()
    small = _with_plain_samples(opened).resize(size, reducing_gap=2)
    output = io.BytesIO()
    kind = "JPEG" if data.startswith(b"\xff\xd8") else "PNG"
    _converted(upright(small), profile).save(output, kind, quality=88)
    return output.getvalue()


def _with_plain_samples(picture: Image.Image) -> Image.Image:
    """Of 8 bits, and with no palette or clear colour, so that neighbours can be averaged."""
    if picture.mode.startswith("I"):
        picture = _in_8_bits(picture)
    if picture.has_transparency_data:
        return picture.convert("RGBA")
    return picture.convert("RGB") if picture.mode in ("1", "P") else picture


def _converted(picture: Image.Image, profile: bytes | None) -> Image.Image:
    converted = _by_profile(picture, profile)
    if picture.mode == "RGBA":
        converted.putalpha(picture.getchannel("A"))
    converted.info.clear()
    return converted


def upright(picture: Image.Image) -> Image.Image:
    """Turned as its EXIF says; if that is damaged, as it is stored."""
    return _turned(picture) or picture


def _has_damaged_exif(data: bytes) -> bool:
    """Such that WeasyPrint would fail on it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            opened = Image.open(io.BytesIO(data))
    except UnidentifiedImageError:
        return True
    return "exif" in opened.info and _turned(opened) is None


def _turned(picture: Image.Image) -> Image.Image | None:
    picture.load()
    try:
        with warnings.catch_warnings(action="ignore"):
            return ImageOps.exif_transpose(picture)
    except Exception:  # damaged EXIF fails in many ways
        return None


def _in_8_bits(grey: Image.Image) -> Image.Image:
    """Pillow's own conversion clips, so that all but black would be white."""
    levels, wide = range(_LARGEST_16_BIT + 1), grey.convert("I")
    picture = wide.point([level >> 8 for level in levels], "L")
    if (clear := picture.info.pop("transparency", None)) is not None:
        picture.putalpha(wide.point([0 if level == clear else 255 for level in levels], "L"))
    return picture


def _by_profile(picture: Image.Image, profile: bytes | None) -> Image.Image:
    from PIL import ImageCms

    # A profile that is damaged or of another colour space is passed over, as browsers do.
    with contextlib.suppress(OSError, KeyError, ImageCms.PyCMSError):
        if profile:
            source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            mode = _MODE_OF_PROFILE[source.profile.xcolor_space]
            if (mode == "CMYK") == (picture.mode == "CMYK"):
                samples, srgb = picture.convert(mode), ImageCms.createProfile("sRGB")
                converted = ImageCms.profileToProfile(samples, source, srgb, outputMode="RGB")
                assert converted is not None
                return converted
    return picture.convert("RGB")
