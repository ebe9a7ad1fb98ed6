"""PDF/A-3b as pikepdf's validator judges it."""

import io

import pikepdf
from pikepdf import Name, pdfa

_OF_SIGNATURES = ("/AcroForm", "/Perms", "/DSS", "/Extensions")
_OF_A_FIELD = ("/FT", "/T", "/TU", "/V", "/Lock")


def findings(data):
    """Violations, and whatever the validator could not check.

    At a form it stops, having seen no page and found no violation. So it gets a copy without the
    form, in which each signature box is a stamp, whose appearance it does check.
    """
    copy = io.BytesIO()
    with pikepdf.open(io.BytesIO(data), inherit_page_attributes=False) as pdf:
        for field in pdf.Root.get("/AcroForm", {}).get("/Fields", ()):
            field.Subtype = Name.Stamp
            _remove(field, _OF_A_FIELD)
        _remove(pdf.Root, _OF_SIGNATURES)
        pdf.save(
            copy,
            compress_streams=False,
            fix_metadata_version=False,
            stream_decode_level=pikepdf.StreamDecodeLevel.none,
        )
    copy.seek(0)
    return [str(finding) for finding in pdfa.validate_written(copy, "3b").findings]


def _remove(dictionary, keys):
    for key in keys:
        if key in dictionary:
            del dictionary[key]
