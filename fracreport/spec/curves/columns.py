"""Which columns of a testing machine's export hold the load and the strain."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from ...errors import BadValueError, quoted
from ...trace.evaluation import Array
from .. import units
from ..document.spelling import ASKED, Spelling
from ..kinds import Quantity
from ..tables import (
    Grid,
    Header,
    Heading,
    LookAlike,
    Reader,
    Recogniser,
    Role,
    Table,
    TableKind,
    header_by_shape,
    listed,
    plain_name,
)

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
_RESULTS_LINES = 20
_NOT_OF_THE_TEST = LookAlike(
    r"sollwert|set ?point|command|consigne|transverse|lateral|^quer|plasti|compress|flex|shear",
    "a setpoint, or as something other than the total tension along the specimen",
    "Give the measured force or stress, and the total strain.",
    may_be_named=True,
)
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


def _has_role(role: str, heading: Heading) -> bool:
    return role_of(heading) == role


def _second_look(
    grids: list[Grid], found: Header | None, recognise: Recogniser, spelling: Spelling
) -> Header | None:
    """A curve needs two columns; one such word is as likely to stand in the preamble."""
    if not found or found.recognised < 2:
        return header_by_shape(grids, spelling) or found
    # A short table of the machine's own results may stand above the readings.
    below = header_by_shape([found.grid], spelling)
    if below and 0 < below.line - found.line < _RESULTS_LINES and below.headings != found.headings:
        roles = set(map(role_of, below.headings))
        return below if roles & {*LOADS} and roles & {*STRETCHES} else found
    return found


CURVE_TABLE = TableKind(
    "columns of force or stress, and of strain",
    tuple(
        Role(role, QUANTITIES.get(role), test=partial(_has_role, role), unlike=(_NOT_OF_THE_TEST,))
        for role in (*QUANTITIES, "crosshead")
    ),
    _second_look,
)


@dataclass(frozen=True)
class CurveColumns:
    """Of the channels that the reader finds for a role, the one that measures the specimen."""

    reader: Reader

    @property
    def table(self) -> Table:
        return self.reader.table

    def choose(self, *roles: str, beside: Heading | None = None) -> tuple[str, Heading]:
        """`beside` is the load's column: true values go with true ones, if there is a choice."""
        role = next((role for role in roles if role in self.reader.named), None)
        if role is not None:
            return role, self.reader.need(role)
        role, heading = self._by_heading(roles, beside)
        return role, self.reader.take(role, heading)

    def _by_heading(self, roles: tuple[str, ...], beside: Heading | None) -> tuple[str, Heading]:
        unlike = None
        for is_channel, role in product((False, True), roles):
            found = self._candidates(role, is_channel=is_channel)
            if [one.words for one in found] == ["extension"]:
                # Beside another channel, Instron's `Extension` is the crosshead's.
                found = self._candidates(role, is_channel=True) + found
            if len(found) > 1:
                raise self.reader.which(role, f"Any of {listed(found)} may be the {role}.")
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
            for one in self.reader.candidates(role)
            if (_by_words(one) == "channel") == is_channel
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

    def _absent(self, roles: tuple[str, ...]) -> BadValueError:
        table = self.table
        if not table.headed:
            asked = {"strain": ASKED, "stress": ASKED}
            return BadValueError(
                "The table has no line of headings.",
                "Add one, or give the columns by number and their units, as in "
                f"{table.spelling.pairs('columns', asked)} with "
                f"{table.spelling.pairs('units', asked)}.",
                table.header_line,
            )
        message = f"None of {listed(table.headings)} is known to be {' or '.join(roles)}."
        advice = f"It may be the `{roles[1]}` instead."
        if roles == STRETCHES and (travel := self._crossheads()):
            message += f" {quoted(travel[0].text)} is the travel of the crosshead. {_NOT_STRAIN}"
            advice += " If it is not there, export the extensometer's channel too."
        elif roles == STRETCHES:
            message += " A strain must be the total strain."
        if offered := self._offer(roles):
            mend = f"By the units, it is read with {table.spelling.pairs('columns', offered)}."
            return BadValueError(message, mend, table.header_line)
        return self.reader.which(roles[0], message, advice)

    def _offer(self, lacking: tuple[str, ...]) -> dict[str, str]:
        """With what the user has named. It is empty unless the units leave no choice."""
        reader = self.reader
        offered = {role: names[0] for role, names in reader.named.items()}
        # Millimetres may be the crosshead's, unless another column is known to be.
        stretches = STRETCHES if self._crossheads() else STRETCHES[:1]
        for roles, fitting in ((LOADS, LOADS), (STRETCHES, stretches)):
            is_found = offered.keys() & roles or any(map(reader.candidates, roles))
            fit = reader.only_fit(fitting)
            if roles == lacking and fit is None:
                return {}
            if fit and (roles == lacking or not is_found):
                offered[fit[0]] = self.table.address(fit[1])
        return offered
