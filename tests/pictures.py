"""Logos of each kind, with the colour that each must have on a white page."""

import base64
import io
import struct

from PIL import Image, ImageCms

SIZE = (120, 40)


def saved(mode, colour, kind, **options):
    data = io.BytesIO()
    Image.new(mode, SIZE, colour).save(data, kind, **options)
    return data.getvalue()


def svg(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40">{body}</svg>'.encode()


def address(data):
    return f"data:image/jpeg;base64,{base64.b64encode(data).decode()}"


def red_for_blue_profile():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return profile.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")


def grey_press_profile():
    """CMYK, by which magenta with yellow is a grey of L* = 50."""
    lightness = [255, 0] * 3 + [128, 0] + [0] * 8
    corners = b"".join(bytes([one, 128, 128]) for one in lightness)
    identity = struct.pack(">9i", *(65536 * (index % 4 == 0) for index in range(9)))
    ramp = bytes(range(256))
    table = b"mft1" + bytes([0, 0, 0, 0, 4, 3, 2, 0]) + identity + ramp * 4 + corners + ramp * 3
    header = struct.pack(">I4xI12s12x4s88x", 144 + len(table), 0x02100000, b"scnrCMYKLab ", b"acsp")
    return header + struct.pack(">I4sII", 1, b"A2B0", 144, len(table)) + table


def turned():
    exif = Image.Exif()
    exif[0x0112] = 3
    return exif


PLACE = b"Platform Alpha"


def located(kind, **options):
    """On its side, with a position whose name can be searched for."""
    exif = Image.Exif()
    exif[0x0112] = 6
    exif[0x8825] = {1: "N", 2: (57.0, 8.0, 41.0), 3: "W", 4: (2.0, 5.0, 37.0), 28: PLACE}
    return saved("RGB", (255, 0, 0), kind, exif=exif, **options)


RED, BLUE, PINK, WHITE = (255, 0, 0), (0, 0, 255), (255, 127, 127), (255, 255, 255)
CMYK = saved("CMYK", (0, 255, 255, 0), "JPEG")
LOGOS = {
    "plain.png": (saved("RGB", RED, "PNG"), RED),
    "alpha.png": (saved("RGBA", (*RED, 128), "PNG"), PINK),
    "grey-alpha.png": (saved("LA", (0, 128), "PNG"), (127,) * 3),
    "palette.png": (saved("P", RED, "PNG"), RED),
    "palette-alpha.png": (saved("P", RED, "PNG", transparency=b"\x80"), PINK),
    "1-bit.png": (saved("1", 0, "PNG"), (0, 0, 0)),
    "16-bit.png": (saved("I;16", 0x4000, "PNG"), (64,) * 3),
    "16-bit-clear.png": (saved("I;16", 0x4000, "PNG", transparency=0x4000), WHITE),
    "profile-alpha.png": (
        saved("RGBA", (*BLUE, 128), "PNG", icc_profile=red_for_blue_profile()),
        PINK,
    ),
    "plain.jpg": (saved("RGB", RED, "JPEG"), RED),
    "grey.jpg": (saved("L", 64, "JPEG"), (64,) * 3),
    "progressive.jpg": (saved("RGB", RED, "JPEG", progressive=True), RED),
    "profile.jpg": (saved("RGB", RED, "JPEG", icc_profile=red_for_blue_profile()), BLUE),
    "damaged-profile.jpg": (saved("RGB", RED, "JPEG", icc_profile=b"damaged"), RED),
    "cmyk.jpg": (CMYK, RED),
    "cmyk-turned.jpg": (saved("CMYK", (0, 255, 255, 0), "JPEG", exif=turned()), RED),
    "cmyk-profile.jpg": (
        saved("CMYK", (0, 255, 255, 0), "JPEG", icc_profile=grey_press_profile()),
        (119,) * 3,
    ),
    "picture.svg": (svg(f'<image width="120" height="40" href="{address(CMYK)}"/>'), RED),
    "opacity.svg": (svg('<rect width="120" height="40" fill="red" opacity="0.5"/>'), PINK),
    "inks.svg": (
        svg(
            '<rect width="120" height="40" fill="device-cmyk(0 1 1 0)" stroke="device-cmyk(0 0 0 1)"/>'
        ),
        RED,
    ),
}
