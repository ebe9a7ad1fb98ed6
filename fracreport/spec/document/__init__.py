"""The spec as a text: YAML, with its numbers, dates and prose."""
