"""Method `stages`: its options and what the report says of it."""

from __future__ import annotations

from ...growth.life_steps import GROWN
from ...spec.kinds import Choice, ListOf, Section
from ...spec.model import STAGES_KEY
from ...spec.stages import Stages
from ...worksheet.symbols import depth, length
from ..base import InStages, Method, column
from ..fad import envelope
from ..fad.options import DIAGRAM_OPTIONS
from ..fatigue_life import survivors
from ..tearing.procedure import LIMIT, LIMIT_KEY
from ..tolerable_depth import CAP_KEY
from . import plots, relaxation
from .outcome import follow_up, name_governing_stages
from .procedure import TITLE, margin, work

_SHARED = ("curve", "residual_stress")
_STAGES = Stages(
    methods=("fad", "fatigue-life", "tearing"),
    shared=(*_SHARED, "sides", LIMIT_KEY),
    left_out=(
        ("find", "Ask beside `stages`, or in an assessment of its own."),
        *((key, "Give it beside `stages`.") for key in ("lengths", "ligaments", CAP_KEY)),
        (envelope.KEY, "Ask for the envelope in an assessment of its own."),
        *((key, "Ask for `survivors` in an assessment of its own.") for key in survivors.OPTIONS),
        ("inspection_share", "Remove it. A chain gives no interval between inspections."),
    ),
    about="In the order in which the flaw meets them. Each has an id and a method.",
)

METHOD = Method(
    title=TITLE,
    options=Section(
        {
            STAGES_KEY: _STAGES,
            **{key: DIAGRAM_OPTIONS[key] for key in _SHARED},
            LIMIT_KEY: LIMIT,
            relaxation.KEY: relaxation.OPTION,
            "find": ListOf(Choice(("initial-size",))),
        }
    ),
    description=(
        "The flaw is taken through the stages in turn. In a static stage it must lie inside the "
        "failure assessment diagram. In a growing stage it grows by fatigue, must last that "
        "stage's required life at its peak load, and is handed on at the size that it then has. "
        "It is acceptable if it passes every stage. The margin is the factor on its size as "
        "found, at the same shape, up to which that holds. The stage that fails first as the "
        "size rises governs.",
    ),
    columns=(
        *(
            column(f"grown_{size.name}", size.variant(GROWN[0], "after the last stage"), "up")
            for size in (length, depth)
        ),
        *(
            column(f"allowable_{size.name}", size.variant("cs", "at the allowable size"), "down")
            for size in (length, depth)
        ),
    ),
    work=InStages(work),
    follow_up=follow_up,
    overview=plots.all_cases,
    margin=column("size_factor", margin, "down"),
    margin_on="on size",
    sum_up=name_governing_stages,
)
