"""Flaws that lie close together: joining them, and what may weaken one that is left alone."""
