"""Reading a PDF's revisions strictly, but for two habits of Poppler in numbering objects.

It gives new objects the numbers that earlier writers skipped. And on signing the last empty box
it reuses the number of that box's look, in a new generation, without first marking it free.
"""

from __future__ import annotations

import io
from functools import cached_property
from typing import Any

from pyhanko.pdf_utils.generic import Reference
from pyhanko.pdf_utils.misc import PdfStrictReadError
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader


def read_revisions(pdf: bytes) -> PdfFileReader:
    try:
        reader = _Reader(pdf, strict=True)
    except PdfStrictReadError as error:
        # This is the last of pyHanko's checks on opening, so all the tables were sound.
        if "orphaned generation" not in str(error):
            raise
        reader = _Reader(pdf, strict=False)
        reader.strict = True
        if not _reuses_only_discarded_looks(reader):
            raise
    return reader


class _Revision(HistoricalResolver):
    @cached_property
    def in_use(self) -> set[Reference]:
        return self.collect_dependencies(self.trailer_view)

    @cached_property
    def _defined(self) -> set[Reference]:
        xrefs = self.reader.xrefs
        return set().union(*map(xrefs.explicit_refs_in_revision, range(self.revision + 1)))

    def is_ref_unassignable(self, ref: Reference) -> bool:
        """pyHanko's word for a new object, which can stand in for nothing that was there."""
        return super().is_ref_unassignable(ref) or not (ref in self._defined or ref in self.in_use)


class _Reader(PdfFileReader):
    def __init__(self, pdf: bytes, *, strict: bool) -> None:
        self._revisions: dict[int, _Revision] = {}
        super().__init__(io.BytesIO(pdf), strict=strict)

    def get_historical_resolver(self, revision: int) -> _Revision:
        if revision not in self._revisions:
            self._revisions[revision] = _Revision(self, revision)
        return self._revisions[revision]


def _reuses_only_discarded_looks(reader: _Reader) -> bool:
    """Some viewers ignore generations, so a reused number must be one that nothing shows."""
    revisions = [reader.get_historical_resolver(n) for n in range(reader.xrefs.total_revisions)]
    sizes = [reader.xrefs.get_xref_container_info(one.revision).size for one in revisions]
    for number in range(len(revisions)):
        for reused in reader.xrefs.explicit_refs_in_revision(number):
            if reused.generation == 0:
                continue
            former = Reference(reused.idnum, 0)
            if (
                number == 0
                or reused.generation > 1
                or former not in _looks(revisions[number - 1])
                or any(former in later.in_use for later in revisions[number:])
            ):
                return False
    return sizes == sorted(sizes)


def _looks(revision: Any) -> set[Reference]:
    """Of the boxes that are still empty, unless the stream doubles as a store of objects."""
    boxes = (field.get_object() for field in revision.root["/AcroForm"]["/Fields"])
    looks = [box["/AP"] for box in boxes if "/AP" in box and "/V" not in box]
    return {look.get_value_as_reference("/N") for look in looks if "/First" not in look["/N"]}
