"""Where the links of a PDF lead. Neither a picture of a page nor its text shows that."""

from __future__ import annotations

import ctypes
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote

from pypdfium2 import raw

from ..errors import quoted
from ..record import Document
from ..record.prose import prose_of
from ..record.prose.tree import Link

# From the first of two volumes, to a file in the same folder.
INTO_THE_WORKING = re.compile(r"[^/\\:]+\.working\.pdf#(s\d+|check-record)")


def addresses_on(page: Any) -> list[str]:
    found, position, link = [], ctypes.c_int(0), raw.FPDF_LINK()
    while raw.FPDFLink_Enumerate(page, ctypes.byref(position), ctypes.byref(link)):
        action = raw.FPDFLink_GetAction(link)
        if action and raw.FPDFAction_GetType(action) == raw.PDFACTION_URI:
            size = raw.FPDFAction_GetURIPath(page.pdf, action, None, 0)
            address = ctypes.create_string_buffer(size)
            raw.FPDFAction_GetURIPath(page.pdf, action, address, size)
            found.append(unquote(address.value.decode(errors="replace")))
    return found


def link_faults(found: set[str], document: Document, *, own_templates: bool) -> Iterator[str]:
    """The user's own templates may have links of their own."""
    written = {
        unquote(node.address)
        for passage in document.passages
        for node in prose_of(passage).nodes()
        if isinstance(node, Link)
    }
    for address in sorted(written - found):
        yield f"No link leads to {quoted(address)}."
    if not own_templates:
        for address in sorted(found - written):
            yield f"A link leads to {quoted(address)}, which the record does not give."
