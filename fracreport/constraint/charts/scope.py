"""The cracks and steels that were analysed for the charts."""

from __future__ import annotations

from dataclasses import dataclass

SHAPE_PARAMETERS = (10.0, 20.0)
# Level II's m is only a lower bound, and in a steel that hardens much β can rise with m.
ANALYSED_SHAPE_PARAMETERS = (*SHAPE_PARAMETERS, 35.0, 50.0)
YIELD_RATIOS = (0.6, 0.7, 0.8, 0.9, 0.98)
DEPTH_RATIOS = (0.04, 0.12, 0.24)

# In mm, as in Table C.1 of ISO 27306. The specimens are as thick as the plate.
THICKNESS = 25.0
WIDTH = 250.0

# At one R_Y a stronger steel has a higher β, so the charts take a strong one: R_m = 1000 R_Y MPa.
STRENGTH_PER_YIELD_RATIO = 1000


@dataclass(frozen=True)
class Curve:
    """The shape of a stress–strain curve: a yield plateau, and then Swift's hardening."""

    name: str
    luders_strain: float
    uniform_elongation: float


# Late hardening raises β at m = 20; early hardening does so at m = 10, and for edge cracks.
LATE_HARDENING = Curve("late hardening", luders_strain=0.03, uniform_elongation=0.2)
EARLY_HARDENING = Curve("early hardening", luders_strain=0.0, uniform_elongation=0.1)
EARLY_NECKING = Curve("early necking", luders_strain=0.0, uniform_elongation=0.05)
CURVES = (LATE_HARDENING, EARLY_HARDENING, EARLY_NECKING)
