"""Annex B of ISO 27306, and the equivalent CTOD ratio by finite elements."""
