"""What PDF/A asks for and WeasyPrint leaves undone, mended in the objects before they are written.

Done here and not in CSS, it holds whatever the templates and the logo are.
"""

from __future__ import annotations

from codecs import BOM_UTF16_BE
from pathlib import PurePosixPath
from typing import Any

# WeasyPrint would ask the system, whose answers differ from one machine to the next.
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".tsv": "text/tab-separated-values",
    ".txt": "text/plain",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
}
_CMYK_TO_RGB_OPERATOR = {b"/DeviceCMYK cs": b"rg", b"/DeviceCMYK CS": b"RG"}


def make_archival(pdf: Any) -> None:
    """`pdf` is a `pydyf.PDF`."""
    import pydyf

    for one in pdf.objects:
        if isinstance(one, pydyf.Stream):
            if one.extra.get("Subtype") == "/Image":
                one.extra.pop("Interpolate", None)
            elif one.extra.get("Type") != "/EmbeddedFile":
                _colours_in_rgb(one.stream)
        elif isinstance(one, dict) and one.get("Type") == "/Filespec":
            suffix = PurePosixPath(one["UF"].string).suffix.lower()
            kind = _MEDIA_TYPES.get(suffix, "application/octet-stream")
            _object(pdf, one["EF"]["F"]).extra["Subtype"] = "/" + kind.replace("/", "#2f")
        elif isinstance(one, dict) and "ExtGState" in one:
            # Even empty, these keep pikepdf's validator from the fonts and pictures beside them.
            for unused in (key for key in ("Pattern", "Shading") if not one.get(key)):
                one.pop(unused, None)
    for tree in pdf.catalog.get("Names", {}).values():
        _sort_names((tree if isinstance(tree, dict) else _object(pdf, tree))["Names"])
    if "AF" in pdf.catalog:
        # WeasyPrint lists each attachment twice.
        pdf.catalog["AF"] = pydyf.Array(dict.fromkeys(pdf.catalog["AF"]))


def _object(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _sort_names(names: list[Any]) -> None:
    """By their bytes (ISO 32000-1, 7.9.6), since a reader may search them by halves."""

    def written(name: str | bytes) -> bytes:
        if isinstance(name, bytes):
            return name
        return name.encode() if name.isascii() else BOM_UTF16_BE + name.encode("utf-16-be")

    pairs = sorted(zip(names[::2], names[1::2], strict=True), key=lambda p: written(p[0].string))
    names[:] = [item for pair in pairs for item in pair]


def _colours_in_rgb(operators: list[Any]) -> None:
    """Those given as `device-cmyk()`, by the formula that CSS has for want of a profile."""
    for index, choice in enumerate(operators):
        if isinstance(choice, bytes) and choice in _CMYK_TO_RGB_OPERATOR:
            *inks, black = (min(max(float(ink), 0), 1) for ink in operators[index + 1].split()[:4])
            light = b"".join(b"%.4f " % ((1 - ink) * (1 - black)) for ink in inks)
            operators[index : index + 2] = b"", light + _CMYK_TO_RGB_OPERATOR[choice]
