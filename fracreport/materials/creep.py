"""The temperature above which no method here holds."""

from __future__ import annotations

from ..trace import OWN_RULE, Check
from ..worksheet.sheet import INPUT_KEYS, Worksheet
from ..worksheet.symbols import T, T_test

# In °C. Carbon steel is the first of the ferritic steels to creep, from about here.
CREEP_STARTS = 350

below_creep = Check(
    "creep-range",
    "Temperature below the creep range",
    T <= CREEP_STARTS,
    OWN_RULE,
    remedy="A crack may then grow by creep, and the section rupture in time. Neither is assessed.",
)


def check_for_creep(sheet: Worksheet) -> None:
    """With no service temperature, that is taken to be no colder than the toughness tests."""
    known = T if sheet.inputs.has(INPUT_KEYS[T]) else T_test
    # An ordinary temperature on which nothing else rests gives a checker no step to tick.
    if (sheet.inputs.numbers(INPUT_KEYS[known]) > CREEP_STARTS).any() or known in sheet:
        sheet.check(below_creep if known == T else below_creep.renamed({T.name: T_test}))
