"""The five sources, and how each numbers its equations."""

from __future__ import annotations

from collections.abc import Mapping

from ..worksheet.publications import AINSWORTH, DAWES, ISO_27306, MALL_NEWMAN, READ

SOURCES = {
    "iso": ISO_27306,
    "dawes": DAWES,
    "ainsworth": AINSWORTH,
    "mall-newman": MALL_NEWMAN,
    "read": READ,
}
APPENDIX = "Appendix "


def _series(last: int, prefix: str = "", parts: Mapping[int, str] | None = None) -> list[str]:
    """From 1 to `last`. One that is in `parts` is printed only with each of those letters."""
    return [
        f"{prefix}{number}{letter}"
        for number in range(1, last + 1)
        for letter in (parts or {}).get(number, [""])
    ]


# Kept apart from the table of equations, so that a row which is lost from that is noticed.
NUMBERING = {
    "iso": [
        *_series(10),
        *_series(2, "A."),
        *_series(5, "B."),
        *_series(3, "C."),
        *_series(17, "D."),
    ],
    "dawes": _series(13, parts={5: "ab", 9: "abc", 10: "abc"}),
    "ainsworth": [*_series(19), "13a"],
    "mall-newman": _series(26),
    "read": [
        *_series(20, parts={11: "ab", 13: "ab", 14: "ab", 15: "abcdefg"}),
        *_series(7, APPENDIX),
    ],
}
