"""One reader for every table: cases, toughness results, tensile tests and nomographs."""

from .finding import is_number
from .headings import Heading, plain_name
from .options import FILE_KEYS, open_table
from .table import Table

__all__ = ["FILE_KEYS", "Heading", "Table", "is_number", "open_table", "plain_name"]
