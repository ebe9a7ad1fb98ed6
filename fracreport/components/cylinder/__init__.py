"""Flaws in pipes, vessels and tanks."""
