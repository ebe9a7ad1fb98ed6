"""From the nominal stresses to those at the flaw: a profile, concentration and misalignment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

from ..trace import DEFINITION, Expr, Formula, Symbol, maximum
from ..worksheet import verifications as by
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA, sigma_b, sigma_m
from . import local_loads, profile, secondary_profile
from .front import Field, Pair, Stresses
from .profile_table import Reach
from .weld import metal, misalignment, signs, toe

SCF_KEY = "load.scf"

PEAK_HOLDS_THE_RANGE = Assumption(
    "peak-load",
    "the load that is given is the peak, though the cycles span more",
    "Give the true peak under `load`",
)

scf = Symbol("scf", "k_t", "", "Stress concentration factor")
P_u = Symbol("P_u", "P_u", MPA, "Primary membrane stress, all round")
P_g = Symbol("P_g", "P_g", MPA, "Primary stress from bending the cylinder")
P_m = Symbol("P_m", "P_m", MPA, "Primary membrane stress at the flaw")
P_n = Symbol("P_n", "P_n", MPA, "Nominal tension, which straightens the peak")
P_b = Symbol("P_b", "P_b", MPA, "Primary bending stress through the wall")
P_mK = Symbol("P_mK", "P_mK", MPA, "Primary membrane stress, for K")
P_bK = Symbol("P_bK", "P_bK", MPA, "Primary bending stress, for K")
P_h = Symbol("P_h", "P_h", MPA, "Primary hoop stress at the flawed surface")
sigma_mis = Symbol("sigma_mis", "σ_mis", MPA, "Bending stress from misalignment")

_EITHER_WAY = "The sense of the misalignment is not known, so it is taken to do harm."

from_misalignment = Formula(
    sigma_mis, (misalignment.km - 1) * sigma_m, source=DEFINITION, verified=by.UNEQUAL_WALLS
)

# The sums that `work_at_the_flaw` builds, each with all its terms.
_membrane = Symbol("any_hoop_or_axial") + sigma_m
_faces = local_loads.sigma_faces
_global, _hoop_bending = Symbol("any_global_bending"), Symbol("any_hoop_bending")
_profile_membrane, _profile_bending = Symbol("any_profile_membrane"), Symbol("any_profile_bending")
_bending = _hoop_bending + sigma_b + _profile_bending
_bending_either_way = _hoop_bending + abs(sigma_b) + _profile_bending
_bending_by_size = abs(_hoop_bending) + abs(sigma_b) + abs(_profile_bending)
FOR_THE_CATALOGUE = tuple(
    Formula(symbol, body, source=DEFINITION, note=note)
    for symbol, body, note in (
        (P_m, scf * (_membrane + abs(_profile_membrane) + _faces), ""),
        (P_u, scf * (_membrane + abs(_profile_membrane) + _faces), "In a cylinder under a moment."),
        (P_g, scf * _global, ""),
        (P_h, scf * Symbol("any_hoop"), ""),
        (P_m, Symbol("any_uniform_stress") + _global, "In a cylinder under a moment."),
        (P_n, _membrane + maximum(_profile_membrane, 0) + _global, ""),
        (P_b, scf * _bending, ""),
        (P_b, scf * abs(_bending) + sigma_mis, _EITHER_WAY),
        (P_b, scf * _bending_either_way, "At an axial through crack."),
        (P_b, scf * abs(_bending_either_way) + sigma_mis, "At an axial through crack."),
        (P_b, scf * _bending_by_size, "At a through crack, under a profile from a named side."),
        (P_mK, scf * (_membrane + _profile_membrane + _global), ""),
        (P_bK, scf * _bending + sigma_mis, "At a flaw that is open to one surface."),
        (P_bK, scf * abs(_bending) + sigma_mis, _EITHER_WAY),
    )
)


@dataclass(frozen=True)
class Nominal:
    """The terms of each stress normal to the flaw. Bending is positive where it opens it."""

    membrane: Sequence[Expr]
    bending: Sequence[Expr] = ()
    global_bending: Symbol | None = None
    on_faces: Symbol | None = None
    # Of a through crack in a cylinder, whose K and collapse do not share their terms.
    for_k: Nominal | None = None
    # For K alone, where that is `weighed`: Lamé's hoop stress at the flawed surface.
    hoop: Symbol | None = None
    weighed: bool = False


def work_at_the_flaw(
    sheet: Worksheet, nominal: Nominal, reach: Reach | None, joint: misalignment.Joint
) -> Stresses:
    """The stresses for collapse and those for K. A through crack has no `reach`.

    Each is the sum of its nominal terms and of the profile's share, times `scf`. Misalignment
    then adds bending. A stress to which nothing is done keeps its own symbol.
    """
    # A profile gives one straight line across the whole section, and another over the flaw.
    lines = profile.work_profile(sheet, reach, weighed=nominal.weighed)
    across_the_section, over_the_flaw = lines or (None, None)
    sheet.take_if_given(scf, SCF_KEY, blank="1")
    sheet.take_if_given(local_loads.peak_scf, local_loads.PEAK_KEY, blank="1")
    on_faces, from_the_faces = local_loads.work_faces(sheet, nominal.on_faces, through=not reach)

    # For collapse. Compression uses up the section's strength as tension does.
    terms = list(nominal.membrane)
    if across_the_section is not None:
        terms.append(abs(across_the_section.membrane))
    if from_the_faces is not None:
        terms.append(from_the_faces)
    if nominal.global_bending is None:
        membrane = uniform = _work_sum(sheet, P_m, terms)
        global_bending = None
    else:
        uniform = _work_sum(sheet, P_u, terms)
        global_bending = _work_sum(sheet, P_g, [nominal.global_bending])
        membrane = _named(sheet, P_m, uniform + global_bending)

    tension = membrane
    is_raised = scf in sheet or across_the_section is not None or from_the_faces is not None
    if is_raised and sheet.inputs.has(misalignment.PEAK_KEY):
        tension = _work_straightening_tension(sheet, nominal, across_the_section)
    misaligned = misalignment.work_factor(sheet, joint, tension) is not None
    if misaligned:
        sheet.work(Pair(membrane).into(from_misalignment))
    # Beside `inside` or `outside`, nothing says in which sense a through crack's bending acts.
    by_size = reach is None and profile.TABLE.starts_at_a_named_side(sheet)
    terms = _bending_terms(nominal, across_the_section, by_size=by_size)
    bending = _work_bending(sheet, P_b, terms, misaligned=misaligned, keeps_its_sign=False)

    section = Pair(membrane, bending)
    stresses = Stresses(section, section, uniform, global_bending, on_faces)
    if nominal.weighed:
        return replace(stresses, field=_work_field(sheet, nominal, stresses, misaligned=misaligned))

    # For K. These are the same stresses, unless the body or the flaw's depth sets them apart.
    for_k, part_wall = nominal.for_k or nominal, reach is not None
    k_membrane, k_bending = membrane, bending
    if nominal.for_k or (part_wall and over_the_flaw) or from_the_faces:
        terms = list(for_k.membrane)
        if over_the_flaw is not None:
            terms.append(over_the_flaw.membrane)
        if for_k.global_bending is not None:
            terms.append(for_k.global_bending)
        k_membrane = _work_sum(sheet, P_mK, terms)
    if nominal.for_k or (part_wall and (over_the_flaw or misaligned)):
        # Only a flaw that is open to one surface has a sense in which bending is sure to harm it.
        is_open = reach is not None and reach.near is None
        terms = _bending_terms(for_k, over_the_flaw, by_size=by_size)
        k_bending = _work_bending(sheet, P_bK, terms, misaligned=misaligned, keeps_its_sign=is_open)
    k_membrane = local_loads.peaked(sheet, k_membrane)
    if k_bending is not None:
        k_bending = local_loads.peaked(sheet, k_bending)
    return replace(stresses, opening=Pair(k_membrane, k_bending))


def _work_field(
    sheet: Worksheet, nominal: Nominal, of_the_section: Stresses, *, misaligned: bool
) -> Field:
    """The profile, and `peak_scf`, are left for the steps at each point."""
    for_k = nominal.for_k or nominal
    membrane = _work_sum(sheet, P_mK, for_k.membrane) if for_k.membrane else None
    terms = list(for_k.bending)
    return Field(
        membrane,
        _work_bending(sheet, P_bK, terms, misaligned=misaligned, keeps_its_sign=True),
        _work_sum(sheet, P_h, [nominal.hoop]) if nominal.hoop else None,
        of_the_section.global_bending,
        profiled=profile.scale in sheet,
    )


def _work_straightening_tension(
    sheet: Worksheet, nominal: Nominal, of_the_profile: Pair | None
) -> Symbol:
    """What pulls a peaked joint straight: not `scf`, and not a profile's compression."""
    terms = list(nominal.membrane)
    if of_the_profile is not None:
        terms.append(maximum(of_the_profile.membrane, 0))
    if nominal.global_bending is not None:
        terms.append(nominal.global_bending)
    return _named(sheet, P_n, reduce(add, terms))


