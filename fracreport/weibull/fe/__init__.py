"""Cracked bodies by finite elements, at finite strain. Only `solver` needs the extra `fe`."""
