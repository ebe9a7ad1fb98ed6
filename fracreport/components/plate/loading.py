"""How a plate is loaded and held."""

from __future__ import annotations

from dataclasses import dataclass

from ...trace import OWN_RULE, STATICS, Check, Formula, Symbol
from ...worksheet import verifications as by
from ...worksheet.keys import REFERENCE_STRESS, TENSION
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import A_net, P, W, sigma_b, sigma_m, sigma_net, sigma_s, t
from .. import profile
from ..weld.misalignment import is_misaligned
from .body import BENDING, ENDS

SECTION_KEY, ENDS_KEY, BENDING_KEY = REFERENCE_STRESS.path, ENDS.path, BENDING.path

_PRIMARY = tuple(load.symbol for load in TENSION)

no_membrane_stress = Check(
    "no-membrane-stress",
    "No membrane stress is given, so none is taken",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Type `membrane_stress: 0 MPa` to confirm this.",
)
stress_from_force = Formula(sigma_m, P / (W * t), source=STATICS, verified=by.THREE_LOADS)
stress_from_net = Formula(sigma_m, sigma_net * A_net / (W * t), source=STATICS, verified=by.ANNEX_D)


def bent_in_plane(sheet: Worksheet) -> bool:
    """Of an edge crack. A profile and misalignment bend the wall, and one plane is worked."""
    if not (sheet.inputs.has(profile.KEY) or is_misaligned(sheet)):
        return bool(sheet.setting(BENDING_KEY, "in-plane") == "in-plane")
    if sheet.setting(BENDING_KEY) != "through-wall" and sheet.given(sigma_b):
        sheet.inputs.refuse(
            (INPUT_KEYS[sigma_b],),
            "Bending in the plate's plane cannot be added to that from misalignment or a profile.",
            "State `bending: through-wall` if it bends the wall; else add it to the membrane "
            "stress.",
        )
    return False


@dataclass(frozen=True)
class Loading:
    """A choice is read only when a solution asks for it, so that the report lists no others."""

    sheet: Worksheet
    bent: bool
    # The flaw lies in the plate's plane of symmetry, and so cannot make it bend.
    symmetric: bool
    usual_ends: str = "restrained"

    @property
    def primary(self) -> Symbol:
        return next((symbol for symbol in _PRIMARY if self.sheet.given(symbol)), sigma_m)

    def pinned(self) -> bool:
        return not self.symmetric and self.has_pinned_ends()

    def has_pinned_ends(self) -> bool:
        return bool(self.sheet.setting(ENDS_KEY, self.usual_ends) == "pinned")

    def bent_in_plane(self) -> bool:
        return self.bent and bent_in_plane(self.sheet)

    def as_loaded(self, formula: Formula) -> Formula:
        return formula if self.bent else formula.without(sigma_b)

    def without_membrane_stress(self) -> bool:
        """Whether the spec means there to be none, and has not merely left it out."""
        spec = self.sheet.inputs.spec
        given = {
            *spec.cases.columns,
            *spec.entries,
            *(k for a in spec.assessments for k in a.entries),
        }
        in_its_place = {*map(INPUT_KEYS.get, _PRIMARY), "load.strain", "load.displacement"}
        return (self.bent or self.sheet.given(sigma_s)) and given.isdisjoint(in_its_place)

    def work_gross_stress(self) -> None:
        sheet, load = self.sheet, self.primary
        if not sheet.given(load):
            keys = tuple(INPUT_KEYS[symbol] for symbol in _PRIMARY)
            profiled = sheet.inputs.has(profile.KEY) and not any(map(sheet.inputs.is_blank, keys))
            if not (profiled or self.without_membrane_stress()):
                mend = "Give one of `membrane_stress`, `net_stress` or `force` under `load`"
                sheet.inputs.missing(keys[0], f"{mend}; 0 if there is none.", keys[1:])
            sheet.take(sigma_m, default=0)
            if not profiled:
                sheet.check(no_membrane_stress)
        elif load == sigma_m:
            sheet.take(sigma_m)
        else:
            sheet.work(stress_from_force if load == P else stress_from_net)
