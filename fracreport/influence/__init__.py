"""Influence coefficients of surface flaws, by our own elastic finite elements."""
