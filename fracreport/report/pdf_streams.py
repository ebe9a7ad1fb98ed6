"""Writing pictures into the PDF without needless copies.

pydyf compresses each stream to write it. For the file's identifier it then compresses them all
again, and joins them in memory. Photographs gain nothing by either.
"""

from __future__ import annotations

import hashlib
from typing import Any

_COMPRESSED_ALREADY = ("/image#2fjpeg", "/image#2fpng")


def spare_pictures(pdf: Any) -> None:
    """`pdf` is a `pydyf.PDF`, whose attachments have their media types."""
    import pydyf

    class PictureStream(pydyf.Stream):  # type: ignore[misc]
        @property
        def indirect(self) -> bytes:
            """What is written to the file."""
            return b"%d %d obj\n%b\nendobj" % (self.number, self.generation, super().data)

        @property
        def data(self) -> bytes:
            """What goes into the identifier."""
            return hashlib.sha256(super().data).digest()

    for index, one in enumerate(pdf.objects):
        if not isinstance(one, pydyf.Stream):
            continue
        kind = one.extra.get("Subtype")
        if kind == "/Image" or kind in _COMPRESSED_ALREADY:
            spared = PictureStream(one.stream, one.extra, one.compress and kind == "/Image")
            spared.number = one.number
            pdf.objects[index] = spared
