"""From the nominal stresses to those at the flaw: a profile, concentration and misalignment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add

from ..trace import DEFINITION, Expr, Formula, Symbol, maximum
from ..worksheet import verifications as by
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA, sigma_b, sigma_m
from . import profile
from .front import Pair, Stresses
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
sigma_mis = Symbol("sigma_mis", "σ_mis", MPA, "Bending stress from misalignment")

_EITHER_WAY = "The sense of the misalignment is not known, so it is taken to do harm."

from_misalignment = Formula(
    sigma_mis, (misalignment.km - 1) * sigma_m, source=DEFINITION, verified=by.UNEQUAL_WALLS
)

# The sums that `work_at_the_flaw` builds, each with all its terms.
_membrane = Symbol("any_hoop_or_axial") + sigma_m
_global, _hoop_bending = Symbol("any_global_bending"), Symbol("any_hoop_bending")
_profile_membrane, _profile_bending = Symbol("any_profile_membrane"), Symbol("any_profile_bending")
_bending = _hoop_bending + sigma_b + _profile_bending
_bending_either_way = _hoop_bending + abs(sigma_b) + _profile_bending
FOR_THE_CATALOGUE = tuple(
    Formula(symbol, body, source=DEFINITION, note=note)
    for symbol, body, note in (
        (P_m, scf * (_membrane + abs(_profile_membrane)), ""),
        (P_u, scf * (_membrane + abs(_profile_membrane)), "In a cylinder under a moment."),
        (P_g, scf * _global, ""),
        (P_m, Symbol("any_uniform_stress") + _global, "In a cylinder under a moment."),
        (P_n, _membrane + maximum(_profile_membrane, 0) + _global, ""),
        (P_b, scf * _bending, ""),
        (P_b, scf * abs(_bending) + sigma_mis, _EITHER_WAY),
        (P_b, scf * _bending_either_way, "At an axial through crack."),
        (P_b, scf * abs(_bending_either_way) + sigma_mis, "At an axial through crack."),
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
    apart: Nominal | None = None


def work_at_the_flaw(
    sheet: Worksheet, nominal: Nominal, reach: profile.Reach | None, joint: misalignment.Joint
) -> Stresses:
    """A stress to which nothing is done keeps its own symbol."""
    lines = profile.work_profile(sheet, reach)
    factor = scf if sheet.take_if_given(scf, SCF_KEY, blank="1") else None

    def total(symbol: Symbol, terms: Sequence[Expr]) -> Symbol:
        return _named(sheet, symbol, _sum(terms, factor))

    # Compression uses up the section's strength as tension does.
    terms = [*nominal.membrane, *([abs(lines[0].membrane)] if lines else [])]
    if nominal.global_bending is None:
        uniform = membrane = total(P_m, terms)
        whole = None
    else:
        uniform, whole = total(P_u, terms), total(P_g, [nominal.global_bending])
        membrane = _named(sheet, P_m, uniform + whole)
    pulling = membrane
    if (factor or lines) and sheet.inputs.has(misalignment.PEAK_KEY):
        terms = [*nominal.membrane, *([maximum(lines[0].membrane, 0)] if lines else [])]
        terms += [] if nominal.global_bending is None else [nominal.global_bending]
        pulling = _named(sheet, P_n, _sum(terms, None))
    km = misalignment.work_factor(sheet, joint, pulling)
    if km is not None:
        sheet.work(Pair(membrane).into(from_misalignment))

    def bending(
        symbol: Symbol, terms: Sequence[Expr], line: Pair | None, *, signed: bool
    ) -> Symbol | None:
        terms = [*terms, *([line.bending] if line and line.bending else [])]
        if not terms:
            return None if km is None else sigma_mis
        if km is None:
            return total(symbol, terms)
        own = _sum(terms if signed else [abs(reduce(add, terms))], factor)
        return _named(sheet, symbol, own + sigma_mis, _EITHER_WAY)

    section = Pair(membrane, bending(P_b, nominal.bending, lines and lines[0], signed=False))
    for_k, through = nominal.apart or nominal, reach is None
    opening_membrane, opening_bending = membrane, section.bending
    if nominal.apart is not None or (lines and not through):
        terms = [*for_k.membrane, *([lines[1].membrane] if lines else [])]
        terms += [] if for_k.global_bending is None else [for_k.global_bending]
        opening_membrane = total(P_mK, terms)
    if nominal.apart is not None or ((lines or km) and not through):
        # Only a flaw that is open to one surface has a sense in which bending is sure to harm it.
        is_open = reach is not None and reach.near is None
        opening_bending = bending(P_bK, for_k.bending, lines and lines[1], signed=is_open)
    opening = Pair(opening_membrane, opening_bending)
    return Stresses(section, opening, uniform, whole, nominal.on_faces)


def _sum(terms: Sequence[Expr], factor: Symbol | None) -> Expr:
    total: Expr = reduce(add, terms)
    return total if factor is None else factor * total


def _named(sheet: Worksheet, symbol: Symbol, stress: Expr, note: str = "") -> Symbol:
    if isinstance(stress, Symbol):
        return stress
    sheet.work(Formula(symbol, stress, source=DEFINITION, note=note))
    return symbol


def is_plain(sheet: Worksheet) -> bool:
    """The spec gives nominal stresses, and no weld."""
    return not (metal.is_welded(sheet) or any(map(sheet.inputs.has, (SCF_KEY, profile.KEY))))


def reversals(sheet: Worksheet, *, open_to_the_surface: bool) -> Iterator[Reversal]:
    yield from profile.reversals(sheet)
    yield from misalignment.reversals(sheet)
    yield from metal.reversals(sheet)
    own = sheet.inputs.has("component.k_per_stress") or sheet.inputs.has(profile.KEY)
    if open_to_the_surface and signs.is_known(sheet) and not own:
        yield from toe.reversals(sheet)
