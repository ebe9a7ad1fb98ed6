"""The residual stress that a proof test has left."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...spec.inputs import Inputs, RefusedError
from ...spec.loads.proof import KEY
from ...trace import OWN_RULE, Check, Formula, Symbol, maximum, minimum
from ...trace.graph import leading_to
from ...trace.scopes import tagged
from ...worksheet import strength_tables
from ...worksheet import verifications as by
from ...worksheet.assumptions import Assumption, Credit, Reversal
from ...worksheet.keys import THICKNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MPA, T, any_size, sigma_b, sigma_f, sigma_ref, sigma_Y, t
from ..base import TYPE_KEY, Structure
from ..cylinder.body import moment
from ..cylinder.loading import global_bending, sigma_g
from ..secondary_stress import RELAXATION, F_relax, as_welded_relaxed, sigma_res
from ..sure_stress import work_sure_stress

_IN_THE_TEST = ("pt", "in the proof test")
_TENSILE_LOADS = ("pressure", "membrane_stress", "force")
# Up to here, standards for steel take the strength to be that at room temperature.
_WARMEST_ROOM = 50

T_proof = T.variant(*_IN_THE_TEST).described("Temperature of the proof test")
sigma_test = Symbol("sigma_proof", "σ_pt", MPA, "Stress across the flaw in the proof test")
sigma_left = Symbol("sigma_res_proof", "σ_res,pt", MPA, "Residual stress after the proof test")

NOTHING_SINCE = Assumption(
    "proof-test",
    "nothing has been welded at the flaw since the proof test, whose whole load acted there, and "
    "that any thinning of the wall since then is stated",
    "Remove `proof` under `load`",
)
_LATER_CRACKS = "The test says nothing of a crack that has formed or grown since."
WITHOUT_THE_TEST = Reversal(
    NOTHING_SINCE,
    "With no credit for the test",
    keys={KEY: None},
    credit=Credit("proof", "the proof test", _LATER_CRACKS),
)
IN_ANY_ORDER = Reversal(
    Assumption(
        "proof-order",
        "the proof test came before every stage that takes it from outside",
        "Give `proof` only under the stages that follow the test",
    ),
    "With no credit for the test in those",
    keys={KEY: None},
)

survivable = Check(
    "proof-load",
    "A proof load that the section could have carried",
    sigma_test < sigma_f,
    OWN_RULE,
    remedy="Check the load of the test and its unit.",
    waivable=False,
)
after_the_test = replace(
    as_welded_relaxed.renamed({sigma_res.name: sigma_left, sigma_ref.name: sigma_test}),
    title="",
    note="The strengths are those in the test, and no factor acts on them or on its load.",
    valid_for=(survivable,),
    renamed_from=None,
    verified=by.PROOF_TEST,
)
the_lower = Formula(
    Symbol("sigma_res_tested", "σ_res,min", MPA, "Residual stress that is left in service"),
    minimum(sigma_res, sigma_left),
    source=OWN_RULE,
    note="The test or the service load relaxes it, whichever does more, and never both in turn.",
    verified=by.PROOF_TEST,
)
uncracked = Formula(
    sigma_test,
    sigma_ref,
    source=OWN_RULE,
    note="A higher stress would relax more, so this is the nominal one of the uncracked section.",
    verified=by.PROOF_TEST,
)
cracked = replace(
    uncracked,
    note="The flaw is known to have been there. A higher stress would relax more, so this is the "
    "reference stress of the whole section, with no allowance.",
)
less_bending = Formula(
    Symbol("any_less_bending", "σ", MPA, "Stress of the proof test, less that from bending"),
    maximum(sigma_ref - abs(sigma_b), 0),
    source=OWN_RULE,
    note="Bending may have closed the flaw or a part of it, so its whole size is taken off.",
)
_stated = any_size.variant("pts", "as stated for the proof test")
no_larger_than_now = Formula(
    any_size.variant(*_IN_THE_TEST),
    minimum(_stated, any_size),
    source=OWN_RULE,
    note="A flaw does not shrink.",
)
_relaxing = (RELAXATION - sigma_left / sigma_Y) * sigma_f
start_of_further_relaxation = Formula(
    F_relax,
    _relaxing / maximum(sigma_ref, _relaxing),
    source=OWN_RULE,
    note="Up to this load the residual stress is that which the proof test left.",
)

undocumented = Check(
    "proof-record",
    "The proof test has no date or no temperature",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Give `load.proof.date` and `load.proof.temperature` from its certificate.",
)
not_yet_made = Check(
    "proof-planned",
    "The proof test is dated after this report, so the result holds only once it has been passed",
    None,
    OWN_RULE,
    kind="advice",
)


def counts(component: Structure) -> bool:
    """At a nozzle's corner no stress is sure to have acted."""
    return component.sheet.inputs.has(KEY) and component.has_a_nominal_stress


