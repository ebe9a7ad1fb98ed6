"""The Dugdale model of a compact specimen with forces or pressure on its crack faces.

The paper gives K and the displacements of these loads. Its model is a sum of elastic solutions, so
they are added to those of the pin load in the direct solution. Its fitted equations do not apply.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import reduce
from operator import add

from ...components.specimen.compact_specimen import alpha, crack_ratio, pin_load_factor, pin_load_k
from ...trace import GEOMETRY, OWN_RULE, STATICS, Check, Expr, Formula, Root, Rule, Symbol, equal
from ...trace.expression import Comparison, substitute
from ...worksheet import verifications as by
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MM, MPA, K, P, W, a, sigma_f, t
from . import compact
from . import crack_faces as faces
from .compact import K_P, delta_d
from .crack_faces import B_Q, V_P, B_far, B_near, Q, V_sigma
from .formulas import delta_gov

FORCE_KEY, FORCE_AT_KEY = "load.face_force", "load.face_force_at"
PRESSURE_KEY = "load.face_pressure"
FROM_KEY, TO_KEY = "load.face_pressure_from", "load.face_pressure_to"

p_F = Symbol("p_F", "p_F", MPA, "Pressure on the crack faces")
c_Q = Symbol("c_Q", "c_Q", MM, "Distance of the forces from the load line")
c_from = Symbol("c_from", "c_1", MM, "Distance of the start of the pressure from the load line")
c_to = Symbol("c_to", "c_2", MM, "Distance of the end of the pressure from the load line")
K_F = replace(faces.K_sigma, name="K_F", display="K_F")
V_F = replace(V_sigma, name="V_F", display="V_F", meaning="Displacement of one face by p_F")
I_F = Symbol("I_F", "I_F", "", "Displacement integral for the pressure between its ends")

_TEST = by.FACE_LOADS
_ADDED = "The paper solves its model for the pin load alone. The loads on the faces are added here."


@dataclass(frozen=True)
class FaceLoad:
    """One load's part in each stage of the direct solution."""

    size: Symbol
    # From the tip, in widths.
    distances: tuple[Formula, ...]
    to_k: tuple[Formula, ...]
    to_displacement: tuple[Rule, ...]


def _behind_the_tip(distance: Symbol, place: Symbol, *valid_for: Check) -> Formula:
    return Formula(distance, (a - place) / W, source=GEOMETRY, valid_for=valid_for, verified=_TEST)


def _lead(distance: Symbol) -> Formula:
    symbol = Symbol(f"lead_{distance.name}", f"s_{distance.display[2:] or 'Q'}", "", "")
    meaning = f"Place of {distance.display} ahead of the tip, in widths"
    return Formula(replace(symbol, meaning=meaning), -distance, source=GEOMETRY, verified=_TEST)


def _at_the_tip(rule: Rule, names: dict[str, Symbol]) -> Rule:
    """The place is the crack tip, whose range is that of α and is checked with it."""
    return replace(rule.renamed(compact.AT_CRACK_TIP | names), valid_for=(), verified=_TEST)


def _from_one_end(distance: Symbol, end: str) -> tuple[Rule, Rule]:
    lead = _lead(distance)
    integral = faces.I_sigma.variant(end, f"from its {end} end")
    names = {faces.lead.name: lead.symbol, faces.I_sigma.name: integral}
    return lead, _at_the_tip(faces.pressure_integral, names)


def _in_order(title: str, condition: Comparison) -> Check:
    remedy = "Places on the faces are measured from the load line, as the crack length is."
    return Check("face-load-order", title, condition, GEOMETRY, remedy=remedy, waivable=False)


_force_lead = _lead(B_Q)
FORCES = FaceLoad(
    Q,
    (_behind_the_tip(B_Q, c_Q, _in_order("Forces behind the crack tip", c_Q < a)),),
    (faces.force_position, faces.force_factor, faces.force_k),
    (
        _force_lead,
        _at_the_tip(faces.force_integral, {faces.lead.name: _force_lead.symbol}),
        faces.force_displacement,
    ),
)
_far, _near = _from_one_end(B_far, "far"), _from_one_end(B_near, "near")
_OF_THE_PRESSURE = {
    faces.sigma.name: p_F,
    faces.K_sigma.name: K_F,
    faces.I_sigma.name: I_F,
    V_sigma.name: V_F,
}
PRESSURE = FaceLoad(
    p_F,
    (
        _behind_the_tip(B_far, c_from),
        _behind_the_tip(
            B_near, c_to, _in_order("Start of the pressure before its end", c_from < c_to)
        ),
    ),
    (*faces.pressure_factor, faces.pressure_k.renamed(_OF_THE_PRESSURE)),
    (
        *_far,
        *_near,
        Formula(
            I_F,
            _far[1].symbol - _near[1].symbol,
            source=faces.pressure_integral.source,
            verified=_TEST,
        ),
        faces.pressure_displacement.renamed(_OF_THE_PRESSURE),
    ),
)
to_the_tip = Formula(c_to, a, source=GEOMETRY, note="The pressure reaches the crack tip.")
faces_hold = Check(
    "face-pressure-yield",
    "Pressure on the faces below the flow stress",
    p_F < sigma_f,
    OWN_RULE,
    remedy="The faces would yield under it, and the model has them elastic.",
    waivable=False,
)
force_is_borne = Check(
    "face-force-bearing",
    "Room behind the tip for the faces to bear the forces",
    Q <= sigma_f * t * (a - c_Q),
    OWN_RULE,
    only_if=c_Q < a,
    remedy="So near the tip the forces do not act at a point, as the model has them.",
    waivable=False,
)
governing_ctod = Formula(
    delta_gov,
    delta_d,
    source=OWN_RULE,
    note="Eqs. (17) and (19) were fitted for the pin load alone, and are not used.",
    verified=_TEST,
)


