"""Resistance to ductile tearing."""
