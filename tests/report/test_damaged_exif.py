"""A picture whose EXIF is damaged is shown as it is stored."""

import base64
import io
import re
import struct

import pikepdf
import pytest
from pictures import SIZE, saved
from PIL import Image, ImageOps
from support import record_of

from fracreport.report import document
from fracreport.report.pdf_pictures import in_srgb


def exif(*entries):
    table = b"".join(struct.pack("<HHI4s", *entry) for entry in entries)
    return b"Exif\0\0II*\0" + struct.pack("<IH", 8, len(entries)) + table + bytes(4)


ON_ITS_SIDE, IN_INCHES = (0x0112, 3, 1, b"\6"), (0x0128, 3, 1, b"\2")
DAMAGED = {
    "a resolution in words": exif(ON_ITS_SIDE, (0x011A, 2, 3, b"72")),
    "a resolution of one byte": exif(ON_ITS_SIDE, (0x011A, 7, 1, b"7"), IN_INCHES),
    "cut short": exif(ON_ITS_SIDE)[:20],
    "no TIFF": b"Exif\0\0nonsense",
}


def report(picture, kind):
    sections = [{"title": "Site", "text": "![The flaw](a.jpg)"}]
    return document(record_of({"a.jpg": picture}, document={"sections": sections}), kind)


def size_in_html(picture):
    source = re.search(rb"data:image/(?:jpeg|png);base64,([^\"']+)", report(picture, "html"))[1]
    return Image.open(io.BytesIO(base64.b64decode(source))).size


@pytest.mark.parametrize(("mode", "kind"), [("RGB", "JPEG"), ("CMYK", "JPEG"), ("RGB", "PNG")])
@pytest.mark.parametrize("damage", ["a resolution in words", "cut short", "no TIFF"])
def test_in_html(damage, mode, kind):
    assert size_in_html(saved(mode, "red", kind, exif=DAMAGED[damage])) == SIZE


def test_exif_for_which_pillow_disowns_the_picture():
    picture = saved("RGB", "red", "JPEG", exif=DAMAGED["a resolution of one byte"])
    assert size_in_html(picture) == SIZE


def test_sound_exif_still_turns_the_picture():
    assert size_in_html(saved("RGB", "red", "JPEG", exif=exif(ON_ITS_SIDE))) == SIZE[::-1]


@pytest.mark.filterwarnings("ignore:Corrupt EXIF")
@pytest.mark.parametrize("damage", DAMAGED)
def test_a_logo_reaches_weasyprint_in_a_form_that_it_can_turn(damage):
    passed_on = in_srgb(saved("RGB", "red", "JPEG", exif=DAMAGED[damage]))
    assert ImageOps.exif_transpose(Image.open(io.BytesIO(passed_on))).size == SIZE


@pytest.mark.slow
def test_in_a_pdf():
    data = report(saved("RGB", "red", "JPEG", exif=DAMAGED["a resolution in words"]), "pdf")
    with pikepdf.open(io.BytesIO(data)) as opened:
        streams = (one for one in opened.objects if isinstance(one, pikepdf.Stream))
        sizes = [(one.Width, one.Height) for one in streams if one.get("/Subtype") == "/Image"]
    assert sizes == [SIZE]
