"""Limits on input, well above real use. Past one, the refusal is quick."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MEGABYTE = 1_000_000

SPEC_BYTES = 2 * MEGABYTE
YAML_DEPTH = 20
YAML_NODES = 200_000  # with every alias expanded
YAML_CHARACTERS = 10 * MEGABYTE  # likewise
INCLUDE_DEPTH = 5
INCLUDED_FILES = 20
INCLUDED_BYTES = 2 * MEGABYTE  # together
GRID_COMBINATIONS = 10_000
TEXT_CHARACTERS = 20_000
VALUE_CHARACTERS = 100
FILE_BYTES = 50 * MEGABYTE
ALL_FILE_BYTES = 150 * MEGABYTE  # a PDF carries them all, and must stay small enough to sign
ASSESSMENTS = 100
ZIP_FILES = 1000  # in a job that comes as a zip
PATH_CHARACTERS = 300

SECTIONS = 50
MARKDOWN_CHARACTERS = 100_000  # in a file
MARKDOWN_COLUMNS = 12
PICTURES = 40  # in a section
PICTURE_BYTES = 15 * MEGABYTE
PICTURE_PIXELS = 50_000_000
# In the sections and conclusions together. Those of a logo are in `system.picture_sizes`.
ALL_MARKDOWN_CHARACTERS = 500_000
ALL_MARKDOWN_PARTS = 10_000
ALL_FIGURES = 200
ALL_PICTURE_PIXELS = 1_000_000_000

TABLE_ROWS = 2**20  # as in a spreadsheet
TABLE_COLUMNS = 500
TABLE_CELLS = 10_000_000
PREAMBLE_ROWS = 1000
XLSX_EXPANDED_BYTES = 200 * MEGABYTE
RESULTS = 250_000  # cases times assessments

_ALL_APPLY = ContextVar("all_limits_apply", default=True)


def all_apply() -> bool:
    """Whether those do too that earlier releases lacked: the totals, and the sizes of pictures."""
    return _ALL_APPLY.get()


@contextmanager
def as_in_earlier_releases() -> Iterator[None]:
    """A report that was signed before there was a limit must still recalculate."""
    token = _ALL_APPLY.set(False)
    try:
        yield
    finally:
        _ALL_APPLY.reset(token)