def work_what_is_left(component: Structure, residual: Symbol, strength: Symbol) -> Symbol:
    """Of the `residual` stress in service, which this yield `strength` bounds."""
    sheet = component.sheet
    sheet.inputs.value(KEY)
    _check_the_record(sheet)
    bound = _take_loads(component) | _take_wall(sheet)
    sizes = _work_sizes(component)
    naming = tagged(*_IN_THE_TEST)
    stress = work_sure_stress(component, bound | sizes, naming, cracked=bool(sizes))
    for bending in _take_bending(component):
        less = less_bending.renamed({sigma_ref.name: stress, sigma_b.name: bending})
        stress = bending.variant("off", "taken off the stress of the test")
        sheet.work(replace(less, symbol=stress.described(less.symbol.meaning)))
    sheet.work((cracked if sizes else uncracked).renamed({sigma_ref.name: stress}))
    there = _work_strengths(sheet, strength)
    names = {sigma_Y.name: there.get(strength, strength), sigma_f.name: there.get(sigma_f, sigma_f)}
    sheet.work(after_the_test.renamed(names), the_lower.renamed({sigma_res.name: residual}))
    return the_lower.symbol


def _check_the_record(sheet: Worksheet) -> None:
    inputs = sheet.inputs
    date, issued = sheet.setting(f"{KEY}.date"), inputs.spec.document.date
    if date is None or not inputs.has(f"{KEY}.temperature"):
        sheet.check(undocumented)
    if date and issued and date > issued:
        sheet.check(not_yet_made)


def _take_wall(sheet: Worksheet) -> dict[Symbol, Symbol]:
    """A thinner wall than it was would overstate the stress of the test."""
    inputs, key, wall = sheet.inputs, f"{KEY}.thickness", t.variant(*_IN_THE_TEST)
    if sheet.take_if_given(wall, key):
        message = "The wall cannot have been thinner in the test than it is now."
        inputs.refuse((key, THICKNESS.path), message, "Check it.", sheet[wall] < sheet[t])
        return {t: wall}
    layers = (inputs.spec.entries, inputs.assessment.inherited or {}, inputs.assessment.entries)
    walls = [one[THICKNESS.path].value for one in layers if THICKNESS.path in one]
    walls = [one for one in walls if isinstance(one, float)]
    if walls and max(walls) > walls[-1]:
        message = "The wall here is thinner than at the top, so that in the test is not known."
        inputs.refuse((KEY,), message, "Give it, as `thickness` under `proof`.")
    return {}


def _take_bending(component: Structure) -> Iterator[Symbol]:
    """The stresses from bending in the test. A moment acts only across a circumferential flaw."""
    sheet = component.sheet
    bending, turning = sigma_b.variant(*_IN_THE_TEST), moment.variant(*_IN_THE_TEST)
    if sheet.take_if_given(bending, f"{KEY}.bending_stress"):
        yield bending
    if component.type.orientation != "circumferential":
        sheet.setting(f"{KEY}.moment")
    elif sheet.take_if_given(turning, f"{KEY}.moment"):
        names = {moment.name: turning, sigma_g.name: sigma_g.variant(*_IN_THE_TEST)}
        sheet.work(replace(global_bending.renamed(names), note=""))
        yield names[sigma_g.name]