def _total_k(loads: tuple[FaceLoad, ...]) -> Formula:
    parts: list[Expr] = [K_P, *(load.to_k[-1].symbol for load in loads)]
    return Formula(K, reduce(add, parts), source=STATICS, verified=_TEST)


def _zone(loads: tuple[FaceLoad, ...]) -> Root:
    """The pin load's condition, with each other K for a crack that ends where the zone does."""
    where = list(compact.direct_zone.where)
    names = {one.name: compact.TRIAL_ZONE[one.name] for one in (alpha, faces.A_1, faces.A_2)}
    opening: Expr = K_P
    for load in loads:
        for formula in (*load.distances, *load.to_k):
            local = formula.symbol.variant("e", "")
            names[formula.symbol.name] = replace(local, meaning=formula.symbol.meaning)
        for distance in (formula.symbol for formula in load.distances):
            longer = distance + compact.TRIAL_ZONE[compact.beta.name]
            where.append(Formula(names[distance.name], longer, source=GEOMETRY))
        where += [formula.renamed(names) for formula in load.to_k]
        opening += where[-1].symbol
    # The pin load's own K is already a step of the sheet, at the real tip.
    pin = {K_P.name: replace(K_P.variant("e", ""), meaning=K_P.meaning)}
    return replace(
        compact.direct_zone,
        equation=equal(substitute(opening, pin), faces.K_sigma),
        where=tuple(formula.renamed(pin) for formula in where),
        note=f"At the end of the zone, the flow stress cancels the K of all loads. {_ADDED}",
        verified=_TEST,
    )


def _ctod(loads: tuple[FaceLoad, ...]) -> Formula:
    parts: list[Expr] = [V_P, *(load.to_displacement[-1].symbol for load in loads)]
    source = compact.direct_ctod[-1].source
    return Formula(delta_d, 2 * (reduce(add, parts) - V_sigma), source=source, verified=_TEST)


FOR_THE_CATALOGUE = tuple(
    build(loads)
    for loads in ((FORCES,), (PRESSURE,), (FORCES, PRESSURE))
    for build in (_total_k, _zone, _ctod)
)


def take_face_loads(sheet: Worksheet) -> tuple[FaceLoad, ...]:
    """Those that the spec gives, with their places."""
    inputs, loads = sheet.inputs, []
    if sheet.take_if_given(Q, FORCE_KEY):
        sheet.take(c_Q, FORCE_AT_KEY)
        loads.append(FORCES)
    if sheet.take_if_given(p_F, PRESSURE_KEY):
        sheet.take(c_from, FROM_KEY, default=0)
        if inputs.has(TO_KEY):
            sheet.take(c_to, TO_KEY)
        loads.append(PRESSURE)
    for place, load in (
        (FORCE_AT_KEY, FORCE_KEY),
        (FROM_KEY, PRESSURE_KEY),
        (TO_KEY, PRESSURE_KEY),
    ):
        if inputs.has(place) and not inputs.has(load):
            message = f"There is no `{load.partition('.')[2]}` to go with it."
            inputs.refuse((place,), message, "Give that, or remove this.")
    sheet.primary.update(load.size for load in loads)
    return tuple(loads)


def work_face_loads(sheet: Worksheet, loads: tuple[FaceLoad, ...]) -> None:
    """From the loads to the governing CTOD."""
    sheet.take_if_given(P)
    if P not in sheet:
        sheet.take(P, default=0)
    sheet.heading("Stress intensity factor and plastic zone")
    sheet.work(compact.crack, crack_ratio, pin_load_factor, pin_load_k.renamed({K.name: K_P}))
    sheet.work(*faces.coefficients)
    if FORCES in loads:
        sheet.check(force_is_borne)
    if PRESSURE in loads:
        sheet.check(faces_hold)
        if c_to not in sheet:
            sheet.work(to_the_tip)
    for load in loads:
        sheet.work(*load.distances, *load.to_k)
    # The zone's step can fill a page, and would leave a heading of its own alone on the one before.
    sheet.work(_total_k(loads), _zone(loads))
    sheet.heading("CTOD by direct solution")
    sheet.work(*compact.direct_ctod[:-1])
    for load in loads:
        sheet.work(*load.to_displacement)
    sheet.work(_ctod(loads), governing_ctod)
