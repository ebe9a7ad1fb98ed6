"""Stress–strain curves and toughness."""
