"""Fracture mechanics specimens."""
