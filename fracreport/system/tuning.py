"""Settings for a process that does nothing but run fracreport."""

from __future__ import annotations

import atexit
import gc


def collect_garbage_rarely() -> None:
    """Layout makes millions of objects that all live to its end; scanning them is wasted."""
    gc.set_threshold(400_000, 3, 3)
    # The last collections of an ending process take a fifth of a whole run.
    atexit.register(gc.freeze)


def collect_garbage_between_jobs() -> None:
    """A laid-out document is one great cycle. Left to a rare collection in the middle of the
    next, which keeps all that is then in use, such garbage would pile up."""
    gc.collect()