def _take_loads(component: Structure) -> dict[Symbol, Symbol]:
    """By each load of the body, its value in the test."""
    sheet, body = component.sheet, component.type.body
    known = {load.name: load for load in body.loads if load.name in _TENSILE_LOADS}
    given = [name for name in _TENSILE_LOADS if sheet.inputs.has(f"{KEY}.{name}")]
    mend = f"Under `proof`, give its load as {' or '.join(known)}."
    if not given:
        sheet.inputs.refuse((KEY,), "The test has no load that pulls on the flaw.", mend)
        raise RefusedError
    for name in given:
        if name not in known:
            sheet.inputs.refuse((f"{KEY}.{name}",), f"A {body.name} takes no such load.", mend)
            raise RefusedError
    loads = [known[name].symbol for name in given]
    # In a shell they add up, so one that was typed to explain the other would count twice.
    if "membrane_stress" in given and len(given) > 1:
        message = "A stress beside another load may be the same load twice."
        sheet.inputs.refuse((f"{KEY}.membrane_stress",), message, "Keep one of them.")
        raise RefusedError
    for name, load in zip(given, loads, strict=True):
        sheet.take(load.variant(*_IN_THE_TEST), f"{KEY}.{name}")
    return {load: load.variant(*_IN_THE_TEST) for load in loads}


def _work_sizes(component: Structure) -> dict[Symbol, Symbol]:
    """Of the flaw in the test. There are none unless it is known to have been there."""
    sheet, kind, inputs = component.sheet, component.type, component.sheet.inputs
    keys = {size: f"{KEY}.{size.name}" for size in kind.measured}
    if not any(map(inputs.has, (f"{KEY}.crack_length", f"{KEY}.crack_depth"))):
        return {}
    # The sizes are not those of the through crack or the surface flaw that it may become.
    if Inputs(inputs.spec, inputs.assessment, inputs.rows).value(TYPE_KEY) != kind.name:
        return {}
    if kind.opens_to is not None or not all(map(inputs.has, keys.values())):
        names = " and ".join(f"`{size.name}`" for size in keys)
        mend = "Remove its sizes." if kind.opens_to else f"Give {names}, or neither."
        inputs.refuse((KEY,), "The flaw in the test must be open, and have all its sizes.", mend)
        raise RefusedError
    for size, key in keys.items():
        stated, now = size.variant("pts", "as stated for the proof test"), sheet.as_reported(size)
        sheet.take(stated, key)
        names_here = {_stated.name: stated, any_size.name: now}
        step = no_larger_than_now.renamed(names_here)
        sheet.work(replace(step, symbol=size.variant(*_IN_THE_TEST)))
    return {size: size.variant(*_IN_THE_TEST) for size in keys}


def _work_strengths(sheet: Worksheet, strength: Symbol) -> dict[Symbol, Symbol]:
    """Those that differ in the test. A strength for a colder service is higher, and so cautious."""
    inputs, key = sheet.inputs, f"{KEY}.temperature"
    sheet.need(strength, sigma_f)
    if strength_tables.held(inputs) and sheet.given(T):
        service = inputs.numbers(inputs.key_of(T))
        inputs.refuse(
            (KEY, inputs.key_of(T)),
            "The strengths are those of a hot service. The steel was stronger in the test, and "
            "relaxed less.",
            "Give each strength against temperature, as `{20 °C: …, 200 °C: …}`.",
            service > np.fmax(inputs.numbers(key), _WARMEST_ROOM),
        )
    if not strength_tables.tables_of(inputs):
        sheet.setting(key)
        return {}
    if not inputs.has(key):
        inputs.missing(key, "Give it, since the strength follows the temperature.")
        raise RefusedError
    sheet.take(T_proof, key)
    lines = leading_to(sheet.draft().affected([T]), [strength, sigma_f])
    return sheet.restate([], lines, *_IN_THE_TEST, {T: T_proof})


def reversals(sheet: Worksheet) -> Iterator[Reversal]:
    if sigma_left in sheet:
        yield WITHOUT_THE_TEST


def conditions(sheet: Worksheet) -> Iterator[str]:
    if sigma_left in sheet:
        yield (
            "The proof test is credited only with relaxing the residual stress, by the same rule "
            "as a load in service. It is taken neither as evidence of the flaw's size nor as warm "
            f"prestress. {_LATER_CRACKS} A steel that is stronger than given relaxes less."
        )
