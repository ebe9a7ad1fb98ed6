"""Cracks at the edge of a round hole in a flat plate."""
