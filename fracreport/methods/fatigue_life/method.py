"""Method `fatigue-life`: what the report says of it."""

from __future__ import annotations

from ...growth.life_steps import FINAL, life
from ...worksheet.symbols import depth, length
from .. import leaking
from ..base import Method, column
from . import formulas, plots
from .options import OPTIONS
from .outcome import follow_up
from .procedure import work
from .survivors import least_years
from .wording import TITLE, USUAL_DESCRIPTION

METHOD = Method(
    title=TITLE,
    options=OPTIONS,
    description=(USUAL_DESCRIPTION,),
    columns=(
        column("life", life, "down"),
        column("life_years", formulas.life_years, "down"),
        column("survivor_life_years", least_years, "down"),
        *(column(f"final_{size.name}", size.variant(*FINAL)) for size in (length, depth)),
        *(
            column(f"allowable_{size.name}", size.variant("cs", "at the allowable size"), "down")
            for size in (length, depth)
        ),
        leaking.COLUMN,
    ),
    work=work,
    follow_up=follow_up,
    overview=plots.all_cases,
    cyclic=True,
    margin=column("life_factor", formulas.life_factor, "down"),
    margin_on="on life",
)
