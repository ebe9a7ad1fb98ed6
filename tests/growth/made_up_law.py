"""A made-up law, of Walker's form, that reads each cycle's own stress ratio."""

from fracreport.growth.law import Law, R_cycle, above_the_threshold, dK_law
from fracreport.trace import OWN_RULE

LAWS = (
    Law(
        name="made-up",
        title="made-up law",
        rate=above_the_threshold(5e-13 * dK_law**3 / (1 - R_cycle), source=OWN_RULE),
        warmest=50,
    ),
)
