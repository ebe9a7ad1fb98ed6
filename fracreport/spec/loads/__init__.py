"""Load histories, spectra, and stress profiles through the wall."""
