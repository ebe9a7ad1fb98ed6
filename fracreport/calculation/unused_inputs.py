"""What the spec gives, but an assessment does not read. None of it is dropped in silence."""

from __future__ import annotations

from collections.abc import Iterator

from ..components.base import TYPE_KEY
from ..methods import METHODS, tolerable_depth
from ..methods.base import Working
from ..spec.declarations import Load
from ..spec.inputs import Inputs
from ..spec.kinds import Quantity
from ..spec.loads.proof import KEY as PROOF_KEY
from ..spec.model import STAGES_KEY
from ..trace import OWN_RULE, Check, Symbol, equal
from ..worksheet.sheet import Worksheet

# Beside the primary loads that the bodies declare.
_NEVER_LEFT_OUT = (
    *("load.scf", "load.peak_scf", "load.stress_profile", "load.secondary_profile"),
    "load.face_force",
    *("factors.load", "factors.toughness", "factors.strength"),
)
_CAUTIONS = tuple(f"toughness.{key}" for key in ("probability", "t0_margin", "statistics"))
# They choose what is reported, and so are the origin of no step.
_REQUESTS = ("find", "lengths", "ligaments", "sides", STAGES_KEY, "dig_list")


def refuse_what_is_left_out(inputs: Inputs) -> None:
    """These raise the stress or lower the strength, so that no waiver would be enough."""
    loads = (key for key in inputs.spec.vocabulary.keys if isinstance(key, Load))
    needed = {*_NEVER_LEFT_OUT, *(load.path for load in loads if not load.waivable)}
    for key in inputs.keys():  # noqa: SIM118
        if key not in inputs.used and (key.startswith("weld.") or key in needed):
            inputs.refuse(
                (key,),
                f"Method `{inputs.assessment.method}` does not take this for the type "
                f"`{inputs.value(TYPE_KEY)}`, and its result would leave it out.",
                "Put it under the assessment or the case that takes it, or remove it.",
            )


def check_unused_inputs(sheet: Worksheet) -> None:
    """A load that is passed over voids the result. A dimension or a choice draws a warning."""
    inputs = sheet.inputs
    for key in [key for key in inputs.keys() if key not in inputs.used]:  # noqa: SIM118
        title = f"`{key}` is given, but this assessment does not use it"
        if key == PROOF_KEY:
            # To leave it out is on the safe side.
            remedy = "It relaxes only a uniform residual stress as welded, and not at a nozzle."
            sheet.check(Check("unused-proof", title, None, OWN_RULE, kind="advice", remedy=remedy))
        elif key.startswith("load.") and not _is_for_a_fatigue_life(inputs, key):
            _check_unused_load(sheet, key, title)
        elif (
            key.startswith(("component.", *_CAUTIONS))
            or key == "line"
            or _is_for_no_life(inputs, key)
        ):
            name = key.rpartition(".")[2]
            sheet.check(Check(f"unused-{name}", title, None, OWN_RULE, kind="advice"))


def _is_for_no_life(inputs: Inputs, key: str) -> bool:
    """Such as an earlier size, from which a reader would take it that growth was looked at."""
    has_a_life = any(METHODS[one.method].cyclic for one in inputs.spec.assessments)
    return key in ("inspection.previous", "inspection.longest_interval") and not has_a_life


def _is_for_a_fatigue_life(inputs: Inputs, key: str) -> bool:
    """A range that another assessment takes. One under this assessment alone reaches no other."""
    if key not in inputs.spec.vocabulary.cycling.paths or METHODS[inputs.assessment.method].cyclic:
        return False
    lives = [one for one in inputs.spec.with_stages if METHODS[one.method].cyclic]
    own = inputs.assessment
    if own.inherited is not None and key in own.entries:
        return False  # no other stage takes it, and this one grows no flaw
    if key in (*own.entries, *(own.inherited or ())) and not inputs.is_by_case(key):
        return any(inputs.spec.entry(one, key) for one in lives)
    return bool(lives)


def _check_unused_load(sheet: Worksheet, key: str, title: str) -> None:
    name, is_nil = key.partition(".")[2], None
    if isinstance(kind := sheet.inputs.spec.vocabulary.blocks["load"].keys[name], Quantity):
        # A load of zero leaves nothing out.
        meaning = f"{name.replace('_', ' ').capitalize()}, which is not used"
        load = Symbol(
            f"unused_{name}", f"q_{name.replace('_', ',')}", kind.dimension.working_unit, meaning
        )
        sheet.take(load, key)
        is_nil = equal(load, 0)
    remedy = "The result leaves it out. Put it under an assessment that takes it, or remove it."
    sheet.check(Check(f"unused-{name}", title, is_nil, OWN_RULE, remedy=remedy))


def effect_of_each_key(working: Working) -> dict[str, bool]:
    """Whether anything rests on it. A stage's own keys follow its id."""
    idle = set(keys_without_effect(working.sheet))
    effects = {key: key not in idle for key in working.sheet.inputs.keys()}  # noqa: SIM118
    for sheet in (stage.sheet for stage in working.stages):
        idle = set(keys_without_effect(sheet))
        for key in sheet.stage.entries:
            named = f"{sheet.stage.id}: {key}"
            effects[named] = effects.get(named, False) or key not in idle
    return effects


def keys_without_effect(sheet: Worksheet) -> Iterator[str]:
    """Such as a stress–strain curve beside Option 1: a spec may serve several assessments."""
    read = {name for line in sheet.draft().lines for name in line.rule.operands}
    read |= {name for check in sheet.checks for name in check.operands}
    read |= {symbol.name for symbol in sheet.exports.values()}
    if tolerable_depth.tolerable_depth in sheet:
        read.add(tolerable_depth.detectable_depth.name)  # it is compared with that
    origins = [given.origin(0).key for given in sheet.givens if given.symbol.name in read]
    effective = [*origins, *sheet.settings, *_REQUESTS]
    if sheet.inputs.entry("dig_list"):
        effective.append("inspection.date")
    for key in sheet.inputs.keys():  # noqa: SIM118
        is_read = any(f"{one}.".startswith(f"{key}.") for one in effective)
        if not is_read and not _is_for_a_fatigue_life(sheet.inputs, key):
            yield key
