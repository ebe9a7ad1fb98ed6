"""Remaining life: growth of a flaw by fatigue, until it fails on the diagram."""
