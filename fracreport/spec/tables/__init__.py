"""One reader for every table. A kind of table declares the roles of its columns, and no more."""

from .cells import Cell, is_number
from .filters import SAME_TEMPERATURE, Selection, counted
from .finding import Header, Recogniser
from .grids import Grid
from .headings import Heading, called, listed, plain_name
from .layouts import header_across, header_by_loose_words, header_by_shape
from .odd_rows import misshapen, summing_up
from .options import COLUMN, COLUMNS, FILE_KEYS, OTHERS, columns_key, names_in, table_file
from .preamble import refuse_table_above, stated_above
from .reader import CHOOSES_ROWS, Column, Reader, lines_in_words, read_table
from .roles import LookAlike, Role, TableKind
from .table import Table
from .table_key import TableKey

__all__ = [
    "CHOOSES_ROWS",
    "COLUMN",
    "COLUMNS",
    "FILE_KEYS",
    "OTHERS",
    "SAME_TEMPERATURE",
    "Cell",
    "Column",
    "Grid",
    "Header",
    "Heading",
    "LookAlike",
    "Reader",
    "Recogniser",
    "Role",
    "Selection",
    "Table",
    "TableKey",
    "TableKind",
    "called",
    "columns_key",
    "counted",
    "header_across",
    "header_by_loose_words",
    "header_by_shape",
    "is_number",
    "lines_in_words",
    "listed",
    "misshapen",
    "names_in",
    "plain_name",
    "read_table",
    "refuse_table_above",
    "stated_above",
    "summing_up",
    "table_file",
]
