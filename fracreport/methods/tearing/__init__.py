"""Ductile tearing on the failure assessment diagram."""
