"""Stress-strain curves from a testing machine."""
