"""A rise of the transition since the steel was tested, as by irradiation or ageing."""

from __future__ import annotations

from ...spec.inputs import Inputs
from ...trace import OWN_RULE, Formula, Symbol
from ...worksheet import verifications as by
from ...worksheet.symbols import T
from .master_curve import DEGREES, KELVINS

KEY = "toughness.shift"

shift = Symbol("T_emb", "ΔT_emb", KELVINS, "Rise of the transition by embrittlement")
T_eq = Symbol("T_eq", "T_eq", DEGREES, "Temperature at which the steel as tested is as tough")

equivalent_temperature = Formula(
    T_eq,
    T - shift,
    source=OWN_RULE,
    note="The whole transition moves by the shift, and keeps its shape.",
    verified=by.EMBRITTLEMENT,
)

CONDITION = (
    "Embrittlement since the tests is taken to raise the whole transition by the given shift, and "
    "by no more. Any fall of the upper shelf that goes with it is not allowed for."
)


def refuse_a_shift(inputs: Inputs, message: str, mend: str) -> None:
    """For a toughness that has no transition to move. A shift of nothing leaves nothing out."""
    if inputs.entry(KEY) is not None:
        inputs.used.add(KEY)
        inputs.refuse((KEY,), message, mend, inputs.numbers(KEY) > 0)
