"""Flaws in a spherical shell."""
