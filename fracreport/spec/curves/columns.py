"""Which columns of a testing machine's export hold the load and the strain."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...errors import BadValueError, quoted
from ...trace.evaluation import Array
from .. import units
from ..kinds import Quantity
from ..tables import Heading, Table, is_number, listed, plain_name

_BOUND = 1e12
QUANTITIES = {
    "stress": Quantity(units.STRESS, -_BOUND, _BOUND),
    "force": Quantity(units.FORCE, -_BOUND, _BOUND),
    "strain": Quantity(units.STRAIN, -500, 500),
    "extension": Quantity(units.LENGTH, -_BOUND, _BOUND),
}
LOADS, STRETCHES = ("stress", "force"), ("strain", "extension")
# In English, German and French, without case or accents. The first that matches decides.
_WORDS = {
    "": r"sollwert|setpoint|command|consigne|rate|speed|geschwindigkeit|vitesse|transverse|lateral"
    r"|^quer|plasti|compress|flex|shear|torsion|biege|druck(spannung|kraft)|stauchung",
    "crosshead": r"crosshead|xhead|travers|stroke|actuator|kolben|nominalstrain|nominelledehnung"
    r"|griptogrip|gripsep|strain(displacement|extension)",
    "stress": r"stress|spannung|contrainte|^sigma|^σ",
    "force": r"force|load|kraft|charge",
    "strain": r"strain|dehnung|deformation|^eps|^ε|^e(true|eng)?$",
    "extension": r"extens|elongation|verlangerung|allongement|langenanderung",
    # Zwick's and Walter+Bai's channels, which may be set to the crosshead's travel.
    "channel": r"standard(travel|weg)|(course|deplacement)standard|deform|verformung",
    "travel": r"displacement|position|travel|weg$|deplacement|course",
}
_TRUE = re.compile(r"true|wahr|vraie|rationnel|cauchy|hencky|logarith|^log(strain|eps)")
_UNKNOWN = Heading.of(-1, "its heading")
_NOT_STRAIN = "That is not strain: it includes the give of the machine and its grips."


def role_of(heading: Heading) -> str | None:
    """By its words, corrected by its unit: machines also call a stress `load`."""
    role = _by_words(heading)
    role = {"channel": "extension", "travel": "crosshead"}.get(role, role)
    for pair in (LOADS, STRETCHES):
        if role in pair and heading.unit:
            return next(
                (one for one in pair if QUANTITIES[one].dimension.knows(heading.unit)), role
            )
    return role or None


def is_true_value(heading: Heading) -> bool:
    return bool(_TRUE.search(plain_name(heading.text)))


def _by_words(heading: Heading) -> str:
    names = plain_name(heading.name), plain_name(heading.text)
    return next((r for r, words in _WORDS.items() if any(re.search(words, n) for n in names)), "")


@dataclass(frozen=True)
class CurveColumns:
    """`named` has, by role, the heading or number that the user gave."""

    table: Table
    named: Mapping[str, str]

    def choose(self, *roles: str, beside: Heading | None = None) -> tuple[str, Heading]:
        """`beside` is the load's column: true values go with true ones, if there is a choice."""
        for role in roles:
            if role in self.named:
                return role, self.table.named(self.named[role])
        unlike = None
        for is_channel, role in product((False, True), roles):
            found = self._candidates(role, is_channel=is_channel)
            if [one.words for one in found] == ["extension"]:
                # Beside another channel, Instron's `Extension` is the crosshead's.
                found = self._candidates(role, is_channel=True) + found
            if len(found) > 1:
                message = f"Any of {listed(found)} may be the {role}."
                mend = f"Name one, as in {self._option({role: found[0]})}."
                raise BadValueError(message, mend, self.table.header_line)
            if found and not (is_channel and self._follows_crosshead(found[0])):
                if beside is None or is_true_value(beside) or not is_true_value(found[0]):
                    return role, found[0]
                unlike = unlike or (role, found[0])
        if unlike:
            return unlike
        raise self._absent(roles)

    def _candidates(self, role: str, *, is_channel: bool) -> list[Heading]:
        found = [
            one
            for one in self.table.headings
            if role_of(one) == role and (_by_words(one) == "channel") == is_channel
        ]
        # A channel that is not connected is blank, or stands still.
        found = [one for one in found if len(set(self.table.cells(one))) > 2] or found
        return [one for one in found if not is_true_value(one)] or found

    def _crossheads(self) -> list[Heading]:
        return [one for one in self.table.headings if role_of(one) == "crosshead"]

    def _follows_crosshead(self, heading: Heading) -> bool:
        """In proportion throughout, whatever the units. An extensometer lags until yield."""

        def shares(column: Heading) -> Array:
            values = self.table.numbers(column, QUANTITIES["extension"], "mm")[0]
            read = values[~np.isnan(values)]
            travel = np.ptp(read) if read.size else 0
            return (values - read.min()) / travel if travel else values * np.nan

        gaps = (np.abs(shares(one) - shares(heading)) for one in self._crossheads())
        return any((gap < 0.002).any() and not (gap >= 0.002).any() for gap in gaps)

    def _option(self, columns: Mapping[str, Heading]) -> str:
        named = {
            role: one.text if one is _UNKNOWN else self.table.address(one)
            for role, one in columns.items()
        }
        return self.table.spelling.pairs("columns", {**self.named, **named})

    def _absent(self, roles: tuple[str, ...]) -> BadValueError:
        table = self.table
        if not table.headed:
            example = {"strain": "1", "stress": "2"}
            return BadValueError(
                "The table has no line of headings.",
                "Add one, or give the columns by number and their units, as in "
                f"{table.spelling.pairs('columns', example)} with "
                f"{table.spelling.pairs('units', {'stress': 'MPa'})}.",
                table.header_line,
            )
        option = self._option(self._guesses())
        mend = f"Name the columns, as in {option}."
        message = f"None of {listed(table.headings)} is known to be {' or '.join(roles)}."
        if roles == STRETCHES and (travel := self._crossheads()):
            message += f" {quoted(travel[0].text)} is the travel of the crosshead. {_NOT_STRAIN}"
            mend = (
                f"Export the extensometer's channel too. If it is there, name it, as in {option}."
            )
        elif roles == STRETCHES:
            message += " A strain must be the total strain."
        return BadValueError(message, mend, table.header_line)

    def _guesses(self) -> dict[str, Heading]:
        """For what is lacking, the columns that have a fitting unit."""
        table = self.table
        numeric = [one for one in table.headings if any(map(is_number, table.cells(one)))]
        guesses: dict[str, Heading] = {}
        for roles in (LOADS, STRETCHES):
            if self.named.keys() & roles or any(
                role_of(one) in roles for one in numeric if _by_words(one) != "channel"
            ):
                continue
            free = [one for one in numeric if one not in guesses.values() and not role_of(one)]
            fitting = (
                (role, one)
                for columns in (free, [one for one in numeric if one not in self._crossheads()])
                for role in roles
                for one in columns
                if one.unit and QUANTITIES[role].dimension.knows(one.unit)
            )
            guesses.update([next(fitting, (roles[0], (free or [_UNKNOWN])[-1]))])
        return guesses
