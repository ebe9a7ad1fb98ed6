"""One reader for every table: cases, toughness results, tensile tests and nomographs."""

from .filters import SAME_TEMPERATURE, WHERE, Selection, counted, select
from .finding import Header, is_number
from .grids import Grid
from .headings import Heading, called, plain_name
from .layouts import header_across, header_by_loose_words, header_by_shape
from .options import FILE_KEYS, open_table
from .preamble import refuse_table_above, stated_above
from .table import Table, listed

__all__ = [
    "FILE_KEYS",
    "SAME_TEMPERATURE",
    "WHERE",
    "Grid",
    "Header",
    "Heading",
    "Selection",
    "Table",
    "called",
    "counted",
    "header_across",
    "header_by_loose_words",
    "header_by_shape",
    "is_number",
    "listed",
    "open_table",
    "plain_name",
    "refuse_table_above",
    "select",
    "stated_above",
]