def _bending_terms(nominal: Nominal, of_the_profile: Pair | None, *, by_size: bool) -> list[Expr]:
    terms = list(nominal.bending)
    if of_the_profile is not None and of_the_profile.bending is not None:
        terms.append(of_the_profile.bending)
    if by_size:
        return [abs(term) if isinstance(term, Symbol) else term for term in terms]
    return terms


def _work_bending(
    sheet: Worksheet, symbol: Symbol, terms: list[Expr], *, misaligned: bool, keeps_its_sign: bool
) -> Symbol | None:
    """`None` if nothing bends the wall. Misalignment adds to the size of the other bending, unless
    that `keeps_its_sign`."""
    if not misaligned:
        return _work_sum(sheet, symbol, terms) if terms else None
    if not terms:
        return sigma_mis
    from_the_loads: Expr = reduce(add, terms)
    if not keeps_its_sign:
        from_the_loads = abs(from_the_loads)
    return _named(sheet, symbol, _concentrated(sheet, from_the_loads) + sigma_mis, _EITHER_WAY)


def _work_sum(sheet: Worksheet, symbol: Symbol, terms: Sequence[Expr]) -> Symbol:
    return _named(sheet, symbol, _concentrated(sheet, reduce(add, terms)))


def _concentrated(sheet: Worksheet, stress: Expr) -> Expr:
    return scf * stress if scf in sheet else stress


def _named(sheet: Worksheet, symbol: Symbol, stress: Expr, note: str = "") -> Symbol:
    if isinstance(stress, Symbol):
        return stress
    sheet.work(Formula(symbol, stress, source=DEFINITION, note=note))
    return symbol


def is_plain(sheet: Worksheet) -> bool:
    """The spec gives nominal stresses, and no weld."""
    local = (SCF_KEY, local_loads.PEAK_KEY, profile.KEY)
    return not (metal.is_welded(sheet) or any(map(sheet.inputs.has, local)))


def reversals(sheet: Worksheet, *, open_to_the_surface: bool) -> Iterator[Reversal]:
    yield from profile.TABLE.reversals(sheet)
    yield from secondary_profile.reversals(sheet)
    yield from misalignment.reversals(sheet)
    yield from metal.reversals(sheet)
    own = sheet.inputs.has("component.k_per_stress") or sheet.inputs.has(profile.KEY)
    if open_to_the_surface and signs.is_known(sheet) and not own:
        yield from toe.reversals(sheet)
    yield from toe.credits(sheet)
