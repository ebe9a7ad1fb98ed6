"""Flaws in a flat plate."""
