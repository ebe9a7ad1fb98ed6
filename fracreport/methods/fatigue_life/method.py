"""Method `fatigue-life`: what the report says of it."""

from __future__ import annotations

from ...growth.life_steps import FINAL, life
from ...worksheet.symbols import depth, length
from ..base import Method, column
from . import formulas, plots
from .options import OPTIONS
from .outcome import follow_up
from .procedure import TITLE, work

METHOD = Method(
    title=TITLE,
    options=OPTIONS,
    description=(
        "The flaw grows by fatigue, in depth and in length separately, by the range of K at each "
        "point of its front. The whole range counts, and the ranges of all loads act together. Its "
        "life ends when it fails on the failure assessment diagram at the peak load, breaks "
        "through "
        "the wall, or passes a limit of its solution. It is acceptable if it lasts the required "
        "life.",
    ),
    columns=(
        column("life", life, "down"),
        column("life_years", formulas.life_years, "down"),
        *(column(f"final_{size.name}", size.variant(*FINAL)) for size in (length, depth)),
        *(
            column(f"allowable_{size.name}", size.variant("cs", "at the allowable size"), "down")
            for size in (length, depth)
        ),
    ),
    work=work,
    follow_up=follow_up,
    overview=plots.all_cases,
    cyclic=True,
    margin=column("life_factor", formulas.life_factor, "down"),
    margin_on="on life",
)
