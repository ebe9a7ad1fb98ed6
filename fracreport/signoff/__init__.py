"""Signing a report, verifying it, and comparing two revisions."""

import warnings

warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")  # on importing it
