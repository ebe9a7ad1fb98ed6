"""Photographs: their GPS positions, and how they are made ready for the page."""

import io
from unittest import mock

import pytest
from pictures import BLUE, LOGOS, PLACE, RED, located, red_for_blue_profile, saved
from PIL import Image, PngImagePlugin
from support import pdf_reader, record_of

from fracreport.report import document, pdf_pictures
from fracreport.report.review.items import other_items
from fracreport.signoff.contents import check_contents
from fracreport.system.camera_data import has_position, without_camera_data

XMP = b'<x exif:GPSLatitude="57,8.7N" name="' + PLACE + b'"/>'


def png_with_xmp():
    info = PngImagePlugin.PngInfo()
    info.add_itxt("XML:com.adobe.xmp", XMP.decode(), zip=True)
    return saved("RGB", RED, "PNG", pnginfo=info)


LOCATED = {
    "jpeg": located("JPEG", icc_profile=red_for_blue_profile()),
    "progressive": located("JPEG", progressive=True, comment=PLACE),
    "with a second picture": located("JPEG") + located("JPEG"),
    "damaged EXIF": located("JPEG").replace(b"MM\0*", b"XX\0*"),
    "xmp": saved("CMYK", (0, 255, 255, 0), "JPEG", xmp=XMP),
    "png": located("PNG"),
    "png with xmp": png_with_xmp(),
}


def job(positions=None):
    given = {"conclusions": "![Toe](toe.jpg)", "logo": "logo.png"}
    given |= {"gps_positions": positions} if positions else {}
    return record_of({"toe.jpg": LOCATED["jpeg"], "logo.png": LOCATED["png"]}, document=given)


def opened(data):
    return Image.open(io.BytesIO(data))


@pytest.mark.parametrize("name", LOCATED)
def test_a_position_is_found_and_removed_and_the_picture_stays(name):
    data = LOCATED[name]
    clean = without_camera_data(data)
    assert (has_position(data), has_position(clean), PLACE in clean) == (True, False, False)
    assert opened(clean).tobytes() == opened(data).tobytes()
    assert opened(clean).info.get("icc_profile") == opened(data).info.get("icc_profile")
    turned = name in ("jpeg", "progressive", "with a second picture", "png")
    assert dict(opened(clean).getexif()) == ({0x0112: 6} if turned else {})
    assert without_camera_data(clean) == clean


def test_a_camera_with_no_fix_gives_no_position():
    exif = Image.Exif()
    exif[0x8825] = {0: b"\2\2\0\0"}
    assert not has_position(saved("RGB", RED, "JPEG", exif=exif))


def test_it_warns_until_the_author_chooses_and_costs_no_tick():
    warned, kept = job(), job("keep")
    (warning,) = warned.results[0].warnings
    assert "GPS position in the attached “logo.png”, “toe.jpg”" in warning
    assert "`document.gps_positions`" in warning
    assert (kept.results[0].warnings, kept.contents["toe.jpg"]) == ((), LOCATED["jpeg"])
    assert [one.hash for one in other_items(warned)] == [one.hash for one in other_items(kept)]


def test_a_removed_position_is_nowhere_and_the_report_verifies():
    record = job("remove")
    pdf = document(record, "pdf")
    attached = [data for (data,) in pdf_reader(pdf).attachments.values()]
    assert len(attached) == 5
    assert not any(PLACE in data or has_position(data) for data in (pdf, *attached))
    assert record.results[0].warnings == ()
    contents = check_contents(pdf, None)
    assert (contents.faults, contents.pages.as_pictures) == ([], True)


def test_a_large_photograph_is_upright_in_its_true_colours_and_of_240_dots_to_the_inch():
    stored = Image.new("RGB", (2000, 1000), RED)
    stored.paste("black", (1000, 0, 2000, 1000))
    exif, data = Image.Exif(), io.BytesIO()
    exif[0x0112] = 6  # the left of what is stored is the top
    stored.save(data, "JPEG", exif=exif, icc_profile=red_for_blue_profile())
    shown = opened(pdf_pictures.for_the_page(data.getvalue(), (170, 50.8)))
    assert shown.size == (240, 480)
    assert shown.getpixel((120, 100)) == pytest.approx(BLUE, abs=6)
    assert shown.getpixel((120, 380)) == pytest.approx((0, 0, 0), abs=6)
    assert {"exif", "icc_profile"}.isdisjoint(shown.info)


@pytest.mark.parametrize("name", [name for name in LOGOS if not name.endswith(".svg")])
def test_each_kind_of_picture_keeps_its_colour_when_it_is_shrunk(name):
    data, colour = LOGOS[name]
    shown = opened(pdf_pictures.for_the_page(data, (2.54, 95))).convert("RGBA")
    on_white = Image.alpha_composite(Image.new("RGBA", (24, 8), "white"), shown)
    assert on_white.getpixel((12, 4))[:3] == pytest.approx(colour, abs=6)


def test_a_picture_is_converted_once_for_all_formats():
    record = record_of({"a.png": saved("L", 7, "PNG")}, document={"conclusions": "![Once](a.png)"})
    with mock.patch.object(pdf_pictures, "for_the_page", wraps=pdf_pictures.for_the_page) as spy:
        assert document(record, "html") == document(record, "html")
    assert spy.call_count == 1
