"""What a calculation leaves behind: plain data, from which every document is made."""

from .assessment import NO_LISTING, Assessment, Column, DigList, Given, Listing, Order
from .document import (
    ROLES,
    Confirmation,
    Document,
    Passage,
    Quotation,
    Reference,
    Revision,
    SourceFile,
)
from .encoding import as_plain, digest_of
from .figures import Plot, Series, Sketch
from .record import FORMAT_VERSION, Record
from .result import VERDICTS, Cautious, Doubt, Increments, Result, Verdict

__all__ = [
    "FORMAT_VERSION",
    "NO_LISTING",
    "ROLES",
    "VERDICTS",
    "Assessment",
    "Cautious",
    "Column",
    "Confirmation",
    "DigList",
    "Document",
    "Doubt",
    "Given",
    "Increments",
    "Listing",
    "Order",
    "Passage",
    "Plot",
    "Quotation",
    "Record",
    "Reference",
    "Result",
    "Revision",
    "Series",
    "Sketch",
    "SourceFile",
    "Verdict",
    "as_plain",
    "digest_of",
]
