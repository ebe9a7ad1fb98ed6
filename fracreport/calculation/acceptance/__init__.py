"""Acceptance tables: the greatest height that may be reported, by length and position."""
