"""Timestamps, on a signature or on the whole document, and the earliest time that they prove."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pyhanko.sign.validation import generic_cms
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from ..errors import quoted
from .keys import holder
from .trust import Trust


@dataclass(frozen=True)
class Timestamp:
    token: Any
    time: datetime
    authority: str
    intact: bool


def signature_timestamps(embedded: Any) -> list[Timestamp]:
    imprint = generic_cms.message_imprint_checker(embedded.signer_info)
    tokens = generic_cms.extract_tst_data_iter(embedded.signer_info, signed=False)
    return [_read(token, imprint) for token in tokens]


def document_timestamp(embedded: Any) -> Timestamp:
    whole = embedded.evaluate_signature_coverage() >= SignatureCoverageLevel.ENTIRE_REVISION
    return _read(embedded.signed_data, embedded.compute_digest, whole=whole)


def _read(token: Any, imprint: Callable[[str], bytes], *, whole: bool = True) -> Timestamp:
    found = asyncio.run(generic_cms.validate_tst_signed_data(token, ValidationContext([]), imprint))
    intact = whole and found["intact"] and found["valid"]
    return Timestamp(token, found["timestamp"], holder(found["signing_cert"]), intact)


@dataclass(frozen=True)
class Proof:
    """What timestamps say of all that lies before some place in the file."""

    existed_at: datetime | None = None
    # Also if none of them is trusted.
    stamped: bool = False
    doubts: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()

    def and_by(self, other: Proof) -> Proof:
        return Proof(
            min(filter(None, (self.existed_at, other.existed_at)), default=None),
            self.stamped or other.stamped,
            tuple(dict.fromkeys(other.doubts + self.doubts)),
            tuple(dict.fromkeys(other.notices + self.notices)),
        )


def proof_by(stamps: Iterable[Timestamp], trust: Trust, existed_at: datetime) -> Proof:
    """`existed_at` is when the timestamps themselves are known to have existed."""
    proof = Proof()
    for stamp in stamps:
        if not stamp.intact:
            continue
        judged = trust.in_timestamp(stamp.token, stamp.time, existed_at)
        which = f"the timestamp by {quoted(stamp.authority)}"
        proof = proof.and_by(
            Proof(None, True, doubts=(f"{which} does not count, as {judged.fault}",))
            if judged.fault
            else Proof(stamp.time, True, notices=tuple(f"for {which}, {n}" for n in judged.notices))
        )
    return proof
