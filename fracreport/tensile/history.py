"""Whether the readings are of one pull, and whether that went on past the greatest force."""

from __future__ import annotations

import numpy as np

from ..errors import BadValueError
from ..trace.evaluation import Array, Rows
from .cleaning import PROOF_STRAIN

# The slope of the engineering curve, over the stress. Near a true peak it is about 0.05.
_STILL_RISING = 0.25
# A share of the strain, by which a specimen may creep while it is held.
_LITTLE = 0.05


def refuse_reversals(stress: Array, lines: Rows) -> None:
    """A specimen that breaks may kick the force below zero, but not for long."""
    most, least = float(stress.max()), float(stress.min())
    pushed = np.flatnonzero(stress < -0.2 * most)
    if most > -0.2 * least and pushed.size:
        pulled_again = (stress[pushed[0] :] > 0.7 * most).any()
        if pulled_again or np.count_nonzero(stress < -0.5 * most) >= max(3, stress.size / 50):
            raise BadValueError(
                "The load goes from tension to compression or back: this is a cyclic test.",
                "Give a tensile test, since cycling changes the strength.",
                int(lines[pushed[0]]),
            )
    if -least > most:
        message = "The load is negative: this is a compression test."
        raise BadValueError(message, "Give a tensile test.", int(lines[stress.argmin()]))


def refuse_second_test(strain: Array, stress: Array, lines: Rows) -> None:
    """Force and strain both start again from nothing, and the strain passes yield once more."""
    strain = strain - strain[~np.isnan(strain)][0]
    reached = np.fmax.accumulate(strain)
    anew = (reached > 2 * PROOF_STRAIN) & (strain < reached / 4) & (stress < 0.2 * stress.max())
    if anew.any():
        start = int(anew.argmax())
        loaded = strain[start:][stress[start:] > 0.5 * stress.max()]
        loaded = loaded[~np.isnan(loaded)]
        if loaded.size and np.ptp(loaded) > 2 * PROOF_STRAIN:
            message = "A second test starts here."
            raise BadValueError(message, "Give each test a file of its own.", int(lines[start]))


def was_stopped(strain: Array, stress: Array, modulus: float, peak: int, last: int) -> bool:
    """The force had not peaked, and then fell because the machine was held or backed off."""
    ends = []
    if stress[last] >= 0.99 * stress[peak]:
        ends.append(last)
    if _cut_short(strain, stress, peak, last):
        ends.append(peak)
    return any(_stopped_at(end, strain, stress, modulus, float(stress[peak])) for end in ends)


def _stopped_at(last: int, strain: Array, stress: Array, modulus: float, top: float) -> bool:
    before = strain[: last + 1], stress[: last + 1]
    yielded = before[1][before[0] - before[1] / modulus >= PROOF_STRAIN]
    if not _rising(*before) and top > 1.02 * yielded.min(initial=top):
        return False
    fall, recovered = stress[last] - stress[last:], strain[last] - strain[last:]
    unloaded = (fall > 0.1 * top) & ~np.isnan(recovered)
    if unloaded.any():
        # Once the force is off, the extensometer may be unclipped or set to zero.
        unloaded = under_load if (under_load := unloaded & (fall < 0.9 * top)).any() else unloaded
        return bool(0.5 < np.median(recovered[unloaded] * modulus / fall[unloaded]) < 2)
    held = not np.isnan(recovered).any() and recovered.min() > -_LITTLE * strain[last]
    return bool(held and fall.max() > 0.01 * top)


def has_peaked(strain: Array, stress: Array, peak: int, last: int) -> bool:
    """The force fell after its peak, or the test went on past it, or it had stopped rising."""
    if stress[peak:].min() < 0.99 * stress[peak]:
        return True
    if peak <= last and strain[last] > 1.1 * strain[peak]:
        return True
    late = stress[: last + 1][strain[: last + 1] >= 0.9 * strain[last]]
    return peak <= last and bool(np.ptp(late) < 0.002 * stress[peak])


def _cut_short(strain: Array, stress: Array, peak: int, last: int) -> bool:
    """The curve was still rising at its highest reading, and the strain went little further."""
    near = peak <= last and strain[last] < (1 + _LITTLE) * strain[peak]
    return bool(near and _rising(strain[: peak + 1], stress[: peak + 1]))


def _rising(strain: Array, stress: Array) -> bool:
    """Over the last tenth of the strain, or the last step of a drawn curve."""
    read = np.flatnonzero(~np.isnan(strain))
    start = min(int(np.argmax(strain[read] >= 0.9 * strain[-1])), read.size - 2)
    strain, stress = strain[read[start:]], stress[read[start:]]
    spread = strain - strain.mean()
    return bool(spread @ stress > _STILL_RISING * stress.max() * (spread @ spread))
