"""The symbols that the two solutions for a weld's toe share."""

from __future__ import annotations

from ...trace import Symbol

L = Symbol("L_toe", "L_t", "", "Length of the attachment over the thickness")
Mk = Symbol("Mk", "M_km", "", "Magnification of membrane stress at the toe")
Mk_b = Symbol("Mkb", "M_kb", "", "Magnification of bending stress at the toe")
