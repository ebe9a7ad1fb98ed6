"""Limits on input, well above real use. Past one, the refusal is quick."""

MEGABYTE = 1_000_000

SPEC_BYTES = 2 * MEGABYTE
YAML_DEPTH = 20
YAML_NODES = 200_000  # with every alias expanded
YAML_CHARACTERS = 10 * MEGABYTE  # likewise
TEXT_CHARACTERS = 20_000
VALUE_CHARACTERS = 100
FILE_BYTES = 50 * MEGABYTE
ASSESSMENTS = 100

TABLE_ROWS = 2**20  # as in a spreadsheet
TABLE_COLUMNS = 500
TABLE_CELLS = 10_000_000
PREAMBLE_ROWS = 1000
XLSX_EXPANDED_BYTES = 200 * MEGABYTE
RESULTS = 250_000  # cases times assessments
