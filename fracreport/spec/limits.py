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
