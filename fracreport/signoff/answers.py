"""Issuers' answers on one certificate, and what they amount to at a given time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from pyhanko_certvalidator.revinfo.constants import VALID_REVOCATION_REASONS

ALL_REASONS = frozenset(VALID_REVOCATION_REASONS)
HOLD = "certificate_hold"
# Reasons that do not say the key got into other hands.
_RETIREMENTS = {"affiliation_changed", "superseded", "cessation_of_operation"}
_WORDS = {"ca_compromise": "compromise of an authority", "unspecified": "no reason given"}
_LIFE_IF_UNSTATED = timedelta(minutes=30)


@dataclass(frozen=True)
class Revocation:
    # The earlier of when it was revoked and when, by the issuer's word, the key became unsafe.
    since: datetime
    reason: str

    def __str__(self) -> str:
        reason = _WORDS.get(self.reason, self.reason.replace("_", " "))
        return f"is revoked since {self.since:%Y-%m-%d} ({reason})"


@dataclass(frozen=True)
class Answer:
    """It is authentic, so its revocation counts even if its silence proves nothing."""

    issued: datetime
    good_until: datetime
    revocation: Revocation | None
    # The reasons for which it would have named the certificate.
    covers: frozenset[str]
    # It orders the lists of one second.
    number: int | None = None
    hold_lifted_on: datetime | None = None
    lacks_delta: bool = False

    def follows(self, other: Answer) -> bool:
        if self.issued == other.issued and self.number is not None and other.number is not None:
            return self.number > other.number
        return self.issued > other.issued


def life_of(dated: Any) -> tuple[datetime, datetime]:
    issued = dated["this_update"].native
    return issued, dated["next_update"].native or issued + _LIFE_IF_UNSTATED


@dataclass
class Findings:
    answers: list[Answer] = field(default_factory=list)
    # Requests that failed, and evidence that could not be used.
    problems: list[str] = field(default_factory=list)

    def revocation(self, moment: datetime, existed_at: datetime) -> Revocation | None:
        """A stolen key can write any date, so its theft counts up to `existed_at`."""
        latest = max(moment, existed_at)
        for answer in self.answers:
            found = answer.revocation
            if found is None or found.reason == HOLD:
                continue
            if found.since <= (moment if found.reason in _RETIREMENTS else latest):
                return found
        for time in (moment, latest):
            for answer in self._holds(time):
                # A hold can be lifted, so an old answer says nothing of a later time.
                if answer.good_until >= moment:
                    return answer.revocation
        return None

    def current(self, moment: datetime) -> list[Answer]:
        return [
            one
            for one in self.answers
            if one.good_until >= moment and one.covers and not one.lacks_delta
        ]

    def gap(self, moment: datetime) -> str | None:
        """Why the answers do not show that it was sound at that time."""
        current = self.current(moment)
        if not ALL_REASONS.difference(*(one.covers for one in current)):
            return None
        causes = list(dict.fromkeys(self.problems))
        if current:
            causes.append("the issuer's lists do not cover every reason for revocation")
        elif any(one.good_until < moment for one in self.answers):
            causes.append("the issuer's answer is out of date")
        return ", and ".join(causes) or "no answer signed by the issuer could be had over HTTP"

    def has_open_hold(self, moment: datetime) -> bool:
        """Whether it was on hold before that time, and no answer tells what came of that."""
        return any(
            not any(_ends(later, held) for later in self.answers) for held in self._holds(moment)
        )

    def _holds(self, time: datetime) -> Iterator[Answer]:
        for answer in self.answers:
            found = answer.revocation
            if found is None or found.reason != HOLD or found.since > time:
                continue
            ends = [_end(later, answer) for later in self.answers if _ends(later, answer)]
            if all(end > time for end in ends):
                yield answer


def _ends(later: Answer, held: Answer) -> bool:
    return later.revocation is None and HOLD in later.covers and later.follows(held)


def _end(later: Answer, held: Answer) -> datetime:
    """Some issuers give a release the date of the hold, which then tells nothing."""
    if later.hold_lifted_on and later.hold_lifted_on > held.issued:
        return min(later.hold_lifted_on, later.issued)
    return later.issued
